/** What happens to a database once its tables are filled: indexes, views, copies, updates and deletions. */

import { binary, column, isNull, name, number, queryOf, selectOf, typeName } from '../../sql/build.ts';
import type { Expression, Query, Statement } from '../../sql/tree.ts';
import { times } from '../random.ts';
import { qualified } from './from.ts';
import type { Generator } from './generator.ts';
import { literal } from './literals.ts';
import { fieldsOfSorts, type Relation, topScope } from './scope.ts';
import { condition } from './select.ts';
import { insertRows } from './tables.ts';

export interface Change {
  readonly statements: readonly Statement[];
  /** Computes what the statements do. They are used only if it has one right answer, or the data would be in doubt. */
  readonly rehearsal?: Query;
  readonly creates?: Relation;
}

type Maker = (generator: Generator, table: Relation, tables: readonly Relation[], serial: number) => Change;

const rowScope = (table: Relation, tables: readonly Relation[]) => ({
  // MySQL does not let a statement read the table that it changes.
  ...topScope(
    tables.filter((each) => each !== table),
    1,
  ),
  values: qualified(table.fields, table.name),
  load: Math.max(table.rows, 1),
});

function rehearse(table: Relation, values: readonly Expression[], where?: Expression): Query {
  return queryOf({ ...selectOf(values, { kind: 'table', name: table.name }), where });
}

const createIndex: Maker = (generator, table, _, serial) => {
  const { random, dialect } = generator;
  const key = () => column(name('i1'));
  const columns = random.sample(table.fields, random.between(1, 2)).map((field) => column(field.name));
  const computed = dialect.has('expression index') && random.chance(0.15) ? [binary('%', key(), number(2))] : [];
  const keys = [...computed, ...columns].map((expression) => ({
    expression,
    direction: random.chance(0.2) ? ('DESC' as const) : undefined,
  }));
  const partial = dialect.has('partial index') && random.chance(0.2);
  const where = partial
    ? random.pick([isNull(key(), true), binary('>', key(), number(random.between(0, 2)))])
    : undefined;
  const unique = computed.length === 0 && random.chance(0.15);
  return { statements: [{ kind: 'create-index', name: name(`x${serial}`), unique, table: table.name, keys, where }] };
};

const fromQuery =
  (kind: 'create-view' | 'create-table-as', initial: string): Maker =>
  (generator, _, tables, serial) => {
    const { query, fields, rows } = generator.query(
      topScope(
        tables.filter((table) => table.rows <= 8),
        1,
      ),
    );
    const creates = { name: name(`${initial}${serial}`), fields, rows };
    return { statements: [{ kind, name: creates.name, query }], rehearsal: query, creates };
  };

const insertSelected: Maker = (generator, table, tables) => {
  const scope = topScope(
    tables.filter((each) => each.rows <= 8),
    0,
  );
  const { query } = generator.query(
    scope,
    table.fields.map((field) => field.sort),
  );
  return { statements: [{ kind: 'insert', table: table.name, source: query }], rehearsal: query };
};

const insertDefaults: Maker = (generator, table) => {
  const { random, dialect } = generator;
  if (dialect.has('DEFAULT VALUES') && random.chance(0.2))
    return { statements: [{ kind: 'insert', table: table.name }] };
  const fields = random.sample(table.fields, random.between(1, 2));
  const row = fields.map(
    ({ sort }): Expression =>
      dialect.has('DEFAULT in VALUES') && random.chance(0.3) ? { kind: 'default' } : literal(generator, sort),
  );
  return {
    statements: [
      insertRows(
        table.name,
        [row],
        fields.map((field) => field.name),
      ),
    ],
  };
};

const update: Maker = (generator, table, tables) => {
  const scope = rowScope(table, tables);
  const field = generator.random.pick(table.fields);
  const value = generator.expression(field.sort, { scope, depth: 1, path: ['UPDATE'] });
  const where = generator.random.chance(0.8) ? condition(generator, scope, 'WHERE') : undefined;
  return {
    statements: [{ kind: 'update', table: table.name, assignments: [{ column: field.name, value }], where }],
    rehearsal: rehearse(table, [value], where),
  };
};

const remove: Maker = (generator, table, tables) => {
  const where = condition(generator, rowScope(table, tables), 'WHERE');
  return { statements: [{ kind: 'delete', table: table.name, where }], rehearsal: rehearse(table, [number(1)], where) };
};

const transaction: Maker = (generator, table, tables, serial) => {
  const change = remove(generator, table, tables, serial);
  const end: Statement = { kind: 'transaction', action: 'COMMIT' };
  return { ...change, statements: [{ kind: 'transaction', action: 'BEGIN' }, ...change.statements, end] };
};

const createAndDrop: Maker = ({ random }, table, _, serial) => {
  const object = random.pick(['TABLE', 'VIEW'] as const);
  const dropped = name(`gone${serial}`);
  const query = rehearse(table, [column(name('i1'))]);
  const create: Statement = { kind: object === 'VIEW' ? 'create-view' : 'create-table-as', name: dropped, query };
  const drop: Statement = { kind: 'drop', object, names: [dropped], ifExists: random.chance(0.5) };
  return { statements: [create, drop] };
};

const NUMBERINGS = ['SERIAL', 'IDENTITY', 'AUTOINCREMENT', 'AUTO_INCREMENT'] as const;

/** A table whose key the engine fills in. */
const createNumbered =
  (way: (typeof NUMBERINGS)[number]): Maker =>
  (generator, _table, _tables, serial) => {
    if (!generator.dialect.has(way)) return { statements: [] };
    const [key, value] = [name('i1'), name('i2')];
    const type = typeName('INTEGER');
    const creates = { name: name(`n${serial}`), fields: fieldsOfSorts(['integer', 'integer']), rows: 2 };
    const columns = [
      way === 'SERIAL' ? { name: key, type: typeName(way) } : { name: key, type, generated: way },
      { name: value, type },
    ];
    const create: Statement = {
      kind: 'create-table',
      name: creates.name,
      columns,
      constraints: [{ kind: 'primary-key', columns: [key], inline: true }],
    };
    const rows = times(creates.rows, () => [number(generator.random.between(0, 3))]);
    return { statements: [create, insertRows(creates.name, rows, [value])], creates };
  };

const MAKERS: readonly (readonly [keyword: string, probability: number, make: Maker])[] = [
  ['INSERT', 0.1, insertDefaults],
  ['INSERT', 0.08, insertSelected],
  ['CREATE INDEX', 0.5, createIndex],
  ['CREATE INDEX', 0.3, createIndex],
  ['UPDATE', 0.15, update],
  ['DELETE', 0.08, remove],
  ['COMMIT', 0.04, transaction],
  ...NUMBERINGS.map((way) => [way, 0.02, createNumbered(way)] as const),
  ['DROP', 0.04, createAndDrop],
  [
    'IF EXISTS',
    0.02,
    (_, _table, _tables, serial) => ({
      statements: [{ kind: 'drop', object: 'TABLE', names: [name(`absent${serial}`)], ifExists: true }],
    }),
  ],
  ['CREATE TABLE', 0.08, fromQuery('create-table-as', 'c')],
  ['CREATE VIEW', 0.5, fromQuery('create-view', 'v')],
  ['CREATE VIEW', 0.15, fromQuery('create-view', 'v')],
];

export function someChanges(generator: Generator, tables: readonly Relation[]): Change[] {
  return MAKERS.filter(([keyword, probability]) => generator.uses(keyword, probability)).map(([, , make], index) =>
    make(generator, generator.random.pick(tables), tables, index + 1),
  );
}
