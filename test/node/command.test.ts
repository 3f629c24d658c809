import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { loadCampaign } from '../../src/fuzz/index.ts';
import { LIMITS } from '../../src/limits.ts';
import { packagePath } from '../../src/node/paths.ts';
import { ending, jsonLines, launch, referee } from './referee.ts';

const cwd = mkdtempSync(join(tmpdir(), 'sql-referee-command-'));
const samples = packagePath('test/node/samples');
const write = (name: string, content: string | Uint8Array): void => writeFileSync(join(cwd, name), content);
const read = (name: string): string => readFileSync(join(cwd, name), 'utf8');
const frozen = (name: string): Record<string, unknown>[] => jsonLines(readFileSync(join(samples, name), 'utf8'));

const SETUP = 'CREATE TABLE m (a INTEGER, b INTEGER);\nINSERT INTO m VALUES (9, 0), (4, NULL), (4, 2);\n';

afterAll(() => rmSync(cwd, { recursive: true }));

/** Every field of the sample with a value of its type, since counts and wording may change between releases. */
function shapeOf(sample: unknown): unknown {
  if (Array.isArray(sample)) return expect.arrayContaining(sample.slice(0, 1).map(shapeOf));
  if (typeof sample !== 'object') return expect.any(Object(sample).constructor);
  return expect.objectContaining(
    Object.fromEntries(Object.entries(sample ?? {}).map(([key, value]) => [key, shapeOf(value)])),
  );
}

