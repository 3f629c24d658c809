/** <module> Times of day, held as time(Micros) since midnight
*/
:- module(times, [time_of_day/2]).

:- use_module('../kernel/kernel').
:- use_module('../types/clock_text').
:- use_module('../types/conversions').
:- use_module('../types/operations').
:- use_module(dates).
:- use_module(second_fractions).

choice(time_range, "Does a TIME stay within one day?",
       [standard(2011, "6.31 <datetime value expression>", "GR 4"),
        standard(1992, "6.14 <datetime value expression>", "GR 3b")],
       "SELECT TIME '23:00:00' + INTERVAL '2' HOUR", [
    option(one_day, standard, "yes, it wraps", "A TIME is a time of day, so adding to it wraps around at midnight."),
    option(duration, violates, "no", "A TIME is a length of time, which may be negative or pass 24 hours.")
]).

datatype:kind(time(_), time).                % with its precision

datatype:family(time, time).

datatype:value_kind(time(_), time).

datatype:title(time(_), "TIME").

datatype:named(Name, Parameters, Type) :- named_type(Name, Parameters, Type).

rule(time_with_precision, 'TIME(p)', "TIME(p) holds p digits of a second.",
     [standard(2011, "6.1 <data type>", "GR 5"),
      standard(1992, "6.1 <data type>", "GR 3")], "SELECT CAST('10:00:00.25' AS TIME(2))").
named_type('TIME', [Digits], Type) =>
    requires('TIME(p)'),
    declared_precision(time, [Digits], Precision),
    Type = time(Precision).
rule(time_type, 'TIME', "TIME holds a time of day, without a date.",
     [standard(2011, "6.1 <data type>", "GR 4b"),
      standard(1992, "6.1 <data type>", "GR 2")], "SELECT TIME '10:00:00' < CAST('11:30:00' AS TIME)").
named_type('TIME', [], Type) => declared_precision(time, [], Precision), Type = time(Precision).
named_type(_, _, _) => fail.

rule(time_literal, 'TIME', "TIME 'HH:MM:SS' is a time of day, as precise as it is written.",
     [standard(2011, "5.3 <literal>", "SR 26"),
      standard(1992, "5.3 <literal>", "SR 16")], "SELECT TIME '10:11:12.5'").
datatype:literal('TIME', Text, Value, Type) =>
    requires('TIME'),
    (   text_moment(Text, moment(none, clock(Micros, Precision), _)), is_time(Micros)
    ->  Value = time(Micros), Type = time(Precision)
    ;   refuse_time(store, Text)
    ).

is_time(Micros), micros_in(day, Day), Micros < Day => true.
is_time(Micros), micros_in(day, Micros) => unsupported("The time 24:00:00 is not modelled.", []).
is_time(_) => chosen(time_range, duration).

refuse_time(_, Text), text_moment(Text, moment(date(_), _, _)) => decline_time(Text).
refuse_time(_, Text), \+ sub_string(Text, _, _, _, ":"), sub_atom(Text, _, 1, _, Digit), atom_number(Digit, _) =>
    decline_time(Text).
refuse_time(Manner, Text) => unreadable(Manner, Text, "a time").

decline_time(Text) :- unsupported("How '~w' reads as a time is not modelled.", [Text]).

rule(time_to_text, 'TIME', "As text, a time is HH:MM:SS, and then any fraction of a second.",
     [standard(2011, "6.13 <cast specification>", "GR 11d"), since(1992)], "SELECT CAST(TIME '09:05:00' AS CHAR(8))").
datatype:written(time, _, Type, time(Micros), Text) => shown_places(Type, Places), clock_text(Micros, Places, Text).

datatype:order(time, _, Mode) => Mode = plain.

datatype:common(time, time(A), time(B), Type) => Precision is max(A, B), Type = time(Precision).

datatype:held(time, _, Text, Held), string(Text) =>
    without_refusal(text_moment(Text, moment(none, clock(Micros, _), _))),
    clock_text(Micros, needed, Text),
    Held = time(Micros).
datatype:held(time, _, Value, Held) => Value = time(_), Held = Value.

datatype:conversion(fit_time, Manner, _, time(Precision), time(Micros), Time) =>
    fit_fraction(Manner, Precision, Micros, Fitted),
    (Fitted == Micros -> true ; is_time(Fitted)),
    Time = time(Fitted).
rule(text_to_time, 'TIME', "Text of the form HH:MM:SS becomes that time.",
     [standard(2011, "6.13 <cast specification>", "GR 15a-i"), since(1992)], "SELECT CAST('10:11:12' AS TIME)").
datatype:conversion(read_time, Manner, _, To, Text, Time), text_moment(Text, moment(Date, clock(Micros, _), none)),
        is_time(Micros), (Date == none -> true ; chosen(date_cast_forms, loose)) =>
    convert(Manner, time(6), To, time(Micros), Time).
datatype:conversion(read_time, Manner, _, _, Text, _) => refuse_time(Manner, Text).
rule(time_to_number, 'CAST', "As a number, a time is its digits HHMMSS.", [observed("MariaDB")],
     "SELECT TIME '10:11:12' + 0").
datatype:conversion(time_as_digits, Manner, _, To, time(Micros), Number), digits_allowed(Manner) =>
    (Micros mod 1_000_000 =:= 0 -> true ; unsupported("A fraction of a second as a number is not modelled.", [])),
    Seconds is abs(Micros) // 1_000_000,
    N is sign(Micros) * (Seconds // 3600 * 10000 + Seconds // 60 mod 60 * 100 + Seconds mod 60),
    convert(Manner, integer, To, N, Number).
datatype:conversion(time_as_digits, Manner, From, To, Time, Number) =>
    datatype:conversion(refuse, Manner, From, To, Time, Number).
datatype:conversion(as_midnight, Manner, _, _, _, Time), digits_allowed(Manner) => Time = time(0).
datatype:conversion(as_midnight, Manner, From, To, Date, Time) =>
    datatype:conversion(refuse, Manner, From, To, Date, Time).
datatype:conversion(on_today, Manner, _, _, _, _), digits_allowed(Manner) =>
    unsupported("A time as a date, which is then the current one, is not modelled.", []).
datatype:conversion(on_today, Manner, From, To, Time, Date) =>
    datatype:conversion(refuse, Manner, From, To, Time, Date).
datatype:conversion(digits_as_time, Manner, _, _, _, _), digits_allowed(Manner) =>
    unsupported("A number as a time or a timestamp is not modelled.", []).
datatype:conversion(digits_as_time, Manner, From, To, N, Time) =>
    datatype:conversion(refuse, Manner, From, To, N, Time).

%!  time_of_day(+Micros:integer, -Time) is det.
%   For the result of arithmetic.
time_of_day(Micros, Time), micros_in(day, Day), (Micros >= 0, Micros < Day ; chosen(time_range, one_day)) =>
    Wrapped is Micros mod Day,
    Time = time(Wrapped).
time_of_day(Micros, Time), micros_in(hour, Hour), abs(Micros) < 839 * Hour => Time = time(Micros).
time_of_day(_, _) => unsupported("A TIME of more than 838 hours is not modelled.", []).

operations:operation(nonzero, [time(Micros)], Truth) => (Micros =:= 0 -> Truth = false ; Truth = true).
