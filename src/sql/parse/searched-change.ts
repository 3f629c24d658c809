/** UPDATE and DELETE. */
import { words } from '../reserved.ts';
import type { Name, RowChange, Search, TableReference } from '../tree.ts';
import { parseAssignments, parseResolution, parseTarget, parseWhere } from './change-parts.ts';
import type { Cursor } from './cursor.ts';
import { parseTables } from './from.ts';
import { parseName } from './names.ts';
import { parseLimit } from './query.ts';
import { parseSortKey, takeBy } from './window.ts';

const JOINING = words(', JOIN INNER LEFT RIGHT CROSS NATURAL STRAIGHT_JOIN');

type Target = { table: Name; alias?: Name; joined?: TableReference };

export function parseUpdate(cursor: Cursor): RowChange {
  const resolution = parseResolution(cursor);
  const target = startsJoin(cursor) ? parseJoinedTarget(cursor) : parseTarget(cursor);
  cursor.expect('SET');
  const assignments = parseAssignments(cursor, target.alias ?? target.table);
  const from = !('joined' in target) && cursor.take('FROM') && { from: parseTables(cursor) };
  return { kind: 'update', ...(resolution && { resolution }), ...target, assignments, ...from, ...parseSearch(cursor) };
}

export function parseDelete(cursor: Cursor): RowChange {
  const namedFirst = !cursor.take('FROM');
  if (namedFirst && cursor.token.type !== 'word' && cursor.token.type !== 'name') cursor.expected('FROM');
  if (namedFirst && cursor.peek().key !== 'FROM') cursor.unsupported('this form of DELETE');
  if (namedFirst || (cursor.peek().key === 'USING' && cursor.dialect.accepts('change-spellings'))) {
    const { text } = parseName(cursor);
    cursor.advance();
    const target = parseJoinedTarget(cursor);
    if (text !== (target.alias ?? target.table).text) cursor.unsupported('a DELETE from a later table of a join');
    return { kind: 'delete', ...target, ...parseSearch(cursor) };
  }
  const target = parseTarget(cursor);
  if (JOINING.has(cursor.token.key)) cursor.unsupported('a DELETE from several tables');
  const using = cursor.take('USING') && { using: parseTables(cursor) };
  return { kind: 'delete', ...target, ...using, ...parseSearch(cursor) };
}

/** The first table has a name, and may have an alias. */
function startsJoin(cursor: Cursor): boolean {
  const next = [1, 2, 3].map((ahead) => cursor.peek(ahead).key).find((key) => key === 'SET' || JOINING.has(key));
  return next !== undefined && next !== 'SET';
}

function parseJoinedTarget(cursor: Cursor): Target {
  const joined = parseTables(cursor);
  let first = joined;
  while (first.kind === 'join') first = first.left;
  if (first.kind !== 'table' || first.alias?.columns) cursor.unsupported('a change of this kind of table');
  return { table: first.name, ...(first.alias && { alias: first.alias.name }), joined };
}

function parseSearch(cursor: Cursor): Search {
  const where = parseWhere(cursor);
  const orderBy = takeBy(cursor, 'ORDER') && { orderBy: cursor.list(parseSortKey) };
  const limit = cursor.at('LIMIT') && parseLimit(cursor);
  if (limit && (limit.offset || limit.percent)) cursor.unsupported('this LIMIT in a change');
  return { ...where, ...orderBy, ...(limit && { limit }) };
}
