import type { Span } from '../../sql/tree.ts';
import { Observable } from './observable.ts';

export interface Mark extends Span {
  /** `lit`, or `tint-N`. */
  readonly look: string;
}

/** What the open explanation lights in the query editor. */
class Spotlight extends Observable {
  marks: readonly Mark[] = [];

  set(marks: readonly Mark[]): void {
    if (JSON.stringify(marks) === JSON.stringify(this.marks)) return;
    this.marks = marks;
    this.changed();
  }
}

export const spotlight = new Spotlight();
