import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SYNTAX_CHOICES } from '../../src/sql/dialect.ts';
import {
  parseStatement,
  printStatement,
  quoteName,
  quoteString,
  splitScript,
  withoutSpans,
} from '../../src/sql/index.ts';
import type { Settings } from '../../src/sql/settings.ts';
import type { Statement } from '../../src/sql/tree.ts';
import { mangled, operatorChain, SEEDED, STATEMENTS } from './samples.ts';

/** Any mix of options, as a user who flips choices can make. */
const anySettings = fc.record(
  Object.fromEntries(Object.entries(SYNTAX_CHOICES).map(([id, options]) => [id, fc.constantFrom<string>(...options)])),
);

const chain = operatorChain(
  [
    '+',
    '-',
    '*',
    '/',
    '%',
    'DIV',
    '^',
    '&',
    '|',
    '<<',
    '||',
    '=',
    '<',
    '<=>',
    'IS DISTINCT FROM',
    'LIKE',
    'AND',
    'OR',
    'XOR',
  ],
  ['1', 'a', '- 2', '~ b', 'NOT c', '(1 + 2)', '(a = b)', '(SELECT 1)'],
);

function treeOf(sql: string, settings: Settings): Statement | undefined {
  const parsed = parseStatement(sql, settings);
  return 'tree' in parsed ? withoutSpans(parsed.tree) : undefined;
}

test.each(STATEMENTS)('%s is printed as it was written', (sql) => {
  const parsed = parseStatement(sql, {});
  expect('tree' in parsed ? printStatement(parsed.tree, {}) : parsed).toBe(sql);
});

test('an expression, once printed, has the same tree under any precedence', () => {
  fc.assert(
    fc.property(chain, anySettings, anySettings, (sql, source, other) => {
      const tree = treeOf(sql, source);
      fc.pre(tree !== undefined && !/"operator":"IS( NOT)?"/.test(JSON.stringify(tree)));
      const target = { ...other, 'double-pipe': 'concatenation', 'hash-comments': 'rejected' };
      expect(treeOf(printStatement(tree, target), target)).toEqual(tree);
    }),
    SEEDED,
  );
});

test('whatever parses is printed as text that parses and prints the same', () => {
  fc.assert(
    fc.property(mangled(STATEMENTS), (sql) => {
      const parsed = parseStatement(sql, {});
      fc.pre('tree' in parsed);
      const printed = printStatement(parsed.tree, {});
      const again = parseStatement(printed, {});
      expect('tree' in again ? printStatement(again.tree, {}) : again).toBe(printed);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test('any name and any string come back from their quotes unchanged', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a \'"`\\%_;-/*#$[]\n\0é😀'), minLength: 1 });
  fc.assert(
    fc.property(text, text, anySettings, (value, name, chosen) => {
      // A dialect whose double quotes make strings has no other way to quote a name.
      const settings = { ...chosen, 'backtick-names': 'accepted' };
      const sql = `SELECT ${quoteString(value, settings)} AS ${quoteName(name, settings)}`;
      expect(splitScript(sql, settings)).toHaveLength(1);
      expect(treeOf(sql, settings)).toMatchObject({
        body: { items: [{ expression: { value }, alias: { text: name } }] },
      });
    }),
    SEEDED,
  );
});

test('arbitrary and mangled text gives a tree, or a refusal that points into the text', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: 'binary' }), mangled(STATEMENTS), mangled(STATEMENTS)),
      anySettings,
      (text, settings) => {
        for (const sql of [text, ...splitScript(text, settings).map((piece) => piece.sql)]) {
          const parsed = parseStatement(sql, settings);
          if ('tree' in parsed) continue;
          const [message, span] =
            'error' in parsed ? [parsed.error.message, parsed.error.span] : [parsed.unsupported, parsed.span];
          expect(message).toMatch(/^\S.*[.?]$/s);
          expect(span && span.from >= 0 && span.from <= span.to && span.to <= sql.length).toBe(true);
        }
      },
    ),
    SEEDED,
  );
});

test('flipping a choice that was not consulted leaves the tree as it is', () => {
  fc.assert(
    fc.property(fc.oneof(chain, mangled(STATEMENTS)), anySettings, anySettings, (sql, settings, others) => {
      const { consulted } = parseStatement(sql, settings);
      const flipped = { ...others, ...Object.fromEntries(consulted.map((id) => [id, settings[id] as string])) };
      expect(treeOf(sql, flipped)).toEqual(treeOf(sql, settings));
    }),
    SEEDED,
  );
});
