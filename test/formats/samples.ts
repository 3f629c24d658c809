import { readFileSync } from 'node:fs';

/** One small database, as sqlite3 3.40, MariaDB 10.11's mysqldump and pg_dump 15 wrote it. */
export const DUMPS = ['sqlite3', 'mysqldump', 'pg_dump'].map((tool) => ({
  tool,
  text: readFileSync(new URL(`dumps/${tool}.sql`, import.meta.url), 'utf8'),
}));
