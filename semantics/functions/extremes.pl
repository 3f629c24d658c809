/** <module> The greatest and the least of several values
*/
:- module(extremes, [extreme/4]).

:- use_module('../kernel/kernel').
:- use_module('../types/clock_text', [text_date/2]).
:- use_module('../types/coercions').
:- use_module('../types/collations').
:- use_module('../types/common_types').
:- use_module('../types/kinds').
:- use_module('../types/operations').

choice(greatest_null, "What do GREATEST and LEAST do with NULL?",
       [secondary(2023, "T054 GREATEST and LEAST", "modern-sql.com"), since(2023)],
       "SELECT GREATEST(1, NULLIF(2, 2), 3)", [
    option(null, standard, "NULL", "GREATEST and LEAST give NULL if any argument is NULL."),
    option(skipped, violates, "NULLs skipped", "GREATEST and LEAST skip the arguments that are NULL.")
]).

choice(greatest_of_one, "Can GREATEST and LEAST have a single argument?",
       [secondary(2023, "T054 GREATEST and LEAST", "the grammar in Firebird's pull request 8532"), since(2023)],
       "SELECT GREATEST(1)", [
    option(rejected, standard, "an error", "GREATEST and LEAST need at least two arguments."),
    option(allowed, missing, "that argument", "GREATEST or LEAST of a single argument is that argument.")
]).

