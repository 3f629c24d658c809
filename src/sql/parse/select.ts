/** One SELECT, also where it is written from its FROM on, or as TABLE. */
import { words } from '../reserved.ts';
import type { ColumnName, Select, SelectItem, Star, TableReference } from '../tree.ts';
import { type Cursor, spanOf } from './cursor.ts';
import { parseBeforeAlias, parseExpression, parseExpressions } from './expression.ts';
import { parseFrom } from './from.ts';
import { parseGroupBy } from './grouping.ts';
import { isNameLike, parseAlias, parseName, parseTableName } from './names.ts';
import { parseWindow, takeBy } from './window.ts';

const INTERVAL_FIELDS = words('YEAR MONTH DAY HOUR MINUTE SECOND');

type SelectList = Pick<Select, 'quantifier' | 'distinctOn' | 'items'>;

export function parseSelect(cursor: Cursor): Select {
  const start = cursor.advance().from;
  const list = parseSelectList(cursor);
  return parseClauses(cursor, start, list, cursor.take('FROM') ? parseFrom(cursor) : undefined);
}

export function parseFromFirst(cursor: Cursor): Select {
  if (!cursor.dialect.accepts('from-first')) cursor.fail('In this dialect a query cannot begin with FROM.');
  cursor.note('a query that begins with FROM');
  const word = cursor.advance();
  const from = parseFrom(cursor);
  const list: SelectList = cursor.take('SELECT')
    ? parseSelectList(cursor)
    : { items: [{ kind: 'star', span: spanOf(word) }] };
  return parseClauses(cursor, word.from, list, from);
}

export function parseTableQuery(cursor: Cursor): Select {
  if (!cursor.dialect.accepts('table-query')) cursor.fail('In this dialect a query cannot begin with TABLE.');
  const word = cursor.advance();
  const { from } = cursor.token;
  const table: TableReference = { kind: 'table', name: parseTableName(cursor), span: cursor.since(from) };
  return { kind: 'select', items: [{ kind: 'star', span: spanOf(word) }], from: table, span: cursor.since(word.from) };
}

function parseSelectList(cursor: Cursor): SelectList {
  const quantifier = cursor.takeOne('DISTINCT', 'ALL');
  const distinctOn = quantifier === 'DISTINCT' && cursor.take('ON') && cursor.bracketed(parseExpressions);
  if (!quantifier && (cursor.at('FROM') || cursor.token.type === 'end')) cursor.unsupported('a SELECT without columns');
  const items = cursor.looseList(parseItem);
  const lateStar = items.find((item, at) => at > 0 && item.kind === 'star' && !item.table);
  if (lateStar && cursor.dialect.option('star-position') === 'first') {
    cursor.fail('In this dialect * comes first among the columns, or else after the name of its table.', lateStar.span);
  }
  return { ...(quantifier && { quantifier }), ...(distinctOn && { distinctOn }), items };
}

function parseClauses(cursor: Cursor, start: number, list: SelectList, from: TableReference | undefined): Select {
  const where = cursor.take('WHERE') && parseExpression(cursor);
  const grouping = takeBy(cursor, 'GROUP') && parseGroupBy(cursor);
  const having = cursor.take('HAVING') && parseExpression(cursor);
  const last = list.items.at(-1);
  const endsInItem = !(from || where || grouping || having) && last?.kind === 'item' && !last.alias;
  if (endsInItem && cursor.at('WINDOW') && cursor.dialect.option('reserved-words') === 'types') {
    cursor.fail('In this dialect WINDOW straight after a select item is its alias.');
  }
  const windows = cursor.take('WINDOW') && cursor.list(parseNamedWindow);
  const qualify = cursor.take('QUALIFY') && parseExpression(cursor);
  return {
    kind: 'select',
    ...list,
    ...(from && { from }),
    ...(where && { where }),
    ...grouping,
    ...(having && { having }),
    ...(windows && { windows }),
    ...(qualify && { qualify }),
    span: cursor.since(start),
  };
}

function parseNamedWindow(cursor: Cursor): NonNullable<Select['windows']>[number] {
  const name = parseName(cursor);
  cursor.expect('AS');
  return { name, window: parseWindow(cursor) };
}

export function parseItem(cursor: Cursor): SelectItem {
  const { from } = cursor.token;
  if (cursor.take('*')) return { kind: 'star', ...parseAdjustments(cursor), span: cursor.since(from) };
  if (isNameLike(cursor.token) && cursor.peek().key === '.' && cursor.peek(2).key === '*') {
    const table = parseName(cursor);
    cursor.takeAll('.', '*');
    if (cursor.at('AS')) cursor.unsupported('an alias for *');
    return { kind: 'star', table, ...parseAdjustments(cursor), span: cursor.since(from) };
  }
  if (isNameLike(cursor.token) && cursor.peek().key === ':' && cursor.peek(2).key !== '=') return parsePrefixed(cursor);
  const expression = parseBeforeAlias(cursor);
  const isDifference = expression.kind === 'binary' && expression.operator === '-' && cursor.previous?.key === ')';
  // The standard reads `(d1 - d2) DAY` as an interval, and some engines as a column called DAY.
  if (isDifference && expression.span?.from !== from && INTERVAL_FIELDS.has(cursor.token.key))
    cursor.unsupported('INTERVAL');
  const alias = parseAlias(cursor, 'column');
  return { kind: 'item', expression, ...(alias && { alias }), span: cursor.since(from) };
}

function parsePrefixed(cursor: Cursor): SelectItem {
  const { from } = cursor.token;
  if (!cursor.dialect.accepts('prefix-aliases')) cursor.fail('This dialect puts an alias after its value, with AS.');
  cursor.note('an alias before a colon');
  const alias = parseName(cursor);
  cursor.expect(':');
  return { kind: 'item', expression: parseExpression(cursor), alias, span: cursor.since(from) };
}

function parseAdjustments(cursor: Cursor): Pick<Star, 'exclude' | 'replace' | 'rename'> {
  const entries = <Entry>(entry: () => Entry): Entry[] => (cursor.at('(') ? cursor.bracketedList(entry) : [entry()]);
  const newName = () => {
    cursor.expect('AS');
    return parseName(cursor);
  };
  const exclude = cursor.take('EXCLUDE') && entries(() => parseColumnName(cursor));
  const replace = cursor.take('REPLACE') && entries(() => ({ expression: parseExpression(cursor), name: newName() }));
  const rename = cursor.take('RENAME') && entries(() => ({ column: parseColumnName(cursor), name: newName() }));
  return { ...(exclude && { exclude }), ...(replace && { replace }), ...(rename && { rename }) };
}

function parseColumnName(cursor: Cursor): ColumnName {
  const first = parseName(cursor);
  return cursor.take('.') ? { table: first, name: parseName(cursor) } : { name: first };
}
