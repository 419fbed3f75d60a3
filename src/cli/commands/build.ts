import { existsSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { loadFeed } from '../../feeds/feed-file';
import { extractFromDisk } from '../../mappings/disk';
import { plural, unique } from '../../payroll/lists';
import { groupThousands } from '../../payroll/money';
import { STANDS, type Stands } from '../../payroll/repeats';
import { build, type BuildResult } from '../../reports/build';
import { reconciliationPage } from '../../reports/reconciliation-page';
import { addCommand, collect, localToday, type JsonOption } from '../command';
import { exitFor, print, printJson, progress, say, sayFindings, table } from '../output';
import { writePrivate } from '../write-out';

interface Options extends JsonOption {
  out: string;
  report?: string;
  period?: string;
  previous?: string[];
  response?: string[];
  approve?: boolean;
  stands?: Stands;
}

const PAGE = 'reconciliation.html';

/** What an earlier build may have left in the folder, which a clerk could take for this one's files. */
function leftOverIn(out: string, { files }: BuildResult, inputs: readonly string[]): string[] {
  if (!existsSync(join(out, PAGE))) return [];
  const known = new Set([PAGE, ...files.map(({ name }) => name)].map((name) => resolve(out, name)));
  for (const path of inputs) known.add(resolve(path));
  return readdirSync(out, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !/^\.|\.ya?ml$/.test(entry.name) && !known.has(resolve(out, entry.name)))
    .map(({ name }) => name)
    .sort();
}

function toJson({ status, files, totals, findings, rows, reports }: BuildResult) {
  return {
    status,
    files: files.map(({ name, report, records, sha256, evidence }) => ({ name, report, records, sha256, evidence })),
    totals,
    findings,
    rows,
    reports: reports.map(({ report, period, dueDate, reconciliation, postings }) => ({
      report,
      period,
      dueDate,
      reconciliation,
      explanations: postings.flatMap(({ file, lines, explanation, apart }) =>
        explanation === undefined ? [] : [{ file, line: lines[0], explanation, apart }],
      ),
    })),
  };
}

function printSummary({ files, reports }: BuildResult, out: string): void {
  const tasks = unique(reports.flatMap(({ postings }) => postings.flatMap(({ apart }) => apart ?? [])));
  if (tasks.length > 0) print(`By hand, as reconciliation.html lists:\n${tasks.map((task) => `  ${task}\n`).join('')}`);
  if (files.length === 0) {
    return print(
      tasks.length > 0
        ? 'There is no file to send.'
        : 'Nothing to send: the agency has all that these extracts hold for the period.',
    );
  }
  print(
    table(
      ['File', 'Records', 'Layout'],
      files.map((file) => [join(out, file.name), file.records, file.evidence]),
    ),
  );
  print();
  const rows = reports.map(({ report, period, dueDate, reconciliation: { totals, payment } }) => [
    report,
    period,
    totals.members,
    ...[totals.gross, totals.pensionable, payment.toPay].map(groupThousands),
    dueDate,
  ]);
  print(table(['Report', 'Period', 'Members', 'Gross', 'Pensionable', 'To pay', 'Due'], rows));
}

export function register(program: Command): void {
  addCommand(program, 'build <feed> <extract...>', "check extracts and write the agency's files")
    .requiredOption('--out <dir>', 'where the files and reconciliation.html go')
    .option('--report <id>', "only this one of the feed's reports")
    .option('--period <period>', 'YYYY-MM or a pay date (default: the latest in the extracts)')
    .option('--previous <extract>', 'an extract that the agency has accepted; may be repeated', collect)
    .option('--response <file>', "the agency's answer to a member look-up; may be repeated", collect)
    .option('--approve', 'take a resent pay run that lost over a tenth of its people or pay')
    .addOption(new Option('--stands <which>', 'which check stands, where the same pay comes twice').choices(STANDS))
    .action(async (feedFile: string, extracts: string[], options: Options) => {
      const feed = loadFeed(feedFile);
      const paths = new Set([...extracts, ...(options.previous ?? [])]);
      // Findings name a file by its last part, unless two files share that.
      const isShared = (path: string) =>
        [...paths].some((other) => other !== path && basename(other) === basename(path));
      const open = (list: string[] = []) =>
        list.map((path) => extractFromDisk(path, isShared(path) ? path : undefined));
      const { onProgress, done } = progress();
      const result = await build(feed, {
        ...options,
        extracts: open(extracts),
        previous: open(options.previous),
        responses: open(options.response),
        today: localToday(),
        explainedOnly: true,
        onProgress,
      }).finally(done);

      const leftOver = leftOverIn(options.out, result, [feedFile, ...paths, ...(options.response ?? [])]);
      for (const { name, bytes } of result.files) writePrivate(join(options.out, name), bytes);
      const page = join(options.out, PAGE);
      writePrivate(page, reconciliationPage(feed, result));
      process.exitCode = exitFor(result.findings);
      if (options.json) return printJson({ ...toJson(result), leftOver });
      sayFindings(result.findings);
      if (result.status === 'ready') printSummary(result, options.out);
      say(`${result.status === 'held' ? 'Held: no agency file was written. ' : ''}The reconciliation is in ${page}.`);
      if (leftOver.length > 0) {
        say(
          `Warning: ${options.out} holds ${plural(leftOver.length, 'file')} that this build did not write. Do not send an earlier build's by mistake:\n  ${leftOver.join('\n  ')}`,
        );
      }
    });
}
