/** <module> Reading a regular expression

Only the notation on which the engines' flavours agree is read. A tree is `nothing`, then(A, B), either(A, B),
repeated(Tree, Least, Most, Eagerness), group(Number, Tree), at(Place), or one(Class) for a class of
regex_characters.pl. Eagerness is `greedy`, `lazy`, or `exact` for {n}.
*/
:- module(regex_syntax, [regex_tree/3, subtree/2, repeat_count//3]).

:- use_module('../../kernel/kernel').

%!  regex_tree(+Pattern:string, -Flags:codes, -Tree) is semidet.
%   Flags are those with which the pattern begins, as in (?i).
regex_tree(Pattern, Flags, Tree) :-
    string_codes(Pattern, Codes),
    once(phrase(( leading_flags(Flags), alternatives(Tree) ), Codes)),
    number_groups(Tree, 1, _).

leading_flags([Flag|Flags]) --> "(?", flag(Flag), more_flags(Flags).
leading_flags([]) --> [].

more_flags(Flags) --> ( ")" -> { Flags = [] } ; flag(Flag), more_flags(Rest), { Flags = [Flag|Rest] } ).

flag(Flag) --> [Flag], { memberchk(Flag, `ims`) }.

alternatives(Tree) --> pieces(Left), ( "|" -> alternatives(Right), { Tree = either(Left, Right) } ; { Tree = Left } ).

pieces(Tree) --> ( piece(First) -> pieces(Rest), { Tree = then(First, Rest) } ; { Tree = nothing } ).

piece(at(Place)) --> place(Place).
piece(Tree) -->
    atom(Atom),
    (   repeat_count(Least, Most, Plain)
    ->  ( "?" -> { Plain == exact -> Eagerness = exact ; Eagerness = lazy } ; { Eagerness = Plain } ),
        { Tree = repeated(Atom, Least, Most, Eagerness) }
    ;   { Tree = Atom }
    ).

place(start) --> "^".
place(end) --> "$".
place(word_edge(Letter)) --> "\\", [Code], { memberchk(Code, `bBymMY`), char_code(Letter, Code) }.

%!  repeat_count(-Least, -Most, -Eagerness)// is semidet.
repeat_count(0, inf, greedy) --> "*".
repeat_count(1, inf, greedy) --> "+".
repeat_count(0, 1, greedy) --> "?".
repeat_count(Count, Count, exact) --> "{", count(Count), "}".
repeat_count(Least, inf, greedy) --> "{", count(Least), ",}".
repeat_count(Least, Most, greedy) --> "{", count(Least), ",", count(Most), "}", { Least =< Most }.

count(0) --> "0".
count(Count) --> digit(First), { First > 0 }, more_digits(First, Count).

more_digits(Count, Count) --> \+ digit(_), { Count =< 255 }.
more_digits(Before, Count) --> digit(Digit), { Longer is 10 * Before + Digit }, more_digits(Longer, Count).

digit(Value) --> [Code], { between(0'0, 0'9, Code), Value is Code - 0'0 }.

atom(Tree) --> "(", ( "?:" -> { Tree = Inner } ; { Tree = group(_, Inner) } ), alternatives(Inner), ")".
atom(one(dot)) --> ".".
atom(one(outside(Members))) --> "[^", members(Members).
atom(one(among(Members))) --> "[", \+ "^", members(Members), { \+ like_a_name(Members) }.
atom(one(among([Member]))) --> shorthand(Member).
atom(one(among([Code-Code]))) --> escaped(Code).
atom(one(among([0'{-0'{]))) --> "{", \+ digit(_), \+ ",", \+ " ".
atom(one(among([Code-Code]))) --> [Code], { \+ memberchk(Code, `\\.^$|()[{*+?`) }.

% Some flavours refuse [:alpha:] without a second pair of brackets.
like_a_name([Mark-Mark|Members]) :- memberchk(Mark, `:.=`), last(Members, Mark-Mark).

members([First|Rest]) -->
    ( [Code], { memberchk(Code, `]-`) } -> { First = Code-Code } ; set_member(First) ),
    more_members(Rest).

more_members([]) --> "]".
more_members([0'- - 0'-]) --> "-]".
more_members([First|Rest]) --> set_member(First), more_members(Rest).

set_member(named(Name)) -->
    "[:",
    { member(Name, [alpha, digit, alnum, upper, lower, space, blank, punct, xdigit]), atom_codes(Name, Codes) },
    Codes,
    ":]".
set_member(Member) --> shorthand(Member).
set_member(Low-High) --> member_code(Low), ( "-", member_code(High) -> { Low =< High } ; { High = Low } ).

member_code(Code) --> escaped(Code).
member_code(0'[) --> "[", \+ ":", \+ ".", \+ "=".
member_code(Code) --> [Code], { \+ memberchk(Code, `\\[]-`) }.

shorthand(Member) --> "\\", [Letter], { shorthand(Letter, Member) }.

shorthand(0'd, named(digit)).
shorthand(0's, named(space)).
shorthand(0'w, named(word)).
shorthand(0'D, all_but(digit)).
shorthand(0'S, all_but(space)).
shorthand(0'W, all_but(word)).

escaped(0'\n) --> "\\n".
escaped(0'\r) --> "\\r".
escaped(0'\t) --> "\\t".
escaped(Code) --> "\\", [Code], { between(32, 126, Code), \+ code_type(Code, alnum) }.

number_groups(group(Number, Tree), First, Next) =>
    Number = First,
    Second is First + 1,
    number_groups(Tree, Second, Next).
number_groups(Tree, First, Next) => branches(Tree, Branches), foldl(number_groups, Branches, First, Next).

%!  subtree(+Tree, ?Part) is nondet.
subtree(Tree, Tree).
subtree(Tree, Part) :- branches(Tree, Branches), member(Branch, Branches), subtree(Branch, Part).

branches(then(A, B), Branches) => Branches = [A, B].
branches(either(A, B), Branches) => Branches = [A, B].
branches(repeated(Tree, _, _, _), Branches) => Branches = [Tree].
branches(group(_, Tree), Branches) => Branches = [Tree].
branches(_, Branches) => Branches = [].
