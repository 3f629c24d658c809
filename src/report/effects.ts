/** A statement's whole answer: its outcome, and what it did to the tables. */
import { type ComparisonOptions, type Judgement, sameAnswer } from '../judge/index.ts';
import { changesRows, isTable, type Outcome, type TableChange } from '../sql/outcome.ts';
import { sameChanges } from './changed-rows.ts';
import { type StatementTraits, writesRows } from './statement-traits.ts';

/** One engine's answer to a statement. */
export interface Reported {
  /** The engine's name, to stand within a sentence. */
  readonly title: string;
  /** It is the reference, standing in for an engine. */
  readonly predicted: boolean;
  readonly traits: StatementTraits;
  readonly actual: Outcome;
  /** Absent where the reference was out of action. */
  readonly judgement?: Judgement | undefined;
}

export interface Effect {
  readonly outcome: Outcome;
  /** Absent where the statement may have written rows, and nobody knows which. */
  readonly changes?: readonly TableChange[];
}

export const NOT_READ = 'The table was not read after this statement, so these rows are the predicted ones.';

function hasPredictedRows({ actual, judgement }: Reported): boolean {
  if (!judgement?.changes || judgement.changes.engine || judgement.changes.expected.length === 0) return false;
  const asPredicted = judgement.verdict === 'conforms' || judgement.verdict === 'differs';
  return asPredicted && isTable(actual) === isTable(judgement.expected);
}

/** The rows that `engineEffect` gives for a real engine are only those that its profile predicts. */
export function isUnread(answer: Reported): boolean {
  return !answer.predicted && hasPredictedRows(answer);
}

export function engineEffect(answer: Reported): Effect {
  const { traits, actual: outcome, judgement } = answer;
  const { engine, expected } = judgement?.changes ?? { engine: [], expected: [] };
  if (hasPredictedRows(answer)) return { outcome, changes: expected };
  if (engine?.length) return { outcome, changes: engine };
  // Only the tables that a statement is predicted to write to are read.
  const known = engine !== undefined && judgement !== undefined && isTable(judgement.expected);
  return known || !isTable(outcome) || !writesRows(traits) ? { outcome, changes: [] } : { outcome };
}

export function expectedEffect({ expected, changes }: Judgement): Effect {
  return { outcome: expected, changes: changes?.expected ?? [] };
}

export function baselineEffect({ baseline, changes }: Judgement): Effect {
  return { outcome: baseline, changes: changes?.baseline ?? [] };
}

export function sameEffect(a: Effect, b: Effect, options: ComparisonOptions): boolean {
  if (!sameAnswer(a.outcome, b.outcome, options)) return false;
  return a.changes && b.changes ? sameChanges(a.changes, b.changes, options.tolerance) : a.changes === b.changes;
}

export function returnsRows({ outcome }: Effect): boolean {
  return isTable(outcome) && outcome.columns.length > 0;
}

export function storesRows({ changes = [] }: Effect): boolean {
  return changes.some(changesRows);
}

/** It altered or removed a row that was there before. */
export function rewritesRows({ changes = [] }: Effect): boolean {
  return changes.some(({ altered, removed }) => altered.length + removed.length > 0);
}

/** In the order in which their first members come. */
export function partitioned<Item>(items: readonly Item[], alike: (a: Item, b: Item) => boolean): [Item, ...Item[]][] {
  const groups: [Item, ...Item[]][] = [];
  for (const item of items) {
    if (!groups.find(([first]) => alike(first, item))?.push(item)) groups.push([item]);
  }
  return groups;
}

/** The baseline's answer on the tables of these engines. */
export interface BaselineAnswer<Answer> {
  readonly effect: Effect;
  readonly answers: readonly Answer[];
}

/** There are several where the engines' tables differ. Where the baseline has no answer, an engine is in none. */
export function baselinesOf<Answer extends Reported>(
  answers: readonly Answer[],
  tolerance: ComparisonOptions['tolerance'],
): BaselineAnswer<Answer>[] {
  const judged = answers.flatMap((answer) => {
    const effect = answer.judgement && baselineEffect(answer.judgement);
    return effect && !('unsupported' in effect.outcome) ? [{ answer, effect }] : [];
  });
  // "No such table" and "no such column" are errors of one class, and yet tell of different tables.
  const message = ({ outcome }: Effect): string | undefined => ('error' in outcome ? outcome.error.message : undefined);
  return partitioned(
    judged,
    ({ effect: a }, { effect: b }) => message(a) === message(b) && sameEffect(a, b, { tolerance }),
  ).map((group) => ({ effect: group[0].effect, answers: group.map(({ answer }) => answer) }));
}
