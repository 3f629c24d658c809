/** A case, written as an SQL script or as sqllogictest. */
import { isTable, type Outcome, type Table } from '../sql/outcome.ts';
import { formatValues, hashLine } from './slt/values.ts';

export interface CaseStatement {
  readonly sql: string;
  /** Absent, or without columns, for a statement that just succeeds. */
  readonly expected?: Outcome;
  /** The order of the rows is part of the answer. */
  readonly ordered?: boolean;
}

export interface Case {
  readonly comments?: readonly string[];
  readonly statements: readonly CaseStatement[];
}

/** Results of more values than this are written as a hash. */
const HASH_THRESHOLD = 200;
const ROWS_IN_COMMENT = 50;

function commented(mark: string, texts: readonly string[]): string[] {
  return texts
    .flatMap((text) => text.split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/))
    .map((line) => `${mark} ${line}`.trimEnd());
}

function describe(outcome: Outcome | undefined): string[] {
  if (!outcome || 'unsupported' in outcome) return [];
  if (!isTable(outcome)) return [`Expected an error: ${outcome.error.message}`];
  const { columns, rows } = outcome;
  if (columns.length === 0) return [];
  const shown = rows
    .slice(0, ROWS_IN_COMMENT)
    .map((row) => `  ${row.map((value) => value?.text ?? 'NULL').join(' | ')}`);
  return [
    `Expected ${rows.length} ${rows.length === 1 ? 'row' : 'rows'}`,
    ...shown,
    ...(rows.length > shown.length ? ['  ...'] : []),
  ];
}

/** A semicolon on the same line could be swallowed by a comment at the end. */
export function terminated(sql: string): string {
  return /--|#/.test(sql.slice(sql.lastIndexOf('\n') + 1)) ? `${sql}\n;` : `${sql};`;
}

export function caseToSql({ comments = [], statements }: Case): string {
  const lines = statements.flatMap(({ sql, expected }) => [terminated(sql), ...commented('--', describe(expected))]);
  return `${[...commented('--', comments), ...lines].join('\n')}\n`;
}

function typesOf({ columns, rows }: Table): string {
  const typeOf = (column: number): string => {
    const kinds = new Set(rows.flatMap((row) => row[column]?.kind ?? []));
    const only = (...allowed: string[]): boolean => [...kinds].every((kind) => allowed.includes(kind));
    if (only('integer', 'boolean')) return 'I';
    return only('integer', 'decimal', 'float') ? 'R' : 'T';
  };
  return columns.map((_, column) => typeOf(column)).join('');
}

/** The format ends a record at an empty line and gives `#` and `----` a meaning, so SQL must not have such lines. */
function recordLines(sql: string): string[] {
  const lines = sql.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
  return lines.map((line) => (line.trim() === '----' ? `${line} -` : line.replace(/^#/, ' #')));
}

function record({ sql, expected, ordered }: CaseStatement): string[] {
  const lines = recordLines(sql);
  if (expected && 'unsupported' in expected)
    return commented('#', [`No expected result: ${expected.unsupported}`, sql]);
  if (expected && !isTable(expected)) return ['statement error', ...lines];
  if (!expected || expected.columns.length === 0) return ['statement ok', ...lines];
  const query = { types: typesOf(expected), sort: ordered ? 'nosort' : 'rowsort' } as const;
  const values = formatValues(expected.rows, query, { ascii: true });
  const hashed = values.length > HASH_THRESHOLD || values.some((value) => /^\s*$|^#| values hashing to /.test(value));
  return [`query ${query.types} ${query.sort}`, ...lines, '----', ...(hashed ? [hashLine(values)] : values)];
}

export function caseToSlt({ comments = [], statements }: Case): string {
  const records = [commented('#', comments), [`hash-threshold ${HASH_THRESHOLD}`], ...statements.map(record)];
  return `${records.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n')}\n`;
}
