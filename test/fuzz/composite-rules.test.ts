import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compositeRules, type Grammar, type KeywordTree, traverseGrammar } from '../../src/fuzz/coverage/grammar.ts';

const GRAMMAR: Grammar = {
  head: 'query',
  nonTerminals: {
    query: {
      leaf: false,
      alternatives: [
        { keyword: 'SELECT', below: 'value' },
        { keyword: 'WHERE', below: 'condition' },
      ],
    },
    value: {
      leaf: true,
      alternatives: [
        { keyword: '+', below: 'value' },
        { keyword: 'CASE', below: 'condition' },
      ],
    },
    condition: {
      leaf: true,
      alternatives: [
        { keyword: 'NOT', below: 'condition' },
        { keyword: '=', below: 'value' },
        { keyword: 'EXISTS', below: 'query' },
      ],
    },
  },
};
const KEYWORDS = ['SELECT', 'WHERE', '+', 'CASE', 'NOT', '=', 'EXISTS'];

type Counts = Record<string, number>;
type Path = readonly (readonly [keyword: string, rule: number])[];

const ruleCounts = fc.record(Object.fromEntries(KEYWORDS.map((keyword) => [keyword, fc.integer({ min: 0, max: 3 })])));
const rulesOf = (counts: Counts, keyword: string) => Array.from({ length: counts[keyword] ?? 0 }, (_, rule) => rule);

/** Every composite rule, written out. */
function enumerate(symbol: string, counts: Counts, depth: number): Path[] {
  if (depth === 0) return [[]];
  const { leaf, alternatives } = GRAMMAR.nonTerminals[symbol] ?? expect.unreachable();
  const longer = alternatives.flatMap(({ keyword, below }) =>
    rulesOf(counts, keyword).flatMap((rule) =>
      enumerate(below, counts, depth - 1).map((rest): Path => [[keyword, rule], ...rest]),
    ),
  );
  return leaf ? [[], ...longer] : longer;
}

const chain = (keywords: readonly string[]): KeywordTree =>
  keywords.reduceRight<KeywordTree>((below, keyword) => ({ keyword, below: [below] }), null);

describe('the composite rules of a grammar', () => {
  it('are as many as brute-force enumeration finds', () => {
    const property = fc.property(ruleCounts, fc.integer({ min: 1, max: 5 }), (counts, depth) => {
      const { total } = traverseGrammar(GRAMMAR, (keyword) => counts[keyword] ?? 0, depth);
      expect(total).toBe(enumerate('query', counts, depth).length);
    });
    fc.assert(property, { seed: 1 });
  });

  it('are numbered from 0 to the total, each with a number of its own', () => {
    const property = fc.property(ruleCounts, fc.integer({ min: 1, max: 4 }), (counts, depth) => {
      const head = traverseGrammar(GRAMMAR, (keyword) => counts[keyword] ?? 0, depth);
      const paths = new Set(
        enumerate('query', counts, depth).map((path) => path.map(([keyword]) => keyword).join(' ')),
      );
      const numbers = [...paths].flatMap((path) =>
        compositeRules(head, [chain(path.split(' '))], (keyword) => rulesOf(counts, keyword)),
      );
      expect(numbers.sort((one, other) => one - other)).toEqual(
        Array.from({ length: head.total }, (_, index) => index),
      );
    });
    fc.assert(property, { seed: 2 });
  });

  const head = traverseGrammar(GRAMMAR, () => 2, 3);

  it('are covered only by rules that fired', () => {
    const tree = chain(['WHERE', '=', '+']);
    expect(compositeRules(head, [tree], () => [0, 1])).toHaveLength(8);
    expect(compositeRules(head, [tree], (keyword) => (keyword === '=' ? [0, 1] : [1]))).toHaveLength(2);
    expect(compositeRules(head, [tree], (keyword) => (keyword === '+' ? undefined : [0]))).toEqual([]);
  });

  it('are cut at the same depth when covered as when counted', () => {
    const deep = compositeRules(head, [chain(['WHERE', 'NOT', 'NOT', '=', '+'])], () => [1]);
    expect(deep).toHaveLength(1);
    expect(deep).toEqual(compositeRules(head, [chain(['WHERE', 'NOT', 'NOT'])], () => [1]));
  });

  it('leave out a path that the grammar does not have', () => {
    expect(compositeRules(head, [chain(['SELECT', 'NOT'])], () => [0])).toEqual([]);
  });
});
