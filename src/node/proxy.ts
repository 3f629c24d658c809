/** Relays between pages and the configured servers. Each WebSocket is one client, with a scratch database of its own. */
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import * as v from 'valibot';
import { type WebSocket, WebSocketServer } from 'ws';
import { messageOf } from '../engines/driver.ts';
import type { Reply } from '../engines/link.ts';
import { PROTOCOL, REQUEST_BYTES, type ServerListing } from '../engines/remote.ts';
import { type Connection, openServer, serverLink } from './servers/index.ts';

export interface ProxyLimits {
  readonly clients: number;
  readonly idleMs: number;
}

export const PROXY_LIMITS: ProxyLimits = { clients: 32, idleMs: 15 * 60_000 };

const RequestText = v.pipe(
  v.string(),
  v.parseJson(),
  v.union([v.strictObject({ run: v.array(v.string()) }), v.strictObject({ reset: v.literal(true) })]),
);

async function probe(connection: Connection): Promise<ServerListing> {
  try {
    const engine = await openServer(connection);
    await engine.close();
    return { name: connection.name, info: engine.info };
  } catch (thrown) {
    return { name: connection.name, problem: messageOf(thrown) };
  }
}

export class Relay {
  private readonly sockets = new WebSocketServer({
    noServer: true,
    maxPayload: REQUEST_BYTES,
    handleProtocols: () => PROTOCOL,
  });
  /** For each client, what ends it. */
  private readonly clients = new Set<(reason: string) => Promise<void>>();
  private listing: Promise<ServerListing[]> | undefined;

  constructor(
    private readonly connections: readonly Connection[],
    private readonly limits: ProxyLimits,
  ) {}

  /** Tries each server now. Callers at the same time share one try. */
  list(): Promise<ServerListing[]> {
    this.listing ??= Promise.all(this.connections.map(probe)).finally(() => {
      this.listing = undefined;
    });
    return this.listing;
  }

  /** For a request that has passed the guards. */
  accept(name: string, request: IncomingMessage, stream: Duplex, head: Buffer): void {
    this.sockets.handleUpgrade(request, stream, head, (socket) => {
      // ws closes the socket itself after a faulty or oversized frame.
      socket.on('error', () => {});
      const connection = this.connections.find((each) => each.name === name);
      if (!connection) dismiss(socket, 'The proxy has no connection of that name.');
      else if (this.clients.size < this.limits.clients) this.relay(socket, connection);
      else dismiss(socket, `The proxy is at its limit of ${this.limits.clients} open clients.`);
    });
  }

  async close(): Promise<void> {
    await Promise.all([this.listing, ...[...this.clients].map((end) => end('The proxy was stopped.'))]);
    for (const socket of this.sockets.clients) socket.terminate();
  }

  private relay(socket: WebSocket, connection: Connection): void {
    let ended: Promise<void> | undefined;
    const end = (reason: string): Promise<void> => {
      ended ??= (async () => {
        clearTimeout(idle);
        dismiss(socket, reason);
        await channel.close();
        this.clients.delete(end);
      })();
      return ended;
    };
    const idle = setTimeout(end, this.limits.idleMs, 'The connection was idle for too long.');
    const channel = serverLink(connection).open((reply) => {
      if (ended) return;
      idle.refresh();
      if ('lost' in reply) void end(reply.lost);
      else socket.send(JSON.stringify(reply));
    });
    this.clients.add(end);
    socket.on('close', () => void end('The client left.'));
    socket.on('message', (data) => {
      if (ended) return;
      idle.refresh();
      const request = v.safeParse(RequestText, String(data));
      if (request.success) channel.send(request.output);
      else void end('The proxy did not understand the request.');
    });
  }
}

function dismiss(socket: WebSocket, lost: string): void {
  if (socket.readyState !== socket.OPEN) return;
  socket.send(JSON.stringify({ lost } satisfies Reply));
  socket.close();
}
