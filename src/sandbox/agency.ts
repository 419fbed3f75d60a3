import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { memberIdOf } from '../connectors/registry';
import type { Feed } from '../feeds/feed';
import { receiptPath, type Receipt } from '../filing/verdicts/receipt';
import { placeOf } from '../payroll/finding';
import { messageOf } from '../payroll/refusal';
import { sha256 } from '../payroll/sha256';
import { inspectFile } from '../reports/inspect';
import { startSftpServer, type SftpServer, type SftpServerOptions } from './sftp-server';

/** Which connector, and which layouts, a folder's files are judged by. */
type Standard = Pick<Feed, 'connector' | 'layouts'>;

export interface Agency extends SftpServer {
  /** SSNs that it has on no roll. A file with one is rejected. */
  strangers: Set<string>;
  /** Rejects only the strangers' lines, as some agencies do. */
  acceptsInPart: boolean;
}

/** Parses a file and checks its fields, counts and totals. */
export function judge(
  name: string,
  bytes: Buffer,
  { connector, layouts }: Standard,
  agency: Pick<Agency, 'strangers' | 'acceptsInPart'>,
): Receipt {
  const { records, findings } = inspectFile(name, bytes, connector, [...layouts.own, ...layouts.builtIn]);
  const reason = findings
    .slice(0, 5)
    .map((finding) => `${placeOf(finding)}: ${finding.message}`)
    .join(' ');
  if (reason) return { verdict: 'rejected', reason };
  const lines = records
    .filter(({ values }) => agency.strangers.has(String(values[memberIdOf(connector)] ?? values.ssn)))
    .map(({ line }) => line);
  if (lines.length === 0) return { verdict: 'accepted' };
  const unknown = { verdict: 'rejected', reason: `No member has the SSN on line ${lines.join(', ')}.` } as const;
  return agency.acceptsInPart ? { ...unknown, lines } : unknown;
}

/**
 * A stand-in for an agency's SFTP server, with a folder for each feed. It takes each file as it arrives, moves it to
 * `accepted/` or `rejected/`, and leaves a receipt. It knows our layouts and none of an agency's own checks.
 */
export async function startAgency(
  options: SftpServerOptions,
  standardOf: (folder: string) => Promise<Standard>,
): Promise<Agency> {
  const rules = { strangers: new Set<string>(), acceptsInPart: false };

  async function arrived(path: string): Promise<void> {
    const [name, folder] = [basename(path), join(options.root, dirname(path))];
    if (name.startsWith('.')) return;
    const bytes = readFileSync(join(folder, name));
    const receipt = await standardOf(basename(folder)).then(
      (standard) => judge(name, bytes, standard, agency),
      (error: unknown): Receipt => ({
        verdict: 'rejected',
        reason: `The folder must be named for a feed. ${messageOf(error)}`,
      }),
    );
    for (const subfolder of [receipt.verdict, 'receipts']) mkdirSync(join(folder, subfolder), { recursive: true });
    let kept = join(folder, receipt.verdict, name);
    for (let copy = 2; existsSync(kept); copy++) kept = join(folder, receipt.verdict, `${name}.${copy}`);
    writeFileSync(join(folder, receiptPath({ name, sha256: sha256(bytes) })), JSON.stringify(receipt));
    renameSync(join(folder, name), kept);
  }

  const agency: Agency = Object.assign(await startSftpServer({ ...options, arrived, makesFolders: true }), rules);
  return agency;
}
