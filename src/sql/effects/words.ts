/** A statement's tokens, searched without a grammar. */
import { type Token, tokensOf } from '../lexer.ts';
import { isNameLike } from '../parse/names.ts';
import { words } from '../reserved.ts';
import type { Settings } from '../settings.ts';
import type { Name } from '../tree.ts';
import type { Body } from './effect.ts';

const WRITING = words('INSERT UPDATE DELETE MERGE REPLACE TRUNCATE COPY');
/** After these, a writing word names a lock, an event or an option. */
const BEFORE_NO_STATEMENT = words('FOR ON OR DO THEN KEY AS . *');
const DEFINING = words('CREATE ALTER DROP EXECUTE PREPARE');
const COUNTING = words('NEXTVAL SETVAL');
const CODE_COMMENT = /^\/\*M?!\d*(.*)\*\/$/s;

export function asName(token: Token): Name {
  return token.type === 'word' || token.type === 'number' ? { text: token.text } : { text: token.text, quoted: 'yes' };
}

export class Words {
  private constructor(
    readonly tokens: readonly Token[],
    private readonly settings: Settings,
  ) {}

  /** Code inside a comment counts as code. */
  static of(sql: string, settings: Settings): Words {
    const opened = (token: Token): Token | Token[] => {
      const code = token.type === 'beyond' && CODE_COMMENT.exec(sql.slice(token.from, token.to))?.[1];
      return code ? tokensOf(code, settings) : token;
    };
    const tokens = tokensOf(sql, settings);
    return new Words(sql.includes('/*') ? tokens.flatMap(opened) : tokens, settings);
  }

  key(at: number): string {
    return this.tokens[at]?.key ?? '';
  }

  /** -1 where none of the keys is there. */
  find(...keys: string[]): number {
    return this.tokens.findIndex((token) => keys.includes(token.key));
  }

  has(...keys: string[]): boolean {
    return this.find(...keys) >= 0;
  }

  positions(holds: (key: string, at: number) => boolean): number[] {
    const found: number[] = [];
    for (const [at, { key }] of this.tokens.entries()) if (holds(key, at)) found.push(at);
    return found;
  }

  from(at: number, to?: number): Words {
    return new Words(this.tokens.slice(at, to), this.settings);
  }

  /** The first position from `at` on whose word is not among these. */
  past(at: number, skipped: ReadonlySet<string>): number {
    let next = at;
    while (skipped.has(this.key(next))) next++;
    return next;
  }

  /** The names of a list such as `a, s.b`, and where it ends. */
  namesAt(start: number): { names: Name[]; end: number } {
    const names: Name[] = [];
    let schema: Name | undefined;
    for (let at = start; ; at += 2) {
      const token = this.tokens[at];
      if (!token || !(isNameLike(token) || token.type === 'string')) return { names, end: at };
      const next = this.key(at + 1);
      if (next !== '.') names.push({ ...asName(token), ...(schema && { schema }) });
      schema = next === '.' ? asName(token) : undefined;
      if (next !== '.' && next !== ',') return { names, end: at + 1 };
    }
  }

  nameAt(at: number): Name | undefined {
    return this.namesAt(at).names[0];
  }

  /** Where a statement that changes rows begins. Some of its words are functions too. */
  writers(): number[] {
    return this.positions((key, at) => {
      if (!WRITING.has(key) || ['(', ',', ')', '.', '=', ''].includes(this.key(at + 1) || this.typeAt(at + 1)))
        return false;
      if (key === 'REPLACE' || key === 'INSERT' || key === 'MERGE') {
        return at === 0 || this.from(at + 1, at + 4).has('INTO');
      }
      if (key === 'DELETE' && at > 0)
        return (this.key(at + 1) === 'FROM' || this.key(at + 2) === 'FROM') && this.key(at - 1) !== 'AS';
      return key === 'UPDATE' ? !BEFORE_NO_STATEMENT.has(this.key(at - 1)) : at === 0 || key === 'DELETE';
    });
  }

  /** With the sequences that are named in strings. */
  mentions(): string[] {
    const found = new Set<string>();
    for (const [at, token] of this.tokens.entries()) {
      const named = token.type === 'string' && COUNTING.has(this.key(at - 2));
      for (const each of named ? tokensOf(token.text, this.settings) : [token]) {
        if (isNameLike(each)) found.add(each.text.toLowerCase());
      }
    }
    return [...found];
  }

  counts(): boolean {
    return this.tokens.some(({ key }, at) => COUNTING.has(key) || (key === 'NEXT' && this.key(at + 1) === 'VALUE'));
  }

  /** As the body of a routine, which may stand in a string. */
  asBody(): Body {
    const inner = this.tokens.flatMap((token) =>
      token.type === 'string' && /\s/.test(token.text) ? tokensOf(token.text, this.settings) : token,
    );
    const body = new Words(inner, this.settings);
    const defines = inner.some(
      ({ key }, at) => DEFINING.has(key) && !['FUNCTION', 'PROCEDURE'].includes(body.key(at + 1)),
    );
    const writes = body.counts() || inner.some(({ key }, at) => WRITING.has(key) && body.key(at + 1) !== '(');
    return { does: defines ? 'anything' : writes ? 'writes' : 'reads', mentions: body.mentions() };
  }

  private typeAt(at: number): string {
    return this.tokens[at]?.type ?? '';
  }
}
