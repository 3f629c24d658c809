/** INSERT ... VALUES with constants alone, of which dumps are made. Its rows are read without building their trees. */
import { Dialect } from './dialect.ts';
import { Lexer, type Token } from './lexer.ts';
import { parseStatement } from './parse/index.ts';
import { words } from './reserved.ts';
import type { Settings } from './settings.ts';
import type { Statement } from './tree.ts';

/** A number with a point: `digits` / 10 ^ `scale`. */
export interface Decimal {
  readonly digits: number;
  readonly scale: number;
  readonly text: string;
}

/** Any other constant, left for the parser. Those of one `shape` differ only in their numbers and strings. */
export interface Written {
  readonly written: string;
  readonly shape: string;
}

/** A JavaScript number is an integer. Every dialect reads all but the `Written` ones alike. */
export type Literal = null | number | string | Decimal | Written;

/** All up to VALUES. Neighbouring statements that begin alike share one. */
export interface InsertHead {
  readonly text: string;
  /** With a row that stands for the real ones. */
  readonly tree: Extract<Statement, { kind: 'insert' }>;
}

export interface LiteralRow {
  readonly cells: readonly Literal[];
  /** Where its brackets are in the statement. */
  readonly from: number;
  readonly to: number;
}

export interface LiteralInsert {
  readonly sql: string;
  readonly head: InsertHead;
  /** At least one, and all of one width. */
  readonly rows: readonly LiteralRow[];
}

