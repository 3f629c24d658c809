/** The campaign loop: a database, queries on it in batches, then the reduction of what they found. */
import type { Engine } from '../engines/engine.ts';
import { engineSettings } from '../judge/index.ts';
import { VERDICTS, type Verdict } from '../judge/verdict.ts';
import { findProfile } from '../reference/catalog.ts';
import { referenceEngine } from '../reference/index.ts';
import type { Reference } from '../reference/reference.ts';
import type { Outcome } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import { type CampaignOptions, type CampaignStatus, type LogEntry, type Progress, perCriterion } from './campaign.ts';
import { Clock } from './clock.ts';
import { countedRules } from './coverage/counted-rules.ts';
import { CoverageMeter } from './coverage/meter.ts';
import { sqlGrammar } from './coverage/sql-grammar.ts';
import { jointCoverage } from './coverage/tally.ts';
import { kindOf } from './findings/cause.ts';
import { FindingCollection } from './findings/collection.ts';
import { EngineLost, PairedSession } from './findings/paired-session.ts';
import type { Case } from './findings/reduce.ts';
import { probeDialect } from './generate/dialect.ts';
import { declinedFeatures } from './generate/features.ts';
import { type Check, Guide, type Round } from './guide.ts';
import { checkOptions } from './options.ts';
import { type Checker, type CheckResult, checkerFor, type Effort, type Written } from './oracles.ts';
import { type OwnScript, readOwnScript } from './own-script.ts';
import { Random } from './random.ts';
import { generatedRound, ownRound } from './rounds.ts';

export interface CampaignRun {
  readonly reference: Reference;
  /** It is reset, and left open. */
  readonly engine: Engine;
  readonly options: CampaignOptions;
  /** Where several share a campaign, each with the same options and an engine and a reference of its own. */
  readonly worker?: { readonly index: number; readonly count: number };
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Gets each statement that is sent to the engine, reduction aside. */
  readonly onLog?: (entry: LogEntry) => void;
}

const BATCH = 25;
/** The first databases are used briefly, so that a short campaign too sees many. */
const roundLength = (round: number): number => Math.min(8 + 3 * round, 200);
const LARGE = { every: 16, checks: 25 } as const;
const OWN_EVERY = 2;
const MOST_BARREN_ROUNDS = 40;
const MOST_NOTES = 20;

class Runner {
  private status: CampaignStatus = 'running';
  private checks = 0;
  /** With the queries that wait for the engine's answer. */
  private planned = 0;
  private readonly verdicts = Object.fromEntries(VERDICTS.map((verdict) => [verdict, 0])) as Record<Verdict, number>;
  private readonly notes = new Set<string>();
  private readonly suspects: [Case, { check: number; seconds: number }][] = [];
  private readonly share: number;
  private readonly settings: Settings;
  private readonly baseline: Settings;
  private readonly own: OwnScript | undefined;
  private readonly checker: Checker;
  private readonly meter: CoverageMeter;
  private readonly guide: Guide;
  private readonly paired: PairedSession;
  private readonly predictor: Engine;
  private readonly standIn: PairedSession;
  private readonly findings: FindingCollection;
  private readonly clock: Clock;

  constructor(
    private readonly run: CampaignRun,
    declined: ReadonlySet<string>,
  ) {
    const { reference, engine, options, worker: { index, count } = { index: 0, count: 1 } } = run;
    const { catalog } = reference;
    const baseline = findProfile(catalog, options.baseline).settings;
    const settings = engineSettings(catalog, engine.info);
    const dialect = probeDialect(reference, settings, declined);
    this.share = Math.ceil(((options.queries ?? Number.POSITIVE_INFINITY) - index) / count);
    this.settings = settings;
    this.baseline = baseline;
    this.own = options.script?.trim() ? readOwnScript(options.script, reference, settings, engine.info) : undefined;
    for (const note of this.own?.notes ?? []) this.note(note);
    this.checker = checkerFor(options, settings);
    this.meter = new CoverageMeter(countedRules(reference, settings), sqlGrammar(dialect));
    this.guide = new Guide(options, new Random(options.seed, index), dialect, this.meter, this.checker, this.fault);
    const judging = { profile: settings, baseline, tolerance: options.tolerance };
    this.paired = new PairedSession(engine, reference, judging);
    this.predictor = referenceEngine(reference, engine.info.profile);
    this.standIn = new PairedSession(this.predictor, reference, judging);
    this.clock = new Clock(options.seconds, run.signal, () => run.onProgress?.(this.progress()));
    const proceed = async () => {
      await this.clock.breathe();
      return this.status !== 'lost' && !this.clock.isPastGrace;
    };
    this.findings = new FindingCollection(
      { paired: this.paired, checker: this.checker, settings, proceed },
      catalog,
      engine.info.profile,
    );
  }

