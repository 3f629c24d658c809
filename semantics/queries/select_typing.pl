/** <module> The static pass over one SELECT

While its clauses are read, a SELECT has a level(Width, Keys, Aggregates, Windows, NamedWindows), in which the calls
of aggregates and window functions collect. Width is the arity of the rows that FROM gives.

In the syntax, the quantifier may be distinct_on(Keys), and qualify(Having, Condition) may stand in the place of HAVING.
*/
:- module(select_typing, [typed_select/4]).
:- use_module('../kernel/kernel').
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../expressions/nodes', [alike/2, computed_later/1, parts/2]).
:- use_module('../expressions/typing', [typed/3, typed_condition/3]).
:- use_module('../types/types', [output_column/2]).
:- use_module(distinct_on, [distinct_on_keys/7]).
:- use_module(from_typing, [typed_from/3]).
:- use_module(group_typing, [grouped_plan/6]).
:- use_module(grouping_keys, [check_grouping/4, grouping_keys/6]).
:- use_module(grouping_set_typing, [check_no_grouping/1, with_grouping_sets/6]).
:- use_module(identifiers).
:- use_module(order_typing, [sort_keys/7, sorted_plan/5]).
:- use_module(query_typing, [output_modes/2]).
:- use_module(set_returning, [expanded_plan/5]).
:- use_module(stars, [check_some_column/2, doubt_renaming/1, star_columns/4]).

choice(distinct_sort_keys, "Can SELECT DISTINCT be sorted by a column that it does not select?",
       [standard(2011, "7.13 <query expression>", "SR 28d-i-9-B-II"), standard(1992, "13.1 <declare cursor>", "SR 10")],
       "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 20), (2, 10); \c
        SELECT DISTINCT a FROM t ORDER BY b", [
    option(any_row, missing, "any of its values",
           "Under DISTINCT, an ORDER BY key that is not selected comes from any of the equal rows."),
    option(selected_only, standard, "an error", "Under DISTINCT, ORDER BY can read only what is in the select list.")
]).

choice(distinct_sort_expressions, "Can SELECT DISTINCT be sorted by an expression over the columns that it selects?",
       [standard(2011, "7.13 <query expression>", "SR 28d-ii"), standard(2011, "6.6 <identifier chain>", "SR 8a-i"),
        since(2003)],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT DISTINCT a FROM t ORDER BY -a", [
    option(allowed, standard, "allowed", "Under DISTINCT, an ORDER BY key can be computed from the selected columns."),
    option(rejected, violates, "an error",
           "Under DISTINCT, an ORDER BY key must itself be in the select list, even if it reads only selected \c
            columns."),
    option(of_columns, violates, "only of columns",
           "Under DISTINCT, an ORDER BY key can be computed from selected columns and aliases, but not from a \c
            selected expression that is written out again.",
           "CREATE TABLE t (a INTEGER); SELECT DISTINCT a + 1 FROM t ORDER BY (a + 1) * 2")
]).

