/** Just enough of MySQL's protocol to answer text queries. It has no TLS, and takes any password. */
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';

export type Answer =
  'ok' | { readonly rows: readonly (readonly string[])[] } | { readonly error: number; readonly message: string };

export interface Peer {
  readonly database: string | undefined;
  readonly socket: Socket;
}

/** Called for each connection. Gives what answers its queries. */
export type Accept = (peer: Peer) => (sql: string) => Answer | Promise<Answer>;

const CONNECT_WITH_DB = 0x8;
const PROTOCOL_41 = 0x200;
const SECURE_CONNECTION = 0x8000;
const COM_QUERY = 3;
const UTF8MB4 = 45;
const VAR_STRING = 253;
const OK = Buffer.from([0, 0, 0, 2, 0, 0, 0]);
const EOF = Buffer.from([0xfe, 0, 0, 2, 0]);

const bytes = (...parts: (string | readonly number[] | Buffer)[]): Buffer =>
  Buffer.concat(parts.map((part) => Buffer.from(part as string)));
const short = (number: number): number[] => [number & 0xff, number >> 8];
const counted = (text: string): Buffer => bytes([0xfc, ...short(Buffer.byteLength(text))], text);

const GREETING = bytes(
  [10],
  '5.7.25\0',
  [1, 0, 0, 0],
  'scramble\0',
  [...short(CONNECT_WITH_DB | PROTOCOL_41 | SECURE_CONNECTION), UTF8MB4, 2, 0, 0, 0],
  Buffer.alloc(11),
  'rest of it..\0',
);

const COLUMN = bytes(...['def', '', '', '', 'c', ''].map(counted), [
  12,
  UTF8MB4,
  0,
  255,
  0,
  0,
  0,
  VAR_STRING,
  0,
  0,
  0,
  0,
  0,
]);

function packetsOf(answer: Answer): Buffer[] {
  if (answer === 'ok') return [OK];
  if ('error' in answer) return [bytes([0xff, ...short(answer.error)], '#HY000', answer.message)];
  const width = answer.rows[0]?.length ?? 1;
  return [
    bytes([width]),
    ...Array(width).fill(COLUMN),
    EOF,
    ...answer.rows.map((row) => bytes(...row.map(counted))),
    EOF,
  ];
}

/** The login has 32 bytes of flags, the user's name, the counted password, and the database. */
function databaseOf(login: Buffer): string | undefined {
  const password = login.indexOf(0, 32) + 1;
  const start = password + 1 + login.readUInt8(password);
  return login.toString('utf8', start, login.indexOf(0, start)) || undefined;
}

function converse(socket: Socket, accept: Accept): void {
  const send = (first: number, packets: readonly Buffer[]): void =>
    void socket.write(bytes(...packets.map((packet, at) => bytes([...short(packet.length), 0, first + at], packet))));
  let answer: ReturnType<Accept> | undefined;
  let unread: Buffer = Buffer.alloc(0);
  socket.on('error', () => {});
  // A client sends one packet, and waits for its answer.
  socket.on('data', async (data: Buffer) => {
    unread = bytes(unread, data);
    if (unread.length < 4 || unread.length < 4 + unread.readUIntLE(0, 3)) return;
    const packet = unread.subarray(4);
    unread = Buffer.alloc(0);
    if (!answer) {
      answer = accept({ database: databaseOf(packet), socket });
      send(2, [OK]);
    } else if (packet[0] === COM_QUERY) send(1, packetsOf(await answer(packet.toString('utf8', 1))));
    else socket.end();
  });
  send(0, [GREETING]);
}

export async function listenAsMysql(accept: Accept): Promise<{ url: string; close(): Promise<void> }> {
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    sockets.push(socket);
    converse(socket, accept);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `mysql://referee@127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), 'close');
    },
  };
}
