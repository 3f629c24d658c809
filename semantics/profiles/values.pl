/** <module> How each profile treats types, operators and functions
*/
:- module(value_profiles, []).

:- use_module('../kernel/kernel').

departures(paper, [
    boolean_values = integers, value_as_condition = cast, text_to_boolean = all, text_as_number = leading_float,
    text_to_number = prefix, number_as_text = converted, concatenation_operands = any_values,
    integer_argument = rounded, mixed_comparison = as_floats, mixed_types = kept, store_conversion = any_kind,
    caret = exclusive_or, float_text = bare_exponent, negative_zero = hidden
]).

departures(sqlite, [
    column_typing = affinity, mixed_types = kept, mixed_comparison = numbers_first, integer_float_comparison = exact,
    boolean_values = integers, value_as_condition = nonzero, text_as_number = leading_number,
    number_as_text = converted, concatenation_operands = any_values, integer_argument = truncated,
    unary_plus = anything, decimal_literal = approximate, large_integer_literal = approximate, integer_cast = truncate,
    cast_overflow = clamp, text_to_number = prefix, float_text = seventeen_digits, negative_zero = hidden,
    integer_width = sixty_four, integer_overflow = float, float_overflow = infinity_or_null, division_by_zero = null,
    remainder_operands = whole_parts, shift_range = reverse, rounded_type = round_is_float, float_rounding = by_digits,
    outside_domain = null, small_logarithm_base = undefined, integer_sum = bigint, exact_average = float,
    case_mapping = ascii, like_case = ignored_for_ascii, like_escape = none_and_never_empty,
    substring_positions = from_end, trim_characters = any_of, max_of_several = greatest, replace_nothing = unchanged,
    format_function = template
]).
lacks(sqlite, [
    'DATE', 'EXTRACT', 'YEAR', 'MONTH', 'DAY', '::', '^', '#', '//', 'DIV', 'DIV(a, b)', 'XOR(a, b)', 'ILIKE',
    'GREATEST', 'LEAST', 'TRUNCATE', 'TRUNC(x, n)', 'COT', 'ATAN(y, x)', 'BIN', 'OCT', 'CHAR_LENGTH',
    'CHARACTER_LENGTH', 'LEN', 'BIT_LENGTH', 'UCASE', 'LCASE', 'SUBSTRING FROM', 'MID', 'SUBSTRING_INDEX', 'LEFT(s, n)',
    'RIGHT(s, n)', 'TRIM FROM', 'LPAD', 'RPAD', 'LPAD(s, n)', 'RPAD(s, n)', 'REPEAT', 'SPACE', 'REVERSE',
    'INSERT(s, i, n, t)', 'POSITION', 'STRPOS', 'LOCATE', 'ASCII', 'CHR', 'STRCMP', 'FIELD', 'ELT', 'FIND_IN_SET',
    'BTRIM', 'TRANSLATE', 'INITCAP', 'SPLIT_PART', 'STARTS_WITH', 'BIT_AND', 'BIT_OR', 'BIT_XOR', 'BOOL_AND', 'BOOL_OR',
    'EVERY', 'VAR_POP', 'VAR_SAMP', 'VARIANCE', 'STDDEV_POP', 'STDDEV_SAMP', 'STDDEV'
]).

departures(duckdb, [
    single_precision = both, decimal_default = three_places, text_length = ignored, decimal_results = up_to_38_digits,
    large_integer_literal = wider_integer, string_literal_type = cast_when_used, untyped_null = folded,
    boolean_values = comparable, value_as_condition = cast, integer_argument = small_count,
    concatenation_operands = any_values, mixed_types = text_in_set_operations, mixed_comparison = cast_for_equality,
    list_comparison = both, store_conversion = any_kind, text_to_number = extended_literal, text_to_boolean = yes_no,
    float_to_decimal = scaled, float_text = shortest_with_point, integer_width = operands_not_literals,
    real_arithmetic = one_real, float_overflow = infinity, integer_division = float, decimal_division = float,
    division_by_zero = infinity, least_remainder = error, max_of_several = list, shift_range = error,
    rounded_type = floor_is_float, sign_type = tinyint, integer_sum = hugeint, exact_average = float,
    date_arithmetic = days, extract_type = bigint, length_type = bigint, substring_positions = from_end_limited,
    trim_characters = any_of, like_escape = none_and_one_byte, impossible_padding = error, greatest_null = skipped,
    format_function = template
]).
lacks(duckdb, [
    'MEDIUMINT', 'UNSIGNED', 'LONGTEXT', 'SERIAL', 'INT(n)', '#', 'DIV', 'DIV(a, b)', 'TRUNCATE', 'ATAN(y, x)', 'OCT',
    'OCTET_LENGTH', 'MID', 'SUBSTRING_INDEX', 'LPAD(s, n)', 'RPAD(s, n)', 'SPACE', 'INSERT(s, i, n, t)', 'LOCATE',
    'CHAR(n, ...)', 'STRCMP', 'FIELD', 'ELT', 'FIND_IN_SET', 'BTRIM', 'INITCAP', 'TOTAL', 'EVERY'
]).

