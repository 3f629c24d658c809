/** <module> From rows to an array, and back
*/
:- module(array_aggregates, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/common_types').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module('../../datatypes/arrays').
:- use_module('../../queries/table_functions', [table_call/4]).
:- use_module(array_elements, [as_array/3]).
:- use_module('../aggregates/set_functions', [in_some_order/3]).

set_functions:aggregate_signature('ARRAY_AGG', [value], array_agg).
rule(list_aggregate, 'LIST', "LIST is ARRAY_AGG.", [observed("DuckDB")], "SELECT LIST(a) FROM (SELECT 1 AS a) AS t").
set_functions:aggregate_signature('LIST', [value], array_agg).

set_functions:aggregate_typing(array_agg, [X], Converted, Function, Type) =>
    (   kind_of(X, Kind), memberchk(Kind, [null, literal])
    ->  doubt(refusal, "PostgreSQL needs a CAST to tell the type of this array.")
    ;   true
    ),
    unify_types(operands, [X], Converted, Element),
    array_type(Element, Type),
    Function = array_agg.

set_functions:aggregate_trait(array_agg, keeps_nulls(1)).
set_functions:aggregate_trait(array_agg, ordered).

rule(array_agg, 'ARRAY_AGG',
     "ARRAY_AGG gives an array of a group's values, NULLs included, in the order that it is told.",
     [standard(2011, "10.9 <aggregate function>", "GR 10"), since(2011)],
     "SELECT ARRAY_AGG(a ORDER BY a) FROM (SELECT 2 AS a UNION ALL SELECT 1) AS t").
set_functions:aggregate_value(array_agg, Runs, Array) =>
    in_some_order("The values of a group may come in any order in an array.", Runs, Elements),
    Array = array(Elements).

table_functions:table_signature('UNNEST', [[array]], unnest).
rule(unnest_in_select, 'SELECT', "UNNEST in a select list repeats the row for each element of the array.",
     [observed("PostgreSQL"), observed("DuckDB"), extension("UNNEST in a select list", "FROM UNNEST(a) AS u (x)")],
     "SELECT UNNEST(ARRAY[7, 8])").
operations:signature('UNNEST', [value], set_returning('UNNEST')).

table_functions:table_typing(unnest, [Operand], Call, Types) =>
    as_array(Operand, Array, Element),
    Call = call(unnest, [Array]),
    Types = [Element].

table_functions:table_operation(unnest, [null], Rows) => Rows = [].
rule(unnest, 'UNNEST', "UNNEST gives a row for each element of an array, and none for NULL.",
     [standard(2011, "7.6 <table reference>", "SR 7"), since(1999)], "SELECT x FROM UNNEST(ARRAY[7, 8]) AS u (x)").
table_functions:table_operation(unnest, [array(Elements)], Rows) =>
    findall(row(Element), member(Element, Elements), Rows).

operations:signature(Name, [rest(value)], series_array(Name)) :-
    member(Name, ['GENERATE_SERIES', 'RANGE']),
    chosen(series_call, list).

operations:typing(series_array(Name), Arguments, E) =>
    table_call(Name, Arguments, call(Operation, Converted), [Element]),
    E = e(strict(rows_as_array(Operation), Converted), array(Element), none).

rule(series_as_array, 'GENERATE_SERIES', "Outside FROM, GENERATE_SERIES and RANGE give their values as one array.",
     [observed("DuckDB")], "SELECT GENERATE_SERIES(1, 3)").
operations:operation(rows_as_array(Operation), Values, Array) =>
    table_functions:table_operation(Operation, Values, Rows),
    maplist(arg(1), Rows, Elements),
    Array = array(Elements).
