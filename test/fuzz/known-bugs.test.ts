import { afterAll, describe, expect, it } from 'vitest';
import { knownBug } from '../../src/fuzz/findings/known.ts';
import { KNOWN_BUGS } from '../../src/fuzz/findings/known-bugs.ts';
import { runScript } from '../../src/judge/index.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { loadReference } from '../../src/node/reference.ts';
import { openServer, parseConnection } from '../../src/node/servers/index.ts';
import { findProfile } from '../../src/reference/catalog.ts';
import { hasServer, startThrowaway } from '../node/throwaway-servers.ts';

const reference = await loadReference();
const server = hasServer('mariadb') ? await startThrowaway('mariadb') : undefined;
afterAll(() => server?.stop());

const ENGINES = [
  { profile: 'postgres', open: () => openEmbedded('postgres') },
  { profile: 'sqlite', open: () => openEmbedded('sqlite') },
  { profile: 'duckdb', open: () => openEmbedded('duckdb') },
  ...(server ? [{ profile: 'mariadb', open: () => openServer(parseConnection(`mariadb=${server.url}`)) }] : []),
];

describe.each(ENGINES)('on $profile', async ({ profile, open }) => {
  const engine = await open();
  afterAll(() => engine.close());
  const baseline = findProfile(reference.catalog, profile).settings;

  it.each(KNOWN_BUGS.filter((bug) => bug.profile === profile))(
    'the example of $id is a suspect, and is recognised',
    async (bug) => {
      const { sql, actual, judgement } =
        (await runScript({ reference, engine, script: bug.example, baseline })).at(-1) ?? expect.unreachable();
      expect(judgement.verdict).toBe('suspect');
      expect(knownBug(profile, sql, actual, judgement.expected)?.id).toBe(bug.id);
    },
  );
});

describe('a finding', () => {
  const rows = { columns: [], rows: [] };

  it('is not taken for the known bug of another engine, nor for one with other signs', () => {
    expect(knownBug('duckdb', "SELECT 'a' LIKE 'a%' ESCAPE '%'", rows, rows)).toBeDefined();
    expect(knownBug('sqlite', "SELECT 'a' LIKE 'a%' ESCAPE '%'", rows, rows)).toBeUndefined();
    expect(knownBug('duckdb', "SELECT 'a' LIKE 'a%' ESCAPE '!'", rows, rows)).toBeUndefined();
  });
});
