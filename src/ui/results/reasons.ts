/** The sentences beneath an answer. */
import { profileInView } from '../explain/inquiry.ts';
import { referee } from '../runtime/referee.ts';
import type { Run } from '../runtime/run.ts';
import type { Answer, Item } from './items.ts';

/** What an engine, or else the baseline, does about each choice that sets these answers apart. */
function optionsTaken(run: Run, engine: string | undefined, answers: readonly Answer[]): string[] {
  const settings = profileInView(run, engine)?.settings ?? {};
  const ids = answers.flatMap(({ judged }) => judged.judgement?.choices ?? []);
  return (referee.catalog?.choices ?? [])
    .filter(({ id }) => ids.includes(id))
    .flatMap(({ id, options }) => options.find((option) => option.id === settings[id])?.sentence ?? []);
}

export function baselineReasons(run: Run, item: Item): string[] {
  return optionsTaken(run, undefined, item.answers);
}

export function reasonsOf(run: Run, answer: Answer): string[] {
  const { judgement, notes } = answer.judged;
  const options = optionsTaken(run, answer.lane.name, [answer]);
  if (options.length === 0) return [...(judgement?.reason ? [judgement.reason] : []), ...notes];
  return [...(judgement?.difference?.order ? ['The same rows come in another order.'] : []), ...options, ...notes];
}
