import {
  addDays,
  amountOf,
  BOTH_SHARES,
  bothShares,
  defineReport,
  EXCLUDED,
  field,
  formatDate,
  lastDayOf,
  monthOf,
  PERSON_FIELDS,
  recordMaker,
  sortBy,
  SSN_FIELD,
  type FileContext,
  type RecordTypes,
  type Report,
} from '../kit';
import { NOT_A_MEMBER, type System } from './codes';
import type { Enco } from './enco-types';
import { encoEntries } from './entries';
import { rulesFor } from './rules';
import { employerCodeOf, groupOf, type Line, type Settings } from './settings';

const records = {
  header: {
    aliases: ['footer'],
    fields: {
      employerCode: field.text('Employer Code', { required: true }),
      system: field.text('Report Type', { required: true }),
      reportDate: field.date('Report Date', { required: true }),
      createdOn: field.date('File Creation Date'),
    },
  },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...PERSON_FIELDS,
      cprbId: field.text('CPRB ID', { column: 'cprb_id' }),
      group: field.text('Contribution Group', { required: true, column: 'plan' }),
      jobPosition: field.text('Job Position', { column: 'job_position' }),
      positionStatus: field.text('Position Status', { column: 'position_status' }),
      contractLength: field.text('Contract Length', { column: 'contract_length' }),
      begin: field.date('Employment Begin Date', { required: true, column: 'hire_date' }),
      end: field.date('Employment End Date', { required: true, column: 'termination_date' }),
      endReason: field.text('Employment End Reason', { column: 'termination_reason' }),
      periodEnd: field.date('Pay Period End Date', { required: true, column: 'period_end' }),
      reason: field.text('Payment Reason', { column: 'payment_reason' }),
      salary: field.amount('Salary'),
      member: field.amount('Employee Contribution'),
      employer: field.amount('Employer Contribution'),
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(records);

/** The day, the first number that is free on it, and the reporting employer. */
function fileName(context: FileContext<Enco>, serial = 1): string {
  const day = formatDate(context.today, 'YYYYMMDD');
  const name = `${day}${String(serial).padStart(3, '0')}${context.employer.id.slice(-5)}.txt`;
  return context.nameIsTaken(name) ? fileName(context, serial + 1) : name;
}

/** A row that may be a member's and is in no known system goes to every report, so that it cannot drop out unseen. */
function belongsIn(system: System, line: Line, settings: Settings): boolean {
  if (line.plan === NOT_A_MEMBER)
    return Object.values(BOTH_SHARES)
      .flat()
      .some((column) => amountOf(line, column) !== 0);
  return (groupOf(line.plan, settings).system ?? system) === system;
}

/** One system's Enrollment and Contribution report. */
export const encoReport = (system: System): Report =>
  defineReport<Enco>({
    id: system,
    title: system.toUpperCase(),
    every: 'pay-date',
    due: (period) => addDays(system === 'tdc' ? period : lastDayOf(monthOf(period)), 15),
    stamped: true,
    takes: (line, { settings }) => belongsIn(system, line, settings),
    corrections: 'delta',
    compare: ['end'],
    money: {
      wages: ['salary'],
      contributions: ['member', 'employer'],
      excludes: (earning, { plan }, { settings }) =>
        plan === NOT_A_MEMBER ? EXCLUDED.notAMember : settings.earnings[earning] === 'excluded' && EXCLUDED.bySettings,
      withheld: bothShares<Enco>({ per: ({ plan }) => plan }),
    },
    entries: encoEntries,
    files(postings, context) {
      const { employer, period, settings, today } = context;
      const inOrder = sortBy(postings, ({ ssn, facts, key }) => `${ssn} ${facts.begin} ${facts.periodEnd} ${key}`);
      const children = inOrder.map((posting) => {
        const { ssn, facts, amounts } = posting;
        return record('detail', { ssn, ...facts, ...amounts }, { postings: [posting] });
      });
      const employerCode = employerCodeOf(system, settings, employer.id);
      const header = { employerCode, system: system.toUpperCase(), reportDate: period, createdOn: today };
      return [{ name: fileName(context), layout: 'enco', records: [record('header', header, { children })] }];
    },
    layouts: { enco: records },
    rules: rulesFor(system),
  });