const START = /^(?:INSERT|REPLACE)\b/i;
/** Dialects differ on backslashes, and types on last spaces, control characters and characters beyond 16 bits. */
const PLAIN_CHARACTERS = /[\t\n\r -&(-[\]-~\xa0-\ud7ff\ue000-\ufffd]*/.source;
const PLAIN_STRING = `'${PLAIN_CHARACTERS}(?:''${PLAIN_CHARACTERS}){0,999}(?<! )'`;
const PLAIN_NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?/.source;
const PLAIN_CELL = new RegExp(`(?:${PLAIN_NUMBER}|${PLAIN_STRING}|[Nn][Uu][Ll][Ll])(?=[ \t\n\r]*[,)])`, 'y');
/** Few enough for a JavaScript number to hold them all. */
const MOST_DIGITS = 15;
const READS_TABLES = words('SELECT TABLE VALUES WITH');
const MOST_TOKENS_IN_A_CELL = 100;

const lastHeads = new WeakMap<Settings, InsertHead>();

/** Of any INSERT ... VALUES. */
export function readInsertHead(sql: string, settings: Settings): InsertHead | undefined {
  const last = lastHeads.get(settings);
  // Slicing and comparing is several times quicker than `startsWith`.
  if (last && sql.slice(0, last.text.length) === last.text && /[\s(]/.test(sql.charAt(last.text.length))) return last;
  if (!START.test(sql)) return undefined;
  const lexer = new Lexer(sql, new Dialect(settings));
  let token = lexer.next();
  while (token.key !== 'VALUES' && token.key !== 'SELECT' && token.type !== 'end') token = lexer.next();
  const text = sql.slice(0, token.to);
  const parsed = token.key === 'VALUES' && parseStatement(`${text} (NULL)`, settings);
  if (!parsed || !('tree' in parsed) || parsed.tree.kind !== 'insert') return undefined;
  const head = { text, tree: parsed.tree };
  lastHeads.set(settings, head);
  return head;
}

function plainNumber(text: string): number | Decimal | undefined {
  const point = text.indexOf('.');
  const digits = Number(point < 0 ? text : text.slice(0, point) + text.slice(point + 1));
  const count = text.length - Number(point >= 0) - Number(digits < 0);
  if (count > MOST_DIGITS || Object.is(digits, -0)) return undefined;
  return point < 0 ? digits : { digits, scale: text.length - point - 1, text };
}

function plainLiteral(text: string): Literal | undefined {
  if (text[0] === 'N' || text[0] === 'n') return null;
  if (text[0] !== "'") return plainNumber(text);
  const body = text.slice(1, -1);
  return body.includes("'") ? body.replaceAll("''", "'") : body;
}

const isBlank = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);
const nesting = ({ key }: Token): number => Number(key === '(' || key === '[') - Number(key === ')' || key === ']');

/** It makes tokens only of what is not plain. */
class RowReader {
  private readonly dialect: Dialect;

  constructor(
    private readonly sql: string,
    private at: number,
    settings: Settings,
  ) {
    this.dialect = new Dialect(settings);
  }

  rows(): LiteralRow[] | undefined {
    const rows: LiteralRow[] = [];
    for (;;) {
      const row = this.row(rows[0]?.cells.length ?? 0);
      if (!row || row.cells.length !== (rows[0] ?? row).cells.length) return undefined;
      rows.push(row);
      const mark = this.mark();
      if (mark !== ',') return mark === 'end' ? rows : undefined;
    }
  }

  /** An array that starts at its `usual` length takes less memory than one that grows to it. */
  private row(usual: number): LiteralRow | undefined {
    if (this.mark() !== '(') return undefined;
    const from = this.at - 1;
    const cells = new Array<Literal>(usual);
    for (let count = 1; ; count++) {
      const cell = this.cell();
      if (cell === undefined) return undefined;
      cells[count - 1] = cell;
      const mark = this.mark();
      if (mark !== ',') return mark === ')' && count >= usual ? { cells, from, to: this.at } : undefined;
    }
  }

  private cell(): Literal | undefined {
    const start = this.at;
    PLAIN_CELL.lastIndex = this.skipBlanks();
    const plain = PLAIN_CELL.test(this.sql) ? plainLiteral(this.sql.slice(this.at, PLAIN_CELL.lastIndex)) : undefined;
    if (plain === undefined) return this.written(start);
    this.at = PLAIN_CELL.lastIndex;
    return plain;
  }

  private written(start: number): Written | undefined {
    const lexer = new Lexer(this.sql, this.dialect, start);
    const tokens: Token[] = [];
    let [token, depth] = [lexer.next(), 0];
    do {
      depth += nesting(token);
      tokens.push(token);
      token = lexer.next();
    } while ((depth > 0 || (token.key !== ',' && token.key !== ')')) && tokens.length < MOST_TOKENS_IN_A_CELL);
    if (depth !== 0 || tokens.some(({ type, key }) => type === 'end' || READS_TABLES.has(key))) return undefined;
    const shape = [...tokens.map(({ key, type }) => key || type), ...this.dialect.consulted].join(' ');
    this.dialect.consulted.clear();
    this.at = token.from;
    return { written: this.sql.slice(start, token.from), shape };
  }

  /** Takes the next token, and gives its key or `end`. Nothing if a choice had a say in the text up to there. */
  private mark(): string | undefined {
    const character = this.sql.charAt(this.skipBlanks());
    if (character === ',' || character === ')' || character === '(') {
      this.at++;
      return character;
    }
    const { type, key, to } = new Lexer(this.sql, this.dialect, this.at).next();
    this.at = to;
    if (this.dialect.consulted.size > 0) return undefined;
    return type === 'end' ? type : key;
  }

  private skipBlanks(): number {
    while (this.at < this.sql.length && isBlank(this.sql.charCodeAt(this.at))) this.at++;
    return this.at;
  }
}

/** Nothing for any other statement. */
export function readLiteralInsert(sql: string, settings: Settings): LiteralInsert | undefined {
  const head = readInsertHead(sql, settings);
  const rows = head && new RowReader(sql, head.text.length, settings).rows();
  return head && rows && { sql, head, rows };
}

/** The statement with only these of its rows. */
export function withRows({ sql, head }: LiteralInsert, rows: readonly LiteralRow[]): string {
  return `${head.text} ${rows.map(({ from, to }) => sql.slice(from, to)).join(', ')}`;
}
