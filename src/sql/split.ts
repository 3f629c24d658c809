import { Dialect } from './dialect.ts';
import { Lexer, type Token } from './lexer.ts';
import type { Settings } from './settings.ts';
import type { Span } from './tree.ts';

export interface ScriptPiece extends Span {
  readonly sql: string;
}

const ROUTINES = new Set(['TRIGGER', 'FUNCTION', 'PROCEDURE']);
const OTHER_OBJECTS = new Set(['TABLE', 'VIEW', 'INDEX', '(']);
const UNCOUNTED_BLOCKS = new Set(['IF', 'LOOP', 'WHILE', 'REPEAT']);
/** Numbers, NULLs and strings without a backslash, in brackets. No dialect finds the end of a statement in there. */
const CONSTANTS = /(?:,[ \t\r\n]*)?\((?:[\d ,.]|'[^'\\]*'|NULL|-\d){0,5000}\)/y;

/** Where the rows of constants end that start here. Dumps are mostly such rows, and this needs no tokens. */
function afterConstants(text: string, from: number): number {
  let end = from;
  CONSTANTS.lastIndex = from;
  while (CONSTANTS.test(text)) end = CONSTANTS.lastIndex;
  return end;
}

/** Follows BEGIN ... END in the body of a trigger or routine, whose semicolons do not end the statement. */
class Blocks {
  depth = 0;
  private state: 'start' | 'create' | 'routine' | 'plain' = 'start';
  private previous = '';

  get isPlain(): boolean {
    return this.state === 'plain';
  }

  read({ key }: Token): void {
    if (this.state === 'start') this.state = key === 'CREATE' ? 'create' : 'plain';
    else if (this.state === 'create' && ROUTINES.has(key)) this.state = 'routine';
    else if (this.state === 'create' && OTHER_OBJECTS.has(key)) this.state = 'plain';
    else if (this.state === 'routine') {
      if (this.previous === 'END' ? UNCOUNTED_BLOCKS.has(key) : key === 'BEGIN' || key === 'CASE') this.depth++;
      else if (key === 'END' && this.previous !== '.') this.depth--;
      this.previous = key;
    }
  }
}

/** The statements of a script, each from its first token to its last, without the semicolon. */
export function splitScript(text: string, settings: Settings): ScriptPiece[] {
  const dialect = new Dialect(settings);
  let lexer = new Lexer(text, dialect);
  const pieces: ScriptPiece[] = [];
  let blocks = new Blocks();
  let from = -1;
  let to = 0;
  for (;;) {
    const token = lexer.next();
    if (token.type === 'end' || (token.key === ';' && blocks.depth <= 0)) {
      if (from >= 0) pieces.push({ sql: text.slice(from, to), from, to });
      if (token.type === 'end') return pieces;
      from = -1;
      blocks = new Blocks();
    } else {
      if (from < 0) from = token.from;
      to = token.to;
      blocks.read(token);
      if (token.key === '(' && blocks.isPlain) to = Math.max(to, afterConstants(text, token.from));
      if (to > token.to) lexer = new Lexer(text, dialect, to);
    }
  }
}
