/** <module> OceanBase in MySQL mode, checked against its makers' recorded results only
*/
:- module(oceanbase_profile, []).
:- use_module('../kernel/kernel').

departures(oceanbase, [
    bare_columns = any_row, identifier_case = ignored, like_pattern = expression, repeated_sort_names = ambiguous,
    text_collation = ignore_case, trailing_spaces = ignored, year_type = signed
]).

lacks(oceanbase, ['EXCEPT ALL', 'INTERSECT ALL']).
