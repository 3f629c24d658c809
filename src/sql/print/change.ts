/** INSERT, UPDATE, DELETE, MERGE and TRUNCATE as text. */

import { optionOf } from '../dialect.ts';
import type { Settings } from '../settings.ts';
import type { Assignment, MergeClause, Name, Query, RowChange, Upsert } from '../tree.ts';
import { printSortKeys } from './call.ts';
import { printExpression, printExpressions } from './expression.ts';
import { phrase, printName, printNames } from './names.ts';
import { printClause, printItem, printQuery, printTable, printValues, printWith } from './query.ts';

export function printRowChange(node: RowChange, settings: Settings): string {
  if (node.kind === 'truncate') {
    const tables = node.tables.map((name) => printName(name, settings)).join(', ');
    return phrase('TRUNCATE TABLE', tables, node.restart && 'RESTART IDENTITY', node.cascade && 'CASCADE');
  }
  const target = phrase(printName(node.table, settings), node.alias && `AS ${printName(node.alias, settings)}`);
  return phrase(
    node.with && printWith(node.with, settings),
    printBody(node, target, settings),
    'where' in node && printClause('WHERE', node.where, settings),
    'orderBy' in node && node.orderBy && `ORDER BY ${printSortKeys(node.orderBy, settings)}`,
    'limit' in node && printClause('LIMIT', node.limit?.count, settings),
    node.returning && `RETURNING ${node.returning.map((item) => printItem(item, settings)).join(', ')}`,
  );
}

function printBody(node: Exclude<RowChange, { kind: 'truncate' }>, target: string, settings: Settings): string {
  switch (node.kind) {
    case 'insert':
      return phrase(
        node.resolution !== 'REPLACE' && 'INSERT',
        node.resolution,
        `INTO ${target}`,
        node.columns && printNames(node.columns, settings),
        node.overriding && 'OVERRIDING SYSTEM VALUE',
        printSource(node.source, settings),
        ...(node.upserts ?? []).map((upsert) => printUpsert(upsert, settings)),
      );
    case 'update':
      return phrase(
        'UPDATE',
        node.resolution,
        node.joined ? printTable(node.joined, settings, true) : target,
        `SET ${printAssignments(node.assignments, settings, node.joined && (node.alias ?? node.table))}`,
        node.from && `FROM ${printTable(node.from, settings, true)}`,
      );
    case 'delete':
      if (node.joined)
        return `DELETE ${printName(node.alias ?? node.table, settings)} FROM ${printTable(node.joined, settings, true)}`;
      return phrase('DELETE FROM', target, node.using && `USING ${printTable(node.using, settings, true)}`);
    case 'merge': {
      const source = printTable(node.source, settings, false);
      return phrase(
        `MERGE INTO ${target} USING ${node.source.kind === 'join' ? `(${source})` : source}`,
        printClause('ON', node.on, settings),
        ...node.clauses.map((clause) => printMergeClause(clause, settings)),
      );
    }
  }
}

function printSource(source: Query | undefined, settings: Settings): string {
  if (!source) return optionOf(settings, 'change-spellings') === 'accepted' ? 'VALUES ()' : 'DEFAULT VALUES';
  const { body, with: common, orderBy, limit } = source;
  return body.kind === 'values' && !common && !orderBy && !limit
    ? printValues(body, settings)
    : printQuery(source, settings);
}

function printAssignments(assignments: readonly Assignment[], settings: Settings, table?: Name): string {
  return assignments
    .map(
      ({ column, value }) =>
        `${printName({ ...column, ...(table && { schema: table }) }, settings)} = ${printExpression(value, settings)}`,
    )
    .join(', ');
}

function printUpsert({ form, alias, columns, constraint, assignments, where }: Upsert, settings: Settings): string {
  return phrase(
    alias && `AS ${printName(alias, settings)}`,
    form,
    columns && printNames(columns, settings),
    constraint && `ON CONSTRAINT ${printName(constraint, settings)}`,
    form === 'ON CONFLICT' && (assignments ? 'DO UPDATE SET' : 'DO NOTHING'),
    assignments && printAssignments(assignments, settings),
    printClause('WHERE', where, settings),
  );
}

function printMergeClause(clause: MergeClause, settings: Settings): string {
  return phrase(
    `WHEN ${clause.when}`,
    printClause('AND', clause.condition, settings),
    `THEN ${clause.action}`,
    clause.action === 'UPDATE' && `SET ${printAssignments(clause.assignments, settings)}`,
    clause.action === 'INSERT' &&
      phrase(
        clause.columns && printNames(clause.columns, settings),
        `VALUES (${printExpressions(clause.values, settings)})`,
      ),
  );
}
