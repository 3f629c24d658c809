/** <module> DELETE and TRUNCATE
*/
:- module(deleting, [typed_delete/6, deleted_rows/3, truncate/3]).
:- use_module('../kernel/kernel').
:- use_module('../database/contents', [contents_pairs/2]).
:- use_module('../database/objects').
:- use_module('../database/tables').
:- use_module('../queries/identifiers').
:- use_module('../types/types', [serial_type/1]).
:- use_module(foreign_keys, [enforce_references/2]).
:- use_module(links, [enforced_referrers/2, referrers/2]).
:- use_module(numbering, [restart_numbering/1]).
:- use_module(searches, [searched_relation/6]).
:- use_module(targets).
:- use_module(writers).

choice(truncate_referenced, "Can TRUNCATE empty a table that a foreign key refers to?",
       [standard(2011, "14.10 <truncate table statement>", "SR 4"), since(2008),
        secondary(2008, "F200 TRUNCATE TABLE statement", "PostgreSQL's mailing lists")],
       "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER, FOREIGN KEY (k) REFERENCES p (k)); \c
        TRUNCATE TABLE p", [
    option(rejected, standard, "an error",
           "TRUNCATE refuses a table that a foreign key of another table refers to, even if no row does."),
    option(as_delete, missing, "as DELETE does",
           "TRUNCATE is a DELETE of all rows, and fails only if some row refers to one of them.")
]).

choice(truncate_numbering, "Does TRUNCATE start a SERIAL or AUTO_INCREMENT column again?",
       [observed("PostgreSQL"), observed("MariaDB")],
       "CREATE TABLE t (n SERIAL, a INTEGER); INSERT INTO t (a) VALUES (1); TRUNCATE TABLE t; \c
        INSERT INTO t (a) VALUES (2); SELECT n FROM t", [
    option(continues, missing, "numbering goes on",
           "After TRUNCATE, a SERIAL or AUTO_INCREMENT column goes on from the number that it had reached."),
    option(restarts, missing, "from 1 again", "After TRUNCATE, a SERIAL or AUTO_INCREMENT column starts from 1 again.")
]).

%!  typed_delete(+Using, +Where, +Target, +Scope:list, -Plan, -Write) is det.
typed_delete(Using, Where, Target, Scope, Plan, deleting:delete_found(Writer, Path)) :-
    doomed_relation(Using, Where, Target, Scope, relation(Plan, _, _), Path),
    arg(1, Target, Writer).

doomed_relation(Using, Where, Target, Scope, Relation, Path), ( Using == none ; Using = joined(_) ) =>
    searched_relation(Target, Using, Where, Scope, Relation, Path).

