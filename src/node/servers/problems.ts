/** Says why a server cannot be used, without the account's name or password. */
import { messageOf } from '../../engines/driver.ts';
import type { Connection } from './connection.ts';

const WRONG_PASSWORD = 'The server refused the user name or password.';
const NO_PASSWORD = 'The server asks for a password, and the URL has none.';
const NO_DATABASE = 'The database named in the URL does not exist, or the account may not use it.';
const TOO_MANY = 'The server has too many connections open.';
const CLOSED = 'The server closed the connection.';
const NO_ANSWER = 'The server did not answer.';
const NO_HOST = 'The host name in the URL was not found.';

const BY_CODE: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'The connection was refused. Is the server running, on that port?',
  ENOTFOUND: NO_HOST,
  EAI_AGAIN: NO_HOST,
  ETIMEDOUT: NO_ANSWER,
  EHOSTUNREACH: NO_ANSWER,
  ECONNRESET: CLOSED,
  EPIPE: CLOSED,
  PROTOCOL_CONNECTION_LOST: CLOSED,
  ER_ACCESS_DENIED_ERROR: WRONG_PASSWORD,
  ER_ACCESS_DENIED_NO_PASSWORD_ERROR: WRONG_PASSWORD,
  ER_DBACCESS_DENIED_ERROR: NO_DATABASE,
  ER_CON_COUNT_ERROR: TOO_MANY,
  ENOENT: 'A socket or a file that the URL names does not exist.',
  HANDSHAKE_NO_SSL_SUPPORT: 'The URL asks for TLS, and the server does not offer it.',
  ER_SECURE_TRANSPORT_REQUIRED: 'The server lets no one in without TLS. Say ssl-mode=REQUIRED in the URL.',
  PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED:
    "Without TLS, the password can only be sent under the server's public key. Use TLS, name the key with server-public-key-path=FILE in the URL, or on a network that you trust say allowPublicKeyRetrieval=true.",
  MYSQL_CLEAR_PASSWORD_NOT_ENABLED:
    'The server asks for the password as plain text. To allow that, say enable-cleartext-plugin=true in the URL, with ssl-mode=VERIFY_IDENTITY.',
  '28P01': WRONG_PASSWORD,
  '28000': 'The server does not let this account in from here. Check the user name, pg_hba.conf and sslmode.',
  '3D000': NO_DATABASE,
  '53300': TOO_MANY,
};

export function hideAccount(message: string): string {
  return message.replace(/\b(user|role) ('[^']*'@'[^']*'|"[^"]*"|'[^']*')/gi, '$1 (hidden)');
}

export function describeProblem(thrown: unknown, { url }: Connection): string {
  const known = BY_CODE[String((thrown as { code?: unknown } | undefined)?.code)];
  if (known) return known;
  if (/password must be a (non-empty )?string/.test(messageOf(thrown))) return NO_PASSWORD;
  const password = url.searchParams.get('password') ?? decodeURIComponent(url.password);
  const message = hideAccount(messageOf(thrown));
  // A short password would match ordinary words, and so give itself away.
  return password.length < 8 ? message : message.replaceAll(password, '(hidden)');
}
