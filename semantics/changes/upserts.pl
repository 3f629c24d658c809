/** <module> ON CONFLICT and ON DUPLICATE KEY UPDATE

A typed upsert is upsert(Keys, Action), where Keys is `any` or a list. Action is `nothing` or
update(Form, Assignments, Reading, Condition), whose expressions read pair(StoredRow, ProposedRow).
*/
:- module(upserts, [typed_upserts/6, upserted/5]).
:- use_module('../kernel/kernel').
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../database/contents', [is_edited/2]).
:- use_module('../database/tables', [column_id/2, table_contents/2]).
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../expressions/typing', [typed_condition/3]).
:- use_module('../queries/identifiers').
:- use_module('../queries/scope', [is_row_id/1, plain_frame/3]).
:- use_module(column_values).
:- use_module(targets).
:- use_module(updating, [assignment_reading/4, updated_row/5]).
:- use_module(writers).

choice(upsert_target, "Must ON CONFLICT say which key it means?",
       [observed("PostgreSQL"), observed("SQLite")],
       "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER UNIQUE); \c
        INSERT INTO t VALUES (1, 1) ON CONFLICT DO UPDATE SET b = 2", [
    option(optional, missing, "no", "An ON CONFLICT that names no key means any key of the table."),
    option(for_update, missing, "for DO UPDATE", "ON CONFLICT DO UPDATE must name its key."),
    option(unless_sole_key, missing, "if there are several",
           "ON CONFLICT needs a table with a key, and DO UPDATE must name one of several.")
]).

choice(upsert_names, "What is a bare column name in ON CONFLICT DO UPDATE?",
       [observed("PostgreSQL"), observed("SQLite")],
       "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER); \c
        INSERT INTO t VALUES (1, 1) ON CONFLICT (a) DO UPDATE SET b = b + 1", [
    option(stored_row, missing, "the stored row",
           "A bare name in DO UPDATE means the column of the row that is there."),
    option(ambiguous, missing, "an error",
           "A bare name in DO UPDATE is ambiguous: it needs the table's name or EXCLUDED.")
]).

choice(upsert_twice, "What if ON CONFLICT DO UPDATE meets a row that the same statement wrote?",
       [observed("PostgreSQL"), observed("SQLite"), observed("DuckDB")],
       "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER); \c
        INSERT INTO t VALUES (1, 1), (1, 2) ON CONFLICT (a) DO UPDATE SET b = excluded.b; SELECT b FROM t", [
    option(in_turn, missing, "updated again",
           "An upsert takes its rows in turn, so it may update one that it has just written."),
    option(error, missing, "an error", "An upsert that would write one row twice is an error."),
    option(one_counts, missing, "one row counts",
           "Of the new rows of an upsert that have the same key, only one counts.")
]).

choice(proposed_row_checks, "Must a row that ON CONFLICT turns away meet NOT NULL and CHECK?",
       [observed("PostgreSQL"), observed("DuckDB")],
       "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER NOT NULL); INSERT INTO t VALUES (1, 1); \c
        INSERT INTO t VALUES (1, NULL) ON CONFLICT DO NOTHING", [
    option(always, missing, "yes",
           "Every row of an upsert must meet NOT NULL and CHECK, even one that is not inserted."),
    option(if_inserted, missing, "no", "Only the rows that an upsert inserts must meet NOT NULL and CHECK.")
]).

choice(replaced_row, "What does INSERT OR REPLACE do to the columns that it does not list?",
       [observed("SQLite"), observed("DuckDB")],
       "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER, c INTEGER); INSERT INTO t VALUES (1, 1, 1); \c
        INSERT OR REPLACE INTO t (a, b) VALUES (1, 2); SELECT c FROM t", [
    option(deleted, missing, "their defaults",
           "OR REPLACE deletes the old row, so columns that it does not list get their defaults."),
    option(updated, missing, "their old values",
           "OR REPLACE updates the old row, so columns that it does not list keep their values.")
]).

%!  typed_upserts(+Upserts:list, +Insert:pair, +Target, +Scope:list, -Resolution, -Typed:list) is det.
%   Insert is its resolution and the positions that it fills. Some dialects take a resolution as short for an upsert.
typed_upserts([], 'OR REPLACE'-Positions, Target, _, Resolution, Typed), chosen(replaced_row, updated) =>
    conflict_keys(none, true, Target, Keys),
    findall(Position-e(column(0, [2, Position]), integer, none), member(Position, Positions), Assignments),
    Resolution-Typed = none-[upsert(Keys, update('OR REPLACE', Assignments, old_row, none))].
