import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { PageElement } from '../parts/element.ts';
import { notices } from '../state/notices.ts';

@customElement('notice-list')
export class NoticeList extends PageElement {
  constructor() {
    super();
    this.watch(notices);
  }

  override render(): TemplateResult[] {
    return [...notices.byTopic].map(
      ([topic, { text, action }]) => html`<div class="notice" role="alert">
        <span>${text}</span>
        ${action ? html`<button class="small" @click=${action.run}>${action.label}</button>` : nothing}
        <button class="quiet" aria-label="Dismiss" @click=${() => notices.dismiss(topic)}>✕</button>
      </div>`,
    );
  }
}
