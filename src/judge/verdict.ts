import type { Outcome } from '../sql/outcome.ts';

export const VERDICTS = ['conforms', 'differs', 'suspect', 'undetermined', 'unsupported'] as const;

export type Verdict = (typeof VERDICTS)[number];

/** Positions of the rows that have no partner on the other side. */
export interface Difference {
  /** In the engine's rows. */
  readonly extra: readonly number[];
  /** In the rows that it was held against. */
  readonly missing: readonly number[];
  /** The rows are the same, and only their order is wrong. */
  readonly order: boolean;
}

export interface Judgement {
  readonly verdict: Verdict;
  /** What the engine's own profile predicts. */
  readonly expected: Outcome;
  /** What the baseline gives. */
  readonly baseline: Outcome;
  /** For `differs`: the smallest set of choices that accounts for it. */
  readonly choices: readonly string[];
  /** Plain words for every verdict but `conforms`, and for that too where the engine used a legal freedom. */
  readonly reason?: string;
  /** Against `baseline` for `differs`, against `expected` for `suspect`. */
  readonly difference?: Difference;
  /** The rules that fired under the engine's profile. */
  readonly rules: readonly string[];
  /** The choices consulted under that profile, set-up included. */
  readonly consulted: readonly string[];
}
