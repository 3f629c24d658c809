/** Serves the built site, compressed and cacheable, and nothing outside it. */
import { readFile, realpath, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
};

/** Their names hold a hash of their content. */
const IMMUTABLE = '/assets/';

export function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'content-type': TYPES['.txt'], 'cache-control': 'no-store' }).end(text);
}

async function locate(root: string, path: string): Promise<string | undefined> {
  try {
    const file = await realpath(join(root, decodeURIComponent(path), path.endsWith('/') ? 'index.html' : ''));
    return file.startsWith((await realpath(root)) + sep) ? file : undefined;
  } catch {
    return undefined;
  }
}

export function siteHandler(root: string): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const compressed = new Map<string, { etag: string; body: Promise<Buffer> }>();
  const gzipped = (file: string, etag: string): Promise<Buffer> => {
    const kept = compressed.get(file);
    if (kept?.etag === etag) return kept.body;
    const body = readFile(file).then((bytes) => promisify(gzip)(bytes));
    compressed.set(file, { etag, body });
    return body;
  };

  return async (request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') return sendText(response, 405, 'Only GET is served.');
    const path = request.url?.split('?')[0] ?? '/';
    const file = await locate(root, path);
    const status = file === undefined ? undefined : await stat(file);
    if (!file || !status?.isFile()) return sendText(response, 404, 'Not found.');

    const etag = `W/"${status.size}-${Math.round(status.mtimeMs)}"`;
    response.setHeader('etag', etag);
    response.setHeader('vary', 'accept-encoding');
    response.setHeader('cache-control', path.startsWith(IMMUTABLE) ? 'max-age=31536000, immutable' : 'no-cache');
    if (request.headers['if-none-match'] === etag) return void response.writeHead(304).end();

    const compress = /\bgzip\b(?!;\s*q=0(?![.\d]))/.test(request.headers['accept-encoding'] ?? '');
    const body = await (compress ? gzipped(file, etag) : readFile(file));
    if (compress) response.setHeader('content-encoding', 'gzip');
    response.writeHead(200, {
      'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
      'content-length': body.length,
    });
    response.end(body);
  };
}
