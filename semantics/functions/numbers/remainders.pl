/** <module> Remainders: MOD and %
*/
:- module(remainders, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/decimals').
:- use_module('../../types/floats').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module(division).
:- use_module(operands).

choice(remainder_operands, "What does a remainder do with numbers that are not integers?",
       [standard(2011, "6.28 <numeric value function>", "SR 12"), since(1999), paper(41)],
       "SELECT MOD(SQRT(56.25e0 + SIN(0)), 2)", [
    option(any_number, missing, "any number accepted",
           "MOD and % work on decimals and floating-point numbers as well as on integers."),
    option(exact_only, missing, "decimals accepted",
           "MOD and % work on decimals as well as on integers, but not on floating-point numbers.",
           "SELECT MOD(5.5, 2)"),
    option(whole_parts, missing, "% drops fractions",
           "MOD works on numbers with fractions, in floating point, while % drops the fractions first.",
           "SELECT MOD(5.5, 2), 5.5 % 2"),
    option(integers_only, standard, "an error",
           "MOD of a floating-point number, or of a decimal with places, is a type error.")
]).

choice(mod_type, "What type has MOD of two integers?",
       [standard(2011, "6.28 <numeric value function>", "SR 12, GR 9c"), since(1999)],
       "SELECT MOD(9007199254740993, 2)", [
    option(exact, standard, "exact", "MOD of two integers is an exact whole number."),
    option(float, violates, "floating point",
           "MOD of two integers is computed in floating point, and gives a floating-point number.")
]).

rule(mod_function, 'MOD', "MOD(a, b) is the remainder of the whole number a divided by the whole number b.",
     [standard(2011, "6.28 <numeric value function>", "SR 12, GR 9c"), since(1999), paper(41)], "SELECT MOD(-7, 3)").
operations:signature('MOD', [value, value], mod).
rule(percent_operator, '%', "a % b is the remainder of a divided by b.", [observed("PostgreSQL"), paper(41)],
     "SELECT -7 % 3").
operations:signature(infix('%'), [value, value], remainder).

operations:typing(mod, Operands, E), member(Operand, Operands), fractional(Operand) =>
    chosen(remainder_operands, Option),
    fractional_mod(Option, Operand, Operands, E).
operations:typing(mod, Operands, E), chosen(mod_type, float) => float_mod(Operands, E).
operations:typing(mod, Operands, E) => typing(remainder, Operands, E).
operations:typing(remainder, [L, R], E) =>
    operands('%', L, R, A, B),
    widest_kind(A, B, Kind),
    remainder(Kind, A, B, Operation, Arguments, Type),
    E = e(strict(Operation, Arguments), Type, none).

fractional(e(_, decimal(_, Scale), _)) => Scale > 0.
fractional(e(_, any(Affinity), _)) => Affinity == real.
fractional(E) => \+ stands_for_exact(E).

% Some dialects use floating point where the standard has an exact number: for 7 / 2, FLOOR(7) or a very long integer.
stands_for_exact(E), \+ kind_of(E, float) => true.
stands_for_exact(e(const(Float), _, _)) => float(Float), abs(Float) >= 2.0 ** 63.
stands_for_exact(e(strict(convert(Manner, _, _), [E]), _, _)) => Manner == implicit, stands_for_exact(E).
stands_for_exact(e(strict(Operation, Operands), _, _)) =>
    functor(Operation, Name, _),
    memberchk(Name, [add, subtract, multiply, divide, remainder, negate, same, abs, floor, ceiling]),
    maplist(stands_for_exact, Operands).
stands_for_exact(_) => fail.

fractional_mod(integers_only, Operand, _, _) => wrong_type(Operand, "a whole number").
fractional_mod(exact_only, _, Operands, _), member(Float, Operands), kind_of(Float, float) =>
    wrong_type(Float, "an exact number").
rule(mod_of_fractions, 'MOD', "Most dialects let MOD take a decimal with places or a floating-point number.",
     [observed("SQLite"), observed("DuckDB"), observed("PostgreSQL"), observed("MariaDB"),
      extension("MOD of a number that can have a fraction", none)], "SELECT MOD(5.5, 2)").
fractional_mod(Option, _, Operands, E) =>
    (Option == whole_parts -> float_mod(Operands, E) ; typing(remainder, Operands, E)).

float_mod(Operands, e(strict(remainder(double), Floats), double, none)) :- maplist(as_float, Operands, Floats).

% A remainder has the dividend's sign, so an unsigned divisor does not make it unsigned.
remainder(integer, A, B, Operation, Arguments, Type) =>
    (type_of(B, unsigned(_)) -> integer_result(A, A, Type) ; integer_result(A, B, Type)),
    Arguments = [A, B],
    Operation = remainder(Type).
remainder(Kind, A, B, Operation, Arguments, Type), (Kind == any ; chosen(remainder_operands, whole_parts)) =>
    in_dynamic(A, B, Arguments, Type),
    Operation = remainder(Type).
remainder(float, A, B, _, _, _), chosen(remainder_operands, exact_only) =>
    (kind_of(A, float) -> Float = A ; Float = B),
    wrong_type(Float, "an exact number").
remainder(decimal, A, B, Operation, Arguments, Type), remainder_type(A, B, Decimal) =>
    Type = Decimal,
    Arguments = [A, B],
    Operation = remainder(Type).
remainder(decimal, A, B, Operation, Arguments, Type) =>
    in_floats(A, B, Arguments, Type),
    Operation = wide_remainder.
remainder(_, A, B, Operation, Arguments, Type) => in_floats(A, B, Arguments, Type), Operation = remainder(Type).

remainder_type(e(_, TypeA, _), e(_, TypeB, _), Type), digits(TypeA, WholeA, ScaleA), digits(TypeB, WholeB, ScaleB) =>
    Scale is max(ScaleA, ScaleB),
    Precision is max(WholeA, WholeB) + Scale,
    \+ (Precision > 38, chosen(decimal_results, up_to_38_digits)),
    include(subsumes_term(quotient(_)), [TypeA, TypeB], Quotients),
    decimal_type(Precision, Scale, Quotients, Type).
remainder_type(_, _, Type) => Type = numeric.

rule(remainder_of_whole_parts, '%',
     "A remainder drops its operands' fractions first, and is a floating-point number if either was.",
     [observed("SQLite")], "SELECT 5.5 % 2").
operations:operation(remainder(any(_)), [A, B], Value), \+ (integer(A), integer(B)) =>
    maplist(dynamic_number, [A, B], Numbers),
    (   chosen(remainder_operands, whole_parts)
    ->  operation(truncated, [A], WholeA),
        operation(truncated, [B], WholeB),
        operation(remainder(bigint), [WholeA, WholeB], Whole),
        ((Whole == null ; maplist(integer, Numbers)) -> Value = Whole ; Value is float(Whole))
    ;   operation(remainder(any), Numbers, Value)
    ).
operations:operation(remainder(_), [A, B], Value), zero(B) => by_zero(A, B, nan, Value).
rule(remainder_integers, 'MOD',
     "The remainder of two integers has the sign of the dividend, and is nearer to zero than the divisor.",
     [standard(2011, "6.28 <numeric value function>", "GR 9c"), since(1999), paper(41)], "SELECT MOD(-7, 3)").
operations:operation(remainder(_), [A, B], Value), integer(A), integer(B) => Value is A rem B.
rule(remainder_floats, '%', "The remainder of floating-point numbers is what is left after a whole number of divisors.",
     [paper(41)], "SELECT MOD(EXP(2), 2)").
operations:operation(remainder(Type), [A, B], Value), number(A), number(B) =>
    (   Type == real
    ->  maplist(single, [A, B], [SingleA, SingleB]),
        float_remainder(SingleA, SingleB, Left),
        shortest_single(Left, Float)
    ;   float_remainder(A, B, Float)
    ),
    fit_float(Float, [A, B], Value).
rule(remainder_decimals, '%', "The remainder of decimals is exact, and has the sign of the dividend.", [paper(41)],
     "SELECT MOD(-5.5, 2.5)").
operations:operation(remainder(_), [A, B], Value) =>
    aligned(A, B, UnscaledA, UnscaledB, Scale),
    Unscaled is UnscaledA rem UnscaledB,
    Value = dec(Unscaled, Scale).

% Of decimals with too many digits between them for a DECIMAL.
operations:operation(wide_remainder, [A, B], Value) =>
    (zero(B) -> by_zero(0, 0, none, Value) ; operation(remainder(double), [A, B], Value)).

float_remainder(A, B, Float), (\+ finite(A) ; not_a_number(B)) => Float is nan.
float_remainder(A, B, Float), \+ finite(B) => Float = A.
float_remainder(A, B, Float) =>
    Dividend is rational(A),
    Divisor is rational(B),
    Float is copysign(float(Dividend - Divisor * truncate(Dividend rdiv Divisor)), A).
