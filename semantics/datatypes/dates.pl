/** <module> Dates, held as date(Days) since 1970-01-01
*/
:- module(dates, [as_date/2, digits_allowed/1, unreadable/3]).

:- use_module('../kernel/kernel').
:- use_module('../types/calendar').
:- use_module('../types/clock_text').
:- use_module('../types/coercions').
:- use_module('../types/conversions').
:- use_module('../types/far_values').
:- use_module('../types/kinds').
:- use_module('../types/numerals').
:- use_module('../types/operations').

choice(invalid_date, "What does CAST give for a string that is no date?",
       [standard(2011, "6.13 <cast specification>", "GR 13a-ii"),
        standard(1992, "6.10 <cast specification>", "GR 9a-ii")],
       "SELECT CAST('2023-02-29' AS DATE)", [
    option(error, standard, "an error", "CAST to DATE of a string that is no date is an error."),
    option(null, violates, "NULL", "CAST to DATE of a string that is no date gives NULL.")
]).

choice(date_cast_forms, "Can CAST read a date that is not written as YYYY-MM-DD?",
       [standard(2011, "6.13 <cast specification>", "GR 13a"), standard(2011, "5.3 <literal>", "Format, SR 31"),
        standard(1992, "6.10 <cast specification>", "GR 9a"), standard(1992, "5.3 <literal>", "Format, SR 21")],
       "SELECT CAST('2024/2/9' AS DATE)", [
    option(exact, standard, "an error",
           "CAST reads a date only with hyphens between a year of four digits and a month and a day of two each."),
    option(loose, violates, "also 2024/2/9",
           "CAST also reads a date with slashes, or with a month or a day of one digit, such as '2024/2/9'.")
]).

choice(date_casts, "Can CAST turn a date into a number, or a number into a date?",
       [standard(2011, "6.13 <cast specification>", "SR 6"), standard(1992, "6.10 <cast specification>", "SR 4")],
       "SELECT CAST(DATE '2024-02-29' AS INTEGER)", [
    option(rejected, standard, "a type error", "A CAST between a date and a number is a type error."),
    option(digits, missing, "as YYYYMMDD",
           "CAST turns a date into the number YYYYMMDD, and such a number into a date."),
    option(fails_when_run, missing, "fails when run",
           "A CAST between a date and a number is accepted, but fails on any value other than NULL.")
]).

choice(date_arithmetic, "Can a date be used with a number, as in d + 1?",
       [standard(2011, "6.31 <datetime value expression>", "Format"),
        standard(1992, "6.14 <datetime value expression>", "Format")], "SELECT CAST('2024-02-29' AS DATE) + 1", [
    option(days, missing, "counts in days",
           "A date plus an integer is the date that many days later, and a date minus a date is a number of days."),
    option(rejected, standard, "an error",
           "Adding a number to a date is a type error: only an interval can be added to a date."),
    option(digits, missing, "date read as YYYYMMDD",
           "Beside a number or in arithmetic, a date counts as the number with the digits YYYYMMDD.")
]).

choice(day_count_type, "What type has a date minus a date, where that is a number of days?",
       [observed("PostgreSQL"), observed("DuckDB")], "SELECT (DATE '2024-03-01' - DATE '2024-02-01') * 2147483647", [
    option(integer, missing, "INTEGER", "The number of days between two dates is an INTEGER."),
    option(bigint, missing, "BIGINT", "The number of days between two dates is a BIGINT.")
]).

datatype:kind(date, date).

datatype:family(date, date).

datatype:value_kind(date(_), date).

rule(date_type, 'DATE', "DATE holds the days of the Gregorian calendar, in the years 1 to 9999.",
     [standard(2011, "6.1 <data type>", "GR 4a, GR 6"), standard(1992, "6.1 <data type>", "GR 2a, GR 4")],
     "SELECT CAST('2024-02-29' AS DATE)").
datatype:named('DATE', [], date).

datatype:literal(date, Text, Value, Type) => requires('DATE'), date_literal(Text, Value), Type = date.

