#!/usr/bin/env node
import { runCommand } from './command/program.ts';

// A reader that has had enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.kill(process.pid, 'SIGTERM');
});

process.exitCode = await runCommand(process.argv.slice(2));
