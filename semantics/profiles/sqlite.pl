/** <module> SQLite
*/
:- module(sqlite_profile, []).
:- use_module('../kernel/kernel').

%   Syntax
departures(sqlite, [
    adjacent_strings = separate, backtick_names = accepted, block_comments = flat, bracketed_tables = any,
    comma_join_precedence = left_to_right, concatenation_precedence = above_multiplication, default_schema = main,
    double_equals = accepted, double_quotes = name_or_string, limit_spelling = one_clause,
    null_test_shorthand = one_or_two_words, predicate_precedence = ordering_first, reserved_words = statements,
    set_operator_precedence = left_to_right, square_bracket_names = accepted, string_as_name = anywhere,
    transaction_spelling = begin_transaction, unicode_spaces = letters, union_distinct = rejected
]).

%   Types, operators and functions
departures(sqlite, [
    boolean_values = integers, case_mapping = ascii, cast_overflow = clamp, column_typing = affinity,
    concatenation_operands = any_values, decimal_literal = approximate, division_by_zero = null, exact_average = float,
    float_overflow = infinity_or_null, float_rounding = by_digits, float_text = seventeen_digits,
    format_function = template, integer_argument = truncated, integer_cast = truncate, integer_float_comparison = exact,
    integer_overflow = float, integer_sum = bigint, integer_width = sixty_four, large_integer_literal = approximate,
    like_case = ignored_for_ascii, like_escape = none_and_never_empty, max_of_several = greatest,
    mixed_comparison = numbers_first, mixed_types = kept, negative_zero = hidden, number_as_text = converted,
    outside_domain = null, remainder_operands = whole_parts, replace_nothing = unchanged, rounded_type = round_is_float,
    shift_range = reverse, small_logarithm_base = undefined, substring_positions = from_end,
    text_as_number = leading_number, text_to_number = prefix, trim_characters = any_of, unary_plus = anything,
    value_as_condition = nonzero
]).

%   Queries
departures(sqlite, [
    aggregate_in_order_only = rejected, alias_column_list = rejected, alias_in_aggregate = visible,
    alias_in_group_expression = visible, alias_in_having = visible, alias_in_where = visible,
    bare_columns = extreme_row, bracketed_queries = rejected, derived_table_alias = optional,
    distinct_aggregate_arguments = one, distinct_from_truth_value = truth_test, distinct_in_window = rejected,
    distinct_sort_keys = any_row, empty_in_list = false, having_without_grouping = rejected, identifier_case = ignored,
    join_column_order = in_place_unless_nested, join_column_type = preserved_side, join_without_condition = any_join,
    negative_limit = unlimited, nullif_operands = as_values, on_scope = later_tables,
    outer_aggregate_in_condition = rejected, qualified_names = innermost_column, ranking_with_frame = ignored,
    ranking_without_order = allowed, recursive_keyword = implied, repeated_column_names = first_wins,
    repeated_join_columns = leftmost, repeated_sort_names = first, repeated_table_names = allowed,
    repeated_window_names = last_wins, row_subqueries = outside_lists, scalar_subquery_rows = first_row,
    set_sort_keys = operand_items, sort_by_column_name = aliases_only, unused_common_tables = ignored,
    values_rows = selects
]).

%   Changes, definitions and transactions
departures(sqlite, [
    added_columns = no_keys, added_constraints = checks_only, default_as_value = rejected, drop_cascade = rejected,
    drop_under_view = allowed, dropped_key_column = rejected, foreign_key_targets = when_used, foreign_keys = ignored,
    generated_values = skipped, key_checks = each_row, primary_key_nulls = numbered_or_kept, stray_commit = error,
    view_changes = rejected, view_checks = when_used
]).

lacks(sqlite, [
    '!~', '#', '//', '::', '<=>', 'ALL', 'ALTER COLUMN DEFAULT', 'ANY', 'ASCII', 'ATAN(y, x)', 'AUTO_INCREMENT', 'BIN',
    'BIT_AND', 'BIT_LENGTH', 'BIT_OR', 'BIT_XOR', 'BOOL_AND', 'BOOL_OR', 'BTRIM', 'CHARACTER_LENGTH', 'CHAR_LENGTH',
    'CHR', 'COT', 'CREATE TABLE LIKE', 'CURRVAL', 'DATE', 'DAY', 'DELETE USING', 'DIV', 'DIV(a, b)', 'ELT', 'EVERY',
    'EXCEPT ALL', 'EXTRACT', 'FETCH', 'FIELD', 'FIND_IN_SET', 'GREATEST', 'IDENTITY', 'ILIKE', 'INITCAP',
    'INSERT IGNORE', 'INSERT(s, i, n, t)', 'INTERSECT ALL', 'IS NOT UNKNOWN', 'IS UNKNOWN', 'LATERAL', 'LCASE', 'LEAST',
    'LEFT(s, n)', 'LEN', 'LOCATE', 'LPAD', 'LPAD(s, n)', 'MERGE', 'MID', 'MODIFY', 'MONTH', 'NEXT VALUE FOR', 'NEXTVAL',
    'OCT', 'ON DUPLICATE KEY UPDATE', 'OR REPLACE TABLE', 'OR REPLACE VIEW', 'POSITION', 'REPEAT', 'REVERSE',
    'RIGHT(s, n)', 'ROW', 'RPAD', 'RPAD(s, n)', 'SCHEMA', 'SEQUENCE', 'SET DATA TYPE', 'SETVAL', 'SOME', 'SPACE',
    'SPLIT_PART', 'STARTS_WITH', 'STDDEV', 'STDDEV_POP', 'STDDEV_SAMP', 'STRCMP', 'STRPOS', 'SUBSTRING FROM',
    'SUBSTRING_INDEX', 'TO_CHAR', 'TRANSLATE', 'TRIM FROM', 'TRUNC(x, n)', 'TRUNCATE TABLE', 'TRUNCATE', 'UCASE', 'USE',
    'VARIANCE', 'VAR_POP', 'VAR_SAMP', 'WITH TIES', 'XOR', 'XOR(a, b)', 'YEAR', '^', 's ~ p', '~*', autocommit,
    foreign_key_checks, search_path
]).
