import { defineReport, documentedRule, field, last, recordMaker, required, SSN_FIELD, type RecordTypes } from '../kit';
import { NOT_CREDITABLE } from './codes';
import { fileName } from './formats';
import { readMatchResponse, responseRecords } from './match-response';
import { fiscalYear } from './rates';
import type { Line, Settings } from './settings';

interface Match {
  settings: Settings;
  line: Line;
  facts: { birthDate?: string; plan?: string; fiscalYear: string };
  amount: never;
}

const requestRecords = {
  request: {
    fields: {
      ssn: SSN_FIELD,
      birthDate: field.date('Birthdate', { required: true, aliases: ['Birth Date'], column: 'birth_date' }),
    },
  },
} as const satisfies RecordTypes;

const record = recordMaker(requestRecords);

const MOST_RECORDS = 100_000;

export const match = defineReport<Match>({
  id: 'match',
  title: 'Employee Match',
  every: 'month',
  due: () => undefined,
  takes: ({ plan }) => plan !== NOT_CREDITABLE,
  enrolls: true,
  corrections: 'restate',
  entries(lines) {
    // Membership can change at another employer, so the year is a fact: everyone is asked about again in the next.
    const { birth_date: birthDate, plan, pay_date } = last(lines);
    return [{ key: 'request', facts: { birthDate, plan, fiscalYear: String(fiscalYear(pay_date)) }, amounts: {} }];
  },
  // A question needs no taking back.
  skips: ({ kind }) => kind === 'withdrawn',
  files(postings, context) {
    const records = postings.map((posting) =>
      record('request', { ssn: posting.ssn, birthDate: posting.facts.birthDate }, { postings: [posting] }),
    );
    return Array.from({ length: Math.ceil(records.length / MOST_RECORDS) }, (_, index) => ({
      name: fileName('EmployeeMatch', context, index + 1),
      layout: 'match',
      records: records.slice(index * MOST_RECORDS, (index + 1) * MOST_RECORDS),
    }));
  },
  layouts: { match: requestRecords, 'match-response': responseRecords },
  rules: [
    required('CALSTRS-001', 'The SSN has 9 digits.', ['ssn']),
    required('CALSTRS-002', 'The birth date is present and real.', ['birth_date']),
    documentedRule('CALSTRS-003', 'error', 'A request has at most 100,000 records. More go in further files.'),
    documentedRule(
      'CALSTRS-004',
      'error',
      'A row of the response has 13 fields, and the third is Y or N. Others are not used.',
    ),
    documentedRule('CALSTRS-005', 'warning', 'CalSTRS has the same birth date for the SSN.'),
    documentedRule('CALSTRS-006', 'warning', 'The response has a row for each person, and only the published values.'),
  ],
  response: readMatchResponse,
});
