/** <module> Constraints: how they are declared, and what they refuse

A stored constraint is not_null(Position, Name), check(Condition), unique(Id, Keys, Condition) or
references(Expressions, ParentTable, ParentUnique, Actions). Keys is a list of Expression-Mode.
*/
:- module(constraints,
          [defined_constraint/4, table_scope/3, add_unique_index/3, append_rows/2, change_rows/3, replace_rows/2]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../expressions/typing', [typed_condition/3]).
:- use_module('../queries/bags', [value_key/3]).
:- use_module('../queries/from_typing', [table_fields/4]).
:- use_module('../queries/identifiers').
:- use_module('../queries/scope', [plain_frame/3]).
:- use_module('../types/types', [collation/2]).
:- use_module(columns, [column_position/4]).
:- use_module(store).

choice(foreign_keys, "Are foreign keys enforced?", [standard("<referential constraint definition>")],
       "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER REFERENCES p (k)); \c
        INSERT INTO c VALUES (1)", [
    option(enforced, standard, "A foreign key refuses a value that the table it refers to does not have."),
    option(ignored, violates, "Foreign keys are accepted and, unless switched on, not enforced."),
    option(ignored_on_columns, violates, "REFERENCES written on a column is ignored; FOREIGN KEY is enforced.")
]).

%!  table_scope(+Name, +Table, -Scope:list) is det.
table_scope(Name, table(_, Columns, PrimaryKey), [Frame]) :-
    table_fields(Columns, Name, PrimaryKey, Fields),
    plain_frame(Fields, definition, Frame).

%!  defined_constraint(+Own, +Declared, -Constraints:list, +Rest:list) is det.
%   Own is own(Name, Table, Keys), the table being made and its constraints other than foreign keys.
defined_constraint(own(_, table(_, Columns, _), _), not_null(Name), Constraints, Rest) =>
    column_position(Columns, Name, Position, column(_, _, Type, _)),
    ( Type = unmodelled(_) -> Constraints = Rest ; Constraints = [not_null(Position, Name)|Rest] ).
defined_constraint(own(Name, Table, _), check(Syntax), Constraints, Rest) =>
    table_scope(Name, Table, Scope),
    catch(( typed_condition(Scope, Syntax, Condition), Constraints = [check(Condition)|Rest] ), unsupported(_, _),
          Constraints = [unknown|Rest]).

rule(primary_key, 'PRIMARY KEY', "A primary key is UNIQUE and NOT NULL together.",
     [standard("<unique constraint definition>")],
     "CREATE TABLE t (a INTEGER PRIMARY KEY); INSERT INTO t VALUES (1), (1)").
defined_constraint(Own, primary_key(Names), Constraints, Rest) =>
    findall(not_null(Name), ( chosen(primary_key_nulls, rejected), member(Name, Names) ), NotNull),
    foldl(defined_constraint(Own), [unique(Names)|NotNull], Constraints, Rest).
defined_constraint(own(_, table(_, Columns, _), _), unique(Names), Constraints, Rest) =>
    (   maplist(key_column(Columns), Names, Keys)
    ->  new_table_id(Id),
        Constraints = [unique(Id, Keys, none)|Rest]
    ;   Constraints = [unknown|Rest]
    ).
defined_constraint(_, references(_, _, _, _, Inline), Constraints, Rest),
        chosen(foreign_keys, Option), memberchk(Option-Inline, [ignored-_, ignored_on_columns-true]) =>
    Constraints = Rest.
defined_constraint(Own, references(Names, ParentName, Referenced, Actions, _), Constraints, Rest) =>
    leave_open("Which foreign keys an engine accepts is not modelled."),
    Own = own(_, table(_, Columns, _), _),
    parent(Own, ParentName, table(Parent, ParentColumns, PrimaryKey), Uniques),
    (   Referenced == none
    ->  findall(Name, ( member(Key, PrimaryKey), memberchk(column(Key, Name, _, _), ParentColumns) ), Targets)
    ;   Targets = Referenced
    ),
    (   maplist(key_column(Columns), Names, Keys),
        maplist(key_column(ParentColumns), Targets, ParentKeys),
        memberchk(unique(Unique, ParentKeys, none), Uniques),
        maplist(same_mode, Keys, ParentKeys)
    ->  Constraints = [references(Keys, Parent, Unique, Actions)|Rest]
    ;   Constraints = [unknown|Rest]
    ).

