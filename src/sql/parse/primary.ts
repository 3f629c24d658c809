/** Literals, columns, brackets, CASE: the expressions that operators combine. */

import { RESERVED, words } from '../reserved.ts';
import type { Expression, Name } from '../tree.ts';
import { parseCall, parseChainedCall, startsChainedCall } from './call.ts';
import { type Cursor, spanOf } from './cursor.ts';
import { parseExpression, parseExpressions } from './expression.ts';
import { parseTypedLiteral } from './literal.ts';
import {
  endsItem,
  isNameLike,
  isReserved,
  parseCollation,
  parseName,
  parseTableName,
  parseType,
  takeName,
} from './names.ts';
import { parseSubquery, startsQuery } from './query.ts';

/** Functions that are written without brackets. */
export const BARE_FUNCTIONS = words(
  'CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME LOCALTIMESTAMP UTC_DATE UTC_TIME UTC_TIMESTAMP',
);

/** The standard has `CASE x WHEN < 2`. */
const PARTIAL_TESTS = words('= <> < <= > >= BETWEEN IN IS LIKE');

const SESSION_VALUES = words('CURRENT_CATALOG CURRENT_ROLE CURRENT_SCHEMA CURRENT_USER SESSION_USER SYSTEM_USER USER');

const SCHEMAS = words('INFORMATION_SCHEMA MAIN PG_CATALOG PUBLIC SYS');

export function parsePrimary(cursor: Cursor): Expression {
  const { from } = cursor.token;
  let operand = parseCollated(cursor);
  while (cursor.takeAll('AT', 'TIME', 'ZONE')) {
    const right = parseCollated(cursor);
    operand = { kind: 'binary', operator: 'AT TIME ZONE', left: operand, right, span: cursor.since(from) };
  }
  return operand;
}

function parseCollated(cursor: Cursor): Expression {
  const { from } = cursor.token;
  let operand = parseAtom(cursor);
  for (;;) {
    if (cursor.take('::'))
      operand = { kind: 'cast', operand, type: parseType(cursor), postfix: true, span: cursor.since(from) };
    else if (cursor.at('[')) operand = { ...parseSubscript(cursor, operand), span: cursor.since(from) };
    else if (cursor.take('COLLATE'))
      operand = { kind: 'collate', operand, collation: parseCollation(cursor), span: cursor.since(from) };
    else if (!cursor.at('.')) return operand;
    else if (startsChainedCall(cursor)) operand = { ...parseChainedCall(cursor, operand), span: cursor.since(from) };
    else cursor.unsupported('fields of values');
  }
}

function parseSubscript(cursor: Cursor, operand: Expression): Expression {
  return cursor.squareBracketed((): Expression => {
    const low = !cursor.at(':') && parseExpression(cursor);
    if (low && !cursor.at(':')) return { kind: 'subscript', operand, index: low };
    cursor.expect(':');
    const high = !cursor.at(']') && parseExpression(cursor);
    return { kind: 'slice', operand, ...(low && { low }), ...(high && { high }) };
  });
}

function parseArray(cursor: Cursor): Expression {
  const { from } = cursor.token;
  const bare = !cursor.take('ARRAY');
  const items = cursor.squareBracketed(() => (cursor.at(']') ? [] : cursor.looseList(parseExpression)));
  return { kind: 'array', items, ...(bare && { bare }), span: cursor.since(from) };
}

function parseAtom(cursor: Cursor): Expression {
  const { token } = cursor;
  switch (token.type) {
    case 'number':
      // PostgreSQL reads a radix and underscores only since version 16.
      if (!cursor.source.startsWith(token.text, token.from) || token.to - token.from > token.text.length)
        cursor.tolerate();
      return { kind: 'number', text: token.text, span: spanOf(cursor.advance()) };
    case 'string':
      return parseString(cursor);
    case 'national':
      return { kind: 'string', value: token.text, national: true, span: spanOf(cursor.advance()) };
    case 'bytes':
      return { kind: 'bytes', digits: token.text, span: spanOf(cursor.advance()) };
    case 'word':
      return parseWord(cursor);
    case 'name':
    case 'name-or-string':
      if (cursor.peek().key === '(') cursor.unsupported('a function name in quotes');
      return parseColumn(cursor);
    default:
      if (token.key === '[' && cursor.dialect.option('square-bracket-names') === 'list') return parseArray(cursor);
      return token.key === '(' ? parseBrackets(cursor) : cursor.expected('an expression');
  }
}

function parseString(cursor: Cursor): Expression {
  const first = cursor.advance();
  let value = first.text;
  while (cursor.token.type === 'string') {
    const joining = cursor.dialect.option('adjacent-strings');
    const oneLine = !/[\n\r]/.test(cursor.source.slice(cursor.since(0).to, cursor.token.from));
    if (joining === 'separate' || (joining === 'joined-across-lines' && oneLine)) break;
    if (oneLine) cursor.note('two strings side by side');
    value += cursor.advance().text;
  }
  return { kind: 'string', value, span: cursor.since(first.from) };
}

