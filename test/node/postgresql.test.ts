import { describe, expect, test } from 'vitest';
import { briefly, firstRow } from '../engines/support.ts';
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