typed_upserts([], 'OR IGNORE'-_, Target, _, Resolution, Typed), chosen(ignored_violations, keys_only) =>
    conflict_keys(none, false, Target, Keys),
    Resolution-Typed = none-[upsert(Keys, nothing)].
typed_upserts(Upserts, Written-_, Target, Scope, Resolution, Typed) =>
    Resolution = Written,
    ( Upserts-Written == []-none -> true ; arg(1, Target, Writer), doubt_unknown_keys(Writer) ),
    maplist(typed_upsert(Target, Scope), Upserts, Typed).

typed_upsert(Target, Scope, upsert(Form, Named, Written, Where), upsert(Keys, Action)) :-
    at(none),
    requires(Form),
    with_new_row(Named, Written, Assignments),
    ( is_direct(Target) -> true ; unsupported("An upsert into a view is not modelled.", []) ),
    ( Assignments == none -> Updates = false ; Updates = true ),
    ( Form == 'ON CONFLICT' -> conflict_keys(Named, Updates, Target, Keys) ; Keys = any ),
    ( Updates == true -> typed_action(Form, Assignments, Where, Target, Scope, Action) ; Action = nothing ).

rule(new_row_alias, 'VALUES AS new', "After VALUES (...) AS new, an upsert's new.c is what would have been inserted.",
     [observed("MySQL"), extension("an alias for the new row", "MERGE")],
     "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER); INSERT INTO t VALUES (1, 1), (1, 5) AS new \c
      ON DUPLICATE KEY UPDATE b = t.b + new.b; SELECT b FROM t").
with_new_row(new_row(Alias), Written, Assignments) =>
    requires('VALUES AS new'),
    doubt(refusal, "Which names are ambiguous beside an alias for the new row is not modelled."),
    name_key(Alias, Key),
    mapsubterms(new_value(Key), Written, Assignments).
with_new_row(_, Written, Assignments) => Assignments = Written.

new_value(Key, column(Table, Name), column(name(excluded, plain, none), Name)) :- name_key(Table, Key).

conflict_keys(none, Updates, target(writer(_, _, _, Uniques), _, _, _), Keys) =>
    chosen(upsert_target, Option),
    (   Option-Updates == for_update-true
    ->  sql_error(syntax, "In this dialect ON CONFLICT DO UPDATE must name its key.", [])
    ;   Option == unless_sole_key, ( Uniques == [] ; Updates == true, Uniques = [_, _|_] )
    ->  sql_error(name, "In this dialect a conflict needs a table with a key, and to update, with just one.", [])
    ;   Keys = any
    ).
conflict_keys(constraint(Name), _, target(writer(_, _, _, Uniques), _, _, _), Keys) =>
    name_key(Name, Key),
    include(is_named(Key), Uniques, Keys),
    ( Keys == [] -> unsupported("The names that an engine gives to constraints are not modelled here.", []) ; true ).
conflict_keys(Names, _, Target, Keys) =>
    maplist(target_column(Target), Names, _, Columns),
    maplist(column_id, Columns, Ids),
    arg(1, Target, writer(_, _, _, Uniques)),
    include(is_on(Ids), Uniques, Keys),
    ( Keys == [] -> sql_error(name, "The table has no key on the columns of ON CONFLICT.", []) ; true ).

is_named(Key, unique(Name, _, _)) :- name_key(Name, Key).

is_on(Ids, unique(_, Own, _)) :- is_list(Own), sort(Own, Set), sort(Ids, Set).

typed_action(Form, Written, Where, Target, Scope, update(Form, Assignments, Reading, Condition)) :-
    Target = target(_, _, relation(_, Own, _), _),
    ( member(Field, Own), is_row_id(Field) -> unsupported("A rowid in an upsert is not modelled.", []) ; true ),
    ( Form == 'ON CONFLICT', chosen(upsert_names, ambiguous) -> Visible = true ; Visible = false ),
    maplist(paired_fields(Visible), Own, Stored, Proposed),
    append(Stored, Proposed, Fields),
    plain_frame(Fields, where, Frame),
    ( Form == 'ON CONFLICT' -> Syntax = Written ; mapsubterms(proposed_value, Written, Syntax) ),
    doubt_action(Written-Where, Own),
    typed_assignments([Frame|Scope], Target, Syntax, Assignments),
    assignment_reading(Form, Assignments, Target, Reading),
    ( Where == none -> Condition = none ; typed_condition([Frame|Scope], Where, Condition) ).

doubt_action(Syntax, _), sub_term(query(_, _, _, _, _), Syntax) =>
    doubt(answer, "Which state of the tables a subquery in an upsert reads is not modelled.").
doubt_action(_, Fields), memberchk(field(_, _, excluded-_, _, _, _), Fields) =>
    doubt(answer, "An upsert into a table that is called EXCLUDED is not modelled.").
doubt_action(_, _) => true.

paired_fields(Visible, field(Key, Name, Table, Type, Path, Origin), field(Key, Name, Table, Type, [1|Path], Origin),
              field(Key, Name, excluded-name(excluded, plain, none), Type, [2|Path], Shown)) :-
    ( Visible == true -> Shown = Origin ; Shown = hidden(Origin) ).

proposed_value(call('VALUES', [x(column(_, Name), _)], _, _, _, _), column(name(excluded, plain, none), Name)).

%!  upserted(+Upserts:list, +Writer, +Given, -Events:list, +Rest:list) is semidet.
%   Fails for a row that no upsert takes up.
upserted(Upserts, Writer, Given, Events, Rest) :-
    generated_row(Writer, Given, Row),
    conflicts(Writer, new, Row, Conflicts),
    member(upsert(Keys, Action), Upserts),
    findall(Holder, ( member(Unique-Holder, Conflicts), ( Keys == any -> true ; memberchk(Unique, Keys) ) ), Holders),
    Holders \== [],
    !,
    ( chosen(proposed_row_checks, always) -> check_row(Writer, Row) ; true ),
    acted(Action, Writer, Row, Holders, Events, Rest).

rule(on_conflict_nothing, 'ON CONFLICT', "ON CONFLICT DO NOTHING skips a row whose key is taken.",
     [observed("PostgreSQL"), observed("SQLite")],
     "CREATE TABLE t (a INTEGER PRIMARY KEY); INSERT INTO t VALUES (1); \c
      INSERT INTO t VALUES (1), (2) ON CONFLICT DO NOTHING; SELECT a FROM t").
acted(nothing, _, _, _, Events, Rest) => Events = Rest.
acted(Update, Writer, _, [Id-_|_], Events, Rest),
        Update = update(Form, _, _, _), Form \== 'ON DUPLICATE KEY UPDATE', writer_table(Writer, Table),
        table_contents(Table, Contents), is_edited(Contents, Id), \+ chosen(upsert_twice, in_turn) =>
    (   chosen(upsert_twice, error)
    ->  at(none), sql_error(cardinality, "ON CONFLICT DO UPDATE would write one row twice.", [])
    ;   leave_open("Any of the rows that have one key may be the one that counts."), Events = Rest
    ).

rule(on_duplicate_key, 'ON DUPLICATE KEY UPDATE',
     "ON DUPLICATE KEY UPDATE changes the row that has the key; VALUES(c) is what would have been inserted.",
     [observed("MariaDB")],
     "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER); INSERT INTO t VALUES (1, 1), (1, 5) \c
      ON DUPLICATE KEY UPDATE b = b + VALUES(b); SELECT b FROM t").
acted(Update, Writer, Row, Holders, Events, Rest), Update = update('ON DUPLICATE KEY UPDATE', _, _, _) =>
    update_holder(Update, Writer, Row, Holders, Events, Rest).

rule(on_conflict_update, 'ON CONFLICT',
     "ON CONFLICT DO UPDATE changes the row that has the key; EXCLUDED is the row that would have been inserted.",
     [observed("PostgreSQL"), observed("SQLite")],
     "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER); INSERT INTO t VALUES (1, 1); \c
      INSERT INTO t VALUES (1, 5) ON CONFLICT (a) DO UPDATE SET b = t.b + excluded.b; SELECT b FROM t").
acted(Update, Writer, Row, Holders, Events, Rest) => update_holder(Update, Writer, Row, Holders, Events, Rest).

update_holder(update(_, Assignments, Reading, Condition), Writer, Proposed, Holders, Events, Rest) :-
    pick("Of the rows that have one of the new row's keys, any one may be updated.", Holders, Id-Old),
    Environment = [pair(Old, Proposed)],
    (   ( Condition == none ; value(Condition, Environment, Truth), Truth == true )
    ->  assigned_row(Assignments, Reading, Environment, Old, New),
        updated_row(Writer, none, Id-(Old-New), Events, Rest)
    ;   Events = Rest
    ).
