/** <module> The same rows in less time

The rules pair every row with every other. Where the tables are large, this pass puts faster operators into the plan.
They give the same bag of rows, and a property test holds them to that.
*/
:- module(speedups, [start_estimate/1, expect_rows/1, efficient/2, cached_rows/4]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/nodes', [map_embedded/3, replace_operands/4]).
:- use_module('../queries/relations', [rows/3]).
:- use_module(hashing, [hashed_join/2, hashed_membership/3, indexed_filter/2]).
:- use_module(join_order, [ordered_join/2]).
:- use_module(remembering, [remembering/3]).

%!  start_estimate(+Mode:atom) is det.
%   Mode is `always`, `never`, or `when_large`: when the product of the tables' sizes is.
start_estimate(Mode) :- b_setval(estimate, Mode-1).

%!  expect_rows(+Count:integer) is det.
expect_rows(Count) :-
    b_getval(estimate, Mode-Before),
    Product is Before * max(1, Count),
    b_setval(estimate, Mode-Product).

%!  efficient(+Plain, -Plan) is det.
efficient(Plain, Plan), b_getval(estimate, Mode-Product), ( Mode == always ; Mode == when_large, Product > 400 ) =>
    faster(Plain, Plan).
efficient(Plain, Plan) => Plan = Plain.

faster(Plain, Plan) :- faster_parts(Plain, Parts), faster_root(Parts, Fast), remembering(Plain, Fast, Plan).

%   The inner joins below a root are left for ordered_join/2 to take apart.
faster_parts(plan(Operator, Inputs, Step), plan(Faster, Parts, Step)) :-
    faster_operator(Operator, Faster),
    ( absorbs_joins(Operator) -> maplist(faster_input, Inputs, Parts) ; maplist(faster, Inputs, Parts) ).

faster_operator(given(Rows), Faster) => Faster = given(Rows).
faster_operator(join(Type, On), Faster) => faster_expression(On, Condition), Faster = join(Type, Condition).
faster_operator(Operator, Faster) => map_embedded(faster_expression, Operator, Faster).

faster_input(Plain, Plan), Plain = plan(Operator, _, _), ( Operator = cross ; Operator = join(inner, _) ) =>
    faster_parts(Plain, Plan).
faster_input(Plain, Plan) => faster(Plain, Plan).

absorbs_joins(cross).
absorbs_joins(join(inner, _)).
absorbs_joins(filter(where, _)).

faster_root(Plain, Plan), ( ordered_join(Plain, Goal) ; hashed_join(Plain, Goal) ; indexed_filter(Plain, Goal) ) =>
    Plan = plan(delegate(speedups:or_plainly(Goal, Plain)), [], none).
faster_root(Plain, Plan),
        Plain = plan(Operator, _, _),
        ( Operator = named(common(_, true)) ; Operator = named(view) ; Operator = scan(_) ) =>
    cached(Plain, Plan).
faster_root(Plain, Plan) => Plan = Plain.

%   Filtering early can meet an error in a row that the rules would have dropped first.
or_plainly(Goal, Plain, Environment, Rows) :-
    catch(call(Goal, Environment, Rows), sql_error(_, _, _), rows(Plain, Environment, Rows)).

faster_expression(e(outer(Inner), Type, Span), Faster) =>
    faster_expression(Inner, New),
    Faster = e(outer(New), Type, Span).
faster_expression(e(Node, Type, Span), Faster), replace_operands(Node, Operands, Changed, New) =>
    maplist(faster_expression, Operands, New),
    faster_node(Changed, Result),
    Faster = e(Result, Type, Span).
faster_expression(Expression, Faster) => Faster = Expression.

faster_node(subquery(Form, Operands, Plain, []), Node) =>
    faster(Plain, Plan),
    cached(Plan, Cached),
    ( hashed_membership(Form, Operands, Hashed) -> true ; Hashed = Form ),
    Node = subquery(Hashed, Operands, Cached, []).
faster_node(subquery(Form, Operands, Plain, Outside), Node) =>
    faster(Plain, Plan),
    Node = subquery(Form, Operands, Plan, Outside).
faster_node(Other, Node) => Node = Other.

cached(Plan, plan(delegate(speedups:cached_rows(Cell, Plan)), [], none)) :- Cell = cell(_).

%!  cached_rows(+Cell, +Plan, +Environment:list, -Rows:list) is det.
%   For a plan that reads nothing from its environment.
cached_rows(Cell, Plan, Environment, Rows) :-
    (   arg(1, Cell, Known), nonvar(Known)
    ->  Rows = Known
    ;   rows(Plan, Environment, Rows),
        nb_setarg(1, Cell, Rows)
    ).
