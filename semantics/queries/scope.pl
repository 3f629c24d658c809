/** <module> What a name refers to

A scope is a list, innermost first, of:

    frame(Fields, Clause, Aliases, Level)   a query's columns; it has a row in the environment
    boundary(Outside)                       the edge of a subquery, which collects what is read across it
    common(Key, Name, Definition)           a table of WITH

A field is field(Key, Name, Table, Type, Path, Origin). Table is Key-Name or `none`. Origin is
table(PrimaryKey, UniqueKeys), doubted(Reason), `derived`, `common_table`, or hidden(Origin) for a column that USING has
merged, which only a qualified name reaches. A table's rowid has the origin hidden(row_id).
*/
:- module(scope, [column_reference/5, field_expression/3, visible_fields/3, in_several_tables/2, fields_of_table/3,
                  enclosed/3, across/3,
                  within_clause/2, plain_frame/3, aliased/3, is_row_id/1, is_join_column/2]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/nodes', [shifted/2]).
:- use_module('../expressions/typing', [typed/3]).
:- use_module('../types/types', [column_reference_type/3, literal/3]).
:- use_module(aliases, [alias_reference/6, alias_wins/3, check_alias_use/3, check_not_pending/3]).
:- use_module(identifiers).
:- use_module(implicit_columns, [check_qualifier/2, doubt_unknown_column/3, row_id_name/1]).

:- meta_predicate enclosed(1, +, -).

choice(qualified_names, "What is t.c in a subquery whose own t has no column c?",
       [standard(2011, "6.6 <identifier chain>", "SR 8b-iv, SR 8c"), standard(1992, "6.4 <column reference>", "SR 2")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); \c
        SELECT (SELECT x.a FROM (SELECT 2 AS b FROM t) x) FROM t x", [
    option(innermost_column, missing, "the outer table's column",
           "If the nearest table t has no column c, then t.c goes on to an outer table t that has one."),
    option(innermost_table, standard, "an error",
           "In t.c, t means the nearest table of that name, which must have the column c.")
]).

%!  plain_frame(+Fields:list, +Clause:atom, -Frame) is det.
%   A frame without aliases, aggregates or windows.
plain_frame(Fields, Clause, frame(Fields, Clause, [], none)).

%!  within_clause(+Scope:list, ?Clause) is semidet.
within_clause([frame(_, Clause, _, _)|_], Clause).

%!  enclosed(:Goal, +Scope:list, -Outside:list) is det.
%   Calls Goal with a scope. Outside is what it read from Scope.
enclosed(Goal, Scope, Outside) :-
    Boundary = boundary([]),
    call(Goal, [Boundary|Scope]),
    arg(1, Boundary, Outside).

%!  across(+Entry, +Expression, -Seen) is det.
%   An expression found beyond Entry, as seen from this side of it.
across(frame(_, _, _, _), Expression, Seen) => shifted(Expression, Seen).
across(Boundary, Expression, Seen), Boundary = boundary(Outside) =>
    setarg(1, Boundary, [Expression|Outside]),
    Seen = Expression.
across(common(_, _, _), Expression, Seen) => Seen = Expression.

%!  column_reference(+Scope:list, +Table, +Name, +Span, -Expression) is det.
column_reference(Scope, in(Schema, Table), Name, Span, Expression) =>
    check_qualifier(Schema, Table),
    column_reference(Scope, Table, Name, Span, Expression).
column_reference(Scope, Table, Name, Span, Expression) =>
    name_key(Name, Key),
    (   resolved(Scope, Table, Key-Name, Span, Found)
    ->  Expression = Found
    ;   at(Span),
        unresolved(Table, Name, Scope, Expression)
    ).

resolved([Entry|Outer], Table, Wanted, Span, Expression) :-
    (   Entry = frame(_, _, _, _),
        in_frame(Entry, Outer, Table, Wanted, Span, Found)
    ->  Expression = Found
    ;   resolved(Outer, Table, Wanted, Span, Beyond),
        outer_reference(Entry, Beyond, Expression)
    ).

