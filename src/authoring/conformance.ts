import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { AgencyFile, Report } from '../connectors/kit';
import { checkLayout } from '../connectors/layout-check';
import { memberIdOf } from '../connectors/registry';
import { layoutOn, type Feed } from '../feeds/feed';
import { loadFeed } from '../feeds/feed-file';
import { readRecords } from '../layouts/read';
import { descendants } from '../layouts/records';
import { writeField } from '../layouts/write-field';
import { extractFromDisk } from '../mappings/disk';
import { extractFromBytes } from '../mappings/extract-file';
import { mappingSchema } from '../mappings/mapping';
import { standardCsv } from '../mappings/standard-csv';
import { columnsOfKind } from '../payroll/columns';
import { balanceId, isZero, toldBalances, type Posting } from '../payroll/difference';
import { isError } from '../payroll/finding';
import { groupBy, last, unique } from '../payroll/lists';
import { memberColumns } from '../payroll/member-changes';
import { cellOf, setCell, type Row } from '../payroll/pay-line';
import { periodEnd } from '../payroll/periods';
import { build, type BuildOptions, type BuildResult } from '../reports/build';
import { tellHistory } from '../reports/history';
import { mapExtract, readPay } from '../reports/read-pay';
import { isCumulative } from '../reports/scope';
import { ToldByReport } from '../reports/told';

const today = '2100-01-01';

interface Example {
  /** The example's feed, reading standard columns. */
  feed: Feed;
  rows: Row[];
}

const idOf = (feed: Feed, row: Row) => cellOf(row, memberIdOf(feed.connector));

const extractOf = (feed: Feed, rows: readonly Row[]) =>
  extractFromBytes('extract.csv', [...standardCsv(rows, feed.columns)].join('\n'));

const buildRows = (feed: Feed, rows: readonly Row[], more: Partial<BuildOptions> = {}): Promise<BuildResult> =>
  build(feed, { extracts: [extractOf(feed, rows)], today, ...more });

function assertReady(result: BuildResult): BuildResult {
  assert.deepEqual(result.findings.filter(isError), []);
  return result;
}

const readBack = (feed: Feed, { reports }: BuildResult) =>
  reports.flatMap(({ files, period }) =>
    files.map((file) => {
      const layout = layoutOn(feed, file.layout, periodEnd(period));
      return { file, layout, ...readRecords(layout, file.bytes) };
    }),
  );

const textOf = ({ files }: BuildResult): string => files.map(({ bytes }) => bytes.toString().toLowerCase()).join('');

const withName = (rows: readonly Row[], last_name: string): Row[] => rows.map((row) => ({ ...row, last_name }));

const writesNames = async ({ feed, rows }: Example): Promise<boolean> =>
  textOf(await buildRows(feed, withName(rows, 'Quixote'))).includes('quixote');

function standing(report: Report, postings: readonly Posting[]) {
  const balances = toldBalances(postings, report.corrections).filter(({ amounts }) => !isZero(amounts));
  return Object.fromEntries(
    balances.map((balance) => [
      balanceId(balance, report.corrections),
      Object.fromEntries(Object.entries(balance.amounts).filter(([, amount]) => amount !== 0)),
    ]),
  );
}

