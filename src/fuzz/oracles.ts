/** Three ways to tell whether an engine answered a query rightly. */
import { type Session, sameAnswer } from '../judge/index.ts';
import type { Judgement, Verdict } from '../judge/verdict.ts';
import type { Prediction } from '../reference/reference.ts';
import { call, countAll, isNull, item, not, number, queryOf } from '../sql/build.ts';
import { printStatement } from '../sql/index.ts';
import { isTable, type Outcome } from '../sql/outcome.ts';
import type { Settings } from '../sql/settings.ts';
import type { Expression, Query, QueryBody, Select, Statement } from '../sql/tree.ts';
import type { CampaignOptions, Oracle } from './campaign.ts';
import { isAggregate } from './generate/aggregate-calls.ts';
import { childNodes, isExpression, type Node } from './nodes.ts';

/** A statement with its tree, which the user's own may lack. */
export interface Written {
  readonly sql: string;
  readonly tree?: Statement;
}

export interface CheckResult {
  readonly verdict: Verdict;
  readonly actual: Outcome;
  /** What `actual` was held against. */
  readonly expected: Outcome;
  /** As in a finding. */
  readonly table?: string;
  readonly ordered: boolean;
  readonly reason: string;
  readonly rules: readonly string[];
  readonly choices: readonly string[];
}

export type Effort = NonNullable<Parameters<Session['judge']>[3]>;

export interface Checker {
  /** What to send to the engine, or nothing if this oracle cannot check the query. */
  statements(subject: Written): readonly string[] | undefined;
  rule(
    session: Session,
    subject: Written,
    outcomes: readonly Outcome[],
    prediction: Prediction | undefined,
    effort: Effort,
  ): CheckResult;
}

export function checkResultOf(judgement: Judgement, actual: Outcome): CheckResult {
  const { verdict, expected, baseline, reason = '', rules, choices, difference } = judgement;
  const checked = { verdict, actual, expected, ordered: difference?.order ?? false, reason, rules, choices };
  // By hand, a query may well be slow. One that the reference has answered, on a few rows, is not.
  if ('error' in actual && actual.error.kind === 'timeout' && !('unsupported' in expected))
    return { ...checked, verdict: 'suspect', reason: 'The engine did not answer in time.', choices: [] };
  return verdict === 'differs' ? { ...checked, expected: baseline } : checked;
}

const REFERENCE_CHECKER: Checker = {
  statements: ({ sql }) => [sql],
  rule(session, subject, outcomes, prediction, effort) {
    const actual = outcomes[0] as Outcome;
    const judgement = session.judge(subject, actual, prediction, effort);
    // A generated tree has no places in a text, which a few rules go by. The engine got the text, so that decides.
    const isInDoubt = judgement.verdict === 'suspect' && subject.tree?.kind === 'query';
    return checkResultOf(
      isInDoubt ? session.judge({ sql: subject.sql }, actual, undefined, effort) : judgement,
      actual,
    );
  },
};

type Filtered = Select & { readonly where: Expression };
/** Two queries that must have the same answer. */
type Pairing = (select: Filtered) => readonly [QueryBody, QueryBody];

/** Ternary logic partitioning: each row makes the condition true, false or unknown. */
const partition: Pairing = (select) => {
  const parts: QueryBody[] = [select.where, not(select.where), isNull(select.where)].map((where) => ({
    ...select,
    where,
  }));
  const all = select.quantifier !== 'DISTINCT';
  return [
    { ...select, where: undefined },
    parts.reduce((left, right) => ({ kind: 'set', operator: 'UNION', all, left, right })),
  ];
};

/** Non-optimising reference engine construction: in the select list, the optimiser can do little with the condition. */
const deoptimise: Pairing = ({ from, where }) => {
  const counted = call('COUNT', { kind: 'case', branches: [{ when: where, result: number(1) }] });
  return [
    { kind: 'select', items: [item(counted)], from },
    { kind: 'select', items: [item(countAll())], from, where },
  ];
};

function combinesRows(node: Node): boolean {
  if (node.kind === 'call' && (node.over || isAggregate(node))) return true;
  return childNodes(node).some((child) => isExpression(child) && combinesRows(child));
}

function filtered(tree: Statement | undefined): { query: Query; select: Filtered } | undefined {
  if (tree?.kind !== 'query' || tree.limit || tree.body.kind !== 'select') return undefined;
  const { where, groupBy, having, qualify, distinctOn, from } = tree.body;
  if (!where || !from || groupBy || having || qualify || distinctOn || combinesRows(tree.body)) return undefined;
  return { query: tree, select: { ...tree.body, where } };
}

function metamorphic(pairing: Pairing, reason: string, settings: Settings, options: CampaignOptions): Checker {
  const pair = ({ tree }: Written): Written[] | undefined => {
    const found = filtered(tree);
    const queries = found && pairing(found.select).map((body) => ({ ...queryOf(body), with: found.query.with }));
    return queries?.map((query) => ({ sql: printStatement(query, settings), tree: query }));
  };
  return {
    statements: (subject) => pair(subject)?.map(({ sql }) => sql),
    rule(session, subject, outcomes) {
      const [expected, actual] = outcomes as [Outcome, Outcome];
      const checked = { actual, expected, ordered: false, rules: [], choices: [] };
      const broken = outcomes.find((each) => 'error' in each && ['crash', 'timeout'].includes(each.error.kind));
      if (broken) return { ...checked, verdict: 'suspect', actual: broken, reason: 'The engine did not answer.' };
      if (!isTable(expected) || !isTable(actual))
        return { ...checked, verdict: 'undetermined', reason: 'A query failed.' };
      if (sameAnswer(expected, actual, { tolerance: options.tolerance }))
        return { ...checked, verdict: 'conforms', reason: '' };
      // The reference is asked only whether the two must agree. They need not if several answers are legal, or if an
      // aggregate in a subquery belongs to the outer query.
      const [one, other] = (pair(subject) ?? []).map((query) => session.predict(query));
      const open = !one || !other || !isSettled(one) || !isSettled(other) || !sameAnswer(one.outcome, other.outcome);
      return open
        ? { ...checked, verdict: 'undetermined', reason: 'The two queries need not agree.' }
        : { ...checked, verdict: 'suspect', reason };
    },
  };
}

export function isSettled({ outcome, freedoms, approximate, open }: Prediction): boolean {
  return isTable(outcome) && freedoms.length === 0 && !approximate && open === undefined;
}

export function checkerFor(options: CampaignOptions, settings: Settings): Checker {
  const checkers: Record<Oracle, Checker> = {
    reference: REFERENCE_CHECKER,
    tlp: metamorphic(
      partition,
      'The three partitions do not add up to the query without its condition.',
      settings,
      options,
    ),
    norec: metamorphic(
      deoptimise,
      'WHERE keeps another number of rows than the condition is true for.',
      settings,
      options,
    ),
  };
  return checkers[options.oracle];
}
