/** <module> Where the aliases of a select list can be used

The standard lets only ORDER BY use an alias. Engines reach further, each in its own way.
*/
:- module(aliases, [alias_reference/6, alias_wins/3, check_alias_use/3, check_not_pending/3]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/nodes', [parts/2]).
:- use_module(identifiers, [name_error/3, name_key/2]).
:- use_module(scope, [aliased/3, visible_fields/3]).

choice(alias_in_where, "Can WHERE use an alias from the select list?",
       [standard(2011, "6.6 <identifier chain>", "SR 8a-ii"), standard(1992, "7.6 <where clause>", "SR 1")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT a + 1 AS x FROM t WHERE x > 2", [
    option(hidden, standard, "an error", "WHERE comes before SELECT, so it cannot use an alias."),
    option(visible, missing, "allowed", "WHERE can use an alias from the select list if no column has that name.")
]).

choice(alias_in_select_list, "Can a select item use the alias of an earlier one?",
       [standard(2011, "6.6 <identifier chain>", "SR 8a-ii"), standard(1992, "6.4 <column reference>", "SR 3")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT a AS x, x + 1 FROM t", [
    option(hidden, standard, "an error", "A select item cannot use the alias of another."),
    option(visible, missing, "allowed",
           "A select item can use the alias of an earlier one if no column has that name.")
]).

choice(alias_in_having, "Can HAVING use an alias from the select list?",
       [standard(2011, "6.6 <identifier chain>", "SR 8a-ii"), standard(1992, "7.8 <having clause>", "SR 1")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (1), (2); \c
        SELECT a, COUNT(*) AS n FROM t GROUP BY a HAVING n > 1", [
    option(visible, missing, "allowed", "HAVING can use an alias from the select list if no column has that name."),
    option(hidden, standard, "an error", "HAVING comes before SELECT, so it cannot use an alias."),
    option(preferred, missing, "allowed, alias first",
           "HAVING can use an alias, and prefers it to a column that is not grouped.",
           "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 20), (2, 10); \c
            SELECT a, COUNT(*) AS b FROM t GROUP BY a HAVING b = 1")
]).

choice(alias_in_group_expression, "Can an expression in GROUP BY use an alias from the select list?",
       [standard(2011, "7.9 <group by clause>", "Format, SR 1"),
        standard(1992, "7.7 <group by clause>", "Format, SR 2")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT a AS x FROM t GROUP BY a, x + 1", [
    option(hidden, standard, "an error", "An expression in GROUP BY cannot use an alias from the select list."),
    option(visible, missing, "allowed", "An expression in GROUP BY can use an alias if no column has that name.")
]).

choice(alias_in_sort_expression, "Can an expression in ORDER BY use an alias from the select list?",
       [standard(2011, "6.6 <identifier chain>", "SR 8a-i"), since(2003)],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT a AS x FROM t ORDER BY -x", [
    option(visible, standard, "allowed", "An expression in ORDER BY can use an alias from the select list."),
    option(hidden, violates, "an error", "An alias can be a whole ORDER BY key, but not part of one."),
    option(unless_aggregate, violates, "not of an aggregate",
           "An expression in ORDER BY can use an alias, unless that stands for an aggregate.",
           "CREATE TABLE t (a INTEGER); SELECT COUNT(*) AS n FROM t ORDER BY -n")
]).

choice(sort_expression_names,
       "Within an expression in ORDER BY, what is a name that both an alias and a column of FROM have?",
       [standard(2011, "6.6 <identifier chain>", "SR 8a-i"), since(2003)],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT -a AS a FROM t ORDER BY a + 0", [
    option(alias, standard, "the alias",
           "Within an expression in ORDER BY, an alias comes before a column of FROM that has the same name."),
    option(column, violates, "the column",
           "Within an expression in ORDER BY, a column of FROM comes before an alias that has the same name.")
]).

choice(alias_in_aggregate, "Where a clause can use aliases, can an aggregate in it?",
       [standard(2011, "6.6 <identifier chain>", "SR 8a-ii"), standard(1992, "6.4 <column reference>", "SR 3")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT a AS x FROM t GROUP BY a HAVING SUM(x) > 0", [
    option(hidden, standard, "an error", "An aggregate's argument cannot use an alias."),
    option(visible, missing, "allowed", "In HAVING and ORDER BY, an aggregate's argument can use an alias.")
]).

