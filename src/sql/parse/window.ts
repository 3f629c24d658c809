/** Sort keys, windows and their frames. */

import { POWER } from '../precedence.ts';
import { words } from '../reserved.ts';
import type { Frame, FrameBound, SortKey, Window } from '../tree.ts';
import type { Cursor } from './cursor.ts';
import { parseExpression, parseExpressions } from './expression.ts';
import { parseName } from './names.ts';

const WINDOW_PARTS = words('PARTITION ORDER ROWS RANGE GROUPS )');

export function parseSortKey(cursor: Cursor): SortKey {
  const { from } = cursor.token;
  const expression = parseExpression(cursor);
  const direction = cursor.at('USING') ? parseSortOperator(cursor) : cursor.takeOne('ASC', 'DESC');
  const nulls = cursor.take('NULLS') && (cursor.takeOne('FIRST', 'LAST') ?? cursor.expected('FIRST or LAST'));
  return { expression, ...(direction && { direction }), ...(nulls && { nulls }), span: cursor.since(from) };
}

function parseSortOperator(cursor: Cursor): SortKey['direction'] {
  if (!['<', '>'].includes(cursor.peek().key)) cursor.unsupported('this use of USING');
  if (!cursor.dialect.accepts('sort-operators')) cursor.fail('This dialect sorts by ASC or DESC, not with USING.');
  cursor.note('ORDER BY with USING');
  cursor.advance();
  return cursor.advance().key === '<' ? 'ASC' : 'DESC';
}

/** Takes `word BY`. */
export function takeBy(cursor: Cursor, word: string): boolean {
  if (!cursor.take(word)) return false;
  cursor.expect('BY');
  return true;
}

export function parseWindow(cursor: Cursor): Window {
  const { from } = cursor.token;
  const window = cursor.bracketed(() => {
    const base = !WINDOW_PARTS.has(cursor.token.key) && { base: parseName(cursor) };
    const partitionBy = takeBy(cursor, 'PARTITION') ? parseExpressions(cursor) : [];
    const orderBy = takeBy(cursor, 'ORDER') ? cursor.list(parseSortKey) : [];
    const unit = cursor.takeOne('ROWS', 'RANGE', 'GROUPS');
    return { ...base, partitionBy, orderBy, ...(unit && { frame: parseFrame(cursor, unit) }) };
  });
  return { ...window, span: cursor.since(from) };
}

function parseFrame(cursor: Cursor, unit: Frame['unit']): Frame {
  const between = cursor.take('BETWEEN');
  const start = parseBound(cursor);
  if (between) cursor.expect('AND');
  const end: FrameBound = between ? parseBound(cursor) : { kind: 'CURRENT ROW' };
  if (!cursor.take('EXCLUDE')) return { unit, start, end };
  const exclude = cursor.takeOne('CURRENT ROW', 'GROUP', 'TIES', 'NO OTHERS');
  return { unit, start, end, exclude: exclude ?? cursor.fail('EXCLUDE takes CURRENT ROW, GROUP, TIES or NO OTHERS.') };
}

function parseBound(cursor: Cursor): FrameBound {
  const kind = cursor.takeOne('UNBOUNDED PRECEDING', 'CURRENT ROW', 'UNBOUNDED FOLLOWING');
  if (kind) return { kind };
  const offset = parseExpression(cursor, POWER.not);
  return { kind: cursor.takeOne('PRECEDING', 'FOLLOWING') ?? cursor.expected('PRECEDING or FOLLOWING'), offset };
}
