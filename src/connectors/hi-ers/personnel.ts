import {
  defineReport,
  documentedRule,
  eachEntry,
  field,
  formatDate,
  NAME_FIELDS,
  numberOf,
  recordMaker,
  sortBy,
  SSN_FIELD,
  type RecordTypes,
  type Rule,
} from '../kit';
import { personnelEntries, type Personnel } from './personnel-entries';
import { sharedRules } from './shared-rules';

const personnelRecords = {
  transaction: {
    fields: {
      ssn: SSN_FIELD,
      ...NAME_FIELDS,
      birthDate: field.date('Birth Date', { column: 'birth_date' }),
      agency: field.text('Reporting Agency', { aliases: ['Employer'] }),
      actionCode: field.text('Action Code', { required: true }),
      effectiveDate: field.date('Effective Date'),
      terminationDate: field.date('Termination Date', { required: true, column: 'termination_date' }),
      position: field.text('Position', { column: 'position' }),
      groupCode: field.text('Group Code', { column: 'plan' }),
      classCode: field.text('Class Code', { column: 'plan' }),
      fte: field.number('FTE Percent', { column: 'fte' }),
      basePay: field.money('Base Pay', { column: 'base_pay' }),
      payRate: field.money('Pay Rate', { column: 'pay_rate' }),
      payRateCode: field.text('Pay Rate Code', { column: 'pay_basis' }),
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(personnelRecords);

/** Of one day's transactions. A termination is dated the day after, so it comes before a rehire. */
const ORDER = ['termination', 'appointment', 'return', 'change', 'leave'];

const rules: Rule<Personnel>[] = [
  ...sharedRules<Personnel>(),
  {
    ...eachEntry<Personnel>(
      'HIERS-034',
      'error',
      'Each record has 1500 characters, with its required fields filled.',
      ({ facts: { action } }, { settings }) =>
        settings.actionCodes[action] === undefined && {
          message: `The feed has no action code for this ${action}.`,
          fix: `Set settings.actionCodes.${action} to the code that ERS has mapped for the employer.`,
        },
    ),
    requires: ['last_name', 'first_name', 'hire_date'],
  },
  eachEntry<Personnel>('HIERS-035', 'error', 'No transaction is sent twice.', ({ ssn, facts }, review) => {
    if (facts.action !== 'appointment') return undefined;
    const history = review.historyOf(ssn).map((entry) => entry.facts);
    const earlier = history.filter(
      (other) => other.action === 'appointment' && other.effectiveDate < facts.effectiveDate,
    );
    const since = earlier.at(-1)?.effectiveDate;
    const ended = history.some(
      ({ action, effectiveDate: date }) =>
        action === 'termination' && date > (since ?? '') && date <= facts.effectiveDate,
    );
    const message = 'The employee has a second appointment with no termination before it.';
    const fix = 'Give the termination_date or, if the first hire date was wrong, send its pay runs again.';
    return since !== undefined && !ended && { column: 'hire_date', message, fix };
  }),
  documentedRule('HIERS-036', 'error', 'The termination date is the day after the last day worked.'),
];

export const personnel = defineReport<Personnel>({
  id: 'personnel',
  title: 'Personnel',
  every: 'pay-date',
  due: () => undefined,
  enrolls: true,
  corrections: 'restate',
  compare: ['effectiveDate', 'groupCode', 'classCode', 'basePay', 'payRate', 'fte'],
  entries: personnelEntries,
  // No record is known to take a transaction back.
  apart: ({ kind, key }) =>
    kind === 'withdrawn' ? `Payroll no longer has the ${key}. Ask ERS to remove it.` : undefined,
  files(postings, { employer, period, sequence, settings }) {
    const records = sortBy(
      postings,
      ({ ssn, facts }) => `${ssn} ${facts.effectiveDate} ${ORDER.indexOf(facts.action)}`,
    ).map((posting) => {
      const { action, effectiveDate, fte, basePay, payRate } = posting.facts;
      const values = {
        ...posting.facts,
        ssn: posting.ssn,
        agency: employer.id,
        actionCode: settings.actionCodes[action],
        terminationDate: action === 'termination' ? effectiveDate : undefined,
        fte: numberOf(fte),
        basePay: numberOf(basePay),
        payRate: numberOf(payRate),
      };
      return record('transaction', values, { postings: [posting] });
    });
    return [
      { name: `PIF_${employer.id}_${formatDate(period, 'CCYYMMDD')}_${sequence}.txt`, layout: 'personnel', records },
    ];
  },
  layouts: { personnel: personnelRecords },
  rules,
  ruleFor: { structure: 'HIERS-034' },
});
