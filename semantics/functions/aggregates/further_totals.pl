/** <module> Counts and products that some dialects have
*/
:- module(further_totals, []).

:- use_module('../../kernel/kernel').
:- use_module(aggregate_types, [aggregate_type/5, measured_argument/2]).
:- use_module(set_functions).

set_functions:aggregate_signature('COUNT_IF', [value], of_truths(count_if)).
set_functions:aggregate_signature('COUNTIF', [value], of_truths(countif)).
set_functions:aggregate_signature('PRODUCT', [value], of_floats(product)).

set_functions:aggregate_typing(of_truths(Which), [X], Converted, Function, Type) =>
    aggregate_type('EVERY', X, Truth, _, _),
    Converted-Function-Type = [Truth]-Which-hugeint.
set_functions:aggregate_typing(of_floats(Which), [X], Converted, Function, Type) =>
    measured_argument(X, Float),
    Converted-Function-Type = [Float]-Which-double.

rule(count_if, 'COUNT_IF', "COUNT_IF is the number of values that are TRUE. Like SUM, it is NULL for no values.",
     [observed("DuckDB")], "SELECT COUNT_IF(1 < 2)").
set_functions:aggregate_value(count_if, Truths, Count) => include(==(true), Truths, True), length(True, Count).
rule(countif, 'COUNTIF', "COUNTIF is another name for COUNT_IF.", [observed("DuckDB")], "SELECT COUNTIF(1 < 2)").
set_functions:aggregate_value(countif, Truths, Count) => aggregate_value(count_if, Truths, Count).
rule(product, 'PRODUCT', "PRODUCT multiplies the values, in floating point.", [observed("DuckDB")],
     "SELECT PRODUCT(2)").
set_functions:aggregate_value(product, Floats, Value) =>
    foldl(multiplied, Floats, 1.0, Product),
    foldl(add_magnitude, Floats, 0, Magnitude),
    (   \+ Magnitude < 690
    ->  leave_open("Whether this product leaves the range depends on the order of the rows."), Value = Product
    ;   Magnitude < 36, forall(member(Float, Floats), float_fractional_part(Float) =:= 0)
    ->  Value = Product
    ;   length(Floats, Count), Error is abs(Product) * Count * epsilon, approximate(Product, Error, Value)
    ).

multiplied(Float, Before, After) :- After is Before * Float.

% Bounds the logarithm of every partial product.
add_magnitude(Float, Before, After) :- (Float =:= 0 -> After = Before ; After is Before + abs(log(abs(Float)))).
