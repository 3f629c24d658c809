import { afterAll, describe, expect, test } from 'vitest';
import type { Engine } from '../../src/engines/index.ts';
import { Random, times } from '../../src/fuzz/random.ts';
import { predictScript, runScript, type StatementReport } from '../../src/judge/index.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { referenceEngine } from '../../src/reference/index.ts';
import { readLiteralInsert } from '../../src/sql/index.ts';
import { isTable, type Outcome } from '../../src/sql/outcome.ts';
import { reference, settingsOf } from '../semantics/support.ts';

const SEED = Number(process.env.LOADING_SEED ?? 1);
const CASES = Number(process.env.LOADING_CASES ?? 6);

const [sqlite, postgres] = (await Promise.all(
  ['sqlite', 'postgres'].map((name) => openEmbedded(name as 'sqlite', { sameThread: true })),
)) as [Engine, Engine];
afterAll(() => Promise.all([sqlite.close(), postgres.close()]));

const run = (engine: Engine, script: readonly string[]): Promise<StatementReport[]> =>
  runScript({ reference, engine, script, baseline: settingsOf('standard') });

/** INSERTs that do not begin alike are evaluated one by one, by the rules alone. */
const oneByOne = (script: readonly string[]): string[] =>
  script.map((sql, at) => (at % 2 ? sql.replace(/^INSERT/, 'insert') : sql));

const inserts = (table: string, count: number, row: (at: number) => string): string[] =>
  times(count, (at) => `INSERT INTO ${table} VALUES (${row(at)})`);

/** Positions of the statements that do not conform, with their verdicts and choices. */
const remarks = (reports: readonly StatementReport[]): string[] =>
  reports.flatMap(({ judgement: { verdict, choices } }, at) =>
    verdict === 'conforms' ? [] : [at, verdict, ...choices].join(' '),
  );

function watched(engine: Engine, rewrite = (sql: string): string => sql): Engine & { rowsRead: number } {
  const wrapper = {
    ...engine,
    rowsRead: 0,
    async run(statements: readonly string[]) {
      const outcomes = await engine.run(statements.map(rewrite));
      for (const outcome of outcomes) wrapper.rowsRead += isTable(outcome) ? outcome.rows.length : 0;
      return outcomes;
    },
  };
  return wrapper;
}

type Maker = (random: Random) => string | number;

const whole: Maker = (random) => random.between(-50, 120);
const fraction: Maker = (random) => (random.between(-900, 9000) / 100).toFixed(random.between(1, 2));
const word: Maker = (random) => `'${random.pick(['ab', 'Ab', 'é', 'abc', '', '12', "o''k"])}'`;
const day: Maker = (random) => `'2024-0${random.between(1, 9)}-1${random.between(0, 9)}'`;

const COLUMNS: readonly (readonly [type: string, usual: Maker])[] = [
  ['INTEGER', whole],
  ['SMALLINT NOT NULL', whole],
  ['BIGINT', (random) => 1_700_000_000_000 + random.between(0, 99)],
  ['INTEGER CHECK (# < 119)', whole],
  ['INTEGER REFERENCES p (k)', (random) => random.between(1, 3)],
  ['DECIMAL(6,2)', fraction],
  ['DECIMAL(6,1)', fraction],
  ['NUMERIC(9,3)', whole],
  ['DOUBLE PRECISION', fraction],
  ['REAL', fraction],
  ['VARCHAR(3)', word],
  ['CHAR(3)', word],
  ['TEXT', word],
  ['TEXT COLLATE NOCASE UNIQUE', (random) => `'${random.pick([...'aA'])}${random.between(0, 200)}'`],
  ["ENUM('ab', 'abc', '12')", (random) => random.pick(["'ab'", "'abc'", "'12'"])],
  ['VARCHAR(9) UNIQUE', (random) => `'${random.pick([...'aA'])}${random.between(0, 400)}'`],
  ['DATE', day],
  ['TIMESTAMP', (random) => `${String(day(random)).slice(0, -1)} 10:0${random.between(0, 9)}:00'`],
  ['BOOLEAN', (random) => random.pick(['TRUE', 'FALSE'])],
];
const ODD = [
  'NULL',
  "'x'",
  "'7'",
  "'too long'",
  "'a '",
  '40000',
  '1.255',
  '1e2',
  '-0.0',
  '9',
  'DEFAULT',
  '1 + 1',
  "'😀'",
];

