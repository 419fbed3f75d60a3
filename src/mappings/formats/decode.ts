import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { firstBytes, type ExtractFile } from '../extract-file';
import { LIMITS, megabytes } from '../limits';
import { damaged, pastLimit } from '../rules';

// Only these lead bytes are trusted in a mixed file: the others also start ordinary Windows-1252 text.
const UTF8_OR_HIGH_BYTE = /[\xc2-\xc5][\x80-\xbf]|(?:\xe2|\xef)[\x80-\xbf]{2}|[\x80-\xff]/g;

function decodeMixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(UTF8_OR_HIGH_BYTE, (match) => {
    const raw = Buffer.from(match, 'latin1');
    return match.length > 1 ? raw.toString() : iconv.decode(raw, 'windows-1252');
  });
}

/** What the first bytes say the encoding is: a byte-order mark, the zeros of UTF-16, or an XML declaration. */
function markedEncoding(head: Buffer): string | undefined {
  const hex = head.toString('hex');
  if (hex.startsWith('efbbbf')) return 'utf-8';
  if (hex.startsWith('fffe0000')) return 'utf-32le';
  if (hex.startsWith('0000feff')) return 'utf-32be';
  if (hex.startsWith('fffe') || /^(?:(?!00)..00){4}/.test(hex)) return 'utf-16le';
  if (hex.startsWith('feff') || /^(?:00(?!00)..){4}/.test(hex)) return 'utf-16be';
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(head.toString('latin1'))?.[1];
  return declared !== undefined && !/^utf/i.test(declared) && iconv.encodingExists(declared) ? declared : undefined;
}

const lineTooLong = () =>
  pastLimit(`A line is longer than ${megabytes(LIMITS.lineLength)}, the limit.`, 'Check that the file is a table.');

/** The file's text, in pieces. With no encoding marked or declared it is UTF-8, or else Windows-1252. */
export async function* decode(file: ExtractFile, declared?: string, onLegacy?: () => void): AsyncGenerator<string> {
  const encoding = markedEncoding(await firstBytes(file, 100)) ?? declared ?? 'utf-8';
  if (!/^utf-?8$/i.test(encoding)) {
    const decoder = iconv.getDecoder(encoding);
    for await (const chunk of file.open()) yield decoder.write(Buffer.from(chunk));
    yield decoder.end() ?? '';
    return;
  }

  let first = true;
  const toText = (bytes: Buffer): string => {
    const valid = isUtf8(bytes);
    if (!valid) onLegacy?.();
    const text = valid ? bytes.toString() : decodeMixed(bytes);
    const result = first ? text.replace(/^\ufeff+/, '') : text;
    first &&= text === '';
    return result;
  };
  let rest = Buffer.alloc(0);
  for await (const chunk of file.open()) {
    const bytes = Buffer.concat([rest, chunk]);
    // Cut after an ASCII byte, so that no character is split. A line's end is best, since the text is then not copied.
    const lineEnd = bytes.lastIndexOf(0x0a);
    const cut =
      (lineEnd >= 0 && bytes.length - lineEnd < 4096 ? lineEnd : bytes.findLastIndex((byte) => byte < 0x80)) + 1;
    rest = bytes.subarray(cut);
    if (rest.length > LIMITS.lineLength) throw lineTooLong();
    yield toText(bytes.subarray(0, cut));
  }
  yield toText(rest);
}

/** Regroups text into runs of whole lines, each line ending in LF. */
export async function* wholeLines(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of pieces) {
    if (piece.includes('\0')) throw damaged('The file is not text.', 'Send CSV, XML, fixed-width text or .xlsx.');
    // A CR at the very end may be half of a CRLF.
    const raw = rest + piece;
    const text = raw.includes('\r') ? raw.replace(/\r\n|\r(?!$)/g, '\n') : raw;
    const cut = text.lastIndexOf('\n') + 1;
    if (text.indexOf('\n') > LIMITS.lineLength || text.length - cut > LIMITS.lineLength) throw lineTooLong();
    rest = text.slice(cut);
    if (cut > 0) yield text.slice(0, cut);
  }
  // Old exporters end a file with Ctrl-Z.
  const lastLine = rest.replaceAll('\x1a', '').replace(/\r$/, '');
  if (lastLine !== '') yield `${lastLine}\n`;
}
