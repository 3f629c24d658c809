/** <module> What a prediction does not vouch for

A doubt changes no result. It tells the judge that one kind of surprise from the engine says nothing about the engine:
a `refusal` of what is predicted to succeed, the `acceptance` of what is predicted to fail, or any other `answer`.
*/
:- module(doubts, [doubt/2, start_doubts/0, doubts_raised/1]).

%!  start_doubts is det.
start_doubts :- duplicate_term(doubts(none, none, none), Doubts), b_setval(doubts, Doubts).

%!  doubt(+Surprise:atom, +Reason:string) is det.
doubt(Surprise, Reason) :-
    place(Surprise, Place),
    b_getval(doubts, Doubts),
    ( arg(Place, Doubts, none) -> nb_setarg(Place, Doubts, Reason) ; true ).

place(refusal, 1).
place(acceptance, 2).
place(answer, 3).

%!  doubts_raised(-Doubts) is det.
%   Doubts is doubts(Refusal, Acceptance, Answer), each a reason or `none`.
doubts_raised(Doubts) :- b_getval(doubts, Doubts).
