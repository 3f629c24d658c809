/** Builds every part; with `--stale`, only those that are older than their sources. */
import { buildPart, isStale, PARTS } from './parts.ts';

for (const part of PARTS) {
  if (process.argv.includes('--stale') && !isStale(part)) continue;
  // All on standard error: `npm pack --json` builds too, and programs read its output.
  console.error(`Building ${part.output}`);
  if (buildPart(part, { stdio: ['ignore', 2, 2] }).status !== 0) process.exit(1);
}
