/** <module> The static pass over a call of an aggregate: where it may stand, and which query computes it
*/
:- module(aggregate_calls, [aggregate_call/4, check_ungrouped_conditions/1, registered/5]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/nodes', [alike/2, embedded/2, operands/2, reads/2]).
:- use_module(aggregate_arguments, [typed_aggregate/5]).
:- use_module(scope, [across/3]).

choice(misplaced_outer_aggregate, "What if an aggregate reads only an outer query that cannot aggregate there?",
       [standard(2011, "6.9 <set function specification>", "SR 6b, SR 7"),
        standard(1992, "7.6 <where clause>", "SR 3")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT a FROM t WHERE a = (SELECT MAX(t.a) FROM t u)", [
    option(rejected, standard, "an error",
           "An aggregate over outer columns belongs to the outer query, so it cannot be in that query's WHERE."),
    option(inner, missing, "the subquery computes it",
           "An aggregate that the outer query cannot compute is computed by the subquery.")
]).

choice(outer_aggregate_in_condition, "Can a subquery's WHERE use an aggregate of the query around it?",
       [standard(2011, "7.8 <where clause>", "SR 1"), standard(1992, "7.6 <where clause>", "SR 2")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); \c
        SELECT a FROM t GROUP BY a HAVING EXISTS (SELECT 1 FROM t u WHERE u.a = MAX(t.a))", [
    option(allowed, standard, "allowed",
           "A subquery's WHERE can use an aggregate that belongs to the query around it."),
    option(rejected, violates, "only if grouped",
           "Only a subquery that is itself grouped can have an outer query's aggregate in WHERE or ON.")
]).

%!  aggregate_call(+Call, +Span, +Scope:list, -Expression) is det.
%   Reading the arguments records what they reach outside. That is undone where the call belongs to an outer query.
aggregate_call(Syntax, Span, Scope, Expression) :-
    Scope = [frame(Fields, Clause, Items, Level)|Outer],
    Owner = owner(0),
    (   typed_aggregate(Syntax, Span, [frame(Fields, aggregate(Clause), Items, Level)|Outer], Call, Type),
        ( outer_owner(Call, Outer, Depth) -> nb_setarg(1, Owner, Depth), fail ; true )
    ->  at(Span),
        check_place(Clause, Level, Syntax),
        arg(1, Level, Width),
        Slot is Width + 1,
        registered(Level, 3, Position, e(aggregate([Slot, 2, Position], Call), Type, Span), Expression)
    ;   arg(1, Owner, Depth),
        at(Span),
        (   Clause = aggregate(_), chosen(outer_aggregate_in_condition, rejected)
        ->  check_place(Clause, Level, Syntax)
        ;   true
        ),
        outer_aggregate(Depth, Syntax, Span, Scope, Expression)
    ).

outer_owner(Call, Outer, Depth) :-
    memberchk(frame(_, _, _, _), Outer),
    embedded(Call, Expressions),
    maplist(reads, Expressions, Lists),
    append(Lists, Columns),
    min_member(column(Nearest, _), Columns),
    Nearest > 0,
    include(is_frame, Outer, Frames),
    nth1(Nearest, Frames, frame(_, Clause, _, Level)),
    ( computed_by(Clause, Level, outer) -> Depth = Nearest ; outermost_able(Frames, Nearest, Depth) ).

%   Of the queries between an aggregate and the one whose columns it reads, the outermost that can have it.
outermost_able(Frames, Beyond, Depth) :-
    findall(At, ( nth1(At, Frames, frame(_, Clause, _, Level)), At < Beyond, allows_aggregates(Clause, Level) ), Able),
    last(Able, Depth).

%   Which query computes an aggregate that reads only the outer one, whose Clause has the subquery.
computed_by(Clause, Level, Query), ( allows_aggregates(Clause, Level) ; Clause = aggregate(_) ) => Query = outer.

