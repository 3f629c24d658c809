/** What a statement that the parser could not read may do to the tables, judged by its first words. */
import type { Token } from './lexer.ts';
import { isNameLike } from './parse-names.ts';
import { words } from './reserved.ts';

const HARMLESS_VERBS =
  words(`ANALYSE ANALYZE CHECK CHECKPOINT CHECKSUM COMMENT DESC DESCRIBE FLUSH GRANT HELP LOCK OPTIMIZE PIVOT
  PRAGMA REINDEX RELEASE RESET REVOKE SAVEPOINT SET SHOW SUMMARIZE UNLOCK UNPIVOT VACUUM`);
const QUERY_VERBS = words('SELECT WITH VALUES FROM TABLE EXPLAIN (');
const CHANGING_WORDS = words('INSERT UPDATE DELETE MERGE INTO');
const HARMLESS_OBJECTS = words('DATABASE DOMAIN EXTENSION FUNCTION MACRO PROCEDURE ROLE SCHEMA SEQUENCE TYPE USER');
const TARGETING_VERBS = words('ALTER COPY CREATE DELETE DROP INSERT MERGE REPLACE TRUNCATE UPDATE');
const BEFORE_TARGET =
  words(`ABORT DELAYED EXISTS FAIL FROM GLOBAL HIGH_PRIORITY IF IGNORE INTO LOCAL LOW_PRIORITY MATERIALIZED NOT
  ONLY OR RECURSIVE REPLACE ROLLBACK TABLE TEMP TEMPORARY UNLOGGED VIEW VIRTUAL`);

/** The tables that the statement may create or change, or nothing where that cannot be told. */
export function affectedTables(tokens: readonly Token[]): string[] | undefined {
  const keys = tokens.map((token) => token.key);
  const [verb = '', object = ''] = keys;
  if (HARMLESS_VERBS.has(verb)) return [];
  if (QUERY_VERBS.has(verb)) {
    const changes = keys.some((key, at) => CHANGING_WORDS.has(key) && keys[at + 1] !== '(' && keys[at - 1] !== 'FOR');
    return changes ? undefined : [];
  }
  if (!TARGETING_VERBS.has(verb)) return undefined;
  if ((verb === 'CREATE' || verb === 'ALTER') && HARMLESS_OBJECTS.has(object)) return [];
  if (verb === 'CREATE' && (object === 'INDEX' || object === 'UNIQUE')) {
    return object === 'INDEX' ? [] : namesAfter(tokens, keys.indexOf('ON'));
  }
  const start = keys.findIndex((key, at) => at > 0 && !BEFORE_TARGET.has(key));
  const isDefinition = verb === 'CREATE' || verb === 'ALTER' || verb === 'DROP';
  if (isDefinition && !keys.slice(0, start).some((key) => key === 'TABLE' || key === 'VIEW')) return undefined;
  const reachesOthers = verb === 'ALTER' ? keys.includes('RENAME') : verb === 'UPDATE' && !onlyOneTarget(keys);
  return reachesOthers ? undefined : namesAfter(tokens, start - 1);
}

function onlyOneTarget(keys: readonly string[]): boolean {
  return !keys.slice(0, keys.indexOf('SET')).some((key) => key === ',' || key === 'JOIN');
}

/** The last part of each name in a list such as `a, public.b`. */
function namesAfter(tokens: readonly Token[], before: number): string[] | undefined {
  const names: string[] = [];
  for (let at = before + (tokens[before + 1]?.key === 'ONLY' ? 2 : 1); ; at += 2) {
    const token = tokens[at];
    if (!token || !(isNameLike(token) || token.type === 'string')) return undefined;
    const next = tokens[at + 1]?.key;
    if (next !== '.') names.push(token.text);
    if (next !== '.' && next !== ',') return names;
  }
}

const NEUTRAL_SETTINGS =
  words(`@ NAMES CHARACTER_SET_CLIENT CLIENT_ENCODING CLIENT_MIN_MESSAGES JOURNAL_MODE STATEMENT_TIMEOUT
  SYNCHRONOUS TABLE_INFO THREADS`);

/** The option of the session that the statement sets, where that may change what later statements mean. */
export function alteredSetting(tokens: readonly Token[]): string | undefined {
  if (tokens[0]?.key !== 'SET' && tokens[0]?.key !== 'PRAGMA') return undefined;
  const isSystemVariable = tokens[1]?.key === '@' && tokens[2]?.key === '@';
  const name = tokens
    .slice(isSystemVariable ? 3 : 1)
    .find(({ key }) => !['SESSION', 'LOCAL', 'GLOBAL', '.'].includes(key));
  return name && name.type !== 'end' && !NEUTRAL_SETTINGS.has(name.key) ? name.text.toLowerCase() : undefined;
}
