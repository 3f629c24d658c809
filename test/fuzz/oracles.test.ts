import { expect, test } from 'vitest';
import { checkerFor } from '../../src/fuzz/oracles.ts';
import { Session } from '../../src/judge/index.ts';
import { parseStatement, withoutSpans } from '../../src/sql/index.ts';
import { DONE } from '../../src/sql/outcome.ts';
import { reference, settingsOf } from '../semantics/support.ts';

test('where a generated tree and its text mean different things, the text is judged', () => {
  const profile = settingsOf('mysql');
  const sql = 'SELECT a + 1, (a + 1) * 2 FROM t GROUP BY 1';
  const subject = { sql, tree: withoutSpans(parseStatement(sql, profile).tree) };
  const refusal = { error: { kind: 'grouping', message: 'not in GROUP BY' } };
  const session = new Session(reference, { profile, baseline: profile });
  session.judge({ sql: 'CREATE TABLE t (a INTEGER)' }, DONE);
  const checker = checkerFor({ oracle: 'reference' }, profile);

  expect(session.judge(subject, refusal).verdict).toBe('suspect');
  expect(checker.rule(session, subject, [refusal], undefined, {}).verdict).toBe('conforms');
  session.close();
});
