/**
 * A change's outcome and the rows that it stores, as one table. So all that checks a query's answer, legal freedom
 * included, checks a change too.
 */
import type { PredictedChange, Prediction } from '../reference/reference.ts';
import {
  cameAndWent,
  ERROR_CLASSES,
  isTable,
  type Outcome,
  type Row,
  type TableChange,
  type Value,
} from '../sql/outcome.ts';
import { unmatched } from './rows.ts';
import type { Tolerance } from './values.ts';

export interface Effect {
  readonly outcome: Outcome;
  readonly changes: readonly TableChange[];
}

export interface Folding {
  readonly effect: (effect: Effect) => Outcome;
  readonly prediction: (prediction: Prediction) => Prediction;
}

const AS_IT_IS: Folding = { effect: ({ outcome }) => outcome, prediction: (prediction) => prediction };

const label = (text: string): Value => ({ kind: 'text', text });

/** The rows that came and went, without the cells that one of the predictions leaves out. */
function signedRows(change: TableChange, predicted: readonly PredictedChange[], tolerance: Tolerance): Row[] {
  const masks = predicted.filter(({ table, modelled }) => table === change.table && modelled.includes(false));
  const shown = (row: Row): Row =>
    masks.length === 0 ? row : row.map((value, at) => (masks.some(({ modelled }) => !modelled[at]) ? null : value));
  const [came = [], went = []] = cameAndWent(change).map((rows) => rows.map(shown));
  const { extra, missing } = unmatched(came, went, tolerance);
  return [
    ...extra.map((at) => [label(`+${change.table}`), ...(came[at] ?? [])]),
    ...missing.map((at) => [label(`-${change.table}`), ...(went[at] ?? [])]),
  ];
}

/** For comparing outcomes with `predictions`, of which the first is the profile's. The tables in `unread` do not count. */
export function foldingFor(
  predictions: readonly [Prediction, ...Prediction[]],
  tolerance: Tolerance,
  unread: readonly string[] = [],
): Folding {
  const [own] = predictions;
  if (own.isQuery) return AS_IT_IS;
  const predicted = predictions.flatMap(({ changes }) => changes);
  // Engines answer some statements with a count or a status.
  const hasResult = isTable(own.outcome) && own.outcome.columns.length > 0;
  const effect = ({ outcome, changes }: Effect): Outcome => {
    if ('unsupported' in outcome) return outcome;
    const stored = changes
      .filter(({ table }) => !unread.includes(table))
      .flatMap((change) => signedRows(change, predicted, tolerance));
    if ('error' in outcome)
      return stored.length === 0
        ? outcome
        : { columns: [], rows: [[label(ERROR_CLASSES[outcome.error.kind])], ...stored] };
    const result = hasResult ? outcome.rows.map((row) => [label('result'), ...row]) : [];
    return { columns: [], rows: [...result, ...stored] };
  };
  return { effect, prediction: (prediction) => ({ ...prediction, outcome: effect(prediction) }) };
}