choice(alias_or_outer_column, "In a subquery, what is a name that both an alias and a column of an outer query have?",
       [standard(2011, "6.6 <identifier chain>", "SR 8a-ii"), standard(1992, "6.4 <column reference>", "SR 3")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); \c
        SELECT (SELECT COUNT(*) + 1 AS a FROM (SELECT 5 AS b FROM t) u HAVING a = 1) FROM t", [
    option(outer_column, standard, "the outer column",
           "Outside ORDER BY, a subquery's alias never hides a column of an outer query."),
    option(alias, violates, "the alias",
           "In a clause that can use aliases, a subquery's alias hides an outer column of the same name.")
]).

%!  alias_reference(+Frame, +Outer:list, +Wanted:pair, +Columns:list, -Syntax, -Inner) is semidet.
%   Wanted stands for Syntax, to be read in the frame Inner. Columns are the fields that have the name too.
%   QUALIFY is read in a frame of the select list whose items begin with `qualifying`.
rule(alias_reference, 'AS', "Where a dialect lets a clause use an alias, the alias stands for its expression.",
     [observed("SQLite"), observed("DuckDB"), observed("MariaDB")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT a AS x FROM t ORDER BY -x").
alias_reference(frame(Fields, Clause, Items, Level), Outer, Wanted, Columns, Syntax,
                frame(Fields, Clause, Earlier, Level)) :-
    aliased(Items, Wanted, _),
    (   Items = [qualifying|_], Clause \= aggregate(_)
    ->  Columns == [], Use = qualify
    ;   alias_use(Columns, Clause, Outer, Wanted, Use)
    ),
    stands_for(Use, Items, Wanted, Syntax),
    once(append(Before, [item(Syntax, _)|_], Items)),
    ( memberchk(item(_, _), Before), chosen(alias_in_select_list, visible) -> Earlier = Before ; Earlier = [] ).

%   Use is the clause, or `instead_of_column` where the standard can read the name as a column.
alias_use([], Clause, Outer, Wanted, Use), Clause \== order, outer_column(Outer, Wanted) =>
    sees_aliases(Clause),
    chosen(alias_or_outer_column, alias),
    Use = instead_of_column.
alias_use([], Clause, _, _, Use) => sees_aliases(Clause), Use = Clause.
alias_use(_, order, _, _, Use) => chosen(sort_expression_names, alias), Use = order.
alias_use(Columns, having, _, _, Use) =>
    chosen(alias_in_having, preferred),
    ( Columns = [Column], has_primary_key(Column) -> Use = instead_of_column ; Use = having ).
alias_use(_, _, _, _, _) => fail.

outer_column(Outer, _-Name) :- member(frame(Fields, _, _, _), Outer), visible_fields(Fields, Name, [_|_]), !.

%   Grouping by that key would let HAVING read the column.
has_primary_key(field(_, _, _, _, _, table([_|_], _))).

rule(alias_within_sort_key, 'AS', "Within an expression in ORDER BY, an alias stands for its column of the result.",
     [standard(2011, "6.6 <identifier chain>", "SR 8a-i"), since(2003)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT a AS x FROM t ORDER BY -x").
stands_for(order, Items, Wanted, Syntax) => aliased(Items, Wanted, Syntax).

rule(where_alias, 'AS', "In WHERE, an alias stands for its expression.",
     [observed("SQLite"), observed("DuckDB"), extension("an alias in WHERE", none)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT a + 1 AS x FROM t WHERE x > 2").
stands_for(where, Items, Wanted, Syntax) => aliased(Items, Wanted, Syntax).

rule(select_list_alias, 'AS', "In a select item, the alias of an earlier one stands for its expression.",
     [observed("DuckDB"), extension("an alias in another select item", none)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT a AS x, x + 1 FROM t").
stands_for(select, Items, Wanted, Syntax) => aliased(Items, Wanted, Syntax).

rule(having_alias, 'AS', "In HAVING, an alias stands for its expression.",
     [observed("SQLite"), observed("DuckDB"), observed("MariaDB"),
      extension("an alias in HAVING", "HAVING COUNT(*) > 1")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (1), (2); \c
      SELECT a, COUNT(*) AS n FROM t GROUP BY a HAVING n > 1").
stands_for(having, Items, Wanted, Syntax) => aliased(Items, Wanted, Syntax).

rule(qualify_alias, 'AS', "In QUALIFY, an alias that no column of FROM has stands for its expression.",
     [observed("DuckDB")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); \c
      SELECT RANK() OVER (ORDER BY a) AS r FROM t QUALIFY r = 1").
stands_for(qualify, Items, Wanted, Syntax) => aliased(Items, Wanted, Syntax).

rule(group_expression_alias, 'AS', "Within an expression in GROUP BY, an alias stands for its expression.",
     [observed("SQLite"), observed("MariaDB"), extension("an alias in GROUP BY", none)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT a AS x FROM t GROUP BY a, x + 1").
stands_for(group, Items, Wanted, Syntax) => aliased(Items, Wanted, Syntax).

rule(aggregated_alias, 'AS', "In an aggregate's argument, an alias stands for its expression.",
     [observed("SQLite"), observed("MariaDB"), extension("an alias in an aggregate", none)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT a AS x FROM t GROUP BY a HAVING SUM(x) > 0").
stands_for(aggregate(_), Items, Wanted, Syntax) => aliased(Items, Wanted, Syntax).
stands_for(window(Clause), Items, Wanted, Syntax) => stands_for(Clause, Items, Wanted, Syntax).
stands_for(instead_of_column, Items, Wanted, Syntax) => aliased(Items, Wanted, Syntax).

sees_aliases(where) => chosen(alias_in_where, visible).
sees_aliases(select) => chosen(alias_in_select_list, visible).
sees_aliases(having) => \+ chosen(alias_in_having, hidden).
sees_aliases(group) => chosen(alias_in_group_expression, visible).
sees_aliases(order) => \+ chosen(alias_in_sort_expression, hidden).
sees_aliases(window(Clause)) => sees_aliases(Clause).
sees_aliases(aggregate(Clause)) => sees_aliases(Clause), chosen(alias_in_aggregate, visible).

%!  check_alias_use(+Frame, +Name, +Expression) is det.
check_alias_use(frame(_, order, _, _), Name, Expression),
        has_aggregate(Expression), chosen(alias_in_sort_expression, unless_aggregate) =>
    name_error(name, "In this dialect ~w, the alias of an aggregate, cannot be part of an ORDER BY expression.", Name).
check_alias_use(_, _, _) => true.

has_aggregate(e(aggregate(_, _), _, _)) => true.
has_aggregate(e(Node, _, _)) => parts(Node, Parts), member(Part, Parts), has_aggregate(Part), !.

%!  check_not_pending(+Frame, +Outer:list, +Wanted:pair) is det.
%   Where select items see aliases, one that is not yet defined can still hide an outer column.
check_not_pending(frame(_, select, [pending(Items)|_], _), Outer, Key-Name),
        aliased(Items, Key-Name, _), chosen(alias_in_select_list, visible),
        \+ ( outer_column(Outer, Key-Name), chosen(alias_or_outer_column, outer_column) ) =>
    name_error(name, "The alias ~w cannot be used before it is defined.", Name).
check_not_pending(frame(_, select, [pending(Items)|_], _), [_|_], Key-Name),
        ( aliased(Items, Key-Name, _) ; member(item(x(column(_, Own), _), none), Items), name_key(Own, Key) ),
        \+ Items = [item(x(column(_, _), _), _)], chosen(alias_or_outer_column, alias) =>
    doubt(refusal, "Within a subquery, a name may be taken for a select item that is not yet defined.").
check_not_pending(_, _, _) => true.

%!  alias_wins(+Frame, +Wanted:pair, +Field) is semidet.
alias_wins(frame(_, having, Items, level(_, Keys, _, _, _)), Wanted, field(_, _, _, _, Path, _)) :-
    aliased(Items, Wanted, _),
    \+ memberchk(e(column(0, Path), _, _), Keys),
    chosen(alias_in_having, preferred).
alias_wins(frame(_, order, Items, _), Key-Name, _) :-
    aliased(Items, Key-Name, Syntax),
    \+ ( Syntax = x(column(_, Own), _), name_key(Own, Key) ),
    chosen(sort_expression_names, alias).
