/** The aggregates that a signature describes. */

import { call, number } from '../../sql/build.ts';
import type { Call, Expression, SortKey } from '../../sql/tree.ts';
import type { Generator, Production } from './generator.ts';
import type { Place } from './scope.ts';
import { plainCall, productions, type Table } from './signatures.ts';

const AGGREGATES: Table = {
  COUNT: 'i>i s>i n>i b>i',
  SUM: 'i>i i>i n>n f>f',
  AVG: 'i>n n>n f>f',
  'MIN MAX': 'i>i n>n f>f s>s d>d b>b',
  'BIT_AND BIT_OR BIT_XOR': 'i>i',
  'BOOL_AND BOOL_OR EVERY': 'b>b',
  TOTAL: 'i>f',
};
const RARE_AGGREGATES: Table = {
  'VAR_POP VAR_SAMP VARIANCE STDDEV_POP STDDEV_SAMP STDDEV': 'i>f f>f',
  'STD MEAN PRODUCT': 'i>f f>f',
  'ANY_VALUE MODE': 'i>i n>n s>s',
  MEDIAN: 'i>f n>n f>f',
  QUANTILE_CONT: 'ip>f np>n fp>f',
  QUANTILE_DISC: 'ip>i sp>s dp>d',
  'ARG_MAX ARG_MIN': 'is>i sn>s fi>f',
  COUNT_IF: 'b>i',
};
const RAREST_AGGREGATES: Table = {
  'CORR COVAR_POP COVAR_SAMP REGR_SLOPE REGR_INTERCEPT REGR_R2': 'ii>f fn>f',
  'REGR_AVGX REGR_AVGY REGR_SXX REGR_SYY REGR_SXY': 'if>f',
  'MAX_BY MIN_BY ARGMAX ARGMIN': 'ii>i',
  'SKEWNESS KURTOSIS ENTROPY MAD': 'i>f f>f',
  QUANTILE: 'ip>i',
  COUNTIF: 'b>i',
  ARBITRARY: 'i>i',
};
const ORDERED_AGGREGATES: Table = {
  GROUP_CONCAT: 's>s i>s sc>s',
  STRING_AGG: 's,>s sc>s',
  'FIRST LAST': 'i>i s>s',
};
const HYPOTHETICAL: Table = { 'RANK DENSE_RANK': 'i>i', 'PERCENT_RANK CUME_DIST': 'n>f' };
/** The last argument becomes the sort key. */
const WITHIN_GROUP: Table = {
  PERCENTILE_CONT: 'pi>f pn>f pf>f',
  PERCENTILE_DISC: 'pi>i pn>n ps>s',
  MODE: 'i>i s>s',
};
const LITERALS = new Set(['null', 'boolean', 'number', 'string']);
const FRACTIONS = ['0.1', '0.25', '0.5', '0.5', '0.9', '1'];

export function sortKey(generator: Generator, expression: Expression): SortKey {
  const { random, dialect } = generator;
  const direction = generator.uses('DESC', 0.3) ? 'DESC' : generator.uses('ASC', 0.15) ? 'ASC' : undefined;
  const nulls = dialect.has('NULLS FIRST') && random.chance(0.3) ? random.pick(['FIRST', 'LAST'] as const) : undefined;
  return { expression, direction, nulls };
}

function calls(table: Table, weight: number, change: (bare: Call, generator: Generator, place: Place) => Call) {
  return productions(table, weight, plainCall).map(
    (each): Production => ({
      ...each,
      build: (generator, place) => change(each.build(generator, place) as Call, generator, place),
    }),
  );
}

function ordered(bare: Call, generator: Generator, { scope }: Place): Call {
  const keys = generator.random.sample(scope.values, generator.random.between(1, 3)).map((key) => key.expression);
  const orderBy = [...keys, ...bare.args.slice(0, keys.length > 0 ? 0 : 1)].map((key) =>
    sortKey(generator, { ...key }),
  );
  return { ...bare, orderBy };
}

function withinGroup(bare: Call, generator: Generator): Call {
  // Some engines refuse to sort by a bare literal.
  const computed = (key: Expression) => (LITERALS.has(key.kind) ? call('COALESCE', key, { ...key }) : key);
  const withinGroup = bare.args.slice(-1).map((key) => sortKey(generator, computed(key)));
  return { ...bare, args: bare.args.slice(0, -1), withinGroup };
}

function percentile(bare: Call, generator: Generator): Call {
  const sorted = withinGroup(bare, generator);
  return { ...sorted, args: sorted.args.map(() => number(generator.random.pick(FRACTIONS))) };
}

function hypothetical(bare: Call, generator: Generator): Call {
  return { ...withinGroup(bare, generator), args: [number(generator.random.between(-1, 4))] };
}

/** Bare calls, to which grouping and windows add their own parts. */
export const AGGREGATE_CALLS: readonly Production[] = [
  ...productions(AGGREGATES, 1, plainCall),
  ...productions(RARE_AGGREGATES, 0.05, plainCall),
  ...productions(RAREST_AGGREGATES, 0.015, plainCall),
  ...productions(ORDERED_AGGREGATES, 0.04, plainCall),
  ...calls(ORDERED_AGGREGATES, 0.12, ordered),
  ...calls({ GROUP_CONCAT: 's>s' }, 0.1, (...all) => ({ ...ordered(...all), separator: '; ' })),
  ...calls(WITHIN_GROUP, 0.08, percentile),
  ...calls(HYPOTHETICAL, 0.02, hypothetical),
  ...calls({ COUNT: 'is>i' }, 0.1, (bare) => ({ ...bare, quantifier: 'DISTINCT' })),
  ...calls({ COUNT: 'is>i' }, 0.05, ({ args }) => call('COUNT', { kind: 'row', items: args })),
];

const NAMES = new Set([
  ...[AGGREGATES, RARE_AGGREGATES, RAREST_AGGREGATES, ORDERED_AGGREGATES, WITHIN_GROUP, HYPOTHETICAL]
    .flatMap(Object.keys)
    .flatMap((names) => names.split(' ')),
  ...['ARRAY_AGG', 'LIST', 'LISTAGG', 'REGR_COUNT'],
]);

/** With a window it is none. With several arguments, MIN and MAX compare those. */
export const isAggregate = (node: Expression): boolean =>
  node.kind === 'call' && !node.over && NAMES.has(node.name) && !(/^M(IN|AX)$/.test(node.name) && node.args.length > 1);
