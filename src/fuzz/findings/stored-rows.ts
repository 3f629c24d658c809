/** A change that is at fault for what it stores has nothing to show in its outcome, so its finding shows the table. */
import { sameAnswer } from '../../judge/index.ts';
import type { Reading } from '../../judge/stored-rows.ts';
import type { Database, PredictedChange } from '../../reference/reference.ts';
import { printName } from '../../sql/index.ts';
import { isTable, type Outcome } from '../../sql/outcome.ts';
import type { CheckResult, Written } from '../oracles.ts';

export interface Change {
  readonly statement: Written;
  readonly tables: readonly PredictedChange[];
  readonly readings: readonly Reading[];
  /** Holds the engine's rows after the change. */
  readonly engine: Database;
  /** As it was before the change, under the settings that the engine is held against. It is moved on. */
  readonly against: Database;
}

export function withStoredRows(checked: CheckResult, change: Change): CheckResult {
  const { verdict, actual, expected } = checked;
  if (verdict !== 'suspect' && verdict !== 'differs') return checked;
  if (!isTable(actual) || !isTable(expected) || !sameAnswer(actual, expected)) return checked;
  const { statement, tables, readings, engine, against } = change;
  against.execute(statement);
  for (const { place } of tables) {
    if (!place.address) continue;
    const table = printName(place.address, engine.settings);
    const rowsIn = (database: Database): Outcome => database.evaluate({ sql: `SELECT * FROM ${table}` }).outcome;
    const stored = readings.find((reading) => reading.place.id === place.id)?.table ?? rowsIn(engine);
    const wanted = rowsIn(against);
    if (!isTable(stored) || !isTable(wanted) || sameAnswer(stored, wanted)) continue;
    const reason = `${checked.reason} The rows shown are those that the last statement leaves in ${place.name}.`;
    return { ...checked, actual: stored, expected: wanted, table, reason };
  }
  return checked;
}
