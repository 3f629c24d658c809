import { expect, test } from 'vitest';
import { caseToSql, comparisonToMarkdown, tableToCsv } from '../../src/formats/index.ts';
import { splitScript } from '../../src/sql/index.ts';
import type { Table, Value } from '../../src/sql/outcome.ts';

const text = (value: string): Value => ({ kind: 'text', text: value });
const column = (name: string, ...values: Value[]): Table => ({
  columns: [{ name, type: 'TEXT' }],
  rows: values.map((value) => [value]),
});

test('CSV tells NULL from the empty string, and keeps formulas from running', () => {
  const table = column('=name', null, text(''), text('=1+1'), text(' @x'), text('-a,"b"'), {
    kind: 'integer',
    text: '-5',
  });
  expect(tableToCsv(table).split('\r\n')).toEqual([
    "\ufeff'=name",
    '',
    '""',
    "'=1+1",
    "' @x",
    '"\'-a,""b"""',
    '-5',
    '',
  ]);
});

test('Markdown shows markup in SQL, names, cells and messages as text', () => {
  const answers = [
    {
      title: '*A*',
      verdict: 'differs',
      outcome: column('a|b', text('<img>\n[x](http://y)'), null),
      reasons: ['- # one'],
    },
    { title: 'B', outcome: { error: { kind: 'syntax', message: 'near `x`' } } },
  ] as const;
  expect(
    comparisonToMarkdown({ queries: [{ sql: 'SELECT 1\n```', answers }], link: 'javascript:alert(1)' }).split('\n\n'),
  ).toEqual([
    '````sql\nSELECT 1\n```\n````',
    '**\\*A\\***: differs',
    '| a\\|b |\n| --- |\n| \\<img\\>&#10;\\[x\\](http\\://y) |\n| *NULL* |',
    '\\- \\# one',
    '**B**',
    'Error: near \\`x\\`\n',
  ]);
});

test('a case as SQL holds its statements and no others, whatever its comments and cells say', () => {
  const statements = [{ sql: 'SELECT 1 -- one', expected: column('a', text('x\nDROP TABLE t;')) }, { sql: 'SELECT 2' }];
  const script = caseToSql({ comments: ['a\rDROP TABLE t;'], statements });
  expect(splitScript(script, {}).map(({ sql }) => sql)).toEqual(['SELECT 1', 'SELECT 2']);
  expect(script).toContain('-- Expected 1 row\n');
});
