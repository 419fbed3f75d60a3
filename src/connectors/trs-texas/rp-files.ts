import { recordMaker, sortBy, type AgencyFile, type FileContext, type RecordTypes, type ReportPosting } from '../kit';
import { DELETE } from './codes';
import { IDENTITY_FIELDS, identityIn } from './identity';
import { personOnFile } from './on-file';
import {
  actionOf,
  ADJUSTED_MONTH,
  field,
  fileName,
  HEADER,
  headerOf,
  needed,
  POSITION,
  signed,
  ZERO_DAYS_REASON,
} from './records';
import type { RegularPayroll } from './rp-entries';

const job = {
  ...IDENTITY_FIELDS,
  position: POSITION,
  payUnit: field('text', 'Pay Unit', 'pay_basis'),
  zeroDaysReason: ZERO_DAYS_REASON,
};

const amounts = {
  hours: needed('number', 'Hours Worked', 'hours'),
  hoursScheduled: needed('number', 'Hours Scheduled', 'hours_scheduled'),
  days: needed('number', 'Days Worked', 'days'),
  eligible: needed('money', 'Eligible TRS Gross Compensation'),
  performance: needed('money', 'Performance Pay', 'bonus'),
  gross: needed('money', 'Total Gross Compensation'),
  member: needed('money', 'Member Contribution'),
  memberCare: needed('money', 'Member TRS-Care'),
  employerCare: needed('money', 'Employer TRS-Care'),
  grant: needed('money', 'Federal Fund or Private Grant Compensation', 'grant_pay'),
  federalFund: needed('money', 'Federal Fund or Private Grant Contribution'),
  federalCare: needed('money', 'Federal TRS-Care'),
  stateMinimum: needed('money', 'State Minimum Compensation', 'state_minimum'),
  statutoryMinimum: needed('money', 'Statutory Minimum Contribution'),
  newMember: needed('money', 'New Member Contribution'),
  publicEducation: { ...needed('money', 'Public Education Employer Contribution'), aliases: ['Non-OASDI'] },
  servicePurchase: needed('money', 'Service Credit Purchase Deduction', 'service_purchase'),
};

export const rpRecords = {
  header: HEADER,
  RP20: { within: 'header', fields: { ...job, ...amounts } },
  RP25: {
    within: 'header',
    fields: { ...job, month: ADJUSTED_MONTH, action: field('text', 'Adjustment Action'), ...signed(amounts) },
  },
} as const satisfies RecordTypes;

const record = recordMaker(rpRecords);

export function rpFiles(
  postings: readonly ReportPosting<RegularPayroll>[],
  context: FileContext<RegularPayroll>,
): AgencyFile[] {
  const details = postings.map((posting) => {
    const { ssn, facts, period } = posting;
    // TRS matches a record to the person that it has now, whatever the name was in the month adjusted.
    const who = identityIn(personOnFile(context, ssn) ?? context.historyOf(ssn).at(-1)?.facts ?? facts);
    const values = { ...facts, ...who, ...posting.amounts };
    if (posting.kind === 'regular') return record('RP20', values, { postings: [posting] });
    const zeroDaysReason = posting.removes ? DELETE : facts.zeroDaysReason;
    const adjustment = { ...values, zeroDaysReason, month: period, action: actionOf(posting) };
    return record('RP25', adjustment, { postings: [posting] });
  });
  const children = sortBy(details, ({ type }) => type);
  return [
    { name: fileName('RP', context), layout: 'rp', records: [record('header', headerOf(context), { children })] },
  ];
}
