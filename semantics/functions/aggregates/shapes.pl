/** <module> The shape of a distribution: its skewness, kurtosis, entropy and median deviation
*/
:- module(shapes, []).

:- use_module('../../kernel/kernel').
:- use_module('../../queries/bags', [classes/3]).
:- use_module('../../types/collations', [collation/2]).
:- use_module('../../types/floats', [finite/1]).
:- use_module('../../types/kinds', [kind_of/2, numeric_kind/1, type_of/2]).
:- use_module(aggregate_types, [measured_argument/2, member_argument/3]).
:- use_module(set_functions).

set_functions:aggregate_signature('SKEWNESS', [value], moment(skewness)).
set_functions:aggregate_signature('KURTOSIS', [value], moment(kurtosis)).
set_functions:aggregate_signature('ENTROPY', [value], entropy).
set_functions:aggregate_signature('MAD', [value], mad).

set_functions:aggregate_typing(moment(Which), [X], Converted, Function, Type) =>
    measured_argument(X, Float),
    Converted-Function-Type = [Float]-Which-double.
set_functions:aggregate_typing(entropy, [X], Converted, Function, Type) =>
    member_argument(X, Argument, Own),
    collation(Own, Mode),
    Converted-Function-Type = [Argument]-entropy(Mode)-double.
set_functions:aggregate_typing(mad, [X], Converted, Function, Type),
        kind_of(X, Kind), (numeric_kind(Kind) ; Kind == null), \+ type_of(X, real) =>
    aggregate_typing(median, [X], Converted, Median, Type),
    Function = mad(Median).
set_functions:aggregate_typing(mad, _, _, _, _) => unsupported("MAD is modelled only for numbers other than REAL.", []).

set_functions:aggregate_trait(entropy(_), takes_nothing).

rule(skewness, 'SKEWNESS', "SKEWNESS tells how lopsided a sample is, and is NULL for fewer than three values.",
     [observed("DuckDB")], "SELECT SKEWNESS(1)").
set_functions:aggregate_value(skewness, Floats, Value) =>
    length(Floats, N),
    (   N < 3
    ->  Value = null
    ;   standardized_moment(3, Floats, Moment)
    ->  Value is Moment * sqrt(N * (N - 1)) / (N - 2)
    ;   Value is nan
    ).
rule(kurtosis, 'KURTOSIS',
     "KURTOSIS tells how much heavier a sample's tails are than normal ones, and is NULL for fewer than four values.",
     [observed("DuckDB")], "SELECT KURTOSIS(1)").
set_functions:aggregate_value(kurtosis, Floats, Value) =>
    length(Floats, N),
    (   N >= 4, standardized_moment(4, Floats, Moment)
    ->  Value is (N - 1) * ((N + 1) * Moment - 3 * (N - 1)) / ((N - 2) * (N - 3))
    ;   Value = null
    ).
rule(entropy, 'ENTROPY', "ENTROPY is the number of bits that it takes, on average, to tell which value a row has.",
     [observed("DuckDB")], "SELECT ENTROPY(1)").
set_functions:aggregate_value(entropy(Mode), Values, Value) =>
    findall(row(Each), member(Each, Values), Rows),
    classes([Mode], Rows, Classes),
    length(Rows, Count),
    foldl(add_information(Count), Classes, 0.0, Bits),
    Error is 4 * epsilon * Count * Bits,
    approximate(Bits, Error, Value).
rule(mad, 'MAD', "MAD is the median of the values' distances from their median.", [observed("DuckDB")],
     "SELECT MAD(1)").
set_functions:aggregate_value(mad(Median), Values, Value) =>
    aggregate_value(Median, Values, Middle),
    maplist(distance(Middle), Values, Distances),
    aggregate_value(Median, Distances, Value).

% Fails where the values never vary. An engine that adds up plain powers loses more digits the further they are from 0.
standardized_moment(_, Floats, _), member(Float, Floats), Float =\= 0, \+ (abs(Float) < 1.0e70, abs(Float) > 1.0e-70) =>
    unsupported("The skewness or kurtosis of numbers whose powers leave the range is not modelled.", []).
standardized_moment(_, [First|Others], _), maplist(=:=(First), Others) =>
    (   abs(First) < 1000, First =:= truncate(First)
    ->  true
    ;   leave_open("Rounding in their sum can make equal numbers seem to vary.")
    ),
    fail.
standardized_moment(Power, Floats, Moment) =>
    mean_power(1, 0, Floats, Mean),
    mean_power(2, Mean, Floats, Variance),
    mean_power(Power, Mean, Floats, Central),
    length(Floats, Count),
    Computed is Central / sqrt(Variance) ** Power,
    Error is 16 * epsilon * Count * (1 + abs(Computed)) * (1 + abs(Mean) / sqrt(Variance)) ** Power,
    (Error < 0.01 -> true ; leave_open("The numbers differ by so little that rounding decides the result.")),
    approximate(Computed, Error, Moment).

mean_power(Power, Centre, Floats, Mean) :-
    foldl(add_power(Power, Centre), Floats, 0.0, Sum),
    length(Floats, Count),
    Mean is Sum / Count.

add_power(Power, Centre, Float, Before, After) :- After is Before + (Float - Centre) ** Power.

add_information(Count, Class, Before, After) :-
    length(Class, Size),
    After is Before + Size / Count * log(Count / Size) / log(2).

distance(dec(Middle, Scale), dec(Unscaled, _), Distance) => Size is abs(Unscaled - Middle), Distance = dec(Size, Scale).
distance(Middle, Float, Distance), finite(Float) => Distance is abs(Float - Middle).
distance(_, _, _) => unsupported("MAD of numbers that are not finite is not modelled.", []).
