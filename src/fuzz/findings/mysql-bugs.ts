/** Bugs confirmed in MySQL 8.4 and MariaDB 10.11. */
import type { KnownBug } from './known.ts';

type Bug = Omit<KnownBug, 'profile'>;

const shared: readonly Bug[] = [
  {
    id: 'group-concat-null-key',
    title: 'GROUP_CONCAT sorts a NULL key as if it were 0 or the empty string',
    signs: [/^(?!.*\(SELECT ).*GROUP_CONCAT\(.* ORDER BY /],
    example: `CREATE TABLE t (s VARCHAR(9), i INTEGER); INSERT INTO t VALUES ('a', -1), ('b', NULL);
      SELECT GROUP_CONCAT(s ORDER BY i) FROM t`,
  },
  {
    id: 'row-comparison-over-outer-join',
    title: "A comparison of rows in WHERE drops an outer join's padded rows, though another field decides it",
    signs: [/(LEFT|RIGHT) (OUTER )?JOIN/, /(WHERE|ON) .*\(.+, .+\) (=|<>|<=?|>=?|(NOT )?IN) (ROW)?\(/],
    example: `CREATE TABLE t (i INTEGER); CREATE TABLE e (j INTEGER); INSERT INTO t VALUES (1);
      SELECT i FROM t LEFT JOIN e ON FALSE WHERE (3, 0) >= (0, j)`,
  },
  {
    id: 'field-over-outer-join',
    title: "FIELD in WHERE drops an outer join's padded rows, though it is not NULL for them",
    signs: [/(LEFT|RIGHT) (OUTER )?JOIN/, /(WHERE|ON) .*FIELD\(/],
    example: `CREATE TABLE t (i INTEGER); CREATE TABLE e (j INTEGER); INSERT INTO t VALUES (1);
      SELECT i FROM t LEFT JOIN e ON FALSE WHERE FIELD(1, j, 1)`,
  },
  {
    id: 'empty-limit-without-from',
    title: 'A subquery without FROM ignores LIMIT 0',
    signs: [/\(SELECT (?:(?! FROM ).)* (LIMIT 0|FETCH (FIRST|NEXT) 0)/],
    example: 'SELECT (SELECT 1 LIMIT 0)',
  },
  {
    id: 'having-two-namesakes',
    title: "HAVING does not find a grouped column if another table's column of that name is grouped too",
    signs: [/GROUP BY .*\.(\w+)\b.*\.\1\b.* HAVING /],
    message: /Unknown column .* in '(having clause|HAVING)'/,
    example: `CREATE TABLE t (i INTEGER);
      SELECT 1 FROM t, t AS a GROUP BY t.i, a.i HAVING a.i = 1`,
  },
  {
    id: 'locate-empty-in-bytes',
    title: 'LOCATE of the empty string counts bytes',
    signs: [/LOCATE\(.+, .+, /],
    example: "SELECT LOCATE('', 'éé', 2)",
  },
  {
    id: 'having-subquery-alias',
    title: "An alias in a subquery under HAVING is taken for the outer query's aggregate of that name",
    signs: [/HAVING .*\(SELECT .* AS /],
    message: /reference to group function/,
    example: 'SELECT 1 AS k, COUNT(*) AS n HAVING EXISTS (SELECT k AS n)',
  },
];

const inherited = (engine: string): Bug[] => shared.map((bug) => ({ ...bug, id: `${engine}-${bug.id}` }));

export const mysql: readonly Bug[] = [
  {
    id: 'mysql-row-in-rounded',
    title: "A row IN a list is rounded to the types of the list's first row",
    signs: [/\(.+, .+\) (NOT )?IN \((ROW)?\(/, /\d\.\d|\de-?\d/],
    example: 'SELECT (3, 0) IN ((0, 0), (2.5, 0))',
  },
  {
    id: 'mysql-any-over-except',
    title: 'IN, ANY and ALL see a NULL that INTERSECT or EXCEPT has removed',
    signs: [/(IN|ALL|ANY|SOME) \(+SELECT .* (INTERSECT|EXCEPT) /],
    example: 'SELECT 1 = ANY (SELECT NULL EXCEPT ALL SELECT NULL)',
  },
  {
    id: 'mysql-correlated-except-all',
    title: 'A correlated EXCEPT ALL or INTERSECT ALL keeps rows from its run for an earlier outer row',
    signs: [/\(SELECT .* (INTERSECT|EXCEPT) ALL /],
    example: `CREATE TABLE t (i INTEGER); INSERT INTO t VALUES (1), (2);
      SELECT (SELECT 2 EXCEPT ALL SELECT i) FROM t`,
  },
  {
    id: 'mysql-inverted-frame',
    title: 'A frame that starts at 0 PRECEDING and ends before that is not empty',
    signs: [/BETWEEN 0 PRECEDING AND [1-9]\d* PRECEDING|BETWEEN [1-9]\d* FOLLOWING AND 0 FOLLOWING/],
    example: 'SELECT COUNT(*) OVER (ROWS BETWEEN 0 PRECEDING AND 2 PRECEDING)',
  },
  {
    id: 'mysql-extract-day-second',
    title: 'EXTRACT of DAY_HOUR, DAY_MINUTE or DAY_SECOND leaves out the day',
    signs: [/EXTRACT\(DAY_/],
    example: "SELECT EXTRACT(DAY_SECOND FROM TIMESTAMP '2024-02-29 10:11:12')",
  },
  {
    id: 'mysql-quote-over-outer-join',
    title: "QUOTE in WHERE drops an outer join's padded rows, though it is not NULL for them",
    signs: [/(LEFT|RIGHT) (OUTER )?JOIN/, /(WHERE|ON) .*QUOTE\(/],
    example: `CREATE TABLE t (i INTEGER); CREATE TABLE e (j INTEGER); INSERT INTO t VALUES (1);
      SELECT i FROM t LEFT JOIN e ON FALSE WHERE QUOTE(j) = 'NULL'`,
  },
  {
    id: 'mysql-right-join-under-using',
    title: 'Within a join with USING, * lists the right table of a RIGHT JOIN before the left',
    signs: [/SELECT (DISTINCT )?\*/, /RIGHT (OUTER )?JOIN/, /USING|NATURAL/],
    example: `CREATE TABLE e (j INTEGER); CREATE TABLE u (k INTEGER, i INTEGER); INSERT INTO u VALUES (1, 2);
      SELECT * FROM e RIGHT JOIN u ON FALSE JOIN u AS a USING (k)`,
  },
  ...inherited('mysql'),
];

export const mariadb: readonly Bug[] = [
  {
    id: 'mariadb-row-comparison-is-unknown',
    title: 'IS UNKNOWN is false for a comparison of rows that is UNKNOWN',
    signs: [/\(\(.+, .+\) \S+ \(.+\)\) IS (NOT )?(UNKNOWN|NULL)/],
    example: 'SELECT ((NULL, 7) < (NULL, 2)) IS UNKNOWN',
  },
  {
    id: 'mariadb-in-window-without-from',
    title: 'IN is UNKNOWN over a subquery with a window function and no FROM',
    signs: [/(IN|ANY|SOME|ALL) \(SELECT (?!.* FROM ).* OVER /],
    example: 'SELECT 3 IN (SELECT COUNT(*) OVER ())',
  },
  {
    id: 'mariadb-all-over-intersect',
    title: 'ALL and ANY see a NULL that INTERSECT or EXCEPT has removed',
    signs: [/(ALL|ANY|SOME) \(SELECT .* (INTERSECT|EXCEPT) /],
    example: 'SELECT 2 > ALL (SELECT 1 INTERSECT SELECT CAST(NULL AS INTEGER))',
  },
  {
    id: 'mariadb-windowed-bit-xor',
    title: 'BIT_XOR as a window function is wrong for a negative number',
    signs: [/BIT_XOR\(.*\) OVER /],
    example: 'CREATE TABLE t (i INTEGER); INSERT INTO t VALUES (-3); SELECT BIT_XOR(i) OVER () FROM t',
  },
  {
    id: 'mariadb-deviation-is-null',
    title: 'IS NULL is true for a standard deviation of 0',
    signs: [/STDDEV\w*\(.*\) IS (NOT )?NULL/],
    example: 'SELECT STDDEV_POP(1) IS NULL',
  },
  {
    id: 'mariadb-like-escape-percent',
    title: "With ESCAPE '%', a trailing % still matches the empty string",
    signs: [/%' ESCAPE '%'/],
    example: "SELECT 'pq' LIKE 'pq%%' ESCAPE '%'",
  },
  {
    id: 'mariadb-extreme-of-padded-constant',
    title: "MIN and MAX see a derived table's constant where an outer join gave NULL",
    signs: [/(MIN|MAX)\(/, /LEFT JOIN \(SELECT|\(SELECT .* RIGHT JOIN/],
    example: `CREATE TABLE t (i INTEGER); CREATE TABLE u (i INTEGER); INSERT INTO t VALUES (1);
      SELECT MIN(a.d) FROM t LEFT JOIN (SELECT 2 AS d FROM u) AS a ON NULL`,
  },
  {
    id: 'mariadb-upsert-invents-default',
    title: 'An INSERT stores 0 in a NOT NULL column that it leaves out, if ON DUPLICATE KEY UPDATE assigns to it',
    signs: [/ON DUPLICATE KEY UPDATE/],
    missing: 'constraint',
    example:
      'CREATE TABLE t (k INTEGER, n INTEGER NOT NULL); INSERT INTO t (k) VALUES (1) ON DUPLICATE KEY UPDATE n = 5',
  },
  {
    id: 'mariadb-window-over-rollup',
    title: "Under WITH ROLLUP, a window's partition does not see the NULL of the total",
    signs: [/ OVER .*WITH ROLLUP/],
    example: `CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1);
      SELECT COUNT(*) OVER (PARTITION BY a) FROM t GROUP BY a WITH ROLLUP`,
  },
  {
    id: 'mariadb-aggregate-view-in-aggregate',
    title: 'A view with an aggregate and no FROM is refused in a subquery within an aggregate',
    signs: [/\(SELECT .* FROM /],
    message: /Invalid use of group function/,
    example: `CREATE VIEW v AS SELECT COUNT(*) AS n;
      SELECT MAX(CASE WHEN EXISTS (SELECT 1 FROM v) THEN 1 END)`,
  },
  {
    id: 'mariadb-exists-with-ties',
    title: 'Under EXISTS, WITH TIES is refused as if it had no ORDER BY',
    signs: [/\(SELECT .*ORDER BY .* WITH TIES/],
    message: /WITH TIES requires ORDER BY/,
    example: `CREATE TABLE t (i INTEGER);
      SELECT EXISTS (SELECT i FROM t ORDER BY i FETCH FIRST 1 ROWS WITH TIES)`,
  },
  ...inherited('mariadb'),
];