rule(misplaced_outer_aggregate, 'SELECT',
     "Where the outer query cannot have an aggregate, a subquery computes one over outer columns itself.",
     [observed("MariaDB"), extension("an aggregate of outer columns in a clause that cannot have one", none)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT a FROM t WHERE a = (SELECT MAX(t.a) FROM t u)").
computed_by(_, _, Query), chosen(misplaced_outer_aggregate, inner) => Query = subquery.
computed_by(_, _, Query) =>
    leave_open("An engine may drop a misplaced aggregate that it does not need, before it checks it."),
    Query = outer.

is_frame(frame(_, _, _, _)).

rule(outer_aggregate, 'SELECT', "An aggregate that reads only columns of an outer query is computed by that query.",
     [standard(2011, "6.9 <set function specification>", "SR 6b"),
      standard(1992, "7.9 <query specification>", "GR 1a-i")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT (SELECT SUM(t.a)) FROM t").
outer_aggregate(0, Syntax, Span, Scope, Expression), Scope = [frame(_, _, _, _)|_] =>
    aggregate_call(Syntax, Span, Scope, Expression).
outer_aggregate(Depth, Syntax, Span, [Entry|Outer], Expression) =>
    ( is_frame(Entry) -> Nearer is Depth - 1 ; Nearer = Depth ),
    outer_aggregate(Nearer, Syntax, Span, Outer, Beyond),
    across(Entry, Beyond, Expression).

allows_aggregates(Clause, Level) :- Level \== none, memberchk(Clause, [select, having, order, window(_)]).

check_place(Clause, Level, _), allows_aggregates(Clause, Level) => true.
check_place(aggregate(_), _, call(Name, _, _, _, _, _)) =>
    sql_error(grouping, "~w cannot be inside another aggregate.", [Name]).
check_place(where, _, call(Name, _, _, _, _, _)) =>
    sql_error(grouping, "~w cannot be in WHERE, which comes before grouping. Use HAVING.", [Name]).
check_place(_, _, call(Name, _, _, _, _, _)) => sql_error(grouping, "The aggregate ~w cannot be used here.", [Name]).

%!  check_ungrouped_conditions(+Plan) is det.
%   Plan is the FROM and WHERE of a query that is not grouped.
check_ungrouped_conditions(Plan), condition_of(Plan, Condition), Condition = e(_, _, Whole),
        aggregate_of_outer(Condition, e(aggregate(_, Call), _, Span)), written_in(Span, Whole),
        chosen(outer_aggregate_in_condition, rejected) =>
    at(Span),
    arg(1, Call, Name),
    sql_error(grouping, "In this dialect ~w can be in WHERE or ON only if the subquery is grouped.", [Name]).
check_ungrouped_conditions(_) => true.

condition_of(plan(filter(where, Condition), _, _), Condition).
condition_of(plan(join(_, Condition), _, _), Condition).
condition_of(plan(Operator, Inputs, _), Condition) :-
    Operator \= named(_),
    member(Input, Inputs),
    condition_of(Input, Condition).

aggregate_of_outer(Expression, Expression) :- Expression = e(aggregate(_, _), _, _).
aggregate_of_outer(e(Node, _, _), Aggregate) :-
    ( Node = outer(Part) -> true ; operands(Node, Parts), member(Part, Parts) ),
    aggregate_of_outer(Part, Aggregate).

%   An alias may bring in an aggregate that is written elsewhere.
written_in(From-To, Start-End) => From >= Start, To =< End.
written_in(_, _) => true.

%!  registered(+Level, +Argument:integer, -Position:integer, +Call, -Expression) is det.
%   Call, which mentions Position, is in the list at Argument of Level. Equal calls share a position.
registered(Level, Argument, Position, Call, Call) :-
    arg(Argument, Level, Calls),
    (   nth1(Position, Calls, Known), alike(Known, Call)
    ->  true
    ;   append(Calls, [Call], Longer),
        length(Longer, Position),
        setarg(Argument, Level, Longer)
    ).
