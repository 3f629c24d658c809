/** The part of the syntax tree that gives a value. */
import type { Located, Name, Query, TypeName } from './tree.ts';

export type UnaryOperator = '+' | '-' | '~' | '@' | '|/' | '||/' | 'NOT';
export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type BinaryOperator =
  | ComparisonOperator
  | ('AND' | 'OR' | 'XOR')
  | ('IS DISTINCT FROM' | 'IS NOT DISTINCT FROM' | '<=>' | 'IS' | 'IS NOT' | 'OVERLAPS')
  | ('+' | '-' | '*' | '/' | '%' | 'DIV' | '//' | '**' | '||')
  | ('~' | '!~' | '~*' | '!~*' | '^@')
  | ('@>' | '<@' | 'AT TIME ZONE')
  | ('&' | '|' | '^' | '#' | '<<' | '>>');

export interface Call extends Located {
  readonly kind: 'call';
  /** Upper case. */
  readonly name: string;
  /** In written order: `POSITION(a IN b)` has [a, b]. Empty for `COUNT(*)`. */
  readonly args: readonly Expression[];
  /** Of the arguments, in upper case: `MAKE_INTERVAL(days => 3)`. */
  readonly names?: readonly string[];
  /** `star`: `COUNT(*)`. `keywords`: `SUBSTRING(s FROM i FOR n)`, `POSITION(a IN b)`, `TIMESTAMPDIFF(DAY, a, b)`. */
  readonly form?: 'star' | 'keywords';
  readonly quantifier?: 'DISTINCT' | 'ALL';
  /** Inside the brackets. */
  readonly orderBy?: readonly SortKey[];
  readonly separator?: string;
  readonly withinGroup?: readonly SortKey[];
  /** IGNORE NULLS or RESPECT NULLS, inside the brackets or after them. */
  readonly nulls?: { readonly treatment: 'IGNORE' | 'RESPECT'; readonly inside: boolean };
  readonly filter?: Expression;
  readonly over?: Window;
}

export type Expression = Located &
  (
    | { readonly kind: 'null' }
    | { readonly kind: 'boolean'; readonly value: boolean }
    /** Unsigned, in decimal notation: `12`, `1.50`, `.5`, `1e-3`. */
    | { readonly kind: 'number'; readonly text: string }
    /** `national`: written `N'text'`. */
    | { readonly kind: 'string'; readonly value: string; readonly national?: true }
    /** `X'00ff'`, with its digits as written. */
    | { readonly kind: 'bytes'; readonly digits: string }
    | { readonly kind: 'date'; readonly value: string }
    /** Any other type before a string: `TIMESTAMP '2024-02-29 10:00:00'`. */
    | { readonly kind: 'typed'; readonly type: TypeName; readonly value: string }
    /** `INTERVAL '1 day'`, `INTERVAL n DAYS`, `INTERVAL '1-6' YEAR TO MONTH`. The units are in upper case. */
    | { readonly kind: 'interval'; readonly amount: Expression; readonly unit?: string; readonly to?: string }
    /** `bare`: written `[1, 2]`, without ARRAY. */
    | { readonly kind: 'array'; readonly items: readonly Expression[]; readonly bare?: true }
    | { readonly kind: 'array-query'; readonly query: Query }
    | { readonly kind: 'subscript'; readonly operand: Expression; readonly index: Expression }
    | { readonly kind: 'slice'; readonly operand: Expression; readonly low?: Expression; readonly high?: Expression }
    | { readonly kind: 'collate'; readonly operand: Expression; readonly collation: Name }
    | { readonly kind: 'column'; readonly table?: Name; readonly name: Name }
    | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
    | {
        readonly kind: 'binary';
        readonly operator: BinaryOperator;
        readonly left: Expression;
        readonly right: Expression;
      }
    | {
        readonly kind: 'is';
        readonly operand: Expression;
        readonly negated: boolean;
        readonly test: 'NULL' | 'TRUE' | 'FALSE' | 'UNKNOWN';
      }
    | {
        readonly kind: 'between';
        readonly operand: Expression;
        readonly negated: boolean;
        readonly symmetric?: true;
        readonly low: Expression;
        readonly high: Expression;
      }
    | {
        readonly kind: 'like';
        readonly operator: 'LIKE' | 'ILIKE' | 'SIMILAR TO' | 'GLOB' | 'REGEXP' | 'RLIKE';
        readonly operand: Expression;
        readonly negated: boolean;
        readonly pattern: Expression;
        readonly escape?: Expression;
      }
    | {
        readonly kind: 'in-list';
        readonly operand: Expression;
        readonly negated: boolean;
        readonly list: readonly Expression[];
      }
    | { readonly kind: 'in-query'; readonly operand: Expression; readonly negated: boolean; readonly query: Query }
    | {
        readonly kind: 'quantified';
        readonly operand: Expression;
        readonly operator: ComparisonOperator;
        readonly quantifier: 'ANY' | 'SOME' | 'ALL';
        readonly query: Query;
      }
    | {
        readonly kind: 'quantified-array';
        readonly operand: Expression;
        readonly operator: ComparisonOperator | `${'' | 'NOT '}${'LIKE' | 'ILIKE'}`;
        readonly quantifier: 'ANY' | 'SOME' | 'ALL';
        readonly array: Expression;
      }
    | { readonly kind: 'exists'; readonly query: Query }
    | { readonly kind: 'subquery'; readonly query: Query }
    | { readonly kind: 'row'; readonly items: readonly Expression[] }
    | {
        readonly kind: 'case';
        readonly operand?: Expression;
        readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
        readonly otherwise?: Expression;
      }
    /** `postfix`: written `x::type`. `CONVERT(s USING set)` is a call, with the set's name as a string. */
    | {
        readonly kind: 'cast';
        readonly operand: Expression;
        readonly type: TypeName;
        readonly postfix?: boolean;
        /** In place of CAST. */
        readonly word?: 'TRY_CAST' | 'CONVERT';
      }
    /** TRIM with FROM. `TRIM(s)` and `TRIM(s, chars)` are calls. */
    | {
        readonly kind: 'trim';
        readonly side: 'BOTH' | 'LEADING' | 'TRAILING';
        readonly characters?: Expression;
        readonly operand: Expression;
      }
    | { readonly kind: 'extract'; readonly field: string; readonly operand: Expression }
    /** DEFAULT in place of a value, in INSERT and UPDATE. */
    | { readonly kind: 'default' }
    | Call
  );

export interface SortKey extends Located {
  readonly expression: Expression;
  readonly direction?: 'ASC' | 'DESC';
  readonly nulls?: 'FIRST' | 'LAST';
}

export type FrameBound =
  | { readonly kind: 'UNBOUNDED PRECEDING' | 'CURRENT ROW' | 'UNBOUNDED FOLLOWING' }
  | { readonly kind: 'PRECEDING' | 'FOLLOWING'; readonly offset: Expression };

export interface Frame {
  readonly unit: 'ROWS' | 'RANGE' | 'GROUPS';
  readonly start: FrameBound;
  readonly end: FrameBound;
  readonly exclude?: 'CURRENT ROW' | 'GROUP' | 'TIES' | 'NO OTHERS';
}

export interface Window extends Located {
  /** The named window that this one is, or extends. */
  readonly base?: Name;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame?: Frame;
}
