/** Uses the page as a visitor does. */
import { readFile } from 'node:fs/promises';
import type { Locator, Page } from 'playwright-core';
import { encodeLink, type Playground } from '../../../src/formats/link.ts';

/** Only SQLite unless told otherwise: the other two take seconds to start. */
export function linkTo(playground: Partial<Playground>): string {
  return `#${encodeLink({ setup: '', query: '', engines: ['sqlite'], baseline: 'standard', ...playground })}`;
}

export function button(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole('button', { name, exact: true });
}

export function editor(page: Page, name: 'Set-up' | 'Query' = 'Query'): Locator {
  return page.getByRole('textbox', { name, exact: true });
}

export async function write(page: Page, text: string, name: 'Set-up' | 'Query' = 'Query'): Promise<void> {
  if (!(await editor(page, name).isVisible())) await page.locator('.setup > summary').click();
  await editor(page, name).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

/** Waits until the results are those of the SQL in the editors, and every engine is through. */
export async function settled(page: Page): Promise<void> {
  await page.locator('.results[aria-busy=false]:not(:has(.stale))').waitFor({ state: 'attached' });
}

export async function run(page: Page, query: string): Promise<void> {
  await write(page, query);
  await page.keyboard.press('ControlOrMeta+Enter');
  await settled(page);
}

export function cardOf(page: Page, engine: string): Locator {
  return page.locator(`.results > statement-result answer-card:has([data-engine="${engine}"])`);
}

export function verdictsOf(page: Page, engine: string): Promise<string[]> {
  return page
    .locator(`.results > statement-result .members [data-engine="${engine}"] .badge`)
    .evaluateAll((badges) => badges.map((badge) => badge.textContent?.replace(/[^a-z ]/g, '').trim() ?? ''));
}

/** The rows of the first table within, as the texts of their cells. */
export function rowsOf(within: Locator): Promise<string[][]> {
  return within
    .locator('table')
    .first()
    .evaluate((table: HTMLTableElement) =>
      [...table.rows]
        .filter((row, index) => index > 0 && !row.matches('.detail'))
        .map((row) => [...row.cells].map((cell) => cell.textContent?.trim() ?? '')),
    );
}

export async function downloaded(page: Page, trigger: Locator): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return readFile(await download.path(), 'utf8');
}

export async function copied(page: Page, trigger: Locator): Promise<string> {
  await trigger.click();
  await button(page, '✓ Copied').first().waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

export async function sharedLink(page: Page): Promise<string> {
  await button(page, 'Share').click();
  const link = await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();
  await page.keyboard.press('Escape');
  return link;
}

export const NOT_IN = {
  setup: `CREATE TABLE students (name VARCHAR(10), id INTEGER);
INSERT INTO students VALUES ('Ada', 1), ('Ben', 2);
CREATE TABLE loans (student INTEGER);
INSERT INTO loans VALUES (1), (NULL);`,
  query: 'SELECT name FROM students WHERE id NOT IN (SELECT student FROM loans)',
};

export const DIVISION = {
  setup: 'CREATE TABLE m (a INTEGER, b INTEGER);\nINSERT INTO m VALUES (9, 0), (4, NULL), (4, 2);',
  query: 'SELECT a / b FROM m',
};
