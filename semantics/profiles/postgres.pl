/** <module> PostgreSQL, in the C collation
*/
:- module(postgres_profile, []).
:- use_module('../kernel/kernel').

%   Syntax
departures(postgres, [
    complement_precedence = below_addition, default_schema = public, extended_strings = accepted,
    keyword_after_as = accepted, null_test_shorthand = one_word, operator_tokens = longest_run,
    reserved_words = clauses, unicode_spaces = letters
]).

%   Types, operators and functions
departures(postgres, [
    boolean_extremes = rejected, boolean_values = cast_to_integer, char_padding = padded_until_used,
    concat_arguments = as_displayed, concatenation_operands = one_text, cotangent_of_zero = infinity,
    date_arithmetic = days, decimal_default = unconstrained, decimal_functions = decimal,
    decimal_results = varying_scale, exponent_literal = exact, extract_type = decimal,
    float_overflow = error_or_underflow, float_rounding = to_even_without_places, float_to_decimal = fifteen_digits,
    format_function = template, greatest_null = skipped, integer_argument = small_integer, like_escape = backslash,
    list_comparison = in_lists, remainder_operands = exact_only, rounded_type = float_or_decimal,
    shift_range = wrap_distance, sign_type = fractional, store_conversion = into_text,
    string_literal_type = from_context, text_to_boolean = prefixes, text_to_number = literal_of_type,
    trim_characters = any_of, untyped_null = text
]).

%   Queries
departures(postgres, [
    alias_in_sort_expression = hidden, clauses_after_brackets = merged, coalesce_one_argument = allowed,
    constant_keys = rejected, default_column_names = after_function, derived_table_alias = optional,
    distinct_in_window = rejected, identifier_case = folded_down, ntile_type = integer, null_limit = unlimited,
    null_ordering = largest, nullif_operands = converted, ranking_with_frame = ignored, ranking_without_order = allowed,
    recursive_column_types = must_fit, row_subqueries = after_row, row_with_null = null_row,
    set_sort_keys = columns_only, short_column_list = allowed, untyped_window_argument = rejected
]).

%   Changes, definitions and transactions
departures(postgres, [
    drop_several = allowed, failed_statement = aborts, key_checks = each_row, nested_begin = ignored,
    replaced_view = same_columns, short_insert = defaults, stray_savepoint = error, upsert_names = ambiguous,
    upsert_target = for_update, upsert_twice = error
]).

lacks(postgres, [
    '//', '<=>', 'ATAN(y, x)', 'AUTOINCREMENT', 'AUTO_INCREMENT', 'BIN', 'CHAR(n, ...)', 'CREATE TABLE LIKE', 'DAY',
    'DIV', 'DOUBLE', 'ELT', 'FIELD', 'FIND_IN_SET', 'GROUP_CONCAT', 'HUGEINT', 'IF', 'IFNULL', 'IIF', 'INSERT IGNORE',
    'INSERT(s, i, n, t)', 'INSTR', 'INT(n)', 'IS NOT', 'IS', 'LCASE', 'LEN', 'LIKELIHOOD', 'LIKELY', 'LOCATE', 'LOG2',
    'LONGTEXT', 'MEDIUMINT', 'MID', 'MODIFY', 'MONTH', 'NEXT VALUE FOR', 'NVARCHAR', 'OCT', 'ON DUPLICATE KEY UPDATE',
    'OR FAIL', 'OR IGNORE', 'OR REPLACE TABLE', 'OR REPLACE', 'PRAGMA', 'REPLACE INTO', 'ROWID', 'SIGNED', 'SPACE',
    'STRCMP', 'STRICT', 'STRING', 'SUBSTRING_INDEX', 'TINYINT', 'TOTAL', 'TRUNCATE', 'TYPEOF', 'UCASE', 'UNICODE',
    'UNLIKELY', 'UNSIGNED', 'USE', 'WITHOUT ROWID', 'XOR', 'XOR(a, b)', 'YEAR', autocommit, foreign_key_checks
]).
