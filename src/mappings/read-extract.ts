import { setImmediate } from 'node:timers/promises';
import picomatch from 'picomatch';
import type { Layout } from '../layouts/layout';
import type { Columns } from '../payroll/columns';
import type { IsoDate } from '../payroll/dates';
import { tidyFindings, type Finding } from '../payroll/finding';
import { findingsOn, isHeld, withFindings, type Row, type Source } from '../payroll/pay-line';
import { joined } from '../tuning/long-lists';
import { headerCounter } from './binding';
import type { ExtractFile } from './extract-file';
import { openTable } from './formats/open-table';
import { unpack, type Part } from './formats/unpack';
import type { Mapping, TableMapping } from './mapping';
import { joinPeople } from './people';
import { toFinding, Unreadable } from './rules';
import { TableReader, type SkipReason } from './table-reader';

export interface ReadOptions {
  mapping: Mapping;
  columns: Columns;
  /** The fixed-width layouts that the mapping names, by that name. */
  layouts?: Record<string, Layout>;
  employerId?: string;
  today: IsoDate;
  /** Called every thousand rows or so. */
  onProgress?: (file: string, rows: number) => void;
}

/** read = used + held + all that were skipped. */
export interface RowCounts {
  read: number;
  used: number;
  held: number;
  skipped: Partial<Record<SkipReason, number>>;
}

export interface Reading {
  /** Used and held rows. An unreadable file gives none. */
  rows: Row[];
  counts: RowCounts;
  findings: Finding[];
  unreadable: boolean;
  /** The rows of a people file, which later pay files may join to. */
  people: Row[];
}

export const isPeopleFile = (name: string, { people }: Mapping): boolean =>
  people !== undefined && picomatch.isMatch(name.split('/').at(-1) ?? name, people.match, { nocase: true });

export function addCounts(a: RowCounts, b: RowCounts): RowCounts {
  const skipped = { ...a.skipped };
  for (const [reason, count] of Object.entries(b.skipped) as [SkipReason, number][]) {
    skipped[reason] = (skipped[reason] ?? 0) + count;
  }
  return { read: a.read + b.read, used: a.used + b.used, held: a.held + b.held, skipped };
}

export const NO_ROWS: RowCounts = { read: 0, used: 0, held: 0, skipped: {} };

function refusalFinding(error: unknown, file: string): Finding {
  if (!(error instanceof Unreadable)) throw error;
  return toFinding(error.flaw, { file, row: error.row === 0 ? undefined : error.row, column: error.column });
}

async function readPart(part: Part, mapping: TableMapping, options: ReadOptions) {
  const source: Source = { file: part.name, extract: part.id, headers: {}, findings: [] };
  const reader = new TableReader(source, { ...options, mapping });
  let legacy = false as boolean;
  let unreadable = false;
  try {
    const table = await openTable(part, {
      mapping,
      layout: mapping.layout === undefined ? undefined : options.layouts?.[mapping.layout],
      knownHeaders: headerCounter({ ...options, mapping }),
      onLegacyEncoding: () => (legacy = true),
    });
    for await (const batch of table) {
      for (const row of batch) reader.take(row);
      options.onProgress?.(part.name, reader.read);
      // Awaiting bytes that are already in memory does not let timers, and so heartbeats, run.
      await setImmediate();
    }
    reader.finish();
  } catch (error) {
    source.findings.push(refusalFinding(error, part.name));
    unreadable = true;
  }
  if (legacy) {
    const message = 'The file is not valid UTF-8, and was read as Windows-1252.';
    const fix = 'Check accented names. Save it as UTF-8, or name its encoding in mapping.encoding.';
    source.findings.push(toFinding({ rule: 'EXTRACT-010', message, fix }, { file: part.name }));
  }
  return { source, reader, unreadable };
}

/**
 * Reads one extract, which may be a zip of several files, into rows of standard columns. Nothing here throws for bad
 * input: it becomes findings. `knownPeople` stands in where the extract brings no people file of its own.
 */
export async function readExtract(file: ExtractFile, options: ReadOptions, knownPeople: Row[] = []): Promise<Reading> {
  const { mapping } = options;
  let parts: Part[];
  try {
    parts = await unpack(file);
  } catch (error) {
    return { rows: [], people: [], counts: NO_ROWS, findings: [refusalFinding(error, file.name)], unreadable: true };
  }

  const tables = [];
  for (const part of parts) {
    const people = isPeopleFile(part.name, mapping) ? mapping.people : undefined;
    tables.push({ isPeople: people !== undefined, ...(await readPart(part, people ?? mapping, options)) });
  }
  const unreadable = tables.some((table) => table.unreadable);
  const people = tables.flatMap(({ isPeople, reader }) => (isPeople ? reader.rows : []));
  const rows = joined(tables.map(({ isPeople, reader }) => (isPeople ? [] : reader.rows)));
  if (mapping.people && !unreadable) joinPeople(rows, people.length > 0 ? people : knownPeople, mapping.people.on);

  const onRows: Finding[][] = [];
  let counts = NO_ROWS;
  for (const { isPeople, reader } of tables) {
    const lent = isPeople && !unreadable ? reader.rows.length : 0;
    const skipped = lent > 0 ? { ...reader.skipped, 'people file': lent } : reader.skipped;
    const flawed = isPeople ? [] : withFindings(reader.rows);
    onRows.push(findingsOn(flawed));
    const used = isPeople || unreadable ? 0 : reader.rows.length - flawed.filter(isHeld).length;
    const held = unreadable ? reader.unsorted : reader.rows.length - used - lent;
    counts = addCounts(counts, { read: reader.read, used, held, skipped });
  }
  const findings = tidyFindings([...tables.flatMap(({ source }) => source.findings), ...joined(onRows)]);
  return unreadable
    ? { rows: [], people: [], counts, findings, unreadable }
    : { rows, people, counts, findings, unreadable };
}
