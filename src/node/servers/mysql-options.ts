/** Turns a `mysql://` URL into the driver's options. Only the options named here get through. */
import { readFileSync } from 'node:fs';
import type { ConnectionOptions, SslOptions } from 'mysql2';
import { CONNECT_LIMIT_MS } from './scratch.ts';

/** Each option by its name in MySQL's own client, then by its names in the URLs of common drivers. */
const OPTIONS = {
  'ssl-mode': [],
  'ssl-ca': [],
  'ssl-cert': [],
  'ssl-key': [],
  ssl: [],
  useSSL: [],
  requireSSL: [],
  verifyServerCertificate: [],
  'get-server-public-key': ['allowPublicKeyRetrieval'],
  'server-public-key-path': ['serverRSAPublicKeyFile'],
  'enable-cleartext-plugin': [],
  socket: ['socketPath', 'unix_socket'],
  user: [],
  password: [],
} as const;

type Option = keyof typeof OPTIONS;
type Options = ReadonlyMap<Option, string>;

/** Pasted URLs have these, but the session's character set and time zone are ours to choose. */
const IGNORED = ['charset', 'characterEncoding', 'useUnicode', 'timezone', 'serverTimezone', 'connectionTimeZone'];

const SSL_MODES = {
  DISABLED: undefined,
  PREFERRED: { rejectUnauthorized: false },
  REQUIRED: { rejectUnauthorized: false },
  VERIFY_CA: { rejectUnauthorized: true },
  VERIFY_IDENTITY: { rejectUnauthorized: true, verifyIdentity: true },
} satisfies Record<string, SslOptions | undefined>;

type SslMode = keyof typeof SSL_MODES;

/** Drivers write `ssl-mode`, `ssl_mode` and `sslMode`. */
function sameName(one: string, other: string): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  return plain(one) === plain(other);
}

function readOptions(url: URL): Options {
  const known = Object.keys(OPTIONS) as Option[];
  const options = new Map<Option, string>();
  for (const [name, value] of url.searchParams) {
    const option = known.find((each) => [each, ...OPTIONS[each]].some((spelling) => sameName(spelling, name)));
    if (option) options.set(option, value);
    // The name is not quoted, since it may be the tail of a password.
    else if (!IGNORED.some((each) => sameName(each, name)))
      throw new Error(`The URL has an unknown option. The options are ${known.join(', ')} and profile.`);
  }
  return options;
}

function flag(options: Options, name: Option): boolean | undefined {
  const value = options.get(name);
  if (value === undefined) return undefined;
  if (/^(true|1|)$/i.test(value)) return true;
  if (/^(false|0)$/i.test(value)) return false;
  throw new Error(`${[name, ...OPTIONS[name]].join(' or ')} must be true or false.`);
}

function file(options: Options, name: Option): string | undefined {
  const path = options.get(name);
  try {
    return path === undefined ? undefined : readFileSync(path, 'utf8');
  } catch {
    throw new Error(`The file that ${name} names cannot be read.`);
  }
}

function sslMode(options: Options): SslMode {
  const named = options.get('ssl-mode');
  if (named !== undefined) {
    const modes = Object.keys(SSL_MODES) as SslMode[];
    const mode = modes.find((each) => sameName(each, named));
    if (!mode) throw new Error(`ssl-mode must be one of ${modes.join(', ')}.`);
    return mode;
  }
  // `ssl=true`, or the JSON of mysql2's own URLs, which hosted services hand out.
  const ssl = options.get('ssl');
  if (ssl === 'false') return 'DISABLED';
  if (ssl !== undefined) return /"rejectUnauthorized"\s*:\s*false/.test(ssl) ? 'REQUIRED' : 'VERIFY_IDENTITY';
  if (flag(options, 'useSSL') === false) return 'DISABLED';
  if (options.has('ssl-ca') || options.has('ssl-cert')) return 'VERIFY_IDENTITY';
  if (flag(options, 'verifyServerCertificate')) return 'VERIFY_CA';
  if (flag(options, 'requireSSL')) return 'REQUIRED';
  return 'PREFERRED';
}

/** The ways to connect, in order. A later one is for a server with which TLS cannot be had. */
export function mysqlAttempts(url: URL): ConnectionOptions[] {
  const options = readOptions(url);
  const plain: ConnectionOptions = {
    host: url.hostname.replace(/^\[(.*)\]$/, '$1') || 'localhost',
    port: Number(url.port || 3306),
    socketPath: options.get('socket'),
    user: options.get('user') ?? decodeURIComponent(url.username),
    password: options.get('password') ?? decodeURIComponent(url.password),
    allowPublicKeyRetrieval: flag(options, 'get-server-public-key'),
    serverPublicKey: file(options, 'server-public-key-path'),
    enableCleartextPlugin: flag(options, 'enable-cleartext-plugin'),
    connectTimeout: CONNECT_LIMIT_MS,
    charset: 'utf8mb4_general_ci',
    // IGNORE_SPACE would change how SQL is read, and LOCAL_FILES would let the server ask for our files.
    flags: ['-IGNORE_SPACE', '-LOCAL_FILES'],
    rowsAsArray: true,
    // Saves compiling a parser for each new shape of row.
    disableEval: true,
    trace: false,
  };
  const mode = sslMode(options);
  // A socket is private as it is.
  if (mode === 'DISABLED' || (mode === 'PREFERRED' && plain.socketPath)) return [plain];
  const files = { ca: file(options, 'ssl-ca'), cert: file(options, 'ssl-cert'), key: file(options, 'ssl-key') };
  const encrypted = { ...plain, ssl: { ...SSL_MODES[mode], ...files } };
  return mode === 'PREFERRED' ? [encrypted, plain] : [encrypted];
}
