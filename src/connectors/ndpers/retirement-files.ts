import {
  addMonths,
  compareText,
  formatDate,
  mapAmounts,
  monthsBetween,
  NAME_FIELDS,
  negate,
  recordMaker,
  sequenceSuffix,
  splitPosting,
  SSN_FIELD,
  totalAmount,
  type AgencyFile,
  type FileContext,
  type Month,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import type { Retirement } from './retirement-entries';

const money = (label: string) => ({ label, type: 'money', required: true }) as const;

export const retirementRecords = {
  header: {
    fields: {
      orgCode: { label: 'Org Code ID', type: 'text', required: true },
      reportType: { label: 'Type', type: 'digits', required: true, aliases: ['Report Type'] },
      reportMonth: { label: 'Pay Month & Year', type: 'date', required: true },
    },
  },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      month: { label: 'Pay Period Month', type: 'date', required: true },
      endMonth: { label: 'Pay Period End Month', type: 'date', required: true },
      recordType: { label: 'Record Type', type: 'digits', required: true },
      plan: { label: 'Plan', type: 'text', required: true, column: 'plan' },
      afterTax: money('EE'),
      preTax: money('EE Pre Tax'),
      pickup: money('EE Pre Tax Employer Pickup'),
      employer: money('ER'),
      rhicEmployer: money('RHIC ER'),
      rhicMember: money('RHIC EE'),
      wages: money('Eligible Wages'),
      dcOptional: { label: 'EE Optional', type: 'money' },
      dcMatch: { label: 'ER Pre tax Match', type: 'money' },
      stateContribution: { label: 'State Contribution', type: 'money' },
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(retirementRecords);

const [REGULAR, POSITIVE, BONUS, NEGATIVE] = ['1', '2', '3', '4'];

interface Detail {
  posting: ReportPosting<Retirement>;
  recordType: string;
  month: Month;
  endMonth?: Month;
}

/** An adjustment must be for a month before its header's, so corrections that go alone are dated the month after. */
export const reportMonth = ({ period, supplement }: FileContext<Retirement>): Month =>
  supplement ? addMonths(period, 1) : period;

export function detailsOf(posting: ReportPosting<Retirement>): Detail[] {
  const { kind, month, endMonth } = posting.facts;
  if (posting.kind === 'regular' && kind === 'regular') return [{ posting, recordType: REGULAR, month }];
  if (totalAmount(posting.amounts) >= 0) {
    return [{ posting, recordType: kind === 'bonus' ? BONUS : POSITIVE, month, endMonth }];
  }
  // A negative record covers one month, so a bonus is taken back from each month that it was spread over.
  const months = monthsBetween(month, endMonth ?? month);
  return splitPosting(posting, months.length).map((part, index) => ({
    posting: part,
    recordType: NEGATIVE,
    month: months[index] ?? month,
  }));
}

const inOrder = (a: Detail, b: Detail): number =>
  compareText(a.posting.ssn, b.posting.ssn) ||
  compareText(a.month, b.month) ||
  compareText(a.recordType, b.recordType) ||
  compareText(a.posting.key, b.posting.key);

export function retirementFiles(
  postings: readonly ReportPosting<Retirement>[],
  context: FileContext<Retirement>,
): AgencyFile[] {
  const details: Detail[] = [];
  for (const posting of postings) details.push(...detailsOf(posting));
  details.sort(inOrder);
  const stem = `Retirement_${context.employer.id}_${formatDate(context.period, 'MM_YYYY')}`;
  const again = sequenceSuffix(context.sequence);

  function file(name: string, reportType: string, recordTypes: string[], evenIfEmpty = false): AgencyFile[] {
    const children = details
      .filter(({ recordType }) => recordTypes.includes(recordType))
      .map(({ posting, recordType, month, endMonth }) => {
        const { lastName, firstName, plan } = posting.facts;
        const amounts = recordType === NEGATIVE ? mapAmounts(posting.amounts, negate) : posting.amounts;
        const values = {
          ssn: posting.ssn,
          lastName,
          firstName,
          plan,
          recordType,
          month,
          endMonth,
          afterTax: amounts.afterTax,
          preTax: amounts.preTax,
          pickup: amounts.pickup,
          employer: amounts.employer,
          rhicEmployer: amounts.rhicEmployer,
          rhicMember: amounts.rhicMember,
          wages: amounts.wages,
          dcOptional: amounts.dcOptional,
          dcMatch: amounts.dcMatch,
          stateContribution: amounts.stateContribution,
        };
        return record('detail', values, { postings: [posting] });
      });
    if (children.length === 0 && !evenIfEmpty) return [];
    const header = { orgCode: context.employer.id, reportType, reportMonth: reportMonth(context) };
    return [{ name: `${name}.txt`, layout: 'retirement', records: [record('header', header, { children })] }];
  }

  return [
    ...file(stem, '1', [REGULAR], postings.length === 0),
    ...file(`${stem}_positive${again}`, '2', [POSITIVE, BONUS]),
    // How negative records enter a header's totals is not known, so they never share a file with positive ones.
    ...file(`${stem}_negative${again}`, '2', [NEGATIVE]),
  ];
}
