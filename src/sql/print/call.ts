/** Calls as text, with their sort keys and windows. */
import { BARE_FUNCTIONS } from '../parse/primary.ts';
import type { Settings } from '../settings.ts';
import type { Call, FrameBound, SortKey, Window } from '../tree.ts';
import { printAtLeast, printExpression, printExpressions, RANK } from './expression.ts';
import { phrase, printName, quoteString } from './names.ts';

/** The word before each argument. */
const KEYWORDS: Readonly<Record<string, readonly string[]>> = {
  POSITION: ['', 'IN'],
  OVERLAY: ['', 'PLACING', 'FROM', 'FOR'],
};

export function printCall(call: Call, settings: Settings): string {
  if (call.name === 'NEXT VALUE FOR' && call.args[0]?.kind === 'string') return `${call.name} ${call.args[0].value}`;
  if (BARE_FUNCTIONS.has(call.name) && call.args.length === 0) return call.name;
  return phrase(
    `${call.name}(${printArguments(call, settings)})`,
    call.withinGroup && `WITHIN GROUP (ORDER BY ${printSortKeys(call.withinGroup, settings)})`,
    call.nulls?.inside === false && `${call.nulls.treatment} NULLS`,
    call.filter && `FILTER (WHERE ${printExpression(call.filter, settings)})`,
    call.over && `OVER ${printOver(call.over, settings)}`,
  );
}

function printArguments(call: Call, settings: Settings): string {
  if (call.form === 'star') return '*';
  if (call.names)
    return call.args.map((value, at) => `${call.names?.[at]} => ${printExpression(value, settings)}`).join(', ');
  if (call.form === 'keywords') return printWithKeywords(call, settings);
  return phrase(
    call.quantifier,
    printExpressions(call.args, settings),
    call.orderBy && `ORDER BY ${printSortKeys(call.orderBy, settings)}`,
    call.separator !== undefined && `SEPARATOR ${quoteString(call.separator, settings)}`,
    call.nulls?.inside && `${call.nulls.treatment} NULLS`,
  );
}

function printWithKeywords({ name, args }: Call, settings: Settings): string {
  const [first, second] = args;
  if (name.startsWith('TIMESTAMP') && first?.kind === 'string')
    return `${first.value}, ${printExpressions(args.slice(1), settings)}`;
  if (name === 'CONVERT' && first && second?.kind === 'string')
    return `${printExpression(first, settings)} USING ${second.value}`;
  const keywords = KEYWORDS[name] ?? ['', 'FROM', 'FOR'];
  return phrase(...args.flatMap((argument, at) => [keywords[at], printAtLeast(RANK.disputed, argument, settings)]));
}

function printOver(window: Window, settings: Settings): string {
  const onlyName = window.partitionBy.length === 0 && window.orderBy.length === 0 && !window.frame;
  return window.base && onlyName ? printName(window.base, settings) : printWindow(window, settings);
}

export function printSortKeys(keys: readonly SortKey[], settings: Settings, print = printExpression): string {
  const printKey = ({ expression, direction, nulls }: SortKey): string =>
    phrase(print(expression, settings), direction, nulls && `NULLS ${nulls}`);
  return keys.map(printKey).join(', ');
}

export function printWindow({ base, partitionBy, orderBy, frame }: Window, settings: Settings): string {
  const bound = (each: FrameBound): string =>
    phrase('offset' in each && printAtLeast(RANK.sum, each.offset, settings), each.kind);
  return `(${phrase(
    base && printName(base, settings),
    partitionBy.length > 0 && `PARTITION BY ${printExpressions(partitionBy, settings)}`,
    orderBy.length > 0 && `ORDER BY ${printSortKeys(orderBy, settings)}`,
    frame && `${frame.unit} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`,
    frame?.exclude && `EXCLUDE ${frame.exclude}`,
  )})`;
}
