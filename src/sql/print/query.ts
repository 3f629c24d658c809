/** Queries as text. */
import { optionOf } from '../dialect.ts';
import type { Settings } from '../settings.ts';
import type {
  ColumnName,
  Expression,
  GroupingElement,
  IndexHint,
  Join,
  Limit,
  Query,
  QueryBody,
  QuerySortKey,
  Select,
  SelectItem,
  SetOperation,
  Star,
  TableReference,
  Values,
  With,
} from '../tree.ts';
import { printSortKeys, printWindow } from './call.ts';
import { printExpression, printExpressions } from './expression.ts';
import { phrase, printName, printNames } from './names.ts';

/** The count that stands for no limit where OFFSET cannot be written alone. */
const ALL_ROWS = '9223372036854775807';

export function printClause(
  keyword: string,
  expression: Expression | undefined,
  settings: Settings,
): string | undefined {
  return expression && `${keyword} ${printExpression(expression, settings)}`;
}

export function printWith(common: With, settings: Settings): string {
  const tables = common.tables.map(({ name, columns, query }) =>
    phrase(printName(name, settings), columns && printNames(columns, settings), `AS (${printQuery(query, settings)})`),
  );
  return phrase('WITH', common.recursive && 'RECURSIVE', tables.join(', '));
}

export function printQuery(query: Query, settings: Settings): string {
  return phrase(
    query.with && printWith(query.with, settings),
    printBody(query.body, settings),
    query.orderBy?.[0] && `ORDER BY ${printOrder(query.orderBy, settings)}`,
    query.limit && printLimit(query.limit, settings),
    query.locking,
  );
}

function printOrder(keys: readonly QuerySortKey[], settings: Settings): string {
  const [first] = keys;
  return first?.all
    ? phrase('ALL', first.direction, first.nulls && `NULLS ${first.nulls}`)
    : printSortKeys(keys, settings);
}

function printLimit({ form, count, offset, withTies, percent }: Limit, settings: Settings): string {
  const skip = printClause('OFFSET', offset, settings);
  if (form === 'FETCH') {
    const fetch = count && `FETCH FIRST ${printSimple(count, settings)} ROWS ${withTies ? 'WITH TIES' : 'ONLY'}`;
    return phrase(offset && `OFFSET ${printSimple(offset, settings)} ROWS`, fetch);
  }
  if (count) return phrase(printClause('LIMIT', count, settings), percent && 'PERCENT', skip);
  return optionOf(settings, 'limit-spelling') === 'one-clause'
    ? phrase('LIMIT', ALL_ROWS, skip)
    : (skip ?? 'LIMIT ALL');
}

/** For places where dialects take a literal, or else anything in brackets. */
export function printSimple(expression: Expression, settings: Settings): string {
  const text = printExpression(expression, settings);
  return ['null', 'boolean', 'number', 'string'].includes(expression.kind) ? text : `(${text})`;
}

function printBody(body: QueryBody, settings: Settings): string {
  switch (body.kind) {
    case 'select':
      return printSelect(body, settings);
    case 'values':
      return printValues(body, settings, optionOf(settings, 'values-spelling') === 'with-row' ? 'ROW' : '');
    case 'query':
      return `(${printQuery(body, settings)})`;
    case 'set':
      return printSetOperation(body, settings);
  }
}

function printSetOperation(node: SetOperation, settings: Settings): string {
  const intersectFirst = optionOf(settings, 'set-operator-precedence') === 'intersect-first';
  const rank = ({ operator }: SetOperation): number => (intersectFirst && operator === 'INTERSECT' ? 1 : 0);
  const side = (body: QueryBody, least: number): string =>
    body.kind === 'set' && rank(body) < least ? `(${printBody(body, settings)})` : printBody(body, settings);
  return phrase(
    side(node.left, rank(node)),
    node.operator,
    node.all && 'ALL',
    node.pairing,
    side(node.right, rank(node) + 1),
  );
}

function printSelect(select: Select, settings: Settings): string {
  const windows = select.windows?.map(
    ({ name, window }) => `${printName(name, settings)} AS ${printWindow(window, settings)}`,
  );
  return phrase(
    'SELECT',
    select.distinctOn ? `DISTINCT ON (${printExpressions(select.distinctOn, settings)})` : select.quantifier,
    select.items.map((item) => printItem(item, settings)).join(', '),
    select.from && `FROM ${printTable(select.from, settings, true)}`,
    printClause('WHERE', select.where, settings),
    select.groupBy && printGroupBy(select.groupBy, select.groupModifier, settings),
    printClause('HAVING', select.having, settings),
    windows?.[0] && `WINDOW ${windows.join(', ')}`,
    printClause('QUALIFY', select.qualify, settings),
  );
}

