/** <module> What the build checks beyond the compiler's warnings
*/
:- module(checks, [catalog_problem/1]).

:- use_module(library(lists)).
:- use_module(catalog).
:- use_module(notation).

%!  catalog_problem(-Problem) is nondet.
catalog_problem(repeated_rule(Id)) :-
    findall(Each, rule_entry(_, Each, _, _, _, _, _, _), Ids),
    repeated(Ids, Id).
catalog_problem(repeated_choice(Id)) :-
    findall(Each, choice_entry(_, Each, _, _, _, _), Ids),
    repeated(Ids, Id).
catalog_problem(repeated_departure(Departure)) :-
    findall(Profile-Choice, departs(Profile, Choice, _), Departures),
    repeated(Departures, Departure).
catalog_problem(undeclared_option(Choice, Option)) :-
    (   consulted(Choice, Option)
    ;   departs(_, Choice, Option), atom(Choice)
    ),
    \+ declared(Choice, Option).
catalog_problem(unknown_profile(Profile)) :-
    departs(Profile, _, _),
    \+ profile_entry(Profile, _, _, _).
catalog_problem(keyword_without_rule(Keyword)) :-
    setof(Each, Profile^departs(Profile, keyword(Each), absent), Keywords),
    member(Keyword, Keywords),
    \+ rule_entry(_, _, Keyword, _, _, _, _, _).

repeated(Items, Item) :-
    msort(Items, Sorted),
    nextto(Item, Item, Sorted).

declared(Choice, Option) :-
    choice_entry(_, Choice, _, _, _, Options),
    member(Declared, Options),
    arg(1, Declared, Option).
