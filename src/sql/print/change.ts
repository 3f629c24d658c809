/** INSERT, UPDATE, DELETE, MERGE and TRUNCATE as text. */

import type { Settings } from '../settings.ts';
import type { Assignment, MergeClause, RowChange, Upsert } from '../tree.ts';
import { printExpression, printExpressions } from './expression.ts';
import { phrase, printName, printNames } from './names.ts';
import { printClause, printItem, printQuery, printTable, printWith } from './query.ts';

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
        node.source ? printQuery(node.source, settings) : 'DEFAULT VALUES',
        ...(node.upserts ?? []).map((upsert) => printUpsert(upsert, settings)),
      );
    case 'update':
      return phrase(
        'UPDATE',
        node.resolution,
        `${target} SET ${printAssignments(node.assignments, settings)}`,
        node.from && `FROM ${printTable(node.from, settings, true)}`,
      );
    case 'delete':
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

function printAssignments(assignments: readonly Assignment[], settings: Settings): string {
  return assignments
    .map(({ column, value }) => `${printName(column, settings)} = ${printExpression(value, settings)}`)
    .join(', ');
}

function printUpsert({ form, columns, constraint, assignments, where }: Upsert, settings: Settings): string {
  return phrase(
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
