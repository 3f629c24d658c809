/** The output of mysqldump and mariadb-dump. */
import { tokensOf } from '../../sql/index.ts';
import { type DumpTool, snippetsOf } from './dump-tool.ts';
import type { Snippet } from './snippet.ts';

const SETTINGS = {
  'double-quotes': 'string',
  'backtick-names': 'accepted',
  'backslash-in-string': 'escape',
  'hash-comments': 'accepted',
  'dash-comments': 'before-space',
  'block-comments': 'flat-with-code',
};

const SESSION =
  'SET|LOCK|UNLOCK|USE|START|BEGIN|COMMIT|(?:CREATE|DROP|ALTER) (?:DATABASE|SCHEMA)|ALTER TABLE \\S+ \\S+ KEYS';
const VIEW = 'CREATE VIEW';

/** Takes the code out of its conditional comments. The one for version 999999 holds a command to the client. */
function unwrapped(text: string): string {
  let [result, done] = ['', 0];
  for (const { type, from, to } of tokensOf(text, SETTINGS)) {
    const [, version, code] = (type === 'beyond' && /^\/\*M?!(\d*)(.*)\*\/$/s.exec(text.slice(from, to))) || [];
    if (code === undefined) continue;
    result += `${text.slice(done, from)} ${version === '999999' ? '' : code} `;
    done = to;
  }
  return result + text.slice(done);
}

function withoutOwner(statement: Snippet): Snippet {
  if (!statement.begins('CREATE')) return statement;
  return statement.edited(
    [
      'CREATE(?: ALGORITHM = \\S+)?(?: DEFINER = \\S+ @ \\S+)?(?: SQL SECURITY \\S+)? (?:VIEW|TRIGGER|FUNCTION|PROCEDURE)',
      ({ tokens }) => `CREATE ${tokens.at(-1)?.key}`,
    ],
    ['AUTO_INCREMENT = 0', ''],
  );
}

export const MYSQL_DUMP: DumpTool = {
  name: 'mysqldump',
  profile: 'mariadb',
  sign: /^(?:-- (?:MySQL|MariaDB) dump |\/\*!\d{5} SET |\/\*M?!999999)/m,
  ending: /^-- Dump completed.*$/gm,
  read(text, restoration) {
    const plain = unwrapped(text.replace(/^DELIMITER ;+[ \t]*$/gm, ''));
    const statements = snippetsOf(plain, SETTINGS)
      .filter((each) => !each.begins(SESSION))
      .map(withoutOwner);
    // Each view is first written as a stand-in, which its last definition replaces.
    const views = new Map(statements.map((each) => [each.nameAfter(VIEW), each]));
    views.delete(undefined);
    for (const statement of statements) {
      const view = views.get(statement.nameAfter(`${VIEW}|CREATE TABLE`));
      // The tables are dropped only to be made again, and we start from an empty database.
      if ((!view || view === statement) && !statement.begins('DROP (?:TABLE|VIEW) IF EXISTS'))
        restoration.add(statement);
    }
  },
};
