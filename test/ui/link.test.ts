import fc from 'fast-check';
import { zlibSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeLink, encodeLink, LinkError, type Playground } from '../../src/formats/link.ts';
import { LIMITS } from '../../src/limits.ts';

const SEEDED = { seed: 1, numRuns: 500 };
const PLAIN: Playground = {
  setup: 'CREATE TABLE t (a INTEGER);',
  query: 'SELECT a FROM t',
  engines: ['sqlite'],
  baseline: 'standard',
};

/** Never change this: links like it are out there. */
const VERSION_1 =
  'v1.eJxVkEFOwzAQRa9izaYgJVJhGValSldFSCULJMrCSaZoJMdObadViSJxDHasOQcX4gh8C7pgZ_3_5o_njxQ4Dj0VtNyUi6pU1eJ2XaqoLrSqysfq8mbrt5Yy2g_sT8AeynW5rNTs6_P74_1tplab-zsVAbB9EcuBiicKeyORoXnesWfbcNGdIELpwNBzRrUObNK7oF737GHtjPQYH6mVgwRxNq9P-St7B8YOxtCUUe_dTkzaMv5GFRSlrZMVnWGvsStpR5e33EinTUByK9pwE2F02osGn5K4lSauxAcY0Q-cEYKDs2mdi7mkqw_Cx7QrRB25Ywt0jllt2QALkfHj8-lJOB_ecmhApzbSMKPgK9ThEHadURjqvzrnE7r47yO_cWbo8I_5NP0ATM-J7A';

function packed(json: string | Uint8Array): string {
  return `v1.${Buffer.from(zlibSync(Buffer.from(json))).toString('base64url')}`;
}

test('a link of format 1 opens with every field', () => {
  expect(decodeLink(`#${VERSION_1}`)).toEqual({
    setup: 'CREATE TABLE t (a TEXT);\r\n',
    query: "SELECT 'é😀' FROM t",
    engines: ['sqlite', 'reference:mysql', 'mine'],
    baseline: 'paper',
    flips: { 'division-by-zero': 'null' },
    profiles: { mine: 'tidb' },
    tolerance: 'two-decimals',
    dialect: 'mariadb',
    predictFirst: true,
    lesson: 'not-in',
    view: {
      statement: 0,
      panel: 'steps',
      engine: 'sqlite',
      descents: [{ step: 1, row: 2, subquery: 0 }],
      step: 1,
      row: 0,
      column: 0,
    },
  });
});

test('any text comes back as it went, in characters that need no escaping', () => {
  const text = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)) });
  fc.assert(
    fc.property(text, text, (setup, query) => {
      const link = encodeLink({ ...PLAIN, setup, query });
      expect(link).toMatch(/^v1\.[\w-]+$/);
      expect(decodeLink(link)).toEqual({ ...PLAIN, setup, query });
    }),
    SEEDED,
  );
});

test('a script of more than 100 KB comes back', () => {
  const rows = fc.sample(fc.uuid(), { seed: 1, numRuns: 3000 });
  const setup = rows.map((row) => `INSERT INTO t VALUES ('${row}');\n`).join('');
  expect(setup.length).toBeGreaterThan(100_000);
  expect(decodeLink(encodeLink({ ...PLAIN, setup })).setup).toBe(setup);
});

test('a link cut off anywhere is refused', () => {
  for (let length = 0; length < VERSION_1.length; length += 1) {
    expect(() => decodeLink(VERSION_1.slice(0, length))).toThrow(LinkError);
  }
});

test('a mangled link is refused, or opens as what it was', () => {
  const original = decodeLink(VERSION_1);
  fc.assert(
    fc.property(fc.nat(VERSION_1.length), fc.nat(3), fc.string({ maxLength: 3 }), (at, removed, added) => {
      const mangled = VERSION_1.slice(0, at) + added + VERSION_1.slice(at + removed);
      const result = attempt(mangled);
      if (!(result instanceof LinkError)) expect(result).toEqual(original);
    }),
    SEEDED,
  );
});

test('arbitrary text and arbitrary JSON are refused with a clear error', () => {
  const links = fc.oneof(
    fc.string(),
    fc.base64String().map((text) => `v1.${text}`),
    fc.json().map(packed),
  );
  fc.assert(
    fc.property(links, (link) => {
      expect(attempt(link)).toBeInstanceOf(LinkError);
    }),
    SEEDED,
  );
});

test('a link of a later version says so', () => {
  expect(() => decodeLink('v2.abc')).toThrow('format version 2');
});

test('a link that inflates past the limit is refused before the rest is read', () => {
  const bomb = packed(new Uint8Array(4 * LIMITS.linkBytes));
  expect(() => decodeLink(bomb.slice(0, bomb.length / 2 - ((bomb.length / 2 - 3) % 4)))).toThrow('link size limit');
  expect(() => encodeLink({ ...PLAIN, setup: ' '.repeat(LIMITS.linkBytes) })).toThrow('link size limit');
});

function attempt(link: string): unknown {
  try {
    return decodeLink(link);
  } catch (error) {
    return error;
  }
}
