/** <module> Aggregates that join strings

The function is joined(Name, Separator). Separator is a string, or `each_row` where it is the second argument.
*/
:- module(string_aggregates, []).

:- use_module('../../kernel/kernel').
:- use_module('../../expressions/nodes', [reads/2]).
:- use_module('../../types/coercions', [any_as_text/2, as_text/2]).
:- use_module('../../types/operations', [constant_value/2]).
:- use_module('../strings/joining_text', [joined/3]).
:- use_module(set_functions).

choice(group_concat_arguments, "What is the second argument of GROUP_CONCAT?",
       [observed("SQLite"), observed("DuckDB"), observed("MariaDB")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (1); SELECT GROUP_CONCAT(a, '-') FROM t", [
    option(separator, missing, "the separator", "The second argument of GROUP_CONCAT goes between the values."),
    option(appended, missing, "more of each value",
           "GROUP_CONCAT joins all of its arguments into one value for each row, and puts commas between the rows.")
]).

choice(aggregate_separator, "Can the separator of STRING_AGG be NULL, or differ from row to row?",
       [observed("PostgreSQL"), observed("SQLite"), observed("DuckDB")],
       "CREATE TABLE t (s VARCHAR(9)); INSERT INTO t VALUES ('a'), ('a'); SELECT STRING_AGG(s, NULL) FROM t", [
    option(each_row, missing, "one for each row",
           "In STRING_AGG each row has a separator of its own, which goes before its value and is left out if NULL."),
    option(constant, missing, "a constant",
           "The separator of STRING_AGG must be a constant, and if it is NULL then so is the result.")
]).

set_functions:aggregate_signature('STRING_AGG', [value], with_commas('STRING_AGG')).
set_functions:aggregate_signature('STRING_AGG', [value, value], with_separator('STRING_AGG')).
set_functions:aggregate_signature('LISTAGG', [value], with_commas('LISTAGG')).
set_functions:aggregate_signature('LISTAGG', [value, value], with_separator('LISTAGG')).
set_functions:aggregate_signature('GROUP_CONCAT', [value, rest(value)], group_concat).
set_functions:aggregate_signature(separated('GROUP_CONCAT', Separator), [value, rest(value)], separated(Separator)).

rule(string_agg_with_commas, 'STRING_AGG(s)', "Without a separator, STRING_AGG puts commas between the values.",
     [observed("DuckDB")], "SELECT STRING_AGG('a')").
set_functions:aggregate_typing(with_commas(Name), [X], Converted, Function, Type) =>
    requires('STRING_AGG(s)'),
    joined_text(X, Text),
    Converted-Function-Type = [Text]-joined(Name, ",")-text.
set_functions:aggregate_typing(with_separator(Name), [X, Between], Converted, Function, Type) =>
    joined_text(X, Text),
    as_text(Between, Separator),
    (   constant_value(Separator, Constant), string(Constant)
    ->  Converted-Function = [Text]-joined(Name, Constant)
    ;   chosen(aggregate_separator, each_row)
    ->  Converted-Function = [Text, Separator]-joined(Name, each_row)
    ;   reads(Separator, [_|_])
    ->  doubt(acceptance, "Which separators an engine can tell to be constant is not modelled."),
        sql_error(type, "In this dialect the separator of ~w must be a constant.", [Name])
    ;   constant_value(Separator, null)
    ->  Converted-Function = [Separator]-joined(Name, "")
    ;   unsupported("A separator that is computed in this way is not modelled.", [])
    ),
    Type = text.
set_functions:aggregate_typing(group_concat, Arguments, Converted, Function, Type),
        Arguments = [_, _|More], chosen(group_concat_arguments, separator) =>
    (   More == []
    ->  aggregate_typing(with_separator('GROUP_CONCAT'), Arguments, Converted, Function, Type)
    ;   sql_error(type, "In this dialect GROUP_CONCAT takes a value and at most a separator.", [])
    ).
set_functions:aggregate_typing(group_concat, Arguments, Converted, Function, Type) =>
    maplist(any_as_text, Arguments, Converted),
    Function-Type = joined('GROUP_CONCAT', ",")-text.
rule(group_concat_separator, 'SEPARATOR', "SEPARATOR names what GROUP_CONCAT puts between the values.",
     [observed("MariaDB")], "SELECT GROUP_CONCAT('a' SEPARATOR '; ')").
set_functions:aggregate_typing(separated(Separator), Arguments, Converted, Function, Type) =>
    maplist(any_as_text, Arguments, Converted),
    Function-Type = joined('GROUP_CONCAT', Separator)-text.

joined_text(X, Text) :- (chosen(concatenation_operands, any_values) -> any_as_text(X, Text) ; as_text(X, Text)).

set_functions:aggregate_trait(joined(_, _), ordered).
set_functions:aggregate_trait(joined(_, each_row), keeps_nulls(2)).

rule(string_agg, 'STRING_AGG',
     "STRING_AGG(s, d) joins the values with d between them, in no fixed order unless it has an ORDER BY.",
     [observed("PostgreSQL")], "SELECT STRING_AGG('a', ',')").
set_functions:aggregate_value(joined('STRING_AGG', Separator), Runs, Text) => joined_runs(Runs, Separator, Text).
rule(group_concat, 'GROUP_CONCAT',
     "GROUP_CONCAT joins the values as text, by default with commas between them and in no fixed order.",
     [observed("SQLite"), observed("MariaDB")], "SELECT GROUP_CONCAT(1)").
set_functions:aggregate_value(joined('GROUP_CONCAT', Separator), Runs, Text) => joined_runs(Runs, Separator, Text).
rule(listagg, 'LISTAGG', "LISTAGG(s, d) joins the values in the given order, with d between them.",
     [grammar(2016, "10.9 <aggregate function>"), since(2016), observed("DuckDB")],
     "SELECT LISTAGG(s, ',') WITHIN GROUP (ORDER BY s) FROM (SELECT 'a' AS s) t").
set_functions:aggregate_value(joined('LISTAGG', Separator), Runs, Text) => joined_runs(Runs, Separator, Text).

joined_runs(Runs, Separator, Text) :-
    (   Runs = [_]
    ->  Reason = "The strings of a group may be joined in any order."
    ;   Reason = "Strings that tie in an aggregate's ORDER BY may be joined in any order."
    ),
    in_some_order(Reason, Runs, Values),
    joined_values(Separator, Values, Text).

rule(separator_of_each_row, 'STRING_AGG', "Each value but the first comes after the separator from its own row.",
     [observed("PostgreSQL"), observed("SQLite")],
     "CREATE TABLE t (s VARCHAR(9), d VARCHAR(9)); INSERT INTO t VALUES ('a', '+'), ('b', '-'); \c
      SELECT STRING_AGG(s, d ORDER BY s) FROM t").
joined_values(each_row, [row(First, _)|Rows], Text) =>
    findall(Part, ( member(row(Value, Before), Rows), member(Part, [Before, Value]), Part \== null ), Parts),
    joined([First|Parts], "", Text).
joined_values(Separator, Values, Text) => maplist(row_text, Values, Texts), joined(Texts, Separator, Text).

row_text(Value, Text), string(Value) => Text = Value.
rule(group_concat_of_several, 'GROUP_CONCAT',
     "GROUP_CONCAT(a, b) joins a and b within each row, and skips a row in which either is NULL.",
     [observed("MariaDB")], "SELECT GROUP_CONCAT('a', 'b')").
row_text(Row, Text) => Row =.. [row|Parts], joined(Parts, "", Text).
