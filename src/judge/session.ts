/** Follows one engine's database, statement by statement, and gives each its verdict. */
import type { Database, Prediction, Reference, Source } from '../reference/reference.ts';
import { DONE, isTable, type Outcome } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import { Attributor } from './attribution.ts';
import { type Effort, type Finding, type Hearing, hearChange, hearQuery } from './hearing.ts';
import { type Adoption, History } from './history.ts';
import { isCrash, type Ruling } from './rulings.ts';
import { DEFAULT_TOLERANCE, type Tolerance } from './values.ts';
import type { Judgement } from './verdict.ts';

export interface SessionOptions {
  /** The engine's own. */
  readonly profile: Settings;
  readonly baseline: Settings;
  readonly tolerance?: Tolerance | undefined;
}

/** An engine obeys such a statement, and may then answer otherwise than its profile says. */
const CHANGES_MEANING = /\b(PRAGMA|USE|COLLATE|CHARSET|FUNCTION|MACRO|OPERATOR)\b|\bCHARACTER\s+SET\b|^\s*SET\b/im;
const HARMLESS = /^\s*(SET\s+(NAMES|\w*_timeout|client_\w+)|PRAGMA\s+foreign_keys\s*=\s*(OFF|0))\b/i;

export class Session {
  private readonly history: History;
  private readonly attributor: Attributor;
  private readonly blamed = new Map<string, readonly string[]>();
  /** Why a wrong answer cannot be held against the engine from now on. */
  private doubt: string | undefined;

  constructor(
    reference: Reference,
    private readonly options: SessionOptions,
  ) {
    this.history = new History(reference, options.profile);
    this.attributor = Attributor.between(options.profile, options.baseline);
  }

  /** Under the engine's profile. */
  get database(): Database {
    return this.history.database;
  }

  /** Runs a statement under the engine's profile, without judging it. Hand a query's prediction on to `judge`. */
  predict(source: Source): Prediction {
    const prediction = this.database.execute(source);
    if (!prediction.isQuery) this.history.record({ execute: source }, prediction.consulted);
    return prediction;
  }

  /** Tables whose rows the profile or the baseline does not know. */
  stale(): string[] {
    return [...new Set([...this.database.stale(), ...this.history.under(this.options.baseline).stale()])];
  }

  adopt(adoption: Adoption): void {
    this.history.apply({ adopt: adoption });
  }

  /** For a statement that could not be judged: whatever it may have changed is no longer known. */
  spoil(source: Source): void {
    this.history.apply({ spoil: source });
  }

  /** A change whose prediction is given has been made already, so it is held against the profile alone. */
  judge(source: Source, actual: Outcome, prediction?: Prediction, effort: Effort = {}): Judgement {
    const { history, attributor } = this;
    const { baseline, tolerance = DEFAULT_TOLERANCE } = this.options;
    const expected = prediction ?? this.database.execute(source);
    const consulted = [...new Set([...expected.consulted, ...history.consulted])];
    const hearing = { history, attributor, baseline, tolerance, effort, source, actual, expected, consulted };
    const finding = expected.isQuery ? hearQuery(hearing) : this.hearChange(hearing, prediction !== undefined);
    const ruling = this.inDoubt(finding.ruling, actual);
    return {
      choices: [],
      ...ruling,
      expected: expected.outcome,
      baseline: finding.baseline,
      rules: expected.rules,
      consulted,
    };
  }

  close(): void {
    this.history.close();
  }

  private hearChange(hearing: Hearing, recorded: boolean): Finding {
    const { source, expected } = hearing;
    const succeeded = isTable(hearing.actual);
    const effort = recorded ? { compare: false } : hearing.effort;
    const finding = hearChange({ ...hearing, effort, actual: succeeded ? DONE : hearing.actual }, this.blamed);
    if (!recorded) this.history.record({ execute: source }, expected.consulted);

    const modelled = !('unsupported' in expected.outcome);
    const foreseen = modelled && succeeded === isTable(expected.outcome);
    const free = succeeded && (expected.freedoms.length > 0 || expected.approximate);
    if ((modelled && !foreseen) || free) this.spoil(source);
    if (succeeded && !foreseen && CHANGES_MEANING.test(source.sql) && !HARMLESS.test(source.sql)) {
      this.doubt ??= `The engine's answer is not the predicted one, but a statement that is not modelled may be the cause: ${source.sql.slice(0, 80)}`;
    }
    return finding;
  }

  private inDoubt(ruling: Ruling, actual: Outcome): Ruling {
    return ruling.verdict === 'suspect' && this.doubt && !isCrash(actual)
      ? { verdict: 'unsupported', reason: this.doubt }
      : ruling;
  }
}
