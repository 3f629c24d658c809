/**
 * Makes and drops scratch space on a PostgreSQL server: a database, or a schema if the account may not create one.
 * Scratch space is in use as long as some connection has its name as `application_name`.
 */
import pg from 'pg';
import { SCRATCH_NAME } from './scratch.ts';

export interface Scratch {
  readonly name: string;
  readonly kind: 'DATABASE' | 'SCHEMA';
}

export async function ask(client: pg.Client, text: string): Promise<string[][]> {
  return (await client.query<string[]>({ text, rowMode: 'array' })).rows ?? [];
}

export async function dropScratch(control: pg.Client, { name, kind }: Scratch): Promise<void> {
  if (kind === 'DATABASE')
    await ask(
      control,
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${name}' AND usename = session_user`,
    );
  await ask(control, `DROP ${kind} IF EXISTS ${name}${kind === 'SCHEMA' ? ' CASCADE' : ''}`);
}

/** Drops what a killed process of this account left. */
export async function sweep(control: pg.Client): Promise<void> {
  const leftovers = await ask(
    control,
    `SELECT name, kind
     FROM (SELECT datname, datdba, 'DATABASE' FROM pg_database
           UNION ALL SELECT nspname, nspowner, 'SCHEMA' FROM pg_namespace) AS spaces (name, owner, kind)
     WHERE name ~ '${SCRATCH_NAME.source}' AND pg_get_userbyid(owner) = current_user
       AND NOT EXISTS (SELECT FROM pg_stat_activity WHERE application_name = name)`,
  );
  for (const [name = '', kind] of leftovers) {
    await dropScratch(control, { name, kind: kind as Scratch['kind'] }).catch(() => {});
  }
}

/** The profile describes text that sorts by code point, with letter case as in Unicode. */
async function createDatabase(control: pg.Client, name: string, version: number): Promise<void> {
  const provider = version >= 150_000 ? ' LOCALE_PROVIDER libc' : '';
  const create = `CREATE DATABASE ${name} TEMPLATE template0 ENCODING 'UTF8'${provider} LC_COLLATE 'C'`;
  // Which of these locales exist depends on the server's operating system.
  await ask(control, `${create} LC_CTYPE 'C.UTF-8'`)
    .catch(() => ask(control, `${create} LC_CTYPE 'en_US.UTF-8'`))
    .catch(() => ask(control, create));
}

export async function createScratch(control: pg.Client, name: string): Promise<Scratch> {
  const [[version, databases, schemas, database = '', plainText] = []] = await ask(
    control,
    `SELECT current_setting('server_version_num'), rolsuper OR rolcreatedb, has_database_privilege(current_database(), 'CREATE'),
            current_database(), getdatabaseencoding() = 'UTF8' AND 'B' < 'a' AND '_' < 'a' AND upper(chr(233)) = chr(201)
     FROM pg_roles WHERE rolname = current_user`,
  );
  if (databases === 't') {
    await createDatabase(control, name, Number(version));
    return { name, kind: 'DATABASE' };
  }
  if (schemas !== 't') {
    throw new Error(
      `The account cannot create a scratch database or schema. It needs ALTER ROLE ... CREATEDB, or GRANT CREATE ON DATABASE ${pg.escapeIdentifier(database)}.`,
    );
  }
  if (plainText !== 't') {
    throw new Error(
      "This database's collation is not modelled, and would look like a bug. Allow a scratch database with ALTER ROLE ... CREATEDB, or name a database whose locale is C.UTF-8.",
    );
  }
  await ask(control, `CREATE SCHEMA ${name}`);
  return { name, kind: 'SCHEMA' };
}
