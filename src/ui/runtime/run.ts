/** One press of Run: the baseline's answers and each engine's, as they arrive. */
import { proxy } from 'comlink';
import type { Engine, EngineInfo } from '../../engines/engine.ts';
import type { Playground } from '../../formats/link.ts';
import { engineSettings } from '../../judge/index.ts';
import { LIMITS, limitMessage } from '../../limits.ts';
import { type Catalog, findProfile, type Profile } from '../../reference/catalog.ts';
import { traitsOf } from '../../report/index.ts';
import { isInTab, PREDICTION_PREFIX } from '../state/examples.ts';
import { Observable } from '../state/observable.ts';
import type { Judged, Predicted, Script } from '../workers/contract.ts';
import { withEngine } from './engines.ts';
import { referee } from './referee.ts';
import { messageOf, untilAborted } from './waiting.ts';

/** `held`: a server, on which nothing runs without a click. */
export type Status = 'starting' | 'running' | 'done' | 'failed' | 'stopped' | 'held';

export interface Lane {
  readonly name: string;
  status: Status;
  info?: EngineInfo;
  problem?: string;
  readonly judged: Map<string, Judged>;
}

export interface Baseline {
  status: Status;
  /** With the user's flips. */
  profile?: Profile;
  problem?: string;
  predicted: readonly Predicted[];
}

/** A long script reports thousands of statements, and each redraw looks at them all. */
const REDRAW_MS = 100;

function isBusy({ status }: { readonly status: Status }): boolean {
  return status === 'starting' || status === 'running';
}

export class Run extends Observable {
  readonly baseline: Baseline = { status: 'starting', predicted: [] };
  readonly lanes: readonly Lane[];
  script: Script;
  readonly #stopping = new AbortController();
  #redraw = 0;

  constructor(
    readonly playground: Playground,
    allowedServers: ReadonlySet<string>,
  ) {
    super();
    this.script = { setup: playground.setup, query: playground.query };
    if (playground.setup.length + playground.query.length > LIMITS.scriptLength) {
      this.lanes = [];
      Object.assign(this.baseline, { status: 'failed', problem: limitMessage('scriptLength') });
      return;
    }
    this.lanes = [...new Set(playground.engines)].map((name) => {
      const allowed = isInTab(name) || name.startsWith(PREDICTION_PREFIX) || allowedServers.has(name);
      return { name, status: allowed ? 'starting' : 'held', judged: new Map() };
    });
    const predicted = this.#track(this.baseline, this.#predict());
    for (const lane of this.lanes.filter(isBusy)) void this.#track(lane, this.#runLane(lane, predicted));
  }

  get busy(): boolean {
    return isBusy(this.baseline) || this.lanes.some(isBusy);
  }

  /** The reference and SQLite are through. They are quick, so nothing makes them wait for the others. */
  get hasFirstVerdict(): boolean {
    return !isBusy(this.baseline) && !this.lanes.some((lane) => lane.name === 'sqlite' && isBusy(lane));
  }

  stop(): void {
    if (!this.busy) return;
    this.#stopping.abort();
    referee.interrupt();
    for (const each of [this.baseline, ...this.lanes].filter(isBusy)) each.status = 'stopped';
    this.changed();
  }

  async #track(progress: Lane | Baseline, work: Promise<void>): Promise<void> {
    try {
      await untilAborted(work, this.#stopping.signal);
      progress.status = 'done';
    } catch (error) {
      if (this.#stopping.signal.aborted) return;
      progress.status = 'failed';
      progress.problem = messageOf(error);
    }
    this.changed();
  }

  async #predict(): Promise<void> {
    const catalog = await referee.ready();
    const { signal } = this.#stopping;
    signal.throwIfAborted();
    const { dialect } = this.playground;
    if (dialect) this.script = { ...this.script, dialect: findProfile(catalog, dialect) };
    const profile = baselineProfile(catalog, this.playground);
    Object.assign(this.baseline, { profile, status: 'running' });
    this.changed();
    const predicted = await referee.call((remote) => remote.predict(this.script, profile));
    if (!signal.aborted) this.baseline.predicted = predicted;
  }

  async #runLane(lane: Lane, predicted: Promise<void>): Promise<void> {
    // The small files of the first verdict should not share the line with the big ones.
    if (lane.name !== 'sqlite') await referee.ready().catch(() => undefined);
    if (lane.name.startsWith(PREDICTION_PREFIX)) {
      const { id, title } = findProfile(await referee.ready(), lane.name.slice(PREDICTION_PREFIX.length));
      await predicted;
      await this.#judge(lane, { name: lane.name, product: title, version: '', profile: id, prediction: true });
      return;
    }
    await withEngine(lane.name, this.#stopping.signal, async (engine) => {
      const profile = this.playground.profiles?.[lane.name] ?? engine.info.profile;
      const info = { ...engine.info, profile };
      Object.assign(lane, { info, status: 'running' });
      this.changed();
      await predicted;
      try {
        await this.#judge(lane, info, engine);
      } catch (error) {
        // A server may have been lost half-way, and its statements must not run twice unasked.
        if (this.#stopping.signal.aborted || (!isInTab(lane.name) && this.baseline.status === 'done')) throw error;
        await this.#runUnjudged(lane, engine, messageOf(error));
      }
    });
  }

  async #judge(lane: Lane, info: EngineInfo, engine?: Engine): Promise<void> {
    this.#stopping.signal.throwIfAborted();
    const { profile: baseline, status, problem } = this.baseline;
    if (!baseline || status === 'failed') throw new Error(problem);
    lane.info = info;
    const profile = engineProfile(await referee.ready(), info);
    const job = {
      script: this.script,
      baseline: baseline.settings,
      tolerance: this.playground.tolerance,
      info,
      profile,
    };
    const onJudged = proxy((judged: Judged) => this.#record(lane, judged));
    await referee.call((remote) =>
      remote.judge(job, onJudged, engine && proxy({ run: engine.run, reset: engine.reset })),
    );
  }

  /** The engine's own results still show when the reference is out of action. */
  async #runUnjudged(lane: Lane, engine: Engine, why: string): Promise<void> {
    const { piecesOf } = await import('../workers/pieces.ts');
    const profile = referee.catalog && engineProfile(referee.catalog, engine.info);
    const notes = this.baseline.status === 'failed' ? [] : [why];
    await engine.reset();
    for (const piece of piecesOf(this.script, profile)) {
      const [actual] = await engine.run([piece.sql]);
      const traits = traitsOf(piece.sql, profile?.settings ?? {});
      if (actual && !lane.judged.has(piece.key)) this.#record(lane, { ...piece, traits, actual, notes });
    }
  }

  #record(lane: Lane, judged: Judged): void {
    if (this.#stopping.signal.aborted) return;
    lane.judged.set(judged.key, judged);
    this.#redraw ||= window.setTimeout(() => {
      this.#redraw = 0;
      this.changed();
    }, REDRAW_MS);
  }
}

/** Flips that this version does not know, as an old link may hold, are left out. */
function baselineProfile(catalog: Catalog, { baseline, flips = {} }: Playground): Profile {
  const known = Object.entries(flips).filter(([id, option]) =>
    catalog.choices.some((choice) => choice.id === id && choice.options.some((each) => each.id === option)),
  );
  const profile = findProfile(catalog, baseline);
  return { ...profile, settings: { ...profile.settings, ...Object.fromEntries(known) } };
}

export function engineProfile(catalog: Catalog, info: EngineInfo): Profile {
  return { ...findProfile(catalog, info.profile), settings: engineSettings(catalog, info) };
}
