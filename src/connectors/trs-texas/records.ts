import {
  field,
  formatDate,
  recordMaker,
  sequenceSuffix,
  type AgencyFile,
  type AgencyRecord,
  type Filing,
  type RecordFields,
  type ReportPosting,
} from '../kit';

// What the records and files of the three reports have in common.

export const HEADER = {
  fields: {
    employer: field.digits('RE Number', { required: true, aliases: ['Reporting Entity Number'] }),
    period: field.date('Report Period', { required: true }),
  },
} as const;

export const POSITION = field.text('Position Code', { required: true, column: 'position' });
export const ZERO_DAYS_REASON = field.text('Zero Days Reason', { column: 'zero_days_reason' });
export const ADJUSTED_MONTH = field.date('Adjusted Month and Year', { required: true });

/** The same fields, as differences. */
export const signed = <F extends RecordFields>(fields: F): F =>
  Object.fromEntries(Object.entries(fields).map(([name, each]) => [name, { ...each, signed: true }])) as F;

type Renamed<T> = { [Name in keyof T & string as `new${Capitalize<Name>}`]: T[Name] };

/** A correction holds a value twice: `lastName` as TRS has it, and `newLastName`. */
export const asNew = <T extends object>(values: T): Renamed<T> =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [`new${name.charAt(0).toUpperCase()}${name.slice(1)}`, value]),
  ) as Renamed<T>;

export function newFields<F extends RecordFields>(fields: F): Renamed<F> {
  const relabelled = Object.entries(fields).map(([name, { type, label, column }]) => [
    name,
    field[type](`New ${label}`, { column }),
  ]);
  return asNew(Object.fromEntries(relabelled) as F);
}

export const actionOf = ({ paid, told }: Pick<ReportPosting, 'told'> & { paid?: unknown }) =>
  !told ? 'add' : paid ? 'edit' : 'delete';

const record = recordMaker({ header: HEADER });

/** TRS's naming rule is in its guide, so the name is ours. A layout's `fileName` replaces it. */
export function fileOf(layout: string, children: AgencyRecord[], { employer, period, sequence }: Filing): AgencyFile {
  const name = `${layout.toUpperCase()}_${employer.id}_${formatDate(period, 'YYYYMM')}${sequenceSuffix(sequence)}.TXT`;
  return { name, layout, records: [record('header', { employer: employer.id, period }, { children })] };
}
