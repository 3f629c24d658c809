/** The settings that a statement changes. */
import { words } from '../reserved.ts';
import type { Effect } from './effect.ts';
import { asName, type Words } from './words.ts';

const SCOPES = words('@ . GLOBAL LOCAL PERSIST SESSION MAIN TEMP');

/** SET, RESET and PRAGMA. `SET a = 1, b = 2` changes two. */
export function settingEffects(text: Words): Effect[] {
  const verb = text.key(0);
  const assigns = (at: number): boolean => text.key(at) === '@' || text.key(text.past(at, SCOPES) + 1) === '=';
  const starts = text.positions((_, at) => at === 1 || (text.key(at - 1) === ',' && assigns(at)));
  return starts.flatMap((start, index): Effect[] => {
    const isUserVariable = text.key(start) === '@' && text.key(start + 1) !== '@';
    const at = text.past(start, SCOPES);
    const setting = text.tokens[at]?.text.toLowerCase();
    const next = starts[index + 1];
    const given = text.from(at + 1, next && next - 1).tokens.filter(({ key }) => !/^(=|TO|[(),;])$/.test(key));
    if (isUserVariable || !setting || (verb === 'PRAGMA' && given.length === 0)) return [];
    // What lasts for one transaction is not followed.
    const known = text.key(start) !== 'LOCAL' && given.every(({ type }) => type !== 'symbol');
    const values = given.filter(({ key }) => key !== 'DEFAULT').map(asName);
    return [{ does: 'setting', setting, ...(known && { values }) }];
  });
}

/** `set_config('name', ...)` in a query. */
export function configurationEffects(text: Words): Effect[] {
  return text
    .positions((key) => key === 'SET_CONFIG')
    .map((at) => {
      const [name, , value, , local] = text.tokens.slice(at + 2, at + 7);
      const setting = name?.type === 'string' ? name.text.toLowerCase() : 'unknown';
      const known = value?.type === 'string' && local?.key === 'FALSE';
      const values = value?.text.split(',').flatMap((each) => (each.trim() ? { text: each.trim() } : []));
      return { does: 'setting', setting, ...(known && { values }) };
    });
}
