import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { button, cardOf, DIVISION, linkTo, NOT_IN, rowsOf, run, settled, verdictsOf } from './support/page.ts';
import { eventually, useSite } from './support/site.ts';

const site = useSite();

function controlled(page: Page): Promise<boolean> {
  return page.evaluate(() => navigator.serviceWorker.controller !== null);
}

test('after one visit the site works offline, with the engines used so far', async () => {
  const page = await site.open(linkTo(DIVISION), { serviceWorkers: 'allow' });
  await settled(page);
  await eventually(() => controlled(page)).toBe(true);
  site.host.filter = () => undefined;
  await page.context().setOffline(true);
  await page.reload();
  await run(page, 'SELECT MAX(a) FROM m');
  expect(await rowsOf(cardOf(page, 'sqlite'))).toEqual([['9']]);
  expect(await verdictsOf(page, 'sqlite')).toEqual(['conforms']);
  await page.getByLabel('DuckDB').first().check();
  await page.getByText('The download failed').waitFor();
  await page.getByRole('link', { name: 'Gallery' }).click();
  await page.locator('.lessons a').first().waitFor();
});

test('an update waits whole until the user reloads', async () => {
  const page = await site.open(linkTo(DIVISION), { serviceWorkers: 'allow' });
  await eventually(() => controlled(page)).toBe(true);
  site.host.filter = (file, body) => {
    if (file === 'index.html') return body.toString().replace('<body>', '<body data-release="next">');
    return file === 'sw.js' ? body.toString().replace(/(url:"index.html",revision:")/, '$1next') : body;
  };
  const release = (): Promise<string | null> => page.locator('body').getAttribute('data-release');
  await page.reload();
  await page.getByText('A new version of SQL Referee is ready').waitFor();
  expect(await release()).toBeNull();
  await button(page, 'Reload').click();
  await eventually(release).toBe('next');
  await eventually(() => verdictsOf(page, 'sqlite')).toEqual(['differs']);
});

test('the keyboard alone leads from the editor to a derivation', async () => {
  const page = await site.open(linkTo({ ...DIVISION, query: 'SELECT a, a * 10 FROM m ORDER BY a' }));
  await settled(page);
  const inTable = (): Promise<boolean> => page.evaluate(() => document.activeElement?.matches('td button') ?? false);
  for (let presses = 0; presses < 40 && !(await inTable()); presses += 1) await page.keyboard.press('Tab');
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await eventually(() => page.locator('why-tree .node-line').first().innerText()).toMatch(/a \* 10.*90/s);
});

/** Each leaves the page in another view. */
const TOUR: Readonly<Record<string, (page: Page) => Promise<unknown>>> = {
  results: (page) => settled(page),
  why: async (page) => {
    await button(page, 'Why does it differ?').click();
    await page.locator('.parting').first().waitFor();
  },
  'what if': (page) => button(page, 'What if').first().click(),
  changes: async (page) => {
    await run(page, `UPDATE m SET b = a; DELETE FROM m WHERE a = 9; ${'INSERT INTO [m] VALUES (1, 2);'.repeat(3)}`);
    await page.getByText('The same holds for 2 more statements').click();
    await page.locator('.repeat > summary').first().click();
  },
  share: (page) => button(page, 'Share').click(),
  options: async (page) => {
    await page.keyboard.press('Escape');
    await button(page, 'Options…').click();
  },
  fuzz: async (page) => {
    await page.keyboard.press('Escape');
    await page.getByRole('link', { name: 'Fuzz' }).click();
    await page.getByLabel('Queries', { exact: true }).fill('10');
    await page.getByLabel('Workers').fill('1');
    await button(page, 'Start').click();
    await button(page, 'Delete').waitFor();
    await page.locator('finding-entry summary').first().click();
  },
  rules: async (page) => {
    await page.getByRole('link', { name: 'Rulebook' }).click();
    await page.getByRole('searchbox').fill('join');
    await page.locator('rule-entry summary').first().click();
  },
  matrix: async (page) => {
    await page.getByRole('link', { name: 'Portability matrix' }).click();
    await page.getByRole('searchbox').fill('divi');
    await page.locator('.matrix').first().waitFor();
  },
  gallery: async (page) => {
    await page.getByRole('link', { name: 'Gallery' }).click();
    await page.locator('.lessons').first().waitFor();
  },
  lesson: async (page) => {
    await page.locator('.lessons a').first().click();
    await page.locator('.lesson-intro').waitFor();
  },
};

test('every view fits a 390 px phone, and has no serious accessibility violation in light or dark', async () => {
  const playground = { setup: `${DIVISION.setup}\n${NOT_IN.setup}`, query: `${DIVISION.query};\n${NOT_IN.query}` };
  const page = await site.open(linkTo(playground), { viewport: { width: 390, height: 800 } });
  const problems: string[] = [];
  for (const [view, reach] of Object.entries(TOUR)) {
    await reach(page);
    if ((await page.evaluate(() => document.documentElement.scrollWidth)) > 390) problems.push(`${view}: too wide`);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      const axe = new AxeBuilder({ page }).setLegacyMode().options({ preload: false, resultTypes: ['violations'] });
      const { violations } = await axe.analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      problems.push(...serious.map(({ id, nodes }) => `${view}, ${colorScheme}: ${id} at ${nodes[0]?.html}`));
    }
  }
  expect(problems).toEqual([]);
}, 300_000);
