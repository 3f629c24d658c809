/** Fuzzing through the proxy against a direct connection, on throwaway servers; and twenty clients at once. */
import { once } from 'node:events';
import { WebSocket } from 'ws';
import type { Engine } from '../../src/engines/index.ts';
import { openRemote, readProxyAddress } from '../../src/engines/remote.ts';
import { DEFAULT_OPTIONS, runCampaign } from '../../src/fuzz/index.ts';
import { loadReference } from '../../src/node/reference.ts';
import { openServer, parseConnection } from '../../src/node/servers/index.ts';
import { briefly } from '../engines/support.ts';
import { launch } from '../node/referee.ts';
import { hasServer, startThrowaway } from '../node/throwaway-servers.ts';

const CHECKS = 1500;
const ROUNDS = 3;
const CLIENTS = 20;

const reference = await loadReference();

async function secondsOfCampaign(open: () => Promise<Engine>, seed: number): Promise<number> {
  const engine = await open();
  const { campaign } = await runCampaign({ reference, engine, options: { ...DEFAULT_OPTIONS, seed, queries: CHECKS } });
  await engine.close();
  if (campaign.status !== 'finished') throw new Error(campaign.notes.join(' '));
  return campaign.seconds;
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
  try {
    const proxy = readProxyAddress(/http:\S+/.exec(String(await once(serving.stdout, 'data')))?.[0] ?? '', '');
    if (!proxy) throw new Error('serve printed no address.');
    const direct = (): Promise<Engine> => openServer(parseConnection(`db=${server.url}`));
    const relayed = (): Promise<Engine> => openRemote(proxy, 'db', { WebSocket: WebSocket as never });
    await secondsOfCampaign(direct, 0);
    const seconds = { direct: 0, relayed: 0 };
    for (let seed = 1; seed <= ROUNDS; seed++) {
      seconds.direct += await secondsOfCampaign(direct, seed);
      seconds.relayed += await secondsOfCampaign(relayed, seed);
    }
    const rate = (total: number): string => ((CHECKS * ROUNDS) / total).toFixed(0);
    console.log(
      `${kind}: ${rate(seconds.direct)} checks a second directly, ${rate(seconds.relayed)} through the proxy`,
    );
    console.log(`  share of the direct rate: ${(seconds.direct / seconds.relayed).toFixed(2)}`);
    console.log(`  clients at once that saw only their own table: ${await isolatedClients(relayed)} of ${CLIENTS}`);
  } finally {
    serving.kill();
    await once(serving, 'exit');
    await server.stop();
  }
}
