import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Annotation } from '@codemirror/state';
import { Decoration, EditorView, placeholder } from '@codemirror/view';
import { css, LitElement, type PropertyValues } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { TableSchema } from '../../reference/reference.ts';
import type { Span } from '../../sql/tree.ts';
import type { Mark } from '../state/spotlight.ts';
import { setMarks, sqlExtensions } from './editor-setup.ts';

const FROM_OUTSIDE = Annotation.define<boolean>();

/**
 * Emits `edit` with the new text. It has a shadow root because CodeMirror then needs no inline style sheet,
 * which the Content-Security-Policy forbids.
 */
@customElement('sql-editor')
export class SqlEditor extends LitElement {
  static override styles = css`:host { display: block; }`;

  @property() label = '';
  @property() hint = '';
  @property({ attribute: false }) value = '';
  @property({ attribute: false }) problems: readonly Diagnostic[] = [];
  @property({ attribute: false }) marks: readonly Mark[] = [];
  @property({ attribute: false }) schema: () => Promise<readonly TableSchema[]> = async () => [];
  private view?: EditorView;
  /** The value that the editor holds, with its line ends as they came. */
  private held = '';
  private drawn = '';

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.destroy();
    this.view = undefined;
  }

  override updated(changes: PropertyValues<this>): void {
    if (!this.isConnected) return;
    this.view ??= this.createView();
    const { view } = this;
    if (changes.has('value') && this.value !== this.held) {
      this.held = this.value;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: this.value },
        annotations: FROM_OUTSIDE.of(true),
      });
    }
    const drawn = JSON.stringify([this.problems, this.marks]);
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    const ranges = this.marks
      .map((mark) => this.placed(mark))
      .filter(({ from, to }) => from < to)
      .map(({ from, to, look }) => Decoration.mark({ class: look }).range(from, to));
    const problems = this.problems.map((problem) => this.placed(problem));
    view.dispatch(setDiagnostics(view.state, problems), { effects: setMarks.of(Decoration.set(ranges, true)) });
    if (ranges[0]) scrollWithin(view, ranges[0].from);
  }

  /** The editor counts CR LF as one character. */
  private placed<Item extends Span>(item: Item): Item {
    const position = (offset: number): number => this.value.slice(0, offset).replaceAll('\r\n', '\n').length;
    return { ...item, from: position(item.from), to: position(item.to) };
  }

  private createView(): EditorView {
    this.held = this.value;
    return new EditorView({
      doc: this.value,
      parent: this.renderRoot,
      root: this.renderRoot as ShadowRoot,
      extensions: [
        sqlExtensions(() => this.schema()),
        placeholder(this.hint),
        EditorView.contentAttributes.of({ 'aria-label': this.label, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (!docChanged || transactions.some((change) => change.annotation(FROM_OUTSIDE))) return;
          this.held = state.doc.toString();
          this.dispatchEvent(new CustomEvent('edit', { detail: this.held }));
        }),
      ],
    });
  }
}

/** CodeMirror's own way would scroll the page too, away from the explanation. */
function scrollWithin(view: EditorView, position: number): void {
  const { top } = view.lineBlockAt(position);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || top > scrollTop + clientHeight - view.defaultLineHeight) view.scrollDOM.scrollTop = top;
}
