import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { counted, figure, shortened } from '../../report/words.ts';
import { PageElement } from '../parts/element.ts';
import type { Item } from './items.ts';

const BATCH = 20;
const LINE_CHARACTERS = 120;

/** Lists the statements that have the same verdicts as the one above it. Each opens to its own result. */
@customElement('repeated-statements')
export class RepeatedStatements extends PageElement {
  @property({ attribute: false }) items: readonly Item[] = [];
  @property({ attribute: false }) resultOf!: (item: Item) => unknown;
  /** The key of a statement that has an explanation open. */
  @property({ attribute: false }) explained?: string;
  @state() private limit = BATCH;
  @state() private opened: ReadonlySet<string> = new Set();

  override willUpdate(): void {
    const { explained, opened } = this;
    if (!this.hasUpdated && explained !== undefined) this.opened = new Set([...opened, explained]);
  }

  override render(): TemplateResult {
    const { items, limit, opened } = this;
    const shown = items.filter(({ piece }, rank) => rank < limit || opened.has(piece.key));
    const more = (): void => {
      this.limit += 5 * BATCH;
    };
    return html`<details ?open=${items.some(({ piece }) => opened.has(piece.key))} >
      <summary>The same holds for ${counted(items.length, 'more statement')}</summary>
      ${shown.map((item) => this.statementView(item))}
      ${items.length > limit ? html`<button class="small" @click=${more}>Show more (${figure(items.length - limit)} left)</button>` : nothing}
    </details>`;
  }

  /** A result is drawn only once it has been asked for: a dump has thousands. */
  private statementView(item: Item): TemplateResult {
    const { key, sql } = item.piece;
    const open = this.opened.has(key);
    const toggled = (event: Event): void => {
      if ((event.target as HTMLDetailsElement).open) this.opened = new Set([...this.opened, key]);
    };
    return html`<details class="repeat" ?open=${open} @toggle=${toggled}>
      <summary><code>${shortened(sql.slice(0, 4 * LINE_CHARACTERS).replace(/\s+/g, ' '), LINE_CHARACTERS)}</code></summary>
      ${open ? this.resultOf(item) : nothing}
    </details>`;
  }
}
