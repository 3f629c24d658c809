/** ROLLUP, CUBE and GROUPING SETS over the keys of a GROUP BY. */

import { call } from '../../sql/build.ts';
import type { Expression, GroupingElement, Select } from '../../sql/tree.ts';
import { times } from '../random.ts';
import type { Generator } from './generator.ts';
import type { Typed } from './scope.ts';

export interface Grouping {
  readonly clause: Pick<Select, 'groupBy' | 'groupModifier'>;
  /** What the later clauses can read. */
  readonly values: readonly Typed[];
  /** At most so many groups for each row. */
  readonly sets: number;
}

function someSets(generator: Generator, keys: readonly Expression[]): GroupingElement {
  const { random } = generator;
  if (generator.uses('ROLLUP', 0.4)) return { sets: 'ROLLUP', elements: keys };
  if (generator.uses('CUBE', 0.4)) return { sets: 'CUBE', elements: keys };
  const list = (some: readonly Expression[]): GroupingElement =>
    some.length === 1 ? { ...(some[0] as Expression) } : { sets: 'LIST', elements: some.map((key) => ({ ...key })) };
  const subsets = times(random.between(1, 2), () => random.sample(keys, random.between(0, keys.length)));
  return { sets: 'GROUPING SETS', elements: [keys, ...subsets].map(list) };
}

export function someGrouping(generator: Generator, values: readonly Typed[]): Grouping {
  const { random, dialect } = generator;
  const keys = values.map((key) => key.expression);
  const [first, ...others] = keys;
  if (first && dialect.has('WITH ROLLUP') && generator.uses('WITH ROLLUP', 0.08)) {
    return { clause: { groupBy: keys, groupModifier: 'WITH ROLLUP' }, values, sets: keys.length + 1 };
  }
  if (!first || !dialect.has('GROUPING SETS') || !generator.uses('GROUPING SETS', 0.15)) {
    return { clause: { groupBy: keys }, values, sets: 1 };
  }
  const partial = others.length > 0 && random.chance(0.3);
  const groupBy = partial ? [first, someSets(generator, others)] : [someSets(generator, keys)];
  const distinct = dialect.has('GROUP BY DISTINCT') && generator.uses('GROUP BY DISTINCT', 0.1);
  const asked = random.sample(keys, random.between(1, 2)).map((key) => ({ ...key }));
  const grouping: Typed = { expression: call('GROUPING', ...asked), sort: 'integer' };
  return {
    clause: { groupBy, groupModifier: distinct ? 'DISTINCT' : undefined },
    values: [...values, grouping],
    sets: 2 * keys.length + 1,
  };
}
