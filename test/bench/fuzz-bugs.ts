/**
 * Distinct bugs, and the time to the first, for each guide and each oracle. Only confirmed bugs count: the known ones,
 * and those listed for the older builds. Options: --engine, --seed, --seconds.
 */
import { type CampaignOptions, type Finding, GUIDES } from '../../src/fuzz/index.ts';
import { counted, fuzz, listed } from './fuzz/common.ts';
import { bugOf } from './fuzz/old-bugs.ts';

const seconds = counted('seconds', 30);
const METHODS: readonly Pick<CampaignOptions, 'guide' | 'oracle'>[] = [
  ...GUIDES.map((guide) => ({ guide, oracle: 'reference' as const })),
  { guide: 'none', oracle: 'tlp' },
  { guide: 'none', oracle: 'norec' },
];
const HEADINGS = [
  'Engine',
  'Oracle',
  'Guide',
  `Checks in ${seconds} s`,
  'Bugs',
  'Wrong results among them',
  'First, s',
  'Other groups',
];

const printRow = (cells: readonly (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);

printRow(HEADINGS);
printRow(HEADINGS.map(() => '---'));
for (const engine of listed('engine', ['duckdb', 'sqlite', 'duckdb-old', 'sqlite-old'])) {
  // Against the engine's own profile, no time goes to differences of dialect.
  const baseline = engine.replace('-old', '');
  for (const method of METHODS) {
    const { checks, findings } = await fuzz(engine, { ...method, baseline, seconds, queries: undefined });
    const bugs = findings.filter((finding) => bugOf(engine, finding));
    const distinct = (some: readonly Finding[]) => new Set(some.map((finding) => bugOf(engine, finding))).size;
    const first = bugs.length > 0 ? Math.min(...bugs.map((bug) => bug.first.seconds)).toFixed(1) : '-';
    const wrong = distinct(bugs.filter((bug) => bug.kind === 'wrong-result'));
    printRow([
      engine,
      method.oracle,
      method.guide,
      checks,
      distinct(bugs),
      wrong,
      first,
      findings.length - bugs.length,
    ]);
  }
}
