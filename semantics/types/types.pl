/** <module> Types and values, as the rest of the semantics sees them

A value is `null`, `true`, `false`, an integer, dec(Unscaled, Scale), a float, a string, or a term of one of the
other modules in datatypes/. A typed expression is e(Node, Type, Span).
*/
:- module(types, []).

:- reexport(operations, [operation/3]).
:- reexport(kinds, [type_text/2]).
:- reexport(declarations, [declared_type/2, serial_type/1]).
:- reexport(literals, [literal/3, negative_literal/3]).
:- reexport(truth_values, [condition/2, truth_value/2, may_be_truth_value/1]).
:- reexport(casts, [explicit_cast/4]).
:- reexport(storing, [assignment/3]).
:- reexport(comparability, [comparison/6, as_compared/3]).
:- reexport(list_comparisons, [comparisons/4]).
:- reexport(collations, [collation/2, compare_values/4, sort_key/3, hashable/1]).
:- reexport(common_types, [unify_types/4]).
:- reexport(result_columns).
:- reexport('../functions/calls', [scalar/4]).
:- reexport('../functions/aggregates/set_functions', [aggregate_name/1, aggregate/5, aggregate_value/3]).
