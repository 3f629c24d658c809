/** <module> The static pass over what an aggregate is given: its arguments, DISTINCT, FILTER and further clauses
*/
:- module(aggregate_arguments, [typed_aggregate/5]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/nodes', [computed_later/1, reads/2]).
:- use_module('../expressions/typing', [typed/3, typed_condition/3]).
:- use_module('../functions/aggregates/set_functions', [aggregate/5]).
:- use_module('../types/types', [collation/2, output_column/2]).
:- use_module(aggregate_orders, [ordered_intake/7, sort_keys/4]).

choice(rare_quantifiers, "Can every aggregate have DISTINCT and ALL?",
       [standard(2011, "10.9 <aggregate function>", "Format, SR 2"), since(2003), observed("PostgreSQL"),
        observed("MariaDB")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT VAR_POP(DISTINCT a) FROM t", [
    option(allowed, missing, "allowed",
           "Every aggregate can have DISTINCT or ALL, even a variance or a standard deviation."),
    option(rejected, standard, "an error",
           "A variance, a standard deviation or a bit aggregate cannot have DISTINCT, and GROUP_CONCAT cannot have \c
            ALL.")
]).

choice(distinct_aggregate_arguments, "Can an aggregate with DISTINCT have a second argument?",
       [observed("PostgreSQL"), observed("SQLite")],
       "SELECT STRING_AGG(DISTINCT 'a', ',')", [
    option(several, missing, "allowed", "STRING_AGG and GROUP_CONCAT can have both DISTINCT and a separator."),
    option(one, missing, "an error", "An aggregate with DISTINCT has exactly one argument.")
]).

choice(listagg_order, "Where does LISTAGG have its ORDER BY?",
       [grammar(2016, "10.9 <aggregate function>"), since(2016), observed("DuckDB")],
       "SELECT LISTAGG(s, ',') WITHIN GROUP (ORDER BY s) FROM (SELECT 'a' AS s) t", [
    option(within_group, standard, "in WITHIN GROUP", "LISTAGG has a separator, and then WITHIN GROUP (ORDER BY k)."),
    option(inside, violates, "inside the call", "LISTAGG is another name for STRING_AGG, and has no WITHIN GROUP.")
]).

choice(counted_rows, "Can COUNT take a row value, as in COUNT(DISTINCT (a, b))?",
       [standard(2011, "10.9 <aggregate function>", "Format, GR 6"), since(1999)], "SELECT COUNT(DISTINCT (1, 2))", [
    option(allowed, standard, "allowed", "COUNT can take a row value, and counts it even if its fields are NULL."),
    option(rejected, violates, "an error", "COUNT cannot take a row value.")
]).

%!  typed_aggregate(+Syntax, +Span, +Scope:list, -Call, -Type) is det.
typed_aggregate(call(Name, Written, Form, Quantifier, Filter, Over), Span, Scope,
                call(Name, Function, Converted, Intake, Truth), Type) :-
    at(Span),
    shape(Form, Name, Written, Shape, Args, OrderBy),
    maplist(argument(Scope, Over), Args, Typed),
    ( Filter == none -> Truth = none ; at(Span), requires('FILTER'), typed_condition(Scope, Filter, Truth) ),
    at(Span),
    check_filter(Truth),
    signature_key(Shape, Scope, Typed, Key, Arguments),
    at(Span),
    aggregate(Key, Arguments, Converted, Function, Type),
    (   Scope = [_, _|_], Quantifier == 'DISTINCT', Written = [_, _|_]
    ->  doubt(acceptance, "SQLite counts the arguments under DISTINCT only in a subquery that it evaluates.")
    ;   true
    ),
    check_quantifier(Quantifier, Name, Shape, Written),
    quantifier(Quantifier, Converted, Quantified),
    (   Quantifier == 'DISTINCT', memberchk(e(_, fixed(_), _), Typed)
    ->  doubt(answer, "Under DISTINCT, a float with a fixed number of places may be rounded to them first.")
    ;   true
    ),
    (   Over \== none, OrderBy \== [], Quantifier == 'DISTINCT'
    ->  doubt(acceptance, "In a window, DuckDB lets an aggregate with DISTINCT have any ORDER BY.")
    ;   true
    ),
    ordered_intake(OrderBy, Span, Scope, Typed-Converted, Function, Quantified, Intake).

argument(Scope, Over, Syntax, Argument) :- typed(Scope, Syntax, Typed), as_given(Over, Typed, Argument).

rule(windowed_quotient, 'OVER', "An aggregate with OVER is given a quotient without its spare digits.",
     [observed("MariaDB")], "SELECT SUM(a / 3) OVER () FROM (SELECT 1 AS a UNION ALL SELECT 1) t").
as_given(Over, Typed, Argument), Over \== none, Typed = e(_, quotient(_), _) => output_column(Typed, Argument).
as_given(_, Typed, Argument) => Argument = Typed.

%   Shape is a key of aggregate_signature/3, but for the sort keys of WITHIN GROUP, which are still syntax.
shape(clauses([within_group(Keys)]), 'LISTAGG', [X, Separator], Shape, Args, OrderBy),
        available('LISTAGG'), chosen(listagg_order, within_group) =>
    Shape-Args-OrderBy = 'LISTAGG'-[X, Separator]-Keys.
shape(_, 'LISTAGG', _, _, _, _), available('LISTAGG'), chosen(listagg_order, within_group) =>
    sql_error(syntax, "LISTAGG is written LISTAGG(x, 'separator') WITHIN GROUP (ORDER BY k).", []).
shape(clauses([within_group(Keys)]), Name, Written, Shape, Args, OrderBy) =>
    requires('WITHIN GROUP'),
    Shape-Args-OrderBy = within_group(Name, Keys)-Written-[].
shape(clauses([separator(Separator)]), Name, Written, Shape, Args, OrderBy) =>
    requires('SEPARATOR'),
    Shape-Args-OrderBy = separated(Name, Separator)-Written-[].
shape(clauses([order_by(Keys)|Others]), Name, Written, Shape, Args, OrderBy), Others \= [within_group(_)] =>
    ( Others == [] -> Form = call ; Form = clauses(Others) ),
    shape(Form, Name, Written, Shape, Args, _),
    OrderBy = Keys.
shape(clauses(_), Name, _, _, _, _) => unsupported("These clauses of ~w are not modelled.", [Name]).

rule(count_without_argument, 'COUNT()', "COUNT() means COUNT(*).", [observed("SQLite"), observed("DuckDB")],
     "SELECT COUNT()").
shape(call, 'COUNT', [], Shape, Args, OrderBy) => requires('COUNT()'), Shape-Args-OrderBy = 'COUNT'-[]-[].

rule(count_of_rows, 'COUNT', "COUNT counts a row value even if its fields are NULL.",
     [standard(2011, "10.9 <aggregate function>", "GR 6a, GR 6d-i"), since(1999)], "SELECT COUNT(DISTINCT (1, 2))").
shape(call, 'COUNT', [x(row(Fields), _)], Shape, Args, OrderBy), chosen(counted_rows, allowed) =>
    Shape-Args-OrderBy = row('COUNT')-Fields-[].
shape(call, 'COUNT', [x(row(_), _)], _, _, _) => sql_error(type, "In this dialect COUNT cannot take a row value.", []).
shape(_, Name, Written, Shape, Args, OrderBy) => Shape-Args-OrderBy = Name-Written-[].

rule(within_group, 'WITHIN GROUP', "WITHIN GROUP names the values that an aggregate is given, and their order.",
     [standard(2011, "10.9 <aggregate function>", "Format, GR 9d"), since(2003)],
     "SELECT PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY a) FROM (SELECT 5 AS a) t").
signature_key(within_group(Name, SortKeys), Scope, Direct, Key, Arguments) =>
    sort_keys(SortKeys, Scope, Sorted, Order),
    append(Direct, Sorted, Arguments),
    Key = within_group(Name, Order).
signature_key(Shape, _, Typed, Key, Arguments) => Key-Arguments = Shape-Typed.

check_filter(none) => true.
check_filter(Truth), computed_later(Truth) => unsupported("An aggregate inside FILTER is not modelled.", []).

rule(outer_column_in_filter, 'SELECT',
     "In a subquery, the condition of FILTER can read a column of the query around it.",
     [observed("PostgreSQL"), extension("an outer query's column in FILTER", "COUNT(CASE WHEN condition THEN x END)")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); \c
      SELECT (SELECT COUNT(u.a) FILTER (WHERE u.a < t.a) FROM t u) FROM t").
check_filter(Truth), reads(Truth, Columns), member(column(Depth, _), Columns), Depth > 0 => true.
check_filter(_) => true.

check_quantifier(Quantifier, 'COUNT', _, [_, _|_]), Quantifier \== 'DISTINCT' =>
    sql_error(syntax, "COUNT of several values needs DISTINCT.", []).
check_quantifier(none, _, _, _) => true.
check_quantifier('DISTINCT', Name, within_group(_, _), _) =>
    sql_error(syntax, "~w cannot have both DISTINCT and WITHIN GROUP.", [Name]).
check_quantifier('DISTINCT', _, _, [_, _|_]), chosen(distinct_aggregate_arguments, one) =>
    sql_error(grouping, "In this dialect an aggregate with DISTINCT has one argument.", []).
check_quantifier(Quantifier, Name, _, _), is_rarely_quantified(Quantifier, Name), chosen(rare_quantifiers, rejected) =>
    sql_error(syntax, "In this dialect ~w cannot have ~w.", [Name, Quantifier]).
check_quantifier(_, _, _, _) => true.

is_rarely_quantified('DISTINCT', Name) :-
    \+ memberchk(Name, ['COUNT', 'SUM', 'AVG', 'MIN', 'MAX', 'EVERY', 'GROUP_CONCAT', 'LISTAGG']).
is_rarely_quantified('ALL', 'GROUP_CONCAT').

quantifier(none, _, Quantified) => Quantified = all.

rule(aggregate_all, 'SELECT ALL', "With ALL, as by default, an aggregate counts a value as often as it occurs.",
     [standard(2011, "10.9 <aggregate function>", "SR 3, GR 6b-ii"),
      standard(1992, "6.5 <set function specification>", "SR 1, GR 2"), paper(85)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (1); SELECT COUNT(ALL a) FROM t").
quantifier('ALL', _, Quantified) => Quantified = all.
quantifier('DISTINCT', Arguments, Quantified) => maplist(mode, Arguments, Modes), Quantified = distinct(Modes).

mode(e(_, Type, _), Mode) :- collation(Type, Mode).
