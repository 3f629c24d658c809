/** <module> Inner joins in a sensible order, filtering on the way

A tree of inner joins under a WHERE has a row template, pair(...), with a variable for each leaf. The leaves are bound
one at a time, and each conjunct is tested as soon as the leaves that it reads are bound. A leaf is
leaf(Number, Variable, Plan); a test is test(Leaves, Row, Conjunct, Lookups), where Row is the part of the template that
it sees.
*/
:- module(join_order, [ordered_join/2]).
:- use_module('../kernel/kernel').
:- use_module(library(ordsets), [ord_add_element/3, ord_subset/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../expressions/nodes', [reads/2]).
:- use_module('../queries/relations', [rows/3]).
:- use_module(hashing, [conjuncts/2, equation/2, index_rows/2, indexed/3, key_of/4]).

%!  ordered_join(+Plan, -Goal) is semidet.
ordered_join(Plan, join_order:joined_rows(Template, Leaves, Tests)) :-
    parts(Plan, Template, _, 1-_, Leaves-[], Tests-[]),
    Leaves = [_, _|_],
    Tests \== [].

%   Shape is the template with each leaf's number in its place.
parts(plan(filter(where, Condition), [Input], _), Row, Shape, Numbers, Leaves, Tests0-Tests) =>
    parts(Input, Row, Shape, Numbers, Leaves, Tests0-Tests1),
    tests(Condition, Row, Shape, Tests1, Tests).
parts(plan(cross, [Left, Right], _), Row, Shape, N0-N, Leaves0-Leaves, Tests0-Tests) =>
    Row = pair(LeftRow, RightRow),
    Shape = pair(LeftShape, RightShape),
    parts(Left, LeftRow, LeftShape, N0-N1, Leaves0-Leaves1, Tests0-Tests1),
    parts(Right, RightRow, RightShape, N1-N, Leaves1-Leaves, Tests1-Tests).
parts(plan(join(inner, On), Inputs, _), Row, Shape, Numbers, Leaves, Tests) =>
    parts(plan(filter(where, On), [plan(cross, Inputs, none)], none), Row, Shape, Numbers, Leaves, Tests).
parts(Plan, Row, Shape, N0-N, Leaves0-Leaves, Tests0-Tests) =>
    Shape = N0,
    N is N0 + 1,
    Leaves0 = [leaf(N0, Row, Plan)|Leaves],
    Tests0 = Tests.

tests(Condition, Row, Shape, Tests, Rest) :-
    conjuncts(Condition, Conjuncts),
    foldl(test(Row, Shape), Conjuncts, Tests, Rest).

test(Row, Shape, Conjunct, [test(Leaves, Row, Conjunct, Lookups)|Rest], Rest) :-
    leaves_read(Shape, Conjunct, Leaves),
    (   once(equation(Conjunct, equation(Mode, A, B))),
        maplist(leaves_read(Shape), [A, B], [LeavesA, LeavesB])
    ->  Lookups = [lookup(LeavesA, Mode, A, LeavesB, B), lookup(LeavesB, Mode, B, LeavesA, A)]
    ;   Lookups = []
    ).

leaves_read(Shape, Expression, Leaves) :-
    reads(Expression, Columns),
    findall(Leaf, ( member(column(0, Path), Columns), leaf_at(Shape, Path, Leaf) ), Found),
    sort(Found, Leaves).

leaf_at(Number, _, Leaf), integer(Number) => Leaf = Number.
leaf_at(Pair, [Side|Path], Leaf) => arg(Side, Pair, Part), leaf_at(Part, Path, Leaf).

joined_rows(Template, Leaves, Tests, Environment, Rows) :-
    maplist(candidates(Tests, Environment), Leaves, Sized),
    keysort(Sized, SmallestFirst),
    pairs_values(SmallestFirst, Tables),
    exclude(reads_one_leaf, Tests, Joining),
    steps(Tables, [], Joining, Environment, Steps),
    findall(Template, ( max_rows(Most), Over is Most + 1, limit(Over, bound(Steps, Environment)) ), Rows),
    length(Rows, Count),
    within_row_limit(Count).

reads_one_leaf(test([_], _, _, _)).

candidates(Tests, Environment, leaf(Number, Row, Plan), Size-table(Number, Row, Rows)) :-
    rows(Plan, Environment, All),
    include(reads_only([Number]), Tests, Own),
    ( Own == [] -> Rows = All ; findall(Row, ( member(Row, All), passes(Own, Environment) ), Rows) ),
    length(Rows, Size).

reads_only(Leaves, test(Leaves, _, _, _)).

passes([], _).
passes([test(_, Row, Conjunct, _)|Tests], Environment) :-
    value(Conjunct, [Row|Environment], Truth),
    Truth == true,
    passes(Tests, Environment).

%   Next comes the smallest table that an equation ties to those before, or else the smallest.
steps([], _, _, _, []).
steps([Smallest|Others], Bound, Tests, Environment, [step(Row, Access, Ready)|Steps]) :-
    (   select(table(Number, Row, Rows), [Smallest|Others], Tables),
        select(Equation, Tests, Remaining),
        Equation = test([_, _|_], Seen, _, Lookups),
        member(lookup([Number], Mode, Own, Needed, Probe), Lookups),
        ord_subset(Needed, Bound)
    ->  findall(Key-Row, ( member(Row, Rows), key_of(Mode, Own, [Seen|Environment], Key) ), Keyed),
        index_rows(Keyed, Index),
        ( equal_keys_suffice(Mode) -> Once-Untested = [Equation]-Remaining ; Once-Untested = []-Tests ),
        Access = lookup(Index, Mode, Probe, Seen, untested(Once))
    ;   Smallest = table(Number, Row, Rows),
        Tables = Others,
        Untested = Tests,
        Access = scan(Rows)
    ),
    ord_add_element(Bound, Number, Known),
    partition(is_ready(Known), Untested, Ready, Waiting),
    steps(Tables, Known, Waiting, Environment, Steps).

equal_keys_suffice(Mode) :- memberchk(Mode, [plain, exact, dynamic]).

is_ready(Bound, test(Leaves, _, _, _)) :- ord_subset(Leaves, Bound).

bound([], _).
bound([step(Row, Access, Tests)|Steps], Environment) :-
    accessible(Access, Environment, Rows),
    member(Row, Rows),
    confirmed(Access, Environment),
    passes(Tests, Environment),
    bound(Steps, Environment).

accessible(scan(Rows), _, Rows).
accessible(lookup(Index, Mode, Probe, Seen, _), Environment, Rows) :-
    key_of(Mode, Probe, [Seen|Environment], Key),
    indexed(Index, Key, Rows).

%   Where equal keys make the equation true, it is still evaluated for the first match, so that its rules are marked.
confirmed(scan(_), _).
confirmed(lookup(_, _, _, _, Cell), Environment) :-
    Cell = untested(Tests),
    ( Tests == [] -> true ; passes(Tests, Environment), nb_setarg(1, Cell, []) ).
