/** Sets up the databases on which queries are checked: generated ones, and the user's own. */
import type { Session } from '../judge/index.ts';
import type { Verdict } from '../judge/verdict.ts';
import { countAll, queryOf, selectOf } from '../sql/build.ts';
import { printStatement } from '../sql/index.ts';
import { isTable } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import type { Name, Statement } from '../sql/tree.ts';
import { someChanges } from './generate/changes.ts';
import { type Relation, sortOfType } from './generate/scope.ts';
import { someTables } from './generate/tables.ts';
import type { Guide, Round } from './guide.ts';
import { isSettled, type Written } from './oracles.ts';
import type { OwnScript } from './own-script.ts';

/** Runs set-up on an engine that has just been reset. */
export interface Builder {
  readonly session: Session;
  readonly settings: Settings;
  /** Gives their verdicts, up to the first that is suspect. */
  readonly run: (statements: readonly Written[]) => Promise<Verdict[]>;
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
  const succeeds = async (statements: readonly Statement[]): Promise<boolean> =>
    (await run(statements.map(written))).every((verdict) => verdict === 'conforms' || verdict === 'differs');
  const existing = (relations: readonly Relation[]) => {
    const names = new Set([...usableNames(session)].map((name) => name.toLowerCase()));
    return relations.filter((relation) => names.has(relation.name.text));
  };
  const made = someTables(guide.generator(), large);
  if (!(await succeeds(made.statements))) return undefined;
  const tables = existing(made.relations);
  if (tables.length === 0) return undefined;
  const created: Relation[] = [];
  for (const { statements, rehearsal, creates } of someChanges(guide.generator(), tables)) {
    if (rehearsal && !isSettled(session.predict(written(rehearsal)))) continue;
    if (!(await succeeds(statements))) return undefined;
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
  // A statement without a verdict spoils only the tables that it touches.
  if ((await run(own.setup)).includes('suspect')) return undefined;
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
