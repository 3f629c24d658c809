/** Glances at the text of a script, for hints and for filling the editors. Nothing is judged by them. */
import { splitScript } from '../../sql/index.ts';
import type { Settings } from '../../sql/settings.ts';
import type { Part } from '../workers/contract.ts';

const CREATED = /\bcreate\s+table\s+(?:if\s+not\s+exists\s+)?("[^"\n]+"|`[^`\n]+`|\[[^\]\n]+\]|[\p{L}\w.]+)/giu;
const QUERY = /^[\s(]*(select|with|values|table)\b/i;

/** As written, with their quotes. */
export function tableNames(setup: string): string[] {
  return [...setup.matchAll(CREATED)].map(([, name = '']) => name);
}

/** The statements before the first query are the set-up. No character is dropped, apart from the space between the two. */
export function divided(script: string, settings: Settings = {}): Record<Part, string> {
  const statements = splitScript(script, settings);
  const first = statements.findIndex(({ sql }) => QUERY.test(sql.replace(/^(\s*(--.*|\/\*[\s\S]*?\*\/))+/, '')));
  if (first < 0) return { setup: script.trim(), query: '' };
  const before = statements[first - 1];
  const cut = before ? before.to + (/^\s*;/.exec(script.slice(before.to))?.[0].length ?? 0) : 0;
  return { setup: script.slice(0, cut).trim(), query: script.slice(cut).trim() };
}
