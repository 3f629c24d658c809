/** `--table` and `--type`. */
import { type CsvTable, csvNotes, readCsv, tableNameFor, withColumnType } from '../../formats/index.ts';
import { UsageError } from '../usage-error.ts';
import { aboutFile, noteAbout, readBytes } from './input.ts';

export interface LoadedTable {
  readonly name: string;
  readonly file: string;
  readonly table: CsvTable;
}

export async function loadTables(tables: readonly string[], types: readonly string[]): Promise<LoadedTable[]> {
  const loaded: LoadedTable[] = [];
  const unused = new Set(types);
  for (const given of tables) {
    const [, named, file = given] = /^([^=]+)=(.+)$/s.exec(given) ?? [];
    const name = named ?? tableNameFor(file);
    if (loaded.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
      throw new UsageError(`Two tables are named "${name}".`);
    }
    const bytes = await readBytes(file);
    let table = aboutFile(file, () => readCsv(bytes));
    for (const change of types) {
      const [, column, type] =
        (change.startsWith(`${name}.`) && /^(.+)=(.+)$/s.exec(change.slice(name.length + 1))) || [];
      if (!column || !type) continue;
      table = aboutFile(file, () => withColumnType(table, column, type));
      unused.delete(change);
    }
    noteAbout(file, csvNotes(table));
    loaded.push({ name, file, table });
  }
  for (const change of unused)
    throw new UsageError(`--type ${change} is not TABLE.COLUMN=TYPE for a table given with --table.`);
  return loaded;
}
