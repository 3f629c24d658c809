/** The thread in which one embedded engine runs. */
import { parentPort, workerData } from 'node:worker_threads';
import { hostDriver } from '../engines/worker.ts';
import { type Build, startEmbedded } from './embedded.ts';

const channel = hostDriver(
  () => startEmbedded(workerData as Build),
  (reply) => parentPort?.postMessage(reply),
);
parentPort?.on('message', channel.send);
