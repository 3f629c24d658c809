/** <module> Roots, powers and logarithms as decimals

Each result has at least 16 significant digits, going by an estimate of its size, and no fewer places than its
arguments. The series work on integers that count 1 / Unit.
*/
:- module(decimal_mathematics, [decimal_sqrt/2, decimal_sqrt/3, decimal_exp/2, decimal_ln/2, decimal_log/3,
                                decimal_power/3]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/decimals').
:- use_module('../../types/floats').
:- use_module(division, [leading_group/3]).

% The standard leaves the precision of a power open. That it is a decimal at all is the choice decimal_functions.
choice(decimal_power_scale, "How many places has a whole power of a decimal?",
       [standard(2011, "6.28 <numeric value function>", "SR 15"), since(2003), observed("PostgreSQL")],
       "SELECT POWER(99.99, -2)", [
    option(significant, unclear, "16 significant digits",
           "Where POWER works in decimals, a whole power has enough places for 16 significant digits."),
    option(sixteen, unclear, "16 places",
           "Where POWER works in decimals, a whole power has 16 places, or its base's if those are more.")
]).

%!  decimal_sqrt(+X, -Root) is det.
decimal_sqrt(X, Root) :-
    leading_group(X, Weight, _),
    Size is 2 * Weight + 1,
    result_scale(Size, [X], Scale),
    decimal_sqrt(X, Scale, Root).

%!  decimal_sqrt(+X, +Scale, -Root) is det.
decimal_sqrt(dec(Unscaled, Own), Scale, Root) :-
    Finer is Scale + 1,
    Square is Unscaled * 10 ^ (2 * Finer) // 10 ^ Own,
    nth_integer_root_and_remainder(2, Square, Digits, _),
    rescaled(nearest, dec(Digits, Finer), Scale, Root).

%!  decimal_exp(+X, -Power) is det.
decimal_exp(X, Power) :-
    exact_float(X, Float),
    Estimate is Float * log10(e),
    working_unit(Estimate, [X], Scale, Unit),
    fixed(X, Unit, Fixed),
    fixed_exp(Fixed, Unit, Result),
    from_fixed(Result, Unit, Scale, Power).

%!  decimal_ln(+X, -Logarithm) is det.
decimal_ln(X, Logarithm) :-
    ln_size(X, Size),
    working_unit(Size, [X], Scale, Unit),
    fixed_ln(X, Unit, Result),
    from_fixed(Result, Unit, Scale, Logarithm).

%!  decimal_log(+Base, +X, -Logarithm) is det.
decimal_log(Base, X, Logarithm) :-
    ln_size(Base, BaseSize),
    ln_size(X, OwnSize),
    Size is OwnSize - BaseSize,
    working_unit(Size, [Base, X], Scale, Unit),
    fixed_ln(X, Unit, Dividend),
    fixed_ln(Base, Unit, Divisor),
    from_fixed(Dividend, Divisor, Scale, Logarithm).

%!  decimal_power(+X, +Y, -Power) is det.
decimal_power(X, Y, Power) :-
    exact_value(X, Base),
    exact_value(Y, Exponent),
    decimal_power(Base, Exponent, X, Y, Power).

decimal_power(0, Exponent, _, _, _), Exponent < 0 => sql_error(domain, "Zero has no negative powers.", []).
decimal_power(Base, Exponent, _, _, _), Base < 0, \+ integer(Exponent) =>
    sql_error(domain, "A negative number has only whole powers.", []).
decimal_power(Base, Exponent, X, _, Power), integer(Exponent), chosen(decimal_power_scale, sixteen) =>
    result_scale(0, [X], Scale),
    (abs(Exponent) =< 200 -> whole_power(Base, Exponent, Scale, Power) ; too_long).
decimal_power(0, Exponent, X, Y, Power) =>
    (integer(Exponent), Exponent < 1 << 31 -> result_scale(0, [X, Y], Scale) ; Scale = 16),
    (Exponent =:= 0 -> Whole = 1 ; Whole = 0),
    rescaled(nearest, Whole, Scale, Power).
decimal_power(Base, Exponent, dec(Unscaled, Own), Y, Power) =>
    Size is abs(Unscaled),
    Estimate is Exponent * log10(abs(Base)),
    working_unit(Estimate, [dec(Size, Own), Y], Scale, Unit),
    (   integer(Exponent), abs(Exponent) =< 200
    ->  whole_power(Base, Exponent, Scale, Power)
    ;   fixed_ln(dec(Size, Own), Unit, Logarithm),
        Product is truncate(Logarithm * Exponent),
        fixed_exp(Product, Unit, Result),
        (Base < 0, Exponent mod 2 =:= 1 -> Signed is -Result ; Signed = Result),
        from_fixed(Signed, Unit, Scale, Power)
    ).

whole_power(Base, Exponent, Scale, Power) :-
    (Exponent >= 0 -> Exact is Base ^ Exponent ; Exact is 1 rdiv Base ^ (-Exponent)),
    rational(Exact, Numerator, Denominator),
    from_fixed(Numerator, Denominator, Scale, Power).

too_long :- unsupported("A NUMERIC power of hundreds of digits is not modelled.", []).

result_scale(Size, Arguments, Scale) :-
    foldl(larger_scale, Arguments, 0, Largest),
    Scale is min(1000, max(16 - Size, Largest)).

larger_scale(dec(_, Scale), SoFar, Largest) :- Largest is max(Scale, SoFar).

working_unit(Estimate, _, _, _), \+ abs(Estimate) < 400 => too_long.
working_unit(Estimate, Arguments, Scale, Unit) =>
    Size is truncate(Estimate),
    result_scale(Size, Arguments, Scale),
    Unit is 10 ^ (Scale + abs(Size) + 40).

% The power of ten of the logarithm's first digit.
ln_size(X, Size) :-
    exact_value(X, Value),
    (   Value =:= 1
    ->  Size = 0
    ;   abs(Value - 1) =< 1 rdiv 10
    ->  aligned(X, 1, Unscaled, One, Scale),
        Distance is Unscaled - One,
        digit_count(Distance, Count),
        Size is Count - 1 - Scale
    ;   fixed_ln(X, 1_000_000_000_000, Logarithm),
        Size is truncate(log10(abs(Logarithm) / 1.0e12))
    ).

fixed(dec(Unscaled, Scale), Unit, Fixed) :- Fixed is Unscaled * Unit // 10 ^ Scale.

from_fixed(Fixed, Unit, Scale, dec(Unscaled, Scale)) :-
    Scaled is Fixed * 10 ^ Scale,
    divided(nearest, Scaled, Unit, Unscaled).

fixed_exp(X, Unit, Result), 16 * abs(X) > Unit =>
    Half is X // 2,
    fixed_exp(Half, Unit, Root),
    Result is Root * Root // Unit.
fixed_exp(X, Unit, Result) => exp_series(Unit, 1, X, Unit, 0, Result).

exp_series(0, _, _, _, Sum, Result) => Result = Sum.
exp_series(Term, N, X, Unit, Sum, Result) =>
    Next is Term * X // (Unit * N),
    More is Sum + Term,
    Later is N + 1,
    exp_series(Next, Later, X, Unit, More, Result).

% ln(a / b) = k ln 2 + ln(a / (2^k b)), and ln(a / b) = 2 atanh((a - b) / (a + b)).
fixed_ln(dec(Unscaled, Scale), Unit, Result) :-
    Doublings is msb(Unscaled) - msb(10 ^ Scale),
    A is Unscaled * 2 ^ max(0, -Doublings),
    B is 10 ^ Scale * 2 ^ max(0, Doublings),
    ratio_ln(A, B, Unit, Rest),
    ratio_ln(2, 1, Unit, Two),
    Result is Doublings * Two + Rest.

ratio_ln(A, B, Unit, Result) :-
    First is 2 * Unit * (A - B) // (A + B),
    Above is (A - B) ^ 2,
    Below is (A + B) ^ 2,
    atanh_series(First, 1, Above, Below, 0, Result).

atanh_series(0, _, _, _, Sum, Result) => Result = Sum.
atanh_series(Power, N, Above, Below, Sum, Result) =>
    More is Sum + Power // N,
    Next is Power * Above // Below,
    Later is N + 2,
    atanh_series(Next, Later, Above, Below, More, Result).
