/** Function calls, with the forms that use keywords between their arguments. */

import { POWER } from '../precedence.ts';
import { words } from '../reserved.ts';
import type { Call, Expression, SortKey, TypeName } from '../tree.ts';
import { type Cursor, spanOf } from './cursor.ts';
import { parseExpression, parseExpressions } from './expression.ts';
import { endsItem, parseName, parseType } from './names.ts';
import { startsQuery } from './query.ts';
import { parseSortKey, parseWindow, takeBy } from './window.ts';

const OWN_GRAMMAR =
  words(`ARRAY COLUMNS CUBE INTERVAL JSON_ARRAY JSON_OBJECT JSON_TABLE JSON_VALUE MATCH RAISE ROLLUP WEIGHT_STRING
  XMLELEMENT`);

/** Where a space after a function's name is significant, it is so after these. */
const SPACE_SENSITIVE =
  words(`BIT_AND BIT_OR BIT_XOR CAST COUNT CUME_DIST DENSE_RANK EXTRACT FIRST_VALUE GROUP_CONCAT LAG LEAD MAX
  MID MIN NTH_VALUE NTILE PERCENT_RANK POSITION RANK STD STDDEV STDDEV_POP STDDEV_SAMP SUBSTR SUBSTRING SUM TRIM
  VARIANCE VAR_POP VAR_SAMP`);

/** These are forms of the grammar, and no functions. */
const OWN_ARGUMENTS = words('COALESCE GROUPING IF IFNULL ROW');

type Arguments = Pick<Call, 'args' | 'names' | 'form' | 'quantifier' | 'orderBy' | 'separator' | 'nulls'>;

export function parseCall(cursor: Cursor): Expression {
  if (OWN_GRAMMAR.has(cursor.token.key)) cursor.unsupported(cursor.token.key);
  if (cursor.at('VALUES') && cursor.peek(3).key !== ')') cursor.unsupported('VALUES inside an expression');
  const word = cursor.advance();
  const { key: name, from } = word;
  if (word.to < cursor.token.from && SPACE_SENSITIVE.has(name)) {
    if (cursor.dialect.option('space-after-function') === 'significant') {
      cursor.fail(`This dialect allows no space between ${name} and its bracket.`, word);
    }
  }
  const inside = cursor.bracketed(() => parseInside(cursor, name));
  if ('kind' in inside) return { ...inside, span: cursor.since(from) };
  const withinGroup = cursor.takeAll('WITHIN', 'GROUP') && { withinGroup: cursor.bracketed(parseOrder) };
  // Before a closing bracket, the phrase belongs to the call around this one.
  const nulls = !inside.nulls && cursor.peek(2).key !== ')' && parseNulls(cursor, false);
  const filter = cursor.at('FILTER') && cursor.peek().key === '(' && { filter: parseFilter(cursor) };
  const over = !endsItem(cursor.peek()) &&
    cursor.take('OVER') && {
      over: cursor.at('(') ? parseWindow(cursor) : { base: parseName(cursor), partitionBy: [], orderBy: [] },
    };
  return { kind: 'call', name, ...inside, ...withinGroup, ...nulls, ...filter, ...over, span: cursor.since(from) };
}

export function startsChainedCall(cursor: Cursor): boolean {
  return cursor.at('.') && cursor.peek().type === 'word' && cursor.peek(2).key === '(';
}

/** `operand.f(y)`, from the point on. */
export function parseChainedCall(cursor: Cursor, operand: Expression): Expression {
  if (!cursor.dialect.accepts('chained-calls')) cursor.fail('In this dialect a function comes before its arguments.');
  if (operand.kind !== 'column' && cursor.previous?.key !== ')') cursor.unsupported('a function after this value');
  cursor.note('x.f()');
  cursor.advance();
  const call = parseCall(cursor);
  if (call.kind !== 'call' || call.form || call.over || call.names || OWN_ARGUMENTS.has(call.name))
    cursor.unsupported('this function after its argument');
  return { ...call, args: [operand, ...call.args] };
}

function parseOrder(cursor: Cursor): SortKey[] {
  if (!takeBy(cursor, 'ORDER')) cursor.expected('ORDER BY');
  return cursor.list(parseSortKey);
}

function parseNulls(cursor: Cursor, inside: boolean): Pick<Call, 'nulls'> | undefined {
  const phrase = cursor.takeOne('IGNORE NULLS', 'RESPECT NULLS');
  return phrase && { nulls: { treatment: phrase === 'IGNORE NULLS' ? 'IGNORE' : 'RESPECT', inside } };
}

/** A word that stands for itself, and is kept as a string: a unit of time, or a character set. */
function parseWordArgument(cursor: Cursor): Expression {
  if (cursor.token.type !== 'word') cursor.expected('a word');
  const token = cursor.advance();
  return { kind: 'string', value: token.key, span: spanOf(token) };
}

function parseCastType(cursor: Cursor): TypeName {
  const type = parseType(cursor);
  if (cursor.token.type === 'word') cursor.unsupported(`${cursor.token.key} in the type of a CAST`);
  return type;
}

function parseFilter(cursor: Cursor): Expression {
  cursor.advance();
  return cursor.bracketed(() => {
    if (cursor.take('WHERE')) return parseExpression(cursor);
    if (!cursor.dialect.accepts('bare-filter')) cursor.expected('WHERE');
    cursor.note('FILTER without WHERE');
    return parseExpression(cursor);
  });
}

