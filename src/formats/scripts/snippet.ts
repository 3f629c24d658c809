/**
 * Edits SQL that the parser may not know. Patterns are regular expressions over its shape: its tokens with a space
 * between them, words in upper case, `"` for a quoted name, `'` for a string, `0` for a number and `?` for the rest.
 * So no pattern can
 * match inside a string or a comment.
 */
import { type Token, tokensOf } from '../../sql/index.ts';
import type { Settings } from '../../sql/settings.ts';

export type Edit = readonly [pattern: string, replacement: string | ((found: Snippet) => string)];

const MARKS: Partial<Record<Token['type'], string>> = { name: '"', 'name-or-string': '"', string: "'", number: '0' };

export class Snippet {
  readonly tokens: readonly Token[];
  private readonly shape: string;

  constructor(
    readonly sql: string,
    readonly settings: Settings,
  ) {
    this.tokens = tokensOf(sql, settings);
    this.shape = ` ${this.tokens.map(({ key, type }) => key || (MARKS[type] ?? '?')).join(' ')} `;
  }

  begins(pattern: string): boolean {
    return this.after(pattern) !== undefined;
  }

  /** The position of the token that follows the pattern, if the text begins with that. */
  after(pattern: string): number | undefined {
    const found = new RegExp(`^ (?:${pattern})(?= )`).exec(this.shape)?.[0];
    return found === undefined ? undefined : found.split(' ').length - 1;
  }

  /** The name that follows the pattern, in lower case. */
  nameAfter(pattern: string): string | undefined {
    return this.tokens[this.after(pattern) ?? -1]?.text.toLowerCase();
  }

  /** From one token up to another, or to the end. */
  slice(start: number, end = this.tokens.length): Snippet {
    const sql = start < end ? this.sql.slice(this.tokens[start]?.from, this.tokens[end - 1]?.to) : '';
    return new Snippet(sql, this.settings);
  }

  /** The parts between the commas that are in no brackets. */
  items(): Snippet[] {
    const items: Snippet[] = [];
    let [start, depth] = [0, 0];
    for (const [at, { key }] of this.tokens.entries()) {
      depth += Number(key === '(') - Number(key === ')');
      if (key !== ',' || depth > 0) continue;
      items.push(this.slice(start, at));
      start = at + 1;
    }
    return [...items, this.slice(start)];
  }

  /** The position of the bracket that closes the one at a position. */
  closerOf(open: number): number | undefined {
    for (let [at, depth] = [open, 0]; at < this.tokens.length; at++) {
      depth += Number(this.tokens[at]?.key === '(') - Number(this.tokens[at]?.key === ')');
      if (depth === 0) return at;
    }
    return undefined;
  }

  edited(...edits: readonly Edit[]): Snippet {
    return edits.reduce<Snippet>((snippet, edit) => snippet.withEdit(edit), this);
  }

  private withEdit([pattern, replacement]: Edit): Snippet {
    const count = (from: number, to: number): number => this.shape.slice(from, to).split(' ').length - 1;
    let [sql, done, position, seen] = ['', 0, 0, 1];
    for (const { 0: found, index } of this.shape.matchAll(new RegExp(`(?<= )(?:${pattern})(?= )`, 'g'))) {
      const start = position + count(seen, index);
      [position, seen] = [start + found.split(' ').length, index + found.length + 1];
      sql += this.sql.slice(done, this.tokens[start]?.from);
      sql += typeof replacement === 'string' ? replacement : replacement(this.slice(start, position));
      done = this.tokens[position - 1]?.to ?? done;
    }
    return done === 0 ? this : new Snippet(sql + this.sql.slice(done), this.settings);
  }
}
