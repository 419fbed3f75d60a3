import {
  addDays,
  amountOf,
  BOTH_SHARES,
  defineReport,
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
import { encoEntries, type Enco } from './entries';
import { rulesFor } from './rules';
import { employerCodeOf, groupOf, type Line, type Settings } from './settings';

const amount = { type: 'money', required: true, signed: true } as const;

const records = {
  header: {
    aliases: ['footer'],
    fields: {
      employerCode: { label: 'Employer Code', type: 'text', required: true },
      system: { label: 'Report Type', type: 'text', required: true },
      reportDate: { label: 'Report Date', type: 'date', required: true },
      createdOn: { label: 'File Creation Date', type: 'date' },
    },
  },
  detail: {
    within: 'header',
    fields: {
      ssn: SSN_FIELD,
      ...PERSON_FIELDS,
      cprbId: { label: 'CPRB ID', type: 'text', column: 'cprb_id' },
      group: { label: 'Contribution Group', type: 'text', required: true, column: 'plan' },
      jobPosition: { label: 'Job Position', type: 'text', column: 'job_position' },
      positionStatus: { label: 'Position Status', type: 'text', column: 'position_status' },
      contractLength: { label: 'Contract Length', type: 'text', column: 'contract_length' },
      begin: { label: 'Employment Begin Date', type: 'date', required: true, column: 'hire_date' },
      end: { label: 'Employment End Date', type: 'date', required: true, column: 'termination_date' },
      endReason: { label: 'Employment End Reason', type: 'text', column: 'termination_reason' },
      periodEnd: { label: 'Pay Period End Date', type: 'date', required: true, column: 'period_end' },
      reason: { label: 'Payment Reason', type: 'text', column: 'payment_reason' },
      salary: { ...amount, label: 'Salary' },
      member: { ...amount, label: 'Employee Contribution' },
      employer: { ...amount, label: 'Employer Contribution' },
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
    money: { wages: ['salary'], contributions: ['member', 'employer'] },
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
