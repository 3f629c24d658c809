import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { tableToCsv } from '../../formats/index.ts';
import { ERROR_CLASSES, isTable, type Outcome, type Row } from '../../sql/outcome.ts';
import { rulesView } from '../explain/rules.ts';
import { prose, verdictBadge } from '../parts/controls.ts';
import type { Cell, TableRow } from '../parts/data-table.ts';
import { PageElement } from '../parts/element.ts';
import { saveFile } from '../parts/files.ts';
import { outcomeView } from '../parts/outcome.ts';
import { counted, shortened } from '../parts/words.ts';
import type { Run } from '../runtime/run.ts';
import { type Answer, baselineOf, type Group, type Item } from './items.ts';
import { engineTitle, faultSpan, placeOf, profileById, profileLabel } from './names.ts';
import { baselineReasons, reasonsOf } from './reasons.ts';

/** What the user wants explained. Without a cell, the answer as a whole. */
export interface Question {
  readonly engine?: string;
  /** As the card shows them. */
  readonly rows: readonly Row[];
  readonly cell?: Cell;
}

const ERROR_CHARACTERS = 200;

/** One answer and all who give it. Emits `explain` with a `Question`. */
@customElement('answer-card')
export class AnswerCard extends PageElement {
  @property({ attribute: false }) run!: Run;
  @property({ attribute: false }) item!: Item;
  @property({ attribute: false }) group!: Group;
  @state() private detailed = false;

  /** The engine that speaks for the group, unless the baseline does. */
  private get speaker(): Answer | undefined {
    const { baseline, answers } = this.group;
    return baseline ? undefined : (answers.find(({ judged }) => judged.judgement?.verdict === 'suspect') ?? answers[0]);
  }

  private get explainable(): boolean {
    const expected = this.speaker ? this.speaker.judged.judgement?.expected : this.group.outcome;
    return (
      this.item.piece.part === 'query' &&
      this.item.prediction?.isQuery === true &&
      !!expected &&
      !('unsupported' in expected)
    );
  }

  override render(): TemplateResult {
    const { baseline, answers } = this.group;
    const outcome = this.speaker?.judged.actual ?? this.group.outcome;
    const span = baseline ? faultSpan(this.item.piece, outcome) : undefined;
    const marked = this.markedRows(outcome);
    const rows = marked?.map(({ values }) => values) ?? (isTable(outcome) ? outcome.rows : []);
    const ask = (cell?: Cell): void => this.emit<Question>('explain', { engine: this.speaker?.lane.name, rows, cell });
    return html`<article class="card ${baseline ? 'baseline' : (this.speaker?.judged.judgement?.verdict ?? '')}">
      <ul class="members">
        ${baseline ? this.baselineMember() : nothing} ${answers.map(memberView)}
      </ul>
      <div class="answer">
        ${outcomeView(outcome, {
          label: 'Result',
          rows: marked,
          place: span && placeOf(this.run.script, this.item.piece, span.from),
          onPick: this.explainable ? ask : undefined,
        })}
      </div>
      ${answers.map((answer) => ownErrorView(answer, outcome))}
      ${this.sentences().map((sentence) => html`<p class="because">${prose(sentence)}</p>`)}
      ${this.whyButton(outcome, marked?.findIndex(({ mark }) => mark) ?? -1, ask)} ${this.details(outcome)}
    </article>`;
  }

  private baselineMember(): TemplateResult {
    const { baseline, flips = {} } = this.run.playground;
    const profile = profileById(baseline);
    const changes = Object.keys(flips).length;
    return html`<li>
      <strong>${profile ? profileLabel(profile) : baseline}</strong>
      ${changes > 0 ? html`<span class="version">with ${counted(changes, 'change')}</span>` : nothing}
      <span class="badge">baseline</span>
    </li>`;
  }

  /** The engine's rows without a partner are marked, and the rows that it lacks are added beneath. */
  private markedRows(outcome: Outcome): TableRow[] | undefined {
    const judgement = this.speaker?.judged.judgement;
    if (!judgement?.difference || !isTable(outcome)) return undefined;
    const against = judgement.verdict === 'suspect' ? judgement.expected : judgement.baseline;
    if (!isTable(against) || against.columns.length !== outcome.columns.length) return undefined;
    const extra = new Set(judgement.difference.extra);
    const { missing } = judgement.difference;
    const changed = extra.size === missing.length && judgement.verdict !== 'suspect';
    const mark = { text: changed ? 'differs' : 'extra', look: 'extra' };
    return [
      ...outcome.rows.map((values, row) => ({ values, mark: extra.has(row) ? mark : undefined })),
      ...(changed ? [] : missing).map((row) => ({
        values: against.rows[row] ?? [],
        mark: { text: 'missing', look: 'missing' },
      })),
    ];
  }

