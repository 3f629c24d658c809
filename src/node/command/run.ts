import { setImmediate as breathe } from 'node:timers/promises';
import { EMBEDDED_ENGINES } from '../../engines/index.ts';
import { describeChoices, engineSettings, runScript } from '../../judge/index.ts';
import type { Verdict } from '../../judge/verdict.ts';
import { isTable } from '../../sql/outcome.ts';
import { type Answer, showAnswers, showLoadedTable } from './run-view.ts';
import { readScript, type Script, type Step, scriptSteps, tableSteps } from './scripts.ts';
import { loadTables } from './tables.ts';
import { print, printJson } from './terminal.ts';
import { outcomeToJson, showVerdictCounts } from './views.ts';
import { type EngineFlags, engineTitle, type JudgeFlags, profileNamed, withWorkbench } from './workbench.ts';

export interface RunFlags extends EngineFlags, JudgeFlags {
  readonly engine?: readonly string[];
  readonly table?: readonly string[];
  readonly type?: readonly string[];
  readonly dialect?: string;
}

function worthShowing({ report: { isQuery, actual, judgement } }: Answer): boolean {
  return isQuery || !isTable(actual) || actual.columns.length > 0 || judgement.verdict !== 'conforms';
}

function answerToJson(file: string, { engine, step, report: { actual, judgement, notes, fault } }: Answer): object {
  const allNotes = [...step.notes, ...notes];
  return {
    file,
    sql: step.sql,
    engine,
    actual: outcomeToJson(actual),
    expected: outcomeToJson(judgement.expected),
    baseline: outcomeToJson(judgement.baseline),
    verdict: judgement.verdict,
    choices: judgement.choices,
    reason: judgement.reason,
    notes: allNotes.length > 0 ? allNotes : undefined,
    fault,
  };
}

export function run(files: readonly string[], flags: RunFlags): Promise<number> {
  return withWorkbench(flags, async (bench) => {
    const tables = await loadTables(flags.table ?? [], flags.type ?? []);
    const reference = await bench.reference();
    const { catalog } = reference;
    const baseline = profileNamed(catalog, flags.baseline);
    const scripts: Script[] = [];
    for (const file of files) scripts.push(await readScript(file, catalog, flags.dialect));

    bench.tidyOnInterrupt();
    const names = flags.engine ?? [...EMBEDDED_ENGINES, ...bench.connections.map(({ name }) => name)];
    const players = (await Promise.all(names.map((name) => bench.open(name)))).map((engine) => {
      const profile = profileNamed(catalog, engine.info.profile);
      return { engine, profile, title: engineTitle(engine, catalog), loading: tableSteps(tables, profile) };
    });
    if (!flags.json) for (const table of tables) print(showLoadedTable(table));

    const counts: Partial<Record<Verdict, number>> = {};
    for (const script of scripts) {
      const results = await Promise.allSettled(
        players.map(async ({ engine, profile, title, loading }): Promise<Answer[]> => {
          const steps = [...loading, ...scriptSteps(script, profile)];
          const statements = steps.map(({ sql }) => sql);
          const reports = await runScript({
            reference,
            engine,
            script: statements,
            baseline: baseline.settings,
            tolerance: flags.tolerance,
          });
          const settings = engineSettings(catalog, engine.info);
          return reports.map((report, at) => {
            const causes = describeChoices(catalog, report.judgement.choices, settings, baseline.settings);
            return { engine: engine.info.name, title, step: steps[at] as Step, report, causes };
          });
        }),
      );
      const shown = results
        .flatMap((result) => (result.status === 'fulfilled' ? result.value : []))
        .filter(worthShowing);
      for (const { judgement } of shown.map(({ report }) => report))
        counts[judgement.verdict] = (counts[judgement.verdict] ?? 0) + 1;
      if (flags.json) for (const answer of shown) printJson(answerToJson(script.file, answer));
      else for (const block of showAnswers(script, shown, baseline)) print(block);
      // Only now, so that a lost server does not take the other engines' answers with it.
      for (const result of results) if (result.status === 'rejected') throw result.reason;
      // The reference never yields by itself, and signals are heard only between turns of the event loop.
      await breathe();
    }
    if (!flags.json) print(showVerdictCounts(counts) || 'There were no queries, and no statement failed.');
    return counts.suspect ? 1 : 0;
  });
}
