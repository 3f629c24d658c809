/** Statements that change the database, and tables taken from an engine, as terms. */
import { withoutSpans } from '../sql/index.ts';
import type { Column, Table, Value, ValueKind } from '../sql/outcome.ts';
import type { ColumnDefinition, Constraint, Query, Statement } from '../sql/tree.ts';
import { encodeExpression, encodeName, encodeNames, encodeQuery, encodeType, flag, optional } from './encode-query.ts';
import { type Term, Text, term } from './terms.ts';

/** What is stored has no spans: they would point into another statement's text. */
export function encodeChange(statement: Exclude<Statement, Query>): Term {
  const x = encodeExpression;
  switch (statement.kind) {
    case 'create-table': {
      const { name, ifNotExists, columns, constraints } = withoutSpans(statement);
      const notNull = columns.filter((each) => each.notNull).map((each) => term('not_null', encodeName(each.name)));
      const declared = [...notNull, ...constraints.map(constraint)];
      return term('create_table', encodeName(name), flag(ifNotExists), columns.map(column), declared);
    }
    case 'create-table-as':
      return term(
        'create_table_as',
        encodeName(statement.name),
        flag(statement.ifNotExists),
        encodeQuery(statement.query),
      );
    case 'create-view': {
      const { name, ifNotExists, orReplace, columns, query } = withoutSpans(statement);
      const ifExists = ifNotExists ? 'skip' : orReplace ? 'replace' : 'fail';
      return term('create_view', encodeName(name), ifExists, encodeNames(columns), encodeQuery(query));
    }
    case 'create-index': {
      const { name, ifNotExists, unique, table, keys, where } = withoutSpans(statement);
      const parts = [keys.map((key) => x(key.expression)), optional(where, x)];
      return term('create_index', encodeName(name), flag(ifNotExists), flag(unique), encodeName(table), ...parts);
    }
    case 'drop':
      return term('drop', statement.object, encodeNames(statement.names), flag(statement.ifExists));
    case 'insert': {
      const { table, columns, source } = statement;
      return term('insert', encodeName(table), encodeNames(columns), optional(source, encodeQuery));
    }
    case 'update': {
      const { table, alias, assignments, where } = statement;
      const pairs = assignments.map((each) => term('-', encodeName(each.column), x(each.value)));
      return term('update', encodeName(table), optional(alias, encodeName), pairs, optional(where, x));
    }
    case 'delete': {
      const { table, alias, where } = statement;
      return term('delete', encodeName(table), optional(alias, encodeName), optional(where, x));
    }
    case 'transaction':
      return term('transaction', statement.action);
  }
}

function column({ name, type, default: fallback, generated }: ColumnDefinition): Term {
  const storage = [optional(fallback, encodeExpression), generated ?? 'none'];
  return term('column', encodeName(name), optional(type, encodeType), ...storage);
}

function constraint(declared: Constraint): Term {
  switch (declared.kind) {
    case 'primary-key':
      return term('primary_key', encodeNames(declared.columns));
    case 'unique':
      return term('unique', encodeNames(declared.columns));
    case 'check':
      return term('check', encodeExpression(declared.condition));
    case 'references':
      return term(
        'references',
        encodeNames(declared.columns),
        encodeName(declared.table),
        encodeNames(declared.referenced),
        term('-', declared.onDelete ?? 'NO ACTION', declared.onUpdate ?? 'NO ACTION'),
        flag(declared.inline),
      );
  }
}

/** A name that an engine reports is taken as it would be written, unless only quotes could have kept its spelling. */
export function encodeReportedName(text: string): Term {
  return encodeName(/^[a-z_][a-z0-9_]*$/i.test(text) ? { text } : { text, quoted: 'yes' });
}

function reportedType(text: string): Term {
  const [, name = '', parameters] = /^([^()]*)(?:\((\d+(?:, ?\d+)?)\))?$/.exec(text) ?? [text, text];
  if (name.trim() === '') return 'none';
  return encodeType({ name: name.trim().toUpperCase(), parameters: parameters?.split(',').map(Number) ?? [] });
}

const TYPE_OF_KIND: Partial<Record<ValueKind, string>> = { integer: 'BIGINT', float: 'DOUBLE PRECISION', text: 'TEXT' };

/** An engine reports no scale for a decimal, and no type at all for some columns, so the cells have to tell. */
function possibleTypes({ type }: Column, cells: readonly Value[]): Term[] {
  const known = cells.filter((cell) => cell !== null);
  const kinds = new Set(known.map((cell) => cell.kind));
  const scales = new Set(known.map((cell) => cell.text.split('.')[1]?.length ?? 0));
  if (kinds.has('decimal') && !type.includes('(') && scales.size === 1) {
    return [reportedType(`DECIMAL(38,${[...scales].join()})`)];
  }
  const seen = type === '' ? [...kinds].flatMap((kind) => TYPE_OF_KIND[kind] ?? []) : [];
  return [type, ...seen].map(reportedType);
}

export function encodeAdoption(name: string, table: Table | null): Term {
  if (!table) return term('adopt', encodeReportedName(name), 'none', []);
  return term(
    'adopt',
    encodeReportedName(name),
    table.columns.map((each, i) =>
      term(
        '-',
        encodeReportedName(each.name),
        possibleTypes(
          each,
          table.rows.map((row) => row[i] ?? null),
        ),
      ),
    ),
    table.rows.map((row) => row.map((cell) => (cell ? term('-', cell.kind, new Text(cell.text)) : 'null'))),
  );
}
