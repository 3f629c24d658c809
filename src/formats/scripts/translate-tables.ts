/** Respells CREATE TABLE, ALTER TABLE and INSERT, with a memory of the tables so far. */
import type {
  Alteration,
  ColumnDefinition,
  Constraint,
  CreateTable,
  Expression,
  Name,
  SequenceOptions,
  Statement,
  TableOptions,
} from '../../sql/tree.ts';
import { asStored, type ColumnTranslator } from './translate-columns.ts';
import { ConstraintTranslator } from './translate-constraints.ts';
import { keyOf } from './translate-names.ts';
import type { Direction } from './translate-queries.ts';

type Insert = Extract<Statement, { kind: 'insert' }>;
type AlterTable = Extract<Statement, { kind: 'alter-table' }>;

export class TableTranslator {
  private readonly tables = new Map<string, readonly ColumnDefinition[]>();
  /** All those of the script, which show whether it relies on automatic numbering. */
  private readonly inserts: readonly Insert[];
  private readonly constraints: ConstraintTranslator;

  constructor(
    private readonly direction: Direction,
    private readonly columns: ColumnTranslator,
    script: readonly Statement[],
  ) {
    this.inserts = script.filter((statement) => statement.kind === 'insert');
    this.constraints = new ConstraintTranslator(direction, script);
  }

  /** With the sequences that must be created first. */
  createTable(table: CreateTable, notes: string[]): Statement[] {
    const { options = {}, ...plain } = table;
    const { to } = this.direction;
    const sequences: Statement[] = [];
    let constraints = this.translateConstraints(table.constraints, notes);
    const columns = table.columns.map((written): ColumnDefinition => {
      const column = this.column(written, constraints, notes);
      if (!this.isNumbered(written, table)) return column;
      const steps = stepsOf(written, options);
      if (steps && (to === 'sqlite' || to === 'mysql')) notes.push(`${column.name.text} is numbered from 1, in ones.`);
      if (to === 'postgres' || to === 'mysql') return this.numbered(column, steps);
      if (to === 'sqlite' && isSoleKey(column, constraints)) {
        constraints = constraints.map((each) =>
          each.kind === 'primary-key' ? { ...each, columns: [column.name], inline: true } : each,
        );
        return { ...column, type: { name: 'INTEGER', parameters: [] } };
      }
      if (to === 'duckdb' && this.reliesOnNumbering(table, column)) {
        const value = `${keyOf(table.name)}_${keyOf(column.name)}_seq`.replace(/\W/g, '_');
        sequences.push({ kind: 'create-sequence', ifNotExists: true, name: { text: value }, options: steps ?? {} });
        return { ...column, default: { kind: 'call', name: 'NEXTVAL', args: [{ kind: 'string', value }] } };
      }
      if (written.generated) notes.push(`The automatic numbering of ${column.name.text} was left out.`);
      return column;
    });
    notes.push(...localOptions(options).map((option) => `The table's option ${option} was left out.`));
    this.tables.set(keyOf(table.name), columns);
    return [...sequences, { ...plain, columns, constraints }];
  }

  /** One alteration a statement, as SQLite and DuckDB want. */
  alterTable(statement: AlterTable, notes: string[]): Statement[] {
    const alterations = statement.alterations.flatMap((each) => this.alteration(each, notes));
    for (const each of alterations) this.remember(statement.table, each);
    const apart = this.direction.to === 'sqlite' || this.direction.to === 'duckdb' || alterations.length === 0;
    return apart ? alterations.map((each) => ({ ...statement, alterations: [each] })) : [{ ...statement, alterations }];
  }

  insert(written: Insert): Insert {
    const { from, to } = this.direction;
    // Elsewhere a value that is given always overrides the numbering.
    const insert = to === 'postgres' ? written : { ...written, overriding: false };
    const definitions = this.tables.get(keyOf(insert.table)) ?? [];
    const columns =
      insert.columns?.map((name) => definitions.find((column) => keyOf(column.name) === keyOf(name))) ??
      definitions.filter(({ computed }) => !computed || from === 'postgres' || from === 'mysql');
    const { source } = insert;
    if (source?.body.kind !== 'values') return insert;
    const rows = source.body.rows.map((row) => row.map((value, at) => this.value(value, columns[at])));
    // Dialects differ on whether a row without names has a place for a generated column.
    const skips = !insert.columns && columns.length < definitions.length;
    const names = skips && { columns: columns.flatMap((column) => column?.name ?? []) };
    return { ...insert, ...names, source: { ...source, body: { kind: 'values', rows } } };
  }

