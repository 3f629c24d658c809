import { describe, expect, onTestFinished, test } from 'vitest';
import { briefly, firstRow } from '../engines/support.ts';
import { jsonLines, referee } from './referee.ts';
import { testServer } from './server-contract.ts';
import { hasServer } from './throwaway-servers.ts';

describe.runIf(hasServer('mariadb'))('MariaDB', () => {
  testServer('mariadb', (server, open) => {
    test('values come as the server prints them', async () => {
      expect(
        await firstRow(await open(), "SELECT -5 | -4, 1 / 3, 1e0 / 3, DATE '2020-01-02', x'ff', CHAR(65)"),
      ).toEqual([
        'integer 18446744073709551615',
        'decimal 0.3333',
        'float 0.3333333333333333',
        'date 2020-01-02',
        "bytes x'ff'",
        'text A',
      ]);
    });

    test("neither the driver nor the server's configuration changes the session", async () => {
      await server().admin(
        "SET GLOBAL sql_mode = 'ANSI', GLOBAL div_precision_increment = 8, GLOBAL sql_select_limit = 1, GLOBAL collation_server = 'latin1_bin'",
      );
      const engine = await open();
      onTestFinished(async () => void (await server().admin('SET GLOBAL sql_select_limit = DEFAULT')));
      await engine.run(["SET sql_mode = 'ORACLE'"]);
      await engine.reset();
      await engine.run(['CREATE TABLE t (s TEXT)', "INSERT INTO t VALUES ('a'), ('A')"]);
      const sql = "SELECT 1 / 3, 1 || 0, s = 'A', @@sql_mode LIKE '%IGNORE_SPACE%', @@collation_connection FROM t";
      expect(await briefly(engine, sql)).toEqual([Array(2).fill(['0.3333', '1', '1', '0', 'utf8mb4_general_ci'])]);
    });

    test("the command judges the paper's opening example and a real bug, and reflects how table names are stored", async () => {
      const input = `SELECT 3 > (-5 | -4);
        CREATE TABLE r (c INTEGER); CREATE TABLE l (c INTEGER); INSERT INTO r VALUES (1);
        SELECT r.c FROM r LEFT JOIN l ON l.c = r.c WHERE FIELD(1, l.c, r.c) = 2;
        SELECT c FROM R`;
      const { stdout, stderr, status } = await referee('run - --engine db --json', {
        input,
        connect: `db=${server().url}`,
      });
      expect(stderr).toBe('');
      expect(jsonLines(stdout)).toMatchObject([
        { verdict: 'differs', choices: ['bitwise-result'] },
        { verdict: 'suspect', actual: { rows: [] }, expected: { rows: [['1']] } },
        { verdict: 'conforms' },
      ]);
      expect(status).toBe(1);
    });

    test("a write to the user's own table is not repeated after a time limit", async () => {
      await server().admin('CREATE DATABASE shop');
      await server().admin('CREATE TABLE shop.acct AS SELECT 0 AS n');
      await server().admin('GRANT SELECT, UPDATE ON shop.* TO referee');
      const input = `CREATE TABLE t (a INT); INSERT INTO t VALUES (1);
        UPDATE t, shop.acct SET shop.acct.n = shop.acct.n + t.a;
        SELECT SLEEP(100); SELECT n FROM shop.acct`;
      const { stderr } = await referee('run - --engine db --time-limit 2', { input, connect: `db=${server().url}` });
      expect(stderr).toContain('was not repeated');
      expect(await server().admin('SELECT n FROM shop.acct')).toEqual([['1']]);
    });

    test('LOAD DATA LOCAL is refused, and a refusal does not name the account', async () => {
      const load = `LOAD DATA LOCAL INFILE '${new URL(import.meta.url).pathname}' INTO TABLE t`;
      const outcomes = await (await open()).run([
        'CREATE TABLE t (s TEXT)',
        load,
        'SELECT * FROM mysql.user',
        'SELECT * FROM t',
      ]);
      expect(outcomes.slice(1)).toMatchObject([
        { error: { kind: 'unimplemented' } },
        { error: { kind: 'unimplemented' } },
        { rows: [] },
      ]);
      expect(JSON.stringify(outcomes)).not.toContain('referee');
    });
  });
});
