/** The clauses that INSERT, UPDATE, DELETE and MERGE share. */
import type { Assignment, Expression, Name, Resolution } from '../tree.ts';
import type { Cursor } from './cursor.ts';
import { parseExpression } from './expression.ts';
import { parseAlias, parseName, parseNames, parseTableName } from './names.ts';
import { parseValue, startsQuery } from './query.ts';

/** For one of the spellings that `semantics/extensions` knows by these words. */
export function requireSpelling(cursor: Cursor, spelling: string): void {
  if (!cursor.dialect.accepts('change-spellings')) cursor.fail(`This dialect does not have ${spelling}.`);
  cursor.note(spelling);
}

export function parseResolution(cursor: Cursor): Resolution | undefined {
  if (cursor.at('IGNORE') && cursor.peek().key === 'SET') return undefined;
  return cursor.takeOne('OR ABORT', 'OR FAIL', 'OR IGNORE', 'OR REPLACE', 'OR ROLLBACK', 'IGNORE');
}

export function parseWhere(cursor: Cursor): { where?: Expression } {
  if (!cursor.take('WHERE')) return {};
  if (cursor.at('CURRENT') && cursor.peek().key === 'OF') cursor.unsupported('WHERE CURRENT OF');
  return { where: parseExpression(cursor) };
}

export function parseTarget(cursor: Cursor): { table: Name; alias?: Name } {
  if (cursor.at('ONLY') || cursor.at('LOW_PRIORITY')) cursor.unsupported(cursor.token.key);
  const table = parseTableName(cursor);
  const alias = parseAlias(cursor, 'table');
  return { table, ...(alias && cursor.tolerate() && { alias }) };
}

export function parseColumnList(cursor: Cursor): Name[] {
  return cursor.bracketedList(() => {
    if (cursor.at('(')) cursor.unsupported('a list with more than the names of columns');
    const name = parseName(cursor);
    return cursor.at(',') || cursor.at(')') || cursor.token.type === 'end'
      ? name
      : cursor.unsupported('a list with more than the names of columns');
  });
}

/** `target` is the name that may come before a column's. */
export function parseAssignments(cursor: Cursor, target?: Name): Assignment[] {
  return cursor
    .looseList(() => {
      if (cursor.at('(')) return parseRowAssignment(cursor);
      if (cursor.peek().key === '.' && cursor.token.text === target?.text) {
        requireSpelling(cursor, 'SET t.a');
        cursor.advance();
        cursor.advance();
      }
      if (cursor.at('*') || ['.', '['].includes(cursor.peek().key)) cursor.unsupported('this form of SET');
      const column = parseName(cursor);
      cursor.expect('=');
      return [{ column, value: parseValue(cursor) }];
    })
    .flat();
}

/** `(a, b) = (1, 2)` is `a = 1, b = 2`. */
function parseRowAssignment(cursor: Cursor): Assignment[] {
  cursor.tolerate();
  const columns = parseNames(cursor);
  cursor.expect('=');
  if (!cursor.at('(') || startsQuery(cursor, 1)) cursor.unsupported('setting several columns from one value');
  const values = cursor.bracketedList(parseValue);
  if (values.length !== columns.length || values.length === 1) cursor.unsupported('this form of SET');
  return columns.map((column, at) => ({ column, value: values[at] as Expression }));
}
