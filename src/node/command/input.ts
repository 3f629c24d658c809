/** Reads the files that the user names. Whatever is wrong with one becomes a `UsageError` that names it. */
import { createReadStream } from 'node:fs';
import { messageOf } from '../../engines/driver.ts';
import { FormatError } from '../../formats/format-error.ts';
import { decodeText, MOST_FILE_BYTES } from '../../formats/text.ts';
import { limitMessage } from '../../limits.ts';
import { UsageError } from '../usage-error.ts';
import { inert, warn } from './terminal.ts';

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, not a file.',
  ENOTDIR: 'A part of this path is a file, not a folder.',
  EEXIST: 'This is a file, not a folder.',
  EACCES: 'Permission denied.',
  ENOSPC: 'The disk is full.',
};

export function fileProblem(file: string, thrown: unknown): UsageError {
  return new UsageError(`${file}: ${FILE_PROBLEMS[(thrown as NodeJS.ErrnoException).code ?? ''] ?? messageOf(thrown)}`);
}

export function aboutFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof FormatError || (thrown as NodeJS.ErrnoException).syscall
      ? fileProblem(file, thrown)
      : thrown;
  }
}

export function noteAbout(file: string, notes: readonly string[]): void {
  for (const note of notes) warn(inert(`${file}: ${note}`));
}

export async function readBytes(file: string): Promise<Uint8Array> {
  if (file === '-' && process.stdin.readableEnded) throw new UsageError('Standard input can be read only once.');
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      length += chunk.length;
      if (length > MOST_FILE_BYTES) throw new Error(limitMessage('scriptLength'));
      chunks.push(chunk);
    }
  } catch (thrown) {
    throw fileProblem(file, thrown);
  }
  return Buffer.concat(chunks);
}

export async function readText(file: string): Promise<string> {
  const bytes = await readBytes(file);
  const { text, notes } = aboutFile(file, () => decodeText(bytes));
  noteAbout(file, notes);
  return text;
}
