/** Bugs confirmed in the pinned engines and the tested servers: another engine gives the expected answer to each example. */
import type { KnownBug } from './known.ts';
import { mariadb, mysql } from './mysql-bugs.ts';

const DUCKDB = 'https://github.com/duckdb/duckdb';

const duckdb: readonly Omit<KnownBug, 'profile'>[] = [
  {
    id: 'duckdb-row-in-null',
    title: 'A row IN a subquery is UNKNOWN whenever a NULL is met, even if another field already differs',
    signs: [/(ROW)?\(.+, .+\) (NOT IN|IN|= ANY|= SOME|<> ALL) \((SELECT|WITH|VALUES)/],
    example: 'SELECT (1, 2) IN (SELECT NULL, 3)',
    report: `${DUCKDB}/issues/22418`,
  },
  {
    id: 'duckdb-range-zero-offset',
    title: 'A RANGE frame with an offset of 0 splits peers',
    signs: [/RANGE BETWEEN (0 FOLLOWING|.* AND 0 PRECEDING)/],
    example: `CREATE TABLE t (i INTEGER); INSERT INTO t VALUES (7), (7);
      SELECT COUNT(*) OVER (ORDER BY i RANGE BETWEEN 0 FOLLOWING AND UNBOUNDED FOLLOWING) FROM t`,
    report: `${DUCKDB}/issues/23664`,
  },
  {
    id: 'duckdb-substring-ascii',
    title: 'SUBSTRING moves a position that lies outside the string, but only in text that it knows to be ASCII',
    signs: [/SUBSTR(ING)?\([^,]+(,| FROM) (-\d+(,| FOR) |[\w.]+(,| FOR) [-a-z])/],
    example: "CREATE TABLE t (s VARCHAR(9)); INSERT INTO t VALUES ('pqr'); SELECT SUBSTR(s, -9, 2) FROM t",
    report: `${DUCKDB}/issues/24766`,
  },
  {
    id: 'duckdb-like-escape-percent',
    title: "With ESCAPE '%', a trailing % still matches the empty string",
    signs: [/%' ESCAPE '%'/],
    example: "SELECT 'pq' LIKE 'pq%%' ESCAPE '%'",
    report: `${DUCKDB}/pull/25422`,
  },
  {
    id: 'duckdb-float-to-wide-decimal',
    title: 'A float cast to a wide DECIMAL gains digits that it never had',
    signs: [/(CAST\(.*e.* AS |e.*::|f\d AS )(DECIMAL\(38|NUMERIC\(18)/],
    example: 'SELECT CAST(3e14 AS DECIMAL(38, 9))',
    report: `${DUCKDB}/issues/14779`,
  },
  {
    id: 'duckdb-round-loses-carry',
    title: 'ROUND of a decimal gives 0 where it should carry into a new first digit',
    signs: [/ROUND\(-?\d+\.\d+, -\d+\)/],
    example: 'SELECT ROUND(61.23, -2)',
    report: `${DUCKDB}/issues/24344`,
  },
  {
    id: 'duckdb-trunc-null',
    title: 'TRUNC or ROUND of a NULL decimal to more places than it has gives 0',
    signs: [/(TRUNC|ROUND)\([^']+, -\d+\)/],
    example: 'CREATE TABLE t (n DECIMAL(4, 1)); INSERT INTO t VALUES (NULL); SELECT TRUNC(n, -9) FROM t',
  },
  {
    id: 'duckdb-nested-correlation-binding',
    title: 'A nested correlated subquery ends in an internal error',
    signs: [/\(SELECT .*\(SELECT |WITH /],
    message: /INTERNAL Error: Failed to bind column reference/,
    example: 'WITH RECURSIVE w (i) AS (SELECT 1) SELECT (SELECT a.i <= SOME (SELECT 1 FROM w)) FROM w AS a',
  },
  {
    id: 'duckdb-window-of-outer-column',
    title: "A subquery's window function is taken for the outer query's, and refused, if it reads an outer column",
    signs: [/\(SELECT .* OVER /],
    message: /cannot contain window function|window functions are not allowed/,
    example: 'CREATE TABLE t (i INTEGER); SELECT 1 FROM t AS a WHERE 1 < ANY (SELECT LAG(a.i - t.i) OVER () FROM t)',
  },
  {
    id: 'duckdb-negative-count',
    title: 'COUNT over a RANGE frame that ends before it starts is negative',
    signs: [/COUNT\(.*RANGE BETWEEN (\d+ PRECEDING AND [1-9]\d* PRECEDING|[1-9]\d* FOLLOWING AND \d+ FOLLOWING)/],
    example: `CREATE TABLE t (i INTEGER); INSERT INTO t VALUES (2), (3);
      SELECT COUNT(*) OVER (ORDER BY i RANGE BETWEEN 0 PRECEDING AND 2 PRECEDING) FROM t`,
  },
  {
    id: 'duckdb-correlated-empty-group',
    title: 'A correlated subquery with HAVING and no aggregate loses its one group when it has no rows',
    signs: [/\(SELECT (?!.*GROUP BY).* HAVING /],
    example: `CREATE TABLE t (i INTEGER); CREATE TABLE u (i INTEGER); INSERT INTO t VALUES (2);
      SELECT (SELECT 1 FROM (SELECT t.i FROM u) AS a HAVING TRUE) FROM t`,
  },
  {
    id: 'duckdb-correlated-distinct-aggregate',
    title: 'A correlated SELECT DISTINCT of an aggregate loses its row when there is nothing to aggregate',
    signs: [/\(SELECT DISTINCT (COUNT|SUM|AVG|MIN|MAX|BIT_\w+|BOOL_\w+)\((?!.*GROUP BY)/],
    example: `CREATE TABLE t (i INTEGER); CREATE TABLE u (i INTEGER); INSERT INTO t VALUES (7);
      SELECT t.i FROM t, LATERAL (SELECT DISTINCT MAX(u.i) FROM u WHERE t.i > 0) AS a`,
  },
  {
    id: 'duckdb-any-repeats-rows',
    title: 'ANY over a subquery that is correlated at two depths repeats rows',
    signs: [/WHERE .* (ANY|SOME) \(SELECT .*\(SELECT .* WHERE /],
    example: `CREATE TABLE t (i INTEGER); CREATE TABLE u (s TEXT); CREATE TABLE v (i INTEGER);
      INSERT INTO t VALUES (4), (1); INSERT INTO u VALUES ('a'), ('aa'); INSERT INTO v VALUES (65);
      SELECT 1 FROM t, u, v, (SELECT 0 AS i) AS w
      WHERE u.s > ANY (SELECT CONCAT((SELECT 'a' WHERE t.i > 0 AND v.i > 0), w.i) FROM u)`,
  },
  {
    id: 'duckdb-exponent-text-to-decimal',
    title: 'Text with an exponent is not cast to a DECIMAL that its value fits',
    signs: [/'-?\d+e-\d+'/],
    message: /Could not convert string "-?\d+e-\d+" to DECIMAL/,
    example: "SELECT CAST('-25e-1' AS DECIMAL(2, 1))",
  },
  {
    id: 'duckdb-join-filter-through-limit',
    title: "A join changes which rows a derived table's ORDER BY and LIMIT keep",
    signs: [/ORDER BY [^()]* LIMIT \d+\) AS \w+ JOIN /],
    example: `CREATE TABLE t (i INTEGER, s VARCHAR(3)); INSERT INTO t VALUES (NULL, ''), (-1, 'b'), (63, 'b');
      SELECT 1 FROM (SELECT t.s FROM (SELECT 1) AS x, t ORDER BY 1 LIMIT 2) AS a JOIN t ON a.s = t.s AND t.i + 1 <> 9`,
  },
  {
    id: 'duckdb-correlated-aggregate-under-all',
    title: 'In a correlated subquery with nothing to aggregate, an aggregate compared with ALL of no rows is NULL',
    signs: [/\(SELECT .*(SUM|AVG|MIN|MAX)\(.* (ALL|ANY|SOME|IN) \(SELECT .*\) (FROM .* )?WHERE /],
    example: `CREATE TABLE t (i INTEGER); INSERT INTO t VALUES (0);
      SELECT (SELECT MIN(1) < ALL (SELECT 1 WHERE FALSE) WHERE t.i > 0) FROM t`,
  },
  {
    id: 'duckdb-round-wraps',
    title: 'ROUND of an integer to tens or more wraps around where it should overflow',
    signs: [/ROUND\([^,]+, -\d+\)/],
    missing: 'range',
    example: 'SELECT ROUND(2147483647, -1)',
    report: `${DUCKDB}/issues/25124`,
  },
  {
    id: 'duckdb-row-constant-rounded',
    title: 'A constant row is rounded to the integer columns that it is compared with',
    signs: [/\(.+, .+\) (=|<>|<=?|>=?|IS (NOT )?DISTINCT FROM) (ROW)?\((?!SELECT).+, .+\)/, /\d\.\d|\de-\d/],
    example: 'CREATE TABLE t (i INTEGER); INSERT INTO t VALUES (0); SELECT (i, 1) = (0.4, 1) FROM t',
  },
  {
    id: 'duckdb-least-remainder',
    title: 'The remainder of the least integer divided by -1 is an error',
    signs: [/%|MOD\(/],
    message: /Overflow in division of -\d+ \/ -1\b/,
    example: 'SELECT (-9223372036854775807 - 1) % -1',
    report: `${DUCKDB}/issues/25112`,
  },
  {
    id: 'duckdb-negative-frame-offset',
    title: 'A negative offset in a ROWS frame counts the other way, where it should be an error',
    signs: [/ROWS .*-\d+\)? (PRECEDING|FOLLOWING)/],
    missing: 'domain',
    example: 'SELECT COUNT(*) OVER (ROWS BETWEEN CURRENT ROW AND -1 FOLLOWING)',
    report: `${DUCKDB}/pull/25446`,
  },
  {
    id: 'duckdb-huge-frame-offset',
    title: 'A ROWS frame that starts a huge number of rows ahead covers the whole partition',
    signs: [/ROWS BETWEEN \d{19} FOLLOWING/],
    example: `CREATE TABLE t (i INTEGER); INSERT INTO t VALUES (1), (2);
      SELECT COUNT(*) OVER (ORDER BY i ROWS BETWEEN 9223372036854775807 FOLLOWING AND UNBOUNDED FOLLOWING) FROM t`,
    report: `${DUCKDB}/issues/24307`,
  },
  {
    id: 'duckdb-decimal-to-float',
    title: 'A decimal of many digits does not become the nearest floating-point number',
    signs: [/\d\.\d{7}|\d{7}\.\d|DECIMAL\(38/, /DOUBLE|REAL|FLOAT|\de-?\d/],
    example: "SELECT CAST(0.9500000000000001 AS DOUBLE PRECISION) = CAST('0.9500000000000001' AS DOUBLE PRECISION)",
    report: `${DUCKDB}/issues/22837`,
  },
  {
    id: 'duckdb-real-to-decimal',
    title: 'A REAL cast to DECIMAL is rounded to single precision once more, after it is scaled',
    signs: [/AS (REAL|FLOAT)\).* AS (DECIMAL|NUMERIC)/],
    example: 'SELECT CAST(CAST(123456 AS REAL) AS DECIMAL(18, 6))',
    report: `${DUCKDB}/pull/24814`,
  },
  {
    id: 'duckdb-float-cast-wraps',
    title: "A float that rounds to one above an integer type's greatest value wraps around",
    signs: [/(127|32767|2147483647)\.5/, /INT/],
    missing: 'range',
    example: 'SELECT CAST(CAST(32767.5 AS DOUBLE PRECISION) AS SMALLINT)',
    report: `${DUCKDB}/pull/24393`,
  },
  {
    id: 'duckdb-float-cast-refused',
    title: "A float that rounds to an integer type's least value is refused",
    signs: [/INT/],
    message: /with value -(128\.[0-5]|32768\.[0-5]|2147483648\.[0-5])/,
    example: 'SELECT CAST(CAST(-32768.4 AS DOUBLE PRECISION) AS SMALLINT)',
    report: `${DUCKDB}/pull/24393`,
  },
  {
    id: 'duckdb-merge-matches-twice',
    title: 'MERGE changes a row that two rows of its source match, where it should be an error',
    signs: [/^MERGE /],
    missing: 'cardinality',
    example: `CREATE TABLE t (k INTEGER, n INTEGER); INSERT INTO t VALUES (1, 0);
      MERGE INTO t USING (VALUES (1, 5), (1, 6)) s (k, n) ON t.k = s.k WHEN MATCHED THEN UPDATE SET n = s.n`,
    report: `${DUCKDB}/pull/24058`,
  },
  {
    id: 'duckdb-percentile-disc-descending',
    title: 'PERCENTILE_DISC(0) in descending order gives the least value',
    signs: [/PERCENTILE_DISC\(.*DESC/],
    example: 'SELECT PERCENTILE_DISC(0) WITHIN GROUP (ORDER BY a DESC) FROM (VALUES (1), (2)) AS t (a)',
  },
  {
    id: 'duckdb-row-under-any',
    title: 'A row compared by order with ANY or ALL of a subquery is compared field by field',
    signs: [/\(.+, .+\) [<>]=? (ANY|SOME|ALL) \((SELECT|WITH|VALUES)/],
    example: 'SELECT (1, 2) < ANY (SELECT 1, 10)',
  },
  {
    id: 'duckdb-negated-regr-count',
    title: 'The negative of REGR_COUNT wraps around',
    signs: [/- ?REGR_COUNT\(/],
    example: 'SELECT -REGR_COUNT(a, a) FROM (VALUES (1)) AS t (a)',
  },
  {
    id: 'duckdb-atanh-of-minus-one',
    title: 'ATANH(-1) is positive infinity',
    signs: [/ATANH\(/],
    example: 'SELECT ATANH(CAST(-1 AS DOUBLE PRECISION))',
  },
];

const sqlite: readonly Omit<KnownBug, 'profile'>[] = [
  {
    id: 'sqlite-null-test-as-position',
    title: 'In ORDER BY and GROUP BY, a constant tested for NULL is read as a column position',
    signs: [/ BY .* IS (NOT )?NULL/],
    message: /term out of range|not allowed in the GROUP BY|misuse of window function/,
    example: 'SELECT 0 ORDER BY 4 IS NULL',
  },
  {
    id: 'sqlite-outer-aggregate-beside-window',
    title: "A subquery's aggregate of outer columns is refused if the outer query has a window function",
    signs: [/ OVER /, /\(SELECT /],
    message: /misuse of aggregate/,
    example: 'CREATE TABLE t (i INTEGER); SELECT (SELECT MAX(i)), COUNT(*) OVER () FROM t',
  },
  {
    id: 'sqlite-exists-distinct-offset',
    title: 'EXISTS ignores the DISTINCT of a subquery with an OFFSET',
    signs: [/EXISTS \(SELECT DISTINCT .* OFFSET /],
    example: `CREATE TABLE t (i INTEGER); INSERT INTO t VALUES (4), (4);
      SELECT EXISTS (SELECT DISTINCT i FROM t LIMIT 1 OFFSET 1)`,
    report: 'https://sqlite.org/bugs/forumpost/7b2bd78913',
  },
  {
    id: 'sqlite-range-at-smallest-integer',
    title: 'A RANGE frame that starts after the current row includes it, if its key is the smallest integer',
    signs: [/ DESC.* RANGE BETWEEN [1-9]\d* FOLLOWING/],
    example: `CREATE TABLE t (i BIGINT); INSERT INTO t VALUES (-9223372036854775808);
      SELECT COUNT(*) OVER (ORDER BY i DESC RANGE BETWEEN 3 FOLLOWING AND UNBOUNDED FOLLOWING) FROM t`,
  },
  {
    id: 'sqlite-sliding-sum-of-infinity',
    title: 'SUM and AVG over a sliding frame are NULL once an infinity has left it',
    signs: [/(SUM|AVG|TOTAL)\(.*(e\+?308|SINH|COSH|EXP|POW).* OVER \(.*(ROWS|RANGE|GROUPS) BETWEEN/],
    example: `CREATE TABLE t (i INTEGER, f DOUBLE PRECISION); INSERT INTO t VALUES (1, 1e308), (2, 1);
      SELECT SUM(f * 1e308) OVER (ORDER BY i ROWS BETWEEN CURRENT ROW AND CURRENT ROW) FROM t`,
  },
  {
    id: 'sqlite-update-reads-its-own-rows',
    title: 'A correlated subquery in SET sees the rows that the same UPDATE has changed',
    signs: [/^UPDATE (\w+) SET .*\(SELECT .* FROM \1\b/],
    example: `CREATE TABLE t (k INTEGER, n INTEGER); INSERT INTO t VALUES (1, 1), (2, 1), (3, 1);
      UPDATE t SET n = (SELECT SUM(n) FROM t u WHERE u.k <= t.k)`,
  },
];

const postgres: readonly Omit<KnownBug, 'profile'>[] = [
  {
    id: 'postgres-exclude-ties-outside-frame',
    title: 'NTH_VALUE with EXCLUDE TIES is NULL when the frame starts at a peer after the current row',
    signs: [/_VALUE\(.* ROWS BETWEEN [1-9]\d* FOLLOWING .* EXCLUDE TIES/],
    example: `CREATE TABLE t (s VARCHAR(9), i INTEGER); INSERT INTO t VALUES ('a', 1), ('a', 1), ('b', 2);
      SELECT NTH_VALUE(s, 1) OVER (ORDER BY i ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING EXCLUDE TIES) FROM t`,
  },
];

export const KNOWN_BUGS: readonly KnownBug[] = Object.entries({ duckdb, sqlite, postgres, mariadb, mysql }).flatMap(
  ([profile, bugs]) => bugs.map((bug) => ({ ...bug, profile })),
);
