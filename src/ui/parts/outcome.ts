import { html, nothing, type TemplateResult } from 'lit';
import { isTable, type Outcome } from '../../sql/outcome.ts';
import './data-table.ts';
import { shortened } from '../../report/words.ts';
import type { Cell, TableRow } from './data-table.ts';

export interface Presentation {
  readonly label: string;
  /** In place of the table's plain rows. */
  readonly rows?: readonly TableRow[];
  /** Where in the script an error lies. */
  readonly place?: string;
  readonly onPick?: (cell: Cell) => void;
}

const MESSAGE_CHARACTERS = 600;

export function outcomeView(outcome: Outcome, { label, rows, place, onPick }: Presentation): TemplateResult {
  if (!isTable(outcome)) {
    const [title, message] =
      'error' in outcome ? ['Error', outcome.error.message] : ['Not modelled', outcome.unsupported];
    return html`<div class="message ${'error' in outcome ? 'error' : ''}">
      <strong>${title}</strong>${place ? html` <span class="muted">${place}</span>` : nothing}
      <p>${shortened(message, MESSAGE_CHARACTERS)}</p>
    </div>`;
  }
  if (outcome.columns.length === 0 && outcome.rows.length === 0) return html`<p class="empty">Done.</p>`;
  return html`<data-table
      label=${label}
      .columns=${outcome.columns}
      .rows=${rows ?? outcome.rows.map((values) => ({ values }))}
      ?pickable=${onPick !== undefined}
      @pick=${(event: CustomEvent<Cell>) => onPick?.(event.detail)}
    ></data-table>
    ${outcome.rows.length === 0 ? html`<p class="empty">No rows.</p>` : nothing}`;
}