%!  typed_select(+Select, +OrderBy:list, +Scope:list, -Result) is det.
typed_select(select(Written, Items, From, Where, GroupBy, Conditions, Named, Span), OrderBy, Scope,
             result(Plan, Outputs, Order)) :-
    ( Conditions = qualify(Having, Qualify) -> true ; Having = Conditions, Qualify = none ),
    typed_from(From, Scope, relation(Source, Fields, Blank)),
    functor(Blank, _, Width),
    Level = level(Width, Keys, [], [], Named),
    doubt_unused_windows(Named, Items-Qualify-OrderBy),
    doubt_renaming(Items),
    filtered_plan(Where, [frame(Fields, where, Items, Level)|Scope], Source, Filtered),
    selected(Items, [], Fields, Level, Scope, Columns),
    check_some_column(Columns, Items),
    pairs_values(Columns, Values),
    arg(3, Level, SelectedCalls),
    grouping_keys(GroupBy, Columns, [frame(Fields, group, Items, Level)|Scope], Keys, Grouping, GroupSpan),
    optional_condition(Having, [frame(Fields, having, Items, Level)|Scope], GroupTest),
    check_grouping(Grouping, Keys, GroupTest, OrderBy),
    optional_condition(Qualify, [frame(Fields, select, [qualifying|Items], Level)|Scope], WindowTest),
    arg(3, Level, UnsortedCalls),
    Sorting = [frame(Fields, order, Items, Level)|Scope],
    sort_keys(OrderBy, Columns, Sorting, select, Order, Sorted, OrderSpan),
    (   Written = distinct_on(On)
    ->  distinct_on_keys(On, Columns, Sorting, Order, Sorted, Hidden, Quantifier)
    ;   Quantifier-Hidden = Written-Sorted
    ),
    exclude(==(none), [WindowTest|Hidden], Unselected),
    Clauses = clauses(GroupSpan, GroupTest, Values, Unselected, SelectedCalls-UnsortedCalls),
    grouped_plan(Clauses, Level, Fields, Blank, Filtered, Grouped),
    windowed_plan(Level, Grouped, Windowed),
    qualified_plan(WindowTest, Level, Windowed, Qualified),
    maplist(output_column, Values, Visible),
    foldl(output(Quantifier, Order, Keys), Columns, Visible, Outputs, 1, _),
    append(Visible, Hidden, Computed),
    expanded_plan(Computed, Width, Qualified, Expressions, Expanded),
    items_span(Items, Span, ItemsSpan),
    quantified_plan(Quantifier, Hidden, plan(select(Expressions), [Expanded], step('SELECT', ItemsSpan, Outputs)),
                    Selected),
    sorted_plan(Order, OrderSpan, Outputs, Selected, ByAllKeys),
    append([[GroupTest], Values, Unselected], Later),
    exclude(==(none), Later, AfterGrouping),
    with_grouping_sets(Grouping, Keys, AfterGrouping, Fields, ByAllKeys, Plan).

optional_condition(none, _, Condition) => Condition = none.
optional_condition(Syntax, Scope, Condition) => typed_condition(Scope, Syntax, Condition).

filtered_plan(none, _, Source, Filtered) => Filtered = Source.
filtered_plan(Where, Scope, Source, Filtered) =>
    typed_condition(Scope, Where, Condition),
    Where = x(_, Span),
    at(Span),
    check_no_grouping([Condition]),
    Scope = [frame(Fields, _, _, _)|_],
    Filtered = plan(filter(where, Condition), [Source], step('WHERE', Span, Fields)).

%   Columns has Name-Expression for each column of the result.
selected([], _, _, _, _, []).
selected([Item|Items], Earlier, Fields, Level, Scope, Columns) :-
    item_columns(Item, [frame(Fields, select, [pending([Item|Items])|Earlier], Level)|Scope], Columns, Rest),
    ( Item = item(_, name(_, _, _)) -> append(Earlier, [Item], Aliased) ; Aliased = Earlier ),
    selected(Items, Aliased, Fields, Level, Scope, Rest).

item_columns(item(Syntax, none), Scope, Columns, Rest) =>
    typed(Scope, Syntax, Expression),
    Syntax = x(Node, Span),
    ( Node = column(_, Name) -> true ; Name = unnamed(Span) ),
    Columns = [Name-Expression|Rest].

rule(alias, 'AS', "AS names a column of the result.",
     [standard(2011, "7.12 <query specification>", "SR 19a"), standard(1992, "7.9 <query specification>", "SR 9a")],
     "SELECT 1 AS one").
item_columns(item(Syntax, Alias), Scope, Columns, Rest) =>
    typed(Scope, Syntax, Expression),
    Columns = [Alias-Expression|Rest].
item_columns(star(Which, Span), Scope, Columns, Rest) =>
    star_columns(Which, Span, Scope, Own),
    append(Own, Rest, Columns).

%   To sort or group by a constant settles its type.
output(Quantifier, Order, Keys, Name-Written, e(_, Type, _), output(Name, Type, Source), Position, Next) :-
    (   Written = e(const(_), _, _), memberchk(Quantifier, [none, 'ALL']),
        \+ memberchk(key(Position, _, _, _), Order), \+ memberchk(Written, Keys)
    ->  Source = Written
    ;   Source = none
    ),
    Next is Position + 1.

items_span(Items, From-_, Span), last(Items, Last), item_end(Last, To) => Span = From-To.
items_span(_, _, Span) => Span = none.

item_end(item(_, name(_, _, _-To)), To).
item_end(item(x(_, _-To), none), To).
item_end(star(_, _-To), To).

