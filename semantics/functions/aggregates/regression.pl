/** <module> Covariance, correlation and the least-squares line

Each is computed from the pairs row(Y, X) in which neither is NULL. Engines order the arithmetic differently, so a
number is carried as Value-Error, with a bound on what rounding may have done to it.
*/
:- module(regression, []).

:- use_module('../../kernel/kernel').
:- use_module(aggregate_types, [measured_argument/2]).
:- use_module(set_functions).
:- use_module(totals, [coarse/1]).

choice(pair_count_type, "What type has REGR_COUNT?",
       [standard(2011, "10.9 <aggregate function>", "SR 7c-i"), since(2003), observed("DuckDB")],
       "SELECT REGR_COUNT(1, 2) - 2", [
    option(as_count, unclear, "as for COUNT", "REGR_COUNT gives the same type as COUNT."),
    option(unsigned, unclear, "32 bits, no sign", "REGR_COUNT gives an integer of 32 bits that cannot be negative.")
]).

choice(undefined_correlation, "What are CORR and REGR_SLOPE where a variable never varies?",
       [standard(2011, "10.9 <aggregate function>", "GR 7c-x-1, GR 7c-xii-1"), since(2003), observed("DuckDB")],
       "SELECT CORR(1, 2)", [
    option(null, standard, "NULL", "CORR and REGR_SLOPE are NULL where they would divide by zero."),
    option(not_a_number, violates, "NaN", "CORR and REGR_SLOPE are NaN where they would divide by zero.")
]).

set_functions:aggregate_signature(Name, [value, value], regression(Name)) :-
    member(Name, ['COVAR_POP', 'COVAR_SAMP', 'CORR', 'REGR_SLOPE', 'REGR_INTERCEPT', 'REGR_COUNT', 'REGR_R2',
                  'REGR_AVGX', 'REGR_AVGY', 'REGR_SXX', 'REGR_SYY', 'REGR_SXY']).

set_functions:aggregate_typing(regression(Name), Arguments, Converted, Function, Type) =>
    maplist(measured_argument, Arguments, Converted),
    (   Name == 'REGR_COUNT'
    ->  Function = pair_count,
        (chosen(pair_count_type, unsigned) -> Type = unsigned(integer) ; Type = bigint)
    ;   Function-Type = regression(Name)-double
    ).

set_functions:aggregate_trait(pair_count, takes_nothing).

rule(regr_count, 'REGR_COUNT', "REGR_COUNT(y, x) is the number of rows in which neither is NULL.",
     [standard(2011, "10.9 <aggregate function>", "GR 7a, GR 7c-i"), since(2003)], "SELECT REGR_COUNT(1, 2)").
set_functions:aggregate_value(pair_count, Pairs, Value) => length(Pairs, Value).
set_functions:aggregate_value(regression(Name), Pairs, Value) =>
    maplist(arg(1), Pairs, Ys),
    maplist(arg(2), Pairs, Xs),
    maplist(check_sizes, [Ys, Xs]),
    statistic(Name, Ys, Xs, Result),
    (Result = Float-Error, Error > 0 -> approximate(Float, Error, Value) ; Result = Value-_ -> true ; Value = Result).

check_sizes(Floats), member(Float, Floats), Float =\= 0, \+ ( abs(Float) < 1.0e70, abs(Float) > 1.0e-70 ) =>
    unsupported("Correlation and regression of numbers whose products leave the range are not modelled.", []).
check_sizes(_) => true.

rule(regr_avgx, 'REGR_AVGX', "REGR_AVGX(y, x) is the mean of x over the rows in which neither is NULL.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-vi"), since(2003)], "SELECT REGR_AVGX(1, 2)").
statistic('REGR_AVGX', _, Xs, Result) => mean(Xs, Result).
rule(regr_avgy, 'REGR_AVGY', "REGR_AVGY(y, x) is the mean of y over the rows in which neither is NULL.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-vii"), since(2003)], "SELECT REGR_AVGY(1, 2)").
statistic('REGR_AVGY', Ys, _, Result) => mean(Ys, Result).
rule(regr_sxx, 'REGR_SXX', "REGR_SXX(y, x) adds up the squared distances of x from its mean.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-iii"), since(2003)], "SELECT REGR_SXX(1, 2)").
statistic('REGR_SXX', _, Xs, Result) => comoment(Xs, Xs, Result).
rule(regr_syy, 'REGR_SYY', "REGR_SYY(y, x) adds up the squared distances of y from its mean.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-iv"), since(2003)], "SELECT REGR_SYY(1, 2)").
statistic('REGR_SYY', Ys, _, Result) => comoment(Ys, Ys, Result).
rule(regr_sxy, 'REGR_SXY', "REGR_SXY(y, x) adds up the products of the distances of x and y from their means.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-v"), since(2003)], "SELECT REGR_SXY(1, 2)").
statistic('REGR_SXY', Ys, Xs, Result) => comoment(Ys, Xs, Result).
rule(covar_pop, 'COVAR_POP', "COVAR_POP is REGR_SXY divided by the number of pairs.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-viii"), since(2003)], "SELECT COVAR_POP(1, 2)").
statistic('COVAR_POP', Ys, Xs, Result) => comoment(Ys, Xs, Sxy), length(Xs, Count), quotient(Sxy, Count-0, Result).
rule(covar_samp, 'COVAR_SAMP', "COVAR_SAMP divides REGR_SXY of n pairs by n - 1, and is NULL for one pair.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-ix"), since(2003)], "SELECT COVAR_SAMP(1, 2)").
statistic('COVAR_SAMP', Ys, Xs, Result) =>
    comoment(Ys, Xs, Sxy),
    Xs = [_|Others],
    length(Others, Count),
    (Count =:= 0 -> Result = null ; quotient(Sxy, Count-0, Result)).
