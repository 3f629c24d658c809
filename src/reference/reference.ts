import type { Column, Outcome, Table } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import type { Statement } from '../sql/tree.ts';
import type { Catalog } from './catalog.ts';
import type { Derivation, Descent, RowAddress, Trace } from './trace.ts';

/** One statement. With a `tree`, as the fuzzer has, the text is not parsed. */
export interface Source {
  readonly sql: string;
  readonly tree?: Statement;
}

/** A point at which SQL allows any of `count` continuations. */
export interface Freedom {
  readonly reason: string;
  readonly count: number;
}

/** How to evaluate a query other than in the usual way, to learn what else is legal. */
export interface Variation {
  /** The continuation to take at each freedom, in order; the first where none is given. */
  readonly picks?: readonly number[];
  /** Moves each inexact floating-point result by its last digits: 1 and -1 all one way, 2 and -2 in mixed ways. */
  readonly nudge?: 1 | -1 | 2 | -2;
  /**
   * `eager` evaluates all that an engine might, and raises the first error.
   * `as-true` and `as-false` raise only the errors that reach the result, and read a failing condition so.
   */
  readonly errors?: 'eager' | 'as-true' | 'as-false';
  /** By default the speed-ups apply where the tables are large. */
  readonly speedUps?: 'always' | 'never';
}

/** The outermost ORDER BY and LIMIT, which the judge checks without enumerating the ties. */
export interface Ordering {
  /** The rows that tie with one in the result, sorted. */
  readonly candidates: Table['rows'];
  /** For each candidate. Equal ranks tie. */
  readonly ranks: readonly number[];
  /** The result starts at this candidate. */
  readonly offset: number;
}

export interface Prediction {
  readonly outcome: Outcome;
  readonly isQuery: boolean;
  readonly ordering?: Ordering;
  /** The rules that fired. */
  readonly rules: readonly string[];
  readonly consulted: readonly string[];
  readonly freedoms: readonly Freedom[];
  /** A floating-point result was computed whose last digits may vary. */
  readonly approximate: boolean;
  /** Why other answers than those of `freedoms` are legal too, if any are. */
  readonly open?: string;
}

export interface TableSchema {
  readonly name: string;
  readonly view: boolean;
  readonly columns: readonly Column[];
}

/** Tables held inside Prolog, under one set of choices. Its methods throw only for a fault in our own code. */
export interface Database {
  readonly settings: Settings;
  /** The same tables under other choices, for queries. */
  under(settings: Settings): Database;
  execute(source: Source, variation?: Variation): Prediction;
  /** The static pass alone: a query's columns and no rows, or why it is rejected. */
  check(source: Source): Outcome;
  schema(): TableSchema[];
  /** Tables whose rows are unknown, because a statement beyond the reference may have changed them. */
  stale(): string[];
  /** Takes a stale table as an engine holds it; `null` where the engine has no such table. */
  adopt(name: string, table: Table | null): void;
  /** Makes stale whatever a statement may have changed, where an engine did not do as predicted. */
  spoil(source: Source): void;
  steps(source: Source, descents?: readonly Descent[]): Trace;
  /** What a step computed for a row: its condition, or one derivation for each column or key. */
  why(source: Source, descents: readonly Descent[], address: RowAddress): Derivation[];
  close(): void;
}

export interface Reference {
  readonly catalog: Catalog;
  open(settings: Settings): Database;
  /** The rules that some example in the catalog fires under these settings, in a statement that is not rejected. */
  reachable(settings: Settings): readonly string[];
}
