import type { IsoDate } from '../payroll/dates';
import { isError, tidyFindings, type Finding } from '../payroll/finding';
import type { Raised } from './context';
import type { Waiver } from './feed-schema';

/** The findings to show: each once, with waivers applied, and without those that only follow from another. */
export function settleFindings(raised: readonly Raised[], waivers: readonly Waiver[], today: IsoDate): Finding[] {
  const said = new Set<string>();
  const byRow = raised.toSorted((a, b) => (a.finding.row ?? 0) - (b.finding.row ?? 0));
  const shown = byRow.filter(({ once, finding }) => !once || (!said.has(finding.message) && said.add(finding.message)));
  const findings = tidyFindings(
    shown.map(({ finding, waivable }) => {
      const waiver = waivers.find(({ rule, until }) => rule === finding.rule && today <= until);
      if (!waiver) return finding;
      if (isError(finding) && !waivable) return { ...finding, fix: `${finding.fix} This cannot be waived.` };
      return { ...finding, severity: 'warning', waived: { reason: waiver.reason, until: waiver.until, by: waiver.by } };
    }),
  );
  // Where an agency's rule has named the cause, the fields that then cannot be written add nothing.
  const isSymptom = ({ rule }: Finding): boolean => rule === 'LAYOUT-001' || rule === 'LAYOUT-004';
  const rowOf = ({ file, row }: Finding): string => `${file ?? ''}|${row ?? ''}`;
  const explained = new Set(findings.filter((finding) => isError(finding) && !isSymptom(finding)).map(rowOf));
  return findings.filter((finding) => !isSymptom(finding) || !explained.has(rowOf(finding)));
}
