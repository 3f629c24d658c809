/**
 * Most checks on some engines differ from the baseline, and finding the choices behind one costs as much as ten checks.
 * So only some are attributed, among those that consulted a choice of which there is no example yet.
 */
import type { Case } from './reduce.ts';

interface Lead {
  /** Differing checks that consulted the choice, less those that were attributed to others. */
  count: number;
  attempts: number;
}

export interface Difference {
  readonly choice: string;
  readonly first: { readonly check: number; readonly seconds: number };
  example: Case;
  reduced: boolean;
}

const ALLOWANCE = { initial: 40, perDifference: 0.006 } as const;

export class Differences {
  readonly found = new Map<string, Difference>();
  private readonly leads = new Map<string, Lead>();
  private allowance: number = ALLOWANCE.initial;

  /** `candidates`: the choices that the statement itself consulted, and on which the baseline has another option. */
  isWorthAttributing(candidates: readonly string[]): boolean {
    this.allowance = Math.min(ALLOWANCE.initial, this.allowance + ALLOWANCE.perDifference);
    const fresh = candidates.filter((choice) => !this.found.has(choice)).map((choice) => this.lead(choice));
    const promising = fresh.some(({ attempts, count }) => attempts <= Math.log2(count + 1) / 2);
    if (!promising || this.allowance < 1) return false;
    this.allowance--;
    for (const lead of fresh) lead.attempts++;
    return true;
  }

  add(example: Case, first: Difference['first'], candidates: readonly string[]): void {
    const { choices } = example.checked;
    for (const choice of choices.length > 0 ? choices : candidates) this.lead(choice).count++;
    for (const choice of choices) {
      const earlier = this.found.get(choice);
      if (!earlier) this.found.set(choice, { choice, first, example, reduced: false });
      else if (isBetter(example, earlier)) Object.assign(earlier, { example, reduced: false });
    }
  }

  count(choice: string): number {
    return this.lead(choice).count;
  }

  private lead(choice: string): Lead {
    const lead = this.leads.get(choice) ?? { count: 0, attempts: 0 };
    this.leads.set(choice, lead);
    return lead;
  }
}

/** With fewer other choices in it, or else shorter than one that has not been reduced. */
function isBetter({ checked, subject }: Case, { example, reduced }: Difference): boolean {
  const others = checked.choices.length - example.checked.choices.length;
  return others < 0 || (others === 0 && !reduced && subject.sql.length < example.subject.sql.length);
}