function parseInside(cursor: Cursor, name: string): Arguments | Expression {
  switch (name) {
    case 'CAST':
    case 'TRY_CAST': {
      const operand = parseExpression(cursor);
      cursor.expect('AS');
      return { kind: 'cast', operand, type: parseCastType(cursor), ...(name === 'TRY_CAST' && { word: name }) };
    }
    case 'CONVERT':
      return parseConvert(cursor);
    case 'EXTRACT': {
      const { type, text } = cursor.token;
      if ((type !== 'word' && type !== 'string') || cursor.peek().key !== 'FROM' || !/^\w+$/.test(text))
        cursor.unsupported('this form of EXTRACT');
      if (type === 'string') cursor.note('a field of EXTRACT in quotes');
      cursor.advance();
      cursor.advance();
      return { kind: 'extract', field: text.toUpperCase(), operand: parseExpression(cursor) };
    }
    case 'TIMESTAMPADD':
    case 'TIMESTAMPDIFF': {
      const unit = parseWordArgument(cursor);
      cursor.expect(',');
      return { args: [unit, ...parseExpressions(cursor)], form: 'keywords' };
    }
    case 'OVERLAY':
      return parseOverlay(cursor);
    case 'POSITION': {
      const sought = parseExpression(cursor, POWER.bits);
      if (!cursor.take('IN')) cursor.unsupported('POSITION without IN');
      return { args: [sought, parseExpression(cursor)], form: 'keywords' };
    }
    case 'TRIM':
      return parseTrim(cursor);
    default:
      return parseArguments(cursor, name);
  }
}

function parseConvert(cursor: Cursor): Arguments | Expression {
  const operand = parseExpression(cursor);
  if (cursor.take('USING')) return { args: [operand, parseWordArgument(cursor)], form: 'keywords' };
  const typeFollows = cursor.take(',') && cursor.token.type === 'word';
  const type = typeFollows && parseCastType(cursor);
  return type && cursor.at(')')
    ? { kind: 'cast', operand, type, word: 'CONVERT' }
    : cursor.unsupported('this form of CONVERT');
}

function parseOverlay(cursor: Cursor): Arguments {
  const args = parseExpressions(cursor);
  if (args.length > 1 || !cursor.take('PLACING')) return { args };
  args.push(parseExpression(cursor));
  cursor.expect('FROM');
  args.push(parseExpression(cursor));
  if (cursor.take('FOR')) args.push(parseExpression(cursor));
  return { args, form: 'keywords' };
}

function parseTrim(cursor: Cursor): Arguments | Expression {
  const side = cursor.takeOne('BOTH', 'LEADING', 'TRAILING');
  if (!side && cursor.at('FROM')) cursor.unsupported('TRIM(FROM ...)');
  const args = cursor.at('FROM') || cursor.at(')') ? [] : parseExpressions(cursor);
  if (args.length > 1 || !cursor.take('FROM'))
    return side ? cursor.unsupported(`TRIM(${side} ...) without FROM`) : { args };
  const [characters] = args;
  return { kind: 'trim', side: side ?? 'BOTH', ...(characters && { characters }), operand: parseExpression(cursor) };
}

/** How many tokens the `=>` or `:=` after the current word has. */
function arrowLength(cursor: Cursor): number {
  if (cursor.token.type !== 'word') return 0;
  const { key, from } = cursor.peek();
  if (key === '=>') return 1;
  return ['=>', ':='].includes(cursor.source.slice(from, from + 2)) && key.length === 1 ? 2 : 0;
}

function parseNamedArguments(cursor: Cursor): Arguments {
  const named = cursor.list(() => {
    const length = arrowLength(cursor) || cursor.unsupported('an argument without a name after one with a name');
    const name = cursor.advance().key;
    for (let taken = 0; taken < length; taken++) cursor.advance();
    return { name, value: parseExpression(cursor) };
  });
  return { args: named.map(({ value }) => value), names: named.map(({ name }) => name) };
}

function parseArguments(cursor: Cursor, name: string): Arguments {
  if (cursor.at(')')) return { args: [] };
  if (arrowLength(cursor) > 0) return parseNamedArguments(cursor);
  if (cursor.take('*')) return { args: [], form: 'star' };
  const quantifier = cursor.takeOne('DISTINCT', 'ALL');
  if (quantifier && (cursor.at('*') || cursor.at(')')))
    cursor.unsupported(`${name}(${quantifier}) without an expression`);
  if (!cursor.at('(') && startsQuery(cursor, 0))
    cursor.unsupported('a subquery as an argument without brackets of its own');
  const args = name === 'COALESCE' ? cursor.looseList(parseExpression) : parseExpressions(cursor);
  if (args.length === 1 && !quantifier && ['SUBSTRING', 'SUBSTR', 'MID'].includes(name) && cursor.take('FROM')) {
    if (name !== 'SUBSTRING') cursor.unsupported(`${name} with FROM`);
    args.push(parseExpression(cursor));
    if (cursor.take('FOR')) args.push(parseExpression(cursor));
    return { args, form: 'keywords' };
  }
  const orderBy = cursor.at('ORDER') && { orderBy: parseOrder(cursor) };
  const separator = cursor.peek().type === 'string' && cursor.take('SEPARATOR') && { separator: cursor.advance().text };
  const nulls = parseNulls(cursor, true);
  const clause = cursor.takeOne('USING', 'LIMIT');
  if (clause) cursor.unsupported(`${clause} inside a call of ${name}`);
  return { args, ...(quantifier && { quantifier }), ...orderBy, ...separator, ...nulls };
}
