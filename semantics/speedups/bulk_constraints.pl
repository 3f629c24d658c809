/** <module> Which of many new rows break a constraint

Each check takes all the rows at once, and goes through them one by one only to name those at fault. A fault is
Number-fault(Place, Error). Error is `entangled` where it depends on which of the rows share a statement.
*/
:- module(bulk_constraints, [constraint_faults/3]).
:- use_module('../kernel/kernel').
:- use_module(library(assoc)).
:- use_module('../changes/foreign_keys', [is_put_off/1, refuse_orphan/0, unlinked/2]).
:- use_module('../changes/links', [has_parent/2, is_enforced/1, link/3, referred/3]).
:- use_module('../changes/writers', [check_row/2, key_value/3, refuse_duplicate/0]).
:- use_module('../database/contents', [contents_rows/2, holders/4, stored_count/2]).
:- use_module('../database/tables', [column_with_id/4, table_contents/2]).
:- use_module(literal_columns, [outcome/2]).

%!  constraint_faults(+Writer, +New:pair, -Faults:list(pair)) is det.
%   New is Rows-Extremes, as in held_columns.pl.
constraint_faults(Writer, New, Faults) :-
    Writer = writer(Table, _, Checks, Keys),
    Table = table(_, _, Constraints, _),
    foldl(check_faults(Table, New), Checks, 1-Faults, _-KeyFaults),
    foldl(key_faults(Table, New), Keys, KeyFaults, ReferenceFaults),
    findall(Key, ( member(constraint(_, Key), Constraints), Key = references(_, _, _, _), is_enforced(Key) ), Foreign),
    foldl(reference_faults(Table, New), Foreign, ReferenceFaults, []).

check_faults(Table, Rows-_, Check, Place-Faults, Next-Rest) :-
    Next is Place + 1,
    (   ( Check = not_null(Position, _) ; Check = primary(Position, _) ),
        \+ has_null(Rows, Position)
    ->  Faults = Rest
    ;   findall(Number-fault(check(Place), Error),
                ( nth1(Number, Rows, Row), raises(check_row(writer(Table, [], [Check], []), Row), Error) ),
                Faults, Rest)
    ).

raises(Goal, Error) :- outcome(Goal, Error), Error \== none.

has_null(Rows, Position) :- pattern(Rows, [Position], [null], Row), memberchk(Row, Rows).

%   Row matches any of the rows, with Values at the positions.
pattern([First|_], Positions, Values, Row) :-
    functor(First, row, Width),
    functor(Row, row, Width),
    maplist(value_at(Row), Positions, Values).

value_at(Row, Position, Value) :- arg(Position, Row, Value).

%   Integers are their own keys under any comparison. This fails where there are other values, and leaves out NULLs.
integer_keys([]-_, _, Keys) => Keys = [].
integer_keys(Rows-Extremes, Positions, Keys) =>
    pattern(Rows, Positions, Parts, Row),
    ( Parts = [Key] -> true ; Key = Parts ),
    findall(Key, member(Row, Rows), All),
    (   forall(member(Position, Positions), has_only_integers(Rows-Extremes, Position))
    ->  Keys = All
    ;   Parts = [_]
    ->  integers_among(All, Keys)
    ;   Keys = All, \+ ( member(Key, Keys), member(Part, Key), \+ integer(Part) )
    ).

has_only_integers(Rows-Extremes, Position) :- memberchk(Position-integers(_, _), Extremes), \+ has_null(Rows, Position).

integers_among([], []).
integers_among([Value|Values], Integers) :-
    ( integer(Value) -> Integers = [Value|Rest] ; Value == null, Integers = Rest ),
    integers_among(Values, Rest).

%   For a few new rows, looking each up costs less than going through the stored ones.
stored_integer_keys(Id, Positions, New, Keys) :-
    table_contents(Id, Contents),
    stored_count(Contents, Count),
    length(New, Few),
    Count =< 100 * Few,
    contents_rows(Contents, Rows),
    integer_keys(Rows-[], Positions, All),
    sort(All, Keys).

union_size(Some, Others, Size) :- append(Some, Others, All), sort(All, Union), length(Union, Size).

key_faults(table(Id, Columns, _, _), Rows-Extremes, unique(_, Ids, _), Faults, Rest),
        is_list(Ids), maplist(column_with_id(Columns), Ids, Positions, _),
        integer_keys(Rows-Extremes, Positions, New), stored_integer_keys(Id, Positions, Rows, Stored),
        union_size(Stored, New, Size), length(New, Added), length(Stored, Held), Size =:= Held + Added =>
    Faults = Rest.
key_faults(table(Id, _, _, _), Rows-_, unique(_, _, Key), Faults, Rest) =>
    table_contents(Id, Contents),
    numbered_keys(Key, Rows, Keyed),
    raises(refuse_duplicate, Duplicate),
    findall(Number-fault(key, Error),
            (   member(Value-Number, Keyed), holders(Contents, Key, Value, [_|_]), Error = Duplicate
            ;   nextto(Value-_, Same-Number, Keyed), Value == Same, Error = entangled
            ),
            Faults, Rest).

numbered_keys(Key, Rows, Sorted) :-
    findall(Value-Number, ( nth1(Number, Rows, Row), key_value(Key, Row, Value) ), Keyed),
    keysort(Keyed, Sorted).

reference_faults(table(Child, _, _, _), Rows-Extremes, Stored, Faults, Rest), link(Child, Stored, Link) =>
    arg(1, Stored, Ids),
    (   ( is_put_off(Link) ; has_integer_parents(Link, Rows-Extremes) )
    ->  Faults = Rest
    ;   findall(Value-Number, ( nth1(Number, Rows, Row), referred(Link, Row, Value) ), Referring),
        keysort(Referring, Sorted),
        group_pairs_by_key(Sorted, Groups),
        new_parents(Link, Rows, Parents),
        raises(refuse_orphan, Orphan),
        findall(Number-fault(reference(Ids), Error),
                (   member(Value-Numbers, Groups), \+ has_parent(Link, Value), member(Number, Numbers),
                    ( get_assoc(Value, Parents, Own) -> Own >= Number, Error = entangled ; Error = Orphan )
                ),
                Faults, Rest)
    ).
reference_faults(_, [Row|_]-_, Stored, Faults, Rest) => unlinked(Stored, [added(Row)]), Faults = Rest.

has_integer_parents(link(_, Positions, Parent, _, Columns, _), Rows-Extremes) :-
    ( Positions = [Position] -> sort(Position, @<, Rows, Telling) ; Telling = Rows ),
    integer_keys(Telling-Extremes, Positions, Referred),
    pairs_keys(Columns, Places),
    stored_integer_keys(Parent, Places, Rows, Keys),
    union_size(Referred, Keys, Size),
    length(Keys, Size).

%   In a table that refers to itself, the number of the first new row with each key.
new_parents(link(Same, _, Same, Key, _, _), Rows, Parents) =>
    numbered_keys(Key, Rows, Keyed),
    sort(1, @<, Keyed, Firsts),
    ord_list_to_assoc(Firsts, Parents).
new_parents(_, _, Parents) => empty_assoc(Parents).
