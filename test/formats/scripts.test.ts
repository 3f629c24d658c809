import { afterAll, describe, expect, test } from 'vitest';
import { findPasteProblems, guessDialect, readDump, translateScript } from '../../src/formats/index.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { briefly } from '../engines/support.ts';
import { profile } from '../sql/profiles.ts';
import { DUMPS } from './samples.ts';

const translate = (script: string, from: string, to: string, earlier?: string): string[] =>
  translateScript(script, profile(from), profile(to), earlier).flatMap(({ statements }) => statements);

describe.each(['sqlite', 'duckdb', 'postgres'] as const)('on %s', async (name) => {
  const engine = await openEmbedded(name);
  afterAll(() => engine.close());

  async function answers(script: string, from: string): Promise<unknown[]> {
    await engine.reset();
    const all = await briefly(engine, ...translate(script, from, name));
    return all.filter((answer) => !Array.isArray(answer) || answer.length > 0);
  }

  test.each(DUMPS)('a dump from $tool gives its rows, its view and its keys', async ({ tool, text }) => {
    const added =
      "SELECT * FROM cheap; SELECT name, bio FROM writers ORDER BY id; INSERT INTO writers (id, name) VALUES (9, 'Ng')";
    const dump = readDump(`${text}\n${added}`);
    expect(dump?.tool).toBe(tool);
    expect(readDump(dump?.script ?? '')).toBeUndefined();
    expect(await answers(dump?.script ?? '', dump?.profile ?? '')).toEqual([
      [['Policeman', "O'Brien"]],
      [
        ["O'Brien", 'two\nlines; one -- dash'],
        ['Zoë', 'a "quote"\ttab'],
        ['Ng', ''],
      ],
      'constraint',
    ]);
  });

  test.each([
    [
      'mariadb',
      "CREATE TABLE t (id INT(11) AUTO_INCREMENT, s TEXT, PRIMARY KEY (id)) ENGINE=MyISAM; INSERT INTO t VALUES (NULL, 'a'), (NULL, 'b')",
    ],
    ['postgres', "CREATE TABLE t (id SERIAL PRIMARY KEY, s TEXT); INSERT INTO t VALUES (DEFAULT, 'a'), (DEFAULT, 'b')"],
    ['sqlite', "CREATE TABLE t (id INTEGER PRIMARY KEY, s); INSERT INTO t (s) VALUES ('a'), ('b')"],
  ])('a script from %s keeps its automatic numbering', async (from, script) => {
    expect(await answers(`${script}; SELECT id FROM t WHERE s = 'b'`, from)).toEqual([[['2']]]);
  });

  test.each([
    [
      'sqlite',
      "CREATE TABLE t (s TEXT, at TEXT DEFAULT (datetime('now')), r DEFAULT (hex(1)), b BLOB); INSERT INTO t (s, b) VALUES ('a', x'00')",
    ],
    [
      'postgres',
      "CREATE TYPE m AS ENUM ('a'); CREATE TABLE t (s m DEFAULT 'a'::m, at TIMESTAMP DEFAULT now(), n INT); INSERT INTO t (n) VALUES (1)",
    ],
  ])('a table from %s is not lost for the sake of a type or a default', async (from, script) => {
    expect(await answers(`${script}; SELECT s FROM t WHERE "at" IS NOT NULL`, from)).toEqual([[['a']]]);
  });

  test('tables that refer to each other are loaded, and the key that was left out is named', async () => {
    const table = (own: string, other: string): string =>
      `CREATE TABLE \`${own}\` (k int(11) PRIMARY KEY, FOREIGN KEY (k) REFERENCES \`${other}\` (k)); INSERT INTO \`${own}\` VALUES (1);`;
    const dump = readDump(`-- MySQL dump 10.13\n${table('a', 'b')}\n${table('b', 'a')}\nSELECT * FROM a, b`);
    expect(dump?.notes).toContainEqual(expect.stringContaining('A circular foreign key of a'));
    expect(await answers(dump?.script ?? '', 'mariadb')).toEqual([[['1', '1']]]);
  });
});

