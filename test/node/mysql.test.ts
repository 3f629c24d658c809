import { describe, expect, test } from 'vitest';
import { firstRow } from '../engines/support.ts';
import { testServer } from './server-contract.ts';
import { hasServer } from './throwaway-servers.ts';

describe.runIf(hasServer('mysql'))('MySQL', () => {
  testServer('mysql', (server, open) => {
    test("the session has MySQL's default collation, whatever the server's is", async () => {
      await server().admin("SET GLOBAL collation_server = 'latin1_bin'");
      expect(await firstRow(await open(), 'SELECT @@collation_connection, @@collation_database')).toEqual(
        Array(2).fill('text utf8mb4_0900_ai_ci'),
      );
    });
  });
});
