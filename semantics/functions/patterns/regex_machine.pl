/** <module> Following a pattern through a text

A tree of regex_syntax.pl becomes a program, whose forks are tried in order. No fork is tried twice at one position,
so a search takes at most the program's length times the text's.
*/
:- module(regex_machine, [program/2, subject/2, subject_length/2, earliest_ends/5, way/6, occurs_in/2]).

:- use_module('../../kernel/kernel').
:- use_module(regex_characters).

max_instructions(1000).

%!  program(+Tree, -Program) is det.
program(Tree, Program) :- code(Tree, Code), append(Code, [done], All), Program =.. [program|All].

code(Tree, Code) :-
    instructions(Tree, Code),
    length(Code, Size),
    max_instructions(Most),
    ( Size =< Most -> true ; unsupported("A pattern passes the reference's limit of ~D steps.", [Most]) ).

% Distances count from the instruction itself.
instructions(nothing, Code) => Code = [].
instructions(one(Class), Code) => Code = [one(Class)].
instructions(at(Place), Code) => Code = [at(Place)].
instructions(then(A, B), Code) => code(A, First), code(B, Second), append(First, Second, Code).
instructions(group(Number, Tree), Code) =>
    code(Tree, Inner),
    append([mark(open(Number))|Inner], [mark(close(Number))], Code).
instructions(either(A, B), Code) =>
    code(A, First),
    code(B, Second),
    beyond(Second, PastSecond),
    append(First, [jump(PastSecond)], Left),
    optional(greedy, Left, Forked),
    append(Forked, Second, Code).
instructions(repeated(Tree, Least, Most, Eagerness), Code) =>
    code(Tree, Once),
    repeats(Least, Most, Eagerness, Once, Code).

repeats(0, 0, _, _, Code) => Code = [].
repeats(0, inf, Eagerness, Once, Code) =>
    beyond(Once, Distance),
    Back is -Distance,
    append(Once, [jump(Back)], Loop),
    optional(Eagerness, Loop, Code).
repeats(Least, Most, Eagerness, Once, Code) =>
    Fewer is max(0, Least - 1),
    ( Most == inf -> Left = inf ; Left is Most - 1 ),
    repeats(Fewer, Left, Eagerness, Once, Rest),
    append(Once, Rest, All),
    ( Least == 0 -> optional(Eagerness, All, Code) ; Code = All ).

optional(Eagerness, Code, [Fork|Code]) :-
    beyond(Code, Past),
    ( Eagerness == lazy -> Fork = fork(Past, 1) ; Fork = fork(1, Past) ).

beyond(Code, Distance) :- length(Code, Size), Distance is Size + 1.

%!  subject(+Text:string, -Subject) is det.
%   Beside the characters, Subject holds the number of the current search, and the forks tried at each position.
subject(Text, subject(Characters, 0, Tried)) :-
    string_codes(Text, Codes),
    compound_name_arguments(Characters, text, Codes),
    beyond(Codes, Positions),
    functor(Tried, tried, Positions).

%!  subject_length(+Subject, -Length:integer) is det.
subject_length(subject(Characters, _, _), Length) :- compound_name_arity(Characters, _, Length).

%!  occurs_in(+Program, +Text:string) is semidet.
occurs_in(Program, Text) :-
    subject(Text, Subject),
    subject_length(Subject, Length),
    once(( between(0, Length, From), run(1, From, machine(Program, Subject, preferred), _, _) )).

%!  earliest_ends(+Program, +Subject, +Start:integer, -From:integer, -Ends:list) is semidet.
%   From is the first position from Start on at which a match begins. Its Ends are in the pattern's order of preference.
earliest_ends(Program, Subject, Start, From, Ends) :-
    new_search(Subject),
    subject_length(Subject, Length),
    between(Start, Length, From),
    findall(To, run(1, From, machine(Program, Subject, preferred), To, _), Ends),
    Ends \== [],
    !.

%!  way(+Order, +Program, +Subject, +From:integer, +To:integer, -Way:list) is semidet.
%   The `preferred` or the `last` way to match from From to To: the branches taken, and Mark-Position for the groups.
way(Order, Program, Subject, From, To, Way) :-
    new_search(Subject),
    once(run(1, From, machine(Program, Subject, Order), To, Way)).

new_search(Subject) :- arg(2, Subject, Last), Next is Last + 1, nb_setarg(2, Subject, Next).

run(At, Position, Machine, To, Way) :-
    Machine = machine(Program, _, _),
    arg(At, Program, Instruction),
    follow(Instruction, At, Position, Machine, To, Way).

follow(done, _, To, _, To, []).
follow(one(Class), At, Position, Machine, To, Way) :-
    Machine = machine(_, subject(Characters, _, _), _),
    Further is Position + 1,
    arg(Further, Characters, Code),
    in_class(Class, Code),
    Next is At + 1,
    run(Next, Further, Machine, To, Way).
follow(at(Place), At, Position, Machine, To, Way) :-
    Machine = machine(_, subject(Characters, _, _), _),
    at_place(Place, Characters, Position),
    follow(jump(1), At, Position, Machine, To, Way).
follow(mark(Mark), At, Position, Machine, To, [Mark-Position|Way]) :- follow(jump(1), At, Position, Machine, To, Way).
follow(jump(Distance), At, Position, Machine, To, Way) :- Next is At + Distance, run(Next, Position, Machine, To, Way).
follow(fork(First, Second), At, Position, Machine, To, [Distance|Way]) :-
    Machine = machine(_, Subject, Order),
    first_try(Subject, At, Position),
    ( Order == preferred -> ( Distance = First ; Distance = Second ) ; ( Distance = Second ; Distance = First ) ),
    follow(jump(Distance), At, Position, Machine, To, Way).

% The record outlasts backtracking.
first_try(subject(_, Search, Tried), At, Position) :-
    Index is Position + 1,
    arg(Index, Tried, Record),
    ( nonvar(Record), Record = Search-Forks -> getbit(Forks, At) =:= 0 ; Forks = 0 ),
    More is Forks \/ (1 << At),
    nb_setarg(Index, Tried, Search-More).
