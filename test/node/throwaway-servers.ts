/** Starts the installed MariaDB, MySQL and PostgreSQL on loopback, with their data in a temporary folder. */
import { type ChildProcess, execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import mysql from 'mysql2/promise';
import pg from 'pg';

export type ServerKind = 'mariadb' | 'mysql' | 'postgresql';

export interface ThrowawayServer {
  /** For an account with only the rights that docs/proxy.md asks for. */
  readonly url: string;
  readonly pid: number;
  /** Holds its socket, and its data in `data`. */
  readonly folder: string;
  /** Runs SQL as the administrator, and gives the rows as text. */
  admin(sql: string): Promise<string[][]>;
  /** Ends the server without warning. */
  kill(): Promise<void>;
  restart(): Promise<void>;
  readonly running: boolean;
  /** Ends it and deletes its data. */
  stop(): Promise<void>;
}

export const PASSWORD = 'thr0w/away pw';
const ADMIN_PASSWORD = 'administrator';
const POSTGRES_ROOT = '/usr/lib/postgresql';

function installed(program: string): string[] {
  const versions = existsSync(POSTGRES_ROOT) ? readdirSync(POSTGRES_ROOT) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    '/usr/sbin',
    ...versions.map((version) => join(POSTGRES_ROOT, version, 'bin')),
  ];
  return folders.map((folder) => join(folder, program)).filter(existsSync);
}

/** MariaDB installs a `mysqld` too. */
function isMysql(path: string): boolean {
  const { status, stdout } = spawnSync(path, ['--no-defaults', '--version'], { encoding: 'utf8' });
  return status === 0 && !stdout.includes('MariaDB');
}

function locate(program: string): string | undefined {
  if (program !== 'mysqld') return installed(program)[0];
  const given = process.env.MYSQLD_PATH;
  if (!given) return installed(program).find(isMysql);
  if (!isMysql(given)) throw new Error(`MYSQLD_PATH must name MySQL's mysqld, and ${given} is not that.`);
  return resolve(given);
}

const PROGRAMS = { mariadb: 'mariadbd', mysql: 'mysqld', postgresql: 'initdb' };

