/** Expressions that hold a query. */

import { COMPARISONS, item, not, number, queryOf } from '../../sql/build.ts';
import type { Expression, Query } from '../../sql/tree.ts';
import { times } from '../random.ts';
import { type Generator, type Production, production } from './generator.ts';
import { innerScope, type Place, SORTS, type Sort } from './scope.ts';
import { aggregateSelect } from './select.ts';

/** An operand of `width` values, and a query of as many columns to compare it with. */
function operandAndQuery(generator: Generator, place: Place, width: number): { operand: Expression; query: Query } {
  const sorts = times(width, () => generator.someSort(place.scope));
  const items = sorts.map((sort) => generator.expression(sort, { ...place, depth: Math.min(place.depth, 1) }));
  const operand: Expression = width === 1 ? (items[0] as Expression) : { kind: 'row', items };
  const scope = innerScope(place.scope);
  const outer = width === 1 || generator.dialect.has('correlated row IN') ? scope.outer : [];
  const { query } = generator.query({ ...scope, outer }, sorts);
  return { operand, query: generator.dialect.has('LIMIT under IN') ? query : { ...query, limit: undefined } };
}

/** Seldom with more than one row, which is an error or an arbitrary pick. */
function singleRowQuery(generator: Generator, place: Place, sorts: readonly Sort[]): Query {
  const scope = innerScope(place.scope);
  if (generator.random.chance(0.55)) return queryOf(aggregateSelect(generator, scope, sorts));
  const { query } = generator.query(scope, sorts);
  if (generator.random.chance(0.08)) return query;
  const direction = generator.random.pick([undefined, 'DESC'] as const);
  const orderBy = sorts.map((_, index) => ({ expression: number(index + 1), direction }));
  return { ...query, orderBy, limit: { form: 'LIMIT', count: number(1) } };
}

function exists(generator: Generator, place: Place): Expression {
  const { query } = generator.query(innerScope(place.scope), [generator.someSort(place.scope)]);
  if (query.body.kind !== 'select' || query.orderBy || generator.random.chance(0.6)) return { kind: 'exists', query };
  return { kind: 'exists', query: { ...query, body: { ...query.body, items: [item(number(1))] } } };
}

const predicate = (weight: number, build: Production['build']) => production('boolean', weight, build, 'nesting');

export const SUBQUERY_PRODUCTIONS: readonly Production[] = [
  predicate(7, exists),
  predicate(4, (generator, place) => not(exists(generator, place))),
  ...[false, true].flatMap((negated) =>
    [1, 2].map((width) =>
      predicate(width === 1 ? 4 : 1.5, (generator, place) => ({
        kind: 'in-query',
        negated,
        ...operandAndQuery(generator, place, width),
      })),
    ),
  ),
  ...(['ANY', 'SOME', 'ALL'] as const).map((quantifier) =>
    predicate(quantifier === 'SOME' ? 0.5 : 3, (generator, place) => ({
      kind: 'quantified',
      operator: generator.random.pick(COMPARISONS),
      quantifier,
      ...operandAndQuery(generator, place, 1),
    })),
  ),
  predicate(0.5, (generator, place) => {
    const sorts = times(2, () => generator.someSort(place.scope));
    return {
      kind: 'binary',
      operator: generator.random.pick(COMPARISONS),
      left: { kind: 'row', items: sorts.map((sort) => generator.expression(sort, { ...place, depth: 0 })) },
      right: { kind: 'subquery', query: singleRowQuery(generator, place, sorts) },
    };
  }),
  ...SORTS.map((sort) =>
    production(
      sort,
      sort === 'boolean' ? 1 : 5,
      (generator, place) => ({ kind: 'subquery', query: singleRowQuery(generator, place, [sort]) }),
      'nesting',
    ),
  ),
];