rule(correlation, 'SELECT', "A name that a subquery does not have refers to the current row of a query around it.",
     [standard(2011, "6.6 <identifier chain>", "SR 8"), standard(2011, "6.7 <column reference>", "SR 4, GR 1a"),
      standard(1992, "6.4 <column reference>", "SR 3, SR 8, GR 1"), paper(101)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); \c
      SELECT a, (SELECT COUNT(*) FROM t u WHERE u.a < t.a) FROM t").
outer_reference(Entry, Beyond, Expression) :- across(Entry, Beyond, Expression).

in_frame(Frame, Outer, none, Key-Name, Span, Expression) =>
    Frame = frame(Fields, _, _, _),
    candidates(Fields, Key, Name, none, Found),
    (   Found = [Field], \+ alias_wins(Frame, Key-Name, Field)
    ->  named_field(Field, Fields, Span, Expression)
    ;   Found = [_, _|_], grouped_namesake(Frame, Found, Field)
    ->  field_expression(Span, Field, Expression)
    ;   alias_reference(Frame, Outer, Key-Name, Found, Syntax, Inner)
    ->  typed([Inner|Outer], Syntax, Expression),
        check_alias_use(Frame, Name, Expression)
    ;   ( Found == [] -> check_not_pending(Frame, Outer, Key-Name) ; true ),
        or_row_ids(Found, Fields, Key, none, Wanted),
        only_field(Wanted, Fields, Name, Span, Expression)
    ).
in_frame(Frame, Outer, Table, Key-Name, Span, Expression) =>
    Frame = frame(Fields, _, _, _),
    name_key(Table, TableKey),
    candidates(Fields, Key, Name, TableKey-Table, Named),
    or_row_ids(Named, Fields, Key, TableKey-Table, Found),
    (   Found == [], fields_of_table(Fields, Table, [_|_])
    ->  (   outer_namesake(Frame, Outer, Table, Key-Name, Span, Beyond)
        ->  Expression = Beyond
        ;   at(Span), unresolved(Table, Name, [Frame|Outer], _)
        )
    ;   only_field(Found, Fields, Name, Span, Expression)
    ).

rule(having_grouped_name, 'HAVING', "A name in HAVING that two tables of FROM have means the one that is grouped.",
     [observed("MariaDB"), observed("MySQL"), extension("an ambiguous name in HAVING", "HAVING t.a > 1")],
     "CREATE TABLE t (a INTEGER); SELECT t.a FROM t, t u GROUP BY t.a HAVING a > 1").
grouped_namesake(frame(_, having, _, level(_, Keys, _, _, _)), Namesakes, Field) :-
    include(is_grouped(Keys), Namesakes, [Field]),
    chosen(having_columns, selected_only).

is_grouped(Keys, field(_, _, _, _, Path, _)) :- memberchk(e(column(0, Path), _, _), Keys).

rule(outer_namesake, 'SELECT', "If the nearest table t has no column c, then t.c is the column of an outer table t.",
     [observed("SQLite"), observed("DuckDB"), observed("MariaDB"),
      extension("a column of an outer table whose name an inner one hides", none)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); \c
      SELECT (SELECT x.a FROM (SELECT 2 AS b FROM t) x) FROM t x").
outer_namesake(Frame, Outer, Table, Wanted, Span, Expression) :-
    chosen(qualified_names, innermost_column),
    resolved(Outer, Table, Wanted, Span, Beyond),
    outer_reference(Frame, Beyond, Expression).

or_row_ids([], Fields, Key, Table, Found), row_id_name(Key) =>
    include(is_row_id, Fields, Ids),
    ( Table == none -> Found = Ids ; include(of_table(Table), Ids, Found) ),
    ( Table == none, Found \== [] -> doubt_bare_row_id(Fields) ; true ).
or_row_ids(Named, _, _, _, Found) => Found = Named.

doubt_bare_row_id(Fields), sort(3, @<, Fields, [_, _|_]) => doubt(answer, "A bare rowid in a join is not modelled.").
doubt_bare_row_id(_) => true.

%!  is_row_id(+Field) is semidet.
is_row_id(field(_, _, _, _, _, hidden(row_id))).

%!  is_join_column(+Fields:list, +Field) is semidet.
%   Field is a table's own column that USING or NATURAL has merged into another of Fields.
is_join_column(Fields, field(Key, _, _, _, _, hidden(_))) :- memberchk(field(Key, _, none, _, _, _), Fields).

only_field([], _, _, _, _) => fail.
only_field([Field], Fields, _, Span, Expression) => named_field(Field, Fields, Span, Expression).
only_field(_, _, Name, _, _) => name_error(name, "The column name ~w is ambiguous: more than one column has it.", Name).

rule(qualified_join_column, 'USING',
     "After USING or NATURAL has merged a column c, t.c still reads the table's own value.",
     [observed("SQLite"), observed("DuckDB"), observed("PostgreSQL"), observed("MariaDB"),
      extension("a table's name before a column of USING or NATURAL", "JOIN u ON t.c = u.c")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT t.a FROM t JOIN t u USING (a)").
named_field(Field, Fields, Span, Expression), is_join_column(Fields, Field) =>
    field_expression(Span, Field, Expression).

rule(first_namesake, 'FROM', "Where a query in FROM repeats a column name, the name means the first such column.",
     [observed("SQLite"), observed("DuckDB"), extension("a name that two columns of a table have", none)],
     "SELECT a FROM (SELECT 1 AS a, 2 AS a) t").
named_field(Field, Fields, Span, Expression), hides_namesake(Fields, Field) =>
    field_expression(Span, Field, Expression).
named_field(Field, _, Span, Expression) => field_expression(Span, Field, Expression).

%   The later column has kept its name and lost its key. The first test is only for speed.
hides_namesake(Fields, field(_, Name, Table, _, _, _)) :-
    memberchk(field([], name(_, _, _), _, _, _, _), Fields),
    member(field([], Later, Table, _, _, _), Fields),
    Later = name(_, _, _),
    equivalent(Name, Later).

candidates([], _, _, _, []).
candidates([Field|Fields], Key, Name, Table, Found) :-
    (   Field = field(Key, Own, Owner, _, _, Origin),
        (   Table == none
        ->  Origin \= hidden(_)
        ;   same_table(Table, Owner)
        ),
        same_name(column, Name, Own)
    ->  Found = [Field|Rest]
    ;   Found = Rest
    ),
    candidates(Fields, Key, Name, Table, Rest).

same_table(Key-Name, Key-Own) :- same_name(table, Name, Own).

rule(quoted_name_as_string, 'SELECT', "A double-quoted word that names no column is read as a string.",
     [observed("SQLite"), extension("a string in double quotes", "'hello'")], "SELECT \"hello\"").
unresolved(none, Name, Scope, Expression), Name = name(Text, or_string, _) =>
    doubt_unknown_column(string, Name, Scope),
    atom_string(Text, String),
    literal(string, String, Expression).
rule(unknown_literal, 'UNKNOWN', "UNKNOWN is the third truth value, and the NULL of the type BOOLEAN.",
     [standard(2011, "5.3 <literal>", "GR 11"), since(1999)], "SELECT (TRUE AND UNKNOWN) IS NULL").
unresolved(none, name(Text, plain, _), _, Expression), upcase_atom(Text, 'UNKNOWN'), available('UNKNOWN') =>
    Expression = e(const(null), boolean, none).
unresolved(Table, Name, Scope, _) =>
    doubt_unknown_column(Table, Name, Scope),
    arg(1, Name, Text),
    (   Table = name(Qualifier, _, _)
    ->  sql_error(name, "There is no column named ~w.~w here.", [Qualifier, Text])
    ;   sql_error(name, "There is no column named ~w here.", [Text])
    ).

%!  field_expression(+Span, +Field, -Expression) is det.
field_expression(Span, field(_, name(Text, _, _), _, unmodelled(Type), _, _), _) =>
    at(Span),
    unsupported("The column ~w has the type ~w, which is not modelled.", [Text, Type]).
field_expression(Span, field(_, _, _, Declared, Path, Origin), Expression) =>
    ( Origin = hidden(Source) -> true ; Source = Origin ),
    ( Source = doubted(Reason) -> doubt(answer, Reason) ; true ),
    functor(Source, Kind, _),
    column_reference_type(Kind, Declared, Type),
    Expression = e(column(0, Path), Type, Span).

%!  visible_fields(+Fields:list, +Name, -Found:list) is det.
%   The fields that Name reaches without a qualifier.
visible_fields(Fields, Name, Found) :-
    name_key(Name, Key),
    candidates(Fields, Key, Name, none, Found).

%!  in_several_tables(+Fields:list, +Name) is semidet.
%   The columns that USING has merged count too.
in_several_tables(Fields, Name) :-
    name_key(Name, Key),
    findall(Path, member(field(Key, _, _, _, Path, _), Fields), [_, _|_]).

%!  fields_of_table(+Fields:list, +Table, -Found:list) is det.
fields_of_table(Fields, Table, Found) :-
    name_key(Table, Key),
    include(of_table(Key-Table), Fields, Found).

of_table(Table, field(_, _, Owner, _, _, _)) :- same_table(Table, Owner).

%!  aliased(+Items:list, +Wanted:pair, -Syntax) is semidet.
%   The first item of a select list whose alias is Wanted, a Key-Name.
aliased(Items, Key-Name, Syntax) :-
    member(item(Syntax, Alias), Items),
    Alias \== none,
    name_key(Alias, Key),
    same_name(column, Name, Alias),
    !.
