/** Where the reference gives no verdict, the engines can still be held against each other. */
import type { Tolerance } from '../judge/index.ts';
import { engineEffect, partitioned, type Reported, returnsRows, sameEffect } from './effects.ts';
import { listed } from './words.ts';

export interface Agreement {
  /** Without a full stop. */
  readonly headline: string;
  /** Who sides with whom, or what was not compared. */
  readonly detail?: string;
}

function named(answers: readonly Reported[]): string {
  return listed(answers.map(({ title }) => title));
}

/** `kinds`: how many different answers there are, errors aside. */
function deedOf(camp: readonly [Reported, ...Reported[]], rank: number, kinds: number): string {
  const s = camp.length === 1 ? 's' : '';
  if ('error' in camp[0].actual) return `${named(camp)} raise${s} an error`;
  if (kinds === 1) return `${named(camp)} ${camp[0].traits.kind === 'query' ? 'answer' : 'accept'}${s} it`;
  return `${named(camp)} give${s} ${rank === 0 ? 'one answer' : 'another'}`;
}

/** Absent unless two real engines answered. A prediction is worth no more than the verdict that is missing. */
export function agreementOf(answers: readonly Reported[], tolerance: Tolerance | undefined): Agreement | undefined {
  const given = answers.filter(({ actual, predicted }) => !predicted && !('unsupported' in actual));
  if (given.length < 2) return undefined;
  const failed = given.filter(({ actual }) => 'error' in actual);
  const all = `${named(given)} ${given.length === 2 ? 'both' : 'all'}`;
  if (failed.length === given.length) return { headline: `${all} raise an error` };

  const succeeded = given.filter((answer) => !failed.includes(answer));
  const compared = succeeded.every((answer) => engineEffect(answer).changes !== undefined);
  const campsOf = (ordered: boolean): [Reported, ...Reported[]][] =>
    partitioned(succeeded, (a, b) =>
      compared
        ? sameEffect(engineEffect(a), engineEffect(b), { tolerance, ordered })
        : sameEffect({ outcome: a.actual }, { outcome: b.actual }, { tolerance, ordered }),
    );
  const camps = campsOf(false);
  if (camps.length > 1 || failed.length > 0) {
    const sides = [...camps, ...partitioned(failed, () => true)].map((camp, rank) => deedOf(camp, rank, camps.length));
    return { headline: 'The engines disagree with each other', detail: `${sides.join('; ')}.` };
  }
  if (!succeeded.some((answer) => returnsRows(engineEffect(answer)))) {
    const detail = compared ? undefined : 'The rows that they stored were not compared.';
    return { headline: `${all} accept this statement`, detail };
  }
  const detail = campsOf(true).length > 1 ? 'They return the same rows, in different orders.' : undefined;
  return { headline: `${named(given)} agree with each other`, detail };
}