rule(date_literal, 'DATE', "DATE 'YYYY-MM-DD' is that day of the calendar.",
     [standard(2011, "5.3 <literal>", "SR 25, SR 32, GR 10"), standard(1992, "5.3 <literal>", "SR 15, SR 22, GR 7")],
     "SELECT DATE '2024-02-29'").
date_literal(Text, Date), text_date(Text, Read) => Date = Read.
date_literal(Text, _) => sql_error(cast, "'~w' is not a date.", [Text]).

rule(date_to_text, 'CAST', "A date becomes text as it is written in a date literal: YYYY-MM-DD.",
     [standard(2011, "6.13 <cast specification>", "GR 11d"), standard(1992, "6.10 <cast specification>", "GR 6e")],
     "SELECT CAST(DATE '2024-02-29' AS VARCHAR(10))").
datatype:written(date, _, _, Date, Text) =>
    (far_value(Date) -> far_converted(Date, text, Text) ; date_text(Date, Text)).

datatype:order(date, _, Mode) => Mode = plain.

datatype:held(date, _, Value, Held), string(Value) =>
    catch(text_date(Value, Held), unsupported(_, _), fail),
    date_text(Held, Value).
datatype:held(date, _, Value, Held) => Value = date(_), Held = Value.

datatype:conversion(read_date, Manner, _, _, Text, Date) => text_as_date(Manner, Text, Date).
rule(date_to_number, 'CAST', "As a number, a date is its digits YYYYMMDD.", [observed("MariaDB")],
     "SELECT DATE '2024-02-29' + 0").
datatype:conversion(date_as_digits, Manner, _, To, Date, Number), digits_allowed(Manner) =>
    date_digits(Date, N),
    convert(Manner, integer, To, N, Number).
datatype:conversion(date_as_digits, _, _, _, _, _) => sql_error(cast, "A date cannot be converted to a number.", []).
datatype:conversion(digits_as_date, Manner, _, _, N, Date), digits_allowed(Manner) => digits_date(N, Date).
datatype:conversion(digits_as_date, _, _, _, _, _) => sql_error(cast, "A number cannot be converted to a date.", []).

%!  digits_allowed(+Manner) is semidet.
digits_allowed(cast) => chosen(date_casts, digits).
digits_allowed(_) => chosen(date_arithmetic, digits).

digits_date(N, Date), integer(N), between(10000101, 99991231, N), Year is N // 10000, Month is N // 100 mod 100,
        Day is N mod 100, valid_date(Year, Month, Day, Valid) =>
    Date = Valid.
digits_date(_, _) => unsupported("A number is modelled as a date only if it is one in the form YYYYMMDD.", []).

rule(text_to_date, 'DATE', "Text of the form YYYY-MM-DD becomes that date.",
     [standard(2011, "6.13 <cast specification>", "GR 13a-i"), standard(1992, "6.10 <cast specification>", "GR 9a-i")],
     "SELECT CAST('2024-02-29' AS DATE)").
text_as_date(Manner, Text, Date), text_moment(Text, moment(Read, Clock, _)), Read \== none, within_a_day(Clock),
        accepted_form(Manner, Text, Read) =>
    Date = Read.
text_as_date(cast, _, Date), chosen(invalid_date, null) =>
    leave_open("In some positions this dialect reads a failed cast to DATE as the date 0000-00-00."),
    Date = null.
rule(zero_date, 'CAST', "Text that is no date compares as earlier than every date.", [observed("MariaDB")],
     "SELECT DATE '2024-02-29' > 'soon'").
text_as_date(implicit, _, Date), chosen(invalid_date, null) =>
    (   chosen(date_beside_other_text, error)
    ->  doubt(answer, "What MySQL makes of text that is no date depends on whether it can tell that it is constant.")
    ;   true
    ),
    Date = date(-719528).
rule(text_not_a_date, 'CAST', "Text that does not name a day of the calendar cannot become a date.",
     [standard(2011, "6.13 <cast specification>", "GR 13a-ii"),
      standard(1992, "6.10 <cast specification>", "GR 9a-ii")],
     "SELECT CAST('2023-02-29' AS DATE)").
