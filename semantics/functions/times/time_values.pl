/** <module> Date functions for dialects that keep dates as text or as numbers

Each takes a time value and any modifiers, and gives NULL if it cannot read one of them. They count in milliseconds
since 1970, from the first Julian day to the end of the year 9999.
*/
:- module(time_values, [time_value_call/3]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/calendar').
:- use_module('../../types/clock_text', [digits_of//2]).
:- use_module('../../types/coercions').
:- use_module('../../types/conversions').
:- use_module('../../types/date_spellings', [blanks//0]).
:- use_module('../../types/numerals').
:- use_module('../../types/operations').
:- use_module('../changing_values').
:- use_module('../time_formats/pattern_letters').
:- use_module('../time_formats/pattern_parts').
:- use_module(time_modifiers).

operations:signature('DATETIME', [rest(value)], needing('DATETIME(x)', time_value(datetime))).
operations:signature('JULIANDAY', [rest(value)], time_value(julian_day)).
operations:signature('UNIXEPOCH', [rest(value)], time_value(unix_time)).

operations:typing(time_value(Form), Arguments, E) => time_value_call(Form, Arguments, E).

%!  time_value_call(+Form, +Arguments:list, -E) is det.
%   Form is that of the result. For `pattern` the first argument is the pattern.
time_value_call(pattern, [], E) => E = e(const(null), text, none).
time_value_call(pattern, [Pattern|Arguments], E) =>
    any_as_text(Pattern, Text),
    value_and_modifiers(Arguments, Converted),
    E = e(strict(time_value_by_pattern, [Text|Converted]), text, none).
time_value_call(Form, Arguments, E) =>
    value_and_modifiers(Arguments, Converted),
    (memberchk(Form-Type, [julian_day-double, unix_time-any(none)]) -> true ; Type = text),
    E = e(strict(time_value(Form), Converted), Type, none).

value_and_modifiers([], Converted) => Converted = [e(const("now"), text, none)].
value_and_modifiers([Value|Modifiers], Converted) =>
    converted(Value, any(none), Dynamic),
    maplist(any_as_text, Modifiers, Texts),
    Converted = [Dynamic|Texts].

operations:operation(time_value(Form), [Value|Modifiers], Result) =>
    (instant(Value, Modifiers, Millis, Unit) -> result(Form, Unit, Millis, Result) ; Result = null).
rule(strftime_of_text, 'STRFTIME',
     "STRFTIME('%Y-%m', x) puts a part of a time value in place of each % and its letter.",
     [observed("SQLite")], "SELECT STRFTIME('%Y-%m', '2024-02-29 10:00:00')").
operations:operation(time_value_by_pattern, [Pattern, Value|Modifiers], Text) =>
    (   instant(Value, Modifiers, Millis, Unit), letter_items(textual, Pattern, Items)
    ->  (   Unit == millisecond, memberchk(number(epoch, _, _), Items)
        ->  unsupported("The pattern %s with 'subsec' is not modelled.", [])
        ;   millis_point(Millis, Point), items_text(Items, Point, Text)
        )
    ;   Text = null
    ).

rule(date_as_text, 'DATE(x)', "Where dates are held as text, DATE gives the day of a time value as YYYY-MM-DD.",
     [observed("SQLite")], "SELECT DATE('2024-02-29 10:00:00')").
result(date, _, Millis, Text) =>
    millis_point(Millis, Point),
    part(year, Point, Year),
    (Year < 0 -> Width = 5 ; Width = 4),
    items_text([number(year, Width, zeros), mark(0'-), number(month, 2, zeros), mark(0'-), number(day, 2, zeros)],
               Point, Text).
rule(time_as_text, 'DATETIME(x)', "TIME and DATETIME write the time of day of a time value as HH:MM:SS.",
     [observed("SQLite")], "SELECT DATETIME('2024-02-29 10:00')").
result(time, Unit, Millis, Text) =>
    memberchk(Unit-Pattern, [second-"%T", millisecond-"%R:%f"]),
    letter_items(textual, Pattern, Items),
    millis_point(Millis, Point),
    items_text(Items, Point, Text).
rule(datetime_as_text, 'DATETIME(x)', "DATETIME gives a time value as the text YYYY-MM-DD HH:MM:SS.",
     [observed("SQLite")], "SELECT DATETIME('2024-02-29')").
result(datetime, Unit, Millis, Text) =>
    result(date, Unit, Millis, Day),
    result(time, Unit, Millis, Clock),
    atomics_to_string([Day, " ", Clock], Text).
rule(julian_day, 'JULIANDAY', "JULIANDAY counts the days since noon on 24 November 4714 BC, with their fraction.",
     [observed("SQLite")], "SELECT JULIANDAY('2024-03-01') - JULIANDAY('2024-02-01')").
result(julian_day, _, Millis, Days) => first_millisecond(First), Days is float(Millis - First) / 86400000.0.
rule(unix_time, 'UNIXEPOCH', "UNIXEPOCH counts the seconds since the start of 1970.", [observed("SQLite")],
     "SELECT UNIXEPOCH('2024-02-29')").
result(unix_time, Unit, Millis, Seconds) => (Unit == second -> Seconds is Millis div 1000 ; Seconds is Millis / 1000.0).

%   Unit is the least that the result shows.
instant(Value, Written, Millis, Unit) :-
    maplist(string_lower, Written, Lower),
    start(Value, Lower, Start, Modifiers),
    modified(Start, Modifiers, Millis),
    ((member(Word, Modifiers), asks_for_fraction(Word)) -> Unit = millisecond ; Unit = second).

start(Number, Given, Millis, Modifiers), number(Number) =>
    (   Given = [Word|Modifiers], memberchk(Word, ["unixepoch", "julianday", "auto"])
    ->  true
    ;   Word = "julianday", Modifiers = Given
    ),
    counted(Word, Number, Millis).
start(Text, Given, Millis, Modifiers), string_codes(Text, Codes), phrase(time_value(Day, Clock), Codes) =>
    written_time(Day, Clock, Given, Millis),
    after_auto(Given, Modifiers).
rule(time_value_now, 'DATE(x)', "The time value 'now' is the instant at which the statement runs, in UTC.",
     [observed("SQLite")], "SELECT DATE('now') > '2020-01-01'").
start(Text, Given, Millis, Modifiers), string_lower(Text, Word), (Word == "now" ; asks_for_fraction(Word)) =>
    current_instant(Micros),
    Millis is Micros // 1000,
    after_auto(Given, Others),
    (Word == "now" -> Modifiers = Others ; Modifiers = [Word|Others]).
start(Text, Given, Millis, Modifiers) =>
    whole_numeral(Text, Numeral),
    numeral_float(Numeral, Number),
    start(Number, Given, Millis, Modifiers).

after_auto(Given, Modifiers) :- (Given = ["auto"|Others] -> Modifiers = Others ; Modifiers = Given).

counted(_, Number, _), abs(Number) > 1.0e12 => fail.
counted("auto", Number, Millis) =>
    (counted("julianday", Number, Day) -> Millis = Day ; counted("unixepoch", Number, Millis)).
rule(number_as_julian_day, 'JULIANDAY', "A number that stands for a time value is a Julian day, not a year.",
     [observed("SQLite")], "SELECT DATE(2460369.5), DATE(2024)").
counted("julianday", Days, Millis) =>
    Days >= 0,
    Days < 5373484.5,
    first_millisecond(First),
    Millis is First + truncate(Days * 86400000.0 + 0.5).
rule(number_as_unix_time, 'UNIXEPOCH', "Before the modifier 'unixepoch', a number counts the seconds since 1970.",
     [observed("SQLite")], "SELECT DATETIME(1700000000, 'unixepoch')").
counted("unixepoch", Seconds, Millis) =>
    first_millisecond(First),
    Count is Seconds * 1000.0 - First,
    Count >= 0,
    Millis is First + truncate(Count + 0.5).

written_time(day(Year, Month, Day), _, [_|_], _), \+ valid_date(Year, Month, Day, _) =>
    unsupported("A modifier after a day that its month lacks is not modelled.", []).
rule(text_as_time_value, 'DATE(x)',
     "A time value is YYYY-MM-DD, HH:MM or both. An offset is taken off, and a day past the month's end runs on.",
     [observed("SQLite")], "SELECT DATE('2023-02-31'), DATE('2024-02-29 23:00-05:00'), DATE('29/02/2024')").
written_time(day(Year, Month, Day), Clock, _, Millis) =>
    civil_date(Year, Month, Day, date(Days)),
    Millis is Days * 86_400_000 + Clock.

time_value(day(Year, Month, Day), Clock) -->
    ( "-" -> { Sign = -1 } ; { Sign = 1 } ), digits_of(4, Years), "-", digits_of(2, Month), "-", digits_of(2, Day),
    { Year is Sign * Years, between(1, 12, Month), between(1, 31, Day) },
    before_clock,
    ( clock_in_utc(Clock) ; { Clock = 0 } ).
time_value(day(2000, 1, 1), Clock) --> clock_in_utc(Clock).

before_clock --> blanks, ( "T" -> before_clock ; [] ).

clock_in_utc(Millis) --> clock_millis(Local), blanks, offset(Minutes), blanks, { Millis is Local - Minutes * 60_000 }.

offset(Minutes) -->
    ( "+", { Sign = 1 } ; "-", { Sign = -1 } ), digits_of(2, Hour), ":", digits_of(2, Minute),
    { Hour =< 14, Minute < 60, Minutes is Sign * (Hour * 60 + Minute) }.
offset(0) --> "Z" ; "z" ; [].
