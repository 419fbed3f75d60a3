// Reads the files that `build` is given, where the hub would read its ledger.
import { createHash } from 'node:crypto';
import type { Feed } from '../feeds/feed';
import { allBytes, type ExtractFile } from '../mappings/extract-file';
import { LIMITS } from '../mappings/limits';
import { addCounts, NO_ROWS } from '../mappings/read-extract';
import { toFinding } from '../mappings/rules';
import type { IsoDate } from '../payroll/dates';
import type { Facts } from '../payroll/difference';
import type { Finding } from '../payroll/finding';
import { sourcesOf } from '../payroll/pay-line';
import { MEMBER_RUN, type PayRun } from '../payroll/pay-runs';
import { Refusal } from '../payroll/refusal';
import { afterResend, peopleFirst, readPay, type ReadPayOptions } from './read-pay';
import { paydaysOf } from './report-periods';

async function contentHash(file: ExtractFile): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of file.open()) hash.update(chunk);
  return hash.digest('hex');
}

/** Reads extracts in turn, as resends onto the pay runs that stand. */
export async function readExtracts(feed: Feed, files: readonly ExtractFile[], onto: PayRun[], options: ReadPayOptions) {
  const read = { runs: onto, sent: [] as PayRun[], findings: [] as Finding[], counts: NO_ROWS, people: options.people };
  const seen = new Set<string>();
  let arrivals = Math.max(0, ...onto.map(({ lines }) => lines.at(-1)?.source.arrival ?? 0));
  for (const file of peopleFirst(feed, files)) {
    const hash = files.length > 1 && file.size <= LIMITS.fileBytes ? await contentHash(file) : file.name;
    if (seen.has(hash) && !Object.values(feed.mapping.columns).some((spec) => spec?.fileName)) {
      const flaw = {
        rule: 'EXTRACT-013',
        message: 'An earlier file has the same bytes.',
        fix: 'Name it once.',
      } as const;
      read.findings.push(toFinding(flaw, { file: file.name }));
      continue;
    }
    seen.add(hash);
    const reading = await readPay(feed, file, { ...options, people: read.people });
    for (const source of sourcesOf(reading.rows)) source.arrival = ++arrivals;
    if (reading.people.length > 0) read.people = reading.people;
    read.runs = afterResend(feed, read.runs, reading.runs);
    read.sent.push(...reading.runs);
    read.counts = addCounts(read.counts, reading.counts);
    // What is wrong with a row that has a pay run comes with the report of its period.
    if (reading.unreadable) read.findings.push(...reading.findings);
  }
  return read;
}

export async function readResponses(feed: Feed, responses: readonly ExtractFile[], today: IsoDate) {
  const facts = new Map<string, Facts>();
  const remarks: Finding[] = [];
  for (const file of responses) {
    const bytes = await allBytes(file, LIMITS.fileBytes, 'The response');
    const { readResponse } = await import('./responses.js');
    const response = feed.connector.reports
      .map((report) => readResponse(feed, report, bytes, [], today))
      .find((read) => read?.facts?.length);
    if (!response) throw new Refusal(`${file.name} is no response about members that ${feed.connector.id} reads.`);
    for (const { ssn, values } of response.facts ?? []) facts.set(ssn, { ...facts.get(ssn), ...values });
    for (const { rule, line: row, message } of response.remarks) {
      remarks.push({
        rule,
        severity: 'warning',
        file: file.name,
        row,
        message,
        fix: 'Check this row of the response.',
      });
    }
  }
  return { agencyFacts: facts, remarks };
}

/** A file with no pay date is dated today. One that was reported belongs with the pay that was, and not after newer pay. */
export function asOfLastPay(runs: readonly PayRun[]): PayRun[] {
  const paid = paydaysOf(runs).sort().at(-1);
  return runs.map((run) =>
    run.name === MEMBER_RUN && paid !== undefined && paid < run.payDate
      ? { ...run, payDate: paid, lines: run.lines.map((line) => ({ ...line, pay_date: paid })) }
      : run,
  );
}
