/** <module> The static pass over a join
*/
:- module(join_typing, [typed_join/3]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/typing', [typed_condition/3]).
:- use_module(from_typing, [typed_from/3]).
:- use_module(identifiers).
:- use_module(scope, [enclosed/3, plain_frame/3]).
:- use_module(using, [join_columns/4, nested_fields/3, using_join/6]).

choice(join_without_condition, "Can JOIN go without ON?", [standard("<joined table>")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT * FROM t JOIN t u", [
    option(rejected, standard, "JOIN needs ON or USING, and CROSS JOIN cannot have either."),
    option(inner_only, missing, "JOIN and CROSS JOIN are the same, with or without ON; an outer join needs it."),
    option(any_join, missing, "Any join can go with or without ON.")
]).

choice(implicit_lateral, "Can a query in FROM read the tables on its left without LATERAL?",
       [standard("<table reference>")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT * FROM t, (SELECT t.a + 1 AS b) u", [
    option(rejected, standard, "Without LATERAL, a table in FROM cannot read those on its left."),
    option(allowed, missing, "Any table in FROM can read those on its left.")
]).

choice(repeated_table_names, "Can FROM have two tables of one name?", [standard("<table reference>")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT COUNT(*) FROM t, t", [
    option(rejected, standard, "Every table in FROM needs a name of its own."),
    option(allowed, violates, "FROM can name a table twice, though its columns are then ambiguous.")
]).

%!  typed_join(+Join, +Scope:list, -Relation) is det.
%   Join is join(Type, Left, Right, Specification, Span), the specification being on(Condition), using(Names), `natural`
%   or `none`.
typed_join(join(Type, Left, Right, Specification, Span), Scope, relation(Plan, Fields, Blank)) :-
    typed_from(Left, Scope, relation(LeftPlan, LeftOwn, LeftBlank)),
    right_side(Right, LeftOwn, Scope, relation(RightPlan, RightOwn, RightBlank), Lateral),
    at(Span),
    check_specification(Type, Specification),
    check_table_names(LeftOwn, RightOwn),
    sided(LeftOwn, 1, Lefts),
    nested_fields(Right, RightOwn, Nested),
    sided(Nested, 2, Rights),
    append(Lefts, Rights, Both),
    join_type(Type, LeftBlank, RightBlank, Kind, Keyword),
    Joined = relation(plan(Operator, [LeftPlan, RightPlan], step(Keyword, Span, Both)), Both,
                      pair(LeftBlank, RightBlank)),
    (   join_columns(Specification, Lefts, Rights, Names)
    ->  using_join(Type, Names, Lefts-Rights, On, Joined, relation(Plan, Fields, Blank))
    ;   on_condition(Specification, Both, Scope, On),
        Joined = relation(Plan, Fields, Blank)
    ),
    join_operator(Lateral, Kind, On, Operator).

sided([], _, []).
sided([field(Key, Name, Table, Type, Path, Origin)|Fields], Side,
      [field(Key, Name, Table, Type, [Side|Path], Origin)|Sided]) :-
    sided(Fields, Side, Sided).

join_type('COMMA', _, _, inner, 'CROSS JOIN').
join_type('CROSS', _, _, inner, 'CROSS JOIN').
join_type('INNER', _, _, inner, 'JOIN').
join_type('LEFT', _, Right, left(Right), 'LEFT JOIN').
join_type('RIGHT', Left, _, right(Left), 'RIGHT JOIN').
join_type('FULL', Left, Right, full(Left, Right), 'FULL JOIN') :- requires('FULL JOIN').

check_specification(_, conflicting) => sql_error(syntax, "A NATURAL join cannot have ON or USING.", []).
check_specification(Type, none), memberchk(Type, ['COMMA', 'CROSS']) => true.
check_specification(Type, Specification), Specification \== none, \+ memberchk(Type, ['COMMA', 'CROSS']) => true.
check_specification(_, _), chosen(join_without_condition, any_join) => true.
check_specification(Type, _), memberchk(Type, ['INNER', 'CROSS']), chosen(join_without_condition, inner_only) => true.
check_specification(_, none) => sql_error(syntax, "This join needs ON or USING.", []).
check_specification(_, _) => sql_error(syntax, "A cross join cannot have ON or USING.", []).

check_table_names(Lefts, Rights) :-
    sort(3, @<, Rights, Tables),
    (   member(field(_, _, Key-Name, _, _, _), Tables),
        memberchk(field(_, _, Key-Other, _, _, _), Lefts),
        same_name(table, Name, Other),
        chosen(repeated_table_names, rejected)
    ->  name_error(name, "FROM has two tables named ~w. Give one an alias.", Name)
    ;   true
    ).

on_condition(on(Condition), Fields, Scope, On) =>
    plain_frame(Fields, on, Frame),
    typed_condition([Frame|Scope], Condition, On).
on_condition(none, _, _, On) => On = none.

join_operator(false, inner, none, Operator) => Operator = cross.
join_operator(Lateral, Kind, none, Operator) => join_operator(Lateral, Kind, e(const(true), boolean, none), Operator).
join_operator(false, Kind, On, Operator) => Operator = join(Kind, On).
join_operator(true, Kind, On, Operator), ( Kind = inner ; Kind = left(_) ) => Operator = lateral(Kind, On).
join_operator(true, _, _, _) =>
    sql_error(name, "The right side of a RIGHT or FULL join cannot read the left side.", []).

right_side(Right, Lefts, Scope, Relation, Lateral), has_lateral(Right) =>
    lateral_side(Right, Lefts, Scope, Relation, Lateral).
right_side(Right, _, Scope, Relation, Lateral), Right = table(_, _, _) =>
    typed_from(Right, Scope, Relation),
    Lateral = false.
right_side(Right, Lefts, Scope, Relation, Lateral) =>
    Error = sql_error(name, _, _),
    (   catch(enclosed(typed_side(Right, Relation), Scope, Outside), Error,
              ( chosen(implicit_lateral, rejected), throw(Error) )),
        ( Outside == [] ; chosen(implicit_lateral, rejected) )
    ->  Lateral = false
    ;   lateral_side(Right, Lefts, Scope, Relation, Lateral)
    ).

has_lateral(derived(_, _, true, _)).
has_lateral(join(_, Left, Right, _, _)) :- ( has_lateral(Left) -> true ; has_lateral(Right) ).

%   A LATERAL table that reads nothing on its left is an ordinary one.
lateral_side(Right, Lefts, Scope, Relation, Lateral) :-
    plain_frame(Lefts, on, Frame),
    (   enclosed(typed_side(Right, Relation), [Frame|Scope], Outside),
        memberchk(e(column(0, _), _, _), Outside)
    ->  Lateral = true
    ;   typed_from(Right, Scope, Relation),
        Lateral = false
    ).

typed_side(Right, Relation, Scope) :- typed_from(Right, Scope, Relation).
