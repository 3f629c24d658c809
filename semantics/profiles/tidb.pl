/** <module> TiDB, checked against its makers' recorded results only
*/
:- module(tidb_profile, []).
:- use_module('../kernel/kernel').

departures(tidb, [
    check_constraints = ignored, identifier_case = ignored, text_collation = code_points, trailing_spaces = ignored,
    update_assignments = new_in_upserts, year_type = signed
]).

lacks(tidb, ['CREATE TABLE AS', 'EXCEPT ALL', 'INTERSECT ALL', 'LATERAL', 'ROLLUP']).
