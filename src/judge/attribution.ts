/** Which choices account for a difference between a profile and the baseline. */
import type { Settings } from '../sql/settings.ts';

/** What happens with some choices flipped from the baseline's option to the profile's. */
export interface Flip {
  /** The engine's answer is now the predicted one. */
  readonly agrees: boolean;
  readonly consulted: Iterable<string>;
}

/** Sets of choices to try in order of size, before settling for one from which nothing can be left out. */
const MOST_TRIES = 48;
const MOST_MIXTURES = 2_000;

export class Attributor {
  private readonly mixtures = new Map<string, Settings>();

  private static readonly known = new WeakMap<Settings, WeakMap<Settings, Attributor>>();

  static between(profile: Settings, baseline: Settings): Attributor {
    const byBaseline = Attributor.known.get(profile) ?? new WeakMap<Settings, Attributor>();
    const attributor = byBaseline.get(baseline) ?? new Attributor(profile, baseline);
    Attributor.known.set(profile, byBaseline.set(baseline, attributor));
    return attributor;
  }

  private constructor(
    private readonly profile: Settings,
    private readonly baseline: Settings,
  ) {}

  differing(ids: Iterable<string>): string[] {
    return [...new Set(ids)].filter((id) => this.profile[id] !== this.baseline[id]);
  }

  /**
   * Flipping all that the profile consulted retraces its evaluation, so some subset agrees. A set that does not agree
   * can only be mended by a choice that its own evaluation consulted, which keeps the search narrow.
   */
  smallest(consulted: Iterable<string>, unflipped: Iterable<string>, flip: (settings: Settings) => Flip): string[] {
    const all = this.differing(consulted);
    const next = (ids: readonly string[], met: Iterable<string>): string[][] =>
      this.differing(met)
        .filter((id) => all.includes(id) && !ids.includes(id))
        .map((id) => [...ids, id].sort());
    const queue = next([], unflipped);
    const seen = new Set<string>();
    for (const ids of queue) {
      if (seen.has(ids.join())) continue;
      if (seen.add(ids.join()).size > MOST_TRIES) break;
      const { agrees, consulted: met } =
        ids.length === all.length ? { agrees: true, consulted: [] } : flip(this.mixture(ids));
      if (agrees) return ids;
      queue.push(...next(ids, met));
    }
    return all.reduce((needed, id) => {
      const fewer = needed.filter((each) => each !== id);
      return fewer.length > 0 && flip(this.mixture(fewer)).agrees ? fewer : needed;
    }, all.sort());
  }

  /** The same object for the same choices, since the parser and the reference cache by it. */
  private mixture(ids: readonly string[]): Settings {
    const key = ids.join();
    let settings = this.mixtures.get(key);
    if (!settings) {
      if (this.mixtures.size >= MOST_MIXTURES) this.mixtures.clear();
      settings = { ...this.baseline, ...Object.fromEntries(ids.map((id) => [id, this.profile[id] ?? ''])) };
      this.mixtures.set(key, settings);
    }
    return settings;
  }
}