text_as_date(_, Text, _) => sql_error(cast, "'~w' is not a date.", [Text]).

within_a_day(none).
within_a_day(clock(Micros, _)) :- micros_in(day, Day), Micros < Day.

%!  unreadable(+Manner, +Text, +Wanted:string) is erroneous.
%   For text that is no time or timestamp.
unreadable(Manner, Text, _), Manner \== store, chosen(invalid_date, null) =>
    unsupported("What this dialect makes of '~w' as a time is not modelled.", [Text]).
unreadable(_, Text, Wanted) => sql_error(cast, "'~w' is not ~w.", [Text, Wanted]).

% Only CAST reads a date from text in standard SQL, so the standard's form binds nothing else.
accepted_form(_, _, Date), far_value(Date) => true.
accepted_form(cast, Text, Date), without_spaces(Text, Bare), \+ date_text(Date, Bare) => chosen(date_cast_forms, loose).
accepted_form(_, _, _) => true.

datatype:arithmetic(Operator, L, R, E) :-
    Operator \== '/',
    select(e(_, date, _), [L, R], [e(_, Other, _)]),
    \+ ( family_of(Other, Family), memberchk(Family, [time, timestamp, interval]) ),
    chosen(date_arithmetic, days),
    date_arithmetic(Operator, L, R, E).

date_arithmetic('+', L, R, E), \+ kind_of(L, date) => date_arithmetic('+', R, L, E).
rule(date_minus_date, 'DATE', "One date can be subtracted from another, which gives an integer.",
     [observed("PostgreSQL"), observed("DuckDB"), extension("a date minus a date", "(d1 - d2) DAY")],
     "SELECT DATE '2024-03-01' - DATE '2024-02-01'").
date_arithmetic('-', L, R, E), maplist(kind_of, [L, R], Kinds), subtract(Kinds, [date, literal, null], []),
        (kind_of(R, date) ; chosen(untyped_null, text)) =>
    maplist(as_date, [L, R], Dates),
    chosen(day_count_type, Type),
    E = e(strict(days_between, Dates), Type, none).
date_arithmetic(_, L, R, _), member(X, [L, R]), kind_of(X, Kind),
        (Kind == literal ; Kind == null, chosen(untyped_null, text)) =>
    ambiguous.
rule(date_plus_integer, 'DATE', "An integer can be added to a date or subtracted from it, which gives a date.",
     [observed("PostgreSQL"), observed("DuckDB"), extension("a date plus or minus a number", "d + INTERVAL '1' DAY")],
     "SELECT DATE '2024-02-29' + 1").
date_arithmetic(Operator, L, R, E), memberchk(Operator-Sign, ['+'-1, '-'-(-1)]), kind_of(L, date) =>
    as_integer(count, R, Days),
    E = e(strict(add_days(Sign), [L, Days]), date, none).
date_arithmetic(_, _, _, _) => sql_error(type, "Days can be added to a date or taken from it, and nothing else.", []).

%!  as_date(+E, -Date) is det.
as_date(E, Date), kind_of(E, literal), untyped_literal(E) => literal_as(E, date, Date).
as_date(E, _), kind_of(E, Kind), numeric_kind(Kind), chosen(date_arithmetic, digits) =>
    unsupported("The fields of a number read as a date are not modelled.", []).
as_date(E, Date), kind_of(E, Kind), (memberchk(Kind, [date, null, literal]) ; chosen(date_arithmetic, digits)) =>
    converted(cast, E, date, Date).
as_date(E, _) => wrong_type(E, "a date").

rule(add_days, 'DATE', "A date plus or minus an integer is the date that many days later or earlier.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT DATE '2024-02-29' + 1").
operations:operation(add_days(Sign), [date(Start), N], Date) => Days is Start + Sign * N, fit_date(Days, Date).
rule(days_between, 'DATE', "The difference of two dates is the number of days between them.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT DATE '2024-03-01' - DATE '2024-02-01'").
operations:operation(days_between, [date(End), date(Start)], Days) => Days is End - Start.
operations:operation(nonzero, [date(_)], Truth) => Truth = true.
