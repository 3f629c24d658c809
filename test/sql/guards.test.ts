/** What may be left out of a replay, and what must never be sent to a server twice. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mayWriteElsewhere, onlyReads } from '../../src/sql/index.ts';
import { mangled, SEEDED, STATEMENTS } from './samples.ts';

const guards = (sql: string): string =>
  `${onlyReads(sql) ? 'reads' : 'writes'} ${mayWriteElsewhere(sql) ? 'elsewhere' : 'inside'}`;

test.each([
  'SELECT 1',
  '(VALUES (1)) UNION TABLE t;',
  'SELECT t.a, EXTRACT(YEAR FROM t.d), (SELECT u.* FROM u) FROM t JOIN v ON f(t.a, v.a) GROUP BY t.a, t.d',
  'SELECT pg_sleep(1), lo_orderkey FROM lineorder',
  'SHOW TABLES',
  'EXPLAIN SELECT 1',
  "SELECT * FROM log WHERE action = 'delete' OR note IN ('insert into t ', 'update t set a')",
  "SELECT UPPER('update'), 'a; DROP TABLE t'",
  'SELECT "into", `update`, t.delete, 1 AS update FROM t',
  'SELECT $$ DELETE FROM t $$',
  'SELECT 1 -- INTO t\r\n/* UPDATE t SET a = 1 */',
  "SELECT REPLACE(s, 'a', 'b'), INSERT(s, 1, 1, 'c') FROM t",
  'SELECT a FROM t FOR UPDATE',
])('%s only reads', (sql) => {
  expect(guards(sql)).toBe('reads inside');
});

test.each([
  "INSERT INTO t VALUES ('shop.t', 1.5, .5) -- FROM shop.t",
  'INSERT INTO t SELECT u.a FROM u WHERE u.a IS DISTINCT FROM u.b ON CONFLICT (a) DO UPDATE SET a = excluded.a',
  "INSERT INTO t VALUES (nextval('s'))",
  'UPDATE t AS x SET a = x.a + 1',
  '/* CALL p() */ DELETE FROM t;',
  'TRUNCATE t',
  'CREATE OR REPLACE TEMPORARY VIEW v AS SELECT t.* FROM t',
  'CREATE UNIQUE INDEX i ON t (a)',
  'ALTER TABLE t RENAME TO u',
  'DROP TABLE IF EXISTS a, b',
  'START TRANSACTION',
  'ROLLBACK TO SAVEPOINT s',
  "SET sql_mode = 'global'",
  'SET NAMES utf8mb4',
  'UPDATE t JOIN u ON t.a = u.a SET t.b = u.b, t.c = 1.5 WHERE t.a > .5',
  'INSERT INTO t SELECT * FROM u ON DUPLICATE KEY UPDATE t.a = u.a',
  'CREATE TABLE car (engine TEXT) ENGINE = InnoDB',
])('%s writes in the scratch database only', (sql) => {
  expect(guards(sql)).toBe('writes inside');
});

