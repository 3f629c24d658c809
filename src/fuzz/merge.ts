import { VERDICTS, type Verdict } from '../judge/verdict.ts';
import { type Campaign, type CampaignStatus, type Finding, type Progress, perCriterion } from './campaign.ts';
import { jointCoverage } from './coverage/tally.ts';
import { sortFindings } from './findings/collection.ts';

/** The first of these that some worker has is the campaign's. */
const STATUSES: readonly CampaignStatus[] = ['running', 'lost', 'stopped', 'finished'];

function mergeFindings(findings: readonly Finding[]): Finding[] {
  const merged = new Map<string, Finding>();
  for (const finding of findings) {
    const earlier = merged.get(finding.id);
    if (!earlier) {
      merged.set(finding.id, finding);
      continue;
    }
    const smaller = finding.script.length < earlier.script.length ? finding : earlier;
    const { first } = finding.first.check < earlier.first.check ? finding : earlier;
    merged.set(finding.id, { ...smaller, first, count: earlier.count + finding.count });
  }
  return sortFindings([...merged.values()]);
}

/** Joins the latest progress of each worker, of which there must be at least one. */
export function mergeProgress(workers: readonly Progress[]): Campaign {
  const campaigns = workers.map((worker) => worker.campaign);
  const [first] = campaigns;
  if (!first) throw new RangeError('There is no progress to merge.');
  if (campaigns.length === 1) return first;
  const sum = (of: (campaign: Campaign) => number) => campaigns.reduce((total, campaign) => total + of(campaign), 0);
  const verdicts = Object.fromEntries(VERDICTS.map((verdict) => [verdict, sum((each) => each.verdicts[verdict])]));
  return {
    ...first,
    status: STATUSES.find((status) => campaigns.some((each) => each.status === status)) ?? first.status,
    checks: sum((each) => each.checks),
    seconds: Math.max(...campaigns.map((each) => each.seconds)),
    verdicts: verdicts as Record<Verdict, number>,
    coverage: perCriterion((criterion) =>
      jointCoverage(
        first.coverage[criterion].total,
        workers.map(({ campaign, firstCovered }) => ({ checks: campaign.checks, history: firstCovered[criterion] })),
      ),
    ),
    uncoveredRules: first.uncoveredRules.filter((rule) =>
      campaigns.every((each) => each.uncoveredRules.includes(rule)),
    ),
    findings: mergeFindings(campaigns.flatMap((each) => each.findings)),
    notes: [...new Set(campaigns.flatMap((each) => each.notes))],
  };
}
