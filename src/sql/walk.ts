/** Traversals that work on every kind of node, because they follow the tree's shape and not its grammar. */
import type { Constraint, Expression, Name, QueryBody, SelectItem, Statement, TableReference } from './tree.ts';

export type Node = Expression | Statement | QueryBody | TableReference | SelectItem | Constraint;

const EXPRESSION_KINDS: Record<Expression['kind'], true> = {
  null: true,
  boolean: true,
  number: true,
  string: true,
  bytes: true,
  date: true,
  typed: true,
  interval: true,
  array: true,
  'array-query': true,
  subscript: true,
  slice: true,
  collate: true,
  column: true,
  unary: true,
  binary: true,
  is: true,
  between: true,
  like: true,
  'in-list': true,
  'in-query': true,
  quantified: true,
  'quantified-array': true,
  exists: true,
  subquery: true,
  row: true,
  case: true,
  cast: true,
  trim: true,
  extract: true,
  default: true,
  call: true,
};

export function isExpression(node: Node): node is Expression {
  return node.kind in EXPRESSION_KINDS;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** The bounds of a frame have a kind too, in upper case, but are no nodes. */
function isNode(value: object): value is Node {
  return 'kind' in value && (value.kind as string) >= 'a';
}

/** The nodes directly below one, through lists and through parts such as sort keys that are not nodes themselves. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  const collect = (part: object): void => {
    for (const value of Object.values(part)) {
      if (!isObject(value)) continue;
      if (isNode(value)) children.push(value);
      else collect(value);
    }
  };
  collect(node);
  return children;
}

/** Visits a node and then all below it, except below those for which `visit` returns false. */
export function walk(node: Node, visit: (node: Node) => unknown): void {
  if (visit(node) === false) return;
  for (const child of childrenOf(node)) walk(child, visit);
}

/** Rebuilds every object of a tree, innermost first. One stack frame a level keeps the deepest tree within bounds. */
function mapParts<Part extends object>(part: Part, change: (part: object) => object): Part {
  const copy = (Array.isArray(part) ? [] : {}) as Record<string, unknown>;
  for (const [key, value] of Object.entries(part)) copy[key] = isObject(value) ? mapParts(value, change) : value;
  return change(copy) as Part;
}

/** Rewrites every node, children first. */
export function mapTree<Root extends Node>(node: Root, change: (node: Node) => Node): Root {
  return mapParts(node, (part) => (isNode(part) ? change(part) : part));
}

/** A name is the only part of a tree that has a text and no kind. */
export function mapNames<Root extends Node>(node: Root, change: (name: Name) => Name): Root {
  return mapParts(node, (part) => ('text' in part && !('kind' in part) ? change(part as Name) : part));
}

/** For comparing trees by what they say and not by where. */
export function withoutSpans<Root extends object>(root: Root): Root {
  const matters = ([key, value]: [string, unknown]): boolean => key !== 'span' && value !== undefined;
  return mapParts(root, (part) =>
    Array.isArray(part) ? part : Object.fromEntries(Object.entries(part).filter(matters)),
  );
}

/** Does not recurse, so it is safe on a tree that is too deep for the others. */
export function depthOf(root: Node): number {
  let depth = 0;
  for (let level = [root]; level.length > 0; level = level.flatMap(childrenOf)) depth++;
  return depth;
}
