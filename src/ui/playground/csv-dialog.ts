import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import {
  COLUMN_TYPES,
  type CsvTable,
  csvNotes,
  readCsv,
  tableNameFor,
  tableToSql,
  withColumnType,
} from '../../formats/index.ts';
import { counted, shortened } from '../../report/words.ts';
import { checkbox, dialog, select, typed } from '../parts/controls.ts';
import { PageElement } from '../parts/element.ts';
import { profileById } from '../results/names.ts';
import { messageOf } from '../runtime/waiting.ts';
import { workspace } from '../state/workspace.ts';
import { importTable } from './imports.ts';

export interface OpenedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const PREVIEW_ROWS = 4;
const PREVIEW_CHARACTERS = 1200;

/** Shows how a table was read, and lets the user change that before it joins the set-up. Emits `closed`. */
@customElement('csv-dialog')
export class CsvDialog extends PageElement {
  @property({ attribute: false }) file!: OpenedFile;
  @state() private name = '';
  @state() private table?: CsvTable;
  @state() private problem?: string;

  override willUpdate(): void {
    if (this.hasUpdated) return;
    this.name = tableNameFor(this.file.name);
    this.attempt(() => readCsv(this.file.bytes));
  }

  override firstUpdated(): void {
    const element = this.querySelector('dialog');
    element?.addEventListener('close', () => this.emit('closed'));
    element?.showModal();
  }

  override render(): TemplateResult {
    return dialog(
      `Add ${this.file.name} as a table`,
      html`${this.problem ? html`<p class="message error" role="alert">${this.problem}</p>` : nothing}
      ${this.table ? this.form(this.table) : nothing}`,
    );
  }

  private form(table: CsvTable): TemplateResult {
    const rename = (event: Event): void => {
      this.name = typed(event);
    };
    const types = Object.entries(COLUMN_TYPES);
    const preview = this.statements({ ...table, rows: table.rows.slice(0, PREVIEW_ROWS) }).join(';\n');
    return html`<label class="field"><span>Table name</span><input .value=${this.name} @input=${rename} /></label>
      ${checkbox('The first row names the columns', table.header, (header) => this.attempt(() => readCsv(this.file.bytes, { header })))}
      ${csvNotes(table).map((note) => html`<p class="message">${note}</p>`)}
      <h3>Column types</h3>
      <div class="column-types">
        ${table.columns.map(({ name, type }) =>
          select(shortened(name, 24), types, type, (chosen) => this.attempt(() => withColumnType(table, name, chosen))),
        )}
      </div>
      <h3>How it begins</h3>
      <pre>${shortened(preview, PREVIEW_CHARACTERS)}</pre>
      <button class="primary" ?disabled=${this.name.trim() === ''} @click=${() => this.attempt(() => this.add(table))}>
        Add ${counted(table.rows.length, 'row')} to the set-up
      </button>`;
  }

  private statements(table: CsvTable): readonly string[] {
    return tableToSql(this.name.trim() || 'unnamed', table, profileById(workspace.playground.dialect)?.settings);
  }

  private add(table: CsvTable): CsvTable {
    importTable(this.statements(table), `The table ${this.name.trim()} is now in the set-up.`);
    this.querySelector('dialog')?.close();
    return table;
  }

  /** A change that cannot be made says why, and leaves the table as it was. */
  private attempt(change: () => CsvTable): void {
    try {
      this.table = change();
      this.problem = undefined;
    } catch (error) {
      this.problem = messageOf(error);
      this.requestUpdate();
    }
  }
}
