/** <module> Values of a change that name a column of the row that it is writing
*/
:- module(own_columns, [with_row_so_far/5, with_defaults/3]).
:- use_module('../kernel/kernel').
:- use_module('../database/tables', [primary_key/2]).
:- use_module('../queries/identifiers', [name_key/2]).
:- use_module(column_values, [default_expression/3, stored_expression/5]).
:- use_module(library(terms), [mapsubterms/3]).

choice(columns_in_values, "Can a value of an INSERT name a column of its table?",
       [standard(2011, "6.6 <identifier chain>", "SR 8"), standard(1992, "6.4 <column reference>", "SR 3"),
        observed("MariaDB")],
       "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, a + 1); SELECT b FROM t", [
    option(rejected, standard, "an error", "The values of an INSERT cannot read the columns of its table."),
    option(row_so_far, missing, "the row so far",
           "Among the values of an INSERT, a column is the value that it has been given so far, or else its default.")
]).

%!  with_row_so_far(+Scope:list, +Table, +Positions:list(integer), +Written:list, -Values:list) is det.
rule(row_so_far, 'INSERT', "A column among the values of an INSERT is its earlier value there, or else its default.",
     [observed("MariaDB"), extension("a column among the values of an INSERT", none)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, a + 1); SELECT b FROM t").
with_row_so_far(Scope, Table, Positions, Written, Values), member(Value, Written), Value \= x(literal(_, _), _),
        mapsubterms(so_far(Table, []), Value, Other), Other \== Value, same_length(Positions, Written),
        chosen(columns_in_values, row_so_far) =>
    foldl(next_value(Scope, Table), Positions, Written, Values, [], _).
with_row_so_far(_, _, _, Written, Values) => Values = Written.

next_value(Scope, Table, Position, Written, Value, Earlier, [Position-Expression|Earlier]) :-
    mapsubterms(so_far(Table, Earlier), Written, Value),
    arg(2, Table, Columns),
    nth1(Position, Columns, Column),
    stored_expression(Scope, Table, Column, Value, Expression).

so_far(_, _, Node, Same), ( Node = query(_, _, _, _, _) ; Node = call('DEFAULT', _, _, _, _, _) ) => Same = Node.
so_far(Table, Earlier, column(none, Name), Node), named_column(Table, Name, Position, Column) =>
    ( memberchk(Position-Expression, Earlier) -> Node = given(Expression) ; Node = default_of(Table, Column) ).
so_far(_, _, _, _) => fail.

%!  with_defaults(+Table, +Written, -Value) is det.
with_defaults(_, Written, Value), Written = x(literal(_, _), _) => Value = Written.
with_defaults(Table, Written, Value) => mapsubterms(default_node(Table), Written, Value).

default_node(_, Node, Same), ( Node = query(_, _, _, _, _) ; Node = given(_) ) => Same = Node.
rule(default_of_column, 'DEFAULT(c)', "In a change, DEFAULT(c) is the default of the column c.",
     [observed("MariaDB"), extension("DEFAULT(c)", "DEFAULT")],
     "CREATE TABLE t (a INTEGER DEFAULT 5); INSERT INTO t VALUES (DEFAULT(a) + 1); SELECT a FROM t").
default_node(Table, call('DEFAULT', [x(column(none, Name), _)], call, none, none, none), Node),
        named_column(Table, Name, _, Column) =>
    requires('DEFAULT(c)'),
    default_node(Table, default_of(Table, Column), Node).
default_node(_, default_of(Table, Column), Node) =>
    (   has_plain_default(Table, Column)
    ->  default_expression(Table, Column, Default), Node = given(Default)
    ;   unsupported("The default of a numbered or generated column, or of one that has none, is not modelled here.", [])
    ).
default_node(_, _, _) => fail.

has_plain_default(_, column(_, _, _, about(_, _, default(x(Node, _))))) :- Node \= call(_, _, _, _, _, _).
has_plain_default(Table, column(_, _, _, about(Id, _, none))) :-
    arg(3, Table, Constraints),
    \+ memberchk(constraint(_, not_null(Id)), Constraints),
    \+ ( primary_key(Table, Key), memberchk(Id, Key) ).

named_column(table(_, Columns, _, _), Name, Position, Column) :-
    name_key(Name, Key),
    Column = column(Key, _, _, _),
    once(nth1(Position, Columns, Column)).
