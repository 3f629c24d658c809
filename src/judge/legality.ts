import type { Prediction, Variation } from '../reference/reference.ts';
import type { Outcome } from '../sql/outcome.ts';
import type { Tolerance } from './values.ts';

export type Legality =
  /** `freedom` names the one that the engine used. */
  | { readonly kind: 'legal'; readonly freedom?: string }
  /** Legal, though the reference raises an error and the engine does not, or the other way round. */
  | { readonly kind: 'legal-error'; readonly freedom: string }
  | { readonly kind: 'unknown'; readonly reason: string }
  | { readonly kind: 'illegal' };

/** An answer, to be held against all that a query may legally give. */
export interface Check {
  /** Evaluates the query again. */
  readonly evaluate: (variation: Variation) => Prediction;
  readonly actual: Outcome;
  readonly tolerance: Tolerance;
}

export const ILLEGAL: Legality = { kind: 'illegal' };
