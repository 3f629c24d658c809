/** COLLATE stands only on an operand that is compared, so that no two collations meet. */
import { binary, COMPARISONS, call } from '../../sql/build.ts';
import type { Expression, Name } from '../../sql/tree.ts';
import { type Generator, type Production, production } from './generator.ts';
import type { Place } from './scope.ts';

const COLLATIONS: readonly Name[] = [
  { text: 'C', quoted: 'yes' },
  ...['BINARY', 'NOCASE', 'RTRIM', 'NOACCENT', 'utf8mb4_bin', 'utf8mb4_general_ci'].map((text) => ({ text })),
];

function uses(collation: Name): Production[] {
  const use = (build: (collated: Expression, other: () => Expression, generator: Generator) => Expression) =>
    production('boolean', 0.1, (generator: Generator, place: Place) => {
      const other = () => generator.expression('text', place);
      return build({ kind: 'collate', operand: other(), collation }, other, generator);
    });
  return [
    use((collated, other, { random }) => binary(random.pick(COMPARISONS), collated, other())),
    use((collated, other) => binary('=', other(), call('COALESCE', collated, other()))),
    use((operand, other) => ({ kind: 'between', operand, negated: false, low: other(), high: other() })),
    use((operand, other) => ({ kind: 'in-list', operand, negated: false, list: [other(), other()] })),
  ];
}

export const COLLATION_PRODUCTIONS: readonly Production[] = COLLATIONS.flatMap(uses);
