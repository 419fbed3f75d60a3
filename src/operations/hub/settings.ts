import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { setting } from '../../layouts/values';
import { Refusal } from '../../payroll/refusal';

export type Environment = Record<string, string | undefined>;

/** Where `dev` leaves the settings of its servers, for the commands that are run beside it. */
export const LOCAL_FOLDER = '.pensionfeed';
export const LOCAL_SETTINGS = 'settings.json';

const text = z.string().optional();
const flag = z.stringbool().optional();
const positive = setting.whole.pipe(z.number().min(1));
const commaList = z.string().transform((list) => list.split(',').map((item) => item.trim()));
const webAddress = z.url({ protocol: /^https?$/ }).optional();

const fileText = z
  .string()
  .refine(existsSync, { error: 'There is no such file', abort: true })
  .transform((path) => readFileSync(path, 'utf8'))
  .optional();

/** Each description is a line of the reference page. */
export const environmentSchema = z.object({
  DATABASE_URL: z
    .string({ error: 'Not set. Name a Postgres database, or start the local stack with "pensionfeed dev"' })
    .describe('The Postgres database, as `postgres://user:password@host/name`. Required.'),
  PENSIONFEED_KEYS: z
    .string({ error: 'Not set. Files and SSNs are never stored in clear: make a key with "pensionfeed keys new"' })
    .describe('Encryption keys as `id:base64`, with commas. The first encrypts, and all decrypt. Required.'),
  PENSIONFEED_RETENTION_DAYS: positive
    .optional()
    .describe('Purges stored files after so many days. Unset, all are kept.'),
  PENSIONFEED_CONCURRENCY: positive.default(100).describe('Steps that one worker runs at once.'),
  PENSIONFEED_HEARTBEAT_SECONDS: positive.default(60).describe('How long a step may be silent before it is retried.'),
  PENSIONFEED_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info')
    .describe('Of the JSON log.'),

  PENSIONFEED_CONSOLE_URL: webAddress.describe(
    'Where people reach the console, for links. With https, its cookie is Secure.',
  ),
  PENSIONFEED_WEBHOOK_URL: webAddress.describe('Takes a signed CloudEvent for whatever needs a person.'),
  PENSIONFEED_WEBHOOK_SECRET: text.describe('Signs them. Required with the URL.'),
  PENSIONFEED_SLACK_URL: webAddress.describe("An incoming webhook in Slack's form."),
  PENSIONFEED_SMTP_URL: z
    .url({ protocol: /^smtps?$/ })
    .optional()
    .describe('As `smtps://user:password@host:465`.'),
  PENSIONFEED_MAIL_FROM: text.describe('Required with SMTP.'),
  PENSIONFEED_MAIL_TO: commaList.optional().describe('Addresses, with commas. Required with SMTP.'),

  TEMPORAL_ADDRESS: z.string().default('127.0.0.1:7233').describe("Temporal's host and port."),
  TEMPORAL_NAMESPACE: z.string().default('default').describe('One for each ledger.'),
  TEMPORAL_TASK_QUEUE: z.string().default('pensionfeed').describe('Shared by all workers.'),
  TEMPORAL_UI_URL: webAddress.describe("Temporal's web UI, for links to a workflow's history."),
  TEMPORAL_API_KEY: text.describe('Implies TLS.'),
  TEMPORAL_TLS: flag.describe('`true` for TLS with no key or certificate.'),
  TEMPORAL_TLS_SERVER_CA_CERT_PATH: fileText.describe('A private certificate authority.'),
  TEMPORAL_TLS_CLIENT_CERT_PATH: fileText.describe('For mutual TLS.'),
  TEMPORAL_TLS_CLIENT_KEY_PATH: fileText.describe('For mutual TLS.'),

  KAFKA_BROKERS: commaList.optional().describe('Hosts and ports, with commas. Unset, events wait in the outbox.'),
  KAFKA_TOPIC_PREFIX: z
    .string()
    .regex(/^[\w.-]*$/)
    .default('pensionfeed.')
    .describe('Of topics and the consumer group.'),
  KAFKA_PARTITIONS: positive.default(6).describe('For topics that the hub creates.'),
  KAFKA_TLS: flag.describe('`true` for TLS with no certificate of your own.'),
  KAFKA_TLS_CA_PATH: fileText.describe('A private certificate authority.'),
  KAFKA_TLS_CERT_PATH: fileText.describe('For mutual TLS.'),
  KAFKA_TLS_KEY_PATH: fileText.describe('For mutual TLS.'),
  KAFKA_SASL_MECHANISM: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['plain', 'scram-sha-256', 'scram-sha-512']))
    .default('scram-sha-512')
    .describe('Or `scram-sha-256` or `plain`.'),
  KAFKA_USERNAME: text.describe('Turns SASL on.'),
  KAFKA_PASSWORD: text.describe('For SASL.'),
});

export type Settings = z.output<typeof environmentSchema>;

const NEEDS = [
  ['PENSIONFEED_WEBHOOK_URL', 'PENSIONFEED_WEBHOOK_SECRET'],
  ['PENSIONFEED_SMTP_URL', 'PENSIONFEED_MAIL_FROM'],
  ['PENSIONFEED_SMTP_URL', 'PENSIONFEED_MAIL_TO'],
] as const;

function localSettings(folder: string): Environment {
  const path = join(folder, LOCAL_FOLDER, LOCAL_SETTINGS);
  if (existsSync(path)) return z.record(z.string(), z.string()).parse(JSON.parse(readFileSync(path, 'utf8')));
  return dirname(folder) === folder ? {} : localSettings(dirname(folder));
}

/** With no DATABASE_URL, the local stack's settings are used: those in this folder or the nearest above it. */
export function readSettings(environment: Environment = process.env): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const { data, error } = environmentSchema.safeParse(
    given.DATABASE_URL ? given : { ...given, ...localSettings(process.cwd()) },
  );
  if (error) throw new Refusal(error.issues.map(({ path, message }) => `${path.join()}: ${message}.`).join('\n'));
  for (const [name, needs] of NEEDS) {
    if (data[name] && !data[needs]) throw new Refusal(`${needs}: Not set, and ${name} needs it.`);
  }
  return data;
}
