/** <module> Following a statement that the reference does not model

The caller says what the statement may have done (src/sql/effects). Only what that can reach is spoiled: a table's rows
become `unknown`, or its kind unknown(table), until they are adopted from an engine.
*/
:- module(beyond, [follow/2, set_off_hooks/1, reshape_kin/1, check_calls/1]).
:- use_module('../kernel/kernel').
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../changes/numbering', [lose_numbering/1]).
:- use_module('../database/objects').
:- use_module('../database/schemas').
:- use_module('../database/state').
:- use_module('../definitions/views', [outdate_views/1, reading_views/2, view_reads/2]).
:- use_module('../queries/identifiers').
:- use_module(reach).
:- use_module(sequences, [lose_count/1]).
:- use_module(settings, [note_setting/2]).
:- use_module(transactions).

%!  follow(+Effects, +Error) is det.
%   Error is the kind of error that the engine raised, or `none`. A statement that fails while it runs may have used up
%   numbers, and in some engines leaves some of its rows.
follow(effects(Told, Mentions, Defines), Error) :-
    with_renamed_views(Told, Effects),
    ( Defines == true, Error \== syntax -> commit_implicitly ; true ),
    (   Error == none
    ->  maplist(followed(Mentions), Effects)
    ;   Error == syntax
    ->  true
    ;   memberchk(Effects, [[transaction], [ending]])
    ->  ( Effects-Error == [ending]-transaction -> effect(ending, Mentions) ; effect(transaction, Mentions) )
    ;   Error == transaction
    ->  true
    ;   include(outlasts_failure, Effects, Lasting), maplist(followed(Mentions), Lasting)
    ),
    (   ( memberchk(routine(_, _), Effects) ; memberchk(hook(_, name(_, _, _), _, _), Effects) )
    ->  true
    ;   spoil_called(Mentions)
    ),
    ( Defines == true, memberchk(rollback, Mentions) -> set_entry(may_roll_back, true) ; true ),
    ( Error == none -> true ; note_failure(Error), may_have_rolled_back(Effects, Error, Mentions) ).

%   OR ROLLBACK does so, and a trigger or a constraint may ask for it.
may_have_rolled_back(Effects, Error, Mentions),
        memberchk(rows(_), Effects), memberchk(Error, [constraint, other]), session(transaction, _),
        ( memberchk(rollback, Mentions) ; entry(may_roll_back, _) ) =>
    effect(transaction, Mentions).
may_have_rolled_back(_, _, _) => true.

%   ALTER TABLE can rename a view, whose rows must not be taken for stored ones.
with_renamed_views([table(Old, altered, _, _), table(New, altered, _, _)], Effects),
        catch(named_object(Old, _, Kind), sql_error(_, _, _), fail), memberchk(Kind, [view, unknown(view)]) =>
    Effects = [drop(Old), view(New, altered)].
with_renamed_views(Told, Effects) => Effects = Told.

outlasts_failure(rows(_)).
outlasts_failure(run(_)).
outlasts_failure(drop(_)) :- chosen(definitions_in_transactions, commit).

followed(Mentions, Effect) :- catch(effect(Effect, Mentions), sql_error(_, _, _), effect(objects, Mentions)).

effect(rows(Qualified), _), own_name(Qualified, Name), name_key(Name, sqlite_sequence) =>
    forall(each_object(_, table, definition(Columns, _, _, _)), lose_numbering(Columns)).
effect(renumbering, _) => ( available('ROWID') -> spoil_all_rows ; true ).
effect(rows(Name), _) => findall(Id, named_object(Name, Id, _), Ids), spoil(Ids).
effect(table(Name, Life, Plain, Collated), Mentions) =>
    set_entry(has_stale, true),
    undefine(Name, Life, unknown(table), shape(Plain, Collated)),
    % A default or a constraint may call them.
    findall(Key, ( member(Key, Mentions), routine_body(Key, body(Does, _)), Does \== reads ), Writing),
    ( Writing == [] -> true ; effect(hook(Name, none, true, Writing), Mentions) ).
effect(view(Name, Life), Mentions) =>
    findall(Key, ( member(Named, Mentions), objects_with_key(Named, Ids), member(Id, Ids), view_reads(Id, Read),
                   object_name(Read, _, Own), name_key(Own, Key) ), Keys, Mentions),
    undefine(Name, Life, unknown(view), Keys).
effect(sequence(Name, Life), _) => undefine(Name, Life, unknown(sequence), none).
effect(drop(Name), _) =>
    own_name(Name, Own),
    findall(Id-Hooks, each_entry(hooks(Id), Hooks), Hooked),
    maplist(without_hook(Own), Hooked),
    ( named_object(Name, Id, _) -> may_be_gone(Id) ; true ).
effect(constraint(Name), _), named_object(Name, Id, table) =>
    object(Id, table, definition(Columns, Constraints, Traits, Basis)),
    redefine(Id, table, definition(Columns, [constraint(none, unknown)|Constraints], Traits, Basis)).
effect(constraint(_), _) => true.
effect(hook(Name, Label, After, Keys), _) =>
    ( named_object(Name, Id, _) -> add_hook(Id, hook(Label, After, Keys)) ; true ).
effect(routine(Qualified, Body), _) =>
    own_name(Qualified, Name),
    name_key(Name, Key),
    ( entry(routine(Key), Overloads) -> true ; Overloads = [] ),
    set_entry(routine(Key), [Body|Overloads]),
    set_entry(has_routines, true).
