/** Memory over ten times the default campaign, engine thread included. Options: --engine, --seed, --queries. */
import { DEFAULT_OPTIONS, type Progress } from '../../src/fuzz/index.ts';
import { counted, ENGINES, fuzz, listed } from './fuzz/common.ts';

const SAMPLES = 10;
const queries = counted('queries', DEFAULT_OPTIONS.queries * 10);

for (const engine of listed('engine', ENGINES)) {
  const megabytes: number[] = [];
  const sample = () => {
    globalThis.gc?.();
    megabytes.push(Math.round(process.memoryUsage.rss() / 2 ** 20));
  };
  const onProgress = ({ campaign }: Progress) => {
    if (megabytes.length < SAMPLES && campaign.checks >= (queries * (megabytes.length + 0.9)) / SAMPLES) sample();
  };
  await fuzz(engine, { queries }, { onProgress });
  console.log(`${engine}: resident MB near the end of each tenth of ${queries} checks: ${megabytes.join(' ')}`);
}
