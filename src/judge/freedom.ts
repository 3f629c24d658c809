/** Whether an answer is one of those that SQL leaves an engine free to give. */
import type { Prediction, Variation } from '../reference/reference.ts';
import { ERROR_CLASSES, isTable, type Outcome } from '../sql/outcome.ts';
import { withinRounding } from './rounding.ts';
import { distance } from './rows.ts';
import { ILLEGAL, type Legality, type Trial } from './trial.ts';

/** Evaluations that each of the two searches may spend. */
const MOST_TRIES = 300;
/** The searches also stop once their evaluations have given this many rows in all. */
const MOST_ROWS = 30_000;

const EARLY_ERROR = 'An engine may evaluate an operand that cannot affect the result, and raise its error.';
const SKIPPED_ERROR = 'An engine need not evaluate an operand that cannot affect the result, nor raise its error.';

function allowance(first: Prediction): number {
  const rows = first.ordering?.candidates.length ?? (isTable(first.outcome) ? first.outcome.rows.length : 0);
  return Math.min(MOST_TRIES, MOST_ROWS / (rows + 1));
}

/** Changes one pick at a time for as long as that brings the prediction nearer. Enough where picks are independent. */
function climb({ evaluate, actual, tolerance }: Trial, first: Prediction): string | undefined {
  let best = { picks: [] as number[], prediction: first, distance: distance(actual, first, tolerance) };
  let tries = allowance(first);
  for (let point = 0; point < best.prediction.freedoms.length; point++) {
    const { reason = '', count = 0 } = best.prediction.freedoms[point] ?? {};
    const before = Array.from({ length: point }, (_, i) => best.picks[i] ?? 0);
    for (let pick = 1; pick < count && tries-- > 0; pick++) {
      const picks = [...before, pick];
      const prediction = evaluate({ picks });
      const candidate = { picks, prediction, distance: distance(actual, prediction, tolerance) };
      if (candidate.distance === 0) return reason;
      if (candidate.distance < best.distance) best = candidate;
    }
  }
  return undefined;
}

/** Tries every continuation in turn, like an odometer whose wheels are the freedoms met. */
function enumerate({ evaluate, actual, tolerance }: Trial, first: Prediction): Legality {
  let picks: number[] = [];
  let prediction = first;
  let open = first.open;
  for (let tries = allowance(first); ; tries--) {
    const point = prediction.freedoms.findLastIndex(({ count }, i) => (picks[i] ?? 0) + 1 < count);
    const reason = prediction.freedoms[point]?.reason;
    if (reason === undefined) return open === undefined ? ILLEGAL : { kind: 'unknown', reason: open };
    if (tries <= 0) return { kind: 'unknown', reason: `${reason} There are too many legal answers to check them all.` };
    picks = Array.from({ length: point + 1 }, (_, i) => (picks[i] ?? 0) + Number(i === point));
    prediction = evaluate({ picks });
    if (distance(actual, prediction, tolerance) === 0) return { kind: 'legal', freedom: reason };
    open ??= 'unsupported' in prediction.outcome ? reason : prediction.open;
  }
}

function amongPicks(trial: Trial, first: Prediction): Legality {
  if (distance(trial.actual, first, trial.tolerance) === 0) return { kind: 'legal' };
  const freedom = climb(trial, first);
  return freedom === undefined ? enumerate(trial, first) : { kind: 'legal', freedom };
}

function isDataError(outcome: Outcome): boolean {
  return 'error' in outcome && ERROR_CLASSES[outcome.error.kind] === 'data';
}

function earlyError({ evaluate }: Trial): Legality {
  const { outcome } = evaluate({ errors: 'eager' });
  if ('unsupported' in outcome)
    return { kind: 'unknown', reason: `${EARLY_ERROR} The reference could not try them all.` };
  return isDataError(outcome) ? { kind: 'legal-error', freedom: EARLY_ERROR } : ILLEGAL;
}

/** The error did not matter if the rows are the engine's whether a failing condition is read as TRUE or as FALSE. */
function skippedError(trial: Trial): Legality {
  const readings = (['as-true', 'as-false'] as const).map((errors) => {
    const evaluate = (variation: Variation): Prediction => trial.evaluate({ ...variation, errors });
    return { trial: { ...trial, evaluate }, first: evaluate({}) };
  });
  if (readings.every(({ first }) => distance(trial.actual, first, trial.tolerance) === 0)) {
    return { kind: 'legal-error', freedom: SKIPPED_ERROR };
  }
  for (const { trial: lenient, first } of readings) {
    const found = 'unsupported' in first.outcome ? undefined : amongValues(lenient, first);
    if (found?.kind !== 'illegal')
      return { kind: 'unknown', reason: found?.kind === 'unknown' ? found.reason : (found?.freedom ?? SKIPPED_ERROR) };
  }
  return ILLEGAL;
}

/** Legal freedom in the values and their order, with errors raised exactly as the rules raise them. */
export function amongValues(trial: Trial, first: Prediction): Legality {
  const picked = amongPicks(trial, first);
  if (picked.kind === 'legal' || !first.approximate) return picked;
  const rounded = withinRounding(trial, first);
  return rounded.kind === 'illegal' ? picked : rounded;
}

/** All legal freedom, that of raising an error or not included. */
export function legality(trial: Trial, first: Prediction): Legality {
  if (isDataError(trial.actual) && isTable(first.outcome)) {
    const early = earlyError(trial);
    if (early.kind !== 'illegal') return early;
  }
  const found = amongValues(trial, first);
  if (found.kind === 'legal' || !isTable(trial.actual) || !isDataError(first.outcome)) return found;
  const skipped = skippedError(trial);
  return skipped.kind === 'illegal' ? found : skipped;
}
