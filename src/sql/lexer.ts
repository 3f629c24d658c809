/** Text to tokens. It never throws: what it cannot read becomes a `bad` or a `beyond` token. */
import { Dialect, optionOf } from './dialect.ts';
import { unescapePlain, unescapePrefixed } from './escapes.ts';
import { NUMERAL, readNumeral } from './numerals.ts';
import type { Settings } from './settings.ts';
import type { Span } from './tree.ts';

export type TokenType =
  | ('word' | 'name' | 'name-or-string' | 'symbol')
  | ('string' | 'national' | 'bytes' | 'number')
  | ('bad' | 'beyond' | 'end');

export interface Token extends Span {
  readonly type: TokenType;
  /** A word in upper case, or a symbol. Empty for the rest, so that no string passes for a keyword. */
  readonly key: string;
  /** The content. For `bad`, the complaint; for `beyond`, the feature that is not modelled. */
  readonly text: string;
}

const UNICODE_SPACE = /[\u00a0\u2000-\u200f\u202f\u205f\u2060\u3000\ufeff]/;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const FIXED_OPERATOR = /<=>|->>?|<<|>>|<=|>=|<>|!=|==|~\*|!~\*?|\*\*|@>|<@|\|\||&&|\/\/(?!\*)|./y;
const OPERATOR_CHARACTERS = '+-*/<>=~!@#%^&|?';
const DOLLAR_TAG = /\$(?:[A-Za-z_]\w*)?\$/y;
const LINE_END = /\n|$/g;
const COMMENT_MARK = /\/\*|\*\//g;
/** No operator is this long, and the bound keeps a long run of signs linear. */
const LONGEST_OPERATOR = 8;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);
const isAsciiLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

export class Lexer {
  constructor(
    private readonly source: string,
    private readonly dialect: Dialect,
    private at = 0,
  ) {}

  next(): Token {
    const comment = this.skipBlanks();
    if (comment) return comment;
    const { source, at } = this;
    if (at >= source.length) return this.token('end', at, '');
    const code = source.charCodeAt(at);
    if (isAsciiLetter(code) || code > 127) return this.word();
    if (isDigit(code) || (code === 46 && isDigit(source.charCodeAt(at + 1)))) return this.number();
    return this.punctuation(source.charAt(at));
  }

  private token(type: TokenType, to: number, text: string, key = ''): Token {
    const from = this.at;
    this.at = to;
    return { type, key, text, from, to };
  }

