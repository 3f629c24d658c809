/** Aggregates and window functions. */

import { call, countAll, number } from '../../sql/build.ts';
import type { Call, Expression, Frame, FrameBound, Window } from '../../sql/tree.ts';
import { AGGREGATE_CALLS, sortKey } from './aggregate-calls.ts';
import { type Generator, type Production, production } from './generator.ts';
import { isNumeric, type Place, type Scope, SORTS, type Sort } from './scope.ts';

export { sortKey };

const CALLS = [...AGGREGATE_CALLS, production('integer', 1, countAll)];
const MOST_SORT_KEYS = 6;

function someFilter(generator: Generator, place: Place): Expression | undefined {
  if (!generator.dialect.has('FILTER') || !generator.uses('FILTER', 0.12)) return undefined;
  return generator.expression('boolean', { ...place, depth: 1 });
}

function aggregate({ sort, weight, build }: Production): Production {
  const buildAggregate = (generator: Generator, outer: Place): Call => {
    const place = { ...outer, scope: outer.scope.grouped as Scope };
    const bare = build(generator, place) as Call;
    const quantified = bare.form !== 'star' && !bare.withinGroup && generator.random.chance(0.22);
    const quantifier = quantified ? generator.random.pick(['DISTINCT', 'DISTINCT', 'ALL'] as const) : bare.quantifier;
    return { ...bare, quantifier, filter: someFilter(generator, place) };
  };
  return production(sort, weight * 10, buildAggregate, 'grouped');
}

function someFrame(generator: Generator, unit: Frame['unit'], offsets: boolean): Frame {
  const { random } = generator;
  const offset = (kind: 'PRECEDING' | 'FOLLOWING'): FrameBound[] =>
    offsets ? [{ kind, offset: number(random.between(0, 3)) }] : [];
  const inner = (): FrameBound[] => [...offset('PRECEDING'), { kind: 'CURRENT ROW' }, ...offset('FOLLOWING')];
  const starts: FrameBound[] = [{ kind: 'UNBOUNDED PRECEDING' }, ...inner()];
  const ends: FrameBound[] = [...inner(), { kind: 'UNBOUNDED FOLLOWING' }];
  const start = random.between(0, starts.length - 1);
  const excluding = generator.dialect.has('EXCLUDE') && generator.uses('EXCLUDE', 0.15);
  return {
    unit,
    start: starts[start] as FrameBound,
    end: random.pick(ends.slice(Math.max(0, start - 1))),
    exclude: excluding ? random.pick(['CURRENT ROW', 'GROUP', 'TIES', 'NO OTHERS'] as const) : undefined,
  };
}

/** `positional`: the function tells peers apart, so its result is fixed only if the order leaves few ties. */
function someWindow(generator: Generator, scope: Scope, framed: boolean, positional: boolean): Window {
  const { random, dialect } = generator;
  const partitionBy = random.sample(scope.values, generator.uses('PARTITION BY', 0.4) ? 1 : 0);
  const units: Frame['unit'][] = dialect.has('GROUPS') ? ['ROWS', 'RANGE', 'GROUPS'] : ['ROWS', 'RANGE'];
  const unit = framed && random.chance(0.65) ? random.pick(units) : undefined;
  const total = (positional || unit === 'ROWS') && random.chance(0.95);
  const numbers =
    unit === 'RANGE' && !total && random.chance(0.7) ? scope.values.filter((key) => isNumeric(key.sort)) : [];
  const keys = random.sample(
    numbers.length > 0 ? numbers : scope.values,
    total ? MOST_SORT_KEYS : random.pick(unit ? [1, 1, 1, 2] : [0, 1, 1, 2]),
  );
  const measurable = keys.length === 1 && keys.every((key) => isNumeric(key.sort));
  return {
    partitionBy: partitionBy.map((key) => ({ ...key.expression })),
    orderBy: keys.map((key) => sortKey(generator, { ...key.expression })),
    frame: unit && keys.length > 0 ? someFrame(generator, unit, unit !== 'RANGE' || measurable) : undefined,
  };
}

function windowed({ sort, weight, build }: Production, framed: boolean, positional: boolean): Production {
  const buildWindowed = (generator: Generator, outer: Place): Call => {
    const place = { ...outer, scope: outer.scope.windowed as Scope };
    const bare = build(generator, place) as Call;
    const filter = framed && !positional ? someFilter(generator, place) : undefined;
    const window = someWindow(generator, place.scope, framed, positional);
    const unordered = bare.withinGroup || (bare.name === 'MEDIAN' && generator.random.chance(0.6));
    return { ...bare, filter, over: unordered ? { partitionBy: window.partitionBy, orderBy: [] } : window };
  };
  return production(sort, weight * 5, buildWindowed, 'windowed');
}

function valueFunctions(sort: Sort): Production[] {
  const of = (name: string, more: (generator: Generator, place: Place) => Expression[]) =>
    production(sort, 0.25, (generator, place) =>
      call(name, generator.expression(sort, place), ...more(generator, place)),
    );
  const offsetAndDefault = (generator: Generator, place: Place): Expression[] => {
    const all = [number(generator.random.between(0, 3)), generator.expression(sort, { ...place, depth: 0 })];
    return all.slice(0, generator.random.between(0, 2));
  };
  return [
    ...['LAG', 'LEAD'].map((name) => windowed(of(name, offsetAndDefault), false, true)),
    ...['FIRST_VALUE', 'LAST_VALUE'].map((name) =>
      windowed(
        of(name, () => []),
        true,
        true,
      ),
    ),
    windowed(
      of('NTH_VALUE', ({ random }) => [number(random.between(1, 3))]),
      true,
      true,
    ),
  ];
}

/** Once for each place in which a dialect may write IGNORE NULLS. */
function withNullTreatments(plain: Production): Production[] {
  const ignoring = (inside: boolean): Production => ({
    ...plain,
    weight: plain.weight / 4,
    build: (generator, place) => ({ ...plain.build(generator, place), nulls: { treatment: 'IGNORE', inside } }),
  });
  return [plain, ignoring(true), ignoring(false)];
}

const ranking = (name: string, sort: Sort, positional: boolean): Production =>
  windowed(
    production(sort, 0.7, () => call(name)),
    false,
    positional,
  );

export const AGGREGATE_PRODUCTIONS: readonly Production[] = [
  ...CALLS.map(aggregate),
  ...CALLS.map((each) => windowed(each, true, false)),
  ...SORTS.flatMap(valueFunctions).flatMap(withNullTreatments),
  ...[
    ranking('ROW_NUMBER', 'integer', true),
    ranking('RANK', 'integer', false),
    ranking('DENSE_RANK', 'integer', false),
  ],
  ...[ranking('PERCENT_RANK', 'float', false), ranking('CUME_DIST', 'float', false)],
  windowed(
    production('integer', 0.7, ({ random }) => call('NTILE', number(random.between(1, 4)))),
    false,
    true,
  ),
];
