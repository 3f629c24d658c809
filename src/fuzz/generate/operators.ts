/** Predicates, conditionals and casts. */

import { binary, COMPARISONS, call, isNull, not, number, string } from '../../sql/build.ts';
import type { BinaryOperator, Expression } from '../../sql/tree.ts';
import { times } from '../random.ts';
import { type Generator, type Production, production } from './generator.ts';
import { likePattern, literal, someType, valueText } from './literals.ts';
import { isNumeric, NUMERIC_SORTS, type Place, SORTS, type Sort } from './scope.ts';
import { REGULAR_EXPRESSIONS } from './signatures.ts';

/** A sort that goes with this one in a comparison or among the results of a CASE. */
function relatedSort({ random }: Generator, sort: Sort): Sort {
  return isNumeric(sort) && random.chance(0.15) ? random.pick(NUMERIC_SORTS) : sort;
}

/** A bare column or constant tests little as a condition, so near the clause it gets a level of its own. */
function condition(generator: Generator, place: Place): Expression {
  return generator.expression('boolean', place.depth <= 0 && place.path.length <= 3 ? { ...place, depth: 1 } : place);
}

/** Makes operands that can be compared with one another. */
function comparables(generator: Generator, place: Place, sort = generator.someSort(place.scope)): () => Expression {
  let made = 0;
  return () => {
    if (made++ === 0) return generator.expression(sort, place);
    const related = relatedSort(generator, sort);
    return generator.random.chance(0.25) ? literal(generator, related) : generator.expression(related, place);
  };
}

function rows(generator: Generator, place: Place): () => Expression {
  const shallow = { ...place, depth: 0 };
  const columns = times(generator.random.chance(0.8) ? 2 : 3, () => comparables(generator, shallow));
  const spelt = generator.dialect.has('ROW') && generator.random.chance(0.15);
  return () => {
    const items = columns.map((next) => next());
    return spelt ? call('ROW', ...items) : { kind: 'row', items };
  };
}

type Operands = typeof rows;

function comparison(operator: BinaryOperator, weight: number, operands: Operands = comparables): Production {
  return production('boolean', weight, (generator, place) => {
    const next = operands(generator, place);
    return binary(operator, next(), next());
  });
}

function connective(operator: BinaryOperator, weight: number): Production {
  return production('boolean', weight, (generator, place) => {
    // Optimisers rewrite conditions that speak of the same columns, so some are held to two.
    const { scope } = place;
    const sort = generator.someSort(scope);
    const few = generator.random.chance(0.3)
      ? generator.random.sample(
          scope.values.filter((value) => value.sort === sort),
          2,
        )
      : [];
    const inner = few.length > 0 ? { ...place, scope: { ...scope, values: few } } : place;
    return binary(operator, condition(generator, inner), condition(generator, inner));
  });
}

function inList(negated: boolean, weight: number, operands: Operands): Production {
  return production('boolean', weight, (generator, place) => {
    const next = operands(generator, place);
    return { kind: 'in-list', operand: next(), negated, list: times(generator.random.between(1, 3), next) };
  });
}

function like(operator: 'LIKE' | 'ILIKE', negated: boolean, weight: number): Production {
  return production('boolean', weight, (generator, place) => {
    const { random } = generator;
    const operand = generator.expression('text', place);
    const character = generator.uses('ESCAPE', 0.25) ? random.pick(['!', '!', '\\', '%', '_', 'a']) : undefined;
    const pattern = random.chance(0.8) ? likePattern(generator, character) : generator.expression('text', place);
    return { kind: 'like', operator, operand, negated, pattern, escape: character ? string(character) : undefined };
  });
}

const PATTERNS = {
  REGEXP: REGULAR_EXPRESSIONS,
  RLIKE: REGULAR_EXPRESSIONS,
  'SIMILAR TO': ['a%', '_b%', '(a|b)+', '[a-c]*', '%[0-9]', 'a.*', '[^a]%', '_{2}'],
  GLOB: ['a*', '*b', '?', '[a-c]*', '[^a]*', '[!a]*', '*[0-9]', '*'],
};

const patternMatches = (['REGEXP', 'RLIKE', 'SIMILAR TO', 'GLOB'] as const).map((operator) =>
  production('boolean', 0.4, (generator, place) => ({
    kind: 'like',
    operator,
    operand: generator.expression('text', place),
    // Not every dialect with GLOB has NOT GLOB.
    negated: operator !== 'GLOB' && generator.random.chance(0.3),
    pattern: string(generator.random.pick(PATTERNS[operator])),
  })),
);

