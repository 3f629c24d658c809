/** A CSV or TSV file as a table with typed columns. */
import { excerpt, FormatError } from '../format-error.ts';
import { decodeText } from '../text.ts';
import { COLUMN_TYPES, type ColumnType, isMissing, READERS } from './cells.ts';
import { type Line, readGrid } from './grid.ts';
import { type Inferred, inferColumns } from './infer.ts';

export interface CsvColumn extends Inferred {
  readonly name: string;
}

export interface CsvTable {
  readonly columns: readonly CsvColumn[];
  /** The cells as written, trimmed, with the line that each row starts on. */
  readonly rows: readonly Line[];
  /** Whether the first row was taken for the names of the columns. */
  readonly header: boolean;
  /** About the file as a whole. Each column may have a note of its own. */
  readonly notes: readonly string[];
}

export interface CsvOptions {
  /** Whether the first row names the columns. Unless told, it does, except where it holds only numbers and dates. */
  readonly header?: boolean;
}

/** PostgreSQL cuts longer names short. */
const LONGEST_NAME = 60;

export function readCsv(bytes: Uint8Array, options: CsvOptions = {}): CsvTable {
  const decoded = decodeText(bytes);
  const grid = readGrid(decoded.text);
  const notes = [...decoded.notes, ...grid.notes];
  const first = grid.lines[0] as Line;
  const isValue = (cell: string): boolean =>
    [READERS.float, READERS['decimal-comma'], READERS['date-day-first']].some((read) => read(cell));
  const header = options.header ?? !first.cells.every((cell) => cell === '' || isValue(cell));
  const rows = grid.lines.slice(header ? 1 : 0);
  const suspect = first.cells.find(isValue);
  if (options.header === undefined && suspect) {
    const reading = header ? 'is read as the header, although' : 'is read as a row and not as a header, because';
    notes.push(`Line ${first.number} ${reading} it holds ${excerpt(suspect)}.`);
  }
  const names = distinctNames(header ? first.cells : first.cells.map(() => ''), notes);
  const columns = inferColumns(rows, names.length, grid.delimiter).map((column, at) => ({
    name: names[at] as string,
    ...column,
  }));
  return { columns, rows, header, notes };
}

function distinctNames(headings: readonly string[], notes: string[]): string[] {
  const taken = new Set<string>();
  return headings.map((heading, at) => {
    const written = heading.replace(/\s+/g, ' ');
    const base = [...written].slice(0, LONGEST_NAME).join('').trim() || `column_${at + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${base}_${copy}`;
    taken.add(name.toLowerCase());
    if (written && name !== written) notes.push(`Column ${at + 1}, ${excerpt(written)}, is named ${excerpt(name)}.`);
    return name;
  });
}

/** The cell's value in SQL's spelling, without quotes: `null` for a missing one, nothing if it is not of the type. */
export function readCell(cell: string, type: ColumnType): string | null | undefined {
  return cell === '' || (type !== 'text' && isMissing(cell)) ? null : READERS[type](cell);
}

/** The table with another type for one column. Refuses a type that cannot read every cell. */
export function withColumnType(table: CsvTable, name: string, type: string): CsvTable {
  const at = table.columns.findIndex((column) => column.name.toLowerCase() === name.toLowerCase());
  const column = table.columns[at];
  if (!column)
    throw new FormatError(
      `There is no column ${excerpt(name)}. The columns are ${table.columns.map((each) => each.name).join(', ')}.`,
    );
  if (!isColumnType(type))
    throw new FormatError(`There is no type ${excerpt(type)}. The types are ${Object.keys(COLUMN_TYPES).join(', ')}.`);
  const misfit = table.rows.find(({ cells }) => readCell(cells[at] ?? '', type) === undefined);
  if (misfit)
    throw new FormatError(
      `${excerpt(misfit.cells[at] ?? '')} in the column ${column.name} is not of the type ${type}.`,
      misfit.number,
    );
  return { ...table, columns: table.columns.with(at, { name: column.name, possible: column.possible, type }) };
}

function isColumnType(type: string): type is ColumnType {
  return Object.hasOwn(COLUMN_TYPES, type);
}

/** Every note on the file and its columns. */
export function csvNotes({ notes, columns }: CsvTable): string[] {
  return [...notes, ...columns.flatMap(({ name, note }) => (note ? [`Column ${name}: ${note}`] : []))];
}
