import { expect, test } from 'vitest';
import { postgresFailure } from '../../src/engines/postgres-values.ts';
import { brief } from './support.ts';

test.each([
  ['XX000', 'setrefs.c', 'variable not found in subplan target list'],
  ['XX000', 'createplan.c', 'could not find pathkey item to sort'],
  ['XX000', 'execExpr.c', 'unrecognized node type: 23'],
  ['XX000', 'jsonpath_exec.c', 'unrecognized node type: 23'],
  ['XX000', 'lsyscache.c', 'cache lookup failed for type 0'],
  ['XX000', 'acl.c', 'cache lookup failed for role 0'],
  ['XX000', undefined, 'anything from an unknown place'],
  ['XX001', 'varlena.c', 'compressed data is corrupt'],
  ['XX002', 'nbtpage.c', 'index "i" contains unexpected zero page at block 0'],
])('%s from %s, "%s", is a crash', (code, file, message) => {
  expect(brief(postgresFailure({ code, file, message }))).toBe('crash');
});
