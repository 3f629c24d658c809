/** <module> The static pass over the tables in FROM

A table reference becomes relation(Plan, Fields, Blank). Blank is its row of NULLs.
*/
:- module(from_typing, [typed_from/3, from_step/6, column_fields/5, output_fields/4, blank_row/2]).
:- use_module('../kernel/kernel').
:- use_module('../database/objects', [named_object/3, own_name/2]).
:- use_module(common_tables, [check_not_hidden/2, common_table/3, reads_columns/1]).
:- use_module(identifiers).
:- use_module(join_typing, [typed_join/3]).
:- use_module(query_typing, [renamed_outputs/4, typed_query/3]).
:- use_module(scope, [enclosed/3]).
:- use_module(stored_relations, [renamed_keys/3, stored_relation/2, table_relation/6]).
:- use_module(table_functions, [table_function_relation/6]).

choice(derived_table_alias, "Does a query in FROM need an alias?",
       [standard(2011, "7.6 <table reference>", "Format"), standard(1992, "6.3 <table reference>", "Format")],
       "SELECT * FROM (SELECT 1)", [
    option(optional, missing, "no alias needed", "A query in FROM needs no alias."),
    option(required, standard, "alias required", "A query in FROM must have an alias.")
]).

choice(alias_column_list, "Can a table's alias rename its columns?",
       [standard(2011, "7.6 <table reference>", "Format, SR 16a"),
        standard(1992, "6.3 <table reference>", "Format, SR 7")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT b FROM (SELECT a FROM t) u(b)", [
    option(allowed, standard, "allowed", "A table's alias can rename its columns, as in t(a, b)."),
    option(rejected, violates, "an error", "A table's alias cannot have a list of columns."),
    option(of_queries, violates, "only of a query", "Only the alias of a query in FROM can have a list of columns.",
           "CREATE TABLE t (a INTEGER); SELECT b FROM t u(b)")
]).

choice(derived_table_correlation, "Can a query in FROM or WITH read the queries around its own?",
       [standard(2011, "7.6 <table reference>", "SR 9a"), standard(2011, "6.6 <identifier chain>", "SR 8"),
        standard(1992, "6.3 <table reference>", "SR 2a")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); \c
        SELECT (SELECT b FROM (SELECT t.a AS b FROM t v) u) FROM t", [
    option(allowed, standard, "allowed", "A query in FROM or WITH can read columns of the queries around its own."),
    option(rejected, violates, "an error", "A query in FROM or WITH cannot read columns from outside itself.")
]).

choice(repeated_column_names, "What if a query in FROM has two columns of one name?",
       [standard(2011, "7.6 <table reference>", "SR 16b"),
        standard(2011, "6.6 <identifier chain>", "SR 8a-ii-1-A, SR 8c"),
        standard(1992, "6.4 <column reference>", "SR 4")],
       "SELECT a FROM (SELECT 1 AS a, 2 AS a) t", [
    option(ambiguous, standard, "name is ambiguous",
           "A query in FROM can repeat a column name, which then cannot be used."),
    option(first_wins, missing, "first column",
           "Where a query in FROM repeats a column name, the name means the first."),
    option(rejected, violates, "always an error", "A query in FROM cannot repeat a column name.",
           "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT COUNT(*) FROM (SELECT a, a FROM t) u")
]).

choice(repeated_common_table_columns, "Can a table of WITH have two columns of one name?",
       [standard(2011, "7.13 <query expression>", "SR 3g-i"), since(1999)],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); WITH c AS (SELECT a, a FROM t) SELECT COUNT(*) FROM c", [
    option(allowed, missing, "allowed", "A table of WITH can have two columns of one name."),
    option(rejected, standard, "an error", "Each column of a table of WITH needs a name of its own.")
]).

%!  typed_from(+Reference, +Scope:list, -Relation) is det.
typed_from(none, _, Relation) => Relation = relation(plan(unit, [], none), [], row(null)).
typed_from(table(Name, Alias, Span), Scope, Relation) =>
    (   common_table(Scope, Name, Found)
    ->  true
    ;   ( Scope == [] -> true ; named_object(Name, _, _) -> true ; check_not_hidden(Scope, Name) ),
        stored_relation(Name, Found)
    ),
    ( Alias == none -> own_name(Name, Own), Known = alias(Own, none) ; Known = Alias ),
    named_relation(Found, Known, Span, Relation).
