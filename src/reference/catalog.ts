/** What the loaded semantics says about itself. Plain data, so it can cross to a worker. */
import type { Settings } from '../sql/settings.ts';

export interface Citation {
  readonly kind: 'standard' | 'paper' | 'corrects-paper' | 'manual';
  /** Ready to show: `SQL standard, <in predicate>`, `Paper, rule 19`. */
  readonly text: string;
}

export interface Rule {
  readonly id: string;
  readonly keyword: string;
  readonly sentence: string;
  readonly sources: readonly Citation[];
  /** A script that fires the rule under at least one profile. */
  readonly example: string;
  /** Relative to `semantics/`. Its first folder is the rule's chapter. */
  readonly file: string;
  /** The Prolog clause, as written. */
  readonly clause: string;
}

export type Standing = 'standard' | 'violates' | 'unclear' | 'missing';

export interface ChoiceOption {
  readonly id: string;
  readonly standing: Standing;
  /** A whole sentence: `Dividing by zero gives NULL.` */
  readonly sentence: string;
  /** A script whose last statement shows this option at work. */
  readonly example: string;
}

export interface Choice {
  readonly id: string;
  /** `What does dividing by zero give?` */
  readonly question: string;
  readonly sources: readonly Citation[];
  readonly options: readonly ChoiceOption[];
}

export interface Profile {
  readonly id: string;
  readonly title: string;
  /** `unverified`: written from manuals, never checked against a live server. `definition`: it describes no engine. */
  readonly status: 'verified' | 'unverified' | 'definition';
  readonly settings: Settings;
}

export interface Catalog {
  readonly rules: readonly Rule[];
  /** With a `keyword:NAME` choice for each keyword that some profile lacks. */
  readonly choices: readonly Choice[];
  readonly profiles: readonly Profile[];
}

export function findProfile(catalog: Catalog, id: string): Profile {
  const profile = catalog.profiles.find((each) => each.id === id);
  if (profile) return profile;
  throw new RangeError(
    `There is no profile "${id}". The profiles are ${catalog.profiles.map((each) => each.id).join(', ')}.`,
  );
}
