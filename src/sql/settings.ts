/**
 * An option for each choice, by id. A keyword's availability is the choice `keyword:NAME`, whose options are
 * `present` and `absent`. Caches are keyed on the object, so make one and keep it.
 */
export type Settings = Readonly<Record<string, string>>;

export const KEYWORD_PREFIX = 'keyword:';
