/** The paper's Algorithm 2: mutate queries of the pool until one adds coverage, and run only that one. */
import type { Session } from '../judge/index.ts';
import type { Prediction } from '../reference/reference.ts';
import { queryOf } from '../sql/build.ts';
import { printStatement } from '../sql/index.ts';
import { ERROR_CLASSES, isTable } from '../sql/outcome.ts';
import type { Query } from '../sql/tree.ts';
import type { CampaignOptions, Criterion } from './campaign.ts';
import type { CoverageMeter, Footprint } from './coverage/meter.ts';
import type { Dialect } from './generate/dialect.ts';
import { outermostQuery } from './generate/query.ts';
import { type Relation, topScope } from './generate/scope.ts';
import { filteredSelect } from './generate/select.ts';
import { TypedGenerator } from './generate/typed-generator.ts';
import { MUTATIONS, mutate } from './mutate/mutations.ts';
import { Sites } from './mutate/sites.ts';
import type { Checker } from './oracles.ts';
import type { Random } from './random.ts';

export interface Seed {
  readonly sql: string;
  readonly tree: Query;
  /** How many table aliases it has taken. */
  readonly aliases: number;
  sites?: Sites;
}

/** A database in use. Queries name its tables, so the pool lasts only as long as it does. */
export interface Round {
  readonly session: Session;
  readonly relations: readonly Relation[];
  readonly pool: Seed[];
  /** The user's queries that have not yet been run as they are. */
  readonly waiting: Seed[];
  readonly seen: Set<string>;
  /** The database is the user's, and the pool starts with their queries. */
  readonly own?: boolean;
}

export interface Check {
  readonly subject: Seed;
  readonly statements: readonly string[];
  readonly prediction: Prediction;
}

/**
 * Looking for a gain costs evaluations that check nothing, and near full coverage there may be none to find. So each
 * query that is passed over uses up one credit; gains and checks earn more.
 */
const CREDITS: Record<Criterion, { initial: number; gain: number; check: number }> = {
  keyword: { initial: 1500, gain: 20, check: 0.01 },
  rule: { initial: 1500, gain: 60, check: 0.05 },
  composite: { initial: 100, gain: 0.1, check: 0.05 },
};
const MOST_PASSED_OVER = 40;
const LONGEST_PARENT = 500;
/** A database on which so many queries in a row are of no use is given up. */
const MOST_ATTEMPTS = 300;

export class Guide {
  private credit: number;
  private readonly criterion: Criterion | undefined;

  constructor(
    private readonly options: CampaignOptions,
    private readonly random: Random,
    private readonly dialect: Dialect,
    private readonly meter: CoverageMeter,
    private readonly checker: Checker,
    private readonly onFault: (thrown: unknown, sql: string) => void,
  ) {
    this.criterion = options.guide === 'none' ? undefined : options.guide;
    this.credit = this.criterion ? CREDITS[this.criterion].initial : 0;
  }

  /** A generator for one statement, steered towards what is uncovered if there is hope of it. */
  generator(aliases = 0, forQuery = false): TypedGenerator {
    const { criterion, random, meter } = this;
    // Every composite rule is made of rules, so a missing rule is worth a share of the effort there too.
    const aim = criterion === 'composite' && (!forQuery || random.chance(0.1)) ? 'rule' : criterion;
    const steers =
      aim && !meter.isFull(aim) && (!forQuery || random.chance(aim !== 'rule' || this.credit >= 1 ? 0.8 : 0.15));
    return new TypedGenerator(random, this.dialect, steers ? meter.steering[aim] : undefined, aliases);
  }

  /** The next query to run, already counted as covering what it does. */
  next(round: Round, number: number): Check | undefined {
    const { criterion, meter } = this;
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const own = round.waiting.shift();
      const parent = own || !this.mutates(round) ? undefined : this.random.pick(round.pool);
      const subject = own ?? (parent ? this.mutant(round, parent) : this.fresh(round));
      const statements = subject && !round.seen.has(subject.sql) && this.checker.statements(subject);
      if (!subject || !statements) continue;
      const prediction = this.predict(round, subject);
      if (!prediction || !(own || this.isWorthRunning(prediction, parent !== undefined))) continue;
      const footprint = meter.footprint(prediction.rules, subject.tree);
      const gains = criterion !== undefined && meter.gains(footprint, criterion);
      if (!own && !gains && this.passesOver(attempt)) continue;
      this.accept(round, subject, footprint, number, gains);
      // On the user's tables, the pool keeps to their queries and what descends from them.
      const joins = gains && (!round.own || parent !== undefined);
      if (joins && isTable(prediction.outcome) && subject.sql.length <= LONGEST_PARENT) round.pool.push(subject);
      return { subject, statements, prediction };
    }
    return undefined;
  }

  private accept(round: Round, subject: Seed, footprint: Footprint, number: number, gains: boolean): void {
    round.seen.add(subject.sql);
    this.meter.record(footprint, number);
    const credits = this.criterion && CREDITS[this.criterion];
    if (credits) this.credit = Math.min(credits.initial, this.credit + (gains ? credits.gain : credits.check));
  }

  private passesOver(attempt: number): boolean {
    if (!this.criterion || this.meter.isFull(this.criterion)) return false;
    if (this.credit < 1 || attempt >= MOST_PASSED_OVER) return false;
    this.credit--;
    return true;
  }

  private mutates({ pool, own }: Round): boolean {
    // A mutant shares most of its paths with its parent, so new queries keep the larger share.
    return pool.length > 0 && this.random.chance(own ? 0.6 : Math.min(0.2, pool.length * 0.08));
  }

  private predict({ session }: Round, subject: Seed): Prediction | undefined {
    try {
      return session.predict(subject);
    } catch (thrown) {
      this.onFault(thrown, subject.sql);
      return undefined;
    }
  }

  /** A few ill-formed queries go through, to see that the engine rejects them too. Mutants must be well formed. */
  private isWorthRunning({ outcome }: Prediction, isMutant: boolean): boolean {
    if ('unsupported' in outcome) return false;
    if (isTable(outcome)) return true;
    if (this.options.oracle !== 'reference') return false;
    return ERROR_CLASSES[outcome.error.kind] !== 'rejected' || (!isMutant && this.random.chance(0.15));
  }

  private fresh({ relations }: Round): Seed {
    const generator = this.generator(0, true);
    const scope = topScope(relations);
    const tree =
      this.options.oracle === 'reference'
        ? outermostQuery(generator, scope)
        : queryOf(filteredSelect(generator, scope));
    return this.seed(tree, generator);
  }

  private mutant({ relations }: Round, parent: Seed): Seed | undefined {
    const generator = this.generator(parent.aliases, true);
    parent.sites ??= new Sites(parent.tree, topScope(relations), this.dialect);
    const tree = mutate(this.random.pick(MUTATIONS), generator, parent.sites);
    return tree && this.seed(tree, generator);
  }

  private seed(tree: Query, { aliases }: TypedGenerator): Seed {
    return { sql: printStatement(tree, this.dialect.settings), tree, aliases };
  }
}
