/** <module> CREATE TABLE: from columns, from a query, or like another table
*/
:- module(new_tables, [create_table/3]).
:- use_module('../kernel/kernel').
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../alternatives/modes', [plan_rows/4]).
:- use_module('../changes/writers', [add_row/3, writer/2]).
:- use_module('../database/contents', [empty_contents/1]).
:- use_module('../database/objects').
:- use_module('../database/state').
:- use_module('../database/tables').
:- use_module('../queries/common_tables', [collecting_common_tables/2]).
:- use_module('../queries/identifiers').
:- use_module('../queries/implicit_columns', [with_row_ids/1]).
:- use_module('../queries/query_typing', [renamed_outputs/4, typed_query/3]).
:- use_module('../statements/sequences', [set_counter/2]).
:- use_module('../types/storing', [for_storing/2]).
:- use_module('../types/types', [stored_type/2]).
:- use_module(columns).
:- use_module(constraints).
:- use_module(copied_tables, [copied_table/3]).

:- meta_predicate create_table(+, +, 0).

choice(query_table_columns, "Does CREATE TABLE AS, without WITH DATA, hand on defaults and NOT NULL?",
       [observed("PostgreSQL"), observed("MariaDB")],
       "CREATE TABLE t (a INTEGER NOT NULL); CREATE TABLE u AS SELECT a FROM t", [
    option(plain, missing, "no", "The columns of a table made from a query have neither defaults nor NOT NULL."),
    option(inherited, missing, "yes",
           "The columns of a table made from a query keep the defaults and the NOT NULL of those that they copy.")
]).

%!  create_table(+Written, +Place:pair, :Clear) is det.
%   Place is Schema-Name.
rule(create_table, 'CREATE TABLE', "CREATE TABLE makes an empty table with the given columns.",
     [standard(2011, "11.3 <table definition>", "GR 1d, GR 4c"),
      standard(1992, "11.3 <table definition>", "GR 1, GR 3")],
     "CREATE TABLE t (a INTEGER); SELECT * FROM t").
create_table(table(Written, Declared, Options), Place, Clear) =>
    call(Clear),
    new_id(Id),
    foldl(trait, Options, Traits, []),
    foldl(with_column(Place, Options), Written, table(Id, [], [], Traits), Bare),
    added(Place, Bare),
    bind_generated(Bare, Bound),
    partition(is_reference, Declared, References, Others),
    append(Others, References, InOrder),
    foldl(with_constraint, InOrder, Bound, Table),
    check_numbered(Table),
    check_options(Options, Table),
    define_table(Table).

rule(create_table_as, 'CREATE TABLE AS',
     "CREATE TABLE AS makes a table that holds a query's rows as they are now; \c
      the standard writes AS (query) WITH DATA.",
     [standard(2011, "11.3 <table definition>", "SR 10, GR 10"), since(2003)],
     "CREATE TABLE t AS SELECT 1 AS a; SELECT a FROM t").
create_table(table_as(Names, Query), Place, Clear) =>
    requires('CREATE TABLE AS'),
    with_row_ids(collecting_common_tables(typed_query(Query, [], result(Plan, Own, _)), Common)),
    Place = _-Name,
    renamed_outputs(Names, Name, Own, Outputs),
    maplist(output_column, Outputs, Columns),
    (   sort(1, @<, Columns, Distinct), same_length(Distinct, Columns)
    ->  true
    ;   unsupported("A table needs a different name for each column.", [])
    ),
    b_getval(mode, Mode),
    for_storing(Plan, Strict),
    plan_rows(Mode, Strict, Common, Found),
    call(Clear),
    new_id(Id),
    added(Place, table(Id, Columns, [], [])),
    writer(Id, Writer),
    maplist(add_values(Writer, Columns), Found),
    ( has_inferred_bounds(Query, Columns) -> Traits = [inferred_bounds] ; Traits = [] ),
    (   chosen(query_table_columns, inherited)
    ->  define_table(table(Id, Columns, [constraint(none, unknown)], [inherits_defaults|Traits]))
    ;   define_table(table(Id, Columns, [], Traits))
    ).
create_table(table_like(Source, Including), Place, Clear) =>
    copied_table(Source, Including, Table),
    call(Clear),
    added(Place, Table).

%   A stored column hands on its length or precision. Those of a computed one are each engine's own.
has_inferred_bounds(Query, Columns) :-
    member(column(_, _, Type, _), Columns),
    memberchk(Type, [decimal(_, _), varchar(_), char(_)]),
    (   sub_term(item(x(Node, _), _), Query), Node \= column(_, _)
    ;   sub_term(Body, Query), ( Body = set(_, _, _, _, _) ; Body = values(_, _) )
    ),
    !.

added(Schema-Name, Table) :-
    arg(1, Table, Id),
    table_definition(Table, Definition),
    add_object(Id, Schema, Name, table, Definition),
    empty_contents(Contents),
    set_contents(Id, Contents).

is_reference(constraint(_, references(_, _, _, _))).

trait(strict, Traits, Rest) => requires('STRICT'), Traits = [strict|Rest].

rule(without_row_id, 'WITHOUT ROWID', "A WITHOUT ROWID table has no rowid, and its primary key holds no NULL.",
     [observed("SQLite")], "CREATE TABLE t (a INTEGER PRIMARY KEY) WITHOUT ROWID; INSERT INTO t VALUES (NULL)").
trait(without_row_id, Traits, Rest) => requires('WITHOUT ROWID'), Traits = [without_row_id|Rest].
trait(engine(Option), Traits, Rest) =>
    format(string(Reason), "What ~w does to constraints and transactions is not modelled.", [Option]),
    Traits = [engine(Reason)|Rest].
trait(_, Traits, Rest) => Traits = Rest.

check_options(Options, Table), memberchk(without_row_id, Options), primary_key(Table, []) =>
    sql_error(syntax, "A WITHOUT ROWID table needs a primary key.", []).
check_options(Options, table(_, Columns, _, _)),
        memberchk(first_number(Text), Options), memberchk(column(_, _, _, about(Id, _, auto_increment)), Columns) =>
    number_string(First, Text),
    Last is First - 1,
    set_counter(Id, at(Last, firm)).
check_options(_, _) => true.

output_column(output(unnamed(_), _, _), _) =>
    unsupported("CREATE TABLE AS is modelled only where every column has a name.", []).
output_column(output(Written, null, Order), Column), chosen(untyped_null, float) =>
    output_column(output(Written, binary(0), Order), Column).
output_column(output(Written, Computed, _), Column) =>
    stored_type(Computed, Type),
    defined_name(Written, Name),
    name_key(Name, Key),
    new_id(Id),
    Column = column(Key, Name, Type, about(Id, inferred, none)).

add_values(Writer, Columns, Found) :-
    Found =.. [row|All],
    same_length(Columns, Values),
    once(append(Values, _, All)),
    Row =.. [row|Values],
    add_row(Writer, Row, _).
