import type { Playground } from '../../formats/link.ts';

export const IN_TAB_ENGINES = { sqlite: 'SQLite', duckdb: 'DuckDB', postgres: 'PostgreSQL' } as const;

export type InTabEngine = keyof typeof IN_TAB_ENGINES;

export const PREDICTION_PREFIX = 'reference:';

export function isInTab(name: string): name is InTabEngine {
  return Object.hasOwn(IN_TAB_ENGINES, name);
}

export const BLANK: Playground = { setup: '', query: '', engines: Object.keys(IN_TAB_ENGINES), baseline: 'standard' };

/** What a newcomer sees. SQLite, which starts first, already disagrees with the standard here. */
export const OPENING: Playground = {
  ...BLANK,
  setup: `CREATE TABLE runs (
  name VARCHAR(20),
  km DOUBLE PRECISION,
  hours INTEGER
);
INSERT INTO runs VALUES
  ('Ada', 21, 2),
  ('Ben', 5, 0);`,
  query: `SELECT name, km / hours AS speed
FROM runs;`,
};
