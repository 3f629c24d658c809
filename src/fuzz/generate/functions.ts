/** Functions and operators that a signature describes in full. Those that a dialect rejects are dropped by probing. */
import type { BinaryOperator, Expression, UnaryOperator } from '../../sql/tree.ts';
import { binary, call, number, string } from '../build.ts';
import { type Generator, type Production, production } from './generator.ts';
import type { Place, Sort } from './scope.ts';

/**
 * A signature is a letter for each argument, then `>` and one for the result: i integer, n decimal, f float, s text,
 * b boolean, d date. Arguments may also be k, a small whole number; c, a short string; u, a number from -1 to 1;
 * p, a probability; t, a picture of a number; a, a character's code; and a comma, which is itself.
 */
type Table = Readonly<Record<string, string>>;

const SORT_LETTERS: Readonly<Record<string, Sort>> = {
  i: 'integer',
  n: 'decimal',
  f: 'float',
  s: 'text',
  b: 'boolean',
  d: 'date',
};

const FUNCTIONS: Table = {
  ABS: 'i>i n>n f>f',
  SIGN: 'i>i n>n f>f',
  MOD: 'ii>i nn>n ff>f',
  DIV: 'ii>n',
  XOR: 'ii>i',
  ROUND: 'i>n n>n f>f ik>n nk>n fk>f',
  'TRUNC TRUNCATE': 'i>n n>n f>f ik>n nk>n fk>f',
  'FLOOR CEIL CEILING': 'i>f n>n f>f',
  'POW POWER': 'ik>f nk>f ff>f',
  'SQRT EXP LN LOG2 LOG10': 'i>f n>f f>f',
  LOG: 'f>f i>f ii>f nn>f',
  PI: '>f',
  'SIN COS TAN COT ATAN SINH COSH TANH DEGREES RADIANS': 'i>f f>f',
  'ASIN ACOS': 'u>f f>f',
  'ATAN2 ATAN': 'ff>f in>f',
  'BIN OCT': 'i>s',
  CONCAT: 'ss>s sis>s sn>s sb>s sd>s sf>s',
  CONCAT_WS: 'css>s ssi>s',
  'LENGTH LEN CHAR_LENGTH CHARACTER_LENGTH OCTET_LENGTH BIT_LENGTH ASCII UNICODE': 's>i',
  'UPPER LOWER UCASE LCASE REVERSE INITCAP': 's>s',
  'SUBSTRING SUBSTR MID': 'sk>s skk>s',
  'SUBSTRING_INDEX SPLIT_PART': 'sck>s',
  'LEFT RIGHT REPEAT': 'sk>s',
  'TRIM BTRIM LTRIM RTRIM': 's>s sc>s',
  'LPAD RPAD': 'skc>s sk>s',
  SPACE: 'k>s',
  'REPLACE TRANSLATE': 'scs>s',
  STARTS_WITH: 'sc>b',
  INSERT: 'skks>s',
  'INSTR STRPOS': 'sc>i',
  LOCATE: 'cs>i csk>i',
  'CHAR CHR': 'a>s',
  STRCMP: 'ss>i',
  TYPEOF: 'i>s f>s s>s',
  FIELD: 'sss>i iii>i',
  ELT: 'kss>s',
  FIND_IN_SET: 'cs>i',
  FORMAT: 'nk>s fk>s ik>s sk>s',
  'GREATEST LEAST': 'ii>i iii>i ni>n fi>f ss>s dd>d',
  'MIN MAX': 'ii>i nf>f ss>s',
  'LIKELY UNLIKELY': 'b>b i>i s>s',
  LIKELIHOOD: 'bp>b',
  TO_CHAR: 'it>s nt>s',
  'YEAR MONTH DAY': 'd>i',
  DATE: 'd>d',
};

const KEYWORD_FUNCTIONS: Table = { SUBSTRING: 'sk>s skk>s', POSITION: 'cs>i' };
const ARITHMETIC: Table = {
  '+ -': 'ii>i ii>i nn>n in>n ff>f fi>f nf>f',
  '*': 'ii>i ii>i nn>n ni>n ff>f if>f',
  '/': 'ii>n nn>n ni>n ff>f',
  '%': 'ii>i nn>n ff>f',
  '||': 'ss>s ss>s ss>s si>s ns>s',
};
const RARE_OPERATORS: Table = {
  '+ -': 'dk>d',
  '-': 'dd>i',
  'DIV //': 'ii>i nn>n',
  '& | #': 'ii>i',
  '^': 'ik>f',
  '<< >>': 'ik>i ii>i',
};
const PREFIXES: Table = { '-': 'i>i n>n f>f', '+': 'i>i n>n', '~': 'i>i' };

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
  GROUP_CONCAT: 's>s s,>s',
  STRING_AGG: 's,>s',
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
  if (letter === 't') return string(random.pick(['999', '990.99', 'FM9,999.90', '000']));
  if (letter === 'a') return number(random.pick([65, 97, 98, 32, 49, 233, 26085, 0, -1]));
  if (letter === 'c' && random.chance(0.7)) return string(random.pick(['a', 'b', 'a', 'ab', ' ', ',', 'x', '', 'A']));
  return generator.expression(SORT_LETTERS[letter] ?? 'text', place);
}

function productions(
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

const plainCall = (name: string, args: Expression[]): Expression => call(name, ...args);
const infix = (name: string, [left, right]: Expression[]): Expression =>
  binary(name as BinaryOperator, left as Expression, right as Expression);

export const SIGNATURE_PRODUCTIONS: readonly Production[] = [
  ...productions(FUNCTIONS, 1, plainCall),
  ...productions(KEYWORD_FUNCTIONS, 1, (name, args) => ({ ...call(name, ...args), form: 'keywords' })),
  ...productions(ARITHMETIC, 12, infix),
  ...productions(RARE_OPERATORS, 1, infix),
  ...productions(PREFIXES, 2, (name, [operand]) => ({
    kind: 'unary',
    operator: name as UnaryOperator,
    operand: operand as Expression,
  })),
];

/** Bare calls, to which grouping and windows add their own parts. */
export const AGGREGATE_CALLS: readonly Production[] = [
  ...productions(AGGREGATES, 1, plainCall),
  ...productions(RARE_AGGREGATES, 0.05, plainCall),
];
