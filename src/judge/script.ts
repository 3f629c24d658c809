/** A whole script, on an engine or on the reference alone. */
import { messageOf } from '../engines/driver.ts';
import type { Engine, EngineInfo } from '../engines/engine.ts';
import { type Catalog, findProfile } from '../reference/catalog.ts';
import type { Prediction, Reference } from '../reference/reference.ts';
import { looksLikeQuery } from '../reference/statement-kinds.ts';
import { isPlainName, parseStatement, quoteName, quoteString, type ScriptPiece, splitScript } from '../sql/index.ts';
import { isTable, type Outcome, type Table } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import type { Adoption } from './history.ts';
import { Session } from './session.ts';
import type { Tolerance } from './values.ts';
import type { Judgement } from './verdict.ts';

export interface StatementReport extends ScriptPiece {
  readonly isQuery: boolean;
  readonly actual: Outcome;
  readonly judgement: Judgement;
  readonly notes: readonly string[];
  /** Tables that the reference took from the engine just before this statement. */
  readonly adopted?: readonly Adoption[];
  /** Our own code failed. The verdict is then `unsupported`. */
  readonly fault?: string;
}

export interface ScriptRun {
  readonly reference: Reference;
  readonly engine: Engine;
  /** Text, or statements that are already apart. */
  readonly script: string | readonly string[];
  readonly baseline: Settings;
  readonly tolerance?: Tolerance | undefined;
  readonly onReport?: (report: StatementReport) => void;
}

const configured = new WeakMap<EngineInfo, Settings>();

/** The engine's profile, with what its server's configuration changes. */
export function engineSettings(catalog: Catalog, info: EngineInfo): Settings {
  const { settings } = findProfile(catalog, info.profile);
  if (!info.departures || Object.keys(info.departures).length === 0) return settings;
  const departed = configured.get(info) ?? { ...settings, ...info.departures };
  configured.set(info, departed);
  return departed;
}

function piecesOf(script: string | readonly string[], settings: Settings): ScriptPiece[] {
  if (typeof script === 'string') return splitScript(script, settings);
  return script.map((sql) => ({ sql, from: 0, to: sql.length }));
}

/** Starts from an empty database. Rejects only where the engine is out of reach. */
export async function runScript(run: ScriptRun): Promise<StatementReport[]> {
  const { reference, engine, baseline, tolerance } = run;
  const profile = engineSettings(reference.catalog, engine.info);
  const session = new Session(reference, { profile, baseline, tolerance });
  const reports: StatementReport[] = [];
  const taken = new Set<string>();
  try {
    await engine.reset();
    for (const piece of piecesOf(run.script, profile)) {
      const mentioned = (name: string): boolean => piece.sql.toLowerCase().includes(name.toLowerCase());
      const isQuery = looksLikeQuery(piece.sql, profile);
      const adopted = isQuery && !engine.info.prediction ? await adoptStaleTables(session, engine) : [];
      for (const { name, table } of adopted) if (table) taken.add(name);
      const actual = await answer(engine, piece.sql, profile);
      const notes = [...taken]
        .filter((name) => isQuery && mentioned(name))
        .map(
          (name) =>
            `The reference took the rows of ${name} from ${engine.info.product}, because it does not model a statement that made or changed them.`,
        );
      const report = {
        ...piece,
        isQuery,
        actual,
        notes,
        ...(adopted.length > 0 && { adopted }),
        ...judged(session, piece, actual),
      };
      reports.push(report);
      run.onReport?.(report);
    }
    return reports;
  } finally {
    session.close();
  }
}

/** A statement that passes one of the parser's limits is refused at once, and no engine spends its time on it. */
async function answer(engine: Engine, sql: string, settings: Settings): Promise<Outcome> {
  const parsed = parseStatement(sql, settings);
  if ('error' in parsed && parsed.error.kind === 'limit') return { error: parsed.error };
  const [outcome] = await engine.run([sql]);
  return outcome ?? { unsupported: 'The engine gave no answer.' };
}

function judged(session: Session, { sql }: ScriptPiece, actual: Outcome): Pick<StatementReport, 'judgement' | 'fault'> {
  try {
    return { judgement: session.judge({ sql }, actual) };
  } catch (error) {
    const fault = messageOf(error);
    const outcome = { unsupported: fault };
    session.spoil({ sql });
    const nothing = { choices: [], rules: [], consulted: [] };
    return {
      fault,
      judgement: { verdict: 'unsupported', reason: fault, expected: outcome, baseline: outcome, ...nothing },
    };
  }
}

/** Where a column's type is only an affinity, a result does not report it, and comparisons depend on it. */
async function withDeclaredTypes(table: Table, engine: Engine, name: string, settings: Settings): Promise<Table> {
  if (settings['column-typing'] !== 'affinity') return table;
  const [declared] = await engine.run([
    `SELECT type FROM pragma_table_xinfo(${quoteString(name, settings)}) WHERE hidden <> 1`,
  ]);
  if (!declared || !isTable(declared)) return table;
  return {
    ...table,
    columns: table.columns.map((column, i) => ({ ...column, type: declared.rows[i]?.[0]?.text ?? '' })),
  };
}

/** Tries the name as it was written, then in quotes. */
async function readTable(engine: Engine, name: string, settings: Settings): Promise<Outcome | undefined> {
  const spellings = [...(isPlainName(name, settings) ? [name] : []), quoteName(name, settings)];
  let outcome: Outcome | undefined;
  for (const spelling of spellings) {
    [outcome] = await engine.run([`SELECT * FROM ${spelling}`]);
    if (outcome && isTable(outcome)) return withDeclaredTypes(outcome, engine, name, settings);
  }
  return outcome;
}

async function adoptStaleTables(session: Session, engine: Engine): Promise<Adoption[]> {
  const adopted: Adoption[] = [];
  for (const name of session.stale()) {
    const outcome = await readTable(engine, name, session.database.settings);
    if (outcome && isTable(outcome)) adopted.push({ name, table: outcome });
    else if (outcome && 'error' in outcome && outcome.error.kind === 'name') adopted.push({ name, table: null });
  }
  for (const adoption of adopted) session.adopt(adoption);
  return adopted;
}

export interface PredictedStatement extends ScriptPiece {
  readonly prediction: Prediction;
}

export function predictScript(
  reference: Reference,
  settings: Settings,
  script: string | readonly string[],
): PredictedStatement[] {
  const database = reference.open(settings);
  try {
    return piecesOf(script, settings).map((piece) => ({ ...piece, prediction: database.execute({ sql: piece.sql }) }));
  } finally {
    database.close();
  }
}
