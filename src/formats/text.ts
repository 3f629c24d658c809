/** Bytes to text, for every file that we read. */
import { LIMITS, limitMessage } from '../limits.ts';
import { FormatError } from './format-error.ts';

export interface Decoded {
  /** Without byte-order marks, and with `\n` for every line end. */
  readonly text: string;
  /** Says so where the encoding had to be guessed. */
  readonly notes: readonly string[];
}

/** No file of more bytes can be within the script size limit, so it need not even be read. */
export const MOST_FILE_BYTES = 4 * LIMITS.scriptLength;

const NOT_TEXT: readonly (readonly [start: string, problem: string])[] = [
  ['PK\x03\x04', 'This is a spreadsheet or a zip archive. Save it as CSV, or unpack it.'],
  ['\xd0\xcf\x11\xe0', 'This is an Office document. Save it as CSV or plain text.'],
  ['\x1f\x8b', 'This file is compressed with gzip. Unpack it first.'],
  ['SQLite format 3', 'This is an SQLite database. Make a script of it with: sqlite3 FILE .dump'],
  ['PGDMP', 'This is a pg_dump archive. Make a script of it with: pg_restore -f dump.sql FILE'],
  ['%PDF-', 'This is a PDF document, not plain text.'],
  ['{\\rtf', 'This is rich text. Save it as plain text.'],
  ['\xff\xfe\0\0', 'This file is in UTF-32. Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'This file is in UTF-32. Save it as UTF-8.'],
];

export function decodeText(bytes: Uint8Array): Decoded {
  if (bytes.length > MOST_FILE_BYTES) throw new FormatError(limitMessage('scriptLength'));
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const refusal = NOT_TEXT.find(([magic]) => start.startsWith(magic));
  if (refusal) throw new FormatError(refusal[1]);
  const encoding = markedEncoding(start);
  const exact = decodeExactly(bytes, encoding ?? 'utf-8');
  if (exact !== undefined) return { text: tidy(exact), notes: [] };
  if (encoding)
    throw new FormatError(
      `This file begins as ${encoding.toUpperCase()} but does not go on so. Save it again as UTF-8.`,
    );
  const lenient = new TextDecoder().decode(bytes);
  if ((lenient.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) > (lenient.match(/\ufffd/g)?.length ?? 0)) {
    const line = lineAt(lenient, lenient.indexOf('\ufffd'));
    throw new FormatError(
      'The file is mostly UTF-8, but a character here is not. Retype it, and save the file as UTF-8.',
      line,
    );
  }
  // Without `stream`, some versions of Node decode this as Latin-1, and lose the euro sign and curly quotes.
  const text = tidy(new TextDecoder('windows-1252').decode(bytes, { stream: true }));
  // Western languages put few such letters in a row, and the code pages of other scripts many.
  const foreign = /(?!(.)\1\1)[^\0-\x7f\xa0]{4,20}/.exec(text);
  if (foreign) {
    const problem = `The file is not UTF-8, and as Windows-1252 it reads "${foreign[0]}". Save it as UTF-8.`;
    throw new FormatError(problem, lineAt(text, foreign.index));
  }
  const sample = /\p{L}{0,20}[^\0-\x7f]\p{L}{0,20}/u.exec(text)?.[0];
  return {
    text,
    notes: [`The file is not UTF-8, so it was read as Windows-1252. If "${sample}" looks wrong, save it as UTF-8.`],
  };
}

/** By the byte-order mark, or by the zero bytes that UTF-16 gives to ASCII characters. */
function markedEncoding(start: string): string | undefined {
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  const zeros = [...start].flatMap((byte, at) => (byte === '\0' ? [at] : []));
  if (zeros.length <= start.length / 8) return undefined;
  return zeros.filter((at) => at % 2 === 1).length > zeros.length / 2 ? 'utf-16le' : 'utf-16be';
}

function decodeExactly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function tidy(decoded: string): string {
  if (decoded.length > LIMITS.scriptLength) throw new FormatError(limitMessage('scriptLength'));
  if (decoded.includes('\0')) throw new FormatError('This is not a text file: it holds zero bytes.');
  const text = decoded.replace(/\r{1,2}\n|\r/g, '\n').replace(/^\ufeff+/gm, '');
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
