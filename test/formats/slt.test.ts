import { createHash } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { caseToSlt, readSlt, runSlt } from '../../src/formats/index.ts';
import { openEmbedded } from '../../src/node/engines.ts';

const engine = await openEmbedded('sqlite');
afterAll(() => engine.close());

const run = (text: string) => runSlt(readSlt(text), engine);
const hash = createHash('md5').update('1\n2\n').digest('hex');

test.each([
  ['rows in their order', 'query I nosort\nVALUES (2), (1)', '2\n1', '1\n2'],
  ['rows sorted as text', 'query II rowsort\nVALUES (9, 1), (10, 2)', '10\n2\n9\n1', '9\n1\n10\n2'],
  ['values sorted one by one', 'query II valuesort\nVALUES (3, 1), (2, 4)', '1\n2\n3\n4', '2\n4\n3\n1'],
  ['a hash', 'query I\nVALUES (1), (2)', `2 values hashing to ${hash}`, `3 values hashing to ${hash}`],
  ['a row on each line', "query IT\nVALUES (1, 'a b'), (2, 'c')", '1  a b\n2\tc', '1 a\n2 c'],
  ['integers cut from other types', "query IIII\nSELECT -1.9, '12x', 'x', NULL", '-1\n12\n0\nNULL', '-2\n12\n0\nNULL'],
  ['reals with three decimals', 'query RR\nSELECT 1, 2.0 / 3', '1.000\n0.667', '1\n0.667'],
  ['empty text and control characters', "query TT\nSELECT '', 'a' || char(10)", '(empty)\na@', '(empty)\na'],
  ['other scripts as they are', "query T\nSELECT 'é'", 'é', 'e'],
  ['other scripts as the original writes them', "query T\nSELECT 'é'", '@@', '@'],
  ['integers as the original reads them from SQLite', 'query I\nSELECT 4294967297', '1', '2'],
])('a query may expect %s', async (_, query, right, wrong) => {
  const report = await run(`${query}\n----\n${right}\n\n${query}\n----\n${wrong}\n`);
  expect(report).toMatchObject({
    passed: 1,
    failed: 1,
    failures: [{ line: query.split('\n').length + right.split('\n').length + 3 }],
  });
});

test('skipif, onlyif and halt choose what runs', async () => {
  const wrong = 'query I\nSELECT 1\n----\n2\n\n';
  const text = `skipif sqlite # why\n${wrong}onlyif mysql duckdb\n${wrong}onlyif mysql\nhalt\n\nonlyif duckdb sqlite\n${wrong}halt\n\n${wrong}`;
  expect(await run(text)).toMatchObject({ passed: 0, failed: 1, skipped: 3 });
});

test('queries with one label must agree', async () => {
  const labelled = (value: number): string => `query I rowsort same\nSELECT ${value}\n----\n${value}\n\n`;
  const { passed, failures } = await run(labelled(1) + labelled(1) + labelled(2));
  expect([passed, failures.map(({ problem }) => problem)]).toEqual([
    2,
    ['The values differ from those of the first query labelled same.'],
  ]);
});

test('a failed statement is reported, though only queries are counted', async () => {
  const text =
    'statement ok\nDROP TABLE t\n\nstatement error\nSELECT 1\n\nquery error name\nSELECT x\n\nquery error range\nSELECT x\n\nquery II\nSELECT 1 WHERE 0';
  const report = await run(text);
  expect([report.passed, report.failed, report.failures.map(({ line }) => line)]).toEqual([1, 2, [1, 4, 10, 13]]);
});

test.each([
  ['SELECT 1', 'Line 1: A record begins with'],
  ['\nquery X\nSELECT 1', 'Line 2: query is followed by I, R or T'],
  ['query I sorted\nSELECT 1', 'The sort mode is one of'],
  ['statement ok\n\nSELECT 1', 'has no SQL'],
  ['hash-threshold', 'needs a number'],
])('%j is refused with its cause', (text, message) => {
  expect(() => readSlt(text)).toThrow(message);
});

test('an exported case passes on the engine that it came from', async () => {
  const texts = [
    'CREATE TABLE t (a, b)',
    "INSERT INTO t\n\n----\nVALUES (1, ' '), (2.5, '#'), (NULL, '----'), (3, 'é' || char(10))",
    'SELECT * FROM t',
    'SELECT a FROM t ORDER BY a DESC',
    'SELECT 1 FROM t, t AS u, t AS v, t AS w',
    'SELECT nothing_here',
  ];
  await engine.reset();
  const outcomes = await engine.run(texts);
  const statements = texts.map((sql, at) => ({ sql, expected: outcomes[at], ordered: sql.includes('ORDER') }));
  const text = caseToSlt({ comments: ['two\nhalt'], statements });
  expect(await run(text)).toEqual({ passed: 3, failed: 0, skipped: 0, failures: [] });
  expect(text).toContain('256 values hashing to');
});