% The draft's formula squares the covariance and so loses its sign, which the coefficient that it names has.
rule(corr, 'CORR', "CORR is the correlation coefficient, from -1 to 1. It is undefined if x or y never varies.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-x"), since(2003), observed("PostgreSQL"), observed("DuckDB")],
     "SELECT CORR(a, -a) FROM (SELECT 5 AS a UNION ALL SELECT 6) t").
statistic('CORR', Ys, Xs, Result) =>
    (( never_varies(Xs) ; never_varies(Ys) ) -> undefined(Result) ; correlation(Ys, Xs, Result)).
rule(regr_r2, 'REGR_R2', "REGR_R2(y, x) is the square of CORR; it is NULL if x never varies, and 1 if only y does not.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-xi"), since(2003)], "SELECT REGR_R2(1, 2)").
statistic('REGR_R2', Ys, Xs, Result) =>
    (   never_varies(Xs)
    ->  Result = null
    ;   never_varies(Ys)
    ->  Result = 1.0
    ;   correlation(Ys, Xs, R), product(R, R, Result)
    ).
rule(regr_slope, 'REGR_SLOPE', "REGR_SLOPE(y, x) is the slope of the least-squares line, undefined if x never varies.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-xii"), since(2003)], "SELECT REGR_SLOPE(1, 2)").
statistic('REGR_SLOPE', Ys, Xs, Result) => (never_varies(Xs) -> undefined(Result) ; slope(Ys, Xs, Result)).
rule(regr_intercept, 'REGR_INTERCEPT',
     "REGR_INTERCEPT(y, x) is the height of the least-squares line at x = 0, and NULL if x never varies.",
     [standard(2011, "10.9 <aggregate function>", "GR 7c-xiii"), since(2003)], "SELECT REGR_INTERCEPT(1, 2)").
statistic('REGR_INTERCEPT', Ys, Xs, Result) => (never_varies(Xs) -> Result = null ; intercept(Ys, Xs, Result)).

undefined(Value) :- (chosen(undefined_correlation, null) -> Value = null ; Value is nan).

never_varies([First|Others]) :-
    maplist(=:=(First), Others),
    (   Others = [_, _|_], \+ adds_exactly(First)
    ->  leave_open("Rounding in their sum can make equal numbers seem to vary.")
    ;   true
    ).

adds_exactly(Float) :- abs(Float) < 1.0e7, coarse(Float).

correlation(Ys, Xs, R) :-
    maplist(comoment, [Ys, Xs, Ys], [Xs, Xs, Ys], [Sxy, Sxx, Syy]),
    product(Sxx, Syy, Square-Error),
    Root is sqrt(Square),
    RootError is Error / Root,
    quotient(Sxy, Root-RootError, R).

slope(Ys, Xs, Slope) :- comoment(Ys, Xs, Sxy), comoment(Xs, Xs, Sxx), quotient(Sxy, Sxx, Slope).

intercept(Ys, Xs, Intercept-Error) :-
    slope(Ys, Xs, Slope),
    mean(Xs, MeanX),
    mean(Ys, MeanY-MeanError),
    product(Slope, MeanX, Rise-RiseError),
    Intercept is MeanY - Rise,
    Error is MeanError + RiseError.

mean([First|Others], Mean), maplist(=:=(First), Others), (Others == [] ; adds_exactly(First)) => Mean = First-0.
mean(Floats, Mean) =>
    sum_list(Floats, Sum),
    length(Floats, Count),
    largest_size(Floats, Size),
    Value is Sum / Count,
    Error is epsilon * Count * Size,
    Mean = Value-Error.

comoment(As, Bs, Sum-Error) :-
    maplist(distances, [As, Bs], [FromA, FromB], [SpreadA, SpreadB], [ErrorA, ErrorB]),
    foldl(add_product, FromA, FromB, 0.0, Sum),
    length(As, Count),
    Error is 4 * Count * (epsilon * SpreadA * SpreadB + ErrorA * SpreadB + ErrorB * SpreadA + ErrorA * ErrorB).

distances(Floats, Distances, Spread, Error) :-
    mean(Floats, Mean-Error),
    findall(Distance, ( member(Float, Floats), Distance is Float - Mean ), Distances),
    largest_size(Distances, Spread).

largest_size(Floats, Size) :- max_list(Floats, Greatest), min_list(Floats, Least), Size is max(Greatest, -Least).

add_product(A, B, Before, After) :- After is Before + A * B.

product(A-ErrorA, B-ErrorB, Product-Error) :-
    Product is A * B,
    Error is abs(A) * ErrorB + abs(B) * ErrorA + ErrorA * ErrorB + epsilon * abs(Product).

quotient(A-ErrorA, B-ErrorB, Quotient-Error) :-
    (ErrorB * 2 < B -> true ; leave_open("The numbers differ by so little that rounding decides the result.")),
    Quotient is A / B,
    Error is (ErrorA + abs(Quotient) * ErrorB) / B + epsilon * abs(Quotient).
