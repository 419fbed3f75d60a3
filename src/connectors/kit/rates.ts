import { z } from 'zod';
import { setting } from '../../layouts/values';
import type { IsoDate } from '../../payroll/dates';

/** What picks a row besides its dates, such as `{ plan: 'MAIN' }`. */
export type RateKeys = Readonly<Record<string, string | undefined>>;

export interface RateRow {
  from: IsoDate;
  to?: IsoDate;
  /** A key that is absent matches anything. */
  keys: Record<string, string[] | undefined>;
  values: Record<string, number | undefined>;
  /** Why the values only warn. */
  unconfirmed?: string;
  source?: string;
}

export interface RateTable<V extends string = string> {
  /** Its key under `rates` in a feed. */
  id: string;
  title: string;
  /** The rule under which a missing or unconfirmed value is reported. */
  rule: string;
  by: readonly string[];
  values: Readonly<Record<V, 'percent' | 'money'>>;
  rows: readonly RateRow[];
}

/** Rows as a connector or a feed writes them: `{ plan: MAIN, from: 2024-01-01, member: 7.00 }`. */
export function rateRowsSchema({ by, values }: Pick<RateTable, 'by' | 'values'>): z.ZodType<RateRow[]> {
  const row = z.strictObject({
    from: setting.date,
    to: setting.date.optional(),
    unconfirmed: z.string().optional(),
    source: z.string().optional(),
    ...Object.fromEntries(by.map((key) => [key, setting.list(z.string()).optional()])),
    ...Object.fromEntries(Object.entries(values).map(([name, kind]) => [name, setting[kind].optional()])),
  });
  const pick = <T>(data: object, names: readonly string[]): Record<string, T | undefined> =>
    Object.fromEntries(names.map((name) => [name, (data as Record<string, T | undefined>)[name]]));
  return z.array(
    row
      .refine(({ from, to }) => to === undefined || from <= to, { error: '"to" is before "from"' })
      .transform((data) => ({
        from: data.from,
        to: data.to,
        unconfirmed: data.unconfirmed,
        source: data.source,
        keys: pick<string[]>(data, by),
        values: pick<number>(data, Object.keys(values)),
      })),
  );
}

type WrittenRow = Readonly<Record<string, string | readonly string[] | undefined>> & { from: IsoDate };

/** Dated rates, caps or limits. A value that is not known is left out, never guessed. */
export function rateTable<V extends string>(
  table: Omit<RateTable<V>, 'rows'> & { rows: readonly WrittenRow[] },
): RateTable<V> {
  return { ...table, rows: rateRowsSchema(table).parse(table.rows) };
}

/** Of the rows that fit and give the value, the one that starts latest. */
export function findRow(rows: readonly RateRow[], value: string, date: IsoDate, keys: RateKeys): RateRow | undefined {
  let found: RateRow | undefined;
  for (const row of rows) {
    if (row.values[value] === undefined || date < row.from || date > (row.to ?? date)) continue;
    const fits = Object.entries(row.keys).every(([key, wanted]) => !wanted || wanted.includes(keys[key] ?? ''));
    if (fits && (!found || row.from > found.from)) found = row;
  }
  return found;
}

/** The yearly compensation limit of IRC 401(a)(17) in dollars, by calendar year. A plan year takes that of its start. */
export const FEDERAL_LIMITS = {
  2020: '285000',
  2021: '290000',
  2022: '305000',
  2023: '330000',
  2024: '345000',
  2025: '350000',
  2026: '360000',
} as const;
