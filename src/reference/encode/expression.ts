/** Syntax trees of expressions, as the terms that `semantics/` reads. */
import type { Call, Expression, FrameBound, SortKey, Window } from '../../sql/tree.ts';
import { type Term, Text, term } from '../terms.ts';
import { encodeName, encodeSpan, encodeType, flag, optional } from './parts.ts';
import { encodeQuery } from './query.ts';

export function encodeExpression(expression: Expression): Term {
  const place = encodeSpan(expression);
  const positive = term('x', node(expression), place);
  const negated = 'negated' in expression && expression.negated && expression.kind !== 'is';
  return negated ? term('x', term('unary', 'NOT', positive), place) : positive;
}

function present(...operands: (Expression | undefined)[]): Term {
  return operands.flatMap((operand) => (operand ? [encodeExpression(operand)] : []));
}

/** A form with a syntax of its own, which is typed from its signature as a call is. */
function special(keyword: string, detail: Term, ...operands: (Expression | undefined)[]): Term {
  return term('special', keyword, detail, present(...operands));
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
      return e.national ? special("N'text'", new Text(e.value)) : term('literal', 'string', new Text(e.value));
    case 'date':
      return term('literal', 'date', new Text(e.value));
    case 'bytes':
      return special("X'00'", new Text(e.digits));
    case 'typed':
      return special('typed literal', term('-', encodeType(e.type), new Text(e.value)));
    case 'interval':
      return special('INTERVAL', term('-', e.unit ?? 'none', e.to ?? 'none'), e.amount);
    case 'array':
      return special(e.bare ? '[a, b]' : 'ARRAY', 'none', ...e.items);
    case 'array-query':
      return term('array_query', encodeQuery(e.query));
    case 'subscript':
      return special('a[i]', 'none', e.operand, e.index);
    case 'slice':
      return special('a[i:j]', term('-', flag(!!e.low), flag(!!e.high)), e.operand, e.low, e.high);
    case 'collate':
      return special('COLLATE', encodeName(e.collation), e.operand);
    case 'quantified-array':
      return special('ANY (array)', term('-', e.operator, e.quantifier), e.operand, e.array);
    case 'column':
      return term('column', optional(e.table, encodeName), encodeName(e.name));
    case 'unary':
      return term('unary', e.operator, x(e.operand));
    case 'binary':
      return term('binary', e.operator, x(e.left), x(e.right));
    case 'is':
      return term('is', x(e.operand), term(e.negated ? 'is_not' : 'is', e.test));
    case 'between':
      return term(e.symmetric ? 'between_symmetric' : 'between', x(e.operand), x(e.low), x(e.high));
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
      return term('cast', e.postfix ? 'postfix' : (e.word?.toLowerCase() ?? 'cast'), x(e.operand), encodeType(e.type));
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

function call(node: Call): Term {
  const { name, args, quantifier = 'none', filter, over } = node;
  const clauses = clausesOf(node);
  const form = clauses.length > 0 ? term('clauses', clauses) : (node.form ?? 'call');
  const rest = [optional(filter, encodeExpression), optional(over, encodeWindow)];
  return term('call', name, args.map(encodeExpression), form, quantifier, ...rest);
}

function clausesOf({ form, names, orderBy, separator, withinGroup, nulls }: Call): Term[] {
  const clauses = [
    names && term('named', [...names]),
    orderBy && term('order_by', orderBy.map(encodeSortKey)),
    separator !== undefined && term('separator', new Text(separator)),
    withinGroup && term('within_group', withinGroup.map(encodeSortKey)),
    nulls && term('nulls', nulls.treatment.toLowerCase(), nulls.inside ? 'inside' : 'after'),
  ].filter((clause) => !!clause);
  return clauses.length > 0 && form ? [form, ...clauses] : clauses;
}

function bound(edge: FrameBound): Term {
  return 'offset' in edge ? term(edge.kind.toLowerCase(), encodeExpression(edge.offset)) : edge.kind;
}

export function encodeWindow({ base, partitionBy, orderBy, frame }: Window): Term {
  return term(
    'window',
    optional(base, encodeName),
    partitionBy.map(encodeExpression),
    orderBy.map(encodeSortKey),
    optional(frame, ({ unit, start, end, exclude }) =>
      term('frame', unit, bound(start), bound(end), exclude ?? 'NO OTHERS'),
    ),
  );
}

export function encodeSortKey({ expression, direction, nulls }: SortKey): Term {
  const way = direction === 'DESC' ? 'descending' : 'ascending';
  return term('sort_key', encodeExpression(expression), way, nulls?.toLowerCase() ?? 'default');
}
