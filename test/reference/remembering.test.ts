import { describe, expect, onTestFinished, test } from 'vitest';
import { times } from '../../src/fuzz/random.ts';
import { executeAll } from '../../src/reference/index.ts';
import type { Database, Prediction } from '../../src/reference/reference.ts';
import { isTable } from '../../src/sql/outcome.ts';
import { reference, settingsOf } from '../semantics/support.ts';

/** With a table that is long enough for rows from it to be remembered. */
function longTable(profile: string, ...more: string[]): Database {
  const database = reference.open(settingsOf(profile));
  onTestFinished(() => database.close());
  const rows = times(600, (at) => `(${at}, '${at % 2 ? 'a' : 'A'}')`);
  const script = ['CREATE TABLE t (k INTEGER, s VARCHAR(9))', `INSERT INTO t VALUES ${rows}`, ...more];
  for (const { prediction } of executeAll(database, script)) expect(prediction.outcome).toHaveProperty('rows');
  return database;
}

const cellOf = ({ outcome }: Prediction): string | undefined => (isTable(outcome) ? outcome.rows[0]?.[0]?.text : '');

describe('a query on a long table', () => {
  test.each([
    'SELECT s, COUNT(*) FROM t WHERE k > 5 GROUP BY s',
    'SELECT COUNT(*) FROM t x JOIN t y ON x.k = y.k + 1',
    'SELECT k FROM t WHERE 1 / (k - 300) > 0',
    'SELECT COUNT(*) FROM t WHERE RANDOM() < 2',
    'SELECT COUNT(*) FROM t WHERE k IN (SELECT k FROM t LIMIT 1)',
  ])('is predicted alike the second time, and at about the same work: %s', (sql) => {
    const { work, ...first } = longTable('postgres').evaluate({ sql });
    const { work: again, ...second } = longTable('postgres').evaluate({ sql });
    expect(second).toEqual(first);
    expect(again / work).toBeCloseTo(1, 0);
  });

  test('sees a single row that differs', () => {
    const source = { sql: 'SELECT COUNT(*) FROM t WHERE k >= 0' };
    const tables = [longTable('postgres'), longTable('postgres', 'UPDATE t SET k = -1 WHERE k = 300')];
    expect(tables.map((database) => cellOf(database.evaluate(source)))).toEqual(['600', '599']);
  });

  test('follows a choice that is consulted only for the rows', () => {
    const source = { sql: 'SELECT COUNT(*) FROM t WHERE k / (k - 300) IS NULL' };
    const database = longTable('postgres');
    const lenient = database.under({ ...database.settings, 'division-by-zero': 'null' });
    expect(cellOf(lenient.evaluate(source))).toBe('1');
    expect(database.evaluate(source).outcome).toMatchObject({ error: { kind: 'division-by-zero' } });
  });

  test('draws new numbers from a sequence', () => {
    const source = { sql: "SELECT COUNT(*) FROM t WHERE k < (SELECT NEXTVAL('n'))" };
    const database = longTable('postgres', 'CREATE SEQUENCE n');
    expect(times(3, () => cellOf(database.execute(source)))).toEqual(['1', '2', '3']);
  });
});
