import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { View } from '../../formats/link.ts';
import { loadSides } from '../explain/inquiry.ts';
import { culpritOf, originOf, type Position, partingStep } from '../explain/navigation.ts';
import '../explain/steps-panel.ts';
import '../explain/what-if-panel.ts';
import '../parts/copy-button.ts';
import { PageElement } from '../parts/element.ts';
import { shortened } from '../parts/words.ts';
import type { Run } from '../runtime/run.ts';
import { workspace } from '../state/workspace.ts';
import './answer-card.ts';
import type { Question } from './answer-card.ts';
import { markdownOf } from './exports.ts';
import { headlineView } from './headline.ts';
import { groupsOf, type Item } from './items.ts';

const PANELS = { steps: 'Steps', 'what-if': 'What if' } as const;
const CAPTION_CHARACTERS = 300;

/** One statement: the verdict, the answers, and the explanations a click away. */
@customElement('statement-result')
export class StatementResult extends PageElement {
  @property({ attribute: false }) run!: Run;
  @property({ attribute: false }) item!: Item;
  /** Its place in the query editor. A statement of the set-up has none, and no explanations. */
  @property({ attribute: false }) index?: number;
  /** Present if an explanation of this statement is open. */
  @property({ attribute: false }) view?: View;
  @property({ type: Boolean }) captioned = false;

  override render(): TemplateResult {
    const { run, item } = this;
    return html`${this.captioned ? html`<pre class="caption">${shortened(item.piece.sql, CAPTION_CHARACTERS)}</pre>` : nothing}
      ${headlineView(item, run)}
      <div class="cards" @explain=${this.explain}>
        ${groupsOf(item, run.playground.tolerance).map(
          (group) => html`<answer-card .run=${run} .item=${item} .group=${group}></answer-card>`,
        )}
      </div>
      ${this.index === undefined ? nothing : this.explanations(this.index)}`;
  }

  private explanations(statement: number): TemplateResult {
    const { run, item, view } = this;
    const tab = (panel: View['panel']): TemplateResult =>
      html`<button
        class="tab"
        aria-expanded=${view?.panel === panel}
        @click=${() => workspace.update({ view: view?.panel === panel ? undefined : { statement, panel } })}
      >${PANELS[panel]}</button>`;
    return html`<div class="tabs">
        ${item.prediction?.isQuery ? tab('steps') : nothing} ${item.prediction ? tab('what-if') : nothing}
        <copy-button label="Copy as Markdown" look="quiet" .text=${() => markdownOf(run, item)}></copy-button>
      </div>
      ${
        view && item.prediction
          ? html`<div class="panel" role="group" tabindex="-1" aria-label=${PANELS[view.panel]}>
              ${
                view.panel === 'steps'
                  ? html`<steps-panel .run=${run} .key=${item.piece.key} .view=${view} .engines=${item.answers.map(({ lane }) => lane.name)}></steps-panel>`
                  : keyed(item.piece.sql, html`<what-if-panel .item=${item}></what-if-panel>`)
              }
            </div>`
          : nothing
      }`;
  }

  /** Opens the steps at the place that answers the question. If tracing fails, the panel says why. */
  private async explain({ detail: question }: CustomEvent<Question>): Promise<void> {
    if (this.index === undefined) return;
    const position = await this.locate(question).catch(() => ({}));
    const { engine, cell } = question;
    workspace.update({ view: { statement: this.index, panel: 'steps', engine, column: cell?.column, ...position } });
    requestAnimationFrame(() => this.querySelector<HTMLElement>('.panel')?.focus({ preventScroll: true }));
  }

  private async locate({ engine, rows, cell }: Question): Promise<Position> {
    const { own, baseline } = await loadSides(this.run, this.item.piece.key, { engine });
    if (cell) return originOf(own.trace, rows, cell.row);
    return (baseline && partingStep(own.trace, baseline.trace)) ?? culpritOf(own.trace);
  }
}
