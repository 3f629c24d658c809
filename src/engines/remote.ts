/** Servers behind the local proxy. A WebSocket carries the same messages as a worker's port, as JSON. */
import type { Engine, EngineInfo } from './engine.ts';
import type { Link, Reply } from './link.ts';
import { EngineError, type EngineOptions, startEngine } from './supervisor.ts';

export interface ProxyAddress {
  /** `http://127.0.0.1:PORT` */
  readonly origin: string;
  readonly token: string;
}

/** A configured connection: what it is, or else why it cannot be used. */
export interface ServerListing {
  readonly name: string;
  readonly info?: EngineInfo;
  readonly problem?: string;
}

export const SERVERS_PATH = '/proxy/servers';

/** Names the version of the messages. A browser cannot set headers on a WebSocket, so the token is a second subprotocol. */
export const PROTOCOL = 'sql-referee.1';

export const REQUEST_BYTES = 16 * 2 ** 20;

const LIST_LIMIT_MS = 30_000;
const LOOPBACK = /^http:\/\/(?:127\.0\.0\.1|localhost)(?::\d+)?(?=[/#]|$)/;
const NO_PROXY =
  'The proxy does not answer. Is `sql-referee serve` still running, and is this the address that it printed last?';

/**
 * Reads `#proxy=TOKEN` or `#proxy=TOKEN@PORT`, alone or at the end of a pasted address.
 * The result is always on this machine, whatever a stranger's link says.
 */
export function readProxyAddress(text: string, pageOrigin: string): ProxyAddress | undefined {
  const [, token, port] = /#proxy=([\w-]{16,})(?:@(\d{1,5}))?\s*$/.exec(text) ?? [];
  const origin = port ? `http://127.0.0.1:${port}` : (LOOPBACK.exec(text.trim()) ?? LOOPBACK.exec(pageOrigin))?.[0];
  return token && origin ? { origin, token } : undefined;
}

export async function listServers({ origin, token }: ProxyAddress): Promise<ServerListing[]> {
  const request = { headers: { authorization: `Bearer ${token}` }, signal: AbortSignal.timeout(LIST_LIMIT_MS) };
  const response = await fetch(origin + SERVERS_PATH, request).catch(() => {
    throw new EngineError(`${NO_PROXY} A copy of the site hosted elsewhere needs --allow-origin.`);
  });
  if (!response.ok) throw new EngineError(response.status === 403 ? await response.text() : NO_PROXY);
  return ((await response.json()) as { servers: ServerListing[] }).servers;
}

export interface RemoteOptions extends EngineOptions {
  /** For a runtime that has none of its own. */
  readonly WebSocket?: typeof WebSocket;
}

function remoteLink({ origin, token }: ProxyAddress, name: string, Socket: typeof WebSocket): Link {
  return {
    remote: true,
    open(onReply) {
      const socket = new Socket(`${origin.replace('http', 'ws')}${SERVERS_PATH}/${encodeURIComponent(name)}`, [
        PROTOCOL,
        token,
      ]);
      const tooLarge = `A request to the proxy may be ${REQUEST_BYTES / 2 ** 20} MB at most.`;
      socket.addEventListener('message', ({ data }) => onReply(JSON.parse(String(data)) as Reply));
      socket.addEventListener('error', () => onReply({ lost: NO_PROXY }));
      socket.addEventListener('close', ({ code }) => onReply({ lost: code === 1009 ? tooLarge : NO_PROXY }));
      return { send: (request) => socket.send(JSON.stringify(request)), close: () => socket.close() };
    },
  };
}

/** Closing the engine, or the tab, cancels the running statement and drops the scratch database. */
export function openRemote(proxy: ProxyAddress, name: string, options: RemoteOptions = {}): Promise<Engine> {
  return startEngine(name, remoteLink(proxy, name, options.WebSocket ?? WebSocket), options);
}