  private symbol(text: string): Token {
    return this.token('symbol', this.at + text.length, text, text);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source)?.[0];
  }

  private isUnicodeSpace(at: number): boolean {
    return UNICODE_SPACE.test(this.source.charAt(at)) && this.dialect.option('unicode-spaces') === 'spaces';
  }

  /** Returns a token only for a comment that cannot be skipped. */
  private skipBlanks(): Token | undefined {
    for (;;) {
      const code = this.source.charCodeAt(this.at);
      if (isSpace(code) || (code > 127 && this.isUnicodeSpace(this.at))) this.at++;
      else if (this.startsLineComment(code)) {
        LINE_END.lastIndex = this.at;
        const end = LINE_END.exec(this.source)?.index ?? this.source.length;
        // Engines disagree on whether a carriage return alone ends the line.
        if (/\r[^\r]/.test(this.source.slice(this.at, end)))
          return this.token('beyond', end, 'a carriage return inside a comment');
        this.at = end;
      } else if (code === 47 && this.source[this.at + 1] === '*') {
        const token = this.blockComment();
        if (token) return token;
      } else return undefined;
    }
  }

  private startsLineComment(code: number): boolean {
    if (code === 35) return this.dialect.accepts('hash-comments') && this.dialect.note('# comment');
    if (code !== 45 || this.source[this.at + 1] !== '-') return false;
    return !(this.source.charCodeAt(this.at + 2) > 32) || this.dialect.option('dash-comments') === 'always';
  }

  private blockComment(): Token | undefined {
    const { source, at } = this;
    let end = source.indexOf('*/', at + 2) + 2;
    if (end > 1 && source.slice(at + 2, end - 1).includes('/*') && this.dialect.option('block-comments') === 'nested') {
      COMMENT_MARK.lastIndex = at + 2;
      for (let depth = 1; depth > 0 && end > 1; ) {
        const mark = COMMENT_MARK.exec(source);
        depth += mark?.[0] === '/*' ? 1 : -1;
        end = mark ? mark.index + 2 : 0;
      }
    }
    if (end <= 1) {
      if (this.dialect.option('block-comments') !== 'flat') {
        return this.token('bad', source.length, 'This comment is never closed with */.');
      }
      end = source.length;
    }
    if (/^M?!/.test(source.slice(at + 2, at + 4)) && this.dialect.option('block-comments') === 'flat-with-code') {
      return this.token('beyond', end, 'code inside a /*! comment */');
    }
    this.at = end;
    return undefined;
  }

  private wordEnd(from: number): number {
    for (let end = from; ; end++) {
      const code = this.source.charCodeAt(end);
      const inWord = isAsciiLetter(code) || isDigit(code) || code === 36 || (code > 127 && !this.isUnicodeSpace(end));
      if (!inWord) return end;
    }
  }

  private word(): Token {
    const end = this.wordEnd(this.at);
    const text = this.source.slice(this.at, end);
    // Upper-casing would turn some other letters into ASCII ones, and such a name into a keyword.
    const key = /[ßıſ\ufb00-\ufb06]/.test(text)
      ? text.replace(/[a-z]+/g, (run) => run.toUpperCase())
      : text.toUpperCase();
    if (this.source[end] === "'" && key.length === 1) {
      if (key === 'E' && this.dialect.accepts('extended-strings')) return this.prefixedString(end);
      if (key === 'X') return this.quoted(end, 'bytes', false, (digits) => digits);
      if (key === 'N') return this.nationalString(end);
      if (key === 'B') return this.quoted(end, 'beyond', false, () => `the literal ${key}'...'`);
    }
    if (key === 'U' && this.source.startsWith("&'", end))
      return this.quoted(end + 1, 'beyond', false, () => "the literal U&'...'");
    return this.token('word', end, text, key);
  }

  private nationalString(quote: number): Token {
    const from = this.at;
    this.at = quote;
    const token = this.string("'");
    return token.type === 'bad' ? token : { ...token, type: 'national', from };
  }

  private prefixedString(quote: number): Token {
    this.dialect.note("E'text'");
    const token = this.quoted(quote, 'string', true, (body) => body);
    if (token.type === 'bad') return token;
    const text = unescapePrefixed(token.text);
    return text === undefined ? { ...token, type: 'beyond', text: 'a numeric escape in a string' } : { ...token, text };
  }

  private number(): Token {
    const text = this.match(NUMBER) ?? '';
    const end = this.at + text.length;
    const wordEnd = this.wordEnd(end);
    if (wordEnd === end) return this.token('number', end, text);
    const written = this.match(NUMERAL) ?? '';
    const longEnd = this.at + written.length;
    const numeral = this.wordEnd(longEnd) === longEnd && readNumeral(written, this.dialect);
    if (numeral) return this.token(numeral.type, longEnd, numeral.text);
    return this.token('beyond', wordEnd, `the number ${this.source.slice(this.at, Math.min(wordEnd, this.at + 30))}`);
  }

  private punctuation(character: string): Token {
    const { dialect, at } = this;
    switch (character) {
      case '(':
      case ')':
      case ',':
      case ';':
      case '.':
        return this.symbol(character);
      case "'":
        return this.string(character);
      case '"': {
        const reading = dialect.option('double-quotes');
        if (reading === 'string') dialect.note('a string in double quotes');
        return reading === 'string' ? this.string(character) : this.quotedName(character, reading);
      }
      case '`':
        if (dialect.accepts('backtick-names') && dialect.note('a name in backticks'))
          return this.quotedName(character, 'name');
        return this.token('bad', at + 1, 'This dialect puts names in "double quotes", not in `backticks`.');
      case '[':
        return this.squareBracket();
      case '$':
        return this.dollar();
      case ':':
        return this.symbol(this.source[at + 1] === ':' ? '::' : ':');
      default:
        return OPERATOR_CHARACTERS.includes(character) ? this.operator() : this.symbol(character);
    }
  }

  /** The offset after the closing quote, or -1. */
  private quoteEnd(open: number, backslashes: boolean): number {
    const { source } = this;
    const quote = source.charCodeAt(open);
    for (let at = open + 1; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code === 92 && backslashes) at++;
      else if (code === quote && source.charCodeAt(++at) !== quote) return at;
    }
    return -1;
  }

  private quoted(open: number, type: TokenType, backslashes: boolean, decode: (body: string) => string): Token {
    const end = this.quoteEnd(open, backslashes);
    if (end < 0) return this.token('bad', this.source.length, `The quote ${this.source[open]} is never closed.`);
    return this.token(type, end, decode(this.source.slice(open + 1, end - 1)));
  }

  private quotedName(quote: string, type: TokenType): Token {
    return this.quoted(this.at, type, false, (body) => body.replaceAll(quote + quote, quote));
  }

  private string(quote: string): Token {
    const token =
      optionOf(this.dialect.settings, 'backslash-in-string') === 'escape'
        ? this.quoted(this.at, 'string', true, (body) => unescapePlain(body, quote))
        : this.quotedName(quote, 'string');
    if (this.source.slice(token.from, token.to).includes('\\')) this.dialect.option('backslash-in-string');
    return token;
  }

  private squareBracket(): Token {
    if (!this.dialect.accepts('square-bracket-names')) return this.symbol('[');
    const close = this.source.indexOf(']', this.at);
    if (close < 0) return this.token('bad', this.source.length, 'The bracket [ is never closed.');
    this.dialect.note('a name in square brackets');
    return this.token('name', close + 1, this.source.slice(this.at + 1, close));
  }

  private dollar(): Token {
    const tag = this.match(DOLLAR_TAG);
    if (!tag) return this.token('beyond', this.wordEnd(this.at), 'a parameter');
    if (!this.dialect.accepts('extended-strings'))
      return this.token('bad', this.at + tag.length, `This dialect has no strings in ${tag}.`);
    const close = this.source.indexOf(tag, this.at + tag.length);
    if (close < 0) return this.token('bad', this.source.length, `The quote ${tag} is never closed.`);
    this.dialect.note('$$text$$');
    return this.token('string', close + tag.length, this.source.slice(this.at + tag.length, close));
  }

  private operator(): Token {
    const { source, at } = this;
    let end = at + 1;
    while (end < source.length && end - at < LONGEST_OPERATOR && OPERATOR_CHARACTERS.includes(source.charAt(end)))
      end++;
    if (end === at + 1) return this.symbol(source.charAt(at));
    const fixed = this.match(FIXED_OPERATOR) ?? '';
    const run = longestRun(source.slice(at, end));
    return this.symbol(run === fixed || this.dialect.option('operator-tokens') === 'fixed' ? fixed : run);
  }
}

/** A run stops at a comment, and sheds its last signs unless it has a character that standard operators lack. */
function longestRun(characters: string): string {
  const run = characters.replace(/(?<=.)(--|\/\*).*/, '');
  return /[~!@#%^&|?]/.test(run) ? run : run.replace(/(?<=.)[+-]+$/, '');
}

/** The last token is the `end`. */
export function tokenize(source: string, dialect: Dialect): Token[] {
  const lexer = new Lexer(source, dialect);
  const tokens: Token[] = [];
  for (;;) {
    const token = lexer.next();
    tokens.push(token);
    if (token.type === 'end') return tokens;
  }
}

/** For work on text that may be beyond the parser. */
export function tokensOf(source: string, settings: Settings): Token[] {
  return tokenize(source, new Dialect(settings)).slice(0, -1);
}
