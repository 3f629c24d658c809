/** <module> Functions that measure from one date or time to another
*/
:- module(time_differences, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/calendar').
:- use_module('../../types/clock_text', [micros_in/2]).
:- use_module('../../types/coercions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module('../../datatypes/times').
:- use_module('../../datatypes/timestamps').
:- use_module(time_arguments).
:- use_module(time_arithmetic, [months_later/4]).

rule(datediff_in_days, 'DATEDIFF(a, b)', "DATEDIFF(a, b) is the number of days from the date of b to that of a.",
     [observed("MariaDB")], "SELECT DATEDIFF(DATE '2024-03-01', TIMESTAMP '2024-02-28 23:00:00')").
operations:signature('DATEDIFF', [value, value], needing('DATEDIFF(a, b)', datediff)).
rule(datediff_in_units, 'DATEDIFF', "With a unit as its first argument, DATEDIFF is DATE_DIFF.", [observed("DuckDB")],
     "SELECT DATEDIFF('day', DATE '2024-02-28', DATE '2024-03-01')").
operations:signature('DATEDIFF', [value, value, value], needing('DATE_DIFF', in_units(boundaries))).
operations:signature('DATE_DIFF', [value, value, value], in_units(boundaries)).
rule(date_sub_in_units, 'DATE_SUB', "With a unit as its first argument, DATE_SUB is DATESUB.", [observed("DuckDB")],
     "SELECT DATE_SUB('month', DATE '2024-01-15', DATE '2024-03-01')").
operations:signature('DATE_SUB', [value, value, value], needing('DATESUB', in_units(units_that_fit))).
operations:signature('DATESUB', [value, value, value], in_units(units_that_fit)).
operations:signature(keywords('TIMESTAMPDIFF'), [value, value, value], timestampdiff).
operations:signature('TIMEDIFF', [value, value], timediff).
operations:signature('AGE', [value, value], age).
rule(age_today, 'AGE', "AGE(t) is AGE(CURRENT_DATE, t).", [observed("PostgreSQL"), observed("DuckDB")],
     "SELECT AGE(DATE '2000-01-01') > INTERVAL '20' YEAR").
operations:signature('AGE', [value], age).

operations:typing(datediff, Arguments, E) =>
    maplist(time_argument(date), Arguments, Dates),
    E = e(strict(days_between, Dates), integer, none).
operations:typing(in_units(_), [_, A, B], _), is_bare(A), is_bare(B) => ambiguous.
operations:typing(in_units(How), [Name|Points], E) =>
    exclude(is_bare, Points, Typed),
    (maplist(kind_of, Typed, Kinds), sort(Kinds, [Kind]) -> true ; Kind = timestamp),
    memberchk(Kind-Type, [date-date, time-time(6), _-timestamp(6)]),
    maplist(point_as(Type), Points, Moments),
    unit_argument(Name, Unit),
    unit_length(Unit, Length),
    (   Kind == time, \+ memberchk(Unit, [hour, minute, second, millisecond, microsecond])
    ->  unsupported("Days or months between two times of day are not modelled.", [])
    ;   E = e(strict(difference(How, Length), Moments), bigint, none)
    ).
operations:typing(timestampdiff, [Name|Points], E) =>
    unit_keyword(Name, Unit),
    unit_length(Unit, Length),
    maplist(time_argument(timestamp(6)), Points, Moments),
    E = e(strict(difference(whole_units, Length), Moments), bigint, none).
operations:typing(timediff, _, _), chosen(date_function_result, text) =>
    unsupported("TIMEDIFF is not modelled where dates are held as text.", []).
operations:typing(timediff, Arguments, _), member(X, Arguments), kind_of(X, literal), spelled_time(X, e(_, date, _)) =>
    unsupported("How TIMEDIFF reads a date without a time from a string is not modelled.", []).
operations:typing(timediff, Arguments, E) =>
    maplist(spelled_time, Arguments, Points),
    foldl(finer, Points, 0, Precision),
    E = e(strict(timediff, Points), time(Precision), none).
operations:typing(age, [X], _), is_bare(X) =>
    (kind_of(X, null) -> doubt(acceptance, "Some engines take AGE(NULL) for NULL.") ; true),
    ambiguous.
operations:typing(age, [X], E) => typing(age, [e(total(current(date), []), date, none), X], E).
operations:typing(age, [e(_, literal, _), e(_, literal, _)], _), chosen(string_literal_type, cast_when_used) =>
    ambiguous.
operations:typing(age, Points, E) =>
    alike_timestamps(Points, Moments, _),
    E = e(strict(age, Moments), interval(any), none).

%   A time of day stays one, and the rest become timestamps. A literal beside a date is first read as a date.
point_as(Type, E, Moment) :-
    (kind_of(E, literal) -> literal_as(E, Type, Point) ; Point = E),
    (Type = time(_) -> Target = Type ; Target = timestamp(6)),
    time_argument(Target, Point, Moment).

finer(e(_, date, _), Before, Precision) => Precision = Before.
finer(e(_, Type, _), Before, Precision) => arg(1, Type, Own), Precision is max(Before, Own).

operations:operation(difference(How, Length), [Start, End], N) =>
    maplist(arg(1), [Start, End], [From, To]),
    (From =< To -> counted(How, Length, From, To, N) ; counted(How, Length, To, From, Back), N is -Back).
rule(timediff, 'TIMEDIFF', "TIMEDIFF(a, b) is the time from b to a, or NULL if they are of different types.",
     [observed("MariaDB")], "SELECT TIMEDIFF(TIMESTAMP '2024-03-01 12:00:00', TIMESTAMP '2024-02-29 10:30:00')").
operations:operation(timediff, [End, Start], Time) =>
    (   End =.. [Form, To|_], Start =.. [Form, From|_]
    ->  (Form == date -> micros_in(day, Each) ; Each = 1),
        Micros is (To - From) * Each,
        time_of_day(Micros, Time)
    ;   Time = null
    ).
rule(age, 'AGE',
     "AGE(a, b) subtracts b from a field by field. A borrowed month has the days of the earlier one's month.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT AGE(DATE '2024-03-01', DATE '2020-01-31')").
operations:operation(age, [End, Start], Age) =>
    maplist(arg(1), [Start, End], [From, To]),
    (   From =< To
    ->  age(From, To, Age)
    ;   age(To, From, interval(M, D, U)),
        maplist(is, [Months, Days, Micros], [-M, -D, -U]),
        Age = interval(Months, Days, Micros)
    ).

%   From here on, From and To are microseconds since 1970, and From is not the later.
rule(date_diff, 'DATE_DIFF',
     "DATE_DIFF('year', a, b) counts how often a new year begins after a and up to b. Its weeks are any seven days.",
     [observed("DuckDB")], "SELECT DATE_DIFF('year', DATE '2023-12-31', DATE '2024-01-01')").
counted(boundaries, Length, From, To, N) => boundaries(Length, From, To, N).
rule(timestampdiff, 'TIMESTAMPDIFF',
     "TIMESTAMPDIFF(unit, a, b) counts whole units from a to b. A month is whole when a's day and time come again.",
     [observed("MariaDB")], "SELECT TIMESTAMPDIFF(MONTH, DATE '2024-01-31', DATE '2024-02-29')").
counted(whole_units, months(Each), From, To, N) => age(From, To, interval(Months, _, _)), N is Months // Each.
rule(datesub, 'DATESUB', "DATESUB('month', a, b) is how many months can be added to a without passing b.",
     [observed("DuckDB")], "SELECT DATESUB('month', DATE '2024-01-31', DATE '2024-02-29')").
counted(units_that_fit, months(Each), From, To, N) =>
    boundaries(months(1), From, To, Months),
    local_parts(timestamp(From), Date, Time),
    months_later(last_day, Date, Months, Later),
    timestamp_at(Later, Time, timestamp(Reached)),
    (Reached =< To -> N is Months // Each ; N is (Months - 1) // Each).
counted(_, micros(Each), From, To, N) => N is (To - From) // Each.

boundaries(months(Each), From, To, N) =>
    fields(From, First, _, _),
    fields(To, Last, _, _),
    N is Last // Each - First // Each.
boundaries(micros(Each), From, To, N) =>
    micros_in(day, Day),
    Step is min(Each, Day),
    N is (To div Step - From div Step) * Step // Each.

age(From, To, interval(Months, Days, Micros)) :-
    fields(From, FirstMonth, FirstDay, FirstTime),
    fields(To, LastMonth, LastDay, LastTime),
    micros_in(day, Day),
    Micros is (LastTime - FirstTime) mod Day,
    Left is LastDay - FirstDay + (LastTime - FirstTime) div Day,
    (   Left >= 0
    ->  Days = Left, Months is LastMonth - FirstMonth
    ;   Next is FirstMonth + 2,
        civil_date(0, Next, 0, MonthEnd),
        date_civil(MonthEnd, _, _, Borrowed),
        Days is Left + Borrowed, Months is LastMonth - FirstMonth - 1
    ).

%   Months counts from January of the year 0.
fields(Micros, Months, Day, Time) :-
    local_parts(timestamp(Micros), Date, Time),
    date_civil(Date, Year, Month, Day),
    Months is 12 * Year + Month - 1.
