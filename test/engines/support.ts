import type { Engine } from '../../src/engines/index.ts';
import { isTable, type Outcome, type Table } from '../../src/sql/outcome.ts';

export async function tableOf(engine: Engine, sql: string): Promise<Table> {
  const [outcome] = await engine.run([sql]);
  if (outcome && isTable(outcome)) return outcome;
  throw new Error(`${sql} gave ${JSON.stringify(outcome)}`);
}

/** The first row, each value as `kind text`. */
export async function firstRow(engine: Engine, sql: string): Promise<(string | null)[] | undefined> {
  return (await tableOf(engine, sql)).rows[0]?.map((value) => value && `${value.kind} ${value.text}`);
}

/** An error's kind, or the rows' text. */
export function brief(outcome: Outcome): unknown {
  if (isTable(outcome)) return outcome.rows.map((row) => row.map((value) => value?.text ?? null));
  return 'error' in outcome ? outcome.error.kind : outcome;
}

export async function briefly(engine: Engine, ...statements: string[]): Promise<unknown[]> {
  return (await engine.run(statements)).map(brief);
}
