import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Rule } from '../../reference/catalog.ts';
import { ruleLink } from '../explain/rules.ts';
import { prose } from '../parts/controls.ts';
import { PageElement } from '../parts/element.ts';
import { sourcesView } from './choices.ts';
import { scriptHref } from './examples.ts';

/** One rule: its sentence and, when opened, its source, example and clause. */
@customElement('rule-entry')
export class RuleEntry extends PageElement {
  @property({ attribute: false }) rule!: Rule;
  @property({ type: Boolean }) open = false;

  override render(): TemplateResult {
    const { id, keyword, sentence, sources, example, file, clause } = this.rule;
    const toggled = (event: Event): void => {
      this.open = (event.target as HTMLDetailsElement).open;
    };
    return html`<details .open=${this.open} @toggle=${toggled}>
      <summary><code>${keyword}</code> <span>${prose(sentence)}</span></summary>
      ${
        this.open
          ? html`<div class="entry">
              <p class="note">Link to this rule: ${ruleLink(id)}</p>
              ${sourcesView(sources)}
              <h3>Example</h3>
              <pre>${example}</pre>
              <a class="button small" href=${scriptHref(example)}>Run the example</a>
              <h3>The clause, in semantics/${file}</h3>
              <pre>${clause}</pre>
            </div>`
          : nothing
      }
    </details>`;
  }
}
