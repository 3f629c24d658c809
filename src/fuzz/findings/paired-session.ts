/** The engine and the judge's session, kept on the same database. */
import type { Engine } from '../../engines/engine.ts';
import type { Session } from '../../judge/index.ts';
import type { Outcome } from '../../sql/outcome.ts';
import { type CheckResult, type Effort, REFERENCE_CHECKER, type Written } from '../oracles.ts';

export class EngineLost extends Error {}

export class PairedSession {
  session: Session;
  /** What has been run since the last reset, queries aside. */
  setup: readonly Written[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly openSession: () => Session,
  ) {
    this.session = openSession();
  }

  run(statements: readonly string[]): Promise<Outcome[]> {
    return statements.length === 0 ? Promise.resolve([]) : this.reach(() => this.engine.run(statements));
  }

  async reset(): Promise<void> {
    this.session.close();
    this.session = this.openSession();
    this.setup = [];
    await this.reach(() => this.engine.reset());
  }

  async extend(statements: readonly Written[], effort: Effort): Promise<CheckResult[]> {
    const outcomes = await this.run(statements.map(({ sql }) => sql));
    this.setup = [...this.setup, ...statements];
    return statements.map((each, index) =>
      REFERENCE_CHECKER.rule(this.session, each, [outcomes[index] as Outcome], undefined, effort),
    );
  }

  /** Brings both to the state after `setup`, starting again only if they must. */
  async load(setup: readonly Written[]): Promise<void> {
    if (!this.setup.every((each, index) => each.sql === setup[index]?.sql)) await this.reset();
    await this.extend(setup.slice(this.setup.length), { compare: false });
  }

  close(): void {
    this.session.close();
  }

  private async reach<T>(request: () => Promise<T>): Promise<T> {
    try {
      return await request();
    } catch (thrown) {
      throw new EngineLost(thrown instanceof Error ? thrown.message : String(thrown), { cause: thrown });
    }
  }
}
