/** Text for the property tests: statements that use the whole grammar, and ways to damage them. */
import fc from 'fast-check';

export const SEEDED = { seed: 20_24, numRuns: 1500 };

export const STATEMENTS = [
  "CREATE TABLE IF NOT EXISTS t (a INTEGER NOT NULL PRIMARY KEY, b DECIMAL(5, 2) UNSIGNED DEFAULT (-1) CHECK (b > 0), c VARCHAR(3) DEFAULT 'x' UNIQUE, FOREIGN KEY (a, c) REFERENCES u (d, e) ON DELETE SET NULL)",
  'CREATE TABLE t AS SELECT DISTINCT u.*, 1.5e3 AS b FROM u',
  'CREATE OR REPLACE VIEW v (a) AS VALUES (1), (NULL)',
  'CREATE UNIQUE INDEX i ON t (a DESC, (b + 1)) WHERE a IS NOT NULL',
  'DROP TABLE IF EXISTS a, b',
  "INSERT INTO t (a, b) VALUES (DEFAULT, 'it''s'), (TRUE, DATE '2020-01-01')",
  'UPDATE t AS x SET a = -(-a), b = DEFAULT WHERE a NOT BETWEEN 1 AND 2',
  "DELETE FROM t WHERE c NOT LIKE 'a!%' ESCAPE '!' OR (a, b) IN (SELECT d, e FROM u)",
  'WITH RECURSIVE r (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT n FROM r ORDER BY n DESC NULLS LAST LIMIT 1 OFFSET 2',
  '(SELECT 1 LIMIT 1) EXCEPT ALL SELECT 2 OFFSET 1 ROWS FETCH FIRST 2 ROWS WITH TIES',
  'SELECT 1 FROM a NATURAL LEFT JOIN (b JOIN c USING (k)), LATERAL (SELECT 1) AS d (e) WHERE EXISTS (SELECT 1) AND 1 > ALL (SELECT 2)',
  'SELECT COUNT(*) FILTER (WHERE a IN (1, 2)), SUM(DISTINCT a) OVER w FROM t GROUP BY a HAVING NOT (a = 1) WINDOW w AS (PARTITION BY a ORDER BY b ROWS BETWEEN 1 PRECEDING AND CURRENT ROW EXCLUDE TIES)',
  "SELECT CASE a WHEN 1 THEN CAST(b AS DOUBLE PRECISION) ELSE (-c)::INTEGER END, TRIM(LEADING 'x' FROM c), EXTRACT(YEAR FROM d), POSITION('a' IN c), SUBSTRING(c FROM 1 FOR 2), CURRENT_DATE",
];

/** A sample after a few cuts, insertions and swaps. */
export function mangled(samples: readonly string[]): fc.Arbitrary<string> {
  const pieces = samples.flatMap((sample) => sample.split(/(?<=[\s,()])/));
  const insertion = fc.oneof(
    fc.constantFrom(...pieces),
    fc.constantFrom(...'\'"`()[],;.\\$#-\n\t', ''),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edit = fc.tuple(fc.nat(), fc.nat(12), insertion);
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([sample, edits]) =>
    edits.reduce((text, [place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, sample),
  );
}

/** Operators and operands without a bracket to say how they group. */
export function operatorChain(operators: readonly string[], operands: readonly string[]): fc.Arbitrary<string> {
  const operand = fc.constantFrom(...operands);
  const link = fc.oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom(...operators), operand).map((pair) => pair.join(' ')) },
    fc.constantFrom('IS NULL', 'IS NOT TRUE'),
    fc.tuple(operand, operand).map(([low, high]) => `BETWEEN ${low} AND ${high}`),
    fc
      .tuple(fc.constantFrom('IN', 'NOT IN'), operand, operand)
      .map(([word, one, other]) => `${word} (${one}, ${other})`),
  );
  return fc
    .tuple(operand, fc.array(link, { minLength: 2, maxLength: 4 }))
    .map(([first, links]) => `SELECT ${first} ${links.join(' ')}`);
}
