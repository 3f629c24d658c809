/** The rows of a run of INSERTs, as `semantics/speedups/literal_columns.pl` takes them. */
import { parseStatement } from '../../sql/index.ts';
import type { Decimal, Written } from '../../sql/literal-insert.ts';
import type { Settings } from '../../sql/settings.ts';
import type { LiteralColumn, LiteralGroup } from '../literal-columns.ts';
import { OpenRows, type Term, Text, term } from '../terms.ts';
import { encodeExpression } from './expression.ts';

/** The items with the least and the greatest size. */
function extremes<Item>(items: readonly Item[], sizeOf: (item: Item) => number): Item[] {
  let [least, most] = [items[0] as Item, items[0] as Item];
  for (const item of items) {
    if (sizeOf(item) < sizeOf(least)) least = item;
    else if (sizeOf(item) > sizeOf(most)) most = item;
  }
  return [least, most];
}

function encodeWritten(text: string, settings: Settings): Term {
  const parsed = parseStatement(`INSERT INTO t VALUES (${text})`, settings);
  if ('error' in parsed) return term('refused', term('sql_error', 'syntax', new Text(parsed.error.message), 'none'));
  const body = 'tree' in parsed && parsed.tree.kind === 'insert' ? parsed.tree.source?.body : undefined;
  const [cell, ...others] = body?.kind === 'values' ? body.rows.flat() : [];
  if (cell && others.length === 0) return encodeExpression(cell);
  const reason = 'unsupported' in parsed ? parsed.unsupported : 'This is not one value.';
  return term('refused', term('unsupported', new Text(reason), 'none'));
}

function encodeGroup({ kind, literals }: LiteralGroup, settings: Settings): Term {
  switch (kind) {
    case 'nulls':
      return term('-', kind, ['null']);
    case 'written': {
      const trees = (literals as readonly Written[]).map(({ written }) => encodeWritten(written, settings));
      return term('-', kind, trees);
    }
    case 'strings': {
      const texts = (literals as readonly string[]).map((text) => new Text(text));
      return term('-', term(kind, ...extremes(texts, ({ text }) => text.length)), texts);
    }
    case 0: {
      const integers = literals as readonly number[];
      return term('-', term('integers', ...extremes(integers, Number)), integers);
    }
    default: {
      const digits = (literals as readonly Decimal[]).map((decimal) => decimal.digits);
      const cells = digits.map((each) => term('dec', each, kind));
      return term('-', term('decimals', kind, ...extremes(digits, Number)), cells);
    }
  }
}

export function encodeLiterals(columns: readonly LiteralColumn[], settings: Settings): Term {
  const open = columns.map(({ groups, places }) => ({ sizes: groups.map(({ literals }) => literals.length), places }));
  const cells = columns.map(({ groups }) => groups.map((group) => encodeGroup(group, settings)));
  return term('literals', new OpenRows(open), cells);
}
