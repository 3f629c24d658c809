import type { Name } from '../tree.ts';

/** One thing that a statement may do. */
export type Effect =
  /** Changes the rows of this table, or of those under this view. */
  | { readonly does: 'rows'; readonly name: Name }
  /** Makes, alters or drops it. `plain`: it has no constraints or defaults. `collated`: its text may compare unusually. */
  | {
      readonly does: 'table';
      readonly name: Name;
      readonly created?: 'lasting' | 'temporary';
      readonly plain?: boolean;
      readonly collated?: boolean;
    }
  | { readonly does: 'view' | 'sequence'; readonly name: Name; readonly created?: 'lasting' | 'temporary' }
  /** Removes a table, view, sequence or trigger. */
  | { readonly does: 'drop'; readonly name: Name }
  /** Gives the table a constraint. */
  | { readonly does: 'constraint'; readonly name: Name }
  /**
   * From now on a change to the table sets off something that `reaches` these names, as a trigger, a foreign key or
   * inheritance does. Unless it comes `after` the change, it may alter that too.
   */
  | {
      readonly does: 'hook';
      readonly name: Name;
      readonly label?: Name;
      readonly after: boolean;
      readonly reaches: readonly string[];
    }
  /** Defines a function, procedure, macro or prepared statement, which does this when it runs. */
  | { readonly does: 'routine'; readonly name: Name; readonly body: Body }
  | { readonly does: 'run'; readonly body: Body }
  /** Without `values`, they are computed. */
  | { readonly does: 'setting'; readonly setting: string; readonly values?: readonly Name[] }
  /** Makes or removes objects that it does not name, defines operators or casts, or gives rows new hidden ids. */
  | { readonly does: 'objects' | 'conversions' | 'renumbering' }
  /** Starts, ends or partly undoes a transaction. After an `ending`, none is open. */
  | { readonly does: 'transaction' | 'ending' }
  | { readonly does: 'anything' };

export interface Body {
  /** `anything`: it defines objects, or runs text that it builds. */
  readonly does: 'reads' | 'writes' | 'anything';
  readonly mentions: readonly string[];
}

export interface Effects {
  /** Its first word, in upper case. */
  readonly verb: string;
  /** It is there for its result. */
  readonly isQuery: boolean;
  /** It makes, alters or drops an object. */
  readonly defines: boolean;
  /** Every word and name in it, in lower case: all that it may read or call. */
  readonly mentions: readonly string[];
  readonly effects: readonly Effect[];
}
