/** <module> The static pass over CASE and its abbreviations
*/
:- module(conditional_typing, [typed_case/6, conditional_function/1, typed_conditional/5]).
:- use_module('../kernel/kernel').
:- use_module('../types/kinds', [kind_of/2]).
:- use_module('../types/types', [as_compared/3, comparison/6, comparisons/4, output_column/2, unify_types/4]).
:- use_module(row_typing, [compared_rows/4, row_operands/4, test_of/3]).
:- use_module(typing, [null_expression/1, typed/3, typed_condition/3]).
:- use_module('../types/deferred_branches', [nullif_result/2]).
:- use_module('../types/comparability', [check_date_text/2]).

choice(nullif_operands, "How does NULLIF treat operands of different types?",
       [standard(2011, "6.12 <case expression>", "SR 1c, SR 5"), standard(1992, "6.9 <case expression>", "SR 1, SR 7")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT NULLIF(a, 2.5) / 2 FROM t", [
    option(as_case, standard, "first type kept",
           "NULLIF compares as = does, and its result has the type of its first argument."),
    option(converted, violates, "result converted",
           "NULLIF gives its first argument as it was converted for the comparison, so an integer may become a \c
            decimal."),
    option(as_values, missing, "nothing converted",
           "NULLIF takes a number and a string without converting either, even where = would convert one.",
           "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT NULLIF(a, '1') FROM t")
]).

choice(coalesce_one_argument, "May COALESCE have a single argument?",
       [standard(2011, "6.12 <case expression>", "Format"), standard(1992, "6.9 <case expression>", "Format")],
       "SELECT COALESCE(1)", [
    option(allowed, missing, "allowed", "COALESCE of one argument is that argument."),
    option(rejected, standard, "an error", "COALESCE needs at least two arguments.")
]).

%!  typed_case(+Operand, +Branches:list(pair), +Otherwise, +Span, +Scope:list, -Expression) is det.
typed_case(Operand, Branches, Otherwise, Span, Scope, e(lazy(case, Operands), Type, Span)) :-
    pairs_keys_values(Branches, Whens, Thens),
    conditions(Operand, Whens, Span, Scope, Conditions),
    maplist(typed(Scope), Thens, Results),
    ( Otherwise == none -> null_expression(Else) ; typed(Scope, Otherwise, Else) ),
    append(Results, [Else], Outcomes),
    at(Span),
    unify_types(case, Outcomes, Unified, Type),
    interleaved(Conditions, Unified, Operands).

conditions(none, Whens, _, Scope, Conditions) => maplist(typed_condition(Scope), Whens, Conditions).

rule(simple_case, 'CASE', "CASE x WHEN a means CASE WHEN x = a, so a NULL never matches.",
     [standard(2011, "6.12 <case expression>", "SR 2f-i, SR 2i"), standard(1992, "6.9 <case expression>", "SR 4b")],
     "SELECT CASE 1 WHEN NULL THEN 10 WHEN 1 THEN 20 END").
conditions(Operand, Whens, Span, Scope, Conditions) =>
    maplist(row_operands(other, Scope), [Operand|Whens], Rows),
    at(Span),
    (   maplist(single, Rows, [Value|Candidates])
    ->  comparisons(case, Value, Candidates, Tests),
        maplist(test_of('='), Tests, Conditions)
    ;   row_conditions(Rows, Conditions)
    ).

single([Item], Item).

row_conditions(_, _), chosen(row_predicates, comparison_and_membership) =>
    sql_error(type, "In this dialect CASE does not take rows.", []).
row_conditions(_, _), chosen(row_subqueries, after_row) =>
    unsupported("In this dialect CASE compares rows as values of a composite type, which is not modelled.", []).
row_conditions([Values|Candidates], Conditions) => maplist(compared_rows(Values, '='), Candidates, Conditions).

interleaved([], Else, Else).
interleaved([Condition|Conditions], [Result|Results], [Condition, Result|Operands]) :-
    interleaved(Conditions, Results, Operands).

%!  conditional_function(?Name:atom) is nondet.
conditional_function('COALESCE').
conditional_function('IFNULL').
conditional_function('NVL').
conditional_function('NVL2').
conditional_function('NULLIF').
conditional_function('IF').
conditional_function('IIF').

%!  typed_conditional(+Name:atom, +Args:list, +Span, +Scope:list, -Expression) is det.
typed_conditional(Name, Args, Span, Scope, e(lazy(Op, Operands), Type, Span)) :-
    at(Span),
    requires(Name),
    downcase_atom(Name, Op),
    conditional(Op, Args, Span, Scope, Operands, Type).

conditional(coalesce, Args, Span, Scope, Operands, Type), Args = [_, _|_] =>
    unified(case_abbreviation, Args, Span, Scope, Operands, Type).
rule(coalesce_of_one, 'COALESCE', "COALESCE of one argument is that argument.",
     [observed("PostgreSQL"), observed("DuckDB"), observed("MariaDB"), extension("COALESCE of one argument", none)],
     "SELECT COALESCE(1)").
conditional(coalesce, [A], Span, Scope, Operands, Type), chosen(coalesce_one_argument, allowed) =>
    unified(case_abbreviation, [A], Span, Scope, Operands, Type).
conditional(ifnull, [A, B], Span, Scope, Operands, Type) => unified(coalesce, [A, B], Span, Scope, Operands, Type).
conditional(nvl, [A, B], Span, Scope, Operands, Type) => unified(coalesce, [A, B], Span, Scope, Operands, Type).
conditional(nvl2, [Tested, Then, Else], Span, Scope, Operands, Type) =>
    typed(Scope, Tested, Value),
    unified(if, [Then, Else], Span, Scope, Results, Type),
    Operands = [Value|Results].
conditional(nullif, [A, B], Span, Scope, Operands, Type) =>
    maplist(typed(Scope), [A, B], [First, Second]),
    at(Span),
    nullif_test(First, Second, Test, Kept),
    test_of('=', Test, Equality),
    nullif_result(Kept, Given),
    doubt_folded(First, Second),
    unify_types(case, [Given], [Result], Type),
    Operands = [Equality, Result].
conditional(Op, [Condition, Then, Else], Span, Scope, Operands, Type), memberchk(Op, [if, iif]) =>
    typed_condition(Scope, Condition, Truth),
    unified(if, [Then, Else], Span, Scope, Results, Type),
    Operands = [Truth|Results].
conditional(Op, Args, _, _, _, _) =>
    upcase_atom(Op, Name),
    length(Args, Count),
    sql_error(name, "There is no ~w with ~d arguments.", [Name, Count]).

unified(Context, Args, Span, Scope, Unified, Type) :-
    maplist(typed(Scope), Args, Typed),
    at(Span),
    unify_types(Context, Typed, Unified, Type).

nullif_test(First, Second, Test, Kept),
        ( compared_as_they_are(First, Second) ; chosen(nullif_operands, as_case) ) =>
    equality_test(First, Second, Test),
    Kept = First.
rule(nullif_converted, 'NULLIF', "NULLIF gives its first argument in the type in which = compares it with the second.",
     [observed("PostgreSQL")], "SELECT NULLIF(1, 2.5) / 2").
nullif_test(First, Second, Test, Kept), chosen(nullif_operands, converted) =>
    equality_test(First, Second, Test),
    as_compared(First, Second, Kept).
nullif_test(First, Second, Test, Kept) =>
    maplist(plain_value, [First, Second], [A, B]),
    equality_test(A, B, Test),
    Kept = First.

doubt_folded(e(const(Text), _, _), e(column(_, _), bigint, _)), string(Text), chosen(branch_conversion, deferred) =>
    doubt(answer, "Beside a BIGINT column, MySQL may give the first argument of NULLIF as a number.").
doubt_folded(_, _) => true.

compared_as_they_are(e(_, Type, _), e(_, Type, _)).
compared_as_they_are(A, B) :- maplist(kind_of, [A, B], Kinds), subtract(Kinds, [date, timestamp], []).

equality_test(A, B, test(Left, Right, Mode)) :- check_date_text(A, B), comparison(equality, A, B, Left, Right, Mode).

%   The value without what its column would convert. Its collation stays.
plain_value(e(Node, collated(Plain, _-Collation), Span), Value) =>
    plain_value(e(Node, Plain, Span), e(Bare, Type, none)),
    Value = e(Bare, collated(Type, explicit-Collation), none).
plain_value(Expression, Value) =>
    output_column(Expression, Resolved),
    unify_types(coalesce, [Resolved], [Unified], Type),
    Value = e(lazy(coalesce, [Unified]), Type, none).
