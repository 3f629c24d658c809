import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { LinkError } from '../../formats/link.ts';
import { checkbox, dialog } from '../parts/controls.ts';
import '../parts/copy-button.ts';
import { PageElement } from '../parts/element.ts';
import { saveFile } from '../parts/files.ts';
import { sqllogictestOf, sqlOf } from '../results/exports.ts';
import { runner } from '../runtime/runner.ts';
import { linkAddress } from '../state/router.ts';
import { workspace } from '../state/workspace.ts';

@customElement('share-dialog')
export class ShareDialog extends PageElement {
  @state() private predictFirst = false;
  /** Until it is opened, nothing is encoded. */
  @state() private opened = false;

  async open(): Promise<void> {
    this.opened = true;
    this.predictFirst = workspace.playground.predictFirst ?? false;
    this.requestUpdate();
    await this.updateComplete;
    this.querySelector('dialog')?.showModal();
    this.querySelector<HTMLElement>('copy-button button')?.focus();
  }

  override render(): TemplateResult {
    const run = runner.stale ? undefined : runner.shown;
    return dialog(
      'Share',
      html`${this.opened ? this.links() : ''}
        <h3>Download</h3>
        <div class="row">
          <button @click=${() => saveFile('case.sql', sqlOf(workspace.playground))}>As SQL</button>
          <button ?disabled=${run?.baseline.status !== 'done'} @click=${() => run && saveFile('case.test', sqllogictestOf(run))}>
            As sqllogictest
          </button>
        </div>
        <p class="note">The sqllogictest file expects the baseline’s answers from the last run.</p>`,
    );
  }

  private links(): TemplateResult {
    const playground = { ...workspace.playground, predictFirst: this.predictFirst || undefined };
    try {
      const frame = `<iframe src="${linkAddress(playground, true)}" title="SQL Referee" width="100%" height="720" allow="clipboard-write"></iframe>`;
      return html`<p>The link holds the SQL, the engines, the baseline and the explanation that is open. Nothing is uploaded.</p>
        ${copyField('Link', linkAddress(playground), 'primary')}
        ${checkbox('Predict first: hide the results until the reader asks', this.predictFirst, (on) => {
          this.predictFirst = on;
        })}
        <h3>Embed in a course page</h3>
        ${copyField('HTML', frame, '')}`;
    } catch (error) {
      if (error instanceof LinkError) return html`<p class="message error">${error.message}</p>`;
      throw error;
    }
  }
}

function copyField(label: string, text: string, look: string): TemplateResult {
  return html`<div class="row">
    <input readonly aria-label=${label} .value=${text} @focus=${(event: Event) => (event.target as HTMLInputElement).select()} />
    <copy-button label="Copy ${label === 'Link' ? 'link' : label}" look=${look} .text=${() => text}></copy-button>
  </div>`;
}
