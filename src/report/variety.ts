/** Why answers that are all right do not look the same. */
import { DEFAULT_TOLERANCE, type Judgement, sameAnswer, type Tolerance } from '../judge/index.ts';
import { sameValue, valueKey } from '../judge/values.ts';
import { isTable, type Outcome, type Table, type Value } from '../sql/outcome.ts';
import {
  baselineEffect,
  type Effect,
  engineEffect,
  expectedEffect,
  partitioned,
  type Reported,
  sameEffect,
} from './effects.ts';
import { listed, shortened } from './words.ts';

export const OWN_TABLES =
  'The engines’ tables differ, through an earlier statement or in how they store a type, so each is judged on its own.';

const UNMODELLED_VALUES = 'Values of a type that the reference does not model are not compared.';

/** Values of a column for which a partner is sought. One example is enough. */
const MOST_TRIED = 20;
const VALUE_CHARACTERS = 40;

type Legal = Reported & { readonly judgement: Judgement };

function isLegal(answer: Reported): answer is Legal {
  return answer.judgement?.verdict === 'conforms' || answer.judgement?.verdict === 'differs';
}

/** The answer that the engine's was found to be as good as. */
function standardFor({ judgement }: Legal): Effect {
  return judgement.verdict === 'conforms' ? baselineEffect(judgement) : expectedEffect(judgement);
}

/** The engines that are right by the same rules on the same tables. */
export function peersAmong(answers: readonly Reported[], tolerance: Tolerance | undefined): [Legal, ...Legal[]][] {
  return partitioned(
    answers.filter(isLegal),
    (a, b) =>
      a.judgement.verdict === b.judgement.verdict &&
      sameEffect(standardFor(a), standardFor(b), { tolerance, ordered: a.judgement.verdict === 'differs' }),
  );
}

/** Errors that the judge let pass are not told apart. */
export function looksAlike(a: Effect, b: Effect, tolerance: Tolerance | undefined): boolean {
  return ('error' in a.outcome && 'error' in b.outcome) || sameEffect(a, b, { tolerance });
}

/** The freedoms that account for different rows among legal answers. The baseline's answer may count as one of them. */
export function freedomsAmong(
  answers: readonly Reported[],
  tolerance: Tolerance | undefined,
  withBaseline: boolean,
): string[] {
  const reasons = peersAmong(answers, tolerance).flatMap((peers) => {
    const [first] = peers;
    const conforming = first.judgement.verdict === 'conforms';
    const shown = withBaseline && conforming ? standardFor(first) : engineEffect(first);
    const others = peers.map(engineEffect).filter((effect) => !looksAlike(shown, effect, tolerance));
    if (others.length === 0) return [];
    const used = conforming ? peers.flatMap(({ judgement }) => judgement.reason ?? []) : [];
    const offered = peers.flatMap(({ judgement }) => judgement.freedom ?? []);
    if (used.length + offered.length > 0) return used.length > 0 ? used : offered;
    return others.every(({ outcome }) => sameAnswer(outcome, shown.outcome, { tolerance })) ? [UNMODELLED_VALUES] : [];
  });
  return [...new Set(reasons)];
}

/** How an answer that counts as equal to another is printed otherwise. */
export interface Printing {
  readonly kind: 'digits' | 'spelling' | 'order';
  readonly sentence: string;
}

type Cell = NonNullable<Value>;

/** Pairs of equal values with different texts. */
function respelt(own: Table, shown: Table, tolerance: Tolerance): (readonly [own: Cell, shown: Cell])[] {
  return own.columns.flatMap((_, column) => {
    const cells = ({ rows }: Table): Cell[] => rows.flatMap((row) => row[column] ?? []);
    const theirs = cells(shown);
    const texts = new Set(theirs.map(({ text }) => text));
    return cells(own)
      .filter(({ text }) => !texts.has(text))
      .slice(0, MOST_TRIED)
      .flatMap((cell) => {
        const partner = theirs.find((other) => sameValue(cell, other, tolerance));
        return partner ? [[cell, partner] as const] : [];
      });
  });
}

interface Remark {
  readonly kind: Printing['kind'];
  readonly title: string;
  readonly verb: string;
  readonly rest: string;
}

function remarksOn({ title, traits, actual }: Reported, shown: Outcome, tolerance: Tolerance): Remark[] {
  if (!isTable(actual) || !isTable(shown) || actual === shown || !sameAnswer(actual, shown, { tolerance })) return [];
  const remarks: Remark[] = [];
  const pairs = respelt(actual, shown, tolerance);
  const rounded = pairs.find(([own, other]) => valueKey(own) !== valueKey(other));
  const example = (rounded ?? pairs[0])?.map(({ text }) => shortened(text, VALUE_CHARACTERS)).join(' for ');
  if (rounded) {
    const why =
      tolerance === DEFAULT_TOLERANCE
        ? 'A floating-point number holds about 16 digits, so the two count as equal.'
        : 'The two count as equal under the chosen tolerance.';
    remarks.push({ kind: 'digits', title, verb: 'print', rest: `${example}. ${why}` });
  } else if (example) {
    remarks.push({ kind: 'spelling', title, verb: 'print', rest: `${example}, which is the same value.` });
  }
  if (!sameAnswer(actual, shown, { tolerance, ordered: true })) {
    const why = traits.ordered ? 'ORDER BY leaves the order of ties open.' : 'Without ORDER BY, any order is right.';
    remarks.push({ kind: 'order', title, verb: 'return', rest: `the same rows in another order. ${why}` });
  }
  return remarks;
}

/** For those of the legal answers that count as equal to `shown`. */
export function printingsOf(
  answers: readonly Reported[],
  shown: Outcome,
  tolerance: Tolerance = DEFAULT_TOLERANCE,
): Printing[] {
  const remarks = answers.filter(isLegal).flatMap((answer) => remarksOn(answer, shown, tolerance));
  return partitioned(remarks, (a, b) => a.rest === b.rest).map((alike) => {
    const [{ kind, verb, rest }] = alike;
    const titles = listed(alike.map(({ title }) => title));
    return { kind, sentence: `${titles} ${verb}${alike.length === 1 ? 's' : ''} ${rest}` };
  });
}
