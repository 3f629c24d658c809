/** Rows compared as bags, and under ORDER BY and LIMIT with their ties free. */
import type { Ordering } from '../reference/reference.ts';
import { ERROR_CLASSES, isTable, type Outcome, type Row } from '../sql/outcome.ts';
import { DEFAULT_TOLERANCE, isNumeric, sameValue, type Tolerance, toNumber, valueKey } from './values.ts';
import type { Difference } from './verdict.ts';

/** Past this many rows without an exact partner, only near neighbours in sorted order are tried. */
const NEAR_ROWS = 200;

function rowKey(row: Row): string {
  let key = '';
  for (const value of row) key += `${valueKey(value)}|`;
  return key;
}

function sameRow(a: Row, b: Row, tolerance: Tolerance): boolean {
  return a.length === b.length && a.every((value, i) => sameValue(value, b[i] ?? null, tolerance));
}

/** Brings rows that are nearly equal near each other. */
function roughKey(row: Row): string {
  return row.map((value) => (value && isNumeric(value) ? toNumber(value).toPrecision(6) : valueKey(value))).join('|');
}

function roughlySorted(indexes: readonly number[], rows: readonly Row[]): number[] {
  const keyed = indexes.map((index) => ({ index, key: roughKey(rows[index] ?? []) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map((each) => each.index);
}

/** The positions of the rows on each side that have no partner on the other. */
export function unmatched(
  actual: readonly Row[],
  expected: readonly Row[],
  tolerance: Tolerance,
): Omit<Difference, 'order'> {
  const waiting = new Map<string, number[]>();
  for (let i = expected.length - 1; i >= 0; i--) {
    const key = rowKey(expected[i] ?? []);
    const others = waiting.get(key);
    if (others) others.push(i);
    else waiting.set(key, [i]);
  }
  const inexact = [...actual.keys()].filter((i) => waiting.get(rowKey(actual[i] ?? []))?.pop() === undefined);
  if (inexact.length === 0) return { extra: [], missing: [...waiting.values()].flat().sort((a, b) => a - b) };
  const missing = roughlySorted([...waiting.values()].flat(), expected);
  const extra = roughlySorted(inexact, actual).filter((i) => {
    const near = missing.slice(0, NEAR_ROWS).findIndex((j) => sameRow(actual[i] ?? [], expected[j] ?? [], tolerance));
    if (near >= 0) missing.splice(near, 1);
    return near < 0;
  });
  return { extra: extra.sort((a, b) => a - b), missing: missing.sort((a, b) => a - b) };
}

/** How many of the rows are not among those that tie for their position. */
function misplaced(actual: readonly Row[], { candidates, ranks, offset }: Ordering, tolerance: Tolerance): number {
  let count = 0;
  for (let from = 0, to = 0; from < candidates.length; from = to) {
    while (to < candidates.length && ranks[to] === ranks[from]) to++;
    const placed = actual.slice(Math.max(0, from - offset), Math.max(0, to - offset));
    count += unmatched(placed, candidates.slice(from, to), tolerance).extra.length;
  }
  return count;
}

export interface Expectation {
  readonly outcome: Outcome;
  readonly ordering?: Ordering;
}

/** 0 where `actual` is as expected; otherwise it grows with the number of wrong rows. */
export function distance(actual: Outcome, { outcome, ordering }: Expectation, tolerance: Tolerance): number {
  if ('error' in actual && 'error' in outcome) {
    return ERROR_CLASSES[actual.error.kind] === ERROR_CLASSES[outcome.error.kind] ? 0 : Number.POSITIVE_INFINITY;
  }
  if (!isTable(actual) || !isTable(outcome)) return Number.POSITIVE_INFINITY;
  if (actual.columns.length !== outcome.columns.length) return Number.POSITIVE_INFINITY;
  if (ordering) return misplaced(actual.rows, ordering, tolerance) + Math.abs(actual.rows.length - outcome.rows.length);
  const { extra, missing } = unmatched(actual.rows, outcome.rows, tolerance);
  return extra.length + missing.length;
}

/** For outcomes that are known to differ. */
export function differenceOf(
  actual: Outcome,
  { outcome, ordering }: Expectation,
  tolerance: Tolerance,
): Difference | undefined {
  if (!isTable(actual) || !isTable(outcome)) return undefined;
  const { extra, missing } = unmatched(actual.rows, outcome.rows, tolerance);
  return { extra, missing, order: ordering !== undefined && extra.length + missing.length === 0 };
}

export interface ComparisonOptions {
  /** The rows must also come in the same order. */
  readonly ordered?: boolean;
  readonly tolerance?: Tolerance;
}

export function sameAnswer(a: Outcome, b: Outcome, options: ComparisonOptions = {}): boolean {
  const { ordered, tolerance = DEFAULT_TOLERANCE } = options;
  if ('unsupported' in a && 'unsupported' in b) return a.unsupported === b.unsupported;
  if (!ordered || !isTable(b)) return distance(a, { outcome: b }, tolerance) === 0;
  const ordering = { candidates: b.rows, ranks: [...b.rows.keys()], offset: 0 };
  return distance(a, { outcome: b, ordering }, tolerance) === 0;
}
