/** Respells matches with regular expressions, and plain functions that another dialect has under another name. */
import { call, string } from '../../sql/build.ts';
import type { Call, Expression } from '../../sql/tree.ts';
import type { Direction } from './translate-queries.ts';
import type { Family } from './translate-types.ts';

/** A test whether a regular expression matches. */
interface Match {
  readonly subject: Expression;
  readonly pattern: Expression;
  readonly whole: boolean;
  readonly anyCase: boolean;
  readonly negated: boolean;
}

const isText = (node: Expression | undefined, value: string): boolean =>
  node?.kind === 'string' && node.value === value;

/** The same function, by the dialect that has the name. */
const SYNONYMS: Partial<Record<Family, Readonly<Record<string, string>>>> = {
  sqlite: { FORMAT: 'PRINTF' },
  duckdb: { PREFIX: 'STARTS_WITH', STRLEN: 'OCTET_LENGTH' },
  mysql: { NVL: 'COALESCE' },
};

const ARITHMETIC = { ADD: '+', SUBTRACT: '-', MULTIPLY: '*' } as const;

export function respellPatterns(node: Expression, direction: Direction): Expression {
  if (direction.from === direction.to) return node;
  const match = readMatch(node, direction.from);
  if (match) return writeMatch(match, direction.to) ?? node;
  if (node.kind === 'binary' && node.operator === '**') return call('POWER', node.left, node.right);
  // DuckDB has GLOB, but not NOT GLOB.
  if (node.kind === 'like' && node.operator === 'GLOB' && node.negated)
    return negate({ ...node, negated: false }, true);
  return node.kind === 'call' && !node.form ? respellCall(node, direction) : node;
}

function negate(operand: Expression, negated: boolean): Expression {
  return negated ? { kind: 'unary', operator: 'NOT', operand } : operand;
}

function readMatch(node: Expression, from: Family): Match | undefined {
  // The MySQL family follows its collation, which by default ignores case.
  const usual = { whole: false, anyCase: from === 'mysql', negated: false };
  if (node.kind === 'binary' && /^!?~\*?$/.test(node.operator)) {
    return {
      subject: node.left,
      pattern: node.right,
      whole: from === 'duckdb',
      anyCase: node.operator.endsWith('*'),
      negated: node.operator.startsWith('!'),
    };
  }
  if (node.kind === 'like' && !node.escape) {
    const whole = from === 'duckdb' && node.operator === 'SIMILAR TO';
    if (!whole && node.operator !== 'REGEXP' && node.operator !== 'RLIKE') return undefined;
    return { ...usual, subject: node.operand, pattern: node.pattern, whole, negated: node.negated };
  }
  if (node.kind !== 'call') return undefined;
  const [subject, pattern, flags, more] = node.args;
  const names = from === 'duckdb' ? ['REGEXP_MATCHES', 'REGEXP_FULL_MATCH'] : ['REGEXP_LIKE'];
  if (!names.includes(node.name) || !subject || !pattern || more) return undefined;
  if (flags && !isText(flags, 'i') && !isText(flags, 'c')) return undefined;
  const anyCase = flags ? isText(flags, 'i') : usual.anyCase;
  return { ...usual, subject, pattern, whole: node.name === 'REGEXP_FULL_MATCH', anyCase };
}

/** None where the dialect has no such test. Case counts in the MySQL family as its collation says, as for LIKE. */
function writeMatch({ subject, pattern, whole, anyCase, negated }: Match, to: Family): Expression | undefined {
  if (to === 'duckdb')
    return negate(call('REGEXP_MATCHES', subject, pattern, ...(anyCase ? [string('i')] : [])), negated);
  const written = whole ? anchored(pattern) : pattern;
  if (to === 'sqlite' || !written) return undefined;
  if (to === 'mysql') return { kind: 'like', operator: 'REGEXP', operand: subject, negated, pattern: written };
  const operator = `${negated ? '!' : ''}~${anyCase ? '*' : ''}` as const;
  return { kind: 'binary', operator, left: subject, right: written };
}

/** Flags such as `(?i)` must stay at the start. */
function anchored(pattern: Expression): Expression | undefined {
  if (pattern.kind !== 'string') return undefined;
  const flags = /^\(\?[a-z]+\)/.exec(pattern.value)?.[0] ?? '';
  return string(`${flags}^(?:${pattern.value.slice(flags.length)})$`);
}

function respellCall(node: Call, { from, to }: Direction): Expression {
  const { name, args } = node;
  const [left, right] = args;
  if (name === 'REGEXP_REPLACE') {
    const [flags, more] = args.slice(3);
    // The MySQL family replaces every match, and by default ignores case.
    if (from === 'mysql' && to !== 'sqlite' && args.length === 3) return { ...node, args: [...args, string('gi')] };
    const everywhere = ['g', 'gi', 'ig'].some((letters) => isText(flags, letters));
    return to === 'mysql' && everywhere && !more ? { ...node, args: args.slice(0, 3) } : node;
  }
  if (from === 'mysql' && name === 'ISNULL' && left && !right) {
    return { kind: 'is', operand: left, negated: false, test: 'NULL' };
  }
  if (from === 'duckdb' && name in ARITHMETIC && left && right && args.length === 2) {
    return { kind: 'binary', operator: ARITHMETIC[name as keyof typeof ARITHMETIC], left, right };
  }
  return { ...node, name: SYNONYMS[from]?.[name] ?? name };
}
