/** <module> MySQL 8, never checked against a live server
*/
:- module(mysql_profile, []).
:- use_module('../kernel/kernel').

%   Syntax
departures(mysql, [reserved_words = types_and_windows, table_query = accepted, values_spelling = with_row]).

%   Types, operators and functions
departures(mysql, [
    cast_targets = fewer, mixed_comparison = as_floats, negative_zero = shown, regex_empty_match = anywhere,
    regex_no_match = null, regex_references = dollar, replace_nothing = null, surplus_fraction = rounded,
    text_as_bits = leading_integer, text_collation = dictionary, trailing_spaces = significant
]).

%   Expressions and queries
departures(mysql, [
    alias_column_list = allowed, alias_in_sort_expression = visible, bare_columns = rejected,
    cume_dist_without_order = allowed, derived_dependencies = ignored, derived_table_correlation = allowed,
    distinct_sort_expressions = rejected, distinct_sort_keys = selected_only, later_common_tables = hidden,
    offset_default = allowed, ranking_with_frame = ignored, ranking_without_order = allowed,
    recursion_clauses = allowed, recursion_depth = fails_at_1000, sorted_rollup = allowed, star_in_exists = columns,
    values_column_names = with_underscore, window_key_names = column_first, window_position_zero = error
]).

%   Changes, definitions and transactions
departures(mysql, [foreign_keys = ignored_on_columns]).

has(mysql, [
    'ANY_VALUE', 'GROUPING', 'LATERAL', 'RANGE INTERVAL', 'REGEXP_INSTR(s, p, i)', 'REGEXP_LIKE',
    'REGEXP_REPLACE(s, p, r, i)', 'REGEXP_SUBSTR(s, p, i)', 'VALUES AS new'
]).

lacks(mysql, [
    'CHR', 'FETCH', 'LPAD(s, n)', 'MEDIAN', 'NEXT VALUE FOR', 'NVL', 'NVL2', 'OR REPLACE TABLE', 'PERCENTILE_CONT',
    'PERCENTILE_DISC', 'RETURNING', 'RPAD(s, n)', 'SEQUENCE', 'WITH TIES', 'WITHIN GROUP'
]).
