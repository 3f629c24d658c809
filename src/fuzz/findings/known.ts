import type { Finding, FindingKind } from '../campaign.ts';
import { KNOWN_BUGS } from './known-bugs.ts';

export interface KnownBug {
  readonly id: string;
  readonly title: string;
  /** The id of the engine's profile. */
  readonly profile: string;
  readonly kind: FindingKind;
  /** A reduced finding is this bug if it matches all of these: its last statement, then the engine's error message. */
  readonly signs: readonly RegExp[];
  /** A script whose last statement shows it. */
  readonly example: string;
  /** The address of a public report. */
  readonly report?: string;
}

export function knownBug(profile: string, kind: FindingKind, text: string): Finding['known'] {
  const bug = KNOWN_BUGS.find(
    (each) => each.profile === profile && each.kind === kind && each.signs.every((sign) => sign.test(text)),
  );
  return bug && { id: bug.id, title: bug.title, ...(bug.report && { report: bug.report }) };
}
