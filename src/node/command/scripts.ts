/** From a file's text to the statements that one engine gets. */
import { findPasteProblems, guessDialect, readDump, tableToSql, translateScript } from '../../formats/index.ts';
import type { Catalog, Profile } from '../../reference/catalog.ts';
import { splitScript } from '../../sql/index.ts';
import { aboutFile, noteAbout, readText } from './input.ts';
import type { LoadedTable } from './tables.ts';
import { profileNamed } from './workbench.ts';

export interface Script {
  readonly file: string;
  readonly text: string;
  /** To translate from. Without one, each engine gets the text as it is. */
  readonly dialect?: Profile;
}

export interface Step {
  /** As sent. */
  readonly sql: string;
  /** As written. */
  readonly source: string;
  /** Where in the script; absent for a statement that loads a table. */
  readonly from?: number;
  readonly notes: readonly string[];
}

export async function readScript(file: string, catalog: Catalog, dialectFlag: string | undefined): Promise<Script> {
  const written = await readText(file);
  const dump = aboutFile(file, () => readDump(written));
  const text = dump?.script ?? written;
  noteAbout(file, dump?.notes ?? []);
  const paste = dump ? undefined : findPasteProblems(text);
  if (paste) noteAbout(file, [paste.message]);
  if (dialectFlag === 'none') return { file, text };
  const id = dialectFlag === 'auto' ? (dump?.profile ?? guessDialect(text)) : (dialectFlag ?? dump?.profile);
  return { file, text, dialect: id === undefined ? undefined : profileNamed(catalog, id) };
}

export function tableSteps(tables: readonly LoadedTable[], { settings }: Profile): Step[] {
  return tables
    .flatMap(({ name, table }) => tableToSql(name, table, settings))
    .map((sql) => ({ sql, source: sql, notes: [] }));
}

export function scriptSteps({ file, text, dialect }: Script, profile: Profile): Step[] {
  if (!dialect || dialect.id === profile.id) {
    return splitScript(text, profile.settings).map(({ sql, from }) => ({ sql, source: sql, from, notes: [] }));
  }
  return translateScript(text, dialect, profile).flatMap(({ from, source, statements, notes }) => {
    if (statements.length === 0) noteAbout(`${file}, for ${profile.title}`, notes);
    return statements.map((sql) => ({ sql, source, from, notes }));
  });
}
