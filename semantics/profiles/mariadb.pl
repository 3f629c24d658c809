/** <module> MariaDB, with its default sql_mode and utf8mb4_general_ci
*/
:- module(mariadb_profile, []).
:- use_module('../kernel/kernel').

%   Syntax
departures(mariadb, [
    adjacent_strings = joined, backslash_in_string = escape, backtick_names = accepted,
    bit_operator_precedence = graded, block_comments = flat_with_code, bracketed_tables = any,
    dash_comments = before_space, default_schema = database, double_pipe = or, double_quotes = string,
    dual_table = built_in, full_keyword = alias, hash_comments = accepted, limit_spelling = one_clause,
    operator_synonyms = accepted, predicate_precedence = left_to_right, reserved_words = types,
    space_after_function = significant, star_position = first, storage_clauses = accepted, string_as_name = as_alias,
    transaction_spelling = start_transaction, unicode_spaces = letters
]).

%   Types, operators and functions
departures(mariadb, [
    bitwise_result = unsigned, boolean_values = integers, caret = exclusive_or, case_mapping = without_sharp_s,
    cast_overflow = clamp, cast_targets = few, char_padding = stripped, concat_null = null,
    concatenation_operands = any_values, date_arithmetic = digits, decimal_default = ten_digits,
    decimal_division = four_more_places, decimal_results = up_to_65_digits, division_by_zero = null,
    empty_bit_aggregate = neutral, float_places = fixed, float_rounding = to_even, float_text = bare_exponent,
    impossible_padding = null, integer_argument = rounded, integer_division = decimal, integer_sum = decimal,
    integer_width = sixty_four, invalid_date = null, large_integer_literal = unsigned, like_escape = always_backslash,
    list_comparison = between, logarithm_base = e, mixed_comparison = as_numbers, mixed_types = text,
    negative_count = empty, negative_zero = hidden, number_as_text = converted, outside_domain = null,
    plain_variance = population, real_arithmetic = never, replace_nothing = unchanged, rounded_type = whole_is_integer,
    serial_width = unsigned_bigint, single_precision = float, store_conversion = any_kind, stored_warnings = errors,
    substring_positions = from_end_or_empty, text_as_number = leading_float, text_collation = ignore_case,
    text_length = required, text_to_number = prefix, text_unit = bytes, trailing_spaces = ignored,
    trim_characters = whole_string, unary_plus = anything, untyped_null = float, value_as_condition = nonzero
]).

%   Queries
departures(mariadb, [
    alias_column_list = rejected, alias_in_aggregate = visible, alias_in_group_expression = visible,
    alias_in_having = preferred, alias_in_sort_expression = unless_aggregate, ambiguous_group_names = select_list,
    bare_columns = any_row, coalesce_one_argument = allowed, derived_table_correlation = rejected,
    distinct_in_window = rejected, distinct_sort_keys = any_row, having_columns = selected_only,
    having_without_grouping = filters_rows, identifier_case = exact_for_tables,
    join_column_order = preserved_side_first, join_column_type = preserved_side, join_without_condition = inner_only,
    limit_expressions = digits_only, limit_in_quantified_subquery = rejected, misplaced_outer_aggregate = inner,
    null_test_of_unknown = any_value, offset_default = rejected, qualified_names = innermost_column,
    rare_quantifiers = rejected, recursion_depth = stops_at_1000, recursive_column_types = first_part,
    repeated_column_names = rejected, repeated_join_columns = listed_twice, repeated_sort_names = first_computed,
    row_predicates = comparison_and_membership, values_column_names = unnamed, window_key_names = alias_first,
    window_position_zero = null
]).

%   Changes, definitions and transactions
departures(mariadb, [
    added_not_null = zero, definitions_in_transactions = commit, drop_cascade = ignored, drop_several = allowed,
    drop_under_view = allowed, index_names = per_table, key_checks = each_row, like_copies = all,
    nested_begin = commits, reference_checks = each_row, returning_statements = not_update, stray_savepoint = ignored,
    truncate_numbering = restarts, update_assignments = left_to_right
]).

lacks(mariadb, [
    '!~', '#', '//', '::', 'AUTOINCREMENT', 'BOOL_AND', 'BOOL_OR', 'BTRIM', 'COSH', 'CURRVAL', 'DELETE USING',
    'DIV(a, b)', 'EVERY', 'EXCLUDE', 'FILTER', 'FULL JOIN', 'GROUPS', 'HUGEINT', 'IDENTITY', 'IIF', 'ILIKE', 'INITCAP',
    'IS DISTINCT FROM', 'IS NOT DISTINCT FROM', 'IS NOT', 'IS', 'LATERAL', 'LEN', 'LIKELIHOOD', 'LIKELY', 'MERGE',
    'NEXTVAL', 'NULLS FIRST', 'NULLS LAST', 'ON CONFLICT', 'OR FAIL', 'OR IGNORE', 'OR REPLACE', 'PRAGMA', 'ROWID',
    'SET DATA TYPE', 'SET NOT NULL', 'SETVAL', 'SINH', 'SPLIT_PART', 'STARTS_WITH', 'STRICT', 'STRING', 'STRING_AGG',
    'STRPOS', 'TANH', 'TEMP', 'TOTAL', 'TO_CHAR', 'TRANSLATE', 'TRIM(s, t)', 'TRUNC', 'TYPEOF', 'UNICODE', 'UNLIKELY',
    'UPDATE FROM', 'WITHOUT ROWID', 'XOR(a, b)', 's ~ p', '~*', search_path
]).
