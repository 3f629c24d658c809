import { loadReference } from '../../src/node/reference.ts';
import { findProfile, type Profile } from '../../src/reference/catalog.ts';
import type { Settings } from '../../src/sql/settings.ts';

export const { catalog } = await loadReference();

export const profile = (id: string): Profile => findProfile(catalog, id);
export const settingsOf = (id: string): Settings => profile(id).settings;
