import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { figure, shortened } from '../../report/words.ts';
import type { Column, Row, Value } from '../../sql/outcome.ts';
import { PageElement } from './element.ts';
import { isNumber, valueView } from './value.ts';

export interface TableRow {
  readonly values: Row;
  /** For each cell that was altered, what it held before. */
  readonly former?: readonly (Value | undefined)[];
  /** A word beside the row, and the class that styles both. */
  readonly mark?: { readonly text: string; readonly look: string };
  /** Drawn beneath the row. */
  readonly detail?: TemplateResult;
}

/** Without a column, the whole row. */
export interface Cell {
  readonly row: number;
  readonly column?: number;
}

const NAME_CHARACTERS = 60;

const MOVES: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function cellView(value: Value, former: Value | undefined): TemplateResult {
  if (former === undefined) return valueView(value);
  return html`<del>${valueView(former)}</del> <span class="muted">→</span> <ins>${valueView(value)}</ins>`;
}

/** Rows in pages. If `pickable`, it emits `pick` with a `Cell`; it is one tab stop, and the arrow keys move within. */
@customElement('data-table')
export class DataTable extends PageElement {
  @property() label = '';
  @property({ attribute: false }) columns: readonly Column[] = [];
  @property({ attribute: false }) rows: readonly TableRow[] = [];
  @property({ attribute: false }) picked?: Cell;
  @property({ type: Boolean }) pickable = false;
  @property({ type: Number }) pageSize = 12;
  @state() private page = 0;

  override willUpdate(changes: PropertyValues<this>): void {
    if (changes.has('picked') && this.picked && this.picked.row !== changes.get('picked')?.row) {
      this.page = Math.floor(this.picked.row / this.pageSize);
    }
    if (this.page * this.pageSize >= this.rows.length) this.page = 0;
  }

  override render(): TemplateResult {
    const first = this.page * this.pageSize;
    const shown = this.rows.slice(first, first + this.pageSize);
    const marked = this.rows.some((row) => row.mark);
    const numeric = this.columns.map((_, column) => shown.some((row) => isNumber(row.values[column])));
    const focusable = this.pickable && shown.length > 0;
    return html`<div class="table-scroll" role="group" aria-label=${this.label} tabindex=${focusable ? nothing : 0}>
        <table class="data" @keydown=${this.move}>
          <thead>
            <tr>
              ${this.columns.map(
                ({ name, type }, column) =>
                  html`<th scope="col" class=${numeric[column] ? 'number' : ''} title=${type}>${shortened(name, NAME_CHARACTERS) || '(no name)'}</th>`,
              )}
              ${marked ? html`<th scope="col" class="mark"><span class="for-readers">Note</span></th>` : nothing}
            </tr>
          </thead>
          <tbody>
            ${shown.map((row, index) => this.rowView(row, first + index, marked, numeric))}
          </tbody>
        </table>
      </div>
      ${this.rows.length > this.pageSize ? this.pager(first, shown.length) : nothing}`;
  }

  private rowView(
    { values, former, mark, detail }: TableRow,
    row: number,
    marked: boolean,
    numeric: boolean[],
  ): TemplateResult {
    const tag = mark ? html`<span class="tag ${mark.look}">${mark.text}</span>` : undefined;
    return html`<tr class="${mark?.look ?? ''} ${this.picked?.row === row ? 'picked' : ''}">
        ${values.map(
          (value, column) =>
            html`<td class=${numeric[column] ? 'number' : ''}>${this.cell(cellView(value, former?.[column]), { row, column })}</td>`,
        )}
        ${this.columns.slice(values.length).map(() => html`<td></td>`)}
        ${marked ? html`<td class="mark">${tag ? this.cell(tag, { row }) : nothing}</td>` : nothing}
      </tr>
      ${detail ? html`<tr class="detail"><td colspan=${values.length + (marked ? 1 : 0)}>${detail}</td></tr>` : nothing}`;
  }

  private cell(content: TemplateResult, cell: Cell): TemplateResult {
    if (!this.pickable) return html`<div class="cell">${content}</div>`;
    const entry = cell.row === this.page * this.pageSize && (cell.column === 0 || this.columns.length === 0);
    const current = this.picked?.row === cell.row && this.picked.column === cell.column;
    return html`<button
      class="cell"
      title="Why?"
      tabindex=${entry ? 0 : -1}
      aria-current=${current ? 'true' : nothing}
      @click=${() => this.emit('pick', cell)}
    >${content}</button>`;
  }

  private move(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    const cell = (event.target as Element).closest('td');
    if (!move || !cell) return;
    const rows = [...this.querySelectorAll<HTMLTableRowElement>(':scope > div > table > tbody > tr:not(.detail)')];
    const row = rows[rows.indexOf(cell.parentElement as HTMLTableRowElement) + move[0]];
    row?.cells[cell.cellIndex + move[1]]?.querySelector('button')?.focus();
    event.preventDefault();
  }

  private pager(first: number, count: number): TemplateResult {
    const pages = Math.ceil(this.rows.length / this.pageSize);
    const turn = (label: string, sign: string, page: number): TemplateResult =>
      html`<button class="quiet" aria-label=${label} aria-disabled=${page < 0 || page >= pages || page === this.page} @click=${() => {
        if (page >= 0 && page < pages) this.page = page;
      }}>${sign}</button>`;
    return html`<div class="pager">
      ${turn('First page', '«', 0)} ${turn('Previous page', '‹', this.page - 1)}
      <span>${figure(first + 1)}–${figure(first + count)} of ${figure(this.rows.length)}</span>
      ${turn('Next page', '›', this.page + 1)} ${turn('Last page', '»', pages - 1)}
    </div>`;
  }
}
