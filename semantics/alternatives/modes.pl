/** <module> The rows of a statement's plan, with as many errors raised as the judge asks for
*/
:- module(modes, [plan_rows/4]).
:- use_module('../kernel/kernel').
:- use_module('../queries/relations', [rows/3]).
:- use_module('../speedups/speedups', [efficient/2]).
:- use_module(eager, [raise_any_error/1]).
:- use_module(lenient, [lenient_rows/4]).

%!  plan_rows(+Mode:atom, +Plan, +CommonPlans:list, -Rows:list) is det.
plan_rows(usual, Plain, _, Rows) => efficient(Plain, Plan), rows(Plan, [], Rows).
plan_rows(eager, Plan, Common, Rows) => maplist(raise_any_error, [Plan|Common]), plan_rows(usual, Plan, Common, Rows).
plan_rows(open_cells, _, _, _) => unsupported("Only a query can have open cells.", []).
plan_rows(Mode, Plan, _, Rows), memberchk(Mode-Truths, [as_true-[true, false, null], as_false-[false, true, null]]) =>
    lenient_rows(Truths, Plan, [], Rows),
    forall(( member(Row, Rows), arg(_, Row, failed(Error)) ), throw(Error)).
