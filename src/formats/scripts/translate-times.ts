/** Respells literals and functions of time. What the other dialect accepts stays, even if it answers otherwise. */
import { call, string } from '../../sql/build.ts';
import type { Call, Expression } from '../../sql/tree.ts';
import type { Direction } from './translate-queries.ts';
import type { Family } from './translate-types.ts';

type Interval = Expression & { kind: 'interval' };

const DATE = /^\d{4}-\d\d-\d\d$/;
const TIMESTAMP = /^\d{4}-\d\d-\d\d \d\d:\d\d/;
const STANDARD_UNITS = ['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND'];
const SHARED_UNITS = [...STANDARD_UNITS, 'QUARTER', 'WEEK', 'MICROSECOND'];
/** Every dialect with EXTRACT has these, and means the same by them, but for a fraction of a second. */
const SHARED_FIELDS = [...STANDARD_UNITS, 'QUARTER'];
/** By the function that MySQL and DuckDB have for each. */
const OTHER_FIELDS: Readonly<Record<string, string>> = { DAYOFMONTH: 'DAY', DAYOFYEAR: 'DOY', WEEKOFYEAR: 'WEEK' };
const DUCKDB_FIELDS = ['WEEK', 'ISODOW', 'ISOYEAR', 'EPOCH', 'DECADE', 'CENTURY', 'MILLENNIUM'];
const SYNONYMS: Readonly<Record<string, string>> = { DATEPART: 'DATE_PART', DATETRUNC: 'DATE_TRUNC' };
const OPERATORS: Readonly<Record<string, '+' | '-'>> = { DATE_ADD: '+', ADDDATE: '+', DATE_SUB: '-', SUBDATE: '-' };

const singular = (unit: string): string => unit.toUpperCase().replace(/S$/, '');

/** The node's operands have been respelled already. */
export function respellTime(node: Expression, direction: Direction): Expression {
  const { from, to } = direction;
  if (from === to) return node;
  switch (node.kind) {
    case 'typed':
      return respellLiteral(node, to);
    case 'interval':
      return respellInterval(node, to);
    case 'extract':
      return to === 'mysql' && node.field !== 'WEEK' ? (mysqlField(node.field, node.operand) ?? node) : node;
    case 'call':
      return currentTime(node, to) ?? (to === 'sqlite' ? node : respellCall(node, direction));
    default:
      return node;
  }
}

function respellLiteral(node: Expression & { kind: 'typed' }, to: Family): Expression {
  const name = node.type.name.replace(' WITHOUT TIME ZONE', '').replace('DATETIME', 'TIMESTAMP');
  if ((name !== 'TIME' && name !== 'TIMESTAMP') || node.type.parameters.length > 0) return node;
  const value = name === 'TIMESTAMP' && DATE.test(node.value) ? `${node.value} 00:00:00` : node.value;
  return to === 'sqlite' ? string(value) : { kind: 'typed', type: { name, parameters: [] }, value };
}

function wholeNumber(node: Expression): string | undefined {
  if (node.kind === 'unary' && node.operator === '-' && node.operand.kind === 'number')
    return wholeNumber(string(`-${node.operand.text}`));
  const text = node.kind === 'string' ? node.value : node.kind === 'number' ? node.text : '';
  return /^-?\d+$/.test(text) ? text : undefined;
}

function respellInterval(node: Interval, to: Family): Expression {
  if (to === 'mysql') return mysqlInterval(node);
  return to === 'postgres' ? postgresInterval(node) : node;
}

function mysqlInterval(node: Interval): Interval {
  if (node.to) return { kind: 'interval', amount: node.amount, unit: `${node.unit}_${node.to}` };
  const counted = !node.unit && node.amount.kind === 'string' && /^\s*(-?\d+)\s*([a-z]+)\s*$/i.exec(node.amount.value);
  const [, count, word = node.unit ?? ''] = counted || [];
  const unit = singular(word);
  return SHARED_UNITS.includes(unit) ? { kind: 'interval', amount: count ? string(count) : node.amount, unit } : node;
}

