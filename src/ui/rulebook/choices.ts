/** What the rulebook and What if both say about a choice. */
import { html, nothing, type TemplateResult } from 'lit';
import {
  type Catalog,
  editionName,
  type Profile,
  type Provenance,
  restsOnText,
  type Standing,
} from '../../reference/catalog.ts';
import { listed } from '../../report/words.ts';
import { profileMention } from '../results/names.ts';

export const STANDINGS: Readonly<Record<Standing, { readonly text: string; readonly sign: string }>> = {
  standard: { text: 'as the standard says', sign: '✓' },
  violates: { text: 'against the standard', sign: '✕' },
  unclear: { text: 'left open by the standard', sign: '○' },
  missing: { text: 'an extension', sign: '+' },
};

const UNVERIFIED = { text: 'unverified: the standard’s text was not read', sign: '?' };

/** Without a choice, what the standing means in general. */
export function standingWords(standing: Standing, choice?: Provenance): (typeof STANDINGS)[Standing] {
  return standing === 'unclear' && choice && !restsOnText(choice) ? UNVERIFIED : STANDINGS[standing];
}

export function standingView(standing: Standing, choice?: Provenance): TemplateResult {
  const { sign, text } = standingWords(standing, choice);
  return html`<span class="standing ${standing}"><span aria-hidden="true">${sign}</span> ${text}</span>`;
}

export function engineProfiles({ profiles }: Catalog): Profile[] {
  return profiles.filter(({ status }) => status !== 'definition');
}

export function takersView(catalog: Catalog, choice: string, option: string): TemplateResult {
  const takers = engineProfiles(catalog).filter(({ settings }) => settings[choice] === option);
  return html`<span class="muted">${takers.length > 0 ? listed(takers.map(profileMention)) : 'No engine'}</span>`;
}

export function sourcesView({ sources, since }: Provenance): unknown {
  const age =
    since === undefined
      ? nothing
      : html`<li>In the standard since ${editionName(since)}${since === 1992 ? ' or before' : ''}</li>`;
  const cited = sources.some(({ kind }) => kind === 'standard');
  return html`<ul class="note sources" aria-label="Sources">
    ${cited ? age : html`<li>Not from the standard</li>`} ${sources.map(({ text }) => html`<li>${text}</li>`)}
  </ul>`;
}
