/** <module> The arguments of functions on dates and times
*/
:- module(time_arguments, [time_argument/3, spelled_time/2, as_interval/2, alike_timestamps/3, is_bare/1, has_family/2,
                           written_word/2, unit_named/2, unit_argument/2, unit_keyword/2, unit_length/2]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/clock_text').
:- use_module('../../types/coercions').
:- use_module('../../types/conversions').
:- use_module('../../types/interval_units', [unit_size/3]).
:- use_module('../../types/kinds').
:- use_module('../../types/operations', []).

choice(extract_from_text, "Can EXTRACT and its like take a string in place of a date?",
       [standard(2011, "6.28 <numeric value function>", "Format, SR 6a"),
        standard(1992, "6.6 <numeric value function>", "Format, SR 3a")], "SELECT EXTRACT(YEAR FROM '2024-02-29')", [
    option(rejected, standard, "an error", "A string is a type error in EXTRACT and in other functions of a date."),
    option(literals, missing, "only a literal",
           "EXTRACT and other functions of a date read a string literal as one, but no other text."),
    option(any_text, missing, "any string", "EXTRACT and other functions of a date read any string as one.")
]).

%!  has_family(+E, ?Family) is semidet.
has_family(e(_, Type, _), Family) :- family_of(Type, Family).

%!  is_bare(+E) is semidet.
%   A NULL or a string literal, which has no type of its own to choose among a function's forms.
is_bare(E) :- kind_of(E, Kind), memberchk(Kind, [null, literal]).

%!  time_argument(+Type, +E, -Converted) is det.
%   Type is that of a date, a time or a timestamp.
time_argument(Type, E, Converted), (kind_of(E, null) ; kind_of(E, timestamp) ; kind(Type, Kind), kind_of(E, Kind)) =>
    converted(E, Type, Converted).
time_argument(Type, E, Converted), kind_of(E, date) =>
    converted(E, timestamp(0), Midnight),
    converted(Midnight, Type, Converted).
rule(extract_text, 'EXTRACT', "A function of a date or a time reads a string as one.",
     [observed("MariaDB"), extension("a string where a date is expected", "DATE '2020-01-31'")],
     "SELECT EXTRACT(YEAR FROM '2024-02-29')").
time_argument(Type, E, Converted), kind_of(E, Kind), textual_kind(Kind), chosen(extract_from_text, Option),
        (Option == any_text ; Option-Kind == literals-literal) =>
    converted(cast, E, Type, Converted).
time_argument(_, e(_, From, _), _), \+ family_of(From, text), chosen(date_arithmetic, digits) =>
    type_text(From, Name),
    unsupported("A value of type ~w where a function needs a date is not modelled.", [Name]).
time_argument(_, E, _) => wrong_type(E, "a date or a timestamp").

%!  spelled_time(+E, -Typed) is det.
%   For a function whose result depends on its argument's type. A string literal has the type that it spells.
spelled_time(E, Typed), E = e(const(Text), literal, _), string(Text), text_moment(Text, moment(Date, Clock, none)) =>
    spelled_type(Date, Clock, Type),
    time_argument(Type, E, Typed).
spelled_time(E, _), has_family(E, text) =>
    unsupported("Here a string is modelled as a date or a time only if it is a literal that spells one.", []).
spelled_time(E, Typed), has_family(E, Family), memberchk(Family, [date, time, timestamp]) => Typed = E.
spelled_time(E, Typed) => time_argument(timestamp(0), E, Typed).

spelled_type(_, none, Type) => Type = date.
spelled_type(none, clock(_, Precision), Type) => Type = time(Precision).
spelled_type(_, clock(_, Precision), Type) => Type = timestamp(Precision).

%!  as_interval(+E, -Interval) is det.
as_interval(E, Interval), kind_of(E, interval) => Interval = E.
as_interval(E, Interval), is_bare(E) => read_as(interval(any), E, Interval).
as_interval(E, _), kind_of(E, time) => unsupported("A time of day as an interval is not modelled.", []).
as_interval(E, _) => wrong_type(E, "an interval").

%!  alike_timestamps(+Arguments, -Timestamps, -Type) is det.
%   Of a function's forms with and without a time zone, dates and literals alone choose the first.
alike_timestamps(Arguments, Timestamps, Type) :-
    (   \+ memberchk(e(_, zoned(_), _), Arguments), member(E, Arguments), kind_of(E, timestamp)
    ->  Type = timestamp(6)
    ;   Type = zoned(6)
    ),
    maplist(read_as(Type), Arguments, Timestamps).

read_as(Type, E, Typed), kind_of(E, literal) => literal_as(E, Type, Typed).
read_as(Type, E, Typed), kind_of(E, null) => retyped(E, Type, Typed).
read_as(Type, E, Typed) => time_argument(Type, E, Typed).

%!  written_word(+E, -Word:atom) is det.
%   The name of a field or a unit, in small letters.
written_word(e(const(Text), literal, _), Word), string(Text) => downcase_atom(Text, Word).
written_word(E, _), has_family(E, Family), memberchk(Family, [number, date, time, timestamp, interval]) =>
    wrong_type(E, "the name of a unit of time").
written_word(_, _) => unsupported("A unit of time is modelled only as a string literal.", []).

%!  unit_named(+Word:atom, -Unit:atom) is semidet.
unit_named(Word, Unit), memberchk(Word, [msec, msecs]) => Unit = millisecond.
unit_named(Word, Unit), memberchk(Word, [usec, usecs]) => Unit = microsecond.
unit_named(Word, Unit) =>
    unit_size(Word, Field, Count),
    member(Unit, [year, quarter, month, week, day, hour, minute, second, millisecond, microsecond, decade, century,
                  millennium]),
    unit_size(Unit, Field, Count),
    !,
    (Word == quarters -> doubt(refusal, "Not every engine knows the plural of quarter.") ; true).

%!  unit_argument(+E, -Unit:atom) is det.
unit_argument(E, Unit) :-
    written_word(E, Word),
    (unit_named(Word, Unit) -> true ; unsupported("The unit of time '~w' is not modelled.", [Word])).

%!  unit_keyword(+E, -Unit:atom) is det.
%   For a unit that is written without quotes.
unit_keyword(E, Unit) :-
    written_word(E, Word),
    (atom_concat(sql_tsi_, Unit, Word) -> true ; Unit = Word),
    (   memberchk(Unit, [year, quarter, month, week, day, hour, minute, second, microsecond])
    ->  true
    ;   sql_error(syntax, "This needs a unit of time such as DAY, not '~w'.", [Word])
    ).

%!  unit_length(+Unit:atom, -Length) is semidet.
%   Length is months(N) or micros(N).
unit_length(Unit, Length) :- unit_size(Unit, Field, Count), field_length(Field, Count, Length).

field_length(year, Count, Length) => Months is 12 * Count, Length = months(Months).
field_length(month, Count, Length) => Length = months(Count).
field_length(Field, Count, Length) => micros_in(Field, Each), Micros is Count * Each, Length = micros(Micros).

%   A form that some engine has, so that it must not be refused for its number of arguments.
operations:typing(declined(Form), _, _) => unsupported("~w is not modelled.", [Form]).
