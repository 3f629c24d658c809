/** The statements that create a table read from a file. */
import { isPlainName, isPortableName, quoteName, quoteString } from '../../sql/index.ts';
import type { Settings } from '../../sql/settings.ts';
import type { ColumnType } from './cells.ts';
import { type CsvTable, readCell } from './read.ts';

const ROWS_PER_INSERT = 500;
const MOST_DIGITS = 38;
const NO_SETTINGS: Settings = {};

type Values = readonly (string | null)[];

function numberType(values: Values): string {
  let [digits, scale, fitsInteger] = [1, 0, true];
  for (const value of values) {
    if (value === null) continue;
    const point = value.indexOf('.');
    digits = Math.max(digits, (point < 0 ? value.length : point) - Number(value.startsWith('-')));
    scale = Math.max(scale, point < 0 ? 0 : value.length - point - 1);
    fitsInteger &&= value.length < 10 || Math.abs(Number(value)) < 2 ** 31;
  }
  if (scale === 0 && (fitsInteger || values.every((value) => readCell(value ?? '', 'integer') !== undefined)))
    return fitsInteger ? 'INTEGER' : 'BIGINT';
  // Room to spare, so that a later INSERT of a larger number fits.
  return digits + scale > MOST_DIGITS
    ? 'DOUBLE PRECISION'
    : `DECIMAL(${digits + scale > 18 ? MOST_DIGITS : 18}, ${scale})`;
}

function sqlType(type: ColumnType, values: Values): string {
  if (type === 'text' || type === 'boolean') return type.toUpperCase();
  if (type === 'float') return 'DOUBLE PRECISION';
  return type.startsWith('date') ? 'DATE' : numberType(values);
}

/** Dates are slow to read, and repeat. */
function valuesOf(rows: CsvTable['rows'], column: number, type: ColumnType): Values {
  const read = (cell: string): string | null => readCell(cell, type) ?? null;
  if (!type.startsWith('date')) return rows.map(({ cells }) => read(cells[column] ?? ''));
  const dates = new Map<string, string | null>();
  return rows.map(({ cells }) => {
    const text = cells[column] ?? '';
    return dates.get(text) ?? dates.set(text, read(text)).get(text) ?? null;
  });
}

function literalOf(value: string | null, type: ColumnType, settings: Settings = NO_SETTINGS): string {
  if (value === null) return 'NULL';
  return type === 'text' || type.startsWith('date') ? quoteString(value, settings) : value;
}

/**
 * CREATE TABLE and INSERT statements, without semicolons, in the dialect of the settings. Without settings they
 * suit every dialect that has standard quotes.
 */
export function tableToSql(name: string, { columns, rows }: CsvTable, settings?: Settings): string[] {
  const spell = (text: string): string =>
    (settings ? isPlainName(text, settings) : isPortableName(text)) ? text : quoteName(text, settings ?? {});
  const values = columns.map(({ type }, at) => valuesOf(rows, at, type));
  const definitions = columns.map((column, at) => `  ${spell(column.name)} ${sqlType(column.type, values[at] ?? [])}`);
  const tuple = (row: number): string =>
    `  (${columns.map(({ type }, at) => literalOf(values[at]?.[row] ?? null, type, settings)).join(', ')})`;
  const statements = [`CREATE TABLE ${spell(name)} (\n${definitions.join(',\n')}\n)`];
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    const tuples = rows.slice(start, start + ROWS_PER_INSERT).map((_, at) => tuple(start + at));
    statements.push(`INSERT INTO ${spell(name)} VALUES\n${tuples.join(',\n')}`);
  }
  return statements;
}

/** A table name that needs no quotes, from a file's name: `Sales 2024.csv` gives `sales_2024`. */
export function tableNameFor(fileName: string): string {
  const words = fileName
    .replace(/^.*[\\/]|\.\w+$/g, '')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['data'];
  const name = words.join('_');
  return isPortableName(name) ? name : `t_${name}`;
}
