/** What the rulebook and What if both say about a choice. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Catalog, Citation, Profile, Standing } from '../../reference/catalog.ts';
import { listed } from '../../report/words.ts';
import { profileLabel } from '../results/names.ts';

export const STANDINGS: Readonly<Record<Standing, { readonly text: string; readonly sign: string }>> = {
  standard: { text: 'as the standard says', sign: '✓' },
  violates: { text: 'against the standard', sign: '✕' },
  unclear: { text: 'left open by the standard', sign: '○' },
  missing: { text: 'not in the standard', sign: '+' },
};

export function standingView(standing: Standing): TemplateResult {
  const { sign, text } = STANDINGS[standing];
  return html`<span class="standing ${standing}"><span aria-hidden="true">${sign}</span> ${text}</span>`;
}

export function engineProfiles({ profiles }: Catalog): Profile[] {
  return profiles.filter(({ status }) => status !== 'definition');
}

export function takersView(catalog: Catalog, choice: string, option: string): TemplateResult {
  const takers = engineProfiles(catalog).filter(({ settings }) => settings[choice] === option);
  return html`<span class="muted">${takers.length > 0 ? listed(takers.map(profileLabel)) : 'No engine'}</span>`;
}

export function sourcesView(sources: readonly Citation[]): unknown {
  return sources.length > 0 ? html`<p class="note">Source: ${sources.map(({ text }) => text).join('; ')}</p>` : nothing;
}
