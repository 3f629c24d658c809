/** Statements other than queries. */
import type { Cursor } from './cursor.ts';
import { parseExpression } from './parse-expression.ts';
import { parseAlias, parseName, parseNames, parseTableName } from './parse-names.ts';
import { parseQuery, parseValue, startsQuery } from './parse-query.ts';
import { parseTableElements } from './parse-table.ts';
import { parseSortKey } from './parse-window.ts';
import { words } from './reserved.ts';
import type { Expression, Name, Statement } from './tree.ts';

const OTHER_VERBS = words(`ABORT ALTER ANALYSE ANALYZE ATTACH CALL CHECK CHECKPOINT CHECKSUM CLOSE CLUSTER COMMENT COPY
  DEALLOCATE DECLARE DESC DESCRIBE DETACH DISCARD DO END EXECUTE EXPLAIN EXPORT FETCH FLUSH FORCE GRANT HANDLER HELP IMPORT INSTALL
  KILL LISTEN LOAD LOCK MERGE MOVE NOTIFY OPTIMIZE PIVOT PRAGMA PREPARE REASSIGN REFRESH REINDEX RELEASE RENAME REPAIR REPLACE RESET
  REVOKE SAVEPOINT SET SHOW SIGNAL SUMMARIZE TRUNCATE UNLISTEN UNLOCK UNPIVOT USE VACUUM XA`);

export function parseWholeStatement(cursor: Cursor): Statement {
  const { from } = cursor.token;
  const statement = parseByVerb(cursor);
  const span = cursor.since(from);
  while (cursor.take(';'));
  if (cursor.token.type !== 'end') cursor.expected('the end of the statement');
  return { ...statement, span };
}

function parseByVerb(cursor: Cursor): Statement {
  if (cursor.at('(') || cursor.at('VALUES') || startsQuery(cursor, 0)) return parseQuery(cursor);
  if (OTHER_VERBS.has(cursor.token.key)) cursor.unsupported(`${cursor.token.key} statements`);
  const verb = cursor.takeOne('INSERT', 'CREATE', 'UPDATE', 'DELETE', 'DROP', 'BEGIN', 'START', 'COMMIT', 'ROLLBACK');
  switch (verb) {
    case 'INSERT':
      return parseInsert(cursor);
    case 'CREATE':
      return parseCreate(cursor);
    case 'UPDATE':
      return parseUpdate(cursor);
    case 'DELETE':
      return parseDelete(cursor);
    case 'DROP':
      return parseDrop(cursor);
    case undefined:
      return cursor.expected('a statement such as SELECT or CREATE TABLE');
    default:
      return parseTransaction(cursor, verb);
  }
}

/** Words that are left over here are options of some engine more often than mistakes. */
function refuseWords(cursor: Cursor, statement: string): void {
  if (cursor.token.type === 'word') cursor.unsupported(`${cursor.token.key} in ${statement}`);
}

function parseTransaction(cursor: Cursor, verb: 'BEGIN' | 'START' | 'COMMIT' | 'ROLLBACK'): Statement {
  if (verb === 'START' && !cursor.at('TRANSACTION')) cursor.unsupported('START statements');
  if (cursor.take('TRANSACTION')) {
    const lacking = verb === 'START' ? 'begin-transaction' : 'start-transaction';
    if (cursor.dialect.option('transaction-spelling') === lacking) {
      cursor.fail(`This dialect does not have ${verb} TRANSACTION.`, cursor.since(0));
    }
  }
  refuseWords(cursor, verb);
  return { kind: 'transaction', action: verb === 'START' ? 'BEGIN' : verb };
}

function parseInsert(cursor: Cursor): Statement {
  if (cursor.at('OR')) cursor.unsupported(`INSERT OR ${cursor.peek().key}`);
  if (!cursor.take('INTO')) cursor.unsupported(cursor.at('IGNORE') ? 'INSERT IGNORE' : 'INSERT without INTO');
  const table = parseTableName(cursor);
  if (cursor.at('(') && cursor.peek().key === ')') cursor.unsupported('an empty list of columns');
  const columns = cursor.at('(') && !startsQuery(cursor, 1) && { columns: parseNames(cursor) };
  if (!columns && cursor.takeAll('DEFAULT', 'VALUES')) return { kind: 'insert', table };
  if (['AS', 'BY', 'OVERRIDING', 'PARTITION', 'SET', 'VALUE'].includes(cursor.token.key)) refuseWords(cursor, 'INSERT');
  if (!cursor.at('VALUES') && !cursor.at('(') && !startsQuery(cursor, 0)) cursor.expected('VALUES or SELECT');
  return { kind: 'insert', table, ...columns, source: parseQuery(cursor) };
}

