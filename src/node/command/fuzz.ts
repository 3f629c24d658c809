import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Campaign,
  type CampaignOptions,
  DEFAULT_OPTIONS,
  findingToMarkdown,
  findingToSlt,
  findingToSql,
  type LogEntry,
  perCriterion,
  runCampaign,
  saveCampaign,
} from '../../fuzz/index.ts';
import type { Catalog } from '../../reference/catalog.ts';
import { UsageError } from '../usage-error.ts';
import { progressLine, showCampaign } from './fuzz-view.ts';
import { aboutFile, readText } from './input.ts';
import { onInterrupt } from './interrupt.ts';
import { profileToJson } from './run-json.ts';
import { inert, print, printJson, warn } from './terminal.ts';
import { type EngineFlags, engineTitle, type JudgeFlags, profileNamed, withWorkbench } from './workbench.ts';

export interface FuzzFlags
  extends EngineFlags,
    JudgeFlags,
    Pick<CampaignOptions, 'seed' | 'guide' | 'oracle' | 'queries' | 'seconds'> {
  readonly engine: string;
  readonly script?: string;
  readonly log?: string;
  readonly out?: string;
}

const LOG_BUFFER = 2 ** 16;

function openLog(file: string): { write(entry: LogEntry): void; close(): void } {
  const descriptor = aboutFile(file, () => openSync(file, 'w'));
  let pending = '';
  let problem: unknown;
  // A full disk must not end the campaign, and is reported after it.
  const flush = (): void => {
    try {
      aboutFile(file, () => writeFileSync(descriptor, pending));
    } catch (thrown) {
      problem ??= thrown;
    }
    pending = '';
  };
  return {
    write(entry) {
      pending += `${JSON.stringify(entry)}\n`;
      if (pending.length > LOG_BUFFER) flush();
    },
    close() {
      flush();
      closeSync(descriptor);
      if (problem) throw problem;
    },
  };
}

/** The names tell campaigns apart, so that several can share a folder. */
function writeFindings(folder: string, campaign: Campaign, catalog: Catalog): void {
  const stem = `${campaign.engine.name.replace(':', '-')}-seed${campaign.options.seed}`;
  const write = (ending: string, text: string): void =>
    aboutFile(folder, () => writeFileSync(join(folder, stem + ending), text));
  write('.json', saveCampaign(campaign));
  for (const [at, finding] of campaign.findings.entries()) {
    const name = `-${String(at + 1).padStart(3, '0')}-${finding.kind}`;
    write(`${name}.sql`, findingToSql(finding, campaign));
    write(`${name}.test`, findingToSlt(finding, campaign));
    write(`${name}.md`, findingToMarkdown(finding, campaign, catalog));
  }
}

function campaignToJson({
  checks,
  seconds,
  verdicts,
  coverage,
  findings,
  status,
  options,
  engine,
  notes,
}: Campaign): object {
  return {
    checks,
    seconds,
    verdicts,
    coverage: perCriterion((criterion) => ({ covered: coverage[criterion].covered, total: coverage[criterion].total })),
    findings: findings.map(({ verdict, known, script, kind, title, count, choices }) => ({
      verdict,
      known: known !== undefined,
      script,
      kind,
      title,
      count,
      choices,
    })),
    engine: engine.name,
    seed: options.seed,
    status,
    notes,
  };
}

async function campaignOptions({
  seed,
  guide,
  oracle,
  queries,
  seconds,
  baseline,
  tolerance,
  script,
}: FuzzFlags): Promise<CampaignOptions> {
  const budget =
    queries === undefined && seconds === undefined ? { queries: DEFAULT_OPTIONS.queries } : { queries, seconds };
  return { seed, guide, oracle, ...budget, baseline, tolerance, script: script && (await readText(script)) };
}

export function fuzz(flags: FuzzFlags): Promise<number> {
  return withWorkbench(flags, async (bench) => {
    const { out } = flags;
    const options = await campaignOptions(flags);
    const [engine, reference] = await Promise.all([bench.open(flags.engine), bench.reference()]);
    profileNamed(reference.catalog, flags.baseline);
    const profile = profileNamed(reference.catalog, engine.info.profile);
    if (out !== undefined) aboutFile(out, () => mkdirSync(out, { recursive: true }));
    const log = flags.log === undefined ? undefined : openLog(flags.log);

    const stop = new AbortController();
    onInterrupt(undefined, () => stop.abort());
    const progress = progressLine(!flags.json);
    const { campaign } = await runCampaign({
      reference,
      engine,
      options,
      signal: stop.signal,
      onProgress: (latest) => progress.show(latest.campaign),
      onLog: log?.write,
    })
      .catch((thrown: unknown) => {
        throw thrown instanceof RangeError ? new UsageError(thrown.message) : thrown;
      })
      .finally(progress.clear);

    if (flags.json) printJson({ ...campaignToJson(campaign), profile: profileToJson(profile) });
    else print(showCampaign(campaign, engineTitle(engine, reference.catalog), out));
    for (const note of campaign.notes) warn(inert(note));
    if (out !== undefined) writeFindings(out, campaign, reference.catalog);
    log?.close();
    if (campaign.verdicts.suspect > 0) return 1;
    return campaign.status === 'lost' ? 2 : 0;
  });
}
