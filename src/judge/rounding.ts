/**
 * Whether floating-point rounding explains an answer. The query is evaluated again with every inexact result moved by
 * its error bound, which shows how far each column can move, and whether anything else depends on those digits.
 */
import type { Prediction } from '../reference/reference.ts';
import { isTable, type Outcome, type Row, type Value } from '../sql/outcome.ts';
import { type Check, ILLEGAL, type Legality } from './legality.ts';
import { distance } from './rows.ts';
import { isNumeric, sameValue, type Tolerance, toNumber } from './values.ts';

export const ROUNDING =
  'The last digits of a floating-point result depend on the order of operations and on the maths library.';

/** Four nudges only sample the ways in which errors combine, so a number is wrong only this far beyond them. */
const MARGIN = 1_000;
/** Pairing rows within a spread takes quadratic time. */
const MOST_ROWS = 500;

function gap(a: Value, b: Value, tolerance: Tolerance): number {
  if (sameValue(a, b, tolerance)) return 0;
  const approximate = a && b && isNumeric(a) && isNumeric(b) && (a.kind === 'float' || b.kind === 'float');
  return (approximate && Math.abs(toNumber(a) - toNumber(b))) || Number.POSITIVE_INFINITY;
}

/** How far each column moves, unless the nudges change more than floating-point digits. */
function spreadOf(rows: readonly Row[], nudged: readonly Outcome[]): number[] | undefined {
  const spread: number[] = [];
  for (const other of nudged) {
    if (!isTable(other) || other.rows.length !== rows.length) return undefined;
    for (const [i, row] of rows.entries()) {
      for (const [column, value] of row.entries()) {
        spread[column] = Math.max(spread[column] ?? 0, gap(value, other.rows[i]?.[column] ?? null, 0));
      }
    }
  }
  return spread.every(Number.isFinite) ? spread : undefined;
}

function sameTies(a: Prediction, b: Prediction): boolean {
  return String(a.ordering?.ranks) === String(b.ordering?.ranks);
}

export function withinRounding({ evaluate, actual, tolerance }: Check, first: Prediction): Legality {
  const legal: Legality = { kind: 'legal', freedom: ROUNDING };
  const unknown: Legality = { kind: 'unknown', reason: ROUNDING };
  const nudged = ([1, -1, 2, -2] as const).map((nudge) => evaluate({ nudge }));
  if (nudged.some((each) => distance(actual, each, tolerance) === 0)) return legal;
  if (nudged.every((each) => distance(each.outcome, first, tolerance) === 0 && sameTies(each, first))) return ILLEGAL;

  const { outcome, ordering, freedoms } = first;
  if (!isTable(outcome) || !isTable(actual) || outcome.rows.length > MOST_ROWS) return unknown;
  const outcomes = nudged.map((each) => each.outcome);
  const spread = spreadOf(outcome.rows, outcomes);
  if (!spread) return unknown;

  const near = (a: Row, b: Row | undefined, times: number): boolean =>
    a.length === b?.length && a.every((value, i) => gap(value, b[i] ?? null, tolerance) <= times * (spread[i] ?? 0));
  const paired = (times: number): boolean => {
    const left = [...outcome.rows];
    const taken = actual.rows.every((row) => {
      const partner = left.findIndex((other) => near(row, other, times));
      return partner >= 0 && left.splice(partner, 1).length > 0;
    });
    return taken && left.length === 0;
  };
  if (paired(1) && (!ordering || actual.rows.every((row, i) => near(row, outcome.rows[i], 1)))) return legal;
  return ordering || freedoms.length > 0 || paired(MARGIN) ? unknown : ILLEGAL;
}
