/** The columns, constraints and options of a table, as text. */

import type { Settings } from '../settings.ts';
import type { ColumnDefinition, Constraint, CreateTable, SequenceOptions } from '../tree.ts';
import { printExpression } from './expression.ts';
import { phrase, printName, printNames, printType } from './names.ts';
import { printSimple } from './query.ts';

export function printElements({ columns, constraints, options = {} }: CreateTable, settings: Settings): string {
  const owner = (constraint: Constraint): ColumnDefinition | undefined => {
    if (!constraint.inline) return undefined;
    if (constraint.kind !== 'check') return columns.find((column) => column.name.text === constraint.columns[0]?.text);
    const at = constraint.span?.from ?? -1;
    return columns.find(({ span }) => span && span.from <= at && at < span.to);
  };
  const owners = constraints.map(owner);
  const ownedBy = (column?: ColumnDefinition): Constraint[] => constraints.filter((_, at) => owners[at] === column);
  const elements = [
    ...columns.map((column) => printColumn(column, ownedBy(column), settings)),
    ...ownedBy().map((each) => printConstraint(each, false, settings)),
  ];
  return phrase(
    `(${elements.join(', ')})`,
    [options.strict && 'STRICT', options.withoutRowid && 'WITHOUT ROWID'].filter(Boolean).join(', '),
    options.engine,
    options.firstNumber && `AUTO_INCREMENT=${options.firstNumber}`,
    options.collation,
  );
}

export function printColumn(column: ColumnDefinition, constraints: readonly Constraint[], settings: Settings): string {
  const { generated, sequence = {}, computed } = column;
  const options = printSequenceOptions(sequence);
  return phrase(
    printName(column.name, settings),
    column.type && printType(column.type),
    column.collation,
    computed && phrase(`GENERATED ALWAYS AS (${printExpression(computed.expression, settings)})`, computed.storage),
    column.notNull && 'NOT NULL',
    column.default && `DEFAULT ${printSimple(column.default, settings)}`,
    generated === 'IDENTITY' && `GENERATED ${sequence.always ? 'ALWAYS' : 'BY DEFAULT'} AS IDENTITY`,
    options && `(${options})`,
    generated === 'AUTO_INCREMENT' && generated,
    ...constraints.map((each) =>
      phrase(
        printConstraint(each, true, settings),
        each.kind === 'primary-key' && generated === 'AUTOINCREMENT' && generated,
      ),
    ),
  );
}

export function printSequenceOptions({ start, increment, least, greatest, cycle }: SequenceOptions): string {
  return phrase(
    start && `START WITH ${start}`,
    increment && `INCREMENT BY ${increment}`,
    least && `MINVALUE ${least}`,
    greatest && `MAXVALUE ${greatest}`,
    cycle && 'CYCLE',
  );
}

export function printConstraint(constraint: Constraint, inline: boolean, settings: Settings): string {
  const name = constraint.name && `CONSTRAINT ${printName(constraint.name, settings)}`;
  if (constraint.kind === 'check') return phrase(name, `CHECK (${printExpression(constraint.condition, settings)})`);
  const columns = !inline && printNames(constraint.columns, settings);
  if (constraint.kind !== 'references')
    return phrase(name, constraint.kind === 'unique' ? 'UNIQUE' : 'PRIMARY KEY', columns);
  return phrase(
    name,
    columns && `FOREIGN KEY ${columns}`,
    `REFERENCES ${printName(constraint.table, settings)}`,
    constraint.referenced && printNames(constraint.referenced, settings),
    constraint.onDelete && `ON DELETE ${constraint.onDelete}`,
    constraint.onUpdate && `ON UPDATE ${constraint.onUpdate}`,
    constraint.deferred && 'DEFERRABLE INITIALLY DEFERRED',
  );
}
