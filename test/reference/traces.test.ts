import { afterAll, describe, expect, test } from 'vitest';
import { reference, settingsOf, texts } from '../semantics/support.ts';

const database = reference.open(settingsOf('standard'));
afterAll(() => database.close());
for (const sql of [
  'CREATE TABLE t (a INTEGER, b INTEGER)',
  'INSERT INTO t VALUES (1, 10), (1, 20), (2, 0), (NULL, 5)',
  'CREATE TABLE u (a INTEGER)',
  'INSERT INTO u VALUES (2), (NULL)',
  'CREATE TABLE n (a INTEGER)',
  `INSERT INTO n VALUES ${Array.from({ length: 500 }, (_, i) => `(${i})`)}, (NULL)`,
]) {
  database.execute({ sql });
}

const steps = (sql, descents) => database.steps({ sql }, descents).steps;
const fates = (step) => step.rows.map((row) => row.fate);
const flat = (derivation) => [derivation, ...derivation.children.flatMap(flat)];
const shown = (sql, { span, label, result }) =>
  `${span ? sql.slice(span.from, span.to) : label}: ${result.value?.text ?? (result.value === null ? 'NULL' : (result.error?.kind ?? result))}`;
const why = (sql, step, row) =>
  database
    .why({ sql }, [], { step, row })
    .flatMap(flat)
    .map((each) => shown(sql, each));

describe('steps', () => {
  test('come in logical order, and end in the rows of the result', () => {
    const sql =
      'SELECT DISTINCT t.a, RANK() OVER (ORDER BY SUM(b)) FROM t LEFT JOIN u ON t.a = u.a WHERE b > 1 GROUP BY t.a HAVING COUNT(*) > 0 ORDER BY 2 LIMIT 1';
    const all = steps(sql);
    expect(all.map((step) => step.kind).join()).toBe(
      'FROM,FROM,JOIN,WHERE,GROUP BY,HAVING,WINDOW,SELECT,DISTINCT,ORDER BY,LIMIT',
    );
    const kept = all.at(-1).rows.filter((row) => row.fate === 'kept');
    expect(texts({ rows: kept.map((row) => row.values) })).toEqual(texts(database.execute({ sql }).outcome));
  });

  test('keep the dropped rows, marked FALSE or UNKNOWN, and light their clause', () => {
    const sql = 'SELECT a FROM t WHERE a = 1';
    const where = steps(sql)[1];
    expect(fates(where)).toEqual(['kept', 'kept', 'false', 'unknown']);
    expect(sql.slice(where.spans[0].from, where.spans[0].to)).toBe('a = 1');
    expect(where.rules).toEqual(expect.arrayContaining(['where-true', 'where-false', 'where-unknown']));
  });

  test("tell an outer join's padding from a row that holds NULLs", () => {
    const join = steps('SELECT * FROM t LEFT JOIN u ON b = 0 AND u.a IS NULL')[2];
    expect(fates(join).slice(0, 4)).toEqual(['padded', 'padded', 'kept', 'padded']);
  });

  test("show a group's members", () => {
    expect(steps('SELECT a, SUM(b) FROM t GROUP BY a')[1].rows.map((row) => row.members.length)).toEqual([2, 1, 1]);
  });

  test('end at the row that raises an error', () => {
    const trace = database.steps({ sql: 'SELECT a / b FROM t' });
    expect([trace.error.kind, fates(trace.steps.at(-1))]).toEqual(['division-by-zero', ['kept', 'kept', 'error']]);
  });

  test('of a subquery are those for the outer row picked', () => {
    const sql = 'SELECT a FROM t WHERE EXISTS (SELECT 1 FROM u WHERE u.a = t.a)';
    const inner = (row) => fates(steps(sql, [{ step: 1, row, subquery: 0 }])[1]);
    expect([inner(0), inner(2)]).toEqual([
      ['false', 'unknown'],
      ['kept', 'unknown'],
    ]);
  });

  test('are bounded, and still count every row', () => {
    const [, , product, where] = steps('SELECT * FROM n, n m WHERE n.a = m.a');
    expect([product.kept, where.kept, where.dropped]).toEqual([501 * 501, 500, 501 * 501 - 500]);
    expect(Math.max(product.rows.length, where.rows.length)).toBeLessThanOrEqual(400);
  });
});

describe('a derivation', () => {
  test('leads from NOT IN to the NULL, however far down the subquery it is', () => {
    const nodes = why('SELECT a FROM t WHERE -a NOT IN (SELECT a FROM n)', 1, 0);
    expect(nodes[0]).toBe('-a NOT IN (SELECT a FROM n): NULL');
    expect(nodes).toContain('row 501 of the subquery: NULL');
  });

  test('marks what was never evaluated', () => {
    expect(why('SELECT CASE WHEN b = 0 THEN 0 ELSE a / b END FROM t', 1, 2)).toContain('a / b: skipped');
  });

  test('gives each node its own rule, and shows an implicit conversion', () => {
    const nodes = flat(database.why({ sql: 'SELECT NOT (a + 1e0 = 2) FROM t' }, [], { step: 1, row: 0 })[0]);
    expect(nodes.slice(0, 2).map((each) => each.rules)).toEqual([['not'], expect.arrayContaining(['equal'])]);
    expect(nodes.filter((each) => each.implicit).map((each) => each.type)).toContain('DOUBLE PRECISION');
  });

  test("of an aggregate has the group's rows below it", () => {
    expect(why('SELECT SUM(b) FROM t GROUP BY a', 2, 0)).toEqual([
      'SUM(b): 30',
      'row 1 of the group: 10',
      'b: 10',
      'row 2 of the group: 20',
      'b: 20',
    ]);
  });
});

describe('the steps of a change', () => {
  const UPDATE = 'UPDATE t SET b = b + 1 WHERE a = 1';

  test('find its rows, compute their values and show what is stored, without storing it', () => {
    const found = steps(UPDATE);
    expect(found.map((step) => step.title)).toEqual(['FROM t', 'WHERE', 'SET', 'Altered in t']);
    expect(found[3].rows.map(({ values }) => values[1].text)).toEqual(['11', '21']);
    expect(texts(database.evaluate({ sql: 'SELECT MAX(b) FROM t' }).outcome)).toEqual([['20']]);
  });

  test('say why a cell gets its value', () => {
    expect(why(UPDATE, 2, 0)).toContain('b + 1: 11');
  });
});
