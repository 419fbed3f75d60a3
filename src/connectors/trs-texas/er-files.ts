import {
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
import {
  ADJUSTED_MONTH,
  asNew,
  field,
  fileName,
  HEADER,
  headerOf,
  needed,
  newFields,
  POSITION,
  signed,
  ZERO_DAYS_REASON,
} from './records';

const job = {
  ...IDENTITY_FIELDS,
  position: POSITION,
  employmentType: needed('text', 'Retiree Employment Type', 'employment_type'),
  zeroDaysReason: ZERO_DAYS_REASON,
  thirdParty: field('text', 'Third Party Flag', 'third_party'),
  begin: field('date', 'Begin Date', 'contract_start'),
  end: field('date', 'End Date', 'contract_end'),
};

const time = { hours: needed('number', 'Hours Worked', 'hours'), days: needed('number', 'Days Worked', 'days') };

const money = (make: typeof field) => ({
  gross: make('money', 'Total Gross Compensation'),
  pensionSurcharge: make('money', 'Pension Surcharge', 'pension_surcharge'),
  careSurcharge: make('money', 'TRS-Care Surcharge', 'care_surcharge'),
});

export const erRecords = {
  header: HEADER,
  ER20: { within: 'header', fields: { ...job, ...time, ...money(needed) } },
  ER25: { within: 'header', fields: { ...job, month: ADJUSTED_MONTH, ...time, ...money(needed) } },
  // Whether TRS wants the money's difference or its corrected value is not known, so a layout may place either.
  ER27: {
    within: 'header',
    fields: { ...job, month: ADJUSTED_MONTH, ...signed({ ...time, ...money(field) }), ...newFields(money(field)) },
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
  return [
    { name: fileName('ER', context), layout: 'er', records: [record('header', headerOf(context), { children })] },
  ];
}
