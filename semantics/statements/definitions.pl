/** <module> CREATE and DROP
*/
:- module(definitions, [create_table/4, create_table_as/3, create_view/4, create_index/6, drop_object/3]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/typing', [typed/3, typed_condition/3]).
:- use_module('../queries/identifiers').
:- use_module('../queries/query_typing', [renamed_outputs/4, typed_query/3]).
:- use_module('../queries/relations', [rows/3]).
:- use_module('../speedups/speedups', [efficient/2]).
:- use_module('../types/types', [stored_type/2]).
:- use_module(changes, [errors_may_vary/0]).
:- use_module(columns, [defined_columns/4]).
:- use_module(constraints, [add_unique_index/3, defined_constraint/4, table_scope/3]).
:- use_module(store).

choice(view_checks, "Is a view's query checked when the view is made?", [standard("<view definition>")],
       "CREATE VIEW v AS SELECT a FROM nowhere", [
    option(when_created, standard, "A view's query must be valid when the view is made."),
    option(when_used, violates, "A view's query is checked only when the view is used.")
]).

choice(drop_under_view, "Can a table be dropped while a view reads it?", [standard("<drop table statement>")],
       "CREATE TABLE t (a INTEGER); CREATE VIEW v AS SELECT a FROM t; DROP TABLE t", [
    option(rejected, standard, "A table or view that a view reads cannot be dropped."),
    option(allowed, violates, "A table can be dropped while a view reads it, which breaks the view.")
]).

choice(drop_several, "Can one DROP name several tables?", [standard("<drop table statement>")],
       "CREATE TABLE t (a INTEGER); CREATE TABLE u (a INTEGER); DROP TABLE t, u", [
    option(rejected, standard, "DROP takes one name."),
    option(allowed, missing, "One DROP can name several tables.")
]).

%!  create_table(+Name, +IfNotExists:boolean, +Columns:list, +Constraints:list) is det.
create_table(Name, true, _, _), stored_object(Name, _, _) => skipped.

rule(create_table, 'CREATE TABLE', "CREATE TABLE makes an empty table with the given columns.",
     [standard("<table definition>")], "CREATE TABLE t (a INTEGER); SELECT * FROM t").
create_table(Name, _, Written, Declared) =>
    check_unused(Name),
    new_table_id(Id),
    defined_columns(Written, Declared, Columns, PrimaryKey),
    Table = table(Id, Columns, PrimaryKey),
    partition(is_reference, Declared, References, Others),
    foldl(defined_constraint(own(Name, Table, Own)), Others, Own, []),
    foldl(defined_constraint(own(Name, Table, Own)), References, Foreign, []),
    add_object(Name, Table),
    maplist(add_constraint(Id), Own),
    maplist(add_constraint(Id), Foreign).

is_reference(references(_, _, _, _, _)).

rule(if_exists, 'IF EXISTS', "With IF EXISTS or IF NOT EXISTS, a statement that has nothing to do succeeds.",
     [observed("SQLite")], "DROP TABLE IF EXISTS t").
skipped.

check_unused(Name), name_key(Name, Key), stale(Key, _, definition), \+ listed_object(Key, _, _) => forget(Key).
check_unused(Name), stored_object(Name, _, _) => name_error(name, "There is already a table or view named ~w.", Name).
check_unused(Name), name_key(Name, Key), listed_object(Key, _, _) =>
    unsupported("Tables whose names differ only in case are not modelled.", []).
check_unused(_) => true.

forget(Key) :- leave_open("Whether this table existed is not known."), remove_object(Key), mark_fresh(Key).

%!  create_table_as(+Name, +IfNotExists:boolean, +Query) is det.
create_table_as(Name, true, _), stored_object(Name, _, _) => skipped.

rule(create_table_as, 'CREATE TABLE', "CREATE TABLE AS makes a table that holds a query's rows as they are now.",
     [later_standard("CREATE TABLE AS")], "CREATE TABLE t AS SELECT 1 AS a; SELECT a FROM t").
create_table_as(Name, _, Query) =>
    check_unused(Name),
    typed_query(Query, [], result(Plain, Outputs, _)),
    maplist(output_column, Outputs, Columns),
    (   sort(1, @<, Columns, Distinct), same_length(Distinct, Columns)
    ->  true
    ;   unsupported("A table needs a different name for each column.", [])
    ),
    errors_may_vary,
    efficient(Plain, Plan),
    rows(Plan, [], Rows),
    new_table_id(Id),
    add_rows(Id, Rows),
    add_object(Name, table(Id, Columns, [])).

output_column(output(unnamed(_), _, _), _) =>
    unsupported("CREATE TABLE AS is modelled only where every column has a name.", []).
output_column(output(name(Text, Quoting, _), Computed, _), Column) =>
    stored_type(Computed, Type),
    Name = name(Text, Quoting, none),
    name_key(Name, Key),
    Column = column(Key, Name, Type, storage(none, none)).

%!  create_view(+Name, +IfExists:atom, +Names, +Query) is det.
%   IfExists is `fail`, `skip` or `replace`.
create_view(Name, skip, _, _), stored_object(Name, _, _) => skipped.
create_view(Name, replace, _, _), stored_object(Name, _, _) => unsupported("Replacing a view is not modelled.", []).

rule(create_view, 'CREATE VIEW', "CREATE VIEW stores a query under a name, and none of its rows.",
     [standard("<view definition>")], "CREATE VIEW v AS SELECT 1 AS a; SELECT a FROM v").
create_view(Name, _, Names, Query) =>
    check_unused(Name),
    Error = sql_error(Kind, _, _),
    catch(check_view(Name, Names, Query), Error,
          ( Kind \== syntax, chosen(view_checks, when_used) -> true ; throw(Error) )),
    add_object(Name, view(Names, Query)).

check_view(Name, Names, Query) :-
    ( mentions(Query, Name) -> unsupported("A view that mentions its own name is not modelled.", []) ; true ),
    typed_query(Query, [], result(_, Outputs, _)),
    renamed_outputs(Names, Name, Outputs, Renamed),
    maplist(arg(1), Renamed, Columns),
    convlist(name_key, Columns, Keys),
    (   is_set(Keys), same_length(Keys, Columns)
    ->  true
    ;   leave_open("Engines differ on views whose columns lack names of their own.")
    ).

mentions(table(Table, _, _), Name) => name_key(Table, Key), name_key(Name, Key).
mentions(Term, Name) => compound(Term), arg(_, Term, Part), mentions(Part, Name), !.

%!  create_index(+Name, +IfNotExists:boolean, +Unique:boolean, +Table, +Keys:list, +Where) is det.
create_index(Name, true, _, _, _, _), name_key(Name, Key), noted(index(Key, _, _)) => skipped.

rule(create_index, 'CREATE INDEX', "An index changes no answer; a unique one also refuses duplicates.",
     [observed("SQLite")], "CREATE TABLE t (a INTEGER); CREATE INDEX i ON t (a)").
create_index(Name, _, Unique, TableName, Keys, Where) =>
    leave_open("Which indexes an engine accepts is not modelled."),
    (   stored_object(TableName, TableKey, Table), Table = table(_, _, _)
    ->  true
    ;   name_error(name, "There is no table named ~w.", TableName)
    ),
    name_key(Name, Key),
    ( noted(index(Key, TableKey, _)) -> name_error(name, "There is already an index named ~w.", Name) ; true ),
    table_scope(TableName, Table, Scope),
    maplist(typed(Scope), Keys, Expressions),
    ( Where == none -> Condition = none ; typed_condition(Scope, Where, Condition) ),
    ( Unique == true -> add_unique_index(Table, Expressions-Condition, Constraint) ; Constraint = none ),
    note(index(Key, TableKey, Constraint)).

%!  drop_object(+Kind:atom, +Names:list, +IfExists:boolean) is det.
drop_object(_, [_, _|_], _), chosen(drop_several, rejected) =>
    sql_error(syntax, "In this dialect DROP takes one name.", []).
drop_object(Kind, Names, IfExists), Names = [_, _|_] =>
    Error = sql_error(_, _, _),
    catch(forall(member(Name, Names), drop_object(Kind, [Name], IfExists)), Error,
          unsupported("What a DROP of several names leaves when it fails is not modelled.", [])).
drop_object(Kind, [Name], _), Kind \== 'INDEX', name_key(Name, Key), ( stale(Key, _, _) ; noted(adopted(Key)) ) =>
    forget(Key).
drop_object('INDEX', [Name], _), name_key(Name, Key), noted(index(Key, TableKey, Constraint)) =>
    leave_open("Which indexes an engine accepts is not modelled."),
    listed_object(TableKey, _, table(Id, _, _)),
    remove_constraint(Id, Constraint),
    unnote(index(Key, TableKey, _)).

rule(drop, 'DROP', "DROP removes a table with its rows, or a view.",
     [standard("<drop table statement>"), standard("<drop view statement>")],
     "CREATE TABLE t (a INTEGER); DROP TABLE t").
drop_object(Kind, [Name], _), Kind \== 'INDEX', stored_object(Name, Key, Object) =>
    check_droppable(Kind, Name, Object),
    remove_object(Key).
drop_object(_, _, true) => skipped.
drop_object(Kind, [Name], _) =>
    downcase_atom(Kind, Noun),
    format(string(Format), "There is no ~w named ~~w.", [Noun]),
    name_error(name, Format, Name).

check_droppable('VIEW', Name, table(_, _, _)) => name_error(name, "~w is a table, not a view.", Name).
check_droppable('TABLE', Name, view(_, _)) => name_error(name, "~w is a view, not a table.", Name).
check_droppable(_, _, table(Id, _, _)), constraint(Child, references(_, Id, _, _)), Child \== Id =>
    unsupported("Dropping a table that a foreign key refers to is not modelled.", []).
check_droppable(_, Name, _),
        listed_object(_, _, view(_, Query)), mentions(Query, Name), chosen(drop_under_view, rejected) =>
    name_error(name, "~w cannot be dropped, because a view reads it.", Name).
check_droppable(_, _, _) => true.
