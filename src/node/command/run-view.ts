/** What `run` prints for people: each statement once, with equal answers grouped. */
import { COLUMN_TYPES } from '../../formats/index.ts';
import type { ChoiceDescription, StatementReport } from '../../judge/index.ts';
import type { Profile } from '../../reference/catalog.ts';
import type { Script, Step } from './scripts.ts';
import type { LoadedTable } from './tables.ts';
import { counted, indent, inert, styled } from './terminal.ts';
import { showOutcome, showSql, showVerdict } from './views.ts';

export interface Answer {
  readonly engine: string;
  readonly title: string;
  readonly step: Step;
  readonly report: StatementReport;
  /** The choices behind a difference. */
  readonly causes: readonly ChoiceDescription[];
}

type Place = (offset: number) => string;

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function showLoadedTable({ name, file, table }: LoadedTable): string {
  const columns = table.columns.map(
    (column) => `${column.name}: ${COLUMN_TYPES[column.type].replace(/ \(1.*/, '').toLowerCase()}`,
  );
  return `${styled('bold', inert(name))} from ${inert(file)}, ${counted(table.rows.length, 'row')}\n  ${inert(columns.join(', '))}\n`;
}

/** All but the engine's name, so that equal answers have equal text. */
function showAnswer({ step, causes, report: { actual, judgement, notes, fault } }: Answer, place: Place): string {
  const { verdict, choices, reason, difference, expected, rules } = judgement;
  const explained = causes.map(({ engine, baseline }) => `${engine.sentence} Baseline: ${baseline.sentence}`);
  const remarks = [
    ...(explained.length > 0 ? explained : [reason]),
    ...step.notes,
    ...notes,
    fault && `A fault in SQL Referee itself: ${fault}`,
  ];
  const asWritten = step.sql === step.source;
  const lines = [
    ...remarks.flatMap((remark) => (remark ? indent(showSql(remark)) : [])),
    ...(asWritten ? [] : [`  Sent as:\n${indent(showSql(step.sql), 4)}`]),
    showOutcome(actual, { sign: '+', rows: difference?.extra ?? [] }, asWritten ? place : undefined),
  ];
  if (verdict === 'suspect') {
    lines.push('  Its profile predicts:', showOutcome(expected, { sign: '-', rows: difference?.missing ?? [] }));
    if (rules.length > 0) lines.push(styled('dim', `  Rules: ${rules.join(', ')}`));
  }
  if ('unsupported' in actual && actual.unsupported === reason) lines.pop();
  if ('unsupported' in expected && expected.span && asWritten)
    lines.splice(1, 0, `  See ${place(expected.span.from)}.`);
  return `${showVerdict(verdict)}${choices.length > 0 ? ` (${choices.join(', ')})` : ''}\n${lines.join('\n')}`;
}

function showStatement(
  heading: string,
  answers: readonly [Answer, ...Answer[]],
  baseline: Profile,
  place: Place,
): string {
  const blocks = groupBy(answers, (answer) => showAnswer(answer, place)).map(
    (group) =>
      `${styled('bold', inert([...new Set(group.map(({ title }) => title))].join(', ')))}: ${showAnswer(group[0], place)}`,
  );
  // Where all fail alike, the reference's message is the one that has a place.
  const usual = answers
    .map(({ report }) => report.judgement)
    .find(
      ({ verdict, baseline }) => verdict === 'differs' || (verdict === 'conforms' && 'error' in baseline),
    )?.baseline;
  if (usual)
    blocks.unshift(`${styled('bold', baseline.title)} (the baseline)\n${showOutcome(usual, undefined, place)}`);
  return `${styled('dim', inert(heading))}\n${showSql(answers[0].step.source)}\n\n${indent(blocks.join('\n\n'))}\n`;
}

export function showAnswers({ file, text }: Script, answers: readonly Answer[], baseline: Profile): string[] {
  const inOrder = answers.toSorted((a, b) => (a.step.from ?? -1) - (b.step.from ?? -1));
  let [line, scanned] = [1, 0];
  return groupBy(inOrder, ({ step }) => `${step.from} ${step.source}`).map((group) => {
    const { from } = group[0].step;
    if (from === undefined) return showStatement('--table', group, baseline, (offset) => `character ${offset + 1}`);
    line += text.slice(scanned, from).split('\n').length - 1;
    scanned = from;
    const place: Place = (offset) => {
      const column = from + offset - text.slice(0, from + offset).lastIndexOf('\n');
      return `line ${line + text.slice(from, from + offset).split('\n').length - 1}, column ${column}`;
    };
    return showStatement(`${file}:${line}`, group, baseline, place);
  });
}