describe('a statement may write elsewhere', () => {
  const expectElsewhere = (sql: string): void => expect(guards(sql)).toBe('writes elsewhere');

  test.each([
    'SELECT a INTO u FROM t',
    'SELECT @a := 1',
    "SELECT nextval('s')",
    'SELECT NEXT VALUE FOR s',
    `SELECT pg_catalog."setval"('s', 1)`,
    "SELECT set_config('search_path', 'shop', false)",
    "SELECT dblink_exec('UPDATE t SET a = 1')",
    "SELECT query_to_xml('SELECT nextval(1)', true, true, '')",
    'WITH w AS (DELETE FROM t RETURNING a) SELECT * FROM w',
    'WITH w AS (SELECT 1) DELETE t FROM t, w',
    'WITH w AS (SELECT 1) UPDATE (t JOIN w) SET a = 1',
    'WITH w AS (SELECT 1) INSERT t SELECT * FROM w',
    'EXPLAIN ANALYZE CREATE TABLE u AS SELECT 1',
    'EXPLAIN (ANALYSE) EXECUTE p',
    'SELECT 1; DROP TABLE t',
  ])('though it begins like a query: %s', expectElsewhere);

  test.each([
    "SELECT 'a\\' INTO u FROM t -- '",
    "SELECT 'a\\'' INTO @b -- '",
    'SELECT 1 --1 INTO @a',
    'SELECT 1 # 2 INTO u',
    'SELECT 1 -- a\rINTO u',
    'SELECT 1 /* /* */ INTO @a -- */',
    'SELECT 1 /*!50000 INTO @a */',
    'INSERT INTO /*M! shop.*/t VALUES (1)',
  ])("where one dialect's string or comment is another's code: %s", expectElsewhere);

  test.each([
    'INSERT INTO shop.t VALUES (1)',
    'UPDATE "shop" /* */ . t SET a = 1',
    'UPDATE shop.1st SET a = 1',
    'UPDATE shop.shop AS shop SET a = 1',
    'UPDATE LOW_PRIORITY shop.t SET a = 1',
    'UPDATE t, shop.u SET b = 1',
    'DELETE FROM u USING `shop`.u',
    'DROP TABLE t, shop.t',
    'TRUNCATE t, shop.t',
    'CREATE INDEX i ON shop.t (a)',
    'ALTER TABLE t RENAME shop.t',
    'ALTER TABLE t SET SCHEMA shop',
    "INSERT INTO t VALUES (nextval('shop.s'))",
    "INSERT INTO t VALUES (nextval('shop' || CHR(46) || 's'))",
    'INSERT INTO t SELECT NEXT VALUE FOR shop.s FROM shop',
    'INSERT INTO t SELECT NEXTVAL(shop.s) FROM shop',
    'UPDATE t, shop.acct SET shop.acct.n = shop.acct.n + t.a',
  ])('where it names a schema: %s', expectElsewhere);

  test.each([
    'UPDATE shop, shop.acct SET n = n + 1',
    'UPDATE LOW_PRIORITY shop.acct AS shop SET n = n + 1',
    'UPDATE (shop.acct shop) SET n = n + 1',
    'UPDATE t JOIN shop ON t.a = shop.a, shop.acct SET n = n + 1',
    'UPDATE t JOIN shop ON t.a = shop.a STRAIGHT_JOIN (shop.acct) SET n = n + 1',
    'UPDATE t SET shop = shop.bill(a)',
    'DELETE shop FROM t, shop.acct AS shop',
    'DELETE FROM shop USING t, shop.acct AS shop',
    'INSERT LOW_PRIORITY shop.acct (shop) VALUES (1)',
    'REPLACE shop.acct (shop) VALUES (1)',
    'CREATE INDEX shop ON shop.acct (n)',
    'CREATE VIEW shop AS SELECT n FROM t, shop.acct',
    'CREATE VIEW shop AS TABLE shop.acct',
    'CREATE TABLE shop () INHERITS (shop.acct)',
    'DROP TABLE shop, shop.acct',
  ])("where a schema's name is also that of a table or a column: %s", expectElsewhere);

  test.each(['FROM shop.t', 'SELECT shop.bill() AS shop', 'SELECT * FROM shop, shop.v', 'SELECT lo_create(0)'])(
    'though it is a query, through a function or a view that is not its own: %s',
    (sql) => expect(mayWriteElsewhere(sql)).toBe(true),
  );

  test.each([
    'USE shop',
    'SET search_path = shop',
    'SET "search_path" TO shop',
    'SET @@GLOBAL.max_connections = 1',
    'SET session_replication_role = replica',
    'SET STATEMENT a = 1 FOR DELETE FROM t',
    "INSERT INTO t SELECT set_config('search_path', 'shop', false)",
    'CALL p()',
    'DROP DATABASE shop',
    'START SLAVE',
    'SET CONFIG tikv `split.qps-threshold` = 1',
    "UPDATE pg_settings SET setting = 'shop' WHERE name = 'search_path'",
    "CREATE TABLE t (a INT) ENGINE = FEDERATED CONNECTION = 'shop/acct'",
    "COMMIT PREPARED 'x'",
    'BEGIN NOT ATOMIC CALL p(); END',
    'DELETE FROM t; DROP SCHEMA shop',
  ])('where it reaches beyond tables: %s', expectElsewhere);
});

test('whatever comes before it, a write to another schema is noticed', () => {
  fc.assert(
    fc.property(mangled(STATEMENTS), (sql) => mayWriteElsewhere(`${sql}\n; UPDATE shop.acct SET n = 1`)),
    SEEDED,
  );
});
