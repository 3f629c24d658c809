/** The two comparisons, for one query or one change. */
import type { Database, Prediction, Source } from '../reference/reference.ts';
import { isTable, type Outcome } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import type { Attributor, Flip } from './attribution.ts';
import { amongValues, legality } from './freedom.ts';
import type { History } from './history.ts';
import { distance } from './rows.ts';
import { againstProfile, baselineUnsupported, conforms, differs, type Legal, type Ruling } from './rulings.ts';
import type { Legality, Trial } from './trial.ts';
import type { Tolerance } from './values.ts';

/** Ways to spend less on a verdict. */
export interface Effort {
  /** False stops after the first comparison: what the engine's own profile allows then `conforms`. */
  readonly compare?: boolean;
  /** Asked with the choices that could account for a difference. False leaves `choices` empty. */
  readonly attribute?: (candidates: readonly string[]) => boolean;
}

export interface Hearing {
  readonly history: History;
  readonly attributor: Attributor;
  readonly baseline: Settings;
  readonly tolerance: Tolerance;
  readonly effort: Effort;
  readonly source: Source;
  readonly actual: Outcome;
  readonly expected: Prediction;
  /** By the statement and by the set-up, under the engine's profile. */
  readonly consulted: readonly string[];
}

export interface Finding {
  readonly ruling: Ruling;
  readonly baseline: Outcome;
}

/** The baseline cannot answer otherwise than the profile, or is not asked. */
function profileSuffices({ effort, attributor, consulted }: Hearing): boolean {
  return effort.compare === false || attributor.differing(consulted).length === 0;
}

function blame(hearing: Hearing, unflipped: readonly string[], flip: (settings: Settings) => Flip): readonly string[] {
  const { attributor, consulted, effort } = hearing;
  return effort.attribute?.(attributor.differing(consulted)) === false
    ? []
    : attributor.smallest(consulted, unflipped, flip);
}

function trial({ source, tolerance }: Hearing, database: Database, actual: Outcome): Trial {
  return { evaluate: (variation) => database.execute(source, variation), actual, tolerance };
}

export function hearQuery(hearing: Hearing): Finding {
  const { history, source, actual, expected, tolerance } = hearing;
  const own = againstProfile(actual, expected, tolerance, () =>
    legality(trial(hearing, history.database, actual), expected),
  );
  if (profileSuffices(hearing))
    return { ruling: 'verdict' in own ? own : conforms(own.freedom), baseline: expected.outcome };
  const database = history.under(hearing.baseline);
  const first = database.execute(source);
  return { ruling: 'verdict' in own ? own : againstBaseline(hearing, own, database, first), baseline: first.outcome };
}

function againstBaseline(hearing: Hearing, own: Legal, database: Database, first: Prediction): Ruling {
  const { history, source, actual, expected, tolerance } = hearing;
  if ('unsupported' in first.outcome) return baselineUnsupported(first.outcome.unsupported);

  // Where the engine was free to raise an error or not, it is the two predictions that are compared.
  const target = own.kind === 'legal-error' ? expected.outcome : actual;
  const alike = (other: Prediction): boolean =>
    distance(expected.outcome, other, tolerance) === 0 &&
    JSON.stringify([expected.freedoms, expected.ordering?.ranks]) ===
      JSON.stringify([other.freedoms, other.ordering?.ranks]);
  const found = amongValues(trial(hearing, database, target), first);
  if (found.kind === 'legal') return conforms(own.freedom ?? found.freedom);
  if (found.kind === 'unknown' && isTable(target) && isTable(first.outcome)) {
    return alike(first) ? conforms(own.freedom) : { verdict: 'undetermined', reason: found.reason };
  }

  const flip = (settings: Settings): Flip => {
    const prediction = history.under(settings).execute(source);
    const agrees = distance(target, prediction, tolerance) === 0 || (own.freedom !== undefined && alike(prediction));
    return { agrees, consulted: [...prediction.consulted, ...history.consultedUnder(settings)] };
  };
  const choices = blame(hearing, [...first.consulted, ...history.consultedUnder(hearing.baseline)], flip);
  return differs(choices, actual, first, tolerance, own.freedom);
}

/** A change cannot be run again, so its freedoms are not explored. */
function changeLegality({ actual, expected, tolerance }: Hearing): Legality {
  if (distance(actual, expected, tolerance) === 0) return { kind: 'legal' };
  const reason = expected.open ?? expected.freedoms[0]?.reason;
  return reason === undefined ? { kind: 'illegal' } : { kind: 'unknown', reason };
}

/**
 * For a change that the history has yet to record. Each flip replays the script, so changes that take the same
 * course share their attribution through `blamed`.
 */
export function hearChange(hearing: Hearing, blamed: Map<string, readonly string[]>): Finding {
  const { history, source, actual, expected, tolerance, consulted } = hearing;
  const own = againstProfile(actual, expected, tolerance, () => changeLegality(hearing));
  const first = profileSuffices(hearing) ? expected : history.advance(hearing.baseline, source);
  const baseline = first.outcome;
  if ('verdict' in own) return { ruling: own, baseline };
  if ('unsupported' in baseline) return { ruling: baselineUnsupported(baseline.unsupported), baseline };
  if (distance(actual, first, tolerance) === 0) return { ruling: conforms(), baseline };

  const flip = (settings: Settings): Flip => {
    const prediction = history.tryOut(settings, source);
    return {
      agrees: distance(actual, prediction, tolerance) === 0,
      consulted: [...prediction.consulted, ...consulted],
    };
  };
  const course = JSON.stringify([expected.rules, expected.consulted, first.rules, first.consulted]);
  const choices = blamed.get(course) ?? blame(hearing, [...first.consulted, ...consulted], flip);
  if (choices.length > 0) blamed.set(course, choices);
  return { ruling: differs(choices, actual, first, tolerance), baseline };
}
