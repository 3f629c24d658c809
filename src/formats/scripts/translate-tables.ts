/** Respells CREATE TABLE and INSERT, with a memory of the tables so far. */
import type { ColumnDefinition, Constraint, Expression, Name, Statement } from '../../sql/tree.ts';
import type { Direction } from './translate-queries.ts';
import { columnType } from './translate-types.ts';

type CreateTable = Extract<Statement, { kind: 'create-table' }>;
type Insert = Extract<Statement, { kind: 'insert' }>;

const key = ({ text }: Name): string => text.toLowerCase();
const typeNamed = (name: string, ...parameters: number[]): Pick<ColumnDefinition, 'type'> => ({
  type: { name, parameters },
});

export class TableTranslator {
  /** The names of the enumerated types, in upper case. Their columns become TEXT. */
  readonly enumerations = new Set<string>();
  private readonly tables = new Map<string, readonly ColumnDefinition[]>();

  /** `inserts` are all those of the script, which show whether it relies on automatic numbering. */
  constructor(
    private readonly direction: Direction,
    private readonly inserts: readonly Insert[],
  ) {}

  /** `sequences` gets the names of those that must be created first. */
  createTable(table: CreateTable, notes: string[], sequences: Name[]): CreateTable {
    let constraints = table.constraints.flatMap((constraint) => this.constraint(constraint, notes));
    const columns = table.columns.map((written): ColumnDefinition => {
      const { generated: _, ...column } = this.column(written, constraints, notes);
      if (!this.isNumbered(written, table)) return column;
      const { to } = this.direction;
      if (to === 'postgres' || to === 'mysql')
        return { ...column, generated: to === 'mysql' ? 'AUTO_INCREMENT' : 'IDENTITY' };
      if (to === 'sqlite' && isSoleKey(column, constraints)) {
        constraints = constraints.map((each) =>
          each.kind === 'primary-key' ? { ...each, columns: [column.name], inline: true } : each,
        );
        return { ...column, ...typeNamed('INTEGER') };
      }
      if (to === 'duckdb' && this.reliesOnNumbering(table, column)) {
        const value = `${key(table.name)}_${key(column.name)}_seq`.replace(/\W/g, '_');
        sequences.push({ text: value });
        return { ...column, default: { kind: 'call', name: 'NEXTVAL', args: [{ kind: 'string', value }] } };
      }
      if (written.generated) notes.push(`The automatic numbering of ${column.name.text} was left out.`);
      return column;
    });
    this.tables.set(key(table.name), columns);
    return { ...table, columns, constraints };
  }

  private isNumbered(column: ColumnDefinition, table: CreateTable): boolean {
    if (column.generated || /^(SMALL|BIG)?SERIAL$/.test(column.type?.name ?? '')) return true;
    const isRowId =
      this.direction.from === 'sqlite' && column.type?.name === 'INTEGER' && isSoleKey(column, table.constraints);
    return isRowId && this.reliesOnNumbering(table, column);
  }

  private reliesOnNumbering(table: CreateTable, column: ColumnDefinition): boolean {
    return this.inserts.some((insert) => {
      if (key(insert.table) !== key(table.name)) return false;
      const at = (insert.columns ?? table.columns.map(({ name }) => name)).map(key).indexOf(key(column.name));
      const body = insert.source?.body;
      return (
        at < 0 ||
        (body?.kind === 'values' && body.rows.some((row) => row[at]?.kind === 'null' || row[at]?.kind === 'default'))
      );
    });
  }

  private column(column: ColumnDefinition, constraints: readonly Constraint[], notes: string[]): ColumnDefinition {
    const { from, to } = this.direction;
    if (!column.type) notes.push(`${column.name.text} has no type, and was made TEXT.`);
    const known =
      column.type && !this.enumerations.has(column.type.name) ? column.type : { name: 'TEXT', parameters: [] };
    const type = columnType(known, from, to);
    const inKey = constraints.some((each) => each.kind !== 'check' && each.columns.map(key).includes(key(column.name)));
    const typed = {
      ...column,
      ...(to === 'mysql' && type.name === 'TEXT' && inKey ? typeNamed('VARCHAR', 255) : { type }),
    };
    const { default: written, ...plain } = typed;
    const value = written && portableDefault(written);
    if (written && !value) notes.push(`The default of ${column.name.text} calls a function, and was left out.`);
    return value ? { ...plain, default: asStored(value, plain) } : plain;
  }

  private constraint(constraint: Constraint, notes: string[]): Constraint[] {
    const { from, to } = this.direction;
    if (constraint.kind !== 'references' || to === 'sqlite') return [constraint];
    if (from === 'sqlite' || (to === 'duckdb' && !this.tables.has(key(constraint.table)))) {
      const reason = from === 'sqlite' ? 'SQLite does not check it' : 'it refers to its own table';
      notes.push(`The foreign key to ${constraint.table.text} was left out, as ${reason}.`);
      return [];
    }
    const { onDelete, onUpdate, ...plain } = constraint;
    if (to !== 'duckdb' || !(onDelete ?? onUpdate)) return [constraint];
    notes.push(`The ON DELETE and ON UPDATE actions of the foreign key to ${constraint.table.text} were left out.`);
    return [plain];
  }

  insert(insert: Insert): Insert {
    const definitions = this.tables.get(key(insert.table)) ?? [];
    const columns =
      insert.columns?.map((name) => definitions.find((column) => key(column.name) === key(name))) ?? definitions;
    const { source } = insert;
    if (source?.body.kind !== 'values') return insert;
    const rows = source.body.rows.map((row) => row.map((value, at) => this.value(value, columns[at])));
    return { ...insert, source: { ...source, body: { kind: 'values', rows } } };
  }

  /** NULL asks some dialects for the next number, and DEFAULT the others. */
  private value(value: Expression, column: ColumnDefinition | undefined): Expression {
    if (!column) return value;
    if (value.kind === 'default' && this.direction.to === 'sqlite') return column.default ?? { kind: 'null' };
    const numbered =
      column.generated === 'IDENTITY' || (column.default?.kind === 'call' && column.default.name === 'NEXTVAL');
    return value.kind === 'null' && numbered ? { kind: 'default' } : asStored(value, column);
  }
}

function isSoleKey(column: ColumnDefinition, constraints: readonly Constraint[]): boolean {
  return constraints.some((each) => each.kind === 'primary-key' && each.columns.map(key).join() === key(column.name));
}

/** A function that the other dialect lacks would cost the whole table, for the sake of a default. */
function portableDefault(value: Expression): Expression | undefined {
  if (value.kind === 'cast' && (value.operand.kind === 'string' || value.operand.kind === 'null')) return value.operand;
  if (value.kind !== 'call') return value;
  const [argument, more] = value.args;
  const isNow =
    value.name === 'DATETIME'
      ? argument?.kind === 'string' && argument.value === 'now' && !more
      : ['NOW', 'CURRENT_TIMESTAMP'].includes(value.name);
  return isNow ? { kind: 'call', name: 'CURRENT_TIMESTAMP', args: [] } : undefined;
}

/** Dialects whose truth values are numbers write either for both. */
function asStored(value: Expression, { type }: ColumnDefinition): Expression {
  if (type?.name === 'BOOLEAN' && value.kind === 'number' && /^[01]$/.test(value.text))
    return { kind: 'boolean', value: value.text === '1' };
  return value.kind === 'boolean' && /INT/.test(type?.name ?? '')
    ? { kind: 'number', text: value.value ? '1' : '0' }
    : value;
}