  async finish(): Promise<Progress> {
    try {
      await this.playRounds();
      await this.findings.reduceDifferences(this.standIn);
    } catch (thrown) {
      if (!(thrown instanceof EngineLost)) throw thrown;
      this.status = 'lost';
      if (!this.run.signal?.aborted) this.note(`The engine went out of reach: ${thrown.message}`);
      await this.collectSuspects();
    } finally {
      this.paired.close();
      this.standIn.close();
      await this.predictor.close();
    }
    this.status = this.run.signal?.aborted ? 'stopped' : this.status === 'lost' ? 'lost' : 'finished';
    return this.progress();
  }

  private async playRounds(): Promise<void> {
    for (let number = 0, barren = 0; this.checks < this.share && !this.clock.isOver; number++) {
      const before = this.checks;
      const large = number % LARGE.every === LARGE.every - 1;
      const round = await this.setUp(number, large);
      if (round)
        await this.play(
          round,
          round.own ? roundLength(number) * 2 + round.waiting.length : large ? LARGE.checks : roundLength(number),
        );
      await this.collectSuspects();
      await this.findings.reduceDifferences(this.standIn, 1);
      await this.clock.breathe();
      barren = this.checks > before ? 0 : barren + 1;
      if (barren < MOST_BARREN_ROUNDS) continue;
      this.note(`The campaign ended early: ${barren} databases in a row could not be set up on this engine.`);
      return;
    }
  }

  private async setUp(number: number, large: boolean): Promise<Round | undefined> {
    this.run.onLog?.({ reset: true });
    await this.paired.reset();
    const builder = {
      session: this.paired.session,
      settings: this.settings,
      run: (all: readonly Written[]) => this.runSetup(all),
    };
    try {
      if (!this.own || number % OWN_EVERY !== 0) return await generatedRound(builder, this.guide, large);
      const round = await ownRound(builder, this.guide, this.own, number === 0);
      if (!round) this.note('The reference could not follow the set-up in your script, so its tables are not used.');
      return round;
    } catch (thrown) {
      this.fault(thrown, this.paired.setup.at(-1)?.sql ?? '');
      return undefined;
    }
  }

  private async runSetup(statements: readonly Written[]): Promise<Verdict[]> {
    const earlier = this.paired.setup.length;
    const results = await this.paired.extend(statements, this.effort(), (setup) => this.run.onLog?.({ setup }));
    const verdicts: Verdict[] = [];
    for (const [index, checked] of results.entries()) {
      this.meter.record(this.meter.footprint(checked.rules), this.checks + 1);
      // TLP and NoREC have no opinion on set-up, and must not be credited with the reference's.
      const counts = this.run.options.oracle === 'reference' || ['crash', 'hang'].includes(kindOf(checked));
      if (counts && checked.verdict !== 'conforms') {
        const setup = this.paired.setup.slice(0, earlier + index);
        this.notice({ setup, subject: statements[index] as Written, checked }, this.checks + 1);
      }
      verdicts.push(checked.verdict);
      if (checked.verdict === 'suspect') break;
    }
    return verdicts;
  }

  /** While the engine works on one batch, the batch before is judged and the next is made. */
  private async play(round: Round, length: number): Promise<void> {
    const end = Math.min(this.share, this.checks + length);
    let batch = await this.plan(round, end);
    let answers = this.send(batch);
    while (batch.length > 0) {
      const next = await this.plan(round, end);
      const outcomes = await answers;
      answers = this.send(next);
      this.judge(round, batch, outcomes);
      batch = next;
    }
  }

