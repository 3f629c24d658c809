/** The rows of a run of INSERTs by column, with a literal that repeats given once. */
import type { Literal, LiteralInsert } from '../sql/literal-insert.ts';

/** Decimals are told apart by their number of places, and integers have none. */
export type LiteralKind = number | 'strings' | 'nulls' | 'written';

export interface LiteralGroup {
  readonly kind: LiteralKind;
  readonly literals: readonly Literal[];
}

export interface LiteralColumn {
  readonly groups: readonly LiteralGroup[];
  /** For each row: the place of its literal, counted through the groups. */
  readonly places: Int32Array;
}

function kindOf(cell: Literal): LiteralKind {
  if (typeof cell === 'number') return 0;
  if (typeof cell === 'string') return 'strings';
  return cell === null ? 'nulls' : 'digits' in cell ? cell.scale : 'written';
}

/** Tells literals of one kind apart. */
function keyOf(cell: Literal): number | string | null {
  if (typeof cell !== 'object' || cell === null) return cell;
  return 'digits' in cell ? cell.digits : cell.written;
}

/** Numbers that vary more than this seldom repeat, and converting one again costs less than looking for it. */
const MOST_NUMBERS = 1000;

class Group implements LiteralGroup {
  readonly literals: Literal[] = [];
  /** How many literals the groups before it have. */
  offset = 0;
  private readonly places = new Map<ReturnType<typeof keyOf>, number>();

  constructor(readonly kind: LiteralKind) {}

  placeOf(cell: Literal): number {
    const key = keyOf(cell);
    const known = this.places.get(key);
    if (known !== undefined) return known;
    if (typeof key !== 'number' || this.places.size < MOST_NUMBERS) this.places.set(key, this.literals.length);
    return this.literals.push(cell) - 1;
  }
}

function columnAt(inserts: readonly LiteralInsert[], position: number): LiteralColumn {
  const groups = new Map<LiteralKind, Group>();
  const places = new Int32Array(rowCount(inserts));
  const owners = new Array<Group>(places.length);
  let group: Group | undefined;
  let row = 0;
  for (const { rows } of inserts) {
    for (const { cells } of rows) {
      const cell = cells[position] as Literal;
      const kind = kindOf(cell);
      if (group?.kind !== kind) {
        group = groups.get(kind) ?? new Group(kind);
        groups.set(kind, group);
      }
      owners[row] = group;
      places[row++] = group.placeOf(cell);
    }
  }
  let offset = 0;
  for (const each of groups.values()) {
    each.offset = offset;
    offset += each.literals.length;
  }
  return {
    groups: Array.from(groups.values(), ({ kind, literals }) => ({ kind, literals })),
    places: groups.size > 1 ? places.map((place, at) => place + (owners[at] as Group).offset) : places,
  };
}

export function rowCount(inserts: readonly LiteralInsert[]): number {
  return inserts.reduce((sum, { rows }) => sum + rows.length, 0);
}

const gathered = new WeakMap<readonly LiteralInsert[], readonly LiteralColumn[]>();

/** The profile and the baseline get the same ones. */
export function literalColumns(inserts: readonly LiteralInsert[]): readonly LiteralColumn[] {
  const columns = gathered.get(inserts) ?? (inserts[0]?.rows[0]?.cells ?? []).map((_, at) => columnAt(inserts, at));
  gathered.set(inserts, columns);
  return columns;
}
