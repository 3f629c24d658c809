import type { Engine } from '../../engines/engine.ts';
import { startEngine, workerLink } from '../../engines/index.ts';
import { openRemote, type ProxyAddress } from '../../engines/remote.ts';
import type { InTabEngine } from '../state/examples.ts';

/** All that it takes to start an engine, as data that can be sent to a worker. */
export type EngineSource =
  | { readonly name: InTabEngine; readonly files: Readonly<Record<string, Uint8Array>> }
  | { readonly name: string; readonly proxy: ProxyAddress };

const WORKERS: Readonly<Record<InTabEngine, () => Worker>> = {
  sqlite: () => new Worker(new URL('../workers/sqlite.ts', import.meta.url), { type: 'module' }),
  duckdb: () => new Worker(new URL('../workers/duckdb.ts', import.meta.url), { type: 'module' }),
  postgres: () => new Worker(new URL('../workers/postgres.ts', import.meta.url), { type: 'module' }),
};

export function launch(source: EngineSource, options: { readonly timeLimitMs?: number } = {}): Promise<Engine> {
  return 'proxy' in source
    ? openRemote(source.proxy, source.name, options)
    : startEngine(source.name, workerLink(WORKERS[source.name], source.files), options);
}
