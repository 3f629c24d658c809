/** WITH, set operations, VALUES and the clauses that end a query. */
import { LIMITS } from '../../limits.ts';
import { optionOf } from '../dialect.ts';
import type { Token } from '../lexer.ts';
import { words } from '../reserved.ts';
import type { CommonTable, Expression, Limit, Query, QueryBody, QuerySortKey, Values, With } from '../tree.ts';
import { type Cursor, spanOf } from './cursor.ts';
import { parseExpression } from './expression.ts';
import { parseName, parseNames } from './names.ts';
import { parseFromFirst, parseSelect, parseTableQuery } from './select.ts';
import { parseSortKey, takeBy } from './window.ts';

export { parseItem } from './select.ts';

const QUERY_WORDS = words('SELECT WITH FROM TABLE');
const AFTER_BRACKETED_QUERY = words(') UNION INTERSECT EXCEPT ORDER LIMIT OFFSET FETCH');
const CHANGES = words('INSERT UPDATE DELETE MERGE REPLACE');
const LOOSE_OFFSET = 'OFFSET without ROWS, or after FETCH';

/** Whether a query, and not an expression or a join that begins with a subquery, starts this far ahead. */
export function startsQuery(cursor: Cursor, ahead: number): boolean {
  let at = ahead;
  while (cursor.peek(at).key === '(' && at <= LIMITS.nesting) at++;
  const { key } = cursor.peek(at);
  if (!QUERY_WORDS.has(key) && !(key === 'VALUES' && ['(', 'ROW'].includes(cursor.peek(at + 1).key))) return false;
  while (--at >= ahead) if (!AFTER_BRACKETED_QUERY.has(cursor.peek(cursor.closerOf(at) + 1).key)) return false;
  return true;
}

/** A query in brackets. Further brackets around the whole of it add nothing. */
export function parseSubquery(cursor: Cursor): Query {
  let query = cursor.bracketed(parseQuery);
  while (query.body.kind === 'query' && !query.with && !query.orderBy && !query.limit) query = query.body;
  return query;
}

export function parseWith(cursor: Cursor): { with?: With } {
  if (!cursor.take('WITH')) return {};
  return { with: { recursive: cursor.take('RECURSIVE'), tables: cursor.list(parseCommonTable) } };
}

export function parseQuery(cursor: Cursor): Query {
  const { from } = cursor.token;
  return parseQueryAfter(cursor, parseWith(cursor), from);
}

/** The VALUES of an INSERT, which no dialect restricts as it may others. */
export function parseInsertedValues(cursor: Cursor): Query {
  const { from } = cursor.token;
  return parseQueryAfter(cursor, {}, from, parseValues(cursor, true));
}

export function parseQueryAfter(cursor: Cursor, common: { with?: With }, from: number, first?: Values): Query {
  const body = parseBody(cursor, false, first);
  const orderBy = takeBy(cursor, 'ORDER') && { orderBy: parseOrder(cursor) };
  const limit = parseLimit(cursor);
  const locking = parseLocking(cursor);
  return { kind: 'query', ...common, body, ...orderBy, ...(limit && { limit }), ...locking, span: cursor.since(from) };
}

function parseLocking(cursor: Cursor): Pick<Query, 'locking'> {
  const { token } = cursor;
  const lock = cursor.takeOne('FOR UPDATE', 'FOR SHARE', 'FOR NO KEY UPDATE', 'FOR KEY SHARE', 'LOCK IN SHARE MODE');
  if (!lock) return {};
  if (!cursor.dialect.accepts('locking-clause')) cursor.fail(`This dialect does not have ${lock}.`, token);
  const waiting = cursor.takeOne('NOWAIT', 'SKIP LOCKED');
  if (!endsQuery(cursor.token)) cursor.unsupported(`this form of ${lock}`);
  if (lock !== 'FOR UPDATE' || waiting) cursor.note('a kind of lock other than FOR UPDATE');
  // Engines differ on the kinds of lock, and on the queries that can take one.
  cursor.tolerate();
  return { locking: waiting ? `${lock} ${waiting}` : lock };
}

const endsQuery = ({ type, key }: Token): boolean => type === 'end' || key === ')' || key === ';';

function parseOrder(cursor: Cursor): QuerySortKey[] {
  if (!cursor.at('ALL')) return cursor.list(parseSortKey);
  const span = spanOf(cursor.advance());
  const direction = cursor.takeOne('ASC', 'DESC');
  const nulls = cursor.take('NULLS') && (cursor.takeOne('FIRST', 'LAST') ?? cursor.expected('FIRST or LAST'));
  const expression: Expression = { kind: 'number', text: '1', span };
  return [{ expression, all: true, ...(direction && { direction }), ...(nulls && { nulls }), span }];
}

function parseCommonTable(cursor: Cursor): CommonTable {
  const { from } = cursor.token;
  const name = parseName(cursor);
  const columns = cursor.at('(') && { columns: parseNames(cursor) };
  cursor.expect('AS');
  const hint = cursor.token;
  if (cursor.takeOne('MATERIALIZED', 'NOT MATERIALIZED')) {
    if (!cursor.dialect.accepts('materialized-hint')) cursor.fail('This dialect does not have MATERIALIZED.', hint);
    cursor.note('MATERIALIZED');
  }
  return { name, ...columns, query: cursor.bracketed(parseQuery), span: cursor.since(from) };
}

