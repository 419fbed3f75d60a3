import type { Command } from 'commander';
import { explainLine, type Explanation } from '../../operations/explain';
import { print, printJson, table } from '../output';
import { amount } from '../print-status';
import { addOperation, wholeNumber, withSession, withSubmission, type SessionOptions } from '../session';

function printExplanation({ file, line, memberIdName, records }: Explanation): void {
  for (const { ssn, employeeId, period, key, kind, fate, explanation, rows, rates, amounts, earlier } of records) {
    print(`Line ${line} of ${file}: ${kind}, ${fate}.`);
    print(`${employeeId === undefined ? '' : `Employee ${employeeId}, `}${memberIdName} ${ssn}, ${period}, ${key}.`);
    if (explanation) print(explanation);
    const figures = amounts.map((row) => [row.amount, ...[row.paid, row.told, row.sent].map(amount)]);
    if (figures.length > 0) print(`\n${table(['', 'Payroll paid', 'Told before', 'This record'], figures)}`);
    print(
      `\nFrom: ${rows.map(({ file: name, row }) => `${name} row ${row}`).join(', ') || 'no row, since payroll no longer has it'}`,
    );
    if (rates.length > 0) print(`Rates: ${rates.join('; ')}`);
    for (const each of earlier) {
      const where = each.file === undefined ? 'loaded or in no file' : `line ${each.line ?? ''} of ${each.file}`;
      print(`Earlier: submission ${each.submission}, ${where} (${each.kind}, ${each.fate})`);
    }
  }
}

export function register(program: Command): void {
  withSubmission(addOperation(program, 'explain', 'trace a line of a file to its rows, rates and earlier submissions'))
    .requiredOption('--line <number>', 'the line of the file', wholeNumber)
    .option('--file <name>', "which of the submission's files (default: the first)")
    .action(async (id: number, options: SessionOptions & { line: number; file?: string }) => {
      const explanation = await withSession(options, (session) => explainLine(session, id, options.line, options.file));
      (options.json ? printJson : printExplanation)(explanation);
    });
}
