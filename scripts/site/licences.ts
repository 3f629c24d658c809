/** Writes `licences.txt` for every package in the site. Vite's own list leaves out those in workers. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0]*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|notice|copying)/i;

/** In the service worker, which is built apart. */
const WORKBOX = join(import.meta.dirname, '../../node_modules/workbox-core');

const PREFACE = `This site contains the following packages.
Compiled into them are SWI-Prolog (BSD-2-Clause), SQLite (public domain), DuckDB (MIT) and PostgreSQL (PostgreSQL License).`;

const folders = new Set([WORKBOX]);

function entry(folder: string): string {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const source = repository?.url ?? repository;
  return [`${name} ${version} (${license})`, source, ...texts].filter(Boolean).join('\n\n');
}

/** For the build of each worker, and of the page. */
export const collectLicences = (): Plugin => ({
  name: 'collect-licences',
  renderChunk(_code, { moduleIds }) {
    for (const id of moduleIds) {
      const folder = PACKAGE_FOLDER.exec(id)?.[0];
      if (folder) folders.add(folder);
    }
    return null;
  },
});

export const writeLicences: Plugin = {
  name: 'write-licences',
  generateBundle() {
    const source = [PREFACE, ...[...folders].map(entry).sort()].join(`\n\n${'='.repeat(80)}\n\n`);
    this.emitFile({ type: 'asset', fileName: 'licences.txt', source: `${source}\n` });
  },
};
