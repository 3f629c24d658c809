/** <module> Finding the rows with an equal key without looking at the others

An equation is equation(Mode, Left, Right): a conjunct Left = Right whose sides can be compared by their keys.
*/
:- module(hashing,
          [conjuncts/2, equation/2, key_of/4, index_rows/2, indexed/3, hashed_join/2, hashed_membership/3,
           indexed_filter/2]).
:- use_module('../kernel/kernel').
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../expressions/nodes', [reads/2]).
:- use_module('../expressions/subquery_values', [quantified_truth/3]).
:- use_module('../queries/bags', [value_key/3]).
:- use_module('../queries/joins', [joined/6]).
:- use_module('../queries/relations', [rows/3]).
:- use_module('../types/types', [hashable/1]).

%!  conjuncts(+Condition, -Conjuncts:list) is det.
conjuncts(Condition, Conjuncts) :- conjuncts(Condition, Conjuncts, []).

conjuncts(e(lazy(and, Sides), _, _), Conjuncts, Rest) => foldl(conjuncts, Sides, Conjuncts, Rest).
conjuncts(Condition, Conjuncts, Rest) => Conjuncts = [Condition|Rest].

%!  equation(+Conjunct, -Equation) is nondet.
%   Either way round.
equation(e(logic(compare('=', Mode), [A, B]), _, _), equation(Mode, Left, Right)) :-
    hashable(Mode),
    ( Left-Right = A-B ; Left-Right = B-A ).

%!  key_of(+Mode, +Expression, +Environment:list, -Key) is det.
key_of(Mode, Expression, Environment, Key) :- value(Expression, Environment, Value), value_key(Mode, Value, Key).

%!  index_rows(+Keyed:list(pair), -Index) is det.
index_rows(Keyed, Index) :-
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ord_list_to_assoc(Groups, Index).

%!  indexed(+Index, +Key, -Rows:list) is det.
indexed(Index, Key, Rows) :- ( Key \== null, get_assoc(Key, Index, Found) -> Rows = Found ; Rows = [] ).

%!  hashed_join(+Plan, -Goal) is semidet.
%   An outer join is the union of the same join over each bucket of equal keys.
hashed_join(plan(join(Type, On), [Left, Right], _), hashing:bucketed_join(Type, On, Equation, Left, Right)) :-
    conjuncts(On, Conjuncts),
    member(Conjunct, Conjuncts),
    equation(Conjunct, Equation),
    Equation = equation(_, A, B),
    reads_side(A, 1),
    reads_side(B, 2),
    !.

reads_side(Expression, Side) :-
    reads(Expression, Columns),
    memberchk(column(0, _), Columns),
    forall(member(column(0, Path), Columns), Path = [Side|_]).

bucketed_join(Type, On, equation(Mode, A, B), Left, Right, Environment, Rows) :-
    rows(Left, Environment, Lefts),
    rows(Right, Environment, Rights),
    maplist(bucketed(left, Mode, A, Environment), Lefts, LeftKeys),
    maplist(bucketed(right, Mode, B, Environment), Rights, RightKeys),
    append(LeftKeys, RightKeys, Keyed),
    keysort(Keyed, Sorted),
    group_pairs_by_key(Sorted, Buckets),
    maplist(joined_bucket(Type, On, Environment), Buckets, Parts),
    append(Parts, Rows).

bucketed(Side, Mode, Expression, Environment, Row, Bucket-(Side-Row)) :-
    key_of(Mode, Expression, [pair(Row, Row)|Environment], Key),
    ( Key == null -> Bucket = Side ; Bucket = Key ).

joined_bucket(Type, On, Environment, _-Sided, Rows) :-
    partition(is_left, Sided, OnLeft, OnRight),
    maplist(pairs_values, [OnLeft, OnRight], [Lefts, Rights]),
    joined(Type, On, Lefts, Rights, Environment, Rows).

is_left(left-_).

%!  hashed_membership(+Form, +Operands:list, -Hashed) is semidet.
%   For IN on a subquery whose rows never change.
hashed_membership(quantified('IN', Test), [_], delegate(hashing:membership(cell(_), Equation))) :-
    once(equation(Test, Equation)).

membership(Cell, equation(Mode, Operand, Column), Operands, Rows, Truth) :-
    cached_index(Cell, map_list_to_pairs(column_key(Mode, Column), Rows), Index),
    Left =.. [row|Operands],
    key_of(Mode, Operand, [pair(Left, Left)], Key),
    (   Rows == [] -> Truths = []
    ;   indexed(Index, Key, [_|_]) -> Truths = [true]
    ;   ( Key == null ; get_assoc(null, Index, _) ) -> Truths = [null]
    ;   Truths = [false]
    ),
    quantified_truth('IN', Truths, Truth).

column_key(Mode, Column, Row, Key) :- key_of(Mode, Column, [pair(Row, Row)], Key).

cached_index(Cell, _, Index), arg(1, Cell, Known), nonvar(Known) => Index = Known.
cached_index(Cell, Goal, Index) => call(Goal, Keyed), index_rows(Keyed, Index), nb_setarg(1, Cell, Index).

%!  indexed_filter(+Plan, -Goal) is semidet.
%   For a correlated subquery that looks an outer value up in a table.
indexed_filter(plan(Filter, [Input], _), hashing:looked_up(cell(_), Equation, Filter, Input)) :-
    Filter = filter(where, Condition),
    Input = plan(delegate(speedups:cached_rows(_, _)), _, _),
    conjuncts(Condition, Conjuncts),
    member(Conjunct, Conjuncts),
    equation(Conjunct, Equation),
    Equation = equation(_, Inner, Outer),
    maplist(reads, [Inner, Outer], [InnerColumns, OuterColumns]),
    forall(member(column(Depth, _), InnerColumns), Depth =:= 0),
    OuterColumns \== [],
    \+ memberchk(column(0, _), OuterColumns),
    !.

looked_up(Cell, equation(Mode, Inner, Outer), Filter, Input, Environment, Rows) :-
    cached_index(Cell, keyed_input(Input, Mode, Inner, Environment), Index),
    key_of(Mode, Outer, [row(null)|Environment], Key),
    indexed(Index, Key, Candidates),
    rows(plan(Filter, [plan(given(Candidates), [], none)], none), Environment, Rows).

keyed_input(Input, Mode, Inner, Environment, Keyed) :-
    rows(Input, Environment, Rows),
    map_list_to_pairs(row_key(Mode, Inner, Environment), Rows, Keyed).

row_key(Mode, Expression, Environment, Row, Key) :- key_of(Mode, Expression, [Row|Environment], Key).
