/** A server that the user named. Its URL holds credentials, so no message ever quotes it. */
import { EMBEDDED_ENGINES } from '../../engines/index.ts';
import { UsageError } from '../usage-error.ts';

export interface Connection {
  readonly name: string;
  readonly protocol: 'mysql' | 'postgres';
  /** Without our own `profile` option. */
  readonly url: URL;
  /** In place of the profile that the server's version suggests. */
  readonly profile?: string;
}

export const CONNECT_VARIABLE = 'SQL_REFEREE_CONNECT';

const PROTOCOLS: Readonly<Record<string, Connection['protocol']>> = {
  'mysql:': 'mysql',
  'mariadb:': 'mysql',
  'postgres:': 'postgres',
  'postgresql:': 'postgres',
};

/** psql lets the host be left out even after a user name or before a port. `URL` does not. */
const BEFORE_MISSING_HOST = /^\w+:\/\/(?:[^/?]*@|(?=:))(?=(?::\d+)?(?:[/?]|$))/;

function parseUrl(name: string, text: string): URL {
  try {
    const url = new URL(text.replace(/^jdbc:/, '').replace(BEFORE_MISSING_HOST, '$&localhost'));
    for (const part of [url.username, url.password, url.pathname]) decodeURIComponent(part);
    if (url.hash === '' && url.href.startsWith(`${url.protocol}//`) && !url.pathname.includes('@')) return url;
  } catch {
    // The parser's own error would quote the URL.
  }
  throw new UsageError(
    `The URL of "${name}" is not of the form mysql://USER:PASSWORD@HOST:PORT. Percent-encode any # / ? @ or % in the password.`,
  );
}

export function parseConnection(text: string): Connection {
  const [, name, address] = /^([A-Za-z][\w-]{0,39})=(.*)$/s.exec(text) ?? [];
  if (name === undefined || address === undefined) {
    throw new UsageError('A connection is NAME=URL, where NAME is a letter followed by letters, digits, - or _.');
  }
  if ([...EMBEDDED_ENGINES, 'reference'].includes(name)) {
    throw new UsageError(`"${name}" is the name of a built-in engine. Give the connection another.`);
  }
  const url = parseUrl(name, address);
  const protocol = PROTOCOLS[url.protocol];
  if (!protocol) throw new UsageError(`The URL of "${name}" must start with mysql:// or postgres://.`);
  const profile = url.searchParams.get('profile') ?? undefined;
  url.searchParams.delete('profile');
  return { name, protocol, url, profile };
}

/** Those of the command line, and those of the environment variable, which are separated by white space. */
export function readConnections(given: readonly string[], variable = process.env[CONNECT_VARIABLE]): Connection[] {
  const connections = [...given, ...(variable?.split(/\s+/).filter(Boolean) ?? [])].map(parseConnection);
  const repeated = connections.find(({ name }, at) => connections.findIndex((other) => other.name === name) < at);
  if (repeated) throw new UsageError(`Two connections are named "${repeated.name}".`);
  return connections;
}
