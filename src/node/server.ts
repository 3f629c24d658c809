/** The local web server: the site for anyone on this machine, and the proxy for whoever holds the token. */
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PROTOCOL, type ProxyAddress, SERVERS_PATH, type ServerListing } from '../engines/remote.ts';
import { packagePath } from './paths.ts';
import { PROXY_LIMITS, type ProxyLimits, Relay } from './proxy.ts';
import type { Connection } from './servers/index.ts';
import { sendText, siteHandler } from './site.ts';

export interface ServerOptions {
  /** 0 for any free one. */
  readonly port: number;
  readonly connections?: readonly Connection[];
  /** Of copies of the site hosted elsewhere. */
  readonly allowedOrigins?: readonly string[];
  readonly site?: string;
  readonly limits?: Partial<ProxyLimits>;
}

export interface RunningServer {
  /** To open in a browser. It holds the token if there are connections. */
  readonly address: string;
  readonly proxy: ProxyAddress;
  listServers(): Promise<ServerListing[]>;
  /** Also drops every client's scratch database. */
  close(): Promise<void>;
}

/** Any other name in the Host header is someone else's, pointed at this machine. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

function sameSecret(given: string, token: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(token));
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { connections = [], allowedOrigins = [] } = options;
  const token = randomBytes(24).toString('base64url');
  const relay = new Relay(connections, { ...PROXY_LIMITS, ...options.limits });
  const serveSite = siteHandler(options.site ?? packagePath('dist/site'));

  const isLocal = ({ headers }: IncomingMessage): boolean => LOOPBACK_HOST.test(headers.host ?? '');
  // A request without an Origin comes from our own page or from a program, and still needs the token.
  const isWelcome = ({ headers: { origin, host } }: IncomingMessage): boolean =>
    origin === undefined || origin === `http://${host}` || allowedOrigins.includes(origin);

  async function serveList(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isWelcome(request)) return sendText(response, 403, 'This origin is not allowed. See --allow-origin.');
    if (request.headers.origin) response.setHeader('access-control-allow-origin', request.headers.origin);
    if (request.method === 'OPTIONS') {
      const preflight = {
        'access-control-allow-headers': 'authorization',
        'access-control-allow-private-network': 'true',
      };
      return void response.writeHead(204, preflight).end();
    }
    if (!sameSecret(request.headers.authorization ?? '', `Bearer ${token}`)) {
      return sendText(response, 403, 'The token is wrong. Open the address that `sql-referee serve` printed last.');
    }
    const servers = await relay.list();
    response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' });
    response.end(JSON.stringify({ servers }));
  }

  const server = createServer((request, response) => {
    response.setHeader('x-content-type-options', 'nosniff');
    if (!isLocal(request)) return sendText(response, 403, 'Open this server as 127.0.0.1 or localhost.');
    (request.url === SERVERS_PATH ? serveList : serveSite)(request, response).catch(() => response.destroy());
  });

  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => {});
    const [protocol, given = ''] = request.headers['sec-websocket-protocol']?.split(/,\s*/) ?? [];
    const name = request.url?.startsWith(`${SERVERS_PATH}/`) && request.url.slice(SERVERS_PATH.length + 1);
    if (name && isLocal(request) && isWelcome(request) && protocol === PROTOCOL && sameSecret(given, token)) {
      relay.accept(name, request, stream, head);
    } else {
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
    }
  });

  await once(server.listen(options.port, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    address: connections.length > 0 ? `${origin}/#proxy=${token}` : `${origin}/`,
    proxy: { origin, token },
    listServers: () => relay.list(),
    async close() {
      server.close();
      server.closeAllConnections();
      await relay.close();
    },
  };
}
