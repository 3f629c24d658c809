/** How the reference derived a result. Built on request, one view at a time. */
import type { Column, Row, SqlError, Value } from '../sql/outcome.ts';
import type { Span } from '../sql/tree.ts';

export type StepKind =
  | 'FROM'
  | 'VALUES'
  | 'JOIN'
  | 'WHERE'
  | 'GROUP BY'
  | 'HAVING'
  | 'WINDOW'
  | 'SELECT'
  | 'DISTINCT'
  | 'SET'
  | 'RECURSION'
  | 'ORDER BY'
  | 'LIMIT'
  /** The last steps of a change: the rows that it added, altered or removed. */
  | 'CHANGE';

/** `padded` rows are kept too; the rest are dropped. `removed` is by DISTINCT, a set operation or LIMIT. */
export type Fate = 'kept' | 'padded' | 'false' | 'unknown' | 'removed' | 'error';

/** Counted from 0, in `Trace.steps` and that step's `rows`. */
export interface RowAddress {
  readonly step: number;
  readonly row: number;
}

export interface StepRow {
  readonly values: Row;
  readonly fate: Fate;
  /** In a GROUP BY step: the first rows of the group, with the columns of the step before. */
  readonly members?: readonly Row[];
  /** After SELECT: the row of the SELECT step that computed these values, if it is among those shown. */
  readonly origin?: RowAddress;
}

export interface Step {
  readonly kind: StepKind;
  /** `FROM t`, `LEFT JOIN`, `UNION ALL`. */
  readonly title: string;
  /** 0 for the query's own steps, more within a derived table, a view, WITH or a set operand. */
  readonly depth: number;
  readonly spans: readonly Span[];
  readonly rules: readonly string[];
  readonly columns: readonly Column[];
  /** The first rows only. */
  readonly rows: readonly StepRow[];
  readonly kept: number;
  readonly dropped: number;
}

/** After an error, the last step is the one that raised it. An unsupported or rejected query has no steps. */
export interface Trace {
  readonly steps: readonly Step[];
  readonly error?: SqlError;
  readonly unsupported?: string;
}

/** Enters the subquery numbered `subquery` in the derivations of a row. */
export interface Descent extends RowAddress {
  readonly subquery: number;
}

export interface Derivation {
  /** For a node without a span, such as `implicit cast` or `compared with row 2`. */
  readonly label?: string;
  readonly span?: Span;
  readonly type: string;
  /** `skipped`: never evaluated, like the branch that a CASE does not take. */
  readonly result: { readonly value: Value } | { readonly error: SqlError } | 'skipped';
  /** The rules that fired at this node itself. */
  readonly rules: readonly string[];
  /** A conversion that the static pass inserted. */
  readonly implicit: boolean;
  readonly children: readonly Derivation[];
  /** Present where the node runs a subquery: its number for a `Descent`. */
  readonly subquery?: number;
}
