import { afterAll, describe, expect, test } from 'vitest';
import { runScript, Session } from '../../src/judge/index.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { reference, settingsOf } from '../semantics/support.ts';

function verdictOn(sql, kind, text) {
  const settings = settingsOf('postgres');
  const session = new Session(reference, { profile: settings, baseline: settings });
  try {
    return session.judge({ sql }, { columns: [{ name: '', type: '' }], rows: [[{ kind, text }]] }).verdict;
  } finally {
    session.close();
  }
}

const daysFromNow = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

test.each([
  ['SELECT RANDOM()', 'float', '0.37', '1.5'],
  ['SELECT 10 + RANDOM()', 'float', '10.37', '0.37'],
  ['SELECT CURRENT_DATE', 'date', daysFromNow(0), daysFromNow(9)],
  ['SELECT CURRENT_DATE - 30', 'date', daysFromNow(-30), daysFromNow(0)],
])('%s conforms only with a value that it can give', (sql, kind, possible, impossible) => {
  expect(verdictOn(sql, kind, possible)).toBe('conforms');
  // Not a suspect: what is computed from such a value need not lie between the results for its extremes.
  expect(verdictOn(sql, kind, impossible)).toBe('undetermined');
});

test.each([
  ['@ 1 year 2 mons -3 days 4 hours 5 mins 6.5 secs', 'conforms'],
  ['@ -1 year -2 mons 3 days -4 hours -5 mins -6.5 secs ago', 'conforms'],
  ['@ 1 year 2 mons -3 days 4 hours 5 mins 6.5 secs ago', 'suspect'],
  ['@ 1 year 2 mons -3 days 4 hours 5 mins 6.05 secs', 'suspect'],
])('the interval %s, in the verbose style, gets the verdict %s', (text, verdict) => {
  expect(verdictOn("SELECT INTERVAL '1-2 -3 4:05:06.5'", 'interval', text)).toBe(verdict);
});

describe.each(['duckdb', 'postgres'])('on %s', async (id) => {
  const engine = await openEmbedded(id, { sameThread: true });
  afterAll(() => engine.close());
  const verdicts = async (script) =>
    (await runScript({ reference, engine, script, baseline: settingsOf(id) })).map(({ actual, judgement }) =>
      actual.error ? actual.error.message : judgement.verdict,
    );

  test.each([
    `ARRAY['a', 'b c', '', 'NULL', NULL, 'x,y', 'q"r', 'it''s', ' z', '[', '{']`,
    "ARRAY[1.5, 2], ARRAY[TRUE], ARRAY[DATE '2020-01-01'], ARRAY[TIMESTAMP '2020-01-01 10:00:00']",
    '(ARRAY[1, 2, 3])[2:9], (ARRAY[1, 2, 3])[3:1], (ARRAY[1, 2, 3])[-2:-1]',
    'ARRAY[1] || NULL::INTEGER[], ARRAY_APPEND(NULL::INTEGER[], 1), ARRAY_PREPEND(0, ARRAY[1])',
    "STRING_TO_ARRAY('a,b,,c', ','), STRING_TO_ARRAY('', ',')",
    'ARRAY_AGG(x ORDER BY x DESC), ARRAY_AGG(DISTINCT x) FROM (VALUES (2), (NULL), (1), (2)) AS t (x)',
    "INTERVAL '-1 year 2 months -3 days 4 hours', INTERVAL '100 hours', INTERVAL '1.5 days'",
    "DATE '0044-03-15 (BC)', TIMESTAMP '0044-03-15 (BC) 10:00:00', CAST('infinity' AS TIMESTAMPTZ), DATE '-infinity'",
  ])('SELECT %s is judged by its values, however the engine spells them', async (list) => {
    expect(await verdicts(`SELECT ${list}`)).toEqual(['conforms']);
  });

  test('a default of a random number is taken from the engine, and later queries are judged', async () => {
    const script = `CREATE TABLE t (a INTEGER, r DOUBLE PRECISION DEFAULT RANDOM()); INSERT INTO t (a) VALUES (1), (2);
      SELECT a, r FROM t ORDER BY r`;
    expect((await verdicts(script)).at(-1)).toBe('conforms');
  });
});
