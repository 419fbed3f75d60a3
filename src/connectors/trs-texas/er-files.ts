import {
  field,
  mapAmounts,
  recordMaker,
  sortBy,
  type AgencyFile,
  type FileContext,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import { DELETE } from './codes';
import type { AfterRetirement } from './er-entries';
import { IDENTITY_FIELDS } from './identity';
import { ADJUSTED_MONTH, asNew, fileOf, HEADER, newFields, POSITION, signed, ZERO_DAYS_REASON } from './records';

const job = {
  ...IDENTITY_FIELDS,
  position: POSITION,
  employmentType: field.text('Retiree Employment Type', { required: true, column: 'employment_type' }),
  zeroDaysReason: ZERO_DAYS_REASON,
  thirdParty: field.text('Third Party Flag', { column: 'third_party' }),
  begin: field.date('Begin Date', { column: 'contract_start' }),
  end: field.date('End Date', { column: 'contract_end' }),
};

const time = {
  hours: field.number('Hours Worked', { required: true, column: 'hours' }),
  days: field.number('Days Worked', { required: true, column: 'days' }),
};

const money = ({ required }: { required?: true } = {}) => ({
  gross: field.money('Total Gross Compensation', { required }),
  pensionSurcharge: field.money('Pension Surcharge', { required, column: 'pension_surcharge' }),
  careSurcharge: field.money('TRS-Care Surcharge', { required, column: 'care_surcharge' }),
});

export const erRecords = {
  header: HEADER,
  ER20: { within: 'header', fields: { ...job, ...time, ...money({ required: true }) } },
  ER25: { within: 'header', fields: { ...job, month: ADJUSTED_MONTH, ...time, ...money({ required: true }) } },
  // Whether TRS wants the money's difference or its corrected value is not known, so a layout may place either.
  ER27: {
    within: 'header',
    fields: { ...job, month: ADJUSTED_MONTH, ...signed({ ...time, ...money() }), ...newFields(money()) },
  },
} as const satisfies RecordTypes;

const record = recordMaker(erRecords);

export function erFiles(
  postings: readonly ReportPosting<AfterRetirement>[],
  context: FileContext<AfterRetirement>,
): AgencyFile[] {
  const details = postings.map((posting) => {
    const { facts, amounts, period: month, paid } = posting;
    const more = { postings: [posting] };
    if (posting.kind === 'regular') return record('ER20', { ...facts, ...amounts }, more);
    if (posting.kind === 'late') return record('ER25', { ...facts, ...amounts, month }, more);
    const corrected = asNew(paid?.amounts ?? mapAmounts(amounts, () => 0));
    const zeroDaysReason = paid ? facts.zeroDaysReason : DELETE;
    return record('ER27', { ...facts, ...amounts, ...corrected, month, zeroDaysReason }, more);
  });
  const children = sortBy(details, ({ type }) => type);
  return [fileOf('er', children, context)];
}
