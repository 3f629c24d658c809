/** <module> The static pass over the order in which an aggregate takes its values, and over its use with OVER
*/
:- module(aggregate_orders, [ordered_intake/7, sort_keys/4, windowed_aggregate/2, check_with_window/2,
                             check_without_window/1]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/nodes', [alike/2, parts/2]).
:- use_module('../expressions/typing', [typed/3]).
:- use_module('../functions/aggregates/set_functions', [aggregate_trait/2]).
:- use_module('../types/types', [output_column/2]).
:- use_module(order_typing, [order_key/4]).

choice(aggregate_order_by, "Which aggregates can have an ORDER BY inside their brackets?",
       [standard(2011, "10.9 <aggregate function>", "Format"), since(2011), observed("PostgreSQL"),
        observed("MariaDB")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT SUM(a ORDER BY a) FROM t", [
    option(any, missing, "all",
           "Every aggregate can have an ORDER BY, even one such as SUM, on which it has no effect."),
    option(listing, standard, "those that list values",
           "Only an aggregate whose result depends on the order of its values can have an ORDER BY.")
]).

choice(aggregate_sort_number, "What does a whole number in an aggregate's ORDER BY mean?",
       [observed("SQLite"), observed("MariaDB")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT GROUP_CONCAT(a ORDER BY 1 DESC) FROM t", [
    option(constant, missing, "that number", "A number in an aggregate's ORDER BY is a constant, so all values tie."),
    option(position, missing, "an argument",
           "A whole number in an aggregate's ORDER BY is the position of an argument.")
]).

choice(distinct_aggregate_order, "Can an aggregate with DISTINCT be ordered by something other than its arguments?",
       [observed("PostgreSQL"), observed("DuckDB"), observed("SQLite"), observed("MariaDB")],
       "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 2); \c
        SELECT GROUP_CONCAT(DISTINCT a ORDER BY b) FROM t", [
    option(rejected, missing, "an error", "An aggregate with DISTINCT can be ordered only by its own arguments."),
    option(of_arguments, missing, "by what they give",
           "An aggregate with DISTINCT can be ordered by its arguments, or by what is computed from them alone.",
           "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); \c
            SELECT STRING_AGG(DISTINCT a, ',' ORDER BY -a) FROM t"),
    option(any_row, missing, "by any row's key",
           "An aggregate with DISTINCT can have any sort key, which it takes from any of the rows with equal values.")
]).

choice(ordered_window_aggregate, "Can an aggregate with OVER have an ORDER BY inside its brackets?",
       [standard(2011, "6.10 <window function>", "Format"), standard(2011, "10.9 <aggregate function>", "Format"),
        since(2011)],
       "SELECT STRING_AGG(s, ',' ORDER BY s) OVER () FROM (SELECT 'a' AS s) t", [
    option(allowed, standard, "allowed", "An aggregate with OVER can have an ORDER BY of its own."),
    option(rejected, violates, "an error", "An aggregate with OVER cannot have an ORDER BY of its own.")
]).

choice(percentile_use, "Are PERCENTILE_CONT and PERCENTILE_DISC aggregates or window functions?",
       [standard(2011, "6.10 <window function>", "Format, SR 13"), since(2003)],
       "SELECT PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY a) OVER () FROM (SELECT 5 AS a) t", [
    option(both, standard, "both",
           "A function with WITHIN GROUP is an aggregate, and can also have a window without ORDER BY or a frame."),
    option(aggregate, violates, "only aggregates", "A function with WITHIN GROUP cannot have OVER."),
    option(window, violates, "only with OVER", "MEDIAN and the percentiles need a window without ORDER BY or a frame.")
]).

%!  ordered_intake(+OrderBy:list, +Span, +Scope:list, +Arguments:pair, +Function, +Quantified, -Intake) is det.
%   Arguments has those that were written, and those that Function is given.
ordered_intake([], _, _, _, _, Quantified, Intake) => Intake = Quantified.
ordered_intake(_, _, _, _, Function, _, _),
        \+ aggregate_trait(Function, ordered), chosen(aggregate_order_by, listing) =>
    sql_error(syntax, "In this dialect this aggregate cannot have an ORDER BY.", []).
ordered_intake(_, _, _, _, percentile(_, _, _), _, _) =>
    unsupported("ORDER BY inside a median or a quantile, which can reverse it, is not modelled.", []).
ordered_intake(OrderBy, Span, Scope, Written-Converted, _, Quantified, Intake) =>
    length([_|Converted], First),
    maplist(sort_expression(Scope, Written), OrderBy, Keys),
    foldl(numbered_key, OrderBy, Keys, Order, First, _),
    at(Span),
    check_distinct_keys(Quantified, Keys, Written),
    ( maplist(is_constant, Keys) -> Intake = Quantified ; Intake = sorted(Quantified, Keys, Order) ).

is_constant(e(const(_), _, _)).

rule(aggregate_sort_position, 'ORDER BY', "A whole number in GROUP_CONCAT's ORDER BY is the position of an argument.",
     [observed("MariaDB")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT GROUP_CONCAT(a ORDER BY 1 DESC) FROM t").
sort_expression(Scope, Arguments, sort_key(Syntax, _, _), Key), Syntax = x(literal(number, _), Span),
        typed(Scope, Syntax, e(const(Position), _, _)), integer(Position), chosen(aggregate_sort_number, position) =>
    at(Span),
    (   nth1(Position, Arguments, Argument)
    ->  output_column(Argument, Key)
    ;   sql_error(name, "There is no argument ~d to sort by.", [Position])
    ).
sort_expression(Scope, _, SortKey, Key) => key_expression(Scope, SortKey, Key).

key_expression(Scope, sort_key(Syntax, _, _), Key) :-
    typed(Scope, Syntax, Typed),
    output_column(Typed, Key),
    (   Key = e(const(Constant), _, _), \+ integer(Constant)
    ->  doubt(refusal, "Whether an aggregate can be ordered by such a constant is not modelled.")
    ;   true
    ).

numbered_key(SortKey, Expression, Key, Position, Next) :-
    order_key(SortKey, Expression, Position, Key),
    Next is Position + 1.

check_distinct_keys(distinct(_), Keys, Arguments),
        member(Key, Keys), \+ ( member(Argument, Arguments), alike(Argument, Key) ),
        chosen(distinct_aggregate_order, Option),
        ( Option == rejected ; Option == of_arguments, \+ computed_from(Arguments, Key) ) =>
    sql_error(grouping, "An aggregate with DISTINCT can be ordered only by its own arguments.", []).
check_distinct_keys(_, _, _) => true.

computed_from(Arguments, Key), member(Argument, Arguments), alike(Argument, Key) => true.
computed_from(_, e(column(_, _), _, _)) => fail.
computed_from(Arguments, e(Node, _, _)) => parts(Node, Parts), maplist(computed_from(Arguments), Parts).

%!  sort_keys(+SortKeys:list, +Scope:list, -Expressions:list, -Order:list) is det.
sort_keys(SortKeys, Scope, Expressions, Order) :-
    maplist(key_expression(Scope), SortKeys, Expressions),
    foldl(numbered_key, SortKeys, Expressions, Order, 1, _).

%!  windowed_aggregate(+Call, -Windowed) is det.
windowed_aggregate(call(Name, Function, Arguments, all, Filter), Windowed), aggregate_trait(Function, ordered) =>
    Windowed = call(Name, Function, Arguments, in_frame_order, Filter).
windowed_aggregate(Call, Windowed) => Windowed = Call.

%!  check_with_window(+Syntax, +Window:pair) is det.
%   Window has the sort keys and the frame, as written.
check_with_window(call(Name, _, clauses([order_by(_)|_]), _, _, _), _), chosen(ordered_window_aggregate, rejected) =>
    sql_error(syntax, "In this dialect ~w cannot have both an ORDER BY of its own and OVER.", [Name]).
check_with_window(Call, _), has_within_group(Call), chosen(percentile_use, aggregate) =>
    sql_error(syntax, "In this dialect a function with WITHIN GROUP cannot have OVER.", []).
check_with_window(Call, _), Call = call(Name, _, _, _, _, window(Base, _, _, _)), Base \== none,
        ( has_within_group(Call) ; is_window_only(Call) ), chosen(percentile_use, window) =>
    sql_error(syntax, "In this dialect ~w cannot use a named window.", [Name]).
check_with_window(Call, Window), Window \== []-none, ( has_within_group(Call) ; is_window_only(Call) ) =>
    arg(1, Call, Name),
    sql_error(syntax, "The window of ~w cannot have an ORDER BY or a frame.", [Name]).
check_with_window(_, _) => true.

%!  check_without_window(+Syntax) is det.
check_without_window(Call), is_window_only(Call) =>
    arg(1, Call, Name),
    sql_error(syntax, "In this dialect ~w is a window function and needs OVER.", [Name]).
check_without_window(_) => true.

has_within_group(call(_, _, clauses([within_group(_)]), _, _, _)).

is_window_only(call(Name, _, _, _, _, _)) :-
    memberchk(Name, ['MEDIAN', 'PERCENTILE_CONT', 'PERCENTILE_DISC']),
    available(Name),
    chosen(percentile_use, window).
