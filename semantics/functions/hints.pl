/** <module> Functions that advise the query planner, and give their argument back
*/
:- module(hints, []).
:- use_module('../kernel/kernel').
:- use_module('../types/kinds').
:- use_module('../types/operations').
:- use_module('../types/result_columns').

operations:signature('LIKELY', [value], hint(likely)).
operations:signature('UNLIKELY', [value], hint(unlikely)).
operations:signature('LIKELIHOOD', [value, value], likelihood).

% Like the result of any function, it has no affinity.
operations:typing(hint(Operation), [X], E) =>
    (kind_of(X, any) -> retyped(X, any(none), Same) ; output_column(X, Same)),
    type_of(Same, Type),
    E = e(total(Operation, [Same]), Type, none).
operations:typing(likelihood, [X, e(const(Chance), _, _)], E), \+ integer(Chance), number_of(Chance, Number),
        copysign(1, Number) > 0, Number =< 1 =>
    typing(hint(likelihood), [X], E).
operations:typing(likelihood, _, _) =>
    sql_error(type, "The second argument of LIKELIHOOD must be written as a number from 0.0 to 1.0.", []).

rule(likely, 'LIKELY', "LIKELY(x) is x, with a hint that it is usually true.", [observed("SQLite")],
     "SELECT LIKELY(1 < 2)").
operations:operation(likely, [X], Value) => Value = X.

rule(unlikely, 'UNLIKELY', "UNLIKELY(x) is x, with a hint that it is usually false.", [observed("SQLite")],
     "SELECT UNLIKELY(1 < 2)").
operations:operation(unlikely, [X], Value) => Value = X.

rule(likelihood, 'LIKELIHOOD', "LIKELIHOOD(x, p) is x, with a hint that it is true with probability p.",
     [observed("SQLite")], "SELECT LIKELIHOOD(1 < 2, 0.25)").
operations:operation(likelihood, [X], Value) => Value = X.
