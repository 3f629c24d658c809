/** What a statement may change, judged from its words alone, since it need not be SQL that we can parse. */

/** Comments, other than those that MySQL executes, and strings whose end is the same in every dialect. */
const INERT = /--[^\n]*|\/\*(?!M?!)[\s\S]*?(?:\*\/|$)|'[^'\\]*'/g;
const QUERY = /^[\s(]*(?:select|values|with|from|table|show|describe)\b/i;
const WRITING_WORD = /\b(?:into|update|delete|nextval|setval|set_config)\b|:=/i;
const PLAIN_COMMAND =
  /^\s*(?:insert|update|delete|truncate|begin|start|commit|rollback|savepoint|release|analyze|lock|unlock|set(?![\s\S]*(?:global|persist|search_path|schema|password|role|statement\s))|(?:create|alter|drop)\s+(?:or\s+replace\s+|temp\w*\s+|unique\s+)?(?:table|view|index))\b/i;
const QUALIFIED_TARGET =
  /\b(?:into|insert|ignore|update|from|join|table|view|index|exists|truncate|only|to|analyze)\s+(?:\w+|"[^"]*"|`[^`]*`)\s*\./i;

/** True only for a statement that surely leaves the database as it was. */
export function onlyReads(sql: string): boolean {
  return QUERY.test(sql.replace(INERT, ' ')) && !WRITING_WORD.test(sql);
}

/** On a server, such a statement may reach the user's own data, so we never send it a second time. */
export function mayWriteElsewhere(sql: string): boolean {
  const text = sql.replace(INERT, ' ');
  return !onlyReads(sql) && (!PLAIN_COMMAND.test(text) || QUALIFIED_TARGET.test(text.replace(/distinct\s+from/gi, '')));
}
