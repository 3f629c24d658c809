/** <module> Which rules fired and which choices were consulted

An array with a slot for each, which holds its own number once marked. Marks survive backtracking and errors.
*/
:- module(marks, [prepare_marks/0, clear_marks/0, marked_slots/1, marking/2, is_marked/1]).

:- use_module(library(apply), [maplist/2]).
:- use_module(catalog, [slot_count/1]).

:- meta_predicate marking(0, -).

%!  prepare_marks is det.
prepare_marks :-
    slot_count(Count),
    length(Cells, Count),
    maplist(=(0), [Spare|Cells]),
    Blank =.. [marks, Spare|Cells],
    nb_setval(blank_marks, Blank).

%!  clear_marks is det.
clear_marks :-
    nb_getval(blank_marks, Blank),
    duplicate_term(Blank, Marks),
    b_setval(marks, Marks).

%!  marked_slots(-Slots:list(integer)) is det.
marked_slots(Slots) :-
    b_getval(marks, Marks),
    Marks =.. [_|Cells],
    sort(Cells, [0|Slots]).

%!  is_marked(+Slot:integer) is semidet.
is_marked(Slot) :- b_getval(marks, Marks), arg(Slot, Marks, Slot).

%!  marking(:Goal, -Slots:list(integer)) is semidet.
%   The marks that Goal makes, which count for nothing else.
marking(Goal, Slots) :- b_getval(marks, Outer), clear_marks, once(Goal), marked_slots(Slots), b_setval(marks, Outer).
