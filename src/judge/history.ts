/** What has been done to a database, so that it can be had again under any choices. */
import type { Database, Prediction, Reference, Source } from '../reference/reference.ts';
import type { Table } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';

export interface Adoption {
  readonly name: string;
  /** `null` where the engine has no such table. */
  readonly table: Table | null;
}

export type Change = { readonly execute: Source } | { readonly spoil: Source } | { readonly adopt: Adoption };

/** A database that has had the first `applied` changes, and the choices that they consulted. */
interface Replica {
  readonly database: Database;
  readonly consulted: Set<string>;
  applied: number;
}

const MOST_REPLICAS = 24;

export class History {
  private readonly changes: Change[] = [];
  private readonly replicas: Replica[] = [];
  private readonly own: Replica;

  constructor(
    private readonly reference: Reference,
    settings: Settings,
  ) {
    this.own = this.open(settings);
  }

  /** Under the settings that the history was made with. */
  get database(): Database {
    return this.own.database;
  }

  /** The choices that have shaped the tables. */
  get consulted(): ReadonlySet<string> {
    return this.own.consulted;
  }

  /** For a change that `database` has already had. */
  record(change: Change, consulted: readonly string[] = []): void {
    this.changes.push(change);
    this.own.applied++;
    for (const id of consulted) this.own.consulted.add(id);
  }

  apply(change: Change): void {
    this.changes.push(change);
    this.catchUp(this.own);
  }

  /** The tables as they would be under these settings. Shares those of a replica that consulted no differing choice. */
  under(settings: Settings): Database {
    return this.replica(settings).database.under(settings);
  }

  /** The choices that the set-up consults under these settings. */
  consultedUnder(settings: Settings): ReadonlySet<string> {
    return this.replica(settings).consulted;
  }

  /** Runs the change that will be recorded next, on tables that are kept for these very settings. */
  advance(settings: Settings, source: Source): Prediction {
    let replica = this.replicas.find((each) => each.database.settings === settings);
    if (!replica) {
      replica = this.open(settings);
      this.replicas.unshift(replica);
    }
    return this.ahead(replica, source);
  }

  /** The same, on tables that are then thrown away. */
  tryOut(settings: Settings, source: Source): Prediction {
    const replica = this.open(settings);
    try {
      return this.ahead(replica, source);
    } finally {
      replica.database.close();
    }
  }

  close(): void {
    for (const { database } of [this.own, ...this.replicas.splice(0)]) database.close();
  }

  private ahead(replica: Replica, source: Source): Prediction {
    this.catchUp(replica);
    const prediction = replica.database.execute(source);
    replica.applied++;
    for (const id of prediction.consulted) replica.consulted.add(id);
    return prediction;
  }

  private open(settings: Settings): Replica {
    return { database: this.reference.open(settings), consulted: new Set(), applied: 0 };
  }

  private replica(settings: Settings): Replica {
    const fits = ({ database, consulted }: Replica): boolean => {
      for (const id of consulted) if (database.settings[id] !== settings[id]) return false;
      return true;
    };
    for (const replica of [this.own, ...this.replicas]) {
      if (!fits(replica)) continue;
      this.catchUp(replica);
      if (fits(replica)) return replica;
    }
    if (this.replicas.length >= MOST_REPLICAS) this.replicas.splice(1, 1)[0]?.database.close();
    const replica = this.open(settings);
    this.replicas.push(replica);
    this.catchUp(replica);
    return replica;
  }

  private catchUp(replica: Replica): void {
    const { database, consulted } = replica;
    for (const change of this.changes.slice(replica.applied)) {
      replica.applied++;
      if ('adopt' in change) database.adopt(change.adopt.name, change.adopt.table);
      else if ('spoil' in change) database.spoil(change.spoil);
      else for (const id of database.execute(change.execute).consulted) consulted.add(id);
    }
  }
}
