/** <module> The current time and random numbers

Both are freedoms, within bounds.
*/
:- module(changing_values, [current_instant/1]).

:- use_module('../kernel/kernel').
:- use_module('../types/conversions').
:- use_module('../types/kinds').
:- use_module('../types/operations').

choice(current_time_type, "What type has CURRENT_TIMESTAMP?",
       [standard(2011, "6.32 <datetime value function>", "SR 1"),
        standard(1992, "6.8 <datetime value function>", "SR 1")],
       "SELECT CURRENT_TIMESTAMP > '2020-01-01 00:00:00'", [
    option(zoned, standard, "has a time zone", "CURRENT_TIMESTAMP is a timestamp with a time zone."),
    option(local, violates, "no time zone",
           "CURRENT_TIMESTAMP is a timestamp in whole seconds, without a time zone, and so is LOCALTIME."),
    option(text, violates, "a string", "CURRENT_DATE, CURRENT_TIME and CURRENT_TIMESTAMP are strings.")
]).

choice(random_result, "What does RANDOM() give?", [observed("PostgreSQL"), observed("SQLite")],
       "SELECT RANDOM() BETWEEN 0 AND 1", [
    option(fraction, missing, "from 0 to 1", "RANDOM() is a floating-point number from 0 up to 1."),
    option(integer, missing, "any integer", "RANDOM() is any integer of 64 bits.", "SELECT TYPEOF(RANDOM())")
]).

rule(current_date, 'CURRENT_DATE', "CURRENT_DATE is the day on which the statement runs.",
     [standard(2011, "6.32 <datetime value function>", "GR 1, GR 3"),
      standard(1992, "6.8 <datetime value function>", "GR 1, GR 3")], "SELECT CURRENT_DATE > '2020-01-01'").
operations:signature('CURRENT_DATE', [], current(date)).
rule(current_timestamp, 'CURRENT_TIMESTAMP', "CURRENT_TIMESTAMP is one instant for the whole statement.",
     [standard(2011, "6.32 <datetime value function>", "GR 1, GR 3"),
      standard(1992, "6.8 <datetime value function>", "GR 1, GR 3")], "SELECT CURRENT_TIMESTAMP = CURRENT_TIMESTAMP").
operations:signature('CURRENT_TIMESTAMP', [], current(instant)).
rule(current_time, 'CURRENT_TIME', "CURRENT_TIME is the time of day at which the statement runs.",
     [standard(2011, "6.32 <datetime value function>", "GR 1, GR 3"),
      standard(1992, "6.8 <datetime value function>", "GR 1, GR 3")], "SELECT CURRENT_TIME IS NULL").
operations:signature('CURRENT_TIME', [], current(zoned_time)).
rule(local_timestamp, 'LOCALTIMESTAMP', "LOCALTIMESTAMP is the current timestamp without its time zone.",
     [standard(2011, "6.32 <datetime value function>", "SR 3b"), since(1999)],
     "SELECT LOCALTIMESTAMP > TIMESTAMP '2020-01-01 00:00:00'").
operations:signature('LOCALTIMESTAMP', [], current(timestamp)).
rule(local_time, 'LOCALTIME', "LOCALTIME is the current time of day without its time zone.",
     [standard(2011, "6.32 <datetime value function>", "SR 2b"), since(1999)], "SELECT LOCALTIME IS NULL").
operations:signature('LOCALTIME', [], current(time)).
rule(now, 'NOW', "NOW() is CURRENT_TIMESTAMP.", [observed("PostgreSQL"), observed("DuckDB"), observed("MariaDB")],
     "SELECT NOW() IS NULL").
