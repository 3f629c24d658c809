/** What the loaded semantics says about itself. Plain data, so it can cross to a worker. */
import type { Settings } from '../sql/settings.ts';

/** A place in an edition of the SQL standard. A `former-standard` has what later editions dropped. */
export interface StandardCitation {
  readonly kind: 'standard' | 'former-standard';
  /** What was read: the edition's text, its grammar alone, or someone's account of it. */
  readonly basis: 'text' | 'grammar' | 'secondary';
  /** Its year. */
  readonly edition: number;
  /** `7.8`. At second hand, it may be a feature's id: `T054`. */
  readonly subclause: string;
  readonly title: string;
  /** `Format`, `SR 1d` for a Syntax Rule, `GR 2` for a General Rule. */
  readonly rules?: readonly string[];
  readonly text: string;
}

/** `text` is ready to show: `The paper, rule 19`. */
export type Citation =
  StandardCitation | { readonly kind: 'paper' | 'corrects-paper' | 'manual'; readonly text: string };

export interface Provenance {
  readonly sources: readonly Citation[];
  /** The year of the first edition that says so, from 1992 on. Absent where the standard is not cited. */
  readonly since?: number;
}

/** SQL that the standard does not have. */
export interface Extension {
  readonly what: string;
  /** How the standard spells it, if it can. */
  readonly standard: string | null;
}

export interface Rule extends Provenance {
  readonly id: string;
  readonly keyword: string;
  readonly sentence: string;
  /** Present if only SQL beyond the standard fires the rule. */
  readonly extension?: Extension;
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
  /** A few plain words for a table's cell: `NULL`. */
  readonly label: string;
  /** A whole sentence: `Dividing by zero gives NULL.` */
  readonly sentence: string;
  /** A script whose last statement shows this option at work. */
  readonly example: string;
}

export interface Choice extends Provenance {
  readonly id: string;
  /** `What does dividing by zero give?` */
  readonly question: string;
  readonly options: readonly ChoiceOption[];
}

export interface Profile {
  readonly id: string;
  readonly title: string;
  /**
   * `verified`: checked against a live engine. `recorded`: against its makers' recorded results only. `unverified`:
   * written from manuals. `definition`: it describes no engine.
   */
  readonly status: 'verified' | 'recorded' | 'unverified' | 'definition';
  readonly settings: Settings;
}

export interface Catalog {
  readonly rules: readonly Rule[];
  /** With a `keyword:NAME` choice for each keyword that some profile lacks. */
  readonly choices: readonly Choice[];
  readonly profiles: readonly Profile[];
}

/** Otherwise only a grammar or someone's account was read, and `unclear` means no more than that we do not know. */
export function restsOnText({ sources }: Provenance): boolean {
  return sources.some((source) => source.kind === 'standard' && source.basis === 'text');
}

export function editionName(year: number): string {
  return year === 1992 ? 'SQL-92' : `SQL:${year}`;
}

export function findProfile(catalog: Pick<Catalog, 'profiles'>, id: string): Profile {
  const profile = catalog.profiles.find((each) => each.id === id);
  if (profile) return profile;
  throw new RangeError(
    `There is no profile "${id}". The profiles are ${catalog.profiles.map((each) => each.id).join(', ')}.`,
  );
}
