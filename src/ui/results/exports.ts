/** A playground or a run, in the forms that can be passed on. */
import { type Answer, caseToSlt, caseToSql, comparisonToMarkdown } from '../../formats/index.ts';
import type { Playground } from '../../formats/link.ts';
import { splitScript } from '../../sql/index.ts';
import type { Run } from '../runtime/run.ts';
import { linkAddress } from '../state/router.ts';
import { baselineOf, type Item, itemsOf } from './items.ts';
import { baselineName, engineTitle, profileById } from './names.ts';
import { baselineReasons, reasonsOf } from './reasons.ts';

/** Report forms refuse long texts, so a longer script is not repeated in a link. */
const LONGEST_LINKED = 20_000;

/** The text as typed, comments included. */
export function sqlOf({ setup, query, dialect }: Playground): string {
  const last = splitScript(setup, profileById(dialect)?.settings ?? {}).at(-1);
  const open = last !== undefined && !setup.slice(last.to).includes(';');
  return `${[setup.trimEnd() + (open ? '\n;' : ''), query.trimEnd()].filter(Boolean).join('\n\n')}\n`;
}

export function sqllogictestOf(run: Run): string {
  const statements = itemsOf(run)
    .filter(({ prediction }) => prediction)
    .sort((a, b) => Number(a.piece.part === 'query') - Number(b.piece.part === 'query'))
    .map((item) => ({ sql: item.piece.sql, expected: baselineOf(item), ordered: item.prediction?.ordered }));
  return caseToSlt({ comments: [`The expected results are those of ${baselineName(run.playground)}.`], statements });
}

export function markdownOf(run: Run, item: Item): string {
  const baseline = baselineOf(item);
  const answers: Answer[] = item.answers.map((answer) => ({
    title: `${engineTitle(answer.lane.name)} ${answer.lane.info?.version ?? ''}`,
    outcome: answer.judged.actual,
    verdict: answer.judged.judgement?.verdict,
    reasons: reasonsOf(run, item, [answer]),
  }));
  if (baseline) {
    answers.unshift({
      title: `Baseline: ${baselineName(run.playground)}`,
      outcome: baseline,
      reasons: baselineReasons(run, item),
    });
  }
  const changes = run.baseline.predicted.filter(
    ({ part, from, prediction }) => part === 'query' && from < item.piece.from && !prediction.isQuery,
  );
  const { setup, query } = run.script;
  return comparisonToMarkdown({
    setup: `${setup}\n${caseToSql({ statements: changes })}`,
    queries: [{ sql: item.piece.sql, answers }],
    link: setup.length + query.length > LONGEST_LINKED ? undefined : linkAddress(run.playground),
  });
}
