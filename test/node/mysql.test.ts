import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { messageOf } from '../../src/engines/driver.ts';
import { packagePath } from '../../src/node/paths.ts';
import { briefly, firstRow } from '../engines/support.ts';
import { inShell } from './referee.ts';
import { testServer } from './server-contract.ts';
import { hasServer, PASSWORD } from './throwaway-servers.ts';

/** The first block of code in docs/proxy.md that has these words. */
function documented(language: string, words: string): string {
  const blocks = readFileSync(packagePath('docs/proxy.md'), 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms);
  const [, , code] = [...blocks].find((block) => block[1] === language && block[2]?.includes(words)) ?? [];
  if (!code) throw new Error(`docs/proxy.md has no ${language} block with ${words}.`);
  return code;
}

const statementsOf = (script: string): string[] => script.split(';').filter((sql) => sql.trim());

describe.runIf(hasServer('mysql'))('MySQL', () => {
  testServer('mysql', (server, open) => {
    test("the session has MySQL's default collation, whatever the server's is", async () => {
      await server().admin("SET GLOBAL collation_server = 'latin1_bin'");
      expect(await firstRow(await open(), 'SELECT @@collation_connection, @@collation_database')).toEqual(
        Array(2).fill('text utf8mb4_0900_ai_ci'),
      );
    });

    test.each([
      '',
      'ssl-mode=PREFERRED',
      'sslMode=required&characterEncoding=UTF-8',
      'useSSL=false&allowPublicKeyRetrieval=true',
      'ssl-mode=DISABLED&server-public-key-path=FOLDER/data/public_key.pem',
      'socket=FOLDER/socket',
    ])('a password that the server has not cached works with the options "%s"', async (options) => {
      await server().admin('FLUSH PRIVILEGES');
      const engine = await open(`${server().url}?${options.replace('FOLDER', server().folder)}`);
      expect(await firstRow(engine, 'SELECT 1')).toEqual(['integer 1']);
    });

    test('without TLS or a key, the message names options that we take', async () => {
      await server().admin('FLUSH PRIVILEGES');
      await expect(open(`${server().url}?ssl-mode=DISABLED`)).rejects.toThrow(
        /server-public-key-path=FILE.*allowPublicKeyRetrieval=true/,
      );
    });

    test.each([
      ['ssl-mode=SOMETIMES', 'one of DISABLED, PREFERRED'],
      ['allowPublicKeyRetrieval=perhaps', 'true or false'],
      ['ssl-ca=no-such-file', 'ssl-ca names cannot be read'],
      ['multipleStatements=true', 'unknown option'],
    ])('the option %s is refused', async (option, reason) => {
      await expect(open(`${server().url}?${option}`)).rejects.toThrow(reason);
    });

    test('the commands at the top of docs/proxy.md give a verdict', async () => {
      // The throwaway server has an account of the same name.
      const own = (text: string): string => text.replaceAll(/(?<![-_])\breferee\b/g, 'newcomer');
      for (const sql of statementsOf(own(documented('sql', 'CREATE USER')))) await server().admin(sql);
      const commands = own(documented('sh', 'sql-referee run')).replace(':3306', `:${new URL(server().url).port}`);
      const { stdout, status } = await inShell(commands);
      expect(stdout).toMatch(/MySQL.*differs/s);
      expect(status).toBe(0);
    });

    test('under partial_revokes the failed grant is not recommended, and the documented rights work', async () => {
      await server().admin('SET GLOBAL partial_revokes = ON');
      onTestFinished(async () => {
        await server().admin('DROP USER wide');
        await server().admin('SET GLOBAL partial_revokes = OFF');
      });
      await server().admin(`CREATE USER wide IDENTIFIED BY '${PASSWORD}'`);
      const refusal = await open().catch(messageOf);
      expect(refusal).toContain('partial_revokes = OFF');
      expect(refusal).not.toContain('GRANT');

      const grants = documented('sql', 'REVOKE').replaceAll('referee', 'wide');
      for (const sql of statementsOf(grants)) await server().admin(sql);
      const engine = await open(server().url.replace('referee', 'wide'));
      const script = ['CREATE TABLE t AS SELECT 1 AS a', 'CREATE VIEW v AS TABLE t', 'TABLE v', 'TABLE mysql.user'];
      expect(await briefly(engine, ...script)).toEqual([[], [], [['1']], 'unimplemented']);
    });
  });
});
