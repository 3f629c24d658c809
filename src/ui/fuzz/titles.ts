import type { Criterion, Guide, Oracle } from '../../fuzz/index.ts';
import { counted } from '../../report/words.ts';
import type { Entry } from './history.ts';

export const CRITERION_TITLES: Readonly<Record<Criterion, string>> = {
  keyword: 'Keywords',
  rule: 'Rules',
  composite: 'Composite rules',
};

export const GUIDE_TITLES: Readonly<Record<Guide, string>> = { none: 'Unguided', ...CRITERION_TITLES };

export const ORACLE_TITLES: Readonly<Record<Oracle, string>> = { reference: 'Reference', tlp: 'TLP', norec: 'NoREC' };

export function entryTitle({ began, campaign: { engine, options, checks } }: Entry): string {
  const time = new Date(began).toLocaleTimeString([], { timeStyle: 'short' });
  const oracle = options.oracle === 'reference' ? '' : `, ${ORACLE_TITLES[options.oracle]}`;
  return `${time}: ${engine.product}, ${GUIDE_TITLES[options.guide].toLowerCase()}${oracle}, seed ${options.seed}, ${counted(checks, 'check')}`;
}
