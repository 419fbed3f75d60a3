// An invented agency. Its connector uses every member of a report's definition, which the scaffold does not.
import { join } from 'node:path';
import {
  addDays,
  applyRate,
  byEarning,
  contribution,
  defineConnector,
  defineReport,
  eachEntry,
  enrolledFirst,
  field,
  jobEvents,
  last,
  listed,
  matchesRate,
  NAME_FIELDS,
  oneNameEach,
  periodEnd,
  rateTable,
  recordMaker,
  required,
  sequenceSuffix,
  setting,
  SSN_FIELD,
  stated,
  totalOf,
  without,
  z,
  type Columns,
  type PayLine,
  type RecordTypes,
  type Review,
  type Rule,
  type Shape,
} from 'pensionfeed/kit';

const settings = z.strictObject({ daysToFile: setting.whole.default(10) });
const columns = { final_pay_date: { kind: 'date', about: 'When a leaver is last paid' } } as const satisfies Columns;

interface Base extends Shape {
  settings: z.output<typeof settings>;
  line: PayLine<typeof columns>;
}

interface Events extends Base {
  facts: { event: string; date: string; finalPay?: string; lastName?: string };
  amount: never;
}

interface Pay extends Base {
  facts: { lastName?: string; plan?: string };
  amount: 'wages' | 'member';
}

const rates = rateTable({
  id: 'contributions',
  title: 'Contributions',
  rule: 'ORCHARD-002',
  by: ['plan'],
  values: { member: 'percent' },
  rows: [],
});

const eventRecords = {
  event: { fields: { ssn: SSN_FIELD, ...NAME_FIELDS, event: field.text('Event'), date: field.date('Date') } },
} as const satisfies RecordTypes;

const payRecords = {
  header: { fields: { employer: field.text('Employer'), made: field.date('Made On') } },
  detail: {
    within: 'header',
    fields: { ssn: SSN_FIELD, ...NAME_FIELDS, wages: field.amount('Wages'), member: field.amount('Member') },
  },
} as const satisfies RecordTypes;

const [eventRecord, payRecord] = [recordMaker(eventRecords), recordMaker(payRecords)];

const isMember = ({ plan }: PayLine): boolean => plan !== 'NONE';

const events = defineReport<Events>({
  id: 'events',
  title: 'Events',
  every: 'month',
  due: () => undefined,
  enrolls: true,
  takes: isMember,
  corrections: 'restate',
  compare: ['date'],
  ssnChange: 'rename',
  entries: (lines) =>
    jobEvents(lines).map(({ kind, date, line }) => ({
      key: kind,
      facts: { event: kind, date, finalPay: line.final_pay_date, lastName: line.last_name },
      amounts: {},
    })),
  skips: ({ facts }, { period }) => facts.event === 'terminated' && (facts.finalPay ?? '') > periodEnd(period),
  apart: ({ kind, key }) => (kind === 'regular' ? undefined : `Correct "${key}" in the portal.`),
  files: (postings, { period, sequence }) => [
    {
      name: `events_${period}${sequenceSuffix(sequence)}.txt`,
      layout: 'events',
      records: postings.map((posting) =>
        eventRecord('event', { ssn: posting.ssn, ...posting.facts }, { postings: [posting] }),
      ),
    },
  ],
  layouts: { events: eventRecords },
  rules: [required('ORCHARD-001', 'Each member has a hire date.', ['hire_date'])],
});

const large: Rule<Pay> = {
  ...stated<Pay>('ORCHARD-006', 'warning', 'Large pay is looked at.'),
  check: ({ entries }: Review<Pay>) =>
    entries.filter(({ amounts }) => amounts.wages > 5000_00).map((at) => ({ at, message: 'Large.', fix: 'Look.' })),
};

const pay = defineReport<Pay>({
  id: 'pay',
  title: 'Pay',
  every: 'month',
  dateOf: (line) => line.period_end,
  due: (period, _, { daysToFile }) => addDays(periodEnd(period), daysToFile),
  after: ['events'],
  nil: true,
  stamped: false,
  takes: isMember,
  membersAtOnce: 100,
  history: 'all',
  corrections: 'reverse-and-replace',
  money: { wages: ['wages'], contributions: ['member'], payable: ({ plan }) => plan !== 'SAVINGS' },
  entries(lines, context) {
    const { plan = '', last_name: lastName } = last(lines);
    const rate = context.shared([plan], () => context.rate(rates, 'member', periodEnd(context.period), { plan }) ?? 0);
    const dueOn = (some: readonly PayLine[]) => applyRate(totalOf(some, 'regular'), rate);
    const amounts = { wages: totalOf(lines, 'regular'), member: contribution(lines, ['member_pretax'], dueOn) };
    const pensionable = byEarning(lines, ['regular']);
    return [{ key: plan, facts: { lastName, plan }, amounts, pensionable, due: { member: dueOn(lines) } }];
  },
  files(postings, { employer, period, sequence }) {
    const children = postings.map((posting) =>
      payRecord('detail', { ssn: posting.ssn, ...posting.facts, ...posting.amounts }, { postings: [posting] }),
    );
    const header = payRecord('header', { employer: employer.id, made: periodEnd(period) }, { children });
    return [{ name: `pay_${period}${sequenceSuffix(sequence)}.txt`, layout: 'pay', records: [header] }];
  },
  layouts: { pay: payRecords },
  rules: [
    stated('ORCHARD-002', 'error', 'The rate is known.'),
    matchesRate('ORCHARD-003', 'What was withheld is what the rate gives.', { member: ['member_pretax'] }),
    without('ORCHARD-004', 'A name has no bar.', '|', ['last_name']),
    listed('ORCHARD-005', 'The plan is known.', { plan: 'plan' }),
    large,
    oneNameEach('ORCHARD-007', 'A member has one name.'),
    enrolledFirst('ORCHARD-008', 'A member is enrolled.', 'events'),
    eachEntry(
      'ORCHARD-009',
      'warning',
      'Small pay is looked at.',
      ({ amounts }) => amounts.wages < 1000_00 && { message: 'Small.', fix: 'Look.' },
    ),
    stated('ORCHARD-010', 'warning', 'The layout is a draft.'),
  ],
  ruleFor: { draft: 'ORCHARD-010' },
  response: () => ({ rejected: [], remarks: [], matches: true }),
});

export const connector = defineConnector({
  id: 'orchard',
  title: 'Orchard Retirement Plan',
  settings,
  columns,
  codes: { plan: { MAIN: 'Main', SAVINGS: 'Savings' } },
  rates: [rates],
  layouts: join(__dirname, '../layouts'),
  formatLayout: (layout) => layout,
  reports: [events, pay],
  defaultReports: ['events', 'pay'],
  notChecked: { 'ORCHARD-011': 'Only the agency knows who has retired.' },
});
