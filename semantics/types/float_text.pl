/** <module> The ways to write a floating-point number
*/
:- module(float_text, [float_text/4]).

:- use_module('../kernel/kernel').
:- use_module(decimals).
:- use_module(floats).
:- use_module(numerals).

choice(negative_zero, "Does a floating-point zero keep its minus sign, in a string or a result?",
       [standard(2011, "6.13 <cast specification>", "GR 11b-i-1, GR 11b-ii"),
        standard(1992, "6.10 <cast specification>", "GR 6b-i-1, GR 6b-ii")],
       "SELECT CAST(SIN(0) * -1 AS VARCHAR(30))", [
    option(hidden, standard, "no sign", "A floating-point zero is always written without a sign."),
    option(shown, violates, "-0",
           "A floating-point zero that came from a negative number is written with a minus sign.")
]).

%!  float_text(+Style, +Type, +Float, -Text:string) is det.
%   Style is an option of float_text.
float_text(shortest_with_point, _, Float, Text), not_a_number(Float) =>
    pick("The sign of a NaN depends on the processor.", ["nan", "-nan"], Text).
float_text(_, _, Float, Text), not_a_number(Float) => Text = "NaN".
float_text(Style, Type, Float, Text), copysign(1, Float) < 0 =>
    Size is abs(Float),
    float_text(Style, Type, Size, Unsigned),
    (   Size =:= 0, chosen(negative_zero, hidden)
    ->  Text = Unsigned
    ;   string_concat("-", Unsigned, Text)
    ).
float_text(Style, _, Float, Text), Float =:= inf => infinity_text(Style, Text).
float_text(scientific, _, Float, Text), Float =:= 0 => Text = "0E0".
float_text(scientific, _, Float, Text) =>
    float_numeral(shortest, Float, Numeral),
    scientific(Numeral, Digits, Power),
    plain_text(shortest_with_point, Digits, 0, Mantissa),
    atomics_to_string([Mantissa, "E", Power], Text).
float_text(Style, Type, Float, Text) =>
    significant(Style, Type, Float, Numeral),
    scientific(Numeral, Digits, Power),
    (   plain_notation(Style, Type, Digits, Power)
    ->  plain_text(Style, Digits, Power, Text)
    ;   exponent_text(Style, Digits, Power, Text)
    ).

infinity_text(scientific, "Infinity").
infinity_text(shortest, "Infinity").
infinity_text(shortest_with_point, "inf").
infinity_text(seventeen_digits, "Inf").
infinity_text(bare_exponent, "inf").

significant(bare_exponent, real, Float, Numeral) => single(Float, Single), float_numeral(6, Single, Numeral).
significant(seventeen_digits, _, Float, Numeral), Float > 0 =>
    float_numeral(18, Float, numeral(_, Digits, Exponent, _)),
    (   shortened(Digits, Exponent, Short),
        Numeral = numeral(1, Short, Exponent, exponent),
        numeral_float(Numeral, Float)
    ->  true
    ;   Rounded is (Digits + 5) // 10 * 10,
        Numeral = numeral(1, Rounded, Exponent, exponent)
    ).
significant(_, _, Float, Numeral) => float_numeral(shortest, Float, Numeral).

% Of 18 digits, a run of nines or of zeros up to the 16th may be dropped.
shortened(Digits, _, Short), Digits // 100 mod 100 =:= 99 => Short is (Digits // 10000 + 1) * 10000.
shortened(Digits, Exponent, Short) =>
    once((Exponent >= 0 ; Digits // 100 mod 1000 =:= 0)),
    Short is Digits // 100000 * 100000.

% Digits has no trailing zeros, and its first digit counts 10^Power.
scientific(numeral(_, 0, _, _), Digits, Power) => Digits = 0, Power = 0.
scientific(numeral(_, Padded, Exponent, _), Digits, Power) =>
    digit_count(Padded, Count),
    Power is Exponent + Count - 1,
    without_zeros(Padded, Digits).

without_zeros(Padded, Digits), Padded mod 10 =:= 0 => Shorter is Padded // 10, without_zeros(Shorter, Digits).
without_zeros(Padded, Digits) => Digits = Padded.

plain_notation(shortest, real, _, Power) => between(-4, 5, Power).
plain_notation(shortest, _, _, Power) => between(-4, 14, Power).
plain_notation(shortest_with_point, _, _, Power) => between(-4, 15, Power).
plain_notation(seventeen_digits, _, _, Power) => between(-4, 16, Power).
plain_notation(bare_exponent, _, Digits, Power) =>
    digit_count(Digits, Count),
    Power >= -15,
    Power < max(15, Count - 1).

plain_text(Style, Digits, Power, Text) :-
    digit_count(Digits, Count),
    (memberchk(Style, [shortest_with_point, seventeen_digits]) -> Fewest = 1 ; Fewest = 0),
    Scale is max(Fewest, Count - 1 - Power),
    Unscaled is Digits * 10 ^ (Scale - (Count - 1 - Power)),
    decimal_text(dec(Unscaled, Scale), Text).

exponent_text(Style, Digits, Power, Text) :-
    (Style == seventeen_digits -> Plain = Style ; Plain = shortest),
    plain_text(Plain, Digits, 0, Mantissa),
    (   Style == bare_exponent
    ->  atomics_to_string([Mantissa, "e", Power], Text)
    ;   (Power < 0 -> Sign = "-" ; Sign = "+"),
        Size is abs(Power),
        (Size < 10 -> Zero = "0" ; Zero = ""),
        atomics_to_string([Mantissa, "e", Sign, Zero, Size], Text)
    ).
