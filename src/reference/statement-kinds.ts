/** What can be told of a statement from its words alone, where the parser may not take it. */
import { tokensOf } from '../sql/index.ts';
import type { Settings } from '../sql/settings.ts';

const QUERY_WORDS = ['SELECT', 'WITH', 'VALUES', 'TABLE', 'FROM', 'SHOW', 'EXPLAIN', 'DESCRIBE', 'PIVOT', 'UNPIVOT'];
const ROW_CHANGE_WORDS = ['INSERT', 'UPDATE', 'DELETE', 'REPLACE', 'MERGE', 'COPY', 'TRUNCATE'];

function kindOf(sql: string, settings: Settings): 'query' | 'rows' | 'other' {
  const keys = tokensOf(sql, settings).map((token) => token.key);
  const first = keys.find((key) => key !== '(') ?? '';
  if (ROW_CHANGE_WORDS.includes(first)) return 'rows';
  if (!QUERY_WORDS.includes(first)) return 'other';
  // INSERT and REPLACE are functions too.
  const writes = keys.some((key, i) => ROW_CHANGE_WORDS.includes(key) && keys[i + 1] !== '(' && keys[i - 1] !== 'FOR');
  if (writes && first === 'WITH') return 'rows';
  return first === 'SELECT' && keys.includes('INTO') ? 'other' : 'query';
}

export function looksLikeQuery(sql: string, settings: Settings): boolean {
  return kindOf(sql, settings) === 'query';
}

/** It leaves every table's definition as it is. */
export function changesRowsOnly(sql: string, settings: Settings): boolean {
  return kindOf(sql, settings) === 'rows';
}
