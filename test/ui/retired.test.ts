import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { decodeLink, encodeLink, type Playground } from '../../src/formats/link.ts';
import { RETIRED_CHOICES, withoutRetiredFlips } from '../../src/formats/retired.ts';
import { loadCampaign, saveCampaign } from '../../src/fuzz/index.ts';
import { readLesson } from '../../src/lessons/index.ts';
import { loadReference } from '../../src/node/reference.ts';
import { loadDraft } from '../../src/ui/state/draft.ts';
import { notices } from '../../src/ui/state/notices.ts';

const PLAIN: Playground = { setup: '', query: 'SELECT 7 % -1', engines: ['duckdb'], baseline: 'standard' };
const opened = (playground: Playground) => withoutRetiredFlips(decodeLink(encodeLink(playground)));

afterEach(() => vi.unstubAllGlobals());

test('no choice has a retired id', async () => {
  const { catalog } = await loadReference();
  expect(catalog.choices.filter(({ id }) => RETIRED_CHOICES.includes(id))).toEqual([]);
});

test('a link that flips a retired choice opens with its other flips, and a notice', () => {
  expect(opened({ ...PLAIN, flips: { 'least-remainder': 'error', 'division-by-zero': 'null' } })).toEqual({
    playground: { ...PLAIN, flips: { 'division-by-zero': 'null' } },
    notice: expect.stringContaining('least-remainder no longer exists'),
  });
});

test('a link that flips no retired choice opens as it is, without a notice', () => {
  const playground = { ...PLAIN, flips: { 'division-by-zero': 'null' } };
  expect(opened(playground)).toEqual({ playground });
});

test('a draft that flips a retired choice opens without the flip, and with a notice', () => {
  const playground = { ...PLAIN, flips: { 'negative-frame-offset': 'reversed' } };
  const localStorage = { getItem: () => JSON.stringify({ version: 1, playground }) };
  vi.stubGlobal('localStorage', localStorage);
  vi.stubGlobal('window', { localStorage });
  expect(loadDraft()).toEqual(PLAIN);
  expect(notices.byTopic.get('draft')?.text).toContain('negative-frame-offset no longer exists');
});

test('a campaign whose finding names a retired choice keeps it, and says so once', () => {
  const first = loadCampaign(readFileSync(new URL('../fuzz/saved-campaign-1.json', import.meta.url), 'utf8'));
  const findings = first.findings.map((finding) => ({ ...finding, choices: ['least-remainder'] }));
  const campaign = loadCampaign(saveCampaign({ ...first, findings }));
  expect(campaign).toEqual({ ...first, findings, notes: [...first.notes, expect.stringContaining('least-remainder')] });
  expect(loadCampaign(saveCampaign(campaign))).toEqual(campaign);
});

test('a lesson whose points name a retired choice is read', () => {
  const text = readFileSync(new URL('../../lessons/230-integer-division.md', import.meta.url), 'utf8');
  expect(readLesson('230-old.md', `${text}- least-remainder\n`).points).toContain('least-remainder');
});
