/** The address's fragment: `#/rules/ID` and the like name a view, and anything else is a link to a playground. */
import { encodeLink, LinkError, type Playground } from '../../formats/link.ts';

export const VIEWS = ['playground', 'gallery', 'rules', 'choices', 'fuzz'] as const;

export type Route =
  | { readonly view: (typeof VIEWS)[number]; readonly id?: string }
  | { readonly view: 'link'; readonly fragment: string };

export function parseRoute(hash: string): Route {
  const fragment = unescaped(hash.replace(/^#/, ''));
  if (fragment === '' || fragment === '/') return { view: 'playground' };
  const [, name, id] = /^\/([a-z]+)(?:\/(.+))?$/.exec(fragment) ?? [];
  const view = VIEWS.find((each) => each === name);
  return view ? { view, id } : { view: 'link', fragment };
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function hrefOf(view: (typeof VIEWS)[number], id?: string): string {
  return id === undefined ? `#/${view}` : `#/${view}/${encodeURIComponent(id)}`;
}

/** Browsers refuse addresses of a megabyte or two. */
const LONGEST_FRAGMENT = 1_000_000;

/** Throws a `LinkError` for a playground that does not fit. */
export function linkHref(playground: Playground): string {
  const fragment = encodeLink(playground);
  if (fragment.length <= LONGEST_FRAGMENT) return `#${fragment}`;
  throw new LinkError(
    'This script is too large for a link, which browsers limit to a million characters. Download it as SQL.',
  );
}

/** The whole address, to pass on. */
export function linkAddress(playground: Playground, embed = false): string {
  return `${location.origin}${location.pathname}${embed ? '?embed' : ''}${linkHref(playground)}`;
}

export const embedded = new URLSearchParams(location.search).has('embed');