function someLoad(random: Random): string[] {
  const columns = random.sample(COLUMNS, random.between(1, 4));
  const oddness = random.pick([0, 0.01, 0.04]);
  const cell = (usual: Maker) => (random.chance(oddness) ? random.pick(ODD) : usual(random));
  const width = random.pick([1, 1, 4]);
  const row = (at: number): string => `(${[cell(() => at + 1), ...columns.map(([, usual]) => cell(usual))]})`;
  return [
    'CREATE TABLE p (k INTEGER PRIMARY KEY)',
    'INSERT INTO p VALUES (1), (2), (3)',
    `CREATE TABLE t (k INTEGER PRIMARY KEY, ${columns.map(([type], at) => `c${at} ${type.replace('#', `c${at}`)}`)})`,
    ...times(64 / width, (at) => `INSERT INTO t VALUES ${times(width, (rank) => row(at * width + rank))}`),
    'SELECT * FROM t',
  ];
}

const ending = (outcome: Outcome): unknown =>
  'error' in outcome ? outcome.error.kind : isTable(outcome) && outcome.rows;

function gist({ actual, judgement: { verdict, choices, baseline, changes } }: StatementReport): unknown {
  return [
    verdict,
    choices,
    ending(actual),
    ending(baseline),
    changes?.expected,
    changes?.baseline.map(({ added }) => added),
  ];
}

describe('a run of INSERTs', () => {
  test.each(['sqlite', 'duckdb', 'postgres', 'mariadb'])(
    'gets the verdicts and rows of the rules under %s',
    async (id) => {
      const engine = id === 'sqlite' ? sqlite : referenceEngine(reference, id);
      const random = new Random(SEED, id.length + id.charCodeAt(0));
      for (let count = 0; count < CASES; count++) {
        const script = someLoad(random);
        const [together, apart] = [await run(engine, script), await run(engine, oneByOne(script))];
        for (const [at, report] of together.entries())
          expect(gist(report), `${script[2]}; ${report.sql}`).toEqual(gist(apart[at] as StatementReport));
      }
    },
  );

  test('takes far less work than its statements one by one', () => {
    const script = [
      'CREATE TABLE t (k INTEGER PRIMARY KEY, name VARCHAR(20), price DECIMAL(6,2))',
      ...inserts('t', 300, (at) => `${at}, 'name ${at}', ${at}.50`),
    ];
    for (const id of ['sqlite', 'postgres']) {
      const settings = settingsOf(id);
      const database = reference.open(settings);
      database.execute({ sql: script[0] as string });
      const one = database.evaluate({ sql: script[1] as string }).work;
      const load = database.load(script.slice(1).flatMap((sql) => readLiteralInsert(sql, settings) ?? []));
      database.close();
      expect(load).toMatchObject({ faults: [], change: { added: { length: 300 } } });
      expect(typeof load === 'object' && load.work).toBeLessThan(20 * one);
    }
  });

  test('differs in just the statements that the baseline treats otherwise', async () => {
    const script = [
      'CREATE TABLE p (k INTEGER PRIMARY KEY)',
      'INSERT INTO p VALUES (1)',
      'CREATE TABLE c (k INTEGER REFERENCES p (k), s VARCHAR(3))',
      ...inserts('c', 500, (at) => `${at === 200 || at === 400 ? 2 : 1}, '${at === 300 ? 'long' : 'ok'}'`),
    ];
    expect(remarks(await run(sqlite, script))).toEqual([
      '203 differs foreign-keys',
      '303 differs column-typing',
      '403 differs foreign-keys',
    ]);
  });

  test('that takes several batches keeps each row with its statement', async () => {
    const row = (at: number): string =>
      `(${at}, ${(at % 1500) + 1}.25, '2024-01-1${at % 10}', ${at % 7 ? `'${at === 14_321 ? 'long' : at % 99}'` : 'NULL'})`;
    const reports = await run(sqlite, [
      'CREATE TABLE t (k INTEGER PRIMARY KEY, price DECIMAL(6,2), due DATE, s VARCHAR(3))',
      ...times(30, (at) => `INSERT INTO t VALUES ${times(500, (rank) => row(500 * at + rank + 1))}`),
      'SELECT MAX(s), COUNT(s), SUM(price) FROM t WHERE k > 14000',
    ]);
    expect(remarks(reports)).toEqual(['29 differs column-typing']);
  });

  test('leaves keys that later statements find, before and after the table is indexed', async () => {
    const keys = times(12, (at) => 280 + 4 * at);
    const reports = await run(postgres, [
      'CREATE TABLE p (k INTEGER PRIMARY KEY)',
      'CREATE TABLE c (k INTEGER REFERENCES p (k))',
      `INSERT INTO p VALUES ${times(300, (at) => `(${at})`)}`,
      'INSERT INTO p VALUES (299)',
      'INSERT INTO c VALUES (300)',
      ...keys.map((key) => `INSERT INTO c VALUES (${key})`),
    ]);
    expect(remarks(reports)).toEqual([]);
    const refused = reports.slice(3).map(({ judgement }) => 'error' in judgement.expected);
    expect(refused).toEqual([true, true, ...keys.map((key) => key >= 300)]);
  });

  test('into a table that refers to itself needs each parent first', async () => {
    const script = [
      'CREATE TABLE e (k INTEGER PRIMARY KEY, boss INTEGER REFERENCES e (k))',
      ...inserts('e', 120, (at) => `${at + 1}, ${at === 70 ? 100 : at || 'NULL'}`),
    ];
    expect(remarks(await run(sqlite, script))).toEqual(['71 differs foreign-keys']);
  });

  test('numbers its rows as the engine does, and goes on after an error', async () => {
    const rows = times(150, (at) => `INSERT INTO t (a) VALUES (${at === 80 ? 'NULL' : at})`);
    const reports = await run(postgres, [
      'CREATE TABLE t (k INTEGER GENERATED BY DEFAULT AS IDENTITY, a INTEGER NOT NULL)',
      ...rows,
      'SELECT MAX(k), COUNT(*) FROM t',
    ]);
    expect(remarks(reports)).toEqual([]);
    expect(reports.at(-1)?.judgement.expected).toMatchObject({ rows: [[{ text: '150' }, { text: '149' }]] });
  });

  test('may store the current time, but no other', async () => {
    const script = [
      'CREATE TABLE t (k INTEGER, at TIMESTAMP)',
      ...inserts('t', 60, (at) => `${at}, CURRENT_TIMESTAMP`),
    ];
    const engine = watched(postgres, (sql) => sql.replace('(30, CURRENT_TIMESTAMP)', "(30, '1999-01-01')"));
    expect(remarks(await run(engine, script))).toEqual(['31 undetermined']);
  });

  test('that the profile refuses as a whole is refused statement by statement', () => {
    const predicted = predictScript(reference, settingsOf('postgres'), ['BEGIN', ...inserts('nowhere', 50, String)]);
    const kinds = predicted.slice(1).map(({ prediction }) => ending(prediction.outcome));
    expect(kinds).toEqual(['name', ...times(49, () => 'transaction')]);
  });
});

