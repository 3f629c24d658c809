/** What `semantics/speedups/loading.pl` makes of a run of INSERTs. */
import type { Literal } from '../../sql/literal-insert.ts';
import type { Row, Value } from '../../sql/outcome.ts';
import type { LiteralColumn, LiteralGroup } from '../literal-columns.ts';
import type { Loading, RowFault } from '../reference.ts';
import { argsOf, asCompound, asInteger, asList, asText, isCompound, type Term, term } from '../terms.ts';
import { decodeChange, decodeDoubts } from './answer.ts';
import { decodeError, decodeValue } from './values.ts';

/** Only for a literal that the semantics has stored as it came. */
function asGiven(cell: Literal): Value {
  if (typeof cell === 'number') return { kind: 'integer', text: String(cell) };
  if (typeof cell === 'string') return { kind: 'text', text: cell };
  return cell && 'digits' in cell ? { kind: 'decimal', text: cell.text } : null;
}

const givenValues = new WeakMap<LiteralGroup, readonly Value[]>();

function decodeGroup(found: Term, group: LiteralGroup | undefined): readonly Value[] {
  if (found !== 'given' || !group) return asList(found).map(decodeValue);
  const values = givenValues.get(group) ?? group.literals.map(asGiven);
  givenValues.set(group, values);
  return values;
}

/** A row has the value at its place, or without `places` at its own number. */
interface Cells {
  readonly values: readonly Value[];
  readonly places?: Int32Array;
}

function decodeCells(found: Term | undefined, given: LiteralColumn | undefined, count: number): Cells {
  const { name, args } = asCompound(found);
  if (name === 'by_row') return { values: asList(args[0]).map(decodeValue) };
  const groups = asList(args[0]).map((group, at) => decodeGroup(group, given?.groups[at]));
  return { values: ([] as Value[]).concat(...groups), places: given?.places ?? new Int32Array(count) };
}

function rowsOf(columns: readonly Cells[], count: number): Row[] {
  const rows = new Array<Row>(count);
  for (let at = 0; at < count; at++)
    rows[at] = columns.map(({ values, places }) => values[places ? (places[at] as number) : at] as Value);
  return rows;
}

function isGiven(cells: Term | undefined): boolean {
  return isCompound(cells, 'by_literal') && asList(cells.args[0]).every((group) => group === 'given');
}

function decodeFault(found: Term): RowFault {
  const [number, fault] = argsOf(found);
  const [place, error] = argsOf(fault);
  const at = { row: asInteger(number) - 1, place: JSON.stringify(place) };
  if (isCompound(error, 'sql_error')) {
    const { kind, message } = decodeError(error);
    return { ...at, refusal: { error: { kind, message } } };
  }
  return isCompound(error, 'unsupported') ? { ...at, refusal: { unsupported: asText(error.args[0]) } } : at;
}

export function decodeLoad([result, , , , , doubts, work]: readonly Term[], given: readonly LiteralColumn[]): Loading {
  if (!isCompound(result, 'loaded')) return result === 'refused' ? result : 'declined';
  const [header, firstRowId, refersToItself, described, faults] = result.args;
  const columns = asList(described)
    .map(argsOf)
    .map(([source, certainty, cells]) => ({ source: asInteger(source) - 1, free: certainty === 'free', cells }));
  const count = given[0]?.places.length ?? 0;
  const added = rowsOf(
    columns.map(({ source, cells }) => decodeCells(cells, given[source], count)),
    count,
  );
  return {
    change: { ...decodeChange(term('change', header as Term, 'false', [], [], [])), added },
    columns: columns.map(({ source, free, cells }) => ({
      ...(source >= 0 && { source }),
      free,
      converted: !isGiven(cells),
    })),
    firstRowId: asInteger(firstRowId),
    refersToItself: refersToItself === 'true',
    faults: asList(faults)
      .map(decodeFault)
      .sort((a, b) => a.row - b.row),
    doubts: decodeDoubts(doubts),
    work: asInteger(work),
  };
}
