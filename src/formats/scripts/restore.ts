/**
 * Puts a dump's statements in an order that needs no switching off of foreign keys: each table with its constraints
 * and rows, after the tables that it refers to, and then the rest.
 */
import { effectsOf } from '../../sql/index.ts';
import type { Snippet } from './snippet.ts';

interface DumpedTable {
  readonly original: Snippet;
  readonly head: string;
  readonly tail: string;
  elements: Snippet[];
  changed: boolean;
  readonly inserts: string[];
}

const CONSTRAINT = '(?:CONSTRAINT \\S+ )?(?:PRIMARY|UNIQUE|FOREIGN|CHECK|KEY)';
const REFERENCE = '.*? REFERENCES';

export class Restoration {
  private readonly tables = new Map<string, DumpedTable>();
  /** What the tables' definitions may need. */
  private readonly preliminaries: string[] = [];
  private readonly rest: string[] = [];
  /** Once something has looked at the tables or changed them, no later statement may move ahead of it. */
  private settled = false;

  constructor(private readonly notes: Set<string>) {}

  /** The definitions of a table's columns and constraints. */
  elementsOf(table: string): readonly Snippet[] {
    return this.tables.get(table)?.elements ?? [];
  }

  add(statement: Snippet): void {
    this.settled ||= usesRows(statement);
    const placed =
      !this.settled && (this.addTable(statement) || this.addRows(statement) || this.addConstraints(statement));
    if (placed) return;
    const early = !this.settled && statement.begins('CREATE (?:TYPE|DOMAIN|EXTENSION|SCHEMA)');
    (early ? this.preliminaries : this.rest).push(statement.sql);
  }

  private addTable(statement: Snippet): boolean {
    const open = statement.after('CREATE TABLE(?: IF NOT EXISTS)? \\S+(?= \\()');
    const close = open && statement.closerOf(open);
    const name = statement.nameAfter('CREATE TABLE(?: IF NOT EXISTS)?');
    if (!open || !close || !name || this.tables.has(name)) return false;
    const [head, tail] = [statement.slice(0, open).sql, statement.slice(close + 1).sql];
    const elements = statement.slice(open + 1, close).items();
    this.tables.set(name, { original: statement, head, tail, elements, changed: false, inserts: [] });
    return true;
  }

  private addRows(statement: Snippet): boolean {
    const table = this.tables.get(statement.nameAfter('INSERT INTO(?= .*? VALUES)') ?? '');
    table?.inserts.push(statement.sql);
    return table !== undefined;
  }

  private addConstraints(statement: Snippet): boolean {
    const table = this.tables.get(statement.nameAfter('ALTER TABLE(?: ONLY)?') ?? '');
    const actions = table ? statement.slice(statement.after('ALTER TABLE(?: ONLY)? \\S+') ?? 0).items() : [];
    if (!table || !actions.every((action) => action.begins(`ADD ${CONSTRAINT}(?!.* NOT VALID)`))) return false;
    table.elements.push(...actions.map((action) => action.slice(1)));
    table.changed = true;
    return true;
  }

  statements(): string[] {
    const waiting = new Map(this.tables);
    const groups: string[][] = [];
    while (waiting.size > 0) {
      const before = waiting.size;
      for (const [name, table] of waiting) {
        if (!parentsOf(table).some((parent) => parent !== name && waiting.has(parent)))
          groups.push(this.take(name, waiting));
      }
      const [inCycle] = waiting.keys();
      if (inCycle !== undefined && waiting.size === before) groups.push(this.take(inCycle, waiting));
    }
    return [...this.preliminaries, ...groups.flat(), ...this.rest];
  }

  /** A key that refers to the table itself, or to one that is still to come, could refuse rows in the order of the dump. */
  private take(name: string, waiting: Map<string, DumpedTable>): string[] {
    const { original, head, tail, elements, changed, inserts } = waiting.get(name) as DumpedTable;
    const kept = elements.filter(
      (element) => !(element.begins(CONSTRAINT) && waiting.has(element.nameAfter(REFERENCE) ?? '')),
    );
    waiting.delete(name);
    if (kept.length < elements.length)
      this.notes.add(`A circular foreign key of ${name} was left out, so that its rows can be loaded.`);
    if (!changed && kept.length === elements.length) return [original.sql, ...inserts];
    return [`${head} (\n  ${kept.map((element) => element.sql).join(',\n  ')}\n) ${tail}`.trimEnd(), ...inserts];
  }
}

/** Other than to load them, as a dump does. */
function usesRows({ sql, settings, tokens }: Snippet): boolean {
  if (['INSERT', 'REPLACE'].includes(tokens[0]?.key ?? '')) return false;
  const { isQuery, defines, effects } = effectsOf(sql, settings);
  return isQuery || (!defines && effects.some(({ does }) => does === 'rows' || does === 'run'));
}

function parentsOf({ elements }: DumpedTable): string[] {
  return elements.flatMap((element) => element.nameAfter(REFERENCE) ?? []);
}
