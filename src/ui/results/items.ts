/** A run, rearranged by statement, with equal answers grouped. */
import { type ComparisonOptions, sameAnswer } from '../../judge/index.ts';
import { isTable, type Outcome } from '../../sql/outcome.ts';
import type { Lane, Run } from '../runtime/run.ts';
import type { Judged, Piece, Predicted } from '../workers/contract.ts';

export interface Answer {
  readonly lane: Lane;
  readonly judged: Judged;
}

export interface Item {
  readonly piece: Piece;
  readonly prediction?: Predicted['prediction'];
  readonly answers: readonly Answer[];
}

export interface Group {
  readonly outcome: Outcome;
  /** The baseline gives this answer. */
  readonly baseline: boolean;
  readonly answers: Answer[];
}

export function itemsOf(run: Run): Item[] {
  const items = new Map<string, Item & { readonly answers: Answer[] }>();
  for (const piece of run.baseline.predicted)
    items.set(piece.key, { piece, prediction: piece.prediction, answers: [] });
  for (const lane of run.lanes) {
    for (const [key, judged] of lane.judged) {
      const item = items.get(key) ?? { piece: judged, answers: [] };
      item.answers.push({ lane, judged });
      items.set(key, item);
    }
  }
  return [...items.values()].sort((a, b) => a.piece.from - b.piece.from);
}

/** Where the set-up is beyond the reference, the baseline has an answer only on the rows of some engine. */
export function baselineOf({ prediction, answers }: Item): Outcome | undefined {
  const outcomes = [prediction?.outcome, ...answers.map(({ judged }) => judged.judgement?.baseline)];
  return outcomes.find((outcome) => outcome && !('unsupported' in outcome)) ?? outcomes.find(Boolean);
}

/** Whether a statement has more to say than that it worked. */
export function isNotable({ prediction, answers }: Item): boolean {
  const outcomes = [prediction?.outcome, ...answers.map(({ judged }) => judged.actual)];
  return (
    prediction?.isQuery === true ||
    outcomes.some((outcome) => outcome && (!isTable(outcome) || (!prediction && outcome.columns.length > 0))) ||
    answers.some(({ judged }) => judged.judgement && judged.judgement.verdict !== 'conforms')
  );
}

export function hasError({ prediction, answers }: Item): boolean {
  return [prediction?.outcome, ...answers.map(({ judged }) => judged.actual)].some(
    (outcome) => outcome && 'error' in outcome,
  );
}

/** The baseline's group comes first. An engine that the judge set apart from the baseline never joins it. */
export function groupsOf(item: Item, tolerance?: 'two-decimals'): Group[] {
  const baseline = baselineOf(item);
  const groups: Group[] = baseline ? [{ outcome: baseline, baseline: true, answers: [] }] : [];
  const options = { ordered: item.prediction?.ordered, tolerance };
  for (const answer of item.answers) {
    const { actual, judgement } = answer.judged;
    const departs = judgement?.verdict === 'differs' || judgement?.verdict === 'suspect';
    const equalsBaseline = judgement?.verdict === 'conforms' && judgement.reason === undefined;
    const group = groups.find((each) =>
      each.baseline && (departs || equalsBaseline) ? equalsBaseline : isSame(each.outcome, actual, options),
    );
    if (group) group.answers.push(answer);
    else groups.push({ outcome: actual, baseline: false, answers: [answer] });
  }
  return groups;
}

/** The page redraws often, and a result may have 100,000 rows. */
const compared = new WeakMap<Outcome, Map<Outcome, boolean>>();

function isSame(a: Outcome, b: Outcome, options: ComparisonOptions): boolean {
  const known = compared.get(a) ?? new Map<Outcome, boolean>();
  const same = known.get(b) ?? sameAnswer(a, b, options);
  compared.set(a, known.set(b, same));
  return same;
}
