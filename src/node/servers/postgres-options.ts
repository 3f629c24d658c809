/** Turns a `postgres://` URL into ones that mean to the driver what it means to psql. */

/** For each `sslmode`, the driver's modes to try. It has no fallback of its own. */
const SSL_MODES: Readonly<Record<string, readonly string[]>> = {
  disable: ['disable'],
  allow: ['disable', 'prefer'],
  prefer: ['prefer', 'disable'],
  require: ['require'],
  'verify-ca': ['verify-ca'],
  'verify-full': ['verify-full'],
};

const IMPLIES_TLS = ['sslrootcert', 'sslcert', 'sslkey', 'sslnegotiation'];

function sslMode({ searchParams: options }: URL): string {
  // Anyone can have a certificate from the system's authorities, so only the name on it tells anything.
  if (options.get('sslrootcert') === 'system') return 'verify-full';
  const named = options.get('sslmode');
  if (named !== null) return named;
  // `ssl` is the driver's own option.
  const ssl = options.get('ssl');
  if (ssl === 'false' || ssl === '0') return 'disable';
  if (ssl === 'no-verify') return 'require';
  if (ssl !== null || IMPLIES_TLS.some((name) => options.has(name))) return 'verify-full';
  return process.env.PGSSLMODE || 'prefer';
}

function usesSocket({ hostname, searchParams }: URL): boolean {
  return /^(\/|%2F)/i.test(searchParams.get('host') || hostname || process.env.PGHOST || '');
}

/** The ways to connect, in order. */
export function postgresAttempts(url: URL): URL[] {
  const mode = sslMode(url).replace(/^no-verify$/, 'require');
  if (!Object.hasOwn(SSL_MODES, mode)) throw new Error(`sslmode must be one of ${Object.keys(SSL_MODES).join(', ')}.`);
  // PostgreSQL has no TLS on a socket.
  return (usesSocket(url) ? ['disable'] : (SSL_MODES[mode] ?? [])).map((each) => {
    const address = new URL(url);
    const options = address.searchParams;
    if (options.has('dbname')) address.pathname = `/${options.get('dbname')}`;
    // The driver trusts the usual authorities where no file is named.
    if (options.get('sslrootcert') === 'system') options.delete('sslrootcert');
    options.set('sslmode', each);
    options.set('uselibpqcompat', 'true');
    return address;
  });
}
