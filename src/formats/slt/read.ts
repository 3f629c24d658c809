/** Reads the sqllogictest format. docs/formats.md lists what we add to it. */
import { ERROR_CLASSES, type ErrorKind } from '../../sql/outcome.ts';
import { excerpt, FormatError } from '../format-error.ts';

export const SORT_MODES = ['nosort', 'rowsort', 'valuesort'] as const;

export interface Condition {
  readonly kind: 'skipif' | 'onlyif';
  readonly engines: readonly string[];
}

export interface SltQuery {
  readonly kind: 'query';
  readonly sql: string;
  /** I, R or T for each column. */
  readonly types: string;
  readonly sort: (typeof SORT_MODES)[number];
  /** Queries with the same label must give the same values. */
  readonly label?: string;
  /** The lines after `----`. */
  readonly expected: readonly string[];
}

type Content =
  | SltQuery
  | { readonly kind: 'statement'; readonly sql: string }
  /** `statement error` or `query error`. */
  | { readonly kind: 'error'; readonly sql: string; readonly isQuery: boolean; readonly errorKind?: ErrorKind }
  | { readonly kind: 'halt' };

export type SltRecord = Content & { readonly line: number; readonly conditions: readonly Condition[] };

export function readSlt(text: string): SltRecord[] {
  const lines = text.split(/\r\n?|\n/);
  const records: SltRecord[] = [];
  let conditions: Condition[] = [];
  for (let at = 0; at < lines.length; ) {
    const [word = '', ...rest] = (lines[at++]?.split('#', 1)[0] ?? '').trim().split(/\s+/);
    const line = at;
    if (word === '') continue;
    if (word === 'skipif' || word === 'onlyif') {
      if (rest.length === 0) throw new FormatError(`${word} needs the name of an engine.`, line);
      conditions.push({ kind: word, engines: rest });
      continue;
    }
    if (word === 'statement' || word === 'query') {
      while (lines[at]?.trim()) at++;
      records.push({ line, conditions, ...readRecord(word, rest, lines.slice(line, at), line) });
    } else if (word === 'halt') records.push({ kind: 'halt', line, conditions });
    else if (word !== 'hash-threshold') {
      throw new FormatError(
        `A record begins with statement, query, skipif, onlyif, halt or hash-threshold, not ${excerpt(word)}.`,
        line,
      );
    } else if (!/^\d+$/.test(rest[0] ?? '')) throw new FormatError('hash-threshold needs a number.', line);
    conditions = [];
  }
  return records;
}

function readRecord(word: string, [first = '', second, third]: string[], body: string[], line: number): Content {
  const rule = body.findIndex((each) => each.trim() === '----');
  const sqlLines = rule < 0 ? body : body.slice(0, rule);
  const sql = sqlLines.filter((each) => !each.startsWith('#')).join('\n');
  if (sql === '') throw new FormatError(`The ${word} has no SQL on the lines below it.`, line);
  if (first === 'error') {
    const known = second !== undefined && Object.hasOwn(ERROR_CLASSES, second);
    return { kind: 'error', sql, isQuery: word === 'query', ...(known && { errorKind: second as ErrorKind }) };
  }
  if (word === 'statement') {
    if (first !== 'ok') throw new FormatError('statement is followed by ok or error.', line);
    return { kind: 'statement', sql };
  }
  if (!/^[IRT]+$/.test(first))
    throw new FormatError('query is followed by I, R or T for each column, or by error.', line);
  const sort = SORT_MODES.find((mode) => mode === (second ?? 'nosort'));
  if (!sort)
    throw new FormatError(`The sort mode is one of ${SORT_MODES.join(', ')}, not ${excerpt(second ?? '')}.`, line);
  return {
    kind: 'query',
    sql,
    types: first,
    sort,
    ...(third && { label: third }),
    expected: rule < 0 ? [] : body.slice(rule + 1),
  };
}
