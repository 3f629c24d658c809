/** <module> The rules, choices and profiles that are loaded

The facts are written by notation.pl as the other modules load. Each rule and choice has a slot, its place in the
arrays of marks.pl and choices.pl.
*/
:- module(catalog, [rule_entry/8, choice_entry/6, departs/3, profile_entry/4, profile_departures/2, keyword_slot/2,
                    slot_count/1, index_catalog/0]).

:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists)).

%!  rule_entry(?Slot, ?Id, ?Keyword, ?Sentence, ?Sources, ?Example, ?File, ?Clause) is nondet.
%!  choice_entry(?Slot, ?Id, ?Question, ?Sources, ?Example, ?Options) is nondet.
%!  profile_entry(?Id, ?Title, ?Parent, ?Status) is nondet.
%!  departs(?Profile, ?Choice, ?Option) is nondet.
%   Choice is a choice's id or keyword(Keyword).
:- multifile rule_entry/8, choice_entry/6, profile_entry/4, departs/3.

%!  keyword_slot(?Keyword, ?Slot) is nondet.
%   A keyword that some profile lacks is a choice too.
%!  slot_count(-Count) is det.
:- dynamic keyword_slot/2, slot_count/1.

%!  index_catalog is det.
index_catalog :-
    aggregate_all(max(Slot), (rule_entry(Slot, _, _, _, _, _, _, _) ; choice_entry(Slot, _, _, _, _, _)), Last),
    findall(Keyword, departs(_, keyword(Keyword), _), Mentioned),
    sort(Mentioned, Keywords),
    forall(nth1(N, Keywords, Keyword), (Slot is Last + N, assertz(keyword_slot(Keyword, Slot)))),
    length(Keywords, Extra),
    Count is Last + Extra,
    assertz(slot_count(Count)).

%!  profile_departures(+Profile, -Departures:list(pair)) is det.
%   Choice-Option, from the standard profile. A later pair overrides an earlier one.
profile_departures(none, Departures) => Departures = [].
profile_departures(Profile, Departures) =>
    profile_entry(Profile, _, Parent, _),
    profile_departures(Parent, Inherited),
    findall(Choice-Option, departs(Profile, Choice, Option), Own),
    append(Inherited, Own, Departures).
