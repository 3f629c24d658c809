/** Short ways to write trees. */
import type {
  BinaryOperator,
  Call,
  ComparisonOperator,
  Expression,
  Name,
  Query,
  QueryBody,
  Select,
  SelectItem,
  TableReference,
  TypeName,
} from './tree.ts';

export const COMPARISONS: readonly ComparisonOperator[] = ['=', '<>', '<', '<=', '>', '>='];

export const name = (text: string): Name => ({ text });
export const nullLiteral = (): Expression => ({ kind: 'null' });
export const truth = (value: boolean): Expression => ({ kind: 'boolean', value });
export const string = (value: string): Expression => ({ kind: 'string', value });
export const not = (operand: Expression): Expression => ({ kind: 'unary', operator: 'NOT', operand });
export const cast = (operand: Expression, type: TypeName): Expression => ({ kind: 'cast', operand, type });
export const call = (name: string, ...args: Expression[]): Call => ({ kind: 'call', name, args });
export const countAll = (): Call => ({ kind: 'call', name: 'COUNT', args: [], form: 'star' });
export const queryOf = (body: QueryBody): Query => ({ kind: 'query', body });

export function number(value: number | string): Expression {
  const text = String(value);
  if (!text.startsWith('-')) return { kind: 'number', text };
  return { kind: 'unary', operator: '-', operand: { kind: 'number', text: text.slice(1) } };
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return { kind: 'binary', operator, left, right };
}

export function isNull(operand: Expression, negated = false): Expression {
  return { kind: 'is', operand, negated, test: 'NULL' };
}

export function column(columnName: Name, table?: Name): Expression {
  return { kind: 'column', name: columnName, table };
}

export function item(expression: Expression, alias?: Name): SelectItem {
  return { kind: 'item', expression, alias };
}

export function selectOf(expressions: readonly Expression[], from?: TableReference): Select {
  return { kind: 'select', items: expressions.map((expression) => item(expression)), from };
}

/** From its spelling: `DECIMAL(6,2)`. */
export function typeName(spelling: string): TypeName {
  const [words = '', ...parameters] = spelling.split(/[(,)]/).filter(Boolean);
  return { name: words, parameters: parameters.map(Number) };
}
