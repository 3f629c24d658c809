/** <module> Reading a date or a time by a pattern: TO_DATE, TO_TIMESTAMP, STRPTIME and STR_TO_DATE
*/
:- module(reading_times, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/calendar').
:- use_module('../../types/clock_text').
:- use_module('../../types/coercions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module(formatting_times).
:- use_module(pattern_fields).
:- use_module(pattern_letters).
:- use_module(pattern_parts).
:- use_module(pattern_pictures).

operations:signature('TO_DATE', [text, text], strict(to_date, date)).
operations:signature('TO_TIMESTAMP', [text, text], needing('TO_TIMESTAMP(s, p)', strict(read_picture, zoned(6)))).
operations:signature('STRPTIME', [text, value], strptime(strptime)).
operations:signature('TRY_STRPTIME', [text, value], strptime(try_strptime)).
operations:signature('STR_TO_DATE', [text, text], str_to_date).

operations:typing(strptime(_), [_, Pattern], _), kind_of(Pattern, array) =>
    unsupported("STRPTIME with a list of patterns is not modelled.", []).
operations:typing(strptime(Name), [Text, Given], E) =>
    as_text(Given, Pattern),
    fixed_pattern(Pattern, Items),
    (memberchk(name(offset, _, _), Items) -> unsupported("STRPTIME with %z is not modelled.", []) ; true),
    Operation =.. [Name, Items],
    E = e(strict(Operation, [Text, Pattern]), timestamp(6), none).
operations:typing(str_to_date, [Text, Pattern], E), constant_value(Pattern, Written), string(Written),
        letter_items(date_format, Written, Items), pattern_type(Items, Type) =>
    E = e(strict(str_to_date(Items, Type), [Text, Pattern]), Type, none).
operations:typing(str_to_date, _, _) =>
    unsupported("STR_TO_DATE is modelled only with a constant pattern that has a part of a date or a time.", []).

pattern_type(Items, Type) :-
    exclude(is_mark, Items, Parts),
    partition(is_clock_item, Parts, Clock, Calendar),
    (memberchk(fraction(_), Clock) -> Precision = 6 ; Precision = 0),
    Parts \== [],
    (Clock == [] -> Type = date ; Calendar == [] -> Type = time(Precision) ; Type = timestamp(Precision)).

is_mark(mark(_)).

rule(to_date, 'TO_DATE', "TO_DATE(s, 'DD Mon YYYY') reads a date by a picture. A missing month or day is the first.",
     [observed("PostgreSQL")], "SELECT TO_DATE('29 Feb 2024', 'DD Mon YYYY')").
operations:operation(to_date, [Text, Picture], Date) => by_picture(Text, Picture, Date, _).
rule(to_timestamp_by_picture, 'TO_TIMESTAMP(s, p)',
     "TO_TIMESTAMP(s, p) reads a timestamp by a picture, in the session's time zone.", [observed("PostgreSQL")],
     "SELECT TO_TIMESTAMP('29/02/2024 10:30 PM', 'DD/MM/YYYY HH12:MI AM')").
operations:operation(read_picture, [Text, Picture], Value) =>
    by_picture(Text, Picture, Date, Time),
    as_type(zoned(6), Date, Time, Value).
rule(strptime, 'STRPTIME', "STRPTIME reads a timestamp by a pattern. What that lacks is taken from 1900-01-01 00:00.",
     [observed("DuckDB")], "SELECT STRPTIME('29/02/2024', '%d/%m/%Y')").
operations:operation(strptime(Items), [Text, Pattern], Value) =>
    (by_letters(typed, Items, timestamp(6), Text, Read) -> Value = Read ; does_not_fit(Text, Pattern)).
rule(try_strptime, 'TRY_STRPTIME', "TRY_STRPTIME is STRPTIME, but gives NULL for text that does not fit the pattern.",
     [observed("DuckDB")], "SELECT TRY_STRPTIME('30/02/2024', '%d/%m/%Y')").
operations:operation(try_strptime(Items), [Text, _], Value) =>
    (by_letters(typed, Items, timestamp(6), Text, Read) -> Value = Read ; Value = null).
rule(str_to_date, 'STR_TO_DATE',
     "STR_TO_DATE reads a date, a time or both, as its pattern has them, and gives NULL for text that does not fit.",
     [observed("MariaDB")], "SELECT STR_TO_DATE('February 29, 2024', '%M %d, %Y')").
operations:operation(str_to_date(Items, Type), [Text, _], Value) =>
    (   by_letters(date_format, Items, Type, Text, Read)
    ->  Value = Read
    ;   doubt(refusal, "Text that does not fit its pattern is an error if the result is stored."), Value = null
    ).

does_not_fit(Text, Pattern) :- sql_error(cast, "'~w' is no date or time of the form '~w'.", [Text, Pattern]).

by_picture(Text, Picture, Date, Time) :-
    picture_items(Picture, Items),
    (   text_fields(picture, Items, Text, Fields),
        fields_time(picture, Fields, Time),
        fields_date(picture, Fields, Date)
    ->  true
    ;   does_not_fit(Text, Picture)
    ).

by_letters(typed, _, _, Text, _), string_lower(Text, Lower), member(Word, ["epoch", "inf"]),
        sub_string(Lower, _, _, _, Word) =>
    unsupported("STRPTIME of '~w' is not modelled.", [Text]).
by_letters(Notation, Items, Type, Text, Value) =>
    text_fields(Notation, Items, Text, Fields),
    fields_time(Notation, Fields, Time),
    (Type = time(_) -> Value = time(Time) ; fields_date(Notation, Fields, Date), as_type(Type, Date, Time, Value)).

as_type(date, Date, _, Value) => Value = Date.
as_type(Type, date(Days), Time, Value) =>
    micros_in(day, Day),
    Micros is Days * Day + Time,
    (Type = zoned(_) -> Value = zoned(Micros, 0) ; Value = timestamp(Micros)).

fields_time(Notation, Fields, Time) :-
    pairs_keys(Fields, Parts),
    (is_set(Parts) -> true ; unsupported("A pattern that reads a field twice is not modelled.", [])),
    fields_hour(Notation, Fields, Hour),
    maplist(field_or(Fields), [minute-0, second-0, micros-0], [Minute, Second, Micros]),
    Hour < 24, Minute < 60, Second < 60,
    Time is ((Hour * 60 + Minute) * 60 + Second) * 1_000_000 + Micros.

field_or(Fields, Part-Default, N) :- (memberchk(Part-Found, Fields) -> N = Found ; N = Default).

fields_hour(Notation, Fields, Hour), memberchk(dial_hour-OnDial, Fields), \+ memberchk(hour-_, Fields) =>
    between(1, 12, OnDial),
    (   memberchk(meridiem(_)-Half, Fields)
    ->  after_its_hour(Notation, Fields), Hour is OnDial mod 12 + Half
    ;   Notation == typed
    ->  Hour = OnDial
    ;   Hour is OnDial mod 12
    ).
fields_hour(_, Fields, _), (memberchk(dial_hour-_, Fields) ; memberchk(meridiem(_)-_, Fields)) =>
    unsupported("AM and PM are modelled only with an hour from 1 to 12.", []).
fields_hour(_, Fields, Hour) => field_or(Fields, hour-0, Hour).

after_its_hour(date_format, Fields) => append(_, [dial_hour-_|Later], Fields), memberchk(meridiem(_)-_, Later).
after_its_hour(_, _) => true.

fields_date(Notation, Fields, Date) :-
    defaults(Notation, Defaults),
    maplist(field_or(Fields), Defaults, [Year, Month, Day]),
    Month =< 12,
    Day =< 31,
    calendar_day(Notation, Year, Month, Day, Date).

defaults(typed, [year-1900, month-1, day-1]).
defaults(picture, [year-0, month-1, day-1]).
defaults(date_format, [year-0, month-0, day-0]).

calendar_day(typed, Year, Month, Day, Date), Year > 0 => valid_date(Year, Month, Day, Date).
%   A picture without a year is a common way to get the number of a month from its name, or to read a time.
calendar_day(picture, 0, Month, Day, Date), Month * Day > 0 =>
    doubt(answer, "A date that is read without a year lies in 1 BC, which is not modelled."),
    valid_date(0, Month, Day, Date).
calendar_day(_, Year, Month, Day, _), (Year * Month * Day =:= 0 ; Year > 9999) =>
    unsupported("A date with a field of zero, or after the year 9999, is not modelled.", []).
calendar_day(_, Year, Month, Day, Date), valid_date(Year, Month, Day, Valid) => Date = Valid.
calendar_day(date_format, _, _, _, _) => unsupported("STR_TO_DATE of a day that its month lacks is not modelled.", []).
calendar_day(picture, _, _, _, _) => fail.
