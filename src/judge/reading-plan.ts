/**
 * When to read the engine's tables. Reading one after each of a dump's thousands of INSERTs would take quadratic time,
 * so within a run of them a table is read while it is small, whenever it has doubled, and at the run's end.
 */
import type { Prediction, TablePlace } from '../reference/reference.ts';
import type { Effects } from '../sql/index.ts';

const SMALL_TABLE = 32;

/** A query of ours just before these would change what they report. */
const ABOUT_THE_LAST_STATEMENT = ['row_count', 'found_rows', 'warnings', 'warning_count', 'errors', 'error_count'];

function insertedTable(statement: Effects | undefined): string | undefined {
  const [effect, ...others] = statement?.effects ?? [];
  const inserts = statement?.verb === 'INSERT' && effect?.does === 'rows' && others.length === 0;
  return inserts ? effect.name.text.toLowerCase() : undefined;
}

function looksBack(statement: Effects | undefined): boolean {
  return statement?.mentions.some((word) => ABOUT_THE_LAST_STATEMENT.includes(word)) ?? false;
}

function isCertain({ outcome, freedoms, open, approximate, doubts, changes }: Prediction): boolean {
  const onlyAdds = changes.every(({ altered, removed }) => altered.length + removed.length === 0);
  return !('error' in outcome) && onlyAdds && freedoms.length === 0 && !open && !approximate && !doubts.answer;
}

export class ReadingPlan {
  /** By a table's name in lower case. */
  private readonly sizes = new Map<string, { readonly read: number; readonly addedSince: number }>();

  noteRead(name: string, rows: number): void {
    this.sizes.set(name.toLowerCase(), { read: rows, addedSince: 0 });
  }

  /** Of the stale tables. Some statements must come first in their transaction, and none of those needs a table. */
  before(statement: Effects, stale: readonly TablePlace[]): TablePlace[] {
    const { effects } = statement;
    const controls =
      !statement.isQuery && effects.every(({ does }) => ['transaction', 'ending', 'setting'].includes(does));
    if ((controls && effects.length > 0) || looksBack(statement)) return [];
    const filled = insertedTable(statement);
    return stale.filter(({ name }) => name.toLowerCase() !== filled || this.isDue(filled, 1));
  }

  /** Of the tables that the statement is predicted to write to. */
  after(statement: Effects, expected: Prediction, next: Effects | undefined): TablePlace[] {
    if (expected.changes.length === 0 || looksBack(next)) return [];
    const filled = insertedTable(statement);
    const runGoesOn = filled !== undefined && filled === insertedTable(next) && isCertain(expected);
    return expected.changes
      .filter(({ table, added }) => !runGoesOn || this.isDue(table.toLowerCase(), added.length))
      .map(({ place }) => place);
  }

  private isDue(name: string, added: number): boolean {
    const { read, addedSince } = this.sizes.get(name) ?? { read: 0, addedSince: 0 };
    this.sizes.set(name, { read, addedSince: addedSince + added });
    return read <= SMALL_TABLE || addedSince + added >= read;
  }
}
