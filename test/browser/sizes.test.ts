import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { musicShop } from '../bench/sizes/music-shop.ts';
import { button, cardOf, linkTo, rowsOf, run, settled, verdictsOf, write } from './support/page.ts';
import { eventually, useSite } from './support/site.ts';

const site = useSite();

const ENGINES = ['sqlite', 'duckdb', 'postgres'];

/** Each run of it stores another number. */
const DRAWN = `CREATE TABLE drawn (r DOUBLE PRECISION); INSERT INTO drawn VALUES (random());
CREATE TABLE t (k INTEGER PRIMARY KEY); INSERT INTO t VALUES (1), (2);`;

function answersIn(page: Page, engines: readonly string[]): Promise<string[][][]> {
  return Promise.all(engines.map((engine) => rowsOf(cardOf(page, engine).first())));
}

test('a set-up runs once, and each query starts from just what it left', async () => {
  const probe = 'SELECT r, (SELECT COUNT(*) FROM t) FROM drawn; CREATE TABLE u (n INTEGER); SELECT n FROM u';
  const engines = [...ENGINES, 'reference:mariadb'];
  const page = await site.open(linkTo({ setup: DRAWN, query: probe, engines }));
  await settled(page);
  const first = await answersIn(page, ENGINES);
  expect(first.map(([row]) => row?.[1])).toEqual(['2', '2', '2']);

  await run(page, 'UPDATE drawn SET r = 0; INSERT INTO t VALUES (3); BEGIN; DROP TABLE t; SELECT 1');
  await run(page, probe);
  expect(await answersIn(page, ENGINES)).toEqual(first);
  for (const engine of ENGINES) expect(await verdictsOf(page, engine)).toEqual(['conforms', 'conforms']);
  await run(page, 'SELECT COUNT(*) FROM t');
  for (const engine of engines) expect(await verdictsOf(page, engine)).toEqual(['conforms']);
  expect(await answersIn(page, engines)).toEqual(engines.map(() => [['2']]));

  await write(page, `${DRAWN} INSERT INTO t VALUES (3);`, 'Set-up');
  await run(page, probe);
  const again = await answersIn(page, ENGINES);
  expect(again.map(([row], at) => [row?.[0] === first[at]?.[0]?.[0], row?.[1]])).toEqual(
    ENGINES.map(() => [false, '3']),
  );
});

test('a lone change is judged by the rows that it left, and undone before the next run', async () => {
  const page = await site.open(linkTo({ setup: DRAWN, query: 'SELECT 1', engines: ENGINES }));
  await settled(page);
  for (const pauseMs of [0, 1000]) {
    await run(page, `DELETE FROM t WHERE ${pauseMs} >= 0`);
    for (const engine of ENGINES) expect(await verdictsOf(page, engine)).toEqual(['conforms']);
    await page.waitForTimeout(pauseMs);
    await run(page, 'SELECT COUNT(*) FROM t');
    expect(await answersIn(page, ENGINES)).toEqual(ENGINES.map(() => [['2']]));
  }
});

test('a setting in the query outlasts its run neither on the engine nor in the reference', async () => {
  const setup = 'CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER REFERENCES p (k));';
  const orphan = 'INSERT INTO c VALUES (1)';
  const page = await site.open(linkTo({ setup, query: `PRAGMA foreign_keys = ON; ${orphan}` }));
  await settled(page);
  expect(await cardOf(page, 'sqlite').last().innerText()).toContain('Error');
  await run(page, orphan);
  expect(await verdictsOf(page, 'sqlite')).toEqual(['differs']);
});

test('an engine shows its result while the reference has yet to arrive', async () => {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  site.host.filter = (file, body) => (file.endsWith('.qlf') ? released.then(() => body) : body);
  const engines = ['sqlite', 'postgres'];
  const page = await site.open(linkTo({ setup: DRAWN, query: 'SELECT SUM(k) FROM t', engines }));
  for (const engine of engines) await eventually(() => verdictsOf(page, engine)).toEqual(['verdict to come']);
  expect(await answersIn(page, engines)).toEqual([[['3']], [['3']]]);
  release();
  await settled(page);
  for (const engine of engines) expect(await verdictsOf(page, engine)).toEqual(['conforms']);
});

test('a long load shows its progress and can be stopped, and the next is judged and explained', async () => {
  const shop = musicShop({ spelling: 'brackets', rowsPerInsert: 1, scale: 0.05 });
  const endless = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT COUNT(*) FROM n';
  const query = 'SELECT COUNT(*) FROM Track';
  const page = await site.open(linkTo({ setup: shop + endless, query }));
  const bar = page.getByRole('progressbar', { name: 'Progress of SQLite' });
  await eventually(() => bar.evaluate((element: HTMLProgressElement) => element.value)).toBeGreaterThan(0);
  expect(await page.locator('.lanes [data-engine=sqlite]').innerText()).toMatch(
    /loading the set-up.*\d of \d+ statements/s,
  );
  await button(page, 'Stop').click();
  await page.locator('.lanes .stopped[data-engine=sqlite]').waitFor();
  expect(await bar.count()).toBe(0);

  const file = { name: 'shop.sql', mimeType: 'text/plain', buffer: Buffer.from(shop + query) };
  await page.locator('input[type=file]').setInputFiles(file);
  await eventually(() => verdictsOf(page, 'sqlite')).toEqual(['conforms']);
  expect(await rowsOf(cardOf(page, 'sqlite'))).toEqual([['176']]);
  await button(page.locator('.results > statement-result'), 'Steps').click();
  await page.locator('steps-panel').getByText('176').first().waitFor();
});
