import { z } from 'zod';
import { STANDINGS } from '../filing/intake/standing';
import { SUBMISSION_STATES } from '../ledger/states';
import { ROLES } from '../ledger/tokens';

// What the API answers. Later releases may add fields.

const { looseObject: object, string, int, boolean, array } = z;
const amount = string().describe('Decimal text, such as 1416.17');
const instant = z.iso.datetime();
const state = z.enum(SUBMISSION_STATES);
const key = { feed: string(), report: string(), period: string() };

const finding = object({
  ...{ rule: string(), severity: z.enum(['error', 'warning']), message: string(), fix: string() },
  ...{ file: string().optional(), row: int().optional(), column: string().optional() },
  member: string().optional().describe('An opaque key, for a waiver or settlement of one member'),
});

const auditEntry = object({
  id: int(),
  at: instant,
  actor: string(),
  action: string(),
  feed: string().nullable(),
  submission: int().nullable(),
  detail: string(),
});

const report = object({
  ...{
    ...key,
    employer: string(),
    connector: string(),
    state: z.union([state, z.literal('open'), z.literal('nothing-to-send')]),
    submission: int().nullable(),
  },
  ...{
    due: z.iso.date().nullable(),
    overdue: boolean(),
    needsPerson: boolean(),
    toPay: amount.nullable(),
    next: string(),
  },
});

const differences = object({
  hash: string().nullable(),
  periods: array(
    object({
      ...{ report: string(), period: string(), hash: string(), wages: amount, contributions: amount },
      members: array(object({ ssn: string(), wages: amount, contributions: amount, cause: string() })),
    }),
  ),
});

const somePeriods = array(object({ report: string(), period: string() }));

export const shapes = {
  done: object({ done: z.literal(true) }),
  status: object({
    reports: array(report),
    total: int(),
    alerts: array(object({ id: int(), feed: string(), kind: string(), message: string(), raisedAt: instant })),
  }),
  feed: object({
    ...{
      id: string(),
      connector: string(),
      paused: boolean(),
      periods: array(report.extend({ findings: array(finding) })),
    },
    extracts: array(
      object({ id: int(), name: string(), state: string(), standing: z.enum(STANDINGS), receivedAt: instant }),
    ),
    differences,
  }),
  differences,
  loaded: object({ periods: somePeriods }),
  withdrawn: object({ extract: int(), feed: string(), standAgain: array(int()), downloaded: array(int()) }),
  settled: object({ feed: string(), stands: string(), checks: int() }),
  verified: object({
    feeds: array(
      object({ feed: string(), files: int(), damaged: array(object({ what: string() })), maySend: boolean() }),
    ),
  }),
  renamed: object({ feed: string(), was: string() }),
  retired: object({ feed: string(), after: string().nullable(), open: somePeriods }),
  started: object({ workflow: string() }),
  changed: object({ submission: int(), ...key, state, hash: string() }),
  submission: object({
    ...{ id: int(), ...key, state, hash: string(), findings: array(finding), timeline: array(auditEntry) },
    files: array(object({ name: string(), records: int(), sha256: string(), evidence: string(), state: string() })),
    reconciliation: object({
      payment: object({ regular: amount, adjustments: amount, credits: amount, toPay: amount }),
    }).nullable(),
  }),
  file: object({
    name: string(),
    page: int(),
    total: int(),
    records: array(object({ line: int(), record: string(), fields: z.record(string(), string()) })),
  }),
  explanation: object({
    records: array(
      object({
        ssn: string(),
        period: string(),
        amounts: array(object({ amount: string(), paid: amount, told: amount, sent: amount })),
      }),
    ),
  }),
  audit: object({ entries: array(auditEntry) }),
  tokens: object({ tokens: array(object({ name: string(), role: z.enum(ROLES), feeds: array(string()).nullable() })) }),
  secret: object({ secret: string().describe('Shown only this once') }),
};