describe('run', () => {
  test('writes JSON of format 1 as first released, and exits with 1 for a suspect verdict', async () => {
    const { status, stdout } = await referee('run division.sql --engine sqlite,duckdb,postgres --json', {
      cwd: samples,
    });
    expect(jsonLines(stdout)).toMatchObject(frozen('run-1.jsonl'));
    expect(status).toBe(1);
  });

  test.each(['', ' --json'])('prints a result before the next statement has ended%s', async (flag) => {
    const input =
      'SELECT 6 * 7 AS first; WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT MAX(i) FROM n';
    const child = launch(`run - --engine sqlite --time-limit 600${flag}`.split(' '), { input });
    const [chunk] = await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(String(chunk)).toContain('42');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  });

  test('says how each profile was checked, in text and in JSON', async () => {
    const call = 'run - --engine reference:mysql,reference:tidb,reference:paper';
    const [text, json] = await Promise.all(
      [call, `${call} --json`].map((line) => referee(line, { input: 'SELECT 1' })),
    );
    expect(text.stdout).toMatch(/MySQL \(predicted, [^)]*live server\).*TiDB \(predicted, [^)]*recordings only\)/s);
    expect(jsonLines(json.stdout).map(({ profile }) => profile)).toEqual([
      { id: 'mysql', checked: 'live' },
      { id: 'tidb', checked: 'recordings' },
      { id: 'paper', checked: null },
    ]);
  });

  test('names extensions, with the standard’s spelling, in text and in JSON', async () => {
    const input = `${SETUP}SELECT a & 1 FROM m WHERE b > 0 LIMIT 2`;
    const text = await referee('run - --engine sqlite', { input });
    expect(text.stdout).toContain('Not standard: a & b; LIMIT 2 (standard: FETCH FIRST 2 ROWS ONLY).');
    const json = await referee('run - --engine sqlite --json', { input: `${input}; SELECT a / b FROM m` });
    expect(jsonLines(json.stdout)).toMatchObject([
      {
        verdict: 'conforms',
        extensions: [
          { what: 'a & b', standard: null },
          { what: 'LIMIT 2', standard: 'FETCH FIRST 2 ROWS ONLY' },
        ],
      },
      { verdict: 'differs', extensions: [], relations: { 'division-by-zero': 'against' } },
    ]);
  });

  test('shows people the place, the baseline, each answer and the choice, with equal answers grouped', async () => {
    const { status, stdout } = await referee('run - --engine sqlite,reference:sqlite', {
      input: `${SETUP}SELECT a / b AS q FROM m`,
    });
    expect(stdout).toMatch(/^-:3\nSELECT a \/ b AS q FROM m\n.*\(the baseline\)\n\s+error \(division-by-zero\)/s);
    expect(stdout).toMatch(
      /SQLite [\d.]+, SQLite.* \(predicted.*\): differs \(division-by-zero\)\n.*NULL\n\s+NULL\n\s+2\n/s,
    );
    expect(status).toBe(0);
  });

  test('shows the rows that a change alters and removes, and is silent on a plain INSERT', async () => {
    const input = `${SETUP}UPDATE m SET b = 7 WHERE b = 2; DELETE FROM m WHERE a = 9; DELETE FROM m WHERE b = NULL`;
    const { stdout } = await referee('run - --engine sqlite', { input });
    expect(stdout).toMatch(
      /m: 1 row altered\n.*4 +2 → 7 +altered\n.*m: 1 row removed\n.*9 +0 +removed\n.*no row changed/s,
    );
    expect(stdout).not.toContain('INSERT');
    expect((await referee('run - --engine sqlite --json', { input })).stdout).toBe('');
  });

  test('sets a change that differs by its rows beside the baseline’s', async () => {
    const input = `${SETUP}UPDATE m SET a = b, b = a WHERE a = 9`;
    const { stdout } = await referee('run - --engine reference:mariadb', { input });
    expect(stdout).toMatch(
      /the baseline.*9 → 0 +0 → 9 +altered.*differs \(update-assignments\).*\+ 9 → 0 +0 +altered/s,
    );
    const [line] = jsonLines((await referee('run - --engine reference:mariadb --json', { input })).stdout);
    const altered = (after: string[]): object[] => [{ table: 'm', altered: [{ before: ['9', '0'], after }] }];
    expect(line).toMatchObject({ changes: { expected: altered(['0', '0']), baseline: altered(['0', '9']) } });
  });

  test('sets a suspect change beside what the profile predicts', async () => {
    const input = `${SETUP}DELETE FROM m WHERE NOT (a = b OR (a IS NULL AND b IS NULL))`;
    const { status, stdout } = await referee('run - --engine duckdb', { input });
    expect(stdout).toMatch(/suspect.*3 rows removed.*\+ 4 +NULL +removed.*Its profile predicts:\n +m: 2 rows removed/s);
    expect(status).toBe(1);
  });

  test('says a repeated difference once, unless asked for each or for JSON', async () => {
    const inserts = Array.from({ length: 56 }, (_, n) => `INSERT INTO [toy] VALUES (${n});\n`).join('');
    const input = `CREATE TABLE [toy] (id INTEGER);\n${inserts}SELECT COUNT(*) FROM toy`;
    const output = async (flags = ''): Promise<string> =>
      (await referee(`run - --engine sqlite${flags}`, { input })).stdout;
    const folded = await output();
    expect(folded.match(/differs \(square-bracket-names\)/g)).toHaveLength(1);
    expect(folded).toMatch(/^-:1 57 statements.*56 more statements, at lines 2, .* 57\..*conforms 1, differs 57\n$/s);
    expect((await output(' --unfold')).match(/differs \(square-bracket-names\)/g)).toHaveLength(57);
    expect(jsonLines(await output(' --json'))).toHaveLength(58);
  });

  test('says why right answers vary', async () => {
    const input = `CREATE TABLE k (id INTEGER PRIMARY KEY); INSERT INTO k VALUES (4), (1), (2);
      SELECT id FROM k LIMIT 1; SELECT AVG(id) FROM k`;
    const call = 'run - --engine sqlite,reference:postgres';
    const { stdout } = await referee(call, { input });
    expect(stdout).toMatch(/SQL allows different answers here\. LIMIT.*prints 2\.3+ for 2\.3+5\. A floating-point/s);
    expect(jsonLines((await referee(`${call} --json`, { input })).stdout)[0]).toMatchObject({
      freedom: expect.stringContaining('LIMIT'),
    });
  });

  test('gives the baseline on the tables of each engine', async () => {
    const input = `CREATE TABLE [toy] (id INTEGER); INSERT INTO toy VALUES (7); SELECT id / 0 FROM toy`;
    const { stdout } = await referee('run - --engine sqlite,reference:postgres', { input });
    expect(stdout).toMatch(
      /id \/ 0.*on the tables of SQLite\)\n +error \(division-by-zero\).*on the tables of PostgreSQL \(predicted\)\)\n +error \(name\)/s,
    );
  });

  test('places a mistake that every engine rejects too', async () => {
    const { stdout } = await referee('run - --engine sqlite', { input: 'SELECT\n  nope' });
    expect(stdout).toContain('There is no column named nope here. (line 2, column 3)');
  });

  test('starts each file from an empty database, with the tables from --table', async () => {
    write('towns.csv', Buffer.from('\ufeffzip;town\r\n0150;Tromsø\r\n', 'utf16le'));
    write('first.sql', 'CREATE TABLE t (a INTEGER); DELETE FROM towns; SELECT COUNT(*) FROM towns');
    write('second.sql', 'SELECT * FROM t; SELECT * FROM towns');
    const call = 'run first.sql second.sql --engine sqlite --table towns=towns.csv --json';
    expect(jsonLines((await referee(call, { cwd })).stdout)).toMatchObject([
      { file: 'first.sql', actual: { rows: [['0']] } },
      { file: 'second.sql', actual: { error: { kind: 'name' } } },
      { file: 'second.sql', actual: { rows: [['0150', 'Tromsø']] } },
    ]);
    const retyped = await referee(`${call} --type towns.zip=integer`, { cwd });
    expect(jsonLines(retyped.stdout).at(-1)).toMatchObject({ actual: { rows: [['150', 'Tromsø']] } });
  });

  test('translates a script when told its dialect, and shows what was sent', async () => {
    const { stdout } = await referee('run - --engine reference:postgres --dialect mysql --json', {
      input: 'SELECT "a" AS `b c`',
    });
    expect(jsonLines(stdout)).toMatchObject([{ sql: `SELECT 'a' AS "b c"`, actual: { rows: [['a']] } }]);
  });

  test('points out curly quotes', async () => {
    expect((await referee('run - --engine sqlite', { input: 'SELECT ‘a’' })).stderr).toContain('curly quotes');
  });

  test.each(['', ' --json'])('leaves control characters inert%s', async (flag) => {
    const active = '\x1b[2J\x9b\x07\u202e';
    const { stdout } = await referee(`run - --engine sqlite${flag}`, {
      input: `SELECT '${active}' AS "${active}"; SELECT * FROM "${active}"`,
    });
    expect(stdout).toContain('\\u001b[2J\\u009b\\u0007\\u202e');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  test('ends an endless query at the time limit, and goes on', async () => {
    const input = 'WITH RECURSIVE c (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT COUNT(*) FROM c; SELECT 1';
    expect(jsonLines((await referee('run - --engine sqlite --time-limit 0.5 --json', { input })).stdout)).toMatchObject(
      [{ actual: { error: { kind: 'timeout' } }, verdict: 'unsupported' }, { verdict: 'conforms' }],
    );
  });
});

