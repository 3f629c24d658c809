import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Derivation } from '../../reference/trace.ts';
import { shortened } from '../../report/words.ts';
import { PageElement } from '../parts/element.ts';
import { valueView } from '../parts/value.ts';
import { ruleLink, rulesView } from './rules.ts';
import type { Tints } from './tints.ts';

const SOURCE_CHARACTERS = 160;

/** Derivations as nested lists. If `enterable`, it emits `descend` with the number of a subquery. */
@customElement('why-tree')
export class WhyTree extends PageElement {
  @property({ attribute: false }) nodes: readonly Derivation[] = [];
  @property({ attribute: false }) sql = '';
  @property({ attribute: false }) tints?: Tints;
  @property({ attribute: false }) parting: readonly Derivation[] = [];
  @property({ type: Boolean }) enterable = false;

  override render(): TemplateResult {
    return this.list(this.nodes, new Set());
  }

  /** A rule's sentence is given where it first occurs. Further down it would bury the values. */
  private list(nodes: readonly Derivation[], told: Set<string>): TemplateResult {
    return html`<ul class="tree">${nodes.map((node) => this.node(node, told))}</ul>`;
  }

  private node(node: Derivation, told: Set<string>): TemplateResult {
    const { span, label, type, implicit, children, subquery } = node;
    const parts = this.parting.includes(node);
    const source = span && !implicit ? this.sql.slice(span.from, span.to).replace(/\s+/g, ' ') : '';
    // IN gathers the rules of its comparisons, which have no text of their own. They are told there.
    const rules = node.rules.filter((id) => !children.some((child) => !child.span && child.rules.includes(id)));
    const fresh = parts ? rules : rules.filter((id) => !told.has(id));
    for (const id of fresh) told.add(id);
    const repeated = rules.filter((id) => !fresh.includes(id));
    return html`<li>
      <div class="node ${parts ? 'parting' : ''} ${node.result === 'skipped' ? 'skipped' : ''}">
        <div class="node-line">
          ${source ? html`<code class=${this.tints?.of(span) ?? ''}>${shortened(source, SOURCE_CHARACTERS)}</code>` : nothing}
          ${label || implicit ? html`<span class=${implicit ? 'tag implicit' : 'label'}>${label ?? 'implicit cast'}</span>` : nothing}
          <span class="result"><span class="muted" aria-hidden="true">→</span> ${resultView(node)}</span>
          <span class="type">${type}</span>
          ${repeated.map((id) => ruleLink(id))}
          ${parts ? html`<span class="tag parts">they part here</span>` : nothing}
          ${
            subquery !== undefined && this.enterable
              ? html`<button class="small" @click=${() => this.emit('descend', subquery)}>Open the subquery</button>`
              : nothing
          }
        </div>
        ${rulesView(fresh)}
      </div>
      ${children.length > 0 ? this.list(children, told) : nothing}
    </li>`;
  }
}

function resultView({ result, type }: Derivation): TemplateResult {
  if (result === 'skipped') return html`<span class="muted">not evaluated</span>`;
  if ('error' in result) return html`<span class="tag error">error</span> ${result.error.message}`;
  const { value } = result;
  if (value === null && /^bool/i.test(type)) return html`<span class="tag unknown">UNKNOWN</span>`;
  if (value?.kind === 'boolean') return html`<span class="tag ${value.text}">${value.text.toUpperCase()}</span>`;
  return valueView(value);
}
