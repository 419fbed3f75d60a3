import { once } from 'node:events';
import { isError, placeOf, type Finding } from '../payroll/finding';
import { groupBy, plural } from '../payroll/lists';

export const EXIT = { done: 0, held: 1, failed: 2 } as const;

const FINDINGS_PER_RULE = 20;

/** Text from a file must not be able to move the cursor or recolour the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\ufffd');

/** Data, on standard output. */
export const print = (text = ''): void => void process.stdout.write(`${printable(text)}\n`);

/** Progress and findings, on standard error. */
export const say = (text = ''): void => void process.stderr.write(`${printable(text)}\n`);

export const printJson = (data: unknown): void => void process.stdout.write(`${JSON.stringify(data, null, 2)}\n`);

/** Prints millions of lines without holding them all. */
export async function printLines(lines: Iterable<string>): Promise<void> {
  let batch: string[] = [];
  for (const line of lines) {
    if (batch.push(line) < 2000) continue;
    print(batch.join('\n'));
    batch = [];
    if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
  }
  if (batch.length > 0) print(batch.join('\n'));
}

type Cell = string | number | undefined | null;

/** Columns that hold only amounts and counts are aligned right. */
export function table(headings: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const texts = [headings, ...rows].map((row) => row.map((cell) => String(cell ?? '')));
  const columns = headings.map((_, at) => ({
    width: texts.reduce((width, row) => Math.max(width, row[at]?.length ?? 0), 0),
    right:
      rows.some((row) => row[at] ?? false) &&
      rows.every((row) => typeof row[at] === 'number' || /^(-?[\d,]+\.\d\d)?$/.test(row[at] ?? '')),
  }));
  const line = (row: string[]): string =>
    columns
      .map(({ width, right }, at) => (right ? (row[at] ?? '').padStart(width) : (row[at] ?? '').padEnd(width)))
      .join('  ');
  return texts.map((row) => line(row).trimEnd()).join('\n');
}

export function describeFindings(findings: readonly Finding[]): string {
  const byRule = groupBy(findings, ({ rule }) => rule);
  const shown = new Set([...byRule.values()].flatMap((same) => same.slice(0, FINDINGS_PER_RULE)));
  const lines = findings
    .filter((finding) => shown.has(finding))
    .map((finding) => {
      const { severity, rule, message, fix, waived } = finding;
      const next = waived ? `Waived by ${waived.by} until ${waived.until}: ${waived.reason}` : `Fix: ${fix}`;
      return `${severity} ${rule}  ${placeOf(finding)}`.trimEnd() + `\n  ${message}\n  ${next}`;
    });
  for (const [rule, { length }] of byRule) {
    if (length > FINDINGS_PER_RULE)
      lines.push(`... and ${length - FINDINGS_PER_RULE} more of ${rule}; --json lists them all.`);
  }
  const errors = findings.filter(isError).length;
  return [...lines, `${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}.`].join('\n');
}

export function sayFindings(findings: readonly Finding[]): void {
  if (findings.length > 0) say(describeFindings(findings));
}

export const exitFor = (findings: readonly Finding[]): number => (findings.some(isError) ? EXIT.held : EXIT.done);

/** Shows a row count that rewrites itself, on a terminal only. */
export function progress(): { onProgress: (file: string, rows: number) => void; done: () => void } {
  let shown = false;
  return {
    onProgress(file, rows) {
      if (!process.stderr.isTTY || rows < 20_000) return;
      shown = true;
      process.stderr.write(`\r\x1b[K${printable(file)}: ${plural(rows, 'row')}`);
    },
    done() {
      if (shown) process.stderr.write('\r\x1b[K');
    },
  };
}