describe('slt', () => {
  test('writes JSON of format 1 as first released, and exits with 1 for a failed record', async () => {
    const { status, stdout } = await referee('slt division.slt --engine reference:sqlite --json', { cwd: samples });
    expect(jsonLines(stdout)).toMatchObject(frozen('slt-1.jsonl'));
    expect(status).toBe(1);
  });

  test('exits with 0 when all records pass', async () => {
    const { status, stdout } = await referee('slt -', { input: 'query I nosort\nSELECT 1\n----\n1\n' });
    expect([status, stdout]).toEqual([0, 'Queries: 1 passed, 0 failed, 0 skipped.\n']);
  });
});

describe('fuzz', () => {
  test('writes JSON of format 1 as first released, and a log that the seed reproduces', async () => {
    const call = 'fuzz --engine sqlite --seed 7 --queries 40 --json --log';
    const [first] = await Promise.all([referee(`${call} first.log`, { cwd }), referee(`${call} second.log`, { cwd })]);
    expect(jsonLines(first.stdout)).toEqual(frozen('fuzz-1.jsonl').map(shapeOf));
    expect(jsonLines(first.stdout)).toMatchObject([{ format: 1, checks: 40 }]);
    expect(jsonLines(read('first.log')).filter((entry) => 'query' in entry)).toHaveLength(40);
    expect(read('second.log')).toBe(read('first.log'));
  });

  test('on Ctrl-C prints and writes what it has', async () => {
    const child = launch('fuzz --engine sqlite --seconds 600 --log long.log --out saved'.split(' '), { cwd });
    await vi.waitFor(() => expect(statSync(join(cwd, 'long.log')).size).toBeGreaterThan(0), 60_000);
    child.kill('SIGINT');
    expect((await ending(child)).stdout).toContain('Stopped early.');
    const { status, findings } = loadCampaign(read('saved/sqlite-seed1.json'));
    expect([status, findings.length > 0]).toEqual(['stopped', true]);
    expect(readdirSync(join(cwd, 'saved'))).toHaveLength(1 + 3 * findings.length);
  });
});

describe('serve', () => {
  test('is the default, prints the address of the site, and stops on Ctrl-C', async () => {
    const child = launch(['--port', '0']);
    const [address = ''] = /http:\S+/.exec(String(await once(child.stdout, 'data'))) ?? [];
    expect(await (await fetch(address)).text()).toContain('SQL Referee');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test('says so when the port is taken', async () => {
    const squatter = createServer().listen(0, '127.0.0.1');
    await once(squatter, 'listening');
    const result = await referee(`serve --port ${(squatter.address() as AddressInfo).port}`);
    squatter.close();
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('is in use') });
  });
});

describe('a wrong call or unreadable input gets one clear message and status 2', () => {
  write('good.sql', 'SELECT 1');
  write('huge.sql', ' '.repeat(LIMITS.scriptLength + 1));
  write('binary.sql', 'SQLite format 3\0');

  test.each([
    ['rnu good.sql', 'The commands are'],
    ['run', "missing required argument 'file'"],
    ['run missing.sql', 'missing.sql: There is no such file'],
    ['run .', 'This is a folder'],
    ['run huge.sql', 'script size limit'],
    ['run binary.sql', 'SQLite database'],
    ['run good.sql --engine sqlite,oracle', 'There is no engine "oracle"'],
    ['run good.sql --engine reference:oracle', 'There is no profile "oracle"'],
    ['run good.sql --type t.a=text', 'for a table given with --table'],
    ['run good.sql --conect=db=mysql://u:secret@h', 'unknown option'],
    ['run db=mysql://u:secret@h', 'no such file'],
    ['fuzz --engine sqlite --queries many', 'whole number'],
    ['fuzz --engine sqlite --guide luck', 'none, keyword, rule, composite'],
    ['fuzz --engine sqlite --out good.sql', 'This is a file, not a folder'],
    ['slt good.sql', 'good.sql: '],
  ])('%s', async (line, message) => {
    const { status, stdout, stderr } = await referee(line, { cwd });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n\s+at |secret/);
  });
});
