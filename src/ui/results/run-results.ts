import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { PageElement } from '../parts/element.ts';
import { counted, figure } from '../parts/words.ts';
import { downloads } from '../runtime/downloads.ts';
import type { Baseline, Lane, Run } from '../runtime/run.ts';
import { runner } from '../runtime/runner.ts';
import { servers } from '../state/servers.ts';
import { workspace } from '../state/workspace.ts';
import { hasError, type Item, isNotable, itemsOf } from './items.ts';
import { engineTitle } from './names.ts';
import { receivedView } from './received.ts';
import './statement-result.ts';

const BATCH = 20;

/** The shown run: each statement's result, and the state of each engine that has not finished. */
@customElement('run-results')
export class RunResults extends PageElement {
  @state() private limit = BATCH;

  constructor() {
    super();
    this.watch(runner, workspace, downloads, servers);
  }

  override render(): unknown {
    const run = runner.shown;
    if (!run) return nothing;
    const items = itemsOf(run);
    const queries = items.filter(({ piece }) => piece.part === 'query');
    const { view } = workspace.playground;
    const notable = [...queries.entries()].filter(([, item]) => isNotable(item));
    const shown = notable.filter(([index], rank) => rank < this.limit || index === view?.statement);
    return html`<div class="results" aria-busy=${runner.latest?.busy ?? false}>
      <ul class="lanes" aria-live="polite">
        ${runner.stale ? html`<li class="stale">The SQL has changed since this run.</li>` : nothing}
        ${progressView('reference', 'The reference', run.baseline)}
        ${run.lanes.map((lane) => progressView(lane.name, engineTitle(lane.name), lane))}
      </ul>
      ${this.setupView(
        run,
        items.filter((item) => item.piece.part === 'setup' && isNotable(item)),
      )}
      ${receivedView(run)}
      ${shown.map(
        ([index, item]) => html`<statement-result
          .run=${run}
          .item=${item}
          .index=${index}
          .view=${view?.statement === index ? view : undefined}
          ?captioned=${queries.length > 1}
        ></statement-result>`,
      )}
      ${this.moreButton(notable.length)}
      ${notable.length === 0 && run.baseline.status === 'done' ? html`<p class="empty">${nothingToShow(items.length)}</p>` : nothing}
    </div>`;
  }

  private setupView(run: Run, items: readonly Item[]): unknown {
    if (items.length === 0) return nothing;
    const failed = items.filter(hasError).length;
    const failedFirst = items.toSorted((a, b) => Number(hasError(b)) - Number(hasError(a)));
    return html`<details class="setup-report ${failed > 0 ? 'failed' : ''}" ?open=${failed > 0 && items.length <= 2}>
      <summary>
        ${failed > 0 ? `The set-up has errors in ${counted(failed, 'statement')}` : `Notes on ${counted(items.length, 'statement')} of the set-up`}
      </summary>
      ${failedFirst.slice(0, this.limit).map((item) => html`<statement-result .run=${run} .item=${item} captioned></statement-result>`)}
      ${this.moreButton(items.length)}
    </details>`;
  }

  private moreButton(count: number): unknown {
    if (count <= this.limit) return nothing;
    const more = (): void => {
      this.limit += BATCH;
    };
    return html`<button @click=${more}>Show more (${figure(count - this.limit)} left)</button>`;
  }
}

function nothingToShow(statements: number): string {
  return statements === 0
    ? 'Write a query and press Run.'
    : `No query to show. ${counted(statements, 'other statement')} ran.`;
}

function progressView(name: string, title: string, { status, problem }: Lane | Baseline): unknown {
  const line = (text: string, extra: unknown = nothing): TemplateResult =>
    html`<li class=${status} data-engine=${name}><strong>${title}</strong> <span>${text}</span> ${extra}</li>`;
  const again = (label: string): TemplateResult =>
    html`<button class="small" @click=${() => runner.run([name])}>${label}</button>`;
  const percent = downloads.progress.get(name);
  switch (status) {
    case 'done':
      return nothing;
    case 'starting':
      return percent === undefined
        ? line('is starting…')
        : line('is loading…', html`<progress aria-label="Download of ${title}" max="100" value=${percent}></progress>`);
    case 'running':
      return line('is running…');
    case 'stopped':
      return line('was stopped.');
    case 'failed':
      return line(`failed. ${problem}`, again('Try again'));
    case 'held':
      return servers.find(name)
        ? line('is a server. Read the SQL first: it will run with your account’s rights.', again(`Run on ${name}`))
        : line('is a server that is not connected here.');
  }
}
