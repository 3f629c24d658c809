/** A whole statement, by its first words. */

import { words } from '../reserved.ts';
import type { Statement } from '../tree.ts';
import { parseAlter } from './alter.ts';
import { parseRowChange, startsRowChange } from './change.ts';
import type { Cursor } from './cursor.ts';
import { parseCreate, parseDrop } from './definition.ts';
import { parseQueryAfter, parseWith, startsQuery } from './query.ts';
import { parseSessionStatement } from './session.ts';

const OTHER_VERBS = words(`ANALYSE ANALYZE ATTACH CALL CHECK CHECKPOINT CHECKSUM CLOSE CLUSTER COMMENT COPY
  DEALLOCATE DECLARE DESC DESCRIBE DETACH DISCARD DO EXECUTE EXPLAIN EXPORT FETCH FLUSH FORCE GRANT HANDLER HELP IMPORT INSTALL
  KILL LISTEN LOAD LOCK MOVE NOTIFY OPTIMIZE PIVOT PREPARE REASSIGN REFRESH REINDEX RENAME REPAIR
  REVOKE SHOW SIGNAL SUMMARIZE UNLISTEN UNLOCK UNPIVOT VACUUM XA`);

export function parseWholeStatement(cursor: Cursor): Statement {
  const { from } = cursor.token;
  const statement = parseByVerb(cursor);
  const span = cursor.since(from);
  while (cursor.take(';'));
  if (cursor.token.type !== 'end') cursor.expected('the end of the statement');
  return { ...statement, span };
}

function parseByVerb(cursor: Cursor): Statement {
  const { from, key } = cursor.token;
  const common = parseWith(cursor);
  if (startsRowChange(cursor)) return parseRowChange(cursor, common);
  if (common.with || key === '(' || key === 'VALUES' || startsQuery(cursor, 0))
    return parseQueryAfter(cursor, common, from);
  if (OTHER_VERBS.has(key)) cursor.unsupported(`${key} statements`);
  if (cursor.take('CREATE')) return parseCreate(cursor);
  if (cursor.take('ALTER')) return parseAlter(cursor);
  if (cursor.take('DROP')) return parseDrop(cursor);
  return parseSessionStatement(cursor) ?? cursor.expected('a statement such as SELECT or CREATE TABLE');
}
