import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { PageElement } from '../parts/element.ts';
import '../results/run-results.ts';
import { runner } from '../runtime/runner.ts';
import { OPENING } from '../state/examples.ts';
import { embedded, hrefOf } from '../state/router.ts';
import { workspace } from '../state/workspace.ts';
import './engine-bar.ts';
import './file-opener.ts';
import './script-advice.ts';
import './script-editors.ts';
import './share-dialog.ts';
import type { ShareDialog } from './share-dialog.ts';

const RUN_KEY = /Mac|iP/.test(navigator.platform) ? '⌘ ↵' : 'Ctrl ↵';

const NEXT_STEPS = html`<nav class="next-steps" aria-label="Try next">
  <span class="muted">Edit the query, click a cell to see where it came from, or try:</span>
  <a href=${hrefOf('gallery', 'not-in')}>Why is NOT IN empty?</a>
  <a href=${hrefOf('gallery', 'bug-not-of-unknown')}>A real bug in DuckDB</a>
  <a href=${hrefOf('choices')}>What is portable?</a>
</nav>`;

@customElement('playground-view')
export class PlaygroundView extends PageElement {
  constructor() {
    super();
    this.watch(workspace, runner);
    this.listen('keydown', runOnShortcut);
    // A click on a link must not come between an edit and its place in the address.
    this.listen('click', () => workspace.flushAddress());
  }

  override willUpdate(): void {
    runner.follow();
    if (workspace.playground.lesson !== undefined) import('../gallery/lesson-note.ts').catch(() => undefined);
  }

  override render(): TemplateResult {
    const { lesson, predictFirst } = workspace.playground;
    return html`${this.intro()}
      <div class="bench">
        <section class="inputs" aria-label="SQL">
          ${keyed(workspace.opened, html`<script-editors></script-editors>`)}
          <script-advice></script-advice>
          ${this.actions()}
        </section>
        <section class="outputs" aria-label="Results">
          <engine-bar></engine-bar>
          ${
            predictFirst
              ? html`<div class="curtain">
                  <h2>Predict first</h2>
                  ${lesson === undefined ? html`<p>What will this return, and will every engine agree?</p>` : html`<lesson-note .lesson=${lesson} text="question"></lesson-note>`}
                  <button class="primary" @click=${this.reveal}>Show the results</button>
                </div>`
              : html`${lesson === undefined ? nothing : html`<lesson-note .lesson=${lesson} text="explanation"></lesson-note>`}
                  ${keyed(workspace.opened, html`<run-results tabindex="-1"></run-results>`)}`
          }
          ${workspace.playground.query === OPENING.query && !embedded ? NEXT_STEPS : nothing}
        </section>
      </div>`;
  }

  private intro(): TemplateResult {
    const { lesson } = workspace.playground;
    const title = html`<h1 class="for-readers">Playground</h1>`;
    if (lesson !== undefined) return html`<lesson-note .lesson=${lesson} text="intro"></lesson-note>`;
    if (embedded) return title;
    if (!workspace.visiting) {
      return html`${title}<p class="intro">Run SQL on the standard’s semantics and on real engines, and see which rule makes the difference.</p>`;
    }
    return html`${title}<p class="intro">
      You opened a link. ${workspace.hasDraft ? html`Your own draft is kept. <a href="#">Back to my draft</a>` : nothing}
      <button class="link" @click=${() => workspace.keep()}>${workspace.hasDraft ? 'Replace my draft with this' : 'Keep it as my draft'}</button>
    </p>`;
  }

  private actions(): TemplateResult {
    const busy = runner.latest?.busy ?? false;
    return html`<div class="actions">
      <button class="primary" aria-keyshortcuts="Control+Enter Meta+Enter" @click=${runEverywhere}>
        Run <kbd aria-hidden="true">${RUN_KEY}</kbd>
      </button>
      <button ?disabled=${!busy} @click=${() => runner.latest?.stop()}>Stop</button>
      <span class="spacer"></span>
      ${
        embedded
          ? html`<button @click=${openInFull}>Open in SQL Referee ↗</button>`
          : html`<file-opener></file-opener>
              <button aria-haspopup="dialog" @click=${() => this.querySelector<ShareDialog>('share-dialog')?.open()}>Share</button>
              <share-dialog></share-dialog>`
      }
    </div>`;
  }

  private async reveal(): Promise<void> {
    workspace.update({ predictFirst: undefined });
    await this.updateComplete;
    this.querySelector<HTMLElement>('run-results')?.focus({ preventScroll: true });
  }
}

/** Pressing Run is the click that lets the SQL reach the servers that are ticked. */
function runEverywhere(): void {
  const { engines, view, predictFirst } = workspace.playground;
  // Steps and rows of the old query mean nothing in the new one.
  if (view && runner.stale) workspace.update({ view: { statement: view.statement, panel: view.panel } });
  if (predictFirst) workspace.update({ predictFirst: undefined });
  workspace.flushAddress();
  runner.run(engines);
}

function runOnShortcut(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || document.querySelector('dialog[open]')) return;
  event.preventDefault();
  runEverywhere();
}

function openInFull(): void {
  workspace.flushAddress();
  window.open(location.pathname + location.hash, '_blank', 'noopener');
}
