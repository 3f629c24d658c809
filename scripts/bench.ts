/** Runs the named benchmarks of `test/bench`, or all of them, each in a process of its own. Options are passed on. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const all = readdirSync('test/bench').flatMap((file) => (file.endsWith('.ts') ? file.slice(0, -3) : []));
const given = process.argv.slice(2);
const firstOption = given.findIndex((word) => !all.includes(word));
const [names, options] = firstOption < 0 ? [given, []] : [given.slice(0, firstOption), given.slice(firstOption)];

if (names.length === 0 && options.length > 0) {
  console.error(`Usage: npm run bench [-- NAME... [OPTION...]]\nThe benchmarks are ${all.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const name of names.length > 0 ? names : all) {
  console.log(`\n== ${name}`);
  const command = ['--expose-gc', '--import', 'tsx', `test/bench/${name}.ts`, ...options];
  if (spawnSync(process.execPath, command, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
