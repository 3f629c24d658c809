/** A plain static host, with the built site under a sub-path and no special headers. */
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';

const SITE = new URL('../../../dist/site/', import.meta.url);
const PATH = '/courses/sql/';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Gets each file of the site, and returns what to send: nothing for a 404. It may take its time. */
export type Filter = (file: string, body: Buffer) => Buffer | string | undefined | Promise<Buffer | undefined>;

export interface Host {
  readonly url: string;
  /** The files sent so far. */
  readonly sent: Map<string, Buffer | string>;
  filter?: Filter;
  close(): Promise<void>;
}

export async function startHost(): Promise<Host> {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://localhost');
    const file = pathname.slice(PATH.length) || 'index.html';
    const stored = pathname.startsWith(PATH) ? await readFile(new URL(file, SITE)).catch(() => undefined) : undefined;
    const body = stored && host.filter ? await host.filter(file, stored) : stored;
    if (body) host.sent.set(file, body);
    response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' });
    response.end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const host: Host = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PATH}`,
    sent: new Map(),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
  return host;
}
