/** Campaigns kept in the browser, newest first. Each is stored in its own versioned format. */
import { type Campaign, loadCampaign, saveCampaign } from '../../fuzz/index.ts';
import { notices } from '../state/notices.ts';
import { readStored, writeStored } from '../state/storage.ts';

export interface Entry {
  /** When it began, in milliseconds since 1970. */
  readonly began: number;
  readonly campaign: Campaign;
}

export const KEPT_CAMPAIGNS = 8;

const keyOf = (began: number): string => `campaign.${began}`;

function beginnings(): number[] {
  return (readStored('campaigns') ?? '').split(',').map(Number).filter(Boolean);
}

/** One that cannot be read is left where it is, for a later version. */
export function loadHistory(): Entry[] {
  return beginnings().flatMap((began) => {
    try {
      const campaign = loadCampaign(readStored(keyOf(began)) ?? '');
      return [{ began, campaign: campaign.status === 'running' ? { ...campaign, status: 'stopped' } : campaign }];
    } catch {
      return [];
    }
  });
}

export function store(entry: Entry): void {
  const all = [...new Set([entry.began, ...beginnings()])].sort((a, b) => b - a);
  for (const old of all.slice(KEPT_CAMPAIGNS)) writeStored(keyOf(old), undefined);
  const stored =
    writeStored(keyOf(entry.began), saveCampaign(entry.campaign)) &&
    writeStored('campaigns', all.slice(0, KEPT_CAMPAIGNS).join(','));
  if (stored) notices.dismiss('campaign');
  else {
    notices.show('campaign', {
      text: 'This campaign is not saved, because this browser’s storage is blocked or full. Download what you want to keep.',
      action: { label: 'Try again', run: () => store(entry) },
    });
  }
}

export function forget(began: number): void {
  writeStored(keyOf(began), undefined);
  writeStored(
    'campaigns',
    beginnings()
      .filter((each) => each !== began)
      .join(','),
  );
}
