/** <module> CASE, IF and NULLIF that hand on a branch as it is, so that whatever reads them converts it
*/
:- module(deferred_branches, [deferred/3, read_as/3, nullif_result/2]).

:- use_module('../kernel/kernel').
:- use_module(conversions, [converted/3]).
:- use_module(kinds).
:- use_module(operations, []).

choice(branch_conversion, "Does a branch of CASE take the common type before anything reads it?",
       [standard(2011, "6.12 <case expression>", "GR 2"), standard(1992, "6.9 <case expression>", "GR 2"),
        observed("MySQL")],
       "SELECT CAST(CASE WHEN 1 = 0 THEN 1.25 ELSE 7 END AS CHAR(4))", [
    option(at_once, standard, "yes", "The branch that CASE takes is converted to the type of the whole CASE."),
    option(deferred, violates, "no",
           "CASE and IF hand on a branch unconverted: as text a number keeps its own scale, and as a number a date is \c
            YYYYMMDD. NULLIF of a date or a time is a string.")
]).

%!  deferred(+E, +To, -Read) is semidet.
%   Read is converted to the type To in place of E.
deferred(E, To, Read) :-
    E = e(_, From, _),
    (E = e(lazy(_, _), _, _) -> true ; is_shifted_text(E)),
    family_of(To, Use),
    (Use == text -> kind(From, decimal) ; Use == number, kind(From, text)),
    read_as(Use, E, Read),
    Read \== E.

%!  read_as(+Use, +E, -Read) is det.
%   Use is `text` for a decimal that becomes text, and `number` for text that becomes a number.
rule(deferred_branch, 'CASE', "Where CASE hands on a branch as it is, what reads the CASE converts the branch itself.",
     [observed("MySQL")], "SELECT CAST(CASE WHEN 1 = 0 THEN 1.25 ELSE 7 END AS CHAR(4))").
read_as(Use, E, Read), defers(Use, E), chosen(branch_conversion, deferred) => branch_as(Use, E, Read).
read_as(number, E, Read), is_shifted_text(E) => Read = e(strict(time_digits, [E]), text, none).
read_as(_, E, Read) => Read = E.

is_shifted_text(e(strict(shift_text(_, _), _), _, _)).

rule(shifted_text_as_number, 'INTERVAL', "As a number, a string plus an interval is the digits of the time it spells.",
     [observed("MySQL"), observed("MariaDB")], "SELECT ('2024-02-27' + INTERVAL '3' DAY) + 0").
operations:operation(time_digits, [Text], Digits) =>
    split_string(Text, "-: ", "", Fields),
    atomics_to_string(Fields, Digits).

defers(Use, E), E = e(lazy(_, _), _, _), branches(E, Branches, _, _) =>
    member(Branch, Branches),
    (original(Branch, Own), matters(Use, Own) ; defers(Use, Branch)),
    !.
defers(_, _) => fail.

matters(text, Own) => kind_of(Own, Kind), exact_kind(Kind).
matters(number, Own) => is_temporal(Own).

is_temporal(E) :- kind_of(E, Kind), memberchk(Kind, [date, time, timestamp]).

original(e(strict(convert(implicit, _, _), [Own]), _, _), Own).

branch_as(Use, E, Read), branches(E, Old, Read0, New) => maplist(branch_as(Use), Old, New), retyped(Read0, text, Read).
branch_as(Use, E, Read), original(E, Own), matters(Use, Own) =>
    (   Use == text
    ->  branch_as(text, Own, Read)
    ;   (kind_of(Own, date) -> Type = bigint ; Type = double), converted(Own, Type, Digits),
        converted(Digits, text, Read)
    ).
branch_as(_, E, Read) => converted(E, text, Read).

%   Changed is E with New in place of its results.
branches(e(lazy(Op, Operands), Type, Span), Results, e(lazy(Op, Changed), Type, Span), New) :-
    results(Op, Operands, Results, Changed, New).

results(if, [Test, A, B], [A, B], [Test, C, D], [C, D]).
results(nullif, [Test, A], [A], [Test, B], [B]).
results(case, [Else], [Else], [Other], [Other]).
results(case, [When, Then|Rest], [Then|Results], [When, Other|Changed], [Other|New]) :-
    results(case, Rest, Results, Changed, New).

%!  nullif_result(+First, -Result) is det.
nullif_result(First, Result), is_temporal(First), chosen(branch_conversion, deferred) => converted(First, text, Result).
nullif_result(First, Result) => Result = First.
