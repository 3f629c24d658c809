/** <module> Asking whether a time is infinite
*/
:- module(infinite_times, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/far_values').
:- use_module('../../types/kinds', [kind_of/2]).
:- use_module('../../types/operations').
:- use_module('../../types/truth_values').

operations:overload('ISFINITE', Kind, [value], finite_time) :- member(Kind, [date, timestamp, interval]).

operations:typing(finite_time, [X], E) =>
    (kind_of(X, interval) -> doubt(refusal, "DuckDB has no infinite intervals, and no test for them.") ; true),
    truth_value(e(strict(finite_time, [X]), boolean, none), E).

operations:takes_far_values(finite_time, _).

rule(finite_time, 'ISFINITE', "ISFINITE of a date, a timestamp or an interval is true unless it is infinite.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT ISFINITE(DATE '2024-02-29')").
operations:operation(finite_time, [Value], Truth) => (infinite(_, _, Value) -> Truth = false ; Truth = true).
