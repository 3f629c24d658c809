/** <module> Operators on the bits of integers
*/
:- module(bit_operators, [bits_operand/2, operand_bits/3]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module(operands).

choice(bitwise_result, "Is the result of a bit operator signed?", [observed("MariaDB"), observed("PostgreSQL")],
       "SELECT -5 & -4", [
    option(signed, missing, "signed",
           "Bit operators work on signed integers in two's complement, so the result can be negative."),
    option(unsigned, missing, "unsigned",
           "Bit operators give unsigned 64-bit integers, so the result is never negative.")
]).

choice(caret, "What does ^ mean?", [observed("MariaDB"), observed("PostgreSQL")], "SELECT 5 ^ 3", [
    option(power, missing, "power", "The expression a ^ b is a raised to the power b."),
    option(exclusive_or, missing, "exclusive or", "The expression a ^ b is the exclusive or of the bits of a and b.")
]).

choice(shift_range, "What does a shift do with bits, or a distance, out of range?",
       [observed("PostgreSQL"), observed("DuckDB")], "SELECT 8 << -1", [
    option(discard, missing, "0",
           "A shift loses the bits that leave the integer, and gives 0 for a negative distance."),
    option(reverse, missing, "shifts the other way",
           "A shift loses the bits that leave the integer, and goes the other way for a negative distance."),
    option(wrap_distance, missing, "distance wraps around",
           "A shift loses the bits that leave the integer, and counts its distance modulo the integer's width."),
    option(error, missing, "an error", "Shifting left is an error if it would lose bits or an operand is negative.")
]).

operations:signature(infix('&'), [value, value], bits(bit_and)).
operations:signature(infix('|'), [value, value], bits(bit_or)).
rule(hash_operator, '#', "a # b is the exclusive or of the bits.", [observed("PostgreSQL")], "SELECT 5 # 3").
operations:signature(infix('#'), [value, value], bits(bit_xor)).
rule(xor_function, 'XOR(a, b)', "XOR(a, b) is the exclusive or of the bits.", [observed("DuckDB")], "SELECT XOR(5, 3)").
operations:signature('XOR', [value, value], bits(bit_xor)).
operations:signature(infix('^'), [value, value], caret).
operations:signature(infix('<<'), [value, value], shift(shift_left)).
operations:signature(infix('>>'), [value, value], shift(shift_right)).
operations:signature(prefix('~'), [value], complement).

operations:typing(caret, Operands, E), chosen(caret, exclusive_or) => typing(bits(bit_xor), Operands, E).
rule(caret_power, '^', "a ^ b is POWER(a, b).", [observed("PostgreSQL"), observed("DuckDB")], "SELECT 5 ^ 3").
operations:typing(caret, Operands, E) => typing(power, Operands, E).
operations:typing(bits(Name), [L, R], E) =>
    bits_operands(Name, L, R, A, B),
    bits_node(Name, A, B, [A, B], E).
operations:typing(shift(Name), [L, R], E), chosen(shift_range, wrap_distance) =>
    as_integer(count, R, B),
    (typed_by_distance(L, R) -> bits_operands(Name, L, R, A, _) ; bits_operand(L, A)),
    bits_node(Name, A, A, [A, B], E).
operations:typing(shift(Name), [L, R], E), distance_read_as_count(R) =>
    as_integer(count, R, Distance),
    typing(bits(Name), [L, Distance], E).
operations:typing(shift(Name), Operands, E) => typing(bits(Name), Operands, E).
operations:typing(complement, [X], E) => bits_operand(X, A), bits_node(bit_not, A, A, [A], E).

% A bare NULL or string takes the type of the distance, if there is a shift for two operands of that type.
typed_by_distance(Shifted, Distance) :-
    kind_of(Shifted, Kind),
    memberchk(Kind, [null, literal]),
    type_of(Distance, integer).

% Where any value may stand for an integer, a distance is read like a count and not like a row of bits.
distance_read_as_count(Distance) :-
    kind_of(Distance, Kind),
    memberchk(Kind, [float, text, literal]),
    chosen(integer_argument, rounded).

bits_operands(Name, L, R, A, B), member(E, [L, R]), (kind_of(E, null) ; untyped_literal(E)),
        \+ chosen(string_literal_type, text) =>
    operands(Name, L, R, NumberA, NumberB),
    as_integer(bits, NumberA, A),
    as_integer(bits, NumberB, B).
bits_operands(_, L, R, A, B) => bits_operand(L, A), bits_operand(R, B).

%!  bits_operand(+E, -Integer) is det.
bits_operand(E, _), (untyped_literal(E) ; kind_of(E, null), chosen(untyped_null, text)) => ambiguous.
bits_operand(E, Integer), kind_of(E, null) => retyped(E, bigint, Integer).
bits_operand(E, Integer) => as_integer(bits, E, Integer).

bits_node(Name, A, B, Arguments, e(strict(Operation, Arguments), Type, none)) :-
    (chosen(bitwise_result, unsigned) -> Type = unsigned(bigint) ; integer_result(A, B, Type)),
    Operation =.. [Name, Type].

%!  wrapped(+Type, +Whole:integer, -N:integer) is det.
%   The low bits of Whole, read as Type.
wrapped(Type, Whole, N) :-
    integer_range(Type, Least, Greatest),
    N is (Whole - Least) mod (Greatest - Least + 1) + Least.

width(Type, Bits) :-
    integer_range(Type, Least, Greatest),
    Bits is msb(Greatest - Least) + 1.

%!  operand_bits(+Type, +Whole:integer, -N:integer) is det.
operand_bits(Type, Whole, N), fits_integer(Type, Whole) => N = Whole.
operand_bits(Type, Whole, N) => Clamped is max(-(1 << 63), min(Whole, (1 << 64) - 1)), wrapped(Type, Clamped, N).

rule(bit_and, '&', "a & b has the bits that are set in both.", [observed("PostgreSQL")], "SELECT 6 & 3").
operations:operation(bit_and(Type), [A, B], Value) =>
    operand_bits(Type, A, X),
    operand_bits(Type, B, Y),
    Value is X /\ Y.
rule(bit_or, '|', "a | b has the bits that are set in either.", [observed("PostgreSQL")], "SELECT 6 | 3").
operations:operation(bit_or(Type), [A, B], Value) =>
    operand_bits(Type, A, X),
    operand_bits(Type, B, Y),
    Value is X \/ Y.
rule(bit_xor, '^', "The exclusive or of two integers has the bits that are set in just one.", [observed("MariaDB")],
     "SELECT 6 ^ 3").
operations:operation(bit_xor(Type), [A, B], Value) =>
    operand_bits(Type, A, X),
    operand_bits(Type, B, Y),
    Value is X xor Y.
rule(bit_not, '~', "~a has every bit of a inverted.", [observed("PostgreSQL")], "SELECT ~5").
operations:operation(bit_not(Type), [A], Value) =>
    operand_bits(Type, A, X),
    Inverted is -1 - X,
    wrapped(Type, Inverted, Value).
rule(shift_left, '<<', "a << n moves the bits n places up, doubling a each time.", [observed("PostgreSQL")],
     "SELECT 3 << 2").
operations:operation(shift_left(Type), [A, Distance], Value) =>
    operand_bits(Type, A, X),
    shifted(left, Type, X, Distance, Value).
rule(shift_right, '>>', "a >> n moves the bits n places down, halving a each time.", [observed("PostgreSQL")],
     "SELECT 13 >> 2").
operations:operation(shift_right(Type), [A, Distance], Value) =>
    operand_bits(Type, A, X),
    shifted(right, Type, X, Distance, Value).

shifted(Side, Type, N, Distance, Value) :-
    width(Type, Bits),
    chosen(shift_range, Option),
    shifted(Option, Side, Type, Bits, N, Distance, Value).

% A narrow integer is widened to 32 bits before it is shifted.
shifted(wrap_distance, Side, Type, Bits, N, Distance, Value) =>
    Places is Distance mod max(Bits, 32),
    moved(Side, Type, N, Places, Value).
shifted(reverse, Side, Type, Bits, N, Distance, Value) =>
    (Distance >= 0 -> Way = Side ; opposite(Side, Way)),
    Places is min(abs(Distance), Bits),
    moved(Way, Type, N, Places, Value).
shifted(error, left, Type, Bits, N, Distance, Value) =>
    (   N >= 0, Distance >= 0, Moved is N << min(Distance, Bits), fits_integer(Type, Moved)
    ->  Value = Moved
    ;   sql_error(range, "Shifting ~d left by ~d is out of range.", [N, Distance])
    ).
shifted(_, Side, Type, Bits, N, Distance, Value) =>
    (Distance >= 0, Distance < Bits -> moved(Side, Type, N, Distance, Value) ; Value = 0).

opposite(left, right).
opposite(right, left).

moved(left, Type, N, Places, Value) => Moved is N * 2 ^ Places, wrapped(Type, Moved, Value).
moved(right, _, N, Places, Value) => Value is N div 2 ^ Places.
