/** Respells constraints, and leaves out what would cost the target its table. */
import type { Constraint, Statement } from '../../sql/tree.ts';
import { keyOf } from './translate-names.ts';
import type { Direction } from './translate-queries.ts';

export class ConstraintTranslator {
  /** Dialects differ on whether a constraint's name may be another table's too, or an index's. */
  private readonly takenNames: Set<string>;

  constructor(
    private readonly direction: Direction,
    script: readonly Statement[],
  ) {
    this.takenNames = new Set(
      script.flatMap((each) => ('name' in each && each.kind !== 'use' ? keyOf(each.name) : [])),
    );
  }

  /** `exists` tells whether a table was made by an earlier statement. */
  translate(written: Constraint, exists: (table: string) => boolean, notes: string[]): Constraint[] {
    const constraint = this.withFreeName(written);
    const { from, to } = this.direction;
    if (constraint.kind !== 'references' || to === 'sqlite') return [constraint];
    const key = `foreign key to ${constraint.table.text}`;
    if (from === 'sqlite' || (to === 'duckdb' && !exists(keyOf(constraint.table)))) {
      const reason = from === 'sqlite' ? 'SQLite takes keys that others refuse' : 'that table is still to be made';
      notes.push(`The ${key} was left out, as ${reason}.`);
      return [];
    }
    const { deferred, ...immediate } = constraint;
    if (to === 'postgres') return [constraint];
    if (deferred) notes.push(`The ${key} is checked at once, and not at the end of the transaction.`);
    const { onDelete, onUpdate, ...plain } = immediate;
    if (to !== 'duckdb' || !(onDelete ?? onUpdate)) return [immediate];
    notes.push(`The ON DELETE and ON UPDATE actions of the ${key} were left out.`);
    return [plain];
  }

  private withFreeName(constraint: Constraint): Constraint {
    const { name, ...unnamed } = constraint;
    if (!name || this.takenNames.has(keyOf(name))) return unnamed;
    this.takenNames.add(keyOf(name));
    // MariaDB takes no name for a constraint on a column.
    return this.direction.to === 'mysql' ? { ...constraint, inline: false } : constraint;
  }
}
