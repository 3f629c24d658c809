/** Runs of INSERTs that the reference evaluates at once. */
import { type LiteralInsert, readInsertHead, readLiteralInsert, withRows } from '../sql/index.ts';
import type { Row } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import { rowCount } from './literal-columns.ts';
import type { Database, Load, Prediction, Source } from './reference.ts';

/** Fewer are quick enough one statement at a time. */
const FEWEST_ROWS = 40;
/** So many stay within the reference's budget, even if each has to go through the rules. */
const SAFE_CELLS = 40_000;
/** After a batch that took little work, the next may be larger. A literal is then converted in fewer batches. */
const MOST_CELLS = 400_000;
const AIMED_WORK = 2_500_000;

/**
 * Offers the batch that starts at a statement. One that is cut short has wasted work, so the next is smaller, and after
 * one that was of no use some statements get no offer. That keeps the cost linear, however many are at fault.
 */
export class Batches {
  private readonly read = new Map<number, LiteralInsert | undefined>();
  private readUnder: Settings | undefined;
  private head = '';
  private mostRows = Number.POSITIVE_INFINITY;
  private mostCells = SAFE_CELLS;
  private pause = 1;
  private resumesAt = 0;

  constructor(private readonly statements: readonly string[]) {}

  at(start: number, settings: Settings, end = this.statements.length): LiteralInsert[] {
    const head = readInsertHead(this.statements[start] ?? '', settings)?.text;
    if (head === undefined) return [];
    if (head !== this.head) this.startRun(head);
    if (start < this.resumesAt) return [];
    const batch: LiteralInsert[] = [];
    const width = this.insertAt(start, settings)?.rows[0]?.cells.length ?? 1;
    const mostRows = Math.max(FEWEST_ROWS, Math.min(this.mostRows, this.mostCells / width));
    let rows = 0;
    for (let at = start; at < end && rows < mostRows; at++) {
      const insert = this.insertAt(at, settings);
      if (insert?.head.text !== head || insert.rows[0]?.cells.length !== width) break;
      batch.push(insert);
      rows += insert.rows.length;
    }
    return rows >= FEWEST_ROWS ? batch : [];
  }

  /** Only the first `taken` statements of the batch were loaded, and no evaluation of them took more than `work`. */
  note(start: number, batch: readonly LiteralInsert[], taken: number, work: number): void {
    const rows = rowCount(batch.slice(0, taken));
    const cells = rows * (batch[0]?.rows[0]?.cells.length ?? 0);
    this.mostCells = Math.max(SAFE_CELLS, Math.min(MOST_CELLS, 10 * cells, (cells * AIMED_WORK) / (work + 1)));
    this.mostRows = taken < batch.length ? 2 * rows : 4 * this.mostRows;
    if (taken === 0) this.resumesAt = start + this.pause;
    this.pause = taken === 0 ? 2 * this.pause : 1;
    for (let at = start; at < start + taken; at++) this.read.delete(at);
  }

  private startRun(head: string): void {
    this.head = head;
    this.mostRows = Number.POSITIVE_INFINITY;
    this.mostCells = SAFE_CELLS;
    this.pause = 1;
    this.resumesAt = 0;
  }

  private insertAt(at: number, settings: Settings): LiteralInsert | undefined {
    if (settings !== this.readUnder) this.read.clear();
    this.readUnder = settings;
    if (!this.read.has(at)) this.read.set(at, readLiteralInsert(this.statements[at] ?? '', settings));
    return this.read.get(at);
  }
}

/** The statements before the one that has this row. */
export function before(inserts: readonly LiteralInsert[], row: number | undefined): readonly LiteralInsert[] {
  if (row === undefined) return inserts;
  let end = 0;
  return inserts.filter(({ rows }) => {
    end += rows.length;
    return end <= row;
  });
}

/** The rows of a batch, by statement. */
export function byStatement(inserts: readonly LiteralInsert[], rows: readonly Row[]): Row[][] {
  let end = 0;
  return inserts.map(({ rows: { length } }) => {
    end += length;
    return rows.slice(end - length, end);
  });
}

export type Loaded = { readonly inserts: readonly LiteralInsert[]; readonly load: Load } | 'refused' | 'declined';

/** Loads the statements up to the first with a row at fault. */
export function loadSound(database: Database, inserts: readonly LiteralInsert[]): Loaded {
  const load = inserts.length > 0 ? database.load(inserts) : 'declined';
  if (typeof load === 'string') return load;
  return load.faults.length === 0 ? { inserts, load } : loadSound(database, before(inserts, load.faults[0]?.row));
}

export interface Executed {
  /** What `prediction.rules` were fired by. In a batch, its first row stands for all, and `work` is that of the whole. */
  readonly source: Source;
  readonly prediction: Prediction;
}

function executeBatch(database: Database, batch: readonly LiteralInsert[]): Executed[] {
  const [first] = batch;
  if (!first) return [];
  const source = { sql: withRows(first, first.rows.slice(0, 1)) };
  const sample = database.evaluate(source);
  const loaded = loadSound(database, batch);
  if (loaded === 'declined') return [];
  if (loaded === 'refused') {
    // The first refusal may abort a transaction, and so change the later ones.
    const [once, again] = batch.slice(0, 2).map(() => database.execute(source));
    return batch.map((_, at) => ({ source, prediction: (at > 0 ? again : once) as Prediction }));
  }
  const { change, work } = loaded.load;
  return byStatement(loaded.inserts, change.added).map((added) => ({
    source,
    prediction: { ...sample, changes: [{ ...change, added }], work },
  }));
}

/** As `database.execute` on each statement in turn. */
export function* executeAll(database: Database, statements: readonly string[]): Generator<Executed> {
  const batches = new Batches(statements);
  for (let at = 0; at < statements.length; ) {
    const batch = batches.at(at, database.settings);
    const executed = executeBatch(database, batch);
    if (batch.length > 0) batches.note(at, batch, executed.length, executed[0]?.prediction.work ?? 0);
    const source = { sql: statements[at] ?? '' };
    if (executed.length === 0) executed.push({ source, prediction: database.execute(source) });
    at += executed.length;
    yield* executed;
  }
}
