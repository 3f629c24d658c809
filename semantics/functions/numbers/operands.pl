/** <module> The operands of numeric operators, and the type in which they are combined
*/
:- module(operands, [operand/2, operands/5, integer_result/3, float_operands/5, fit_arithmetic/3,
                     fit_approximate/4, widened/3, dynamic_number/2]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/common_types').
:- use_module('../../types/conversions').
:- use_module('../../types/floats').
:- use_module('../../types/kinds').
:- use_module('../../types/reading').

choice(integer_width, "How many bits has the result of integer arithmetic?",
       [standard(2011, "6.27 <numeric value expression>", "SR 1b, SR 1c, SR 1d"),
        standard(1992, "6.12 <numeric value expression>", "SR 1b, SR 1c, SR 1d")], "SELECT 2147483647 + 1", [
    option(operands, unclear, "as the wider operand",
           "Adding, subtracting or multiplying integers gives as many bits as the wider operand has."),
    option(operands_not_literals, unclear, "wider, literals aside",
           "Integer arithmetic is as wide as the wider operand, but a literal takes the other's type if it fits."),
    option(sixty_four, unclear, "64", "Adding, subtracting or multiplying integers always gives 64 bits.")
]).

choice(integer_overflow, "What happens when integer arithmetic overflows?",
       [standard(2011, "6.27 <numeric value expression>", "SR 1, GR 5a"),
        standard(1992, "6.12 <numeric value expression>", "SR 1, GR 5a")], "SELECT 9223372036854775807 + 1", [
    option(error, standard, "an error", "An integer result that does not fit its type is an error."),
    option(float, violates, "floating point",
           "An integer result that does not fit 64 bits becomes a floating-point number.")
]).

%!  operand(+E, -Number) is det.
%   The only operand of a function that has a form for each numeric type.
operand(E, Number), untyped_literal(E) =>
    (chosen(string_literal_type, from_context) -> literal_as(E, double, Number) ; ambiguous).
operand(E, Number), E = e(_, null, _) =>
    chosen(untyped_null, Option),
    null_number(Option, Type),
    retyped(E, Type, Number).
operand(E, Number) => as_number(E, Number).

null_number(float, Type) => Type = fixed(0).
null_number(text, Type) => Type = double.
null_number(_, Type) => Type = bigint.

%!  operands(+Operator, +L, +R, -A, -B) is det.
%   A and B are numeric or dynamically typed.
rule(text_column_as_operand, 'CAST', "Where columns have only an affinity, arithmetic accepts a text column.",
     [observed("SQLite"), extension("text where a number is expected", "CAST(x AS INTEGER)")],
     "CREATE TABLE t (a VARCHAR(5)); INSERT INTO t VALUES ('7'); SELECT a + 1 FROM t").
operands(_, L, R, A, B), (type_of(L, any(text)) ; type_of(R, any(text))), settled(L), settled(R) => A = L, B = R.
operands(_, L, R, A, B), settled(L), settled(R) => A = L, B = R.
operands(Operator, L, R, A, B), untyped(L), untyped(R) =>
    (   chosen(untyped_null, text)
    ->  ambiguous
    ;   kind_of(L, literal), kind_of(R, literal)
    ->  ambiguous
    ;   kind_of(L, null)
    ->  operand(L, A), like_other(Operator-right, R, A, B)
    ;   operand(R, B), like_other(Operator-left, L, B, A)
    ).
operands('-', L, R, _, _), untyped(L), kind_of(R, text), chosen(string_literal_type, from_context) =>
    unsupported("Here a literal minus text is an operation on JSON, which is not modelled.", []).
operands(Operator, L, R, A, B), untyped(L) => as_number(R, B), like_other(Operator-left, L, B, A).
operands(Operator, L, R, A, B), untyped(R) => as_number(L, A), like_other(Operator-right, R, A, B).
operands(_, L, R, A, B) => as_number(L, A), as_number(R, B).

settled(E) :- kind_of(E, Kind), (Kind == any -> true ; numeric_kind(Kind)).

untyped(E) :- (E = e(_, null, _) -> true ; untyped_literal(E)).

like_other(_, E, _, Typed), E = e(_, null, _), chosen(untyped_null, float) => retyped(E, fixed(0), Typed).
like_other(_, E, e(_, Type, _), Typed), E = e(_, null, _) => retyped(E, Type, Typed).
like_other(Operator-Side, E, e(_, Type, _), Typed), chosen(string_literal_type, cast_when_used) =>
    (   could_be_other(Operator, Side, Type)
    ->  ambiguous
    ;   (kind(Type, decimal) ; Operator == '/', Type \== real)
    ->  literal_as(E, double, Typed)
    ;   literal_as(E, Type, Typed)
    ).
like_other(Operator-_, _, Other, _), kind_of(Other, Kind), lacks_form(Operator, Kind) =>
    wrong_type(Other, "an integer").
like_other(_, E, e(_, Type, _), Typed) => literal_as(E, Type, Typed).

% The operator has no form for this kind, from which a literal could take its type.
lacks_form('%', float) => chosen(remainder_operands, exact_only).
lacks_form(Operator, Kind) => Kind \== integer, memberchk(Operator, [bit_and, bit_or, bit_xor]).

% Beside an operand of this type, the literal could as well be a date, an interval or a bit string.
could_be_other('+', _, integer).
could_be_other(Operator, left, integer) :- memberchk(Operator, ['-', shift_left, shift_right]).
could_be_other('*', _, Type) :- memberchk(Type, [bigint, decimal(_, _), double]).
could_be_other('/', left, Type) :- Type \== real.

%!  integer_result(+A, +B, -Type) is det.
integer_result(A, B, Type), select(e(_, unsigned(hugeint), _), [A, B], [Other]) =>
    (   (type_of(Other, unsigned(hugeint)) ; Other = e(const(N), _, _), N @>= 0)
    ->  Type = unsigned(hugeint)
    ;   unsupported("Arithmetic on an unsigned integer of 128 bits and a signed one is not modelled.", [])
    ).
integer_result(A, B, Type), (A = e(_, unsigned(_), _) ; B = e(_, unsigned(_), _)) =>
    ((date_as_number(A) ; date_as_number(B)) -> Type = bigint ; Type = unsigned(bigint)).
integer_result(A, B, Type) =>
    A = e(_, TypeA, _),
    B = e(_, TypeB, _),
    wider_integer(TypeA, TypeB, Wider),
    (   B \= e(const(_), _, _), literal_fits(A, TypeB)
    ->  Type = TypeB
    ;   A \= e(const(_), _, _), literal_fits(B, TypeA)
    ->  Type = TypeA
    ;   (Wider == bigint ; Wider == hugeint ; \+ chosen(integer_width, sixty_four))
    ->  Type = Wider
    ;   Type = bigint
    ).

% The digits of a date keep arithmetic signed, even beside an unsigned operand.
date_as_number(e(strict(convert(implicit, date, _), _), _, _)).

%!  widened(+Type, +Operands:list, -ResultType) is det.
%   The type of a result that may have overflowed into a float.
widened(bigint, Operands, Type), memberchk(e(_, bigint, _), Operands), chosen(integer_overflow, float) =>
    Type = any(none).
widened(Own, _, Type) => Type = Own.

%!  float_operands(+L, +R, -A, -B, -Type) is det.
float_operands(L, R, A, B, Type) :-
    type_of(L, TypeL),
    type_of(R, TypeR),
    common_float(operand, TypeL, TypeR, Type),
    converted(L, Type, A),
    converted(R, Type, B).

%!  fit_arithmetic(+Type, +Whole:integer, -Value) is det.
fit_arithmetic(Type, Whole, Value), fits_integer(Type, Whole) => Value = Whole.
rule(overflow_to_float, '+', "An integer result that does not fit 64 bits becomes a floating-point number.",
     [observed("SQLite")], "SELECT 9223372036854775807 + 1").
fit_arithmetic(any(_), _, Value), chosen(integer_overflow, float) => Value = overflow.
fit_arithmetic(Type, Whole, Value) => fit_integer(Type, Whole, Value).

%!  fit_approximate(+Type, +Expression, +Operands:list, -Value) is det.
%   Expression is Prolog arithmetic on two numbers, done in the precision of Type.
fit_approximate(real, Expression, Operands, Value) =>
    Expression =.. [Operator|Reals],
    maplist(single, Reals, Singles),
    Exact =.. [Operator|Singles],
    Float is Exact,
    shortest_single(Float, Real),
    (Float =:= 0 -> true ; no_underflow(Real)),
    fit_float(Real, Operands, Value).
fit_approximate(_, Expression, Operands, Value) => Float is Expression, fit_float(Float, Operands, Value).

%!  dynamic_number(+Value, -Number) is det.
rule(text_as_number, 'CAST',
     "Text that stands where a number is needed counts as the number with which it begins, or as 0.",
     [observed("SQLite"), paper(51)], "SELECT '3x' + 4").
dynamic_number(Text, Number), string(Text), chosen(text_as_number, Option), Option \== rejected =>
    (Option == leading_float -> leading_float(Text, Number) ; leading_number(Text, Number)).
dynamic_number(Text, _), string(Text) => sql_error(type, "This needs a number, not the text '~w'.", [Text]).
dynamic_number(Value, Number) => Number = Value.
