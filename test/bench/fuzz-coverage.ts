/** Coverage under each guide, beside that of the same generator unguided. Options: --engine, --seed, --guide. */
import { CRITERIA } from '../../src/fuzz/index.ts';
import { ENGINES, fuzz, listed, percent } from './fuzz/common.ts';

// The baseline has no bearing on coverage, and the engine's own profile is the quickest.
const CHECKS = { keyword: 200, rule: 5000, composite: 20_000 };

for (const engine of listed('engine', ENGINES)) {
  for (const criterion of listed('guide', CRITERIA)) {
    const queries = CHECKS[criterion];
    const guided = await fuzz(engine, { guide: criterion, queries, baseline: engine });
    const unguided = await fuzz(engine, { guide: 'none', queries, baseline: engine });
    const { covered, total } = guided.coverage[criterion];
    const plain = unguided.coverage[criterion].covered;
    console.log(
      `${engine}, ${criterion}, ${queries} checks: guided ${covered} of ${total} (${percent(covered, total)}),`,
      `unguided ${plain} (${percent(plain, total)}), ratio ${(covered / plain).toFixed(2)}`,
    );
    if (criterion === 'rule') console.log(`  not covered: ${guided.uncoveredRules.join(' ') || 'none'}`);
  }
}
