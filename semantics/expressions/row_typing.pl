/** <module> The static pass over the operands of a comparison, which are rows of one column or more
*/
:- module(row_typing, [comparison_kind/2, row_operands/4, compared_rows/4, whole_row/2, test_of/3, row_test/3]).
:- use_module('../kernel/kernel').
:- use_module('../types/types', [comparison/6, output_column/2]).
:- use_module(subquery_typing, [subquery_operands/4]).
:- use_module(typing, [typed/3]).
:- use_module('../types/comparability', [check_date_text/2]).

choice(nulls_in_rows, "How does a comparison of rows treat a NULL in them?",
       [standard(2011, "8.2 <comparison predicate>", "GR 1b-i"), standard(1992, "8.2 <comparison predicate>", "GR 7")],
       "SELECT (1, NULLIF(2, 2)) = (1, NULLIF(2, 2))", [
    option(unknown, standard, "UNKNOWN",
           "Rows compare column by column, and the result is UNKNOWN where it depends on a NULL."),
    option(largest_value, violates, "the largest value",
           "Inside a row, NULL is a value that equals NULL and is above all others.")
]).

choice(row_subqueries, "Can a subquery of several columns stand for a row?",
       [standard(2011, "7.1 <row value constructor>", "Format"), standard(2011, "7.15 <subquery>", "SR 3"),
        standard(1992, "7.1 <row value constructor>", "Format")], "SELECT (1, 2) = (SELECT 1, 2)", [
    option(allowed, standard, "allowed",
           "A subquery of several columns can stand for a row on either side of a comparison, BETWEEN or IN."),
    option(rejected, violates, "an error", "A subquery of several columns cannot stand for a single row."),
    option(after_row, violates, "only on the right",
           "A subquery stands for a row only to the right of a row, in a comparison or BETWEEN.",
           "SELECT (SELECT 1, 2) = (1, 2)"),
    option(outside_lists, violates, "not with IN lists",
           "A subquery stands for a row, except on either side of IN with a list.",
           "SELECT (SELECT 1, 2) IN ((1, 2), (3, 4))")
]).

choice(row_with_null, "Can a row be compared with a bare NULL?",
       [standard(2011, "8.2 <comparison predicate>", "Format, SR 1"),
        standard(1992, "8.2 <comparison predicate>", "SR 1")], "SELECT (1, 2) = NULL", [
    option(rejected, standard, "an error",
           "A row cannot be compared with a bare NULL: both sides must have the same number of columns."),
    option(null_row, missing, "UNKNOWN", "A row counts as one value, so comparing it with a bare NULL gives UNKNOWN.")
]).

%!  comparison_kind(?Operator:atom, ?Kind) is nondet.
comparison_kind('=', compare(equality)).
comparison_kind('<>', compare(equality)).
comparison_kind('<', compare(order)).
comparison_kind('<=', compare(order)).
comparison_kind('>', compare(order)).
comparison_kind('>=', compare(order)).
comparison_kind('IS DISTINCT FROM', distinct(or)).
comparison_kind('IS NOT', distinct(or)).
comparison_kind('IS NOT DISTINCT FROM', distinct(and)).
comparison_kind('IS', distinct(and)).
comparison_kind('<=>', distinct(and)).

%!  row_operands(+Place:atom, +Scope:list, +Syntax, -Operands:list) is det.
%   One for each column. Place is `left`, `right` (of a comparison), `list` (anywhere in an IN with one) or `other`.
row_operands(_, Scope, x(row(Items), _), Operands) => maplist(typed(Scope), Items, Operands).

rule(row_constructor, 'ROW', "ROW(a, b) is another spelling of the row (a, b).",
     [standard(2011, "7.1 <row value constructor>", "Format, GR 3b"), since(1999)], "SELECT ROW(1, 2) = ROW(1, 2)").
row_operands(_, Scope, x(call('ROW', Items, call, none, none, none), Span), Operands), Items = [_, _|_] =>
    at(Span),
    requires('ROW'),
    maplist(typed(Scope), Items, Operands).
row_operands(Place, Scope, x(subquery(Query), Span), Operands) =>
    subquery_operands(Query, Span, Scope, Operands),
    at(Span),
    (   Operands = [_, _|_], chosen(row_subqueries, Option), \+ stands_for_row(Option, Place)
    ->  sql_error(type, "This subquery must have exactly one column.", [])
    ;   true
    ).
row_operands(_, Scope, Syntax, Operands) => typed(Scope, Syntax, Operand), Operands = [Operand].

stands_for_row(allowed, _).
stands_for_row(after_row, right).
stands_for_row(outside_lists, Place) :- Place \== list.

