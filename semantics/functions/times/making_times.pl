/** <module> Functions that make a date or a time from its fields
*/
:- module(making_times, [seconds_micros/2]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/calendar').
:- use_module('../../types/conversions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module('../../datatypes/times').
:- use_module('../../datatypes/timestamps').

operations:signature('MAKE_DATE', [position, position, position], strict(make_date, date)).
operations:signature('MAKE_DATE', [value], declined("MAKE_DATE of one argument")).
operations:signature('MAKE_TIME', [position, position, float], strict(make_time, time(6))).
operations:signature('MAKE_TIMESTAMP', [position, position, position, position, position, float],
                     strict(make_timestamp, timestamp(6))).
operations:signature('MAKE_TIMESTAMP', [position],
                     needing('MAKE_TIMESTAMP(n)', strict(micros_after_1970, timestamp(6)))).
rule(make_timestamptz, 'MAKE_TIMESTAMPTZ', "MAKE_TIMESTAMPTZ is MAKE_TIMESTAMP in the session's time zone.",
     [observed("PostgreSQL")], "SELECT MAKE_TIMESTAMPTZ(2024, 2, 29, 10, 11, 12)").
operations:signature('MAKE_TIMESTAMPTZ', [position, position, position, position, position, float], make_timestamptz).
operations:signature('MAKE_TIMESTAMPTZ', [rest(value)], declined("This form of MAKE_TIMESTAMPTZ")).
operations:signature('MAKEDATE', [position, position], strict(makedate, date)).
operations:signature('MAKETIME', [position, position, value], maketime).

operations:typing(make_timestamptz, Fields, E) =>
    converted(e(strict(make_timestamp, Fields), timestamp(6), none), zoned(6), E).
operations:typing(maketime, [Hour, Minute, Second], E), kind_of(Second, integer) =>
    E = e(strict(maketime, [Hour, Minute, Second]), time(0), none).
operations:typing(maketime, _, _) => unsupported("MAKETIME is modelled only for whole seconds.", []).

rule(make_date, 'MAKE_DATE', "MAKE_DATE(year, month, day) is that date, or an error if there is none.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT MAKE_DATE(2024, 2, 29)").
operations:operation(make_date, [Year, Month, Day], Date) =>
    (between(1, 9999, Year) -> true ; unsupported("Dates outside the years 1 to 9999 are not modelled.", [])),
    (valid_date(Year, Month, Day, Date) -> true ; sql_error(range, "There is no date ~d-~d-~d.", [Year, Month, Day])).
rule(make_time, 'MAKE_TIME', "MAKE_TIME(hour, minute, second) is that time of day, or an error if there is none.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT MAKE_TIME(10, 11, 12.5)").
operations:operation(make_time, [Hour, Minute, Second], Time) =>
    seconds_micros(Second, Micros),
    made_time(Hour, Minute, Micros, Time).
rule(make_timestamp, 'MAKE_TIMESTAMP', "MAKE_TIMESTAMP takes the three fields of a date, and then the three of a time.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT MAKE_TIMESTAMP(2024, 2, 29, 10, 11, 12.5)").
operations:operation(make_timestamp, [Year, Month, Day|Clock], Timestamp) =>
    operation(make_date, [Year, Month, Day], Date),
    operation(make_time, Clock, time(Micros)),
    timestamp_at(Date, Micros, Timestamp).
rule(timestamp_from_micros, 'MAKE_TIMESTAMP(n)', "MAKE_TIMESTAMP(n) is n microseconds after the start of 1970.",
     [observed("DuckDB")], "SELECT MAKE_TIMESTAMP(1000000)").
operations:operation(micros_after_1970, [Micros], Timestamp) => timestamp_at(date(0), Micros, Timestamp).
rule(makedate, 'MAKEDATE', "MAKEDATE(year, n) is day n of that year, or NULL if n is less than 1.",
     [observed("MariaDB")], "SELECT MAKEDATE(2024, 60)").
operations:operation(makedate, [Year, N], Date) =>
    (between(100, 9999, Year) -> true ; unsupported("MAKEDATE is modelled only for the years 100 to 9999.", [])),
    (N < 1 -> Date = null ; civil_date(Year, 1, N, date(Days)), fit_date(Days, Date)).
rule(maketime, 'MAKETIME', "MAKETIME(hours, minute, second) is that time, or NULL if the minute or the second is none.",
     [observed("MariaDB")], "SELECT MAKETIME(10, 11, 12)").
operations:operation(maketime, [Hours, Minute, Second], Time) =>
    (   between(0, 59, Minute), between(0, 59, Second)
    ->  Size is ((abs(Hours) * 60 + Minute) * 60 + Second) * 1_000_000,
        (Hours < 0 -> Micros is -Size ; Micros = Size),
        time_of_day(Micros, Time)
    ;   Time = null
    ).

made_time(Hour, Minute, Micros, Time), between(0, 23, Hour), between(0, 59, Minute), between(0, 59_999_999, Micros) =>
    Total is (Hour * 60 + Minute) * 60_000_000 + Micros,
    Time = time(Total).
made_time(Hour, _, Micros, _), (Hour == 24 ; between(60_000_000, 60_999_999, Micros)) =>
    unsupported("The hour 24 and the second 60 are not modelled.", []).
made_time(_, _, _, _) => sql_error(range, "There is no such time of day.", []).

%!  seconds_micros(+Seconds:float, -Micros:integer) is det.
seconds_micros(Seconds, Micros), abs(Seconds) < 1.0e12, Scaled is rational(Seconds) * 1_000_000,
        abs(Scaled - round(Scaled)) < 0.25, (abs(Seconds) < 4.0e9 ; integer(Scaled), Scaled mod 1_000_000 =:= 0) =>
    Micros is round(Scaled).
seconds_micros(_, _) => unsupported("Seconds that engines may round to different microseconds are not modelled.", []).