/** False, with a notice, where the server is not installed. With REQUIRE_SERVERS set, that is an error. */
export function hasServer(kind: ServerKind): boolean {
  if (locate(PROGRAMS[kind])) return true;
  const missing = kind === 'mysql' ? 'its mysqld is neither on PATH nor at MYSQLD_PATH' : 'it is not installed';
  if (process.env.REQUIRE_SERVERS) throw new Error(`REQUIRE_SERVERS asks for ${kind}, but ${missing}.`);
  process.stderr.write(`Skipping the tests that need ${kind}: ${missing}.\n`);
  return false;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

interface Owner {
  readonly uid?: number;
  readonly gid?: number;
}

function unprivileged(): Owner {
  if (process.getuid?.() !== 0) return {};
  const [, uid, gid] = /^nobody:[^:]*:(\d+):(\d+)/m.exec(readFileSync('/etc/passwd', 'utf8')) ?? [];
  return { uid: Number(uid), gid: Number(gid) };
}

interface Recipe {
  readonly owner: Owner;
  readonly install: readonly string[];
  readonly serve: readonly string[];
  /** Ends the server and its children at once. */
  readonly signal: NodeJS.Signals;
  readonly grants: readonly string[];
  readonly url: string;
  admin(sql: string): Promise<unknown[][]>;
}

const ACCOUNT = `referee:${encodeURIComponent(PASSWORD)}@127.0.0.1`;

function mysqlProtocol(folder: string, port: number): Pick<Recipe, 'signal' | 'grants' | 'url' | 'admin'> {
  return {
    signal: 'SIGKILL',
    grants: [`CREATE USER referee IDENTIFIED BY '${PASSWORD}'`, 'GRANT ALL ON `sql\\_referee\\_%`.* TO referee'],
    url: `mysql://${ACCOUNT}:${port}`,
    async admin(sql) {
      const client = await mysql.createConnection({ socketPath: `${folder}/socket`, user: 'root', rowsAsArray: true });
      const [rows] = await client.query(sql).finally(() => client.end());
      return Array.isArray(rows) ? (rows as unknown[][]) : [];
    },
  };
}

function mysqlServer(folder: string, port: number): Recipe {
  const common = [
    '--no-defaults',
    // It may be installed in root's home, where no other user can reach it.
    ...(process.getuid?.() === 0 ? ['--user=root'] : []),
    `--datadir=${folder}/data`,
    `--tmpdir=${folder}`,
    '--loose-innodb-redo-log-capacity=8M',
    '--innodb-flush-method=nosync',
    '--innodb-flush-log-at-trx-commit=2',
    '--skip-innodb-doublewrite',
    '--skip-log-bin',
    '--performance-schema=OFF',
  ];
  return {
    ...mysqlProtocol(folder, port),
    owner: {},
    install: ['mysqld', ...common, '--initialize-insecure'],
    serve: [
      'mysqld',
      ...common,
      `--socket=${folder}/socket`,
      `--port=${port}`,
      '--bind-address=127.0.0.1',
      '--mysqlx=OFF',
      '--secure-file-priv=NULL',
      '--innodb-file-per-table=0',
    ],
  };
}

function mariadb(folder: string, port: number): Recipe {
  const common = [
    '--no-defaults',
    `--datadir=${folder}/data`,
    '--innodb-log-file-size=8M',
    '--innodb-flush-method=nosync',
  ];
  return {
    ...mysqlProtocol(folder, port),
    owner: unprivileged(),
    install: ['mariadb-install-db', ...common, '--auth-root-authentication-method=normal', '--skip-test-db'],
    serve: [
      'mariadbd',
      ...common,
      `--socket=${folder}/socket`,
      `--tmpdir=${folder}`,
      `--port=${port}`,
      '--bind-address=127.0.0.1',
      '--character-set-server=utf8mb4',
      '--collation-server=utf8mb4_general_ci',
      '--innodb-flush-log-at-trx-commit=2',
      '--innodb-file-per-table=0',
      // Waiting for the disk makes each CREATE TABLE many times slower.
      '--debug-no-sync',
    ],
  };
}

function postgresql(folder: string, port: number): Recipe {
  writeFileSync(`${folder}/password`, ADMIN_PASSWORD, { mode: 0o644 });
  const data = ['-D', `${folder}/data`];
  return {
    owner: unprivileged(),
    install: [
      'initdb',
      ...data,
      '-U',
      'admin',
      '-A',
      'scram-sha-256',
      `--pwfile=${folder}/password`,
      '--locale=C.UTF-8',
      '--no-sync',
    ],
    serve: ['postgres', ...data, '-p', String(port), '-h', '127.0.0.1', '-k', folder, '-F'],
    signal: 'SIGQUIT',
    grants: [`CREATE ROLE referee LOGIN CREATEDB PASSWORD '${PASSWORD}'`],
    url: `postgres://${ACCOUNT}:${port}/postgres`,
    async admin(text) {
      const client = new pg.Client({
        host: '127.0.0.1',
        port,
        user: 'admin',
        password: ADMIN_PASSWORD,
        database: 'postgres',
        ssl: false,
      });
      await client.connect();
      return (await client.query({ text, rowMode: 'array' }).finally(() => client.end())).rows;
    },
  };
}

/** `prepare` may put files in the server's folder, and gives further arguments for the server. */
export async function startThrowaway(
  kind: ServerKind,
  prepare: (folder: string) => readonly string[] = () => [],
): Promise<ThrowawayServer> {
  const folder = mkdtempSync(join(tmpdir(), `sql-referee-${kind}-`));
  const recipe = { mariadb, mysql: mysqlServer, postgresql }[kind](folder, await freePort());
  const extra = prepare(folder);
  const { owner } = recipe;
  for (const entry of ['.', ...readdirSync(folder)]) chownSync(join(folder, entry), owner.uid ?? -1, owner.gid ?? -1);
  const [installer = '', ...installArguments] = recipe.install;
  await promisify(execFile)(locate(installer) ?? installer, installArguments, { ...owner, cwd: folder });

  let child: ChildProcess;
  const running = (): boolean => child.exitCode === null && child.signalCode === null;
  const restart = async (): Promise<void> => {
    const [program = '', ...serveArguments] = recipe.serve;
    child = spawn(locate(program) ?? program, [...serveArguments, ...extra], {
      ...owner,
      cwd: folder,
      stdio: 'ignore',
    });
    while (!(await recipe.admin('SELECT 1').catch(() => undefined))) {
      if (!running()) throw new Error(`${program} did not start.`);
      await sleep(100);
    }
  };
  const kill = async (): Promise<void> => {
    if (running() && child.kill(recipe.signal)) await once(child, 'exit');
  };
  await restart();
  for (const grant of recipe.grants) await recipe.admin(grant);
  return {
    url: recipe.url,
    folder,
    get pid() {
      return child.pid ?? 0;
    },
    get running() {
      return running();
    },
    admin: async (sql) => (await recipe.admin(sql)).map((row) => row.map(String)),
    kill,
    restart,
    async stop() {
      await kill();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
