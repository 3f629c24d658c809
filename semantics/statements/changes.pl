/** <module> INSERT, UPDATE and DELETE
*/
:- module(changes, [insert_rows/3, update_rows/4, delete_rows/3, errors_may_vary/0]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../expressions/typing', [typed_condition/3]).
:- use_module('../queries/from_typing', [table_fields/4]).
:- use_module('../queries/identifiers').
:- use_module('../queries/query_typing', [set_columns/2, typed_query/3]).
:- use_module('../queries/relations', [computed_row/3, rows/3]).
:- use_module('../queries/scope', [plain_frame/3]).
:- use_module('../speedups/speedups', [efficient/2]).
:- use_module(columns).
:- use_module(constraints, [append_rows/2, change_rows/3]).
:- use_module(store).

choice(update_assignments, "What does a later assignment of an UPDATE read?",
       [standard("<update statement: searched>")],
       "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 2); UPDATE t SET a = b, b = a; \c
        SELECT * FROM t", [
    option(old_row, standard, "Every assignment of an UPDATE reads the row as it was."),
    option(left_to_right, violates, "An assignment of an UPDATE sees the ones before it.")
]).

choice(short_insert, "Can an INSERT without a column list give fewer values than the table has columns?",
       [standard("<insert statement>")],
       "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1); SELECT * FROM t", [
    option(rejected, standard, "An INSERT without a column list needs a value for every column."),
    option(defaults, violates, "An INSERT can give values for the first columns only; the others get their defaults.")
]).

target(Name, Table) :-
    (   stored_object(Name, Key, Object)
    ->  (   Object = table(_, _, _), \+ noted(adopted(Key))
        ->  Table = Object
        ;   unsupported("Changing a view, or a table whose definition is not modelled, is not modelled.", [])
        )
    ;   name_error(name, "There is no table named ~w.", Name)
    ).

%!  insert_rows(+Name, +Listed, +Source) is det.
%   Listed is a list of column names or `none`. Source is a query, or `none` for DEFAULT VALUES.
insert_rows(Name, Listed, Source) :-
    target(Name, Table),
    Table = table(_, Columns, _),
    (   Listed == none
    ->  length(Columns, Width),
        ( given_width(Source, Given), Given < Width, chosen(short_insert, defaults) -> Count = Given ; Count = Width ),
        numlist(1, Count, Positions)
    ;   maplist(listed_position(Columns), Listed, Positions),
        ( is_set(Positions) -> true ; sql_error(name, "INSERT names a column twice.", []) )
    ),
    new_rows(Source, Columns, Positions, Rows),
    numbered_rows(Table, Rows, Counters),
    append_rows(Table, Rows),
    maplist(call, Counters).

given_width(query(_, values([Row|_], _), _, _, _), Width) => length(Row, Width).
given_width(Query, Width) => Query \== none, typed_query(Query, [], result(_, Outputs, _)), length(Outputs, Width).

listed_position(Columns, Name, Position) :- column_position(Columns, Name, Position, _).

new_rows(none, Columns, _, Rows) => new_rows(query(none, values([[]], none), [], none, none), Columns, [], Rows).

rule(insert_values, 'INSERT', "INSERT adds a row for each bracket, with each value converted to its column's type.",
     [standard("<insert statement>")], "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT a FROM t").
new_rows(query(none, values(Written, _), [], none, _), Columns, Positions, Rows) =>
    plain_frame([], values, Frame),
    maplist(written_row([Frame], Columns, Positions), Written, Table),
    maplist(computed_row([row(null)]), Table, Rows).

