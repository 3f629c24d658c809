/** What the adapters cost: start-up, a statement with and without its thread, and a reset. In CPU time of all threads. */
import { PGlite } from '@electric-sql/pglite';
import { EMBEDDED_ENGINES, type Engine } from '../../src/engines/index.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { DIGITS } from '../engines/contract.ts';

const BATCH = Array.from(
  { length: 50 },
  (_, at) => `SELECT a.n, b.n + ${at} FROM d a JOIN d b ON a.n = b.n WHERE a.n < 5`,
);
const BATCHES = { sqlite: 400, duckdb: 20, postgres: 80 };
const RESETS = 30;

async function cpuMs(times: number, work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  for (let done = 0; done < times; done++) await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / times;
}

async function statementMs(engine: Engine, batches: number): Promise<number> {
  await engine.run(DIGITS);
  await cpuMs(batches, () => engine.run(BATCH));
  return (await cpuMs(batches, () => engine.run(BATCH))) / BATCH.length;
}

const fromPrepared = async (): Promise<void> => (await openEmbedded('postgres', { sameThread: true })).close();
const fromNothing = async (): Promise<void> => (await PGlite.create()).close();
await fromPrepared();
const [prepared, initdb] = [await cpuMs(3, fromPrepared), await cpuMs(3, fromNothing)];
console.log(
  `PostgreSQL's start: ${prepared.toFixed(0)} ms prepared, ${initdb.toFixed(0)} ms with initdb; share ${(prepared / initdb).toFixed(2)}`,
);

for (const name of EMBEDDED_ENGINES) {
  const [bare, threaded] = [await openEmbedded(name, { sameThread: true }), await openEmbedded(name)];
  const [alone, supervised] = [await statementMs(bare, BATCHES[name]), await statementMs(threaded, BATCHES[name])];
  const reset = await cpuMs(RESETS, () => threaded.reset().then(() => threaded.run(DIGITS)));
  console.log(
    `${name}: a small join takes ${alone.toFixed(3)} ms, and ${(supervised / alone).toFixed(2)} times that in its own thread; a reset and a new table ${reset.toFixed(1)} ms`,
  );
  await Promise.all([bare.close(), threaded.close()]);
}
