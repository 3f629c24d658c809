import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Effect, effectsOf, quoteString } from '../../src/sql/index.ts';
import { settingsOf } from './profiles.ts';
import { mangled, SEEDED, STATEMENTS } from './samples.ts';

function brief(effect: Effect): string {
  if (effect.does === 'setting') return `setting ${effect.setting} = ${effect.values?.map(({ text }) => text) ?? '?'}`;
  const name = 'name' in effect && [effect.name.schema?.text ?? [], effect.name.text].flat().join('.');
  return [effect.does, name, 'body' in effect && effect.body.does].filter(Boolean).join(' ');
}

test.each<[string, string, string[]]>([
  ['postgres', 'SELECT a FROM t FOR UPDATE', []],
  ['postgres', 'EXPLAIN DELETE FROM t', []],
  ['postgres', 'COMMENT ON TABLE t IS NULL', []],
  ['postgres', 'CREATE INDEX i ON t (a)', []],
  ['postgres', 'ALTER TABLE t OWNER TO someone', []],
  ['postgres', 'EXPLAIN ANALYZE DELETE FROM t', ['run writes']],
  ['postgres', 'EXPLAIN ANALYZE CREATE TABLE u AS SELECT 1', ['run anything']],
  ['postgres', 'EXPLAIN ANALYZE SELECT 1', []],
  ['mariadb', 'BEGIN NOT ATOMIC DELETE FROM t; END', ['run writes']],
  ['mariadb', 'SET STATEMENT max_statement_time = 1 FOR DELETE FROM t', ['run writes']],
  ['postgres', 'INSERT INTO s.t SELECT * FROM u ON CONFLICT (a) DO UPDATE SET a = 1', ['rows s.t']],
  ['postgres', 'WITH w AS (DELETE FROM u RETURNING a) INSERT INTO t TABLE w', ['rows u', 'rows t']],
  ['postgres', 'MERGE INTO t USING u ON true WHEN MATCHED THEN UPDATE SET a = 1', ['rows t']],
  ['postgres', 'TRUNCATE ONLY a, b', ['rows a', 'rows b']],
  ['sqlite', 'UPDATE OR REPLACE [a b] SET a = 1', ['rows a b']],
  ['mariadb', 'REPLACE `t` SET a = 1', ['rows t']],
  ['postgres', 'SELECT a INTO u FROM t', ['table u']],
  ['postgres', 'ALTER TABLE ONLY public.t ADD b INTEGER', ['table public.t']],
  ['postgres', 'ALTER TABLE t RENAME TO u', ['table t', 'table u']],
  ['postgres', 'ALTER TABLE t ADD FOREIGN KEY (a) REFERENCES p', ['constraint t', 'hook p']],
  ['postgres', 'CREATE UNIQUE INDEX ON t (a)', ['constraint t']],
  ['postgres', 'CREATE OR REPLACE TEMP VIEW v AS SELECT 1', ['view v']],
  ['postgres', 'DROP TABLE IF EXISTS a, b CASCADE', ['drop a', 'drop b']],
  ['sqlite', 'CREATE TRIGGER g AFTER INSERT ON t BEGIN DELETE FROM u; END', ['hook t']],
  ['postgres', 'CREATE FUNCTION f() RETURNS int AS $$ SELECT 1 $$ LANGUAGE sql', ['routine f reads']],
  ['postgres', 'CREATE FUNCTION f() RETURNS void AS $$ DELETE FROM t $$ LANGUAGE sql', ['routine f writes']],
  ['postgres', "DO $$ BEGIN EXECUTE 'x'; END $$", ['run anything']],
  ['sqlite', 'PRAGMA main.foreign_keys = ON', ['setting foreign_keys = ON']],
  ['sqlite', 'PRAGMA foreign_keys', []],
  ['mariadb', "SET @a = 1, @@SESSION.sql_mode = 'ANSI'", ['setting sql_mode = ANSI']],
  ['mariadb', '/*!40014 SET foreign_key_checks = @old */', ['setting foreign_key_checks = ?']],
  ['postgres', "SELECT set_config('search_path', 'a, b', false)", ['setting search_path = a,b']],
  ['postgres', 'ROLLBACK TO s', ['transaction']],
  ['postgres', 'REASSIGN OWNED BY a TO b', ['anything']],
])('in %s, %s has the effects %j', (profile, sql, effects) => {
  expect(effectsOf(sql, settingsOf(profile)).effects.map(brief)).toEqual(effects);
});

test.each([
  ['(SELECT 1) UNION SELECT 2', 'SELECT', true, false],
  ['/* first */ from t', 'FROM', true, false],
  ['WITH w AS (SELECT 1) UPDATE t SET a = 1', 'WITH', false, false],
  ['DELETE FROM t RETURNING a', 'DELETE', false, false],
  ['CREATE TABLE t AS SELECT 1', 'CREATE', false, true],
])('%s has the verb %s, is a query: %s, defines: %s', (sql, verb, isQuery, defines) => {
  expect(effectsOf(sql, settingsOf('duckdb'))).toMatchObject({ verb, isQuery, defines });
});

test('a statement mentions its names and its sequences, and no other string or comment', () => {
  const { mentions } = effectsOf(`SELECT "A b", nextval('S'), 'c' FROM T -- d`, settingsOf('postgres'));
  expect(mentions).toEqual(['select', 'a b', 'nextval', 's', 'from', 't']);
});

test.each(['sqlite', 'duckdb', 'postgres', 'mariadb'])('in %s, no string or comment changes the effects', (profile) => {
  const settings = settingsOf(profile);
  const words = fc.constantFrom(...'USE SET INTO DELETE FROM UPDATE t ; PRAGMA CASCADE \' " \\ $$ # -- \n'.split(' '));
  const templates = fc.constantFrom(
    'SELECT ? FROM t',
    'INSERT INTO t VALUES (?)',
    'UPDATE t SET a = ? WHERE b',
    'CREATE TABLE t (a TEXT DEFAULT ?)',
    'ALTER TABLE t ADD CHECK (a <> ?)',
  );
  fc.assert(
    fc.property(templates, fc.array(words), (template, chosen) => {
      const text = chosen.join(' ');
      const sql = `/* ${text} */ ${template.replace('?', () => quoteString(text, settings))} -- ${text.replaceAll('\n', '')}`;
      expect(effectsOf(sql, settings)).toEqual(effectsOf(template.replace('?', "''"), settings));
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test('any text has effects, and a query changes no rows', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), mangled(STATEMENTS)), (sql) => {
      const { isQuery, effects } = effectsOf(sql, settingsOf('mariadb'));
      return !isQuery || effects.every(({ does }) => does !== 'rows');
    }),
    SEEDED,
  );
});
