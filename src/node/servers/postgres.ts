/** A PostgreSQL server. The user's SQL runs on one connection; a second one cancels statements and tidies up. */
import pg from 'pg';
import { type Driver, messageOf, RESULT_BYTES, RowCollector } from '../../engines/driver.ts';
import { type PostgresField, postgresColumns, postgresFailure, postgresRow } from '../../engines/postgres-values.ts';
import type { Outcome } from '../../sql/outcome.ts';
import type { Settings } from '../../sql/settings.ts';
import { postgresAttempts } from './postgres-options.ts';
import { ask, createScratch, dropScratch, type Scratch, sweep } from './postgres-scratch.ts';
import { hideAccount } from './problems.ts';
import { BACKSTOP_SECONDS, CONNECT_LIMIT_MS, newScratchName, tryBriefly } from './scratch.ts';

/** The factory defaults, which the profile describes. Set wherever the server has the setting and allows it. */
const SESSION_SETTINGS: Readonly<Record<string, string>> = {
  client_encoding: 'UTF8',
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  extra_float_digits: '1',
  standard_conforming_strings: 'on',
  backslash_quote: 'safe_encoding',
  transform_null_equals: 'off',
  array_nulls: 'on',
  default_transaction_read_only: 'off',
  // The data is thrown away, and compiling a query costs more than running it on a few rows.
  synchronous_commit: 'off',
  jit: 'off',
  statement_timeout: `${BACKSTOP_SECONDS}s`,
};

async function connect(url: URL, applicationName: string): Promise<pg.Client> {
  const address = new URL(url);
  address.searchParams.set('application_name', applicationName);
  const client = new pg.Client({
    connectionString: address.href,
    connectionTimeoutMillis: CONNECT_LIMIT_MS,
    keepAlive: true,
    types: { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig,
  });
  // A connection lost while idle shows at its next use.
  client.on('error', () => {});
  await client.connect().catch((thrown: unknown) => {
    client.connection.stream.destroy();
    throw thrown;
  });
  return client;
}

/** The server has no TLS or none that we can speak, or pg_hba.conf does not allow this kind of connection. */
function mayWorkOtherwise(thrown: unknown): boolean {
  return thrown instanceof pg.DatabaseError ? thrown.code === '28000' : /SSL|TLS/.test(messageOf(thrown));
}

/** Gives the address that worked too, so that later connections need one try. */
async function connectFirst(attempts: readonly URL[], applicationName: string): Promise<[pg.Client, URL]> {
  let failure: unknown;
  for (const url of attempts) {
    try {
      return [await connect(url, applicationName), url];
    } catch (thrown) {
      // What the server said of the account tells more than that it has no TLS.
      if (thrown instanceof pg.DatabaseError || !(failure instanceof pg.DatabaseError)) failure = thrown;
      if (!mayWorkOtherwise(thrown)) break;
    }
  }
  throw failure;
}

function settingsStatement(settings: Readonly<Record<string, string>>): string {
  const pairs = Object.entries(settings).map(([name, value]) => `('${name}', '${value}')`);
  return `SELECT set_config(name, value, false) FROM (VALUES ${pairs.join(', ')}) AS wanted (name, value)
          WHERE current_setting(name, true) IS NOT NULL`;
}

function execute(client: pg.Client, sql: string, cancel: () => Promise<void>): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    let fields: readonly PostgresField[] = [];
    let result = new RowCollector();
    let cancelled: Promise<void> | undefined;
    let bytes = 0;
    const { stream } = client.connection;
    // The driver reads a whole row before we see it, and one row can hold a gigabyte.
    const count = (data: Buffer): void => {
      bytes += data.length;
      if (bytes > RESULT_BYTES) stream.destroy(new Error('The result passed the memory limit.'));
    };
    const settle = async (outcome?: Outcome): Promise<void> => {
      stream.off('data', count);
      await cancelled;
      resolve(outcome ?? result.finish(postgresColumns(fields)));
    };
    const meet = (next: readonly PostgresField[]): void => {
      if (next !== fields) [fields, result] = [next, new RowCollector()];
    };
    stream.on('data', count);
    const query = new pg.Query({ text: sql, rowMode: 'array' } as pg.QueryConfig);
    query.on('row', (row: (string | null)[], table) => {
      if (cancelled) return;
      meet(table?.fields ?? []);
      if (!result.add(postgresRow(fields, row))) cancelled = cancel();
    });
    query.on('end', (tables) => {
      if (!cancelled) meet([tables].flat().at(-1)?.fields ?? []);
      void settle();
    });
    query.on('error', (error) => {
      // Classes 57P and 08 end the connection. The severity would say so too, but in the server's language.
      const state = error instanceof pg.DatabaseError ? (error.code ?? '') : '08';
      if (/^(57P|08(?!P01))/.test(state)) reject(error);
      else void settle(cancelled ? undefined : postgresFailure({ ...error, message: hideAccount(error.message) }));
    });
    client.query(query);
  });
}

