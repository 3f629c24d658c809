import { LIMITS, type LimitName, limitMessage } from '../limits.ts';
import { Cursor, Refusal } from './cursor.ts';
import { Dialect } from './dialect.ts';
import { affectedTables, alteredSetting } from './effects.ts';
import type { SqlError } from './outcome.ts';
import { parseWholeStatement } from './parse-statement.ts';
import type { Settings } from './settings.ts';
import type { Span, Statement } from './tree.ts';
import { depthOf } from './walk.ts';

type Reading =
  | { readonly tree: Statement }
  /** No dialect could mean the text, these settings surely reject it, or it passes a limit. */
  | { readonly error: SqlError }
  | {
      readonly unsupported: string;
      readonly span?: Span;
      /** Those that the statement may create or change. Absent where that is not known. */
      readonly tables?: readonly string[];
      /** An option of the session that it sets, such as `foreign_keys`. No profile describes the engine after that. */
      readonly setting?: string;
    };

/** `consulted`: the choices whose option mattered to this text. */
export type Parsed = Reading & { readonly consulted: readonly string[] };

export function parseStatement(sql: string, settings: Settings): Parsed {
  const dialect = new Dialect(settings);
  const reading = sql.length > LIMITS.scriptLength ? pastLimit('scriptLength') : read(new Cursor(sql, dialect));
  return { ...reading, consulted: [...dialect.consulted] };
}

function pastLimit(name: LimitName): Reading {
  return { error: { kind: 'limit', message: limitMessage(name) } };
}

function read(cursor: Cursor): Reading {
  try {
    const tree = parseWholeStatement(cursor);
    // A tree is hardly deeper than its text has tokens, so short statements need no measuring.
    const tooDeep = cursor.tokens.length > LIMITS.treeDepth / 2 && depthOf(tree) > LIMITS.treeDepth;
    return tooDeep ? pastLimit('treeDepth') : { tree };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    if ('error' in thrown.outcome) return thrown.outcome;
    const tables = affectedTables(cursor.tokens);
    const setting = alteredSetting(cursor.tokens);
    return { ...thrown.outcome, ...(tables && { tables }), ...(setting && { setting }) };
  }
}
