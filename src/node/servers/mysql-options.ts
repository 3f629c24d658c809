/** Turns a `mysql://` URL into the driver's options. Only the options named here get through. */
import { readFileSync } from 'node:fs';
import type { ConnectionOptions, SslOptions } from 'mysql2';
import { CONNECT_LIMIT_MS } from './scratch.ts';

const OPTIONS = ['ssl-mode', 'ssl-ca', 'ssl-cert', 'ssl-key', 'ssl', 'socket'];

const SSL_MODES: Readonly<Record<string, SslOptions | undefined>> = {
  DISABLED: undefined,
  REQUIRED: { rejectUnauthorized: false },
  VERIFY_CA: { rejectUnauthorized: true },
  VERIFY_IDENTITY: { rejectUnauthorized: true, verifyIdentity: true },
};

/** `ssl=true`, or the JSON of mysql2's own URLs, which hosted services hand out. */
function modeOfSsl(value: string): string {
  if (value === 'false') return 'DISABLED';
  return /"rejectUnauthorized"\s*:\s*false/.test(value) ? 'REQUIRED' : 'VERIFY_IDENTITY';
}

function tlsOptions(options: URLSearchParams): SslOptions | undefined {
  const [ca, cert, key] = ['ssl-ca', 'ssl-cert', 'ssl-key'].map((name) => {
    const path = options.get(name);
    return path === null ? undefined : readFileSync(path, 'utf8');
  });
  const mode = options.get('ssl-mode')?.toUpperCase() ?? modeOfSsl(options.get('ssl') ?? String(Boolean(ca ?? cert)));
  if (!(mode in SSL_MODES)) throw new Error(`ssl-mode must be one of ${Object.keys(SSL_MODES).join(', ')}.`);
  return SSL_MODES[mode] && { ...SSL_MODES[mode], ca, cert, key };
}

export function mysqlOptions(url: URL): ConnectionOptions {
  if ([...url.searchParams.keys()].some((name) => !OPTIONS.includes(name))) {
    throw new Error(`The URL has an unknown option. The options are ${OPTIONS.join(', ')} and profile.`);
  }
  return {
    host: url.hostname.replace(/^\[(.*)\]$/, '$1'),
    port: Number(url.port || 3306),
    socketPath: url.searchParams.get('socket') ?? undefined,
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    ssl: tlsOptions(url.searchParams),
    connectTimeout: CONNECT_LIMIT_MS,
    charset: 'utf8mb4_general_ci',
    // IGNORE_SPACE would change how SQL is read, and LOCAL_FILES would let the server ask for our files.
    flags: ['-IGNORE_SPACE', '-LOCAL_FILES'],
    rowsAsArray: true,
    // Saves compiling a parser for each new shape of row.
    disableEval: true,
    trace: false,
  };
}
