/** Hostile input through the built command, under a cap on memory and time. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { EMBEDDED_ENGINES } from '../../src/engines/index.ts';
import type { Outcome } from '../../src/sql/outcome.ts';
import { DIGITS } from '../engines/contract.ts';

const COMMAND = fileURLToPath(new URL('../../dist/command/sql-referee.js', import.meta.url));
const CAP_KB = 3_000_000;
const CAP_MS = 120_000;
const MANY = 200_000;

const INPUTS = {
  '200,000 nested brackets': `SELECT ${'('.repeat(MANY)}1${')'.repeat(MANY)}`,
  'a chain of 200,000 additions': `SELECT ${'1+'.repeat(MANY)}1`,
  'an endless recursion': 'WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT COUNT(*) FROM r',
  'a string of four gigabytes': "SELECT REPEAT('ab', 2000000000)",
  'a ten-way cross join': `${DIGITS.join(';')}; SELECT * FROM ${Array.from({ length: 10 }, (_, at) => `d AS d${at}`).join(', ')}`,
  'a script of six million characters': 'SELECT 1;\n'.repeat(600_000),
};

function refusalIn(line: string): string {
  const { actual } = JSON.parse(line) as { actual: Outcome };
  if ('unsupported' in actual) return actual.unsupported;
  return 'error' in actual ? `${actual.error.kind}: ${actual.error.message.split('\n')[0]}` : 'It was not refused.';
}

for (const [title, input] of Object.entries(INPUTS)) {
  console.log(title);
  for (const engine of ['reference:standard', ...EMBEDDED_ENGINES]) {
    const call = [process.execPath, COMMAND, 'run', '-', '--engine', engine, '--json'];
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync('sh', ['-c', `ulimit -d ${CAP_KB}; exec "$@"`, 'sh', ...call], {
      input,
      encoding: 'utf8',
      timeout: CAP_MS,
    });
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    const last = stdout.trim().split('\n').at(-1);
    console.log(
      `  ${engine}: exit ${status} after ${seconds} s with start-up. ${last ? refusalIn(last) : stderr.trim()}`,
    );
  }
}
