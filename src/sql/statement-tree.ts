/** The syntax tree of the statements other than queries. */
import type {
  Expression,
  Limit,
  Located,
  Name,
  Query,
  SelectItem,
  SortKey,
  TableReference,
  TypeName,
  With,
} from './tree.ts';

export type ReferentialAction = 'NO ACTION' | 'RESTRICT' | 'CASCADE' | 'SET NULL' | 'SET DEFAULT';

/** A constraint written on a column arrives as the table constraint on that column, with `inline` set. */
export type Constraint = Located & { readonly inline?: boolean; readonly name?: Name } & (
    | { readonly kind: 'primary-key' | 'unique'; readonly columns: readonly Name[] }
    | { readonly kind: 'check'; readonly condition: Expression }
    | {
        readonly kind: 'references';
        readonly columns: readonly Name[];
        readonly table: Name;
        readonly referenced?: readonly Name[];
        readonly onDelete?: ReferentialAction;
        readonly onUpdate?: ReferentialAction;
        /** DEFERRABLE INITIALLY DEFERRED. */
        readonly deferred?: boolean;
      }
  );

/** Each number is an integer, as text. */
export interface SequenceOptions {
  readonly start?: string;
  readonly increment?: string;
  readonly least?: string;
  readonly greatest?: string;
  readonly cycle?: boolean;
}

export interface ColumnDefinition extends Located {
  readonly name: Name;
  readonly type?: TypeName;
  readonly notNull?: boolean;
  readonly default?: Expression;
  /** AUTOINCREMENT, AUTO_INCREMENT or GENERATED ... AS IDENTITY. */
  readonly generated?: 'AUTOINCREMENT' | 'AUTO_INCREMENT' | 'IDENTITY';
  /** Of an identity column. */
  readonly sequence?: SequenceOptions & { readonly always?: boolean };
  /** GENERATED ALWAYS AS (expression). */
  readonly computed?: { readonly expression: Expression; readonly storage?: 'STORED' | 'VIRTUAL' };
  /** Clauses that bear on how its text compares, as written: `COLLATE NOCASE`. */
  readonly collation?: string;
}

export interface TableOptions {
  readonly strict?: boolean;
  readonly withoutRowid?: boolean;
  /** As written, where they are not the usual ones: `CHARSET=latin1`, `ENGINE=MyISAM`. */
  readonly collation?: string;
  readonly engine?: string;
  /** `AUTO_INCREMENT=5` */
  readonly firstNumber?: string;
}

export type Alteration =
  | {
      readonly action: 'ADD COLUMN';
      readonly definition: ColumnDefinition;
      readonly constraints: readonly Constraint[];
      readonly ifNotExists?: boolean;
    }
  /** MODIFY and CHANGE, which give the column's whole definition anew. */
  | {
      readonly action: 'MODIFY';
      readonly column: Name;
      readonly definition: ColumnDefinition;
      readonly constraints: readonly Constraint[];
    }
  | { readonly action: 'DROP COLUMN'; readonly column: Name; readonly ifExists?: boolean }
  | { readonly action: 'RENAME COLUMN'; readonly column: Name; readonly name: Name }
  | { readonly action: 'RENAME TO'; readonly name: Name }
  | { readonly action: 'SET DATA TYPE'; readonly column: Name; readonly type: TypeName; readonly using?: Expression }
  | { readonly action: 'SET DEFAULT'; readonly column: Name; readonly value: Expression }
  | { readonly action: 'DROP DEFAULT' | 'SET NOT NULL' | 'DROP NOT NULL'; readonly column: Name }
  | { readonly action: 'ADD CONSTRAINT'; readonly constraint: Constraint }
  | { readonly action: 'DROP CONSTRAINT'; readonly name: Name; readonly ifExists?: boolean };

interface Creation {
  readonly name: Name;
  readonly ifNotExists?: boolean;
  readonly orReplace?: boolean;
  readonly temporary?: 'TEMP' | 'TEMPORARY';
}

export type CreateTable = Creation & {
  readonly kind: 'create-table';
  readonly columns: readonly ColumnDefinition[];
  readonly constraints: readonly Constraint[];
  readonly options?: TableOptions;
};

