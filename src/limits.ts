/** The stated limits, each well above what a course brings. docs/limits.md explains them. */
export const LIMITS = {
  /** Characters in one script, or in one file that is opened. */
  scriptLength: 5_000_000,
  /** Brackets, subqueries, CASEs and prefix operators inside one another. */
  nesting: 200,
  /** Levels of the syntax tree, which a chain such as `1 + 1 + ...` also adds to. */
  treeDepth: 1_000,
  /** Bytes of a link's content after decompression. */
  linkBytes: 8_000_000,
  /** Rows of a table that is read from a file. */
  tableRows: 50_000,
  tableColumns: 500,
  /** Rows of one result. */
  resultRows: 100_000,
  /** Characters in all the cells of one result. */
  resultCharacters: 20_000_000,
  /** Milliseconds that an engine gets for one statement. */
  statementMs: 10_000,
} as const;

export type LimitName = keyof typeof LIMITS;

const REFUSALS: Record<LimitName, (limit: string) => string> = {
  scriptLength: (limit) => `The text is longer than the script size limit of ${limit} characters.`,
  nesting: (limit) => `The statement is nested deeper than the nesting limit of ${limit} levels.`,
  treeDepth: (limit) => `The statement chains more operators than the depth limit of ${limit} allows.`,
  linkBytes: (limit) => `The link unpacks to more than the link size limit of ${limit} bytes.`,
  tableRows: (limit) => `The table has more rows than the table size limit of ${limit}.`,
  tableColumns: (limit) => `The table has more columns than the column limit of ${limit}.`,
  resultRows: (limit) => `The result has more rows than the result size limit of ${limit}.`,
  resultCharacters: (limit) => `The result holds more than the result size limit of ${limit} characters.`,
  statementMs: (limit) => `The statement ran longer than the time limit of ${limit} ms.`,
};

/** The sentence that refuses input past a limit. */
export function limitMessage(name: LimitName): string {
  return REFUSALS[name](LIMITS[name].toLocaleString('en-US'));
}
