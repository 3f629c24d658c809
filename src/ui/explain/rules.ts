import { html, nothing, type TemplateResult } from 'lit';
import { prose } from '../parts/controls.ts';
import { referee } from '../runtime/referee.ts';
import { hrefOf } from '../state/router.ts';

export function ruleLink(id: string): TemplateResult {
  return html`<a class="rule" href=${hrefOf('rules', id)}>${id}</a>`;
}

/** Each rule's sentence, with a link to the rulebook. */
export function rulesView(ids: readonly string[]): unknown {
  if (ids.length === 0) return nothing;
  const sentence = (id: string): string => referee.catalog?.rules.find((rule) => rule.id === id)?.sentence ?? '';
  return html`<ul class="rules">
    ${ids.map((id) => html`<li>${prose(sentence(id))} ${ruleLink(id)}</li>`)}
  </ul>`;
}
