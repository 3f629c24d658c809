/** <module> Timestamps, with and without a time zone

A value is timestamp(Micros) since 1970-01-01 00:00, or zoned(Micros, Offset), whose Micros are those of UTC. The
session's time zone is UTC.
*/
:- module(timestamps, [local_parts/3, timestamp_at/3, in_zone_of/3, is_zoned/1]).

:- use_module('../kernel/kernel').
:- use_module('../types/calendar').
:- use_module('../types/clock_text').
:- use_module('../types/conversions').
:- use_module('../types/far_values').
:- use_module('../types/operations').
:- use_module(dates).
:- use_module(second_fractions).

choice(zone_offsets, "Does a timestamp with a time zone remember its offset?",
       [standard(2011, "5.3 <literal>", "GR 10a"), since(1992)],
       "SELECT CAST(CAST('2024-02-29 10:00:00+05:30' AS TIMESTAMP WITH TIME ZONE) AS VARCHAR(16))", [
    option(kept, standard, "yes", "A timestamp with a time zone keeps the offset with which it was written."),
    option(session, violates, "no, shown in UTC",
           "A timestamp with a time zone is only an instant, and is shown in the session's time zone.")
]).

choice(zoned_literal, "What is a TIMESTAMP literal that has an offset?",
       [standard(2011, "5.3 <literal>", "SR 27"),
        standard(1992, "5.3 <literal>", "SR 17")],
       "SELECT TIMESTAMP '2024-02-29 10:00:00+05:00' = TIMESTAMP '2024-02-29 10:00:00+06:00'", [
    option(zoned, standard, "has a time zone", "A TIMESTAMP literal with an offset is a timestamp with a time zone."),
    option(ignored, violates, "offset ignored", "The offset in a TIMESTAMP literal is ignored.")
]).

choice(timestamp_range, "Which years does a TIMESTAMP column hold?",
       [standard(2011, "6.1 <data type>", "GR 6"),
        standard(1992, "6.1 <data type>", "GR 4")],
       "CREATE TABLE t (a TIMESTAMP); INSERT INTO t VALUES ('1950-01-01 00:00:00')", [
    option(all_years, standard, "1 to 9999", "A TIMESTAMP column holds the years 1 to 9999."),
    option(since_1970, violates, "1970 to 2038", "A TIMESTAMP column holds only the times from 1970 to January 2038.")
]).

datatype:kind(timestamp(_), timestamp).      % with its precision
datatype:kind(since_1970(_), timestamp).     % one that counts seconds in 32 bits
datatype:kind(zoned(_), timestamp).

datatype:family(timestamp, timestamp).

datatype:value_kind(timestamp(_), timestamp).
datatype:value_kind(zoned(_, _), timestamp).

datatype:title(timestamp(_), "TIMESTAMP").
datatype:title(since_1970(_), "TIMESTAMP").
datatype:title(zoned(_), "TIMESTAMP WITH TIME ZONE").

datatype:named(Name, Parameters, Type) :-
    named_type(Name, Precision, Type),
    declared_precision(timestamp, Parameters, Precision).

rule(timestamp_type, 'TIMESTAMP', "TIMESTAMP holds a date with a time of day.",
     [standard(2011, "6.1 <data type>", "GR 4c"),
      standard(1992, "6.1 <data type>", "GR 2")],
     "CREATE TABLE t (a TIMESTAMP); INSERT INTO t VALUES (TIMESTAMP '2024-02-29 10:00:00'); SELECT a FROM t").
named_type('TIMESTAMP', Precision, Type) =>
    (chosen(timestamp_range, since_1970) -> Type = since_1970(Precision) ; Type = timestamp(Precision)).
rule(datetime_type, 'DATETIME', "DATETIME is another name for a TIMESTAMP of any year.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT CAST('2024-02-29 10:00:00' AS DATETIME)").
named_type('DATETIME', Precision, Type) => Type = timestamp(Precision).
rule(zoned_type, 'TIMESTAMP WITH TIME ZONE', "TIMESTAMP WITH TIME ZONE holds an instant, which is the same everywhere.",
     [standard(2011, "6.1 <data type>", "GR 4d"),
      standard(1992, "6.1 <data type>", "GR 2")],
     "SELECT TIMESTAMP WITH TIME ZONE '2024-02-29 10:00:00+02' = TIMESTAMP WITH TIME ZONE '2024-02-29 08:00:00+00'").
named_type('TIMESTAMP WITH TIME ZONE', Precision, Type) => Type = zoned(Precision).
named_type(_, _, _) => fail.

rule(timestamp_literal, 'TIMESTAMP', "TIMESTAMP 'YYYY-MM-DD HH:MM:SS' is a timestamp, as precise as it is written.",
     [standard(2011, "5.3 <literal>", "SR 27"),
      standard(1992, "5.3 <literal>", "SR 17")], "SELECT TIMESTAMP '2024-02-29 10:11:12.5'").
