import { predictScript } from '../../src/judge/index.ts';
import { loadReference } from '../../src/node/reference.ts';
import { findProfile } from '../../src/reference/index.ts';

export const reference = await loadReference();
export const { catalog } = reference;

export const settingsOf = (profile) => findProfile(catalog, profile).settings;

/** The prediction for a script's last statement. */
export const predict = (script, profile = 'standard') =>
  predictScript(reference, settingsOf(profile), script).at(-1).prediction;

export const texts = (outcome) => outcome.rows?.map((row) => row.map((cell) => cell?.text ?? null)) ?? outcome;
