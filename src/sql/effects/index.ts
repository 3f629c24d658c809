/**
 * What a statement may read, write or set. It is told from the tokens, so that it holds for SQL that the parser
 * cannot read, and no string or comment misleads it.
 */
import { isNameLike } from '../parse/names.ts';
import { RESERVED, words } from '../reserved.ts';
import type { Settings } from '../settings.ts';
import { isConfined } from './confinement.ts';
import { definitionEffects } from './definitions.ts';
import type { Effect, Effects } from './effect.ts';
import { configurationEffects, settingEffects } from './settings.ts';
import { Words } from './words.ts';

export type * from './effect.ts';

const QUERIES = words('SELECT WITH VALUES TABLE FROM SHOW EXPLAIN DESC DESCRIBE SUMMARIZE PIVOT UNPIVOT');
const DEFINITIONS = words('CREATE ALTER DROP');
const TRANSACTIONS = words('ABORT BEGIN COMMIT END RELEASE ROLLBACK SAVEPOINT START XA');
const ENDINGS = words('ABORT COMMIT END ROLLBACK');
const HARMLESS = words(`ANALYSE ANALYZE CHECK CHECKPOINT CHECKSUM CLOSE CLUSTER COMMENT DEALLOCATE DECLARE EXPORT FETCH
  FLUSH FORCE GRANT HELP INSTALL LISTEN MOVE NOTIFY OPTIMIZE REINDEX REPAIR REVOKE UNLISTEN`);
const BEFORE_TARGET = words(`ABORT DELAYED FAIL FROM HIGH_PRIORITY IGNORE INTO LOW_PRIORITY ONLY OR QUICK REPLACE
  ROLLBACK TABLE TEMP TEMPORARY UNLOGGED`);

export function effectsOf(sql: string, settings: Settings): Effects {
  const text = Words.of(sql, settings);
  const effects = [...effectsByVerb(text), ...configurationEffects(text)];
  const isQuery = QUERIES.has(verbOf(text)) && effects.every(({ does }) => does === 'setting');
  return { verb: verbOf(text), isQuery, defines: DEFINITIONS.has(text.key(0)), mentions: text.mentions(), effects };
}

function verbOf(text: Words): string {
  return text.tokens.find(({ key }) => key !== '(')?.key ?? '';
}

/** It runs the statements inside it. */
function wrapsStatement(text: Words): boolean {
  const start = `${text.key(0)} ${text.key(1)}`;
  if (start === 'BEGIN NOT' || start === 'SET STATEMENT') return true;
  const analyses = text.key(0) === 'ANALYZE' || (text.key(0) === 'EXPLAIN' && text.has('ANALYZE', 'ANALYSE'));
  return analyses && text.from(1).asBody().does !== 'reads';
}

function effectsByVerb(text: Words): Effect[] {
  const verb = verbOf(text);
  if (DEFINITIONS.has(verb)) return definitionEffects(text);
  if (wrapsStatement(text)) return [{ does: 'run', body: text.from(1).asBody() }];
  if (ENDINGS.has(verb) && !text.has('TO', 'CHAIN', 'PREPARED')) return [{ does: 'ending' }];
  if (TRANSACTIONS.has(verb)) return [{ does: 'transaction' }];
  if (HARMLESS.has(verb) || (verb === 'EXPLAIN' && !text.has('ANALYZE', 'ANALYSE'))) return [];
  const name = text.nameAt(1);
  switch (verb) {
    case 'SET':
    case 'RESET':
    case 'PRAGMA':
      return settingEffects(text);
    case 'USE':
      return [{ does: 'setting', setting: 'search_path' }];
    case 'PREPARE':
      return name && text.key(1) !== 'TRANSACTION'
        ? [{ does: 'routine', name, body: text.from(2).asBody() }]
        : [{ does: 'transaction' }];
    case 'CALL':
    case 'DO':
    case 'EXECUTE':
      return [{ does: 'run', body: text.from(1).asBody() }];
    case 'LOCK':
    case 'UNLOCK':
      return text.has('TABLES') ? [{ does: 'transaction' }] : [];
    case 'ATTACH':
    case 'LOAD':
      return text.has('INFILE') ? rowsOfAll(text) : [{ does: 'objects' }];
    case 'REFRESH':
      return rowsOfAll(text);
    case 'VACUUM':
      return [{ does: 'renumbering' }];
    case 'RENAME':
      return text.mentions().map((each) => ({ does: 'table', name: { text: each } }));
    default: {
      const writes = rowEffects(text);
      return writes.length > 0 || QUERIES.has(verb) ? writes : [{ does: 'anything' }];
    }
  }
}

function rowsOfAll(text: Words): Effect[] {
  return [{ does: 'run', body: { does: 'writes', mentions: text.mentions() } }];
}

