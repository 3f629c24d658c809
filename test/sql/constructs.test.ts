/** SQL that some engine has and the tree cannot hold is unsupported by name, and is no syntax error. */
import { expect, test } from 'vitest';
import { parseStatement } from '../../src/sql/index.ts';
import { settingsOf } from './profiles.ts';

test.each([
  ['duckdb', 'SELECT * FROM t USING SAMPLE 1', 'USING SAMPLE'],
  ['duckdb', 'SELECT * FROM t PIVOT (SUM(b) FOR a IN (1))', 'PIVOT'],
  ['standard', 'SELECT CASE a WHEN 1, 2 THEN 3 END FROM t', 'several values after WHEN'],
  ['standard', 'SELECT CASE a WHEN < 2 THEN 3 END FROM t', 'a test without its operand'],
  ['postgres', 'SELECT a FROM t FOR UPDATE OF t', 'this form of FOR UPDATE'],
  ['postgres', 'SELECT * FROM ONLY t', 'ONLY'],
  ['postgres', 'SELECT * FROM t TABLESAMPLE SYSTEM (10)', 'TABLESAMPLE'],
  ['postgres', 'WITH w AS (DELETE FROM t RETURNING a) SELECT * FROM w', 'DELETE inside a query'],
  ['postgres', 'COMMENT ON TABLE t IS NULL', 'COMMENT'],
  ['postgres', 'CREATE MATERIALIZED VIEW v AS SELECT 1', 'CREATE MATERIALIZED VIEW'],
  ['postgres', 'CREATE TABLE u (a INT) INHERITS (t)', 'INHERITS'],
  ['postgres', 'CREATE TEMP TABLE u (a INT) ON COMMIT DROP', 'ON COMMIT'],
  ['postgres', 'DELETE FROM t WHERE CURRENT OF c', 'WHERE CURRENT OF'],
  ['mariadb', 'CREATE TABLE t (a TIMESTAMP ON UPDATE CURRENT_TIMESTAMP)', 'ON UPDATE'],
  ['sqlite', 'DELETE FROM t NOT INDEXED', 'NOT INDEXED'],
  ['sqlite', 'CREATE TABLE t (a INT UNIQUE ON CONFLICT IGNORE)', 'ON CONFLICT'],
  ['sqlite', 'CREATE TRIGGER g AFTER INSERT ON t BEGIN DELETE FROM u; END', 'CREATE TRIGGER'],
])('in %s, %s is unsupported for %s', (profile, sql, construct) => {
  expect(parseStatement(sql, settingsOf(profile))).toMatchObject({
    unsupported: expect.stringContaining(`does not model ${construct}`),
  });
});