async function empty(client: pg.Client, { name, kind }: Scratch): Promise<void> {
  await ask(client, 'ROLLBACK');
  await ask(client, 'DISCARD ALL');
  const own =
    "SELECT nspname FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema$)' AND pg_has_role(nspowner, 'USAGE')";
  const schemas = kind === 'SCHEMA' ? [name] : (await ask(client, own)).flat();
  const drops = schemas.map((schema) => `DROP SCHEMA IF EXISTS ${pg.escapeIdentifier(schema)} CASCADE;`);
  const create = `CREATE SCHEMA ${kind === 'SCHEMA' ? name : 'public'}`;
  await ask(client, `BEGIN READ WRITE; SET LOCAL synchronous_commit = off; ${drops.join(' ')} ${create}; COMMIT`);
}

/** The profile describes the built-in PostgreSQL. A server's C library may differ from that one's, and so may its release. */
function departuresOf(version: string, upperSharpS: string | undefined): Settings {
  return {
    ...(upperSharpS === 'ß' && { 'case-mapping': 'without-sharp-s' }),
    ...(Number.parseInt(version, 10) < 16 && { 'decimal-power-scale': 'sixteen', 'keyword:ANY_VALUE': 'absent' }),
    ...(Number.parseInt(version, 10) < 19 && { 'keyword:IGNORE NULLS': 'absent' }),
  };
}

export async function startPostgresServer(url: URL): Promise<Driver> {
  const name = newScratchName();
  const [control, address] = await connectFirst(postgresAttempts(url), name);
  let scratch: Scratch | undefined;
  let client: pg.Client | undefined;
  let backend: string | undefined;
  const signal = (how: 'cancel' | 'terminate'): Promise<void> =>
    tryBriefly(async () => {
      // A process number alone might by now be someone else's.
      if (backend) await ask(control, `SELECT pg_${how}_backend(pid) FROM pg_stat_activity WHERE ${backend}`);
    });
  const close = async (): Promise<void> => {
    await signal('terminate');
    client?.connection.stream.destroy();
    await tryBriefly(async () => {
      if (scratch) await dropScratch(control, scratch);
      await control.end();
    });
    control.connection.stream.destroy();
  };

  try {
    const patience = { idle_session_timeout: '0', statement_timeout: '60s', lock_timeout: '4s' };
    await ask(control, settingsStatement({ ...SESSION_SETTINGS, ...patience, synchronous_commit: 'local' }));
    await sweep(control);
    const space = await createScratch(control, name);
    scratch = space;
    if (space.kind === 'DATABASE') address.pathname = `/${name}`;
    const opened = await connect(address, 'sql-referee');
    client = opened;
    const [[pid, started, version = '', sharpS] = []] = await ask(
      opened,
      "SELECT pid, extract(epoch FROM backend_start), current_setting('server_version'), upper(chr(223)) FROM pg_stat_activity WHERE pid = pg_backend_pid()",
    );
    backend = `pid = ${Number(pid)} AND abs(extract(epoch FROM backend_start) - ${Number(started)}) < 1`;
    const settings = settingsStatement({ ...SESSION_SETTINGS, search_path: space.kind === 'SCHEMA' ? name : 'public' });
    await ask(opened, settings);
    return {
      info: {
        product: 'PostgreSQL',
        version: version.split(' ')[0] ?? '',
        profile: 'postgres',
        departures: departuresOf(version, sharpS),
      },
      execute: (sql) => execute(opened, sql, () => signal('cancel')),
      async reset() {
        await empty(opened, space);
        await ask(opened, settings);
      },
      close,
    };
  } catch (thrown) {
    await close();
    throw thrown;
  }
}
