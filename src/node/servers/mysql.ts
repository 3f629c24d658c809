/**
 * A scratch database on a server that speaks MySQL's protocol. The user's SQL runs on one connection. A second one
 * holds the lock that marks the database as in use, cancels statements, and drops the database.
 */
import type { Socket } from 'node:net';
import mysql, { type Connection as Client, type ConnectionOptions, type FieldPacket, type QueryError } from 'mysql2';
import { type Driver, RowCollector } from '../../engines/driver.ts';
import type { Outcome } from '../../sql/outcome.ts';
import { mysqlAttempts } from './mysql-options.ts';
import { departuresOf, type MysqlProduct, recognise, SESSION_VARIABLES } from './mysql-products.ts';
import { mysqlColumn, mysqlFailure, mysqlValue } from './mysql-values.ts';
import { newScratchName, SCRATCH_NAME, SCRATCH_PREFIX, tryBriefly } from './scratch.ts';

const SCRATCH_PATTERN = `${SCRATCH_PREFIX.replaceAll('_', '\\_')}%`;
const NO_TLS = ['HANDSHAKE_NO_SSL_SUPPORT', 'HANDSHAKE_SSL_ERROR'];
const DENIED = [1044, 1227];
/** The server is shutting down, or the connection was killed. */
const CONNECTION_ENDED = [1053, 1927, 4031];

/** The driver's own `destroy` waits for the server to close its side, which a frozen one never does. */
function hangUp(client: Client): void {
  client.destroy();
  (client as Client & { stream?: Socket }).stream?.destroy();
}

async function connect(options: ConnectionOptions): Promise<Client> {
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
async function connectFirst(attempts: readonly ConnectionOptions[]): Promise<[Client, ConnectionOptions]> {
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

async function ask(client: Client, sql: string): Promise<string[][]> {
  const [rows] = await client.promise().query(sql);
  return Array.isArray(rows) ? (rows as unknown[][]).map((row) => row.map(String)) : [];
}

function execute(client: Client, sql: string, cancel: () => Promise<void>): Promise<Outcome> {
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
        if (error.fatal || !error.sqlState || CONNECTION_ENDED.includes(error.errno ?? 0)) reject(error);
        else if (!cancelled) refused = mysqlFailure(error.errno ?? 0, error.message);
      })
      .on('end', async () => {
        client.off('error', reject);
        await cancelled;
        resolve(refused ?? result.finish(fields.map(mysqlColumn)));
      });
  });
}

/** Drops the scratch databases whose lock nobody holds. */
async function sweep(control: Client): Promise<void> {
  for (const [name = ''] of await ask(control, `SHOW DATABASES LIKE '${SCRATCH_PATTERN}'`)) {
    const abandoned = SCRATCH_NAME.test(name) && (await ask(control, `SELECT IS_FREE_LOCK('${name}')`))[0]?.[0] === '1';
    if (abandoned) await drop(control, name).catch(() => {});
  }
}

/** A statement that still runs there would hold up the DROP. */
async function drop(control: Client, name: string): Promise<void> {
  const users = await ask(control, `SELECT id FROM information_schema.processlist WHERE db = '${name}'`);
  for (const [id] of users) await ask(control, `KILL ${id}`).catch(() => {});
  await ask(control, `DROP DATABASE IF EXISTS ${name}`);
}

async function create(control: Client, name: string, { collation }: MysqlProduct): Promise<void> {
  try {
    await ask(control, `CREATE DATABASE ${name} CHARACTER SET utf8mb4 COLLATE ${collation}`);
  } catch (thrown) {
    if (!DENIED.includes((thrown as QueryError).errno ?? 0)) throw thrown;
    throw new Error(
      `The account cannot create a scratch database. It needs: GRANT ALL ON \`${SCRATCH_PATTERN}\`.* TO the account.`,
    );
  }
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
  const scratch = newScratchName();
  const [control, options] = await connectFirst(mysqlAttempts(url));
  let client: Client | undefined;
  let clientId: string | undefined;
  let closed = false;
  const kill = (what: 'QUERY' | 'CONNECTION'): Promise<void> =>
    tryBriefly(async () => clientId && ask(control, `KILL ${what} ${clientId}`));
  const close = async (): Promise<void> => {
    closed = true;
    await kill('CONNECTION');
    if (client) hangUp(client);
    await tryBriefly(() => drop(control, scratch).finally(() => control.promise().end()));
    hangUp(control);
  };

  try {
    const server = recognise((await ask(control, 'SELECT VERSION()'))[0]?.[0] ?? '');
    const session = await sessionStatement(control, server);
    await ask(control, "SET SESSION sql_mode = '', wait_timeout = 86400");
    await ask(control, 'SET SESSION lock_wait_timeout = 4').catch(() => {});
    // A server without named locks works all the same, but its leftovers cannot be told from databases in use.
    await ask(control, `SELECT GET_LOCK('${scratch}', 0)`).then(
      () => sweep(control),
      () => {},
    );

    // A new connection is the one sure way to be rid of a session's variables, locks and temporary tables.
    const open = async (): Promise<Client> => {
      await create(control, scratch, server);
      const opened = await connect({ ...options, database: scratch });
      client = opened;
      if (closed) hangUp(opened);
      await ask(opened, session);
      // The number in the handshake is cut to 32 bits, and TiDB's may be longer.
      clientId = (await ask(opened, 'SELECT CAST(CONNECTION_ID() AS CHAR)'))[0]?.[0];
      return opened;
    };
    const [[, tableNames] = []] = await ask(control, "SHOW VARIABLES LIKE 'lower_case_table_names'");
    let current = await open();
    return {
      info: {
        product: server.product,
        version: server.version,
        profile: server.profile,
        departures: departuresOf(server, tableNames),
      },
      execute: (sql) => execute(current, sql, () => kill('QUERY')),
      async reset() {
        await current.promise().end();
        await ask(control, `DROP DATABASE IF EXISTS ${scratch}`);
        if (!closed) current = await open();
      },
      close,
    };
  } catch (thrown) {
    await close();
    throw thrown;
  }
}
