/** Tells `t.a`, a column of one of the statement's own tables, from a name that may be in another schema. */
import type { Token } from '../lexer.ts';
import { isNameLike } from '../parse/names.ts';
import { words } from '../reserved.ts';
import type { Words } from './words.ts';

/** One level of brackets. */
interface Level {
  /** A `condition` is that of a join, which a comma ends. */
  place: 'expression' | 'condition' | 'other';
  /** The words at this level so far. */
  readonly seen: Set<string>;
}

const BEFORE_EXPRESSIONS = words('SELECT WHERE HAVING VALUES');
const BEFORE_BY = words('GROUP ORDER PARTITION');
const BEFORE_TABLES = words('JOIN STRAIGHT_JOIN APPLY INTO TABLE INSERT UPDATE DELETE REFERENCES');
const TABLE_FUNCTIONS = words('GENERATE_SERIES RANGE UNNEST');
const BEFORE_TABLE_FUNCTION = words('FROM JOIN LATERAL ,');
/** A type, a collation or a sequence follows. */
const BEFORE_OBJECT = words(': :: AS COLLATE OF');

function placeAfter(text: Words, at: number, { place, seen }: Level): Level['place'] {
  const [before, key] = [text.key(at - 1), text.key(at)];
  const inStatement = ['SELECT', 'UPDATE', 'DELETE'].some((verb) => seen.has(verb));
  if (before === '.' || before === 'AS') return key === 'SELECT' ? 'expression' : key === 'TABLE' ? 'other' : place;
  if (BEFORE_EXPRESSIONS.has(key) || (key === 'UPDATE' && before === 'KEY')) return 'expression';
  if ((key === 'BY' && BEFORE_BY.has(before)) || (key === 'SET' && seen.has('UPDATE'))) return 'expression';
  if (key === 'ON' && place === 'other' && (seen.has('JOIN') || seen.has('STRAIGHT_JOIN'))) return 'condition';
  if (key === ',' && place === 'condition') return 'other';
  // Not the FROM of `TRIM(a FROM b)` or of `IS DISTINCT FROM`, nor the function INSERT.
  if (key === 'FROM') return inStatement && before !== 'DISTINCT' ? 'other' : place;
  return BEFORE_TABLES.has(key) && !(key === 'INSERT' && text.key(at + 1) === '(') ? 'other' : place;
}

/** For each token, whether it stands in an expression. Where that cannot be told, it does not. */
function inExpression(text: Words): boolean[] {
  const outer: Level[] = [];
  let level: Level = { place: 'other', seen: new Set() };
  return text.tokens.map(({ key }, at) => {
    if (key === '(' || key === '[') {
      outer.push(level);
      const holdsArguments = TABLE_FUNCTIONS.has(text.key(at - 1)) && BEFORE_TABLE_FUNCTION.has(text.key(at - 2));
      level = { place: level.place !== 'other' || holdsArguments ? 'expression' : 'other', seen: new Set() };
    } else if (key === ')' || key === ']') level = outer.pop() ?? { place: 'other', seen: new Set() };
    else if (key !== '') {
      level.place = placeAfter(text, at, level);
      level.seen.add(key);
    }
    return level.place !== 'other';
  });
}

/** One dialect's quoted name is another's string. */
function mayBeName(token: Token | undefined): token is Token {
  return token !== undefined && (isNameLike(token) || token.type === 'string');
}

/** In `shop.1st`, the dot is taken for part of a number. */
function hidesDot({ tokens }: Words, token: Token, at: number): boolean {
  if (token.type === 'beyond') return /\.\d|\d\./.test(token.text);
  const before = tokens[at - 1];
  return token.type === 'number' && token.text.startsWith('.') && mayBeName(before) && before.to === token.from;
}

export function hasDots(text: Words): boolean {
  return text.tokens.some((token, at) => token.key === '.' || hidesDot(text, token, at));
}

/** In an expression, a name of two parts that is not called can only be a column. */
export function qualifiesOnlyColumns(text: Words): boolean {
  const { tokens } = text;
  if (tokens.some((token, at) => hidesDot(text, token, at))) return false;
  const expression = inExpression(text);
  return text
    .positions((key) => key === '.')
    .every((at) => {
      const [table, before, after] = [tokens[at - 1], text.key(at - 2), text.key(at + 2)];
      const namesObject = BEFORE_OBJECT.has(before) || (before === 'FOR' && text.key(at - 3) === 'VALUE');
      const isColumn = expression[at] && !namesObject && before !== '.' && after !== '.' && after !== '(';
      return isColumn && mayBeName(table);
    });
}
