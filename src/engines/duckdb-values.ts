/** Reads DuckDB's results from Arrow's buffers, since Arrow's own getters round, unscale or mistype them. */
import type { Value, ValueKind } from '../sql/outcome.ts';
import { dateText, intervalText, timestampText, timeText, zonedText } from '../sql/time-text.ts';
import { bytesValue, floatValue, hex } from './driver.ts';

export interface ArrowField {
  readonly name: string;
  readonly type: {
    readonly bitWidth?: number;
    readonly isSigned?: boolean;
    readonly precision?: number;
    readonly scale?: number;
    readonly unit?: number;
    readonly timezone?: string | null;
    readonly listSize?: number;
    readonly children: readonly ArrowField[] | null;
    toString(): string;
  };
}

export interface ArrowVector {
  readonly data: readonly { readonly values: ArrayBufferView; readonly valueOffsets?: ArrayLike<number> }[];
  isValid(row: number): boolean;
  get(row: number): unknown;
  getChildAt(position: number): ArrowVector | null;
}

export interface ColumnReader {
  /** As DuckDB names it. */
  readonly type: string;
  read(vector: ArrowVector, row: number): Value;
}

const INTEGER_NAMES: Readonly<Record<number, string>> = { 8: 'TINYINT', 16: 'SMALLINT', 32: 'INTEGER', 64: 'BIGINT' };
const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

function reader(type: string, kind: ValueKind, text: (vector: ArrowVector, row: number) => string): ColumnReader {
  return { type, read: (vector, row) => ({ kind, text: text(vector, row) }) };
}

function bytesAt(vector: ArrowVector, row: number, width: number): DataView {
  const values = vector.data[0]?.values as ArrayBufferView;
  return new DataView(values.buffer, values.byteOffset + row * width, width);
}

function int128(vector: ArrowVector, row: number): bigint {
  const bytes = bytesAt(vector, row, 16);
  return (bytes.getBigInt64(8, true) << 64n) + bytes.getBigUint64(0, true);
}

function scaled(unscaled: bigint, scale: number): string {
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`}`;
}

/** The shortest decimal that reads back as the same 32-bit float, which is what the engines print. */
function shortestSingle(value: number): number {
  for (let digits = 1; digits < 10 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    // Digits that lie halfway to the next float are passed over.
    if ([1 - 2 ** -52, 1 + 2 ** -52].every((side) => Math.fround(candidate * side) === value)) return candidate;
  }
  return value;
}

function intervalAt(vector: ArrowVector, row: number): string {
  const bytes = bytesAt(vector, row, 16);
  return intervalText(bytes.getInt32(0, true), bytes.getInt32(4, true), bytes.getBigInt64(8, true), 9);
}

function stringAt(vector: ArrowVector, row: number): string {
  const { values, valueOffsets } = vector.data[0] ?? {};
  return UTF8.decode((values as Uint8Array).subarray(valueOffsets?.[row], valueOffsets?.[row + 1]));
}

/** Three bytes of sign and length, then the magnitude; all inverted for a negative number. */
function bignumText(bytes: Uint8Array): string {
  const negative = (bytes[0] ?? 0) < 128;
  return `${negative ? '-' : ''}${BigInt(`0x${hex(bytes.slice(3).map((byte) => (negative ? ~byte : byte)))}`)}`;
}

/** A byte that counts the padding, then the bits. */
function bitsText([padding, ...bytes]: Uint8Array): string {
  return bytes
    .map((byte) => byte.toString(2).padStart(8, '0'))
    .join('')
    .slice(padding);
}

/** The types that pose as another in Arrow, by DuckDB's name for them. */
const DISGUISED: Readonly<Record<string, ColumnReader>> = {
  HUGEINT: reader('HUGEINT', 'integer', (vector, row) => String(int128(vector, row))),
  UHUGEINT: reader('UHUGEINT', 'integer', (vector, row) => String(BigInt.asUintN(128, int128(vector, row)))),
  BIGNUM: reader('BIGNUM', 'integer', (vector, row) => bignumText(vector.get(row) as Uint8Array)),
  BIT: reader('BIT', 'other', (vector, row) => bitsText(vector.get(row) as Uint8Array)),
};

