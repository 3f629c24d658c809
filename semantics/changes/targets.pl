/** <module> The table or view that a statement changes

A target is target(Writer, Places, Relation, Path). Places has Name-Position for each column that the statement sees:
its place in the stored table, or `none`. In a row of Relation, Path leads to the stored row, which ends in its id.
*/
:- module(targets, [typed_target/2, target_column/4, is_direct/1, stored_pair/3]).
:- use_module('../kernel/kernel').
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../database/objects').
:- use_module('../database/state', [entry/2]).
:- use_module('../database/tables', [table_contents/2]).
:- use_module('../expressions/evaluation', [value_at/3]).
:- use_module('../queries/from_typing', [blank_row/2, output_fields/4]).
:- use_module('../queries/identifiers').
:- use_module('../queries/query_typing', [renamed_outputs/4]).
:- use_module('../queries/select_typing', [typed_select/4]).
:- use_module('../queries/stored_relations', [stored_relation/2, table_relation/6, within_view/2]).
:- use_module(writers, [writer/2]).

choice(view_changes, "Can rows be changed through a view?",
       [standard(2011, "7.12 <query specification>", "SR 24, SR 27"),
        standard(2011, "11.32 <view definition>", "SR 10, SR 11"), standard(1992, "7.9 <query specification>", "SR 12"),
        standard(1992, "11.19 <view definition>", "SR 6")],
       "CREATE TABLE t (a INTEGER); CREATE VIEW v AS SELECT a FROM t; INSERT INTO v VALUES (1)", [
    option(simple_views, standard, "simple views",
           "Rows can be changed through a view that only picks rows and columns of one table."),
    option(rejected, violates, "an error", "Rows cannot be inserted, updated or deleted through any view.")
]).

%!  typed_target(+Syntax, -Target) is det.
typed_target(target(Qualified, Alias, Span), Target) :-
    existing_object(Qualified, Id, Kind),
    own_name(Qualified, Name),
    ( Alias == none -> Known = Name ; Known = Alias ),
    typed_target(Kind, Id, Qualified, Known, Span, Target).

typed_target(table, Id, Qualified, Name, Span, Target) =>
    stored_relation(Qualified, _),
    writer(Id, Writer),
    arg(1, Writer, Table),
    table_contents(Id, Contents),
    table_relation(Table, Contents, always, Name, Span, Relation),
    arg(2, Table, Columns),
    foldl(own_place, Columns, Places, 1, _),
    Target = target(Writer, Places, Relation, []).
typed_target(view, Id, _, _, _, _), entry(hooks(Id), _) => unsupported("A trigger on a view is not modelled.", []).
typed_target(view, _, _, Name, _, _), chosen(view_changes, rejected) =>
    name_error(name, "In this dialect a view such as ~w cannot be changed.", Name).
typed_target(view, Id, _, Name, Span, Target) => within_view(Id, view_target(Name, Span, Target)).
typed_target(_, _, _, name(Text, _, _), _, _) => unsupported("The definition of ~w is not modelled.", [Text]).

own_place(column(_, Name, _, _), Name-Position, Position, Next) :- Next is Position + 1.

rule(view_change, 'VIEW',
     "Deleting or updating rows of a simple view does so to the rows of its table that they come from.",
     [standard(2011, "15.9 Effect of deleting some rows from a viewed table", "GR 3b"),
      standard(2011, "15.15 Effect of replacing some rows in a viewed table", "GR 3b"),
      standard(1992, "11.19 <view definition>", "GR 8")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); CREATE VIEW v AS SELECT a FROM t WHERE a > 1; \c
      DELETE FROM v; SELECT a FROM t").
view_target(Name, Span, Target, Names, query(none, Select, _, none, _)),
        Select = select(Quantifier, Items, table(Inner, Alias, _), Where, none, none, [], _),
        memberchk(Quantifier, [none, 'ALL']),
        memberchk(Alias-Known, [none-none, alias(Known, none)-Known]) =>
    typed_target(target(Inner, Known, none), target(Writer, Below, Relation, Path)),
    typed_select(select(none, Items, typed(Relation), Where, none, none, [], none), [], [], result(Plan, Own, _)),
    (   Plan = plan(select(Expressions), [Input], Step), Input = plan(Operator, _, _), \+ computes_over_rows(Operator)
    ->  true
    ;   refuse_view(Name)
    ),
    (   sub_term(query(_, _, _, _, _), Select)
    ->  doubt(refusal, "Which views with a subquery can be changed is not modelled.")
    ;   true
    ),
    renamed_outputs(Names, Name, Own, Outputs),
    maplist(view_place(Below), Outputs, Expressions, Places),
    append(Expressions, [e(column(0, Path), integer, none)], Carried),
    length(Carried, Slot),
    output_fields(Outputs, Name, derived, Fields),
    blank_row(Carried, Blank),
    Viewed = plan(named(view), [plan(select(Carried), [Input], Step)], step(from(Name), Span, Fields)),
    Target = target(Writer, Places, relation(Viewed, Fields, Blank), [Slot]).
view_target(Name, _, _, _, _) => refuse_view(Name).

computes_over_rows(group(_, _, _)).
computes_over_rows(window(_, _)).
computes_over_rows(expand(_, _)).

refuse_view(Name) :-
    doubt(acceptance, "Changing a view of more than one table is not modelled."),
    name_error(name, "The view ~w does more than pick rows and columns of one table, so it cannot be changed.", Name).

view_place(Below, output(Name, _, _), Expression, Name-Position) :-
    ( Expression = e(column(0, [Place]), _, _), nth1(Place, Below, _-Position) -> true ; Position = none ).

%!  is_direct(+Target) is semidet.
is_direct(target(_, _, _, [])).

%!  target_column(+Target, +Name, -Position:integer, -Column) is det.
target_column(target(writer(table(_, Columns, _, _), _, _, _), Places, _, _), Name, Position, Column) :-
    name_key(Name, Key),
    (   member(Own-Position, Places), name_key(Own, Key), same_name(column, Name, Own)
    ->  (   nth1(Place, Columns, Column), Place == Position
        ->  true
        ;   name_error(name, "The view computes its column ~w, so that cannot be changed.", Name)
        )
    ;   memberchk(Key, [rowid, oid, '_rowid_'])
    ->  unsupported("Setting a rowid is not modelled.", [])
    ;   name_error(name, "The table has no column named ~w.", Name)
    ).

%!  stored_pair(+Path:list(integer), +Row, -Pair:pair) is semidet.
%   Id-Row for the stored row within Row. Fails where a join has padded it.
stored_pair(Path, Row, Id-Stored) :-
    value_at(Path, Row, Numbered),
    Numbered =.. [row|Arguments],
    once(append(Values, [Id], Arguments)),
    integer(Id),
    Stored =.. [row|Values].
