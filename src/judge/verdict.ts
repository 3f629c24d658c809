import type { Outcome, TableChange } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';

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

/** What a statement does to the tables. Those that it leaves as they were are left out. */
export interface StoredChanges {
  /** Absent where the engine's tables were not read after this statement. */
  readonly engine?: readonly TableChange[];
  readonly expected: readonly TableChange[];
  readonly baseline: readonly TableChange[];
}

export interface Judgement {
  readonly verdict: Verdict;
  /** What the engine's own profile predicts. */
  readonly expected: Outcome;
  /** What the baseline gives on the tables that the engine had. */
  readonly baseline: Outcome;
  /** For `differs`: the smallest set of choices that accounts for it. */
  readonly choices: readonly string[];
  /** Plain words for every verdict but `conforms`, and for that too where the engine used a legal freedom. */
  readonly reason?: string;
  /** Against `baseline` for `differs`, against `expected` for `suspect`. */
  readonly difference?: Difference;
  /** The rules that fired under the engine's profile. */
  readonly rules: readonly string[];
  /** The choices consulted under that profile. */
  readonly consulted: readonly string[];
  /** Why SQL allows more than one answer here, if it does. */
  readonly freedom?: string;
  /** Choices of the engine's profile that the script has flipped with a setting. */
  readonly departures?: Settings;
  readonly changes?: StoredChanges;
}
