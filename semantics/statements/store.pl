/** <module> The tables and views of each open database

A table is table(Id, Columns, PrimaryKey), a column column(Key, Name, Type, Storage), and a view view(Names, Query).
An object is stale when a statement beyond the reference may have changed its `rows` or its `definition`.
*/
:- module(store,
          [use_database/1, drop_database/1, stored_object/3, listed_object/3, add_object/2, remove_object/1,
           new_table_id/1, table_rows/2, table_size/2, add_rows/2, clear_rows/1, constraint/2, add_constraint/2,
           remove_constraint/2, has_key/3, add_key/3, counter/3, set_counter/3, stale/3, mark_stale/2, mark_fresh/1,
           note/1, noted/1, unnote/1]).
:- use_module('../kernel/kernel').
:- use_module('../queries/identifiers').

:- dynamic object/4, stale_object/4, database_note/2, row/2, size/2, key/4.

%!  constraint(?Table:integer, ?Constraint) is nondet.
%!  counter(?Table:integer, ?Position:integer, ?Last) is nondet.
%   The last number generated for a column, or `unknown`.
:- dynamic constraint/2, counter/3.

%!  use_database(+Database:integer) is det.
use_database(Database) :- b_setval(database, Database).

%!  drop_database(+Database:integer) is det.
drop_database(Database) :-
    use_database(Database),
    forall(object(Key, Database, _, _), remove_object(Key)),
    retractall(stale_object(Database, _, _, _)),
    retractall(database_note(Database, _)).

%!  stored_object(+Name, -Key:atom, -Object) is semidet.
stored_object(Name, Key, Object) :-
    name_key(Name, Key),
    b_getval(database, Database),
    (   stale_object(Database, Key, _, _)
    ->  Name = name(Text, _, Span),
        at(Span),
        unsupported("The rows of ~w are unknown, because a statement that is not modelled may have changed them.",
                    [Text])
    ;   object(Key, Database, Own, Object)
    ->  same_name(table, Name, Own)
    ).

%!  listed_object(?Key:atom, ?Name, ?Object) is nondet.
listed_object(Key, Name, Object) :- b_getval(database, Database), object(Key, Database, Name, Object).

%!  add_object(+Name, +Object) is det.
add_object(Name, Object) :-
    name_key(Name, Key),
    b_getval(database, Database),
    assertz(object(Key, Database, Name, Object)).

%!  remove_object(+Key:atom) is det.
remove_object(Key) :-
    b_getval(database, Database),
    forall(retract(object(Key, Database, _, Object)), discard(Object)),
    unnote(index(_, Key, _)),
    unnote(adopted(Key)).

discard(table(Id, _, _)) => clear_rows(Id), retractall(constraint(Id, _)), retractall(counter(Id, _, _)).
discard(view(_, _)) => true.

%!  new_table_id(-Id:integer) is det.
new_table_id(Id) :- flag(table_id, Id, Id + 1).

%!  table_rows(+Table:integer, -Rows:list) is det.
table_rows(Table, Rows) :- findall(Row, row(Table, Row), Rows).

%!  table_size(+Table:integer, -Size:integer) is det.
table_size(Table, Size) :- ( size(Table, Known) -> Size = Known ; Size = 0 ).

%!  add_rows(+Table:integer, +Rows:list) is det.
add_rows(Table, Rows) :-
    table_size(Table, Before),
    length(Rows, Added),
    Size is Before + Added,
    within_row_limit(Size),
    retractall(size(Table, _)),
    assertz(size(Table, Size)),
    forall(member(Row, Rows), assertz(row(Table, Row))).

%!  clear_rows(+Table:integer) is det.
clear_rows(Table) :- retractall(row(Table, _)), retractall(size(Table, _)), retractall(key(_, Table, _, _)).

%!  add_constraint(+Table:integer, +Constraint) is det.
add_constraint(Table, Constraint) :- assertz(constraint(Table, Constraint)).

%!  remove_constraint(+Table:integer, +Constraint) is det.
remove_constraint(Table, Constraint) :- ignore(retract(constraint(Table, Constraint))).

%!  has_key(+Table:integer, +Unique, +Key:list) is semidet.
has_key(Table, Unique, Key) :- term_hash(Table-Key, Hash), once(key(Hash, Table, Unique, Key)).

%!  add_key(+Table:integer, +Unique, +Key:list) is det.
add_key(Table, Unique, Key) :- term_hash(Table-Key, Hash), assertz(key(Hash, Table, Unique, Key)).

%!  set_counter(+Table:integer, +Position:integer, +Last) is det.
set_counter(Table, Position, Last) :- retractall(counter(Table, Position, _)), assertz(counter(Table, Position, Last)).

%!  stale(?Key:atom, ?Name, ?What:atom) is nondet.
stale(Key, Name, What) :- b_getval(database, Database), stale_object(Database, Key, Name, What).

%!  mark_stale(+What:atom, +Name) is det.
mark_stale(What, Name) :-
    name_key(Name, Key),
    (   stale(Key, _, definition)
    ->  true
    ;   mark_fresh(Key),
        b_getval(database, Database),
        ( listed_object(Key, Own, _) -> true ; Own = Name ),
        assertz(stale_object(Database, Key, Own, What))
    ).

%!  mark_fresh(+Key:atom) is det.
mark_fresh(Key) :- b_getval(database, Database), retractall(stale_object(Database, Key, _, _)).

%!  note(+Fact) is det.
%!  noted(?Fact) is nondet.
%!  unnote(?Fact) is det.
%   Facts about the whole database: index(Key, TableKey, Constraint), adopted(Key), `unknown_effects`.
note(Fact) :- b_getval(database, Database), assertz(database_note(Database, Fact)).

noted(Fact) :- b_getval(database, Database), database_note(Database, Fact).

unnote(Fact) :- b_getval(database, Database), retractall(database_note(Database, Fact)).