key_column(Columns, Name, e(column(0, [Position]), Type, none)-Mode) :-
    column_position(Columns, Name, Position, column(_, _, Type, _)),
    Type \= unmodelled(_),
    ( Type == text -> leave_open("Whether an engine takes a TEXT column as a key is not modelled.") ; true ),
    collation(Type, Mode).

same_mode(_-Mode, _-Mode).

parent(own(Own, Table, Constraints), Name, Parent, Uniques), name_key(Own, Key), name_key(Name, Key) =>
    Parent-Uniques = Table-Constraints.
parent(_, Name, Parent, Uniques), stored_object(Name, _, Table), Table = table(Id, _, _) =>
    Parent = Table,
    findall(Constraint, constraint(Id, Constraint), Uniques).
parent(_, Name, _, _) => name_error(name, "There is no table named ~w.", Name).

%!  add_unique_index(+Table, +ExpressionsAndCondition:pair, -Constraint) is det.
add_unique_index(table(Table, _, _), Expressions-Condition, Constraint) :-
    maplist(collated, Expressions, Keys),
    new_table_id(Id),
    Constraint = unique(Id, Keys, Condition),
    table_rows(Table, Rows),
    check(Constraint, Table, added([]), Rows),
    add_constraint(Table, Constraint),
    record_keys(Table, Rows, Constraint).

collated(Expression, Expression-Mode) :- Expression = e(_, Type, _), collation(Type, Mode).

%!  append_rows(+Table, +Rows:list) is det.
append_rows(table(Id, _, _), Rows) :-
    at(none),
    forall(constraint(Id, Constraint), check(Constraint, Id, added(Rows), Rows)),
    add_rows(Id, Rows),
    forall(constraint(Id, Constraint), record_keys(Id, Rows, Constraint)).

%!  change_rows(+Table, +Changes:list(pair), +Rows:list) is det.
%   Rows is what the table will hold. Changes has Old-New for each row updated, and Old-deleted for each deleted.
change_rows(Table, Changes, Rows) :-
    Table = table(Id, _, _),
    at(none),
    forall(constraint(Id, Constraint), check(Constraint, Id, replaced(Changes), Rows)),
    forall(constraint(Child, references(Keys, Id, Unique, Actions)),
           check_referring(Child, Keys, Actions, Id-Unique, Changes)),
    replace_rows(Table, Rows),
    forall(counter(Id, Position, _), set_counter(Id, Position, unknown)).

%!  replace_rows(+Table, +Rows:list) is det.
replace_rows(table(Id, _, _), Rows) :-
    clear_rows(Id),
    add_rows(Id, Rows),
    forall(constraint(Id, Constraint), record_keys(Id, Rows, Constraint)).

record_keys(Table, Rows, unique(Id, Keys, Condition)) =>
    keys_of(Keys, Condition, Rows, Found),
    maplist(add_key(Table, Id), Found).
record_keys(_, _, _) => true.

%   A row with a NULL in its key has none.
keys_of(Keys, Condition, Rows, Found) :- convlist(key_of(Keys, Condition), Rows, Found).

key_of(Keys, Condition, Row, Key) :-
    Row \== deleted,
    ( Condition == none -> true ; value(Condition, [Row], Truth), Truth == true ),
    maplist(key_part(Row), Keys, Key),
    \+ memberchk(null, Key).

key_part(Row, Expression-Mode, Part) :- value(Expression, [Row], Value), value_key(Mode, Value, Part).

