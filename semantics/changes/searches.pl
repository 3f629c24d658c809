/** <module> Which rows an UPDATE or a DELETE changes

Beside the target may stand a list of other tables, or joined(Reference), whose first table is the target. The search
is a condition or `none`, or leading(Condition, OrderBy, Count).
*/
:- module(searches, [searched_relation/6]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/typing', [typed/3, typed_condition/3]).
:- use_module('../queries/from_typing', [typed_from/3]).
:- use_module('../queries/identifiers', [name_key/2]).
:- use_module('../queries/limit_typing', [limited_result/4]).
:- use_module('../queries/order_typing', [order_key/4]).
:- use_module('../queries/scope', [plain_frame/3]).
:- use_module('../types/types', [output_column/2]).

%!  searched_relation(+Target, +From, +Search, +Scope:list, -Relation, -Path:list(integer)) is det.
%   In a row of Relation, Path leads to the stored row.
rule(change_leading_rows, 'LIMIT in a change',
     "With LIMIT, an UPDATE or a DELETE changes only the first rows that it finds, in the order of its ORDER BY.",
     [observed("MariaDB")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); DELETE FROM t ORDER BY a DESC LIMIT 1; \c
      SELECT a FROM t").
searched_relation(Target, From, leading(Where, OrderBy, Count), Scope, Relation, Path) =>
    requires('LIMIT in a change'),
    (From == none -> true ; sql_error(syntax, "A change of several tables cannot have ORDER BY or LIMIT.", [])),
    searched_relation(Target, none, Where, Scope, relation(Found, Own, Blank), Within),
    plain_frame(Own, where, Frame),
    foldl(sorted_value([Frame|Scope]), OrderBy, Values, Order, 2, _),
    maplist(one_deeper, Own, Fields),
    Sorted = plan(sort(Order), [plan(convert([e(column(0, []), integer, none)|Values]), [Found], none)], none),
    leading_plan(Count, Sorted-Order, Fields, Scope, Plan),
    Relation = relation(Plan, Fields, row(Blank)),
    Path = [1|Within].
searched_relation(Target, From, Where, Scope, Relation, Path) =>
    source_relation(Target, From, Scope, relation(Source, Fields, Blank), Path),
    (   Where = x(_, Span)
    ->  plain_frame(Fields, where, Frame),
        typed_condition([Frame|Scope], Where, Condition),
        Plan = plan(filter(where, Condition), [Source], step('WHERE', Span, Fields))
    ;   Plan = Source
    ),
    Relation = relation(Plan, Fields, Blank).

sorted_value(Scope, SortKey, Value, Key, Position, Next) :-
    arg(1, SortKey, Syntax),
    (Syntax = x(literal(_, _), _) -> unsupported("A constant in the ORDER BY of a change is not modelled.", []) ; true),
    typed(Scope, Syntax, Typed),
    output_column(Typed, Value),
    order_key(SortKey, Value, Position, Key),
    Next is Position + 1.

one_deeper(field(Key, Name, Table, Type, Path, Origin), field(Key, Name, Table, Type, [1|Path], Origin)).

leading_plan(none, Sorted-_, _, _, Plan) => Plan = Sorted.
leading_plan(Count, Sorted-Order, Fields, Scope, Plan) =>
    Count = x(_, Span),
    limited_result(limit(limit, Count, none, Span), result(Sorted, Fields, Order), Scope, result(Plan, _, _)).

source_relation(target(_, _, Own, Within), none, _, Relation, Path) => Relation = Own, Path = Within.
rule(change_through_join, 'a join in a change',
     "UPDATE t JOIN u, and DELETE t FROM t JOIN u, change each row of t that is part of a row of the join.",
     [observed("MariaDB")],
     "CREATE TABLE t (a INTEGER); CREATE TABLE u (a INTEGER); INSERT INTO t VALUES (1), (2); \c
      INSERT INTO u VALUES (1); DELETE t FROM t JOIN u ON t.a = u.a; SELECT a FROM t").
source_relation(target(_, _, Own, Within), joined(Written), Scope, Relation, Path) =>
    requires('a join in a change'),
    with_first_table(Written, typed(Own), Reference, Path, Within),
    doubt(refusal, "Which joins a change may have is not modelled."),
    typed_from(Reference, Scope, Relation).
source_relation(target(_, _, Own, Within), From, Scope, Relation, Path) =>
    doubt_reading_target(Own, From),
    typed_from(join('COMMA', typed(Own), From, none, none), Scope, Relation),
    Path = [1|Within].

with_first_table(join(Kind, Left, Right, Condition, Span), First, Join, Path, Within),
        memberchk(Kind, ['COMMA', 'CROSS', 'INNER', 'LEFT']) =>
    with_first_table(Left, First, Inner, Deeper, Within),
    Join = join(Kind, Inner, Right, Condition, Span),
    Path = [1|Deeper].
with_first_table(table(_, _, _), First, Reference, Path, Within) => Reference = First, Path = Within.
with_first_table(_, _, _, _, _) => unsupported("A change through this kind of join is not modelled.", []).

doubt_reading_target(relation(_, [field(_, _, Key-_, _, _, _)|_], _), From),
        ( sub_term(column(Table, _), From), name_key(Table, Key) ; sub_term(derived(_, _, true, _), From) ) =>
    doubt(refusal, "Whether the other tables of a change can read the one that it changes is not modelled.").
doubt_reading_target(_, _) => true.
