/** Follows one engine's database, statement by statement, and gives each its verdict. */
import type { Database, Prediction, Reference, Source, Variation } from '../reference/reference.ts';
import { DONE, isTable, type Outcome } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import { Attributor, type Flip } from './attribution.ts';
import { amongValues, type Legality, legality } from './freedom.ts';
import { type Adoption, History } from './history.ts';
import { excuseFor } from './mismatch.ts';
import { differenceOf, distance } from './rows.ts';
import { DEFAULT_TOLERANCE, type Tolerance } from './values.ts';
import type { Judgement } from './verdict.ts';

export interface SessionOptions {
  /** The engine's own. */
  readonly profile: Settings;
  readonly baseline: Settings;
  readonly tolerance?: Tolerance | undefined;
}

type Ruling = Pick<Judgement, 'verdict'> & Partial<Pick<Judgement, 'reason' | 'difference' | 'choices'>>;

/** An engine obeys such a statement, and may then answer otherwise than its profile says. */
const CHANGES_MEANING = /^\s*(SET|PRAGMA|USE)\b|\b(COLLATE|CHARSET|CHARACTER\s+SET|FUNCTION|MACRO|OPERATOR)\b/i;
const HARMLESS_SETTING = /^\s*(SET\s+(NAMES|\w*_timeout|client_\w+)|PRAGMA\s+foreign_keys\s*=\s*(OFF|0))\b/i;

export class Session {
  private readonly history: History;
  private readonly attributor: Attributor;
  private readonly tolerance: Tolerance;
  /** Each flip of a change replays the script, so changes that take the same course share their attribution. */
  private readonly blamedBefore = new Map<string, readonly string[]>();
  /** Why a wrong answer cannot be held against the engine from now on. */
  private doubt: string | undefined;

