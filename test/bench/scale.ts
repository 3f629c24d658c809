/** What ten times the script or the table costs, from the text to the verdicts on SQLite. In CPU time. */
import { readCsv, tableToSql } from '../../src/formats/index.ts';
import { runScript } from '../../src/judge/index.ts';
import { openEmbedded } from '../../src/node/engines.ts';
import { loadReference } from '../../src/node/reference.ts';
import { findProfile } from '../../src/reference/catalog.ts';

const reference = await loadReference();
const baseline = findProfile(reference.catalog, 'standard').settings;
const engine = await openEmbedded('sqlite', { sameThread: true });

const times = (count: number, make: (at: number) => string): string[] =>
  Array.from({ length: count }, (_, at) => make(at));
const CREATE = 'CREATE TABLE t (id INTEGER PRIMARY KEY, kind VARCHAR(10), amount INTEGER)';
const insert = (at: number): string => `INSERT INTO t VALUES (${at}, 'k${at % 7}', ${(at * 37) % 101})`;
const QUERIES = [
  'SELECT kind, SUM(amount) FROM t GROUP BY kind',
  'SELECT id, amount FROM t WHERE amount > 50 ORDER BY amount, id',
];

const TASKS: readonly (readonly [what: string, size: number, script: (size: number) => string[]])[] = [
  [
    'queries',
    100,
    (size) => [CREATE, ...times(10, insert), ...times(size, (at) => `SELECT id + ${at} FROM t WHERE amount > 20`)],
  ],
  ['single INSERTs', 1000, (size) => [CREATE, ...times(size, insert), ...QUERIES]],
  [
    'rows of a CSV file',
    2000,
    (size) => {
      const file = ['id,kind,amount', ...times(size, (at) => `${at},k${at % 7},${(at * 37) % 101}`)].join('\n');
      return [...tableToSql('t', readCsv(Buffer.from(file))), ...QUERIES];
    },
  ],
];

async function cpuMs(script: () => string[]): Promise<number> {
  const before = process.cpuUsage();
  const reports = await runScript({ reference, engine, script: script().join(';\n'), baseline });
  const { user, system } = process.cpuUsage(before);
  const other = reports.find(({ judgement }) => judgement.verdict !== 'conforms');
  if (other) throw new Error(`${other.sql.slice(0, 60)}: ${other.judgement.reason}`);
  return (user + system) / 1000;
}

for (const [what, size, script] of TASKS) {
  const least = async (count: number): Promise<number> =>
    Math.min(await cpuMs(() => script(count)), await cpuMs(() => script(count)));
  const [large, small] = [await least(10 * size), await least(size)];
  console.log(
    `${size} ${what}: ${small.toFixed(0)} ms; ten times as many cost ${(large / small).toFixed(1)} times as much`,
  );
}
await engine.close();
