import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** The only source of chance in a campaign. Different streams of one seed do not overlap. */
export class Random {
  private readonly source;

  constructor(seed: number, stream = 0) {
    this.source = xoroshiro128plus(seed);
    // Neighbouring seeds start alike, so even the first stream begins with a jump.
    for (let jump = 0; jump <= stream; jump++) this.source.jump();
  }

  fraction(): number {
    return (this.source.next() >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new RangeError('There is nothing to pick from.');
    return items[this.between(0, items.length - 1)] as T;
  }

  pickIfAny<T>(items: readonly T[]): T | undefined {
    return items.length > 0 ? this.pick(items) : undefined;
  }

  weighted<T>(items: readonly T[], weight: (item: T) => number): T {
    let rest = this.fraction() * items.reduce((sum, item) => sum + weight(item), 0);
    for (const item of items) {
      rest -= weight(item);
      if (rest < 0) return item;
    }
    return this.pick(items);
  }

  /** Up to `count` different items, in random order. */
  sample<T>(items: readonly T[], count: number): T[] {
    const rest = [...items];
    return times(Math.min(count, rest.length), () => rest.splice(this.between(0, rest.length - 1), 1)[0] as T);
  }
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  const made: T[] = [];
  for (let index = 0; index < count; index++) made.push(make(index));
  return made;
}