function rowEffects(text: Words): Effect[] {
  const writers = text.writers();
  const into = text.find('INTO');
  if (writers.length === 0 && into >= 0 && text.key(into + 1) !== '@') {
    const name = text.nameAt(text.past(into + 1, BEFORE_TARGET));
    const created = text.from(into).has('TEMP', 'TEMPORARY') ? 'temporary' : 'lasting';
    return name ? [{ does: 'table', name, created, plain: true }] : [];
  }
  return writers.flatMap((at): Effect[] => {
    const verb = text.key(at);
    const { names, end } = text.namesAt(text.past(at + 1, BEFORE_TARGET));
    // With several tables, which of them is written depends on aliases.
    const head = verb === 'UPDATE' ? text.from(end, end + text.from(end).find('SET')) : undefined;
    const several = head?.has(',', 'JOIN') || (verb === 'DELETE' && (text.key(at + 1) !== 'FROM' || text.has('USING')));
    const unsure = names.length === 0 || several || (verb !== 'TRUNCATE' && names.length > 1);
    const targets = unsure ? text.mentions().map((each) => ({ text: each })) : names;
    return targets.map((name) => ({ does: 'rows', name }));
  });
}

/** The ways in which engines tell code from strings and comments. */
const LEXICONS: readonly Settings[] = [
  { 'extended-strings': 'accepted' },
  { 'backtick-names': 'accepted', 'square-bracket-names': 'accepted', 'block-comments': 'flat' },
  {
    'backtick-names': 'accepted',
    'backslash-in-string': 'escape',
    'double-quotes': 'string',
    'hash-comments': 'accepted',
    'dash-comments': 'before-space',
    'block-comments': 'flat-with-code',
  },
];

/** A reading that the dialect itself would refuse runs nothing. */
function readings(sql: string): Words[] {
  const lexicons = /[\\#$`[]|\/\*|--/.test(sql) ? LEXICONS : LEXICONS.slice(0, 1);
  // Engines disagree on whether a carriage return alone ends a comment.
  const texts = /\r(?!\n)/.test(sql) ? [sql, sql.replaceAll('\r', '\n')] : [sql];
  const all = texts.flatMap((each) => lexicons.map((settings) => Words.of(each, settings)));
  const sound = all.filter(({ tokens }) => tokens.every(({ type }) => type !== 'bad') && tokens[0]?.key !== '#');
  return sound.length > 0 ? sound : all;
}

const WRITING_CALLS = ['nextval', 'setval', 'set_config'];
const WRITING_TEXT =
  /\b(?:(?:insert|merge|replace)\s+into|delete\s+from|update\s[^;]{1,200}\sset)\s|\b(?:nextval|setval|set_config)\s*\(/i;

function isSeveral(text: Words): boolean {
  return text.tokens.some(({ key }, at) => key === ';' && at + 1 < text.tokens.length);
}

/** As in `dblink_exec('DELETE FROM t')`: a function may run the SQL that it is given. */
function passesWritingText({ tokens }: Words): boolean {
  const inCall: boolean[] = [];
  return tokens.some(({ key, type, text }, at) => {
    const before = tokens[at - 1];
    if (key === '(') inCall.push(before !== undefined && isNameLike(before) && !RESERVED.core.has(before.key));
    if (key === ')') inCall.pop();
    return type === 'string' && inCall.includes(true) && WRITING_TEXT.test(text);
  });
}

/** Unlike `writers`, this takes a word for a statement wherever it cannot be shown to be something else. */
function mayStartChange(text: Words, key: string, at: number): boolean {
  const before = text.key(at - 1);
  if (before === '.' || before === 'AS') return false;
  if (key === 'UPDATE') return before !== 'FOR' && before !== 'KEY';
  return key === 'DELETE' || key === 'INTO' || (['INSERT', 'REPLACE'].includes(key) && text.key(at + 1) !== '(');
}

function readsOnly(text: Words): boolean {
  const verb = verbOf(text);
  if (!QUERIES.has(verb) || isSeveral(text)) return false;
  const mentions = text.mentions();
  const runsAnother = /^(EXPLAIN|DESC)/.test(verb) && mentions.some((word) => /^analy[sz]e$/.test(word));
  const assigns = text.tokens.some(({ key }, at) => key === ':' && text.key(at + 1) === '=');
  const calls = text.counts() || mentions.some((word) => WRITING_CALLS.includes(word)) || passesWritingText(text);
  return !runsAnother && !assigns && !calls && text.positions((key, at) => mayStartChange(text, key, at)).length === 0;
}

/** True only for a statement that surely leaves the database as it was, whatever the dialect. */
export function onlyReads(sql: string): boolean {
  return readings(sql).every(readsOnly);
}

/**
 * True unless the statement is known to stay in the scratch database, whatever the dialect. On a server it could reach
 * the user's own data, so we never send it a second time.
 */
export function mayWriteElsewhere(sql: string): boolean {
  return !readings(sql).every((text) => !isSeveral(text) && isConfined(text, readsOnly(text)));
}
