/**
 * Distinct bugs, and the time to the first, for each guide and each oracle. Only confirmed bugs count: findings that
 * match the list of known ones. On an older build, the other groups mix bugs since fixed with changes of dialect.
 * Options: --engine, --seed, --seconds.
 */
import { type CampaignOptions, GUIDES } from '../../src/fuzz/index.ts';
import { counted, fuzz, listed } from './fuzz/common.ts';

const seconds = counted('seconds', 30);
const METHODS: readonly Pick<CampaignOptions, 'guide' | 'oracle'>[] = [
  ...GUIDES.map((guide) => ({ guide, oracle: 'reference' as const })),
  { guide: 'none', oracle: 'tlp' },
  { guide: 'none', oracle: 'norec' },
];

console.log(
  `| Engine | Oracle | Guide | Checks in ${seconds} s | Confirmed bugs | Wrong results among them | First, s | Other wrong-result groups | Other groups |`,
);
console.log(`|${' --- |'.repeat(9)}`);
for (const engine of listed('engine', ['duckdb', 'sqlite', 'duckdb-old', 'sqlite-old'])) {
  for (const method of METHODS) {
    const { checks, findings } = await fuzz(engine, { ...method, seconds, queries: undefined });
    const suspects = findings.filter((finding) => finding.verdict === 'suspect');
    const bugs = suspects.filter((finding) => finding.known);
    const first = bugs.length > 0 ? Math.min(...bugs.map((bug) => bug.first.seconds)).toFixed(1) : '-';
    const wrong = bugs.filter((bug) => bug.kind === 'wrong-result').length;
    const unconfirmed = suspects.filter((each) => !each.known && each.kind === 'wrong-result').length;
    const cells = [
      engine,
      method.oracle,
      method.guide,
      checks,
      bugs.length,
      wrong,
      first,
      unconfirmed,
      suspects.length - bugs.length - unconfirmed,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
