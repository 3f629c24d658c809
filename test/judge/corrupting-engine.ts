import { isTable } from '../../src/sql/outcome.ts';

const literal = (cell) => (cell === null ? 'NULL' : cell.kind === 'text' ? `'${cell.text}'` : cell.text);

function altered(cell) {
  if (cell === null) return { kind: 'integer', text: '77' };
  return { kind: cell.kind, text: cell.kind === 'text' ? `${cell.text}z` : String(Number(cell.text) + 1000) };
}

/** Each gives other rows, or nothing where it does not apply. */
const OF_ROWS = {
  dropped: (rows, at) => rows.toSpliced(at, 1),
  doubled: (rows, at) => rows.toSpliced(at, 0, rows[at]),
  altered: (rows, at, random) => {
    const column = random.between(0, rows[at].length - 1);
    return rows.with(at, rows[at].with(column, altered(rows[at][column])));
  },
  reordered: (rows) => (JSON.stringify(rows[0]) === JSON.stringify(rows.at(-1)) ? undefined : rows.toReversed()),
};

const ERROR_KINDS = ['syntax', 'name', 'type', 'constraint', 'range', 'division-by-zero'];

/**
 * Does `kind` to the statement `target`, and runs all others as they are. `corrupted` then says whether it could.
 * A change is corrupted in the engine's own table, which is rewritten behind the judge's back.
 */
export function corruptingEngine(engine, { kind, target, table, random }) {
  const one = async (sql) => (await engine.run([sql]))[0];
  const rowsOfTable = async () => (await one(`SELECT * FROM ${table}`)).rows;
  const corruptedRows = (rows) =>
    rows.length > 0 ? OF_ROWS[kind](rows, random.between(0, rows.length - 1), random) : undefined;

  async function store(rows) {
    const values = rows.map((row) => `(${row.map(literal)})`);
    const outcomes = await engine.run([
      `DELETE FROM ${table}`,
      ...(rows.length ? [`INSERT INTO ${table} VALUES ${values}`] : []),
    ]);
    if (!outcomes.every(isTable)) throw new Error(`The table could not be rewritten: ${JSON.stringify(outcomes)}`);
  }

  async function corrupt(sql) {
    const before = table && (await rowsOfTable());
    const outcome = await one(sql);
    if (kind === 'rows for an error') {
      const invented = table
        ? { columns: [], rows: [] }
        : { columns: [{ name: 'k', type: '' }], rows: [[altered(null)]] };
      return isTable(outcome) ? { outcome } : { outcome: invented, corrupted: true };
    }
    if (!isTable(outcome)) return { outcome };
    if (kind === 'an error for rows') {
      if (table) await store(before);
      return { outcome: { error: { kind: random.pick(ERROR_KINDS), message: 'Injected.' } }, corrupted: true };
    }
    const rows = corruptedRows(table ? await rowsOfTable() : outcome.rows);
    if (rows && table) await store(rows);
    return { outcome: rows && !table ? { ...outcome, rows } : outcome, corrupted: rows !== undefined };
  }

  const wrapper = {
    ...engine,
    corrupted: false,
    async run(statements) {
      if (statements[0] !== target) return engine.run(statements);
      const { outcome, corrupted = false } = await corrupt(target);
      wrapper.corrupted = corrupted;
      return [outcome];
    },
  };
  return wrapper;
}