export function mayBeDisguised({ type }: ArrowField): boolean {
  return (type.precision === 38 && type.scale === 0) || String(type).includes('Binary');
}

function nestedReader(family: string, { type }: ArrowField): ColumnReader {
  const fields = type.children ?? [];
  const readers = fields.map((field) => columnReader(field));
  const child = (vector: ArrowVector, position: number, row: number): string =>
    readers[position]?.read(vector.getChildAt(position) as ArrowVector, row)?.text ?? 'NULL';
  if (family === 'Struct') {
    const entry = (vector: ArrowVector, row: number): string[] =>
      fields.map(({ name }, position) => `${name ? `'${name}': ` : ''}${child(vector, position, row)}`);
    return reader('STRUCT', 'other', (vector, row) => `{${entry(vector, row).join(', ')}}`);
  }
  const read = (vector: ArrowVector, row: number): Value => {
    const start = (at: number): number => vector.data[0]?.valueOffsets?.[at] ?? at * (type.listSize ?? 0);
    const elements = vector.getChildAt(0) as ArrowVector;
    const length = start(row + 1) - start(row);
    const items = Array.from({ length }, (_, at) => readers[0]?.read(elements, start(row) + at) ?? null);
    return { kind: 'array', text: `[${items.map((item) => item?.text ?? 'NULL').join(', ')}]`, items };
  };
  return { type: family === 'Map' ? 'MAP' : `${readers[0]?.type}[]`, read };
}

function plainReader(field: ArrowField): ColumnReader {
  const { type } = field;
  const family = /^[A-Za-z]+/.exec(String(type))?.[0] ?? '';
  const printed = (vector: ArrowVector, row: number): string => String(vector.get(row));
  const ticks = (vector: ArrowVector, row: number): bigint => bytesAt(vector, row, 8).getBigInt64(0, true);
  const decimals = 3 * (type.unit ?? 0);
  switch (family) {
    case 'Int':
    case 'Uint':
      return reader(`${type.isSigned ? '' : 'U'}${INTEGER_NAMES[type.bitWidth ?? 0]}`, 'integer', printed);
    case 'Float':
      return String(type) === 'Float32'
        ? { type: 'FLOAT', read: (vector, row) => floatValue(shortestSingle(vector.get(row) as number)) }
        : { type: 'DOUBLE', read: (vector, row) => floatValue(vector.get(row) as number) };
    case 'Decimal':
      return reader(`DECIMAL(${type.precision},${type.scale})`, 'decimal', (vector, row) =>
        scaled(int128(vector, row), type.scale ?? 0),
      );
    case 'Utf':
      return reader('VARCHAR', 'text', stringAt);
    case 'Dictionary':
      return reader('ENUM', 'text', printed);
    case 'Bool':
      return reader('BOOLEAN', 'boolean', printed);
    case 'Date':
      return reader('DATE', 'date', (vector, row) => dateText(bytesAt(vector, row, 4).getInt32(0, true)));
    case 'Time':
      return reader('TIME', 'time', (vector, row) => timeText(ticks(vector, row), decimals));
    case 'Timestamp':
      return reader(type.timezone ? 'TIMESTAMPTZ' : 'TIMESTAMP', 'timestamp', (vector, row) =>
        (type.timezone ? zonedText : timestampText)(ticks(vector, row), decimals),
      );
    case 'Interval':
      return reader('INTERVAL', 'interval', intervalAt);
    case 'Binary':
    case 'FixedSizeBinary':
      return { type: 'BLOB', read: (vector, row) => bytesValue(vector.get(row) as Uint8Array) };
    case 'List':
    case 'FixedSizeList':
    case 'Map':
    case 'Struct':
      return nestedReader(family, field);
    case 'Null':
      return { type: 'NULL', read: () => null };
    default:
      return reader(family.toUpperCase(), 'other', printed);
  }
}

export function columnReader(field: ArrowField, declared = ''): ColumnReader {
  const { type, read } = DISGUISED[declared] ?? plainReader(field);
  return { type, read: (vector, row) => (vector.isValid(row) ? read(vector, row) : null) };
}
