import { LitElement } from 'lit';
import type { Observable } from '../state/observable.ts';

/** Renders into the document, so that one style sheet and the browser's own labelling of controls apply. */
export class PageElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Redraws whenever one of the sources changes, for as long as the element is in the page. */
  protected watch(...sources: Observable[]): void {
    let subscriptions: (() => void)[] = [];
    this.addController({
      hostConnected: () => {
        subscriptions = sources.map((source) => source.subscribe(() => this.requestUpdate()));
      },
      hostDisconnected: () => {
        for (const unsubscribe of subscriptions) unsubscribe();
      },
    });
  }

  /** Listens to the window for as long as the element is in the page. */
  protected listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void {
    this.addController({
      hostConnected: () => window.addEventListener(type, listener),
      hostDisconnected: () => window.removeEventListener(type, listener),
    });
  }

  protected emit<Detail>(type: string, detail?: Detail): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true }));
  }
}
