/** The adapter against what TiDB's and OceanBase's sources say of them. No real server of either has been tried. */
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openServer, parseConnection } from '../../src/node/servers/index.ts';
import { newScratchName } from '../../src/node/servers/scratch.ts';
import { briefly } from '../engines/support.ts';
import { jsonLines, referee } from './referee.ts';
import { ENDLESS, startStandIn, type Traits } from './stand-in.ts';

const tidb = (version: string): string => `5.7.25-TiDB-v${version}`;
const OCEANBASE = '5.7.25-OceanBase_CE-v4.2.1.0';

async function standIn(traits: Traits) {
  const server = await startStandIn(traits);
  onTestFinished(server.close);
  const open = async (options = '') => {
    const engine = await openServer(parseConnection(`db=${server.url}${options}`));
    onTestFinished(engine.close);
    return engine;
  };
  return { ...server, open };
}

async function kindsOf(version: string, errors: readonly (readonly [number, string])[]): Promise<unknown[]> {
  const answers = Object.fromEntries(errors.map(([error, message], at) => [`SELECT ${at}`, { error, message }]));
  return briefly(await (await standIn({ version, answers })).open(), ...Object.keys(answers));
}

test('a server without TLS is used as it is, unless the URL asks for TLS', async () => {
  const { open } = await standIn({ version: tidb('8.5.0') });
  expect((await open()).info).toMatchObject({ product: 'TiDB', version: '8.5.0', profile: 'tidb' });
  await expect(open('?ssl-mode=REQUIRED')).rejects.toThrow('does not offer it');
});

describe('TiDB', () => {
  test.each([
    ['7.3.0', 'whole', true],
    ['6.1.0', 'without-is-free', true],
    ['5.4.0', 'pretended', false],
    ['5.4.0', 'none', false],
  ] as const)('%s, locks %s: a client starts beside others, and drops none in use', async (version, locks, sweeps) => {
    const server = await standIn({ version: tidb(version), locks });
    const [abandoned, living] = [newScratchName(), newScratchName()];
    server.databases.add(abandoned).add(living);
    server.locks.set(living, 'another process');
    const first = await server.open();
    expect(server.locks.has(abandoned)).toBe(false);
    await (await server.open()).close();
    expect(server.databases.size).toBe(sweeps ? 2 : 3);
    await first.close();
    expect([...server.databases]).toEqual(sweeps ? [living] : [abandoned, living]);
  });

  test('without the global kill, a statement is ended with KILL TIDB', async () => {
    const server = await standIn({ version: tidb('6.0.0'), locks: 'none', killNeedsTidb: true });
    const engine = await server.open();
    const stopped = expect(engine.run([ENDLESS])).rejects.toThrow('was closed');
    await vi.waitFor(() => expect(server.running.size).toBe(1), 30_000);
    await engine.close();
    await stopped;
    expect(server.running.size).toBe(0);
  });

  test("KILL TIDB is not sent to another node, where the number may be a stranger's", async () => {
    const server = await standIn({ version: tidb('7.1.0'), severalNodes: true });
    await (await server.open()).close();
    expect(server.log.filter((sql) => sql.startsWith('KILL'))).toEqual([expect.stringMatching(/^KILL CONNECTION/)]);
  });

  test.each([
    ['6.1.0', {}, { 'check-constraints': 'ignored', 'foreign-keys': 'ignored' }],
    [
      '8.5.0',
      { tidb_enable_check_constraint: 'OFF', tidb_enable_foreign_key: 'ON' },
      { 'check-constraints': 'ignored' },
    ],
    [
      '8.5.0',
      { tidb_enable_check_constraint: 'ON', tidb_enable_foreign_key: 'ON' },
      { 'check-constraints': 'enforced' },
    ],
  ])('%s with %o is asked which constraints it enforces', async (version, globals, departures) => {
    const { open } = await standIn({ version: tidb(version), globals });
    expect((await open()).info.departures).toEqual(departures);
  });

  test('error 1105 is classed by its message', async () => {
    const messages = [
      "ON condition doesn't support subqueries yet",
      "'CREATE TABLE ... SELECT' is not implemented yet",
      "Unknown column '2' in 'group statement'",
      'runtime error: index out of range [1] with length 1',
      'auto increment action failed',
    ];
    const errors = messages.map((message) => [1105, message] as const);
    expect(await kindsOf(tidb('8.5.0'), errors)).toEqual(['unimplemented', 'unimplemented', 'name', 'crash', 'other']);
  });

  test('the command calls a refused subquery in ON unsupported, and says how the profile was checked', async () => {
    const input = 'SELECT 1 FROM (SELECT 1 AS a) AS t JOIN (SELECT 1 AS b) AS u ON a IN (SELECT 1)';
    const answers = { [input]: { error: 1105, message: "ON condition doesn't support subqueries yet" } };
    const { url } = await standIn({ version: tidb('8.5.0'), answers });
    const { stdout } = await referee('run - --engine db --json', { input, connect: `db=${url}` });
    expect(jsonLines(stdout)).toMatchObject([
      { verdict: 'unsupported', profile: { id: 'tidb', checked: 'recordings' } },
    ]);
  });
});

describe('OceanBase', () => {
  test('the session has its factory sql_mode, and its own time limit does not come before ours', async () => {
    const server = await standIn({ version: OCEANBASE, sessionVariables: ['ob_query_timeout'] });
    await server.open();
    expect(server.log.find((sql) => sql.startsWith('SET NAMES'))).toBe(
      "SET NAMES utf8mb4 COLLATE utf8mb4_general_ci, sql_mode = 'STRICT_ALL_TABLES,NO_ZERO_IN_DATE,NO_AUTO_CREATE_USER', autocommit = 1, ob_query_timeout = 600000000",
    );
  });

  test('how it stores table names reaches the choices', async () => {
    const { open } = await standIn({ version: OCEANBASE, globals: { lower_case_table_names: '1' } });
    expect((await open()).info).toMatchObject({ profile: 'oceanbase', departures: { 'identifier-case': 'ignored' } });
  });

  test("its error numbers are not read as MariaDB's", async () => {
    const errors = [
      [4012, 'Timeout'],
      [4013, 'No memory or reach tenant memory limit'],
      [4016, 'Internal error'],
      [4023, 'Try again'],
    ] as const;
    expect(await kindsOf(OCEANBASE, errors)).toEqual(['timeout', 'limit', 'crash', 'other']);
    expect(await kindsOf('10.11.19-MariaDB', errors)).toEqual(Array(4).fill('grouping'));
  });
});
