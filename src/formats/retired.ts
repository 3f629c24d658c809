/** Choices that a release had and this one has not. Links, drafts and saved campaigns may still name them. */
import type { Playground } from './link.ts';

/** An id stays here for ever, and is never used again. Each of these modelled an engine's bug as if it were intended. */
export const RETIRED_CHOICES: readonly string[] = ['least-remainder', 'negative-frame-offset'];

/** A sentence for each of the ids that is retired. */
export function retirementNotes(choices: readonly string[]): string[] {
  return RETIRED_CHOICES.filter((id) => choices.includes(id)).map(
    (id) => `The choice ${id} no longer exists: what it described is an engine’s bug, which is now suspect.`,
  );
}

/** With a notice for the reader, if a flip was dropped. */
export function withoutRetiredFlips(playground: Playground): { playground: Playground; notice?: string } {
  const { flips = {}, ...rest } = playground;
  const notes = retirementNotes(Object.keys(flips));
  if (notes.length === 0) return { playground };
  const kept = Object.entries(flips).filter(([id]) => !RETIRED_CHOICES.includes(id));
  return {
    playground: kept.length > 0 ? { ...rest, flips: Object.fromEntries(kept) } : rest,
    notice: `${notes.join(' ')} The baseline is no longer changed there. Everything else is as it was.`,
  };
}
