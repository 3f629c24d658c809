:- module(changes_profile, []).
:- use_module('../kernel/kernel').

departures(sqlite, [
    added_columns = no_keys, added_constraints = checks_only, drop_cascade = rejected, dropped_key_column = rejected,
    foreign_key_targets = when_used, generated_values = skipped, key_checks = each_row, stray_commit = error,
    view_changes = rejected
]).
lacks(sqlite, [
    'ALTER COLUMN DEFAULT', 'CREATE TABLE LIKE', 'CURRVAL', 'DELETE USING', 'INSERT IGNORE', 'LIKE clause', 'MERGE', 'MODIFY',
    'NEXT VALUE FOR', 'NEXTVAL', 'ON DUPLICATE KEY UPDATE', 'OR REPLACE TABLE', 'OR REPLACE VIEW', 'SCHEMA', 'SEQUENCE', 'SET DATA TYPE',
    'SETVAL', 'TRUNCATE TABLE', 'USE', autocommit, foreign_key_checks, search_path
]).
departures(duckdb, [
    added_columns = no_constraints, added_constraints = primary_key_only, drop_cascade = ignored, dropped_key_column = rejected,
    failed_statement = aborts_when_running, generated_values = skipped, ignored_violations = keys_only,
    merge_twice = any_match, proposed_row_checks = if_inserted, reference_checks = each_row, referential_actions = rejected,
    replaced_row = updated, search_path_fallback = then_default, stray_commit = error, truncate_referenced = as_delete,
    upsert_target = unless_sole_key, upsert_twice = one_counts, view_changes = rejected
]).
lacks(duckdb, [
    'CREATE TABLE LIKE', 'DROP CONSTRAINT', 'INSERT IGNORE', 'LIKE clause', 'MODIFY', 'NEXT VALUE FOR', 'ON DUPLICATE KEY UPDATE', 'OR FAIL', 'PRAGMA',
    'REPLACE INTO', 'ROWID', 'SAVEPOINT', 'SETVAL', 'STORED', 'STRICT', 'WITHOUT ROWID', autocommit, foreign_key_checks
]).
departures(postgres, [
    failed_statement = aborts, key_checks = each_row, nested_begin = ignored, replaced_view = same_columns, stray_savepoint = error,
    upsert_names = ambiguous, upsert_target = for_update, upsert_twice = error
]).
lacks(postgres, [
    'CREATE TABLE LIKE', 'INSERT IGNORE', 'MODIFY', 'NEXT VALUE FOR', 'ON DUPLICATE KEY UPDATE', 'OR FAIL', 'OR IGNORE', 'OR REPLACE', 'OR REPLACE TABLE', 'PRAGMA',
    'REPLACE INTO', 'ROWID', 'STRICT', 'USE', 'WITHOUT ROWID', autocommit, foreign_key_checks
]).
departures(mariadb, [
    added_not_null = zero, definitions_in_transactions = commit, drop_cascade = ignored, index_names = per_table, key_checks = each_row,
    like_copies = all, nested_begin = commits, reference_checks = each_row, returning_statements = not_update,
    stray_savepoint = ignored, truncate_numbering = restarts
]).
lacks(mariadb, [
    'CURRVAL', 'DELETE USING', 'MERGE', 'NEXTVAL', 'ON CONFLICT', 'OR FAIL', 'OR IGNORE', 'OR REPLACE', 'PRAGMA', 'ROWID', 'SET DATA TYPE', 'SET NOT NULL',
    'SETVAL', 'STRICT', 'TEMP', 'UPDATE FROM', 'WITHOUT ROWID', search_path
]).
lacks(mysql, ['NEXT VALUE FOR', 'OR REPLACE TABLE', 'RETURNING', 'SEQUENCE']).
