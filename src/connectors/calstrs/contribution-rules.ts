import {
  addDays,
  documentedRule,
  eachEntry,
  last,
  onTime,
  periodEnd,
  required,
  type Entry,
  type Problem,
  type Rule,
  type RuleContext,
} from '../kit';
import { codesOf } from './contribution-files';
import type { Contributions } from './contribution-types';
import { monthlyDates } from './due-dates';
import { formatOf, formatRules } from './formats';
import { payHeldBack } from './wrong-enrollment';

const CODES = {
  assignmentCode: 'Assignment Code',
  contributionCode: 'Contribution Code',
  programMemberCode: 'Benefit Program Member Code',
};

function missingCodes(old: string) {
  return ({ facts }: Entry<Contributions>, review: RuleContext<Contributions>): Problem[] => {
    const layout = formatOf(review) === 'old' ? old : 'contribution-file';
    const [codes, kind] = [codesOf(facts, review), facts.account ?? facts.plan];
    return (Object.keys(CODES) as (keyof typeof CODES)[])
      .filter((code) => codes[code] === undefined && review.places(layout, `detail.${code}`))
      .map((code) => ({
        once: true,
        message: `${kind} lines have no ${CODES[code]}.`,
        fix: `Take it from the agency's file specification, and set settings.lineCodes.${kind}.${code}.`,
      }));
  };
}

function monthlyDeadlines({ period, sendingOn: today, supplement }: RuleContext<Contributions>): Problem[] {
  if (today === undefined || supplement) return [];
  const { payment, balance, report, delinquent } = monthlyDates(period);
  if (today > report) {
    const message = `The report was due on ${report}, and is delinquent from ${delinquent}.`;
    return [{ message, fix: 'Send it now.' }];
  }
  const message = `The money is due on ${payment}, or 95% of it then and the rest on ${balance}.`;
  return today > periodEnd(period) && today <= balance ? [{ message, fix: 'Check that it is paid by ACH.' }] : [];
}

/** Both reports hold a participant's pay in the old format, and each is incomplete without the other. */
function needsReport(other: string, applies: (review: RuleContext<Contributions>) => boolean): Rule<Contributions> {
  const says = "A participant's pay is in the Cash Balance report and, but for a trustee's, on the F496 as well.";
  const message = `There is Cash Balance pay, and the feed does not file the ${other} report.`;
  const problem = { message, fix: `Add ${other} under reports, or waive this rule if it is filed another way.` };
  const check = (review: RuleContext<Contributions>) => (!review.toldBy(other) && applies(review) ? [problem] : []);
  return { ...documentedRule<Contributions>('CALSTRS-033', 'error', says), check };
}

const filingRules = (old: string): Rule<Contributions>[] => [
  ...formatRules<Contributions>(),
  required('CALSTRS-001', 'The SSN has 9 digits, and both names are present.', ['ssn', 'last_name', 'first_name']),
  documentedRule(
    'CALSTRS-018',
    'error',
    'A rate is known or set for the date of service. A provisional one only warns.',
  ),
  payHeldBack,
  documentedRule('CALSTRS-050', 'error', 'Only a line that was reported is adjusted. Late pay is Regular.'),
  eachEntry('CALSTRS-051', 'warning', 'A correction goes within 60 days of discovery.', (entry, review) => {
    const { discovered_date: found } = last(entry.lines);
    const late = found !== undefined && addDays(found, 60) < (review.sendingOn ?? periodEnd(review.period));
    const message = 'The error was found over 60 days ago.';
    return late && { column: 'discovered_date', message, fix: 'Send it now, and refund anything over-deducted.' };
  }),
  eachEntry('CALSTRS-064', 'warning', 'Each line has the codes that its layout places.', missingCodes(old)),
];

export const monthlyFilingRules: Rule<Contributions>[] = [
  ...filingRules('f496'),
  {
    ...documentedRule<Contributions>('CALSTRS-016', 'warning', 'The money and the report go on time.'),
    check: monthlyDeadlines,
  },
  documentedRule('CALSTRS-024', 'error', "The F496's rate field is 1025 for 2% at 60, and blank for 2% at 62."),
  needsReport('cash-balance', ({ lines }) => lines.some(({ plan }) => plan === 'CB')),
];

export const cashBalanceFilingRules: Rule<Contributions>[] = [
  ...filingRules('vdf'),
  onTime('CALSTRS-016', 'The report goes by its due date, which is also that of the money.'),
  needsReport(
    'contributions',
    (review) => formatOf(review) === 'old' && review.lines.some((line) => line.employment_type !== 'trustee'),
  ),
];
