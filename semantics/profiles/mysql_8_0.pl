/** <module> MySQL 8.0, before 8.0.31
*/
:- module(mysql_8_0_profile, []).
:- use_module('../kernel/kernel').

departures(mysql_8_0, [year_type = signed]).

lacks(mysql_8_0, ['EXCEPT', 'EXCEPT ALL', 'INTERSECT', 'INTERSECT ALL', 'ROLLUP']).
