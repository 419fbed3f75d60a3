import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { sum } from '../../payroll/money';
import { allBytes, type ExtractFile } from '../extract-file';
import { LIMITS, megabytes } from '../limits';
import { fold } from '../mapping';
import { damaged, pastLimit } from '../rules';
import type { Table } from './table';

const BATCH_ROWS = 5000;

/** The library gives null for `#N/A` and for a formula with no stored result, so both are made text first. */
function showErrors(sheet: string): string {
  return sheet
    .replace(/(<(?:\w+:)?c\s[^>]*?\bt=["'])e(["'])/g, '$1str$2')
    .replace(
      /<((?:\w+:)?)c\s(?![^>]*\bt=["']str)[^>]*?\b(r=["']\w+["'])[^>]*>\s*<\1f\b(?:[^>]*\/>|[^>]*>[^<]*<\/\1f>)\s*(?:<\1v\s*\/>|<\1v><\/\1v>)?\s*<\/\1c>/g,
      '<$1c $2 t="str"><$1v>#FORMULA</$1v></$1c>',
    );
}

/** Excel keeps 15 significant digits; the rest is binary noise. */
function plainNumber(text: string): string {
  if (!/e/i.test(text) && text.length <= 15) return text;
  const value = Number(Number(text).toPrecision(15));
  return Math.abs(value) < 1e-6 ? '0' : String(value);
}

function cellText(cell: unknown): string {
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'boolean') return String(cell);
  const time = (cell as Date | null)?.getTime();
  if (time === undefined) return '';
  // A serial number can fall a hair short of midnight.
  return Number.isNaN(time) ? '#VALUE!' : new Date(time + 500).toISOString().slice(0, 10);
}

async function readSheets(entries: readonly ExtractFile[]): Promise<{ sheet: string; data: unknown[][] }[]> {
  const wanted = entries.filter(({ name }) => /\.(xml|rels)$/.test(name));
  if (sum(wanted, ({ size }) => size) > LIMITS.workbookBytes) {
    throw pastLimit(`Unpacked, the workbook is over ${megabytes(LIMITS.workbookBytes)}, the limit.`, 'Save it as CSV.');
  }
  const files: Record<string, Uint8Array> = {};
  for (const entry of wanted) {
    const bytes = await allBytes(entry, LIMITS.workbookBytes, 'The workbook');
    if (bytes.includes('<!DOCTYPE')) throw damaged('The workbook has a DOCTYPE, and entities are never expanded.');
    files[entry.name] = entry.name.includes('worksheets/') ? Buffer.from(showErrors(bytes.toString())) : bytes;
  }
  try {
    return await readWorkbook(Buffer.from(zipSync(files, { level: 0 })), { parseNumber: plainNumber });
  } catch {
    throw damaged('The workbook is damaged.', 'Open it in a spreadsheet and save it again, or export CSV.');
  }
}

/** Reads the named sheet, or else the only one that has the extract's headers. */
export async function* workbookTable(
  entries: readonly ExtractFile[],
  name: string | undefined,
  knownHeaders: (cells: string[]) => number,
): Table {
  const sheets = (await readSheets(entries)).filter(({ data }) => data.length > 0);
  const withHeaders = sheets.filter(({ data }) =>
    data.slice(0, 200).some((row) => knownHeaders(row.map(cellText)) > 1),
  );
  const candidates = withHeaders.length > 0 ? withHeaders : sheets;
  const chosen = name === undefined ? candidates : sheets.filter(({ sheet }) => fold(sheet) === fold(name));
  if (chosen.length > 1 || (chosen.length === 0 && name !== undefined)) {
    const names = sheets.map(({ sheet }) => `"${sheet}"`).join(', ');
    throw damaged(`The workbook has the sheets ${names}.`, 'Name the one that holds the pay in mapping.sheet.');
  }
  const data = chosen[0]?.data ?? [];
  for (let at = 0; at < data.length; at += BATCH_ROWS) {
    yield data.slice(at, at + BATCH_ROWS).map((cells, index) => ({ row: at + index + 1, cells: cells.map(cellText) }));
  }
}