typed_from(typed(Typed), _, Relation) => Relation = Typed.
typed_from(derived(_, none, _, Span), _, _), chosen(derived_table_alias, required) =>
    at(Span),
    sql_error(syntax, "A query in FROM must have an alias.", []).
typed_from(derived(Query, Alias, Lateral, Span), Scope, Relation) =>
    ( Lateral == true -> at(Span), requires('LATERAL') ; true ),
    enclosed(typed_derived(Query, result(Plan, Outputs, _)), Scope, Outside),
    (   reads_columns(Outside), Lateral == false, chosen(derived_table_correlation, rejected)
    ->  at(Span),
        sql_error(name, "In this dialect a query in FROM cannot read columns from outside itself.", [])
    ;   named_relation(query(named(derived), [Plan], Outputs), Alias, Span, Relation)
    ).
typed_from(function(Call, Alias, Lateral, Span), Scope, Relation) =>
    table_function_relation(Call, Alias, Span, Scope, Found, Known),
    ( Lateral == true -> requires('LATERAL') ; true ),
    named_relation(Found, Known, Span, Relation).

rule(indexed_by, 'INDEXED BY', "INDEXED BY and NOT INDEXED say how to find a table's rows, and change no result.",
     [observed("SQLite")], "CREATE TABLE t (a INTEGER); SELECT a FROM t NOT INDEXED").
typed_from(hinted(Table, Form), Scope, Relation), memberchk(Form, ['INDEXED BY', 'NOT INDEXED']) =>
    hinted_table('INDEXED BY', Table, Scope, Relation).

rule(index_hint, 'USE INDEX', "USE, FORCE and IGNORE INDEX say how to find a table's rows, and change no result.",
     [observed("MariaDB")], "CREATE TABLE t (a INTEGER PRIMARY KEY); SELECT a FROM t USE INDEX (PRIMARY)").
typed_from(hinted(Table, _), Scope, Relation) => hinted_table('USE INDEX', Table, Scope, Relation).

rule(named_join, '(join) AS t',
     "An alias makes one table of a join in brackets, and hides the names of the tables in it.",
     [observed("PostgreSQL")],
     "CREATE TABLE t (a INTEGER); CREATE TABLE u (b INTEGER); SELECT j.a, j.b FROM (t CROSS JOIN u) AS j").
typed_from(named_join(Derived, Span), Scope, Relation) =>
    at(Span),
    requires('(join) AS t'),
    doubt(answer, "Engines differ on the names and the merged columns of a join that has an alias."),
    typed_from(Derived, Scope, Relation).
typed_from(Join, Scope, Relation), Join = join(_, _, _, _, _) => typed_join(Join, Scope, Relation).

hinted_table(Keyword, Table, Scope, Relation) :-
    arg(3, Table, Span),
    at(Span),
    requires(Keyword),
    doubt(refusal, "Whether a query can use the index that it names is not modelled."),
    typed_from(Table, Scope, Relation).

typed_derived(Query, Result, Scope) :- typed_query(Query, Scope, Result).

named_relation(Found, alias(_, [_|_]), Span, _), chosen(alias_column_list, Option),
        ( Option == rejected ; Option == of_queries, Found \= query(named(derived), _, _) ) =>
    at(Span),
    sql_error(syntax, "In this dialect such an alias cannot have a list of columns.", []).
named_relation(stored(Table, Contents), alias(Name, none), Span, Relation) =>
    table_relation(Table, Contents, as_needed, Name, Span, Relation).
named_relation(stored(Table, Contents), alias(Name, Names), Span, Relation) =>
    arg(2, Table, Columns),
    findall(output(Column, Type, none), member(column(_, Column, Type, _), Columns), Outputs),
    renamed_outputs(Names, Name, Outputs, Renamed),
    renamed_keys(Table, Renamed, Origin),
    output_fields(Renamed, Name, Origin, Fields),
    from_step(scan(Contents), [], Name, Span, Fields, Relation).
