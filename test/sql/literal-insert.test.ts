import { describe, expect, test } from 'vitest';
import { readLiteralInsert, splitScript, withRows } from '../../src/sql/index.ts';
import type { Settings } from '../../src/sql/settings.ts';

const read = (rows: string, settings: Settings = {}) => readLiteralInsert(`INSERT INTO t VALUES ${rows}`, settings);
const cellOf = (text: string): unknown => read(`(${text})`)?.rows[0]?.cells[0];

describe('a constant in an INSERT', () => {
  test.each([
    ['0', 0],
    ['-999999999999999', -999_999_999_999_999],
    ['-0.05', { digits: -5, scale: 2, text: '-0.05' }],
    [' null ', null],
    ["''", ''],
    ["'o''k, é)'", "o'k, é)"],
    ["'a '''", "a '"],
  ])('is plain: %s', (text, cell) => expect(cellOf(text)).toEqual(cell));

  test.each(['007', '-0', '-0.0', '1.', '1e2', '1000000000000000', '0.000000000000001', '1 + 1', 'NULLIF(1, 2)'])(
    'is left for the parser: %s',
    (text) => expect(cellOf(text)).toMatchObject({ written: text }),
  );

  test.each(["'a '", "'a\\b'", "'😀'", "'a' 'b'", "N'a'"])('is left for the parser: %s', (text) =>
    expect(cellOf(text)).toMatchObject({ written: text }),
  );
});

describe('rows of constants', () => {
  test('may have comments between them', () => {
    const insert = read("(1, 'a'), -- first\n/* second */ (2, 'b') -- last");
    expect(insert && withRows(insert, insert.rows)).toBe("INSERT INTO t VALUES (1, 'a'), (2, 'b')");
  });

  test.each(['(1), (2, 3)', '(1),', '(1', '()', '(1) RETURNING *', '((SELECT 1))', '(1), # c\n(2)'])(
    'are not read from %s',
    (rows) => expect(read(rows, { 'hash-comments': 'accepted' })).toBeUndefined(),
  );

  test.each([
    ["(1, ';'), (-2, ''');')", {}],
    ["(1), ('\\');')", { 'backslash-in-string': 'escape' }],
    ["(1), ('\\')", {}],
    ['(1 --1);\n)', {}],
  ])('end at the right semicolon: %s', (rows, settings) => {
    const first = `INSERT INTO t VALUES ${rows}`;
    expect(splitScript(`${first}; SELECT (1)`, settings).map(({ sql }) => sql)).toEqual([first, 'SELECT (1)']);
  });
});
