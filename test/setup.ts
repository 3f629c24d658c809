/** Rebuilds what the tests load, where it is older than its sources, so that one test file can be run by itself. */
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

function changed(path: string): number {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status?.mtimeMs ?? 0;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((entry) => changed(join(path, entry))));
}

const BUILDS = [
  { script: 'scripts/build-semantics.ts', output: 'build/semantics.qlf', source: 'semantics' },
  { script: 'scripts/build-postgres.ts', output: 'build/postgres-cluster.bin', source: 'scripts/build-postgres.ts' },
];

export default function setup(): void {
  for (const { script, output, source } of BUILDS) {
    if (changed(output) > changed(source)) continue;
    const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', script], { encoding: 'utf8' });
    // `npm test` builds first, and stops at a failure. A single test file may not need this build at all.
    if (status !== 0) console.warn(`${script} failed, so ${output} is out of date:\n${stderr.slice(0, 400)}`);
  }
}