named_relation(query(Operator, Inputs, Outputs), Alias, Span, Relation) =>
    ( Alias = alias(Name, Names) -> renamed_outputs(Names, Name, Outputs, Renamed) ; Name = none, Renamed = Outputs ),
    at(Span),
    ( Operator = named(common(_, _)) -> Origin = common_table ; Origin = derived ),
    output_fields(Renamed, Name, Origin, Named),
    without_repeats(Named, Fields),
    from_step(Operator, Inputs, Name, Span, Fields, Relation).

%!  from_step(+Operator, +Inputs:list, +Name, +Span, +Fields:list, -Relation) is det.
from_step(Operator, Inputs, Name, Span, Fields,
          relation(plan(Operator, Inputs, step(from(Name), Span, Fields)), Fields, Blank)) :-
    blank_row(Fields, Blank).

%!  blank_row(+Columns:list, -Blank) is det.
blank_row(Columns, Blank) :-
    nulls(Columns, Nulls),
    Blank =.. [row|Nulls].

nulls([], []).
nulls([_|Columns], [null|Nulls]) :- nulls(Columns, Nulls).

%!  column_fields(+Columns:list, +Table, +Origin, +Position:integer, -Fields:list) is det.
column_fields([], _, _, _, []).
column_fields([column(Key, Name, Type, _)|Columns], Table, Origin, Position,
              [field(Key, Name, Table, Type, [Position], Origin)|Fields]) :-
    Next is Position + 1,
    column_fields(Columns, Table, Origin, Next, Fields).

%!  output_fields(+Outputs:list, +Table, +Origin, -Fields:list) is det.
%   A column without a name has the key [], which no name has.
output_fields(Outputs, Table, Origin, Fields) :-
    ( Table == none -> Owner = none ; name_key(Table, Key), Owner = Key-Table ),
    maplist(output_column, Outputs, Columns),
    column_fields(Columns, Owner, Origin, 1, Fields).

output_column(output(Name, Type, _), column(Key, Name, Type, none)) :-
    ( Name = unnamed(_) -> Key = [] ; name_key(Name, Key) ).

without_repeats(Fields, Distinct), sort(1, @<, Fields, ByKey), same_length(ByKey, Fields) => Distinct = Fields.
without_repeats(Fields, Distinct) => foldl(unrepeated, Fields, Distinct, [], _).

unrepeated(Field, Kept, Seen, [Field|Seen]) :-
    arg(1, Field, Key),
    (   memberchk(field(Key, Earlier, _, _, _, _), Seen)
    ->  repeated(Field, Earlier, Kept)
    ;   Kept = Field
    ).

repeated(Field, _, Kept), Field = field([], _, _, _, _, _) =>
    (   chosen(repeated_column_names, rejected)
    ->  leave_open("The engine makes up names for columns that have none, and two of them may be the same.")
    ;   true
    ),
    Kept = Field.
repeated(field(_, Name, _, _, _, common_table), Earlier, _),
        same_name(column, Name, Earlier), chosen(repeated_common_table_columns, rejected) =>
    name_error(name, "A table of WITH cannot have two columns named ~w.", Name).

rule(repeated_common_table_column, 'WITH', "A table of WITH can have two columns of one name.",
     [observed("SQLite"), observed("DuckDB"), observed("PostgreSQL"),
      extension("two columns of one name in a table of WITH", "WITH c(a, b) AS (...)")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); WITH c AS (SELECT a, a FROM t) SELECT COUNT(*) FROM c").
repeated(Field, Earlier, Kept), Field = field(_, Name, _, _, _, common_table), equivalent(Name, Earlier) =>
    later_namesake(Field, Kept).
repeated(field(_, Name, _, _, _, _), _, _), chosen(repeated_column_names, rejected) =>
    name_error(name, "A query in FROM cannot have two columns named ~w.", Name).
repeated(Field, _, Kept) => later_namesake(Field, Kept).

later_namesake(field(_, Name, Table, Type, Path, Origin), Kept), chosen(repeated_column_names, first_wins) =>
    Kept = field([], Name, Table, Type, Path, Origin).
later_namesake(Field, Kept) => Kept = Field.
