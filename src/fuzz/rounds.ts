/** Sets up the databases on which queries are checked: generated ones, and the user's own. */
import type { Session } from '../judge/index.ts';
import { parseStatement, printStatement, splitScript } from '../sql/index.ts';
import { isTable } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import type { Name, Statement } from '../sql/tree.ts';
import { countAll, queryOf, selectOf } from './build.ts';
import { someChanges } from './generate/changes.ts';
import { type Relation, sortOfType } from './generate/scope.ts';
import { someTables } from './generate/tables.ts';
import type { Guide, Round, Seed } from './guide.ts';
import { isSettled, type Written } from './oracles.ts';

/** Runs set-up on an engine that has just been reset. */
export interface Builder {
  readonly session: Session;
  readonly settings: Settings;
  /** Tells whether the engine and the reference still hold the same data. */
  readonly run: (statements: readonly Written[]) => Promise<boolean>;
}

export interface OwnScript {
  readonly setup: readonly Written[];
  readonly queries: readonly Seed[];
  readonly notes: readonly string[];
}

export function readOwnScript(script: string, settings: Settings): OwnScript {
  const setup: Written[] = [];
  const queries: Seed[] = [];
  const notes: string[] = [];
  for (const { sql } of splitScript(script, settings)) {
    const parsed = parseStatement(sql, settings);
    const why = 'error' in parsed ? parsed.error.message : 'unsupported' in parsed ? parsed.unsupported : '';
    if (!('tree' in parsed)) notes.push(`Left out of your script: ${sql.replace(/\s+/g, ' ').slice(0, 60)} (${why})`);
    else if (parsed.tree.kind === 'query') queries.push({ sql, tree: parsed.tree, aliases: 0 });
    else setup.push({ sql, tree: parsed.tree });
  }
  return { setup, queries, notes };
}

function usableNames(session: Session): Set<string> {
  const stale = session.database.stale();
  return new Set(session.database.schema().flatMap(({ name }) => (stale.includes(name) ? [] : [name])));
}

export async function generatedRound(
  { session, settings, run }: Builder,
  guide: Guide,
  large: boolean,
): Promise<Round | undefined> {
  const written = (tree: Statement): Written => ({ sql: printStatement(tree, settings), tree });
  const existing = (relations: readonly Relation[]) => {
    const names = new Set([...usableNames(session)].map((name) => name.toLowerCase()));
    return relations.filter((relation) => names.has(relation.name.text));
  };
  const made = someTables(guide.generator(), large);
  if (!(await run(made.statements.map(written)))) return undefined;
  const tables = existing(made.relations);
  if (tables.length === 0) return undefined;
  const created: Relation[] = [];
  for (const { statements, rehearsal, creates } of someChanges(guide.generator(), tables)) {
    if (rehearsal && !isSettled(session.predict(written(rehearsal)))) continue;
    if (!(await run(statements.map(written)))) return undefined;
    if (creates) created.push(creates);
  }
  return { session, relations: existing([...tables, ...created]), pool: [], waiting: [], seen: new Set() };
}

/** Quoted, a name from the schema finds its table or column whatever its case or spelling. */
const exactly = (text: string): Name => ({ text, quoted: 'yes' });

export async function ownRound(
  builder: Builder,
  guide: Guide,
  own: OwnScript,
  first: boolean,
): Promise<Round | undefined> {
  const { session, settings, run } = builder;
  if (!(await run(own.setup))) return undefined;
  const usable = usableNames(session);
  const answer = (tree: Statement) => session.predict({ sql: printStatement(tree, settings), tree }).outcome;
  const relations = session.database.schema().flatMap(({ name, columns }): Relation[] => {
    const from = { kind: 'table', name: exactly(name) } as const;
    const count = usable.has(name) ? answer(queryOf(selectOf([countAll()], from))) : undefined;
    if (!count || !isTable(count)) return [];
    const fields = columns.map((column) => ({ name: exactly(column.name), sort: sortOfType(column.type) }));
    return [{ name: from.name, fields, rows: Number(count.rows[0]?.[0]?.text) }];
  });
  const pool = own.queries.map((seed) => ({ ...seed }));
  // A script of queries alone is given tables, for what is added to them.
  const tables = relations.length > 0 ? relations : (await generatedRound(builder, guide, false))?.relations;
  return tables && { session, relations: tables, pool, waiting: first ? [...pool] : [], seen: new Set(), own: true };
}
