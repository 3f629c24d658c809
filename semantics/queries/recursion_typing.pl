/** <module> The static pass over a recursive query
*/
:- module(recursion_typing, [recursive_definition/6, recursion_under_limit/3]).
:- use_module('../kernel/kernel').
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../expressions/nodes', [reads/2]).
:- use_module('../expressions/typing', [null_expression/1]).
:- use_module('../speedups/speedups', [expect_rows/1]).
:- use_module('../types/types', [assignment/3, output_column/2, type_text/2, unify_types/4]).
:- use_module('../types/conversions', [converted/4]).
:- use_module('../types/kinds', [kind/2]).
:- use_module('../types/operations', [constant_value/2]).
:- use_module(common_tables, [with_scope/3]).
:- use_module(identifiers).
:- use_module(order_typing, [ordered_result/5]).
:- use_module(limit_typing, [limited_result/4]).
:- use_module(query_typing, [converted_plan/3, output_modes/2, renamed_outputs/4, set_columns/2, typed_operand/3]).
:- use_module(recursive_forms, [check_recursive_part/1, first_and_recursive/5, union_part/2]).
:- use_module(scope, [plain_frame/3]).

choice(recursive_column_types, "What if the recursive part gives a column another type than the first part?",
       [standard(2011, "7.13 <query expression>", "SR 21b-iv, GR 3b-ii"), since(1999)],
       "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 0.6 FROM c WHERE n < 2) SELECT n FROM c", [
    option(first_part_if_read, standard, "first type, if it recurs",
           "A recursive query's column has the first part's type, or the type common to both parts if the recursive \c
            part computes it without reading earlier values."),
    option(widened, violates, "the common type",
           "A recursive query's column always has the type common to both parts.",
           "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT CAST(n + 0.5 AS DOUBLE PRECISION) FROM c WHERE n < 2) \c
            SELECT n FROM c"),
    option(first_part, violates, "always the first type",
           "A recursive query's column has the first part's type, even if the recursive part reads no earlier values.",
           "WITH RECURSIVE c(n) AS (SELECT 1 UNION SELECT 2.6 FROM c) SELECT n FROM c"),
    option(first_part_wide, violates, "the first, of 64 bits",
           "A recursive query's column has the first part's type, and a whole-number literal there is a BIGINT.",
           "WITH RECURSIVE c(n) AS (SELECT 2 UNION ALL SELECT n * n FROM c WHERE n < 99999) SELECT n FROM c"),
    option(must_fit, violates, "an error",
           "A recursive query is an error unless its first part already has the types common to both parts.")
]).

choice(recursion_clauses, "Can the UNION of a recursive query have ORDER BY and LIMIT?",
       [observed("PostgreSQL"), observed("SQLite")],
       "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c LIMIT 3) SELECT n FROM c", [
    option(rejected, missing, "an error", "The UNION of a recursive query can have neither ORDER BY nor LIMIT."),
    option(allowed, missing, "allowed", "The UNION of a recursive query can have ORDER BY, and a LIMIT that ends it."),
    option(limit_only, missing, "only LIMIT",
           "The UNION of a recursive query can have a LIMIT that ends it, but no ORDER BY.")
]).

%!  recursive_definition(+Query, +Table:pair, +Names, +Scope:list, -Plan, -Outputs:list) is det.
%   Table is the Key-Name by which Query reads itself.
recursive_definition(query(With, Union, OrderBy, Limit, _), Key-Name, Names, Outer, Plan, Outputs),
        Union = set('UNION', All, _, _, Span) =>
    expect_rows(1000),
    first_and_recursive(Union, Key, Name, First, Step),
    Own = common(Key, Name, own(true)),
    catch(( with_scope(With, [Own|Outer], Scope), typed_operand(First, Scope, result(Anchor, Unnamed, _)) ),
          recursive(Key),
          unsupported("A recursive query is modelled only with its recursive parts last.", [])),
    renamed_outputs(Names, Name, Unnamed, Named),
    set_columns(Named, Columns),
    maplist(settled, Columns, Settled),
    maplist(retyped, Named, Settled, Initial),
    converted_plan(Settled, Anchor, Converted),
    recursive_parts(2, Step, Span, Key-Name, Scope, Converted-Initial, Inputs, Outputs),
    ( All == true -> Modes = [] ; output_modes(Outputs, Modes) ),
    Whole = plan(recursion(All, Modes, none), Inputs, step('RECURSIVE', Span, Outputs)),
    at(Span),
    with_clauses(OrderBy, Limit, Scope, result(Whole, Outputs, []), Plan).
recursive_definition(query(none, Inner, [], none, _), Table, Names, Scope, Plan, Outputs),
        Inner = query(_, _, _, _, _) =>
    recursive_definition(Inner, Table, Names, Scope, Plan, Outputs).
recursive_definition(query(_, paired(_, _), _, _, _), _, _, _, _, _) =>
    unsupported("A recursive query that pairs its columns by name is not modelled.", []).
recursive_definition(_, _-Name, _, _, _, _) => name_error(name, "~w refers to itself, so it must be a UNION.", Name).

with_clauses([], none, _, result(Whole, _, _), Plan) => Plan = Whole.
with_clauses(_, _, _, _, _), chosen(recursion_clauses, rejected) =>
    sql_error(syntax, "In this dialect the UNION of a recursive query cannot have ORDER BY or LIMIT.", []).
with_clauses([_|_], _, _, _, _), chosen(recursion_clauses, limit_only) =>
    sql_error(syntax, "In this dialect the UNION of a recursive query cannot have ORDER BY.", []).

rule(sorted_recursion, 'RECURSIVE', "ORDER BY in a recursive query changes which rows come first, not which there are.",
     [observed("SQLite"), extension("ORDER BY in a recursive query", none)],
     "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 3 ORDER BY 1 DESC) SELECT n FROM c").
with_clauses(_, none, _, result(Whole, _, _), Plan) =>
    doubt(refusal, "Which keys a recursive query can be sorted by is not modelled."),
    Plan = Whole.
with_clauses([], Limit, Scope, Result, Plan) =>
    limited_result(Limit, Result, Scope, result(Limited, _, _)),
    Limited = plan(Operator, [plan(recursion(All, Modes, _), Parts, Step)], Shown),
    (   rows_needed(Operator, Count)
    ->  Plan = plan(Operator, [plan(recursion(All, Modes, limit(Count)), Parts, Step)], Shown)
    ;   unsupported("In a recursive query, only a LIMIT that is a constant count is modelled.", [])
    ).
with_clauses(_, _, _, _, _) => unsupported("ORDER BY together with LIMIT in a recursive query is not modelled.", []).

rows_needed(limit([], Form, Take, Skip), Count) :-
    Form \== percent,
    maplist(constant_count, [Take, Skip], [Taken, Skipped]),
    Take \== none,
    Count is Taken + Skipped.

constant_count(none, Count) => Count = 0.
constant_count(Expression, Count) => without_refusal(constant_value(Expression, Count)), integer(Count), Count >= 0.

%!  recursion_under_limit(+Limit, +Input, -Stopped) is det.
%   Where Input only filters and shows the rows of a recursive query, Stopped ends that once Limit has enough.
recursion_under_limit(Limit, plan(select(Items), [Input], Step), Stopped),
        stopped(Input, Count, e(const(true), boolean, none), Source), rows_needed(Limit, Count) =>
    Stopped = plan(select(Items), [Source], Step).
recursion_under_limit(_, Input, Stopped) => Stopped = Input.

stopped(plan(filter(where, Condition), [Input], Step), Count, _, plan(filter(where, Condition), [Source], Step)) :-
    reads(Condition, Columns),
    forall(member(column(Depth, _), Columns), Depth =:= 0),
    stopped(Input, Count, Condition, Source).
stopped(plan(named(common(0, Constant)), [plan(recursion(All, Modes, none), Parts, Own)], Step), Count, Condition,
        plan(named(common(0, Constant)), [plan(recursion(All, Modes, wanted(Count, Condition)), Parts, Own)], Step)).

settled(Column, Wide), Column = e(const(_), integer, _), chosen(recursive_column_types, first_part_wide) =>
    converted(implicit, Column, bigint, Wide).
settled(Column, Settled) =>
    Settled = e(Node, Type, Span),
    output_column(Column, Resolved),
    unify_types(recursion, [Resolved], [e(Node, _, Span)], Type).

%   A column that the recursive part widens is widened in the first part too, and the recursive part is read again.
%   A decimal that is multiplied would widen for ever, so only Tries times.
recursive_parts(Tries, Step, Span, Key-Name, Scope, Anchor-Initial, Inputs, Outputs) :-
    plain_frame([], recursion, Frame),
    findall(Part, union_part(Step, Part), Parts),
    typed_operand(Step, [common(Key, Name, working(Initial, Parts)), Frame|Scope], result(Plan, Produced, _)),
    at(Span),
    (   same_length(Initial, Produced)
    ->  true
    ;   sql_error(type, "Both parts of a recursive query must have the same number of columns.", [])
    ),
    check_recursive_part(Plan),
    maplist(set_columns, [Initial, Produced], [As, Bs]),
    foldl(recurring(Step, Initial), Bs, Recurring, 1, _),
    maplist(recursive_column(Tries), As, Recurring, Firsts, Nexts),
    maplist(converted_plan, [Firsts, Nexts], [Anchor, Plan], [Widened, Converted]),
    maplist(retyped, Initial, Firsts, Settled),
    (   Settled == Initial
    ->  Inputs = [Widened, Converted],
        Outputs = Initial
    ;   Fewer is Tries - 1,
        recursive_parts(Fewer, Step, Span, Key-Name, Scope, Widened-Settled, Inputs, Outputs)
    ).

retyped(output(Name, _, _), e(_, Type, _), output(Name, Type, none)).

%   The standard's "recursively referred to": the column's item, FROM or WHERE reads a column of the last round.
%   Names decide here, and a part that is not a plain SELECT counts as reading.
recurring(Step, Outputs, Column, Marked, Position, Next) :-
    Next is Position + 1,
    (   Step = select(_, Items, From, Where, none, none, _, _),
        nth1(Position, Items, Item),
        \+ memberchk(star(_, _), Items),
        \+ ( sub_term(Part, [Item, From, Where]), may_read(Part, Outputs) )
    ->  Marked = independent(Column)
    ;   Marked = recurring(Column)
    ).

may_read(column(_, Name), Outputs) =>
    name_key(Name, Key),
    member(output(Own, _, _), Outputs),
    name_key(Own, Key).
may_read(Part, _) => memberchk(Part, [star(_, _), natural, using(_), alias(_, [_|_])]).

recursive_column(_, A, Marked, First, Next), A = e(_, Type, _), arg(1, Marked, B), B = e(_, Type, _) =>
    First-Next = A-B.
recursive_column(_, A, _, _, _),
        is_bare_null(A), chosen(recursive_column_types, Option),
        memberchk(Option, [first_part, first_part_wide, must_fit]) =>
    unsupported("A recursive query whose first part has a bare NULL is not modelled.", []).

rule(recursive_column_type, 'RECURSIVE',
     "A column that the recursive part derives from earlier rows keeps the type that the first part gave it.",
     [standard(2011, "7.13 <query expression>", "SR 21b-iv-3, GR 3b-ii"), since(1999)],
     "WITH RECURSIVE c(n) AS (SELECT 1.5 UNION ALL SELECT n + 1.01 FROM c WHERE n < 3) SELECT n FROM c").
recursive_column(_, A, recurring(B), First, Next),
        \+ is_bare_null(A), chosen(recursive_column_types, first_part_if_read) =>
    unify_types(recursion, [A, B], _, _),    % refuses types that have nothing in common
    A = e(_, Type, _),
    First = A,
    converted(cast, B, Type, Next).
recursive_column(Tries, A, Marked, First, Next),
        ( Tries =:= 0 ; chosen(recursive_column_types, Option), memberchk(Option, [first_part, first_part_wide]) ) =>
    arg(1, Marked, B),
    First = A,
    First = e(_, Type, _),
    assignment(B, Type, Next).
recursive_column(_, A, Marked, First, Next) =>
    arg(1, Marked, B),
    unify_types(recursion, [A, B], [e(Node, _, Span), Next], Common),
    First = e(Node, Common, Span),
    (   A = e(_, Type, _), Type \== Common, chosen(recursive_column_types, must_fit)
    ->  check_fit(Type, Common)
    ;   true
    ).

is_bare_null(e(_, Type, _)) :- null_expression(e(_, Type, _)).

check_fit(Type, Common), kind(Type, decimal), kind(Common, decimal) =>
    leave_open("Whether the first part's precision must fit the recursive part is not modelled.").
check_fit(_, Common) =>
    type_text(Common, Text),
    sql_error(type, "The first part of this recursive query must give this column the type ~w.", [Text]).