operations:signature('NOW', [], current(instant)).
rule(curdate, 'CURDATE', "CURDATE() is CURRENT_DATE.", [observed("MariaDB")], "SELECT CURDATE() IS NULL").
operations:signature('CURDATE', [], current(date)).
rule(curtime, 'CURTIME', "CURTIME() is CURRENT_TIME.", [observed("MariaDB")], "SELECT CURTIME() IS NULL").
operations:signature('CURTIME', [], current(zoned_time)).
operations:signature(Name, [value], needing('CURRENT_TIMESTAMP(p)', with_precision(Name))) :-
    memberchk(Name, ['CURRENT_TIMESTAMP', 'CURRENT_TIME', 'LOCALTIMESTAMP', 'LOCALTIME', 'CURTIME']).
rule(now_with_precision, 'NOW(p)', "NOW(3) is CURRENT_TIMESTAMP(3).", [observed("MariaDB")], "SELECT NOW(3) IS NULL").
operations:signature('NOW', [value], needing('NOW(p)', with_precision('NOW'))).
operations:signature('RAND', [value], with_arguments('RAND')).
operations:signature('RANDOM', [], random).
operations:signature('RANDOM', [value, value], with_arguments('RANDOM')).
rule(rand, 'RAND', "RAND() is any number from 0 up to 1.", [observed("MariaDB")], "SELECT RAND() < 1").
operations:signature('RAND', [], total(random(double), double)).

operations:typing(current(What), [], E) =>
    chosen(current_time_type, Option),
    current_type(Option, What, Type),
    Now = e(total(current(Type), []), Type, none),
    (Option == text -> converted(Now, text, E) ; E = Now).
rule(current_with_precision, 'CURRENT_TIMESTAMP(p)', "CURRENT_TIMESTAMP(3) has three digits of a second's fraction.",
     [standard(2011, "6.32 <datetime value function>", "GR 2"), since(1992)], "SELECT CURRENT_TIMESTAMP(3) IS NULL").
operations:typing(with_precision(Name), [e(const(Digits), integer, _)], E), between(0, 6, Digits),
        \+ chosen(current_time_type, text) =>
    once(signature(Name, [], Meaning)),
    typing(Meaning, [], e(_, Usual, _)),
    Usual =.. [Form, _],
    Type =.. [Form, Digits],
    E = e(total(current(Type), []), Type, none).
operations:typing(with_precision(Name), _, _) => unsupported("This precision of ~w is not modelled.", [Name]).
operations:typing(with_arguments(Name), _, _) => unsupported("~w with an argument is not modelled.", [Name]).
rule(random, 'RANDOM', "RANDOM() is any number in its range, and another one each time.",
     [observed("PostgreSQL"), observed("DuckDB"), observed("SQLite")], "SELECT RANDOM() IS NULL").
operations:typing(random, [], E) =>
    (chosen(random_result, integer) -> Type = bigint ; Type = double),
    E = e(total(random(Type), []), Type, none).

current_type(_, date, Type) => Type = date.
current_type(zoned, zoned_time, _) => unsupported("TIME WITH TIME ZONE is not modelled.", []).
current_type(zoned, What, Type) => memberchk(What-Type, [instant-zoned(6), timestamp-timestamp(6), time-time(6)]).
current_type(_, What, Type) => (What == zoned_time -> Type = time(0) ; Type = timestamp(0)).

operations:operation(current(Type), [], Value) =>
    current_instant(Now),
    convert(implicit, timestamp(6), Type, timestamp(Now), Value).
%   The same number each time makes all rows tie under ORDER BY RANDOM(), so that any order is legal.
operations:operation(random(Type), [], Value) =>
    (   Type == double
    ->  Least = 0.0, Usual = 0.375, Greatest is nexttoward(1, 0)
    ;   integer_range(Type, _, Greatest), Usual = 375, Least is -Greatest
    ),
    any_within("A random number can have any value in its range.", Least, Usual, Greatest, Value).

%!  current_instant(-Micros:integer) is det.
%   An engine's clock may be somewhat off from ours.
current_instant(Micros) :-
    statement_time(Now),
    Earliest is Now - 3600,
    Latest is Now + 3600,
    any_within("The answer depends on the time at which the statement runs.", Earliest, Now, Latest, Seconds),
    Micros is Seconds * 1_000_000.
