/** Numbers that are written with a radix or with underscores. */
import type { Dialect } from './dialect.ts';

const DIGITS = String.raw`\d+(?:_\d+)*`;
const DECIMAL = String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?${DIGITS})?`;

/** The bounds keep the conversion to decimal cheap, and are far beyond any integer type. */
export const NUMERAL = new RegExp(`0x(?:_?[0-9a-f])+|0o(?:_?[0-7]){1,200}|0b(?:_?[01]){1,600}|${DECIMAL}`, 'iy');
const LONGEST_HEXADECIMAL = 200;

/** Nothing, where the dialect reads it in a way that is not modelled. */
export function readNumeral(written: string, dialect: Dialect): { type: 'number' | 'bytes'; text: string } | undefined {
  const spellings = dialect.option('number-spellings');
  if (spellings === 'binary-strings') {
    const digits = /^0x([0-9a-fA-F]+)$/.exec(written)?.[1];
    return digits === undefined ? undefined : { type: 'bytes', text: digits.length % 2 ? `0${digits}` : digits };
  }
  const plain = written.replaceAll('_', '');
  if (!/^0[xob]/i.test(written)) return { type: 'number', text: plain };
  if (spellings === 'decimal' || (/^0x/i.test(plain) && plain.length > LONGEST_HEXADECIMAL)) return undefined;
  const value = BigInt(plain);
  // SQLite takes the 64th bit for a sign.
  if (spellings === 'hexadecimal' && (!/^0x[^_]/i.test(written) || value >= 2n ** 63n)) return undefined;
  return { type: 'number', text: String(value) };
}
