/** Statements, as the terms that `semantics/` reads. */
import { withoutSpans } from '../../sql/index.ts';
import type {
  Assignment,
  MergeClause,
  Query,
  RowChange,
  Search,
  Statement,
  TableReference,
  Upsert,
} from '../../sql/tree.ts';
import { type Term, term } from '../terms.ts';
import { encodeDefinition } from './definition.ts';
import { encodeExpression, encodeSortKey } from './expression.ts';
import { encodeName, encodeNames, encodeSpan, flag, optional } from './parts.ts';
import { encodeItem, encodeQuery, encodeTable, encodeWith } from './query.ts';

const x = encodeExpression;

export function encodeStatement(statement: Statement): Term {
  switch (statement.kind) {
    case 'query':
      return encodeQuery(statement);
    case 'truncate':
      return term('truncate', encodeNames(statement.tables), flag(statement.restart), flag(statement.cascade));
    case 'insert':
    case 'update':
    case 'delete':
    case 'merge':
      return term(
        'change',
        optional(statement.with, encodeWith),
        term('target', encodeName(statement.table), optional(statement.alias, encodeName), encodeSpan(statement.table)),
        action(statement),
        optional(statement.returning, (items) => items.map(encodeItem)),
      );
    case 'transaction':
      return term('transaction', statement.action.toLowerCase());
    case 'savepoint':
      return term('transaction', term(statement.action.toLowerCase().replace(' ', '_'), encodeName(statement.name)));
    case 'setting':
      return term('set', statement.form, statement.setting, encodeNames(statement.values));
    case 'use':
      return term('set', 'USE', 'schema', [encodeName(statement.name)]);
    default:
      // What is stored has no spans: they would point into another statement's text.
      return term(
        'define',
        encodeDefinition(statement.kind === 'create-table-as' ? statement : withoutSpans(statement)),
      );
  }
}

function assignments(all: readonly Assignment[]): Term {
  return all.map(({ column, value }) => term('-', encodeName(column), x(value)));
}

function source(query: Query): Term {
  const isValues = query.body.kind === 'values' && !query.with && !query.orderBy && !query.limit;
  return isValues ? (encodeQuery(query).args[1] as Term) : encodeQuery(query);
}

function otherTables(listed: TableReference | undefined, { joined }: Search): Term {
  return joined ? term('joined', encodeTable(joined)) : optional(listed, encodeTable);
}

function search({ where, orderBy, limit }: Search): Term {
  if (!orderBy && !limit) return optional(where, x);
  return term('leading', optional(where, x), (orderBy ?? []).map(encodeSortKey), optional(limit?.count, x));
}

function upsert({ form, alias, columns, constraint, assignments: set, where }: Upsert): Term {
  const key = constraint ? term('constraint', encodeName(constraint)) : encodeNames(columns);
  const target = alias ? term('new_row', encodeName(alias)) : key;
  return term('upsert', form, target, optional(set, assignments), optional(where, x));
}

function mergeClause(clause: MergeClause): Term {
  let what: Term = clause.action === 'DELETE' ? 'delete' : 'nothing';
  if (clause.action === 'UPDATE') what = term('update', assignments(clause.assignments));
  if (clause.action === 'INSERT') what = term('insert', encodeNames(clause.columns), clause.values.map(x));
  return term('when', clause.when, optional(clause.condition, x), what);
}

function action(change: Exclude<RowChange, { kind: 'truncate' }>): Term {
  switch (change.kind) {
    case 'insert':
      return term(
        'insert',
        encodeNames(change.columns),
        optional(change.source, source),
        flag(change.overriding),
        change.resolution ?? 'none',
        (change.upserts ?? []).map(upsert),
      );
    case 'update':
      return term(
        'update',
        assignments(change.assignments),
        otherTables(change.from, change),
        search(change),
        change.resolution ?? 'none',
      );
    case 'delete':
      return term('delete', otherTables(change.using, change), search(change));
    case 'merge':
      return term('merge', encodeTable(change.source), x(change.on), change.clauses.map(mergeClause));
  }
}
