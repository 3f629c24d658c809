import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { testPostgres } from '../engines/postgres-contract.ts';
import { briefly, firstRow } from '../engines/support.ts';
import { jsonLines, referee } from './referee.ts';
import { testServer } from './server-contract.ts';
import { hasServer, PASSWORD } from './throwaway-servers.ts';

describe.runIf(hasServer('postgresql'))('PostgreSQL', () => {
  testServer('postgresql', (server, open) => {
    test("the server's configuration does not change the session", async () => {
      for (const setting of ['transform_null_equals = on', 'extra_float_digits = -3', "DateStyle = 'German'"]) {
        await server().admin(`ALTER ROLE referee SET ${setting}`);
      }
      const engine = await open();
      await engine.run(['SELECT 1']);
      await engine.reset();
      expect(await firstRow(engine, "SELECT 1 = NULL, 0.1::float8 + 0.2, DATE '2020-01-02', 'B' < 'a', 1.50")).toEqual([
        null,
        'float 0.30000000000000004',
        'date 2020-01-02',
        'boolean true',
        'decimal 1.50',
      ]);
    });

    test("what depends on the server's release or C library is not taken for a bug", async () => {
      const input = "SELECT UPPER('ß'); SELECT POWER(99.99, -2); SELECT CONCAT(POWER(2.00, 9))";
      const { stdout } = await referee('run - --engine db --json', { input, connect: `db=${server().url}` });
      expect(jsonLines(stdout).map(({ verdict }) => verdict)).toEqual(
        Array(3).fill(expect.stringMatching(/conforms|differs/)),
      );
    });

    test('an account without CREATEDB works in a schema, out of sight of the tables beside it', async () => {
      await server().admin(`CREATE ROLE modest LOGIN PASSWORD '${PASSWORD}'`);
      await server().admin('GRANT CREATE ON DATABASE postgres TO modest');
      await server().admin('CREATE TABLE precious AS SELECT 1 AS a');
      await server().admin('ALTER TABLE precious OWNER TO modest');
      const engine = await open(server().url.replace('referee', 'modest'));
      expect(await briefly(engine, 'DROP TABLE precious', 'CREATE TABLE precious (a int)')).toEqual(['name', []]);
      await engine.reset();
      expect(await briefly(engine, 'TABLE precious')).toEqual(['name']);
      await engine.close();
      expect(await server().admin('TABLE precious')).toEqual([['1']]);
    });

    test('another collation is avoided in a scratch database, and refused in a schema', async () => {
      await server().admin("CREATE DATABASE sorted TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'en'");
      await server().admin(`CREATE ROLE guest LOGIN PASSWORD '${PASSWORD}'`);
      await server().admin('GRANT CREATE ON DATABASE sorted TO guest');
      const url = server().url.replace(/postgres$/, 'sorted');
      expect(await firstRow(await open(url), "SELECT 'B' < 'a'")).toEqual(['boolean true']);
      await expect(open(url.replace('referee', 'guest'))).rejects.toThrow('collation is not modelled');
    });

    test("a URL may name a socket's folder, as for psql", async () => {
      const { port, password } = new URL(server().url);
      const { folder } = server();
      for (const url of [
        `postgres:///postgres?host=${folder}&port=${port}&user=referee&password=${password}`,
        `postgres://referee:${password}@:${port}?host=${folder}&dbname=postgres&sslmode=require`,
        `postgres://referee:${password}@${encodeURIComponent(folder)}:${port}/postgres`,
      ]) {
        expect(await firstRow(await open(url), 'SELECT inet_client_addr()')).toEqual([null]);
      }
    });

    test("sslrootcert=system does not trust the server's own certificate", async () => {
      await expect(open(`${server().url}?sslmode=require&sslrootcert=system`)).rejects.toThrow(/self.signed/);
    });

    test('a missing password and an unknown sslmode are named', async () => {
      await expect(open(server().url.replace(/:[^:]*@/, '@'))).rejects.toThrow('the URL has none');
      await expect(open(`${server().url}?sslmode=sometimes`)).rejects.toThrow('one of disable, allow, prefer');
    });

    test('sslmode=prefer does without TLS where the server has none, and require does not', async () => {
      const setTls = async (value: string): Promise<void> => {
        await server().admin(`ALTER SYSTEM SET ssl = ${value}`);
        await server().admin('SELECT pg_reload_conf()');
        await vi.waitFor(async () => expect(await server().admin('SHOW ssl')).toEqual([[value]]), 30_000);
      };
      await setTls('off');
      onTestFinished(() => setTls('on'));
      for (const options of ['', '?sslmode=prefer', '?sslmode=allow']) {
        expect(await firstRow(await open(server().url + options), 'SELECT 1')).toEqual(['integer 1']);
      }
      await expect(open(`${server().url}?sslmode=require`)).rejects.toThrow('does not support SSL');
    });

    testPostgres(open);

    test('one huge value is a limit, and COPY does not wait for input', async () => {
      const statements = [
        'CREATE TABLE t (a int)',
        'COPY t FROM stdin',
        "SELECT repeat(repeat('x', 1000), 200000)",
        'TABLE t',
      ];
      expect(await briefly(await open(), ...statements)).toEqual([[], 'unimplemented', 'limit', []]);
    });
  });
});
