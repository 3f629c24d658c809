/** <module> MySQL 9
*/
:- module(mysql_9_profile, []).
:- use_module('../kernel/kernel').

departures(mysql_9, [
    empty_rollup = total, grouping_of_one_set = zero, impossible_padding = unpadded_or_null, spare_digits = none
]).

lacks(mysql_9, ['MD5', 'SHA1']).
