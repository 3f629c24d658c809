/** Disagreements that say nothing about the engine, because one side did not take the statement on. */
import { ERROR_CLASSES, isTable, type Outcome } from '../sql/outcome.ts';
import type { Verdict } from './verdict.ts';

export interface Excuse {
  readonly verdict: Extract<Verdict, 'undetermined' | 'unsupported'>;
  readonly reason: string;
}

/** For an engine's outcome that is not the predicted one. */
export function excuseFor(actual: Outcome, expected: Outcome): Excuse | undefined {
  if ('unsupported' in expected) return { verdict: 'unsupported', reason: expected.unsupported };
  if ('unsupported' in actual) return { verdict: 'unsupported', reason: actual.unsupported };
  if (isTable(actual)) {
    // Engines have far more syntax, functions and built-in tables than the reference knows.
    return 'error' in expected && (expected.error.kind === 'syntax' || expected.error.kind === 'name')
      ? {
          verdict: 'unsupported',
          reason: `The engine accepts what the reference does not model. ${expected.error.message}`,
        }
      : undefined;
  }
  const { kind } = actual.error;
  if (kind === 'timeout' || kind === 'limit') {
    return { verdict: 'undetermined', reason: 'The engine stopped at a limit, so it gave no answer to check.' };
  }
  if (kind === 'unimplemented')
    return { verdict: 'unsupported', reason: 'The engine says that it has not implemented this.' };
  if ('error' in expected) {
    return ERROR_CLASSES[kind] === ERROR_CLASSES[expected.error.kind]
      ? undefined
      : {
          verdict: 'undetermined',
          reason: 'Both refuse the statement, for different reasons. SQL does not say which error comes first.',
        };
  }
  if (kind === 'syntax')
    return { verdict: 'unsupported', reason: 'The engine rejects this syntax, and its profile does not model that.' };
  if (kind === 'other')
    return { verdict: 'undetermined', reason: 'The engine raised an error of a kind that the judge does not know.' };
  return undefined;
}
