import { describe, expect, test } from 'vitest';
import type { Judgement } from '../../src/judge/index.ts';
import {
  agreementOf,
  engineEffect,
  foldRepeats,
  isUnread,
  printingsOf,
  type Reported,
  rowsApart,
  sameChanges,
  traitsOf,
} from '../../src/report/index.ts';
import { DONE, type Outcome, type Row, type TableChange } from '../../src/sql/outcome.ts';

const columns = [{ name: 'a', type: 'integer' }];
const row = (value: number): Row => [{ kind: 'integer', text: String(value) }];
const table = (...values: number[]): Outcome => ({ columns, rows: values.map(row) });
const failure = (message: string): Outcome => ({ error: { kind: 'name', message } });
const change = (rows: Partial<TableChange>): TableChange => ({
  table: 't',
  columns,
  added: [],
  altered: [],
  removed: [],
  ...rows,
});

const INSERT = 'INSERT INTO t VALUES (1)';
const QUERY = 'SELECT a FROM t';

function answer(sql: string, actual: Outcome, found: Partial<Judgement> = {}, title = 'A'): Reported {
  const plain = { expected: actual, baseline: actual, choices: [], rules: [], consulted: [] };
  const judgement: Judgement = { verdict: 'conforms', ...plain, ...found };
  return { title, predicted: false, traits: traitsOf(sql, {}), actual, judgement };
}

describe('repeats', () => {
  const sizes = (...answers: Reported[]): number[] =>
    foldRepeats(answers, (each) => [each]).map(({ length }) => length);
  const differing = (choice: string): Reported => answer(INSERT, DONE, { verdict: 'differs', choices: [choice] });
  const times = (count: number, make: (at: number) => Reported): Reported[] =>
    Array.from({ length: count }, (_, at) => make(at));

  test('of one difference fold, however far apart they are', () => {
    expect(sizes(differing('x'), differing('y'), answer(QUERY, table(1)), differing('x'))).toEqual([2, 1, 1]);
  });

  test('that conform fold only in a run of four or more', () => {
    const inserts = (count: number): Reported[] => times(count, () => answer(INSERT, DONE));
    expect(sizes(...inserts(3), answer(QUERY, table(1)), ...inserts(4))).toEqual([1, 1, 1, 1, 4]);
  });

  test('never hide a query, a suspect statement, a removed row or another mistake', () => {
    const removed = [change({ removed: [row(1)] })];
    const makers = [
      () => answer(QUERY, table(1), { verdict: 'differs' }),
      () => answer(INSERT, DONE, { verdict: 'suspect' }),
      () => answer('DELETE FROM t', DONE, { changes: { engine: removed, expected: removed, baseline: removed } }),
      (at: number) => answer(INSERT, failure(`There is no table named t${at}.`)),
    ];
    for (const make of makers) expect(sizes(...times(4, make))).toEqual([1, 1, 1, 1]);
  });
});

describe('an engine’s stored rows', () => {
  const expected = [change({ added: [row(1)] })];
  const changes = { expected, baseline: expected };

  test('are the predicted ones where they were not read, and are then called so', () => {
    const unread = answer(INSERT, DONE, { changes });
    expect([engineEffect(unread).changes, isUnread(unread)]).toEqual([expected, true]);
  });

  test('are none where it refused what was predicted to succeed', () => {
    const refused = answer(INSERT, failure('no'), { verdict: 'suspect', expected: DONE, changes });
    expect([engineEffect(refused).changes, isUnread(refused)]).toEqual([[], false]);
  });

  test('are unknown after a change that is not modelled', () => {
    const beyond = answer(INSERT, DONE, { verdict: 'unsupported', expected: { unsupported: 'Not modelled.' } });
    expect(engineEffect(beyond).changes).toBeUndefined();
  });

  test('compare by what came and went, however the rows were paired', () => {
    const altered = change({ added: [row(5)], altered: [{ before: row(1), after: row(2) }], removed: [row(3)] });
    expect(sameChanges([altered], [change({ added: [row(2), row(5)], removed: [row(3), row(1)] })])).toBe(true);
    expect(rowsApart(altered, [change({ added: [row(5)], removed: [row(1)] })])).toEqual([1, 2]);
  });
});

describe('without a verdict', () => {
  const unjudged = (sql: string, ...outcomes: Outcome[]): Reported[] =>
    outcomes.map((outcome, at) =>
      answer(sql, outcome, { verdict: 'unsupported', expected: { unsupported: '' } }, 'ABC'[at]),
    );
  const told = (answers: Reported[]): string => Object.values(agreementOf(answers, undefined) ?? {}).join('. ');

  test.each([
    [
      QUERY,
      [table(1, 2), table(2, 1)],
      'A and B agree with each other. They return the same rows, in different orders.',
    ],
    [QUERY, [table(1), table(2), table(1)], 'A and C give one answer; B gives another.'],
    [QUERY, [failure('x'), table(1)], 'B answers it; A raises an error.'],
    [QUERY, [failure('x'), failure('y')], 'A and B both raise an error'],
    [INSERT, [DONE, DONE], 'A and B both accept this statement. The rows that they stored were not compared.'],
  ])('the engines are held against each other: %s, case %#', (sql, outcomes, sentence) => {
    expect(told(unjudged(sql, ...outcomes))).toContain(sentence);
  });

  test('a prediction is no witness', () => {
    const answers = unjudged(QUERY, table(1), failure('x')).map((each, at) => ({ ...each, predicted: at === 1 }));
    expect(agreementOf(answers, undefined)).toBeUndefined();
  });
});

test('another order is put down to ties under ORDER BY, and otherwise to its absence', () => {
  const sentences = (sql: string): string[] =>
    printingsOf([answer(sql, table(2, 1))], table(1, 2)).map(({ sentence }) => sentence);
  expect(sentences(`${QUERY} ORDER BY b`)).toEqual([expect.stringContaining('ties')]);
  expect(sentences(QUERY)).toEqual([expect.stringContaining('Without ORDER BY')]);
});
