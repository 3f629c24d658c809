/** Runs the built command as a user would. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { packagePath } from '../../src/node/paths.ts';

export interface Ending {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Call {
  readonly input?: string | Uint8Array;
  readonly cwd?: string;
  /** For SQL_REFEREE_CONNECT. The developer's own servers are never passed on. */
  readonly connect?: string;
}

const COMMAND = packagePath('dist/command/sql-referee.js');

/** So that a failed test leaves no process behind. */
const GIVE_UP_MS = 15 * 60_000;

export function launch(
  words: readonly string[],
  { input = '', cwd, connect = '' }: Call = {},
): ChildProcess & { stdout: NodeJS.ReadableStream; stderr: NodeJS.ReadableStream } {
  const env = { ...process.env, SQL_REFEREE_CONNECT: connect };
  const child = spawn(process.execPath, [COMMAND, ...words], {
    cwd,
    env,
    timeout: GIVE_UP_MS,
    killSignal: 'SIGKILL',
  });
  // The command may refuse its input before it has read it all.
  child.stdin.on('error', () => {}).end(input);
  return child;
}

export async function ending(child: ReturnType<typeof launch>): Promise<Ending> {
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status, stdout, stderr };
}

export function referee(line: string, call?: Call): Promise<Ending> {
  return ending(launch(line.split(' '), call));
}

/** Runs lines of shell in which `sql-referee` is the built command. */
export function inShell(lines: string): Promise<Ending> {
  const script = `sql-referee() { "$0" "$COMMAND" "$@"; }\n${lines}`;
  const env = { ...process.env, SQL_REFEREE_CONNECT: '', COMMAND };
  return ending(spawn('bash', ['-ec', script, process.execPath], { env, timeout: GIVE_UP_MS }));
}

export function jsonLines(output: string): Record<string, unknown>[] {
  return output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}
