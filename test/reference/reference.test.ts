import { describe, expect, test } from 'vitest';
import { referenceEngine } from '../../src/reference/index.ts';
import { predict, reference, settingsOf, texts } from '../semantics/support.ts';

const rows = (script, profile) => texts(predict(script, profile).outcome);

describe('values cross into and out of Prolog unchanged', () => {
  test.each(["'). halt. %", '"\\', 'ß😀\u0000é', 'null', 'true', '', 'x'.repeat(100_000)])(
    'text and names such as %.20s',
    (text) => {
      expect(rows(`SELECT '${text.replaceAll("'", "''")}'`)).toEqual([[text]]);
      const name = `n${text.slice(0, 100).replaceAll('\u0000', '')}`;
      const { outcome } = predict(`SELECT 1 AS "${name.replaceAll('"', '""')}"`);
      expect(outcome.columns[0].name).toBe(name);
    },
  );

  test('numbers keep their kind and every digit', () => {
    const { outcome } = predict("SELECT 9223372036854775807, -0.050, 2e0, TRUE, DATE '2024-02-29'");
    expect(outcome.rows[0].map(({ kind, text }) => `${kind} ${text}`)).toEqual([
      'integer 9223372036854775807',
      'decimal -0.050',
      'float 2.0',
      'boolean true',
      'date 2024-02-29',
    ]);
  });
});

test.each([
  ['SELECT a, nope FROM t', 'name', 'nope'],
  ['SELECT a FROM nowhere', 'name', 'nowhere'],
  ['SELECT a, COUNT(*) FROM t', 'grouping', 'a'],
  ['SELECT 1 + (a = 1) FROM t', 'type', '1 + (a = 1)'],
  ['SELECT 2 + 1 / 0', 'division-by-zero', '1 / 0'],
])('%s is a %s error at %s, even on an empty table', (sql, kind, place) => {
  const { error } = predict(['CREATE TABLE t (a INTEGER)', sql]).outcome;
  expect([error.kind, sql.slice(error.span.from, error.span.to)]).toEqual([kind, place]);
});

test.each([
  [
    'an endless recursion',
    'WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n FROM c) SELECT * FROM c',
    '20,000 rounds',
  ],
  [
    'a huge product',
    `WITH d AS (VALUES ${'(1),'.repeat(9)}(1)) SELECT COUNT(*) FROM d a, d b, d c, d e, d f, d g, d h`,
    '250,000 rows',
  ],
  ['a huge string', "SELECT REPEAT('ab', 2000000000)", '1,000,000'],
])('%s is unsupported, and names the limit', (_, sql, limit) => {
  expect(predict(sql).outcome.unsupported).toContain(limit);
});

test('a statement that fails changes nothing', () => {
  expect(
    rows('CREATE TABLE t (a INTEGER UNIQUE); INSERT INTO t VALUES (1); INSERT INTO t VALUES (2), (1); SELECT a FROM t'),
  ).toEqual([['1']]);
});

test('a statement beyond the reference spoils its table alone, until that is dropped', () => {
  const setup = 'CREATE TABLE t (a INTEGER); CREATE TABLE u (a INTEGER); INSERT INTO t VALUES (SOUNDEX(1));';
  expect(rows(`${setup} SELECT * FROM t`).unsupported).toContain('rows of t are unknown');
  expect(rows(`${setup} SELECT * FROM u`)).toEqual([]);
  expect(rows(`${setup} DROP TABLE t; CREATE TABLE t (a INTEGER); SELECT * FROM t`)).toEqual([]);
});

test('two databases do not see each other, and a reset one is empty', async () => {
  const [one, other] = [referenceEngine(reference, 'mysql'), referenceEngine(reference, 'mysql')];
  await one.run(['CREATE TABLE t (a INTEGER)']);
  const seen = async (engine) => 'rows' in (await engine.run(['SELECT * FROM t']))[0];
  expect([await seen(one), await seen(other), await one.reset().then(() => seen(one))]).toEqual([true, false, false]);
  expect(one.info).toMatchObject({ name: 'reference:mysql', prediction: true, version: 'prediction' });
});

test('an unknown option is refused by name', () => {
  expect(() => reference.open({ ...settingsOf('standard'), 'null-ordering': 'sideways' })).toThrow(
    'null-ordering has no option "sideways"',
  );
});

test('a rule counts as fired only when its clause runs', () => {
  expect(predict('CREATE TABLE t (a INTEGER); SELECT a FROM t WHERE a = 1').rules).not.toContain('equal');
  expect(predict('SELECT 1 = 1').rules).toContain('equal');
});

describe('the database is a value', () => {
  const opened = (script) => {
    const database = reference.open(settingsOf('standard'));
    for (const sql of script) database.execute({ sql });
    return database;
  };
  const keys = (database) => texts(database.evaluate({ sql: 'SELECT k FROM t' }).outcome).flat();
  const SETUP = ['CREATE TABLE t (k INTEGER PRIMARY KEY)', 'INSERT INTO t VALUES (1)'];

  test('two states that grow from one do not see each other, keys included', () => {
    const one = opened(SETUP);
    const other = one.snapshot();
    one.execute({ sql: 'INSERT INTO t VALUES (2)' });
    other.execute({ sql: 'INSERT INTO t VALUES (3)' });
    other.execute({ sql: 'INSERT INTO t VALUES (2)' });
    expect([keys(one), keys(other)]).toEqual([
      ['1', '2'],
      ['1', '3', '2'],
    ]);
    other.restore(one);
    one.close();
    expect(keys(other)).toEqual(['1', '2']);
    other.close();
  });

  test('a state outlasts the collection of those that are no longer held', () => {
    const held = opened(SETUP);
    const many = `INSERT INTO t VALUES ${Array.from({ length: 3000 }, (_, k) => `(${k + 2})`)}`;
    for (let round = 0; round < 12; round++) opened([...SETUP, many]).close();
    expect(held.evaluate({ sql: SETUP[1] }).outcome.error.kind).toBe('constraint');
    expect(keys(held)).toEqual(['1']);
    held.close();
  });
});
