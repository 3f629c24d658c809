/** Runs statements on a server, for a test that kills this process meanwhile. */
import { openServer, parseConnection } from '../../src/node/servers/index.ts';

const [connection = '', ...statements] = process.argv.slice(2);
const engine = await openServer(parseConnection(connection), { timeLimitMs: 60_000 });
await engine.run(statements);
await engine.close();
