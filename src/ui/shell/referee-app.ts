import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { PageElement } from '../parts/element.ts';
import '../playground/playground-view.ts';
import { notices } from '../state/notices.ts';
import { embedded, hrefOf, parseRoute, type Route } from '../state/router.ts';
import { servers } from '../state/servers.ts';
import { workspace } from '../state/workspace.ts';
import './notice-list.ts';
import { keepOffline } from './offline.ts';
import { restoreTheme, toggleTheme } from './theme.ts';

const TABS = { playground: 'Playground', gallery: 'Gallery', rules: 'Rulebook', fuzz: 'Fuzz' } as const;

/** The first verdict does not wait for the code of the other views. */
const LOADERS: Partial<Record<Route['view'], () => Promise<unknown>>> = {
  gallery: () => import('../gallery/gallery-view.ts'),
  rules: () => import('../rulebook/rulebook-view.ts'),
  choices: () => import('../rulebook/rulebook-view.ts'),
  fuzz: () => import('../fuzz/fuzz-view.ts'),
};

/** The frame of the page, and the view that the address names. */
@customElement('referee-app')
export class RefereeApp extends PageElement {
  @state() private route?: Route;

  override connectedCallback(): void {
    super.connectedCallback();
    restoreTheme();
    this.classList.toggle('embedded', embedded);
    if (!servers.takeFromAddress()) servers.resume();
    window.addEventListener('hashchange', () => {
      servers.takeFromAddress();
      void this.navigate();
    });
    void this.navigate();
    if (import.meta.env.PROD) void keepOffline();
  }

  private async navigate(): Promise<void> {
    const { hash } = location;
    let route = parseRoute(hash);
    try {
      await LOADERS[route.view]?.();
      if (route.view === 'gallery' && route.id !== undefined) {
        const { openLesson } = await import('../gallery/lessons.ts');
        if (hash === location.hash && openLesson(route.id)) route = { view: 'playground' };
      }
    } catch {
      // A browser remembers a module that failed to load, so only a reload tries again.
      notices.show('view', {
        text: 'This view failed to download.',
        action: { label: 'Reload', run: () => location.reload() },
      });
      route = this.route ?? { view: 'playground' };
    }
    if (hash !== location.hash) return;
    if (route.view === 'link') workspace.openLink(route.fragment);
    else if (hash === '' && workspace.visiting) workspace.openDraft();
    if (hash === hrefOf('playground') || (hash === '' && workspace.hasDraft)) workspace.writeAddress();
    const moved = this.route !== undefined;
    this.route = route;
    document.title = this.tab === 'playground' ? 'SQL Referee' : `${TABS[this.tab]} · SQL Referee`;
    await this.updateComplete;
    if (!moved) return;
    this.querySelector('main')?.focus({ preventScroll: true });
    if (!('id' in route && route.id)) window.scrollTo(0, 0);
  }

  private get tab(): keyof typeof TABS {
    const view = this.route?.view ?? 'playground';
    return view === 'link' ? 'playground' : view === 'choices' ? 'rules' : view;
  }

  override render(): TemplateResult {
    return html`${embedded && this.tab === 'playground' ? nothing : this.header()}
      <main tabindex="-1">
        <notice-list></notice-list>
        ${this.route && this.view(this.route)}
      </main>
      ${embedded ? nothing : FOOTER}`;
  }

  private header(): TemplateResult {
    return html`<header class="top">
      <span class="brand"><img src="icon.svg" alt="" width="26" height="26" />SQL Referee</span>
      <nav aria-label="Views">
        ${(Object.keys(TABS) as (keyof typeof TABS)[]).map(
          (tab) => html`<a href=${hrefOf(tab)} aria-current=${tab === this.tab ? 'page' : nothing}>${TABS[tab]}</a>`,
        )}
      </nav>
      <button class="quiet" aria-label="Switch between light and dark" title="Light or dark" @click=${toggleTheme}>◐</button>
    </header>`;
  }

  private view(route: Route): TemplateResult {
    switch (route.view) {
      case 'link':
      case 'playground':
        return html`<playground-view></playground-view>`;
      case 'gallery':
        return html`<gallery-view .missing=${route.id}></gallery-view>`;
      case 'rules':
      case 'choices':
        return html`<rulebook-view .section=${route.view} .target=${route.id}></rulebook-view>`;
      case 'fuzz':
        return html`<fuzz-view></fuzz-view>`;
    }
  }
}

const FOOTER = html`<footer class="note">
  Everything runs in this tab. The method is that of Liu et al.,
  <cite>Conformance Testing of Relational DBMS Against SQL Specifications</cite>. <a href="licences.txt">Licences</a>
</footer>`;
