/** Gathers a campaign's findings: one for each cause, with a count and the smallest example. */
import { terminated } from '../../formats/case.ts';
import type { Catalog } from '../../reference/catalog.ts';
import { isTable, type Outcome } from '../../sql/outcome.ts';
import type { Finding } from '../campaign.ts';
import type { Ruling } from '../oracles.ts';
import { type Cause, causeOf, failsAlike, kindOf } from './cause.ts';
import { knownBug } from './known.ts';
import { type Bench, type Case, Reducer } from './reduce.ts';

type Moment = Finding['first'];

interface Entry extends Cause {
  count: number;
  readonly first: Moment;
  example: Case;
  /** Of a difference whose example waits to be reduced. */
  pendingChoice?: string;
  readonly known?: Finding['known'];
}

const MOST_ROWS = 200;
/** Beyond so many causes, each further one is counted with the last, and memory stays bounded. */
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
  private readonly entries = new Map<string, Entry>();
  /** From a cause as it looks with only its query reduced, to the entry that it ended in. */
  private readonly shortcuts = new Map<string, Entry>();

  constructor(
    private readonly bench: Bench,
    private readonly catalog: Catalog,
    private readonly profile: string,
  ) {}

  /** Differences are many, so they are only counted here, and the best example of each is reduced later. */
  addDifference(example: Case, first: Moment): void {
    const { choices } = example.ruling;
    for (const choice of choices) {
      const id = `difference: ${choice}`;
      const entry = this.entries.get(id);
      if (!entry) {
        const title = this.catalog.choices.find((each) => each.id === choice)?.question ?? choice;
        this.entries.set(id, { id, title, count: 1, first, example, pendingChoice: choice });
        continue;
      }
      entry.count++;
      const others = choices.length - entry.example.ruling.choices.length;
      const smaller = entry.pendingChoice && example.subject.sql.length < entry.example.subject.sql.length;
      if (others < 0 || (others === 0 && smaller)) Object.assign(entry, { example, pendingChoice: choice });
    }
  }

  async reduceDifferences(most = Number.POSITIVE_INFINITY): Promise<void> {
    const pending = [...this.entries.values()].filter((entry) => entry.pendingChoice);
    // The more examples there were to choose from, the less is left to do.
    for (const entry of pending.sort((one, other) => other.count - one.count).slice(0, most)) {
      const choice = entry.pendingChoice as string;
      const keeps = ({ verdict, choices }: Ruling): boolean =>
        verdict === 'differs' && choices.includes(choice) && choices.length <= reducer.best.ruling.choices.length;
      const reducer = new Reducer(this.bench, entry.example, keeps);
      await reducer.reduceSubject();
      await reducer.reduceAll();
      Object.assign(entry, { example: reducer.best, pendingChoice: undefined });
    }
  }

  async addSuspect(example: Case, first: Moment): Promise<void> {
    const reducer = new Reducer(this.bench, example, (ruling) => failsAlike(example.ruling, ruling));
    let early: string | undefined;
    try {
      if (!(await reducer.reproduces())) return;
      await reducer.reduceSubject();
      early = this.identify(reducer.best).id;
      if (!this.shortcuts.has(early)) await reducer.reduceAll();
    } finally {
      // Also when the engine is lost half way: the finding stays, as far as it was reduced.
      const entry = this.shortcuts.get(early ?? '') ?? this.entryFor(reducer.best, first);
      if (early && this.shortcuts.size < MOST_CAUSES * 4) this.shortcuts.set(early, entry);
      entry.count++;
    }
  }

  list(): Finding[] {
    return sortFindings(
      [...this.entries.values()].map(({ id, title, count, first, example, known }): Finding => {
        const { verdict, actual, expected, ordered, reason, rules, choices } = example.ruling;
        const statements = [...example.setup.map(({ sql }) => sql), ...this.lastStatements(example)];
        return {
          ...{
            id,
            verdict: verdict === 'differs' ? verdict : 'suspect',
            kind: kindOf(example.ruling),
            title,
            count,
            first,
          },
          ...{ script: statements.map(terminated).join('\n'), statements, ordered },
          ...{
            actual: shortened(actual),
            expected: shortened(expected),
            reason,
            rules,
            choices,
            ...(known && { known }),
          },
        };
      }),
    );
  }

  private lastStatements({ subject }: Case): readonly string[] {
    return this.bench.checker.statements(subject) ?? [subject.sql];
  }

  private identify(example: Case): Cause & Pick<Entry, 'known'> {
    const { actual } = example.ruling;
    const text = `${example.subject.sql}\n${'error' in actual ? actual.error.message : ''}`;
    const known = knownBug(this.profile, kindOf(example.ruling), text);
    return known ? { id: `known: ${known.id}`, title: known.title, known } : causeOf(example);
  }

  private entryFor(example: Case, first: Moment): Entry {
    const identified = this.identify(example);
    const cause = this.entries.has(identified.id) || this.entries.size < MOST_CAUSES ? identified : OVERFLOW;
    const entry = this.entries.get(cause.id) ?? { ...cause, count: 0, first, example };
    if (size(example) < size(entry.example)) entry.example = example;
    this.entries.set(cause.id, entry);
    return entry;
  }
}
