/** INSERT and REPLACE, with their upserts. */
import { queryOf } from '../build.ts';
import type { Name, Query, Resolution, RowChange, Upsert } from '../tree.ts';
import { parseAssignments, parseColumnList, parseWhere, requireSpelling } from './change-parts.ts';
import type { Cursor } from './cursor.ts';
import { parseName, parseTableName } from './names.ts';
import { parseInsertedValues, parseQuery, startsQuery } from './query.ts';

type Rows = Pick<RowChange & { kind: 'insert' }, 'columns' | 'overriding' | 'source'>;

export function parseInsert(cursor: Cursor, resolution: Resolution | undefined): RowChange {
  if (['DELAYED', 'HIGH_PRIORITY', 'LOW_PRIORITY'].includes(cursor.token.key)) cursor.refuseWords('INSERT');
  if (!cursor.take('INTO')) requireSpelling(cursor, 'INSERT without INTO');
  const table = parseTableName(cursor);
  const alias = cursor.take('AS') && cursor.tolerate() && { alias: parseName(cursor) };
  const rows = cursor.at('SET') ? parseAssignedRow(cursor, table) : parseRows(cursor);
  if (!rows.source && cursor.at('ON')) cursor.unsupported('an upsert of DEFAULT VALUES');
  const newRow = cursor.take('AS') ? parseName(cursor) : undefined;
  if (newRow && cursor.peek().key !== 'DUPLICATE') cursor.unsupported('this alias for the new rows');
  const upserts: Upsert[] = [];
  while (cursor.at('ON')) upserts.push({ ...parseUpsert(cursor, table), ...(newRow && { alias: newRow }) });
  // After a query, ON may be read as a join's.
  if (upserts.length > (rows.source?.body.kind === 'values' && !resolution ? 1 : 0)) cursor.tolerate();
  return {
    kind: 'insert',
    table,
    ...alias,
    ...(resolution && { resolution }),
    ...rows,
    ...(upserts.length > 0 && { upserts }),
  };
}

function parseAssignedRow(cursor: Cursor, table: Name): Rows {
  requireSpelling(cursor, 'INSERT with SET');
  const { from } = cursor.advance();
  const assignments = parseAssignments(cursor, table);
  const span = cursor.since(from);
  const source: Query = { ...queryOf({ kind: 'values', rows: [assignments.map(({ value }) => value)], span }), span };
  return { columns: assignments.map(({ column }) => column), source };
}

function parseRows(cursor: Cursor): Rows {
  const noColumns = cursor.takeAll('(', ')');
  const columns = cursor.at('(') && !startsQuery(cursor, 1) && { columns: parseColumnList(cursor) };
  if (
    !columns &&
    cursor.peek(3).key !== ',' &&
    (cursor.takeAll('VALUES', '(', ')') || cursor.takeAll('VALUE', '(', ')'))
  ) {
    requireSpelling(cursor, 'VALUES ()');
    return {};
  }
  if (noColumns) cursor.unsupported('an empty list of columns');
  if (!columns && cursor.takeAll('DEFAULT', 'VALUES')) return {};
  const overriding = cursor.takeAll('OVERRIDING', 'SYSTEM', 'VALUE') && cursor.tolerate() && { overriding: true };
  if (['BY', 'OVERRIDING', 'PARTITION', 'SET'].includes(cursor.token.key)) cursor.refuseWords('INSERT');
  if (cursor.at('VALUE')) requireSpelling(cursor, 'VALUE');
  const listed = cursor.at('VALUES') || cursor.at('VALUE');
  if (!listed && !cursor.at('(') && !startsQuery(cursor, 0)) cursor.expected('VALUES or SELECT');
  if (cursor.at('(')) cursor.tolerate();
  return { ...columns, ...overriding, source: listed ? parseInsertedValues(cursor) : parseQuery(cursor) };
}

function parseUpsert(cursor: Cursor, table: Name): Upsert {
  if (cursor.takeAll('ON', 'DUPLICATE', 'KEY', 'UPDATE'))
    return { form: 'ON DUPLICATE KEY UPDATE', assignments: parseAssignments(cursor, table) };
  cursor.expect('ON');
  cursor.expect('CONFLICT');
  const target = cursor.takeAll('ON', 'CONSTRAINT')
    ? cursor.tolerate() && { constraint: parseName(cursor) }
    : cursor.at('(') && { columns: parseColumnList(cursor) };
  if (cursor.at('WHERE')) cursor.unsupported('a partial index as the target of ON CONFLICT');
  cursor.expect('DO');
  if (cursor.take('NOTHING')) return { form: 'ON CONFLICT', ...target };
  cursor.expect('UPDATE');
  cursor.expect('SET');
  return { form: 'ON CONFLICT', ...target, assignments: parseAssignments(cursor), ...parseWhere(cursor) };
}
