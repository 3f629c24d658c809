/** <module> A date or a time as a count of seconds or days, and back
*/
:- module(time_counts, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/calendar').
:- use_module('../../types/coercions').
:- use_module('../../types/decimals').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module('../../datatypes/times').
:- use_module('../../datatypes/timestamps').
:- use_module(field_values).
:- use_module(making_times, [seconds_micros/2]).
:- use_module(time_arguments).

choice(seconds_of_time, "Does TIME_TO_SEC keep the fraction of a second?", [observed("MySQL"), observed("MariaDB")],
       "SELECT TIME_TO_SEC(TIME '00:00:01.5')", [
    option(with_fraction, missing, "kept", "TIME_TO_SEC keeps the fraction of a second."),
    option(whole, missing, "dropped", "TIME_TO_SEC gives whole seconds.")
]).

choice(to_days_meaning, "What do TO_DAYS and TO_SECONDS do?", [observed("MariaDB"), observed("DuckDB")],
       "SELECT TO_DAYS(DATE '2024-02-29')", [
    option(count, missing, "count since the year 0",
           "TO_DAYS and TO_SECONDS count the days or the seconds from the year 0 to a date."),
    option(interval, missing, "make an interval",
           "TO_DAYS and TO_SECONDS make an interval from a number of days or seconds.", "SELECT TO_DAYS(3)")
]).

operations:signature('TO_TIMESTAMP', [float], needing('TO_TIMESTAMP(n)', strict(instant_after_1970, zoned(6)))).
operations:signature('UNIX_TIMESTAMP', [], unix_timestamp).
operations:signature('UNIX_TIMESTAMP', [value], unix_timestamp).
operations:signature('FROM_UNIXTIME', [value], from_seconds(from_unixtime, timestamp)).
operations:signature('FROM_UNIXTIME', [value, value], declined("FROM_UNIXTIME with a format")).
operations:signature('EPOCH_MS', [value], epoch_ms).
operations:signature('TIME_TO_SEC', [value], time_to_sec).
operations:signature('SEC_TO_TIME', [value], from_seconds(sec_to_time, time)).
rule(to_days, 'TO_DAYS', "TO_DAYS gives the number of a date's day, or else makes an interval of days.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT TO_DAYS(DATE '2024-02-29')").
operations:signature('TO_DAYS', [value], to_unit(day)).
rule(to_seconds, 'TO_SECONDS', "TO_SECONDS gives the number of a timestamp's second, or else makes an interval.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT TO_SECONDS(DATE '2024-02-29')").
operations:signature('TO_SECONDS', [value], to_unit(second)).
operations:signature('FROM_DAYS', [position], strict(from_days, date)).

operations:typing(unix_timestamp, [], E) =>
    typing(unix_timestamp, [e(total(current(timestamp(0)), []), timestamp(0), none)], E).
operations:typing(unix_timestamp, [X], E) => in_seconds(unix_timestamp, timestamp, X, E).
operations:typing(time_to_sec, [X], E) => in_seconds(time_to_sec, time, X, E).
operations:typing(from_seconds(Operation, Form), [Seconds], E), Seconds = e(_, From, _), scale_of(From, Scale),
        Scale =< 6 =>
    Type =.. [Form, Scale],
    E = e(strict(from_seconds(Operation, Scale), [Seconds]), Type, none).
operations:typing(from_seconds(_, _), _, _) =>
    unsupported("Here seconds are modelled only as an exact number with at most six decimal places.", []).
operations:typing(epoch_ms, [X], E), kind_of(X, integer) =>
    as_integer(position, X, N),
    E = e(strict(epoch_ms, [N]), timestamp(6), none).
operations:typing(epoch_ms, [X], E), has_family(X, Family), memberchk(Family, [date, time, timestamp]) =>
    E = e(strict(epoch_ms, [X]), bigint, none).
operations:typing(epoch_ms, _, _) => unsupported("EPOCH_MS is modelled only for integers, dates and times.", []).
operations:typing(to_unit(Unit), [X], E), chosen(to_days_meaning, count) =>
    (Unit == day -> Type = date ; Type = timestamp(6)),
    time_argument(Type, X, Point),
    E = e(strict(since_year_0(Unit), [Point]), bigint, none).
operations:typing(to_unit(Unit), [X], E) => typing(so_many(Unit), [X], E).

scale_of(decimal(_, Own), Scale) => Scale = Own.
scale_of(quotient(Own), Scale) => Scale = Own.
scale_of(Type, Scale) => kind(Type, Kind), memberchk(Kind, [integer, null]), Scale = 0.

%   The seconds have as many decimal places as the time has.
in_seconds(Operation, Wanted, X, e(strict(in_seconds(Operation, Form), [Point]), Type, none)) :-
    spelled_time(X, Spelled),
    type_of(Spelled, From),
    (From == date -> Scale = 0 ; arg(1, From, Scale)),
    Target =.. [Wanted, Scale],
    (   From-Wanted == date-time
    ->  unsupported("The time of day of a date is not modelled here.", [])
    ;   time_argument(Target, Spelled, Point)
    ),
    (   ( Scale == 0 ; Operation == time_to_sec, chosen(seconds_of_time, whole) )
    ->  Form-Type = whole-bigint
    ;   Form-Type = places(Scale)-decimal(18, Scale)
    ).

operations:operation(in_seconds(Operation, Form), [Point], Number) =>
    field_value(epoch, Point, Seconds),
    (has_seconds(Operation, Seconds) -> number_as(Form, Seconds, Number) ; Number = null).
rule(timestamp_from_seconds, 'TO_TIMESTAMP(n)', "TO_TIMESTAMP(n) is the instant n seconds after 1970 began in UTC.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT TO_TIMESTAMP(1700000000)").
operations:operation(instant_after_1970, [Seconds], Instant) =>
    seconds_micros(Seconds, Micros),
    timestamp_at(date(0), Micros, Timestamp),
    in_zone_of(zoned(0, 0), Timestamp, Instant).
%   A quotient has more digits than its scale, which are cut off.
operations:operation(from_seconds(Operation, Scale), [Number], Value) =>
    exact_value(Number, Seconds),
    Micros is truncate(Seconds * 10 ^ Scale) * 10 ^ (6 - Scale),
    operation(Operation, [Micros], Value).
rule(from_unixtime, 'FROM_UNIXTIME', "FROM_UNIXTIME(n) is n seconds after the start of 1970, up to January 2038.",
     [observed("MariaDB")], "SELECT FROM_UNIXTIME(1700000000)").
operations:operation(from_unixtime, [Micros], Timestamp) =>
    Seconds is Micros div 1_000_000,
    (in_unix_range(Seconds) -> timestamp_at(date(0), Micros, Timestamp) ; Timestamp = null).
rule(sec_to_time, 'SEC_TO_TIME', "SEC_TO_TIME(n) is n seconds as hours, minutes and seconds.", [observed("MariaDB")],
     "SELECT SEC_TO_TIME(3661)").
operations:operation(sec_to_time, [Micros], Time) => time_of_day(Micros, Time).
rule(epoch_ms, 'EPOCH_MS', "EPOCH_MS turns milliseconds since 1970 into a timestamp, and a timestamp into them.",
     [observed("DuckDB")], "SELECT EPOCH_MS(1700000000000)").
operations:operation(epoch_ms, [Value], Other) =>
    (   integer(Value)
    ->  Micros is Value * 1000, timestamp_at(date(0), Micros, Other)
    ;   field_value(epoch, Value, Seconds), whole_milliseconds(Seconds, Other)
    ).
operations:operation(since_year_0(Unit), [Point], N) =>
    field_value(epoch, Point, Since1970),
    civil_date(0, 1, 1, date(First)),
    Seconds is floor(Since1970) - First * 86_400,
    (Unit == day -> N is Seconds // 86_400 ; N = Seconds).
rule(from_days, 'FROM_DAYS', "FROM_DAYS(n) is the date n days after the start of the year 0.", [observed("MariaDB")],
     "SELECT FROM_DAYS(739310)").
operations:operation(from_days, [N], Date) => civil_date(0, 1, 1, date(First)), Days is First + N, fit_date(Days, Date).

rule(unix_timestamp, 'UNIX_TIMESTAMP',
     "UNIX_TIMESTAMP(t) is the seconds from the start of 1970 to t, up to January 2038.",
     [observed("MariaDB")], "SELECT UNIX_TIMESTAMP(TIMESTAMP '2024-02-29 10:11:12')").
has_seconds(unix_timestamp, Seconds) => in_unix_range(Seconds).
rule(time_to_sec, 'TIME_TO_SEC', "TIME_TO_SEC(t) is the hours, minutes and seconds of t, in seconds.",
     [observed("MariaDB")], "SELECT TIME_TO_SEC(TIME '01:01:01')").
has_seconds(time_to_sec, _) => true.

in_unix_range(Seconds), Seconds >= 0, Seconds < 1 << 31 => true.
in_unix_range(_) => doubt(answer, "Outside the years 1970 to 2038, seconds since 1970 depend on the version."), fail.

whole_milliseconds(Seconds, N), Milliseconds is Seconds * 1000, (integer(Milliseconds) ; Seconds > 0) =>
    N is truncate(Milliseconds).
whole_milliseconds(_, _) => unsupported("EPOCH_MS of a fraction of a millisecond before 1970 is not modelled.", []).
