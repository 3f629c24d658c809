import { afterAll, describe, expect, test } from 'vitest';
import { csvNotes, decodeText, readCsv, tableNameFor, tableToSql, withColumnType } from '../../src/formats/index.ts';
import { LIMITS, limitMessage } from '../../src/limits.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { briefly } from '../engines/support.ts';
import { settingsOf } from '../sql/profiles.ts';

const utf8 = (text: string): Uint8Array => Buffer.from(text);
const read = (text: string) => readCsv(utf8(text));
const sqlOf = (bytes: Uint8Array): string[] => tableToSql('t', readCsv(bytes));

const CLEAN =
  'Full Name,order,zip,born,price\nZoë €,1,01067,1990-03-25,1234.50\n"O\'Brien, Pat",,90210,2001-01-09,-7.25\n';

test('a clean file gives typed columns, and quotes only the names that need it', () => {
  expect(sqlOf(utf8(CLEAN)).map((sql) => sql.replace(/\s+/g, ' '))).toEqual([
    'CREATE TABLE t ( "Full Name" TEXT, "order" INTEGER, zip TEXT, born DATE, price DECIMAL(18, 2) )',
    "INSERT INTO t VALUES ('Zoë €', 1, '01067', '1990-03-25', 1234.50), ('O''Brien, Pat', NULL, '90210', '2001-01-09', -7.25)",
  ]);
  expect(csvNotes(read(CLEAN))).toEqual([]);
});

const withDelimiter = (delimiter: string): string => CLEAN.replace(/,(?! )/g, delimiter);
const withDates = (first: string, second: string): string =>
  CLEAN.replace('1990-03-25', first).replace('2001-01-09', second);

test.each<[string, Uint8Array | string]>([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
  ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
  ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
  ['tabs', withDelimiter('\t')],
  ['spaces after the commas', withDelimiter(', ').replace('\n"', '\n "')],
  ['semicolons and decimal commas', withDelimiter(';').replace('1234.50', '1.234,50').replace('7.25', '7,25')],
  ['a declared delimiter', `sep=|\n${withDelimiter('|')}`],
  ['a title and empty rows', `Customers, 2024\n\n${CLEAN.replace('\nZ', '\n,,,,\n\nZ')}\n\n`],
  ['a title padded with commas', `Customers,,,,\n${CLEAN}`],
  ['a comma at the end of each line', CLEAN.replaceAll('\n', ',\n')],
  ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['thousands separators', CLEAN.replace('1234.50', '"1,234.50"')],
  ['NA for a missing number', CLEAN.replace(',,', ',NA,')],
  ['the day first', withDates('25/03/1990', '09/01/2001')],
  ['the month first', withDates('3/25/1990', '1/9/2001')],
  ['months by name', withDates('25 March 1990', '"Jan 9, 2001"')],
  ['midnight after a date', withDates('1990-03-25 00:00:00', '2001/01/09')],
])('a file with %s gives the same table', (_, file) => {
  expect(sqlOf(typeof file === 'string' ? utf8(file) : file)).toEqual(sqlOf(utf8(CLEAN)));
});

describe('nothing is misread silently', () => {
  test.each([
    ['d\n01/02/2024', 'text', '"01/02/2024" on line 2 could be 2024-02-01 or 2024-01-02'],
    ['d\n01/02/24', 'text', 'a date with a short year'],
    ['d\n2023-02-29\n2023-03-01', 'text', '"2023-02-29" on line 2 is not a date'],
    ['n;m\n1.234;a', 'text', '"1.234" on line 2 could be 1.234 or 1234'],
    ['n;m\n1.234;2,5', 'decimal-comma', '"1.234" on line 2 is read as 1234'],
    ['n\n1\n2\nabout 3', 'text', '"about 3" on line 4 is not a number'],
    ['n\n$1.50\n$2', 'text', 'has a unit'],
    ['n\n1\nn/a', 'integer', '"n/a" on line 3 is read as NULL'],
    ['1,2\n3,4', 'integer', 'Line 1 is read as a row and not as a header'],
    ['a,b\n1\n2,3', 'integer', 'first on line 2, lack values'],
    ['a,A\n1,2', 'integer', 'Column 2, "A", is named "A_2"'],
    ['a,b\nx,1\nTotal,1', 'text', 'Line 3 looks like a total'],
  ])('%j gives a %s column and says why', (text, type, note) => {
    expect(read(text).columns[0]?.type).toBe(type);
    expect(csvNotes(read(text)).join('\n')).toContain(note);
  });

  test('one column of decimal commas is not two columns under a title', () => {
    expect(tableToSql('t', read('price\n1,5\n2,25'))[1]).toContain('(1.5),\n  (2.25)');
  });

  test.each<[Uint8Array, string]>([
    [utf8('a,b\n"x\ny",1\n1,2,3'), 'Line 4: There are 3 values here, but 2 in the header'],
    [utf8('a,b\n1,2\n"x,1\n'), 'Line 3: A value in double quotes is not closed'],
    [utf8(' \n'), 'The file is empty.'],
    [utf8('PK\x03\x04'), 'Save it as CSV'],
    [Buffer.from([97, 10, 0xcf, 0xe5, 0xe2, 0xe8]), 'Line 2: The file is not UTF-8'],
    [Buffer.concat([utf8('é\nü\n'), Buffer.from([0xeb])]), 'Line 3: The file is mostly UTF-8'],
    [utf8(`a\n${'1\n'.repeat(LIMITS.tableRows + 1)}`), limitMessage('tableRows')],
    [utf8('a,'.repeat(LIMITS.tableColumns + 1)), limitMessage('tableColumns')],
    [utf8('a'.repeat(LIMITS.scriptLength + 1)), limitMessage('scriptLength')],
  ])('file %# is refused with its cause', (bytes, message) => {
    expect(() => readCsv(bytes)).toThrow(message);
  });

  test('a guessed encoding comes with a word to check', () => {
    expect(decodeText(Buffer.from('K\xf6ln', 'latin1')).notes).toEqual([
      expect.stringContaining('If "Köln" looks wrong'),
    ]);
  });
});

test('a column takes another type only if every cell fits it', () => {
  const table = read('d,zip\n01/02/2024,007\n03/04/2024,x');
  expect(tableToSql('t', withColumnType(table, 'D', 'date-month-first'))[1]).toContain("('2024-01-02', '007')");
  expect(() => withColumnType(table, 'zip', 'integer')).toThrow(
    'Line 3: "x" in the column zip is not of the type integer.',
  );
  expect(() => withColumnType(table, 'zip', 'constructor')).toThrow('There is no type');
});

test('a table is named after its file', () => {
  expect(['C:\\data\\Sales 2024.CSV', 'order.tsv', '1.csv'].map(tableNameFor)).toEqual([
    'sales_2024',
    't_order',
    't_1',
  ]);
});

describe('hostile names and cells', async () => {
  const engine = await openEmbedded('sqlite');
  const table = read('"a"");DROP TABLE t;--",`b\n\');DROP TABLE t;--,\\');
  afterAll(() => engine.close());

  test('arrive in the engine as they were written', async () => {
    const answers = await briefly(engine, ...tableToSql('t', table), 'SELECT * FROM t');
    expect(answers.at(-1)).toEqual([["');DROP TABLE t;--", '\\']]);
  });

  test('are escaped for a dialect with backslashes and backticks', () => {
    expect(tableToSql('t', table, settingsOf('mariadb')).join()).toMatch(/```b` TEXT.*'\\\\'\)$/s);
  });
});
