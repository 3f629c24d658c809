/** Signs that text which the parser cannot read is valid in some dialect, and so is no syntax error. */
import type { Token } from '../lexer.ts';
import { words } from '../reserved.ts';

const FEATURE_WORDS =
  words(`ANTI ARRAY ASOF AT BINARY COLLATE COLUMNS CONFLICT CUBE CYCLE DEFERRABLE DISTINCTROW DUPLICATE
  CONCURRENTLY DESCRIBE FULLTEXT SHOW SPATIAL SUMMARIZE
  EXCLUDE FOR FORCE GLOB GROUPING HIGH_PRIORITY IGNORE INDEXED INTERVAL INTO LAMBDA LOCK MATCH MATERIALIZED MEMBER MINUS
  OPERATOR ORDINALITY OVERLAPS PERCENT PIVOT PLACING POSITIONAL PROCEDURE QUALIFY REGEXP RENAME REPLACE RESPECT RETURNING RLIKE ROLLUP
  SAMPLE SEARCH SEMI SEPARATOR SETS SIMILAR SOUNDS SQL_BIG_RESULT SQL_BUFFER_RESULT SQL_CACHE SQL_CALC_FOUND_ROWS SQL_NO_CACHE
  SQL_SMALL_RESULT SYMMETRIC ASYMMETRIC TABLESAMPLE UESCAPE UNPIVOT USE VARIADIC WITHIN ONLY`);

const FEATURE_PAIRS: Readonly<Record<string, string>> = {
  'AT TIME': 'AT TIME ZONE',
  'BY NAME': 'BY NAME',
  'FOR UPDATE': 'FOR UPDATE',
  'FOR SHARE': 'FOR SHARE',
  'COLLATION FOR': 'COLLATION FOR',
  'ROWS FROM': 'ROWS FROM',
  'ROWS EXAMINED': 'ROWS EXAMINED',
  'WITH TIME': 'a literal WITH TIME ZONE',
  'WITHOUT TIME': 'a literal WITHOUT TIME ZONE',
  'DO SELECT': 'ON CONFLICT DO SELECT',
  'TYPE USING': 'TYPE USING without a type',
  'MODIFY IF': 'MODIFY IF EXISTS',
  'CONSTRAINT IF': 'ADD CONSTRAINT IF NOT EXISTS',
  'IGNORE NULLS': 'IGNORE NULLS',
  'RESPECT NULLS': 'RESPECT NULLS',
  'SIMILAR TO': 'SIMILAR TO',
  'USING SAMPLE': 'USING SAMPLE',
  'USING KEY': 'USING KEY',
  'WITH ROLLUP': 'WITH ROLLUP',
  'WITH ORDINALITY': 'WITH ORDINALITY',
  'WITHIN GROUP': 'WITHIN GROUP',
  'NOT INDEXED': 'NOT INDEXED',
};

const FEATURE_SYMBOLS: Readonly<Record<string, string>> = {
  '[': 'an array or a subscript',
  '{': 'a value in braces',
  '?': 'a parameter',
  ':': 'a parameter or a label with a colon',
  '@': 'variables',
};

const OPERATORS = words(`-> ->> !~* ~~ ~~* !~~ !~~* ~~~ ** ^@ |/ ||/ @> <@ @@ && #> #>> #- ?| ?& @? <-> => ! &< &> -|-
  <<= >>= ~= ~<~ ~>~ ~<=~ ~>=~`);

/** The construct that a word spells with the word before or after it. */
export function phraseAt(
  earlier: Token | undefined,
  before: Token | undefined,
  token: Token,
  after: Token,
): string | undefined {
  if (before?.key === 'BY' && token.key === 'ALL') return `${earlier?.key} BY ALL`;
  return FEATURE_PAIRS[`${token.key} ${after.key}`];
}

/** The feature that the token at which parsing stopped belongs to, judged with its neighbours. */
export function featureAt(before: Token | undefined, token: Token, after: Token): string | undefined {
  if (token.type === 'beyond') return token.text;
  const pair = FEATURE_PAIRS[`${token.key} ${after.key}`] ?? FEATURE_PAIRS[`${before?.key} ${token.key}`];
  if (pair) return pair;
  if (token.type === 'symbol' && FEATURE_SYMBOLS[token.key]) return FEATURE_SYMBOLS[token.key];
  if (OPERATORS.has(token.key)) return `the operator ${token.key}`;
  if (FEATURE_WORDS.has(token.key)) return token.key;
  if (token.key === 'NOT' && FEATURE_WORDS.has(after.key)) return after.key;
  // An unreserved keyword has by now been taken for a name.
  const takenForName = before && FEATURE_WORDS.has(before.key) && before.key !== 'INTO';
  return takenForName && token.type !== 'end' ? before.key : undefined;
}
