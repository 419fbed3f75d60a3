import {
  allOf,
  defineReport,
  eachEntry,
  field,
  groupBy,
  last,
  recordMaker,
  sequenceSuffix,
  SSN_FIELD,
  type AgencyFile,
  type FileContext,
  type IsoDate,
  type NewEntry,
  type RecordTypes,
  type ReportPosting,
} from '../kit';
import { subGroupOf, TEACHER } from './codes';
import { contractEnd, contractOf, contractSalaryOf } from './salary';
import type { Line, Settings } from './settings';
import { contractRules, hasSsn, missingTerms } from './shared-rules';

interface Contracts {
  settings: Settings;
  line: Line;
  facts: { begin: IsoDate; frequency?: string };
  amount: 'salary';
}

const contractRecords = {
  contract: {
    fields: {
      ssn: SSN_FIELD,
      begin: field.date('Contract Start Date', { required: true }),
      end: field.date('Contract End Date', { required: true }),
      salary: field.money('Base Contract Salary', { required: true, column: 'contract_salary' }),
      frequency: field.text('Pay Period Frequency', { required: true, column: 'contract_frequency' }),
      contractType: field.text('Contract Type', { required: true }),
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(contractRecords);

const contractEntries = (lines: readonly Line[], settings: Settings): NewEntry<Contracts>[] =>
  [...groupBy(lines, (line) => contractOf(line, settings) ?? '')].map(([begin, own]) => ({
    key: `contract of ${begin.slice(0, 4)}`,
    facts: { begin, frequency: own.findLast((line) => line.contract_frequency)?.contract_frequency },
    amounts: { salary: own.map(contractSalaryOf).findLast((salary) => salary !== undefined) ?? 0 },
    lines: own,
  }));

/** DRS wants no duplicates, so a contract that several months name is one row, with its latest terms. */
function contractFiles(postings: readonly ReportPosting<Contracts>[], context: FileContext<Contracts>): AgencyFile[] {
  const { employer, period, sequence, settings } = context;
  const records = [...groupBy(postings, ({ ssn, key }) => `${ssn} ${key}`).values()].map((own) => {
    const { ssn, key } = last(own);
    const { facts, amounts } = last(context.historyOf(ssn).filter((entry) => entry.key === key));
    const values = { ssn, ...facts, ...amounts, end: contractEnd(facts.begin) };
    return record('contract', { ...values, contractType: settings.contractPeriod?.name }, { postings: own });
  });
  const name = `NHRS_${employer.id}_${period}_contracts${sequenceSuffix(sequence)}.csv`;
  return [{ name, layout: 'contracts', records }];
}

const { onFile, terms } = contractRules<Contracts>();

export const contracts = defineReport<Contracts>({
  id: 'contracts',
  title: 'Teacher Contracts',
  every: 'month',
  due: () => undefined,
  takes: (line) => subGroupOf(line) === TEACHER,
  corrections: 'delta',
  compare: ['frequency'],
  entries: (lines, { settings }) => contractEntries(lines, settings),
  apart: ({ paid }) => (paid ? undefined : 'The file cannot withdraw a contract. If DRS still shows it, tell NHRS.'),
  files: contractFiles,
  layouts: { contracts: contractRecords },
  rules: [
    hasSsn(),
    onFile,
    allOf(
      terms,
      eachEntry('', 'error', '', ({ amounts, facts }) => missingTerms(amounts.salary, facts.frequency)),
    ),
  ],
});
