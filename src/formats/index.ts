/** The files that people bring, and those that they take away. Links are in `link.ts`. */
export { type Case, type CaseStatement, caseToSlt, caseToSql } from './case.ts';
export { COLUMN_TYPES, type ColumnType } from './csv/cells.ts';
export { type CsvColumn, type CsvOptions, type CsvTable, csvNotes, readCsv, withColumnType } from './csv/read.ts';
export { tableNameFor, tableToSql } from './csv/to-sql.ts';
export { tableToCsv } from './csv/write.ts';
export { FormatError } from './format-error.ts';
export { type Answer, type Comparison, comparisonToMarkdown } from './markdown.ts';
export { type Dump, readDump } from './scripts/dump.ts';
export { guessDialect } from './scripts/guess-dialect.ts';
export { findPasteProblems, type PasteProblems } from './scripts/paste.ts';
export { type Translated, translateScript } from './scripts/translate.ts';
export { readSlt, type SltRecord } from './slt/read.ts';
export { runSlt, type SltFailure, type SltReport } from './slt/run.ts';
export { type Decoded, decodeText, MOST_FILE_BYTES } from './text.ts';
