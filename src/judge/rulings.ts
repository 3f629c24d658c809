/** The verdicts' wording, and the first comparison: the engine against its own profile. */
import type { Prediction } from '../reference/reference.ts';
import { isTable, type Outcome } from '../sql/outcome.ts';
import { excuseFor } from './mismatch.ts';
import { differenceOf } from './rows.ts';
import type { Legality } from './trial.ts';
import type { Tolerance } from './values.ts';
import type { Judgement } from './verdict.ts';

export type Ruling = Pick<Judgement, 'verdict'> & Partial<Pick<Judgement, 'reason' | 'difference' | 'choices'>>;

export type Legal = Extract<Legality, { kind: 'legal' | 'legal-error' }>;

export function isCrash(outcome: Outcome): boolean {
  return 'error' in outcome && outcome.error.kind === 'crash';
}

/** A ruling, unless the engine did as its profile allows. */
export function againstProfile(
  actual: Outcome,
  expected: Prediction,
  tolerance: Tolerance,
  check: () => Legality,
): Ruling | Legal {
  // Running out of memory on what is past our own limits too is no finding.
  const pastLimit = 'unsupported' in expected.outcome && /\blimit\b/.test(expected.outcome.unsupported);
  if (isCrash(actual) && !pastLimit)
    return { verdict: 'suspect', reason: 'The engine crashed, or reported an internal error.' };
  const excuse = excuseFor(actual, expected.outcome);
  if (excuse) return excuse;
  const found = check();
  if (found.kind === 'unknown') return { verdict: 'undetermined', reason: found.reason };
  if (found.kind !== 'illegal') return found;
  const difference = differenceOf(actual, expected, tolerance);
  return {
    verdict: 'suspect',
    reason: suspicion(actual, expected.outcome, difference?.order),
    ...(difference && { difference }),
  };
}

function suspicion(actual: Outcome, expected: Outcome, onlyOrder = false): string {
  if ('error' in expected)
    return `The engine gives an answer where its own profile predicts an error. ${expected.error.message}`;
  if (!isTable(actual)) return 'The engine raises an error where its own profile predicts an answer.';
  return onlyOrder
    ? 'The engine returns the right rows in an order that ORDER BY does not allow.'
    : 'The engine returns other rows than its own profile predicts, and no choice or legal freedom explains them.';
}

export function conforms(freedom?: string): Ruling {
  return freedom === undefined ? { verdict: 'conforms' } : { verdict: 'conforms', reason: freedom };
}

export function differs(
  choices: readonly string[],
  actual: Outcome,
  baseline: Prediction,
  tolerance: Tolerance,
  freedom = '',
): Ruling {
  const difference = differenceOf(actual, baseline, tolerance);
  const reason = `The engine does what its profile predicts, and the baseline does otherwise. ${freedom}`.trim();
  return { verdict: 'differs', choices, reason, ...(difference && { difference }) };
}

export function baselineUnsupported(why: string): Ruling {
  return {
    verdict: 'unsupported',
    reason: `The engine does what its profile predicts, but the baseline has no answer. ${why}`,
  };
}