test('a dump keeps its types ahead of the tables that use them', () => {
  const statements = "CREATE TYPE m AS ENUM ('a');\nCREATE TABLE t (s m);\n";
  expect(readDump(`-- PostgreSQL database dump\n${statements}`)?.script).toBe(statements);
});

test.each(['TRUNCATE a', 'MERGE INTO a USING a AS s ON true WHEN MATCHED THEN DELETE', '/* all */ TABLE a'])(
  'no rows of a dump move ahead of %s',
  (sql) => {
    const statements = `CREATE TABLE a (k int);\n${sql};\nINSERT INTO a VALUES (1);\n`;
    expect(readDump(`-- PostgreSQL database dump\n${statements}`)?.script).toBe(statements.replace('/* all */ ', ''));
  },
);

test('a dump that is cut short says so', () => {
  expect(() => readDump('--\nCOPY t (a) FROM stdin;\n1\n')).toThrow('Line 2: The rows of this COPY do not end');
});

test.each([
  [
    'mariadb',
    'postgres',
    'SELECT `Name`, "x", a <=> b, IFNULL(a, 1) FROM t LIMIT 1, 2',
    "SELECT Name, 'x', a IS NOT DISTINCT FROM b, COALESCE(a, 1) FROM t LIMIT 2 OFFSET 1",
  ],
  [
    'postgres',
    'mariadb',
    'SELECT "a b" || \'\\\', x::integer, 7 / 2 FROM t',
    "SELECT CONCAT(`a b`, '\\\\'), CAST(x AS SIGNED), 7 / 2 FROM t",
  ],
  [
    'postgres',
    'sqlite',
    'SELECT 1 UNION SELECT 2 INTERSECT SELECT 3',
    'SELECT 1 UNION SELECT * FROM (SELECT 2 INTERSECT SELECT 3)',
  ],
  ['sqlite', 'postgres', 'SELECT "s", "x" FROM t', "SELECT s, 'x' FROM t"],
  [
    'mariadb',
    'duckdb',
    'ALTER TABLE `a b` ADD c TEXT DEFAULT "x"',
    'ALTER TABLE "a b" ADD COLUMN c TEXT DEFAULT \'x\'',
  ],
  ['mariadb', 'mysql', 'select  1 # as typed\n+ 1', 'select  1 # as typed\n+ 1'],
])('from %s to %s, %s is respelled', (from, to, source, expected) => {
  expect(translate(source, from, to, 'CREATE TABLE t (s TEXT)')).toEqual([expected]);
});

test.each([
  ['CREATE TABLE `t` (a INT)', 'mariadb'],
  ['CREATE TABLE t (a INTEGER PRIMARY KEY AUTOINCREMENT)', 'sqlite'],
  ['CREATE TABLE t (a SERIAL PRIMARY KEY)', 'postgres'],
  ["CREATE TABLE t (serial INTEGER); SELECT '`' -- AUTO_INCREMENT", undefined],
])('the dialect of %s is guessed as %s', (script, expected) => {
  expect(guessDialect(script)).toBe(expected);
});

describe('SQL pasted from slides', () => {
  test.each([
    ['WHERE a = ‘x’ AND “b c” = ’y’', "WHERE a = 'x' AND \"b c\" = 'y'"],
    ['WHERE a = ‘O’Brien’ OR a = ‘’', "WHERE a = 'O''Brien' OR a = ''"],
    ["WHERE a = 'x’ AND b = 1", "WHERE a = 'x' AND b = 1"],
    ['SELECT\u00a01 –\u200b 2 ≤ 3', 'SELECT 1 - 2 <= 3'],
  ])('%s is mended', (pasted, fixed) => {
    expect(findPasteProblems(pasted)?.fixed).toBe(fixed);
  });

  test('is told what is wrong, and where', () => {
    expect(findPasteProblems('SELECT\n\u00a0‘a’')).toMatchObject({
      message: expect.stringContaining('non-breaking or unusual spaces and curly quotes, first on line 2'),
      span: { from: 7, to: 8 },
    });
  });

  test('keeps what stands inside strings, names and comments', () => {
    expect(findPasteProblems("SELECT 'it’s “fine”\u00a0– yes', \"a’b\", 'the dogs’ bowl' -- don’t")).toBeUndefined();
  });
});
