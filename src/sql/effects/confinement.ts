/**
 * Which statements are known to stay in a scratch database. That is so only while all before them did, since then
 * every unqualified name is the script's own or built in.
 */
import { words } from '../reserved.ts';
import { hasDots, qualifiesOnlyColumns } from './qualifiers.ts';
import type { Words } from './words.ts';

const CHANGES = words('INSERT REPLACE UPDATE DELETE');
const TABLE_COMMANDS = words('TRUNCATE ANALYZE LOCK UNLOCK SAVEPOINT RELEASE');
const BEFORE_OBJECT = words('OR REPLACE TEMP TEMPORARY UNIQUE');
/** Other engines keep their rows in another table, server or file. */
const OWN_STORAGE = /^(innodb|myisam|aria|memory)$/i;
const SESSION_SCOPE = words('SESSION LOCAL @');
const SESSION_COMMANDS = words('NAMES TIME TRANSACTION CONSTRAINTS');
const WIDE_SETTING = /global|persist|search_path|schema|password|role|engine|^statement$/;
/** PostgreSQL's catalog is in reach without its name. */
const CATALOG_NAME = /^pg_(?!sleep$|typeof$)/;
/** Built-in functions that set the search path, keep large objects, or run SQL or an operator that they are given. */
const REACHING_CALL = /^(set_config|lo_\w+|lowrite|\w+_to_xml\w*|ts_stat|ts_rewrite|dblink\w*|spider_\w+|operator)$/i;

function setsSession(text: Words): boolean {
  const at = text.past(1, SESSION_SCOPE);
  const assigns = SESSION_COMMANDS.has(text.key(at)) || ['=', ':', 'TO'].includes(text.key(at + 1));
  return assigns && !text.mentions().some((word) => WIDE_SETTING.test(word));
}

function keepsOwnRows(text: Words): boolean {
  let depth = 0;
  return text.tokens.every(({ key }, at) => {
    depth += Number(key === '(') - Number(key === ')');
    const next = text.key(at + 1);
    if (key === 'DIRECTORY') return !['DATA', 'INDEX'].includes(text.key(at - 1));
    if (key !== 'ENGINE' || (depth > 0 && next !== '=')) return true;
    return OWN_STORAGE.test(text.tokens[at + (next === '=' ? 2 : 1)]?.text ?? '');
  });
}

function isLocalDefinition(text: Words): boolean {
  const object = text.key(text.past(1, BEFORE_OBJECT));
  if (text.has('SCHEMA')) return false;
  return object === 'VIEW' || object === 'INDEX' || (object === 'TABLE' && keepsOwnRows(text));
}

function isLocalKind(text: Words): boolean {
  const verb = text.key(0);
  switch (verb) {
    case 'SET':
      return setsSession(text);
    case 'START':
      return text.key(1) === 'TRANSACTION';
    case 'BEGIN':
    case 'COMMIT':
    case 'ROLLBACK':
      return !text.has('ATOMIC', 'PREPARED');
    case 'CREATE':
    case 'ALTER':
    case 'DROP':
      return isLocalDefinition(text);
    default:
      return CHANGES.has(verb) || TABLE_COMMANDS.has(verb);
  }
}

function callsStayInside(text: Words): boolean {
  return text.tokens.every((token, at) => {
    if (text.key(at + 1) !== '(') return true;
    if (!/^(nextval|setval)$/i.test(token.text)) return !REACHING_CALL.test(token.text);
    // The sequence must be spelled out, not computed or given by its number.
    return /^[a-z_]\w*$/i.test(text.tokens[at + 2]?.text ?? '') && [')', ','].includes(text.key(at + 3));
  });
}

/** For one statement. Even a query can write, through another schema's function or view. */
export function isConfined(text: Words, onlyReads: boolean): boolean {
  if (!onlyReads && !isLocalKind(text)) return false;
  if (text.tokens.some(({ type }) => type === 'bad') || !callsStayInside(text)) return false;
  if (text.mentions().some((word) => CATALOG_NAME.test(word))) return false;
  const hasColumns = onlyReads || CHANGES.has(text.key(0)) || text.key(0) === 'CREATE';
  return !hasDots(text) || (hasColumns && qualifiesOnlyColumns(text));
}