describe('in a long load, the statement is suspect for which the engine', () => {
  const table = 'CREATE TABLE t (k INTEGER, name VARCHAR(20), price DECIMAL(6,2), note JSON)';
  const row = (at: number): string => `(${at}, 'n', 1.50, '{}')`;
  const single = times(600, (at) => `INSERT INTO t VALUES ${row(at)}`);
  const several = times(6, (at) => `INSERT INTO t VALUES ${times(100, (rank) => row(100 * at + rank))}`);

  test.each([
    ['alters a number', single, "(333, 'n', 1.51, '{}')", 334],
    ['alters a string among many rows', several, "(333, 'N', 1.50, '{}')", 4],
    ['stores NULL', several, "(333, NULL, 1.50, '{}')", 4],
    ['drops a row', several, '', 4],
    ['adds a row, if it is the last', several, `${row(333)}, ${row(333)}`, 6],
  ])('%s', async (_, script, instead, at) => {
    const engine = watched(postgres, (sql) => sql.replace(instead ? row(333) : `${row(333)},`, instead));
    const reports = await run(engine, [table, ...script, 'SELECT COUNT(*), SUM(price), MIN(name) FROM t']);
    expect(remarks(reports).filter((remark) => !remark.startsWith('0 '))).toEqual([`${at} suspect`]);
  });

  test('raises an error', async () => {
    const engine = watched(sqlite, (sql) => sql.replace(row(333), '(333)'));
    const reports = await run(engine, [table.replace('JSON', 'TEXT'), ...single, 'SELECT COUNT(*) FROM t']);
    expect(remarks(reports).filter((remark) => !remark.endsWith('unsupported'))).toEqual(['334 suspect']);
    expect(reports.at(-1)?.judgement.verdict).toBe('conforms');
  });
});

describe('the rows read from the engine stay in proportion', () => {
  test('where INSERTs into two tables take turns', async () => {
    const engine = watched(sqlite, (sql) => sql.replace('(250)', '(0)'));
    const script = times(600, (at) => `INSERT INTO ${at % 2 ? 'a' : 'b'} VALUES (${at})`);
    const reports = await run(engine, ['CREATE TABLE a (n INTEGER)', 'CREATE TABLE b (n INTEGER)', ...script]);
    expect(remarks(reports)).toEqual([expect.stringContaining('suspect')]);
    expect(engine.rowsRead).toBeLessThan(5 * script.length);
  });

  test('where each hundred is committed', async () => {
    const engine = watched(sqlite);
    const script = times(30, (part) => ['BEGIN', ...inserts('t', 100, (at) => `${100 * part + at}`), 'COMMIT']).flat();
    expect(remarks(await run(engine, ['CREATE TABLE t (n INTEGER)', ...script]))).toEqual([]);
    expect(engine.rowsRead).toBeLessThan(3 * script.length);
  });
});
