import { splitScript } from '../../sql/index.ts';
import type { Settings } from '../../sql/settings.ts';
import type { Restoration } from './restore.ts';
import { Snippet } from './snippet.ts';

/** A program that writes dumps. */
export interface DumpTool {
  readonly name: string;
  /** The profile whose dialect it writes. */
  readonly profile: string;
  readonly sign: RegExp;
  /** What follows this was added by hand. */
  readonly ending: RegExp;
  /** Hands over the statements that make the tables, without those that only prepare the session. */
  read(text: string, restoration: Restoration, notes: Set<string>): void;
}

export function snippetsOf(text: string, settings: Settings): Snippet[] {
  return splitScript(text, settings).map(({ sql }) => new Snippet(sql, settings));
}
