/** <module> Writing one value into a placeholder of a template

A field is field(Flags, Width, Precision, Letter), as in %-8.2f. Flags are codes, or align(Side, Fill); Precision may
be `none`.
*/
:- module(fields, [field_text/3, digits//1, in_thousands/2]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/decimals').
:- use_module('../../types/floats').
:- use_module('../../types/printing').

choice(printf_rounding, "How does PRINTF round a number halfway between two results?",
       [observed("SQLite"), observed("DuckDB")], "SELECT PRINTF('%.2f', 0.125)", [
    option(to_even, missing, "to even", "PRINTF takes a number halfway between two results to the even one."),
    option(away_from_zero, missing, "away from zero",
           "PRINTF takes a number halfway between two results away from zero.")
]).

choice(printf_width, "In what does a placeholder measure the width of text?", [observed("SQLite"), observed("DuckDB")],
       "SELECT PRINTF('%3s', 'é')", [
    option(characters, missing, "characters", "The width of a placeholder such as %3s counts characters."),
    option(bytes, missing, "bytes", "The width of a placeholder such as %3s counts the bytes of UTF-8.")
]).

%!  digits(-N:integer)// is semidet.
%   A width, a precision or the number of an argument.
digits(N) --> digit(First), more_digits(Rest), { number_codes(N, [First|Rest]), N < 1000 }.

more_digits(Digits) --> ( digit(First) -> more_digits(Rest), { Digits = [First|Rest] } ; { Digits = [] } ).

digit(Code) --> [Code], { between(0'0, 0'9, Code) }.

%!  field_text(+Field, +Value, -Text:string) is semidet.
%   Value is a string for the letter s, and a number of the letter's kind otherwise. Fails where engines disagree.
field_text(field(Flags, Width, Precision, s), Whole, Text), Width-Precision \== 0-none, string_length(Whole, Length),
        string_bytes(Whole, Bytes, utf8), length(Bytes, Size), Size > Length, chosen(printf_width, bytes) =>
    ( Precision == none -> true ; Precision >= Size ),
    Narrower is Width - (Size - Length),
    padded(Flags, Narrower, Whole, Text).
field_text(field(Flags, Width, Precision, s), Whole, Text) =>
    string_length(Whole, Length),
    ( Precision == none -> Kept = Length ; Kept is min(Length, Precision) ),
    sub_string(Whole, 0, Kept, _, Part),
    padded(Flags, Width, Part, Text).
field_text(field(Flags, Width, Precision, Letter), Number, Text) =>
    finite(Number),
    Size is abs(Number),
    magnitude(Letter, Precision, Size, Plain),
    sign(Flags, Letter, Number, Sign),
    (   memberchk(0',, Flags)
    ->  memberchk(Letter-Precision, [d-none, f-_]), \+ memberchk(0'0, Flags), in_thousands(Plain, Digits)
    ;   Digits = Plain
    ),
    (   memberchk(0'0, Flags)
    ->  \+ memberchk(align(_, _), Flags), ( float(Number) -> true ; Precision == none ),
        string_length(Sign, Taken), Room is Width - Taken,
        padded([align(right, "0")], Room, Digits, Filled), string_concat(Sign, Filled, Text)
    ;   string_concat(Sign, Digits, Signed), padded(Flags, Width, Signed, Text)
    ).

sign(Flags, Letter, Number, Sign), radix(Letter, _, _) => Number >= 0, intersection(Flags, `+ `, []), Sign = "".
sign(_, _, Number, Sign), ( Number < 0 ; copysign(1, Number) < 0, chosen(negative_zero, shown) ) => Sign = "-".
sign(Flags, _, _, Sign) => intersection(Flags, `+ `, Marks), \+ Marks = [_, _|_], string_codes(Sign, Marks).

radix(x, 16, "~*r").
radix('X', 16, "~*R").
radix(o, 8, "~*r").
radix(b, 2, "~*r").

magnitude(d, Precision, N, Text) =>
    Precision \== 0,
    number_string(N, Digits),
    ( Precision == none -> Text = Digits ; padded([align(right, "0")], Precision, Digits, Text) ).
magnitude(Letter, Precision, N, Text), radix(Letter, Radix, Format) =>
    Precision == none,
    format(string(Text), Format, [Radix, N]).
magnitude(shortest, Precision, Float, Text) => Precision == none, value_text(double, Float, Text).
magnitude(Letter, none, Float, Text) => magnitude(Letter, 6, Float, Text).
magnitude(f, Places, Float, Text) =>
    Exact is rational(Float),
    nearest(Exact, Places, N),
    decimal_text(dec(N, Places), Text).
magnitude(Letter, Places, Float, Text), memberchk(Letter, [e, 'E']) =>
    scientific(Float, Places, N, Power),
    with_exponent(dec(N, Places), Letter, Power, Text).
magnitude(g, Precision, Float, Text) =>
    Precision > 0,
    Places is Precision - 1,
    scientific(Float, Places, N, Power),
    (   between(-4, Places, Power)
    ->  Scale is Places - Power, shortened(dec(N, Scale), Short), decimal_text(Short, Text)
    ;   shortened(dec(N, Places), Short), with_exponent(Short, e, Power, Text)
    ).

% N has the digits of Exact up to so many Places. The dialect that rounds away from zero keeps only some sixteen.
nearest(Exact, Places, N) :-
    Scaled is Exact * 10 ^ Places,
    Away is round(Scaled),
    ( Away - Scaled =:= 1r2, Away mod 2 =:= 1, chosen(printf_rounding, to_even) -> N is Away - 1 ; N = Away ),
    ( N < 10 ^ 15 -> true ; chosen(printf_rounding, to_even) ).

scientific(Float, _, N, Power), Float =:= 0 => N = 0, Power = 0.
scientific(Float, Places, N, Power) =>
    Guess is floor(log10(Float)) - 1,
    Highest is Guess + 3,
    once(( between(Guess, Highest, Power),
           Mantissa is (rational(Float) * 10 ^ max(0, -Power)) rdiv 10 ^ max(0, Power),
           Mantissa < 10,
           nearest(Mantissa, Places, N),
           N < 10 ^ (Places + 1) )).

shortened(dec(N, Scale), Short), Scale > 0, N mod 10 =:= 0 =>
    Tenth is N // 10,
    Fewer is Scale - 1,
    shortened(dec(Tenth, Fewer), Short).
shortened(Decimal, Short) => Short = Decimal.

with_exponent(Mantissa, Letter, Power, Text) :-
    decimal_text(Mantissa, Digits),
    Size is abs(Power),
    magnitude(d, 2, Size, Exponent),
    ( Power < 0 -> Sign = (-) ; Sign = (+) ),
    atomics_to_string([Digits, Letter, Sign, Exponent], Text).

%!  in_thousands(+Numeral:string, -Text:string) is det.
in_thousands(Numeral, Text) :-
    string_codes(Numeral, Codes),
    once((append(Whole, Fraction, Codes), (Fraction = [0'.|_] ; Fraction == []))),
    reverse(Whole, Backwards),
    grouped(Backwards, Fraction, Written),
    string_codes(Text, Written).

grouped([C, B, A, Next|Digits], After, Written), Next \== 0'- => grouped([Next|Digits], [0',, A, B, C|After], Written).
grouped(Backwards, After, Written) => reverse(Backwards, Start), append(Start, After, Written).

padded(Flags, Width, Part, Text) :-
    ( memberchk(align(Side, Fill), Flags) -> true ; Side = right, Fill = " " ),
    string_length(Part, Length),
    Room is max(0, Width - Length),
    ( Side == left -> Before = 0 ; Side == right -> Before = Room ; Before is Room // 2 ),
    After is Room - Before,
    maplist(repeated(Fill), [Before, After], [Left, Right]),
    atomics_to_string([Left, Part, Right], Text).
