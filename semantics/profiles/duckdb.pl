/** <module> DuckDB
*/
:- module(duckdb_profile, []).
:- use_module('../kernel/kernel').

%   Syntax
departures(duckdb, [
    complement_precedence = below_addition, default_schema = main, double_equals = accepted,
    extended_strings = accepted, keyword_after_as = accepted, null_test_shorthand = one_or_two_words,
    operator_tokens = longest_run, reserved_words = clauses_and_pivots, square_bracket_names = list,
    string_as_name = after_as, trailing_comma = accepted
]).

%   Types, operators and functions
departures(duckdb, [
    boolean_values = comparable, concatenation_operands = any_values, date_arithmetic = days,
    decimal_default = three_places, decimal_division = float, decimal_results = up_to_38_digits,
    division_by_zero = infinity, exact_average = float, extract_type = bigint, float_overflow = infinity,
    float_text = shortest_with_point, float_to_decimal = scaled, format_function = template, greatest_null = skipped,
    impossible_padding = error, integer_argument = small_count, integer_division = float, integer_sum = hugeint,
    integer_width = operands_not_literals, large_integer_literal = wider_integer, length_type = bigint,
    like_escape = none_and_one_byte, list_comparison = both, max_of_several = list,
    mixed_comparison = cast_for_equality, mixed_types = text_in_set_operations, real_arithmetic = one_real,
    reversed_units = graphemes, rounded_type = floor_is_float, shift_range = error, sign_type = tinyint,
    single_precision = both, store_conversion = any_kind, string_literal_type = cast_when_used,
    substring_positions = from_end_limited, text_length = ignored, text_to_boolean = yes_no,
    text_to_number = extended_literal, tilde_match = whole, trim_characters = any_of, trimmed_spaces = unicode,
    untyped_null = folded, value_as_condition = cast
]).

%   Queries
departures(duckdb, [
    alias_in_having = preferred, alias_in_select_list = visible, alias_in_where = visible,
    clauses_after_brackets = merged, coalesce_one_argument = allowed, constant_keys = rejected_in_order,
    derived_table_alias = optional, distinct_sort_keys = any_row, functional_dependency = ignored,
    identifier_case = ignored, implicit_lateral = allowed, join_column_order = in_place,
    join_column_type = preserved_side, natural_without_common_columns = rejected, null_limit = unlimited,
    null_ordering = last, null_test_of_unknown = any_value, nulls_in_rows = largest_value, offset_default = converted,
    outer_columns_in_windows = restricted, qualified_names = innermost_column, ranking_with_frame = ignored,
    ranking_without_order = allowed, recursive_column_types = first_part, repeated_column_names = first_wins,
    repeated_join_columns = listed_twice, repeated_sort_names = last, repeated_table_names = never_merged,
    row_subqueries = rejected, row_with_null = null_row, set_sort_keys = operand_names, short_column_list = allowed,
    sort_by_column_name = aliases_only, values_column_names = from_zero, window_position_zero = null
]).

%   Changes, definitions and transactions
departures(duckdb, [
    added_columns = no_constraints, added_constraints = primary_key_only, drop_cascade = ignored,
    drop_under_view = allowed, dropped_key_column = rejected, failed_statement = aborts_when_running,
    generated_values = skipped, ignored_violations = keys_only, proposed_row_checks = if_inserted,
    reference_checks = each_row, referential_actions = rejected, replaced_row = updated,
    search_path_fallback = then_default, stray_commit = error, truncate_referenced = as_delete,
    upsert_target = unless_sole_key, upsert_twice = one_counts, view_changes = rejected
]).

lacks(duckdb, [
    '#', '<=>', 'ATAN(y, x)', 'AUTOINCREMENT', 'AUTO_INCREMENT', 'BTRIM', 'CHAR(n, ...)', 'CREATE TABLE LIKE', 'DIV',
    'DIV(a, b)', 'DROP CONSTRAINT', 'ELT', 'EVERY', 'FIELD', 'FIND_IN_SET', 'IDENTITY', 'IIF', 'INITCAP',
    'INSERT IGNORE', 'INSERT(s, i, n, t)', 'INT(n)', 'IS NOT', 'IS', 'LIKE clause', 'LIKELIHOOD', 'LIKELY', 'LOCATE',
    'LONGTEXT', 'LPAD(s, n)', 'MEDIUMINT', 'MID', 'MODIFY', 'NEXT VALUE FOR', 'OCT', 'OCTET_LENGTH',
    'ON DUPLICATE KEY UPDATE', 'OR FAIL', 'PRAGMA', 'REPLACE INTO', 'ROWID', 'RPAD(s, n)', 'SAVEPOINT', 'SERIAL',
    'SETVAL', 'SPACE', 'STORED', 'STRCMP', 'STRICT', 'SUBSTRING_INDEX', 'TOTAL', 'TO_CHAR', 'TRUNCATE', 'UNLIKELY',
    'UNSIGNED', 'WITH TIES', 'WITHOUT ROWID', 'XOR', '~*', autocommit, foreign_key_checks
]).
