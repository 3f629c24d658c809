/** <module> Writing a date or a time by a pattern: TO_CHAR, STRFTIME, DATE_FORMAT and TIME_FORMAT
*/
:- module(formatting_times, [fixed_pattern/2]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/clock_text').
:- use_module('../../types/coercions').
:- use_module('../../types/conversions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module(pattern_letters).
:- use_module(pattern_parts).
:- use_module(pattern_pictures).
:- use_module('../times/time_values', [time_value_call/3]).

choice(strftime_arguments, "What does STRFTIME take?", [observed("DuckDB"), observed("SQLite")],
       "SELECT STRFTIME('%Y', '2024-02-29')", [
    option(typed, missing, "a date or a timestamp",
           "STRFTIME takes a date or a timestamp and a constant pattern, in either order. %B is the month's name, and \c
            a letter that it does not know is an error.",
           "SELECT STRFTIME(DATE '2024-02-29', '%d %B %Y')"),
    option(textual, missing, "text or a number",
           "STRFTIME takes a pattern, then text or a number, and then modifiers. It has no names of months or days, \c
            and gives NULL for a letter that it does not know.")
]).

operations:signature('STRFTIME', [rest(value)], strftime).
operations:signature('DATE_FORMAT', [value, text], date_format(timestamp)).
operations:signature('DATE_FORMAT', [value, text, value], with_locale).
operations:signature('TIME_FORMAT', [value, text], date_format(time)).

operations:overload('TO_CHAR', Kind, [value, text], time_to_char) :- member(Kind, [date, time, timestamp, interval]).

operations:typing(time_to_char, [X, Picture], E) =>
    E = e(strict(write_picture, [X, Picture]), text, none).
operations:typing(strftime, Arguments, E), chosen(strftime_arguments, textual) =>
    time_value_call(pattern, Arguments, E).
operations:typing(strftime, [A, B], E), select(X, [A, B], [Pattern]), kind_of(X, Kind),
        memberchk(Kind, [date, timestamp]) =>
    as_text(Pattern, Text),
    fixed_pattern(Text, Items),
    E = e(strict(strftime(Items), [X, Text]), text, none).
operations:typing(strftime, [A, B], _), (kind_of(A, null) ; kind_of(B, null)), \+ chosen(string_literal_type, text) =>
    unsupported("STRFTIME of a bare NULL is not modelled.", []).
operations:typing(strftime, _, _) => sql_error(type, "STRFTIME needs a date or a timestamp, and a pattern.", []).
operations:typing(with_locale, _, _) => unsupported("DATE_FORMAT with a locale is not modelled.", []).
operations:typing(date_format(Wanted), [X, Pattern], E), kind_of(X, Kind),
        (memberchk(Kind, [date, time, timestamp, null]) ; textual_kind(Kind)) =>
    E = e(strict(date_format(Wanted), [X, Pattern]), text, none).
operations:typing(date_format(_), [e(_, Type, _), _], _) =>
    type_text(Type, Name),
    unsupported("A value of type ~w is not modelled here as a date or a time.", [Name]).

%!  fixed_pattern(+Pattern, -Items:list) is det.
%   The typed STRFTIME and STRPTIME read their pattern before the query runs.
fixed_pattern(Pattern, Items), constant_value(Pattern, Text) =>
    (   Text == null
    ->  Items = []
    ;   letter_items(typed, Text, Items), Items \== []
    ->  true
    ;   sql_error(domain, "'~w' is not a pattern of a date.", [Text])
    ).
fixed_pattern(_, _) =>
    doubt(answer, "An engine may find that the pattern is a constant."),
    sql_error(domain, "The pattern must be a constant.", []).

operations:operation(write_picture, [_, ""], Text) => Text = null.
rule(to_char_date, 'TO_CHAR',
     "TO_CHAR(d, 'DD Month YYYY') puts the parts of a date in place of the picture's keywords, padded unless after FM.",
     [observed("PostgreSQL")], "SELECT TO_CHAR(DATE '2024-02-29', 'FMDay, DDth FMMonth YYYY')").
operations:operation(write_picture, [Value, Picture], Text) =>
    picture_items(Picture, Items),
    (Value = date(_) -> Shown = point(Value, 0, 0) ; shown(Value, Shown)),
    items_text(Items, Shown, Text).
rule(strftime, 'STRFTIME', "STRFTIME(d, '%Y-%m') puts a part of a date in place of each % and its letter.",
     [observed("DuckDB")], "SELECT STRFTIME(DATE '2024-02-29', '%d %B %Y')").
operations:operation(strftime(Items), [Value, _], Text) => shown(Value, Shown), items_text(Items, Shown, Text).
operations:operation(date_format(_), [_, ""], Text) => Text = null.
operations:operation(date_format(timestamp), [time(Micros), Pattern], Text) =>
    (micros_in(day, Day), Micros < Day -> true ; unsupported("DATE_FORMAT of more than a day is not modelled.", [])),
    operation(date_format(time), [time(Micros), Pattern], Text).
operations:operation(date_format(timestamp), [Written, _], Text), string(Written), \+ text_moment(Written, _) =>
    doubt(refusal, "Text that is no date is an error if the result is stored."),
    Text = null.
operations:operation(date_format(Wanted), [Written, Pattern], Text), string(Written) =>
    (   text_moment(Written, moment(none, _, _)), Wanted == time
    ->  Type = time(6)
    ;   Type = timestamp(6)
    ),
    convert(implicit, text, Type, Written, Value),
    operation(date_format(Wanted), [Value, Pattern], Text).
rule(date_format, 'DATE_FORMAT', "DATE_FORMAT(d, '%Y-%m') puts a part of a date in place of each % and its letter.",
     [observed("MariaDB")], "SELECT DATE_FORMAT(DATE '2024-02-29', '%W, %M %D %Y')").
operations:operation(date_format(timestamp), [Value, Pattern], Text) =>
    letter_items(date_format, Pattern, Items),
    shown(Value, Shown),
    items_text(Items, Shown, Text).
rule(time_format, 'TIME_FORMAT', "TIME_FORMAT is DATE_FORMAT for hours, minutes and seconds.", [observed("MariaDB")],
     "SELECT TIME_FORMAT(TIME '13:05:00', '%l:%i %p')").
operations:operation(date_format(time), [Value, Pattern], Text) =>
    letter_items(date_format, Pattern, Items),
    (   member(Item, Items), Item \= mark(_), \+ is_clock_item(Item)
    ->  unsupported("A part of a date in the pattern of a time is not modelled.", [])
    ;   shown(Value, Shown), items_text(Items, Shown, Text)
    ).

shown(time(Micros), Shown) => shown(interval(0, 0, Micros), Shown).
shown(interval(Months, Days, Micros), Shown), min(Months, min(Days, Micros)) >= 0 => Shown = span(Months, Days, Micros).
shown(interval(_, _, _), _) => unsupported("A negative time or interval is not modelled in a pattern.", []).
shown(Value, Shown) => shown_point(Value, Shown).
