import { listed, required, type ReportTypes, type Rule } from '../kit';
import { subGroupOf, TEACHER } from './codes';
import type { Line, Settings } from './settings';

/** What the monthly batch and the contract file both ask of a teacher's row. */
export function contractRules<T extends ReportTypes & { line: Line; settings: Settings }>() {
  const onFile: Rule<T> = {
    id: 'NHRS-080',
    severity: 'error',
    says: "A teacher's pay has a contract, with the dates of the period on file at NHRS.",
    line(line, { settings: { contractPeriod } }) {
      if (subGroupOf(line) !== TEACHER) return false;
      if (!contractPeriod) {
        const fix =
          'Copy it from the Schedules screen to settings.contractPeriod, as { name: July - June, begins: 07-01 }.';
        return { once: true, message: 'The feed does not give the teacher contract period.', fix };
      }
      const message = `A contract period begins on ${contractPeriod.begins}, whatever the first day of work.`;
      const fits = line.contract_start?.endsWith(contractPeriod.begins) ?? true;
      return !fits && { column: 'contract_start', message, fix: 'Correct the date, or leave it blank.' };
    },
  };
  const terms = listed<T>('NHRS-082', 'A contract has a salary above zero and a known frequency.', {
    contract_frequency: 'frequency',
  });
  return { onFile, terms };
}

export const hasSsn = <T extends ReportTypes>(): Rule<T> =>
  required('NHRS-020', 'The SSN has 9 digits, and is listed once.', ['ssn']);

export function missingTerms(salary: number | undefined, frequency: string | undefined) {
  const fix = 'Fill it in from the contract.';
  return [
    ...((salary ?? 0) > 0
      ? []
      : [{ column: 'contract_salary', message: 'The contract has no salary above zero.', fix }]),
    ...(frequency ? [] : [{ column: 'contract_frequency', message: 'The contract has no pay frequency.', fix }]),
  ];
}
