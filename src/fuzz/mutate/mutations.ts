/** The 13 mutations of the paper's table, in its order. Each gives nothing where it does not apply. */

import { binary, cast, number, queryOf } from '../../sql/build.ts';
import type { Expression, Query, Select } from '../../sql/tree.ts';
import { keywordOf } from '../coverage/keywords.ts';
import { sortKey } from '../generate/aggregates.ts';
import { joinWith } from '../generate/from.ts';
import { literal, someType, valueText } from '../generate/literals.ts';
import { setOperation, someLimit } from '../generate/query.ts';
import { SORTS } from '../generate/scope.ts';
import { condition, someSelect } from '../generate/select.ts';
import type { TypedGenerator } from '../generate/typed-generator.ts';
import { allNodes, childNodes, isConstant, type Node, replaceNode, without } from '../nodes.ts';
import type { ExpressionSite, QuerySite, SelectSite, Sites } from './sites.ts';

type Edit = readonly [old: Node, fresh: Node];
/** The edits that a mutation could make at one site. They are built only once chosen. */
type Options = readonly (false | undefined | (() => Edit | undefined))[];

export interface Mutation {
  readonly name: string;
  readonly level: 'keyword' | 'rule' | 'subquery';
  readonly options: (generator: TypedGenerator, sites: Sites) => Options;
}

const VARIADIC = new Set(['COALESCE', 'CONCAT', 'CONCAT_WS', 'GREATEST', 'LEAST', 'FIELD', 'ELT']);
const JOIN_TYPES = ['INNER', 'LEFT', 'RIGHT'] as const;

const holdsQuery = (expression: Expression): boolean => childNodes(expression).some((child) => child.kind === 'query');
const isConnective = (node: Expression) => node.kind === 'binary' && ['AND', 'OR', 'XOR'].includes(node.operator);
const edit =
  <T extends Node>(old: T, change: () => Partial<T>) =>
  (): Edit => [old, { ...old, ...change() }];
const swap = (old: Node, make: () => Node | undefined) => (): Edit | undefined => {
  const fresh = make();
  return fresh && [old, fresh];
};

function replaceOperator(generator: TypedGenerator, { expression, sort, place, operands }: ExpressionSite): Options {
  const applies = operands.length > 0 && operands.every((each) => each.expression.kind !== 'row');
  return [applies && swap(expression, () => generator.around(operands, sort, place, keywordOf(expression)))];
}

function replaceKeyword({ random, dialect }: TypedGenerator, node: Node): Options {
  const another = <T>(all: readonly T[], present: T) => random.pick(all.filter((each) => each !== present));
  if (node.kind === 'join')
    return [
      node.on &&
        edit(node, () => ({
          type: another<typeof node.type>(
            dialect.has('FULL JOIN on any condition') ? [...JOIN_TYPES, 'FULL'] : JOIN_TYPES,
            node.type,
          ),
        })),
    ];
  if (node.kind === 'set') {
    const operator = () => another(['UNION', 'INTERSECT', 'EXCEPT'] as const, node.operator);
    const bags = dialect.has('EXCEPT ALL');
    return [
      edit(node, () => ({ operator: operator(), all: node.all && bags })),
      (bags || node.operator === 'UNION') && edit(node, () => ({ all: !node.all })),
    ];
  }
  if (node.kind !== 'query' || !node.orderBy) return [];
  const { body, orderBy } = node;
  const reversed = orderBy.map((key) => ({
    ...key,
    direction: key.direction === 'DESC' ? ('ASC' as const) : ('DESC' as const),
  }));
  const byItems = (select: Select) => select.items.flatMap((each) => (each.kind === 'item' ? [each.expression] : []));
  return [
    edit(node, () => ({ orderBy: reversed })),
    body.kind === 'select' &&
      !node.limit &&
      body.items.every((each) => each.kind === 'item') &&
      edit(node, () => ({ orderBy: undefined, body: { ...body, groupBy: byItems(body) } })),
  ];
}

