/** The statements that change rows. MERGE and TRUNCATE are read here. */

import { words } from '../reserved.ts';
import type { MergeClause, RowChange, SelectItem, With } from '../tree.ts';
import { parseAssignments, parseColumnList, parseResolution, parseTarget } from './change-parts.ts';
import type { Cursor } from './cursor.ts';
import { parseExpression } from './expression.ts';
import { parseTable } from './from.ts';
import { parseInsert } from './insert.ts';
import { parseTableName } from './names.ts';
import { parseItem, parseValue } from './query.ts';
import { parseDelete, parseUpdate } from './searched-change.ts';

const VERBS = words('INSERT REPLACE UPDATE DELETE MERGE TRUNCATE');

export function startsRowChange(cursor: Cursor): boolean {
  return VERBS.has(cursor.token.key);
}

export function parseRowChange(cursor: Cursor, common: { with?: With }): RowChange {
  const verb = cursor.advance().key;
  if (verb === 'TRUNCATE') return common.with ? cursor.fail('TRUNCATE cannot follow WITH.') : parseTruncate(cursor);
  if (common.with) cursor.tolerate();
  const parse = { UPDATE: parseUpdate, DELETE: parseDelete, MERGE: parseMerge }[verb];
  const change = parse ? parse(cursor) : parseInsert(cursor, verb === 'REPLACE' ? verb : parseResolution(cursor));
  const returning = parseReturning(cursor);
  if (['ORDER', 'LIMIT'].includes(cursor.token.key)) cursor.refuseWords(verb);
  return { ...change, ...common, ...returning };
}

function parseReturning(cursor: Cursor): { returning?: SelectItem[] } {
  if (!cursor.take('RETURNING')) return {};
  if (cursor.at('WITH')) cursor.refuseWords('RETURNING');
  return { returning: cursor.list(parseItem) };
}

function parseMerge(cursor: Cursor): RowChange {
  cursor.expect('INTO');
  const target = parseTarget(cursor);
  cursor.expect('USING');
  const source = parseTable(cursor);
  if (!cursor.take('ON')) cursor.unsupported('this form of MERGE');
  const on = parseExpression(cursor);
  const clauses = [parseMergeClause(cursor)];
  while (cursor.at('WHEN')) clauses.push(parseMergeClause(cursor));
  return { kind: 'merge', ...target, source, on, clauses };
}

function parseMergeClause(cursor: Cursor): MergeClause {
  cursor.expect('WHEN');
  const when = cursor.takeOne('MATCHED', 'NOT MATCHED BY SOURCE', 'NOT MATCHED') ?? cursor.expected('MATCHED');
  if (when === 'NOT MATCHED' && cursor.takeAll('BY', 'TARGET')) cursor.note('NOT MATCHED BY TARGET');
  const head = { when, ...(cursor.take('AND') && { condition: parseExpression(cursor) }) };
  cursor.expect('THEN');
  if (cursor.takeAll('DO', 'NOTHING')) return { ...head, action: 'DO NOTHING' };
  if (when !== 'NOT MATCHED') {
    if (cursor.take('DELETE')) return { ...head, action: 'DELETE' };
    if (cursor.takeAll('UPDATE', 'SET')) return { ...head, action: 'UPDATE', assignments: parseAssignments(cursor) };
  } else if (cursor.take('INSERT')) {
    const columns = cursor.at('(') && { columns: parseColumnList(cursor) };
    if (cursor.take('VALUES'))
      return { ...head, action: 'INSERT', ...columns, values: cursor.bracketedList(parseValue) };
  }
  return cursor.unsupported('this action of MERGE');
}

function parseTruncate(cursor: Cursor): RowChange {
  if (!cursor.take('TABLE')) cursor.note('TRUNCATE name');
  if (cursor.at('ONLY')) cursor.refuseWords('TRUNCATE');
  const tables = cursor.list(parseTableName);
  const identity = cursor.takeOne('RESTART IDENTITY', 'CONTINUE IDENTITY');
  const behaviour = cursor.takeOne('CASCADE', 'RESTRICT');
  if (behaviour) cursor.note('CASCADE or RESTRICT in TRUNCATE');
  if (tables.length > 1 || identity || behaviour) cursor.tolerate();
  cursor.refuseWords('TRUNCATE');
  return {
    kind: 'truncate',
    tables,
    ...(identity === 'RESTART IDENTITY' && { restart: true }),
    ...(behaviour === 'CASCADE' && { cascade: true }),
  };
}
