import {
  groupBy,
  periodEnd,
  sortBy,
  yesOrNo,
  type AgencyFile,
  type AgencyRecord,
  type FileContext,
  type ReportPosting,
} from '../kit';
import { carries, isPay } from './notices';
import { fileName, headerOf, record } from './records';
import type { Summary } from './summary-types';
import { isMember, schoolYearOf } from './wage-types';

type Posting = ReportPosting<Summary>;
type Context = FileContext<Summary>;

/** No record takes a notice back, and a status with no pay would be a record with no hours. */
export function byHand({ kind, key, facts, paid }: Posting): string | undefined {
  if (isPay(facts)) return undefined;
  if (!paid) return `Payroll no longer has this ${key}. Correct it in OASIS, or ask Employer Services to.`;
  const alone = facts.part === 'status' && (facts.alone !== undefined || kind !== 'regular');
  return alone && !isMember(facts.wageType) ? `Enter the ${key} in OASIS as a manual adjustment.` : undefined;
}

/** Whether a posting corrects an earlier school year or a closed account, which an ER Summary may not. */
export function needsAdjustmentSummary(posting: Posting, context: Context, today = periodEnd(context.period)): boolean {
  const { kind, ssn, facts } = posting;
  if (!isPay(facts) || (kind === 'regular' && facts.part !== 'back pay')) return false;
  const closed = context.historyOf(ssn).at(-1)?.lines.at(-1)?.account_closed === true;
  return closed || schoolYearOf(facts.end) < schoolYearOf(today);
}

function detail(posting: Posting, status?: Posting): AgencyRecord {
  const { ssn, facts, amounts } = posting;
  const values = {
    ssn,
    ...facts,
    ...amounts,
    retirementSalary: amounts.earnings + amounts.premiums,
    hours: amounts.hours === 0 && isMember(facts.wageType) ? undefined : amounts.hours,
    // Zero leaves the base as it is. It has a file of its own.
    annualBase: 0,
    status: status?.facts.status,
    statusDate: status?.facts.start,
    finalPay: facts.finalPay ?? 'N',
    careerLadder: yesOrNo(facts.part === 'career ladder'),
  };
  return record('payroll', values, { postings: status && status !== posting ? [posting, status] : [posting] });
}

/** A status rides on the pay that covers its date, or else on a record with no money. */
function payrollSection(postings: readonly Posting[]): AgencyRecord {
  const children = [...groupBy(postings, ({ ssn }) => ssn).values()].flatMap((own) => {
    const statuses = new Map<Posting, Posting>();
    // The last goes first, since a termination must be on the record that ends with it.
    for (const status of own.filter(({ facts }) => facts.part === 'status').reverse()) {
      const pay = own.find(
        (each) => each.paid && !each.told && !statuses.has(each) && carries(each.facts, status.facts),
      );
      statuses.set(pay ?? status, status);
    }
    return own
      .filter((each) => isPay(each.facts) || statuses.has(each))
      .map((each) => detail(each, statuses.get(each)));
  });
  return record('payrollHeader', {}, { children });
}

function personSections(postings: readonly Posting[]): AgencyRecord[] {
  const notices = postings.filter(({ facts }) => facts.person !== undefined);
  // Once OASIS has an enrollment, a correction of its name or address is a demographic record.
  const enrolls = ({ facts, told }: Posting): boolean => facts.part === 'enrollment' && !told;
  const details = (type: 'enrollment' | 'demographic'): AgencyRecord[] =>
    notices
      .filter((posting) => enrolls(posting) === (type === 'enrollment'))
      .map((posting) => record(type, { ssn: posting.ssn, ...posting.facts }, { postings: [posting] }));
  return [
    record('enrollmentHeader', {}, { children: details('enrollment') }),
    record('demographicHeader', {}, { children: details('demographic') }),
  ];
}

export function summaryFiles(postings: readonly Posting[], context: Context): AgencyFile[] {
  const order = ({ ssn, facts, key }: Posting): string =>
    `${ssn} ${facts.start} ${facts.part === 'pay' ? 0 : 1} ${key}`;
  const routes = groupBy(sortBy(postings, order), (posting) => needsAdjustmentSummary(posting, context));
  const [current = [], adjustments = []] = [routes.get(false), routes.get(true)];

  function file(layout: string, stem: string, year: number, own: readonly Posting[], sections: AgencyRecord[] = []) {
    const header = record('header', headerOf(context, year, own), { children: [...sections, payrollSection(own)] });
    return { name: fileName(stem, year, context), layout, records: [header] };
  }
  const files = [...groupBy(adjustments, ({ facts }) => schoolYearOf(facts.end))].map(([year, own]) =>
    file('adjustment-summary', 'Adjustment', year, own),
  );
  if (current.length === 0 && files.length > 0) return files;
  const year = schoolYearOf(periodEnd(context.period));
  return [file('er-summary', 'ERSummary', year, current, personSections(current)), ...files];
}
