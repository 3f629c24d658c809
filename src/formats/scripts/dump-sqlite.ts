/** The output of `.dump` in sqlite3. */
import { quoteString } from '../../sql/index.ts';
import { type DumpTool, snippetsOf } from './dump-tool.ts';
import type { Edit } from './snippet.ts';

const SETTINGS = { 'backtick-names': 'accepted', 'square-bracket-names': 'accepted', 'block-comments': 'flat' };

/** How it writes line breaks in strings: older versions with REPLACE, once for each kind, and newer ones with UNISTR. */
const REPLACED: Edit = [
  "REPLACE \\( ' , ' , CHAR \\( 0 \\) \\)",
  ({ tokens, sql }) => {
    const [text = '', mark = '', code] = [2, 4, 8].map((at) => tokens[at]?.text);
    return mark && (code === '10' || code === '13')
      ? quoteString(text.replaceAll(mark, code === '10' ? '\n' : '\r'), {})
      : sql;
  },
];

const ESCAPED: Edit = [
  "UNISTR \\( ' \\)",
  ({ tokens }) => {
    const unescaped = (_: string, hex?: string): string => (hex ? String.fromCharCode(Number.parseInt(hex, 16)) : '\\');
    return quoteString((tokens[2]?.text ?? '').replace(/\\u([0-9a-f]{4})|\\\\/gi, unescaped), {});
  },
];

export const SQLITE_DUMP: DumpTool = {
  name: 'sqlite3',
  profile: 'sqlite',
  sign: /^PRAGMA foreign_keys=OFF;\s+BEGIN TRANSACTION;/m,
  ending: /^COMMIT;[ \t]*$/gm,
  read(text, restoration) {
    for (const statement of snippetsOf(text, SETTINGS)) {
      const internal = statement
        .nameAfter('INSERT INTO|DELETE FROM|CREATE TABLE(?: IF NOT EXISTS)?')
        ?.startsWith('sqlite_');
      if (internal || statement.begins('PRAGMA|BEGIN|COMMIT|ANALYZE')) continue;
      restoration.add(statement.begins('INSERT') ? statement.edited(REPLACED, REPLACED, ESCAPED) : statement);
    }
  },
};
