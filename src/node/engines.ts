/** Opens an embedded engine or a server in Node. */
import { Worker } from 'node:worker_threads';
import { messageOf } from '../engines/driver.ts';
import { type Engine, type EngineOptions, type Link, startEngine } from '../engines/index.ts';
import { hostDriver } from '../engines/worker.ts';
import { type Build, startEmbedded } from './embedded.ts';

export interface EmbeddedOptions extends EngineOptions, Pick<Build, 'from'> {
  /** Saves the cost of messages, but then nothing can end a statement that hangs. */
  readonly sameThread?: boolean;
}

function spawnThread(workerData: Build): Worker {
  // What an engine prints must not reach the command's own output.
  const options = { workerData, stdout: true, stderr: true };
  if (!import.meta.url.endsWith('.ts')) return new Worker(new URL('engine-thread.js', import.meta.url), options);
  // Run from the sources: a thread does not inherit the TypeScript loader.
  const entry = JSON.stringify(new URL('engine-thread.ts', import.meta.url));
  const code = `import('tsx/esm/api').then(({ register }) => { register(); return import(${entry}); })`;
  return new Worker(code, { ...options, eval: true, execArgv: [] });
}

function threadLink(build: Build): Link {
  return {
    open(onReply) {
      const worker = spawnThread(build);
      worker.on('message', onReply);
      worker.on('error', (thrown) => onReply({ lost: messageOf(thrown) }));
      worker.on('exit', () => onReply({ lost: 'Its thread ended.' }));
      return {
        send: (request) => worker.postMessage(request),
        close: async () => void (await worker.terminate()),
      };
    },
  };
}

export function openEmbedded(engine: Build['engine'], options: EmbeddedOptions = {}): Promise<Engine> {
  const build = { engine, from: options.from };
  const link: Link = options.sameThread
    ? { open: (onReply) => hostDriver(() => startEmbedded(build), onReply) }
    : threadLink(build);
  return startEngine(engine, link, options);
}
