/** Function calls, with the forms that use keywords between their arguments. */

import { POWER } from '../precedence.ts';
import { words } from '../reserved.ts';
import type { Call, Expression } from '../tree.ts';
import type { Cursor } from './cursor.ts';
import { parseExpression, parseExpressions } from './expression.ts';
import { endsItem, parseName, parseType } from './names.ts';
import { startsQuery } from './query.ts';
import { parseWindow } from './window.ts';

const OWN_GRAMMAR =
  words(`ARRAY COLUMNS CONVERT CUBE GROUPING INTERVAL JSON_ARRAY JSON_OBJECT JSON_TABLE JSON_VALUE MATCH
  OVERLAY RAISE ROLLUP TIMESTAMPADD TIMESTAMPDIFF TRY_CAST WEIGHT_STRING XMLELEMENT`);

/** Where a space after a function's name is significant, it is so after these. */
const SPACE_SENSITIVE =
  words(`BIT_AND BIT_OR BIT_XOR CAST COUNT CUME_DIST DENSE_RANK EXTRACT FIRST_VALUE GROUP_CONCAT LAG LEAD MAX
  MID MIN NTH_VALUE NTILE PERCENT_RANK POSITION RANK STD STDDEV STDDEV_POP STDDEV_SAMP SUBSTR SUBSTRING SUM TRIM
  VARIANCE VAR_POP VAR_SAMP`);

type Arguments = Pick<Call, 'args' | 'form' | 'quantifier'>;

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
  const filter = cursor.at('FILTER') && cursor.peek().key === '(' && { filter: parseFilter(cursor) };
  const over = !endsItem(cursor.peek()) &&
    cursor.take('OVER') && {
      over: cursor.at('(') ? parseWindow(cursor) : { base: parseName(cursor), partitionBy: [], orderBy: [] },
    };
  return { kind: 'call', name, ...inside, ...filter, ...over, span: cursor.since(from) };
}

function parseFilter(cursor: Cursor): Expression {
  cursor.advance();
  return cursor.bracketed(() => {
    if (!cursor.take('WHERE')) cursor.unsupported('FILTER without WHERE');
    return parseExpression(cursor);
  });
}

function parseInside(cursor: Cursor, name: string): Arguments | Expression {
  switch (name) {
    case 'CAST': {
      const operand = parseExpression(cursor);
      cursor.expect('AS');
      const type = parseType(cursor);
      if (cursor.token.type === 'word') cursor.unsupported(`${cursor.token.key} in the type of a CAST`);
      return { kind: 'cast', operand, type };
    }
    case 'EXTRACT': {
      if (cursor.token.type !== 'word' || cursor.peek().key !== 'FROM') cursor.unsupported('this form of EXTRACT');
      const field = cursor.advance().key;
      cursor.advance();
      return { kind: 'extract', field, operand: parseExpression(cursor) };
    }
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

function parseTrim(cursor: Cursor): Arguments | Expression {
  const side = cursor.takeOne('BOTH', 'LEADING', 'TRAILING');
  if (!side && cursor.at('FROM')) cursor.unsupported('TRIM(FROM ...)');
  const args = cursor.at('FROM') || cursor.at(')') ? [] : parseExpressions(cursor);
  if (args.length > 1 || !cursor.take('FROM'))
    return side ? cursor.unsupported(`TRIM(${side} ...) without FROM`) : { args };
  const [characters] = args;
  return { kind: 'trim', side: side ?? 'BOTH', ...(characters && { characters }), operand: parseExpression(cursor) };
}

function parseArguments(cursor: Cursor, name: string): Arguments {
  if (cursor.at(')')) return { args: [] };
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
  const clause = cursor.takeOne('ORDER BY', 'USING', 'LIMIT');
  if (clause) cursor.unsupported(`${clause} inside a call of ${name}`);
  return quantifier ? { args, quantifier } : { args };
}
