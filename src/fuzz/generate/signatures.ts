/** Productions from short descriptions of a call's arguments and result. */

import { binary, call, number, string } from '../../sql/build.ts';
import type { BinaryOperator, Expression, UnaryOperator } from '../../sql/tree.ts';
import { type Generator, type Production, production } from './generator.ts';
import type { Place, Sort } from './scope.ts';

/**
 * A signature is a letter for each argument, then `>` and one for the result: i integer, n decimal, f float, s text,
 * b boolean, d date, h time, m timestamp. Arguments may also be k, a small whole number; c, a short string; u, a number
 * from -1 to 1; p, a probability; a, a character's code; a comma, which is itself; o, a small positive number; g, a
 * group's number; and a letter of `STRINGS`.
 */
export type Table = Readonly<Record<string, string>>;

const SORT_LETTERS: Readonly<Record<string, Sort>> = {
  i: 'integer',
  n: 'decimal',
  f: 'float',
  s: 'text',
  b: 'boolean',
  d: 'date',
  h: 'time',
  m: 'timestamp',
};

export const REGULAR_EXPRESSIONS =
  String.raw`a ^a b$ a.* [a-c]+ (a|b)* \d+ [^a]?b .{2} a|ab (\w)(\w+?) (a*)b? \s`.split(' ');

const STRINGS: Readonly<Record<string, readonly string[]>> = {
  /** A picture of a number. */
  t: ['999', '990.99', 'FM9,999.90', '000', '$9,990.00', 'S999', '999PR', 'FM990.0%'],
  /** A numeral for such a picture. */
  N: ['12', '-7', '1,234.50', '0.25'],
  r: REGULAR_EXPRESSIONS,
  /** A replacement. */
  R: ['', 'x', '[\\1]'],
  /** The flags of a search, and of a replacement. */
  x: ['i', 'c', 's'],
  X: ['g', 'gi', 'i'],
  /** A template for an integer, for a float and for text. */
  I: ['%d', '%04d|', '%+d', '%-5d|'],
  F: ['%.2f', '%8.1f', '%.3e'],
  S: ['%s!', '<%s>', '{}!', '%L'],
};

function smallInteger(generator: Generator, place: Place): Expression {
  const { random } = generator;
  if (random.chance(0.03)) return { kind: 'null' };
  // Never a bare expression: an engine would try to build a string of two thousand million characters.
  if (random.chance(0.12)) return binary('%', generator.expression('integer', { ...place, depth: 0 }), number(5));
  return number(random.chance(0.75) ? random.between(0, 4) : random.between(-9, 12));
}

function argument(generator: Generator, place: Place, letter: string): Expression {
  const { random } = generator;
  if (letter === 'k') return smallInteger(generator, place);
  if (letter === ',') return string(',');
  if (letter === 'u') return number(random.pick(['0', '1', '-1', '0.5', '-0.25', '3e-1']));
  if (letter === 'p') return number(random.pick(['0.0', '0.25', '1.0']));
  if (letter === 'o') return number(random.between(1, 3));
  if (letter === 'g') return number(random.between(0, 2));
  if (STRINGS[letter]) return string(random.pick(STRINGS[letter]));
  if (letter === 'a') return number(random.pick([65, 97, 98, 32, 49, 233, 26085, 0, -1]));
  if (letter === 'c' && random.chance(0.7)) return string(random.pick(['a', 'b', 'a', 'ab', ' ', ',', 'x', '', 'A']));
  return generator.expression(SORT_LETTERS[letter] ?? 'text', place);
}

export function productions(
  table: Table,
  weight: number,
  make: (name: string, args: Expression[]) => Expression,
): Production[] {
  return Object.entries(table).flatMap(([names, signatures]) =>
    names.split(' ').flatMap((name) =>
      signatures.split(' ').map((signature, _, all) => {
        const letters = [...signature.slice(0, -2)];
        return production(SORT_LETTERS[signature.slice(-1)] as Sort, weight / all.length, (generator, place) =>
          make(
            name,
            letters.map((letter) => argument(generator, place, letter)),
          ),
        );
      }),
    ),
  );
}

export const plainCall = (name: string, args: Expression[]): Expression => call(name, ...args);
export const infix = (name: string, [left, right]: Expression[]): Expression =>
  binary(name as BinaryOperator, left as Expression, right as Expression);
export const prefix = (name: string, [operand]: Expression[]): Expression => ({
  kind: 'unary',
  operator: name as UnaryOperator,
  operand: operand as Expression,
});
