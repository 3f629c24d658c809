/** <module> Foreign keys: what they refuse, and what they do to the rows that refer

A stored foreign key is references(ColumnIds, Parent, OnDelete-OnUpdate, Options). Parent is bound(Table, ColumnIds), or
named(Name, Names) while there is no such table. Typed, it is link(Child, Positions, Parent, Key, Columns, Stored).
*/
:- module(foreign_keys, [enforce_references/2, referrers/2, enforced_referrers/2, is_enforced/1, check_references/2,
                         check_deferred_references/0, parent_key/4]).
:- use_module('../kernel/kernel').
:- use_module('../database/contents').
:- use_module('../database/objects').
:- use_module('../database/state', [entry/2, session/2, set_entry/2]).
:- use_module('../database/tables').
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../types/holding', [held_as/3]).
:- use_module('../types/types', [assignment/3]).
:- use_module(library(assoc)).
:- use_module(column_values, [default_expression/3]).
:- use_module(updating, [updated_rows/3]).
:- use_module(deleting, [deleted_rows/3]).
:- use_module(writers).

choice(foreign_keys, "Are foreign keys enforced?", [standard("<referential constraint definition>")],
       "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER REFERENCES p (k)); \c
        INSERT INTO c VALUES (1)", [
    option(enforced, standard, "A foreign key refuses a value that the table it refers to does not have."),
    option(ignored, violates, "Foreign keys are accepted and, unless switched on, not enforced."),
    option(ignored_on_columns, violates, "REFERENCES written on a column is ignored; FOREIGN KEY is enforced.")
]).

choice(reference_checks, "Can a row refer to one that the same INSERT adds after it?", [standard("Integrity constraints")],
       "CREATE TABLE t (k INTEGER PRIMARY KEY, r INTEGER, FOREIGN KEY (r) REFERENCES t (k)); \c
        INSERT INTO t VALUES (1, 2), (2, NULL)", [
    option(statement_end, standard, "Foreign keys are checked when the statement ends."),
    option(each_row, violates, "Foreign keys are checked as each row is written.")
]).

%!  is_enforced(+ForeignKey) is semidet.
is_enforced(references(_, _, _, Options)) :-
    chosen(foreign_keys, Option),
    ( Option == ignored_on_columns -> \+ memberchk(inline, Options) ; Option == enforced ).

%!  referrers(+Table:integer, -Referrers:list(pair)) is det.
%   Child-Constraint for each foreign key that refers to the table.
referrers(Id, Referrers), entry(has_references, _) =>
    findall(Child-Constraint,
            (   each_object(Child, table, definition(_, Constraints, _, _)),
                member(Constraint, Constraints),
                Constraint = constraint(_, references(_, Parent, _, _)),
                parent_table(Parent, Id)
            ),
            Referrers).
referrers(_, Referrers) => Referrers = [].

parent_table(bound(Own, _), Id) => Id = Own.
parent_table(named(Name, _), Id) => named_object(Name, Id, _).

%!  enforced_referrers(+Table:integer, -Referrers:list(pair)) is det.
%   Child-ForeignKey.
enforced_referrers(Id, Referrers) :-
    referrers(Id, All),
    findall(Child-Key, ( member(Child-constraint(_, Key), All), is_enforced(Key) ), Referrers).

%!  parent_key(+Table, +Names, -ColumnIds:list(integer), -Key) is semidet.
%   The unique key on these columns, or on the primary key where Names is `none`. Key compares them in this order.
parent_key(Table, Names, Ids, Key) :-
    Table = table(_, Columns, Constraints, _),
    (   Names == none
    ->  primary_key(Table, Ids)
    ;   maplist(column_named(Columns), Names, _, Named), maplist(column_id, Named, Ids)
    ),
    unique_key(Table, Constraints, Ids, Key).

unique_key(Table, Constraints, Ids, Key) :-
    include(is_key_constraint, Constraints, Keyed),
    writer_for(Table, Keyed, writer(_, _, _, Uniques)),
    msort(Ids, Set),
    member(Key, Uniques),
    Key = unique(_, Own, _),
    is_list(Own),
    msort(Own, Set),
    !.

is_key_constraint(constraint(_, key(_, _))).
is_key_constraint(constraint(_, index(true, _, none))).

