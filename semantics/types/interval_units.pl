/** <module> The units and the fields of an interval
*/
:- module(interval_units, [unit_size/3, next_field/4, amount_interval/3, nearest_interval/3, interval_sum/3]).

:- use_module('../kernel/kernel').
:- use_module(clock_text, [micros_in/2]).

%!  unit_size(+Word:atom, -Field:atom, -Count:integer) is semidet.
%   The unit is Count of Field. Word is in small letters.
unit_size(Word, Field, Count) :- unit(Words, Field, Count), memberchk(Word, Words), !.

unit([millennium, millennia, millenniums], year, 1000).
unit([century, centuries], year, 100).
unit([decade, decades], year, 10).
unit([year, years, y, yr, yrs], year, 1).
unit([quarter, quarters], month, 3).
unit([month, months, mon, mons], month, 1).
unit([week, weeks, w], day, 7).
unit([day, days, d], day, 1).
unit([hour, hours, h, hr, hrs], hour, 1).
unit([minute, minutes, m, min, mins], minute, 1).
unit([second, seconds, s, sec, secs], second, 1).
unit([millisecond, milliseconds, ms], microsecond, 1000).
unit([microsecond, microseconds, us], microsecond, 1).

%!  next_field(?Field:atom, ?Mark:code, ?Next:atom, ?Limit:integer) is nondet.
%   In a literal, Mark and a number below Limit follow that of Field.
next_field(year, 0'-, month, 12).
next_field(day, 0' , hour, 24).
next_field(hour, 0':, minute, 60).
next_field(minute, 0':, second, 60).

%!  amount_interval(+Field:atom, +Amount:rational, -Interval) is semidet.
%   Fails where engines round differently.
amount_interval(Field, Amount, Interval) :-
    spilled(Field, Amount, Interval),
    Interval = interval(Months, _, Micros),
    maplist(integer, [Months, Micros]),
    (Field == month -> Micros =:= 0 ; true).

%!  nearest_interval(+Field:atom, +Amount:rational, -Interval) is semidet.
%   Fails near a half, where the floating-point arithmetic of an engine decides.
nearest_interval(Field, Amount, interval(Months, Days, Micros)) :-
    spilled(Field, Amount, interval(M, Days, U)),
    maplist(clearly_rounded, [M, U], [Months, Micros]).

clearly_rounded(Exact, Nearest) :- Nearest is round(Exact), abs(Exact - Nearest) < 0.49.

%   A fraction of a month counts 30 days, and one of a day 24 hours.
spilled(year, Years, Interval) => Months is 12 * Years, Interval = interval(Months, 0, 0).
spilled(month, Amount, Interval) =>
    Months is truncate(Amount),
    Rest is 30 * (Amount - Months),
    spilled(day, Rest, interval(_, Days, Micros)),
    Interval = interval(Months, Days, Micros).
spilled(day, Amount, Interval) =>
    Days is truncate(Amount),
    micros_in(day, Day),
    Micros is Day * (Amount - Days),
    Interval = interval(0, Days, Micros).
spilled(Field, Amount, Interval) => micros_in(Field, Each), Micros is Amount * Each, Interval = interval(0, 0, Micros).

%!  interval_sum(+Sign:integer, +Parts:list, -Interval) is det.
interval_sum(Sign, Parts, Interval) :- foldl(added(Sign), Parts, interval(0, 0, 0), Interval).

added(Sign, interval(M, D, U), interval(Months0, Days0, Micros0), interval(Months, Days, Micros)) :-
    Months is Months0 + Sign * M,
    Days is Days0 + Sign * D,
    Micros is Micros0 + Sign * U.