windowed_plan(level(_, _, _, [], _), Grouped, Windowed) => Windowed = Grouped.
windowed_plan(level(Width, _, _, Windows, _), Grouped, Windowed) =>
    Slot is Width + 2,
    maplist(window_call, Windows, Calls),
    Windowed = plan(window(Slot, Calls), [Grouped], step('OVER', none, added(Windows))).

window_call(e(window(_, Call), _, _), Call).

qualified_plan(none, _, Windowed, Qualified) => Qualified = Windowed.
qualified_plan(Condition, level(_, _, _, Windows, _), Windowed, Qualified) =>
    Condition = e(_, _, Span),
    at(Span),
    requires('QUALIFY'),
    ( Windows == [] -> sql_error(grouping, "QUALIFY needs a window function in its query.", []) ; true ),
    Qualified = plan(filter(qualify, Condition), [Windowed], step('QUALIFY', Span, added([]))).

quantified_plan(none, _, Selected, Plan) => Plan = Selected.

rule(select_all, 'SELECT ALL', "SELECT ALL keeps duplicate rows, as a plain SELECT does.",
     [standard(2011, "7.12 <query specification>", "GR 2a"), standard(1992, "7.9 <query specification>", "GR 1a-ii-1"),
      paper(85)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (1); SELECT ALL a FROM t").
quantified_plan('ALL', _, Selected, Plan) => Plan = Selected.
quantified_plan('DISTINCT', Hidden, Selected, Plan) =>
    Selected = plan(select(Expressions), _, step(_, Span, Outputs)),
    same_length(Outputs, Visible),
    append(Visible, _, Expressions),
    maplist(check_distinct_key(Visible), Hidden),
    output_modes(Outputs, Modes),
    Plan = plan(distinct(Modes), [Selected], step('DISTINCT', Span, Outputs)).
quantified_plan(first_of(Keys, Order, Span), _, Selected, Plan) =>
    Selected = plan(_, _, step(_, _, Outputs)),
    Plan = plan(distinct_on(Keys, Order), [Selected], step('DISTINCT ON', Span, Outputs)).

check_distinct_key(Selected, Key), computed_from(alike, Selected, Key) =>
    chosen(distinct_sort_expressions, Option),
    ( ( Option == allowed ; Option == of_columns, computed_from(is_named, Selected, Key) ) -> true ; refuse_key(Key) ).

rule(unselected_distinct_key, 'DISTINCT',
     "Under DISTINCT, an ORDER BY key that is not selected comes from any of the equal rows.",
     [observed("SQLite"), observed("DuckDB"), observed("MariaDB"),
      extension("sorting SELECT DISTINCT by a column that it does not select", none)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 20), (2, 10); \c
      SELECT DISTINCT a FROM t ORDER BY b").
check_distinct_key(_, _), chosen(distinct_sort_keys, any_row) => true.
check_distinct_key(_, Key) =>
    (   computed_later(Key), chosen(distinct_sort_expressions, of_columns)
    ->  doubt(acceptance, "MySQL lets DISTINCT be sorted by some aggregates and window functions of selected columns.")
    ;   true
    ),
    refuse_key(Key).

refuse_key(e(_, _, Span)) :-
    at(Span),
    sql_error(grouping, "Under DISTINCT, an ORDER BY key must be in the select list.", []).

computed_from(Same, Selected, Expression), member(Item, Selected), call(Same, Item, Expression) => true.
computed_from(_, _, e(Node, _, _)), memberchk(Node, [column(0, _), aggregate(_, _), window(_, _)]) => fail.
computed_from(Same, Selected, e(Node, _, _)) => parts(Node, Parts), maplist(computed_from(Same, Selected), Parts).

%   An alias stands for the very item, with its place in the text.
is_named(e(strict(_, [Item]), _, implicit), Expression) => is_named(Item, Expression).
is_named(Item, Expression) => ( Item = e(column(_, _), _, _) -> alike(Item, Expression) ; Item == Expression ).

doubt_unused_windows(Named, Clauses),
        member(Name-_, Named), name_key(Name, Key),
        \+ ( sub_term(window(Base, _, _, _), Clauses-Named), name_key(Base, Key) ) =>
    doubt(refusal, "Whether an engine checks a window that nothing uses is not modelled.").
doubt_unused_windows(_, _) => true.
