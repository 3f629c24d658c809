/** <module> Making an array, and reading its elements
*/
:- module(array_elements, [as_array/3, constructed/2]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/common_types').
:- use_module('../../types/comparability').
:- use_module('../../types/conversions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module('../../types/truth_values').
:- use_module('../../datatypes/arrays').
:- use_module('../../expressions/comparison_values').
:- use_module('../../expressions/evaluation', [value/3]).
:- use_module('../../expressions/logic', [logic_value/3]).
:- use_module('../../expressions/subquery_values').
:- use_module('../calls', [scalar/4]).

choice(array_bounds, "What is an element that an array does not have?",
       [standard(2011, "6.24 <array element reference>", "GR 2b"), since(1999)], "SELECT (ARRAY[7, 8])[-1]", [
    option(error, standard, "an error", "A subscript beyond the ends of an array is an error."),
    option(null, violates, "NULL", "A subscript beyond the ends of an array gives NULL."),
    option(from_end, violates, "NULL, or from the end",
           "A negative subscript counts from the array's end, and one beyond its ends gives NULL.")
]).

choice(any_of_null_array, "What is x = ANY (a) where the array a is NULL?",
       [observed("PostgreSQL"), observed("DuckDB")],
       "SELECT 1 = ANY (CAST(NULL AS INTEGER ARRAY))", [
    option(unknown, missing, "UNKNOWN", "ANY and ALL over an array that is NULL are UNKNOWN."),
    option(empty, missing, "as if empty", "ANY and ALL treat an array that is NULL as an empty one.")
]).

operations:signature(special('ARRAY', none), [rest(value)], array).
rule(bare_array, '[a, b]', "[1, 2] is ARRAY[1, 2].", [observed("DuckDB")], "SELECT [1, 2]").
operations:signature(special('[a, b]', none), [rest(value)], array).
operations:signature(special('a[i]', none), [value, value], element).
operations:signature(special('a[i:j]', Ends), [rest(value)], slice(Ends)).
rule(list_element, 'LIST_EXTRACT', "LIST_EXTRACT(a, i) and ARRAY_EXTRACT(a, i) are a[i].", [observed("DuckDB")],
     "SELECT LIST_EXTRACT(ARRAY[7, 8], 2)").
operations:signature(Name, [value, value], needing('LIST_EXTRACT', element)) :-
    memberchk(Name, ['LIST_EXTRACT', 'LIST_ELEMENT', 'ARRAY_EXTRACT']).
rule(list_slice, 'LIST_SLICE', "LIST_SLICE(a, i, j) and ARRAY_SLICE(a, i, j) are a[i:j].", [observed("DuckDB")],
     "SELECT LIST_SLICE(ARRAY[7, 8, 9], 2, 3)").
operations:signature(Name, [value, value, value], needing('LIST_SLICE', slice(true-true))) :-
    memberchk(Name, ['LIST_SLICE', 'ARRAY_SLICE']).
operations:signature(Name, [value, value, value, value], declined("A slice with a step")) :-
    memberchk(Name, ['LIST_SLICE', 'ARRAY_SLICE']).
operations:signature(special('ANY (array)', Operator-Quantifier), [value, value], quantified(Operator, Quantifier)).

operations:typing(array, Items, E) => constructed(Items, E).
rule(character_at, 's[i]', "A subscript or a slice of a string gives its characters there.", [observed("DuckDB")],
     "SELECT ('hello')[2], ('hello')[2:3]").
operations:typing(element, [Text, Index], E), family_is(Text, text) =>
    typing(slice(true-true), [Text, Index, Index], E).
operations:typing(element, [Operand, Index], E) =>
    as_array(Operand, Array, Element),
    subscript(Index, Position),
    E = e(strict(element, [Array, Position]), Element, none).
operations:typing(slice(From-To), [Operand|Ends], E) =>
    (   family_is(Operand, text)
    ->  requires('s[i]'), as_text(Operand, Whole)
    ;   as_array(Operand, Whole, _)
    ),
    maplist(subscript, Ends, Written),
    foldl(end, [From-1, To-0x7fffffff], Both, Written, []),
    type_of(Whole, Type),
    E = e(strict(slice, [Whole|Both]), Type, none).
operations:typing(quantified(Operator, Quantifier), [X, Operand], E), match(Operator, Like, Sense) =>
    requires('LIKE ANY'),
    (type_of(Operand, literal) -> literal_as(Operand, array(text), Read) ; Read = Operand),
    as_array(Read, Array, Element),
    (untyped_literal(X) -> as_text(X, Subject) ; Subject = X),
    type_of(Subject, Type),
    scalar(like, Like, [e(column(0, [1]), Type, none), e(column(0, [2]), Element, none)], Match),
    condition(Match, Test),
    truth_value(e(total(any_match(Test, Sense, Quantifier), [Subject, Array]), boolean, none), E).
operations:typing(quantified(Operator, Quantifier), [X, Operand], E) =>
    (   type_of(Operand, literal)
    ->  unify_types(operands, [X], _, Own), array_type(Own, Wanted), literal_as(Operand, Wanted, Read)
    ;   Read = Operand
    ),
    as_array(Read, Array, Element),
    (memberchk(Operator, ['=', '<>']) -> Context = equality ; Context = order),
    comparison(Context, X, e(merged, Element, none), Left, e(Node, Compared, _), Mode),
    (Node == merged -> Right = Array ; converted(Array, array(Compared), Right)),
    truth_value(e(total(any_element(Operator, Quantifier, Mode), [Left, Right]), boolean, none), E).

match('LIKE', 'LIKE', plain).
match('ILIKE', 'ILIKE', plain).
match('NOT LIKE', 'LIKE', negated).
match('NOT ILIKE', 'ILIKE', negated).

family_is(e(_, Type, _), Family) :- family_of(Type, Family).

%!  constructed(+Items:list, -Array) is det.
constructed([], Array) =>
    doubt(refusal, "PostgreSQL needs a CAST to give an empty array its type."),
    Array = e(const(array([])), array(null), none).
constructed(Items, Array) =>
    unify_types(values, Items, Elements, Element),
    array_type(Element, Type),
    Array = e(total(array, Elements), Type, none).

%!  as_array(+E, -Array, -ElementType) is det.
as_array(E, Array, Element), E = e(_, array(Own), _) => Array = E, Element = Own.
as_array(E, _, _), kind_of(E, Kind), memberchk(Kind, [null, literal]) =>
    unsupported("A bare NULL or string in place of an array is not modelled.", []).
as_array(E, _, _) => wrong_type(E, "an array").

subscript(E, Position), kind_of(E, Kind), memberchk(Kind, [integer, null]) => Position = E.
subscript(_, _) => unsupported("A subscript is modelled only as an integer.", []).

end(true-_, End, [End|Ends], Ends).
end(false-Default, e(const(Default), integer, none), Ends, Ends).

operations:takes_far_values(array, _).
operations:takes_far_values(any_element(_, _, _), _).

rule(array_constructor, 'ARRAY', "ARRAY[a, b] has the values a and b, in that order and in one type.",
     [standard(2011, "6.38 <array value constructor>", "SR 2, GR 2"), since(1999)], "SELECT ARRAY[1, 2]").
operations:operation(array, Elements, Array) => Array = array(Elements).
rule(array_element, 'a[i]', "a[i] is the i-th element of the array a, counting from 1.",
     [standard(2011, "6.24 <array element reference>", "GR 2a"), since(1999)], "SELECT (ARRAY[7, 8])[2]").
operations:operation(element, [array(Elements), Index], Value), length(Elements, Count),
        place(Index, Count, Place), between(1, Count, Place) =>
    nth1(Place, Elements, Value).
rule(no_such_element, 'a[i]', "A subscript beyond the ends of an array is an error, or in some dialects NULL.",
     [standard(2011, "6.24 <array element reference>", "GR 2b"), since(1999)], "SELECT (ARRAY[7, 8])[3]").
operations:operation(element, [_, Index], Value) =>
    (chosen(array_bounds, error) -> sql_error(domain, "The array has no element ~d.", [Index]) ; Value = null).
operations:operation(slice, [Text, From, _], _), string(Text), \+ between(-0x100000000, 0xffffffff, From) =>
    sql_error(range, "The position ~d is out of range for a string.", [From]).
operations:operation(slice, [Text, From, To], Part), string(Text) =>
    string_chars(Text, Characters),
    operation(slice, [array(Characters), From, To], array(Kept)),
    string_chars(Part, Kept).
rule(array_slice, 'a[i:j]', "a[i:j] is the array of those elements from the i-th to the j-th that a has.",
     [observed("PostgreSQL"), observed("DuckDB")],
     "SELECT (ARRAY[7, 8, 9])[2:5]").
operations:operation(slice, [array(Elements), From, To], Slice) =>
    length(Elements, Count),
    place(From, Count, First),
    place(To, Count, Last),
    findall(Element, ( nth1(Place, Elements, Element), between(First, Last, Place) ), Kept),
    Slice = array(Kept).
operations:operation(any_element(Operator, Quantifier, Mode), [X, null], Truth) =>
    (   chosen(any_of_null_array, empty)
    ->  operation(any_element(Operator, Quantifier, Mode), [X, array([])], Truth)
    ;   Truth = null
    ).
rule(any_element, 'ANY (array)',
     "ANY and ALL compare a value with an array's elements, as they do with a query's rows.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT 2 = ANY (ARRAY[1, 2])").
operations:operation(any_element(Operator, Quantifier, Mode), [X, array(Elements)], Truth) =>
    maplist(compared(Operator, Mode, X), Elements, Truths),
    quantified_truth(Quantifier, Truths, Truth).
operations:operation(any_match(_, _, _), [_, null], Truth) => Truth = null.
rule(any_pattern, 'LIKE ANY', "LIKE ANY and LIKE ALL match a string against each pattern of an array.",
     [observed("PostgreSQL")], "SELECT 'abc' LIKE ANY (ARRAY['a%', 'b%'])").
operations:operation(any_match(Test, Sense, Quantifier), [Text, array(Patterns)], Truth) =>
    maplist(matched(Test, Sense, Text), Patterns, Truths),
    quantified_truth(Quantifier, Truths, Truth).

matched(Test, Sense, Text, Pattern, Truth) :-
    value(Test, [row(Text, Pattern)], Match),
    (Sense == negated -> logic_value(not, [Match], Truth) ; Truth = Match).

place(Index, Count, Place), Index < 0, chosen(array_bounds, from_end) => Place is Count + Index + 1.
place(Index, _, Place) => Place = Index.
