/** <module> The tables to which every operator and function adds its clauses
*/
:- module(operations, [operation/3, signature/3, overload/4, typing/3, constant_value/2, folds_to_null/2, implicit/4]).

:- use_module('../kernel/kernel').
:- use_module(far_values, [has_far_value/1]).

%!  operation(+Operation, +Arguments:list, -Value) is det.
%   What a strict(Operation, _) or total(Operation, _) node computes.
:- multifile operation/3.

%!  takes_bytes(+Operation) is semidet.
%   Any dynamically typed argument may turn out to be a blob, for which few operations are written.
:- multifile takes_bytes/1.

%!  takes_far_values(+Operation, +Arguments:list) is semidet.
%   See far_values.pl.
:- multifile takes_far_values/2.

operation(Operation, Arguments, _), memberchk(bytes(_), Arguments), \+ takes_bytes(Operation) =>
    unsupported("This use of a binary string is not modelled.", []).
operation(Operation, Arguments, _), has_far_value(Arguments), \+ takes_far_values(Operation, Arguments) =>
    unsupported("Computing with an infinite time, or with one outside the years 1 to 9999, is not modelled.", []).

%!  signature(?Name:atom, ?Parameters:list, ?Meaning) is nondet.
%   How a call is typed; see functions/calls.pl.
:- multifile signature/3.

%!  overload(?Name, ?Kind, ?Parameters:list, ?Meaning) is nondet.
%   A signature that comes first where an argument is of this kind.
:- multifile overload/4.

%!  typing(+Meaning, +Arguments:list, -E) is det.
%   For a call whose operation or type depends on its arguments' types.
:- multifile typing/3.

%!  implicit(+Operation, +E, +Type, -Converted) is det.
%   A conversion that the user did not write.
implicit(Operation, E, Type, e(strict(Operation, [E]), Type, implicit)).

%!  folds_to_null(+Arguments, -E) is semidet.
%   Some dialects replace a call by NULL as soon as they see that an argument is.
folds_to_null(Arguments, e(const(null), null, none)) :-
    member(Argument, Arguments),
    surely_null(Argument),
    !,
    chosen(untyped_null, folded).

surely_null(e(const(null), _, _)) => true.
surely_null(e(strict(_, Arguments), _, _)) => member(Argument, Arguments), surely_null(Argument).
surely_null(_) => fail.

%!  constant_value(+E, -Value) is semidet.
%   E is built from literals, operators and functions alone.
constant_value(e(const(Constant), _, _), Value) => Value = Constant.
constant_value(e(strict(Operation, Arguments), _, _), Value) =>
    maplist(constant_value, Arguments, Values),
    (   memberchk(null, Values)
    ->  Value = null
    ;   operation(Operation, Values, Value)
    ).
constant_value(e(total(Operation, Arguments), _, _), Value) =>
    maplist(constant_value, Arguments, Values),
    operation(Operation, Values, Value).
constant_value(e(_, _, _), _) => fail.
