import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadCampaign, saveCampaign } from '../../src/fuzz/index.ts';

/** Frozen: every later release must open it. */
const FIRST_FORMAT = readFileSync(new URL('saved-campaign-1.json', import.meta.url), 'utf8');

describe('a saved campaign', () => {
  it('opens in the first format, with nothing lost', () => {
    const campaign = loadCampaign(FIRST_FORMAT);
    expect(campaign).toEqual(JSON.parse(FIRST_FORMAT).campaign);
    expect(loadCampaign(saveCampaign(campaign))).toEqual(campaign);
  });

  it.each([
    ['text that is not JSON', FIRST_FORMAT.slice(0, 200), 'not a saved campaign'],
    ['other JSON', '{"checks": 1}', 'not a saved campaign'],
    ['a later format', FIRST_FORMAT.replace('"version": 1', '"version": 2'), 'later version'],
    ['a wrong field', FIRST_FORMAT.replace('"suspect",', '"fine",'), 'damaged at findings.0.verdict'],
    ['a report that is no web address', FIRST_FORMAT.replace('https://github', 'javascript:github'), 'damaged'],
  ])('is refused with a plain message for %s', (_, text, message) => {
    expect(() => loadCampaign(text)).toThrow(message);
  });
});
