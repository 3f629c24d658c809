/** Changes, definitions and session statements, from text to tree and back in every dialect. */
import { describe, expect, test } from 'vitest';
import { mapNames, parseStatement, printStatement, withoutSpans } from '../../src/sql/index.ts';
import type { Settings } from '../../src/sql/settings.ts';
import type { Statement } from '../../src/sql/tree.ts';
import { catalog, settingsOf } from './profiles.ts';
import { CHANGES } from './samples.ts';

function treeOf(sql: string, settings: Settings): Statement {
  const parsed = parseStatement(sql, settings);
  if (!('tree' in parsed)) throw new Error(`${sql} gave ${JSON.stringify(parsed)}`);
  return parsed.tree;
}

describe.each(catalog.profiles)('in $id', ({ settings }) => {
  // Where LIKE may be a name, `(LIKE u)` declares a column.
  const forms = CHANGES.filter((sql) => settings['reserved-words'] !== 'statements' || !sql.includes('(LIKE'));

  test('each form is printed as it was written', () => {
    expect(forms.map((sql) => printStatement(treeOf(sql, settings), settings))).toEqual(forms);
  });

  test('each form keeps its tree when all its names need quotes', () => {
    for (const sql of forms.filter((each) => !/^(SET|PRAGMA)/.test(each))) {
      const tree = mapNames(treeOf(sql, settings), (name) => ({ ...name, text: `${name.text} "\`'` }));
      const plain = (each: Statement): Statement => withoutSpans(mapNames(each, ({ quoted: _, ...name }) => name));
      expect(plain(treeOf(printStatement(tree, settings), settings)), sql).toEqual(plain(tree));
    }
  });
});

test.each([
  ['postgres', 'ALTER TABLE ONLY t ADD a INT, DROP b', 'ALTER TABLE t ADD COLUMN a INT, DROP COLUMN b'],
  ['postgres', 'ALTER TABLE t ALTER a TYPE TEXT', 'ALTER TABLE t ALTER COLUMN a SET DATA TYPE TEXT'],
  ['postgres', 'UPDATE t x SET (a, b) = (1, 2)', 'UPDATE t AS x SET a = 1, b = 2'],
  ['postgres', 'CREATE SEQUENCE s START 2 NO MAXVALUE CACHE 1', 'CREATE SEQUENCE s START WITH 2'],
  ['postgres', 'START TRANSACTION ISOLATION LEVEL SERIALIZABLE', 'BEGIN'],
  ['postgres', 'ABORT WORK', 'ROLLBACK'],
  ['postgres', 'SET SESSION search_path TO a', 'SET search_path = a'],
  ['postgres', 'RESET search_path', 'SET search_path = DEFAULT'],
  ['postgres', 'TRUNCATE t CONTINUE IDENTITY', 'TRUNCATE TABLE t'],
  ['sqlite', 'END TRANSACTION', 'COMMIT'],
  ['sqlite', 'PRAGMA foreign_keys(1)', 'PRAGMA foreign_keys = 1'],
  ['sqlite', 'CREATE TABLE t (a AS (1))', 'CREATE TABLE t (a GENERATED ALWAYS AS (1))'],
  ['mariadb', 'ALTER TABLE t MODIFY a INT', 'ALTER TABLE t CHANGE COLUMN a a INT'],
  ['mariadb', 'CREATE TABLE t (a INT, UNIQUE KEY k (a))', 'CREATE TABLE t (a INT, CONSTRAINT k UNIQUE (a))'],
  [
    'mariadb',
    'CREATE TABLE t (a INT) DEFAULT CHARACTER SET latin1, AUTO_INCREMENT 5 ENGINE MyISAM',
    'CREATE TABLE t (a INT) ENGINE=MyISAM AUTO_INCREMENT=5 CHARSET=latin1',
  ],
])('in %s, %s has the tree of %s', (profile, written, printed) => {
  const settings = settingsOf(profile);
  expect(printStatement(treeOf(written, settings), settings)).toBe(printed);
  expect(withoutSpans(treeOf(printed, settings))).toEqual(withoutSpans(treeOf(written, settings)));
});

test.each([
  "TIMESTAMP(3) WITH TIME ZONE '2024-02-29 10:00:00+01' AT TIME ZONE 'UTC'",
  "INTERVAL '1 day' + INTERVAL '1-6' YEAR TO MONTH + INTERVAL 2 DAYS + INTERVAL (a + 1) DAY_HOUR",
  'interval - 1, interval AS day',
  "CAST(a AS INTERVAL DAY TO SECOND), TRY_CAST(a AS INTEGER[]), CONVERT(a, DATE), CONVERT(a USING UTF8), N'é', X'00ff'",
  'TIMESTAMPDIFF(DAY, a, b), OVERLAY(a PLACING b FROM 1 FOR 2), LOCALTIME',
  'ARRAY[1, 2], [], a[1], (a[1:2])[:3], 1 = ANY (a), a @> b',
  'a COLLATE "C" < b COLLATE nocase.noaccent',
  "a NOT SIMILAR TO 'x' ESCAPE '!', a GLOB b, a NOT REGEXP b, a !~* b",
  "GROUP_CONCAT(DISTINCT a ORDER BY b DESC SEPARATOR ''), MODE() WITHIN GROUP (ORDER BY a) FILTER (WHERE b)",
  'LAG(a IGNORE NULLS) OVER (), LAG(a) RESPECT NULLS OVER w',
])('SELECT %s is printed as it was written', (items) => {
  const settings = settingsOf('duckdb');
  expect(printStatement(treeOf(`SELECT ${items}`, settings), settings)).toBe(`SELECT ${items}`);
});

test.each([
  ['postgres', 'INSERT INTO t DEFAULT VALUES'],
  ['mysql', 'INSERT INTO t VALUES ()'],
])('in %s, a row of defaults is printed as %s', (profile, sql) => {
  const { tree } = parseStatement('INSERT INTO t DEFAULT VALUES', settingsOf('postgres'));
  expect(printStatement(tree, settingsOf(profile))).toBe(sql);
});
