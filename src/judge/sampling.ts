/**
 * Verdicts on a batch of INSERTs. The profile and the baseline each evaluate all its rows once. Rows that both treat in
 * the same way are of one kind, and statements with the same kinds of row share the verdict on a sample of those.
 */
import { before as beforeRow, byStatement, type Loaded, loadSound } from '../reference/batches.ts';
import type { Database, Load, RowFault } from '../reference/reference.ts';
import { type LiteralInsert, withRows } from '../sql/index.ts';
import type { Literal, LiteralRow } from '../sql/literal-insert.ts';
import { isTable, type Outcome, type Row, type TableChange, type Value } from '../sql/outcome.ts';
import type { Session } from './session.ts';
import { DEFAULT_TOLERANCE, isNumeric, sameValue, type Tolerance } from './values.ts';
import type { Judgement } from './verdict.ts';

/** What each statement gets, provided that the engine stores the predicted rows. */
export interface JudgedBatch {
  readonly load: Load;
  /** Where values are free, as the current time is: the rows with those at their least and at their greatest. */
  readonly extremes: readonly (readonly Row[])[];
  readonly judgements: readonly Judgement[];
  /** Of the dearer evaluation. */
  readonly work: number;
}

interface Kinds {
  readonly key: string;
  readonly sample: readonly LiteralRow[];
  readonly fault: RowFault | undefined;
  /** The baseline refuses or alters a value, so that it may see the column with a wider type from then on. */
  readonly widens: boolean;
}

/** Numbers and NULL fire no rule that a verdict names. */
function shapeOf(cell: Literal | undefined): string {
  if (typeof cell === 'string') return 'string';
  return cell && typeof cell === 'object' && 'shape' in cell ? cell.shape : '';
}

/** Most pairs are written alike, which is far quicker to tell. */
function isSame(a: Value, b: Value, tolerance: Tolerance): boolean {
  const alike = a && b && a.text === b.text && (a.kind === b.kind || isNumeric(a) === isNumeric(b));
  return alike || sameValue(a, b, tolerance);
}

function kindsOf(inserts: readonly LiteralInsert[], own: Load, other: Load, tolerance: Tolerance): Kinds[] {
  const telling = own.columns.flatMap(({ source = -1, converted, free }, at) => {
    const compared = own.change.modelled[at] && other.change.modelled[at] && !free;
    return converted || other.columns[at]?.converted ? [{ at, source, compared }] : [];
  });
  const faults = new Map<number, RowFault[]>();
  for (const fault of other.faults) faults.set(fault.row, [...(faults.get(fault.row) ?? []), fault]);
  const types = other.change.columns.map(({ type }) => type).join();
  let number = 0;
  return inserts.map(({ rows }) => {
    const samples = new Map<string, LiteralRow>();
    let fault: RowFault | undefined;
    let widens = false;
    for (const row of rows) {
      const [ours, theirs] = [own.change.added[number] as Row, other.change.added[number] as Row];
      let kind = '';
      for (const { at, source, compared } of telling) {
        const altered = compared && !isSame(ours[at] ?? null, theirs[at] ?? null, tolerance);
        kind += `${shapeOf(row.cells[source])}${altered ? '!' : ','}`;
        widens ||= altered === true;
      }
      for (const each of faults.get(number++) ?? []) {
        kind += `${each.place} ${each.refusal && 'error' in each.refusal ? each.refusal.error.kind : ''}`;
        fault ??= each;
      }
      if (!samples.has(kind)) samples.set(kind, row);
    }
    const key = `${types}\n${fault?.place}\n${[...samples.keys()].sort().join('\n')}`;
    return { key, sample: [...samples.values()], fault, widens };
  });
}

/** An error in the head is the same for all. One in a row is the statement's own, and its place is not known. */
function baselineOf({ baseline }: Judgement, { head }: LiteralInsert, { fault }: Kinds): Outcome {
  if (!('error' in baseline)) return 'span' in baseline ? { unsupported: baseline.unsupported } : baseline;
  const { kind, message, span } = baseline.error;
  if (span && span.to <= head.text.length) return baseline;
  const own = fault?.refusal;
  return own && 'error' in own && own.error.kind === kind ? own : { error: { kind, message } };
}

function changeWith({ change: { table, columns } }: Load, added: readonly Row[] = []): TableChange[] {
  return [{ table, columns, added, altered: [], removed: [] }];
}

function extremesOf(before: Database, { inserts, load }: Exclude<Loaded, string>): (readonly Row[])[] {
  return ([-1, 1] as const).map((nudge) => {
    const moved = load.columns.some(({ free }) => free) ? before.survey(inserts, nudge) : load;
    return (typeof moved === 'string' ? load : moved).change.added;
  });
}

/** For one run of INSERTs, within which a sample's verdict stays true. */
export class Sampler {
  private readonly verdicts = new Map<string, Judgement>();

  constructor(private readonly session: Session) {}

  /** Loads the first statements of the batch, as many as can be judged together. `before` is the present state. */
  judge(batch: readonly LiteralInsert[], before: Database): JudgedBatch | undefined {
    const { database, options } = this.session;
    const { baseline, tolerance = DEFAULT_TOLERANCE } = options;
    const survey = baseline === before.settings ? 'same' : before.under(baseline).survey(batch);
    if (survey === 'declined') return undefined;
    const entangled = typeof survey === 'string' ? undefined : survey.faults.find(({ refusal }) => !refusal);
    let loaded = loadSound(database, beforeRow(batch, entangled?.row));
    if (typeof loaded === 'string') return undefined;

    const { inserts, load } = loaded;
    const other = typeof survey === 'string' ? load : survey;
    const [ours, theirs] = [byStatement(inserts, load.change.added), byStatement(inserts, other.change.added)];
    const judgements: Judgement[] = [];
    for (const [at, kinds] of kindsOf(inserts, load, other, tolerance).entries()) {
      const insert = inserts[at] as LiteralInsert;
      const isNew = !this.verdicts.has(kinds.key);
      // Its sample would lack the rows that it refers to.
      if (isNew && load.refersToItself && at > 0) break;
      const sample = this.verdicts.get(kinds.key) ?? this.judgeSample(before, insert, kinds, load);
      const stores = isTable(sample.baseline);
      if (!isTable(sample.expected) || (stores && (kinds.fault || survey === 'refused'))) break;
      this.verdicts.set(kinds.key, sample);
      judgements.push({
        ...sample,
        baseline: baselineOf(sample, insert, kinds),
        changes: { expected: changeWith(load, ours[at]), baseline: stores ? changeWith(other, theirs[at]) : [] },
      });
      if (isNew && kinds.widens) break;
    }
    if (judgements.length < inserts.length) {
      database.restore(before);
      loaded = loadSound(database, inserts.slice(0, judgements.length));
    }
    return typeof loaded === 'string'
      ? undefined
      : { load: loaded.load, extremes: extremesOf(before, loaded), judgements, work: Math.max(load.work, other.work) };
  }

  private judgeSample(before: Database, insert: LiteralInsert, { sample }: Kinds, load: Load): Judgement {
    return this.session.judgeAsPredicted(before, { sql: load.refersToItself ? insert.sql : withRows(insert, sample) });
  }
}
