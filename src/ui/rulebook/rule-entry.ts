import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Profile, Rule } from '../../reference/catalog.ts';
import { listed } from '../../report/words.ts';
import { ruleLink } from '../explain/rules.ts';
import { prose } from '../parts/controls.ts';
import { PageElement } from '../parts/element.ts';
import { extensionsView } from '../results/extensions-view.ts';
import { profileMention } from '../results/names.ts';
import { referee } from '../runtime/referee.ts';
import { sourcesView } from './choices.ts';
import { enginesShowing, inLines, scriptHref } from './examples.ts';

/** One rule: its sentence and, when opened, its source, example and clause. */
@customElement('rule-entry')
export class RuleEntry extends PageElement {
  @property({ attribute: false }) rule!: Rule;
  @property({ type: Boolean }) open = false;

  private readonly firing = new Task(this, {
    args: () => [this.rule, this.open] as const,
    task: ([rule, open]) => (open ? profilesFiring(rule) : []),
  });

  override render(): TemplateResult {
    const firing = this.firing.value ?? [];
    const { id, keyword, sentence, extension, example, file, clause } = this.rule;
    const toggled = (event: Event): void => {
      this.open = (event.target as HTMLDetailsElement).open;
    };
    return html`<details .open=${this.open} @toggle=${toggled}>
      <summary><code>${keyword}</code> <span>${prose(sentence)}</span></summary>
      ${
        this.open
          ? html`<div class="entry">
              <p class="note">Link to this rule: ${ruleLink(id)}</p>
              ${extensionsView(extension ? [extension] : [])} ${sourcesView(this.rule)}
              <h3>Example</h3>
              <pre>${inLines(example)}</pre>
              <a class="button small" href=${scriptHref(example, { engines: enginesShowing(firing) })}>Run the example</a>
              ${firing.length > 0 ? html`<span class="note">It fires the rule under ${firing.length === referee.catalog?.profiles.length ? 'every profile' : listed(firing.map(profileMention))}.</span>` : nothing}
              <h3>The clause, in semantics/${file}</h3>
              <pre>${clause}</pre>
            </div>`
          : nothing
      }
    </details>`;
  }
}

/** Many rules belong to some dialects only. Running the example tells which. */
async function profilesFiring({ id, example }: Rule): Promise<readonly Profile[]> {
  const { profiles } = await referee.ready();
  const fired = await Promise.all(
    profiles.map(({ settings }) => referee.call((remote) => remote.rulesFired(example, settings))),
  );
  return profiles.filter((_, index) => fired[index]?.includes(id));
}