rule(insert_query, 'INSERT', "INSERT with a query adds the rows that the query has before any is added.",
     [standard("<insert statement>")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); INSERT INTO t SELECT a + 1 FROM t; SELECT a FROM t").
new_rows(Query, Columns, Positions, Rows) =>
    errors_may_vary,
    typed_query(Query, [], result(Plain, Outputs, _)),
    set_columns(Outputs, Given),
    by_column(Columns, Positions, Given, Sources),
    maplist(selected_expression, Columns, Sources, Expressions),
    efficient(plan(convert(Expressions), [Plain], none), Plan),
    rows(Plan, [], Found),
    (   nth1(Position, Columns, column(_, _, _, storage(_, Generated))), Generated \== none,
        member(Row, Found), arg(Position, Row, Missing), memberchk(Missing, [next, null])
    ->  pick_order("The rows of a query may be numbered in any order.", Found, Rows)
    ;   Rows = Found
    ).

%!  errors_may_vary is det.
errors_may_vary :-
    leave_open("An engine may evaluate parts of this statement for rows that it does not store or change.").

written_row(Scope, Columns, Positions, Written, Expressions) :-
    by_column(Columns, Positions, Written, Sources),
    maplist(stored_expression(Scope), Columns, Sources, Expressions).

selected_expression(Column, omitted, Expression) => stored_expression([], Column, omitted, Expression).
selected_expression(Column, Source, Expression) => converted_for(Column, Source, Expression).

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

%!  update_rows(+Name, +Alias, +Assignments:list(pair), +Where) is det.
rule(update, 'UPDATE', "UPDATE changes the rows for which WHERE is TRUE.", [standard("<update statement: searched>")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); UPDATE t SET a = a + 10 WHERE a > 1; SELECT a FROM t").
update_rows(Name, Alias, Assignments, Where) =>
    searched(Name, Alias, Where, Table, Scope, Marked),
    Table = table(_, Columns, _),
    maplist(typed_assignment(Scope, Columns), Assignments, Typed),
    (   sort(1, @<, Typed, Distinct), same_length(Distinct, Typed)
    ->  true
    ;   unsupported("Assigning to a column twice is not modelled.", [])
    ),
    foldl(updated_row(Typed), Marked, Rows, Changes, []),
    (   nth1(Position, Columns, column(_, _, _, storage(_, Generated))), Generated \== none,
        member(_-Row, Changes), arg(Position, Row, Number), \+ integer(Number)
    ->  unsupported("Setting a column that numbers the rows to anything but an integer is not modelled.", [])
    ;   change_rows(Table, Changes, Rows)
    ).

typed_assignment(Scope, Columns, Name-Syntax, Position-Expression) :-
    column_position(Columns, Name, Position, Column),
    stored_expression(Scope, Column, Syntax, Expression).

updated_row(Assignments, true-Old, New, Changes, Rest) =>
    Old =.. Parts,
    New =.. Parts,
    ( Assignments = [_, _|_], chosen(update_assignments, left_to_right) -> Read = New ; Read = Old ),
    maplist(assigned(Read, New), Assignments),
    Changes = [Old-New|Rest].
updated_row(_, _-Old, New, Changes, Rest) => New = Old, Changes = Rest.

assigned(Read, Row, Position-Expression) :- value(Expression, [Read], Value), setarg(Position, Row, Value).

%!  delete_rows(+Name, +Alias, +Where) is det.
rule(delete, 'DELETE', "DELETE removes the rows for which WHERE is TRUE; one for which it is UNKNOWN stays.",
     [standard("<delete statement: searched>")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (NULL); DELETE FROM t WHERE a = 1 OR a <> 1; \c
      SELECT a FROM t").
delete_rows(Name, Alias, Where) =>
    searched(Name, Alias, Where, Table, _, Marked),
    findall(Row-deleted, member(true-Row, Marked), Changes),
    findall(Row, ( member(Truth-Row, Marked), Truth \== true ), Rows),
    change_rows(Table, Changes, Rows).

%   Marked has Truth-Row for every row of the table.
searched(Name, Alias, Where, Table, [Frame], Marked) :-
    errors_may_vary,
    target(Name, Table),
    Table = table(Id, Columns, PrimaryKey),
    ( Alias == none -> Known = Name ; Known = Alias ),
    table_fields(Columns, Known, PrimaryKey, Fields),
    plain_frame(Fields, where, Frame),
    ( Where == none -> Condition = e(const(true), boolean, none) ; typed_condition([Frame], Where, Condition) ),
    table_rows(Id, Rows),
    map_list_to_pairs(truth_for(Condition), Rows, Marked).

truth_for(Condition, Row, Truth) :- value(Condition, [Row], Truth).
