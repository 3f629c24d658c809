/** The speed of the parser and the readers, and what ten times the input costs them. In CPU time. */
import { findPasteProblems, readCsv, readDump, readSlt, tableToSql, translateScript } from '../../src/formats/index.ts';
import { parseStatement, splitScript } from '../../src/sql/index.ts';
import { profile } from '../sql/profiles.ts';
import { STATEMENTS } from '../sql/samples.ts';

const ROUNDS = 5;
const [postgres, sqlite] = [profile('postgres'), profile('sqlite')];

const lines = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => line(at)).join('\n');
const script = (count: number): string => lines(count, (at) => `${STATEMENTS[at % STATEMENTS.length]};`);
const csv = (count: number): string =>
  `id,name,price,day\n${lines(count, (at) => `${at},"Name, ${at}",${at}.25,2024-03-01`)}`;
const dump = (count: number): string =>
  `CREATE TABLE t (a integer, b text);\nCOPY t (a, b) FROM stdin;\n${lines(count, (at) => `${at}\tname`)}\n\\.\n`;

const TASKS: readonly (readonly [
  what: string,
  size: number,
  make: (size: number) => string,
  work: (text: string) => unknown,
])[] = [
  [
    'statements split and parsed',
    2000,
    script,
    (text) => splitScript(text, postgres.settings).map(({ sql }) => parseStatement(sql, postgres.settings)),
  ],
  [
    'rows of one INSERT parsed',
    5000,
    (size) => `INSERT INTO t VALUES ${lines(size, (at) => `(${at}, 'a'),`)} (0, '')`,
    (text) => parseStatement(text, {}),
  ],
  ['statements translated', 1000, script, (text) => translateScript(text, postgres, sqlite)],
  ['pasted statements checked', 2000, (size) => script(size).replaceAll("'x'", '‘x’'), findPasteProblems],
  ['CSV rows made into SQL', 5000, csv, (text) => tableToSql('t', readCsv(Buffer.from(text)))],
  ['rows of a dump read', 10_000, dump, readDump],
  ['sqllogictest records read', 10_000, (size) => lines(size, (at) => `query I\nSELECT ${at}\n----\n${at}\n`), readSlt],
];

function leastCpuMs(work: () => unknown): number {
  const times = Array.from({ length: ROUNDS }, () => {
    globalThis.gc?.();
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

for (const [what, size, make, work] of TASKS) {
  const [small, large] = [make(size), make(10 * size)];
  const largeMs = leastCpuMs(() => work(large));
  const smallMs = leastCpuMs(() => work(small));
  console.log(
    `${size} ${what}: ${smallMs.toFixed(0)} ms; ten times as many cost ${(largeMs / smallMs).toFixed(1)} times as much`,
  );
}
