import { pipeline, Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32, createGunzip } from 'node:zlib';
import type { Entry, Options, ZipFile } from 'yauzl';
import { codeOf } from '../../payroll/refusal';
import { allBytes, firstBytes, upTo, type ExtractFile } from '../extract-file';
import { LIMITS, megabytes } from '../limits';
import { damaged, pastLimit, Unreadable } from '../rules';

/** One table's worth of input: a text file, or the entries of a workbook. */
export interface Part extends ExtractFile {
  workbook?: ExtractFile[];
}

const MAX_NESTING = 3;

const badArchive = (): Unreadable => damaged('The archive is cut off or damaged.', 'Send the file again.');

async function* gunzipped(file: ExtractFile): AsyncGenerator<Uint8Array> {
  try {
    const stream = pipeline(Readable.from(file.open()), createGunzip({ chunkSize: 256 * 1024 }), () => undefined);
    yield* upTo(LIMITS.fileBytes, 'Unpacked, the file', stream);
  } catch (error) {
    throw codeOf(error)?.startsWith('Z_') ? badArchive() : error;
  }
}

async function* entryBytes(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted()) throw damaged('The zip needs a password.', 'Send it without one.');
  let checksum = 0;
  try {
    const stream = await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch {
    throw badArchive();
  }
  if (checksum !== entry.crc32) throw badArchive();
}

async function zipEntries(file: ExtractFile): Promise<ExtractFile[]> {
  const bytes = await allBytes(file, LIMITS.zipBytes, 'The zip or workbook');
  const entries: ExtractFile[] = [];
  const { fromBuffer } = await import('yauzl');
  try {
    const zip = await promisify<Buffer, Options, ZipFile>(fromBuffer)(bytes, { lazyEntries: true });
    if (zip.entryCount > LIMITS.zipEntries)
      throw pastLimit(`The zip holds over ${LIMITS.zipEntries} files, the limit.`);
    await new Promise((resolve, reject) => {
      zip.on('end', resolve).on('error', reject);
      zip.on('entry', (entry: Entry) => {
        entries.push({ name: entry.fileName, size: entry.uncompressedSize, open: () => entryBytes(zip, entry) });
        zip.readEntry();
      });
      // Only now, since an error that comes before its listener ends the process.
      zip.readEntry();
    });
  } catch (error) {
    throw error instanceof Unreadable ? error : badArchive();
  }
  if (entries.reduce((size, entry) => size + entry.size, 0) > LIMITS.fileBytes) {
    throw pastLimit(`Unpacked, the file is larger than ${megabytes(LIMITS.fileBytes)}, the limit.`);
  }
  // Folders, and what macOS and Windows leave in them.
  return entries.filter(({ name }) => !/\/$|(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$)/.test(name));
}

/** Opens gzip and zip, by their content and not their names. */
export async function unpack(file: ExtractFile, depth = 0): Promise<Part[]> {
  if (file.size > LIMITS.fileBytes)
    throw pastLimit(`The file is larger than ${megabytes(LIMITS.fileBytes)}, the limit.`);
  if (depth > MAX_NESTING) throw pastLimit(`Archives are nested over ${MAX_NESTING} deep, the limit.`, 'Pack it once.');
  const magic = (await firstBytes(file, 4)).toString('hex');
  if (magic.startsWith('1f8b')) return unpack({ ...file, open: () => gunzipped(file) }, depth + 1);
  if (magic === 'd0cf11e0') {
    throw damaged(
      'This is an old .xls workbook, or one with a password.',
      'Save it as .xlsx or CSV, with no password.',
    );
  }
  if (magic === '25504446') throw damaged('This is a PDF.', 'Export the report as CSV or .xlsx.');
  if (magic !== '504b0304' && magic !== '504b0506') return [file];

  const entries = await zipEntries(file);
  if (entries.some(({ name }) => name === 'xl/workbook.xml')) return [{ ...file, workbook: entries }];
  if (entries.length === 0) throw damaged('The zip holds no files.');
  const parts = [];
  for (const entry of entries) {
    parts.push(...(await unpack({ ...entry, id: file.id, name: `${file.name}/${entry.name}` }, depth + 1)));
  }
  return parts;
}
