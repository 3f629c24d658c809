/** What a profile lets the generator use. The reference is asked, so nothing here knows an engine. */
import type { Database, Reference } from '../../reference/reference.ts';
import { name, queryOf, selectOf } from '../../sql/build.ts';
import { printStatement } from '../../sql/index.ts';
import { isTable } from '../../sql/outcome.ts';
import type { Settings } from '../../sql/settings.ts';
import { keywordOf } from '../coverage/keywords.ts';
import { Random } from '../random.ts';
import { AGGREGATE_PRODUCTIONS } from './aggregates.ts';
import { ARRAY_PRODUCTIONS } from './arrays.ts';
import { BYTE_PRODUCTIONS } from './bytes.ts';
import { COLLATION_PRODUCTIONS } from './collations.ts';
import { FEATURES, type Feature, PROBE_FIELDS, PROBE_TABLE } from './features.ts';
import { qualified } from './from.ts';
import { SIGNATURE_PRODUCTIONS } from './functions.ts';
import type { Production } from './generator.ts';
import { INTERVAL_PRODUCTIONS } from './intervals.ts';
import { TYPES } from './literals.ts';
import { OPERATOR_PRODUCTIONS } from './operators.ts';
import { type Scope, SORTS, type Sort, topScope } from './scope.ts';
import { SUBQUERY_PRODUCTIONS } from './subqueries.ts';
import { TIME_FORMAT_PRODUCTIONS } from './time-formats.ts';
import { TIME_FUNCTION_PRODUCTIONS } from './time-functions.ts';
import { TypedGenerator } from './typed-generator.ts';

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

const PRODUCTIONS = [
  ...SIGNATURE_PRODUCTIONS,
  ...OPERATOR_PRODUCTIONS,
  ...SUBQUERY_PRODUCTIONS,
  ...AGGREGATE_PRODUCTIONS,
  ...INTERVAL_PRODUCTIONS,
  ...TIME_FUNCTION_PRODUCTIONS,
  ...TIME_FORMAT_PRODUCTIONS,
  ...BYTE_PRODUCTIONS,
  ...ARRAY_PRODUCTIONS,
  ...COLLATION_PRODUCTIONS,
];
/** A production is tried with random operands, which may themselves be at fault. */
const ATTEMPTS = 6;
const USES: Record<Sort, (column: string) => string> = {
  integer: (column) => `(${column} & 1) = i1`,
  decimal: (column) => `${column} + 1.5 = n1`,
  float: (column) => `${column} + 1e0 = f1`,
  text: (column) => `UPPER(${column}) = s1`,
  boolean: (column) => `NOT ${column}`,
  date: (column) => `${column} < d1`,
  time: (column) => `${column} < h1`,
  timestamp: (column) => `${column} < m1`,
};

function bySort<T>(make: (sort: Sort) => T): Record<Sort, T> {
  return Object.fromEntries(SORTS.map((sort) => [sort, make(sort)])) as Record<Sort, T>;
}

const noProductions = () => bySort((): Groups => ({ plain: [], nesting: [], grouped: [], windowed: [] }));

function acceptedProductions(database: Database, bare: Dialect): Dialect['productions'] {
  const productions = noProductions();
  const random = new Random(0);
  const table = name('p');
  const rows: Scope = {
    ...topScope([{ name: table, fields: PROBE_FIELDS, rows: 1 }], 1),
    values: qualified(PROBE_FIELDS, table),
  };
  for (const each of PRODUCTIONS) {
    const scope = each.needs === 'grouped' ? { ...rows, grouped: rows } : { ...rows, windowed: rows };
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const expression = each.build(new TypedGenerator(random, bare), { scope, depth: 0, path: [] });
      const tree = queryOf(selectOf([expression], { kind: 'table', name: table }));
      const sql = printStatement(tree, bare.settings);
      const keyword = keywordOf(expression);
      if (
        keyword === undefined ||
        !isTable(database.execute({ sql, tree }).outcome) ||
        !isTable(database.check({ sql }))
      )
        continue;
      const groups = productions[each.sort];
      for (const group of each.needs ? [each.needs] : (['plain', 'nesting'] as const))
        groups[group].push({ ...each, keyword });
      break;
    }
  }
  return productions;
}

function probe(database: Database, declined: ReadonlySet<string>): Dialect {
  const accepts = (sql: string) => isTable(database.execute({ sql }).outcome);
  for (const sql of PROBE_TABLE) accepts(sql);
  let tables = 0;
  const isColumnType = (type: string) =>
    !/^(SIGNED|UNSIGNED|CHAR)$/.test(type) &&
    accepts(`CREATE TABLE q${++tables} (x ${type})`) &&
    accepts(`SELECT x FROM q${tables}`);
  const converts = (from: Sort, to: Sort) =>
    accepts(`SELECT ${USES[to](`${PROBE_FIELDS[SORTS.indexOf(from)]?.name.text}`)} FROM p`);
  const types = {
    castTypes: bySort((sort) => TYPES[sort].filter((type) => accepts(`SELECT CAST(NULL AS ${type})`))),
    columnTypes: bySort((sort) => TYPES[sort].filter(isColumnType)),
    convertible: bySort((to) => SORTS.filter((from) => from !== to && converts(from, to))),
  };
  const features = new Set(Object.entries(FEATURES).flatMap(([feature, sql]) => (accepts(sql) ? [feature] : [])));
  const bare = {
    settings: database.settings,
    has: (feature: Feature) => features.has(feature) && !declined.has(feature),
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

export function probeDialect(
  reference: Reference,
  settings: Settings,
  declined: ReadonlySet<string> = new Set(),
): Dialect {
  const database = reference.open(settings);
  try {
    return probe(database, declined);
  } finally {
    database.close();
  }
}
