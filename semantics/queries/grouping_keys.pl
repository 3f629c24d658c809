/** <module> The static pass over the forms of GROUP BY: which keys it has, and which sets it makes of them

The grouping is `plain` for one set of keys, `selected` for GROUP BY ALL, or sets(Form, Sets). A set is a list of
positions among the keys, and Form is `standard` or `with_rollup`.
*/
:- module(grouping_keys, [grouping_keys/6, check_grouping/4]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/nodes', [alike/2, computed_later/1, reads/2]).
:- use_module(group_typing, [group_key/4, ungrouped_columns/4]).
:- use_module(order_typing, [keys_span/2]).

choice(sorted_rollup, "Can a query with WITH ROLLUP have ORDER BY?", [observed("MariaDB")],
       "CREATE TABLE t (a INTEGER); SELECT a FROM t GROUP BY a WITH ROLLUP ORDER BY a", [
    option(allowed, missing, "allowed", "A query with WITH ROLLUP can have ORDER BY."),
    option(rejected, missing, "an error", "A query with WITH ROLLUP can be sorted only by a query around it.")
]).

most_sets(4096).

%!  grouping_keys(+GroupBy, +Columns:list(pair), +Scope:list, -Keys:list, -Grouping, -Span) is det.
%   Span is `ungrouped` where there is no GROUP BY.
grouping_keys(none, _, _, Keys, Grouping, Span) => Keys = [], Grouping = plain, Span = ungrouped.
grouping_keys(all, Columns, _, Keys, Grouping, Span) =>
    requires('GROUP BY ALL'),
    selected_keys(Columns, Keys),
    Grouping = selected,
    ( Keys == [] -> Span = ungrouped ; Span = none ).
grouping_keys(Elements, Columns, Scope, Keys, Grouping, Span),
        is_list(Elements), \+ memberchk(x(sets(_, _), _), Elements) =>
    maplist(group_key(Columns, Scope), Elements, Keys),
    Grouping = plain,
    keys_span(Elements, Span).
grouping_keys(GroupBy, Columns, Scope, Keys, Grouping, Span) =>
    ( GroupBy = modified(Modifier, Elements) -> true ; Modifier = none, Elements = GroupBy ),
    keys_span(Elements, Span),
    foldl(numbered(Columns, Scope), Elements, Numbered, [], Keys),
    at(Span),
    modified_sets(Modifier, Numbered, Form, Sets),
    ( Sets = [_] -> Grouping = plain ; Grouping = sets(Form, Sets) ).

rule(group_by_all, 'GROUP BY ALL',
     "GROUP BY ALL groups by each item of the select list that reads a column and has no aggregate or window function.",
     [observed("DuckDB")], "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, SUM(b) FROM t GROUP BY ALL").
selected_keys(Columns, Keys) =>
    pairs_values(Columns, Items),
    partition(computed_later, Items, Aggregated, Plain),
    include(reads_row, Plain, Keys),
    maplist(check_unmixed, Aggregated).

reads_row(Expression) :- reads(Expression, Columns), memberchk(column(0, _), Columns).

check_unmixed(Item), ungrouped_columns([], Item, [e(_, _, Span)|_], []) =>
    at(Span),
    sql_error(grouping, "Under GROUP BY ALL, an item with an aggregate or a window reads columns only in aggregates.",
              []).
check_unmixed(_) => true.

%   Puts its position in the place of each key. Equal keys share one.
numbered(Columns, Scope, x(sets(Form, Elements), Span), Numbered, Keys0, Keys) =>
    at(Span),
    ( Form == 'LIST' -> requires('GROUPING SETS') ; requires(Form) ),
    foldl(numbered(Columns, Scope), Elements, Parts, Keys0, Keys),
    Numbered = sets(Form, Parts).
numbered(Columns, Scope, Syntax, Position, Keys0, Keys) =>
    group_key(Columns, Scope, Syntax, Key),
    (   nth1(Position, Keys0, Known), alike(Known, Key)
    ->  Keys = Keys0
    ;   append(Keys0, [Key], Keys),
        length(Keys, Position)
    ).

modified_sets(none, Elements, Form, Sets), memberchk(sets('ROLLUP', _), Elements), \+ available('GROUPING SETS') =>
    (   Elements = [sets(_, Keys)]
    ->  modified_sets('WITH ROLLUP', Keys, Form, Sets)
    ;   sql_error(syntax, "In this dialect ROLLUP must be all of GROUP BY.", [])
    ).
modified_sets(none, Elements, Form, Sets) => Form = standard, sets_of(sets('LIST', Elements), Sets).
modified_sets('ALL', Elements, Form, Sets) => requires('GROUP BY DISTINCT'), modified_sets(none, Elements, Form, Sets).

rule(group_by_distinct, 'GROUP BY DISTINCT', "GROUP BY DISTINCT uses a set of keys once, however often it arises.",
     [standard(2011, "7.9 <group by clause>", "SR 6, SR 17n"), since(2003)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, COUNT(*) FROM t GROUP BY DISTINCT ROLLUP (a), ROLLUP (a)").
modified_sets('DISTINCT', Elements, Form, Sets) =>
    requires('GROUP BY DISTINCT'),
    modified_sets(none, Elements, Form, All),
    list_to_set(All, Sets).

rule(with_rollup, 'WITH ROLLUP', "GROUP BY a, b WITH ROLLUP has the sets of keys of ROLLUP (a, b).",
     [observed("MariaDB")], "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, b, COUNT(*) FROM t GROUP BY a, b WITH ROLLUP").
modified_sets('WITH ROLLUP', Elements, Form, Sets) =>
    requires('WITH ROLLUP'),
    ( is_set(Elements) -> true ; unsupported("WITH ROLLUP of a repeated key is not modelled.", []) ),
    Form = with_rollup,
    leading_parts(Elements, Sets).

sets_of(Position, Sets), integer(Position) => Sets = [[Position]].

rule(concatenated_grouping, 'GROUP BY',
     "Side by side, the elements of GROUP BY give every set of keys that joins one set from each.",
     [standard(2011, "7.9 <group by clause>", "SR 10, SR 16c"), since(1999)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, b, COUNT(*) FROM t GROUP BY a, ROLLUP (b)").
sets_of(sets('LIST', Elements), Sets) => maplist(sets_of, Elements, Lists), foldl(joined_sets, Lists, [[]], Sets).

rule(listed_grouping_sets, 'GROUPING SETS', "GROUPING SETS lists the sets of keys to group by; () is the empty set.",
     [standard(2011, "7.9 <group by clause>", "SR 15, SR 17"), since(1999)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, b, COUNT(*) FROM t GROUP BY GROUPING SETS (a, b, ())").
sets_of(sets('GROUPING SETS', Elements), Sets) => maplist(sets_of, Elements, Lists), append(Lists, Sets).

rule(rollup, 'ROLLUP', "ROLLUP (a, b) groups by (a, b), by (a) and by (): it drops one key after another from the end.",
     [standard(2011, "7.9 <group by clause>", "SR 13"), since(1999)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, b, COUNT(*) FROM t GROUP BY ROLLUP (a, b)").
sets_of(sets('ROLLUP', Elements), Sets) => leading_parts(Elements, Sets).

rule(cube, 'CUBE', "CUBE (a, b) groups by every subset of its keys: (a, b), (a), (b) and ().",
     [standard(2011, "7.9 <group by clause>", "SR 14"), since(1999)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, b, COUNT(*) FROM t GROUP BY CUBE (a, b)").
sets_of(sets('CUBE', Elements), Sets) =>
    findall([Set, []], ( member(Element, Elements), sets_of(Element, [Set]) ), WithOrWithout),
    foldl(joined_sets, WithOrWithout, [[]], Sets).

leading_parts(Elements, Sets) :-
    findall(Set, ( append(Leading, _, Elements), sets_of(sets('LIST', Leading), [Set]) ), Growing),
    reverse(Growing, Sets).

joined_sets(Rights, Lefts, Sets) :-
    maplist(length, [Lefts, Rights], [M, N]),
    most_sets(Most),
    ( M * N > Most -> unsupported("More than ~D grouping sets are not modelled.", [Most]) ; true ),
    findall(Set, ( member(Left, Lefts), member(Right, Rights), append(Left, Right, Both), sort(Both, Set) ), Sets).

%!  check_grouping(+Grouping, +Keys:list, +Having, +OrderBy:list) is det.
check_grouping(selected, Keys, Having, _), Having = e(_, _, Span), ungrouped_columns(Keys, Having, [_|_], []) =>
    at(Span),
    unsupported("Under GROUP BY ALL, a HAVING that reads a column that is not selected is not modelled.", []).
check_grouping(sets(with_rollup, _), _, _, [_|_]), chosen(sorted_rollup, rejected) =>
    sql_error(syntax, "In this dialect a query cannot have both WITH ROLLUP and ORDER BY.", []).
check_grouping(_, _, _, _) => true.
