/** The plain output of pg_dump. */
import { quoteString } from '../../sql/index.ts';
import { FormatError } from '../format-error.ts';
import { lineAt } from '../text.ts';
import { type DumpTool, snippetsOf } from './dump-tool.ts';
import type { Restoration } from './restore.ts';
import { type Edit, Snippet } from './snippet.ts';

const SETTINGS = { 'extended-strings': 'accepted', 'operator-tokens': 'longest-run' };
const ROWS_PER_INSERT = 500;

const META_COMMAND = /^\\(?:restrict|unrestrict|connect|c|encoding|set|echo)\b.*$/gm;
const COPY = /^COPY (.+) FROM stdin;[ \t]*\n/gm;
const END_OF_ROWS = /^\\\.[ \t]*$/gm;
const LEFT_OUT = [
  'SET|GRANT|REVOKE|COMMENT|ALTER DEFAULT|ALTER .* OWNER TO',
  'SELECT PG_CATALOG \\. (?:SET_CONFIG|SETVAL)',
  '(?:CREATE|ALTER) (?:DATABASE|SCHEMA PUBLIC|SEQUENCE)',
  // With --clean, it first drops what our empty database does not have.
  'DROP|ALTER TABLE .* DROP',
].join('|');
const NUMBERING = 'ALTER TABLE(?: ONLY)?(?= \\S+ ALTER COLUMN \\S+ (?:SET DEFAULT NEXTVAL|ADD GENERATED))';
const NUMERIC = /^(SMALLINT|INTEGER|BIGINT|NUMERIC|REAL|DOUBLE)$/;
const CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function asInList({ tokens, sql }: Snippet): string {
  const list = sql.slice(tokens.find(({ key }) => key === '[')?.to, tokens.find(({ key }) => key === ']')?.from);
  return `${tokens[0]?.key === '=' ? 'IN' : 'NOT IN'} (${list})`;
}

const WITHOUT_SCHEMA: Edit = ['PUBLIC \\.', ''];

/** Back from the server's inner spellings to those that people write. */
const RESPELLINGS: readonly Edit[] = [
  ['USING BTREE', ''],
  ["DEFAULT NEXTVAL \\( ' :: REGCLASS \\)", ''],
  ['!?~~\\*?', ({ sql }) => `${sql.startsWith('!') ? 'NOT ' : ''}${sql.endsWith('*') ? 'ILIKE' : 'LIKE'}`],
  ['(?:= ANY|<> ALL) \\( (?:ARRAY \\[ [^[\\]]+ \\]|\\( ARRAY \\[ [^[\\]]+ \\] \\) :: \\S+ \\[ \\]) \\)', asInList],
];

function literal(field: string, type: string): string {
  if (field === '\\N') return 'NULL';
  if (type === 'BOOLEAN' && (field === 't' || field === 'f')) return field === 't' ? 'TRUE' : 'FALSE';
  if (NUMERIC.test(type) && /^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(field)) return field;
  return quoteString(
    field.replace(/\\(.)/g, (_, escaped: string) => CONTROLS[escaped] ?? escaped),
    SETTINGS,
  );
}

function addCopy(written: string, lines: readonly string[], restoration: Restoration): void {
  const target = new Snippet(written, SETTINGS).edited(WITHOUT_SCHEMA);
  const [table = '', ...columns] = target.tokens.filter(({ type }) => type !== 'symbol').map(({ text }) => text);
  const definitions = restoration.elementsOf(table.toLowerCase());
  const types = columns.map(
    (column) => definitions.find(({ tokens }) => tokens[0]?.text === column)?.tokens[1]?.key ?? '',
  );
  const rows = lines.map(
    (line) =>
      `  (${line
        .split('\t')
        .map((field, at) => literal(field, types[at] ?? ''))
        .join(', ')})`,
  );
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    restoration.add(
      new Snippet(
        `INSERT INTO ${target.sql} VALUES\n${rows.slice(start, start + ROWS_PER_INSERT).join(',\n')}`,
        SETTINGS,
      ),
    );
  }
}

function addStatements(text: string, restoration: Restoration, notes: Set<string>): void {
  for (const written of snippetsOf(text.replace(META_COMMAND, ''), SETTINGS)) {
    const statement = written.edited(WITHOUT_SCHEMA, ['OVERRIDING SYSTEM VALUE', '']);
    const numbered = statement.nameAfter(NUMBERING);
    if (numbered)
      notes.add(`The automatic numbering of ${numbered} was left out, so an INSERT into it must give the number.`);
    else if (statement.begins('INSERT')) restoration.add(statement);
    else if (!statement.begins(LEFT_OUT)) restoration.add(statement.edited(...RESPELLINGS));
  }
}

export const POSTGRES_DUMP: DumpTool = {
  name: 'pg_dump',
  profile: 'postgres',
  sign: /^(?:-- PostgreSQL database dump[ \t]*$|SELECT pg_catalog\.set_config\(|COPY .+ FROM stdin;[ \t]*$)/m,
  ending: /^-- PostgreSQL database dump complete(?:\s+--)?(?:\s+\\unrestrict .*)?[ \t]*$/gm,
  read(text, restoration, notes) {
    let done = 0;
    for (const { 0: command, 1: target = '', index } of text.matchAll(COPY)) {
      if (index < done) continue;
      const start = index + command.length;
      END_OF_ROWS.lastIndex = start;
      const end = END_OF_ROWS.exec(text)?.index;
      if (end === undefined)
        throw new FormatError(
          'The rows of this COPY do not end with a line \\. The dump is cut short.',
          lineAt(text, index),
        );
      addStatements(text.slice(done, index), restoration, notes);
      addCopy(target, text.slice(start, end).split('\n').slice(0, -1), restoration);
      done = end + 2;
    }
    addStatements(text.slice(done), restoration, notes);
  },
};