choice(max_of_several, "What are MAX and MIN with several arguments?",
       [standard(2011, "10.9 <aggregate function>", "Format"),
        standard(1992, "6.5 <set function specification>", "Format")], "SELECT MAX(1, 3, 2)", [
    option(rejected, standard, "an error", "MAX and MIN take one argument, and more are an error."),
    option(greatest, missing, "GREATEST and LEAST",
           "With several arguments, MAX and MIN give the largest and the smallest of them."),
    option(list, missing, "a list",
           "MAX(x, n) and MIN(x, n) give a list of the n largest or smallest values, and a third argument is an \c
            error.")
]).

choice(greatest_of_mixed, "Where text and numbers mix, how do GREATEST and LEAST compare them?",
       [observed("MySQL"), observed("MariaDB")],
       "SELECT GREATEST('20', 3)", [
    option(as_numbers, missing, "as numbers", "GREATEST and LEAST read text that stands beside a number as a number."),
    option(as_text, missing, "as text", "GREATEST and LEAST write a number that stands beside text as text.")
]).

operations:signature('GREATEST', [value, rest(value)], extreme(greatest)).
operations:signature('LEAST', [value, rest(value)], extreme(least)).
operations:signature('MAX', [value, value, rest(value)], of_several(greatest)).
operations:signature('MIN', [value, value, rest(value)], of_several(least)).

rule(greatest, 'GREATEST', "GREATEST is the largest of its arguments.",
     [secondary(2023, "T054 GREATEST and LEAST", "modern-sql.com"), since(2023)], "SELECT GREATEST(1, 3, 2)").
operations:operation(greatest(Mode), Values, Value) => among_arguments(>, Mode, Values, Value).
rule(least, 'LEAST', "LEAST is the smallest of its arguments.",
     [secondary(2023, "T054 GREATEST and LEAST", "modern-sql.com"), since(2023)], "SELECT LEAST(2, 1, 3)").
operations:operation(least(Mode), Values, Value) => among_arguments(<, Mode, Values, Value).
operations:operation(known_date, [Text], Date) =>
    (text_date(Text, Date) -> true ; unsupported("GREATEST and LEAST of a date and other text are not modelled.", [])).

rule(scalar_extremes, 'MAX', "With several arguments, MAX and MIN are GREATEST and LEAST.",
     [observed("SQLite"), extension("MAX or MIN of several arguments", "GREATEST(a, b) or LEAST(a, b)")],
     "SELECT MAX(1, 3, 2)").
operations:typing(of_several(Which), Arguments, E), chosen(max_of_several, greatest) =>
    typing(extreme(Which), Arguments, E).
operations:typing(of_several(_), [_, _], _), chosen(max_of_several, list) => unsupported("Lists are not modelled.", []).
operations:typing(of_several(_), _, _) =>
    sql_error(type, "MAX and MIN are aggregates of one argument. Use GREATEST or LEAST.", []).
operations:typing(extreme(_), [_], _), chosen(greatest_of_one, rejected) =>
    sql_error(type, "GREATEST and LEAST need at least two arguments.", []).
rule(greatest_of_one, 'GREATEST', "GREATEST and LEAST can have a single argument.",
     [observed("PostgreSQL"), observed("DuckDB"), extension("GREATEST or LEAST of one argument", none)],
     "SELECT GREATEST(1)").
operations:typing(extreme(Which), [X], E) => typed_extreme(Which, [X], E).
operations:typing(extreme(Which), Arguments, E) => typed_extreme(Which, Arguments, E).

typed_extreme(Which, Arguments, E) :-
    maplist(comparable(Arguments), Arguments, Comparable),
    unify_types(coalesce, Comparable, Unified, Type),
    collation(Type, Mode),
    Operation =.. [Which, Mode],
    E = e(total(Operation, Unified), Type, none).

% Where CASE would turn everything into text, the comparison is still one of numbers or dates.
comparable(All, E, Comparable), kind_of(E, Kind), textual_kind(Kind), member(Other, All), kind_of(Other, OtherKind),
        (numeric_kind(OtherKind) ; OtherKind == date), chosen(mixed_types, text),
        (OtherKind == date ; chosen(greatest_of_mixed, as_numbers)) =>
    (OtherKind == date -> implicit(known_date, E, date, Comparable) ; as_float(E, Comparable)).
comparable(All, E, _), kind_of(E, Kind), numeric_kind(Kind), memberchk(e(_, date, _), All), chosen(mixed_types, text) =>
    unsupported("GREATEST and LEAST of a date and a number are not modelled.", []).
comparable(All, E, _), kind_of(E, Kind), member(Other, All), kind_of(Other, OtherKind),
        memberchk(OtherKind, [time, timestamp]), \+ memberchk(Kind, [OtherKind, date, null]),
        chosen(mixed_types, text) =>
    unsupported("GREATEST and LEAST of a time and a value of another kind are not modelled.", []).
comparable(All, E, Comparable), kind_of(E, Kind), numeric_kind(Kind), member(Other, All), kind_of(Other, OtherKind),
        textual_kind(OtherKind), chosen(mixed_types, text), chosen(greatest_of_mixed, as_text) =>
    any_as_text(E, Comparable).
comparable(_, E, Comparable) => Comparable = E.

rule(greatest_with_null, 'GREATEST', "GREATEST and LEAST are NULL if any argument is NULL.",
     [secondary(2023, "T054 GREATEST and LEAST", "modern-sql.com"), since(2023)], "SELECT GREATEST(1, NULLIF(2, 2))").
among_arguments(_, _, Values, Value), memberchk(null, Values), chosen(greatest_null, null) => Value = null.
among_arguments(Order, Mode, Values, Value) => exclude(==(null), Values, Present), extreme(Order, Mode, Present, Value).

%!  extreme(+Order, +Mode, +Values:list, -Value) is det.
%   The one of Values that stands in Order to the others, or null if there are none.
extreme(_, _, [], Value) => Value = null.
extreme(Order, Mode, [First|Others], Value) =>
    foldl(better(Order, Mode), Others, [First], Latest),
    sort(Latest, Best),
    pick("Several values are equal, and any of them may be returned.", Best, Value).

better(Wanted, Mode, Value, [Best|Ties], Kept) :-
    compare_values(Mode, Value, Best, Order),
    (Order == Wanted -> Kept = [Value] ; Order == (=) -> Kept = [Value, Best|Ties] ; Kept = [Best|Ties]).

operations:takes_far_values(greatest(_), _).
operations:takes_far_values(least(_), _).
