/** Which of a criterion's items, numbered from 0, are covered, and since when. */
import type { Coverage } from '../campaign.ts';

const CURVE_STEPS = 120;

class Bits {
  private readonly bytes: Uint8Array;

  constructor(size: number) {
    this.bytes = new Uint8Array(Math.ceil(size / 8));
  }

  has(item: number): boolean {
    return (((this.bytes[item >>> 3] as number) >> (item & 7)) & 1) === 1;
  }

  /** Whether it was new. */
  add(item: number): boolean {
    if (this.has(item)) return false;
    (this.bytes[item >>> 3] as number) |= 1 << (item & 7);
    return true;
  }
}

export class Tally {
  covered = 0;
  private readonly bits: Bits;
  private pairs = new Uint32Array(256);

  constructor(readonly total: number) {
    this.bits = new Bits(total);
  }

  has(item: number): boolean {
    return this.bits.has(item);
  }

  add(item: number, check: number): void {
    if (!this.bits.add(item)) return;
    if (this.covered * 2 === this.pairs.length) {
      const wider = new Uint32Array(this.pairs.length * 2);
      wider.set(this.pairs);
      this.pairs = wider;
    }
    this.pairs[this.covered * 2] = item;
    this.pairs[this.covered++ * 2 + 1] = check;
  }

  /** Item, check, item, check, ... for what the first `checks` checks covered. */
  history(checks: number): Uint32Array {
    let length = this.covered * 2;
    while (length > 0 && (this.pairs[length - 1] as number) > checks) length -= 2;
    return this.pairs.slice(0, length);
  }
}

/** What workers that run side by side have covered together. */
export function jointCoverage(total: number, workers: readonly { checks: number; history: Uint32Array }[]): Coverage {
  const bits = new Bits(total);
  const cursors = workers.map(() => 0);
  const longest = Math.max(...workers.map((worker) => worker.checks));
  const curve: [number, number][] = [[0, 0]];
  let covered = 0;
  for (let step = 1, reached = 0; reached < longest; step++) {
    // Closer together at the start, where the curves are steep.
    reached = Math.min(longest, Math.max(reached + 1, Math.ceil(longest * (step / CURVE_STEPS) ** 2)));
    workers.forEach(({ history }, index) => {
      let cursor = cursors[index] as number;
      for (; cursor < history.length && (history[cursor + 1] as number) <= reached; cursor += 2) {
        if (bits.add(history[cursor] as number)) covered++;
      }
      cursors[index] = cursor;
    });
    curve.push([workers.reduce((sum, worker) => sum + Math.min(worker.checks, reached), 0), covered]);
  }
  return { covered, total, curve };
}