check(unknown, _, _, _) => leave_open("The table has a constraint that is not modelled.").

rule(not_null, 'NOT NULL', "NOT NULL refuses a row with a NULL in the column.", [standard("<column definition>")],
     "CREATE TABLE t (a INTEGER NOT NULL); INSERT INTO t VALUES (NULL)").
check(not_null(Position, Name), _, _, Rows) =>
    (   member(Row, Rows), arg(Position, Row, null)
    ->  name_error(constraint, "The column ~w cannot be NULL.", Name)
    ;   true
    ).

rule(check, 'CHECK', "CHECK refuses a row for which its condition is FALSE; unlike WHERE, it lets UNKNOWN pass.",
     [standard("<check constraint definition>")],
     "CREATE TABLE t (a INTEGER CHECK (a > 0)); INSERT INTO t VALUES (NULL); SELECT a FROM t").
check(check(Condition), _, _, Rows) =>
    (   member(Row, Rows), value(Condition, [Row], Truth), Truth == false
    ->  sql_error(constraint, "A row breaks a CHECK constraint.", [])
    ;   true
    ).

rule(unique, 'UNIQUE', "UNIQUE refuses two rows with equal keys; a key with a NULL equals none.",
     [standard("<unique constraint definition>")],
     "CREATE TABLE t (a INTEGER UNIQUE); INSERT INTO t VALUES (NULL), (NULL); SELECT a FROM t").
check(unique(Id, Keys, Condition), Table, Change, Rows) =>
    keys_of(Keys, Condition, Rows, Found),
    (   ( \+ is_set(Found) ; Change = added(_), member(Key, Found), has_key(Table, Id, Key) )
    ->  sql_error(constraint, "Two rows would have the same key.", [])
    ;   Change = replaced(Changes), member(Old-New, Changes),
        key_of(Keys, Condition, New, Key), \+ key_of(Keys, Condition, Old, Key), has_key(Table, Id, Key)
    ->  leave_open("Whether one row can take a key that another gives up depends on the order of the rows.")
    ;   true
    ).

rule(foreign_key, 'REFERENCES', "A foreign key must match a row of the table that it refers to, unless it has a NULL.",
     [standard("<referential constraint definition>")],
     "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER, FOREIGN KEY (k) REFERENCES p (k)); \c
      INSERT INTO c VALUES (1)").
check(references(Keys, Parent, Unique, _), Table, Change, Rows) =>
    (   listed_object(Key, _, table(Parent, _, _)), \+ stale(Key, _, _)
    ->  true
    ;   unsupported("The table that a foreign key refers to is not known.", [])
    ),
    keys_of(Keys, none, Rows, Found),
    exclude(has_key(Parent, Unique), Found, Missing),
    (   Missing == []
    ->  true
    ;   Parent == Table,
        Change = added(Added),
        constraint(Table, unique(Unique, Own, _)),
        keys_of(Own, none, Added, New),
        subset(Missing, New)
    ->  leave_open("Whether a row can refer to one that the same statement adds depends on the engine.")
    ;   sql_error(constraint, "A foreign key refers to a row that does not exist.", [])
    ).

check_referring(Child, Keys, OnDelete-OnUpdate, Parent-Unique, Changes) :-
    constraint(Parent, unique(Unique, Own, _)),
    !,
    table_rows(Child, Rows),
    keys_of(Keys, none, Rows, Used),
    (   member(Old-New, Changes), key_of(Own, none, Old, Key), \+ key_of(Own, none, New, Key), memberchk(Key, Used)
    ->  ( New == deleted -> Action = OnDelete ; Action = OnUpdate ),
        (   Child \== Parent, memberchk(Action, ['NO ACTION', 'RESTRICT'])
        ->  sql_error(constraint, "A foreign key still refers to this row.", [])
        ;   unsupported("The effect of this change on rows that refer to it is not modelled.", [])
        )
    ;   leave_open("An engine may refuse any change to a row that a foreign key refers to.")
    ).
