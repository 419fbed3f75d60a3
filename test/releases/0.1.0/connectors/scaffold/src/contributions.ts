import {
  addMonths,
  applyRate,
  businessDayOnOrBefore,
  byEarning,
  contribution,
  dayInMonth,
  defineReport,
  last,
  matchesRate,
  NAME_FIELDS,
  notNegative,
  periodEnd,
  rateTable,
  recordMaker,
  required,
  SSN_FIELD,
  stated,
  totalOf,
  type PayLine,
  type RecordTypes,
} from 'pensionfeed/kit';

// What follows is a placeholder for what the agency's guide says: pensionable pay, records, due date and rules.

const PENSIONABLE = ['regular'];
const WITHHELD = ['member_pretax', 'member_aftertax'];

/** Add a row only for a rate that the agency has published. A feed can give the rest. */
export const contributionRates = rateTable({
  id: 'contributions',
  title: 'Contributions, as a percentage of pensionable pay',
  rule: 'SCAFFOLD-002',
  by: [],
  values: { member: 'percent' },
  rows: [],
});

const records = {
  header: { fields: { employer: { label: 'Employer', type: 'text', required: true } } },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      month: { label: 'Month', type: 'date', required: true },
      wages: { label: 'Wages', type: 'money', required: true, signed: true },
      member: { label: 'Member Contribution', type: 'money', required: true, signed: true },
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(records);

interface Contributions {
  settings: unknown;
  line: PayLine;
  facts: { lastName?: string; firstName?: string };
  amount: 'wages' | 'member';
}

export const contributions = defineReport<Contributions>({
  id: 'contributions',
  title: 'Contributions',
  every: 'month',
  due: (period) => businessDayOnOrBefore(dayInMonth(addMonths(period, 1), 10)),
  corrections: 'delta',
  money: { wages: ['wages'], contributions: ['member'] },

  // What the agency should hold for one member and month. The kit works out what it has not been told yet.
  entries(lines, context) {
    const rate = context.rate(contributionRates, 'member', periodEnd(context.period)) ?? 0;
    const dueOn = (some: readonly PayLine[]) => applyRate(totalOf(some, ...PENSIONABLE), rate);
    return [
      {
        key: 'pay',
        facts: { lastName: last(lines).last_name, firstName: last(lines).first_name },
        amounts: { wages: totalOf(lines, ...PENSIONABLE), member: contribution(lines, WITHHELD, dueOn) },
        pensionable: byEarning(lines, PENSIONABLE),
        due: { member: dueOn(lines) },
      },
    ];
  },

  files(postings, { employer, period, sequence }) {
    const children = postings.map((posting) => {
      const { ssn, facts, amounts } = posting;
      return record('detail', { ssn, month: posting.period, ...facts, ...amounts }, { postings: [posting] });
    });
    const name = `${employer.id}_${period}_${sequence}.txt`;
    return [{ name, layout: 'contributions', records: [record('header', { employer: employer.id }, { children })] }];
  },

  layouts: { contributions: records },
  rules: [
    required('SCAFFOLD-001', 'Each line has a name.', ['first_name', 'last_name']),
    stated('SCAFFOLD-002', 'error', 'The rate for the month is known.'),
    matchesRate('SCAFFOLD-003', 'What was withheld is what the rate gives.', { member: WITHHELD }),
    notNegative('SCAFFOLD-004', "A member's month is not below zero."),
  ],
});
