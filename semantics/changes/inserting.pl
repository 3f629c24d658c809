/** <module> INSERT
*/
:- module(inserting, [typed_insert/5, listed_positions/4, written_row/6, inserted_rows/5]).
:- use_module('../kernel/kernel').
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../queries/query_typing', [set_columns/2, typed_query/3, values_as_selects/2]).
:- use_module('../queries/scope', [plain_frame/3]).
:- use_module('../queries/sorting', [tie_groups/3]).
:- use_module(column_values).
:- use_module(conflicts, [check_resolution/2, resolved/6]).
:- use_module(numbering).
:- use_module(targets, [target_column/4]).
:- use_module(upserts, [typed_upserts/6, upserted/5]).
:- use_module(writers).
:- use_module(own_columns, [with_row_so_far/5]).

choice(short_insert, "Can an INSERT without a column list give fewer values than the table has columns?",
       [standard(2011, "14.11 <insert statement>", "SR 7, SR 13"),
        standard(1992, "13.8 <insert statement>", "SR 3, SR 5")],
       "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1); SELECT * FROM t", [
    option(rejected, standard, "an error", "An INSERT without a column list needs a value for every column."),
    option(defaults, missing, "defaults for the rest",
           "An INSERT can give values for the first columns only; the others get their defaults.")
]).

%!  typed_insert(+Insert, +Target, +Scope:list, -Plan, -Write) is det.
%   A row of the plan has a value for each column of the table, and then the keys by which its query is sorted.
typed_insert(insert(Listed, Source, Overriding, Resolution, Upserts), Target, Scope, Plan, Write) :-
    check_resolution(insert, Resolution),
    Target = target(Writer, _, _, _),
    arg(1, Writer, Table),
    typed_source(Source, Listed-Overriding, Target, Scope, Positions, Plan, Order),
    (   functor(Source, query, _), memberchk(upsert('ON DUPLICATE KEY UPDATE', _, _, _), Upserts)
    ->  doubt(answer, "ON DUPLICATE KEY UPDATE reading the tables of its query is not modelled.")
    ;   true
    ),
    typed_upserts(Upserts, Resolution-Positions, Target, Scope, Manner, Handling),
    arg(2, Table, Columns),
    length(Columns, Width),
    Write = inserting:insert_found(Writer, Manner-Handling, Width-Order).

typed_source(none, _-Overriding, Target, Scope, Positions, Plan, Order) =>
    doubt(refusal, "Which dialects have DEFAULT VALUES is not modelled."),
    typed_source(values([[]], none), []-Overriding, Target, Scope, Positions, Plan, Order).
typed_source(Values, Listed, Target, Scope, Positions, Plan, Order),
        Values = values(Rows, Span), has_window(Rows), values_as_selects(Values, Body) =>
    typed_source(query(none, Body, [], none, Span), Listed, Target, Scope, Positions, Plan, Order).

