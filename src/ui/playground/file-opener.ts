import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { decodeText, MOST_FILE_BYTES } from '../../formats/index.ts';
import { limitMessage } from '../../limits.ts';
import { listed } from '../../report/words.ts';
import { PageElement } from '../parts/element.ts';
import { messageOf } from '../runtime/waiting.ts';
import { notices } from '../state/notices.ts';
import './csv-dialog.ts';
import type { OpenedFile } from './csv-dialog.ts';
import { importScripts } from './imports.ts';

const SCRIPT = /\.(sql|ddl|dump)$/i;
const TABLE = /\.(csv|tsv|tab)$/i;
const STARTS_AS_SQL = /^\s*(--|\/\*|(create|insert|select|with|drop|set|begin|pragma)\s)/i;

/** The Open button, and the whole page as a place to drop files. */
@customElement('file-opener')
export class FileOpener extends PageElement {
  @state() private dragging = false;
  /** Each gets its dialog in turn. */
  @state() private tables: readonly OpenedFile[] = [];

  constructor() {
    super();
    const overFiles = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      this.dragging = event.type === 'dragover';
      if (event.type === 'drop') void this.open([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) this.listen(type, overFiles);
  }

  override render(): TemplateResult {
    const [table] = this.tables;
    const picked = (event: Event): void => {
      const input = event.target as HTMLInputElement;
      void this.open([...(input.files ?? [])]);
      input.value = '';
    };
    const next = (): void => {
      this.tables = this.tables.slice(1);
    };
    return html`<button title="Open .sql, .csv or .tsv files" @click=${() => this.querySelector('input')?.click()}>Open…</button>
      <input type="file" hidden multiple accept=".sql,.ddl,.dump,.csv,.tsv,.tab,.txt" @change=${picked} />
      ${this.dragging ? html`<div class="drop-target">Drop .sql, .csv or .tsv files</div>` : nothing}
      ${table ? keyed(table, html`<csv-dialog .file=${table} @closed=${next}></csv-dialog>`) : nothing}`;
  }

  private async open(files: readonly File[]): Promise<void> {
    const scripts: { name: string; text: string; notes: readonly string[] }[] = [];
    const tables: OpenedFile[] = [];
    let current = '';
    try {
      for (const file of files) {
        const { name } = file;
        current = name;
        if (file.size > MOST_FILE_BYTES) throw new RangeError(limitMessage('scriptLength'));
        const bytes = new Uint8Array(await file.arrayBuffer());
        const decoded = decodeText(bytes);
        if (SCRIPT.test(name) || (!TABLE.test(name) && STARTS_AS_SQL.test(decoded.text)))
          scripts.push({ name, ...decoded });
        else tables.push({ name, bytes });
      }
      const notes = [
        `Opened ${listed(scripts.map(({ name }) => name))}.`,
        ...scripts.flatMap((script) => script.notes),
      ];
      if (scripts.length > 0)
        importScripts(
          scripts.map(({ text }) => text),
          notes,
        );
      this.tables = [...this.tables, ...tables];
    } catch (error) {
      notices.show('file', { text: `${current} was not opened. ${messageOf(error)}` });
    }
  }
}
