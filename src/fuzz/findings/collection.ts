/** Gathers a campaign's findings: one for each cause, with a count and the smallest example. */
import { terminated } from '../../formats/case.ts';
import type { Catalog } from '../../reference/catalog.ts';
import { isTable, type Outcome } from '../../sql/outcome.ts';
import type { Finding } from '../campaign.ts';
import type { CheckResult } from '../oracles.ts';
import { type Cause, causeOf, failsAlike, kindOf } from './cause.ts';
import { Differences } from './differences.ts';
import { knownBug } from './known.ts';
import type { PairedSession } from './paired-session.ts';
import { type Bench, type Case, Reducer } from './reduce.ts';

type Moment = Finding['first'];

interface Entry extends Cause {
  count: number;
  readonly first: Moment;
  example: Case;
  readonly known?: Finding['known'];
}

const MOST_ROWS = 200;
/** Beyond so many causes, all further ones are counted together, and memory stays bounded. */
const MOST_CAUSES = 500;
const OVERFLOW: Cause = { id: 'further causes', title: `Further causes, beyond the first ${MOST_CAUSES}` };

const size = ({ setup, subject }: Case): number =>
  setup.reduce((sum, each) => sum + each.sql.length, subject.sql.length);
const shortened = (outcome: Outcome): Outcome =>
  isTable(outcome) ? { ...outcome, rows: outcome.rows.slice(0, MOST_ROWS) } : outcome;

export function sortFindings(findings: readonly Finding[]): Finding[] {
  const rank = ({ verdict, known }: Finding) => (verdict === 'differs' ? 2 : known ? 1 : 0);
  return findings.toSorted((one, other) => rank(one) - rank(other) || one.first.check - other.first.check);
}

export class FindingCollection {
  readonly differences = new Differences();
  private readonly suspects = new Map<string, Entry>();
  /** From how a case looked once reduced to the entry that it ended in. The next that looks so is reduced no further. */
  private readonly shortcuts = new Map<string, Entry>();

  constructor(
    private readonly bench: Bench,
    private readonly catalog: Catalog,
    private readonly profile: string,
  ) {}

  /**
   * The oldest first: they have had the most examples to choose from. The engine does what its profile predicts, so the
   * reference can stand in for it, which saves resetting it at each step. Only the result is run on the engine.
   */
  async reduceDifferences(standIn: PairedSession, most = Number.POSITIVE_INFINITY): Promise<void> {
    const pending = [...this.differences.found.values()].filter((difference) => !difference.reduced);
    for (const difference of pending.slice(0, most)) {
      const keeps = ({ verdict, choices }: CheckResult): boolean =>
        verdict === 'differs' &&
        choices.includes(difference.choice) &&
        choices.length <= reducer.best.checked.choices.length;
      const effort = { attribute: (candidates: readonly string[]) => candidates.includes(difference.choice) };
      const reducer = new Reducer({ ...this.bench, paired: standIn }, difference.example, { keeps, effort });
      await reducer.reduceAll();
      const confirmation = new Reducer(this.bench, reducer.best, { keeps, effort });
      if (await confirmation.reproduces()) difference.example = confirmation.best;
      difference.reduced = true;
    }
  }

  async addSuspect(example: Case, first: Moment): Promise<void> {
    // A new bug may have the same keywords as a known one, and must not be counted with it.
    const look = (reached: Case) => `${causeOf(reached).id} ${this.identify(reached).known?.id}`;
    const familiar = (reached: Case) => this.shortcuts.get(look(reached));
    const reducer = new Reducer(this.bench, example, {
      keeps: (checked) => failsAlike(example.checked, checked),
      effort: { compare: false },
      isFamiliar: (reached) => familiar(reached) !== undefined,
    });
    const looks: string[] = [];
    try {
      if (familiar(example) || !(await reducer.reproduces())) return;
      await reducer.reduceSubject();
      looks.push(look(reducer.best));
      await reducer.reduceAll();
      looks.push(look(reducer.best));
    } finally {
      // Also when the engine is lost half way: the finding stays, as far as it was reduced.
      const entry = familiar(reducer.best) ?? this.entryFor(reducer.best, first);
      if (this.shortcuts.size < MOST_CAUSES * 4) for (const id of looks) this.shortcuts.set(id, entry);
      entry.count++;
    }
  }

  list(): Finding[] {
    const differences = [...this.differences.found.values()].map(({ choice, first, example }): Entry => {
      const title = this.catalog.choices.find((each) => each.id === choice)?.question ?? choice;
      return { id: `difference: ${choice}`, title, count: this.differences.count(choice), first, example };
    });
    return sortFindings([...this.suspects.values(), ...differences].map((entry) => this.finding(entry)));
  }

  private finding({ id, title, count, first, example: { setup, subject, checked }, known }: Entry): Finding {
    const { verdict, actual, expected, table, ordered, reason, rules, choices } = checked;
    const statements = [...setup.map(({ sql }) => sql), ...(this.bench.checker.statements(subject) ?? [subject.sql])];
    return {
      id,
      verdict: verdict === 'differs' ? verdict : 'suspect',
      kind: kindOf(checked),
      title,
      count,
      first,
      script: statements.map(terminated).join('\n'),
      statements,
      ordered,
      actual: shortened(actual),
      expected: shortened(expected),
      ...(table !== undefined && { table }),
      reason,
      rules,
      choices,
      ...(known && { known }),
    };
  }

  private identify(example: Case): Cause & Pick<Entry, 'known'> {
    const known = knownBug(this.profile, example.subject.sql, example.checked.actual, example.checked.expected);
    return known ? { id: `known: ${known.id}`, title: known.title, known } : causeOf(example);
  }

  private entryFor(example: Case, first: Moment): Entry {
    const identified = this.identify(example);
    const cause = this.suspects.has(identified.id) || this.suspects.size < MOST_CAUSES ? identified : OVERFLOW;
    const entry = this.suspects.get(cause.id) ?? { ...cause, count: 0, first, example };
    if (size(example) < size(entry.example)) entry.example = example;
    this.suspects.set(cause.id, entry);
    return entry;
  }
}
