/** The rows that a change added, altered and removed, as one list for each table. */
import { DEFAULT_TOLERANCE, type Tolerance } from '../judge/index.ts';
import { unmatched } from '../judge/rows.ts';
import { cameAndWent, type Row, type TableChange, type Value } from '../sql/outcome.ts';
import { counted, figure } from './words.ts';

const DEEDS = ['added', 'altered', 'removed'] as const;

export interface ChangedRow {
  /** `now`: the table's columns changed, and this is one of its rows. */
  readonly deed: (typeof DEEDS)[number] | 'now';
  readonly values: Row;
  /** Of an altered row. */
  readonly before?: Row;
}

export function changedRows({ added, altered, removed, reshaped }: TableChange): ChangedRow[] {
  return [
    ...added.map((values): ChangedRow => ({ deed: reshaped ? 'now' : 'added', values })),
    ...altered.map(({ before, after }): ChangedRow => ({ deed: 'altered', values: after, before })),
    ...removed.map((values): ChangedRow => ({ deed: 'removed', values })),
  ];
}

/** What the cell held, if the change altered it. */
export function formerValue({ values, before }: Omit<ChangedRow, 'deed'>, column: number): Value | undefined {
  const [former, value] = [before?.[column], values[column]];
  return former?.text === value?.text && former?.kind === value?.kind ? undefined : former;
}

/** `2 rows added, 1 removed`. */
export function changeSummary(change: TableChange): string {
  if (change.reshaped) return `${counted(change.added.length, 'row')}, with its columns as they are now`;
  return DEEDS.filter((deed) => change[deed].length > 0)
    .map((deed, at) => `${at === 0 ? counted(change[deed].length, 'row') : figure(change[deed].length)} ${deed}`)
    .join(', ');
}

/** Positions in `changedRows(change)` of the rows that `others` do not leave so. */
export function rowsApart(
  change: TableChange,
  others: readonly TableChange[],
  tolerance: Tolerance = DEFAULT_TOLERANCE,
): number[] {
  const [came, went] = cameAndWent(change);
  const [otherCame, otherWent] = cameAndWent(others.find(({ table }) => table === change.table));
  const apart = new Set([
    ...unmatched(came, otherCame, tolerance).extra,
    ...unmatched(went, otherWent, tolerance).extra.map((at) => change.added.length + at),
  ]);
  return [...apart].sort((a, b) => a - b);
}

export function firstRowApart(
  changes: readonly TableChange[],
  others: readonly TableChange[],
  tolerance?: Tolerance,
): ChangedRow | undefined {
  for (const change of changes) {
    const [first] = rowsApart(change, others, tolerance);
    if (first !== undefined) return changedRows(change)[first];
  }
  return undefined;
}

export function sameChanges(a: readonly TableChange[], b: readonly TableChange[], tolerance?: Tolerance): boolean {
  return !firstRowApart(a, b, tolerance) && !firstRowApart(b, a, tolerance);
}
