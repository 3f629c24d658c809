import type { Token } from '../lexer.ts';

const KEYWORDS =
  'SELECT FROM WHERE GROUP HAVING ORDER LIMIT JOIN UNION DISTINCT BETWEEN CREATE INSERT VALUES UPDATE DELETE'.split(
    ' ',
  );

/** One letter added, dropped or changed, or two swapped. */
function isOneSlipFrom(word: string, keyword: string): boolean {
  let at = 0;
  while (at < word.length && word[at] === keyword[at]) at++;
  const [typed, meant] = [word.slice(at), keyword.slice(at)];
  const swapped = typed.charAt(1) + typed.charAt(0) + typed.slice(2);
  return (
    typed !== meant &&
    (typed.slice(1) === meant || [typed, typed.slice(1)].includes(meant.slice(1)) || swapped === meant)
  );
}

/** A misspelt keyword is often taken for an alias, so the parser stops a word after it. */
export function misspelling(...tokens: readonly (Token | undefined)[]): string {
  for (const token of tokens) {
    const keyword = token?.type === 'word' && KEYWORDS.find((each) => isOneSlipFrom(token.key, each));
    if (keyword) return `Is ${token.text} meant to be ${keyword}?`;
  }
  return '';
}
