/** Runs initdb once and saves the data directory as `build/postgres-cluster.bin`, which PostgreSQL then starts from. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';

// One SQL session has no use for the template databases, nor for 16 MB log segments.
const database = await PGlite.create({ initDbStartParams: ['--wal-segsize=1'] });
for (const template of ['template0', 'template1']) {
  await database.exec(`ALTER DATABASE ${template} IS_TEMPLATE false`);
  await database.exec(`DROP DATABASE ${template}`);
}
for (const setting of [
  "min_wal_size = '2MB'",
  "max_wal_size = '8MB'",
  'wal_recycle = off',
  "shared_buffers = '32MB'",
]) {
  await database.exec(`ALTER SYSTEM SET ${setting}`);
}
await database.exec('SELECT pg_reload_conf()');
await database.exec('VACUUM ANALYZE');
for (const sql of ['CHECKPOINT', 'SELECT pg_switch_wal()', 'CHECKPOINT']) await database.exec(sql);
const archive = await database.dumpDataDir('gzip');
await database.close();

const output = new URL('../build/', import.meta.url);
mkdirSync(output, { recursive: true });
writeFileSync(new URL('postgres-cluster.bin', output), new Uint8Array(await archive.arrayBuffer()));
