/** What slides and word processors do to SQL, and how to undo it. */
import type { Span } from '../../sql/tree.ts';
import { lineAt } from '../text.ts';

export interface PasteProblems {
  readonly message: string;
  /** The first problem. */
  readonly span: Span;
  readonly fixed: string;
}

/** Strings, names in quotes and comments come first, as they may hold any character. */
const PIECES = new RegExp(
  [
    /'[^']*'|"[^"]*"|`[^`]*`|--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|\$\$[\s\S]*?(?:\$\$|$)/.source,
    // A closing curly quote between two letters is an apostrophe.
    /(?<single>[‘’‚´](?:[^‘’'\n]|(?<=\p{L})[’'](?=\p{L})|[‘’]{2}(?=\p{L})){0,2000}[‘’'´])/u.source,
    /(?<double>[“”„][^“”"\n]{0,2000}[“”"])/.source,
    /(?<space>[\u00a0\u2000-\u200a\u202f\u205f\u3000\u2028\u2029])/.source,
    /(?<invisible>[\u00ad\u200b-\u200f\u2060\ufeff])/.source,
    /(?<symbol>[‘’“”–—−≠≤≥×∗；，（）])/.source,
  ].join('|'),
  'gu',
);

/** A string that opens with a straight quote and closes with a curly one, before what may follow a value. */
const HALF_CURLY = /(?<=[\s(,=])'([^'‘’\n]{0,200})’(?=[\s),;]|$)/g;

const SYMBOLS: Readonly<Record<string, string>> = {
  ...{ '‘': "'", '’': "'", '“': '"', '”': '"', '–': '-', '—': '--', '−': '-', '≠': '<>', '≤': '<=', '≥': '>=' },
  ...{ '×': '*', '∗': '*', '；': ';', '，': ',', '（': '(', '）': ')' },
};

const REPAIRS: Readonly<Record<string, readonly [name: string, repair: (found: string) => string]>> = {
  single: ['curly quotes', (found) => `'${found.slice(1, -1).replace(/[‘’']{1,2}/g, "''")}'`],
  double: ['curly quotes', (found) => `"${found.slice(1, -1)}"`],
  space: ['non-breaking or unusual spaces', (found) => (/[\u2028\u2029]/.test(found) ? '\n' : ' ')],
  invisible: ['invisible characters', () => ''],
  symbol: ['typographic symbols', (found) => SYMBOLS[found] ?? found],
};

/** Nothing if the script is clean. Strings, quoted names and comments are left as they are. */
export function findPasteProblems(script: string): PasteProblems | undefined {
  if (!/[^\0-\x7f]/.test(script)) return undefined;
  // With backslash escapes, `\'` would seem to end its string. Both rewrites keep every offset.
  const escaped = script.replace(/(?<=\p{L})\\'(?=\p{L})/gu, '__');
  const unbalanced = (line: string): boolean => line.split("'").length % 2 === 0;
  const scanned = escaped.replace(/^.+$/gm, (line) => (unbalanced(line) ? line.replace(HALF_CURLY, '‘$1’') : line));
  const names = new Set<string>();
  let [fixed, done] = ['', 0];
  let span: Span | undefined;
  for (const { 0: found, index, groups = {} } of scanned.matchAll(PIECES)) {
    const [name, repair] = Object.entries(REPAIRS).find(([group]) => groups[group] !== undefined)?.[1] ?? [];
    if (!name || !repair) continue;
    names.add(name);
    span ??= { from: index, to: index + found.length };
    fixed += script.slice(done, index) + repair(script.slice(index, index + found.length));
    done = index + found.length;
  }
  if (!span) return undefined;
  const list = new Intl.ListFormat('en-GB').format(names);
  const message = `The SQL has ${list}, first on line ${lineAt(script, span.from)}. Slides and word processors put them in, and engines do not read them as meant.`;
  return { message, span, fixed: fixed + script.slice(done) };
}
