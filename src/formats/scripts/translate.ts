/** A script in another dialect's spelling. Meaning is not translated: `7 / 2` stays `7 / 2`, whatever it gives there. */
import type { Profile } from '../../reference/catalog.ts';
import {
  isPortableName,
  mapNames,
  mapTree,
  type Node,
  parseStatement,
  printName,
  printStatement,
  quoteName,
  quoteString,
  splitScript,
  walk,
} from '../../sql/index.ts';
import type { Settings } from '../../sql/settings.ts';
import type { Name, Span, Statement } from '../../sql/tree.ts';
import { type Edit, Snippet } from './snippet.ts';
import { type Direction, respell } from './translate-queries.ts';
import { TableTranslator } from './translate-tables.ts';
import { familyOf } from './translate-types.ts';

export interface Translated extends Span {
  readonly source: string;
  /** What to send in its place. None, if it was left out. */
  readonly statements: readonly string[];
  readonly notes: readonly string[];
}

type Dialect = Pick<Profile, 'id' | 'settings'>;

/** Clauses of CREATE TABLE and DROP that have no counterpart elsewhere. */
const LOCAL_CLAUSES: readonly Edit[] = [
  ['(?<=\\) )(?:ENGINE|DEFAULT CHARSET|WITHOUT ROWID|STRICT)(?: [^()]+)?(?= $)', ''],
  ['(?:CHARACTER SET|CHARSET|COLLATE) \\S+|ZEROFILL|USING BTREE|ON UPDATE CURRENT_TIMESTAMP(?: \\( \\))?', ''],
  ['CASCADE(?= $)', ''],
  [', (?:FULLTEXT |SPATIAL )?(?:KEY|INDEX) \\S+ \\( (?:[^()]|\\( 0 \\))+ \\)', ''],
];

const SESSION = 'PRAGMA|SET|USE|LOCK|UNLOCK|(?:CREATE|DROP) DATABASE';

/** `earlier` is a script that has run before this one, such as the set-up of a query. */
export function translateScript(script: string, from: Dialect, to: Dialect, earlier = ''): Translated[] {
  const pieces = splitScript(script, from.settings);
  const before = splitScript(earlier, from.settings);
  const direction = { from: familyOf(from.id), to: familyOf(to.id) };
  if (direction.from === direction.to && (from.id === to.id || direction.to === 'mysql')) {
    return pieces.map(({ sql, ...span }) => ({ ...span, source: sql, statements: [sql], notes: [] }));
  }
  const readings = [...before, ...pieces].map((piece) => ({ ...piece, ...read(piece.sql, from.settings) }));
  const translator = new Translator(
    direction,
    to.settings,
    readings.flatMap(({ tree }) => tree ?? []),
  );
  const translated = readings.map(({ sql, tree, notes, ...span }) => {
    const statements = tree
      ? translator.translate(tree, notes)
      : translator.requote(new Snippet(sql, from.settings), notes);
    return { ...span, source: sql, statements, notes };
  });
  return translated.slice(before.length);
}

function read(sql: string, settings: Settings): { tree?: Statement; notes: string[] } {
  const parsed = parseStatement(sql, settings);
  if ('tree' in parsed) return { tree: parsed.tree, notes: [] };
  const snippet = new Snippet(sql, settings);
  const simpler = snippet.begins('CREATE TABLE|DROP') && parseStatement(snippet.edited(...LOCAL_CLAUSES).sql, settings);
  if (simpler && 'tree' in simpler)
    return { tree: simpler.tree, notes: ['Options that only its own dialect has, such as collations, were left out.'] };
  return { notes: [] };
}

class Translator {
  private readonly tables: TableTranslator;
  private readonly columnNames = new Set<string>();

  constructor(
    private readonly direction: Direction,
    private readonly settings: Settings,
    trees: readonly Statement[],
  ) {
    this.tables = new TableTranslator(
      direction,
      trees.filter((tree) => tree.kind === 'insert'),
    );
    for (const tree of direction.from === 'sqlite' ? trees : []) {
      walk(tree, (node) => {
        for (const { text } of declaredNames(node)) this.columnNames.add(text.toLowerCase());
      });
    }
  }

  translate(tree: Statement, notes: string[]): string[] {
    const respelled = mapTree(tree, (node) => respell(this.settleQuotes(node), this.direction));
    const sequences: Name[] = [];
    const statements = this.restate(respelled, notes, sequences);
    return [
      ...sequences.map((name) => `CREATE SEQUENCE IF NOT EXISTS ${printName(name, this.settings)}`),
      ...statements.map((statement) =>
        printStatement(
          mapNames(statement, (name) => this.name(name)),
          this.settings,
        ),
      ),
    ];
  }

  private restate(statement: Statement, notes: string[], sequences: Name[]): Statement[] {
    if (statement.kind === 'create-table') return [this.tables.createTable(statement, notes, sequences)];
    if (statement.kind === 'insert') return [this.tables.insert(statement)];
    if (statement.kind !== 'drop') return [statement];
    const { table: _, ...drop } = statement;
    return drop.names.map((name) => ({ ...drop, names: [name] }));
  }

  /** For a statement beyond the parser. */
  requote(snippet: Snippet, notes: string[]): string[] {
    const enumeration = snippet.nameAfter('CREATE TYPE(?= \\S+ AS ENUM)');
    if (enumeration) this.tables.enumerations.add(enumeration.toUpperCase());
    if (enumeration || snippet.begins(`${SESSION}|CREATE (?:TRIGGER|FUNCTION|PROCEDURE|EXTENSION)`)) {
      notes.push('This statement belongs to its own dialect, and was left out.');
      return [];
    }
    notes.push('Only the quotes of this statement were translated.');
    const requoted = snippet.edited([
      `['"]`,
      ({ tokens: [token], sql }) => {
        if (token?.type === 'string') return quoteString(token.text, this.settings);
        const { text, quoted } = this.name({ text: token?.text ?? sql, quoted: 'yes' });
        return quoted ? quoteName(text, this.settings) : text;
      },
    ]);
    return [requoted.edited(['\\?', ({ sql }) => this.bytes(sql)]).sql];
  }

  private bytes(literal: string): string {
    const hex = /^X'([0-9A-F]*)'$/i.exec(literal)?.[1];
    if (hex === undefined) return literal;
    if (this.direction.to === 'duckdb') return `UNHEX('${hex}')`;
    return this.direction.to === 'postgres' ? `DECODE('${hex}', 'hex')` : literal;
  }

  /** Double quotes that no column of the script answers to enclose a string. */
  private settleQuotes(node: Node): Node {
    const isString =
      node.kind === 'column' && node.name.quoted === 'or-string' && !this.columnNames.has(node.name.text.toLowerCase());
    return isString ? { kind: 'string', value: node.name.text } : node;
  }

  /** Quotes make case count in PostgreSQL only, so elsewhere they must not start to. */
  private name(name: Name): Name {
    if (this.direction.from === 'postgres') return name;
    if (isPortableName(name.text)) return { text: name.text };
    return { text: this.direction.to === 'postgres' ? name.text.toLowerCase() : name.text, quoted: 'yes' };
  }
}

function declaredNames(node: Node): readonly Name[] {
  if (node.kind === 'create-table') return node.columns.map(({ name }) => name);
  if (node.kind === 'create-view') return node.columns ?? [];
  if (node.kind === 'query') return node.with?.tables.flatMap(({ columns }) => columns ?? []) ?? [];
  return node.kind === 'item' && node.alias ? [node.alias] : [];
}
