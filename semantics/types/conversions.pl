/** <module> Converting a value to another type

The Manner of a conversion is `cast` where the user wrote one, `store` on the way into a column, and otherwise
`implicit`. conversion_table.pl says which conversions there are.
*/
:- module(conversions, [converted/3, converted/4, convert/5]).

:- use_module('../kernel/kernel').
:- use_module(conversion_table).
:- use_module(far_values, [far_converted/3, far_value/1]).
:- use_module(kinds).
:- use_module(operations).
:- use_module(deferred_branches, [deferred/3]).
:- reexport(to_numbers, [fit_integer/3]).

%!  converted(+E, +Type, -Converted) is det.
converted(E, Type, Converted) :- converted(implicit, E, Type, Converted).

%!  converted(+Manner, +E, +Type, -Converted) is det.
converted(Manner, E, To, Converted), To = collated(Plain, _) =>
    converted(Manner, E, Plain, Own),
    retyped(Own, To, Converted).
converted(Manner, e(Node, collated(From, _), Span), To, Converted) =>
    converted(Manner, e(Node, From, Span), To, Converted).
converted(_, E, To, Converted), E = e(_, From, _), holds_as_is(From, To) => retyped(E, To, Converted).
converted(Manner, E, To, Converted), deferred(E, To, Read) =>
    converted(Manner, Read, To, Converted).
%   Engines that mix the two mostly turn the text into a binary string.
converted(implicit, e(_, From, _), To, _), kind(From, bytes), kind(To, text) => decline_conversion(From, To).
converted(Manner, E, To, Converted) => E = e(_, From, _), implicit(convert(Manner, From, To), E, To, Converted).

holds_as_is(Type, Type) => true.
holds_as_is(null, _) => true.
holds_as_is(From, To) => kind(From, Source), kind(To, Target), holds_as_is(Source, Target, From, To).

%   One clause for each pair of kinds in which a value may need no converting.
holds_as_is(integer, integer, From, To) =>
    integer_range(From, Least, Greatest),
    fits_integer(To, Least),
    fits_integer(To, Greatest).
holds_as_is(integer, any, From, _) => holds_as_is(From, bigint).
holds_as_is(decimal, decimal, From, To) => wider_decimal(From, To).
holds_as_is(float, float, From, To) => From \== real, To \== real.
holds_as_is(float, any, From, _) => From \== real.
holds_as_is(text, text, From, To) => (From = char(_) -> To == char(any) ; unlimited_text(To)).
holds_as_is(text, any, _, _) => true.
holds_as_is(literal, text, _, To) => unlimited_text(To).
holds_as_is(literal, any, _, _) => true.
holds_as_is(any, any, _, _) => true.
holds_as_is(_, _, _, _) => fail.

wider_decimal(decimal(Narrow, Scale), decimal(Wide, Places)) => Scale == Places, Narrow =< Wide.
wider_decimal(decimal(_, _), _) => true.
wider_decimal(From, To) => From = quotient(_), To = quotient(_).

unlimited_text(Type) :- memberchk(Type, [text, varchar(any), char(any)]).

operations:takes_far_values(convert(_, _, _), _).

operations:operation(convert(Manner, From, To), [Value], Converted) => convert(Manner, From, To, Value, Converted).

%!  convert(+Manner, +From, +To, +Value, -Converted) is det.
convert(_, _, To, Value, Converted), compound(Value), far_value(Value) => far_converted(Value, To, Converted).
convert(Manner, From, To, Value, Converted) =>
    kind_of_value(Value, Kind),
    datatype:family(Kind, Source),
    family_of(To, Target),
    way(Source, Target, How),
    datatype:conversion(How, Manner, From, To, Value, Converted).

way(_, any, How) => How = make_dynamic.
way(Source, Target, How), converts(Source, Target, _, _, _, Listed) => How = Listed.
way(Source, Target, How), (Source == bytes ; Source == enum ; Target == bytes ; Target == enum) => How = decline.
way(_, _, How) => How = refuse.

datatype:conversion(keep, _, _, _, Value, Same) => Same = Value.
datatype:conversion(decline, _, From, To, _, _) => decline_conversion(From, To).
datatype:conversion(refuse, _, From, To, _, _) =>
    maplist(type_text, [From, To], Names),
    sql_error(cast, "A value of type ~w cannot be converted to ~w.", Names).
