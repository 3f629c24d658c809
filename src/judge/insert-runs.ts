/** A run of INSERTs that begin alike: loaded in batches on both sides, and checked by one reading of the table. */
import type { Database } from '../reference/reference.ts';
import type { LiteralInsert } from '../sql/index.ts';
import { attempt, type Course, faulted, type Report } from './course.ts';
import { checkRun } from './loaded-rows.ts';
import { type JudgedBatch, Sampler } from './sampling.ts';
import { adoptionOf } from './session.ts';
import { DEFAULT_TOLERANCE } from './values.ts';
import type { Judgement } from './verdict.ts';

type Batch = readonly LiteralInsert[];

const NO_NOTES: readonly string[] = [];

export function batchAt({ session, batches, outcomes }: Course, at: number): Batch {
  return batches.at(at, session.database.settings, outcomes.nextFailure(at));
}

async function withSnapshot<Result>(database: Database, use: (before: Database) => Promise<Result>): Promise<Result> {
  const before = database.snapshot();
  try {
    return await use(before);
  } finally {
    before.close();
  }
}

/** The reference goes first, so that the engine gets no further than the statements that need no closer look. */
function loadBatch({ session, outcomes }: Course, sampler: Sampler, at: number, batch: Batch) {
  return withSnapshot(session.database, async (before) => {
    const judge = (inserts: Batch): JudgedBatch | undefined => {
      const judged = attempt(() => sampler.judge(inserts, before));
      if (judged && !(judged instanceof Error)) return judged;
      // After a fault in our own code too, the statements still get their turn one by one.
      session.database.restore(before);
      return undefined;
    };
    const judged = judge(batch);
    const offered = judged?.judgements.length ?? 0;
    const accepted = await outcomes.untilFailure(at, offered);
    if (accepted === offered) return judged;
    session.database.restore(before);
    return accepted > 0 ? judge(batch.slice(0, accepted)) : undefined;
  });
}

async function loadRun(course: Course, start: number, first: Batch): Promise<JudgedBatch[]> {
  const sampler = new Sampler(course.session);
  const loaded: JudgedBatch[] = [];
  for (let [at, batch] = [start, first]; batch[0]?.head.text === first[0]?.head.text; batch = batchAt(course, at)) {
    const judged = await loadBatch(course, sampler, at, batch);
    course.batches.note(at, batch, judged?.judgements.length ?? 0, judged?.work ?? 0);
    if (!judged) break;
    loaded.push(judged);
    at += judged.judgements.length;
  }
  return loaded;
}

/** Reports as many statements from `start` on as can be taken together. That may be none. */
export function judgeRun(course: Course, start: number, first: Batch): Promise<Report[]> {
  const { session, outcomes, plan, reader, info, statements } = course;
  const reportOf = (judgement: Judgement, at: number): Report => ({
    isQuery: false,
    actual: outcomes.known(start + at),
    judgement,
    notes: NO_NOTES,
  });
  return withSnapshot(session.database, async (before) => {
    const [batch, ...others] = await loadRun(course, start, first);
    if (!batch) return [];
    const batches = [batch, ...others] as const;
    const unread = batches.flatMap(({ judgements }) => judgements);
    const last = start + unread.length - 1;
    const { place, table } = batch.load.change;
    const certain = batches.every(({ load }) => !load.doubts.answer && !load.columns.some(({ free }) => free));
    const added = batches.reduce((sum, { load }) => sum + load.change.added.length, 0);
    const reads = !info.prediction && !outcomes.isPast(last) && (!certain || plan.readsAfter(last, table, added, true));
    const [reading] = reads ? await reader.read([place]) : [];
    if (!reading) return unread.map(reportOf);

    plan.noteRead(table, reading.table.rows.length);
    const tolerance = session.options.tolerance ?? DEFAULT_TOLERANCE;
    const { judgements, identical } = checkRun(before.rows(place) ?? { rows: [] }, batches, reading, tolerance);
    const reports = judgements.map(reportOf);
    if (identical) return reports;
    const adoption = adoptionOf(reading);
    const fault = attempt(() => session.adopt(adoption));
    const ending = fault ? faulted(session, { sql: statements[last] ?? '' }, fault) : { corrected: [adoption] };
    return reports.with(-1, { ...(reports.at(-1) as Report), ...ending });
  });
}
