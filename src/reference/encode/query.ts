/** Syntax trees of queries and expressions, as the terms that `semantics/` reads. */
import type {
  Call,
  Expression,
  FrameBound,
  Join,
  Located,
  Name,
  Query,
  QueryBody,
  SelectItem,
  SortKey,
  TableAlias,
  TableReference,
  TypeName,
  Window,
  With,
} from '../../sql/tree.ts';
import { type Compound, type Term, Text, term } from '../terms.ts';

export function optional<T>(value: T | undefined, encode: (value: T) => Term): Term {
  return value === undefined ? 'none' : encode(value);
}

export function flag(value: boolean | undefined): Term {
  return value ? 'true' : 'false';
}

export function encodeSpan({ span }: Located): Term {
  return span ? term('-', span.from, span.to) : 'none';
}

export function encodeName(name: Name): Term {
  const quoting = name.quoted === undefined ? 'plain' : name.quoted === 'yes' ? 'quoted' : 'or_string';
  const own = term('name', name.text, quoting, encodeSpan(name));
  return name.schema ? term('in', encodeName(name.schema), own) : own;
}

export function encodeNames(names: readonly Name[] | undefined): Term {
  return names ? names.map(encodeName) : 'none';
}

export function encodeType(type: TypeName): Term {
  return term(
    'type',
    type.name,
    type.parameters.map((parameter) => Math.min(parameter, 2 ** 31 - 1)),
  );
}

export function encodeExpression(expression: Expression): Term {
  const place = encodeSpan(expression);
  const positive = term('x', node(expression), place);
  const negated = 'negated' in expression && expression.negated && expression.kind !== 'is';
  return negated ? term('x', term('unary', 'NOT', positive), place) : positive;
}

function present(...operands: (Expression | undefined)[]): Term {
  return operands.flatMap((operand) => (operand ? [encodeExpression(operand)] : []));
}

function node(e: Expression): Term {
  const x = encodeExpression;
  switch (e.kind) {
    case 'null':
      return term('literal', 'null', 'null');
    case 'boolean':
      return term('literal', 'boolean', flag(e.value));
    case 'number':
      return term('literal', 'number', new Text(e.text));
    case 'string':
    case 'date':
      return term('literal', e.kind, new Text(e.value));
    case 'column':
      return term('column', optional(e.table, encodeName), encodeName(e.name));
    case 'unary':
      return term('unary', e.operator, x(e.operand));
    case 'binary':
      return term('binary', e.operator, x(e.left), x(e.right));
    case 'is':
      return term('is', x(e.operand), term(e.negated ? 'is_not' : 'is', e.test));
    case 'between':
      return term('between', x(e.operand), x(e.low), x(e.high));
    case 'like':
      return term('like', e.operator, present(e.operand, e.pattern, e.escape));
    case 'in-list':
      return term('in_list', x(e.operand), e.list.map(x));
    case 'in-query':
      return term('quantified', x(e.operand), '=', 'IN', encodeQuery(e.query));
    case 'quantified':
      return term('quantified', x(e.operand), e.operator, e.quantifier, encodeQuery(e.query));
    case 'exists':
    case 'subquery':
      return term(e.kind, encodeQuery(e.query));
    case 'row':
      return term('row', e.items.map(x));
    case 'case': {
      const branches = e.branches.map(({ when, result }) => term('-', x(when), x(result)));
      return term('case', optional(e.operand, x), branches, optional(e.otherwise, x));
    }
    case 'cast':
      return term('cast', e.postfix ? 'postfix' : 'cast', x(e.operand), encodeType(e.type));
    case 'trim':
      return term('trim', e.side, present(e.operand, e.characters));
    case 'extract':
      return term('extract', e.field, x(e.operand));
    case 'default':
      return 'default';
    case 'call':
      return call(e);
  }
}

function call({ name, args, form, quantifier, filter, over }: Call): Term {
  const encoded = args.map(encodeExpression);
  const modifiers = [form ?? 'call', quantifier ?? 'none', optional(filter, encodeExpression), optional(over, window)];
  return term('call', name, encoded, ...modifiers);
}

function bound(edge: FrameBound): Term {
  return 'offset' in edge ? term(edge.kind.toLowerCase(), encodeExpression(edge.offset)) : edge.kind;
}

function window({ base, partitionBy, orderBy, frame }: Window): Term {
  return term(
    'window',
    optional(base, encodeName),
    partitionBy.map(encodeExpression),
    orderBy.map(sortKey),
    optional(frame, ({ unit, start, end, exclude }) =>
      term('frame', unit, bound(start), bound(end), exclude ?? 'NO OTHERS'),
    ),
  );
}

function sortKey({ expression, direction, nulls }: SortKey): Term {
  const way = direction === 'DESC' ? 'descending' : 'ascending';
  return term('sort_key', encodeExpression(expression), way, nulls?.toLowerCase() ?? 'default');
}

export function encodeItem(selected: SelectItem): Term {
  return selected.kind === 'star'
    ? term('star', optional(selected.table, encodeName), encodeSpan(selected))
    : term('item', encodeExpression(selected.expression), optional(selected.alias, encodeName));
}

function alias({ name, columns }: TableAlias): Term {
  return term('alias', encodeName(name), encodeNames(columns));
}

function joinSpecification({ natural, on, using }: Join): Term {
  if (natural) return on || using ? 'conflicting' : 'natural';
  if (on) return term('on', encodeExpression(on));
  return using ? term('using', encodeNames(using)) : 'none';
}

export function encodeTable(from: TableReference): Term {
  switch (from.kind) {
    case 'table':
      return term('table', encodeName(from.name), optional(from.alias, alias), encodeSpan(from));
    case 'derived':
      return term(
        'derived',
        encodeQuery(from.query),
        optional(from.alias, alias),
        flag(from.lateral),
        encodeSpan(from),
      );
    case 'join':
      return term(
        'join',
        from.type,
        encodeTable(from.left),
        encodeTable(from.right),
        joinSpecification(from),
        encodeSpan(from),
      );
  }
}

function body(part: QueryBody): Term {
  switch (part.kind) {
    case 'query':
      return encodeQuery(part);
    case 'set':
      return term('set', part.operator, flag(part.all), body(part.left), body(part.right), encodeSpan(part));
    case 'values':
      return term(
        'values',
        part.rows.map((row) => row.map(encodeExpression)),
        encodeSpan(part),
      );
    case 'select':
      return term(
        'select',
        part.quantifier ?? 'none',
        part.items.map(encodeItem),
        optional(part.from, encodeTable),
        optional(part.where, encodeExpression),
        optional(part.groupBy, (keys) => keys.map(encodeExpression)),
        optional(part.having, encodeExpression),
        (part.windows ?? []).map((named) => term('-', encodeName(named.name), window(named.window))),
        encodeSpan(part),
      );
  }
}

export function encodeWith({ recursive, tables }: With): Term {
  return term(
    'with',
    flag(recursive),
    tables.map((each) => term('common', encodeName(each.name), encodeNames(each.columns), encodeQuery(each.query))),
  );
}

export function encodeQuery(query: Query): Compound {
  return term(
    'query',
    optional(query.with, encodeWith),
    body(query.body),
    (query.orderBy ?? []).map(sortKey),
    optional(query.limit, (limit) =>
      term(
        'limit',
        limit.withTies ? 'with_ties' : limit.form.toLowerCase(),
        optional(limit.count, encodeExpression),
        optional(limit.offset, encodeExpression),
        encodeSpan(limit),
      ),
    ),
    encodeSpan(query),
  );
}
