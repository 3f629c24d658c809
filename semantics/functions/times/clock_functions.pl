/** <module> Further names for the current date and time
*/
:- module(clock_functions, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/operations').

rule(today, 'TODAY', "TODAY() is CURRENT_DATE.", [observed("DuckDB")], "SELECT TODAY() IS NULL").
operations:signature('TODAY', [], current(date)).
rule(utc_date, 'UTC_DATE()', "UTC_DATE() is the current date in UTC.", [observed("MariaDB")],
     "SELECT UTC_DATE() IS NULL").
operations:signature('UTC_DATE', [], bare('UTC_DATE()', date)).
rule(utc_timestamp, 'UTC_TIMESTAMP()', "UTC_TIMESTAMP() is the current timestamp in UTC.", [observed("MariaDB")],
     "SELECT UTC_TIMESTAMP() IS NULL").
operations:signature('UTC_TIMESTAMP', [], bare('UTC_TIMESTAMP()', timestamp)).
rule(transaction_timestamp, 'TRANSACTION_TIMESTAMP', "TRANSACTION_TIMESTAMP() is CURRENT_TIMESTAMP.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT TRANSACTION_TIMESTAMP() IS NULL").
operations:signature('TRANSACTION_TIMESTAMP', [], current(instant)).
rule(clock_timestamp, 'CLOCK_TIMESTAMP', "CLOCK_TIMESTAMP() is the time at which it is evaluated.",
     [observed("PostgreSQL")], "SELECT CLOCK_TIMESTAMP() IS NULL").
operations:signature('CLOCK_TIMESTAMP', [], running_clock).
rule(sysdate, 'SYSDATE', "SYSDATE() is the time at which it is evaluated.", [observed("MariaDB")],
     "SELECT SYSDATE() IS NULL").
operations:signature('SYSDATE', [], running_clock).
operations:signature(Name, [value], with_arguments(Name)) :- memberchk(Name, ['UTC_TIMESTAMP', 'SYSDATE']).

operations:typing(bare(Keyword, What), [], E) =>
    (available(Keyword) -> true ; doubt(answer, "Without brackets, this dialect reads the name as that of a column.")),
    requires(Keyword),
    typing(current(What), [], E).
operations:typing(running_clock, [], E) =>
    doubt(answer, "This clock runs on while the statement does."),
    typing(current(instant), [], E).
