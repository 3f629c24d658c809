/** What the fuzzing benchmarks share. */
import { parseArgs } from 'node:util';
import type { Engine } from '../../../src/engines/index.ts';
import {
  type Campaign,
  type CampaignOptions,
  type CampaignRun,
  DEFAULT_OPTIONS,
  type LogEntry,
  runCampaign,
} from '../../../src/fuzz/index.ts';
import { type EmbeddedOptions, openEmbedded } from '../../../src/node/engines.ts';
import { loadReference } from '../../../src/node/reference.ts';

export const ENGINES = ['sqlite', 'postgres', 'duckdb'];
export const reference = await loadReference();

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: { engine: text, seed: text, queries: text, seconds: text, guide: text, oracle: text },
  strict: false,
});

/** `--name a,b` from the command line. */
export function listed<T extends string>(name: 'engine' | 'guide' | 'oracle', usual: readonly T[]): readonly T[] {
  return values[name] ? (String(values[name]).split(',') as T[]) : usual;
}

export function counted(name: 'seed' | 'queries' | 'seconds', usual: number): number {
  return Number(values[name] ?? usual);
}

/** Also takes `sqlite-old` and `duckdb-old`. */
export function open(name: string, options: EmbeddedOptions = {}): Promise<Engine> {
  const engine = name.replace('-old', '') as Parameters<typeof openEmbedded>[0];
  const from = name === engine ? undefined : (name as EmbeddedOptions['from']);
  return openEmbedded(engine, { timeLimitMs: 5000, from, ...options });
}

export async function fuzz(
  name: string,
  options: Partial<CampaignOptions>,
  hooks: Pick<CampaignRun, 'onLog' | 'onProgress'> = {},
): Promise<Campaign> {
  const engine = await open(name);
  try {
    const all = { ...DEFAULT_OPTIONS, seed: counted('seed', 1), ...options };
    return (await runCampaign({ reference, engine, options: all, ...hooks })).campaign;
  } finally {
    await engine.close();
  }
}

/** Runs a campaign's log again, with the statements of each database in one batch. */
export async function replay(engine: Engine, log: readonly LogEntry[]): Promise<{ answered: number }> {
  const databases: Exclude<LogEntry, { reset: true }>[][] = [];
  for (const entry of log) {
    if ('reset' in entry) databases.push([]);
    else databases.at(-1)?.push(entry);
  }
  let answered = 0;
  for (const entries of databases) {
    await engine.reset();
    const outcomes = await engine.run(entries.map((entry) => ('query' in entry ? entry.query : entry.setup)));
    answered += outcomes.filter((outcome) => 'rows' in outcome && outcome.rows.length > 0).length;
  }
  return { answered };
}

export const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
