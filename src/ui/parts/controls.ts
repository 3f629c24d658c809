/** Small templates that every view shares. */
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Verdict } from '../../judge/verdict.ts';

export const VERDICT_SIGNS: Readonly<Record<Verdict, string>> = {
  conforms: '✓',
  differs: '≠',
  suspect: '!',
  undetermined: '?',
  unsupported: '–',
};

export const VERDICT_MEANINGS: Readonly<Record<Verdict, string>> = {
  conforms: 'The engine returns what the baseline does.',
  differs: 'The engine follows a rule of its own, on purpose, and that gives another answer than the baseline’s.',
  suspect: 'Not even the engine’s own rules give this answer: a bug in the engine, or in the reference.',
  undetermined: 'SQL allows several answers here, and the engine’s cannot be checked against them.',
  unsupported: 'The reference does not model this SQL, or ran out of its budget.',
};

export function verdictBadge(verdict: Verdict): TemplateResult {
  return html`<span class="badge ${verdict}" title=${VERDICT_MEANINGS[verdict]}
    ><span aria-hidden="true">${VERDICT_SIGNS[verdict]}</span> ${verdict}</span
  >`;
}

/** `options` are pairs of value and text. */
export function select(
  label: string,
  options: readonly (readonly [string, string])[],
  chosen: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`<label class="field">
    <span>${label}</span>
    <select @change=${(event: Event) => choose(typed(event))}>
      ${options.map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`)}
    </select>
  </label>`;
}

export function checkbox(label: unknown, checked: boolean, set: (checked: boolean) => void): TemplateResult {
  return html`<label class="check">
    <input type="checkbox" .checked=${live(checked)} @change=${() => set(!checked)} />
    <span>${label}</span>
  </label>`;
}

export function searchBox(label: string, text: string, search: (text: string) => void): TemplateResult {
  return html`<input
    class="search"
    type="search"
    aria-label=${label}
    placeholder=${label}
    .value=${live(text)}
    @input=${(event: Event) => search(typed(event))}
  />`;
}

/** The value of the control that an event came from. */
export function typed(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

/** Text in which backticks mark code, and nothing else means anything. */
export function prose(text: string): unknown[] {
  return text.split('`').map((piece, index) => (index % 2 ? html`<code>${piece}</code>` : piece));
}

export function paragraphs(text: string): TemplateResult[] {
  return text.split(/\n\s*\n/).map((paragraph) => html`<p>${prose(paragraph)}</p>`);
}

/** A modal dialog. It opens with `showModal()`. */
export function dialog(title: string, body: unknown): TemplateResult {
  const close = (event: Event): void => (event.target as Element).closest('dialog')?.close();
  return html`<dialog aria-label=${title}>
    <div class="dialog-head">
      <h2>${title}</h2>
      <button class="quiet" aria-label="Close" @click=${close}>✕</button>
    </div>
    ${body}
  </dialog>`;
}