departures(postgres, [
    decimal_default = unconstrained, decimal_results = varying_scale, char_padding = padded_until_used,
    exponent_literal = exact, string_literal_type = from_context, untyped_null = text, boolean_values = cast_to_integer,
    integer_argument = small_integer, concatenation_operands = one_text, list_comparison = in_lists,
    store_conversion = into_text, text_to_number = literal_of_type, text_to_boolean = prefixes,
    float_to_decimal = fifteen_digits, float_overflow = error_or_underflow, remainder_operands = exact_only,
    shift_range = wrap_distance, rounded_type = float_or_decimal, float_rounding = to_even_without_places,
    sign_type = fractional, decimal_functions = decimal, cotangent_of_zero = infinity, date_arithmetic = days,
    extract_type = decimal, boolean_extremes = rejected, like_escape = backslash, trim_characters = any_of,
    concat_arguments = as_displayed, greatest_null = skipped, format_function = template
]).
lacks(postgres, [
    'TYPEOF', 'TINYINT', 'MEDIUMINT', 'HUGEINT', 'SIGNED', 'UNSIGNED', 'INT(n)', 'DOUBLE', 'STRING', 'LONGTEXT',
    'NVARCHAR', 'YEAR', 'MONTH', 'DAY', '//', 'DIV', 'XOR(a, b)', 'TRUNCATE', 'LOG2', 'ATAN(y, x)', 'BIN', 'OCT', 'LEN',
    'UCASE', 'LCASE', 'MID', 'SUBSTRING_INDEX', 'SPACE', 'INSERT(s, i, n, t)', 'INSTR', 'LOCATE', 'UNICODE',
    'CHAR(n, ...)', 'STRCMP', 'FIELD', 'ELT', 'FIND_IN_SET', 'TOTAL', 'GROUP_CONCAT'
]).

departures(mariadb, [
    cast_targets = few, serial_width = unsigned_bigint, single_precision = float, decimal_default = ten_digits,
    decimal_results = up_to_65_digits, text_length = required, char_padding = stripped,
    large_integer_literal = unsigned, untyped_null = float, boolean_values = integers, value_as_condition = nonzero,
    text_as_number = leading_float, number_as_text = converted, concatenation_operands = any_values,
    integer_argument = rounded, unary_plus = anything, mixed_types = text, mixed_comparison = as_numbers,
    list_comparison = between, store_conversion = any_kind, stored_warnings = errors, cast_overflow = clamp,
    text_to_number = prefix, invalid_date = null, float_text = bare_exponent, negative_zero = hidden,
    float_places = fixed, integer_width = sixty_four, real_arithmetic = never, integer_division = decimal,
    decimal_division = four_more_places, division_by_zero = null, bitwise_result = unsigned, caret = exclusive_or,
    rounded_type = whole_is_integer, float_rounding = to_even, outside_domain = null, logarithm_base = e,
    date_arithmetic = digits, integer_sum = decimal, empty_bit_aggregate = neutral, plain_variance = population,
    text_collation = ignore_case, trailing_spaces = ignored, text_unit = bytes, case_mapping = without_sharp_s,
    like_escape = always_backslash, substring_positions = from_end_or_empty, negative_count = empty,
    trim_characters = whole_string, impossible_padding = null, concat_null = null, replace_nothing = unchanged
]).
lacks(mariadb, [
    'TYPEOF', 'HUGEINT', 'STRING', '::', '#', '//', 'DIV(a, b)', 'XOR(a, b)', 'ILIKE', 'TRUNC', 'LEN', 'TRIM(s, t)',
    'STRPOS', 'UNICODE', 'BTRIM', 'TRANSLATE', 'INITCAP', 'SPLIT_PART', 'STARTS_WITH', 'SINH', 'COSH', 'TANH',
    'STRING_AGG', 'TOTAL', 'BOOL_AND', 'BOOL_OR', 'EVERY'
]).

departures(mysql, [
    cast_targets = fewer, text_as_bits = leading_integer, mixed_comparison = as_floats, negative_zero = shown,
    text_collation = dictionary, trailing_spaces = significant, replace_nothing = null
]).
lacks(mysql, ['CHR', 'LPAD(s, n)', 'RPAD(s, n)']).

departures(tidb, [text_collation = code_points, trailing_spaces = ignored]).

departures(oceanbase, [text_collation = ignore_case, trailing_spaces = ignored]).