effect(run(Body), _) => reached([Body], Reach), spoil_reach(Reach).
effect(setting(Setting, Values), _) => note_setting(Setting, Values).
effect(objects, _) => set_entry(unseen_objects, true).
effect(conversions, _) => set_entry(own_conversions, true).
effect(transaction, _) =>
    ( session(transaction, _) -> spoil_all_rows, set_entry(unseen_objects, true) ; true ),
    lose_transaction.
effect(ending, Mentions) => effect(transaction, Mentions), remove_session(transaction).
effect(anything, Mentions) =>
    effect(objects, Mentions),
    findall(Id, each_entry(object(Id), _), Ids),
    maplist(may_be_gone, Ids).

undefine(Name, altered, Kind, Definition), named_object(Name, Id, Own) =>
    outdate_views(Id),
    (   memberchk(Own, [table, unknown(table)])
    ->  undefine_table(Id, Definition), reshape_kin(Id)
    ;   Kind == unknown(table)
    ->  may_be_gone(Id)
    ;   redefine(Id, Kind, Definition)
    ).
undefine(Qualified, Life, Kind, Definition) =>
    own_name(Qualified, Name),
    (   Life == temporary
    ->  Schema = 'TEMP'
    ;   Qualified = in(Written, _)
    ->  schema_key(Written, Schema)
    ;   creation_schema(Schema)
    ),
    name_key(Name, Key),
    (   entry(name(Schema, Key), Id)
    ->  outdate_views(Id),
        ( Kind == unknown(table) -> may_be_gone(Id) ; redefine(Id, Kind, Definition), remove_entry(rows(Id)) )
    ;   new_id(Id), add_object(Id, Schema, Name, Kind, Definition)
    ).

%   The foreign keys that go unknown with the definition still let changes to their parents reach the table.
undefine_table(Id, Shape) :-
    (   object(Id, table, definition(_, Constraints, Traits, _))
    ->  object_name(Id, _, Name),
        name_key(Name, Key),
        findall(Parent, member(constraint(_, references(_, bound(Parent, _), _, _)), Constraints), Parents),
        maplist(hook_to(Key), Parents),
        ( ( memberchk(collation(_, _), Traits) ; Shape = shape(_, true) ) -> Collated = true ; Collated = false ),
        redefine(Id, unknown(table), shape(false, Collated)),
        set_entry(has_stale, true),
        remove_entry(rows(Id))
    ;   true
    ).

hook_to(Key, Parent) :- add_hook(Parent, hook(none, true, [Key])).

may_be_gone(Id), object(Id, Kind, _), memberchk(Kind, [table, unknown(table)]) =>
    undefine_table(Id, shape(false, false)),
    reading_views(Id, Views),
    maplist(may_be_gone, Views).
may_be_gone(Id) => set_entry(doubtful(Id), true).

add_hook(Id, Hook) :- ( entry(hooks(Id), Hooks) -> true ; Hooks = [] ), set_entry(hooks(Id), [Hook|Hooks]).

without_hook(Name, Id-Hooks) :-
    name_key(Name, Key),
    exclude(is_labelled(Key), Hooks, Kept),
    ( Kept == [] -> remove_entry(hooks(Id)) ; set_entry(hooks(Id), Kept) ).

is_labelled(Key, hook(Label, _, _)) :- name_key(Label, Key).

spoil_all_rows :- findall(Id, each_entry(rows(Id), _), Ids), spoil(Ids).

spoil(Ids) :- reached(Ids, Reach), spoil_reach(Reach).

spoil_called(Keys) :- findall(Start, called(Keys, Start), Starts), spoil(Starts).

spoil_reach(Reach), memberchk(body(anything, _), Reach) => effect(anything, []).
spoil_reach(Reach) => include(integer, Reach, Ids), maplist(spoil_object, Ids).

spoil_object(Id), object(Id, table, definition(Columns, _, _, _)) =>
    set_entry(rows(Id), unknown),
    set_entry(has_stale, true),
    lose_numbering(Columns).
spoil_object(Id), object(Id, sequence, _) => lose_count(Id).
spoil_object(_) => true.

%!  set_off_hooks(+Tables:list(integer)) is det.
%   After a statement that is modelled has changed these tables, or tried to.
set_off_hooks(Tables) :-
    findall(Hook, ( member(Id, Tables), entry(hooks(Id), Hooks), member(Hook, Hooks) ), All),
    findall(body(writes, Keys), member(hook(_, _, Keys), All), Bodies),
    reached(Bodies, Reach),
    Reason = "A trigger, or something else that is not modelled, acts on changes to this table.",
    (   All == []
    ->  true
    ;   (   memberchk(hook(_, false, _), All)
        ;   memberchk(body(anything, _), Reach)
        ;   member(Id, Tables), memberchk(Id, Reach)
        )
    ->  doubt(answer, Reason), spoil_reach(Reach)
    ;   doubt(refusal, Reason), spoil_reach(Reach)
    ).

%!  reshape_kin(+Table:integer) is det.
%   Altering or dropping a table may do so to those that inherit from it. Their hooks have no label, and may act before
%   a change.
reshape_kin(Id) :-
    findall(Other,
            (   entry(hooks(Id), Hooks), member(hook(none, false, Keys), Hooks), member(Key, Keys),
                objects_with_key(Key, Ids), member(Other, Ids), object(Other, table, _)
            ),
            Kin),
    maplist(reshape, Kin).

reshape(Id) :- ( object(Id, table, _) -> undefine_table(Id, shape(false, false)), reshape_kin(Id) ; true ).

%!  check_calls(+Statement) is det.
check_calls(Statement), entry(has_routines, _), sub_term(call(Name, _, _, _, _, _), Statement),
        downcase_atom(Name, Key), entry(routine(Key), _) =>
    unsupported("The function ~w is one that the script defines, which is not modelled.", [Name]).
check_calls(_) => true.
