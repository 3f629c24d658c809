/** Where the package's files are. The sources (`src/node`) and the built command (`dist/command`) lie equally deep. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

export const require = createRequire(import.meta.url);

export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export function readDependency(specifier: string): Promise<Uint8Array> {
  return readFile(require.resolve(specifier));
}
