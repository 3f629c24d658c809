/** <module> Functions that make an interval, or carry between its parts
*/
:- module(interval_functions, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/clock_text', [micros_in/2]).
:- use_module('../../types/coercions').
:- use_module('../../types/operations').
:- use_module('../../datatypes/intervals').
:- use_module(making_times, [seconds_micros/2]).
:- use_module(time_arguments).

rule(to_years, 'TO_YEARS', "TO_YEARS(n) is an interval of n years.", [observed("DuckDB")], "SELECT TO_YEARS(2)").
operations:signature('TO_YEARS', [value], so_many(year)).
rule(to_months, 'TO_MONTHS', "TO_MONTHS(n) is an interval of n months.", [observed("DuckDB")], "SELECT TO_MONTHS(14)").
operations:signature('TO_MONTHS', [value], so_many(month)).
rule(to_weeks, 'TO_WEEKS', "TO_WEEKS(n) is an interval of n weeks.", [observed("DuckDB")], "SELECT TO_WEEKS(2)").
operations:signature('TO_WEEKS', [value], so_many(week)).
rule(to_hours, 'TO_HOURS', "TO_HOURS(n) is an interval of n hours.", [observed("DuckDB")], "SELECT TO_HOURS(30)").
operations:signature('TO_HOURS', [value], so_many(hour)).
rule(to_minutes, 'TO_MINUTES', "TO_MINUTES(n) is an interval of n minutes.", [observed("DuckDB")],
     "SELECT TO_MINUTES(90)").
operations:signature('TO_MINUTES', [value], so_many(minute)).
operations:signature('MAKE_INTERVAL', [rest(value)], make_interval).
operations:signature(named('MAKE_INTERVAL', Names), [rest(value)], named_amounts(Names)).
operations:signature('JUSTIFY_HOURS', [value], justify(justify_hours)).
operations:signature('JUSTIFY_DAYS', [value], justify(justify_days)).
operations:signature('JUSTIFY_INTERVAL', [value], justify(justify_interval)).

%   Days and longer units have a form for each of two integer types.
operations:typing(so_many(Unit), [e(_, literal, _)], _), memberchk(Unit, [year, month, week, day]) => ambiguous.
operations:typing(so_many(Unit), [X], E) =>
    amount_of(Unit, X, Amount),
    E = e(strict(so_many([Unit]), [Amount]), interval(any), none).
rule(make_interval, 'MAKE_INTERVAL',
     "MAKE_INTERVAL takes years, months, weeks, days, hours, minutes and seconds. The last ones may be left out.",
     [observed("PostgreSQL")], "SELECT MAKE_INTERVAL(1, 2, 0, 4)").
operations:typing(make_interval, Arguments, E), same_length(Arguments, Units),
        append(Units, _, [year, month, week, day, hour, minute, second]) =>
    in_units(Units, Arguments, E).
operations:typing(make_interval, _, _) => sql_error(type, "MAKE_INTERVAL takes at most seven arguments.", []).
rule(make_interval_by_name, 'MAKE_INTERVAL', "MAKE_INTERVAL(days => 3) names its arguments, so any may be left out.",
     [observed("PostgreSQL")], "SELECT MAKE_INTERVAL(days => 3)").
operations:typing(named_amounts(Names), Arguments, E), is_set(Names), maplist(argument_unit, Names, Units) =>
    in_units(Units, Arguments, E).
operations:typing(named_amounts(_), _, _) => sql_error(type, "MAKE_INTERVAL has no such arguments.", []).
operations:typing(justify(Operation), [X], E) =>
    as_interval(X, Interval),
    E = e(strict(Operation, [Interval]), interval(any), none).

argument_unit(Name, Unit) :-
    memberchk(Name-Unit, ['YEARS'-year, 'MONTHS'-month, 'WEEKS'-week, 'DAYS'-day, 'HOURS'-hour, 'MINS'-minute,
                          'SECS'-second]).

in_units(Units, Arguments, e(strict(so_many(Units), Amounts), interval(any), none)) :-
    maplist(amount_of, Units, Arguments, Amounts).

amount_of(second, E, Amount) => as_float(E, Amount).
amount_of(_, E, Amount) => as_integer(position, E, Amount).

operations:operation(so_many(Units), Amounts, Interval) =>
    foldl(with_amount, Units, Amounts, interval(0, 0, 0), Counts),
    fit_interval(interval(any), Counts, Interval).
rule(justify_hours, 'JUSTIFY_HOURS', "JUSTIFY_HOURS turns every 24 hours of an interval into a day.",
     [observed("PostgreSQL")], "SELECT JUSTIFY_HOURS(INTERVAL '50 hours')").
operations:operation(justify_hours, [interval(Months, D, U)], Justified) =>
    micros_in(day, Day),
    carried(D * Day + U, Day, Days, Micros),
    fit_interval(interval(any), interval(Months, Days, Micros), Justified).
rule(justify_days, 'JUSTIFY_DAYS', "JUSTIFY_DAYS turns every 30 days of an interval into a month.",
     [observed("PostgreSQL")], "SELECT JUSTIFY_DAYS(INTERVAL '35 days')").
operations:operation(justify_days, [interval(M, D, Micros)], Justified) =>
    carried(M * 30 + D, 30, Months, Days),
    fit_interval(interval(any), interval(Months, Days, Micros), Justified).
rule(justify_interval, 'JUSTIFY_INTERVAL',
     "JUSTIFY_INTERVAL turns hours into days and days into months, so that all parts have one sign.",
     [observed("PostgreSQL")], "SELECT JUSTIFY_INTERVAL(INTERVAL '1 month -1 hour')").
operations:operation(justify_interval, [Interval], Justified) =>
    interval_micros(Interval, Length),
    operation(justify_hours, [interval(0, 0, Length)], InDays),
    operation(justify_days, [InDays], Justified).

carried(Total, Each, Larger, Rest) :- Larger is Total // Each, Rest is Total rem Each.

with_amount(second, Seconds, interval(M, D, U), Sum) =>
    seconds_micros(Seconds, More),
    Micros is U + More,
    Sum = interval(M, D, Micros).
with_amount(Unit, N, interval(M, D, U), Sum), unit_length(Unit, months(Each)) =>
    Months is M + N * Each,
    Sum = interval(Months, D, U).
with_amount(Unit, N, interval(M, D, U), Sum) =>
    unit_length(Unit, micros(Each)),
    micros_in(day, Day),
    Days is D + N * (Each // Day),
    Micros is U + N * (Each mod Day),
    Sum = interval(M, Days, Micros).
