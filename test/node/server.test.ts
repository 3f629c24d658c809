import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { listServers, PROTOCOL, REQUEST_BYTES, readProxyAddress, SERVERS_PATH } from '../../src/engines/remote.ts';
import { type RunningServer, startServer } from '../../src/node/server.ts';
import { parseConnection } from '../../src/node/servers/index.ts';

const HOSTED = 'https://course.example';
const ENGINE = 'wasm '.repeat(1000);
const folder = mkdtempSync(join(tmpdir(), 'sql-referee-site-'));
/** Stands for a database server: it hangs up, after a while if `holding`. */
const database = createServer((socket) => (holding ? setTimeout(() => socket.destroy(), 1500) : socket.destroy()));
let holding = false;
let server: RunningServer;

beforeAll(async () => {
  const site = join(folder, 'site');
  mkdirSync(join(site, 'assets'), { recursive: true });
  writeFileSync(join(site, 'index.html'), '<p>page');
  writeFileSync(join(site, 'assets/engine-1234.wasm'), ENGINE);
  writeFileSync(join(folder, 'site-private.txt'), 'private');
  symlinkSync(join(folder, 'site-private.txt'), join(site, 'shortcut.txt'));
  await once(database.listen(0, '127.0.0.1'), 'listening');
  const url = `mysql://somebody:hunter2hunter2@127.0.0.1:${(database.address() as AddressInfo).port}`;
  server = await startServer({ port: 0, site, connections: [parseConnection(`db=${url}`)], allowedOrigins: [HOSTED] });
});

afterAll(async () => {
  await server.close();
  database.close();
  rmSync(folder, { recursive: true });
});

async function ask(path: string, headers: OutgoingHttpHeaders = {}): Promise<IncomingMessage & { body: Buffer }> {
  const { hostname, port } = new URL(server.proxy.origin);
  const [response] = await once(get({ hostname, port, path, headers }), 'response');
  return Object.assign(response, { body: await buffer(response) });
}

function dial(name: string, token: string, headers: OutgoingHttpHeaders = {}): WebSocket {
  return new WebSocket(`${server.proxy.origin}${SERVERS_PATH}/${name}`, [PROTOCOL, token], { headers });
}

describe('the site', () => {
  test('is compressed where the browser accepts that', async () => {
    const { body, headers } = await ask('/assets/engine-1234.wasm', { 'accept-encoding': 'gzip, br' });
    expect([String(gunzipSync(body)), headers['content-type']]).toEqual([ENGINE, 'application/wasm']);
    expect(String((await ask('/assets/engine-1234.wasm')).body)).toBe(ENGINE);
  });

  test('has assets that are cached for good, and a page that is checked each time', async () => {
    expect((await ask('/assets/engine-1234.wasm')).headers['cache-control']).toContain('immutable');
    const { headers } = await ask('/?embed');
    expect(headers['cache-control']).toBe('no-cache');
    expect((await ask('/', { 'if-none-match': headers.etag })).statusCode).toBe(304);
  });

  test.each([
    '/../site-private.txt',
    '/%2e%2e/site-private.txt',
    '/assets/..%2f..%2fsite-private.txt',
    '/shortcut.txt',
    '/%',
    '/%00',
    '/assets',
  ])('does not serve %s', async (path) => expect((await ask(path)).statusCode).toBe(404));

  test("is not served under someone else's host name", async () => {
    expect((await ask('/', { host: 'localhost.example' })).statusCode).toBe(403);
    expect((await ask('/', { host: 'localhost:1234' })).statusCode).toBe(200);
  });
});

describe('the proxy', () => {
  test('lists a server that it cannot reach with the reason, and without credentials', async () => {
    const listing = await listServers(server.proxy);
    expect(listing).toEqual([{ name: 'db', problem: 'Cannot reach db: The server closed the connection.' }]);
  });

  test('lets in only a page of its own or of an allowed origin', async () => {
    const from = (origin: string) => ask(SERVERS_PATH, { origin, authorization: `Bearer ${server.proxy.token}` });
    expect((await from(server.proxy.origin)).statusCode).toBe(200);
    expect((await from(HOSTED)).headers['access-control-allow-origin']).toBe(HOSTED);
    for (const origin of ['https://other.example', 'null', `${HOSTED}.other.example`, 'http://127.0.0.1:1']) {
      expect((await from(origin)).statusCode).toBe(403);
      await expect(once(dial('db', server.proxy.token, { origin }), 'open')).rejects.toThrow('403');
    }
  });

  test('wants the token, and its own host name', async () => {
    expect((await ask(SERVERS_PATH)).statusCode).toBe(403);
    await expect(listServers({ ...server.proxy, token: 'stale' })).rejects.toThrow('The token is wrong');
    await expect(once(dial('db', 'stale'), 'open')).rejects.toThrow('403');
    await expect(once(dial('db', server.proxy.token, { host: 'other.example' }), 'open')).rejects.toThrow('403');
  });

  test('connects only to what was configured', async () => {
    const [reply] = await once(dial('other', server.proxy.token), 'message');
    expect(JSON.parse(reply)).toEqual({ lost: 'The proxy has no connection of that name.' });
  });

  test('dismisses a request that is malformed or too large', async () => {
    holding = true;
    const [odd, large] = [dial('db', server.proxy.token), dial('db', server.proxy.token)];
    await Promise.all([once(odd, 'open'), once(large, 'open')]);
    odd.send('{"run": [1]}');
    large.send(' '.repeat(REQUEST_BYTES + 1));
    const [[reply], [code]] = await Promise.all([once(odd, 'message'), once(large, 'close')]);
    expect([JSON.parse(reply), code]).toEqual([{ lost: 'The proxy did not understand the request.' }, 1009]);
    holding = false;
  });

  test('prints an address that the page can read, and that never leads off this machine', () => {
    const { address, proxy } = server;
    expect(readProxyAddress(new URL(address).hash, proxy.origin)).toEqual(proxy);
    expect(readProxyAddress(` ${address}\n`, HOSTED)).toEqual(proxy);
    expect(readProxyAddress(`#proxy=${proxy.token}@${new URL(address).port}`, HOSTED)).toEqual(proxy);
    expect(readProxyAddress(`http://localhost.example/#proxy=${proxy.token}`, HOSTED)).toBeUndefined();
  });
});
