/** <module> SUM and AVG of intervals
*/
:- module(interval_aggregates, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module(set_functions, []).
:- use_module('../times/time_arithmetic', [scaled_interval/4]).

set_functions:aggregate_signature('SUM', [only(interval)], of_intervals(sum)).
set_functions:aggregate_signature('AVG', [only(interval)], of_intervals(average)).

set_functions:aggregate_typing(of_intervals(Total), [X], Converted, Function, Type) =>
    (Total == sum -> requires('SUM(interval)') ; true),
    Converted = [X],
    type_of(X, Type),
    Function = of_intervals(Total, Type).

rule(sum_of_intervals, 'SUM(interval)', "SUM of intervals adds them up.",
     [standard(2011, "10.9 <aggregate function>", "SR 5g"), since(1992)],
     "SELECT SUM(a) FROM (SELECT INTERVAL '1' DAY AS a) AS t").
set_functions:aggregate_value(of_intervals(sum, Type), Intervals, Sum) =>
    foldl(added(Type), Intervals, interval(0, 0, 0), Sum).
rule(average_of_intervals, 'AVG', "AVG of intervals is their sum divided by their number.",
     [standard(2011, "10.9 <aggregate function>", "SR 5g"), since(1992)],
     "SELECT AVG(a) FROM (SELECT INTERVAL '1' DAY AS a) AS t").
set_functions:aggregate_value(of_intervals(average, Type), Intervals, Average) =>
    foldl(added(Type), Intervals, interval(0, 0, 0), Sum),
    length(Intervals, Count),
    Share is 1 rdiv Count,
    scaled_interval(Type, Sum, Share, Average).

added(Type, Interval, SoFar, Sum) :- operation(add_intervals(1, Type), [SoFar, Interval], Sum).
