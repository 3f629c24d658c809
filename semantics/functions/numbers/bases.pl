/** <module> CONV
*/
:- module(bases, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/numerals', [sign//1]).
:- use_module('../../types/operations').
:- use_module(library(dcg/basics), [whites//0]).

operations:signature('CONV', [text, position, position], strict(conv, text)).

operations:operation(conv, [Text, From, To], Result),
        (Text == "" ; member(Base, [From, To]), Size is abs(Base), \+ between(2, 36, Size)) =>
    Result = null.
rule(conv, 'CONV', "CONV(s, a, b) reads the digits of s in base a, and writes them in base b, with a sign if b < 0.",
     [observed("MariaDB"), observed("MySQL"), extension("CONV", none)], "SELECT CONV('ff', 16, 2)").
operations:operation(conv, [Text, From, To], Result) =>
    string_codes(Text, Codes),
    Base is abs(From),
    once(phrase(( whites, sign(Sign), leading_digits(Base, 0, Size) ), Codes, _)),
    (   From < 0
    ->  Read is max(-(1 << 63), min(Sign * Size, (1 << 63) - 1))
    ;   Size < 1 << 64
    ->  Read is Sign * Size
    ;   Read is (1 << 64) - 1
    ),
    (To < 0 -> N is (Read + (1 << 63)) mod (1 << 64) - (1 << 63) ; N is Read mod (1 << 64)),
    Radix is abs(To),
    format(string(Result), "~*R", [Radix, N]).

%   It stops counting beyond 64 bits, so that long text costs little.
leading_digits(Base, SoFar, N) -->
    (   [Code], { digit_weight(Code, Weight), Weight < Base }
    ->  { Next is min(SoFar * Base + Weight, 1 << 64) }, leading_digits(Base, Next, N)
    ;   { N = SoFar }
    ).

digit_weight(Code, Weight) :-
    member(First-Last-Least, [0'0-0'9-0, 0'a-0'z-10, 0'A-0'Z-10]),
    between(First, Last, Code),
    !,
    Weight is Code - First + Least.
