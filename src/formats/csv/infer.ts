/** Which type each column has. A column that could be read in two ways stays text, with a note. */
import { excerpt } from '../format-error.ts';
import { COLUMN_TYPES, type ColumnType, canRead, isMissing, isPlainNumber, READERS } from './cells.ts';
import type { Line } from './grid.ts';

export interface Inferred {
  readonly type: ColumnType;
  /** The types that can read every cell of the column. */
  readonly possible: readonly ColumnType[];
  /** What the user should know about how the column was read. */
  readonly note?: string;
}

interface Cell {
  readonly text: string;
  readonly line: number;
}

interface Survey {
  /** Those that are not missing, in order. Only plain numbers repeat, which are quicker to read than to look up. */
  readonly texts: readonly string[];
  /** The lines that have such a text. */
  readonly all: () => readonly Cell[];
  readonly missing?: Cell;
  readonly possible: readonly ColumnType[];
}

type Rivals = readonly [ColumnType, ColumnType];

const TYPES = Object.keys(COLUMN_TYPES) as ColumnType[];
const NUMBERS: Rivals = ['decimal', 'decimal-comma'];
const DATES: Rivals = ['date-day-first', 'date-month-first'];

const mention = ({ text, line }: Cell): string => `${excerpt(text)} on line ${line}`;

function mentionFirst({ all }: Survey, text: string): string {
  return mention(all().find((cell) => cell.text === text) as Cell);
}

export function inferColumns(rows: readonly Line[], width: number, delimiter: string): Inferred[] {
  const surveys = Array.from({ length: width }, (_, column) => survey(rows, column));
  return surveys.map((each) => {
    const { type, note } = decide(each, surveys, delimiter);
    const nulls = type !== 'text' && each.missing && `${mention(each.missing)} is read as NULL.`;
    const notes = [note, nulls].filter(Boolean).join(' ');
    return { type, possible: each.possible, ...(notes && { note: notes }) };
  });
}

function survey(rows: readonly Line[], column: number): Survey {
  const cellOf = ({ number, cells }: Line): Cell => ({ text: cells[column] ?? '', line: number });
  const texts: string[] = [];
  const seen = new Set(['']);
  let missing: Cell | undefined;
  for (const row of rows) {
    const text = row.cells[column] ?? '';
    if (isPlainNumber(text)) texts.push(text);
    else if (isMissing(text)) missing ??= cellOf(row);
    else if (!seen.has(text) && seen.add(text)) texts.push(text);
  }
  return {
    texts,
    all: () => rows.map(cellOf).filter(({ text }) => text !== '' && !isMissing(text)),
    missing,
    possible: TYPES.filter((type) => texts.every((text) => canRead(type, text))),
  };
}

function decide(column: Survey, all: readonly Survey[], delimiter: string): { type: ColumnType; note?: string } {
  const { texts, possible } = column;
  const can = (type: ColumnType): boolean => possible.includes(type);
  if (texts.length === 0) return { type: 'text' };
  if (can('float') || can('decimal-comma')) {
    // Postcodes, phone numbers and long account numbers only look like numbers.
    if (texts.some((text) => /^(0\d|\+\d{7}|\d{20,}$)/.test(text))) return { type: 'text' };
    if (can('integer')) return { type: 'integer' };
    if (!NUMBERS.some(can))
      return texts.every((text) => /^\d+E\d+$/i.test(text)) ? { type: 'text' } : { type: 'float' };
    const pointIsUsual = delimiter !== ';' && !texts.some((text) => text.includes(','));
    return choose(column, all, NUMBERS, pointIsUsual ? 'decimal' : undefined);
  }
  if (texts.every((text) => /^(true|false)$/i.test(text))) return { type: 'boolean' };
  if (can('date')) return { type: 'date' };
  if (!DATES.some(can)) return { type: 'text', note: nearMiss(column) };
  const short = texts.find((text) => !/\d{4}/.test(text));
  if (short)
    return {
      type: 'text',
      note: `${mentionFirst(column, short)} may be a date with a short year, so the column stays text until you choose a type.`,
    };
  return choose(column, all, DATES, texts.every((text) => text.includes('.')) ? 'date-day-first' : undefined);
}

/** Settles between two readings by the column itself, then by the file's other columns, then by custom. */
function choose(
  column: Survey,
  all: readonly Survey[],
  rivals: Rivals,
  customary?: ColumnType,
): { type: ColumnType; note?: string } {
  const [one, other] = rivals;
  const only = ({ possible }: Survey): ColumnType[] => {
    const fitting = rivals.filter((type) => possible.includes(type));
    return fitting.length === 1 ? fitting : [];
  };
  const [own] = only(column);
  if (own) return { type: own };
  const doubt = column.texts.find((text) => READERS[one](text) !== READERS[other](text));
  if (!doubt) return { type: one };
  const elsewhere = [...new Set(all.flatMap(only))];
  const type = elsewhere.length === 1 ? elsewhere[0] : elsewhere.length === 0 ? customary : undefined;
  if (type) {
    const obvious = type === customary && type === 'decimal';
    return obvious ? { type } : { type, note: `${mentionFirst(column, doubt)} is read as ${READERS[type](doubt)}.` };
  }
  const readings = `${READERS[one](doubt)} or ${READERS[other](doubt)}`;
  return {
    type: 'text',
    note: `${mentionFirst(column, doubt)} could be ${readings}, so the column stays text until you choose the type ${one} or ${other}.`,
  };
}

/** Says why a column that is mostly numbers or dates is text. */
function nearMiss(column: Survey): string | undefined {
  const { texts } = column;
  for (const [what, types] of [
    ['number', NUMBERS],
    ['date', DATES],
  ] as const) {
    const fits = (text: string): boolean => types.some((type) => READERS[type](text) !== undefined);
    const unfit = new Set(texts.flatMap((text) => (/\d/.test(text) && fits(text) ? [] : text)));
    if (texts.every((text) => unfit.has(text))) continue;
    const all = column.all();
    const misfits = all.filter(({ text }) => unfit.has(text));
    if (misfits.length === 0) return `The ${what}s are not all written in the same way, so the column is text.`;
    if (misfits[0] && misfits.length * 2 <= all.length)
      return `${mention(misfits[0])} is not a ${what}, so the column is text.`;
  }
  const [first] = texts;
  const withUnits = texts.every(
    (text) => /^[-(]?\p{Sc}? ?-?\d[\d., \u00a0]{0,30}[\p{Sc}%]?\)?$/u.test(text) && /[\p{Sc}%(]/u.test(text),
  );
  return first && withUnits
    ? `${mentionFirst(column, first)} has a unit or brackets, so the column is text.`
    : undefined;
}
