/**
 * A script on an engine in the tab. The engine first runs it alone, so that its results wait for nothing. The judge
 * needs to read tables between the statements, so for the verdicts the engine goes back and runs them again.
 */
import type { Engine } from '../../engines/engine.ts';
import { sliceFrom } from '../../engines/slices.ts';
import { onlyReads } from '../../sql/index.ts';
import type { Outcome } from '../../sql/outcome.ts';
import type { Judged } from '../workers/contract.ts';
import { withEngine } from './engines.ts';
import { afterSetup, judgeOn, type Terms } from './jobs.ts';
import type { Setup } from './setups.ts';
import { noteAnswers, type Sheet } from './sheet.ts';
import { untilAborted } from './waiting.ts';

export async function runAlone(sheet: Sheet<Judged>, engine: Engine, signal: AbortSignal): Promise<void> {
  const { statements, pieces } = sheet;
  const refused = [...pieces.flatMap(({ traits }, at) => (traits.refusal ? at : [])), pieces.length];
  // One at a time, the results of a few statements each show as soon as they can.
  const most = pieces.length < 100 ? 1 : pieces.length;
  for (let from = 0; from < pieces.length; ) {
    const refusal = pieces[from]?.traits.refusal;
    const end = Math.min(from + most, refused.find((at) => at > from) ?? 0);
    const outcomes = refusal ? [{ error: refusal }] : await engine.run(sliceFrom(statements, from, end));
    signal.throwIfAborted();
    noteAnswers(sheet, { from, outcomes });
    from += outcomes.length;
  }
}

/** A statement that has passed the time limit left no trace, and is not waited for again. */
function withoutTimeouts(sheet: Sheet<Judged>, engine: Engine): Engine['run'] {
  const late = new Map<string, Outcome>();
  for (const { sql, actual } of sheet.results)
    if ('error' in actual && actual.error.kind === 'timeout') late.set(sql, actual);
  return async (statements) => {
    const known = statements.length === 1 && late.get(statements[0] ?? '');
    return known ? [known] : engine.run(statements);
  };
}

export class InTab {
  /** The judging of the set-up whose very tables gave the query's results. */
  #answeredAfter: number | undefined;

  constructor(
    private readonly name: string,
    private readonly setup: Setup<Judged>,
    private readonly query: Sheet<Judged>,
    private readonly signal: AbortSignal,
  ) {}

  async answer(): Promise<void> {
    const { setup, query, signal } = this;
    const alone = (engine: Engine) => runAlone(setup, engine, setup.stopping.signal).then(() => true as const);
    for (;;) {
      signal.throwIfAborted();
      await untilAborted(
        setup.loaded.run(() => this.#load('running', alone)),
        signal,
      );
      const answered = await this.#fromSetup(async (engine) => {
        this.#answeredAfter = setup.evaluated.result;
        await query.during('running', () => runAlone(query, engine, signal));
        return true;
      });
      if (answered) return;
      setup.loaded.forget();
      setup.evaluated.forget();
    }
  }

  judge(terms: Terms): Promise<void> {
    const { name: slot, setup, query, signal } = this;
    const judgeQuery = (after: number, run: Engine['run']) =>
      query.during('judging', () => judgeOn(query, { ...terms, slot, after }, signal, run));
    return afterSetup(
      setup,
      signal,
      () =>
        this.#load('judging', (engine) =>
          judgeOn(setup, { ...terms, slot, keeps: true }, setup.stopping.signal, withoutTimeouts(setup, engine)),
        ),
      async (after) => {
        const recalled = after === this.#answeredAfter && (await this.#fromAnswers((run) => judgeQuery(after, run)));
        return recalled || this.#fromSetup((engine) => judgeQuery(after, withoutTimeouts(query, engine)));
      },
    );
  }

  /** Going back to the set-up takes a large engine a while, so it is done before the next run asks for it. */
  rewind(): Promise<void> {
    const { name, setup, signal } = this;
    // It is not cut short: the next run would only start it again.
    return withEngine(name, new AbortController().signal, async (engine) => {
      if (!signal.aborted && !setup.untouched) setup.untouched = (await engine.restore?.()) === true;
    });
  }

  /** Runs the set-up on the empty engine, and has the engine keep the state that it leaves. */
  #load<Result>(stage: 'running' | 'judging', run: (engine: Engine) => Promise<Result>): Promise<Result> {
    const { name, setup } = this;
    return withEngine(name, setup.stopping.signal, (engine) =>
      setup.during(stage, async () => {
        setup.untouched = false;
        await engine.reset();
        const result = await run(engine);
        await engine.keep?.();
        setup.untouched = true;
        return result;
      }),
    );
  }

  /** Gives nothing where the engine cannot go back to the set-up. */
  #fromSetup<Result>(use: (engine: Engine) => Promise<Result>): Promise<Result | undefined> {
    const { name, setup, signal } = this;
    return withEngine(name, signal, async (engine) => {
      if (!setup.untouched && !(await engine.restore?.())) return undefined;
      setup.untouched = false;
      return use(engine);
    });
  }

  /**
   * Where only the last statement may write, the answers that are there will do: the engine still holds the tables that
   * the judge reads after it. Gives nothing if the judge asks for anything else before that.
   */
  async #fromAnswers<Result>(use: (run: Engine['run']) => Promise<Result>): Promise<Result | undefined> {
    const { name, query, signal } = this;
    const answers = [...query.results];
    if (!answers.slice(0, -1).every(({ sql, traits }) => traits.kind === 'query' && onlyReads(sql))) return undefined;
    let missed = false;
    const recall: Engine['run'] = async (statements) => {
      if (answers.length === 0 && !missed) return withEngine(name, signal, (engine) => engine.run(statements));
      return statements.map((sql) => {
        const answer = answers.shift();
        missed ||= answer?.sql !== sql;
        if (!answer || missed) throw new Error('This statement has no answer yet.');
        return answer.actual;
      });
    };
    return use(recall).catch((error) => (missed ? undefined : Promise.reject(error)));
  }
}
