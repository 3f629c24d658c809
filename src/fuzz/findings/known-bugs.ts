import type { KnownBug } from './known.ts';

export const KNOWN_BUGS: readonly KnownBug[] = [];
