/** Makes a dump into a plain script of the same dialect. */
import { terminated } from '../case.ts';
import { MYSQL_DUMP } from './dump-mysql.ts';
import { POSTGRES_DUMP } from './dump-postgres.ts';
import { SQLITE_DUMP } from './dump-sqlite.ts';
import { Restoration } from './restore.ts';

export interface Dump {
  /** `sqlite3`, `mysqldump` or `pg_dump`. */
  readonly tool: string;
  /** The id of the profile whose dialect the script is in. */
  readonly profile: string;
  readonly script: string;
  readonly notes: readonly string[];
}

/** Nothing if the text is not a dump. What was added after the dump's end is kept as it is. */
export function readDump(text: string): Dump | undefined {
  const signs = [SQLITE_DUMP, MYSQL_DUMP, POSTGRES_DUMP].map((tool) => ({ tool, at: text.search(tool.sign) }));
  const tool = signs.filter(({ at }) => at >= 0).sort((one, other) => one.at - other.at)[0]?.tool;
  if (!tool) return undefined;
  const ending = [...text.matchAll(tool.ending)].at(-1);
  const end = ending ? ending.index + ending[0].length : text.length;
  const notes = new Set([`This is a dump from ${tool.name}. Its settings, locks and owners were left out.`]);
  const restoration = new Restoration(notes);
  tool.read(text.slice(0, end), restoration, notes);
  const script = [...restoration.statements().map(terminated), text.slice(end).trim()].join('\n');
  return { tool: tool.name, profile: tool.profile, script, notes: [...notes] };
}
