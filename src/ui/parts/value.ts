import { html, nothing, type TemplateResult } from 'lit';
import { counted } from '../../report/words.ts';
import type { Value } from '../../sql/outcome.ts';

const SHOWN_CHARACTERS = 400;

/** Strings are drawn in quotes, so NULL, '' and 'NULL', or 1 and '1', never look alike. */
export function valueView(value: Value): TemplateResult {
  if (value === null) return html`<span class="value null">NULL</span>`;
  const hidden = value.text.length - SHOWN_CHARACTERS;
  return html`<span class="value ${value.kind}">${value.text.slice(0, SHOWN_CHARACTERS)}</span>${
    hidden > 0 ? html`<span class="muted"> and ${counted(hidden, 'more character')}</span>` : nothing
  }`;
}

export function isNumber(value: Value | undefined): boolean {
  return value?.kind === 'integer' || value?.kind === 'decimal' || value?.kind === 'float';
}
