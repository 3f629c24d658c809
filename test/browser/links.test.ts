import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeLink } from '../../src/formats/link.ts';
import {
  button,
  cardOf,
  DIVISION,
  editor,
  linkTo,
  rowsOf,
  run,
  settled,
  sharedLink,
  verdictsOf,
  write,
} from './support/page.ts';
import { eventually, useSite } from './support/site.ts';

const site = useSite();

const DRAFT = readFileSync(new URL('../ui/samples/draft-1.json', import.meta.url), 'utf8');
const DRAFT_QUERY = 'SELECT a FROM mine';

function withDraft() {
  const localStorage = [{ name: 'sql-referee.draft', value: DRAFT }];
  return { storageState: { cookies: [], origins: [{ origin: new URL(site.host.url).origin, localStorage }] } };
}

test('a draft of format 1 opens, and an edit survives a reload and travels in a link', async () => {
  const page = await site.open('', withDraft());
  await settled(page);
  expect(await rowsOf(cardOf(page, 'sqlite'))).toEqual([['7']]);
  const query = "SELECT 'Größe 😀',\n  a FROM mine";
  await write(page, query);
  await page.reload();
  await settled(page);
  expect(await page.getByText('You opened a link').count()).toBe(0);
  const link = await sharedLink(page);
  expect(decodeLink(new URL(link).hash).query).toBe(query);

  const other = await site.open(new URL(link).hash);
  await settled(other);
  expect(await rowsOf(cardOf(other, 'sqlite'))).toEqual([['Größe 😀', '7']]);
});

test('neither a good link, nor edits to it, nor a bad link cost the draft', async () => {
  const link = linkTo(DIVISION);
  const page = await site.open(link, withDraft());
  await run(page, 'SELECT b FROM m');
  await page.reload();
  expect(await editor(page).innerText()).toBe('SELECT b FROM m');
  await page.getByRole('link', { name: 'Back to my draft' }).click();
  await eventually(() => editor(page).innerText()).toBe(DRAFT_QUERY);

  for (const [fragment, message] of [
    [link.slice(0, -9), 'cut off'],
    ['#v9.abc', 'format version 9'],
    ['#something', 'not one that SQL Referee knows'],
  ]) {
    await page.goto(site.host.url + fragment);
    await page.getByRole('alert').getByText(`${message}`).waitFor();
    expect(await editor(page).innerText()).toBe(DRAFT_QUERY);
  }
  expect(await page.evaluate(() => localStorage.getItem('sql-referee.draft'))).toBe(DRAFT);
});

test('with storage blocked, the page works, says so, and keeps the text in the address', async () => {
  const page = await site.tab();
  site.host.filter = (file, body) => (/(duckdb|pglite).*wasm/.test(file) ? undefined : body);
  await page.addInitScript(() => {
    for (const name of ['localStorage', 'sessionStorage', 'caches']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Blocked', 'SecurityError');
        },
      });
    }
  });
  await page.goto(site.host.url);
  await run(page, 'SELECT name FROM runs');
  expect(await verdictsOf(page, 'sqlite')).toEqual(['conforms']);
  await page.getByText('Your draft is not saved').waitFor();
  await page.reload();
  expect(await editor(page).innerText()).toBe('SELECT name FROM runs');
});

test('with storage full, saving can be tried again', async () => {
  const page = await site.open('', withDraft());
  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.filler = (localStorage.filler ?? '') + 'x'.repeat(size);
      } catch {}
    }
  });
  await write(page, `${DRAFT_QUERY} -- ${'longer '.repeat(50)}`);
  await page.getByText('Your draft is not saved').waitFor();
  await page.evaluate(() => localStorage.removeItem('filler'));
  await button(page, 'Try again').click();
  expect(await page.evaluate(() => localStorage.getItem('sql-referee.draft'))).toContain('longer');
});
