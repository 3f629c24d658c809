import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { messageOf } from '../runtime/waiting.ts';
import { notices } from '../state/notices.ts';
import { PageElement } from './element.ts';

const CONFIRMATION_MS = 2000;

/** Where the browser refuses the clipboard, as it does in many frames, the text is shown to be copied by hand. */
@customElement('copy-button')
export class CopyButton extends PageElement {
  @property() label = 'Copy';
  @property() look = '';
  @property({ attribute: false }) text: () => string | Promise<string> = () => '';
  @state() private copied = false;
  @state() private refused?: string;

  override render(): TemplateResult {
    return html`<button class=${this.look} aria-live="polite" @click=${this.copy}>${this.copied ? '✓ Copied' : this.label}</button>
      ${this.refused === undefined ? nothing : html`<textarea readonly aria-label="Text to copy" .value=${this.refused}></textarea>`}`;
  }

  private async copy(): Promise<void> {
    let text: string;
    try {
      text = await this.text();
    } catch (error) {
      notices.show('copy', { text: messageOf(error) });
      return;
    }
    try {
      await navigator.clipboard.writeText(text);
      this.copied = true;
      setTimeout(() => {
        this.copied = false;
      }, CONFIRMATION_MS);
    } catch {
      this.refused = text;
      await this.updateComplete;
      this.querySelector('textarea')?.select();
    }
  }
}
