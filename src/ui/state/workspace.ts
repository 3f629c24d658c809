/** The playground being edited, and where it is kept: always in the address bar, and in the draft if it is the user's own. */
import { decodeLink, LinkError, type Playground } from '../../formats/link.ts';
import { withoutRetiredFlips } from '../../formats/retired.ts';
import { loadDraft, saveDraft } from './draft.ts';
import { OPENING } from './examples.ts';
import { notices } from './notices.ts';
import { Observable } from './observable.ts';
import { embedded, linkHref, parseRoute } from './router.ts';
import { readStored, writeStored } from './storage.ts';

/** What a history entry remembers: that its link is the user's own draft, and whether storage holds that too. */
interface Entry {
  readonly draft?: 'stored' | 'unstored';
}

/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 300;
const QUICK_TO_ENCODE = 50_000;

class Workspace extends Observable {
  #draft = embedded ? undefined : loadDraft();
  #stored = true;
  #editedAt = 0;
  #addressTimer = 0;
  #addressed?: { readonly href: string; readonly playground: Playground };
  playground: Playground = this.#draft ?? OPENING;
  /** A link or a lesson is open. Changes to it leave the draft alone. */
  visiting = embedded;
  /** Counts the playgrounds opened, so that a view can tell another playground from an edit. */
  opened = 0;

  get hasDraft(): boolean {
    return this.#draft !== undefined;
  }

  update(changes: Partial<Playground>): void {
    this.playground = { ...this.playground, ...changes };
    if (!this.visiting) this.#save();
    const afterPause = performance.now() - this.#editedAt > ADDRESS_DELAY_MS;
    this.#editedAt = performance.now();
    this.#cancelAddress();
    if (afterPause && this.playground.setup.length + this.playground.query.length < QUICK_TO_ENCODE)
      this.writeAddress();
    else this.#addressTimer = window.setTimeout(() => this.writeAddress(), ADDRESS_DELAY_MS);
    this.changed();
  }

  visit(playground: Playground): void {
    this.#open(playground, true);
  }

  openLink(fragment: string): void {
    const { draft } = (history.state ?? this.#entryBeforeReload()) as Entry;
    notices.dismiss('link');
    // Coming back from another view, the results are still there.
    if (
      this.#addressed?.href === `#${fragment}` &&
      this.#addressed.playground === this.playground &&
      this.visiting === !draft
    )
      return;
    if (draft === 'stored' && this.#draft) {
      this.openDraft();
      return;
    }
    try {
      const { playground, notice } = withoutRetiredFlips(decodeLink(fragment));
      if (draft) this.#draft = playground;
      this.#open(playground, !draft);
      if (notice) notices.show('link', { text: notice });
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      this.openDraft();
      notices.show('link', { text: `${error.message}${this.#draft ? ' Below is your own draft, unchanged.' : ''}` });
    }
  }

  openDraft(): void {
    this.#open(this.#draft ?? OPENING, embedded);
  }

  /** Makes the visited playground the draft, in place of the old one. */
  keep(): void {
    this.visiting = false;
    this.update({ lesson: undefined });
  }

  /** Writes an edit to the address now, if one is waiting. */
  flushAddress(): void {
    if (this.#addressTimer) this.writeAddress();
  }

  /** Does nothing while another view has the address. */
  writeAddress(): void {
    this.#cancelAddress();
    const route = parseRoute(location.hash);
    const isLesson = route.view === 'gallery' && route.id !== undefined && route.id === this.playground.lesson;
    if (route.view !== 'link' && route.view !== 'playground' && !isLesson) return;
    const entry: Entry = this.visiting ? {} : { draft: this.#stored ? 'stored' : 'unstored' };
    this.#addressed = { href: this.#href(), playground: this.playground };
    try {
      history.replaceState(entry, '', this.#addressed.href);
    } catch {
      // Some browsers refuse frequent changes. The next edit tries again.
    }
  }

  /** Chromium forgets the entry's state when a reload comes right after a change of address. */
  #entryBeforeReload(): Entry {
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const reloaded =
      this.opened === 0 && this.#editedAt === 0 && navigation?.type === 'reload' && location.href === navigation.name;
    return reloaded && readStored('open', 'sessionStorage') === 'draft' ? { draft: 'stored' } : {};
  }

  #cancelAddress(): void {
    clearTimeout(this.#addressTimer);
    this.#addressTimer = 0;
  }

  #href(): string {
    try {
      return linkHref(this.playground);
    } catch (error) {
      if (error instanceof LinkError) return '#/playground';
      throw error;
    }
  }

  #open(playground: Playground, visiting: boolean): void {
    this.#cancelAddress();
    for (const topic of ['link', 'file']) notices.dismiss(topic);
    this.playground = playground;
    this.visiting = visiting;
    this.opened += 1;
    if (!embedded) writeStored('open', undefined, 'sessionStorage');
    this.changed();
  }

  #save(): void {
    this.#draft = this.playground;
    this.#stored = saveDraft(this.playground, () => this.update({}));
    writeStored('open', this.#stored ? 'draft' : undefined, 'sessionStorage');
  }
}

export const workspace = new Workspace();
