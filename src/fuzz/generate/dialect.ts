/** What a profile lets the generator use. The reference is asked, so nothing here knows an engine. */
import type { Database, Reference } from '../../reference/reference.ts';
import { printStatement } from '../../sql/index.ts';
import { isTable } from '../../sql/outcome.ts';
import type { Settings } from '../../sql/settings.ts';
import { name, queryOf, selectOf } from '../build.ts';
import { keywordOf } from '../coverage/keywords.ts';
import { Random } from '../random.ts';
import { AGGREGATE_PRODUCTIONS } from './aggregates.ts';
import { qualified } from './from.ts';
import { SIGNATURE_PRODUCTIONS } from './functions.ts';
import type { Production } from './generator.ts';
import { TYPES } from './literals.ts';
import { OPERATOR_PRODUCTIONS } from './operators.ts';
import { fieldsOfSorts, type Scope, SORTS, type Sort, topScope } from './scope.ts';
import { SUBQUERY_PRODUCTIONS } from './subqueries.ts';
import { TypedGenerator } from './typed-generator.ts';

/** Each is tried on the table p. */
const FEATURES = {
  'date literal': "SELECT DATE '2000-01-01'",
  'NULLS FIRST': 'SELECT i1 FROM p ORDER BY i1 NULLS FIRST',
  FILTER: 'SELECT COUNT(*) FILTER (WHERE i1 > 0) FROM p',
  GROUPS: 'SELECT COUNT(*) OVER (ORDER BY i1 GROUPS BETWEEN 1 PRECEDING AND CURRENT ROW) FROM p',
  EXCLUDE: 'SELECT COUNT(*) OVER (ORDER BY i1 ROWS BETWEEN 1 PRECEDING AND CURRENT ROW EXCLUDE TIES) FROM p',
  'VALUES in FROM': 'SELECT * FROM (VALUES (1)) AS v',
  'column aliases': 'SELECT x FROM (VALUES (1)) AS v (x)',
  LATERAL: 'SELECT 1 FROM p, LATERAL (SELECT p.i1 AS x) AS d',
  'correlated derived table': 'SELECT (SELECT x FROM (SELECT p.i1 AS x) AS d) FROM p',
  'FULL JOIN': 'SELECT 1 FROM p AS a FULL JOIN p AS b ON a.i1 = b.i1',
  FETCH: 'SELECT i1 FROM p ORDER BY i1 FETCH FIRST 1 ROWS ONLY',
  'WITH TIES': 'SELECT i1 FROM p ORDER BY i1 FETCH FIRST 1 ROWS WITH TIES',
  'EXCEPT ALL': 'SELECT 1 EXCEPT ALL SELECT 2',
  'bracketed operand': 'SELECT 1 UNION (SELECT 2)',
  'untyped column': 'CREATE TABLE untyped (x)',
  'partial index': 'CREATE INDEX partial ON p (i1) WHERE i1 > 0',
  'expression index': 'CREATE INDEX computed ON p ((i1 % 2))',
  'DEFAULT VALUES': 'INSERT INTO p DEFAULT VALUES',
  'DEFAULT in VALUES': 'INSERT INTO p (i1) VALUES (DEFAULT)',
  CASCADE: 'CREATE TABLE cascading (x INTEGER PRIMARY KEY, y INTEGER REFERENCES cascading (x) ON DELETE CASCADE)',
  transactions: 'BEGIN',
} as const;

export type Feature = keyof typeof FEATURES;

export interface KeyedProduction extends Production {
  readonly keyword: string;
}

/** `nesting` has the plain ones too. */
type Groups = Record<'plain' | 'nesting' | 'grouped' | 'windowed', KeyedProduction[]>;

export interface Dialect {
  readonly settings: Settings;
  readonly has: (feature: Feature) => boolean;
  readonly productions: Readonly<Record<Sort, Groups>>;
  /** By keyword. */
  readonly resultSorts: ReadonlyMap<string, readonly Sort[]>;
  readonly castTypes: Readonly<Record<Sort, readonly string[]>>;
  readonly columnTypes: Readonly<Record<Sort, readonly string[]>>;
  /** The sorts that may stand where this one is wanted. */
  readonly convertible: Readonly<Record<Sort, readonly Sort[]>>;
}

