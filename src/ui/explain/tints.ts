/** The colours that tie the nodes of a derivation to their source text. */
import type { Derivation } from '../../reference/trace.ts';
import type { Span } from '../../sql/tree.ts';
import type { Mark } from '../state/spotlight.ts';

export const TINTS = 6;

export class Tints {
  /** Outer spans before the ones within them. */
  readonly #marks = new Map<string, Mark>();

  constructor(nodes: readonly Derivation[]) {
    this.#add(nodes);
  }

  #add(nodes: readonly Derivation[]): void {
    for (const { span, children } of nodes) {
      if (span && !this.#marks.has(keyOf(span))) {
        this.#marks.set(keyOf(span), { from: span.from, to: span.to, look: `tint-${this.#marks.size % TINTS}` });
      }
      this.#add(children);
    }
  }

  of(span: Span | undefined): string {
    return (span && this.#marks.get(keyOf(span))?.look) ?? '';
  }

  /** Stretches of text that do not overlap, in order, each in the colour of the innermost node there. */
  segments(): Mark[] {
    const marks = [...this.#marks.values()];
    const edges = [...new Set(marks.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
    return edges.slice(1).flatMap((to, index) => {
      const from = edges[index] ?? to;
      const inner = marks.findLast((mark) => mark.from <= from && to <= mark.to);
      return inner ? [{ from, to, look: inner.look }] : [];
    });
  }
}

function keyOf({ from, to }: Span): string {
  return `${from}:${to}`;
}