export type Definition =
  | CreateTable
  | (Creation & { readonly kind: 'create-table-as'; readonly columns?: readonly Name[]; readonly query: Query })
  /** Without `including`, the form with no brackets, which copies all. */
  | (Creation & { readonly kind: 'create-table-like'; readonly source: Name; readonly including?: readonly string[] })
  | (Creation & { readonly kind: 'create-view'; readonly columns?: readonly Name[]; readonly query: Query })
  | (Creation & {
      readonly kind: 'create-index';
      readonly unique: boolean;
      readonly table: Name;
      readonly keys: readonly SortKey[];
      readonly where?: Expression;
    })
  | (Creation & { readonly kind: 'create-schema' })
  | (Creation & { readonly kind: 'create-type'; readonly labels: readonly string[] })
  | (Creation & { readonly kind: 'create-sequence'; readonly options: SequenceOptions })
  | {
      readonly kind: 'alter-table';
      readonly table: Name;
      readonly ifExists?: boolean;
      readonly alterations: readonly Alteration[];
    }
  | {
      readonly kind: 'drop';
      readonly object: 'TABLE' | 'VIEW' | 'INDEX' | 'SCHEMA' | 'SEQUENCE' | 'TYPE';
      readonly names: readonly Name[];
      readonly ifExists?: boolean;
      readonly behaviour?: 'CASCADE' | 'RESTRICT';
      /** `DROP INDEX i ON t`. */
      readonly table?: Name;
    };

export interface Assignment {
  readonly column: Name;
  readonly value: Expression;
}

/** What to do where a row breaks a constraint. `REPLACE` is the statement of that name. */
export type Resolution = 'OR ABORT' | 'OR FAIL' | 'OR IGNORE' | 'OR REPLACE' | 'OR ROLLBACK' | 'IGNORE' | 'REPLACE';

export interface Upsert {
  readonly form: 'ON CONFLICT' | 'ON DUPLICATE KEY UPDATE';
  readonly columns?: readonly Name[];
  readonly constraint?: Name;
  /** Of the new row: `VALUES (1) AS new ON DUPLICATE KEY UPDATE`. */
  readonly alias?: Name;
  /** None for DO NOTHING. */
  readonly assignments?: readonly Assignment[];
  readonly where?: Expression;
}

export type MergeClause = {
  readonly when: 'MATCHED' | 'NOT MATCHED' | 'NOT MATCHED BY SOURCE';
  readonly condition?: Expression;
} & (
  | { readonly action: 'UPDATE'; readonly assignments: readonly Assignment[] }
  | { readonly action: 'INSERT'; readonly columns?: readonly Name[]; readonly values: readonly Expression[] }
  | { readonly action: 'DELETE' | 'DO NOTHING' }
);

interface Targeted {
  readonly with?: With;
  readonly table: Name;
  readonly alias?: Name;
  readonly returning?: readonly SelectItem[];
}

/** Which rows an UPDATE or a DELETE changes. */
export interface Search {
  /** `UPDATE t JOIN u ON ...`: the whole join, whose first table is the one that changes. */
  readonly joined?: TableReference;
  readonly where?: Expression;
  readonly orderBy?: readonly SortKey[];
  readonly limit?: Limit;
}

export type RowChange =
  | (Targeted & {
      readonly kind: 'insert';
      readonly resolution?: Resolution;
      readonly columns?: readonly Name[];
      /** OVERRIDING SYSTEM VALUE. */
      readonly overriding?: boolean;
      /** None means DEFAULT VALUES. */
      readonly source?: Query;
      readonly upserts?: readonly Upsert[];
    })
  | (Targeted &
      Search & {
        readonly kind: 'update';
        readonly resolution?: Resolution;
        readonly assignments: readonly Assignment[];
        readonly from?: TableReference;
      })
  | (Targeted & Search & { readonly kind: 'delete'; readonly using?: TableReference })
  | (Targeted & {
      readonly kind: 'merge';
      readonly source: TableReference;
      readonly on: Expression;
      readonly clauses: readonly MergeClause[];
    })
  | {
      readonly kind: 'truncate';
      readonly tables: readonly Name[];
      readonly restart?: boolean;
      readonly cascade?: boolean;
    };

export type SessionStatement =
  | { readonly kind: 'transaction'; readonly action: 'BEGIN' | 'COMMIT' | 'ROLLBACK' }
  | { readonly kind: 'savepoint'; readonly action: 'SAVEPOINT' | 'RELEASE' | 'ROLLBACK TO'; readonly name: Name }
  /** `setting` is in lower case. No values mean its default. */
  | {
      readonly kind: 'setting';
      readonly form: 'SET' | 'PRAGMA';
      readonly setting: string;
      readonly values: readonly Name[];
    }
  | { readonly kind: 'use'; readonly name: Name };

export type Statement = Query | (Located & (Definition | RowChange | SessionStatement));
