/** What must hold on every kind of server. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, writeFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import type { Engine, EngineOptions } from '../../src/engines/index.ts';
import { listServers, openRemote } from '../../src/engines/remote.ts';
import { DEFAULT_OPTIONS, runCampaign } from '../../src/fuzz/index.ts';
import { loadReference } from '../../src/node/reference.ts';
import { type RunningServer, type ServerOptions, startServer } from '../../src/node/server.ts';
import { openServer, parseConnection } from '../../src/node/servers/index.ts';
import { DIGITS, ENDLESS, testContract } from '../engines/contract.ts';
import { briefly, tableOf } from '../engines/support.ts';
import { ending, launch } from './referee.ts';
import { PASSWORD, type ServerKind, startThrowaway, type ThrowawayServer } from './throwaway-servers.ts';

const MYSQL_PROTOCOL = {
  scratch: "SHOW DATABASES LIKE 'sql\\_referee\\_%'",
  running: "SELECT id FROM information_schema.processlist WHERE info LIKE 'SELECT SUM%'",
  powerless: `CREATE USER powerless IDENTIFIED BY '${PASSWORD}'`,
  grant: 'GRANT ALL ON `sql\\_referee\\_%`.*',
  verified: (ca: string) => `ssl-mode=VERIFY_CA&ssl-ca=${ca}`,
  cipher: "SHOW STATUS LIKE 'Ssl_cipher'",
  unencrypted: 'ssl-mode=DISABLED&allowPublicKeyRetrieval=true',
};

const DIALECTS = {
  mysql: {
    ...MYSQL_PROTOCOL,
    product: 'MySQL',
    profile: 'mysql',
    flags: (folder: string) => [`--ssl-cert=${folder}/cert.pem`, `--ssl-key=${folder}/key.pem`],
  },
  mariadb: {
    ...MYSQL_PROTOCOL,
    product: 'MariaDB',
    profile: 'mariadb',
    flags: (folder: string) => [
      `--ssl-cert=${folder}/cert.pem`,
      `--ssl-key=${folder}/key.pem`,
      '--lower-case-table-names=1',
    ],
  },
  postgresql: {
    product: 'PostgreSQL',
    profile: 'postgres',
    scratch:
      "SELECT datname FROM pg_database WHERE datname ~ '^sql_referee' UNION ALL SELECT nspname FROM pg_namespace WHERE nspname ~ '^sql_referee'",
    running: "SELECT pid FROM pg_stat_activity WHERE query LIKE 'SELECT SUM%' AND state = 'active'",
    powerless: `CREATE ROLE powerless LOGIN PASSWORD '${PASSWORD}'`,
    grant: 'CREATEDB',
    verified: (ca: string) => `sslmode=verify-ca&sslrootcert=${ca}`,
    cipher: 'SELECT ssl, cipher FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
    unencrypted: 'sslmode=disable',
    // In a file, since ALTER SYSTEM cannot override the command line.
    flags(folder: string) {
      const settings = `ssl = on\nssl_cert_file = '${folder}/cert.pem'\nssl_key_file = '${folder}/key.pem'\n`;
      writeFileSync(`${folder}/tls.conf`, `include '${folder}/data/postgresql.conf'\n${settings}`);
      return [`--config_file=${folder}/tls.conf`];
    },
  },
};

function makeCertificate(folder: string, name: string): void {
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=localhost';
  const key = name === 'cert' ? 'key.pem' : `${name}-key.pem`;
  execFileSync('openssl', [...request.split(' '), '-out', `${name}.pem`, '-keyout', key], {
    cwd: folder,
    stdio: 'ignore',
  });
  chmodSync(`${folder}/${key}`, 0o600);
}

export function testServer(
  kind: ServerKind,
  more: (server: () => ThrowawayServer, open: (url?: string) => Promise<Engine>) => void,
): void {
  const dialect = DIALECTS[kind];
  let server: ThrowawayServer;
  let folder: string;
  let opened: { close(): Promise<void> }[] = [];
  const keep = <Thing extends { close(): Promise<void> }>(thing: Thing): Thing => {
    opened.push(thing);
    return thing;
  };
  const open = (url = server.url): Promise<Engine> =>
    openServer(parseConnection(`db=${url}`), { timeLimitMs: 100_000 }).then(keep);
  const serve = (options?: Partial<ServerOptions>): Promise<RunningServer> =>
    startServer({ port: 0, connections: [parseConnection(`db=${server.url}`)], ...options }).then(keep);
  const visit = ({ proxy }: RunningServer, options?: EngineOptions): Promise<Engine> =>
    openRemote(proxy, 'db', { ...options, WebSocket: WebSocket as never }).then(keep);
  const until = (sql: string, rows: number): Promise<void> =>
    vi.waitFor(async () => expect(await server.admin(sql)).toHaveLength(rows), { timeout: 30_000, interval: 50 });

  const isEncrypted = async (engine: Engine): Promise<boolean> =>
    Boolean((await tableOf(engine, dialect.cipher)).rows[0]?.[1]?.text);

  const launchEndless = (): ReturnType<typeof launch> =>
    launch(['slt', '-', '--engine', 'db', '--time-limit', '100'], {
      input: [...DIGITS, ENDLESS].map((sql) => `statement ok\n${sql}\n`).join('\n'),
      connect: `db=${server.url}`,
    });

  beforeAll(async () => {
    server = await startThrowaway(kind, (own) => {
      folder = own;
      for (const name of ['cert', 'other']) makeCertificate(folder, name);
      return dialect.flags(folder);
    });
  });
  afterAll(() => server.stop());

  describe('through the proxy', () => {
    let proxy: RunningServer;
    let engine: Engine;
    beforeAll(async () => {
      proxy = await serve();
      engine = await visit(proxy);
      opened = [];
    });
    afterAll(() => proxy.close());
    testContract(() => engine);
  });

  describe('as a server', () => {
    afterEach(async () => {
      await Promise.all(opened.splice(0).map((thing) => thing.close()));
      await until(dialect.scratch, 0);
    });
    more(() => server, open);

    test('the product and its profile are recognised, unless the URL names one', async () => {
      const { product, profile } = dialect;
      expect(await listServers((await serve()).proxy)).toMatchObject([
        { name: 'db', info: { name: 'db', product, profile, version: expect.stringMatching(/^[\d.]+$/) } },
      ]);
      expect((await open(`${server.url}?profile=paper`)).info.profile).toBe('paper');
    });

    test('a wrong password and a missing grant are named, and the account is not', async () => {
      await server.admin(dialect.powerless);
      const urls = [server.url.replace('thr0w', 'wrong'), server.url.replace('referee', 'powerless')];
      const listing = await listServers(
        (await serve({ connections: urls.map((url, at) => parseConnection(`db${at}=${url}`)) })).proxy,
      );
      expect(listing.map(({ problem }) => problem)).toEqual([
        expect.stringContaining('refused the user name or password'),
        expect.stringContaining(dialect.grant),
      ]);
      expect(JSON.stringify(listing)).not.toMatch(/away|powerless/);
    });

    test('TLS is used where it is offered, and its options in the URL are obeyed', async () => {
      expect(await isEncrypted(await open())).toBe(true);
      const engine = await open(`${server.url}?${dialect.verified(`${folder}/cert.pem`)}`);
      expect(await isEncrypted(engine)).toBe(true);
      expect(await isEncrypted(await open(`${server.url}?${dialect.unencrypted}`))).toBe(false);
      await expect(open(`${server.url}?${dialect.verified(`${folder}/other.pem`)}`)).rejects.toThrow(/certificate/);
    });

    test("twenty clients at once never see each other's tables", async () => {
      const proxy = await serve();
      const numbers = Array.from({ length: 20 }, (_, at) => String(at));
      const engines = await Promise.all(numbers.map(() => visit(proxy)));
      await Promise.all(
        engines.map((engine, at) => engine.run(['CREATE TABLE t (a INTEGER)', `INSERT INTO t VALUES (${at})`])),
      );
      const seen = await Promise.all(engines.map((engine) => briefly(engine, 'SELECT a FROM t')));
      expect(seen.flat(3)).toEqual(numbers);
    });

    test('the time limit cancels the statement on the server, and the tables stay', async () => {
      const engine = await visit(await serve(), { timeLimitMs: 1500 });
      expect(await briefly(engine, ...DIGITS, ENDLESS, 'SELECT COUNT(*) FROM d')).toEqual([
        [],
        [],
        'timeout',
        [['10']],
      ]);
      await until(dialect.running, 0);
      await until(dialect.scratch, 1);
    });

    test('a client that leaves in mid-query has it cancelled and its database dropped', async () => {
      const engine = await visit(await serve());
      const running = expect(engine.run([...DIGITS, ENDLESS])).rejects.toThrow('was closed');
      await until(dialect.running, 1);
      await engine.close();
      await running;
      await until(dialect.running, 0);
      await until(dialect.scratch, 0);
    });

    test('an idle client loses its database, and gets its tables back when it returns', async () => {
      const engine = await visit(await serve({ limits: { idleMs: 1500 } }));
      await engine.run(DIGITS);
      await until(dialect.scratch, 0);
      expect(await briefly(engine, 'SELECT COUNT(*) FROM d')).toEqual([[['10']]]);
    });

    test('clients past the limit are told so, and stopping the proxy drops every database', async () => {
      const proxy = await serve({ limits: { clients: 1 } });
      const engine = await visit(proxy, { reconnectMs: 0 });
      await expect(visit(proxy)).rejects.toThrow('limit of 1 open clients');
      await proxy.close();
      expect(await server.admin(dialect.scratch)).toEqual([]);
      await expect(engine.run(['SELECT 1'])).rejects.toThrow('The proxy does not answer');
    });

    test("a killed process's leftovers are swept up, and nothing else is", async () => {
      const living = await open();
      await living.run(DIGITS);
      await server.admin('CREATE DATABASE sql_referee_notes');
      const doomed = launchEndless();
      await until(dialect.running, 1);
      doomed.kill('SIGKILL');
      await once(doomed, 'exit');
      expect(await server.admin(dialect.scratch)).toHaveLength(3);
      await (await open()).close();
      expect(await server.admin(dialect.scratch)).toHaveLength(2);
      await until(dialect.running, 0);
      expect(await briefly(living, 'SELECT COUNT(*) FROM d')).toEqual([[['10']]]);
      await server.admin('DROP DATABASE sql_referee_notes');
    });

    test('Ctrl-C on the command cancels its statement and drops its database', async () => {
      const child = launchEndless();
      await until(dialect.running, 1);
      child.kill('SIGINT');
      expect(await ending(child)).toEqual({ status: 130, stdout: '', stderr: '' });
      expect(await server.admin(dialect.scratch)).toEqual([]);
    });

    test('a campaign goes on when its server has been restarted', async () => {
      const engine = await visit(await serve());
      let restarted: Promise<void> | undefined;
      const { campaign } = await runCampaign({
        reference: await loadReference(),
        engine,
        options: { ...DEFAULT_OPTIONS, queries: 60, baseline: dialect.profile },
        onLog(entry) {
          if ('query' in entry) restarted ??= server.kill().then(server.restart);
        },
      });
      await restarted;
      expect(campaign).toMatchObject({ status: 'finished', checks: 60 });
      expect(campaign.findings.filter(({ kind }) => kind === 'crash')).toEqual([]);
    });

    test('a server killed in mid-query is reported, and used again once it is back', async () => {
      const engine = await visit(await serve(), { reconnectMs: 500 });
      const running = expect(engine.run([...DIGITS, ENDLESS])).rejects.toThrow(
        /^Cannot reach db: .*refused.* while it ran: SELECT SUM/,
      );
      await until(dialect.running, 1);
      await server.kill();
      await running;
      await server.restart();
      expect(await briefly(engine, 'SELECT COUNT(*) FROM d')).toEqual([[['10']]]);
    });
  });
}
