/** A playground or a run, in the forms that can be passed on. */
import { type Answer, caseToSlt, caseToSql, comparisonToMarkdown } from '../../formats/index.ts';
import type { Playground } from '../../formats/link.ts';
import type { StoredTable } from '../../formats/markdown.ts';
import {
  changedRows,
  changeSummary,
  divergences,
  type Effect,
  engineEffect,
  expectedEffect,
  extensionsLine,
  isUnread,
  NOT_READ,
} from '../../report/index.ts';
import { listed } from '../../report/words.ts';
import { splitScript } from '../../sql/index.ts';
import type { Outcome, Row, TableChange } from '../../sql/outcome.ts';
import type { Run } from '../runtime/run.ts';
import { linkAddress } from '../state/router.ts';
import { groupingOf } from './groups.ts';
import { baselineOutcomes, extensionsOf, type Item, itemsOf } from './items.ts';
import { baselineName, engineVersion, profileById } from './names.ts';
import { baselineReasons, exceedsStandard, reasonsOf } from './reasons.ts';

/** Report forms refuse long texts, so a longer script is not repeated in a link. */
const LONGEST_LINKED = 20_000;

/** The text as typed, comments included. */
export function sqlOf({ setup, query, dialect }: Playground): string {
  const last = splitScript(setup, profileById(dialect)?.settings ?? {}).at(-1);
  const open = last !== undefined && !setup.slice(last.to).includes(';');
  return `${[setup.trimEnd() + (open ? '\n;' : ''), query.trimEnd()].filter(Boolean).join('\n\n')}\n`;
}

/** A test file tells one story, the baseline's own. Only beyond the reference does it lean on an engine's rows. */
function expectationOf(item: Item): Outcome | undefined {
  const outcomes = [item.prediction?.outcome, ...baselineOutcomes(item)];
  return outcomes.find((outcome) => outcome && !('unsupported' in outcome)) ?? outcomes[0];
}

export function sqllogictestOf(run: Run): string {
  const statements = itemsOf(run)
    .filter(({ prediction }) => prediction)
    .map((item) => ({ sql: item.piece.sql, expected: expectationOf(item), ordered: item.prediction?.ordered }));
  return caseToSlt({ comments: [`The expected results are those of ${baselineName(run.playground)}.`], statements });
}

/** An altered row takes two lines. */
function storedTable(change: TableChange): StoredTable {
  const labelled = (label: string, row: Row): Row => [...row, { kind: 'text', text: label }];
  const rows = changedRows(change).flatMap(({ deed, values, before }) =>
    before ? [labelled('before', before), labelled('after', values)] : [labelled(deed, values)],
  );
  const columns = [...change.columns, { name: '', type: '' }];
  return { caption: `${change.table}: ${changeSummary(change)}`, table: { columns, rows } };
}

function reported({ outcome, changes = [] }: Effect): Pick<Answer, 'outcome' | 'stored'> {
  return { outcome, stored: changes.map(storedTable) };
}

function answersOf(run: Run, item: Item): Answer[] {
  const borrowed = exceedsStandard(run, item);
  const title = borrowed ? 'Baseline' : `Baseline: ${baselineName(run.playground, true)}`;
  const baselines = groupingOf(item, run.playground.tolerance)
    .groups.filter(({ baseline }) => baseline)
    .map(({ effect, onTablesOf }) => ({
      title: `${title}${onTablesOf ? `, on the tables of ${listed(onTablesOf.map(({ title }) => title))}` : ''}`,
      ...reported(effect),
      reasons: baselineReasons(run, { ...item, answers: onTablesOf ?? item.answers }),
    }));
  const engines = item.answers.flatMap((answer): Answer[] => {
    const { title, lane, judgement } = answer;
    const unread = isUnread(answer) ? [NOT_READ] : [];
    const own = {
      title: `${title} ${lane.info ? engineVersion(lane.info) : ''}`,
      ...reported(engineEffect(answer)),
      verdict: judgement?.verdict,
      reasons: [...reasonsOf(run, [answer]), ...unread],
    };
    if (judgement?.verdict !== 'suspect') return [own];
    return [own, { title: `By the rules of ${title}`, ...reported(expectedEffect(judgement)) }];
  });
  return [...baselines, ...engines];
}

/** The statements that make the tables on which it ran. */
function setupBefore(run: Run, { piece }: Item): string {
  const { setup } = run.script;
  if (piece.part === 'setup') return setup.slice(0, piece.from);
  const statements = run.baseline.results.query.filter(
    ({ from, traits }) => from < piece.from && traits.kind !== 'query',
  );
  return `${setup}\n${caseToSql({ statements })}`;
}

export function markdownOf(run: Run, item: Item): string {
  const { setup, query } = run.script;
  return comparisonToMarkdown({
    setup: setupBefore(run, item),
    queries: [
      {
        sql: item.piece.sql,
        summary: divergences(item.answers, run.playground.tolerance).map((sentence) => `${sentence}.`),
        answers: answersOf(run, item),
        footnote: extensionsLine(extensionsOf(item)),
      },
    ],
    link: setup.length + query.length > LONGEST_LINKED ? undefined : linkAddress(run.playground),
  });
}
