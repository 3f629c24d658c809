/** Constraints, on a column or on a table. */

import { words } from '../reserved.ts';
import type { Constraint, Name, ReferentialAction } from '../tree.ts';
import type { Cursor } from './cursor.ts';
import { parseExpression } from './expression.ts';
import { isNameLike, parseName, parseNames, parseTableName } from './names.ts';

const TABLE_CONSTRAINTS = words('CONSTRAINT PRIMARY UNIQUE CHECK FOREIGN');

/** Engines differ so widely in what a definition may hold that an unknown word is not surely wrong. */
export function refuseClause(cursor: Cursor): never {
  const clause =
    cursor.at('ON') || cursor.at('WITHOUT') ? `${cursor.token.key} ${cursor.peek().key}` : cursor.token.key;
  return cursor.unsupported(`${clause} in the definition of a table`);
}

export function requireStorageClauses(cursor: Cursor): void {
  if (!cursor.dialect.accepts('storage-clauses')) cursor.fail(`This dialect does not have ${cursor.token.key} here.`);
  cursor.note('clauses about storage and indexes');
}

export function startsTableConstraint(cursor: Cursor): boolean {
  return TABLE_CONSTRAINTS.has(cursor.token.key);
}

export function parseKeyColumns(cursor: Cursor): Name[] {
  if (cursor.token.type === 'word') refuseClause(cursor);
  const columns = cursor.bracketedList(() => {
    const name = parseName(cursor);
    if (cursor.takeOne('ASC', 'DESC') && cursor.note('ASC or DESC in a key')) cursor.tolerate();
    return cursor.at(',') || cursor.at(')') ? name : cursor.unsupported('a key that is more than a list of columns');
  });
  if (cursor.takeAll('USING', 'BTREE')) cursor.tolerate();
  return columns;
}

export function parseTableConstraint(cursor: Cursor): Constraint {
  const { from } = cursor.token;
  let name: Name | undefined;
  if (cursor.take('CONSTRAINT')) {
    if (startsTableConstraint(cursor)) requireStorageClauses(cursor);
    else name = parseName(cursor);
  }
  return { ...parseUnnamed(cursor), ...(name && { name }), span: cursor.since(from) };
}

function parseUnnamed(cursor: Cursor): Constraint {
  if (cursor.takeAll('PRIMARY', 'KEY')) return { kind: 'primary-key', columns: parseKeyColumns(cursor) };
  if (cursor.take('CHECK')) return { kind: 'check', condition: cursor.bracketed(parseExpression) };
  if (cursor.take('UNIQUE')) {
    let name: Name | undefined;
    if (isNameLike(cursor.token) && !cursor.at('NULLS') && !cursor.at('USING')) {
      requireStorageClauses(cursor);
      cursor.takeOne('KEY', 'INDEX');
      if (!cursor.at('(')) name = parseName(cursor);
    }
    return { kind: 'unique', columns: parseKeyColumns(cursor), ...(name && { name }) };
  }
  if (!cursor.takeAll('FOREIGN', 'KEY')) refuseClause(cursor);
  const columns = parseKeyColumns(cursor);
  cursor.expect('REFERENCES');
  return parseReferences(cursor, columns);
}

export function parseColumnConstraint(cursor: Cursor, columns: readonly Name[]): Constraint | undefined {
  if (cursor.takeAll('PRIMARY', 'KEY')) {
    if (cursor.take('ASC') && cursor.note('ASC or DESC in a key')) cursor.tolerate();
    return { kind: 'primary-key', columns };
  }
  const unique = cursor.take('UNIQUE');
  if (cursor.at('KEY')) requireStorageClauses(cursor);
  if (cursor.take('KEY') || unique) return { kind: unique ? 'unique' : 'primary-key', columns };
  if (cursor.take('CHECK')) return { kind: 'check', condition: cursor.bracketed(parseExpression) };
  return cursor.take('REFERENCES') ? parseReferences(cursor, columns) : undefined;
}

function parseReferences(cursor: Cursor, columns: readonly Name[]): Constraint {
  const table = parseTableName(cursor);
  if (table.schema) cursor.tolerate();
  const referenced = cursor.at('(') && { referenced: parseNames(cursor) };
  const actions: { onDelete?: ReferentialAction; onUpdate?: ReferentialAction } = {};
  if (cursor.takeAll('MATCH', 'SIMPLE')) cursor.tolerate();
  for (let event = cursor.takeOne('ON DELETE', 'ON UPDATE'); event; event = cursor.takeOne('ON DELETE', 'ON UPDATE')) {
    actions[event === 'ON DELETE' ? 'onDelete' : 'onUpdate'] =
      cursor.takeOne('NO ACTION', 'RESTRICT', 'CASCADE', 'SET NULL', 'SET DEFAULT') ??
      cursor.expected('an action such as CASCADE');
  }
  if (cursor.at('(')) cursor.unsupported('a list of columns after an action');
  const timing = cursor.takeOne('DEFERRABLE INITIALLY DEFERRED', 'NOT DEFERRABLE');
  if (timing) cursor.tolerate();
  const deferred = timing === 'DEFERRABLE INITIALLY DEFERRED' && { deferred: true };
  return { kind: 'references', columns, table, ...referenced, ...actions, ...deferred };
}
