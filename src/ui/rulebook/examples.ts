import type { Playground } from '../../formats/link.ts';
import { divided } from '../playground/scripts.ts';
import { BLANK, isInTab, PREDICTION_PREFIX } from '../state/examples.ts';
import { linkHref } from '../state/router.ts';

/** A link that runs a script. One without a query is all shown in the query editor. */
export function scriptHref(script: string, rest: Partial<Playground> = {}): string {
  const parts = divided(script);
  return linkHref({ ...BLANK, ...rest, ...(parts.query ? parts : { setup: '', query: parts.setup }) });
}

/** The live engine for a profile if the tab has it, or else the reference's prediction. */
export function engineFor(profile: string): string {
  return isInTab(profile) ? profile : PREDICTION_PREFIX + profile;
}