%!  compared_rows(+Lefts:list, +Operator:atom, +Rights:list, -Truth) is det.
compared_rows([A], Operator, [B], Truth) => converted(Operator, A, B, Test), test_of(Operator, Test, Truth).
compared_rows(As, Operator, Bs, Truth), same_length(As, Bs) =>
    (   chosen(nulls_in_rows, largest_value)
    ->  maplist(maplist(settled), [As, Bs], [Lefts, Rights]),
        maplist(converted(Operator), Lefts, Rights, Tests),
        whole_row_test(Operator, Tests, Truth)
    ;   maplist(converted(Operator), As, Bs, Tests),
        row_test(Operator, Tests, Truth)
    ).
rule(row_with_null, '(a, b)', "Where a row is one value, it is not NULL, and compares with NULL as any value does.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT (1, 2) = NULL").
compared_rows(As, Operator, Bs, Truth), select([Null], [As, Bs], [Row]), Null = e(_, null, _),
        chosen(row_with_null, null_row) =>
    whole_row(Row, Value),
    test_of(Operator, test(Value, Null, plain), Truth).
compared_rows(As, _, Bs, _), memberchk([e(_, literal, _)], [As, Bs]), chosen(row_with_null, null_row) =>
    unsupported("Reading a string as a row is not modelled.", []).
compared_rows(_, _, _, _) => sql_error(type, "The two sides of this comparison have different numbers of columns.", []).

%!  whole_row(+Columns:list, -Value) is det.
%   Stands for the row as one value, of which it only matters that it is not NULL.
whole_row(Columns, e(lazy(constant(true), Columns), boolean, none)).

%   As part of a row value, a string literal is a string.
settled(Expression, Settled) :-
    ( Expression = e(const(null), _, _) -> Settled = Expression ; output_column(Expression, Settled) ).

whole_row_test(Operator, Tests, Truth), comparison_kind(Operator, compare(_)) =>
    foldl(row_column, Tests, Modes, Operands, []),
    Truth = e(logic(compare_rows(Operator, Modes), Operands), boolean, none).
whole_row_test(Operator, Tests, Truth) => row_test(Operator, Tests, Truth).

row_column(test(Left, Right, Mode), Mode, [Left, Right|Rest], Rest).

converted(Operator, A, B, test(Left, Right, Mode)) :-
    ( comparison_kind(Operator, compare(order)) -> Context = order ; Context = equality ),
    check_date_text(A, B),
    comparison(Context, A, B, Left, Right, Mode).

%!  test_of(+Operator:atom, +Test, -Truth) is det.
test_of(Operator, test(Left, Right, Mode), e(logic(Op, [Left, Right]), boolean, none)) :-
    ( comparison_kind(Operator, compare(_)) -> Op = compare(Operator, Mode) ; Op = distinct(Operator, Mode) ).

%!  row_test(+Operator:atom, +Tests:list, -Truth) is det.
%   Tests has a test(Left, Right, Mode) for each pair of columns.
row_test(Operator, [Test], Truth) => test_of(Operator, Test, Truth).

rule(row_order, '(a, b)', "Rows are ordered by their first column, then by the next where those are equal.",
     [standard(2011, "8.2 <comparison predicate>", "GR 1b-i-2"), standard(1992, "8.2 <comparison predicate>", "GR 7c")],
     "SELECT (1, 2) < (1, 3)").
row_test(Operator, [Test|Tests], Truth), comparison_kind(Operator, compare(order)) =>
    sub_atom(Operator, 0, 1, _, Strictly),
    test_of(Strictly, Test, Decided),
    test_of('=', Test, Equal),
    row_test(Operator, Tests, Rest),
    Truth = e(lazy(or, [Decided, e(lazy(and, [Equal, Rest]), boolean, none)]), boolean, none).

rule(row_equality, '(a, b)', "Two rows are equal if every pair of columns is, and differ if some pair does.",
     [standard(2011, "8.2 <comparison predicate>", "GR 1b-i-1, GR 1b-i-3"),
      standard(1992, "8.2 <comparison predicate>", "GR 7a, GR 7b")], "SELECT (1, 2) = (1, 3)").
row_test(Operator, [Test|Tests], Truth) =>
    (   comparison_kind(Operator, distinct(Connective))
    ->  true
    ;   memberchk(Operator-Connective, ['='-and, '<>'-or])
    ),
    test_of(Operator, Test, First),
    row_test(Operator, Tests, Rest),
    Truth = e(lazy(Connective, [First, Rest]), boolean, none).
