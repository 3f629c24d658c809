/** Finding one's way in traces: where a result came from, and where two profiles part. */
import { sameAnswer } from '../../judge/index.ts';
import type { Derivation, RowAddress, StepKind, StepRow, Trace } from '../../reference/trace.ts';
import type { ChangedRow } from '../../report/index.ts';
import type { Row } from '../../sql/outcome.ts';

export interface Position {
  readonly step?: number;
  readonly row?: number;
}

export function isKept({ fate }: StepRow): boolean {
  return fate === 'kept' || fate === 'padded';
}

function sameRow(a: Row, b: Row): boolean {
  const table = (row: Row) => ({ columns: row.map(() => ({ name: '', type: '' })), rows: [row] });
  return sameAnswer(table(a), table(b));
}

/** The position of the row in `among` that is the same repetition of the same values as `rows[index]`. */
function partner(rows: readonly Row[], index: number, among: readonly (Row | undefined)[]): number | undefined {
  const row = rows[index];
  if (!row) return undefined;
  const repetition = rows
    .slice(0, index)
    .filter((other) => other.every((value, at) => value?.text === row[at]?.text)).length;
  const equals = among.flatMap((other, position) => (other && sameRow(other, row) ? [position] : []));
  return equals[repetition] ?? equals[0];
}

/** Where a row of the result was computed. */
export function originOf({ steps }: Trace, rows: readonly Row[], index: number): Position {
  const step = steps.length - 1;
  const last = steps[step]?.rows ?? [];
  const row = partner(
    rows,
    index,
    last.map((each) => (isKept(each) ? each.values : undefined)),
  );
  if (row !== undefined) return last[row]?.origin ?? { step, row };
  return droppedLike(steps, rows[index] ?? []) ?? { step };
}

/** Where a row that a change stored was computed, or else where the row that it replaced or removed was tested. */
export function originOfStored({ steps }: Trace, { values, before }: ChangedRow): Position {
  const lastWith = (wanted: Row, among: (kind: StepKind) => boolean): Position | undefined =>
    steps
      .map(({ kind, rows }, step) => ({
        step,
        row: among(kind) ? rows.findIndex((row) => sameRow(row.values, wanted)) : -1,
      }))
      .filter(({ row }) => row >= 0)
      .map((address) => steps[address.step]?.rows[address.row]?.origin ?? address)
      .at(-1);
  const computes = (kind: StepKind): boolean => kind !== 'CHANGE' && kind !== 'FROM';
  return (
    lastWith(values, computes) ??
    (before && lastWith(before, computes)) ?? {
      step: lastWith(values, (kind) => kind === 'CHANGE')?.step ?? steps.length - 1,
    }
  );
}

/** A row that an engine should not have returned was probably dropped somewhere, with its values. */
function droppedLike(steps: Trace['steps'], wanted: Row): Position | undefined {
  const holds = (row: StepRow): boolean =>
    wanted.every((value) => row.values.some((other) => other?.text === value?.text));
  const positions = steps.map(({ rows }, step) => ({ step, row: rows.findIndex((row) => !isKept(row) && holds(row)) }));
  return positions.findLast(({ row }) => row >= 0);
}

/** The row that raised the error or, for an empty result, one of the last rows to be dropped. */
export function culpritOf({ steps, error }: Trace): Position {
  const step = error
    ? steps.length - 1
    : steps.findLastIndex(({ kind, kept, dropped }) => kind !== 'CHANGE' && kept === 0 && dropped > 0);
  const fates = steps[step]?.rows.map(({ fate }) => fate) ?? [];
  const rows = [fates.indexOf('error'), fates.indexOf('unknown'), fates.indexOf('false')];
  return { step: Math.max(step, 0), row: rows.find((row) => row >= 0) };
}

/** What went into a step. A SELECT step shows what comes out, so its rows are known by those of the step before. */
function inputsOf({ steps }: Trace, index: number): Row[] {
  const step = steps[index];
  const before = steps[index - 1];
  if (step?.kind !== 'SELECT') return step?.rows.map(({ values }) => values) ?? [];
  const inputs = before?.depth === step.depth ? before.rows.filter(isKept) : [];
  return step.rows.map((_, row) => inputs[row]?.values ?? []);
}

/** The step to show beside this one. A profile may take more steps than another to compute what a change writes. */
export function stepBeside({ steps }: Trace, index: number, other: Trace): number {
  const step = steps[index];
  if (step?.kind !== 'CHANGE') return index;
  const same = other.steps.findIndex(({ kind, title }) => kind === 'CHANGE' && title === step.title);
  return same >= 0 ? same : other.steps.findIndex(({ kind }) => kind === 'CHANGE');
}

/** The same row of the same step under another profile, if it gets that far. */
export function counterpartOf(trace: Trace, { step, row }: RowAddress, other: Trace): RowAddress | undefined {
  if (trace.steps[step]?.kind !== other.steps[step]?.kind) return undefined;
  const found = partner(inputsOf(trace, step), row, inputsOf(other, step));
  return found === undefined ? undefined : { step, row: found };
}

/** The first step whose rows differ, and the first such row. */
export function partingStep(trace: Trace, other: Trace): Position | undefined {
  for (const [step, { kind, rows, kept }] of trace.steps.entries()) {
    const theirs = other.steps[step];
    if (!theirs) return undefined;
    const failing = theirs.rows.findIndex(({ fate }) => fate === 'error');
    const failingHere = failing < 0 ? undefined : counterpartOf(other, { step, row: failing }, trace);
    if (failingHere && rows[failingHere.row]?.fate !== 'error') return failingHere;
    const row = rows.findIndex(({ fate, values }, index) => {
      const their = theirs.rows[index];
      return their?.fate !== fate || !sameRow(values, their.values);
    });
    // Sorting and storing compute no value, so a row's derivation would not show the difference.
    if (row >= 0) return kind === 'ORDER BY' || kind === 'CHANGE' ? { step } : { step, row };
    if (kept !== theirs.kept) return { step };
  }
  return undefined;
}

function inEvaluationOrder(nodes: readonly Derivation[]): Derivation[] {
  return nodes.flatMap((node) => [...inEvaluationOrder(node.children), node]);
}

function sameResult({ result: a }: Derivation, { result: b }: Derivation): boolean {
  if (a === 'skipped' || b === 'skipped') return true;
  return 'value' in a && 'value' in b ? sameRow([a.value], [b.value]) : 'error' in a && 'error' in b;
}

/** The first piece of source text to which the two derivations give different values. */
export function partingNodes(ours: readonly Derivation[], theirs: readonly Derivation[]): Derivation[] {
  const written = (nodes: readonly Derivation[]) => inEvaluationOrder(nodes).filter((node) => !node.implicit);
  const unpaired = written(theirs);
  for (const node of written(ours)) {
    const index = unpaired.findIndex(
      ({ span, label }) => span?.from === node.span?.from && span?.to === node.span?.to && label === node.label,
    );
    const [their] = index < 0 ? [] : unpaired.splice(index, 1);
    if (their && !sameResult(node, their)) return [node, their];
  }
  return [];
}