  private async plan(round: Round, end: number): Promise<Check[]> {
    const batch: Check[] = [];
    while (batch.length < BATCH && this.planned < end && !this.clock.isOver) {
      const check = this.guide.next(round, this.planned + 1);
      if (!check) break;
      batch.push(check);
      this.planned++;
      await this.clock.breathe();
    }
    return batch;
  }

  private send(batch: readonly Check[]): Promise<Outcome[]> {
    const statements = batch.flatMap((check) => check.statements);
    for (const query of statements) this.run.onLog?.({ query });
    const answers = this.paired.run(statements);
    // The failure is met where the answers are awaited, which may be a while later.
    answers.catch(() => undefined);
    return answers;
  }

  private judge({ session }: Round, batch: readonly Check[], outcomes: Outcome[]): void {
    for (const { subject, statements, prediction } of batch) {
      const own = outcomes.splice(0, statements.length);
      const candidates = prediction.consulted.filter((choice) => this.settings[choice] !== this.baseline[choice]);
      let checked: CheckResult | undefined;
      try {
        checked = this.checker.rule(session, subject, own, prediction, this.effort(candidates));
      } catch (thrown) {
        this.fault(thrown, subject.sql);
      }
      this.checks++;
      this.verdicts[checked?.verdict ?? 'unsupported']++;
      if (checked)
        this.notice(
          { setup: this.paired.setup, subject: { sql: subject.sql, tree: subject.tree }, checked },
          this.checks,
          candidates,
        );
    }
  }

  private effort(candidates?: readonly string[]): Effort {
    if (this.run.options.oracle !== 'reference') return { compare: false };
    return { attribute: (all) => this.findings.differences.isWorthAttributing(candidates ?? all) };
  }

  private notice(example: Case, check: number, candidates: readonly string[] = []): void {
    const moment = { check, seconds: this.clock.seconds };
    if (example.checked.verdict === 'suspect') this.suspects.push([example, moment]);
    if (example.checked.verdict === 'differs') this.findings.differences.add(example, moment, candidates);
  }

  private async collectSuspects(): Promise<void> {
    for (let next = this.suspects.shift(); next; next = this.suspects.shift()) await this.findings.addSuspect(...next);
  }

  private readonly fault = (thrown: unknown, sql: string): void => {
    if (thrown instanceof EngineLost) throw thrown;
    this.note(`A fault in SQL Referee itself: ${String(thrown).slice(0, 300)}\nIt arose on: ${sql.slice(0, 600)}`);
  };

  private note(text: string): void {
    if (this.notes.size < MOST_NOTES) this.notes.add(text);
  }

  private progress(): Progress {
    const { checks, meter, status, run } = this;
    const firstCovered = perCriterion((criterion) => meter.tallies[criterion].history(checks));
    const coverage = perCriterion((criterion) =>
      jointCoverage(meter.tallies[criterion].total, [{ checks, history: firstCovered[criterion] }]),
    );
    return {
      firstCovered,
      campaign: {
        ...{ options: run.options, engine: run.engine.info, workers: run.worker?.count ?? 1, status, checks },
        ...{
          seconds: this.clock.seconds,
          verdicts: { ...this.verdicts },
          coverage,
          uncoveredRules: meter.uncoveredRules(checks),
        },
        ...{ findings: this.findings.list(), notes: [...this.notes] },
      },
    };
  }
}

/** Resolves with what it has when it is stopped or loses the engine. Rejects with a RangeError for bad options. */
export async function runCampaign(run: CampaignRun): Promise<Progress> {
  checkOptions(run.options);
  const ask = async (statements: readonly string[]) => {
    for (const entry of [{ reset: true } as const, ...statements.map((setup) => ({ setup }))]) run.onLog?.(entry);
    // If the engine is lost already, the first round finds out and reports it.
    return run.engine
      .reset()
      .then(() => run.engine.run(statements))
      .catch(() => []);
  };
  return new Runner(run, await declinedFeatures(ask)).finish();
}