  private alteration(alteration: Alteration, notes: string[]): Alteration[] {
    const added = (constraint: Constraint): Alteration => ({ action: 'ADD CONSTRAINT', constraint });
    switch (alteration.action) {
      case 'ADD COLUMN':
      case 'MODIFY': {
        const constraints = this.translateConstraints(alteration.constraints, notes);
        const column = this.column(alteration.definition, constraints, notes);
        const definition = isDeclaredNumbered(alteration.definition) ? this.numbered(column) : column;
        if (isDeclaredNumbered(alteration.definition) && !definition.generated)
          notes.push(`The automatic numbering of ${column.name.text} was left out.`);
        return [
          { ...alteration, definition, constraints: constraints.filter(({ inline }) => inline) },
          ...constraints.filter(({ inline }) => !inline).map(added),
        ];
      }
      case 'ADD CONSTRAINT':
        return this.translateConstraints([alteration.constraint], notes).map(added);
      case 'SET DATA TYPE':
        return [{ ...alteration, type: this.columns.type(alteration.type) }];
      default:
        return [alteration];
    }
  }

  private remember(table: Name, alteration: Alteration): void {
    const columns = this.tables.get(keyOf(table));
    if (!columns) return;
    if (alteration.action === 'RENAME TO') {
      this.tables.delete(keyOf(table));
      this.tables.set(keyOf(alteration.name), columns);
    } else this.tables.set(keyOf(table), altered(columns, alteration));
  }

  private translateConstraints(written: readonly Constraint[], notes: string[]): Constraint[] {
    return written.flatMap((each) => this.constraints.translate(each, (table) => this.tables.has(table), notes));
  }

  private column(column: ColumnDefinition, constraints: readonly Constraint[], notes: string[]): ColumnDefinition {
    const inKey = constraints.some((each) => 'columns' in each && each.columns.map(keyOf).includes(keyOf(column.name)));
    return this.columns.column(column, inKey, notes);
  }

  /** In the dialects that have a clause for it. */
  private numbered(column: ColumnDefinition, sequence?: SequenceOptions): ColumnDefinition {
    if (this.direction.to === 'postgres') return { ...column, generated: 'IDENTITY', sequence };
    return this.direction.to === 'mysql' ? { ...column, generated: 'AUTO_INCREMENT' } : column;
  }

  private isNumbered(column: ColumnDefinition, table: CreateTable): boolean {
    if (isDeclaredNumbered(column)) return true;
    const hasRowId = this.direction.from === 'sqlite' && !table.options?.withoutRowid;
    const isRowId = hasRowId && column.type?.name === 'INTEGER' && isSoleKey(column, table.constraints);
    return isRowId && this.reliesOnNumbering(table, column);
  }

  private reliesOnNumbering(table: CreateTable, column: ColumnDefinition): boolean {
    return this.inserts.some((insert) => {
      if (keyOf(insert.table) !== keyOf(table.name)) return false;
      const at = (insert.columns ?? table.columns.map(({ name }) => name)).map(keyOf).indexOf(keyOf(column.name));
      const body = insert.source?.body;
      return (
        at < 0 ||
        !body ||
        (body.kind === 'values' && body.rows.some((row) => row[at]?.kind === 'null' || row[at]?.kind === 'default'))
      );
    });
  }

  /** NULL asks some dialects for the next number, and DEFAULT the others. */
  private value(value: Expression, column: ColumnDefinition | undefined): Expression {
    if (!column) return value;
    if (value.kind === 'default' && this.direction.to === 'sqlite') return column.default ?? { kind: 'null' };
    const numbered =
      column.generated === 'IDENTITY' || (column.default?.kind === 'call' && column.default.name === 'NEXTVAL');
    return value.kind === 'null' && numbered ? { kind: 'default' } : asStored(value, column.type);
  }
}

function isDeclaredNumbered({ generated, type }: ColumnDefinition): boolean {
  return generated !== undefined || /^(SMALL|BIG)?SERIAL$/.test(type?.name ?? '');
}

function isSoleKey(column: ColumnDefinition, constraints: readonly Constraint[]): boolean {
  return constraints.some(
    (each) => each.kind === 'primary-key' && each.columns.map(keyOf).join() === keyOf(column.name),
  );
}

/** Nothing where the numbers are 1, 2, 3. */
function stepsOf({ sequence = {} }: ColumnDefinition, { firstNumber }: TableOptions): SequenceOptions | undefined {
  const { always: _, ...steps } = { start: firstNumber, ...sequence };
  return (steps.start ?? '1') === '1' && (steps.increment ?? '1') === '1' ? undefined : steps;
}

function localOptions({ strict, withoutRowid, engine, collation }: TableOptions): string[] {
  return [strict && 'STRICT', withoutRowid && 'WITHOUT ROWID', engine, collation].flatMap((option) => option || []);
}

function altered(columns: readonly ColumnDefinition[], alteration: Alteration): readonly ColumnDefinition[] {
  if (alteration.action === 'ADD COLUMN') return [...columns, alteration.definition];
  return columns.flatMap((column): ColumnDefinition | [] => {
    if (!('column' in alteration) || keyOf(alteration.column) !== keyOf(column.name)) return column;
    switch (alteration.action) {
      case 'DROP COLUMN':
        return [];
      case 'MODIFY':
        return alteration.definition;
      case 'RENAME COLUMN':
        return { ...column, name: alteration.name };
      case 'SET DATA TYPE':
        return { ...column, type: alteration.type };
      default:
        return column;
    }
  });
}
