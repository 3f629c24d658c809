/** <module> Tables that a statement beyond the reference has touched

Such a table is stale until its rows are adopted from an engine that ran the statement. Of a table whose definition
was adopted too we know no constraints, defaults or sources, so any later change makes it stale again.
*/
:- module(adoption, [spoil/2, changed_tables/3, after_change/0, adopt/3]).
:- use_module('../kernel/kernel').
:- use_module('../queries/identifiers').
:- use_module('../types/types', [adopted_value/4, declared_type/2]).
:- use_module(constraints, [replace_rows/2]).
:- use_module(store).

%!  spoil(+What:atom, +Names) is det.
%   Names is a list, `all`, or `unknown` for a statement that may have set up triggers or the like.
spoil(What, unknown) => note(unknown_effects), spoil(What, all).
spoil(What, all) =>
    forall(listed_object(_, Name, Object),
           ( Object = table(_, _, _) ; What == definition ) -> mark_stale(What, Name) ; true).
spoil(What, Names) =>
    maplist(mark_stale(What), Names),
    forall(( member(Name, Names), referring_table(Name, Referring) ), mark_stale(rows, Referring)),
    after_change.

referring_table(Name, Referring) :-
    name_key(Name, Key),
    listed_object(Key, _, table(Parent, _, _)),
    listed_object(_, Referring, table(Child, _, _)),
    constraint(Child, references(_, Parent, _, _)).

%!  changed_tables(+Statement, -What:atom, -Names) is det.
changed_tables(transaction(_), What, Names) => What = definition, Names = all.
changed_tables(create_index(_, _, false, _, _, _), What, Names) => What = rows, Names = [].
changed_tables(create_index(_, _, true, Table, _, _), What, Names) => What = definition, Names = [Table].
changed_tables(drop('INDEX', _, _), What, Names) => What = definition, Names = all.
changed_tables(drop(_, Dropped, _), What, Names) => What = definition, Names = Dropped.
changed_tables(Statement, What, Names) =>
    functor(Statement, Kind, _),
    arg(1, Statement, Name),
    Names = [Name],
    ( memberchk(Kind, [insert, update, delete]) -> What = rows ; What = definition ).

%!  after_change is det.
after_change :-
    forall(( noted(adopted(Key)), listed_object(Key, Name, _) ), mark_stale(definition, Name)),
    ( noted(unknown_effects) -> spoil(rows, all) ; true ).

%!  adopt(+Name, +Columns, +Cells:list(list)) is det.
%   Columns has Name-TypeNames pairs, or is `none` where there is no such table. A cell is `null` or Kind-Text.
adopt(Name, _, _), name_key(Name, Key), \+ stale(Key, _, _) => true.
adopt(Name, none, _) => name_key(Name, Key), remove_object(Key), mark_fresh(Key).
adopt(Name, Columns, Cells), name_key(Name, Key), stale(Key, _, rows), \+ noted(adopted(Key)),
        listed_object(Key, _, Table), Table = table(Id, Known, _), same_length(Known, Columns),
        maplist(adopted_row(Known), Cells, Rows) =>
    replace_rows(Table, Rows),
    forall(counter(Id, Position, _), set_counter(Id, Position, unknown)),
    mark_fresh(Key).
adopt(Name, Columns, Cells) =>
    adopt(Name, none, []),
    foldl(adopted_column(Cells), Columns, Defined, 1, _),
    maplist(adopted_row(Defined), Cells, Rows),
    new_table_id(Id),
    add_object(Name, table(Id, Defined, [])),
    add_rows(Id, Rows),
    name_key(Name, Key),
    note(adopted(Key)).

%   The type is the first of those offered that holds every cell.
adopted_column(Cells, Name-TypeNames, column(Key, Name, Type, storage(none, none)), Position, Next) :-
    name_key(Name, Key),
    (   member(TypeName, TypeNames),
        catch(declared_type(TypeName, Declared), Error,
              ( Error = sql_error(_, _, _) ; Error = unsupported(_, _) ) -> fail ; throw(Error)),
        forall(( member(Row, Cells), nth1(Position, Row, Cell) ), adopted_cell(column(_, _, Declared, _), Cell, _))
    ->  Type = Declared
    ;   TypeNames = [type(Text, _)|_] -> Type = unmodelled(Text) ; Type = unmodelled(unknown)
    ),
    Next is Position + 1.

adopted_row(Columns, Cells, Row) :- maplist(adopted_cell, Columns, Cells, Values), Row =.. [row|Values].

adopted_cell(_, null, Value) => Value = null.
adopted_cell(column(_, _, unmodelled(_), _), _, Value) => Value = null.
adopted_cell(column(_, _, Type, _), Kind-Text, Value) => adopted_value(Type, Kind, Text, Value).