function parseBody(cursor: Cursor, intersectionsOnly: boolean, first?: Values): QueryBody {
  const { from } = first?.span ?? cursor.token;
  const intersectFirst = optionOf(cursor.dialect.settings, 'set-operator-precedence') === 'intersect-first';
  let left = first ?? parseTerm(cursor);
  for (;;) {
    if (
      cursor.at('INTERSECT') &&
      (intersectionsOnly ? left.kind !== 'set' : left.kind === 'set' && left.operator !== 'INTERSECT')
    ) {
      cursor.dialect.option('set-operator-precedence');
    }
    const operator = intersectionsOnly ? cursor.takeOne('INTERSECT') : cursor.takeOne('UNION', 'INTERSECT', 'EXCEPT');
    if (!operator) return left;
    if (cursor.at('DISTINCT') && !cursor.dialect.accepts('union-distinct')) {
      cursor.fail(`This dialect writes ${operator} without DISTINCT.`);
    }
    const all = cursor.takeOne('ALL', 'DISTINCT') === 'ALL';
    const pairing = operator === 'UNION' && cursor.takeAll('BY', 'NAME') ? 'BY NAME' : cursor.takeOne('CORRESPONDING');
    if (pairing === 'CORRESPONDING' && cursor.at('BY')) cursor.unsupported('CORRESPONDING BY');
    const right = intersectFirst && operator !== 'INTERSECT' ? parseBody(cursor, true) : parseTerm(cursor);
    left = { kind: 'set', operator, all, ...(pairing && { pairing }), left, right, span: cursor.since(from) };
  }
}

function parseTerm(cursor: Cursor): QueryBody {
  const { key } = cursor.token;
  if (key === 'SELECT') return parseSelect(cursor);
  if (key === 'VALUES') return parseValues(cursor);
  if (key === '(') return cursor.bracketed(parseQuery);
  if (key === 'FROM') return parseFromFirst(cursor);
  if (key === 'TABLE') return parseTableQuery(cursor);
  return CHANGES.has(key) ? cursor.unsupported(`${key} inside a query`) : cursor.expected('SELECT');
}

/** An expression, or DEFAULT in its place. */
export function parseValue(cursor: Cursor): Expression {
  const isDefault = cursor.at('DEFAULT') && cursor.peek().key !== '(';
  return isDefault ? { kind: 'default', span: spanOf(cursor.advance()) } : parseExpression(cursor);
}

export function parseValues(cursor: Cursor, inserted = false): Values {
  const { from } = cursor.advance();
  const withRow = cursor.at('ROW');
  if (withRow && cursor.dialect.option('values-spelling') === 'brackets')
    cursor.fail('This dialect writes the rows of VALUES without ROW.');
  if (!withRow && !inserted && cursor.dialect.option('values-spelling') === 'with-row')
    cursor.fail('Here this dialect writes VALUES ROW(1, 2).');
  const rows = cursor.looseList(() => {
    if (cursor.take('ROW') !== withRow) cursor.unsupported('VALUES that has only some rows with ROW');
    if (cursor.at('(') && cursor.peek().key === ')') cursor.unsupported('a row without values');
    return cursor.bracketedList(parseValue);
  });
  return { kind: 'values', rows, span: cursor.since(from) };
}

export function parseLimit(cursor: Cursor): Limit | undefined {
  const { from, key } = cursor.token;
  if (key !== 'LIMIT' && key !== 'OFFSET' && key !== 'FETCH') return undefined;
  const separateClauses = (): boolean => cursor.dialect.option('limit-spelling') === 'separate-clauses';
  const takeRows = (): boolean => cursor.takeOne('ROWS', 'ROW') !== undefined;
  const limit: { -readonly [Key in keyof Limit]: Limit[Key] } = { form: 'LIMIT' };
  if (cursor.take('OFFSET')) {
    limit.offset = parseExpression(cursor);
    const withRows = takeRows();
    if (withRows) limit.form = 'FETCH';
    else if (cursor.at('FETCH')) cursor.note(LOOSE_OFFSET);
    if ((!withRows || cursor.at('LIMIT')) && !separateClauses())
      cursor.fail('In this dialect OFFSET comes after LIMIT.', cursor.since(from));
  }
  if (cursor.take('LIMIT')) {
    limit.form = 'LIMIT';
    if (!(cursor.at('ALL') && separateClauses() && cursor.take('ALL'))) limit.count = parseCount(cursor);
    if (cursor.takeOne('%', 'PERCENT')) limit.percent = true;
    if (cursor.at(',')) {
      if (separateClauses()) cursor.fail('This dialect writes LIMIT count OFFSET skipped, without a comma.');
      cursor.advance();
      limit.offset = limit.count;
      limit.count = parseExpression(cursor);
    }
  } else if (cursor.take('FETCH')) {
    if (!cursor.takeOne('FIRST', 'NEXT')) cursor.expected('FIRST or NEXT');
    limit.form = 'FETCH';
    limit.count = cursor.at('ROW') || cursor.at('ROWS') ? { kind: 'number', text: '1' } : parseCount(cursor);
    if (!takeRows()) cursor.expected('ROWS');
    if (cursor.takeAll('WITH', 'TIES')) limit.withTies = true;
    else cursor.expect('ONLY');
  }
  if (!limit.offset && cursor.at('OFFSET') && (limit.form === 'LIMIT' || separateClauses())) {
    cursor.advance();
    if (limit.form === 'FETCH') cursor.note(LOOSE_OFFSET);
    limit.offset = parseExpression(cursor);
    if ((cursor.at('ROW') || cursor.at('ROWS')) && separateClauses()) takeRows();
  }
  return { ...limit, span: cursor.since(from) };
}

function parseCount(cursor: Cursor): Expression {
  const isShare = cursor.token.type === 'number' && cursor.peek().key === '%' && cursor.peek(2).type !== 'number';
  if (isShare) return { kind: 'number', text: cursor.token.text, span: spanOf(cursor.advance()) };
  if (cursor.peek().key === '%' && cursor.peek(2).type !== 'number') cursor.unsupported('this LIMIT in per cent');
  return parseExpression(cursor);
}
