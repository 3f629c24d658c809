/** The sentences beneath an answer. */
import type { Choice, ChoiceOption } from '../../reference/catalog.ts';
import { listed } from '../../report/words.ts';
import { profileInView } from '../explain/inquiry.ts';
import { referee } from '../runtime/referee.ts';
import type { Run } from '../runtime/run.ts';
import type { Answer, Item } from './items.ts';

interface Taken {
  readonly choice: Choice;
  readonly option: ChoiceOption;
}

/** What an engine, or else the baseline, does about each choice that sets these answers apart. */
function optionsTaken(run: Run, engine: Answer | undefined, answers: readonly Answer[]): Taken[] {
  const settings = { ...profileInView(run, engine?.lane.name)?.settings, ...engine?.judgement?.departures };
  const ids = answers.flatMap(({ judgement }) => judgement?.choices ?? []);
  return (referee.catalog?.choices ?? [])
    .filter(({ id }) => ids.includes(id))
    .flatMap((choice) =>
      choice.options.filter(({ id }) => id === settings[choice.id]).map((option) => ({ choice, option })),
    );
}

/** With one choice, the headline has asked the question already. */
function sentencesOf(run: Run, item: Item, taken: readonly Taken[]): string[] {
  const several = optionsTaken(run, undefined, item.answers).length > 1;
  return taken.map(({ choice, option }) => (several ? `${choice.question} ${option.sentence}` : option.sentence));
}

/** The baseline is the standard, but the standard does not settle the choices that make the difference. */
export function isLeftOpen(run: Run, item: Item): boolean {
  const { baseline, flips = {} } = run.playground;
  const taken = optionsTaken(run, undefined, item.answers);
  const unsettled = taken.every(({ option }) => option.standing === 'unclear' || option.standing === 'missing');
  return baseline === 'standard' && Object.keys(flips).length === 0 && taken.length > 0 && unsettled;
}

export function baselineReasons(run: Run, item: Item): string[] {
  const taken = optionsTaken(run, undefined, item.answers);
  const sentences = sentencesOf(run, item, taken);
  if (!isLeftOpen(run, item)) return sentences;
  const foreign = taken.every(({ option }) => option.standing === 'missing');
  return [
    ...sentences,
    foreign
      ? 'This is not in the standard: the baseline follows engines that have it.'
      : 'The standard does not settle this, so the baseline takes a common behaviour.',
  ];
}

/** A reason that holds for only some of the answers says for which. Those in `told` are left out. */
export function reasonsOf(run: Run, item: Item, answers: readonly Answer[], told: readonly string[] = []): string[] {
  const own = answers.map((answer) => {
    const { judgement } = answer;
    const options = sentencesOf(run, item, optionsTaken(run, answer, [answer]));
    if (options.length === 0) return judgement?.reason && !told.includes(judgement.reason) ? [judgement.reason] : [];
    return [...(judgement?.difference?.order ? ['The same rows come in another order.'] : []), ...options];
  });
  const reasons = [...new Set(own.flat())].map((reason) => {
    const holders = answers.filter((_, index) => own[index]?.includes(reason));
    return holders.length === answers.length ? reason : `${listed(holders.map(({ title }) => title))}: ${reason}`;
  });
  return [...reasons, ...new Set(answers.flatMap(({ judged }) => judged.notes))];
}
