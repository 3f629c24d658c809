/**
 * A scratch database on a server that speaks MySQL's protocol. The user's SQL runs on one connection. A second one
 * holds the lock that marks the database as in use, cancels statements, and drops the database.
 */
import type { FieldPacket, QueryError } from 'mysql2';
import { type Driver, RowCollector } from '../../engines/driver.ts';
import type { Outcome } from '../../sql/outcome.ts';
import { ask, askValue, type Client, connect, connectFirst, globalVariables, hangUp } from './mysql-client.ts';
import { endsConnection, mysqlFailure } from './mysql-errors.ts';
import { mysqlAttempts } from './mysql-options.ts';
import { type MysqlProduct, recognise, SESSION_VARIABLES } from './mysql-products.ts';
import { PROFILE_VARIABLES, profileOf } from './mysql-profiles.ts';
import { MysqlScratch } from './mysql-scratch.ts';
import { mysqlColumn, mysqlValue } from './mysql-values.ts';
import { tryBriefly } from './scratch.ts';

function execute(
  client: Client,
  { product }: MysqlProduct,
  sql: string,
  cancel: () => Promise<void>,
): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    let fields: FieldPacket[] = [];
    let result = new RowCollector();
    let cancelled: Promise<void> | undefined;
    let refused: Outcome | undefined;
    client.once('error', reject);
    client
      .query({ sql, typeCast: false })
      .on('fields', (next: FieldPacket[] | undefined) => {
        if (next) [fields, result] = [next, new RowCollector()];
      })
      .on('result', (row: unknown) => {
        if (!Array.isArray(row) || cancelled) return;
        if (!result.add(fields.map((field, at) => mysqlValue(field, row[at])))) cancelled = cancel();
      })
      .on('error', (error: QueryError) => {
        if (error.fatal || !error.sqlState || endsConnection(product, error.errno ?? 0)) reject(error);
        else if (!cancelled) refused = mysqlFailure(product, error.errno ?? 0, error.message);
      })
      .on('end', async () => {
        client.off('error', reject);
        await cancelled;
        resolve(refused ?? result.finish(fields.map(mysqlColumn)));
      });
  });
}

/** Tries each variable on the control connection, since a server may lack it or keep it to itself. */
async function sessionStatement(control: Client, { collation, sqlMode }: MysqlProduct): Promise<string> {
  const assignments = [`NAMES utf8mb4 COLLATE ${collation}`, `sql_mode = '${sqlMode}'`];
  for (const [name, value] of Object.entries(SESSION_VARIABLES)) {
    await ask(control, `SET ${name} = ${value}`).then(
      () => assignments.push(`${name} = ${value}`),
      () => {},
    );
  }
  return `SET ${assignments.join(', ')}`;
}

export async function startMysql(url: URL): Promise<Driver> {
  const [control, options] = await connectFirst(mysqlAttempts(url));
  let scratch: MysqlScratch | undefined;
  let client: Client | undefined;
  let clientId: string | undefined;
  let closed = false;
  const kill = (what: 'QUERY' | 'CONNECTION'): Promise<void> =>
    tryBriefly(async () => clientId && scratch?.kill(what, clientId));
  const close = async (): Promise<void> => {
    closed = true;
    await kill('CONNECTION');
    if (client) hangUp(client);
    await tryBriefly(async () => scratch?.remove().finally(() => control.promise().end()));
    hangUp(control);
  };

  try {
    const server = recognise((await askValue(control, 'SELECT VERSION()')) ?? '');
    const session = await sessionStatement(control, server);
    await ask(control, "SET SESSION sql_mode = '', wait_timeout = 86400");
    await ask(control, 'SET SESSION lock_wait_timeout = 4').catch(() => {});
    const space = new MysqlScratch(control, server);
    scratch = space;
    await space.claim();

    // A new connection is the one sure way to be rid of a session's variables, locks and temporary tables.
    const open = async (): Promise<Client> => {
      await space.create();
      const opened = await connect({ ...options, database: space.name });
      client = opened;
      if (closed) hangUp(opened);
      await ask(opened, session);
      // The number in the handshake is cut to 32 bits, and TiDB's may be longer.
      clientId = await askValue(opened, 'SELECT CAST(CONNECTION_ID() AS CHAR)');
      return opened;
    };
    const variables = await globalVariables(control, PROFILE_VARIABLES);
    let current = await open();
    return {
      info: { product: server.product, version: server.version, ...profileOf(server, variables) },
      execute: (sql) => execute(current, server, sql, () => kill('QUERY')),
      async reset() {
        await current.promise().end();
        await ask(control, `DROP DATABASE IF EXISTS ${space.name}`);
        if (!closed) current = await open();
      },
      close,
    };
  } catch (thrown) {
    await close();
    throw thrown;
  }
}