  private sentences(): string[] {
    const { baseline, answers } = this.group;
    const own = reasonsOf(this.run, this.item, answers);
    const all = new Set([...(baseline ? baselineReasons(this.run, this.item) : []), ...own]);
    // The baseline's card says this already.
    const expected = baselineOf(this.item);
    if (expected && 'unsupported' in expected) all.delete(expected.unsupported);
    return [...all];
  }

  private whyButton(outcome: Outcome, firstMarked: number, ask: (cell?: Cell) => void): unknown {
    if (!this.explainable) return nothing;
    const link = (label: string, cell?: Cell): TemplateResult =>
      html`<button class="link" @click=${() => ask(cell)}>${label}</button>`;
    const verdict = this.speaker?.judged.judgement?.verdict;
    if (verdict === 'suspect')
      return link('What do the rules say?', firstMarked < 0 ? undefined : { row: firstMarked });
    // A statement that is rejected before it runs has no steps.
    const stepless = 'error' in outcome && ERROR_CLASSES[outcome.error.kind] !== 'data';
    if (stepless) return nothing;
    if (verdict === 'differs') return link('Why does it differ?');
    if (isTable(outcome) && outcome.rows.length === 0) return link('Why no rows?');
    return 'error' in outcome ? link('Why this error?') : nothing;
  }

  private details(outcome: Outcome): unknown {
    const { answers } = this.group;
    const suspect = this.speaker?.judged.judgement?.verdict === 'suspect' ? this.speaker.judged.judgement : undefined;
    const csv =
      isTable(outcome) && outcome.columns.length > 0 ? () => saveFile('result.csv', tableToCsv(outcome)) : undefined;
    if (answers.length === 0 && !csv) return nothing;
    const toggled = (event: Event): void => {
      this.detailed = (event.target as HTMLDetailsElement).open;
    };
    return html`<details @toggle=${toggled}>
      <summary>Details</summary>
      ${
        suspect
          ? html`<h3>Its own rules give</h3>
              ${outcomeView(suspect.expected, { label: 'Expected result' })} ${rulesView(suspect.rules)}`
          : nothing
      }
      ${this.detailed ? answers.map((answer) => exactView(answer, outcome)) : nothing}
      ${csv ? html`<button class="small" @click=${csv}>Download CSV</button>` : nothing}
    </details>`;
  }
}

function memberView({ lane, judged }: Answer): TemplateResult {
  const unverified = profileById(lane.info?.profile)?.status === 'unverified';
  return html`<li data-engine=${lane.name}>
    <strong>${engineTitle(lane.name)}</strong>
    <span class="version">${lane.info?.version}${unverified ? ' unverified profile' : ''}</span>
    ${judged.judgement ? verdictBadge(judged.judgement.verdict) : html`<span class="badge">no verdict</span>`}
  </li>`;
}

/** Errors of one class share a card, but each engine has its own words. */
function ownErrorView({ lane, judged: { actual } }: Answer, shown: Outcome): unknown {
  if (actual === shown || !('error' in actual)) return nothing;
  const [firstLine = ''] = actual.error.message.split('\n');
  return html`<p class="note">${engineTitle(lane.name)}: ${shortened(firstLine, ERROR_CHARACTERS)}</p>`;
}

/** Equal answers may still be spelt differently, like 3 and 3.0. */
function exactView({ lane, judged }: Answer, shown: Outcome): TemplateResult {
  const { actual, translated, sql } = judged;
  const spelling = (outcome: Outcome): string =>
    JSON.stringify(isTable(outcome) ? outcome.rows.map((row) => row.map((value) => value?.text)) : outcome);
  return html`<h3>${engineTitle(lane.name)}</h3>
    ${translated ? html`<p class="note">It received:</p><pre>${sql}</pre>` : nothing}
    ${isTable(actual) && actual.columns.length > 0 ? html`<p class="note">Types: ${actual.columns.map(({ type }) => type || 'none').join(', ')}</p>` : nothing}
    ${actual === shown || spelling(actual) === spelling(shown) ? nothing : outcomeView(actual, { label: 'As returned' })}`;
}