const CHECKS: Record<string, (example: Example) => Promise<void> | void> = {
  'has layouts with no gap, overlap or unbound field'({ feed }) {
    for (const { layouts } of feed.connector.reports) {
      for (const [id, types] of Object.entries(layouts)) {
        const editions = feed.layouts.builtIn.filter((layout) => layout.id === id);
        assert.ok(editions.length > 0, `There is no layout file for ${id}.`);
        for (const layout of editions) assert.deepEqual(checkLayout(layout, types).filter(isError), []);
      }
    }
  },

  async 'builds a file for each report of its example'({ feed, rows }) {
    const { files } = assertReady(await buildRows(feed, rows));
    assert.deepEqual(
      unique(files.map(({ report }) => report)),
      feed.reports.map(({ id }) => id),
    );
  },

  async 'reads back what it wrote, with exact record lengths and totals'({ feed, rows }) {
    const emitted: AgencyFile[] = [];
    const reports = feed.reports.map((report): Report => ({
      ...report,
      // In parts, `files` gives each file once a part. Another check shows that parts give the same bytes.
      membersAtOnce: undefined,
      files(postings, context) {
        const files = report.files(postings, context);
        emitted.push(...files);
        return files;
      },
    }));
    readBack(feed, assertReady(await buildRows({ ...feed, reports }, rows))).forEach(
      ({ layout, records, problems }, index) => {
        assert.deepEqual(problems, []);
        const written = [...descendants(emitted[index]?.records)];
        for (const spec of layout.records) {
          const [sent, read] = [written.filter(({ type }) => type === spec.of), records.filter((r) => r.spec === spec)];
          assert.equal(read.length, sent.length, `${layout.id} read back another number of ${spec.name} records.`);
          for (const field of spec.fields) {
            const { field: name } = field;
            if (name === undefined || !sent.every(({ values }) => name in values)) continue;
            const texts = (list: typeof sent) =>
              list.map(({ values }) => writeField(values[name], field, layout, () => undefined).trim());
            assert.deepEqual(texts(read), texts(sent), `${layout.id} read back another ${field.name}.`);
          }
        }
      },
    );
  },

  async 'notices a record that was taken out of a file with totals'({ feed, rows }) {
    for (const { file, layout, records } of readBack(feed, await buildRows(feed, rows))) {
      const counted = layout.records.flatMap(({ fields }) => fields.flatMap(({ count }) => count ?? []));
      const victim = records.find(({ type }) => counted.includes(type));
      if (!victim) continue;
      const lines = file.bytes
        .toString()
        .split('\n')
        .toSpliced(victim.line - 1, 1);
      assert.notDeepEqual(readRecords(layout, Buffer.from(lines.join('\n'))).problems, []);
    }
  },

  async 'gives the same bytes in any row order'({ feed, rows }) {
    const hashes = async (order: Row[]) =>
      (await buildRows(feed, order)).files.map(({ name, sha256 }) => [name, sha256]);
    assert.deepEqual(await hashes(rows.toReversed()), await hashes(rows));
    assert.deepEqual(await hashes([...rows.slice(1), ...rows.slice(0, 1)]), await hashes(rows));
  },

  async 'gives the same bytes in parts as whole, if it may be worked out in parts'({ feed, rows }) {
    async function hashes(size: number | undefined) {
      const reports = feed.reports.map((report) => ({ ...report, membersAtOnce: report.membersAtOnce && size }));
      return (await buildRows({ ...feed, reports }, rows)).files.map(({ name, sha256 }) => [name, sha256]);
    }
    assert.deepEqual(await hashes(1), await hashes(undefined));
  },

  async 'never cuts a value to fit'(example) {
    const { feed, rows } = example;
    const name = 'w'.repeat(300);
    const long = await buildRows(feed, withName(rows, name));
    assert.ok(long.status === 'held' || textOf(long).includes(name) || !(await writesNames(example)));
    const large = await buildRows(feed, rows.map((row) => ({ ...row, regular: 999_999_999_999_99 })).slice(0, 1));
    if (large.status === 'ready')
      assert.deepEqual(
        readBack(feed, large).flatMap(({ problems }) => problems),
        [],
      );
  },

  async 'sends accented names in the characters that the agency takes'(example) {
    const { feed, rows } = example;
    const accented = assertReady(await buildRows(feed, withName(rows, 'Muñoz-Čech')));
    assert.deepEqual(
      readBack(feed, accented).flatMap(({ problems }) => problems),
      [],
    );
    if (!(await writesNames(example))) return;
    const respelled =
      textOf(accented).includes('munoz-cech') && accented.findings.some(({ rule }) => rule === 'LAYOUT-008');
    assert.ok(respelled || textOf(accented).includes('muñoz-čech'));
    const other = await buildRows(feed, withName(rows, '李'));
    assert.ok(other.status === 'held' || textOf(other).includes('李'));
  },

  async 'reports nobody for a period with no pay'({ feed, rows }) {
    const result = assertReady(await buildRows({ ...feed, nilReports: true }, rows, { period: '2000-01' }));
    assert.deepEqual(
      result.files.filter(({ records }) => records > 0),
      [],
    );
  },

  async 'sends nothing when nothing changed'({ feed, rows }) {
    assert.deepEqual(assertReady(await buildRows(feed, rows, { previous: [extractOf(feed, rows)] })).files, []);
  },

  async 'sends corrections that add up to what was paid'({ feed, rows: given }) {
    // With no withholding in the extract, a change of pay keeps to the rates.
    const blanks = Object.fromEntries(
      [...columnsOfKind(feed.columns, 'contribution'), 'gross'].map((name) => [name, undefined]),
    );
    const rows = given.map((row): Row => ({ ...row, ...blanks }));
    const [raised, lowered, dropped] = unique(
      rows.filter(({ regular = 0 }) => regular > 10_00).map((row) => idOf(feed, row)),
    );
    assert.ok(dropped !== undefined, 'The example needs three members with regular pay.');
    const change = (row: Row): number =>
      !row.regular ? 0 : idOf(feed, row) === raised ? 7_77 : idOf(feed, row) === lowered ? -3_33 : 0;
    const corrected = rows
      .filter((row) => idOf(feed, row) !== dropped)
      .map((row) => ({ ...row, regular: (row.regular ?? 0) + change(row) }));
    // A report of deductions alone has nothing to correct without them.
    const lackingOne = given.filter((row) => idOf(feed, row) !== raised);

    for (const [before, after] of [
      [rows, corrected],
      [corrected, rows],
      [given, lackingOne],
      [lackingOne, given],
    ] as const) {
      const result = assertReady(await buildRows(feed, after, { previous: [extractOf(feed, before)], approve: true }));
      assert.deepEqual(
        readBack(feed, result).flatMap(({ problems }) => problems),
        [],
      );
      for (const report of feed.reports.filter((each) => !isCumulative(each))) {
        const reported = async (some: readonly Row[]) => {
          const [{ runs }, told] = [await readPay(feed, extractOf(feed, some), { today }), new ToldByReport()];
          tellHistory({ feed, runs, agencyFacts: new Map(), today }, told);
          return told.of(report.id).postings;
        };
        const sent = result.reports
          .filter((prepared) => prepared.report === report.id)
          .flatMap(({ postings }) => postings);
        assert.deepEqual(
          standing(report, [...(await reported(before)), ...sent]),
          standing(report, await reported(after)),
        );
      }
    }
  },

  async 'enrolls from an HR file, which has no pay'({ feed, rows }) {
    const described = new Set(['source', 'row', ...memberColumns(feed.columns)]);
    const people = [...groupBy(rows, (row) => idOf(feed, row)).values()].map(
      (own) => Object.fromEntries(Object.entries(last(own)).filter(([name]) => described.has(name))) as Row,
    );
    const { files } = assertReady(await buildRows(feed, people, { today: last(rows).pay_date ?? today }));
    const enrolling = feed.reports.filter(({ enrolls }) => enrolls).map(({ id }) => id);
    assert.deepEqual(unique(files.map(({ report }) => report)), enrolling);
  },

  async 'puts no SSN or name in a finding'({ feed, rows }) {
    const [ssn, last_name] = ['078051120', 'Zyxwvutsrqp'];
    const memberId = memberIdOf(feed.connector);
    const spoilable = Object.keys(feed.columns).filter((name) => name !== memberId && rows.some((row) => name in row));
    let found = 0;
    for (const column of spoilable) {
      const spoiled = rows.map((row, index) => (index === 0 ? { ...row, [memberId]: ssn, last_name } : { ...row }));
      for (const row of spoiled.slice(0, 1)) setCell(row, column, ssn);
      const { findings } = await buildRows(feed, spoiled);
      found += findings.length;
      assert.doesNotMatch(
        JSON.stringify(findings),
        new RegExp(`078-?05-?1120|${last_name}`, 'i'),
        `Spoiling ${column}`,
      );
    }
    assert.ok(found > 0);
  },
};

/**
 * Gives a connector the standard tests. `folder` holds a `feed.yaml` and an `extract.csv` with at least three members
 * and one period; `test` is jest's, vitest's or that of node:test.
 */
export function conformance(folder: string, test: (name: string, run: () => Promise<void>) => unknown): void {
  for (const [name, check] of Object.entries(CHECKS)) {
    test(name, async () => {
      const feed = loadFeed(join(folder, 'feed.yaml'));
      const { rows, findings } = await mapExtract(feed, extractFromDisk(join(folder, 'extract.csv')), { today });
      assert.deepEqual(findings.filter(isError), []);
      await check({ feed: { ...feed, mapping: mappingSchema(feed.columns).parse({}) }, rows });
    });
  }
}
