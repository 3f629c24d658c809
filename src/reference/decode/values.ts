/** Values, columns and errors, from the terms that `semantics/` gives. */
import { arrayValue, bytesValue, floatValue } from '../../engines/driver.ts';
import type { Column, ErrorKind, Row, SqlError, Value } from '../../sql/outcome.ts';
import { dateText, intervalText, timestampText, timeText, zonedText } from '../../sql/time-text.ts';
import type { Span } from '../../sql/tree.ts';
import type { OpenCell } from '../reference.ts';
import { argsOf, asCompound, asInteger, asList, asText, Float, isCompound, type Term, Text } from '../terms.ts';

const micros = (found: Term | undefined): bigint => BigInt(String(found));

const COMPOUND_VALUES: Readonly<Record<string, (args: readonly Term[]) => Value>> = {
  dec: ([unscaled, scale]) => ({ kind: 'decimal', text: decimalText(String(unscaled), asInteger(scale)) }),
  bytes: ([octets]) => bytesValue(Uint8Array.from(asText(octets), (octet) => octet.charCodeAt(0))),
  label: ([, text]) => ({ kind: 'text', text: asText(text) }),
  array: ([items]) => arrayValue(asList(items).map(decodeValue)),
  opaque: ([text]) => ({ kind: 'other', text: asText(text) }),
  open: ([hint]) => openCell(hint),
  date: ([days]) => ({ kind: 'date', text: dateText(asInteger(days)) }),
  time: ([time]) => ({ kind: 'time', text: timeText(micros(time), 6) }),
  timestamp: ([time]) => ({ kind: 'timestamp', text: timestampText(micros(time), 6) }),
  zoned: ([time, offset]) => ({ kind: 'timestamp', text: zonedText(micros(time), 6, asInteger(offset)) }),
  interval: ([months, days, time]) => ({
    kind: 'interval',
    text: intervalText(asInteger(months), asInteger(days), micros(time), 6),
  }),
};

function decimalText(unscaled: string, scale: number): string {
  if (scale <= 0) return unscaled === '0' ? '0' : unscaled + '0'.repeat(-scale);
  const sign = unscaled.startsWith('-') ? '-' : '';
  const digits = unscaled.slice(sign.length).padStart(scale + 1, '0');
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function openCell(hint: Term | undefined): OpenCell {
  if (isCompound(hint, 'any_order'))
    return { kind: 'other', text: '', open: true, items: asList(hint.args[0]).map(decodeValue) };
  if (!isCompound(hint, 'joined')) return { kind: 'other', text: '', open: true };
  return { kind: 'other', text: asText(hint.args[0]), open: true, separator: asText(hint.args[1]) };
}

export function decodeValue(found: Term | undefined): Value {
  if (found === 'null') return null;
  if (typeof found === 'number' || typeof found === 'bigint') return { kind: 'integer', text: String(found) };
  if (found instanceof Text) return { kind: 'text', text: found.text };
  if (found === 'true' || found === 'false') return { kind: 'boolean', text: found };
  // A number that is yet to be generated.
  if (found === 'next') return { kind: 'other', text: 'DEFAULT' };
  if (found instanceof Float) return floatValue(found.value);
  const { name, args } = asCompound(found);
  const decode = COMPOUND_VALUES[name];
  if (!decode) throw new TypeError(`The semantics gave a value of the unknown form ${name}.`);
  return decode(args);
}

export function decodeRow(cells: readonly Term[], columns: readonly Column[]): Row {
  return columns.map((_, i) => decodeValue(cells[i]));
}

/** An error in an implicit conversion lies at its operand, which the semantics hands over in place of a span. */
export function decodeSpan(found: Term | undefined): Span | undefined {
  if (Array.isArray(found)) return decodeSpan(argsOf(found[0])[2]);
  return isCompound(found, '-') ? { from: asInteger(found.args[0]), to: asInteger(found.args[1]) } : undefined;
}

export function placed<T extends object>(value: T, span: Span | undefined): T & { span?: Span } {
  return span ? { ...value, span } : value;
}

/** A column without a name is called by its text. */
export function decodeColumns(found: Term | undefined, sql: string): Column[] {
  return asList(found).map((column, i) => {
    const [label, type] = argsOf(column);
    if (!isCompound(label, 'at')) return { name: asText(label), type: asText(type) };
    const span = decodeSpan(label.args[0]);
    return { name: span ? sql.slice(span.from, span.to) : `column${i + 1}`, type: asText(type) };
  });
}

export function decodeError(found: Term | undefined): SqlError {
  const [kind, message, span] = argsOf(found);
  return placed({ kind: asText(kind).replaceAll('_', '-') as ErrorKind, message: asText(message) }, decodeSpan(span));
}
