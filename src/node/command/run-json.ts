/** What `run --json` prints: a line for each engine and statement that has more to say than that it worked. */

import type { StoredChanges } from '../../judge/index.ts';
import type { Profile } from '../../reference/catalog.ts';
import { verificationOf } from '../../report/verification.ts';
import { isTable, type TableChange } from '../../sql/outcome.ts';
import type { Answer } from './statement-view.ts';
import { columnsToJson, outcomeToJson, rowToJson } from './views.ts';

export function hasLine({ traits, actual, judgement }: Answer): boolean {
  return traits.kind === 'query' || !isTable(actual) || actual.columns.length > 0 || judgement.verdict !== 'conforms';
}

function changeToJson({ table, columns, added, altered, removed, reshaped }: TableChange): object {
  return {
    table,
    columns: columnsToJson(columns),
    added: added.map(rowToJson),
    altered: altered.map(({ before, after }) => ({ before: rowToJson(before), after: rowToJson(after) })),
    removed: removed.map(rowToJson),
    reshaped,
  };
}

function changesToJson({ engine, expected, baseline }: StoredChanges): object {
  return {
    actual: engine?.map(changeToJson),
    expected: expected.map(changeToJson),
    baseline: baseline.map(changeToJson),
  };
}

export function profileToJson(profile: Profile): object {
  return { id: profile.id, checked: verificationOf(profile)?.checked ?? null };
}

export function answerToJson(file: string, answer: Answer): object {
  const { engine, step, actual, judgement, fault } = answer;
  const notes = [...step.notes, ...answer.notes];
  return {
    file,
    sql: step.sql,
    engine,
    profile: profileToJson(answer.profile),
    actual: outcomeToJson(actual),
    expected: outcomeToJson(judgement.expected),
    baseline: outcomeToJson(judgement.baseline),
    changes: judgement.changes && changesToJson(judgement.changes),
    verdict: judgement.verdict,
    choices: judgement.choices,
    relations: judgement.relations,
    extensions: judgement.extensions ?? [],
    reason: judgement.reason,
    freedom: judgement.freedom,
    notes: notes.length > 0 ? notes : undefined,
    fault,
  };
}
