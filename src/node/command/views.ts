/** SQL, outcomes and verdicts, as text for people and as JSON for programs. */

import type { Tolerance } from '../../judge/index.ts';
import { VERDICTS, type Verdict } from '../../judge/verdict.ts';
import { changedRows, changeSummary, formerValue, rowsApart } from '../../report/index.ts';
import { counted } from '../../report/words.ts';
import {
  type Column,
  isTable,
  type Outcome,
  type Row,
  type Table,
  type TableChange,
  type Value,
} from '../../sql/outcome.ts';
import { inert, type Style, styled } from './terminal.ts';

const ROWS_SHOWN = 20;
const CELL_WIDTH = 60;
const SQL_LENGTH = 2000;
const NUMBERS = ['integer', 'decimal', 'float'];

const VERDICT_STYLES: Readonly<Record<Verdict, Style>> = {
  conforms: 'green',
  differs: 'yellow',
  suspect: 'red',
  undetermined: 'cyan',
  unsupported: 'dim',
};

/** Rows to point out, by position. */
export interface Marks {
  readonly sign: string;
  readonly rows: readonly number[];
}

function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export function showSql(sql: string): string {
  return inert(shortened(sql, SQL_LENGTH), true);
}

export function showVerdict(verdict: Verdict): string {
  return styled(VERDICT_STYLES[verdict], verdict);
}

export function showVerdictCounts(counts: Readonly<Partial<Record<Verdict, number>>>): string {
  return VERDICTS.flatMap((verdict) =>
    counts[verdict] ? `${showVerdict(verdict)} ${counts[verdict].toLocaleString('en')}` : [],
  ).join(', ');
}

/** Text is quoted, so that NULL, 'NULL' and the empty string look different. */
function showCell(value: Value): string {
  if (value === null) return 'NULL';
  const text = inert(shortened(value.text, CELL_WIDTH));
  return value.kind === 'text' ? `'${text.replaceAll("'", "''")}'` : text;
}

/** In terminal columns: combining marks take none, and East Asian characters and emoji two. */
function widthOf(text: string): number {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu);
  return [...text.replace(/\p{M}/gu, '')].length + (wide?.length ?? 0);
}

/** `cellsOf` gives the texts for the row at a position. */
function showGrid({ columns, rows }: Table, cellsOf: (at: number) => string[], marks?: Marks, hint = ''): string {
  const marked = new Set(marks?.rows);
  // The marked rows are shown even where they come late.
  const shown = [...new Set([...[...marked].slice(0, ROWS_SHOWN), ...rows.slice(0, ROWS_SHOWN).keys()])].sort(
    (a, b) => a - b,
  );
  const header = columns.map(({ name }) => inert(shortened(name, CELL_WIDTH)));
  const body = shown.map(cellsOf);
  const widths = header.map((name, at) => Math.max(widthOf(name), ...body.map((cells) => widthOf(cells[at] ?? ''))));
  const numeric = columns.map((_, at) => shown.some((row) => NUMBERS.includes(rows[row]?.[at]?.kind ?? '')));
  const line = (cells: readonly string[]): string => {
    const padded = cells.map((cell, at) => {
      const padding = ' '.repeat((widths[at] ?? 0) - widthOf(cell));
      return numeric[at] ? padding + cell : cell + padding;
    });
    return padded.join('  ').trimEnd();
  };
  const hidden = rows.length - shown.length;
  return [
    `  ${line(header)}`,
    `  ${styled('dim', line(widths.map((width) => '─'.repeat(width))))}`,
    ...body.map((cells, at) => `${marked.has(shown[at] ?? -1) ? marks?.sign : ' '} ${line(cells)}`),
    ...(rows.length === 0 ? ['  (no rows)'] : hidden > 0 ? [`  (${counted(hidden, 'more row')}${hint})`] : []),
  ].join('\n');
}

function showTable(table: Table, marks?: Marks): string {
  if (table.columns.length === 0 && table.rows.length === 0) return '  done';
  return showGrid(table, (at) => table.rows[at]?.map(showCell) ?? [], marks, '; --json gives all');
}

/** Rows that `others` do not leave so are to get the sign. */
export interface ChangeMarks {
  readonly sign: string;
  readonly others: readonly TableChange[];
  readonly tolerance?: Tolerance | undefined;
}

export function showChange(change: TableChange, apart?: ChangeMarks): string {
  const rows = changedRows(change);
  const cellsOf = (at: number): string[] => {
    const row = rows[at];
    if (!row) return [];
    const cells = change.columns.map((_, column) => {
      const former = formerValue(row, column);
      return `${former === undefined ? '' : `${showCell(former)} → `}${showCell(row.values[column] ?? null)}`;
    });
    return [...cells, row.deed];
  };
  const table = { columns: [...change.columns, { name: '', type: '' }], rows: rows.map(({ values }) => values) };
  const marks = apart && { sign: apart.sign, rows: rowsApart(change, apart.others, apart.tolerance) };
  return `  ${inert(change.table)}: ${changeSummary(change)}\n${showGrid(table, cellsOf, marks)}`;
}

/** Each line starts with two columns for a mark. `place` says where a position in the statement is. */
export function showOutcome(outcome: Outcome, marks?: Marks, place?: (offset: number) => string): string {
  if (isTable(outcome)) return showTable(outcome, marks);
  const span = 'error' in outcome ? outcome.error.span : outcome.span;
  const text = 'error' in outcome ? `error (${outcome.error.kind}): ${outcome.error.message}` : outcome.unsupported;
  return `  ${showSql(text).replaceAll('\n', '\n  ')}${span && place ? ` (${place(span.from)})` : ''}`;
}

export function columnsToJson(columns: readonly Column[]): Column[] {
  return columns.map(({ name, type }) => ({ name, type }));
}

export function rowToJson(row: Row): (string | null)[] {
  return row.map((value) => value?.text ?? null);
}

export function outcomeToJson(outcome: Outcome): object {
  if (isTable(outcome)) return { columns: columnsToJson(outcome.columns), rows: outcome.rows.map(rowToJson) };
  if ('error' in outcome) return { error: { kind: outcome.error.kind, message: outcome.error.message } };
  return { unsupported: outcome.unsupported };
}
