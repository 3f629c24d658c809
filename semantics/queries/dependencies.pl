/** <module> Functional dependencies: which columns have one value in each group

A dependency is From-To: rows that agree on the columns From agree on the column To. A column is its path. The columns
that a query in FROM reads are named too, by paths that begin with `inner`, since a dependency may pass through them.
The path `reached` of such a query counts as fixed once any of its columns is.
*/
:- module(dependencies, [fixed_by_primary_key/3, unfixed_columns/4]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/nodes', [reads/2]).

choice(functional_dependency, "Does grouping by a primary key allow the table's other columns?",
       [standard(2011, "7.12 <query specification>", "SR 17"),
        standard(2011, "4.19.3 Known functional dependencies in a base table"), since(1999)],
       "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER); INSERT INTO t VALUES (1, 10); \c
        SELECT a, b FROM t GROUP BY a", [
    option(recognised, standard, "allowed", "Grouping by a primary key lets a query show every column of that table."),
    option(ignored, violates, "not enough",
           "Grouping by a primary key does not by itself let a query show the table's other columns.")
]).

choice(derived_dependencies, "Can a grouped query show a column that its keys fix by other means than a primary key?",
       [standard(2011, "7.12 <query specification>", "SR 17"), standard(2011, "4.19 Functional dependencies"),
        since(1999)],
       "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (2, 20); \c
        SELECT t.a, u.a FROM t JOIN t u ON t.a = u.a GROUP BY t.a", [
    option(recognised, standard, "allowed",
           "A grouped query can show a column that its keys fix through a UNIQUE NOT NULL column, an equality in \c
            WHERE or ON, or a query in FROM."),
    option(ignored, violates, "not enough",
           "A UNIQUE NOT NULL column, an equality in WHERE or ON, or a query in FROM does not let a grouped query \c
            show any further column.")
]).

choice(constant_derived_columns, "Can a grouped query show a column that has one value in a query in its FROM?",
       [standard(2011, "4.19 Functional dependencies"), since(1999), observed("MySQL")],
       "CREATE TABLE t (a INTEGER); SELECT m FROM t, (SELECT MAX(a) AS m FROM t) AS u GROUP BY a", [
    option(recognised, standard, "allowed",
           "Where a query in FROM fixes columns, one that has the same value in all its rows needs no grouping."),
    option(once_reached, violates, "only beside a key",
           "A query in FROM that groups, limits, drops duplicates or has no FROM fixes nothing until one of its \c
            columns is fixed.")
]).

%!  fixed_by_primary_key(+Keys:list, +Fields:list, +Column) is semidet.
rule(functional_dependency, 'GROUP BY',
     "Grouping by a table's primary key fixes its other columns, so they can be shown.",
     [standard(2011, "7.12 <query specification>", "SR 17"),
      standard(2011, "4.19.3 Known functional dependencies in a base table"), since(1999)],
     "CREATE TABLE t (a INTEGER PRIMARY KEY, b INTEGER); INSERT INTO t VALUES (1, 10); SELECT a, b FROM t GROUP BY a").
fixed_by_primary_key(Keys, Fields, e(column(0, Path), _, _)) :-
    member(field(_, _, Table, _, Path, Origin), Fields),
    Table \== none,
    ( Origin = table(PrimaryKey, _) ; Origin = hidden(table(PrimaryKey, _)) ),
    PrimaryKey \== [],
    forall(member(Column, PrimaryKey),
           ( memberchk(field(Column, _, Table, _, KeyPath, _), Fields), memberchk(e(column(0, KeyPath), _, _), Keys) )),
    !,
    chosen(functional_dependency, recognised).

%!  unfixed_columns(+Keys:list, +Plan, +Columns:list, -Unfixed:list) is det.
%   Those of Columns that may differ between rows of Plan that agree on Keys.
unfixed_columns(_, _, [], Unfixed) => Unfixed = [].
unfixed_columns(Keys, Plan, Columns, Unfixed) =>
    convlist(column_path, Keys, Grouped),
    findall(Basis-Dependency, dependency(Plan, Basis, Dependency), Found),
    pairs_values(Found, All),
    findall(Dependency, member(query-Dependency, Found), WithoutKeys),
    closure(All, Grouped, Fixed),
    closure(WithoutKeys, Grouped, FixedWithoutKeys),
    exclude(follows(Fixed, FixedWithoutKeys), Columns, Unfixed).

rule(derived_dependency, 'GROUP BY',
     "A grouped query can show a column that its keys fix through equalities, keys and queries in FROM.",
     [standard(2011, "7.12 <query specification>", "SR 17"), standard(2011, "4.19 Functional dependencies"),
      since(1999)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (2, 20); \c
      SELECT t.a, u.a FROM t JOIN t u ON t.a = u.a GROUP BY t.a").
follows(Fixed, FixedWithoutKeys, e(column(0, Path), _, _)) :-
    memberchk(Path, Fixed),
    ( memberchk(Path, FixedWithoutKeys) -> true ; chosen(functional_dependency, recognised) ),
    chosen(derived_dependencies, recognised).

closure(Dependencies, Known, Fixed), select(From-To, Dependencies, Others), subset(From, Known) =>
    closure(Others, [To|Known], Fixed).
closure(_, Known, Fixed) => Fixed = Known.

column_path(e(column(0, Path), _, _), Path).

%   Basis is `key` where a table's key gives the dependency, and `query` where the query's text does.
dependency(plan(scan(_), [], step(_, _, Fields)), key, From-To) :-
    member(field(_, _, _, _, To, table(PrimaryKey, UniqueKeys)), Fields),
    member([First|Others], [PrimaryKey|UniqueKeys]),
    maplist(field_path(Fields), [First|Others], From).
dependency(plan(Operator, [Input], _), Basis, Dependency) :-
    Operator \= grouping_sets(_, _, _, _, _),    % its NULLs break dependencies
    (   projection(Operator, _)
    ->  dependency(Input, Basis, Own), under(inner, Own, Dependency)
    ;   dependency(Input, Basis, Own),
        (   Operator = named(_), Own = From-To, To = [Position], integer(Position), stands_alone(Input),
            chosen(constant_derived_columns, once_reached)
        ->  Dependency = [[reached]|From]-To
        ;   Dependency = Own
        )
    ).
dependency(plan(Operator, Sides, _), Basis, Dependency) :-
    join_of(Operator, Kind, _),
    nth1(Side, Sides, Input),
    % A LATERAL query runs anew for each row, and what holds within one run need not hold across them.
    \+ ( Operator = lateral(_, _), Side == 2 ),
    dependency(Input, Basis, Own),
    % Padding with NULLs breaks a dependency, unless its columns were never NULL before.
    ( never_pads(Kind, Side) -> true ; Basis == key ),
    under(Side, Own, Dependency).
dependency(plan(Operator, _, _), query, Dependency) :- added_by(Operator, Dependency).

stands_alone(plan(Operator, Inputs, _)) :-
    (   memberchk(Operator, [unit, group(_, _, _), distinct(_), limit(_, _, _, _)])
    ->  true
    ;   Operator \= named(_), Inputs = [Input], stands_alone(Input)
    ).

field_path(Fields, Key, Path) :- memberchk(field(Key, _, _, _, Path, _), Fields).

under(Step, From-To, Longer-[Step|To]) :- maplist(append([Step]), From, Longer).

projection(select(Expressions), Expressions).
projection(convert(Expressions), Expressions).

join_of(cross, inner, none).
join_of(join(Kind, On), Kind, On).
join_of(lateral(Kind, On), Kind, On).

never_pads(inner, _).
never_pads(left(_), 1).
never_pads(right(_), 2).

added_by(filter(_, Condition), Dependency) :- equated(Condition, Dependency).
added_by(Join, From-To) :-
    join_of(Join, Kind, On),
    equated(On, From-To),
    ( Kind == inner -> true ; From = [[Side|_]], never_pads(Kind, Side) ).
added_by(merge(Slot, Expressions), From-[Slot, Position]) :-
    nth1(Position, Expressions, Expression),
    paths_read(Expression, From).
added_by(group(Keys, Calls, representative(Slot, _, _, _)), From-[Slot, 2, Position]) :-
    pairs_keys(Keys, Expressions),
    maplist(column_path, Expressions, From),
    nth1(Position, Calls, _).
added_by(Operator, Dependency) :-
    projection(Operator, Expressions),
    nth1(Position, Expressions, Expression),
    (   paths_read(Expression, Paths), maplist(append([inner]), Paths, From), Dependency = From-[Position]
    ;   column_path(Expression, Path), Dependency = [[Position]]-[inner|Path]
    ;   Dependency = [[Position]]-[reached]
    ).

paths_read(Expression, Paths) :- reads(Expression, Columns), findall(Path, member(column(0, Path), Columns), Paths).

%   Condition requires a column to equal another, or a literal.
equated(e(lazy(and, Conditions), _, _), Dependency) :- member(Condition, Conditions), equated(Condition, Dependency).
equated(e(logic(compare('=', _), Operands), _, _), From-To) :-
    maplist(as_written, Operands, Written),
    select(e(column(0, To), _, _), Written, [e(Other, _, _)]),
    ( Other = const(_) -> From = [] ; Other = column(0, Path), From = [Path] ).

as_written(e(strict(convert(implicit, _, _), [Operand]), _, _), Written) => as_written(Operand, Written).
as_written(Expression, Written) => Written = Expression.
