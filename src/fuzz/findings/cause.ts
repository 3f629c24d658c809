/** Tells causes apart by what is left of a case after reduction. */

import { COMPARISONS } from '../../sql/build.ts';
import type { Outcome } from '../../sql/outcome.ts';
import type { FindingKind } from '../campaign.ts';
import { keywordOf } from '../coverage/keywords.ts';
import { allNodes, isConstant, isExpression, type Node } from '../nodes.ts';
import type { CheckResult } from '../oracles.ts';
import type { Case } from './reduce.ts';

export interface Cause {
  readonly id: string;
  readonly title: string;
}

const errorKind = (outcome: Outcome) => ('error' in outcome ? outcome.error.kind : undefined);

export function kindOf({ verdict, actual, expected }: CheckResult): FindingKind {
  if (verdict === 'differs') return 'difference';
  if (errorKind(actual) === 'crash') return 'crash';
  if (errorKind(actual) === 'timeout') return 'hang';
  return errorKind(actual) || errorKind(expected) ? 'wrong-error' : 'wrong-result';
}

/** Whether a reduced case still fails in the way that the first did. */
export function failsAlike(first: CheckResult, next: CheckResult): boolean {
  const complaint = ({ actual }: CheckResult) => ('error' in actual ? gist(actual.error.message) : undefined);
  if (next.verdict !== first.verdict || complaint(next) !== complaint(first)) return false;
  return (
    kindOf(first) === 'crash' || kindOf(first) === 'hang' || errorKind(next.expected) === errorKind(first.expected)
  );
}

function featuresOf(node: Node): (string | false | undefined)[] {
  if (node.kind === 'call' && node.over) return ['OVER', node.over.frame?.unit, node.over.frame?.exclude && 'EXCLUDE'];
  if (node.kind === 'binary' && (COMPARISONS as readonly string[]).includes(node.operator)) return ['comparison'];
  if (node.kind === 'quantified') return ['ANY or ALL'];
  if (node.kind === 'row' || node.kind === 'subquery') return [node.kind === 'row' ? 'row value' : 'scalar subquery'];
  if (isExpression(node))
    return [!isConstant(node) && keywordOf(node), node.kind === 'like' && node.escape && 'ESCAPE'];
  switch (node.kind) {
    case 'select':
      return [
        node.groupBy && 'GROUP BY',
        (node.groupModifier === 'WITH ROLLUP' || node.groupBy?.some((each) => 'sets' in each)) && 'grouping sets',
        node.having && 'HAVING',
        node.qualify && 'QUALIFY',
        node.distinctOn ? 'DISTINCT ON' : node.quantifier === 'DISTINCT' && 'DISTINCT',
      ];
    case 'query':
      return [node.with && 'WITH', node.limit ? 'LIMIT' : node.orderBy && 'ORDER BY'];
    case 'join':
      if (node.filtering) return [`${node.filtering} JOIN`];
      return [/LEFT|RIGHT|FULL/.test(node.type) ? 'outer join' : 'join', (node.natural || node.using) && 'USING'];
    case 'set':
      return [node.operator];
    case 'function':
      return [node.name];
    case 'derived':
      return [node.lateral && 'LATERAL'];
    // Where the rows come from seldom matters, and reduction cannot turn one source into the other.
    case 'values':
    case 'table':
      return [];
    default:
      return [node.kind.toUpperCase().replaceAll('-', ' ')];
  }
}

/** The first line, without the names and values of this case. */
function gist(message: string): string {
  const [line = ''] = message.split('\n');
  return line
    .replace(/"[^"]*"|'[^']*'|\w*\(.*\)|-?\b\d[\w.+-]*|\b[a-z]\d\b/g, '…')
    .slice(0, 100)
    .trim();
}

export function causeOf({ subject, checked }: Case): Cause {
  const kind = kindOf(checked);
  const { actual, expected } = checked;
  const named = (title: string): Cause => ({ id: `${kind}: ${title}`, title });
  if ('error' in actual && kind !== 'hang')
    return named(`${kind === 'crash' ? 'Crash' : 'Unexpected error'}: ${gist(actual.error.message)}`);
  const features = new Set((subject.tree ? allNodes(subject.tree) : []).flatMap(featuresOf).filter(Boolean));
  const listed = [...features].sort().join(', ') || 'plain columns and constants';
  if (kind === 'hang') return named(`No answer in time with ${listed}`);
  return named(
    'error' in expected ? `Missing ${expected.error.kind} error with ${listed}` : `Wrong result with ${listed}`,
  );
}
