/** <module> PostgreSQL, in the C collation
*/
:- module(postgres_profile, []).
:- use_module('../kernel/kernel').

%   Syntax
departures(postgres, [
    complement_precedence = below_addition, extended_strings = accepted, interval_spelling = strings,
    keyword_after_as = accepted, operator_tokens = longest_run, reserved_words = clauses, sort_operators = accepted,
    string_as_name = rejected, unicode_spaces = letters, values_spelling = brackets
]).

%   Types, operators and functions
departures(postgres, [
    array_bounds = null, at_time_zone = gains_or_loses, bad_escape_with_null = error_unless_null_pattern,
    binary_text = hex, boolean_extremes = rejected, boolean_text = lower, boolean_values = cast_to_integer,
    case_mapping = unicode, cast_too_long = cut, char_padding = padded_until_used, concat_arguments = as_displayed,
    cotangent_of_zero = infinity, count_conversion = numbers, date_add_arguments = zoned, date_cast_forms = loose,
    date_plus_interval = timestamp, date_range = unbounded, date_spellings = many, decimal_default = unconstrained,
    decimal_float_comparison = converted, decimal_functions = decimal, decimal_results = varying_scale,
    default_precision = six, enum_values = own_type, exponent_literal = exact, extract_type = decimal,
    float_average = with_squares, float_rounding = to_even_without_places, float_text = shortest,
    float_to_decimal = fifteen_digits, fraction_text = needed, greatest_null = skipped, greatest_of_one = allowed,
    hex_literal = bits, integer_argument = small_integer, integer_float_comparison = converted,
    interval_fields = three_counts, interval_spellings = many, interval_text = mons, leading_zero = written,
    like_escape = backslash, list_comparison = in_lists, mixed_comparison = rejected, mixed_types = same_kind,
    month_end = last_day, national_literal = padded, negative_zero = shown, null_array_joined = skipped,
    regex_line_breaks = ordinary, regex_preference = longest, regex_references = ampersand, regex_word_edge = y,
    regexp_matches_result = rows, remainder_operands = exact_only, rounded_type = float_or_decimal,
    shift_range = wrap_distance, shorter_branches = unpadded, sign_type = fractional, similar_patterns = rewritten,
    store_conversion = into_text, stray_escape = error_at_end, string_literal_type = from_context,
    text_to_boolean = prefixes, text_to_number = literal_of_type, trailing_spaces = significant,
    trim_characters = any_of, untyped_null = text, value_as_condition = rejected, zone_offsets = session,
    zoned_literal = ignored
]).

%   Expressions and queries
departures(postgres, [
    alias_in_having = hidden, alias_in_sort_expression = hidden, clauses_after_brackets = merged,
    constant_keys = rejected, date_series = zoned, default_column_names = after_function,
    derived_dependencies = ignored, distinct_in_window = rejected, distinct_sort_expressions = rejected,
    distinct_sort_keys = selected_only, fetch_zero_rows = no_rows, identifier_case = folded_down, ntile_type = integer,
    null_limit = unlimited, null_ordering = largest, nullif_operands = converted, nulls_in_arrays = equal,
    ordered_window_aggregate = rejected, percentile_use = aggregate, qualified_names = innermost_table,
    recursive_column_types = must_fit, recursive_windows = allowed, repeated_join_columns = rejected,
    repeated_sort_names = ambiguous, row_subqueries = after_row, row_with_null = null_row, set_sort_keys = columns_only,
    short_column_list = allowed, sort_expression_names = column, star_in_exists = columns, table_star_columns = all,
    untyped_window_argument = rejected, using_column_order = as_listed
]).

%   Changes, definitions and transactions
departures(postgres, [
    check_subqueries = rejected, default_schema = public, drop_several = allowed, drop_under_view = rejected,
    failed_statement = aborts, generated_sources = rejected, key_checks = each_row, nested_begin = ignored,
    replaced_view = same_columns, retyped_column = converted, reused_savepoint = hidden, short_insert = defaults,
    stray_savepoint = error, unreached_merge_clause = rejected, upsert_names = ambiguous, upsert_target = for_update,
    upsert_twice = error
]).

has(postgres, [
    '!~*', '#', 'ARRAY_REMOVE', 'ARRAY_UPPER', 'CLOCK_TIMESTAMP', 'DATE_BIN', 'DIV(a, b)', 'ENCODE(b, format)',
    'INITCAP', 'JUSTIFY_DAYS', 'JUSTIFY_HOURS', 'JUSTIFY_INTERVAL', 'LIKE ANY', 'MAKE_INTERVAL', 'QUOTE_IDENT',
    'QUOTE_LITERAL', 'QUOTE_NULLABLE', 'REGEXP_COUNT', 'REGEXP_INSTR(s, p, i)', 'REGEXP_LIKE', 'REGEXP_MATCH',
    'REGEXP_REPLACE(s, p, r, i)', 'REGEXP_SUBSTR(s, p, i)', 'SETVAL', 'TO_CHAR', 'TO_DATE', 'TO_NUMBER',
    'TO_TIMESTAMP(s, p)', 'array || element', 'time - time', '|/', '||/', '~*'
]).

lacks(postgres, [
    'BIN', 'BINARY', 'BINARY(n)', 'BIT_COUNT(n)', 'BLOB', 'CHAR(n, ...)', 'CORRESPONDING', 'COUNT()', 'DATEDIFF',
    'DATETIME', 'DATE_SUB', 'DAY', 'DAYNAME', 'DAYOFMONTH', 'DAYOFWEEK', 'DAYOFYEAR', 'DOUBLE', 'ENUM', 'GLOB',
    'GROUP_CONCAT', 'HEX', 'HOUR', 'HUGEINT', 'IF', 'IFNULL', 'INSTR', 'INT(n)', 'LAST_DAY', 'LCASE', 'LISTAGG', 'LOG2',
    'LONGBLOB', 'LONGTEXT', 'MEDIAN', 'MEDIUMINT', 'MICROSECOND', 'MINUTE', 'MONTH', 'MONTHNAME', 'NEXT VALUE FOR',
    'NOCASE', 'NVARCHAR', 'OR IGNORE', 'OR REPLACE', 'OR REPLACE TABLE', 'PRINTF', 'QUARTER', 'QUOTE', 'REPLACE INTO',
    'SECOND', 'SHA1', 'SIGNED', 'STRFTIME', 'STRING', 'TIME(x)', 'TIMEDIFF', 'TINYINT', 'TO_DAYS', 'TO_SECONDS',
    'TYPEOF', 'UCASE', 'UNHEX', 'UNICODE', 'UNKNOWN', 'UNSIGNED', 'USE', 'WEEK', 'WEEKDAY', 'WEEKOFYEAR', 'YEAR',
    'YEARWEEK'
]).
