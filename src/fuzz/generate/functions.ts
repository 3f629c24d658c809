/** Functions and operators that a signature describes in full. Those that a dialect rejects are dropped by probing. */
import { call } from '../../sql/build.ts';
import type { Production } from './generator.ts';
import { infix, plainCall, prefix, productions, type Table } from './signatures.ts';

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

const RARE_FUNCTIONS: Table = {
  'REGEXP_LIKE REGEXP_MATCHES REGEXP_FULL_MATCH': 'sr>b srx>b',
  REGEXP_REPLACE: 'srR>s srRX>s srRog>s',
  REGEXP_EXTRACT: 'sr>s srg>s',
  REGEXP_SUBSTR: 'sr>s sroo>s',
  REGEXP_INSTR: 'sr>i sroo>i',
  REGEXP_COUNT: 'sr>i sro>i',
  PRINTF: 'Ii>s Ff>s Fn>s Ss>s',
  FORMAT: 'Ss>s Si>s',
  TO_NUMBER: 'Nt>n',
  'QUOTE QUOTE_LITERAL QUOTE_NULLABLE': 's>s i>s',
  'QUOTE_IDENT MD5 SHA1 SHA256': 's>s',
  'CONTAINS PREFIX SUFFIX ENDS_WITH': 'sc>b',
  STRLEN: 's>i',
  'LEVENSHTEIN EDITDIST3 HAMMING': 'ss>i',
  'JARO_SIMILARITY JARO_WINKLER_SIMILARITY': 'ss>f',
  'GCD LCM': 'ii>i nn>n',
  FACTORIAL: 'k>n',
  BIT_COUNT: 'i>i',
  WIDTH_BUCKET: 'nnno>i iiio>i',
  'CBRT ASINH ACOSH EVEN': 'i>f f>f',
  ATANH: 'p>f',
  'GAMMA LGAMMA': 'o>f',
  'ROUND_EVEN ROUNDBANKERS': 'ng>f',
  'ISNAN ISINF ISFINITE SIGNBIT': 'f>b',
  'ADD SUBTRACT MULTIPLY DIVIDE': 'ii>i ff>f',
  NVL: 'ii>i ss>s',
  NVL2: 'sii>i iss>s',
  ISNULL: 'i>b s>b',
};

const KEYWORD_FUNCTIONS: Table = { SUBSTRING: 'sk>s skk>s sr>s', POSITION: 'cs>i', OVERLAY: 'sco>s sckk>s' };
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
const RAREST_OPERATORS: Table = { '~ !~ ~* !~*': 'sr>b', '^@': 'sc>b', '**': 'ik>f' };
const ROOTS: Table = { '|/ ||/': 'i>f f>f' };
const PREFIXES: Table = { '-': 'i>i n>n f>f', '+': 'i>i n>n', '~': 'i>i' };

export const SIGNATURE_PRODUCTIONS: readonly Production[] = [
  ...productions(FUNCTIONS, 1, plainCall),
  ...productions(RARE_FUNCTIONS, 0.3, plainCall),
  ...productions(KEYWORD_FUNCTIONS, 1, (name, args) => ({ ...call(name, ...args), form: 'keywords' })),
  ...productions(ARITHMETIC, 12, infix),
  ...productions(RARE_OPERATORS, 1, infix),
  ...productions(RAREST_OPERATORS, 0.4, infix),
  ...productions(PREFIXES, 2, prefix),
  ...productions(ROOTS, 0.2, prefix),
];
