import {
  field,
  recordMaker,
  sortBy,
  type AgencyFile,
  type FileContext,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import { DELETE } from './codes';
import { IDENTITY_FIELDS, identityIn } from './identity';
import { personOnFile } from './on-file';
import { actionOf, ADJUSTED_MONTH, fileOf, HEADER, POSITION, signed, ZERO_DAYS_REASON } from './records';
import type { RegularPayroll } from './rp-types';

const job = {
  ...IDENTITY_FIELDS,
  position: POSITION,
  payUnit: field.text('Pay Unit', { column: 'pay_basis' }),
  zeroDaysReason: ZERO_DAYS_REASON,
};

const amounts = {
  hours: field.number('Hours Worked', { required: true, column: 'hours' }),
  hoursScheduled: field.number('Hours Scheduled', { required: true, column: 'hours_scheduled' }),
  days: field.number('Days Worked', { required: true, column: 'days' }),
  eligible: field.money('Eligible TRS Gross Compensation', { required: true }),
  performance: field.money('Performance Pay', { required: true, column: 'bonus' }),
  gross: field.money('Total Gross Compensation', { required: true }),
  member: field.money('Member Contribution', { required: true }),
  memberCare: field.money('Member TRS-Care', { required: true }),
  employerCare: field.money('Employer TRS-Care', { required: true }),
  grant: field.money('Federal Fund or Private Grant Compensation', { required: true, column: 'grant_pay' }),
  federalFund: field.money('Federal Fund or Private Grant Contribution', { required: true }),
  federalCare: field.money('Federal TRS-Care', { required: true }),
  stateMinimum: field.money('State Minimum Compensation', { required: true, column: 'state_minimum' }),
  statutoryMinimum: field.money('Statutory Minimum Contribution', { required: true }),
  newMember: field.money('New Member Contribution', { required: true }),
  publicEducation: field.money('Public Education Employer Contribution', { required: true, aliases: ['Non-OASDI'] }),
  servicePurchase: field.money('Service Credit Purchase Deduction', { required: true, column: 'service_purchase' }),
};

export const rpRecords = {
  header: HEADER,
  RP20: { within: 'header', fields: { ...job, ...amounts } },
  RP25: {
    within: 'header',
    fields: { ...job, month: ADJUSTED_MONTH, action: field.text('Adjustment Action'), ...signed(amounts) },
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
  return [fileOf('rp', children, context)];
}
