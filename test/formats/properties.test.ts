/** Whatever a reader is given, it returns a result or throws a FormatError. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  FormatError,
  findPasteProblems,
  readCsv,
  readDump,
  readSlt,
  tableToSql,
  translateScript,
} from '../../src/formats/index.ts';
import { parseStatement, splitScript } from '../../src/sql/index.ts';
import { profile } from '../sql/profiles.ts';
import { mangled, SEEDED, STATEMENTS } from '../sql/samples.ts';
import { DUMPS } from './samples.ts';

const anyText = fc.string({ unit: 'binary' });
const anyProfile = fc.constantFrom('sqlite', 'duckdb', 'postgres', 'mariadb').map(profile);

function unlessRefused<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof FormatError)) throw thrown;
    expect(thrown.message).toMatch(/^\S.{10,}/s);
    return undefined;
  }
}

test('any bytes give a CSV table whose SQL parses, or a clear error', () => {
  const files = mangled([
    'Title\nname,order,day\n"a ""b""",1.5,2024-01-02\nc,-2e3,3 May 2024\n',
    'sep=;\nä;b\n1.234,5;true\n2;"x\ny"\n',
  ]);
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc
      .tuple(files, fc.constantFrom('utf8', 'utf16le', 'latin1'))
      .map(([text, encoding]) => Buffer.from(text, encoding)),
  );
  fc.assert(
    fc.property(bytes, anyProfile, (file, { settings }) => {
      const table = unlessRefused(() => readCsv(file));
      for (const sql of table ? tableToSql('t', table, settings) : []) {
        expect(splitScript(sql, settings)).toHaveLength(1);
        expect(parseStatement(sql, settings), sql).toHaveProperty('tree');
      }
    }),
    SEEDED,
  );
});

test('any text gives sqllogictest records that lie within it, or a clear error', () => {
  const files = mangled([
    'hash-threshold 8\n\nskipif a # b\nstatement error\nSELECT\n\nquery IT rowsort l\nSELECT 1\n----\n1\nx\n\nhalt\n',
  ]);
  fc.assert(
    fc.property(fc.oneof(anyText, files), (text) => {
      for (const { line } of unlessRefused(() => readSlt(text)) ?? []) {
        expect(text.split(/\r\n?|\n/)[line - 1]).toMatch(/statement|query|halt/);
      }
    }),
    SEEDED,
  );
});

test('a mangled dump or script is translated statement by statement, or gives a clear error', () => {
  const scripts = fc.oneof(mangled(DUMPS.map(({ text }) => text)), mangled(STATEMENTS), mangled(STATEMENTS));
  fc.assert(
    fc.property(scripts, anyProfile, anyProfile, (text, from, to) => {
      const script = unlessRefused(() => readDump(text))?.script ?? text;
      const sources = translateScript(script, from, to).map(({ source }) => source);
      expect(sources).toEqual(splitScript(script, from.settings).map(({ sql }) => sql));
    }),
    { ...SEEDED, numRuns: 600 },
  );
});

test('the fix for pasted text always changes it, at the place that the message names', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a \'"‘’“”\u00a0–-\n\\') }), (text) => {
      const problems = findPasteProblems(text);
      if (!problems) return;
      expect(problems.fixed).not.toBe(text);
      expect(problems.fixed.startsWith(text.slice(0, problems.span.from))).toBe(true);
    }),
    SEEDED,
  );
});
