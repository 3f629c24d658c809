import type { Locator, Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { button, cardOf, copied, DIVISION, linkTo, rowsOf, run, settled, verdictsOf } from './support/page.ts';
import { eventually, useSite } from './support/site.ts';

const site = useSite();

const headline = (page: Page): Promise<string> => page.locator('.results > statement-result .headline').innerText();
const steps = (page: Page): Promise<string[]> => page.locator('.stepper code').allInnerTexts();
const setupReport = (page: Page): Locator => page.locator('.setup-report');

const TOYS = `CREATE TABLE [toy] (id INTEGER);
${Array.from({ length: 56 }, (_, n) => `INSERT INTO [toy] VALUES (${n});`).join('\n')}`;

test('a change shows its rows beside the baseline’s, and its steps end with them', async () => {
  const query = 'UPDATE m SET a = b, b = a WHERE a = 9';
  const page = await site.open(linkTo({ ...DIVISION, query, engines: ['sqlite', 'reference:mariadb'] }));
  await settled(page);
  expect(await setupReport(page).count()).toBe(0);
  expect(await rowsOf(cardOf(page, 'sqlite'))).toEqual([['9 → 0', '0 → 9', 'altered']]);
  expect(await rowsOf(cardOf(page, 'reference:mariadb'))).toEqual([['9 → 0', '0', '≠ altered']]);
  expect(await copied(page, button(page, 'Copy as Markdown'))).toContain('| 9 | 0 | before |\n| 0 | 9 | after |');
  await button(page, 'Steps').click();
  await eventually(() => steps(page)).toEqual(['FROM m', 'WHERE', 'SET', 'Altered in m']);
  await page.getByLabel('By the rules of').selectOption('reference:mariadb');
  await eventually(() => steps(page)).toHaveLength(5);
  await page.locator('.stepper button').last().click();
  const sides = page.locator('steps-panel .sides > div');
  await eventually(() => Promise.all([sides.first(), sides.last()].map(rowsOf))).toEqual([[['0', '9']], [['0', '0']]]);

  await run(page, 'DELETE FROM m WHERE b = NULL');
  expect(await cardOf(page, 'sqlite').innerText()).toContain('No row changed');
  await button(page, 'Why no rows?').click();
  await page.getByText('Why row 1 is dropped').waitFor();
});

test('a suspect change stands beside what the rules give, and leads to the row that it should have spared', async () => {
  const query = 'DELETE FROM m WHERE NOT (a = b OR (a IS NULL AND b IS NULL))';
  const page = await site.open(linkTo({ ...DIVISION, query, engines: ['duckdb'] }));
  await settled(page);
  const card = cardOf(page, 'duckdb');
  expect(await rowsOf(card.locator('.answer'))).toContainEqual(['4', 'NULL', '≠ removed']);
  expect(await rowsOf(card.locator('.expected'))).toHaveLength(2);
  await button(page, 'What do the rules say?').click();
  await page.getByText('Why row 2 is dropped').waitFor();
});

test('a set-up difference is one folded entry, and queries and their steps go on with the engine’s table', async () => {
  const page = await site.open(linkTo({ setup: TOYS, query: 'SELECT COUNT(*) FROM toy' }));
  await settled(page);
  expect(await headline(page)).toContain('SQLite agrees with the standard');
  expect(await rowsOf(cardOf(page, 'sqlite'))).toEqual([['56']]);
  expect(await page.locator('.editor.query .cm-lintRange-error').count()).toBe(0);
  await button(page, 'Steps').click();
  await eventually(() => page.locator('.stepper button').first().innerText()).toMatch(/FROM toy\s+56 rows/);

  const report = setupReport(page);
  expect(await report.getAttribute('open')).toBeNull();
  await report.getByText('Notes on 57 statements').click();
  expect(await report.locator('.count').allInnerTexts()).toEqual(['57 statements like this one']);
  expect(await report.locator('statement-result').count()).toBe(1);
  await report.getByText('The same holds for 56 more statements').click();
  await button(report, 'Show more (36 left)').click();
  const repeat = report.locator('.repeat', { hasText: 'VALUES (50)' });
  await repeat.locator('> summary').click();
  expect(await rowsOf(repeat)).toEqual([['50', 'added']]);
  expect(await repeat.innerText()).not.toContain('these rows are the predicted ones');
  await button(repeat, 'Steps').click();
  await repeat.getByLabel('By the rules of').selectOption('sqlite');
  await repeat.locator('.stepper').getByText('Added to toy').waitFor();
});

test('engines with different tables each have their baseline', async () => {
  const engines = ['sqlite', 'reference:postgres'];
  const page = await site.open(linkTo({ setup: TOYS, query: 'SELECT MAX(id) FROM toy', engines }));
  await settled(page);
  expect(await setupReport(page).locator('> summary').innerText()).toContain('57 statements on PostgreSQL (predicted)');
  expect(await headline(page)).toContain('on its own tables');
  expect(await cardOf(page, 'sqlite').innerText()).toMatch(/on the tables of SQLite.*55/s);
  expect(await cardOf(page, 'reference:postgres').innerText()).toContain('There is no table named toy');
});

test('steps follow rows that a trigger wrote, and a setting that the script made', async () => {
  const setup = `PRAGMA foreign_keys = ON;
CREATE TABLE log (n INTEGER PRIMARY KEY);
CREATE TABLE notes (n INTEGER REFERENCES log (n));
CREATE TABLE t (n INTEGER);
CREATE TRIGGER copy AFTER INSERT ON t BEGIN INSERT INTO log VALUES (NEW.n * 10); END;
INSERT INTO t VALUES (1);`;
  const view = { statement: 0, panel: 'steps', engine: 'sqlite' } as const;
  const page = await site.open(linkTo({ setup, query: 'SELECT n FROM log', view }));
  await settled(page);
  await eventually(() => rowsOf(page.locator('steps-panel'))).toEqual([['10']]);
  await run(page, 'INSERT INTO notes VALUES (3)');
  await page.locator('.stepper button', { hasText: 'Writing to notes' }).click();
  await page.locator('steps-panel').getByText('A foreign key refers to a row that does not exist').waitFor();
});

test('right answers that vary are shown as they are, with the reason', async () => {
  const setup = 'CREATE TABLE k (id INTEGER PRIMARY KEY); INSERT INTO k VALUES (4), (1), (2);';
  const page = await site.open(linkTo({ setup, query: 'SELECT id FROM k LIMIT 1' }));
  await settled(page);
  expect(await headline(page)).toMatch(/all are right.*LIMIT/s);
  expect(await rowsOf(cardOf(page, 'sqlite'))).toEqual([['1']]);
  expect(await rowsOf(page.locator('.card.baseline'))).toEqual([['4']]);

  await run(page, 'SELECT AVG(id) FROM k');
  expect(await verdictsOf(page, 'sqlite')).toEqual(['conforms']);
  expect(await cardOf(page, 'sqlite').innerText()).toMatch(/SQLite prints 2\.3+5 for 2\.3+\. A floating-point/);
});

test('without a verdict, the headline says whether the engines agree, and names what is not modelled', async () => {
  const query = "SELECT COLUMNS('a') FROM m";
  const page = await site.open(linkTo({ ...DIVISION, query, engines: ['sqlite', 'duckdb'] }));
  await settled(page);
  expect(await headline(page)).toMatch(/disagree with each other.*SQLite raises an error.*not model COLUMNS/s);
  expect(await page.locator('.card.baseline').count()).toBe(0);

  await run(page, "SELECT name FROM pragma_table_info('m') WHERE cid = 0");
  expect(await headline(page)).toContain('SQLite and DuckDB agree with each other');
  expect(await page.locator('answer-card').count()).toBe(1);
});
