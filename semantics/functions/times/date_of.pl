/** <module> DATE(x), TIME(x) and TIMESTAMP(x)
*/
:- module(date_of, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/calendar').
:- use_module('../../types/casts').
:- use_module('../../types/clock_text').
:- use_module('../../types/coercions').
:- use_module('../../types/conversions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module(time_values).

choice(date_function_result, "What do DATE(x) and TIME(x) give?", [observed("PostgreSQL"), observed("SQLite")],
       "SELECT DATE('2024-02-29')", [
    option(date, missing, "a date", "DATE(x) gives a value of the type DATE, and TIME(x) one of the type TIME."),
    option(text, missing, "text",
           "DATE(x) and TIME(x) read text, a Julian day or 'now', and give text, or NULL if they cannot read x.")
]).

operations:signature('DATE', [rest(value)], date_of(date)).
operations:signature('TIME', [rest(value)], needing('TIME(x)', date_of(time))).
operations:signature('TIMESTAMP', [value], needing('TIMESTAMP(x)', date_of(timestamp))).
operations:signature('TIMESTAMP', [value, value], needing('TIMESTAMP(x)', timestamp_of_two)).

operations:typing(timestamp_of_two, _, _) => unsupported("TIMESTAMP of two arguments is not modelled.", []).
operations:typing(date_of(Form), Arguments, E), Arguments \= [_] =>
    requires('DATE(x, modifier)'),
    time_value_call(Form, Arguments, E).
operations:typing(date_of(Form), [X], E), Form \== timestamp, chosen(date_function_result, text) =>
    time_value_call(Form, [X], E).
operations:typing(date_of(Form), [X], E) => part_of(Form, X, E).

rule(date_function, 'DATE(x)', "DATE(x) is the date of x, as CAST(x AS DATE) is.", [observed("PostgreSQL")],
     "SELECT DATE('2024-02-29')").
part_of(date, X, E) =>
    (is_plain_text(X) -> read_as(date, X, E) ; explicit_cast(cast, X, type('DATE', []), E)).
rule(time_function, 'TIME(x)', "TIME(x) is the time of day of x, with all its digits of a second.",
     [observed("MariaDB")], "SELECT TIME(TIMESTAMP '2024-02-29 10:11:12')").
part_of(time, X, E) => with_its_precision(time, X, E).
rule(timestamp_function, 'TIMESTAMP(x)', "TIMESTAMP(x) is x as a timestamp, with all its digits of a second.",
     [observed("MariaDB")], "SELECT TIMESTAMP('2024-02-29')").
part_of(timestamp, X, E) => with_its_precision(timestamp, X, E).

with_its_precision(Form, X, E) :-
    precision(X, Precision),
    Type =.. [Form, Precision],
    as_type(Type, X, E).

precision(X, Precision), kind_of(X, Kind), memberchk(Kind, [time, timestamp]) =>
    type_of(X, Type),
    arg(1, Type, Precision).
precision(X, Precision), kind_of(X, date) => Precision = 0.
precision(X, Precision), constant_value(X, Text), string(Text),
        without_refusal(text_moment(Text, moment(_, Clock, _))) =>
    (Clock = clock(_, Digits) -> Precision = Digits ; Precision = 0).
precision(_, Precision) => Precision = 6.

as_type(Type, X, E), is_plain_text(X) => read_as(Type, X, E).
as_type(time(Precision), X, E), kind_of(X, date) =>
    converted(X, timestamp(0), Midnight),
    converted(cast, Midnight, time(Precision), E).
as_type(timestamp(_), X, _), kind_of(X, time) => unsupported("A time alone as a timestamp is not modelled.", []).
as_type(Type, X, E) => converted(cast, X, Type, E).

%   Text in a dialect that reads little but the standard's forms, and refuses the rest.
is_plain_text(X) :-
    kind_of(X, Kind),
    (textual_kind(Kind) -> true ; Kind == any),
    chosen(date_spellings, year_first),
    chosen(invalid_date, error).

read_as(Type, X, e(strict(read_part(Type), [Text]), Type, none)) :- any_as_text(X, Text).

operations:operation(read_part(Type), [Text], Value), member(Whole, [Type, timestamp(6)]),
        without_refusal(convert(implicit, text, Whole, Text, Read)) =>
    convert(implicit, Whole, Type, Read, Value).
operations:operation(read_part(Type), [Text], _) =>
    (may_be_date(Text) -> doubt(acceptance, "Each engine reads dates in further forms of its own.") ; true),
    type_text(Type, Name),
    sql_error(cast, "'~w' is not a ~w.", [Text, Name]).
