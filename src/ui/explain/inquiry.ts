/** Asks the reference for what a view of the steps shows. */
import type { View } from '../../formats/link.ts';
import type { Profile } from '../../reference/catalog.ts';
import type { Derivation, Descent, RowAddress, Trace } from '../../reference/trace.ts';
import { capitalised } from '../../report/words.ts';
import { baselineName, engineTitle } from '../results/names.ts';
import { referee } from '../runtime/referee.ts';
import { engineProfile, type Lane, type Run } from '../runtime/run.ts';
import type { Piece, Subject } from '../workers/contract.ts';
import { counterpartOf } from './navigation.ts';

/** A trace under one profile. */
export interface Side {
  readonly title: string;
  readonly subject: Subject;
  readonly trace: Trace & { readonly piece?: Piece };
}

/** `baseline` is there when `own` follows an engine, and the baseline gets as far as the subquery in view. */
export interface Sides {
  readonly own: Side;
  readonly baseline?: Side;
}

/** Undefined while the baseline or the engine in view is still starting. */
export function profileInView(run: Run, engine: string | undefined): Profile | undefined {
  if (engine === undefined) return run.baseline.profile;
  const info = run.lanes.find(({ name }) => name === engine)?.info;
  return info && referee.catalog && engineProfile(referee.catalog, info);
}

/** The steps run on the tables of the engine in view. The baseline's run on those of its first card. */
export function tablesInView({ lanes }: Run, key: string, engine: string | undefined): Lane | undefined {
  const judging = lanes.filter(({ judged }) => judged.get(key)?.judgement);
  if (engine !== undefined) return lanes.find(({ name }) => name === engine);
  return judging.find(({ judged }) => !('unsupported' in (judged.get(key)?.judgement?.baseline ?? {}))) ?? judging[0];
}

function correctionsUpTo(key: string, lane: Lane | undefined): Subject['corrections'] {
  const judged = [...(lane?.judged.values() ?? [])];
  const earlier = judged.slice(0, judged.findIndex((each) => each.key === key) + 1);
  return Object.fromEntries(earlier.flatMap(({ key, corrections }) => (corrections ? [[key, corrections]] : [])));
}

export async function loadSides(run: Run, key: string, view: Pick<View, 'engine' | 'descents'>): Promise<Sides> {
  const { engine, descents = [] } = view;
  const lane = tablesInView(run, key, engine);
  const profile = profileInView(run, lane?.name);
  if (!profile) throw new Error('The reference has not started.');
  const tables = { script: run.script, key, profile, corrections: correctionsUpTo(key, lane) };
  const load = async (rulesOf: string | undefined, path: readonly Descent[]): Promise<Side> => {
    const under = rulesOf === undefined && lane ? run.baseline.profile?.settings : undefined;
    const subject = { ...tables, under, descents: path };
    const title = rulesOf === undefined ? capitalised(baselineName(run.playground)) : engineTitle(rulesOf);
    return { title, subject, trace: await referee.call((remote) => remote.steps(subject)) };
  };
  if (engine === undefined) return { own: await load(undefined, descents) };

  let own = await load(engine, []);
  let baseline: Side | undefined = await load(undefined, []);
  for (const descent of descents) {
    const address: RowAddress | undefined = baseline && counterpartOf(own.trace, descent, baseline.trace);
    baseline =
      baseline && address && (await load(undefined, [...baseline.subject.descents, { ...descent, ...address }]));
    own = await load(engine, [...own.subject.descents, descent]);
  }
  return { own, baseline };
}

/** One side's derivations for a row. Without `nodes`, the row does not get this far on that side. */
export interface Account {
  readonly side: Side;
  readonly nodes?: readonly Derivation[];
}

export async function loadAccounts({ own, baseline }: Sides, address: RowAddress): Promise<Account[]> {
  const account = async (side: Side, at: RowAddress | undefined): Promise<Account> => ({
    side,
    nodes:
      at && side.trace.steps[at.step]?.rows[at.row] && (await referee.call((remote) => remote.why(side.subject, at))),
  });
  const ours = await account(own, address);
  return baseline ? [await account(baseline, counterpartOf(own.trace, address, baseline.trace)), ours] : [ours];
}
