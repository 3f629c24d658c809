import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import type { Engine } from '../../src/engines/engine.ts';
import { runScript, type StatementReport } from '../../src/judge/index.ts';
import { readLesson, readLessons } from '../../src/lessons/index.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { loadReference } from '../../src/node/reference.ts';
import { findProfile } from '../../src/reference/catalog.ts';
import { referenceEngine } from '../../src/reference/index.ts';
import { holds } from './points.ts';

const folder = new URL('../../lessons/', import.meta.url);
const files = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]),
);
const lessons = readLessons(files);
const reference = await loadReference();
const engines = new Map<string, Engine>();

async function engineNamed(name: string): Promise<Engine> {
  const [kind, profile] = name.split(':');
  const engine =
    engines.get(name) ?? (profile ? referenceEngine(reference, profile) : await openEmbedded(kind as 'sqlite'));
  engines.set(name, engine);
  return engine;
}

afterAll(() => Promise.all([...engines.values()].map((engine) => engine.close())));

test.each(lessons)('the lesson $id makes its point', async (lesson) => {
  const baseline = findProfile(reference.catalog, lesson.baseline).settings;
  const results = new Map<string, StatementReport[]>();
  for (const name of lesson.engines) {
    const script = `${lesson.setup}\n${lesson.query}`;
    const reports = await runScript({ reference, engine: await engineNamed(name), script, baseline });
    const queries = reports.filter(({ from }) => from > lesson.setup.length);
    results.set(name, queries);
    for (const report of reports) {
      const { verdict, reason } = report.judgement;
      const position = queries.indexOf(report) + 1;
      const claimed = lesson.points.includes(`${name} is suspect on query ${position}`);
      const fine =
        position === 0
          ? verdict === 'conforms' && !('error' in report.actual)
          : claimed || !['suspect', 'unsupported'].includes(verdict);
      expect.soft(fine, `${name} on ${report.sql}: ${verdict}. ${reason}`).toBe(true);
    }
  }
  expect(lesson.points.filter((point) => !holds(point, results))).toEqual([]);
});

describe('the gallery', () => {
  test('has at least 24 lessons, each with an id of its own', () => {
    expect(new Set(lessons.map(({ id }) => id)).size).toBe(lessons.length);
    expect(lessons.length).toBeGreaterThanOrEqual(24);
  });

  test('keeps the lessons of a chapter together', () => {
    const runs = lessons.map(({ chapter }) => chapter).filter((chapter, at, all) => chapter !== all[at - 1]);
    expect(runs).toEqual([...new Set(runs)]);
  });
});

describe('a lesson file', () => {
  const text =
    '# Title\n\n- Chapter: One\n\nFirst\nline.\n\nSecond.\n\n## Query\n```sql\nSELECT 1\n```\n## Predict\nWhat?\n## Explanation\nSo.\n## Points\n- all conform\n';

  test('may be saved with a byte-order mark and Windows line ends', () => {
    expect(readLesson('a\\5-one.md', `\ufeff${text.replaceAll('\n', '\r\n')}`)).toEqual({
      ...{ id: 'one', title: 'Title', chapter: 'One', prose: 'First line.\n\nSecond.', setup: '', query: 'SELECT 1' },
      ...{ engines: ['sqlite', 'duckdb', 'postgres'], baseline: 'standard', question: 'What?', explanation: 'So.' },
      points: ['all conform'],
    });
  });

  test.each([
    ['## Predict', '## Guess', 'There is no section "Guess"'],
    ['- Chapter: One', '', '"- Chapter: Name" is missing'],
    ['```sql', '', 'SQL stands alone between'],
    ['So.', '', '"## Explanation" is missing'],
  ])('with %j changed to %j is refused by name', (from, to, message) => {
    expect(() => readLesson('5-one.md', text.replace(from, to))).toThrow(message);
  });
});
