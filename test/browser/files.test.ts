import { expect, test } from 'vitest';
import { readSlt } from '../../src/formats/index.ts';
import {
  button,
  cardOf,
  copied,
  DIVISION,
  downloaded,
  editor,
  linkTo,
  rowsOf,
  settled,
  write,
} from './support/page.ts';
import { eventually, useSite } from './support/site.ts';

const site = useSite();

const MYSQL_DUMP = `-- MariaDB dump 10.19  Distrib 10.11.6-MariaDB, for debian-linux-gnu (x86_64)
/*!40101 SET NAMES utf8mb4 */;
DROP TABLE IF EXISTS \`pets\`;
CREATE TABLE \`pets\` (
  \`id\` int(11) NOT NULL AUTO_INCREMENT,
  \`name\` varchar(20) DEFAULT NULL,
  PRIMARY KEY (\`id\`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;
LOCK TABLES \`pets\` WRITE;
INSERT INTO \`pets\` VALUES (1,'O\\'Malley');
UNLOCK TABLES;
`;

test('a CSV file shows its column types, which can be changed before it becomes a table', async () => {
  const page = await site.open(linkTo({}));
  const buffer = Buffer.from('zip;price;stock\r\n01234;1,50;7\r\n99999;2,25;8\r\n', 'latin1');
  await page.locator('input[type=file]').setInputFiles({ name: 'shop.csv', mimeType: 'text/csv', buffer });
  expect(await page.getByLabel('zip').inputValue()).toBe('text');
  await page.getByLabel('price').selectOption('boolean');
  await page.getByRole('dialog').getByRole('alert').waitFor();
  await page.getByLabel('stock').selectOption('text');
  await button(page, 'Add 2 rows to the set-up').click();
  await eventually(() => rowsOf(cardOf(page, 'sqlite'))).toContainEqual(['01234', '1.50', '7']);
  expect(await cardOf(page, 'sqlite').locator('.answer .value.text').count()).toBe(4);
});

test('a dropped dump is translated, shows what the engine received, and can be undone', async () => {
  const page = await site.open(linkTo({ query: 'SELECT `name` FROM pets' }));
  await settled(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'pets.sql'));
    return transfer;
  }, MYSQL_DUMP);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await eventually(() => rowsOf(cardOf(page, 'sqlite'))).toEqual([["O'Malley"]]);
  await page.getByText('The text that each engine received').click();
  expect(await page.locator('.received pre').last().innerText()).toContain("'O''Malley'");
  await button(page, 'Undo').click();
  await page.locator('.setup summary', { hasText: 'no tables' }).waitFor();
});

test('curly quotes get a one-click fix, and a file past the limit is refused by name', async () => {
  const page = await site.open(linkTo({}));
  await write(page, 'SELECT\u00a0‘slide’');
  await button(page, 'Fix it').click();
  await eventually(() => rowsOf(cardOf(page, 'sqlite'))).toEqual([['slide']]);

  const buffer = Buffer.from('SELECT 1;\n'.repeat(600_000));
  await page.locator('input[type=file]').setInputFiles({ name: 'big.sql', mimeType: 'text/plain', buffer });
  await page.getByText(/big.sql was not opened.*script size limit/).waitFor();
  expect(await editor(page).innerText()).toBe("SELECT 'slide'");
});

test('a comparison is passed on as Markdown, CSV, SQL, sqllogictest and a frame', async () => {
  const page = await site.open(linkTo(DIVISION));
  await settled(page);
  expect(await copied(page, button(page, 'Copy as Markdown'))).toMatch(
    /SELECT a \/ b.*SQLite [\d.]+\*\*: differs.*\| 2 \|/s,
  );
  await cardOf(page, 'sqlite').getByText('Details').click();
  expect(await downloaded(page, button(page, 'Download CSV'))).toMatch(/\n2\s*$/);
  await button(page, 'Share').click();
  expect(await downloaded(page, button(page, 'As SQL'))).toBe(`${DIVISION.setup}\n\n${DIVISION.query}\n`);
  expect(readSlt(await downloaded(page, button(page, 'As sqllogictest')))).toHaveLength(3);

  await page.getByLabel('Predict first').check();
  const frame = await page.getByRole('textbox', { name: 'HTML' }).inputValue();
  const course = await site.tab();
  await course.setContent(`<h1>A course</h1>${frame}`);
  const embedded = course.frameLocator('iframe');
  await embedded.getByRole('button', { name: 'Show the results' }).click();
  await embedded.getByText('SQLite differs from the standard').waitFor();
  expect(await embedded.getByRole('navigation').count()).toBe(0);
});
