/** <module> What a statement can reach through triggers, routines, views and foreign keys

A hook is hook(Label, After, Keys), and a routine body(Does, Keys): the keys are those of the names that it mentions.
*/
:- module(reach, [reached/2, called/2, routine_body/2]).
:- use_module('../kernel/kernel').
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../changes/links', [referrers/2]).
:- use_module('../database/objects').
:- use_module('../database/state').
:- use_module('../definitions/views', [view_reads/2]).

%!  reached(+Starts:list, -Reach:list) is det.
%   The objects that may be written, and the routines that may run, once these are.
reached(Starts, Reach) :- reached(Starts, [], Reach).

reached([], Reach, Reach).
reached([Next|Waiting], Seen, Reach) :-
    (   memberchk(Next, Seen)
    ->  reached(Waiting, Seen, Reach)
    ;   findall(Further, leads_to(Next, Further), New, Waiting),
        reached(New, [Next|Seen], Reach)
    ).

leads_to(body(Does, Keys), Further) :-
    member(Key, Keys),
    (   routine_body(Key, Further)
    ;   Does \== reads, ( objects_with_key(Key, Ids), member(Further, Ids) ; entry(renamed(Key), Further) )
    ).
leads_to(Id, Further) :-
    integer(Id),
    (   entry(hooks(Id), Hooks), member(hook(_, _, Keys), Hooks), Further = body(writes, Keys)
    ;   referrers(Id, Referrers), member(Further-_, Referrers)
    ;   view_reads(Id, Further)
    ).

%!  called(+Keys:list(atom), -Start) is nondet.
%   A routine that a statement with these names may run, or a sequence that it may draw from.
called(Keys, Start) :-
    member(Key, Keys),
    (   routine_body(Key, Start)
    ;   objects_with_key(Key, Ids), member(Id, Ids),
        ( object(Id, sequence, _) -> Start = Id ; calls_within(Id, [], Start) )
    ).
called(Keys, Sequence) :- memberchk(pg_get_serial_sequence, Keys), each_object(Sequence, sequence, _).

%   A routine that a view's query or a table's definition calls.
calls_within(Id, Seen, Body) :-
    entry(has_routines, _),
    \+ memberchk(Id, Seen),
    object(Id, Kind, Definition),
    (   sub_term(call(Name, _, _, _, _, _), Definition), downcase_atom(Name, Key), routine_body(Key, Body)
    ;   Kind == unknown(view), member(Key, Definition), routine_body(Key, Body)
    ;   view_reads(Id, Other), calls_within(Other, [Id|Seen], Body)
    ).

%!  routine_body(+Key:atom, -Body) is nondet.
routine_body(Key, Body) :- entry(routine(Key), Bodies), member(Body, Bodies).
