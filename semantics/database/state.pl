/** <module> The database as a value

A statement works on database(Entries, Session), two maps that backtracking restores, so one that fails leaves no
trace. ROLLBACK restores the entries and leaves the session. A state that is kept never changes, and costs little:
the bulky parts, definitions and rows, are stored once and shared by number.
*/
:- module(state,
          [enter_state/1, kept_state/1, release_states/1, current_state/1, entry/2, each_entry/2, set_entry/2,
           remove_entry/1, all_entries/1, restore_entries/1, session/2, set_session/2, remove_session/1, new_id/1,
           shared/2, shared_term/2, watching_database/2]).
:- use_module('../kernel/kernel').
:- use_module(library(assoc)).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(row_logs, [keep_only_logs/1]).

:- dynamic kept/2, stored/2.
:- meta_predicate watching_database(0, -).

%!  enter_state(+State:integer) is det.
%   0 is the empty database.
enter_state(0) => empty_assoc(Empty), b_setval(database, database(Empty, Empty)).
enter_state(State) => kept(State, Record), instance(Record, Database), b_setval(database, Database).

%!  current_state(-Database) is det.
current_state(Database) :- b_getval(database, Database).

%!  watching_database(:Goal, -Read:boolean) is semidet.
%   A variable stands in for the database, and takes its value as soon as Goal looks into it.
watching_database(Goal, Read) :-
    b_getval(database, Database),
    duplicate_term(read(false), Seen),
    freeze(Watched, ( nb_setarg(1, Seen, true), Watched = Database )),
    b_setval(database, Watched),
    once(Goal),
    Seen = read(Read),
    ( var(Watched) -> b_setval(database, Database) ; true ).

%!  kept_state(-State:integer) is det.
kept_state(State) :-
    b_getval(database, Database),
    new_id(State),
    recorda(database, Database, Record),
    assertz(kept(State, Record)).

%!  release_states(+States:list(integer)) is det.
release_states([]) => true.
release_states(States) =>
    forall(( member(State, States), retract(kept(State, Record)) ), erase(Record)),
    flag(allocated, Allocated, Allocated),
    flag(survived, Survived, Survived),
    ( Allocated > 20_000 + Survived -> collect_garbage ; true ).

collect_garbage :-
    findall(Part, ( recorded(database, Database), sub_term(Part, Database), is_shared_part(Part) ), Parts),
    sort(Parts, Live),
    findall(shared(Id), stored(Id, _), Stored),
    sort(Stored, All),
    ord_subtract(All, Live, Dead),
    forall(member(shared(Id), Dead), retractall(stored(Id, _))),
    findall(Log, member(slice(Log, _), Live), Logs),
    keep_only_logs(Logs),
    foldl(add_weight, Live, 0, Weight),
    flag(survived, _, Weight),
    flag(allocated, _, 0).

is_shared_part(shared(_)).
is_shared_part(slice(_, _)).

add_weight(shared(_), Before, Weight) => Weight is Before + 20.
add_weight(slice(_, Count), Before, Weight) => Weight is Before + Count.

%!  new_id(-Id:integer) is det.
new_id(Id) :- flag(last_id, Last, Last + 1), Id is Last + 1.

%!  shared(+Term, -Reference) is det.
shared(Term, shared(Id)) :- new_id(Id), assertz(stored(Id, Term)), flag(allocated, Before, Before + 20).

%!  shared_term(+Reference, -Term) is det.
shared_term(shared(Id), Term) :- stored(Id, Found), !, Term = Found.

%!  entry(+Key, ?Value) is semidet.
entry(Key, Value) :- b_getval(database, database(Entries, _)), get_assoc(Key, Entries, Value).

%!  each_entry(?Key, ?Value) is nondet.
each_entry(Key, Value) :-
    b_getval(database, database(Entries, _)),
    assoc_to_list(Entries, Pairs),
    member(Key-Value, Pairs).

%!  set_entry(+Key, +Value) is det.
set_entry(Key, Value) :- all_entries(Old), put_assoc(Key, Old, Value, New), restore_entries(New).

%!  remove_entry(+Key) is det.
remove_entry(Key) :- all_entries(Old), ( del_assoc(Key, Old, _, New) -> restore_entries(New) ; true ).

%!  all_entries(-Entries) is det.
all_entries(Entries) :- b_getval(database, database(Entries, _)).

%!  restore_entries(+Entries) is det.
restore_entries(Entries) :- b_getval(database, database(_, Session)), b_setval(database, database(Entries, Session)).

%!  session(+Key, ?Value) is semidet.
session(Key, Value) :- b_getval(database, database(_, Session)), get_assoc(Key, Session, Value).

%!  set_session(+Key, +Value) is det.
set_session(Key, Value) :-
    b_getval(database, database(Entries, Old)),
    put_assoc(Key, Old, Value, New),
    b_setval(database, database(Entries, New)).

%!  remove_session(+Key) is det.
remove_session(Key) :-
    b_getval(database, database(Entries, Old)),
    ( del_assoc(Key, Old, _, New) -> b_setval(database, database(Entries, New)) ; true ).