function printGroupBy(
  elements: readonly GroupingElement[],
  modifier: Select['groupModifier'],
  settings: Settings,
): string {
  if (elements.length === 0) return 'GROUP BY ALL';
  const keys = printGrouping(elements, settings);
  return modifier === 'WITH ROLLUP' ? phrase('GROUP BY', keys, modifier) : phrase('GROUP BY', modifier, keys);
}

function printGrouping(elements: readonly GroupingElement[], settings: Settings): string {
  const print = (each: GroupingElement): string =>
    'sets' in each
      ? phrase(each.sets !== 'LIST' && each.sets, `(${printGrouping(each.elements, settings)})`)
      : printExpression(each, settings);
  return elements.map(print).join(', ');
}

function printStar({ table, exclude, replace, rename }: Star, settings: Settings): string {
  const column = (each: ColumnName) => printExpression({ kind: 'column', ...each }, settings);
  const list = (word: string, entries: readonly string[] | undefined) => entries && `${word} (${entries.join(', ')})`;
  const replaced = replace?.map((each) => `${printExpression(each.expression, settings)} AS ${column(each)}`);
  const renamed = rename?.map((each) => `${column(each.column)} AS ${printName(each.name, settings)}`);
  return phrase(
    table ? `${printName(table, settings)}.*` : '*',
    list('EXCLUDE', exclude?.map(column)),
    list('REPLACE', replaced),
    list('RENAME', renamed),
  );
}

export function printItem(item: SelectItem, settings: Settings): string {
  if (item.kind === 'star') return printStar(item, settings);
  return phrase(printExpression(item.expression, settings), item.alias && `AS ${printName(item.alias, settings)}`);
}

/** Where a comma would bind wrongly or is not allowed, it is written CROSS JOIN. */
export function printTable(table: TableReference, settings: Settings, commaAllowed: boolean): string {
  if (table.kind === 'join') return printJoin(table, settings, commaAllowed);
  const { alias } = table;
  return phrase(
    table.kind !== 'table' && table.lateral && 'LATERAL',
    table.kind === 'table' && printName(table.name, settings),
    table.kind === 'derived' && `(${printDerived(table.query, table.ofJoin, settings)})`,
    table.kind === 'function' && `${table.name}(${printExpressions(table.args, settings)})`,
    table.kind === 'function' && table.ordinality && 'WITH ORDINALITY',
    alias && `AS ${printName(alias.name, settings)}`,
    alias?.columns && printNames(alias.columns, settings),
    table.kind === 'table' && table.hint && printHint(table.hint, settings),
  );
}

function printDerived(query: Query, ofJoin: boolean | undefined, settings: Settings): string {
  const join = ofJoin && query.body.kind === 'select' && query.body.from;
  return join
    ? printTable(join, settings, optionOf(settings, 'bracketed-tables') === 'any')
    : printQuery(query, settings);
}

function printHint({ form, indexes }: IndexHint, settings: Settings): string {
  const names = indexes.map((index) => printName(index, settings)).join(', ');
  return form.endsWith('INDEX') ? `${form} (${names})` : phrase(form, names);
}

function printJoin(join: Join, settings: Settings, commaAllowed: boolean): string {
  const flat = optionOf(settings, 'comma-join-precedence') === 'left-to-right';
  const comma = join.type === 'COMMA' && commaAllowed;
  const left = printTable(join.left, settings, comma || (flat && commaAllowed));
  const bracketed = join.right.kind === 'join' && (flat || !comma || join.right.type === 'COMMA');
  const inner = printTable(join.right, settings, bracketed && optionOf(settings, 'bracketed-tables') === 'any');
  const right = bracketed ? `(${inner})` : inner;
  if (comma) return `${left}, ${right}`;
  return phrase(
    left,
    join.asof && 'ASOF',
    join.natural && 'NATURAL',
    join.type === 'COMMA' ? 'CROSS' : join.type !== 'INNER' && join.type,
    join.type === 'FULL' && optionOf(settings, 'full-keyword') === 'alias' && 'OUTER',
    join.filtering,
    'JOIN',
    right,
    printClause('ON', join.on, settings),
    join.using && `USING ${printNames(join.using, settings)}`,
  );
}

export function printValues({ rows }: Values, settings: Settings, word = ''): string {
  return `VALUES ${rows.map((row) => `${word}(${printExpressions(row, settings)})`).join(', ')}`;
}
