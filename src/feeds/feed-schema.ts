import { z } from 'zod';
import type { Connector } from '../connectors/kit';
import { rateRowsSchema } from '../connectors/kit/rates';
import { setting } from '../layouts/values';
import { mappingSchema } from '../mappings/mapping';
import type { Columns } from '../payroll/columns';

const secret = z
  .string()
  .regex(/^\$\{(env|file):[^}]+\}$/, 'A secret is never stored: write ${env:NAME} or ${file:PATH} in its place');

const sftpShape = {
  host: z.string().min(1),
  port: setting.whole.pipe(z.number().min(1).max(65_535)).default(22),
  username: z.string().min(1),
  password: secret.optional(),
  privateKey: secret.optional(),
  passphrase: secret.optional(),
  /** Two while a server changes its key. */
  hostKey: setting
    .list(z.string().regex(/^SHA256:[\w+/]{43}=?$/, 'Expected the fingerprint as ssh-keygen -l prints it, SHA256:...'))
    .pipe(z.array(z.string()).min(1)),
  path: z.string().default('.'),
};

const hasLogin = [
  (sftp: { password?: string; privateKey?: string }) => (sftp.password ?? sftp.privateKey) !== undefined,
  'Give a password or a privateKey',
] as const;

const oneOf = (...keys: string[]) =>
  [(value: object) => keys.filter((key) => key in value).length === 1, `Give one of ${keys.join(', ')}`] as const;

const match = z.string().default('*');

const source = z
  .strictObject({
    sftp: z
      .strictObject({ ...sftpShape, match })
      .refine(...hasLogin)
      .optional(),
    folder: z.strictObject({ path: z.string(), match }).optional(),
  })
  .refine(...oneOf('sftp', 'folder'));

const destination = z
  .strictObject({
    sftp: z
      .strictObject(sftpShape)
      .refine(...hasLogin)
      .optional(),
    folder: z.strictObject({ path: z.string() }).optional(),
    portal: z.strictObject({ url: z.url({ protocol: /^https?$/ }) }).optional(),
    sandbox: z.boolean().default(false),
    /** Paths at the destination. {name} is the name of the file sent, and {stem} that name with no extension. */
    verdict: z
      .strictObject({
        accepted: z.string().optional(),
        rejected: z.string().optional(),
        /** A response that the connector reads. */
        response: z.string().optional(),
      })
      .optional(),
  })
  .refine(...oneOf('sftp', 'folder', 'portal'));

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en-US', { timeZone }));
  } catch {
    return false;
  }
}

const schedule = z.strictObject({
  pull: z
    .string()
    .regex(/^(\S+\s+){4}\S+$/, 'Expected five cron fields, such as "0 4 * * *"')
    .optional(),
  timezone: z.string().refine(isTimeZone, 'Expected a time zone such as America/Chicago').prefault('UTC'),
  /** The day of the month after the period; `never` leaves filing to `run`. */
  fileOnDay: z.union([z.literal('never'), setting.whole.pipe(z.number().min(1).max(31))]).default(1),
});

const calendar = z
  .strictObject({
    every: z.enum(['week', 'two-weeks', 'half-month', 'month']).optional(),
    /** One pay date of the cycle, and the first that is expected. */
    from: setting.date.optional(),
    payDates: z.array(setting.date).default([]),
    /** From the end of a pay period to its pay date. */
    paidDaysAfter: setting.whole.default(0),
  })
  .refine(
    ({ every, from, payDates }) => (every ? from !== undefined : payDates.length > 0),
    'Give every and from, or payDates',
  );

export const waiverSchema = z.strictObject({
  rule: z.string().min(1),
  reason: z.string().min(1),
  until: setting.date,
  by: z.string().min(1).default('the feed file'),
});

const keyed = <T extends z.ZodType>(keys: readonly string[], value: (key: string) => T) =>
  z.strictObject(Object.fromEntries(keys.map((key) => [key, value(key).optional()]))).prefault({}) as z.ZodType<
    Partial<Record<string, z.output<T>>>
  >;

export function feedSchema(connector: Connector, columns: Columns, layoutIds: readonly string[]) {
  const tables = new Map(connector.rates?.map((table) => [table.id, table]));
  return z.strictObject({
    id: z.string().regex(/^[a-z0-9][\w.-]{0,62}$/i, 'Expected letters, digits and dashes, such as prairie-ndpers'),
    connector: z.string(),
    reports: setting.list(z.enum(connector.reports.map(({ id }) => id))).optional(),
    employer: z.strictObject({
      id: z.string().regex(/^[\w][\w.-]*$/, 'Expected letters and digits'),
      name: z.string().min(1),
      /** Its `employer_id` in the extracts, where that is not the agency's id for it. */
      payrollId: z.string().optional(),
    }),
    settings: z.preprocess((value) => value ?? {}, connector.settings),
    mapping: mappingSchema(columns).prefault({}),
    resend: z.enum(['replaces', 'amends']).default('replaces'),
    calendar: calendar.optional(),
    nilReports: z.boolean().optional(),
    layouts: keyed(layoutIds, () => setting.list(z.string())),
    xsd: keyed(layoutIds, () => z.string()),
    rates: keyed([...tables.keys()], (id) => rateRowsSchema(tables.get(id) ?? { by: [], values: {} })),
    codes: keyed(Object.keys(connector.codes ?? {}), () => z.record(z.string(), z.string())),
    waive: setting.list(waiverSchema).default([]),
    approval: z.enum(['never', 'adjustments', 'always']).default('never'),
    alerts: z
      .strictObject({ dueSoonDays: setting.whole.default(2), noVerdictDays: setting.whole.default(3) })
      .prefault({}),
    schedule: schedule.prefault({}),
    source: source.optional(),
    destination: destination.optional(),
  });
}

export type FeedSettings = z.output<ReturnType<typeof feedSchema>>;
export type Waiver = z.output<typeof waiverSchema>;
export type Calendar = z.output<typeof calendar>;
export type SourceSettings = z.output<typeof source>;
export type DestinationSettings = z.output<typeof destination>;
