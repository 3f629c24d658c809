/** MySQL's types and values, from the bytes and numbers that the server sent. */
import { isUtf8 } from 'node:buffer';
import type { FieldPacket } from 'mysql2';
import { bytesValue } from '../../engines/driver.ts';
import { LIMITS } from '../../limits.ts';
import type { Column, Value, ValueKind } from '../../sql/outcome.ts';

const TYPES: Readonly<Record<number, readonly [string, ValueKind]>> = {
  0: ['decimal', 'decimal'],
  1: ['tinyint', 'integer'],
  2: ['smallint', 'integer'],
  3: ['int', 'integer'],
  4: ['float', 'float'],
  5: ['double', 'float'],
  6: ['null', 'other'],
  7: ['timestamp', 'timestamp'],
  8: ['bigint', 'integer'],
  9: ['mediumint', 'integer'],
  10: ['date', 'date'],
  11: ['time', 'time'],
  12: ['datetime', 'timestamp'],
  13: ['year', 'integer'],
  16: ['bit', 'other'],
  245: ['json', 'other'],
  246: ['decimal', 'decimal'],
  253: ['varchar', 'text'],
  254: ['char', 'text'],
  255: ['geometry', 'other'],
};

const UNSIGNED_FLAG = 32;
const BINARY_CHARACTER_SET = 63;

function typeOf(field: FieldPacket): readonly [string, ValueKind] {
  return TYPES[field.columnType ?? -1] ?? ['text', 'text'];
}

export function mysqlColumn(field: FieldPacket): Column {
  const [type, kind] = typeOf(field);
  if (kind === 'text' && field.characterSet === BINARY_CHARACTER_SET) return { name: field.name, type: 'varbinary' };
  return {
    name: field.name,
    type: kind === 'integer' && Number(field.flags) & UNSIGNED_FLAG ? `${type} unsigned` : type,
  };
}

export function mysqlValue(field: FieldPacket, bytes: Buffer | null): Value {
  if (bytes === null) return null;
  const [type, kind] = typeOf(field);
  if (type === 'bit' || bytes.length > 4 * LIMITS.resultCharacters || !isUtf8(bytes)) return bytesValue(bytes);
  return { kind, text: bytes.toString() };
}
