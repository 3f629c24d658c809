/** <module> Fitting a number to a numeric type
*/
:- module(to_numbers, [fit_integer/3]).

:- use_module('../kernel/kernel').
:- use_module(decimals).
:- use_module(floats).
:- use_module(kinds).
:- use_module(numerals).
:- use_module(reading, [text_number/4]).

choice(integer_cast, "What does CAST to an integer do with a fraction?",
       [standard(2011, "6.13 <cast specification>", "GR 8a-i"), standard(1992, "6.10 <cast specification>", "GR 3a-i")],
       "SELECT CAST(2.7 AS INTEGER)", [
    option(round, unclear, "rounded", "CAST to an integer type rounds to the nearest integer, so 2.7 becomes 3."),
    option(truncate, unclear, "fraction dropped", "CAST to an integer type drops the fraction, so 2.7 becomes 2.")
]).

choice(cast_overflow, "What does CAST do with a number that is too large for the type?",
       [standard(2011, "6.13 <cast specification>", "GR 8a-ii, GR 9a-ii"),
        standard(1992, "6.10 <cast specification>", "GR 3a-ii, GR 4a-ii")],
       "SELECT CAST(1e30 AS INTEGER)", [
    option(error, standard, "an error", "CAST of a number that is too large for the type is an error."),
    option(clamp, violates, "nearest value",
           "CAST of a number that is too large for the type gives the nearest value that the type holds."),
    option(clamp_exact, violates, "nearest exact value",
           "CAST of too large a number gives the nearest value of an exact type, and is an error for FLOAT.",
           "SELECT CAST(1e100 AS FLOAT)")
]).

choice(cast_wrapping, "Can CAST change an integer's sign to make it fit 64 bits?",
       [standard(2011, "6.13 <cast specification>", "GR 8a"), standard(1992, "6.10 <cast specification>", "GR 3a")],
       "SELECT CAST(18446744073709551615 AS INTEGER)", [
    option(never, standard, "no", "CAST never changes the sign of an integer to make it fit.",
           "SELECT CAST(18446744073709551615 AS BIGINT)"),
    option(wraps, violates, "wraps around",
           "CAST reads an integer's 64 bits with or without a sign, so 18446744073709551615 becomes -1."),
    option(every_number, violates, "fractions too",
           "CAST wraps integers around, and also a negative decimal or floating-point number that becomes UNSIGNED.",
           "SELECT CAST(-3.0 AS UNSIGNED)")
]).

