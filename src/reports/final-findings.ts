import { layoutOn } from '../feeds/feed';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import { periodEnd } from '../payroll/periods';
import type { Raised } from './context';
import type { PrepareInput } from './input';
import { feedFinding, LAYOUT_RULE } from './rules';
import { waiverFinder } from './waivers';
import type { BuiltFile } from './write-file';

/** In row order, with only the first of those that ask to be said once. A warning never stands in for an error. */
export function saidOnce(raised: readonly Raised[]): Raised[] {
  const said = new Set<string>();
  return raised
    .toSorted((a, b) => (a.finding.row ?? 0) - (b.finding.row ?? 0))
    .filter(
      ({ once, finding: { severity, message } }) =>
        !once || (!said.has(severity + message) && said.add(severity + message)),
    );
}

function draftFindings({ feed, report, period }: PrepareInput, files: readonly BuiltFile[]): Finding[] {
  return files
    .filter(({ evidence }) => evidence === 'draft')
    .map(({ layout: id }) => ({
      ...feedFinding(LAYOUT_RULE.draft, {
        message: `The ${id} layout is a draft: its positions are ours and not the agency's.`,
        fix: `Get ${layoutOn(feed, id, periodEnd(period)).source}, run "pensionfeed layout import" on it, and name the result under layouts.${id}.`,
      }),
      rule: report.ruleFor?.draft ?? LAYOUT_RULE.draft,
    }));
}

/** Where an agency's rule has named the cause, a field that cannot be written or a cent with no place adds nothing. */
const SYMPTOMS = ['LAYOUT-001', 'LAYOUT-004', 'FEED-013'];

/** Applies waivers, and drops the findings that only follow from another. */
function withWaivers(input: PrepareInput, raised: readonly Raised[]): Finding[] {
  const waiverOf = waiverFinder(input);
  function settled({ finding, waivable, who }: Raised): Finding {
    const waiver = waiverOf(finding.rule, who);
    if (!waiver) {
      const member =
        waivable && (isError(finding) || finding.rule === 'FEED-008') && who?.ssn && input.memberKey?.(who.ssn);
      return member ? { ...finding, member } : finding;
    }
    if (isError(finding) && !waivable) return { ...finding, fix: `${finding.fix} This cannot be waived.` };
    return { ...finding, severity: 'warning', waived: { reason: waiver.reason, until: waiver.until, by: waiver.by } };
  }
  // Waivers first, so that one member's does not stand for everyone with the same finding.
  const all = raised.map((each) => ({ ...each, finding: settled(each) }));
  const findings = tidyFindings(saidOnce(all).map(({ finding }) => finding));
  const isSymptom = ({ rule }: Finding): boolean => SYMPTOMS.includes(rule);
  const rowOf = ({ file, row }: Finding): string => `${file ?? ''}|${row ?? ''}`;
  const explained = new Set(findings.filter((finding) => isError(finding) && !isSymptom(finding)).map(rowOf));
  return findings.filter((finding) => !isSymptom(finding) || !explained.has(rowOf(finding)));
}

/** The findings to show. A draft only warns, unless the hub would send it to an agency: no waiver lifts that error. */
export function finalFindings(input: PrepareInput, raised: readonly Raised[], files: readonly BuiltFile[]): Finding[] {
  const drafts = draftFindings(input, files);
  const isForAgency = input.stage !== undefined && input.feed.destination?.sandbox === false;
  if (!isForAgency) return withWaivers(input, [...raised, ...drafts.map((finding) => ({ finding }))]);
  const refused = drafts.map((draft): Finding => ({
    ...draft,
    severity: 'error',
    message: `${draft.message} It may go only to a sandbox.`,
  }));
  return tidyFindings([...withWaivers(input, raised), ...refused]);
}
