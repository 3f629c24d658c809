import { readSlt, runSlt, type SltRecord } from '../../formats/index.ts';
import { aboutFile, readText } from './input.ts';
import { indent, inert, print, printJson, styled } from './terminal.ts';
import { showSql } from './views.ts';
import { type EngineFlags, withWorkbench } from './workbench.ts';

export interface SltFlags extends EngineFlags {
  readonly engine: string;
}

export function slt(files: readonly string[], flags: SltFlags): Promise<number> {
  return withWorkbench(flags, async (bench) => {
    const suites: [string, SltRecord[]][] = [];
    for (const file of files) {
      const text = await readText(file);
      suites.push([file, aboutFile(file, () => readSlt(text))]);
    }
    bench.tidyOnInterrupt();
    const engine = await bench.open(flags.engine);
    const totals = { passed: 0, failed: 0, skipped: 0, failedStatements: 0 };
    for (const [file, records] of suites) {
      const { passed, failed, skipped, failures } = await runSlt(records, engine);
      for (const { line, sql, problem } of failures) {
        if (flags.json) printJson({ file, line, sql, problem });
        else print(`${styled('red', `${inert(file)}:${line}`)} ${inert(problem)}\n${indent(showSql(sql))}\n`);
      }
      totals.passed += passed;
      totals.failed += failed;
      totals.skipped += skipped;
      totals.failedStatements += failures.length - failed;
    }
    const { passed, failed, skipped, failedStatements } = totals;
    if (flags.json) printJson(totals);
    else {
      const statements = failedStatements > 0 ? ` Other statements: ${failedStatements} failed.` : '';
      print(`Queries: ${passed} passed, ${failed} failed, ${skipped} skipped.${statements}`);
    }
    return failed + failedStatements > 0 ? 1 : 0;
  });
}
