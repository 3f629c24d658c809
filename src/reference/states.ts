/** Which of the database's states inside Prolog are still pointed at. */
import type { Settings } from '../sql/settings.ts';

export interface State {
  readonly id: number;
  /** The choices that the script's own settings have flipped. */
  readonly flipped: Settings;
  readonly inTransaction: boolean;
  readonly hasStale: boolean;
}

export const EMPTY_STATE: State = { id: 0, flipped: {}, inTransaction: false, hasStale: false };

export class States {
  private readonly holders = new Map<number, number>();
  private unheld: number[] = [];
  private readonly mixtures = new WeakMap<Settings, Map<string, Settings>>();

  /** Moves one pointer. */
  move(from: State, to: State): State {
    this.count(to, 1);
    this.count(from, -1);
    return to;
  }

  /** Freeing waits for the next request, which saves a call. */
  takeUnheld(): number[] {
    const ids = this.unheld;
    this.unheld = [];
    return ids;
  }

  /** The same object for the same choices, since the parser and the judge cache by it. */
  settingsIn({ flipped }: State, own: Settings): Settings {
    if (flipped === EMPTY_STATE.flipped) return own;
    const known = this.mixtures.get(own) ?? new Map<string, Settings>();
    const key = JSON.stringify(flipped);
    const settings = known.get(key) ?? { ...own, ...flipped };
    this.mixtures.set(own, known.set(key, settings));
    return settings;
  }

  private count({ id }: State, change: number): void {
    if (id === EMPTY_STATE.id) return;
    const holders = (this.holders.get(id) ?? 0) + change;
    if (holders > 0) this.holders.set(id, holders);
    else if (this.holders.delete(id)) this.unheld.push(id);
  }
}
