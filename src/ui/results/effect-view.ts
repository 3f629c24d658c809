/** A statement's outcome, and under it the rows that it added, altered and removed. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Tolerance } from '../../judge/index.ts';
import { isTable, type TableChange } from '../../sql/outcome.ts';
import '../parts/data-table.ts';
import {
  type ChangedRow,
  changedRows,
  changeSummary,
  type Effect,
  formerValue,
  returnsRows,
  rowsApart,
} from '../../report/index.ts';
import type { Cell, TableRow } from '../parts/data-table.ts';
import { outcomeView, type Presentation } from '../parts/outcome.ts';

export interface EffectPresentation extends Presentation {
  /** Whether to say so if no row changed. */
  readonly writes: boolean;
  /** The stored rows that it does not have are marked. */
  readonly against?: Effect;
  readonly tolerance?: Tolerance;
  readonly onPickStored?: (row: ChangedRow, column: number | undefined) => void;
}

export function effectView(effect: Effect, presentation: EffectPresentation): TemplateResult {
  const { outcome, changes } = effect;
  const justDone = isTable(outcome) && !returnsRows(effect);
  if (justDone && presentation.writes && changes?.length === 0) return html`<p class="empty">Done. No row changed.</p>`;
  return html`${justDone && changes?.length ? nothing : outcomeView(outcome, presentation)}
    ${changes?.map((change) => changeView(change, presentation))}`;
}

function changeView(change: TableChange, { against, tolerance, onPickStored }: EffectPresentation): TemplateResult {
  const rows = changedRows(change);
  const others = against && isTable(against.outcome) ? against.changes : undefined;
  const apart = new Set(others && rowsApart(change, others, tolerance));
  const picked = ({ detail: { row, column } }: CustomEvent<Cell>): void => {
    if (rows[row]) onPickStored?.(rows[row], column);
  };
  return html`<div class="change">
    <p><code>${change.table}</code>: ${changeSummary(change)}</p>
    <data-table
      label="Changes to ${change.table}"
      .columns=${change.columns}
      .rows=${rows.map((row, at) => tableRow(row, apart.has(at)))}
      ?pickable=${onPickStored !== undefined}
      @pick=${picked}
    ></data-table>
  </div>`;
}

function tableRow(row: ChangedRow, apart: boolean): TableRow {
  const { deed, values, before } = row;
  const word = deed === 'now' ? '' : deed;
  const text = apart ? `≠ ${word}`.trim() : word;
  return {
    values,
    former: before && values.map((_, column) => formerValue(row, column)),
    mark: text ? { text, look: `${deed === 'removed' ? 'dropped' : deed} ${apart ? 'extra' : ''}` } : undefined,
  };
}
