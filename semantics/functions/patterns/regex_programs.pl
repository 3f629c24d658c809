/** <module> From a regular expression and its flags to a program, and the traits on which the flavours' rules depend
*/
:- module(regex_programs, [regex/5, remembered/3]).

:- use_module('../../kernel/kernel').
:- use_module(regex_characters).
:- use_module(regex_machine).
:- use_module(regex_syntax).

:- meta_predicate remembered(+, 1, -).

:- dynamic known/2.

choice(empty_regex, "What does an empty regular expression do?", [observed("MySQL"), observed("MariaDB")],
       "SELECT 'a' REGEXP ''", [
    option(matches, missing, "matches", "An empty regular expression matches every string."),
    option(error, missing, "an error", "An empty regular expression is an error.")
]).

%!  regex(+Extent, +Pattern:string, +Flags:string, +Text:string, -Regex) is det.
%   Regex is regex(Program, Traits), fit to search Text. Where no flag decides, case counts as it does for =.
regex(Extent, Pattern, Given, Text, Regex) :-
    check_not_empty(Pattern),
    ( chosen(text_collation, code_points) -> Flags = Given ; string_concat("i", Given, Flags) ),
    (   remembered(regex(Extent, Pattern, Flags), compiled(Extent, Pattern, Flags), Regex)
    ->  Regex = regex(_, Traits), forall(member(word_edge(Letter), Traits), checked_edge(Letter))
    ;   unsupported("The regular expression '~w' is not modelled.", [Pattern])
    ),
    (   memberchk(by_lines, Traits), sub_string(Text, _, _, _, "\n")
    ->  unsupported("Matching text of several lines under the flags m, n and p is not modelled.", [])
    ;   true
    ).

check_not_empty(""), chosen(empty_regex, error) => sql_error(domain, "A regular expression cannot be empty.", []).
check_not_empty(_) => true.

%!  remembered(+Key, :Goal, -Result) is semidet.
%   A pattern is read once, and not for each row. Goal consults no choice.
remembered(Key, _, Result), known(Key, Known) => Result = Known.
remembered(Key, Goal, Result) =>
    call(Goal, Result),
    ( predicate_property(known(_, _), number_of_clauses(Count)), Count > 100 -> retractall(known(_, _)) ; true ),
    assertz(known(Key, Result)).

compiled(Extent, Pattern, Given, regex(Program, Traits)) :-
    regex_tree(Pattern, Leading, Written),
    string_codes(Given, Codes),
    append(Codes, Leading, Flags),
    intersection(Flags, `ci`, Cases),
    ( last(Cases, 0'i) -> string_codes(Pattern, All), maplist(other_cases, All, _), Case = any ; Case = same ),
    ( memberchk(0's, Flags) -> Dot = any ; Dot = dot ),
    flagged(Case, Dot, Written, Tree),
    ( Extent == whole -> program(then(at(start), then(Tree, at(very_end))), Program) ; program(Tree, Program) ),
    findall(Trait, trait(Tree, Flags, Trait), Traits).

% Fails for the classes of one case, which flavours treat differently where case is ignored.
flagged(_, Dot, one(dot), Tree) => Tree = one(Dot).
flagged(any, _, one(Class), Tree) =>
    arg(1, Class, Members),
    \+ ( member(named(Name), Members), memberchk(Name, [upper, lower]) ),
    Tree = one(any_case(Class)).
flagged(Case, Dot, Written, Tree), Written =.. [Name|Parts], Name \== one =>
    maplist(flagged(Case, Dot), Parts, Flagged),
    Tree =.. [Name|Flagged].
flagged(_, _, Written, Tree) => Tree = Written.

trait(_, Flags, by_lines) :- member(Flag, `mnp`), memberchk(Flag, Flags).
trait(Tree, _, word_edge(Letter)) :- subtree(Tree, at(word_edge(Letter))).
trait(Tree, _, group(Number)) :- subtree(Tree, group(Number, _)).
trait(Tree, _, empty_repeat) :- once(( repeated_part(Tree, Part), may_be_empty(Part) )).
trait(Tree, _, inner_group) :-
    once(( repeated_part(Tree, Part), subtree(Part, group(Number, _)), Part \= group(Number, _) )).
trait(Tree, _, eagerness(Eagerness)) :- once(eagerness(Tree, Eagerness)).
trait(Tree, _, chain) :- once(( member(Eagerness, [greedy, lazy]), \+ breaks_chain(Tree, Eagerness) )).

repeated_part(Tree, Part) :- subtree(Tree, repeated(Part, _, Most, _)), Most \== 1.

may_be_empty(one(_)) => fail.
may_be_empty(then(A, B)) => may_be_empty(A), may_be_empty(B).
may_be_empty(either(A, B)) => ( may_be_empty(A) -> true ; may_be_empty(B) ).
may_be_empty(group(_, Tree)) => may_be_empty(Tree).
may_be_empty(repeated(Tree, Least, _, _)) => ( Least == 0 -> true ; may_be_empty(Tree) ).
may_be_empty(_) => true.

eagerness(either(_, _), greedy).
eagerness(then(A, B), Eagerness) :- ( eagerness(A, Eagerness) ; eagerness(B, Eagerness) ).
eagerness(group(_, Tree), Eagerness) :- eagerness(Tree, Eagerness).
eagerness(repeated(Tree, _, Most, Own), Eagerness) :-
    Most \== 0,
    ( Own == exact -> eagerness(Tree, Eagerness) ; Eagerness = Own ).

% A chain has no alternatives, and repeats only single characters, all as eagerly. All flavours divide its match alike.
breaks_chain(Tree, _) :- subtree(Tree, either(_, _)).
breaks_chain(Tree, Eagerness) :-
    subtree(Tree, repeated(Part, _, _, Own)),
    \+ ( Part = one(_), memberchk(Own, [exact, Eagerness]) ).