function parseTarget(cursor: Cursor): { table: Name; alias?: Name } {
  const table = parseTableName(cursor);
  const alias = parseAlias(cursor, 'table');
  return { table, ...(alias && { alias }) };
}

function parseFilter(cursor: Cursor, statement: string): { where?: Expression } {
  const where = cursor.take('WHERE') && { where: parseExpression(cursor) };
  if (['FROM', 'USING', 'ORDER', 'LIMIT'].includes(cursor.token.key)) refuseWords(cursor, statement);
  return { ...where };
}

function parseUpdate(cursor: Cursor): Statement {
  if (['OR', 'IGNORE', 'ONLY', 'LOW_PRIORITY'].includes(cursor.token.key)) refuseWords(cursor, 'UPDATE');
  const target = parseTarget(cursor);
  if ([',', 'JOIN', 'INNER', 'LEFT', 'RIGHT', 'CROSS', 'NATURAL'].includes(cursor.token.key)) {
    cursor.unsupported('an UPDATE of several tables');
  }
  cursor.expect('SET');
  const assignments = cursor.looseList(() => {
    if (cursor.at('(') || cursor.peek().key === '.') cursor.unsupported('this form of SET');
    const column = parseName(cursor);
    cursor.expect('=');
    return { column, value: parseValue(cursor) };
  });
  return { kind: 'update', ...target, assignments, ...parseFilter(cursor, 'UPDATE') };
}

function parseDelete(cursor: Cursor): Statement {
  if (cursor.token.type === 'word' && !cursor.at('FROM')) cursor.unsupported('a DELETE that does not begin with FROM');
  cursor.expect('FROM');
  return { kind: 'delete', ...parseTarget(cursor), ...parseFilter(cursor, 'DELETE') };
}

function parseDrop(cursor: Cursor): Statement {
  const object = cursor.takeOne('TABLE', 'VIEW', 'INDEX') ?? refuseObject(cursor, 'DROP');
  const ifExists = cursor.takeAll('IF', 'EXISTS');
  const names = cursor.list(parseTableName);
  const table = object === 'INDEX' && cursor.take('ON') && parseTableName(cursor);
  refuseWords(cursor, 'DROP');
  return { kind: 'drop', object, names, ...(ifExists && { ifExists }), ...(table && { table }) };
}

function refuseObject(cursor: Cursor, verb: string): never {
  if (cursor.token.type !== 'word') cursor.expected('TABLE, VIEW or INDEX');
  return cursor.unsupported(`${verb} ${cursor.token.key}`);
}

function parseCreate(cursor: Cursor): Statement {
  const object =
    cursor.takeOne('TABLE', 'VIEW', 'OR REPLACE VIEW', 'INDEX', 'UNIQUE INDEX') ??
    refuseObject(cursor, cursor.takeAll('OR', 'REPLACE') ? 'CREATE OR REPLACE' : 'CREATE');
  const ifNotExists = cursor.takeAll('IF', 'NOT', 'EXISTS');
  if (cursor.at('ON') || cursor.at('CONCURRENTLY')) cursor.unsupported('this form of CREATE INDEX');
  const head = { name: parseTableName(cursor), ...(ifNotExists && { ifNotExists }) };
  if (object === 'INDEX' || object === 'UNIQUE INDEX') {
    if (cursor.at('USING')) refuseWords(cursor, 'CREATE INDEX');
    cursor.expect('ON');
    const table = parseTableName(cursor);
    refuseWords(cursor, 'CREATE INDEX');
    const keys = cursor.bracketedList(() => {
      const key = parseSortKey(cursor);
      refuseWords(cursor, 'CREATE INDEX');
      return key;
    });
    const where = cursor.take('WHERE') && { where: parseExpression(cursor) };
    refuseWords(cursor, 'CREATE INDEX');
    return { kind: 'create-index', ...head, unique: object !== 'INDEX', table, keys, ...where };
  }
  if (object === 'TABLE' && !cursor.at('AS')) {
    refuseWords(cursor, 'CREATE TABLE');
    if (startsQuery(cursor, 1)) cursor.unsupported('CREATE TABLE from a query without AS');
    return { kind: 'create-table', ...head, ...parseTableElements(cursor) };
  }
  const columns = cursor.at('(') && { columns: parseNames(cursor) };
  if (cursor.at('WITH')) refuseWords(cursor, 'CREATE VIEW');
  cursor.expect('AS');
  const query = parseQuery(cursor);
  if (cursor.at('WITH')) cursor.unsupported(`WITH ${cursor.peek().key} after a definition`);
  if (object === 'TABLE') return { kind: 'create-table-as', ...head, query };
  return { kind: 'create-view', ...head, ...(object !== 'VIEW' && { orReplace: true }), ...columns, query };
}
