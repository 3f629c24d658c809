/**
 * Wrong results of the older builds that today's get right, model-labelled from campaigns' findings. Their other
 * suspects are mostly changes of dialect, since the profiles describe today's versions.
 */
import type { Finding } from '../../../src/fuzz/index.ts';

const OLD_BUGS: Readonly<Record<string, Readonly<Record<string, RegExp>>>> = {
  'sqlite-old': {
    'a false inner join empties the RIGHT JOIN after it': / JOIN .* ON .* (RIGHT|FULL) JOIN /,
    'an outer join loses the value of a scalar subquery': /(LEFT|FULL) JOIN \(SELECT \(SELECT /,
    'IN misses a NULL in a descending index': /INDEX .* DESC.* IN \(SELECT /s,
  },
  'duckdb-old': {
    'EXCEPT ALL and INTERSECT ALL ignore ALL': /(EXCEPT|INTERSECT) ALL/,
    'COUNT of an empty frame is NULL': /COUNT\(.*\) OVER \(.*BETWEEN (\d+ FOLLOWING|.* AND \d+ PRECEDING)/,
    'EXISTS is wrong when correlated by an inequality': /EXISTS \(SELECT .* WHERE .* [<>]=? /,
    'a NULL in one row of a correlated IN or ALL spreads to others': /(IN|ALL|ANY|SOME) \(SELECT NULL .*WHERE /,
  },
};

/** The name of the confirmed bug that a finding shows, if it shows one. */
export function bugOf(engine: string, { known, kind, script }: Finding): string | undefined {
  if (known || kind !== 'wrong-result') return known?.id;
  return Object.entries(OLD_BUGS[engine] ?? {}).find(([, sign]) => sign.test(script))?.[0];
}
