/** <module> Functions that add to a date or a time
*/
:- module(adding_times, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/conversions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module(time_arguments).
:- use_module(typed_literals, [interval_of/3]).

choice(date_add_arguments, "What does DATE_ADD take?",
       [observed("MariaDB"), observed("DuckDB"), observed("PostgreSQL")],
       "SELECT DATE_ADD(DATE '2024-01-31', INTERVAL '1' MONTH)", [
    option(interval, missing, "a time and an interval", "DATE_ADD adds an interval to a date or a time."),
    option(any_sum, missing, "whatever + takes", "DATE_ADD(a, b) is a + b, whatever the types are."),
    option(zoned, missing, "an instant and an interval",
           "DATE_ADD adds an interval to a timestamp with a time zone, and takes a date or a timestamp as one.")
]).

rule(date_add, 'DATE_ADD', "DATE_ADD(d, i) is d + i.",
     [observed("MariaDB"), observed("DuckDB"), observed("PostgreSQL")],
     "SELECT DATE_ADD(DATE '2024-02-27', INTERVAL '3' DAY)").
operations:signature('DATE_ADD', [value, value], date_add).
operations:signature('DATE_ADD', [value, value, value], date_add).
rule(date_sub, 'DATE_SUB(d, i)', "DATE_SUB(d, i) is d - i.", [observed("MariaDB")],
     "SELECT DATE_SUB(DATE '2024-03-01', INTERVAL '3' DAY)").
operations:signature('DATE_SUB', [value, value], needing('DATE_SUB(d, i)', moved('-'))).
rule(adddate, 'ADDDATE', "ADDDATE adds an interval, or a number of days.", [observed("MariaDB")],
     "SELECT ADDDATE(DATE '2024-02-27', 3)").
operations:signature('ADDDATE', [value, value], moved_by_days('+')).
rule(subdate, 'SUBDATE', "SUBDATE subtracts an interval, or a number of days.", [observed("MariaDB")],
     "SELECT SUBDATE(DATE '2024-03-01', 3)").
operations:signature('SUBDATE', [value, value], moved_by_days('-')).
rule(addtime, 'ADDTIME', "ADDTIME(t, u) adds the hours, minutes and seconds of u.", [observed("MariaDB")],
     "SELECT ADDTIME(TIMESTAMP '2024-02-29 23:00:00', TIME '01:30:00')").
operations:signature('ADDTIME', [value, value], moved_by_time('+')).
rule(subtime, 'SUBTIME', "SUBTIME(t, u) subtracts the hours, minutes and seconds of u.", [observed("MariaDB")],
     "SELECT SUBTIME(TIMESTAMP '2024-03-01 01:00:00', TIME '01:30:00')").
operations:signature('SUBTIME', [value, value], moved_by_time('-')).
rule(timestampadd, 'TIMESTAMPADD', "TIMESTAMPADD(unit, n, t) is t + INTERVAL n unit.", [observed("MariaDB")],
     "SELECT TIMESTAMPADD(MONTH, 1, DATE '2024-01-31')").
operations:signature(keywords('TIMESTAMPADD'), [value, value, value], timestampadd).

operations:typing(date_add, Arguments, E) => chosen(date_add_arguments, Option), date_add(Option, Arguments, E).
operations:typing(moved(Operator), [Start, Step], E), kind_of(Step, interval) => moved(Operator, Start, Step, E).
operations:typing(moved(_), _, _) => sql_error(type, "This needs a date and an INTERVAL.", []).
operations:typing(moved_by_days(Operator), [Start, Step], E) =>
    (kind_of(Step, interval) -> Interval = Step ; interval_of(day, Step, Interval)),
    moved(Operator, Start, Interval, E).
operations:typing(moved_by_time(Operator), [Start, Step], E), spelled_time(Step, Time), Time = e(_, time(0), _),
        spelled_time(Start, Point), Point = e(_, Type, _), Type \== date,
        (kind_of(Start, literal) -> arg(1, Type, 0) ; true) =>
    moved(Operator, Point, e(strict(time_as_interval, [Time]), interval(hour, second), none), Sum),
    (kind_of(Start, literal) -> converted(Sum, text, E) ; E = Sum).
operations:typing(moved_by_time(_), _, _) =>
    unsupported("ADDTIME and SUBTIME are modelled only for times and timestamps in whole seconds.", []).
operations:typing(timestampadd, [Name, Amount, Start], E) =>
    unit_keyword(Name, Unit),
    interval_of(Unit, Amount, Interval),
    moved('+', Start, Interval, E).

date_add(any_sum, [A, B], E) => typing(arithmetic('+', add), [A, B], E).
date_add(zoned, [Start, Step], E) =>
    doubt(refusal, "PostgreSQL 15 has no DATE_ADD."),
    as_interval(Step, Interval),
    alike_timestamps([Start], [Moment], _),
    converted(Moment, zoned(6), Instant),
    moved('+', Instant, Interval, E).
date_add(zoned, _, _) => unsupported("DATE_ADD in a time zone is not modelled.", []).
date_add(_, Arguments, E) => typing(moved('+'), Arguments, E).

%   The standard has none of these functions, so its error at the end of a short month does not bind them.
moved(Operator, Start, Interval, E), has_family(Start, Family),
        memberchk(Family, [date, time, timestamp, text, null]) =>
    datatype:arithmetic(Operator, Start, Interval, Sum),
    (   Sum = e(strict(shift(Sign, _), Operands), Type, Span)
    ->  E = e(strict(shift(Sign, last_day), Operands), Type, Span)
    ;   E = Sum
    ).
moved(Operator, Other, Interval, E) => time_argument(timestamp(6), Other, Start), moved(Operator, Start, Interval, E).

operations:operation(time_as_interval, [time(Micros)], Interval) => Interval = interval(0, 0, Micros).
