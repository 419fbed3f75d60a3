import { z } from 'zod';
import { ALERT_KINDS } from '../ledger/alert-kinds';
import { SUBMISSION_STATES } from '../ledger/states';
import { MEMBER_CHANGES } from '../payroll/member-changes';

// Within a version, fields and alert kinds may be added, and none is removed or changed.

const feed = z.string().describe("The feed's id");

const member = z.object({
  feed,
  member: z.uuid().describe('An opaque id, which outlives a corrected SSN'),
  employeeId: z.string().optional().describe("The employer's own id, unless that is the SSN"),
  fields: z.array(z.string()).describe('The names of the standard columns concerned, never their values'),
  payDate: z.iso.date().optional().describe('For pay-corrected: the pay run that was sent again'),
});

const extract = z.object({
  feed,
  extract: z.int(),
  sha256: z.string(),
  rows: z.int().describe('Rows read'),
  held: z.int().describe('Rows with an error'),
});

const submission = z.object({
  feed,
  submission: z.int(),
  report: z.string(),
  period: z.string().describe('A year, a month or a pay date'),
  state: z.enum(SUBMISSION_STATES),
  hash: z.string().describe("Of its files' names and bytes"),
  records: z.int(),
  errors: z.int(),
});

const alert = z.object({
  feed,
  alert: z.int(),
  kind: z.string().describe(`One of ${ALERT_KINDS.join(', ')}`),
  message: z.string(),
});

export const eventType = (name: string): string => `pensionfeed.${name}.v1`;

function cloudEvent<Data extends z.ZodType>(about: string, names: readonly string[], data: Data) {
  return z.object({
    specversion: z.literal('1.0'),
    id: z.uuid().describe('The same each time that the event is delivered'),
    source: z.string().describe('/feeds/<feed>'),
    type: z.enum(names.map((name) => eventType(`${about}.${name}`))),
    subject: z.string(),
    time: z.iso.datetime(),
    datacontenttype: z.literal('application/json'),
    data,
  });
}

/** The CloudEvents that each topic carries, by the topic's name after the prefix. */
export const outboundEvents = {
  members: cloudEvent('member', MEMBER_CHANGES, member),
  extracts: cloudEvent('extract', ['recorded', 'unreadable', 'duplicate', 'withdrawn'], extract),
  submissions: cloudEvent('submission', SUBMISSION_STATES, submission),
  alerts: cloudEvent('alert', ['raised', 'cleared'], alert),
};

export type OutboundEvent = z.output<(typeof outboundEvents)[keyof typeof outboundEvents]>;
