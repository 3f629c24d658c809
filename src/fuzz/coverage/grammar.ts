/** The paper's Algorithm 1: how many composite rules a grammar has, and a number for each. */

/** A keyword, and the non-terminal that stands below it. */
export interface Alternative {
  readonly keyword: string;
  readonly below: string;
}

export interface NonTerminal {
  readonly alternatives: readonly Alternative[];
  /** Whether a path may end here, at a column, a constant or a table. */
  readonly leaf: boolean;
}

export interface Grammar {
  readonly head: string;
  readonly nonTerminals: Readonly<Record<string, NonTerminal>>;
}

/** A non-terminal with so many keywords still allowed. The composite rules from here on are numbered from 0. */
export interface Position {
  readonly total: number;
  /** Where it is true, number 0 is the path that ends here. */
  readonly ends: boolean;
  /** Rule `r` of a keyword, followed by number `n` of `next`, has the number `offset + r * next.total + n`. */
  readonly steps: ReadonlyMap<string, { readonly offset: number; readonly next: Position }>;
}

/**
 * A composite rule is a path of keywords from the head to a leaf, with one rule for each keyword. The grammar is
 * recursive, so paths are cut after `depth` keywords. The paper multiplies the rule counts at the end of each path;
 * taking the common factors out gives the same sum, and visits each non-terminal once at each depth.
 */
export function traverseGrammar(grammar: Grammar, ruleCount: (keyword: string) => number, depth: number): Position {
  const known = new Map<string, Position>();
  const visit = (symbol: string, left: number): Position => {
    const key = `${left} ${symbol}`;
    const earlier = known.get(key);
    if (earlier) return earlier;
    const nonTerminal = grammar.nonTerminals[symbol];
    if (!nonTerminal) throw new RangeError(`The grammar does not define ${symbol}.`);
    const ends = left === 0 || nonTerminal.leaf;
    const steps = new Map<string, { offset: number; next: Position }>();
    let total = ends ? 1 : 0;
    for (const { keyword, below } of left === 0 ? [] : nonTerminal.alternatives) {
      const next = visit(below, left - 1);
      steps.set(keyword, { offset: total, next });
      total += ruleCount(keyword) * next.total;
    }
    const position = { total, ends, steps };
    known.set(key, position);
    return position;
  };
  return visit(grammar.head, depth);
}

/** A statement as its keywords, each with what stands below it. `null` is a leaf. */
export type KeywordTree = { readonly keyword: string; readonly below: readonly KeywordTree[] } | null;

/** The numbers of the composite rules along a tree's paths. `fired` gives a keyword's rules that fired, counted from 0. */
export function compositeRules(
  head: Position,
  trees: readonly KeywordTree[],
  fired: (keyword: string) => readonly number[] | undefined,
): number[] {
  const numbers: number[] = [];
  const follow = (position: Position, below: readonly KeywordTree[], base: number): void => {
    const cut = position.steps.size === 0;
    if (position.ends && (cut || below.length === 0 || below.includes(null))) numbers.push(base);
    for (const tree of below) {
      const step = tree && position.steps.get(tree.keyword);
      if (!step) continue;
      for (const rule of fired(tree.keyword) ?? [])
        follow(step.next, tree.below, base + step.offset + rule * step.next.total);
    }
  };
  follow(head, trees, 0);
  return numbers;
}
