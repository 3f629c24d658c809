/** <module> The rank that one more row would have: RANK(value) WITHIN GROUP (ORDER BY key) and its like
*/
:- module(hypothetical_ranks, []).

:- use_module('../../kernel/kernel').
:- use_module('../../expressions/nodes', [reads/2]).
:- use_module('../../queries/sorting', [sorted_rows/3, tie_groups/3]).
:- use_module('../../types/collations', [collation/2]).
:- use_module('../../types/common_types', [unify_types/4]).
:- use_module('../../types/result_columns', [fraction_value/4, result_type/2]).
:- use_module(set_functions).

set_functions:aggregate_signature(within_group(Name, Order), [rest(value)], hypothetical(Name, Order, Result)) :-
    member(Name-Result, ['RANK'-count, 'DENSE_RANK'-count, 'PERCENT_RANK'-fraction, 'CUME_DIST'-fraction]).

% Every row carries its own keys, and after them those of the supposed row.
set_functions:aggregate_typing(hypothetical(Name, Written, Result), Arguments, Converted, Function, Type) =>
    requires('RANK WITHIN GROUP'),
    (   same_length(Written, Supposed), same_length(Written, Keys), append(Supposed, Keys, Arguments)
    ->  true
    ;   sql_error(type, "~w needs one argument for each sort key.", [Name])
    ),
    maplist(matched, Keys, Supposed, Pairs),
    pairs_keys_values(Pairs, UnifiedKeys, UnifiedSupposed),
    maplist(collated, Written, UnifiedKeys, Order),
    append(UnifiedKeys, UnifiedSupposed, Converted),
    result_type(Result, Type),
    Function = hypothetical(Name, Order).

matched(Key, Supposed, UnifiedKey-UnifiedSupposed) :-
    (reads(Supposed, []) -> true ; unsupported("The rank of a supposed row is modelled only for constants.", [])),
    unify_types(coalesce, [Key, Supposed], [UnifiedKey, UnifiedSupposed], _).

collated(key(Position, _, Direction, Nulls), e(_, Type, _), key(Position, Mode, Direction, Nulls)) :-
    collation(Type, Mode).

set_functions:aggregate_trait(hypothetical(_, _), keeps_nulls(_)).
set_functions:aggregate_trait(hypothetical(_, _), takes_nothing).

rule(hypothetical_rank, 'RANK WITHIN GROUP',
     "With WITHIN GROUP, RANK and its like give what they would for one more row, whose keys are their arguments.",
     [standard(2011, "10.9 <aggregate function>", "GR 8"), since(2003)],
     "SELECT RANK(6) WITHIN GROUP (ORDER BY a) FROM (SELECT 5 AS a UNION ALL SELECT 7) t").
set_functions:aggregate_value(hypothetical(Name, Order), Rows, Value) =>
    place(Order, Rows, Earlier, Peers),
    append(Earlier, EarlierRows),
    maplist(length, [EarlierRows, Earlier, Peers, Rows], [Before, KeysBefore, Tied, Count]),
    rank(Name, Before, KeysBefore, Tied, Count, Value).

% Earlier are the sets of tying rows that come before the supposed row. Peers is its own set.
place(_, [], Earlier, Peers) => Earlier-Peers = []-[supposed].
place(Order, [Row|Rows], Earlier, Peers) =>
    Row =.. [row|Values],
    same_length(Order, Keys),
    once(append(_, Keys, Values)),
    Supposed =.. [supposed|Keys],
    sorted_rows(Order, [Supposed, Row|Rows], Sorted),
    tie_groups(Order, Sorted, Ties),
    once(( append(Earlier, [Peers|_], Ties), memberchk(Supposed, Peers) )).

rank('RANK', Before, _, _, _, Value) => Value is Before + 1.
rank('DENSE_RANK', _, KeysBefore, _, _, Value) => Value is KeysBefore + 1.
rank('PERCENT_RANK', Before, _, _, Count, Value) =>
    Others is max(1, Count),
    fraction_value(double, Before, Others, Value).
rank('CUME_DIST', Before, _, Tied, Count, Value) =>
    Reached is Before + Tied,
    All is Count + 1,
    fraction_value(double, Reached, All, Value).