rule(insert_values, 'INSERT',
     "INSERT adds a row for each bracket after VALUES, with each value converted to its column's type.",
     [standard(2011, "14.11 <insert statement>", "GR 7, GR 8"), standard(1992, "13.8 <insert statement>", "GR 4b")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT a FROM t").
typed_source(values(Written, Span), Listed-Overriding, Target, Scope, Positions, Plan, Order) =>
    Written = [First|_],
    listed_positions(Listed, First, Target, Positions),
    plain_frame([], values, Frame),
    maplist(written_row([Frame|Scope], Target, Positions, Overriding), Written, Rows),
    table_outputs(Target, Outputs),
    Plan = plan(values(Rows), [], step('VALUES', Span, Outputs)),
    Order = written.

rule(insert_query, 'INSERT', "INSERT with a query adds the rows that the query has before any is added.",
     [standard(2011, "14.11 <insert statement>", "GR 5, GR 8"),
      standard(1992, "13.8 <insert statement>", "GR 3, GR 4b")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); INSERT INTO t SELECT a + 1 FROM t; SELECT a FROM t").
typed_source(Query, Listed-Overriding, Target, Scope, Positions, Plan, Order) =>
    typed_query(Query, Scope, result(Selected, Outputs, Keys)),
    set_columns(Outputs, Given),
    listed_positions(Listed, Given, Target, Positions),
    Target = target(writer(Table, _, _, _), _, _, _),
    arg(2, Table, Columns),
    by_column(Columns, Positions, Given, Sources),
    maplist(check_assignable(Overriding), Columns, Sources),
    maplist(selected_expression(Table), Columns, Sources, Values),
    length(Columns, Width),
    foldl(carried_key, Keys, Carried, Order, Width, _),
    append(Values, Carried, Expressions),
    Plan = plan(convert(Expressions), [Selected], none).

has_window(Rows) :- sub_term(call(_, _, _, _, _, Over), Rows), Over \== none, !.

carried_key(key(Position, Mode, Direction, Nulls), e(column(0, [Position]), integer, none),
            key(Place, Mode, Direction, Nulls), Before, Place) :-
    Place is Before + 1.

table_outputs(target(writer(table(_, Columns, _, _), _, _, _), _, _, _), Outputs) :-
    findall(output(Name, Type, none), member(column(_, Name, Type, _), Columns), Outputs).

%!  listed_positions(+Listed, +Given:list, +Target, -Positions:list(integer)) is det.
%   Listed is a list of column names or `none`.
listed_positions(none, Given, Target, Positions) =>
    Target = target(writer(table(_, Columns, _, _), Computed, _, _), Places, _, _),
    pairs_values(Places, All),
    ( Computed == [] -> Open = All ; open_positions(Columns, Given, All, Open) ),
    filled_positions(Given, Open, Positions),
    (   memberchk(none, Positions)
    ->  sql_error(name, "A column that the view computes cannot be given a value.", [])
    ;   true
    ),
    check_distinct(Positions).
listed_positions(Listed, _, Target, Positions) =>
    maplist(target_column(Target), Listed, Positions, _),
    check_distinct(Positions).

rule(insert_without_generated, 'INSERT', "An INSERT without a column list passes over the generated columns.",
     [observed("SQLite"), observed("DuckDB"),
      extension("an INSERT that passes over a generated column", "INSERT INTO t VALUES (4, DEFAULT)")],
     "CREATE TABLE t (a INTEGER, b INTEGER GENERATED ALWAYS AS (a * 2)); INSERT INTO t VALUES (4); SELECT b FROM t").
open_positions(Columns, Given, All, Open),
        chosen(generated_values, skipped), exclude(is_computed(Columns), All, Plain), Plain \== All,
        same_length(Given, Plain) =>
    Open = Plain.
open_positions(Columns, _, All, Open), chosen(generated_values, skipped) => exclude(is_computed(Columns), All, Open).
open_positions(_, _, All, Open) => Open = All.

rule(insert_short_row, 'INSERT',
     "An INSERT with too few values fills the first columns, and the others get their defaults.",
     [observed("PostgreSQL"), extension("an INSERT with fewer values than columns", "INSERT INTO t (a) VALUES (1)")],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1); SELECT * FROM t").
filled_positions(Given, Open, Positions),
        same_length(Given, First), append(First, [_|_], Open), chosen(short_insert, defaults) =>
    Positions = First.
filled_positions(_, Open, Positions) => Positions = Open.

is_computed(Columns, Position) :- integer(Position), nth1(Position, Columns, column(_, _, _, about(_, _, computed(_)))).

check_distinct(Positions), is_set(Positions) => true.
check_distinct(_) =>
    doubt(acceptance, "Which value counts for a column that is named twice is not modelled."),
    sql_error(name, "INSERT names a column twice.", []).

%!  written_row(+Scope:list, +Target, +Positions:list, +Overriding:boolean, +Written:list, -Expressions:list) is det.
written_row(Scope, target(writer(Table, _, _, _), _, _, _), Positions, Overriding, Written, Expressions) :-
    arg(2, Table, Columns),
    with_row_so_far(Scope, Table, Positions, Written, Values),
    by_column(Columns, Positions, Values, Sources),
    maplist(check_assignable(Overriding), Columns, Sources),
    maplist(stored_expression(Scope, Table), Columns, Sources, Expressions).

selected_expression(Table, Column, omitted, Expression) => default_expression(Table, Column, Expression).
selected_expression(_, Column, Source, Expression) => converted_for(Column, Source, Expression).

by_column(Columns, Positions, Given, Sources), same_length(Positions, Given) =>
    same_length(Columns, Sources),
    Row =.. [row|Sources],
    maplist(placed(Row), Positions, Given),
    maplist(omitted_if_unbound, Sources).
by_column(_, Positions, Given, _) =>
    maplist(length, [Positions, Given], Counts),
    at(none),
    sql_error(name, "INSERT has ~d columns to fill, and ~d values for them.", Counts).

placed(Row, Position, Value) :- arg(Position, Row, Value).

omitted_if_unbound(Source) :- ( var(Source) -> Source = omitted ; true ).

insert_found(Writer, Handling, Width-Order, Evaluate, Events) :-
    arg(1, Writer, Table),
    start_numbering(Table, Numberings),
    call(Evaluate, Found),
    (   Order \== written, order_matters(Numberings, Handling, Found)
    ->  tie_groups(Order, Found, Ties),
        maplist(pick_order("The rows of a query may be inserted in any order that its ORDER BY allows."), Ties, Groups),
        append(Groups, Arranged)
    ;   Arranged = Found
    ),
    ( Order = [_|_] -> maplist(first_values(Width), Arranged, Rows) ; Rows = Arranged ),
    inserted_rows(Writer, Numberings, Handling, Rows, Events),
    numbering_course(Numberings, Order, Rows, Events, Course),
    finish_numbering(Numberings, Course).

order_matters(_, Handling, _), Handling \= none-[], Handling \= 'OR ABORT'-[] => true.
order_matters(Numberings, _, Rows) => member(Row, Rows), needs_numbers(Numberings, Row), !.

first_values(Width, Longer, Row) :-
    Longer =.. [row|All],
    length(Values, Width),
    append(Values, _, All),
    Row =.. [row|Values].

numbering_course([], _, _, _, Course) => Course = given.
numbering_course(Numberings, Order, Rows, Events, Course) =>
    partition(needs_numbers(Numberings), Rows, Numbered, Given),
    include(is_addition, Events, Added),
    (   Numbered == [], same_length(Rows, Added)
    ->  Course = given
    ;   Given == [], same_length(Rows, Added), ( Order == written ; Rows = [_] )
    ->  Course = numbered
    ;   Course = irregular
    ).

is_addition(added(_)).

%!  inserted_rows(+Writer, +Numberings:list, +Handling:pair, +Rows:list, -Events:list) is det.
%   Handling is Resolution-Upserts.
inserted_rows(_, _, _, [], Events) => Events = [].
inserted_rows(Writer, Numberings, Handling, [Given|Rows], Events) =>
    Handling = Resolution-Upserts,
    numbered_row(Numberings, Given, Row),
    (   Upserts \== [], upserted(Upserts, Writer, Row, Events, Rest)
    ->  true
    ;   resolved(Writer, Resolution, new-Row, Result, Events, More),
        (   Result = write(New)
        ->  add_row(Writer, New, _), note_stored(Numberings, New), More = [added(New)|Rest]
        ;   More = Rest
        )
    ),
    ( nonvar(Events), Events = [stopped(_)|_] -> Rest = [] ; inserted_rows(Writer, Numberings, Handling, Rows, Rest) ).
