import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Lesson } from '../../lessons/index.ts';
import { paragraphs } from '../parts/controls.ts';
import { PageElement } from '../parts/element.ts';
import { embedded, hrefOf } from '../state/router.ts';
import { workspace } from '../state/workspace.ts';
import { LESSONS } from './lessons.ts';

/** One of a lesson's three texts, around the playground that it fills. */
@customElement('lesson-note')
export class LessonNote extends PageElement {
  @property() lesson = '';
  @property() text: 'intro' | 'question' | 'explanation' = 'intro';

  constructor() {
    super();
    this.watch(workspace);
  }

  override render(): unknown {
    const lesson = LESSONS.find(({ id }) => id === this.lesson);
    if (!lesson) return nothing;
    if (this.text === 'intro') return introView(lesson);
    if (this.text === 'question') return paragraphs(lesson.question);
    // The explanation is true of the lesson as written.
    const { setup, query, baseline, flips = {} } = workspace.playground;
    const intact = setup === lesson.setup && query === lesson.query && baseline === lesson.baseline;
    return intact && Object.keys(flips).length === 0
      ? html`<div class="lesson-answer">${paragraphs(lesson.explanation)}</div>`
      : nothing;
  }
}

function introView(lesson: Lesson): TemplateResult {
  const index = LESSONS.indexOf(lesson);
  const link = (label: string, other: Lesson | undefined): unknown =>
    other ? html`<a href=${hrefOf('gallery', other.id)} title=${other.title}>${label}</a>` : nothing;
  return html`<div class="lesson-intro">
    ${
      embedded
        ? nothing
        : html`<nav aria-label="Lessons">
            <span class="muted">Lesson ${index + 1} of ${LESSONS.length} · ${lesson.chapter}</span>
            ${link('‹ Previous', LESSONS[index - 1])} ${link('Next ›', LESSONS[index + 1])}
            <span class="spacer"></span><a href="#">${workspace.hasDraft ? 'Back to my draft' : 'Leave the lesson'}</a>
          </nav>`
    }
    <h1>${lesson.title}</h1>
    ${paragraphs(lesson.prose)}
  </div>`;
}