%   Positions has the child's column for each of the parent's key, and Columns that key's columns.
link(Child, Stored, link(Child, Positions, Parent, Key, Columns, Stored)) :-
    Stored = references(Own, Target, _, _),
    parent_table(Target, Parent),
    entry(object(Parent), object(table, _, _, _)),
    doubt_other_schema(Child, Parent),
    opened_table(Parent, Table),
    (   Target = bound(_, Ids)
    ->  arg(3, Table, Constraints), unique_key(Table, Constraints, Ids, unique(_, Order, Key))
    ;   Target = named(_, Names), parent_key(Table, Names, Ids, unique(_, Order, Key))
    ),
    pairs_keys_values(Pairs, Ids, Own),
    opened_table(Child, table(_, ChildColumns, _, Traits)),
    arg(2, Table, ParentColumns),
    maplist(linked_column(Pairs, ChildColumns, ParentColumns), Order, Positions, Columns),
    ( memberchk(engine(Reason), Traits) -> doubt(answer, Reason) ; true ).

doubt_other_schema(Child, Parent), object_name(Child, Schema, _), \+ object_name(Parent, Schema, _),
        ( chosen(foreign_key_targets, when_used) ; Schema == 'TEMP' ) =>
    doubt(answer, "Where this engine looks for a parent in another schema is not modelled.").
doubt_other_schema(_, _) => true.

linked_column(Pairs, ChildColumns, ParentColumns, Id, Position, Place-Type) :-
    memberchk(Id-Own, Pairs),
    column_with_id(ChildColumns, Own, Position, column(_, _, OwnType, _)),
    OwnType \= unmodelled(_),
    column_with_id(ParentColumns, Id, Place, column(_, _, Type, _)),
    (   OwnType \== Type, memberchk(char(_), [OwnType, Type])
    ->  doubt(answer, "A foreign key between CHAR and another type of text is not modelled.")
    ;   true
    ).

%   The parent's key that a child's row refers to: `none` if it has a NULL, and `foreign` if no such key can be.
referred(link(_, Positions, _, Key, Columns, _), Row, Value) :-
    maplist(value_in(Row), Positions, Values),
    (   memberchk(null, Values)
    ->  Value = none
    ;   last_place(Columns, Width), functor(Probe, row, Width), maplist(probed(Probe), Columns, Values)
    ->  key_value(Key, Probe, Value)
    ;   Value = foreign
    ).

value_in(Row, Position, Value) :- arg(Position, Row, Value).

last_place(Columns, Width) :- max_member(Width-_, Columns).

probed(Probe, Place-Type, Value), Type = any(_), ( number(Value) ; string(Value) ) =>
    assignment(e(const(Value), any(none), none), Type, Stored),
    value(Stored, [], Held),
    arg(Place, Probe, Held).
probed(Probe, Place-Type, Value) => held_as(Type, Value, Held), arg(Place, Probe, Held).

has_parent(_, none) => true.
has_parent(link(_, _, Parent, Key, _, _), Value) => table_contents(Parent, Contents), holders(Contents, Key, Value, [_|_]).

%!  enforce_references(+Writer, +Events:list) is det.
enforce_references(Writer, Events), entry(has_references, _) =>
    acted(Writer, Events, Duties, []),
    maplist(fulfilled, Duties).
enforce_references(_, _) => true.

%   Duties are the checks to be made once all actions are done.
acted(Writer, Events, Duties, Rest) =>
    Writer = writer(table(Id, _, Constraints, _), _, _, _),
    findall(Key, ( member(constraint(_, Key), Constraints), Key = references(_, _, _, _), is_enforced(Key) ), Keys),
    foldl(child_duty(Id, Events), Keys, Duties, More),
    ( member(Event, Events), Event \= added(_) -> enforced_referrers(Id, Referrers) ; Referrers = [] ),
    foldl(parent_duty(Events), Referrers, More, Rest).

child_duty(Child, Events, Stored, Duties, Rest), link(Child, Stored, Link) =>
    convlist(new_reference(Link), Events, Values),
    ( Link = link(Same, _, Same, _, _, _) -> check_forward_references(Link, Events) ; true ),
    Duties = [has_parents(Link, Values)|Rest].
child_duty(_, Events, references(_, named(Name, _), _, _), _, _), memberchk(added(_), Events),
        \+ named_object(Name, _, unknown(_)) =>
    doubt(acceptance, "What a foreign key without its parent allows is not modelled."),
    at(none),
    sql_error(name, "A foreign key refers to a table or a key that does not exist.", []).
child_duty(_, _, _, Duties, Rest) => doubt_link, Duties = Rest.

doubt_link :- doubt(answer, "The table has a foreign key that is not modelled.").

new_reference(Link, added(Row), Value) :- referred(Link, Row, Value).
new_reference(Link, altered(Old, New), Value) :- referred(Link, New, Value), \+ referred(Link, Old, Value).