function addClause(generator: TypedGenerator, { select, scope, outer, from }: SelectSite): Options {
  return [
    !select.quantifier && edit(select, () => ({ quantifier: 'DISTINCT' as const })),
    !select.where && edit(select, () => ({ where: condition(generator, scope, 'WHERE') })),
    from && scope.load <= 30 && edit(select, () => ({ from: joinWith(generator, outer, from, 1, true).reference })),
  ];
}

function addOrder(generator: TypedGenerator, { query, fields }: QuerySite): Options {
  const orderBy = () => fields.map((_, index) => sortKey(generator, number(index + 1)));
  return [
    !query.orderBy && edit(query, () => ({ orderBy: orderBy() })),
    !query.limit && edit(query, () => ({ orderBy: orderBy(), limit: someLimit(generator) })),
  ];
}

function deleteClause(node: Node): Options {
  const drop = <T extends Node>(holder: T, part: keyof T) =>
    holder[part] && edit(holder, () => ({ [part]: undefined }) as Partial<T>);
  if (node.kind === 'select') return [drop(node, 'where'), drop(node, 'having'), drop(node, 'quantifier')];
  return node.kind === 'query' ? [drop(node, 'limit'), !node.limit && drop(node, 'orderBy')] : [];
}

function constantToColumn({ random }: TypedGenerator, { expression, sort, place }: ExpressionSite): Options {
  if (!isConstant(expression)) return [];
  const columns = [...place.scope.values, ...place.scope.outer].filter((value) => value.sort === sort);
  return [columns.length > 0 && swap(expression, () => ({ ...random.pick(columns).expression }))];
}

function convertParameter(generator: TypedGenerator, { expression, sort, place }: ExpressionSite): Options {
  const { random, dialect } = generator;
  const others =
    dialect.convertible[sort].length > 0 ? dialect.convertible[sort] : SORTS.filter((each) => each !== sort);
  const converted = () => {
    const other = random.pick(others);
    if (isConstant(expression)) return literal(generator, other, valueText(generator, other, 0.3));
    return dialect.castTypes[other].length > 0
      ? cast(expression, someType(generator, dialect.castTypes[other]))
      : undefined;
  };
  return [
    place.path.length > 1 && (isConstant(expression) || expression.kind === 'column') && swap(expression, converted),
  ];
}

function addParameter(generator: TypedGenerator, { expression, sort, place, operands }: ExpressionSite): Options {
  const another = () =>
    generator.expression(operands.at(-1)?.sort ?? sort, {
      ...place,
      path: [...place.path, keywordOf(expression) ?? ''],
    });
  if (expression.kind === 'in-list') return [edit(expression, () => ({ list: [...expression.list, another()] }))];
  if (expression.kind === 'call' && VARIADIC.has(expression.name)) {
    return [edit(expression, () => ({ args: [...expression.args, another()] }))];
  }
  const joined = () => binary(generator.random.pick(['AND', 'OR']), expression, generator.expression('boolean', place));
  return [sort === 'boolean' && place.path.length === 1 && swap(expression, joined)];
}

function deleteParameter({ random }: TypedGenerator, { expression, operands }: ExpressionSite): Options {
  const fewer = (list: readonly Expression[]) => without(list, random.between(1, list.length - 1));
  if (expression.kind === 'in-list')
    return [expression.list.length > 1 && edit(expression, () => ({ list: fewer(expression.list) }))];
  if (expression.kind === 'call')
    return [
      expression.args.length > 2 &&
        !/^I?IF$/.test(expression.name) &&
        edit(expression, () => ({ args: fewer(expression.args) })),
    ];
  return [isConnective(expression) && swap(expression, () => random.pick(operands).expression)];
}

function replaceSubquery(generator: TypedGenerator, sites: Sites): Options {
  const sortsOf = (site: QuerySite) => site.fields.map((field) => field.sort);
  return [
    ...sites.queries
      .slice(0, -1)
      .map((site) => swap(site.query, () => generator.query(site.scope, sortsOf(site)).query)),
    ...sites.selects.map(
      ({ select, scope }) => select.where && swap(select.where, () => generator.subqueryCondition(scope)),
    ),
  ];
}

