/** <module> Which rules fired and which choices were consulted

An array with a slot for each, which holds its own number once marked. Marks survive backtracking and errors.
*/
:- module(marks, [prepare_marks/0, clear_marks/0, marked_slots/1]).

:- use_module(library(apply), [maplist/2]).
:- use_module(catalog, [slot_count/1]).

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