rule(delete_using, 'DELETE USING', "DELETE ... USING removes each row that some row of the other tables matches.",
     [observed("PostgreSQL"), observed("DuckDB")],
     "CREATE TABLE t (a INTEGER); CREATE TABLE u (a INTEGER); INSERT INTO t VALUES (1), (2); \c
      INSERT INTO u VALUES (1); DELETE FROM t USING u WHERE t.a = u.a; SELECT a FROM t").
doomed_relation(Using, Where, Target, Scope, Relation, Path) =>
    requires('DELETE USING'),
    searched_relation(Target, Using, Where, Scope, Relation, Path).

rule(delete, 'DELETE', "DELETE removes the rows for which WHERE is TRUE; one for which it is UNKNOWN stays.",
     [standard(2011, "14.9 <delete statement: searched>", "GR 6b, GR 8a"),
      standard(1992, "13.7 <delete statement: searched>", "GR 2b, GR 4")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (NULL); DELETE FROM t WHERE a = 1 OR a <> 1; \c
      SELECT a FROM t").
delete_found(Writer, Path, Evaluate, Events) =>
    call(Evaluate, Rows),
    maplist(stored_pair(Path), Rows, Found),
    sort(Found, Pairs),
    deleted_rows(Writer, Pairs, Events).

%!  deleted_rows(+Writer, +Pairs:list(pair), -Events:list) is det.
deleted_rows(Writer, Pairs, Events) :- maplist(deleted_row(Writer), Pairs, Events).

deleted_row(Writer, Id-Row, removed(Row)) :- remove_row(Writer, Id).

%!  truncate(+Names:list, +Restart:boolean, +Cascade:boolean) is det.
rule(truncate_table, 'TRUNCATE TABLE', "TRUNCATE removes every row of a table.",
     [standard(2011, "14.10 <truncate table statement>", "GR 5b"), since(2008),
      secondary(2008, "F200 TRUNCATE TABLE statement", "PostgreSQL's mailing lists")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); TRUNCATE TABLE t; SELECT a FROM t").
truncate(Names, Restart, Cascade) =>
    requires('TRUNCATE TABLE'),
    maplist(truncated_table, Names, Named),
    with_referrers(Named, Cascade, [], Ids),
    maplist(emptied(Restart), Ids, Changes),
    settle_references(Ids, Changes).

settle_references(Ids, _), \+ ( member(Id, Ids), referrers(Id, [_|_]) ) => true.

rule(truncate_parent, 'TRUNCATE TABLE',
     "A table that a foreign key refers to can be truncated as long as no row is left without its parent.",
     [observed("PostgreSQL"), observed("DuckDB"),
      extension("TRUNCATE of a table that a foreign key refers to", "DELETE FROM t")],
     "CREATE TABLE t (k INTEGER PRIMARY KEY, r INTEGER, FOREIGN KEY (r) REFERENCES t (k)); TRUNCATE TABLE t").
settle_references(Ids, Changes) =>
    ( Changes = [Writer-Events], referrers_may_stay(Ids) -> enforce_references(Writer, Events) ; true ).

truncated_table(Qualified, Id) :-
    existing_object(Qualified, Id, Kind),
    own_name(Qualified, Name),
    (   Kind == (table)
    ->  true
    ;   Kind = unknown(_)
    ->  unsupported("The definition of this table is not modelled.", [])
    ;   name_error(name, "~w is not a table.", Name)
    ).

referrers_may_stay([Id]) :- enforced_referrers(Id, [_|_]), chosen(truncate_referenced, as_delete).

with_referrers([], _, Seen, Ids) => Ids = Seen.
with_referrers([Id|Waiting], Cascade, Seen, Ids), memberchk(Id, Seen) => with_referrers(Waiting, Cascade, Seen, Ids).
with_referrers([Id|Waiting], Cascade, Seen, Ids) =>
    enforced_referrers(Id, Referrers),
    pairs_keys(Referrers, Children),
    append([Id|Waiting], Seen, Listed),
    subtract(Children, Listed, Others),
    (   ( Others == [] ; chosen(truncate_referenced, as_delete) )
    ->  Next = Waiting
    ;   Cascade == true
    ->  append(Waiting, Others, Next)
    ;   at(none),
        sql_error(constraint, "A table that a foreign key refers to cannot be truncated by itself.", [])
    ),
    with_referrers(Next, Cascade, [Id|Seen], Ids).

emptied(Restart, Id, Writer-Events) :-
    writer(Id, Writer),
    table_contents(Id, Contents),
    contents_pairs(Contents, Pairs),
    deleted_rows(Writer, Pairs, Events),
    Writer = writer(table(_, Columns, _, _), _, _, _),
    renumber(Restart, Columns).

rule(restart_identity, 'TRUNCATE TABLE',
     "With RESTART IDENTITY, TRUNCATE sets an identity column back to its start value.",
     [standard(2011, "14.10 <truncate table statement>", "GR 8"), since(2008),
      secondary(2008, "F200 TRUNCATE TABLE statement", "PostgreSQL's mailing lists")],
     "CREATE TABLE t (n INTEGER GENERATED BY DEFAULT AS IDENTITY (START WITH 1), a INTEGER); \c
      INSERT INTO t (a) VALUES (1); TRUNCATE TABLE t RESTART IDENTITY; INSERT INTO t (a) VALUES (2); SELECT n FROM t").
renumber(true, Columns) => restart_numbering(Columns).
renumber(false, Columns), include(is_serial, Columns, Serial), Serial \== [], chosen(truncate_numbering, restarts) =>
    restart_numbering(Serial).
renumber(false, _) => true.

is_serial(column(_, _, _, about(_, TypeName, Filling))) :-
    ( Filling = sequence(_, _) -> serial_type(TypeName) ; memberchk(Filling, [autoincrement, auto_increment]) ).
