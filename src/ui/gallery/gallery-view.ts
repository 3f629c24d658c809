import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Lesson } from '../../lessons/index.ts';
import { prose } from '../parts/controls.ts';
import { PageElement } from '../parts/element.ts';
import { hrefOf } from '../state/router.ts';
import { LESSONS } from './lessons.ts';

@customElement('gallery-view')
export class GalleryView extends PageElement {
  /** The id of a lesson that the address names and the gallery lacks. */
  @property() missing?: string;

  override render(): TemplateResult {
    const chapters = new Set(LESSONS.map(({ chapter }) => chapter));
    return html`<h1>Gallery</h1>
      <p class="lead">Short lessons, in order. Each asks you to predict the answer, and then runs it for real.</p>
      ${this.missing === undefined ? nothing : html`<p class="message error" role="alert">There is no lesson called “${this.missing}”.</p>`}
      ${[...chapters].map(
        (chapter) => html`<h2>${chapter}</h2>
          <ol class="lessons">${LESSONS.filter((lesson) => lesson.chapter === chapter).map(cardView)}</ol>`,
      )}`;
  }
}

function cardView(lesson: Lesson): TemplateResult {
  return html`<li>
    <a class="sheet" href=${hrefOf('gallery', lesson.id)}>
      <strong><span class="muted">${LESSONS.indexOf(lesson) + 1}.</span> ${lesson.title}</strong>
      <p>${prose(lesson.question)}</p>
    </a>
  </li>`;
}