check_forward_references(Link, Events), chosen(reference_checks, each_row) =>
    doubt(refusal, "In which order an engine checks the rows of a table that refers to itself is not modelled."),
    arg(4, Link, Key),
    (   append(_, [added(Row)|Later], Events), referred(Link, Row, Value), member(added(Other), Later),
        key_value(Key, Other, Value)
    ->  doubt(acceptance, "In which order the rows are inserted is not modelled."), refuse_orphan
    ;   true
    ).
check_forward_references(_, _) => true.

parent_duty(Events, Child-Stored, Duties, Rest), link(Child, Stored, Link) =>
    convlist(lost_key(Link), Events, Lost),
    doubt_eager_checks(Link, Events),
    sort(1, @<, Lost, Distinct),
    list_to_assoc(Distinct, Fates),
    referring(Link, Fates, Referring),
    check_replaced(Link, Events, Referring),
    pairs_keys(Distinct, Keys),
    Duties = [unreferenced(Link, Keys)|More],
    foldl(referential_action(Link), Referring, Deeds, []),
    carry_out(Child, Deeds, More, Rest).
parent_duty(_, _, Duties, Rest) => doubt_link, Duties = Rest.

doubt_eager_checks(link(Child, _, Parent, _, _, _), Events),
        ( Child == Parent ; memberchk(altered(_, _), Events) ; session(transaction, _) ), chosen(reference_checks, each_row) =>
    doubt(refusal, "An engine that checks each row may refuse any change to one that is or was referred to.").
doubt_eager_checks(_, _) => true.

%   Checked row by row, a key that is replaced is missing for a moment.
check_replaced(link(_, _, _, _, _, references(_, _, 'NO ACTION'-_, _)), Events, [_|_]),
        memberchk(replaced(_), Events), chosen(reference_checks, each_row) =>
    refuse_referenced.
check_replaced(_, _, _) => true.

lost_key(Link, Event, Value-Fate) :-
    arg(4, Link, Key),
    (   Event = altered(Old, New)
    ->  key_value(Key, Old, Value), \+ key_value(Key, New, Value), Fate = became(New)
    ;   ( Event = removed(Old) ; Event = replaced(Old) )
    ->  key_value(Key, Old, Value), Fate = removed
    ).

referring(_, Fates, Referring), empty_assoc(Fates) => Referring = [].
referring(Link, Fates, Referring) =>
    arg(1, Link, Child),
    table_contents(Child, Contents),
    contents_pairs(Contents, Pairs),
    findall(Fate-(Id-Row), ( member(Id-Row, Pairs), referred(Link, Row, Value), get_assoc(Value, Fates, Fate) ), Referring).

referential_action(Link, Fate-Pair, Deeds, Rest) :-
    Link = link(_, _, _, _, _, references(_, _, OnDelete-OnUpdate, _)),
    ( Fate == removed -> Action = OnDelete ; Action = OnUpdate ),
    action(Action, Fate, Link, Pair, Deeds, Rest).

action('NO ACTION', _, _, _, Deeds, Rest) => Deeds = Rest.

rule(restrict, 'RESTRICT', "RESTRICT refuses at once to delete or change a key that a row refers to.",
     [later_standard("RESTRICT")],
     "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER, FOREIGN KEY (k) REFERENCES p (k) \c
      ON DELETE RESTRICT); INSERT INTO p VALUES (1); INSERT INTO c VALUES (1); DELETE FROM p").
action('RESTRICT', _, _, _, _, _) => refuse_referenced.

rule(on_delete_cascade, 'CASCADE', "ON DELETE CASCADE deletes the rows that refer to a deleted row.",
     [standard("<referential constraint definition>")],
     "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER, FOREIGN KEY (k) REFERENCES p (k) \c
      ON DELETE CASCADE); INSERT INTO p VALUES (1); INSERT INTO c VALUES (1); DELETE FROM p; SELECT k FROM c").
action('CASCADE', removed, _, Pair, Deeds, Rest) => Deeds = [delete(Pair)|Rest].

rule(on_update_cascade, 'CASCADE', "ON UPDATE CASCADE gives the rows that refer to a key its new value.",
     [standard("<referential constraint definition>")],
     "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER, FOREIGN KEY (k) REFERENCES p (k) \c
      ON UPDATE CASCADE); INSERT INTO p VALUES (1); INSERT INTO c VALUES (1); UPDATE p SET k = 2; SELECT k FROM c").
action('CASCADE', became(Parent), Link, Pair, Deeds, Rest) => set_reference(Link, from(Parent), Pair, Deeds, Rest).

