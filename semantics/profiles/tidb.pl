/** <module> TiDB, checked against its makers' recorded results only
*/
:- module(tidb_profile, []).
:- use_module('../kernel/kernel').

departures(tidb, [
    identifier_case = ignored, text_collation = code_points, trailing_spaces = ignored, update_assignments = old_row
]).

lacks(tidb, ['EXCEPT ALL', 'INTERSECT ALL', 'LATERAL']).
