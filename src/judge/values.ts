/** When two cells are the same value. */
import { hexToBytes } from '@noble/hashes/utils.js';
import type { Value } from '../sql/outcome.ts';
import { dateKey, intervalKey, timeKey } from './time-keys.ts';

/** A relative tolerance for approximate numbers, or the paper's rounding. */
export type Tolerance = number | 'two-decimals';

export const DEFAULT_TOLERANCE = 1e-12;

type Cell = NonNullable<Value>;

const DECIMAL = /^[-+]?\d*\.?\d*$/;

function exactKey(text: string): string {
  if (!DECIMAL.test(text)) return String(Number(text));
  const [whole = '', fraction = ''] = text.replace(/^[-+]/, '').split('.');
  const digits = `${whole.replace(/^0+/, '') || '0'}.${fraction.replace(/0+$/, '')}`.replace(/\.$/, '');
  return text.startsWith('-') && digits !== '0' ? `-${digits}` : digits;
}

const textKey = (text: string): string => `${text.length}'${text}`;

const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** From `x'41'` or `\x41`. MySQL gives a binary string as text where it is valid UTF-8, so it equals that text. */
function bytesKey(text: string): string {
  const digits = /^(?:x'|\\x)([0-9a-f]*)'?$/.exec(text)?.[1];
  if (digits === undefined) return textKey(text);
  try {
    return textKey(UTF8.decode(hexToBytes(digits)));
  } catch {
    return `x${digits}`;
  }
}

export function isNumeric(value: Cell): boolean {
  return value.kind === 'integer' || value.kind === 'decimal' || value.kind === 'float' || value.kind === 'boolean';
}

export function toNumber(value: Cell): number {
  return value.kind === 'boolean' ? Number(value.text === 'true') : Number(value.text);
}

/** Equal keys mean equal values. TRUE is 1, as some engines have no other way to say it, and a date is its text. */
export function valueKey(value: Value): string {
  if (value === null) return 'N';
  if (value.items) return `[${value.items.map(valueKey).join()}]`;
  switch (value.kind) {
    case 'integer':
      return `#${value.text}`;
    case 'decimal':
      return `#${exactKey(value.text)}`;
    case 'float':
    case 'boolean':
      return `#${toNumber(value)}`;
    case 'date':
      return textKey(dateKey(value.text));
    case 'time':
    case 'timestamp':
      return textKey(timeKey(value.text));
    case 'bytes':
      return bytesKey(value.text);
    case 'interval':
      return `~${intervalKey(value.text)}`;
    default:
      return textKey(value.text);
  }
}

/** Exact numbers compare exactly. Where either is approximate, the tolerance applies. */
export function sameValue(a: Value, b: Value, tolerance: Tolerance): boolean {
  if (valueKey(a) === valueKey(b)) return true;
  if (a?.items && a.items.length === b?.items?.length)
    return a.items.every((item, at) => sameValue(item, b.items?.[at] ?? null, tolerance));
  if (a === null || b === null || !isNumeric(a) || !isNumeric(b)) return false;
  const [x, y] = [toNumber(a), toNumber(b)];
  if (!Number.isFinite(x) || !Number.isFinite(y)) return false;
  if (tolerance === 'two-decimals') {
    const inexact = (value: Cell): boolean => value.kind === 'float' || value.kind === 'decimal';
    return (inexact(a) || inexact(b)) && Math.round(x * 100) === Math.round(y * 100);
  }
  if (a.kind !== 'float' && b.kind !== 'float') return false;
  return Math.abs(x - y) <= tolerance * Math.max(Math.abs(x), Math.abs(y));
}