rule(set_null, 'SET NULL', "SET NULL empties the foreign key of the rows whose parent goes; SET DEFAULT resets it.",
     [standard("<referential constraint definition>")],
     "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER, FOREIGN KEY (k) REFERENCES p (k) \c
      ON DELETE SET NULL); INSERT INTO p VALUES (1); INSERT INTO c VALUES (1); DELETE FROM p; SELECT k FROM c").
action(Action, _, Link, Pair, Deeds, Rest) => set_reference(Link, Action, Pair, Deeds, Rest).

set_reference(link(Child, Positions, _, _, Columns, _), Source, Id-Old, [update(Id-(Old-New))|Rest], Rest) :-
    opened_table(Child, Table),
    duplicate_term(Old, New),
    maplist(set_referring_column(Table, Source, New), Positions, Columns).

set_referring_column(Table, Source, Row, Position, Place-Type) :-
    arg(2, Table, Columns),
    nth1(Position, Columns, Column),
    (   Source = from(Parent)
    ->  arg(Place, Parent, Key), arg(3, Column, Own), assignment(e(const(Key), Type, none), Own, Expression)
    ;   Source == 'SET DEFAULT'
    ->  default_expression(Table, Column, Expression),
        doubt(answer, "Which engines carry out SET DEFAULT is not modelled.")
    ;   Expression = e(const(null), null, none)
    ),
    value(Expression, [], Value),
    ( Value == next -> unsupported("Numbering a row again is not modelled.", []) ; setarg(Position, Row, Value) ).

carry_out(_, [], Duties, Rest) => Duties = Rest.
carry_out(Child, Deeds, Duties, Rest) =>
    writer(Child, Writer),
    findall(Pair, member(delete(Pair), Deeds), Doomed),
    findall(Update, member(update(Update), Deeds), Updates),
    deleted_rows(Writer, Doomed, Removed),
    updated_rows(Writer, Updates, Altered),
    append(Removed, Altered, Events),
    acted(Writer, Events, Duties, Rest).

fulfilled(Duty), arg(1, Duty, link(_, _, _, _, _, references(_, _, _, Options))), memberchk(deferred, Options),
        session(transaction, _) =>
    set_entry(deferred_checks, true).

rule(foreign_key, 'REFERENCES', "A foreign key must match a row of the table that it refers to, unless it has a NULL.",
     [standard("<referential constraint definition>")],
     "CREATE TABLE p (k INTEGER PRIMARY KEY); CREATE TABLE c (k INTEGER, FOREIGN KEY (k) REFERENCES p (k)); \c
      INSERT INTO c VALUES (1)").
fulfilled(has_parents(Link, Values)) => exclude(has_parent(Link), Values, Missing), refuse_any(Link, Missing, refuse_orphan).
fulfilled(unreferenced(Link, Values)) => exclude(has_parent(Link), Values, Gone), refuse_any(Link, Gone, refuse_referenced).

%   An action may have removed or changed the row that referred to a missing key.
refuse_any(Link, Missing, Refusal) :-
    findall(Value-missing, member(Value, Missing), Pairs),
    sort(Pairs, Distinct),
    list_to_assoc(Distinct, Fates),
    ( referring(Link, Fates, []) -> true ; call(Refusal) ).

refuse_orphan :- at(none), sql_error(constraint, "A foreign key refers to a row that does not exist.", []).

refuse_referenced :- at(none), sql_error(constraint, "A foreign key still refers to this row.", []).

%!  check_references(+Table:integer, +ForeignKey) is det.
%   For every row of the table.
check_references(_, Stored), \+ is_enforced(Stored) => true.
check_references(Child, Stored), link(Child, Stored, Link) =>
    table_contents(Child, Contents),
    contents_rows(Contents, Rows),
    ( member(Row, Rows), referred(Link, Row, Value), \+ has_parent(Link, Value) -> refuse_orphan ; true ).
check_references(_, _) => doubt(refusal, "The table has a foreign key that is not modelled.").

%!  check_deferred_references is det.
check_deferred_references, entry(deferred_checks, _) =>
    doubt(acceptance, "A row that broke a deferred foreign key before the transaction began may be let through."),
    findall(Child-Key,
            (   each_object(Child, table, definition(_, Constraints, _, _)),
                member(constraint(_, Key), Constraints),
                Key = references(_, _, _, Options),
                memberchk(deferred, Options)
            ),
            Deferred),
    pairs_keys_values(Deferred, Children, Keys),
    maplist(check_references, Children, Keys).
check_deferred_references => true.
