/**
 * Every suspect of a campaign, to be read, with what the other engines answer to the same text.
 * Options: --engine, --seed, --queries, --guide.
 */
import { type Finding, GUIDES } from '../../src/fuzz/index.ts';
import { sameAnswer } from '../../src/judge/index.ts';
import type { Outcome } from '../../src/sql/outcome.ts';
import { counted, ENGINES, fuzz, listed, open } from './fuzz/common.ts';

function shown(outcome: Outcome | undefined): string {
  if (!outcome || 'unsupported' in outcome) return 'no answer';
  if ('error' in outcome) return `${outcome.error.kind} error: ${outcome.error.message.split('\n')[0]?.slice(0, 160)}`;
  return JSON.stringify(outcome.rows.map((row) => row.map((value) => value?.text ?? null))).slice(0, 200);
}

async function secondOpinions(name: string, findings: readonly Finding[]): Promise<string[]> {
  const engine = await open(name);
  const opinions: string[] = [];
  for (const { statements, expected, actual } of findings) {
    await engine.reset();
    const outcome = (await engine.run(statements)).at(-1) as Outcome;
    const side = sameAnswer(outcome, expected)
      ? 'as expected'
      : sameAnswer(outcome, actual)
        ? 'as actual'
        : shown(outcome);
    opinions.push(`${name} ${side}`);
  }
  await engine.close();
  return opinions;
}

for (const name of listed('engine', ENGINES)) {
  const [guide] = listed('guide', GUIDES.toReversed());
  const { checks, verdicts, findings, notes } = await fuzz(name, {
    queries: counted('queries', 20_000),
    guide,
    baseline: name.replace('-old', ''),
  });
  const suspects = findings.filter((finding) => finding.verdict === 'suspect');
  const unknown = suspects.filter((finding) => !finding.known);
  const opinions: string[][] = [];
  for (const other of ENGINES.filter((each) => each !== name && unknown.length > 0))
    opinions.push(await secondOpinions(other, unknown));
  const cases = unknown.reduce((sum, finding) => sum + finding.count, 0);
  console.log(
    `${name}: ${checks} checks, ${JSON.stringify(verdicts)}; ${cases} suspects in ${unknown.length} groups match no known bug`,
  );
  for (const { known, count } of suspects) if (known) console.log(`known: ${known.id} (${count})`);
  for (const [index, { title, count, script, actual, expected }] of unknown.entries()) {
    console.log(`\n${title} (${count})\n${script}\n  actual ${shown(actual)}\n  expected ${shown(expected)}`);
    console.log(`  ${opinions.map((each) => each[index]).join('; ')}`);
  }
  for (const note of notes) console.log(note);
}
