/**
 * The default campaign: how useful its queries are, and its speed as a share of the bare engine's on the same
 * statements. The bare engine runs in this thread, with no time limit and no messages. Options: --engine, --seed, --queries.
 */
import { DEFAULT_OPTIONS, type LogEntry } from '../../src/fuzz/index.ts';
import { counted, ENGINES, fuzz, listed, open, percent, replay } from './fuzz/common.ts';

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

for (const name of listed('engine', ENGINES)) {
  const log: LogEntry[] = [];
  const options = { queries: counted('queries', DEFAULT_OPTIONS.queries) };
  let cpuAtStart: number | undefined;
  const onLog = (entry: LogEntry) => {
    if ('query' in entry) cpuAtStart ??= cpuSeconds();
    log.push(entry);
  };
  const { checks, seconds, verdicts } = await fuzz(name, options, { onLog });
  const cpu = cpuSeconds() - (cpuAtStart ?? 0);
  const engine = await open(name, { sameThread: true });
  const [started, cpuAtReplay] = [performance.now(), cpuSeconds()];
  const { answered } = await replay(engine, log);
  const bareSeconds = (performance.now() - started) / 1000;
  const bareCpu = cpuSeconds() - cpuAtReplay;
  await engine.close();

  const queries = log.flatMap((entry) => ('query' in entry ? [entry.query] : []));
  const matching = (pattern: RegExp) => percent(queries.filter((sql) => pattern.test(sql)).length, checks);
  console.log(
    `${name}: ${Math.round(checks / seconds)} checks a second, bare ${Math.round(checks / bareSeconds)},`,
    `share ${(bareSeconds / seconds).toFixed(3)};`,
    `by CPU time of all threads ${Math.round(checks / cpu)}, bare ${Math.round(checks / bareCpu)}, share ${(bareCpu / cpu).toFixed(3)}`,
  );
  console.log(
    `  of ${checks}: with rows ${percent(answered, checks)}, distinct ${percent(new Set(queries).size, checks)},`,
    `JOIN ${matching(/ JOIN /)}, subquery ${matching(/\(SELECT /)},`,
    `undetermined or unsupported ${percent(verdicts.undetermined + verdicts.unsupported, checks)}`,
  );
}
