/** The constructs of changes and definitions that some dialects lack, by the keywords under which profiles list them. */
import { isPlainName } from '../../sql/index.ts';
import type { Settings } from '../../sql/settings.ts';
import type { Alteration, Resolution, Search, Statement } from '../../sql/tree.ts';

const RESOLUTIONS: Readonly<Record<Resolution, string>> = {
  'OR ABORT': 'OR FAIL',
  'OR FAIL': 'OR FAIL',
  'OR ROLLBACK': 'OR FAIL',
  'OR IGNORE': 'OR IGNORE',
  'OR REPLACE': 'OR REPLACE',
  IGNORE: 'INSERT IGNORE',
  REPLACE: 'REPLACE INTO',
};

const ALTERATIONS: Readonly<Partial<Record<Alteration['action'], string>>> = {
  MODIFY: 'MODIFY',
  'SET DATA TYPE': 'SET DATA TYPE',
  'SET DEFAULT': 'ALTER COLUMN DEFAULT',
  'DROP DEFAULT': 'ALTER COLUMN DEFAULT',
  'SET NOT NULL': 'SET NOT NULL',
  'DROP NOT NULL': 'SET NOT NULL',
  'DROP CONSTRAINT': 'DROP CONSTRAINT',
};

export function lacks(settings: Settings, keyword: string): boolean {
  return settings[`keyword:${keyword}`] === 'absent';
}

/** The first that a dialect with these settings would refuse, however it were spelled. */
export function lackingConstruct(statement: Statement, settings: Settings): string | undefined {
  // Where LIKE may be a name, `(LIKE t)` is accepted, as a column of that name.
  if ('including' in statement && isPlainName('like', settings)) return 'LIKE clause';
  const keywords = [...keywordsOf(statement), 'returning' in statement && 'RETURNING'];
  return keywords.find((keyword): keyword is string => !!keyword && lacks(settings, keyword));
}

function searchKeywords({ joined, orderBy, limit }: Search): (string | undefined)[] {
  return [joined && 'a join in a change', (orderBy ?? limit) && 'LIMIT in a change'];
}

function keywordsOf(statement: Statement): (string | false | undefined)[] {
  switch (statement.kind) {
    case 'insert':
      return [
        statement.resolution && RESOLUTIONS[statement.resolution],
        ...(statement.upserts ?? []).flatMap(({ form, alias }) => [form, alias && 'VALUES AS new']),
      ];
    case 'update':
      return [
        statement.resolution && RESOLUTIONS[statement.resolution],
        statement.from && 'UPDATE FROM',
        ...searchKeywords(statement),
      ];
    case 'delete':
      return [statement.using && 'DELETE USING', ...searchKeywords(statement)];
    case 'merge':
      return ['MERGE'];
    case 'truncate':
      return ['TRUNCATE TABLE'];
    case 'savepoint':
      return ['SAVEPOINT'];
    case 'alter-table':
      return statement.alterations.map(({ action }) => ALTERATIONS[action]);
    case 'create-table-like':
      return [statement.including ? 'LIKE clause' : 'CREATE TABLE LIKE'];
    case 'create-schema':
      return ['SCHEMA'];
    case 'create-sequence':
      return ['SEQUENCE'];
    case 'drop':
      return [statement.object];
    default:
      return [];
  }
}
