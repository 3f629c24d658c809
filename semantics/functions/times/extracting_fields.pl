/** <module> EXTRACT and DATE_PART: which fields there are, who has them, and their types
*/
:- module(extracting_fields, [whole_field/3]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/clock_text', [micros_in/2]).
:- use_module('../../types/coercions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module(field_values).
:- use_module(time_arguments).

choice(extract_type, "What type does EXTRACT give?",
       [standard(2011, "6.28 <numeric value function>", "SR 7a"),
        standard(1992, "6.6 <numeric value function>", "SR 4a")], "SELECT EXTRACT(YEAR FROM DATE '2024-02-29') / 10", [
    option(integer, unclear, "INTEGER", "EXTRACT gives a field of a date as an INTEGER."),
    option(bigint, unclear, "BIGINT", "EXTRACT gives a field of a date as a BIGINT."),
    option(decimal, unclear, "DECIMAL", "EXTRACT gives a field of a date as a DECIMAL.")
]).

choice(extract_seconds, "Does EXTRACT(SECOND FROM t) keep the fraction?",
       [standard(2011, "6.28 <numeric value function>", "SR 7b, GR 4a"),
        standard(1992, "6.6 <numeric value function>", "SR 4b, GR 3a-i")],
       "SELECT EXTRACT(SECOND FROM TIME '10:11:12.5')", [
    option(fraction, standard, "yes", "EXTRACT gives the SECOND of a time with its fraction."),
    option(whole, violates, "whole seconds", "EXTRACT gives the SECOND of a time as an integer, without its fraction.")
]).

choice(absent_field, "What does EXTRACT give for the HOUR of a date?",
       [standard(2011, "6.28 <numeric value function>", "SR 6"),
        standard(1992, "6.6 <numeric value function>", "SR 3")], "SELECT EXTRACT(HOUR FROM DATE '2024-02-29')", [
    option(rejected, standard, "an error", "EXTRACT of a field that the value's type lacks is an error."),
    option(zero, missing, "0", "EXTRACT gives 0 for a field that the value's type lacks, such as the HOUR of a date.")
]).

choice(date_part_type, "What type does DATE_PART give?", [observed("PostgreSQL"), observed("DuckDB")],
       "SELECT DATE_PART('second', TIME '10:11:12.5')", [
    option(float, missing, "floating point", "DATE_PART gives a floating-point number, with any fraction of a second."),
    option(bigint, missing, "BIGINT", "DATE_PART gives every field but EPOCH as a BIGINT, without a fraction.")
]).

operations:signature(extract(Name), [value], extract(Word)) :- downcase_atom(Name, Word).
rule(date_part, 'DATE_PART', "DATE_PART('month', d) is the field of d that the string names, as in EXTRACT.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT DATE_PART('month', DATE '2024-02-29')").
operations:signature('DATE_PART', [value, value], date_part).
rule(datepart, 'DATEPART', "DATEPART is DATE_PART.", [observed("DuckDB")],
     "SELECT DATEPART('month', DATE '2024-02-29')").
operations:signature('DATEPART', [value, value], date_part).

operations:typing(extract(Word), [X], E) =>
    field_named(Word, Field),
    field_source(Field, X, Source),
    type_of(Source, From),
    (lacks_field(From, Field) -> absent(Field, From) ; true),
    (From = interval(Field, _) -> Taken = leading(Field) ; Taken = Field),
    extract_type(Field, From, Form, Type),
    E = e(strict(extract(Taken, Form), [Source]), Type, none).
operations:typing(date_part, [Name, X], E) =>
    written_word(Name, Word),
    field_named(Word, Field),
    field_source(Field, X, Source),
    ((Field == epoch ; chosen(date_part_type, float)) -> Form-Type = float-double ; Form-Type = whole-bigint),
    E = e(strict(extract(Field, Form), [Source]), Type, none).

%!  whole_field(+Field, +X, -E) is det.
%   For a function that is named after its field.
whole_field(Field, X, e(strict(field(Field, Form), [Source]), Type, none)) :-
    field_source(Field, X, Source),
    (Field == epoch -> Form-Type = float-double ; whole_type(Form, Type)).

field_named(Word, Field), memberchk(Word, [year, quarter, month, week, day, hour, minute, second, microsecond]) =>
    Field = Word.
field_named(Word, Field), memberchk(Word, [timezone_hour, timezone_minute]) =>
    requires('TIMESTAMP WITH TIME ZONE'),
    Field = Word.
rule(fields_as_functions, 'EXTRACT(DAYOFWEEK)', "DAYOFWEEK, DAYOFYEAR and their like are other names of fields.",
     [observed("DuckDB")], "SELECT EXTRACT(DAYOFYEAR FROM DATE '2024-02-29')").
field_named(Word, Field), memberchk(Word-Same, [dayofweek-dow, weekday-dow, dayofmonth-day, dayofyear-doy,
                                               weekofyear-week, yearweek-yearweek]) =>
    requires_field('EXTRACT(DAYOFWEEK)', Word),
    Field = Same.
rule(further_fields, 'EXTRACT(DOW)', "There are further fields, such as DOW and EPOCH, and plurals such as DAYS.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(DOW FROM DATE '2024-02-29')").
field_named(Word, Field),
        (memberchk(Word, [dow, isodow, doy, isoyear, epoch, timezone]) -> Same = Word ; unit_named(Word, Same)) =>
    requires_field('EXTRACT(DOW)', Word),
    Field = Same.
field_named(Word, Field), atomic_list_concat([First, Last], '_', Word), fields_from_to(First, Last, Fields) =>
    requires_field('EXTRACT(YEAR_MONTH)', Word),
    Field = joined(Fields).
field_named(Word, _) => upcase_atom(Word, Name), unsupported("The field ~w is not modelled.", [Name]).

%   A dialect with further fields does not have them in its grammar, and looks a name up only when it has a value.
requires_field(Keyword, _), available(Keyword) => true.
requires_field(_, Word) =>
    (available('EXTRACT(DOW)') -> doubt_without_values, Kind = domain ; Kind = syntax),
    upcase_atom(Word, Name),
    sql_error(Kind, "This dialect does not have the field ~w.", [Name]).

doubt_without_values :- doubt(acceptance, "Some engines check a field only when they have a value to take it from.").

fields_from_to(First, Last, Fields) :-
    member(Run, [[year, month], [day, hour, minute, second]]),
    append([_, Fields, _], Run),
    Fields = [First, _|_],
    last(Fields, Last),
    !.

% Where types come from the context, a bare NULL could as well be a time or an interval.
field_source(_, X, _), kind_of(X, null), \+ chosen(string_literal_type, text) => ambiguous.
field_source(Field, X, _), kind_of(X, interval), field_group(Field, Group), Field \== epoch,
        (Group == zone ; Field == week ; \+ ( atom(Field), unit_length(Field, _) )) =>
    unsupported("This field of an interval is not modelled.", []).
field_source(Field, X, Source), kind_of(X, time), (field_group(Field, calendar) ; Field = joined([day|_])) =>
    doubt_without_values,
    time_argument(date, X, Source).
field_source(_, X, Source), has_family(X, Family), memberchk(Family, [date, time, timestamp, interval]) => Source = X.
field_source(Field, X, Source) =>
    field_group(Field, Group),
    memberchk(Group-Type, [calendar-date, clock-time(6), _-timestamp(6)]),
    time_argument(Type, X, Source).

lacks_field(Type, Field), field_group(Field, zone) => Type \= zoned(_).
lacks_field(date, Field) => field_group(Field, clock).
lacks_field(interval(First, Last), Field), memberchk(Field, [year, month, day, hour, minute, second]) =>
    Field \== First,
    (Last == microsecond -> Least = second ; Least = Last),
    \+ ( fields_from_to(First, Least, Fields), memberchk(Field, Fields) ).
lacks_field(_, _) => fail.

rule(absent_field_is_zero, 'EXTRACT', "A field that the value's type lacks, such as the HOUR of a date, is 0.",
     [observed("DuckDB"), observed("MariaDB"), extension("a field that the value's type lacks", none)],
     "SELECT EXTRACT(HOUR FROM DATE '2024-02-29')").
absent(_, _), chosen(absent_field, zero) => true.
absent(_, Type) =>
    doubt_without_values,
    type_text(Type, Name),
    sql_error(type, "A value of this ~w type does not have this field.", [Name]).

extract_type(second, _, Form, Type), chosen(extract_seconds, fraction) => Form = places(6), Type = numeric.
extract_type(Field, From, Form, Type), memberchk(Field-Scale, [epoch-6, millisecond-3]),
        chosen(extract_type, decimal) =>
    (From == date -> Form = places(0) ; Form = places(Scale)),
    Type = numeric.
extract_type(epoch, _, Form, Type) => Form = float, Type = double.
extract_type(_, _, Form, Type) => whole_type(Form, Type).

whole_type(Form, Type) :-
    chosen(extract_type, Option),
    (Option == decimal -> Form-Type = places(0)-numeric ; Form-Type = whole-Option).

operations:operation(extract(_, _), [time(Micros)], _), micros_in(day, Day), (Micros < 0 ; Micros >= Day) =>
    unsupported("EXTRACT from a TIME that is negative or passes 24 hours is not modelled.", []).
operations:operation(extract(Field, Form), [Value], Number) => operation(field(Field, Form), [Value], Number).
operations:operation(field(Field, Form), [Value], Number) =>
    (Value = time(Micros) -> Size is abs(Micros), Unsigned = time(Size) ; Unsigned = Value),
    field_value(Field, Unsigned, N),
    number_as(Form, N, Number).
