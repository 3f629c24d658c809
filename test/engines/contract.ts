/** What every engine must do, wherever it runs. */
import { beforeEach, expect, test } from 'vitest';
import type { Engine } from '../../src/engines/index.ts';
import { LIMITS } from '../../src/limits.ts';
import { DONE, ERROR_CLASSES, type ErrorKind } from '../../src/sql/outcome.ts';
import { briefly, firstRow, tableOf } from './support.ts';

export const DIGITS = [
  'CREATE TABLE d (n INTEGER)',
  'INSERT INTO d VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)',
];

export function crossJoin(tables: number): string {
  return Array.from({ length: tables }, (_, at) => `d d${at}`).join(', ');
}

/** Runs for hours, in little memory. */
export const ENDLESS = `SELECT SUM(${Array.from({ length: 12 }, (_, at) => `d${at}.n`).join(' + ')}) FROM ${crossJoin(12)}`;

export function testContract(engine: () => Engine): void {
  beforeEach(() => engine().reset());

  test('a statement that is not a query gives no columns, and a failure does not stop the rest', async () => {
    const outcomes = await engine().run([
      'CREATE TABLE t (a INTEGER)',
      'SELEC',
      'INSERT INTO t VALUES (1)',
      'SELECT a FROM t',
    ]);
    expect(outcomes).toMatchObject([
      DONE,
      { error: { kind: 'syntax' } },
      DONE,
      { rows: [[{ kind: 'integer', text: '1' }]] },
    ]);
  });

  test('an empty result keeps its columns', async () => {
    await engine().run(DIGITS);
    expect(await tableOf(engine(), 'SELECT n, n AS m FROM d WHERE n < 0')).toMatchObject({
      columns: [{ name: 'n' }, { name: 'm' }],
      rows: [],
    });
  });

  test('columns of the same name keep their own values and types', async () => {
    expect(await firstRow(engine(), "SELECT 1 AS a, 'x' AS a, NULL AS a")).toEqual(['integer 1', 'text x', null]);
  });

  test('large integers keep every digit', async () => {
    expect(await firstRow(engine(), 'SELECT 9223372036854775807, -9007199254740993')).toEqual([
      'integer 9223372036854775807',
      'integer -9007199254740993',
    ]);
  });

  test('text comes back as it went in', async () => {
    const texts = ['', 'NULL', ' é😀? $1 ', 'a\nb', '\uFEFFa'];
    expect(await briefly(engine(), `SELECT ${texts.map((text) => `'${text}'`).join(', ')}`)).toEqual([[texts]]);
  });

  test('a reset removes tables and views, even in an open transaction', async () => {
    const script = [
      'CREATE TABLE t (a INTEGER)',
      'CREATE VIEW v AS SELECT 1 AS a',
      'CREATE TEMPORARY TABLE u (a INTEGER)',
      'BEGIN',
    ];
    expect(await briefly(engine(), ...script)).toEqual([[], [], [], []]);
    await engine().reset();
    expect(await briefly(engine(), 'SELECT * FROM t', 'SELECT * FROM v', 'SELECT * FROM u')).toEqual([
      'name',
      'name',
      'name',
    ]);
  });

  test('errors fall into their classes', async () => {
    await engine().run(['CREATE TABLE t (a INTEGER NOT NULL UNIQUE CHECK (a > 0))', 'INSERT INTO t VALUES (1)']);
    const classes = {
      'SELECT nothing_here FROM t': 'rejected',
      'SELECT a FROM t WHERE SUM(a) > 1': 'rejected',
      'SELECT 1 UNION SELECT 1, 2': 'rejected',
      'SELECT no_such_function(1)': 'rejected',
      'SELECT ABS(-9223372036854775807 - a) FROM t': 'data',
      'INSERT INTO t VALUES (1)': 'constraint',
      'INSERT INTO t VALUES (NULL)': 'constraint',
      'INSERT INTO t VALUES (-1)': 'constraint',
    };
    const kinds = await briefly(engine(), ...Object.keys(classes));
    expect(kinds.map((kind) => ERROR_CLASSES[kind as ErrorKind])).toEqual(Object.values(classes));
  });

  test('a statement that does not fit the state of the transaction is an error of its own kind', async () => {
    const { profile } = engine().info;
    const misfits = {
      sqlite: [['COMMIT'], ['ROLLBACK'], ['BEGIN', 'BEGIN'], ['BEGIN', 'VACUUM'], ['BEGIN', 'RELEASE SAVEPOINT s']],
      duckdb: [['COMMIT'], ['ROLLBACK'], ['BEGIN', 'BEGIN'], ['BEGIN', "SELECT 'x'::INTEGER", 'SELECT 1']],
      postgres: [
        ['SAVEPOINT s'],
        ['BEGIN', 'VACUUM'],
        ['BEGIN', 'RELEASE SAVEPOINT s'],
        ['BEGIN', 'SELECT 1 / 0', 'SELECT 1'],
        ['START TRANSACTION READ ONLY', 'CREATE TABLE t (a INTEGER)'],
      ],
      mariadb: [
        ['BEGIN', 'RELEASE SAVEPOINT s'],
        ['BEGIN', 'ROLLBACK TO s'],
        ['BEGIN', 'SET TRANSACTION READ ONLY'],
        ['CREATE TABLE t (a INTEGER)', 'START TRANSACTION READ ONLY', 'INSERT INTO t VALUES (1)'],
      ],
    }[profile === 'mysql' ? 'mariadb' : profile];
    expect(misfits).toBeDefined();
    for (const script of misfits ?? []) {
      await engine().reset();
      expect((await briefly(engine(), ...script)).at(-1), script.join('; ')).toBe('transaction');
    }
  });

  test('a result is kept whatever its column is called and its strings say', async () => {
    const queries = ['Count', 'Success'].map((name) => `SELECT COUNT(*) AS ${name} FROM d WHERE 'delete from d' <> ''`);
    expect(await briefly(engine(), ...DIGITS, ...queries)).toEqual([[], [], [['10']], [['10']]]);
  });

  test('a result of too many rows is refused by name, and the next query works', async () => {
    await engine().run(DIGITS);
    const outcomes = await engine().run([`SELECT d0.n FROM ${crossJoin(6)}`, 'SELECT COUNT(*) FROM d']);
    expect(outcomes).toMatchObject([
      { error: { kind: 'limit', message: expect.stringContaining(LIMITS.resultRows.toLocaleString('en')) } },
      { rows: [[{ text: '10' }]] },
    ]);
  });

  test('a result of too much text is refused', async () => {
    await engine().run(DIGITS);
    const long = 'x'.repeat(LIMITS.resultCharacters / 5000);
    expect(await briefly(engine(), `SELECT '${long}' FROM ${crossJoin(4)}`)).toEqual(['limit']);
  });
}
