import type { Command } from 'commander';
import { loadFeed } from '../../feeds/feed-file';
import { extractFromDisk } from '../../mappings/disk';
import { addCounts, NO_ROWS, type Reading } from '../../mappings/read-extract';
import { columnsIn, standardCsv } from '../../mappings/standard-csv';
import { isNumeric } from '../../payroll/columns';
import { formatCents } from '../../payroll/money';
import { isHeld, totalOf } from '../../payroll/pay-line';
import { mapExtract, peopleFirst } from '../../reports/read-pay';
import { addCommand, localToday, type JsonOption } from '../command';
import { exitFor, printJson, printLines, progress, say, sayFindings } from '../output';

export function register(program: Command): void {
  addCommand(program, 'map <feed> <extract...>', 'print extracts as standard CSV, with no agency rule').action(
    async (feedFile: string, extracts: string[], { json }: JsonOption) => {
      const feed = loadFeed(feedFile);
      const { onProgress, done } = progress();
      const readings: Reading[] = [];
      for (const file of peopleFirst(
        feed,
        extracts.map((path) => extractFromDisk(path)),
      )) {
        const people = readings.findLast((reading) => reading.people.length > 0)?.people;
        readings.push(await mapExtract(feed, file, { today: localToday(), onProgress, people }).finally(done));
      }
      const rows = readings.flatMap((reading) => reading.rows).filter((row) => !isHeld(row));
      const findings = readings.flatMap((reading) => reading.findings);
      const counts = readings.map((reading) => reading.counts).reduce(addCounts, NO_ROWS);
      process.exitCode = exitFor(findings);

      if (json) {
        const summed = columnsIn(rows, feed.columns).filter(
          (c) => c !== 'pay_rate' && isNumeric(feed.columns[c]?.kind ?? 'text'),
        );
        const totals = Object.fromEntries(summed.map((column) => [column, formatCents(totalOf(rows, column))]));
        return printJson({ rows: rows.length, totals, findings, counts });
      }
      if (rows.length > 0) await printLines(standardCsv(rows, feed.columns));
      sayFindings(findings);
      const skipped = Object.entries(counts.skipped).map(([reason, count]) => ` + ${count} ${reason}`);
      say(`Rows read: ${counts.read} = ${counts.used} used + ${counts.held} held${skipped.join('')}.`);
    },
  );
}
