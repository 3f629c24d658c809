/** The claims that a lesson can make. lessons/README.md lists them. */
import { type StatementReport, sameAnswer } from '../../src/judge/index.ts';
import { isTable, type Outcome, type Table } from '../../src/sql/outcome.ts';

/** For each engine, the reports on the lesson's queries. */
export type Results = ReadonlyMap<string, readonly StatementReport[]>;

export function holds(point: string, results: Results): boolean {
  const report = (engine: string | undefined, query: string | undefined): StatementReport => {
    const found = results.get(engine ?? '')?.[Number(query) - 1];
    if (!found) throw new Error(`The lesson does not run query ${query} on ${engine}.`);
    return found;
  };
  const baseline = (query?: string): Outcome => report([...results.keys()][0], query).judgement.baseline;
  const table = (query?: string): Table => {
    const outcome = baseline(query);
    if (!isTable(outcome)) throw new Error(`Query ${query} has no result: ${JSON.stringify(outcome)}`);
    return outcome;
  };
  const claims: [RegExp, (...parts: (string | undefined)[]) => boolean][] = [
    [/^all conform$/, () => [...results.values()].flat().every(({ judgement }) => judgement.verdict === 'conforms')],
    [
      /^(\S+) (?:is )?(conforms|differs|suspect) on query (\d+)(?: by (\S+))?$/,
      (engine, verdict, query, choice) => {
        const { judgement } = report(engine, query);
        return judgement.verdict === verdict && (!choice || judgement.choices.includes(choice));
      },
    ],
    [/^query (\d+) fails$/, (query) => 'error' in baseline(query)],
    [/^query (\d+) has (no )?rows$/, (query, no) => (table(query).rows.length === 0) === Boolean(no)],
    [/^query (\d+) holds NULL$/, (query) => table(query).rows.flat().includes(null)],
    [
      /^query (\d+) has fewer rows than query (\d+)$/,
      (one, other) => table(one).rows.length < table(other).rows.length,
    ],
    [
      /^query (\d+) and query (\d+) (dis)?agree$/,
      (one, other, not) => sameAnswer(table(one), table(other), {}) === !not,
    ],
    [
      /^(\S+) and (\S+) disagree on query (\d+)$/,
      (one, other, query) => {
        const { actual, sql } = report(one, query);
        return !sameAnswer(actual, report(other, query).actual, { ordered: sql.includes('ORDER BY') });
      },
    ],
  ];
  for (const [pattern, check] of claims) {
    const match = pattern.exec(point);
    if (match) return check(...match.slice(1));
  }
  throw new Error(`"${point}" is not a claim that lessons/README.md lists.`);
}
