import { defineReport, type Report } from '../kit';
import { errorRecords, readErrorFile } from './error-file';
import { salaryFiles, salaryRecords } from './salary-files';
import { salaryRules } from './salary-rules';
import { NOT_ELIGIBLE } from './settings';
import { salarySpans, type Employer, type Salary } from './spans';

const WITHDRAW =
  'The salary file cannot delete a span, so ask TRSNYC to remove this one. ' +
  "If the SSN was wrong, give it as the address file's prior SSN.";

const salaryReport = (employer: Employer, title: string, every: Report['every']): Report =>
  defineReport<Salary>({
    id: employer,
    title,
    every,
    // The manual gives no day for any data file.
    due: () => undefined,
    takes: ({ plan }) => plan !== NOT_ELIGIBLE,
    corrections: 'restate',
    entries: (lines, context) => salarySpans(lines, context, employer),
    apart: ({ kind }) => (kind === 'withdrawn' ? WITHDRAW : undefined),
    files: (postings, context) => salaryFiles(postings, context, employer),
    layouts: { [employer]: salaryRecords[employer], errors: errorRecords },
    rules: salaryRules(employer),
    ruleFor: { structure: 'NYCTRS-001', count: 'NYCTRS-003', format: 'NYCTRS-009' },
    response: (_, sent, read) => readErrorFile(sent, read('errors')),
  });

export const doe = salaryReport('doe', 'DOE Salary', 'month');

export const cuny = salaryReport('cuny', 'CUNY Salary', 'pay-date');
