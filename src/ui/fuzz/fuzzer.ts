/** Runs a campaign in workers. It goes on while the user looks at another view. */
import { proxy, wrap } from 'comlink';
import { type CampaignOptions, mergeProgress, type Progress } from '../../fuzz/index.ts';
import { downloads } from '../runtime/downloads.ts';
import { sourceOf } from '../runtime/engines.ts';
import { messageOf, settlesWithin, untilAborted } from '../runtime/waiting.ts';
import { Observable } from '../state/observable.ts';
import type { FuzzJob, FuzzWorker } from '../workers/contract.ts';
import { type Entry, forget, KEPT_CAMPAIGNS, loadHistory, store } from './history.ts';

export interface Plan {
  readonly engine: string;
  readonly profile?: string;
  readonly workers: number;
  readonly options: CampaignOptions;
}

/** After Stop, a worker has this long to report what it has. */
const LAST_WORD_MS = 500;
const STORE_EVERY_MS = 2000;

class Fuzzer extends Observable {
  history: readonly Entry[] = loadHistory();
  /** Present while a campaign starts or runs. */
  active?: { readonly began: number; readonly plan: Plan; readonly stopping: AbortController };
  problem?: string;
  #storedAt = 0;

  constructor() {
    super();
    window.addEventListener('pagehide', () => {
      const running = this.history.find(({ began }) => began === this.active?.began);
      if (running) store(running);
    });
  }

  async start(plan: Plan): Promise<void> {
    if (this.active) return;
    const began = Date.now();
    const stopping = new AbortController();
    const latest = new Map<number, Progress>();
    this.active = { began, plan, stopping };
    this.problem = undefined;
    this.changed();
    const merged = () => mergeProgress([...latest].sort(([a], [b]) => a - b).map(([, progress]) => progress));
    try {
      const loading = Promise.all([downloads.get('reference'), sourceOf(plan.engine)]);
      const [files, source] = await untilAborted(loading, stopping.signal);
      const shares = Array.from({ length: plan.workers }, (_, index) => {
        const job = {
          files,
          source,
          profile: plan.profile,
          options: plan.options,
          worker: { index, count: plan.workers },
        };
        return runShare(job, stopping.signal, (progress) => {
          if (this.active?.began !== began) return;
          latest.set(index, progress);
          this.#record({ began, campaign: merged() }, Date.now() - this.#storedAt > STORE_EVERY_MS);
        });
      });
      await Promise.all(shares);
    } catch (error) {
      if (!stopping.signal.aborted) this.problem = messageOf(error);
      stopping.abort();
    }
    this.active = undefined;
    if (latest.size > 0) {
      const campaign = merged();
      this.#record(
        { began, campaign: campaign.status === 'running' ? { ...campaign, status: 'stopped' } : campaign },
        true,
      );
    }
    this.changed();
  }

  stop(): void {
    this.active?.stopping.abort();
  }

  remove(began: number): void {
    forget(began);
    this.history = this.history.filter((entry) => entry.began !== began);
    this.changed();
  }

  #record(entry: Entry, storing: boolean): void {
    this.history = [entry, ...this.history.filter(({ began }) => began !== entry.began)].slice(0, KEPT_CAMPAIGNS);
    if (storing) {
      store(entry);
      this.#storedAt = Date.now();
    }
    this.changed();
  }
}

async function runShare(job: FuzzJob, stopping: AbortSignal, report: (progress: Progress) => void): Promise<void> {
  const worker = new Worker(new URL('../workers/fuzz.ts', import.meta.url), { type: 'module' });
  const remote = wrap<FuzzWorker>(worker);
  const crashed = new Promise<never>((_, reject) => {
    worker.addEventListener('error', () => reject(new Error('A worker failed to load, or crashed.')));
  });
  let ended = false;
  const interim = proxy((progress: Progress) => ended || report(progress));
  const finished = Promise.race([remote.run(job, interim), crashed]).then((progress) => {
    ended = true;
    report(progress);
  });
  try {
    await untilAborted(finished, stopping);
  } catch (error) {
    if (!stopping.aborted) throw error;
    void remote.stop();
    await settlesWithin(finished, LAST_WORD_MS);
  } finally {
    worker.terminate();
  }
}

export const fuzzer = new Fuzzer();
