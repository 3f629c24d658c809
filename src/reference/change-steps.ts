/** The last steps of a change, which show what it wrote. */
import type { Row, TableChange } from '../sql/outcome.ts';
import type { Prediction } from './reference.ts';
import type { Fate, Step, Trace } from './trace.ts';

const SHOWN_ROWS = 200;

function step(title: string, columns: Step['columns'], rows: readonly Row[], fate: Fate): Step {
  return {
    kind: 'CHANGE',
    title,
    depth: 0,
    spans: [],
    rules: [],
    columns,
    rows: rows.slice(0, SHOWN_ROWS).map((values) => ({ values, fate })),
    kept: fate === 'kept' ? rows.length : 0,
    dropped: fate === 'kept' ? 0 : rows.length,
  };
}

function stepsOf({ table, columns, added, altered, removed, reshaped }: TableChange): Step[] {
  const results = altered.map(({ after }) => after);
  const steps = [
    step(`Removed from ${table}`, columns, removed, 'removed'),
    step(`Altered in ${table}`, columns, results, 'kept'),
    step(reshaped ? `Now in ${table}` : `Added to ${table}`, columns, added, 'kept'),
  ].filter(({ rows }) => rows.length > 0);
  return steps.length > 0 ? steps : [step(`No change to ${table}`, columns, [], 'kept')];
}

/** `trace` has the steps that find and compute the rows. */
export function withChangeSteps(trace: Trace, { outcome, changes }: Prediction, rules: readonly string[]): Trace {
  if (trace.error || trace.unsupported) return trace;
  if ('unsupported' in outcome) return { steps: [], unsupported: outcome.unsupported };
  const writing =
    'error' in outcome
      ? changes.slice(0, 1).map(({ table, columns }) => step(`Writing to ${table}`, columns, [], 'kept'))
      : changes.flatMap(stepsOf);
  const steps = [...trace.steps, ...writing.map((each) => ({ ...each, rules }))];
  return 'error' in outcome ? { steps, error: outcome.error } : { steps };
}
