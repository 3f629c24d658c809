:- module(query_profiles, []).
:- use_module('../kernel/kernel').

departures(sqlite, [
    derived_table_alias = optional, ranking_without_order = allowed, ranking_with_frame = ignored,
    scalar_subquery_rows = first_row, empty_in_list = false, nullif_operands = as_values, identifier_case = ignored,
    alias_in_where = visible, alias_in_having = visible, alias_in_group_expression = visible, negative_limit = unlimited,
    alias_column_list = rejected, repeated_column_names = first_wins, join_without_condition = any_join,
    repeated_table_names = allowed, join_column_order = in_place_unless_nested, join_column_type = preserved_side,
    bracketed_queries = rejected, distinct_sort_keys = any_row, set_sort_keys = operand_items, repeated_sort_names = first,
    sort_by_column_name = aliases_only, distinct_from_truth_value = truth_test, distinct_aggregate_arguments = one, 
    outer_aggregate_in_condition = rejected, alias_in_aggregate = visible, qualified_names = innermost_column,
    bare_columns = extreme_row, having_without_grouping = rejected, aggregate_in_order_only = rejected,
    distinct_in_window = rejected, recursive_keyword = implied, unused_common_tables = ignored, view_checks = when_used,
    drop_under_view = allowed, primary_key_nulls = numbered_or_kept, default_as_value = rejected, foreign_keys = ignored
]).
lacks(sqlite, ['XOR', '<=>', 'IS UNKNOWN', 'IS NOT UNKNOWN', 'ANY', 'SOME', 'ALL', 'INTERSECT ALL', 'EXCEPT ALL', 'FETCH',
               'WITH TIES', 'LATERAL', 'ROW', 'IDENTITY', 'AUTO_INCREMENT']).

departures(duckdb, [
    derived_table_alias = optional, ranking_without_order = allowed, ranking_with_frame = ignored,
    null_test_of_unknown = any_value, coalesce_one_argument = allowed, identifier_case = ignored, alias_in_where = visible,
    alias_in_select_list = visible, alias_in_having = preferred, null_ordering = last, null_limit = unlimited,
    window_position_zero = null, repeated_column_names = first_wins, implicit_lateral = allowed,
    repeated_table_names = allowed, join_column_order = in_place, join_column_type = preserved_side,
    short_column_list = allowed, values_column_names = from_zero, distinct_sort_keys = any_row,
    constant_keys = rejected_in_order, set_sort_keys = operand_items, repeated_sort_names = last,
    functional_dependency = ignored, nulls_in_rows = largest_value, row_subqueries = rejected, offset_default = converted,
    sort_by_column_name = aliases_only, outer_columns_in_windows = restricted, negative_frame_offset = reversed, natural_without_common_columns = rejected, qualified_names = innermost_column, recursive_column_types = first_part,
    drop_under_view = allowed
]).
lacks(duckdb, ['XOR', '<=>', 'IS', 'IS NOT', 'IIF', 'WITH TIES', 'IDENTITY', 'AUTOINCREMENT', 'AUTO_INCREMENT']).

departures(postgres, [
    derived_table_alias = optional, ranking_without_order = allowed, ranking_with_frame = ignored,
    drop_several = allowed,
    untyped_window_argument = rejected, short_insert = defaults, nullif_operands = converted, coalesce_one_argument = allowed, identifier_case = folded_down,
    alias_in_sort_expression = hidden, null_ordering = largest, null_limit = unlimited, short_column_list = allowed,
    constant_keys = rejected, set_sort_keys = columns_only, distinct_in_window = rejected, recursive_column_types = must_fit
]).
lacks(postgres, ['XOR', '<=>', 'IS', 'IS NOT', 'IF', 'IIF', 'IFNULL', 'AUTOINCREMENT', 'AUTO_INCREMENT']).

departures(mariadb, [
    drop_several = allowed,
    null_test_of_unknown = any_value, coalesce_one_argument = allowed, limit_in_quantified_subquery = rejected,
    ambiguous_group_names = select_list, repeated_sort_names = first_computed, window_key_names = alias_first, alias_in_sort_expression = unless_aggregate,
    row_predicates = comparison_and_membership, alias_in_aggregate = visible, qualified_names = innermost_column, identifier_case = exact_for_tables, alias_in_having = preferred,
    alias_in_group_expression = visible, recursion_depth = stops_at_1000, window_position_zero = null,
    alias_column_list = rejected, derived_table_correlation = rejected,
    repeated_column_names = rejected, join_without_condition = inner_only, join_column_order = preserved_side_first,
    join_column_type = preserved_side, limit_expressions = digits_only, values_column_names = unnamed,
    distinct_sort_keys = any_row, bare_columns = any_row, having_without_grouping = filters_rows,
    having_columns = selected_only, misplaced_outer_aggregate = inner,
    offset_default = rejected, distinct_in_window = rejected,
    recursive_column_types = first_part, drop_under_view = allowed, update_assignments = left_to_right
]).
lacks(mariadb, ['IS', 'IS NOT', 'IS DISTINCT FROM', 'IS NOT DISTINCT FROM', 'IIF', 'FULL JOIN', 'LATERAL', 'NULLS FIRST',
                'NULLS LAST', 'FILTER', 'GROUPS', 'EXCLUDE', 'IDENTITY', 'AUTOINCREMENT']).

departures(mysql, [
    window_key_names = column_first, alias_in_sort_expression = visible,
    bare_columns = rejected, distinct_sort_keys = selected_only, recursion_depth = fails_at_1000, alias_column_list = allowed,
    derived_table_correlation = allowed, ranking_without_order = allowed, ranking_with_frame = ignored,
    offset_default = allowed, window_position_zero = error, foreign_keys = ignored_on_columns
]).
has(mysql, ['LATERAL']).
lacks(mysql, ['FETCH', 'WITH TIES']).

departures(tidb, [identifier_case = ignored, update_assignments = old_row]).
lacks(tidb, ['LATERAL', 'INTERSECT ALL', 'EXCEPT ALL']).
