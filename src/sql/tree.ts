/**
 * The syntax tree: the union of every dialect's grammar. It records what was written; whether a profile
 * accepts it, and what it means there, is decided in `semantics/`.
 */
export type * from './statement-tree.ts';

/** UTF-16 offsets into the text of one statement. Generated trees have none. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Located {
  readonly span?: Span;
}

export interface Name extends Located {
  readonly text: string;
  /** `or-string`: double quotes in a dialect that reads them as a string where no column has the name. */
  readonly quoted?: 'yes' | 'or-string';
  /** Before the name of a table or of another object. */
  readonly schema?: Name;
}

export interface TypeName extends Located {
  /** Upper case, words joined by one space: `DOUBLE PRECISION`, `INT UNSIGNED`, `INTEGER[]`. */
  readonly name: string;
  readonly parameters: readonly number[];
}

export type UnaryOperator = '+' | '-' | '~' | 'NOT';
export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type BinaryOperator =
  | ComparisonOperator
  | ('AND' | 'OR' | 'XOR')
  | ('IS DISTINCT FROM' | 'IS NOT DISTINCT FROM' | '<=>' | 'IS' | 'IS NOT')
  | ('+' | '-' | '*' | '/' | '%' | 'DIV' | '//' | '||')
  | ('~' | '!~' | '~*')
  | ('&' | '|' | '^' | '#' | '<<' | '>>');

export interface Call extends Located {
  readonly kind: 'call';
  /** Upper case. */
  readonly name: string;
  /** In written order: `POSITION(a IN b)` has [a, b]. Empty for `COUNT(*)`. */
  readonly args: readonly Expression[];
  /** `star`: `COUNT(*)`. `keywords`: `SUBSTRING(s FROM i FOR n)`, `POSITION(a IN b)`. */
  readonly form?: 'star' | 'keywords';
  readonly quantifier?: 'DISTINCT' | 'ALL';
  readonly filter?: Expression;
  readonly over?: Window;
}

export type Expression = Located &
  (
    | { readonly kind: 'null' }
    | { readonly kind: 'boolean'; readonly value: boolean }
    /** Unsigned, in decimal notation: `12`, `1.50`, `.5`, `1e-3`. */
    | { readonly kind: 'number'; readonly text: string }
    | { readonly kind: 'string'; readonly value: string }
    | { readonly kind: 'date'; readonly value: string }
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
        readonly low: Expression;
        readonly high: Expression;
      }
    | {
        readonly kind: 'like';
        readonly operator: 'LIKE' | 'ILIKE';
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
    | { readonly kind: 'exists'; readonly query: Query }
    | { readonly kind: 'subquery'; readonly query: Query }
    | { readonly kind: 'row'; readonly items: readonly Expression[] }
    | {
        readonly kind: 'case';
        readonly operand?: Expression;
        readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
        readonly otherwise?: Expression;
      }
    /** `postfix`: written `x::type`. */
    | { readonly kind: 'cast'; readonly operand: Expression; readonly type: TypeName; readonly postfix?: boolean }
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

export type SelectItem = Located &
  (
    | { readonly kind: 'star'; readonly table?: Name }
    | { readonly kind: 'item'; readonly expression: Expression; readonly alias?: Name }
  );

export interface TableAlias {
  readonly name: Name;
  readonly columns?: readonly Name[];
}

export interface Join extends Located {
  readonly kind: 'join';
  /** A FROM list is a chain of `COMMA` joins, nested as the dialect binds them. */
  readonly type: 'COMMA' | 'CROSS' | 'INNER' | 'LEFT' | 'RIGHT' | 'FULL';
  readonly left: TableReference;
  readonly right: TableReference;
  readonly natural?: boolean;
  readonly on?: Expression;
  readonly using?: readonly Name[];
}

export type TableReference = Located &
  (
    | { readonly kind: 'table'; readonly name: Name; readonly alias?: TableAlias }
    | { readonly kind: 'derived'; readonly query: Query; readonly alias?: TableAlias; readonly lateral?: boolean }
    | Join
  );

export interface Select extends Located {
  readonly kind: 'select';
  readonly quantifier?: 'DISTINCT' | 'ALL';
  readonly items: readonly SelectItem[];
  readonly from?: TableReference;
  readonly where?: Expression;
  readonly groupBy?: readonly Expression[];
  readonly having?: Expression;
  readonly windows?: readonly { readonly name: Name; readonly window: Window }[];
}

export interface SetOperation extends Located {
  readonly kind: 'set';
  readonly operator: 'UNION' | 'INTERSECT' | 'EXCEPT';
  readonly all: boolean;
  readonly left: QueryBody;
  readonly right: QueryBody;
}

export interface Values extends Located {
  readonly kind: 'values';
  readonly rows: readonly (readonly Expression[])[];
}

/** A `Query` as a body is one written in brackets. */
export type QueryBody = Select | SetOperation | Values | Query;

export interface CommonTable extends Located {
  readonly name: Name;
  readonly columns?: readonly Name[];
  readonly query: Query;
}

export interface Limit extends Located {
  /** `FETCH` also stands for `OFFSET n ROWS` alone. */
  readonly form: 'LIMIT' | 'FETCH';
  readonly count?: Expression;
  readonly offset?: Expression;
  readonly withTies?: boolean;
}

export interface With {
  readonly recursive: boolean;
  readonly tables: readonly CommonTable[];
}

export interface Query extends Located {
  readonly kind: 'query';
  readonly with?: With;
  readonly body: QueryBody;
  readonly orderBy?: readonly SortKey[];
  readonly limit?: Limit;
}
