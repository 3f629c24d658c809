/** <module> Sums, means and variances of lists of numbers

An engine may add in any order, which matters where floating point rounds or an integer overflows on the way.
*/
:- module(totals, [total/3, float_total/2, mean/3, spread/5, coarse/1]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/conversions').
:- use_module('../../types/decimals').
:- use_module('../../types/floats').
:- use_module('../../types/kinds').
:- use_module('../../types/numerals').
:- use_module('../../types/reading').
:- use_module('../numbers/decimal_mathematics').
:- use_module('../numbers/division', [decimal_quotient/4]).

choice(float_average, "Can the AVG of floating-point numbers overflow although their sum does not?",
       [standard(2011, "10.9 <aggregate function>", "GR 3d"), since(2003), observed("PostgreSQL")],
       "CREATE TABLE t (a DOUBLE PRECISION); INSERT INTO t VALUES (1e200), (-1e200); SELECT AVG(a) FROM t", [
    option(sum_only, unclear, "the average",
           "The AVG of floating-point numbers is computed from their sum and their number alone."),
    option(with_squares, unclear, "an error",
           "The AVG of floating-point numbers also adds up squares, and is an error if those overflow.")
]).

%!  total(+Type, +Values:list, -Sum) is det.
total(any(_), Values, Sum) =>
    maplist(summand, Values, Numbers),
    (   maplist(integer, Numbers)
    ->  total(bigint, Numbers, Sum)
    ;   float_total(Numbers, Sum)
    ).
total(real, Reals, Sum) =>
    maplist(single, Reals, Floats),
    rounded_total(Floats, 1.2e-7, Float),
    shortest_single(Float, Real),
    fit_float(Real, Reals, Sum).
total(Type, Values, Sum), kind(Type, integer) =>
    sum_list(Values, Whole),
    fit_integer(Type, Whole, Sum),
    (   overflowing_part(Type, Values, Partial),
        pick("The sum overflows on the way if the rows come in a certain order.", [fits, overflows], Way),
        Way == overflows
    ->  fit_integer(Type, Partial, _)
    ;   true
    ).
total(Type, Values, Sum), kind(Type, decimal) => exact_total(Values, Decimal), fit_decimal(Type, Decimal, Sum).
total(_, Values, Sum) => float_total(Values, Sum).

% The positive values alone, or the negative ones, add up to more than Type holds.
overflowing_part(Type, Values, Partial) :-
    foldl(add_size, Values, 0, Size),
    \+ fits_integer(Type, Size),
    partition(<(0), Values, Positive, Negative),
    member(Part, [Positive, Negative]),
    sum_list(Part, Partial),
    \+ fits_integer(Type, Partial).

summand(bytes(_), _) => unsupported("The sum of binary strings is not modelled.", []).
summand(Text, Number), string(Text) =>
    (whole_numeral(Text, Numeral) -> numeral_number(Numeral, Number) ; leading_float(Text, Number)).
summand(Value, Number) => Number = Value.

add_size(Number, Before, After) :- After is Before + abs(Number).

exact_total(Values, Sum) :- foldl(add_exact, Values, dec(0, 0), Sum).

add_exact(Value, Before, dec(Unscaled, Scale)) :-
    aligned(Before, Value, A, B, Scale),
    Unscaled is A + B.

%!  float_total(+Values:list, -Sum) is det.
float_total(Values, Sum) :-
    maplist(summand, Values, Numbers),
    rounded_total(Numbers, epsilon, Float),
    fit_float(Float, Numbers, Sum).

rounded_total(Numbers, _, Sum), maplist(integer, Numbers) =>
    sum_list(Numbers, Whole),
    exact_float(Whole, Float),
    (abs(Whole) < 1 << 53 -> Sum = Float ; approximate(Float, Sum)).
rounded_total([Only], _, Sum) => Sum is float(Only).
rounded_total(Numbers, Precision, Sum) =>
    foldl(add_float, Numbers, 0.0, Float),
    foldl(add_size, Numbers, 0.0, Size),
    (   (Numbers = [A, B], float(A), float(B) ; Size * Precision < 1 / 1024, maplist(coarse, Numbers))
    ->  Sum = Float
    ;   finite(Size)
    ->  length(Numbers, Count), Error is Size * Precision * Count, approximate(Float, Error, Sum)
    ;   leave_open("Whether this floating-point sum overflows depends on the order of the rows."),
        Sum = Float
    ).

add_float(Number, Before, After) :- After is Before + Number.

%!  coarse(+Number) is semidet.
%   Small multiples of 1/1024 add up without rounding.
coarse(Number) :- Number * 1024 =:= truncate(Number * 1024).

%!  mean(+Type, +Values:list, -Mean) is det.
mean(Type, Values, Mean), kind(Type, decimal) =>
    exact_total(Values, Sum),
    length(Values, Count),
    decimal_quotient(Type, Sum, Count, Mean).
mean(_, Values, _), maplist(exact, Values), exact_total(Values, dec(Sum, _)),
        \+ fits_integer(hugeint, Sum), chosen(integer_sum, hugeint) =>
    sql_error(range, "The sum behind this average does not fit 128 bits.", []).
mean(_, Values, Mean), Values = [dec(_, _)|_] =>
    exact_total(Values, dec(Unscaled, Scale)),
    length(Values, Count),
    Float is float(Unscaled) / (Count * 10.0 ** Scale),
    (abs(Unscaled) < 1 << 53 -> Mean = Float ; approximate(Float, Mean)).
mean(_, Values, _), squares_overflow(Values), chosen(float_average, with_squares) =>
    sql_error(range, "The squares that are summed along with this average are out of range.", []).
mean(_, Values, Mean) =>
    float_total(Values, Sum),
    length(Values, Count),
    (Sum == null -> Mean = null ; Mean is Sum / Count).

squares_overflow(Values) :-
    maplist(float, Values),
    max_list(Values, Greatest),
    min_list(Values, Least),
    maplist(finite, [Greatest, Least]),
    (Greatest - Least) * (Greatest - Least) =:= inf.

exact(Value) :- (integer(Value) -> true ; Value = dec(_, _)).

%!  spread(+Measure, +Of, +Type, +Values:list, -Value) is det.
%   Measure is `variance` or `deviation`, and Of is `sample` or `population`.
spread(_, sample, _, [_], Value) => Value = null.
spread(Measure, Of, numeric, Values, Value) =>
    length(Values, Count),
    maplist(square, Values, Squares),
    exact_total(Squares, dec(SumOfSquares, Scale)),
    exact_total(Values, dec(Sum, _)),
    Dividend is Count * SumOfSquares - Sum * Sum,
    (Of == sample -> Divisor is Count * (Count - 1) ; Divisor is Count * Count),
    (   Dividend =:= 0
    ->  Value = dec(0, 0)
    ;   decimal_quotient(numeric, dec(Dividend, Scale), Divisor, Variance),
        (Measure == variance -> Value = Variance ; Variance = dec(_, Places), decimal_sqrt(Variance, Places, Value))
    ).
rule(spread_not_finite, 'VAR_POP', "The variance of numbers that are not all finite is NaN.", [observed("PostgreSQL")],
     "SELECT VAR_POP(CAST('Infinity' AS DOUBLE PRECISION))").
spread(_, _, _, Values, Value), \+ maplist(finite, Values), include(finite, Values, Others),
        forall(member(Float, Others), abs(Float) < 1.0e150), \+ chosen(float_overflow, infinity) =>
    Value is nan.
spread(_, _, _, Values, _), member(Float, Values), \+ abs(Float) < 1.0e150 =>
    unsupported("The variance of numbers whose squares overflow is not modelled.", []).
spread(Measure, Of, _, Values, Value) =>
    length(Values, Count),
    foldl(add_float, Values, 0.0, Sum),
    foldl(add_size, Values, 0.0, Size),
    Mean is Sum / Count,
    foldl(add_squared_distance(Mean), Values, 0.0, Distances),
    (Of == sample -> Divisor is Count - 1 ; Divisor = Count),
    (   sort(Values, [Only]), (Count =< 2 ; Size < 1.0e12, coarse(Only))
    ->  Variance = 0.0
    ;   Computed is Distances / Divisor,
        Error is 4 * epsilon * (Computed * Count + Size * sqrt(Computed) + epsilon * Size * Size),
        approximate(Computed, Error, Variance)
    ),
    (Measure == variance -> Value = Variance ; Value is sqrt(max(0.0, Variance))).

square(dec(Unscaled, Scale), dec(Square, Twice)) :- Square is Unscaled * Unscaled, Twice is 2 * Scale.

add_squared_distance(Mean, Float, Before, After) :- After is Before + (Float - Mean) ** 2.
