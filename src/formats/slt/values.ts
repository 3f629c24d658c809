/** Values as sqllogictest writes them. */
import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Row, Value } from '../../sql/outcome.ts';
import type { SltQuery } from './read.ts';

/** What the original program loses. Files that it wrote show the loss, and files written by hand do not. */
export interface Losses {
  /** Each byte of a character beyond ASCII is `@`. */
  readonly ascii?: boolean;
  /** Integers wrap at 32 bits, as its SQLite driver reads them. */
  readonly int32?: boolean;
}

const INT64_MAX = 2n ** 63n - 1n;

function numberText({ kind, text }: NonNullable<Value>): string {
  return kind === 'boolean' ? String(Number(text === 'true')) : text;
}

function integerOf(value: NonNullable<Value>): bigint {
  if (value.kind !== 'float') return BigInt(/^\s*[+-]?\d+/.exec(numberText(value))?.[0] ?? 0);
  const whole = Math.trunc(Number(value.text)) || 0;
  if (Math.abs(whole) < 2 ** 63) return BigInt(whole);
  return whole > 0 ? INT64_MAX : -INT64_MAX - 1n;
}

function realText(value: NonNullable<Value>): string {
  const real = value.kind === 'float' ? Number(value.text) : Number.parseFloat(numberText(value)) || 0;
  if (!Number.isFinite(real)) return String(real).replace('Infinity', 'Inf');
  return Math.abs(real) < 1e21 ? real.toFixed(3) : `${BigInt(real)}.000`;
}

function plainText({ kind, text }: NonNullable<Value>, losses: Losses): string {
  if (text === '') return '(empty)';
  if (kind === 'float' && /^-?\d+$/.test(text)) return `${text}.0`;
  return text.replace(losses.ascii ? /[^ -~]/gu : /[\p{Cc}\u2028\u2029]/gu, (character) =>
    '@'.repeat(utf8ToBytes(character).length),
  );
}

function formatValue(value: Value, type: string | undefined, losses: Losses): string {
  if (value === null) return 'NULL';
  if (type === 'I') return String(losses.int32 ? BigInt.asIntN(32, integerOf(value)) : integerOf(value));
  return type === 'R' ? realText(value) : plainText(value, losses);
}

function compareRows(one: readonly string[], other: readonly string[]): number {
  const at = one.findIndex((value, column) => value !== other[column]);
  if (at < 0) return 0;
  return (one[at] ?? '') < (other[at] ?? '') ? -1 : 1;
}

/** Row after row, in the order that the sort mode asks for. */
export function formatValues(
  rows: readonly Row[],
  { types, sort }: Pick<SltQuery, 'types' | 'sort'>,
  losses: Losses = {},
): string[] {
  const formatted = rows.map((row) => row.map((value, column) => formatValue(value, types[column], losses)));
  if (sort === 'rowsort') formatted.sort(compareRows);
  return sort === 'valuesort' ? formatted.flat().sort() : formatted.flat();
}

export function hashLine(values: readonly string[]): string {
  return `${values.length} values hashing to ${bytesToHex(md5(utf8ToBytes(values.map((value) => `${value}\n`).join(''))))}`;
}
