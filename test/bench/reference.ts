/** How the reference's joins, scripts and traces grow with their input. Each figure is the least CPU time of three runs. */
import { loadReference } from '../../src/node/reference.ts';
import { findProfile } from '../../src/reference/index.ts';

const reference = await loadReference();
const { settings } = findProfile(reference.catalog, 'standard');

function milliseconds(work) {
  const times = [0, 1, 2].map(() => {
    const started = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(started);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

function filled(size) {
  const database = reference.open(settings);
  for (const name of ['l', 'r']) {
    const rows = Array.from({ length: size }, (_, i) => `(${(i * 7919) % size}, ${i % 10})`);
    database.execute({ sql: `CREATE TABLE ${name} (k INTEGER, v INTEGER)` });
    database.execute({ sql: `INSERT INTO ${name} VALUES ${rows.join()}` });
  }
  return database;
}

function answered(database, sql) {
  const { outcome } = database.execute({ sql });
  if (!outcome.rows) throw new Error(`${sql}: ${JSON.stringify(outcome)}`);
}

const [small, large] = [filled(1_000), filled(10_000)];

for (const [name, sql] of Object.entries({
  'equi-join': 'SELECT * FROM l JOIN r ON l.k = r.k',
  'left join': 'SELECT * FROM l LEFT JOIN r ON l.k = r.k + 5',
  'IN subquery': 'SELECT * FROM l WHERE k IN (SELECT k + 5 FROM r)',
  'correlated EXISTS': 'SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k AND r.v > 4)',
  'GROUP BY and ORDER BY': 'SELECT k / 2, SUM(v) FROM l GROUP BY k / 2 ORDER BY 2',
})) {
  const [base, tenfold] = [small, large].map((database) => milliseconds(() => answered(database, sql)));
  console.log(`${name}: 1,000 rows ${base.toFixed(0)} ms, 10,000 rows ${(tenfold / base).toFixed(1)} times that`);
}

const sql = 'SELECT l.v, COUNT(*) FROM l JOIN r ON l.k = r.k WHERE r.v > 2 GROUP BY l.v ORDER BY 1';
const [plain, traced] = [() => answered(small, sql), () => small.steps({ sql })].map(milliseconds);
console.log(
  `steps of a grouped join of 1,000 rows: ${traced.toFixed(0)} ms, ${(traced / plain).toFixed(1)} times the query`,
);
