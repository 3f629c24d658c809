/** <module> MySQL 8.0, before 8.0.31
*/
:- module(mysql_8_0_profile, []).
:- use_module('../kernel/kernel').

lacks(mysql_8_0, ['EXCEPT', 'EXCEPT ALL', 'INTERSECT', 'INTERSECT ALL', 'ROLLUP']).