choice(float_to_decimal, "Which digits of a floating-point number does a DECIMAL get?",
       [standard(2011, "6.13 <cast specification>", "GR 8a-i"), standard(2011, "4.4.2 Characteristics of numbers"),
        standard(1992, "6.10 <cast specification>", "GR 3a-i"), standard(1992, "4.4.1 Characteristics of numbers")],
       "SELECT CAST(1 / POWER(3, 1) AS DECIMAL(20,18))", [
    option(shortest, unclear, "fewest digits",
           "A floating-point number becomes a DECIMAL by rounding the fewest digits that identify it to the scale."),
    option(fifteen_digits, violates, "first 15 digits",
           "A floating-point number becomes a DECIMAL by rounding its first 15 digits, or 6 of a REAL, to the scale, \c
            and loses the others even where the scale has room for them."),
    option(scaled, violates, "scaled and rounded",
           "A floating-point number becomes a DECIMAL with all its digits if they fit; otherwise it is scaled in \c
            floating point and rounded, which can change the last digits that the scale has room for.")
]).

datatype:conversion(read_number, Manner, _, To, Text, Converted) =>
    text_number(Manner, To, Text, Number),
    datatype:conversion(fit_number, Manner, text, To, Number, Converted).
datatype:conversion(fit_number, Manner, From, To, Held, Converted) =>
    (From == real, To \== real -> single(Held, Number) ; Number = Held),
    kind(To, Kind),
    to_number(Kind, Manner, From, To, Number, Converted).

to_number(integer, Manner, From, To, Number, N) =>
    refuse_least_hugeint(To, Number),
    to_integer(Manner, Number, Whole),
    fit_converted(Manner, From, To, Whole, N).
to_number(decimal, Manner, From, To, Number, Decimal) => to_decimal(Manner, From, To, Number, Decimal).
rule(text_to_infinite_real, 'REAL', "Text that is too large for a REAL becomes infinity, where arithmetic would too.",
     [observed("DuckDB")], "SELECT CAST('1e39' AS REAL)").
to_number(float, _, text, real, Number, Real), single(Number, Nearest), \+ finite(Nearest),
        chosen(float_overflow, infinity) =>
    Real = Nearest.
%   An engine may compute the quotient anew in floating point, as it does for AVG.
to_number(float, Manner, quotient(_), To, dec(Unscaled, Scale), Float), Scale >= 9, Unscaled mod 1000 =\= 0 =>
    to_float(Manner, To, dec(Unscaled, Scale), Held),
    Error is 10.0 ** (-Scale),
    approximate(Held, Error, Float).
to_number(float, Manner, _, To, Number, Float) => to_float(Manner, To, Number, Float).

%   DuckDB, whose type it is, keeps the least HUGEINT from floating-point numbers on purpose.
refuse_least_hugeint(hugeint, Float), float(Float), integer_range(hugeint, Least, _), Float =:= Least =>
    sql_error(range, "The number is out of range for HUGEINT.", []).
refuse_least_hugeint(_, _) => true.

to_integer(_, N, Whole), integer(N) => Whole = N.
to_integer(_, Float, Whole), float(Float), \+ finite(Float) =>
    (Float < 0 -> Whole is -(1 << 1024) ; Whole is 1 << 1024).
rule(truncate_to_integer, 'CAST',
     "A number becomes an integer by dropping its fraction. The standard allows rounding as well.",
     [standard(2011, "6.13 <cast specification>", "GR 8a-i"), standard(1992, "6.10 <cast specification>", "GR 3a-i")],
     "SELECT CAST(-2.7 AS INTEGER)").
to_integer(cast, Number, Whole), chosen(integer_cast, truncate) =>
    (float(Number) -> Whole is truncate(Number) ; rescaled(toward_zero, Number, 0, dec(Whole, _))).
rule(decimal_to_integer, 'CAST',
     "A decimal becomes an integer by rounding or cutting, which the standard leaves open. Here it is rounded, a half \c
      away from zero.",
     [standard(2011, "6.13 <cast specification>", "GR 8a-i"), standard(2011, "4.4.2 Characteristics of numbers"),
      standard(1992, "6.10 <cast specification>", "GR 3a-i"), standard(1992, "4.4.1 Characteristics of numbers")],
     "SELECT CAST(2.5 AS INTEGER)").
to_integer(_, dec(Unscaled, Scale), Whole) => rescaled(nearest, dec(Unscaled, Scale), 0, dec(Whole, _)).
rule(float_to_integer, 'CAST',
     "A floating-point number becomes an integer by rounding or cutting, which the standard leaves open. Here it is \c
      rounded, a half to the even integer.",
     [standard(2011, "6.13 <cast specification>", "GR 8a-i"), standard(2011, "4.4.2 Characteristics of numbers"),
      standard(1992, "6.10 <cast specification>", "GR 3a-i"), standard(1992, "4.4.1 Characteristics of numbers")],
     "SELECT CAST(SQRT(4) + 0.5 AS INTEGER)").
to_integer(_, Float, Whole) => nearest_even(Float, Rounded), Whole is truncate(Rounded).

rule(fraction_wraps, 'UNSIGNED', "A decimal or a floating-point number becomes UNSIGNED by way of a signed integer.",
     [observed("MySQL")], "SELECT CAST(-3.0 AS UNSIGNED)").
fit_converted(cast, From, To, Whole, N), (Whole < 0, To = unsigned(_) ; \+ fits_integer(bigint, Whole)),
        kind(From, Kind), memberchk(Kind, [decimal, float]), memberchk(To, [bigint, unsigned(bigint)]),
        chosen(cast_wrapping, every_number) =>
    (   fits_integer(bigint, Whole)
    ->  true
    ;   doubt(refusal, "MySQL refuses some computed numbers beyond BIGINT, and takes the nearest value for others.")
    ),
    (Kind == decimal -> integer_range(To, _, Greatest) ; integer_range(bigint, _, Greatest)),
    Nearest is max(-(1 << 63), min(Whole, Greatest)),
    (To == bigint -> N = Nearest ; N is Nearest mod (1 << 64)).
fit_converted(_, _, To, Whole, N), fits_integer(To, Whole) => N = Whole.
rule(cast_wraps, 'UNSIGNED',
     "CAST between signed and unsigned integers keeps the 64 bits and reads them the other way.", [observed("MariaDB")],
     "SELECT CAST(-1 AS UNSIGNED)").
fit_converted(cast, From, To, Whole, N), (kind(From, integer) ; From == text),
        memberchk(To, [bigint, unsigned(bigint)]), \+ chosen(cast_wrapping, never) =>
    integer_range(To, Least, _),
    N is (max(-(1 << 63), min(Whole, (1 << 64) - 1)) - Least) mod (1 << 64) + Least.
rule(cast_clamps, 'CAST', "A number beyond an integer type's range becomes the nearest end of that range.",
     [observed("SQLite"), observed("MariaDB")], "SELECT CAST(1e30 AS INTEGER)").
fit_converted(cast, _, To, Whole, N), \+ chosen(cast_overflow, error) =>
    integer_range(To, Least, Greatest),
    N is max(Least, min(Whole, Greatest)).
fit_converted(_, _, To, Whole, N) => fit_integer(To, Whole, N).

%!  fit_integer(+Type, +Whole:integer, -N:integer) is det.
fit_integer(Type, Whole, N), fits_integer(Type, Whole) => N = Whole.
rule(integer_out_of_range, 'INTEGER',
     "An integer that is computed, cast or stored is an error if it lies beyond the range of its type.",
     [standard(2011, "6.27 <numeric value expression>", "GR 5a"),
      standard(2011, "6.13 <cast specification>", "GR 8a-ii"), standard(2011, "9.2 Store assignment", "GR 3b-xv-3"),
      standard(1992, "6.12 <numeric value expression>", "GR 5a"),
      standard(1992, "6.10 <cast specification>", "GR 3a-ii"), standard(1992, "9.2 Store assignment", "GR 3k")],
     "SELECT CAST(9223372036854775807 AS BIGINT) + 1").
fit_integer(Type, _, _) =>
    (Type = any(_) -> Name = "a 64-bit integer" ; type_text(Type, Name)),
    sql_error(range, "The number is out of range for ~w.", [Name]).

to_decimal(_, _, To, Float, _), float(Float), \+ finite(Float) =>
    (   chosen(decimal_results, varying_scale), (To == numeric ; not_a_number(Float))
    ->  unsupported("A NUMERIC that is infinite or not a number is not modelled.", [])
    ;   sql_error(range, "A DECIMAL holds only finite numbers.", [])
    ).
rule(float_to_decimal, 'CAST',
     "A floating-point number becomes a decimal by rounding or cutting, which the standard leaves open. Here its \c
      digits are rounded to the scale.",
     [standard(2011, "6.13 <cast specification>", "GR 8a-i"), standard(1992, "6.10 <cast specification>", "GR 3a-i")],
     "SELECT CAST(EXP(1) AS DECIMAL(5,2))").
to_decimal(Manner, From, To, Float, Decimal), float(Float) =>
    chosen(float_to_decimal, Option),
    float_digits(Option, From, To, Float, Exact),
    to_decimal(Manner, numeric, To, Exact, Decimal).
rule(exact_to_decimal, 'CAST',
     "An exact number is brought to a DECIMAL's scale, and must then fit its precision. The standard allows rounding \c
      or cutting; here a half rounds away from zero.",
     [standard(2011, "6.13 <cast specification>", "GR 8a"), standard(2011, "9.2 Store assignment", "GR 3b-xv"),
      standard(1992, "6.10 <cast specification>", "GR 3a"), standard(1992, "9.2 Store assignment", "GR 3k")],
     "SELECT CAST(1.255 AS DECIMAL(5,2))").
to_decimal(Manner, _, decimal(Precision, Scale), Exact, Decimal) =>
    rescaled(nearest, Exact, Scale, dec(Unscaled, _)),
    (   abs(Unscaled) < 10 ^ Precision
    ->  Decimal = dec(Unscaled, Scale)
    ;   Manner == cast, \+ chosen(cast_overflow, error)
    ->  Nearest is sign(Unscaled) * (10 ^ Precision - 1),
        Decimal = dec(Nearest, Scale)
    ;   sql_error(range, "The number is out of range for DECIMAL(~d,~d).", [Precision, Scale])
    ).
to_decimal(_, _, _, Exact, Decimal) => decimal_parts(Exact, Unscaled, Scale), Decimal = dec(Unscaled, Scale).

float_digits(scaled, _, decimal(_, Scale), Float, Exact), Unscaled is rational(Float) * 10 ^ Scale, integer(Unscaled) =>
    Exact = dec(Unscaled, Scale).
float_digits(scaled, _, decimal(_, Scale), Float, Exact), Scaled is Float * 10.0 ** Scale, finite(Scaled) =>
    nearest_integer(Scaled, Unscaled),
    Exact = dec(Unscaled, Scale).
float_digits(fifteen_digits, From, _, Float, Exact) =>
    (From == real -> Count = 6 ; Count = 15),
    float_numeral(Count, Float, Numeral),
    numeral_decimal(Numeral, Padded),
    without_trailing_zeros(Padded, Exact).
float_digits(_, _, _, Float, Exact) => float_numeral(shortest, Float, Numeral), numeral_decimal(Numeral, Exact).

without_trailing_zeros(dec(Unscaled, Scale), Exact), Scale > 0, Unscaled mod 10 =:= 0 =>
    Shorter is Unscaled // 10,
    Fewer is Scale - 1,
    without_trailing_zeros(dec(Shorter, Fewer), Exact).
without_trailing_zeros(Decimal, Exact) => Exact = Decimal.

rule(number_to_real, 'REAL',
     "A number becomes a REAL close to it. The standard allows either neighbour; here it is the nearest \c
      single-precision number.",
     [standard(2011, "6.13 <cast specification>", "GR 9a-i"), standard(2011, "4.4.2 Characteristics of numbers"),
      standard(1992, "6.10 <cast specification>", "GR 4a-i"), standard(1992, "4.4.1 Characteristics of numbers")],
     "CREATE TABLE t (a FLOAT4); INSERT INTO t VALUES (16777217); SELECT a - 16777216 FROM t").
to_float(Manner, real, Number, Real) =>
    to_float(Manner, double, Number, Float),
    shortest_single(Float, Nearest),
    (   finite(Float), \+ finite(Nearest)
    ->  (   Manner == cast, chosen(cast_overflow, clamp)
        ->  Real is copysign(3.4028235e38, Float)
        ;   sql_error(range, "The number is out of range for REAL.", [])
        )
    ;   (Float =:= 0 -> true ; no_underflow(Nearest)),
        Real = Nearest
    ).
to_float(_, _, Number, Float), float(Number) => Float = Number.
rule(exact_to_float, 'CAST',
     "An exact number becomes a floating-point number close to it. The standard allows either neighbour; here it is \c
      the nearest.",
     [standard(2011, "6.13 <cast specification>", "GR 9a-i"), standard(2011, "4.4.2 Characteristics of numbers"),
      standard(1992, "6.10 <cast specification>", "GR 4a-i"), standard(1992, "4.4.1 Characteristics of numbers")],
     "SELECT CAST(0.1 AS DOUBLE PRECISION), SIN(1)").
to_float(_, _, Exact, Float) =>
    exact_float(Exact, Nearest),
    (Exact = dec(Unscaled, _), Unscaled =\= 0 -> no_underflow(Nearest) ; true),
    fit_float(Nearest, [], Float).
