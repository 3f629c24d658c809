/**
 * A campaign's statements through the proxy and over a direct connection, on throwaway servers; and twenty clients at
 * once. The statements are recorded and replayed, since reducing a server's real bugs would swamp the timing. Judging
 * costs the same either way, so a live campaign's share of the direct rate is no lower than the replay's.
 */
import { once } from 'node:events';
import { WebSocket } from 'ws';
import type { Engine } from '../../src/engines/index.ts';
import { openRemote, readProxyAddress } from '../../src/engines/remote.ts';
import { DEFAULT_OPTIONS, runCampaign } from '../../src/fuzz/index.ts';
import { loadReference } from '../../src/node/reference.ts';
import { openServer, parseConnection } from '../../src/node/servers/index.ts';
import { referenceEngine } from '../../src/reference/index.ts';
import { briefly } from '../engines/support.ts';
import { launch } from '../node/referee.ts';
import { hasServer, startThrowaway } from '../node/throwaway-servers.ts';

const CHECKS = 1000;
const ROUNDS = 3;
const CLIENTS = 20;

const reference = await loadReference();

type Call = readonly string[] | 'reset';

async function recordCampaign(profile: string): Promise<Call[]> {
  const calls: Call[] = [];
  const predicted = referenceEngine(reference, profile);
  const engine: Engine = {
    info: predicted.info,
    run: (statements) => predicted.run(statements).finally(() => calls.push(statements)),
    reset: () => predicted.reset().finally(() => calls.push('reset')),
    close: () => predicted.close(),
  };
  await runCampaign({ reference, engine, options: { ...DEFAULT_OPTIONS, queries: CHECKS, baseline: profile } });
  return calls;
}

/** Gives the time taken, and the calls without the statements that crashed the server or were slow. */
async function replay(engine: Engine, calls: readonly Call[]): Promise<{ seconds: number; harmless: Call[] }> {
  const harmless: Call[] = [];
  const start = performance.now();
  for (const call of calls) {
    if (call === 'reset') {
      await engine.reset();
      harmless.push(call);
    } else {
      const kinds = (await engine.run(call)).map((outcome) => ('error' in outcome ? outcome.error.kind : undefined));
      harmless.push(call.filter((_, at) => kinds[at] !== 'crash' && kinds[at] !== 'timeout'));
    }
  }
  const seconds = (performance.now() - start) / 1000;
  await engine.close();
  return { seconds, harmless };
}

async function isolatedClients(open: () => Promise<Engine>): Promise<number> {
  const engines = await Promise.all(Array.from({ length: CLIENTS }, open));
  await Promise.all(
    engines.map((engine, at) => engine.run(['CREATE TABLE t (a INTEGER)', `INSERT INTO t VALUES (${at})`])),
  );
  const seen = await Promise.all(engines.map((engine) => briefly(engine, 'SELECT a FROM t')));
  await Promise.all(engines.map((engine) => engine.close()));
  return seen.filter((rows, at) => String(rows) === String(at)).length;
}

for (const kind of (['mariadb', 'postgresql'] as const).filter(hasServer)) {
  const server = await startThrowaway(kind);
  // In a process of its own, as it is for a page.
  const serving = launch(['serve', '--port', '0'], { connect: `db=${server.url}` });
  // Some generated queries crash MariaDB.
  const keeper = setInterval(() => server.running || server.restart(), 200);
  try {
    const proxy = readProxyAddress(/http:\S+/.exec(String(await once(serving.stdout, 'data')))?.[0] ?? '', '');
    if (!proxy) throw new Error('serve printed no address.');
    const direct = (): Promise<Engine> => openServer(parseConnection(`db=${server.url}`));
    const relayed = (): Promise<Engine> => openRemote(proxy, 'db', { WebSocket: WebSocket as never });
    const screening = await openServer(parseConnection(`db=${server.url}`), { timeLimitMs: 1000 });
    const { harmless } = await replay(screening, await recordCampaign(screening.info.profile));
    clearInterval(keeper);
    // A statement that hung may have survived being cancelled.
    await server.kill();
    await server.restart();
    const seconds = { direct: 0, relayed: 0 };
    for (let round = 0; round < ROUNDS; round++) {
      seconds.direct += (await replay(await direct(), harmless)).seconds;
      seconds.relayed += (await replay(await relayed(), harmless)).seconds;
    }
    const rate = (total: number): string => ((CHECKS * ROUNDS) / total).toFixed(0);
    console.log(
      `${kind}: ${rate(seconds.direct)} queries a second directly, ${rate(seconds.relayed)} through the proxy`,
    );
    console.log(`  share of the direct rate: ${(seconds.direct / seconds.relayed).toFixed(2)}`);
    console.log(`  clients at once that saw only their own table: ${await isolatedClients(relayed)} of ${CLIENTS}`);
  } finally {
    clearInterval(keeper);
    serving.kill();
    await once(serving, 'exit');
    await server.stop();
  }
}