datatype:literal('TIMESTAMP', Text, Value, Type) =>
    requires('TIMESTAMP'),
    (read_timestamp(Text, Micros, Precision, Offset) -> true ; unreadable(store, Text, "a timestamp")),
    (   Offset \== none, chosen(zoned_literal, zoned)
    ->  Type = zoned(Precision), zoned_at(Micros, Offset, Value)
    ;   Type = timestamp(Precision), Value = timestamp(Micros)
    ).

read_timestamp(Text, Micros, Precision, Offset) :-
    text_moment(Text, moment(Date, Clock, Offset)),
    (Date == none -> unsupported("A time alone as a timestamp is not modelled.", []) ; true),
    (   Offset \== none, \+ available('TIMESTAMP WITH TIME ZONE')
    ->  unsupported("What a dialect without time zones makes of the offset in '~w' is not modelled.", [Text])
    ;   true
    ),
    (Clock = clock(Time, Precision) -> true ; Time = 0, Precision = 0),
    micros_in(day, Day),
    (Time =:= Day -> unsupported("The time 24:00:00 is not modelled.", []) ; Time < Day),
    (   far_value(Date)
    ->  far_converted(Date, timestamp(6), timestamp(Midnight)), Micros is Midnight + Time
    ;   timestamp_at(Date, Time, timestamp(Micros))
    ).

zoned_at(Local, Offset, zoned(Micros, Kept)) :-
    Micros is Local - Offset * 60_000_000,
    (Offset =\= 0, chosen(zone_offsets, kept) -> Kept = Offset ; Kept = 0).

%!  is_zoned(+Type) is semidet.
is_zoned(zoned(_)).

%!  local_parts(+Value, -Date, -Time:integer) is det.
%   The date and the time of day that a date or a timestamp shows.
local_parts(Value, _, _), far_value(Value) =>
    unsupported("Dates outside the years 1 to 9999 are not modelled here.", []).
local_parts(date(Days), Date, Time) => Date = date(Days), Time = 0.
local_parts(zoned(Micros, Offset), Date, Time) =>
    Local is Micros + Offset * 60_000_000,
    local_parts(timestamp(Local), Date, Time).
local_parts(timestamp(Micros), Date, Time) =>
    micros_in(day, Day),
    Days is Micros div Day,
    Date = date(Days),
    Time is Micros mod Day.

%!  timestamp_at(+Date, +Time:integer, -Timestamp) is det.
%   Time may be negative, or pass a day.
timestamp_at(date(Days), Time, timestamp(Micros)) :-
    micros_in(day, Day),
    Micros is Days * Day + Time,
    Reached is Micros div Day,
    fit_date(Reached, _).

%!  in_zone_of(+Model, +Timestamp, -Value) is det.
%   Value shows what Timestamp does, and has Model's offset if that has one.
in_zone_of(zoned(_, Offset), timestamp(Local), Value) =>
    Micros is Local - Offset * 60_000_000,
    Value = zoned(Micros, Offset).
in_zone_of(_, Timestamp, Value) => Value = Timestamp.

rule(timestamp_to_text, 'TIMESTAMP', "As text, a timestamp is its date, a space, its time, and then any offset.",
     [standard(2011, "6.13 <cast specification>", "GR 11d"), since(1992)],
     "SELECT CAST(TIMESTAMP '2024-02-29 09:05:00' AS CHAR(19))").
datatype:written(timestamp, _, Type, Value, Text) =>
    local_parts(Value, Date, Time),
    date_text(Date, Day),
    shown_places(Type, Places),
    clock_text(Time, Places, Clock),
    zone_text(Value, Zone),
    atomics_to_string([Day, " ", Clock, Zone], Text).

zone_text(timestamp(_), Text) => Text = "".
zone_text(zoned(_, 0), Text), chosen(zone_offsets, session) => Text = "+00".
zone_text(zoned(_, Offset), Text) => offset_text(Offset, Text).

datatype:order(timestamp, Type, Mode) => (is_zoned(Type) -> Mode = instant ; Mode = plain).

rule(compare_instants, 'TIMESTAMP WITH TIME ZONE',
     "Timestamps with a time zone are equal if they are the same instant.",
     [standard(2011, "8.2 <comparison predicate>", "GR 6"),
      standard(2011, "6.33 <interval value expression>", "GR 7a-ii"),
      since(1992)],
     "SELECT TIMESTAMP WITH TIME ZONE '2024-02-29 10:00:00+02' = TIMESTAMP WITH TIME ZONE '2024-02-29 08:00:00+00'").
datatype:order_key(instant, zoned(Micros, _), Key) => Key = Micros.

datatype:common(timestamp, A, B, Type) =>
    maplist(arg(1), [A, B], Precisions),
    max_list(Precisions, Precision),
    (memberchk(zoned(_), [A, B]) -> Type = zoned(Precision) ; Type = timestamp(Precision)).