function negatable(negated: boolean): Production[] {
  return [
    production('boolean', 6, (generator, place) => isNull(comparables(generator, place)(), negated)),
    ...(['TRUE', 'FALSE', 'UNKNOWN'] as const).map((test) =>
      production('boolean', 1, (generator, place) => ({
        kind: 'is',
        operand: condition(generator, place),
        negated,
        test,
      })),
    ),
    production('boolean', 2.5, (generator, place) => {
      const next = comparables(generator, place);
      return { kind: 'between', operand: next(), negated, low: next(), high: next() };
    }),
    production('boolean', 0.2, (generator, place) => {
      const next = comparables(generator, place);
      return { kind: 'between', operand: next(), negated, symmetric: true, low: next(), high: next() };
    }),
    inList(negated, 2.5, comparables),
    inList(negated, 0.5, rows),
    like('LIKE', negated, 2),
    like('ILIKE', negated, 0.5),
  ];
}

function conditionals(sort: Sort): Production[] {
  const weight = sort === 'boolean' ? 0.5 : 1;
  const results = (generator: Generator, place: Place) => () =>
    generator.expression(generator.random.chance(0.9) ? sort : relatedSort(generator, sort), place);
  const caseOf = (simple: boolean) =>
    production(sort, weight * (simple ? 2 : 4), (generator, place) => {
      const result = results(generator, place);
      const when = simple ? comparables(generator, place) : () => condition(generator, place);
      return {
        kind: 'case',
        operand: simple ? when() : undefined,
        branches: times(generator.random.chance(0.7) ? 1 : 2, () => ({ when: when(), result: result() })),
        otherwise: generator.random.chance(0.65) ? result() : undefined,
      };
    });
  const ofResults = (name: string, share: number, most: number) =>
    production(sort, weight * share, (generator, place) =>
      call(name, ...times(generator.random.between(2, most), results(generator, place))),
    );
  const choosing = (name: string) =>
    production(sort, weight, (generator, place) =>
      call(name, condition(generator, place), ...times(2, results(generator, place))),
    );
  return [
    ...[caseOf(false), caseOf(true), choosing('IF'), choosing('IIF')],
    ...[ofResults('COALESCE', 4, 3), ofResults('IFNULL', 1, 2), ofResults('NULLIF', 2, 2)],
  ];
}

function casts(sort: Sort): Production[] {
  const castFrom = (source: Sort, postfix: boolean) =>
    production(sort, (sort === 'boolean' ? 0.2 : 0.8) * (postfix ? 0.2 : 1), (generator, place) => {
      const spellings = generator.dialect.castTypes[sort];
      // Most strings are no numbers or dates, and would only give errors.
      const spelt = source === 'text' && sort !== 'text' && generator.random.chance(0.6);
      const operand = spelt
        ? literal(generator, 'text', valueText(generator, sort))
        : generator.expression(source, place);
      return spellings.length > 0 ? { kind: 'cast', operand, type: someType(generator, spellings), postfix } : operand;
    });
  return [...SORTS.map((source) => castFrom(source, false)), castFrom('text', true), castFrom(sort, true)];
}

/** Arithmetic at the very ends of a type's range, which values drawn one by one would seldom reach together. */
function overflows(sort: Sort, extremes: readonly string[]): Production[] {
  return (['+', '-', '*'] as const).map((operator) =>
    production(sort, 0.4, ({ random }) => {
      const extreme = () => number(random.pick(extremes));
      const operand = () => (random.chance(0.4) ? binary(random.pick(['+', '*']), extreme(), extreme()) : extreme());
      return binary(operator, operand(), operand());
    }),
  );
}

const trims = (['BOTH', 'LEADING', 'TRAILING'] as const).map((side) =>
  production('text', 0.5, (generator, place) => ({
    kind: 'trim',
    side,
    characters: generator.random.chance(0.7) ? string(generator.random.pick(['a', 'x', 'ab', ' ', ''])) : undefined,
    operand: generator.expression('text', place),
  })),
);

const extracts = ['YEAR', 'MONTH', 'DAY'].map((field) =>
  production('integer', 0.4, (generator, place) => ({
    kind: 'extract',
    field,
    operand: generator.expression('date', place),
  })),
);

export const OPERATOR_PRODUCTIONS: readonly Production[] = [
  ...COMPARISONS.flatMap((operator) => [
    comparison(operator, operator === '=' ? 10 : 6),
    comparison(operator, 0.5, rows),
  ]),
  ...(['IS DISTINCT FROM', 'IS NOT DISTINCT FROM', '<=>', 'IS', 'IS NOT'] as const).flatMap((operator) => [
    comparison(operator, 2),
    comparison(operator, 0.2, rows),
  ]),
  ...[connective('AND', 12), connective('OR', 16), connective('XOR', 2)],
  production('boolean', 7, (generator, place) => not(condition(generator, place))),
  ...[false, true].flatMap(negatable),
  ...SORTS.flatMap(conditionals),
  ...SORTS.flatMap(casts),
  ...overflows('integer', ['1', '-1', '2', '2147483647', '-2147483648', '9223372036854775807', '-9223372036854775807']),
  ...overflows('float', ['0e0', '1e1', '1e308', '-1e308', '1e-300']),
  ...patternMatches,
  ...trims,
  ...extracts,
];