const FIELDS = fieldsOfSorts(SORTS);
const PRODUCTIONS = [
  ...SIGNATURE_PRODUCTIONS,
  ...OPERATOR_PRODUCTIONS,
  ...SUBQUERY_PRODUCTIONS,
  ...AGGREGATE_PRODUCTIONS,
];
/** A production is tried with random operands, which may themselves be at fault. */
const ATTEMPTS = 4;
const USES: Record<Sort, (column: string) => string> = {
  integer: (column) => `${column} + 1 = i1`,
  decimal: (column) => `${column} + 1.5 = n1`,
  float: (column) => `${column} + 1e0 = f1`,
  text: (column) => `UPPER(${column}) = s1`,
  boolean: (column) => `NOT ${column}`,
  date: (column) => `${column} < d1`,
};

function bySort<T>(make: (sort: Sort) => T): Record<Sort, T> {
  return Object.fromEntries(SORTS.map((sort) => [sort, make(sort)])) as Record<Sort, T>;
}

const noProductions = () => bySort((): Groups => ({ plain: [], nesting: [], grouped: [], windowed: [] }));

function acceptedProductions(database: Database, bare: Dialect): Dialect['productions'] {
  const productions = noProductions();
  const random = new Random(0);
  const table = name('p');
  const rows: Scope = { ...topScope([{ name: table, fields: FIELDS, rows: 1 }], 1), values: qualified(FIELDS, table) };
  for (const each of PRODUCTIONS) {
    const scope = each.needs === 'grouped' ? { ...rows, grouped: rows } : { ...rows, windowed: rows };
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const expression = each.build(new TypedGenerator(random, bare), { scope, depth: 0, path: [] });
      const sql = printStatement(queryOf(selectOf([expression], { kind: 'table', name: table })), bare.settings);
      const keyword = keywordOf(expression);
      if (keyword === undefined || !isTable(database.check({ sql }))) continue;
      const groups = productions[each.sort];
      for (const group of each.needs ? [each.needs] : (['plain', 'nesting'] as const))
        groups[group].push({ ...each, keyword });
      break;
    }
  }
  return productions;
}

function probe(database: Database): Dialect {
  const accepts = (sql: string) => isTable(database.execute({ sql }).outcome);
  accepts(`CREATE TABLE p (${FIELDS.map((field) => `${field.name.text} ${TYPES[field.sort][0]}`).join(', ')})`);
  let tables = 0;
  const isColumnType = (type: string) =>
    !/SIGNED|^CHAR$/.test(type) &&
    accepts(`CREATE TABLE q${++tables} (x ${type})`) &&
    accepts(`SELECT x FROM q${tables}`);
  const converts = (from: Sort, to: Sort) =>
    accepts(`SELECT ${USES[to](`${FIELDS[SORTS.indexOf(from)]?.name.text}`)} FROM p`);
  const types = {
    castTypes: bySort((sort) => TYPES[sort].filter((type) => accepts(`SELECT CAST(NULL AS ${type})`))),
    columnTypes: bySort((sort) => TYPES[sort].filter(isColumnType)),
    convertible: bySort((to) => SORTS.filter((from) => from !== to && converts(from, to))),
  };
  const features = new Set(Object.entries(FEATURES).flatMap(([feature, sql]) => (accepts(sql) ? [feature] : [])));
  const bare = {
    settings: database.settings,
    has: (feature: Feature) => features.has(feature),
    ...types,
    productions: noProductions(),
    resultSorts: new Map<string, Sort[]>(),
  };
  const productions = acceptedProductions(database, bare);
  for (const { keyword, sort } of SORTS.flatMap((each) => Object.values(productions[each]).flat())) {
    const sorts = bare.resultSorts.get(keyword) ?? [];
    if (!sorts.includes(sort)) bare.resultSorts.set(keyword, [...sorts, sort]);
  }
  return { ...bare, productions };
}

export function probeDialect(reference: Reference, settings: Settings): Dialect {
  const database = reference.open(settings);
  try {
    return probe(database);
  } finally {
    database.close();
  }
}