/** There the amount is a string, and only the standard's units may follow it. */
function postgresInterval(node: Interval): Expression {
  const { amount } = node;
  if (!node.unit || node.to) return node;
  const [first = '', last = ''] = node.unit.split('_');
  if (STANDARD_UNITS.includes(last)) {
    // PostgreSQL would give a sign to the first field alone.
    return amount.kind === 'string' && /^\d/.test(amount.value) ? { ...node, unit: first, to: last } : node;
  }
  const unit = singular(node.unit);
  if (!SHARED_UNITS.includes(unit)) return node;
  const count = wholeNumber(amount);
  if (count) return postgresCount(count, unit);
  if (amount.kind === 'string' || amount.kind === 'number') return node;
  return { kind: 'binary', operator: '*', left: amount, right: postgresCount('1', unit) };
}

function postgresCount(count: string, unit: string): Interval {
  if (unit === 'QUARTER') return postgresCount(String(BigInt(count) * 3n), 'MONTH');
  if (STANDARD_UNITS.includes(unit)) return { kind: 'interval', amount: string(count), unit };
  return { kind: 'interval', amount: string(`${count} ${unit.toLowerCase()}`) };
}

function currentTime({ name, args }: Call, to: Family): Expression | undefined {
  if (args.length > 0) return undefined;
  if (name === 'CURDATE' || name === 'TODAY') return call('CURRENT_DATE');
  if (name === 'CURTIME') return call(to === 'sqlite' ? 'CURRENT_TIME' : 'LOCALTIME');
  if (to !== 'sqlite') return undefined;
  if (name === 'NOW' || name === 'LOCALTIMESTAMP') return call('CURRENT_TIMESTAMP');
  return name === 'LOCALTIME' ? call('CURRENT_TIME') : undefined;
}

function mysqlField(word: string, operand: Expression): Expression | undefined {
  const field = singular(word);
  if (SHARED_FIELDS.includes(field)) return { kind: 'extract', field, operand };
  const name = Object.keys(OTHER_FIELDS).find((each) => each === field || OTHER_FIELDS[each] === field);
  return name ? call(name, operand) : undefined;
}

/** MySQL reads a string as a date where the others need its type. */
function typedTime(node: Expression): Expression {
  if (node.kind !== 'string') return node;
  const { value } = node;
  if (DATE.test(value)) return { kind: 'date', value };
  return TIMESTAMP.test(value) ? { kind: 'typed', type: { name: 'TIMESTAMP', parameters: [] }, value } : node;
}

function respellCall(node: Call, direction: Direction): Expression {
  const renamed = { ...node, name: SYNONYMS[node.name] ?? node.name };
  if (direction.to === 'mysql') return toMysql(renamed) ?? node;
  return fieldFunction(node, direction) ?? (direction.from === 'mysql' ? fromMysql(node, direction.to) : renamed);
}

function toMysql({ name, args: [unit, first, second] }: Call): Expression | undefined {
  if (unit?.kind !== 'string' || !first) return undefined;
  if (name === 'DATE_PART' && !second) return mysqlField(unit.value, first);
  const countsDays = (name === 'DATE_DIFF' || name === 'DATEDIFF') && singular(unit.value) === 'DAY';
  return countsDays && second ? call('DATEDIFF', second, first) : undefined;
}

function fieldFunction({ name, args: [operand, more] }: Call, { from, to }: Direction): Expression | undefined {
  const isField = SHARED_FIELDS.includes(name) || (from === 'duckdb' && DUCKDB_FIELDS.includes(name));
  const field = isField ? name : OTHER_FIELDS[name];
  if (!field || !operand || more) return undefined;
  return to === 'postgres' ? { kind: 'extract', field, operand: typedTime(operand) } : call(name, typedTime(operand));
}

function fromMysql(node: Call, to: Family): Expression {
  const { name, args } = node;
  const [first, second, third] = args;
  if (!first || !second) return node;
  const shifted = (operator: '+' | '-', start: Expression, step: Expression): Expression => ({
    kind: 'binary',
    operator,
    left: typedTime(start),
    right: step,
  });
  const interval = (amount: Expression, unit: string) => respellInterval({ kind: 'interval', amount, unit }, to);
  if (name === 'TIMESTAMPADD' && first.kind === 'string' && third)
    return shifted('+', third, interval(second, first.value.replace('SQL_TSI_', '')));
  if (third) return node;
  if (name === 'DATEDIFF' && to === 'duckdb')
    return call('DATE_DIFF', string('day'), typedTime(second), typedTime(first));
  const operator = OPERATORS[name];
  if (!operator) return node;
  const isInterval = second.kind === 'interval' || (second.kind === 'binary' && second.right.kind === 'interval');
  return shifted(operator, first, isInterval ? second : interval(second, 'DAY'));
}
