/** The table after a step, with dropped, padded and grouped rows drawn as such. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Fate, Step, StepRow, Trace } from '../../reference/trace.ts';
import '../parts/data-table.ts';
import { counted, figure } from '../../report/words.ts';
import type { Cell, TableRow } from '../parts/data-table.ts';

const MARKS: Readonly<Record<Fate, TableRow['mark']>> = {
  kept: undefined,
  padded: { text: 'no match: padded', look: 'padded' },
  false: { text: 'FALSE', look: 'false dropped' },
  unknown: { text: 'UNKNOWN', look: 'unknown dropped' },
  removed: { text: 'removed', look: 'dropped' },
  error: { text: 'error', look: 'error' },
};

const PAGE_ROWS = 10;

export function stepTable(trace: Trace, index: number, picked?: Cell, onPick?: (cell: Cell) => void): unknown {
  const step = trace.steps[index];
  if (!step) return nothing;
  const total = step.kept + step.dropped;
  return html`<data-table
      label="Rows after ${step.title}"
      pageSize=${PAGE_ROWS}
      .columns=${step.columns}
      .rows=${step.rows.map((row) => tableRow(row, step, trace.steps[index - 1]))}
      .picked=${picked}
      ?pickable=${onPick !== undefined}
      @pick=${(event: CustomEvent<Cell>) => onPick?.(event.detail)}
    ></data-table>
    ${step.rows.length === 0 ? html`<p class="empty">No rows.</p>` : nothing}
    ${
      total > step.rows.length
        ? html`<p class="note">${figure(step.rows.length)} of this step’s ${counted(total, 'row')} are traced.</p>`
        : nothing
    }`;
}

function tableRow({ values, fate, members }: StepRow, step: Step, before: Step | undefined): TableRow {
  const filters = step.kind === 'WHERE' || step.kind === 'HAVING';
  const mark = MARKS[fate] ?? (filters ? { text: 'TRUE', look: 'true' } : undefined);
  // A SELECT that fails has computed no values, and NULLs would be a lie.
  if (fate === 'error' && step.kind !== 'JOIN' && !filters) return { values: [], mark };
  if (!members) return { values, mark };
  return { values, mark: mark ?? { text: 'group', look: 'group' }, detail: membersView(members, before) };
}

function membersView(members: NonNullable<StepRow['members']>, before: Step | undefined): TemplateResult {
  if (members.length === 0) return html`<p class="empty">This group has no rows.</p>`;
  const rows = members.map((values) => ({ values }));
  return html`<data-table label="Rows of the group" pageSize="5" .columns=${before?.columns ?? []} .rows=${rows}></data-table>`;
}