function addSubquery(generator: TypedGenerator, sites: Sites): Options {
  const conjoined = ({ select, scope }: SelectSite) => {
    const added = generator.subqueryCondition(scope);
    return { where: select.where && added ? binary(generator.random.pick(['AND', 'OR']), select.where, added) : added };
  };
  const combined = ({ query, scope, fields }: QuerySite) => {
    const right = someSelect(
      generator,
      { ...scope, nesting: 0 },
      fields.map((field) => field.sort),
    ).select;
    return queryOf(setOperation(generator, query.body, right));
  };
  return [
    ...sites.selects.map((site) => site.scope.nesting > 0 && edit(site.select, () => conjoined(site))),
    ...sites.queries.map((site) => !site.query.orderBy && !site.query.with && swap(site.query, () => combined(site))),
  ];
}

function deleteSubquery(generator: TypedGenerator, sites: Sites): Options {
  const leaf = ({ sort, place }: ExpressionSite) => generator.expression(sort, { ...place, depth: 0 });
  return [
    ...sites.expressions.map((site) => holdsQuery(site.expression) && swap(site.expression, () => leaf(site))),
    ...sites.queries.map(({ query: { body } }) => body.kind === 'set' && swap(body, () => body.left)),
    ...sites.selects.map(
      ({ select }) => select.groupBy && edit(select, () => ({ groupBy: undefined, having: undefined })),
    ),
  ];
}

const atExpressions =
  (options: (generator: TypedGenerator, site: ExpressionSite) => Options): Mutation['options'] =>
  (generator, sites) =>
    sites.expressions.flatMap((site) => options(generator, site));

/** Those outside recursive tables. */
const structure = ({ queries, selects }: Sites): Node[] => [
  ...queries.flatMap(({ query }) => (query.body.kind === 'set' ? [query, query.body] : [query])),
  ...selects.flatMap(({ select }) => [
    select,
    ...(select.from ? allNodes(select.from).filter((node) => node.kind === 'join') : []),
  ]),
];

export const MUTATIONS: readonly Mutation[] = [
  { name: 'replace operators', level: 'keyword', options: atExpressions(replaceOperator) },
  {
    name: 'replace keywords',
    level: 'keyword',
    options: (generator, sites) => structure(sites).flatMap((node) => replaceKeyword(generator, node)),
  },
  {
    name: 'add operators',
    level: 'keyword',
    options: atExpressions((generator, site) => [
      swap(site.expression, () => generator.around([site], site.sort, site.place)),
    ]),
  },
  {
    name: 'add keywords',
    level: 'keyword',
    options: (generator, { selects, queries }) => [
      ...selects.flatMap((site) => addClause(generator, site)),
      ...queries.flatMap((site) => addOrder(generator, site)),
    ],
  },
  {
    name: 'delete operators',
    level: 'keyword',
    options: atExpressions((_, { expression, sort, operands }) =>
      operands.map(
        (operand) =>
          operand.sort === sort && operand.expression.kind !== 'row' && swap(expression, () => operand.expression),
      ),
    ),
  },
  { name: 'delete keywords', level: 'keyword', options: (_, sites) => structure(sites).flatMap(deleteClause) },
  { name: 'convert constants to column references', level: 'rule', options: atExpressions(constantToColumn) },
  { name: 'convert parameter data types', level: 'rule', options: atExpressions(convertParameter) },
  { name: 'add parameters', level: 'rule', options: atExpressions(addParameter) },
  { name: 'delete parameters', level: 'rule', options: atExpressions(deleteParameter) },
  { name: 'replace subqueries', level: 'subquery', options: replaceSubquery },
  { name: 'add subqueries', level: 'subquery', options: addSubquery },
  { name: 'delete subqueries', level: 'subquery', options: deleteSubquery },
];

/** The mutant may still be ill-formed: the caller has the reference check it. */
export function mutate(mutation: Mutation, generator: TypedGenerator, sites: Sites): Query | undefined {
  const options = mutation.options(generator, sites).filter((option) => typeof option === 'function');
  const made = generator.random.pickIfAny(options)?.();
  return made && replaceNode(sites.root, ...made);
}
