/** <module> OceanBase in MySQL mode, checked against its makers' recorded results only
*/
:- module(oceanbase_profile, []).
:- use_module('../kernel/kernel').

departures(oceanbase, [text_collation = ignore_case, trailing_spaces = ignored]).