function parseBrackets(cursor: Cursor): Expression {
  const { from } = cursor.token;
  if (startsQuery(cursor, 1)) return { kind: 'subquery', query: parseSubquery(cursor), span: cursor.since(from) };
  const items = cursor.bracketed(parseExpressions);
  return items.length === 1 ? (items[0] as Expression) : { kind: 'row', items, span: cursor.since(from) };
}

function parseWord(cursor: Cursor): Expression {
  const { key, from } = cursor.token;
  const next = cursor.peek();
  if (key === 'NULL') return { kind: 'null', span: spanOf(cursor.advance()) };
  if (key === 'TRUE' || key === 'FALSE')
    return { kind: 'boolean', value: key === 'TRUE', span: spanOf(cursor.advance()) };
  if (key === 'CASE') return parseCase(cursor);
  if (key === 'DEFAULT')
    return next.key === '(' ? parseCall(cursor) : cursor.unsupported('DEFAULT inside an expression');
  if (cursor.takeAll('NEXT', 'VALUE', 'FOR')) return parseNextValue(cursor, from);
  if (key === 'ALL') cursor.refuseKnownPhrase();
  if (RESERVED.core.has(key) && !endsItem(next)) cursor.expected('an expression');
  if (key === 'CAST' && next.key !== '(') cursor.unsupported('CAST as a name');
  if (key === 'ARRAY' && next.key === '[') return parseArray(cursor);
  if (key === 'ARRAY' && next.key === '(' && startsQuery(cursor, 2) && cursor.take('ARRAY'))
    return { kind: 'array-query', query: parseSubquery(cursor), span: cursor.since(from) };
  const literal = parseTypedLiteral(cursor);
  if (literal) return literal;
  if (next.key === '(') {
    if (!cursor.take('EXISTS')) return parseCall(cursor);
    return { kind: 'exists', query: parseSubquery(cursor), span: cursor.since(from) };
  }
  if (BARE_FUNCTIONS.has(key)) return { kind: 'call', name: key, args: [], span: spanOf(cursor.advance()) };
  if (SESSION_VALUES.has(key) && (key !== 'USER' || isReserved(cursor))) cursor.unsupported(key);
  return parseColumn(cursor);
}

/** The sequence is given as NEXTVAL takes it, in a string. */
function parseNextValue(cursor: Cursor, from: number): Expression {
  const start = cursor.token.from;
  parseTableName(cursor);
  const span = cursor.since(start);
  const value = cursor.source.slice(span.from, span.to);
  const args = [{ kind: 'string', value, span } as const];
  return { kind: 'call', name: 'NEXT VALUE FOR', form: 'keywords', args, span: cursor.since(from) };
}

function parseColumn(cursor: Cursor): Expression {
  const { from, type } = cursor.token;
  const first = parseName(cursor);
  if (SCHEMAS.has(first.text.toUpperCase()) && startsChainedCall(cursor))
    cursor.unsupported('a function with a qualified name', cursor.since(from));
  if (!cursor.at('.') || startsChainedCall(cursor)) {
    const name: Name = type === 'name-or-string' ? { ...first, quoted: 'or-string' } : first;
    return { kind: 'column', name, span: cursor.since(from) };
  }
  let table = first;
  let name = parseAfterDot(cursor);
  if (cursor.at('.') && !startsChainedCall(cursor)) {
    table = { ...name, schema: table };
    name = parseAfterDot(cursor);
  }
  if (cursor.at('(')) cursor.unsupported('a function with a qualified name', cursor.since(from));
  return { kind: 'column', table, name, span: cursor.since(from) };
}

function parseAfterDot(cursor: Cursor): Name {
  cursor.expect('.');
  if (cursor.at('*')) cursor.unsupported('.* inside an expression');
  const anyWord =
    isNameLike(cursor.token) && !(isReserved(cursor) && cursor.dialect.option('reserved-words') === 'statements');
  return anyWord ? takeName(cursor) : parseName(cursor);
}

function parseCase(cursor: Cursor): Expression {
  const { from } = cursor.advance();
  cursor.enter();
  const operand = !cursor.at('WHEN') && { operand: parseExpression(cursor) };
  const branches = [];
  do {
    cursor.expect('WHEN');
    if (operand && PARTIAL_TESTS.has(cursor.token.key)) cursor.unsupported('a test without its operand after WHEN');
    const when = parseExpression(cursor);
    if (operand && cursor.at(',')) cursor.unsupported('several values after WHEN');
    cursor.expect('THEN');
    branches.push({ when, result: parseExpression(cursor) });
  } while (cursor.at('WHEN'));
  const otherwise = cursor.take('ELSE') && { otherwise: parseExpression(cursor) };
  cursor.expect('END');
  cursor.leave();
  return { kind: 'case', ...operand, branches, ...otherwise, span: cursor.since(from) };
}
