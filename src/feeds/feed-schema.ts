import { z } from 'zod';
import type { Connector } from '../connectors/kit';
import { rateRowsSchema } from '../connectors/kit/rates';
import { setting } from '../layouts/values';
import { mappingSchema } from '../mappings/mapping';
import type { Columns } from '../payroll/columns';
import { isPeriod } from '../payroll/periods';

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
    // With none, every key is refused and named, which is how "doctor" finds the one to pin.
    .default([]),
  path: z.string().default('.'),
  timeoutSeconds: setting.whole.pipe(z.number().min(1).max(3600)).default(20),
  maxConnections: setting.whole.pipe(z.number().min(1)).default(6),
};

const hasLogin = [
  (sftp: { password?: string; privateKey?: string }) => (sftp.password ?? sftp.privateKey) !== undefined,
  'Give a password or a privateKey',
] as const;

const oneOf = (...keys: string[]) =>
  [(value: object) => keys.filter((key) => key in value).length === 1, `Give one of ${keys.join(', ')}`] as const;

const pickup = {
  match: z.string().default('*'),
  /** How long a file's size must hold before it is taken. */
  settleSeconds: setting.whole.pipe(z.number().max(3600)).default(5),
  /** A file that says another is whole, such as {name}.done. It takes the place of settleSeconds. */
  doneMarker: z
    .string()
    .regex(/^[^/]*\{(name|stem)\}[^/]*$/, 'Expected a name with {name} or {stem} in it, such as {name}.done')
    .optional(),
  /** What becomes of a file once it is stored. */
  afterPickup: z.enum(['keep', 'archive', 'delete']).default('keep'),
  archivePath: z.string().min(1).default('archive'),
};

const pgp = z.strictObject({ publicKey: secret, privateKey: secret, passphrase: secret }).partial();

const source = z
  .strictObject({
    sftp: z
      .strictObject({ ...sftpShape, ...pickup })
      .refine(...hasLogin)
      .optional(),
    folder: z.strictObject({ path: z.string(), ...pickup }).optional(),
    pgp: pgp.required({ privateKey: true }).optional(),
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
    /** False for a server that forbids renaming, or that takes in even a temporary file. */
    rename: z.boolean().default(true),
    pgp: pgp
      .required({ publicKey: true })
      .extend({
        suffix: z
          .string()
          .regex(/^[\w.]*$/)
          .default('.pgp'),
      })
      .optional(),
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
  // The list lacks aliases such as US/Central, but is far quicker to load than a formatter.
  if (timeZone === 'UTC' || Intl.supportedValuesOf('timeZone').includes(timeZone)) return true;
  try {
    return Boolean(new Intl.DateTimeFormat('en-US', { timeZone }));
  } catch {
    return false;
  }
}

/** The least and greatest minute, hour, day, month and weekday. The last two may also be named. */
const CRON_FIELDS = [
  [0, 59],
  [0, 23],
  [1, 31],
  [1, 12],
  [0, 7],
] as const;

function isCron(text: string): boolean {
  const fields = text.trim().split(/\s+/);
  const fits = ([least, most]: readonly [number, number], at: number): boolean =>
    (fields[at] ?? '').split(',').every((part) => {
      const range = /^(\*|\w+(?:-\w+)?)(?:\/[1-9]\d*)?$/.exec(part)?.[1];
      const isValue = (value: string) =>
        (at >= 3 && /^[a-z]{3,9}$/i.test(value)) || (+value >= least && +value <= most);
      return range === '*' || range?.split('-').every(isValue);
    });
  return fields.length === CRON_FIELDS.length && CRON_FIELDS.every(fits);
}

const schedule = z.strictObject({
  pull: z.string().refine(isCron, 'Expected a minute, hour, day, month and weekday, such as "0 4 * * *"').optional(),
  timezone: z.string().refine(isTimeZone, 'Expected a time zone such as America/Chicago').prefault('UTC'),
  /** The day of the month after the period; `never` leaves filing to `run`. */
  fileOnDay: z.union([z.literal('never'), setting.whole.pipe(z.number().min(1).max(31))]).default(1),
  /** How long changes from an HR system are gathered before an enrollment report goes. */
  batchSeconds: setting.whole.default(60),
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

const period = z.coerce.string().refine(isPeriod, 'Expected a period such as 2024-09');

/** `feedFrom` has laid each over the settings before it. */
const datedSettings = (connector: Connector) =>
  z
    .array(z.strictObject({ from: setting.date, settings: connector.settings }))
    .refine(
      (list) => list.every(({ from }, at) => from > (list[at - 1]?.from ?? '')),
      'List them oldest first, each with a date of its own',
    );

export const waiverSchema = z.strictObject({
  rule: z.string().min(1),
  reason: z.string().min(1),
  until: setting.date,
  /** Only for the member with this `employee_id`. */
  employeeId: z.coerce.string().optional(),
  /** Only for the report of this period. */
  period: period.optional(),
  by: z.string().min(1).default('the feed file'),
});

const keyed = <T extends z.ZodType>(keys: readonly string[], value: (key: string) => T) =>
  z.strictObject(Object.fromEntries(keys.map((key) => [key, value(key).optional()]))).prefault({}) as z.ZodType<
    Partial<Record<string, z.output<T>>>
  >;

export const feedIdSchema = z
  .string()
  .regex(/^[a-z0-9][\w.-]{0,62}$/i, 'Expected letters, digits and dashes, such as prairie-ndpers');

export function feedSchema(connector: Connector, columns: Columns, layoutIds: readonly string[]) {
  const tables = new Map(connector.rates?.map((table) => [table.id, table]));
  return z.strictObject({
    id: feedIdSchema,
    connector: z.string(),
    definition: z.string().optional(),
    reports: setting.list(z.enum(connector.reports.map(({ id }) => id))).optional(),
    employer: z.strictObject({
      id: z.string().regex(/^[\w][\w.-]*$/, 'Expected letters and digits'),
      name: z.string().min(1),
      /** Its `employer_id` in the extracts, where that is not the agency's id for it. */
      payrollId: z.string().optional(),
    }),
    settings: z.preprocess((value) => value ?? {}, connector.settings),
    datedSettings: datedSettings(connector).default([]),
    mapping: mappingSchema(columns).prefault({}),
    resend: z.enum(['replaces', 'amends']).default('replaces'),
    calendar: calendar.optional(),
    nilReports: z.boolean().optional(),
    /** No other system has filed this period or a later one, though it was due before the feed was applied. */
    filesFrom: period.optional(),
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
