/** What PostgreSQL must do, built in or on a server. */
import { expect, test } from 'vitest';
import type { Engine } from '../../src/engines/index.ts';
import { briefly } from './support.ts';

export function testPostgres(open: () => Engine | Promise<Engine>): void {
  test("a function's complaint about its argument is no crash, and nor is an error that the script raises", async () => {
    const statements = [
      "SELECT float8_avg('{1,2}')",
      "SELECT int8_avg('{1}')",
      "SELECT acldefault('?', 1)",
      "DO $$ BEGIN RAISE internal_error USING MESSAGE = 'mine'; END $$",
    ];
    expect(await briefly(await open(), ...statements)).toEqual(['domain', 'domain', 'domain', 'other']);
  });

  test.each([
    ['keeps', 'CREATE TABLE public.t (a int)'],
    ['renames', 'ALTER SCHEMA public RENAME TO renamed'],
    ['drops', 'DROP SCHEMA public'],
  ])('a reset undoes schemas, the search path and temporary tables, in a script that %s public', async (_, last) => {
    const engine = await open();
    const script = [
      'CREATE SCHEMA "Other one"',
      'SET search_path = "Other one"',
      'CREATE TABLE t (a int)',
      'CREATE TEMP TABLE u (a int)',
      'CREATE TEMP SEQUENCE s',
      last,
      'SET default_transaction_read_only = on',
    ];
    for (const _round of ['first', 'second']) {
      await engine.reset();
      expect(await briefly(engine, 'SELECT current_schema()', 'TABLE t', 'TABLE u')).toEqual([
        [['public']],
        'name',
        'name',
      ]);
      expect(await briefly(engine, ...script)).toEqual(script.map(() => []));
    }
  });
}
