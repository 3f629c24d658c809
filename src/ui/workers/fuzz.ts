/** One share of a campaign, with a reference and an engine of its own. */
import { expose } from 'comlink';
import { runCampaign } from '../../fuzz/index.ts';
import { startReference } from '../../reference/index.ts';
import { launch } from '../runtime/launch.ts';
import type { FuzzWorker } from './contract.ts';

/** Generated queries are tiny, so one that takes this long has hung. */
const TIME_LIMIT_MS = 5000;

const stopping = new AbortController();

const worker: FuzzWorker = {
  async run({ files, source, profile, options, worker }, onProgress) {
    const { signal } = stopping;
    const [reference, live] = await Promise.all([
      startReference(files),
      launch(source, { timeLimitMs: TIME_LIMIT_MS }),
    ]);
    const engine = {
      info: profile ? { ...live.info, profile } : live.info,
      run: live.run.bind(live),
      reset: live.reset.bind(live),
      close: live.close.bind(live),
    };
    try {
      return await runCampaign({ reference, engine, options, worker, signal, onProgress });
    } finally {
      await engine.close();
    }
  },

  stop: () => stopping.abort(),
};

expose(worker);
