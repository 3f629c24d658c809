/** One connection to a server that speaks MySQL's protocol. */
import type { Socket } from 'node:net';
import mysql, { type Connection as Client, type ConnectionOptions, type QueryError } from 'mysql2';

export type { Client };

const NO_TLS = ['HANDSHAKE_NO_SSL_SUPPORT', 'HANDSHAKE_SSL_ERROR'];

/** The driver's own `destroy` waits for the server to close its side, which a frozen one never does. */
export function hangUp(client: Client): void {
  client.destroy();
  (client as Client & { stream?: Socket }).stream?.destroy();
}

export async function connect(options: ConnectionOptions): Promise<Client> {
  const client = mysql.createConnection(options);
  // A connection lost while idle shows at its next use.
  client.on('error', () => {});
  await client
    .promise()
    .connect()
    .catch((thrown: unknown) => {
      hangUp(client);
      throw thrown;
    });
  return client;
}

/** Gives the options that worked too, so that later connections need one try. */
export async function connectFirst(attempts: readonly ConnectionOptions[]): Promise<[Client, ConnectionOptions]> {
  let failure: unknown;
  for (const options of attempts) {
    try {
      return [await connect(options), options];
    } catch (thrown) {
      failure = thrown;
      if (!NO_TLS.includes((thrown as QueryError).code)) break;
    }
  }
  throw failure;
}

export async function ask(client: Client, sql: string): Promise<string[][]> {
  const [rows] = await client.promise().query(sql);
  return Array.isArray(rows) ? (rows as unknown[][]).map((row) => row.map(String)) : [];
}

export async function askValue(client: Client, sql: string): Promise<string | undefined> {
  return (await ask(client, sql))[0]?.[0];
}

/** Those of the server's global variables that it has. */
export async function globalVariables(client: Client, names: readonly string[]): Promise<Record<string, string>> {
  const list = names.map((name) => `'${name}'`).join(', ');
  return Object.fromEntries(await ask(client, `SHOW GLOBAL VARIABLES WHERE Variable_name IN (${list})`));
}