  constructor(
    reference: Reference,
    private readonly options: SessionOptions,
  ) {
    this.history = new History(reference, options.profile);
    this.attributor = Attributor.between(options.profile, options.baseline);
    this.tolerance = options.tolerance ?? DEFAULT_TOLERANCE;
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

  adopt(adoption: Adoption): void {
    this.history.apply({ adopt: adoption });
  }

  /** For a statement that could not be judged: whatever it may have changed is no longer known. */
  spoil(source: Source): void {
    this.history.apply({ spoil: source });
  }

  judge(source: Source, actual: Outcome, prediction?: Prediction): Judgement {
    const expected = prediction ?? this.database.execute(source);
    const consulted = [...new Set([...expected.consulted, ...this.history.consulted])];
    const { baseline, ruling } = expected.isQuery
      ? this.judgeQuery(source, actual, expected, consulted)
      : this.judgeChange(source, isTable(actual) ? DONE : actual, expected, consulted, prediction !== undefined);
    const doubted: Ruling | undefined =
      ruling.verdict === 'suspect' && this.doubt && !isCrash(actual)
        ? { verdict: 'unsupported', reason: this.doubt }
        : undefined;
    return {
      choices: [],
      ...(doubted ?? ruling),
      expected: expected.outcome,
      baseline,
      rules: expected.rules,
      consulted,
    };
  }

  close(): void {
    this.history.close();
  }

  private judgeQuery(source: Source, actual: Outcome, expected: Prediction, consulted: readonly string[]) {
    const { tolerance, history, attributor } = this;
    const trial = (database: Database, target: Outcome) => ({
      evaluate: (variation: Variation) => database.execute(source, variation),
      actual: target,
      tolerance,
    });
    const sameCourse = attributor.differing(consulted).length === 0;
    const standard = sameCourse ? this.database : history.under(this.options.baseline);
    const first = sameCourse ? expected : standard.execute(source);
    const conclude = (ruling: Ruling) => ({ baseline: first.outcome, ruling });

    const own = this.ownRuling(actual, expected, () => legality(trial(this.database, actual), expected));
    if ('verdict' in own) return conclude(own);
    const reason = own.freedom === undefined ? {} : { reason: own.freedom };
    if (sameCourse) return conclude({ verdict: 'conforms', ...reason });

    // Whether an error is raised is the engine's freedom, so then it is the two predictions that are compared.
    const target = own.kind === 'legal-error' ? expected.outcome : actual;
    if ('unsupported' in first.outcome) return conclude(baselineUnsupported(first.outcome.unsupported));
    const against = amongValues(trial(standard, target), first);
    if (against.kind === 'legal')
      return conclude({ verdict: 'conforms', ...(against.freedom ? { reason: against.freedom } : reason) });
    if (against.kind === 'unknown') {
      const same =
        distance(expected.outcome, first, tolerance) === 0 && expected.freedoms.length === first.freedoms.length;
      if (same) return conclude({ verdict: 'conforms', ...reason });
      if (isTable(target) === isTable(first.outcome))
        return conclude({ verdict: 'undetermined', reason: against.reason });
    }

    const flip = (settings: Settings): Flip => {
      const database = history.under(settings);
      const prediction = database.execute(source);
      const agrees =
        own.freedom === undefined || own.kind === 'legal-error'
          ? distance(target, prediction, tolerance) === 0
          : amongValues(trial(database, target), prediction).kind === 'legal';
      return { agrees, consulted: [...prediction.consulted, ...history.consultedUnder(settings)] };
    };
    const unflipped = [...first.consulted, ...history.consultedUnder(this.options.baseline)];
    const choices = attributor.smallest(consulted, unflipped, flip);
    return conclude(this.differs(choices, actual, first, own.freedom));
  }

  private judgeChange(
    source: Source,
    actual: Outcome,
    expected: Prediction,
    consulted: readonly string[],
    recorded: boolean,
  ) {
    const { history, attributor, tolerance } = this;
    const agrees = (prediction: Prediction): boolean => distance(actual, prediction, tolerance) === 0;
    const own = this.ownRuling(actual, expected, () => changeLegality(agrees(expected), expected));
    const sameCourse = recorded || attributor.differing(consulted).length === 0;
    const first = sameCourse ? expected : history.advance(this.options.baseline, source);

    let ruling: Ruling = 'verdict' in own ? own : { verdict: 'conforms' };
    if (!('verdict' in own) && !agrees(first)) {
      const flip = (settings: Settings): Flip => {
        const prediction = history.tryOut(settings, source);
        return { agrees: agrees(prediction), consulted: [...prediction.consulted, ...consulted] };
      };
      if ('unsupported' in first.outcome) {
        ruling = baselineUnsupported(first.outcome.unsupported);
      } else {
        const course = JSON.stringify([expected.rules, expected.consulted, first.rules, first.consulted]);
        const choices =
          this.blamedBefore.get(course) ?? attributor.smallest(consulted, [...first.consulted, ...consulted], flip);
        this.blamedBefore.set(course, choices);
        ruling = this.differs(choices, actual, first);
      }
    }

    if (!recorded) history.record({ execute: source }, expected.consulted);
    const unforeseen = 'unsupported' in expected.outcome || isTable(actual) !== isTable(expected.outcome);
    const free = isTable(actual) && (expected.freedoms.length > 0 || expected.approximate);
    if ((unforeseen && !('unsupported' in expected.outcome)) || free) history.apply({ spoil: source });
    if (unforeseen && isTable(actual) && CHANGES_MEANING.test(source.sql) && !HARMLESS_SETTING.test(source.sql)) {
      this.doubt ??= `The engine's answer is not the predicted one, but a statement that is not modelled may be the cause: ${source.sql.slice(0, 80)}`;
    }
    return { baseline: first.outcome, ruling };
  }

  /** The first comparison: the engine against its own profile. */
  private ownRuling(
    actual: Outcome,
    expected: Prediction,
    check: () => Legality,
  ): Ruling | Extract<Legality, { kind: `legal${string}` }> {
    if (isCrash(actual)) return { verdict: 'suspect', reason: 'The engine crashed, or reported an internal error.' };
    const excuse = excuseFor(actual, expected.outcome);
    if (excuse) return excuse;
    const found = check();
    if (found.kind === 'unknown') return { verdict: 'undetermined', reason: found.reason };
    if (found.kind !== 'illegal') return found;
    const difference = differenceOf(actual, expected, this.tolerance);
    return {
      verdict: 'suspect',
      reason: suspicion(actual, expected.outcome, difference?.order),
      ...(difference && { difference }),
    };
  }

  private differs(choices: readonly string[], actual: Outcome, baseline: Prediction, freedom?: string): Ruling {
    const difference = differenceOf(actual, baseline, this.tolerance);
    const reason =
      `The engine does what its profile predicts, and the baseline does otherwise. ${freedom ?? ''}`.trim();
    return { verdict: 'differs', choices, reason, ...(difference && { difference }) };
  }
}

function isCrash(outcome: Outcome): boolean {
  return 'error' in outcome && outcome.error.kind === 'crash';
}

function baselineUnsupported(why: string): Ruling {
  return {
    verdict: 'unsupported',
    reason: `The engine does what its profile predicts, but the baseline has no answer. ${why}`,
  };
}

/** A change cannot be run again, so its freedoms are not explored. */
function changeLegality(agrees: boolean, expected: Prediction): Legality {
  if (agrees) return { kind: 'legal' };
  const reason = expected.open ?? expected.freedoms[0]?.reason;
  return reason === undefined ? { kind: 'illegal' } : { kind: 'unknown', reason };
}

function suspicion(actual: Outcome, expected: Outcome, onlyOrder = false): string {
  if ('error' in expected)
    return `The engine gives an answer where its own profile predicts an error. ${expected.error.message}`;
  if (!isTable(actual)) return 'The engine raises an error where its own profile predicts an answer.';
  return onlyOrder
    ? 'The engine returns the right rows in an order that ORDER BY does not allow.'
    : 'The engine returns other rows than its own profile predicts, and no choice or legal freedom explains them.';
}
