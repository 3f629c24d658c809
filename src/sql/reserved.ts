/** The words that cannot be names without quotes, for each option of `reserved-words`. */
import type { OptionOf } from './dialect.ts';

export const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

const CORE = `ALL AND AS CASE CHECK CONSTRAINT CREATE DEFAULT DISTINCT ELSE EXCEPT FOREIGN FROM GROUP HAVING IN INTERSECT
  INTO IS LIMIT NOT NULL ON OR ORDER PRIMARY REFERENCES SELECT TABLE THEN TO UNION UNIQUE USING WHEN WHERE JOIN COLLATE`;

const CLAUSES = `${CORE} ANY ASC BOTH CAST COLUMN CROSS DESC END FALSE FETCH FOR FULL INNER LEFT LIKE NATURAL OFFSET OUTER
  RIGHT SOME TRUE WINDOW WITH`;

export const RESERVED: Record<OptionOf<'reserved-words'>, ReadonlySet<string>> = {
  core: words(CORE),
  statements: words(`${CORE} ADD ALTER BETWEEN DELETE DROP EXISTS INDEX INSERT SET UPDATE VALUES`),
  clauses: words(`${CLAUSES} USER`),
  'clauses-and-pivots': words(`${CLAUSES} PIVOT QUALIFY`),
  types: words(`${CORE} KEY`),
  'types-and-windows': words(`${CORE} KEY RANK`),
};

/** Reserved under some option. */
export const EVER_RESERVED: ReadonlySet<string> = new Set(Object.values(RESERVED).flatMap((set) => [...set]));
