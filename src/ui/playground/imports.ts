/** Puts what came from a file into the editors, and offers to undo that. */
import { guessDialect, readDump } from '../../formats/index.ts';
import type { Playground } from '../../formats/link.ts';
import { LIMITS, limitMessage } from '../../limits.ts';
import { sqlOf } from '../results/exports.ts';
import { profileById } from '../results/names.ts';
import { runner } from '../runtime/runner.ts';
import { OPENING } from '../state/examples.ts';
import { notices } from '../state/notices.ts';
import { workspace } from '../state/workspace.ts';
import { divided, tableNames } from './scripts.ts';

/** Several scripts, such as a schema and its queries, are opened as one. */
export function importScripts(texts: readonly string[], notes: readonly string[]): void {
  const dumps = texts.map(readDump);
  const script = texts.map((text, index) => dumps[index]?.script ?? text).join('\n');
  const dialect = dumps.find(Boolean)?.profile;
  const { setup, query } = divided(script, profileById(dialect ?? guessDialect(script))?.settings);
  const dumped = dumps.flatMap((dump) =>
    dump ? [`This is a dump from ${dump.tool}, so it is translated for each engine.`, ...dump.notes] : [],
  );
  const changes = setup ? { setup, query: query || queryFor(setup), dialect } : { query };
  apply(changes, [...notes, ...dumped].join(' '));
}

export function importTable(statements: readonly string[], note: string): void {
  const { setup } = workspace.playground;
  const added = statements.map((sql) => `${sql};`).join('\n');
  const kept = setup === OPENING.setup ? '' : sqlOf({ ...workspace.playground, query: '' }).trim();
  apply({ setup: kept ? `${kept}\n\n${added}` : added, query: queryFor(added) }, note);
}

/** The user's own query stays. */
function queryFor(setup: string): string {
  const { query } = workspace.playground;
  const [table] = tableNames(setup);
  const untouched = query.trim() === '' || query === OPENING.query || /^SELECT \* FROM [^;\n]+;$/.test(query);
  return table && untouched ? `SELECT * FROM ${table};` : query;
}

function apply(changes: Partial<Playground>, text: string): void {
  const { setup, query, dialect } = workspace.playground;
  if ((changes.setup ?? setup).length + (changes.query ?? query).length > LIMITS.scriptLength) {
    throw new RangeError(limitMessage('scriptLength'));
  }
  // A file is a stranger's input, as a link is.
  runner.forbidServers();
  runner.change({ ...changes, view: undefined });
  const { opened } = workspace;
  const undo = (): void => {
    notices.dismiss('file');
    if (workspace.opened === opened) runner.change({ setup, query, dialect });
  };
  notices.show('file', { text, action: { label: 'Undo', run: undo } });
}