datatype:held(timestamp, Type, Text, Held), string(Text) =>
    \+ is_zoned(Type),
    without_refusal(read_timestamp(Text, Micros, _, none)),
    datatype:written(timestamp, plain, none, timestamp(Micros), Text),
    Held = timestamp(Micros).
datatype:held(timestamp, Type, Value, Held) =>
    (is_zoned(Type) -> Value = zoned(_, _) ; Value = timestamp(_)),
    Held = Value.

datatype:conversion(fit_timestamp, Manner, _, To, Value, Converted) =>
    with_zone_of(To, Value, Unfitted),
    Unfitted =.. [Form, Micros|Zone],
    arg(1, To, Precision),
    fit_fraction(Manner, Precision, Micros, Fitted),
    within_range(Manner, To, Fitted),
    Converted =.. [Form, Fitted|Zone].
rule(text_to_timestamp, 'TIMESTAMP', "Text of the form YYYY-MM-DD HH:MM:SS becomes that timestamp.",
     [standard(2011, "6.13 <cast specification>", "GR 17a, GR 18a"), since(1992)],
     "CREATE TABLE t (a TIMESTAMP); INSERT INTO t VALUES ('2024-02-29 10:11:12'); SELECT a FROM t").
datatype:conversion(read_timestamp, Manner, _, To, Text, Converted), read_timestamp(Text, Micros, _, Offset) =>
    (is_zoned(To), Offset \== none -> zoned_at(Micros, Offset, Value) ; Value = timestamp(Micros)),
    convert(Manner, text, To, Value, Converted).
datatype:conversion(read_timestamp, Manner, _, _, Text, _) => unreadable(Manner, Text, "a timestamp").
rule(date_to_timestamp, 'TIMESTAMP', "As a timestamp, a date is its midnight.",
     [standard(2011, "6.13 <cast specification>", "GR 17b"), since(1992)],
     "SELECT DATE '2024-02-29' = TIMESTAMP '2024-02-29 00:00:00'").
datatype:conversion(midnight, Manner, From, To, Date, Converted) =>
    timestamp_at(Date, 0, Value),
    datatype:conversion(fit_timestamp, Manner, From, To, Value, Converted).
rule(timestamp_to_date, 'TIMESTAMP', "As a date, a timestamp loses its time of day.",
     [standard(2011, "6.13 <cast specification>", "GR 13c"), since(1992)],
     "SELECT CAST(TIMESTAMP '2024-02-29 23:59:59' AS DATE)").
datatype:conversion(its_date, _, _, _, Value, Date) => local_parts(Value, Date, _).
rule(timestamp_to_time, 'TIMESTAMP', "As a time, a timestamp loses its date.",
     [standard(2011, "6.13 <cast specification>", "GR 15d"), since(1992)],
     "SELECT CAST(TIMESTAMP '2024-02-29 23:59:59' AS TIME)").
datatype:conversion(its_time, Manner, _, To, Value, Time) =>
    local_parts(Value, _, Micros),
    convert(Manner, time(6), To, time(Micros), Time).
rule(timestamp_to_number, 'CAST', "As a number, a timestamp is its digits YYYYMMDDHHMMSS.", [observed("MariaDB")],
     "SELECT TIMESTAMP '2024-02-29 10:11:12' + 0").
datatype:conversion(timestamp_as_digits, Manner, _, To, Value, Number) =>
    local_parts(Value, Date, Time),
    convert(Manner, date, bigint, Date, Day),
    convert(Manner, time(6), bigint, time(Time), Clock),
    N is Day * 1_000_000 + Clock,
    convert(Manner, bigint, To, N, Number).

rule(timestamp_gains_zone, 'TIMESTAMP WITH TIME ZONE',
     "A timestamp that gains a time zone is taken to be in the session's, which here is UTC.",
     [standard(2011, "6.13 <cast specification>", "GR 18e"), since(1992)],
     "SELECT CAST(TIMESTAMP '2024-02-29 10:00:00' AS TIMESTAMP WITH TIME ZONE)").
with_zone_of(zoned(_), timestamp(Micros), Value) => Value = zoned(Micros, 0).
with_zone_of(To, Zoned, Value), Zoned = zoned(_, _), \+ is_zoned(To) =>
    local_parts(Zoned, Date, Time),
    timestamp_at(Date, Time, Value).
with_zone_of(_, Same, Value) => Value = Same.

within_range(store, since_1970(_), Micros), (Micros < 1_000_000 ; Micros >= (1 << 31) * 1_000_000) =>
    sql_error(cast, "In this dialect TIMESTAMP holds only the times from 1970 to January 2038.", []).
within_range(_, _, _) => true.

operations:operation(nonzero, [timestamp(_)], Truth) => Truth = true.
operations:operation(nonzero, [zoned(_, _)], Truth) => Truth = true.
