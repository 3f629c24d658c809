/** <module> Whether a type holds a value unchanged

Unlike a conversion, this rounds, pads and reads nothing: the value must show as it did before.
*/
:- module(holding, [held_as/3, wider_types/2]).
:- use_module('../kernel/kernel').
:- use_module(calendar).
:- use_module(decimals).
:- use_module(floats).
:- use_module(kinds).
:- use_module(numerals).

%!  wider_types(+Type, -Wider:list) is det.
%   Types of the same kind that hold more.
wider_types(Type, Wider), kind(Type, Kind), memberchk(Kind-Types, [integer-[bigint, numeric], decimal-[numeric],
                                                                   float-[double], text-[text]]) =>
    exclude(==(Type), Types, Wider).
wider_types(_, Wider) => Wider = [].

%!  held_as(+Type, +Value, -Held) is semidet.
%   The value of a type that is not modelled is opaque(Text).
held_as(_, null, Held) => Held = null.
held_as(unmodelled(_), Value, Held) => ( string(Value) -> Held = opaque(Value) ; Held = opaque("?") ).
held_as(Type, Value, Held) => kind(Type, Kind), held_as(Kind, Type, Value, Held).

held_as(integer, Type, Value, Held), integer(Value) => fits_integer(Type, Value), Held = Value.
held_as(integer, Type, Value, Held) => exact(Value, Exact), at_scale(Exact, 0, dec(Held, _)), fits_integer(Type, Held).
held_as(decimal, decimal(Precision, Scale), Value, Held) =>
    exact(Value, Exact),
    at_scale(Exact, Scale, Held),
    arg(1, Held, Unscaled),
    abs(Unscaled) < 10 ^ Precision.
held_as(decimal, _, Value, Held) => exact(Value, Held).
held_as(float, real, Value, Held) =>
    approximate_value(Value, Float),
    single(Float, Float),
    shortest_single(Float, Held).
held_as(float, _, Value, Held) => approximate_value(Value, Held).
held_as(text, Type, Value, Held) => text(Value, Held), string_length(Held, Length), has_room(Type, Length, Held).
held_as(date, _, Value, Held), string(Value) =>
    catch(text_date(Value, Held), unsupported(_, _), fail),
    date_text(Held, Value).
held_as(date, _, Value, Held) => Value = date(_), Held = Value.
held_as(boolean, _, Value, Held) => memberchk(Value-Held, [true-true, false-false, 1-true, 0-false]).
held_as(any, _, Value, Held), ( number(Value) ; string(Value) ) => Held = Value.
held_as(any, _, Value, Held), Value = dec(_, _) => exact_float(Value, Held).
held_as(any, _, Value, Held) => ( text(Value, Held) -> true ; exact(Value, dec(Held, 0)) ).
held_as(_, _, _, _) => fail.

exact(Value, Exact), integer(Value) => Exact = dec(Value, 0).
exact(Value, Exact), float(Value) =>
    finite(Value),
    float_numeral(shortest, Value, Numeral),
    numeral_decimal(Numeral, Exact).
exact(Value, Exact), Value = dec(_, _) => Exact = Value.
exact(Value, Exact) => memberchk(Value-Exact, [true-dec(1, 0), false-dec(0, 0)]).

at_scale(Exact, Scale, Rescaled) :-
    rescaled(toward_zero, Exact, Scale, Rescaled),
    aligned(Exact, Rescaled, Digits, Digits, _).

approximate_value(Value, Float), float(Value) => Float = Value.
approximate_value(Value, Float) =>
    exact(Value, Exact),
    exact_float(Exact, Float),
    exact(Float, Back),
    aligned(Exact, Back, Digits, Digits, _).

text(Value, Text), string(Value) => Text = Value.
text(Value, Text) => Value = date(_), date_text(Value, Text).

has_room(char(Size), Length, _), integer(Size) => Length =:= Size.
has_room(unpadded(Size), Length, Text) => Length =< Size, \+ sub_string(Text, _, 1, 0, " ").
has_room(varchar(Size), Length, _), integer(Size) => Length =< Size.
has_room(_, _, _) => true.
