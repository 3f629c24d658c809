/** <module> CAST
*/
:- module(casts, [explicit_cast/4]).

:- use_module('../kernel/kernel').
:- use_module('../datatypes/enums', [check_related_enums/2]).
:- use_module(affinity).
:- use_module(cast_targets).
:- use_module(collated_types, [carrying/4]).
:- use_module(conversion_table).
:- use_module(conversions).
:- use_module(kinds).
:- use_module(operations).
:- use_module(reading).
:- use_module(result_columns, [doubt_uses/1]).
:- use_module(deferred_branches, [deferred/3]).

%!  explicit_cast(+Form, +E, +TypeName, -Cast) is det.
explicit_cast(Form, e(Node, collated(From, Prevailing), Span), TypeName, Cast) =>
    explicit_cast(Form, e(Node, From, Span), TypeName, e(Converted, Own, Place)),
    carrying(same, Prevailing, Own, Type),
    Cast = e(Converted, Type, Place).
rule(postfix_cast, '::', "x::type is another way to write CAST(x AS type).",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT '12'::INTEGER").
explicit_cast(postfix, E, TypeName, Cast) => requires('::'), explicit_cast(cast, E, TypeName, Cast).
%   Where BOOLEAN is a small integer, a CAST to it still gives only 0 or 1.
explicit_cast(cast, E, type(Name, []), Cast), memberchk(Name, ['BOOLEAN', 'BOOL']),
        cast_type(type(Name, []), tinyint) =>
    converted(cast, E, boolean, Truth),
    Cast = e(strict(truth_as_integer, [Truth]), integer, none).
rule(convert_to_type, 'CONVERT(x, type)', "CONVERT(x, type) is another way to write CAST(x AS type).",
     [observed("MariaDB")], "SELECT CONVERT('12', INTEGER)").
explicit_cast(convert, E, TypeName, Cast) => requires('CONVERT(x, type)'), explicit_cast(cast, E, TypeName, Cast).
explicit_cast(try_cast, E, TypeName, Cast) =>
    requires('TRY_CAST'),
    explicit_cast(cast, E, TypeName, Failing),
    attempted(Failing, Cast).
explicit_cast(cast, E, TypeName, Cast) =>
    cast_type(TypeName, Type),
    doubt_uses(Type),
    cast(E, Type, Typed),
    under_affinity(TypeName, Typed, Cast).

attempted(e(strict(Conversion, Operands), To, _), Cast), Conversion = convert(cast, _, To), \+ kind(To, array) =>
    Cast = e(strict(attempt(Conversion), Operands), To, none).
attempted(e(_, To, _), _) => type_text(To, Name), unsupported("TRY_CAST to ~w is not modelled.", [Name]).

under_affinity(TypeName, Typed, Cast), kind_of(Typed, Kind), memberchk(Kind, [integer, float, text]),
        chosen(cast_affinity, from_name) =>
    affinity_type(TypeName, Type),
    converted(Typed, Type, Cast).
under_affinity(_, Typed, Cast) => Cast = Typed.

cast(_, unmodelled(Name), _) => unsupported("The type ~w is not modelled.", [Name]).
cast(E, any(blob), Cast) => converted(E, any(none), Dynamic), Cast = e(strict(cast_blob, [Dynamic]), any(blob), none).
cast(E, To, Cast), kind(To, bytes), chosen(column_typing, affinity) => cast(E, any(blob), Cast).
cast(E, any(numeric), Cast) =>
    converted(E, any(none), Dynamic),
    Cast = e(strict(cast_numeric, [Dynamic]), any(numeric), none).
cast(E, any(Affinity), Cast) =>
    memberchk(Affinity-Type, [integer-bigint, real-double, text-text]),
    cast(E, Type, Typed),
    retyped(Typed, any(Affinity), Cast).
cast(e(strict(truth_as_integer, [Truth]), _, _), To, Cast), kind(To, text), \+ chosen(boolean_text, digit) =>
    cast(Truth, To, Cast).
%   A literal that takes its type from its context is read before the query runs, so it fails on no rows too.
cast(E, To, Cast), E = e(const(Text), literal, _), string(Text), chosen(string_literal_type, from_context) =>
    (To = decimal(_, _) -> convert(cast, text, numeric, Text, _) ; convert(cast, text, To, Text, _)),
    Cast = e(strict(convert(cast, text, To), [E]), To, none).
cast(E, To, Cast), \+ kind(To, integer), deferred(E, To, Read) => cast(Read, To, Cast).
cast(E, To, Cast), E = e(_, From, _), castable(From, To) => Cast = e(strict(convert(cast, From, To), [E]), To, none).
rule(cast_not_allowed, 'CAST',
     "CAST cannot convert between numbers, dates and truth values, but only between each of them and strings.",
     [standard(2011, "6.13 <cast specification>", "SR 6"), since(1999)], "SELECT CAST(DATE '2024-02-29' AS BOOLEAN)").
cast(e(_, From, _), To, _) =>
    maplist(type_text, [From, To], Names),
    sql_error(type, "A value of type ~w cannot be cast to ~w.", Names).

castable(From, To) :-
    check_related_enums(From, To),
    family_of(From, Source),
    family_of(To, Target),
    cast_entry(Source, Target, Entry),
    allowed(Entry, From, To).

cast_entry(Source, _, Entry), memberchk(Source, [null, any]) => Entry = yes.
cast_entry(Source, Target, Entry), converts(Source, Target, Listed, _, _, _) => Entry = Listed.
cast_entry(_, _, Entry) => Entry = none.

allowed(yes, _, _).
allowed(unknown, From, To) :- decline_conversion(From, To).
allowed(none, From, To) :- chosen(date_casts, digits), decline_conversion(From, To).
rule(cast_date_and_number, 'CAST', "Some dialects accept a CAST between a date and a number or a truth value.",
     [observed("MariaDB"), observed("DuckDB"), extension("a CAST between a date and a number or truth value", none)],
     "SELECT CAST(DATE '2024-02-29' AS INTEGER)").
allowed(Entry, _, _) :- memberchk(Entry, [digits, none]), \+ chosen(date_casts, rejected).
rule(cast_truth_and_number, 'CAST', "Some dialects accept a CAST between a truth value and a number.",
     [observed("PostgreSQL"), observed("DuckDB"),
      extension("a CAST between a truth value and a number", "CASE WHEN b THEN 1 WHEN NOT b THEN 0 END, or n <> 0")],
     "SELECT CAST(TRUE AS INTEGER)").
allowed(truth, From, To) :-
    chosen(boolean_values, Option),
    (Option == cast_to_integer -> memberchk(integer, [From, To]) ; Option \== distinct).

operations:takes_bytes(cast_blob).

rule(try_cast, 'TRY_CAST', "TRY_CAST gives NULL for a value that CAST would fail to convert.", [observed("DuckDB")],
     "SELECT TRY_CAST('x' AS INTEGER)").
operations:operation(attempt(Conversion), Values, Value) =>
    catch(operation(Conversion, Values, Value), sql_error(_, _, _), Value = null).
operations:operation(cast_blob, [Value], Blob), Value = bytes(_) => Blob = Value.
operations:operation(cast_blob, [Value], Blob) =>
    convert(cast, any(none), text, Value, Text),
    convert(cast, text, varbinary(any), Text, Blob).
rule(cast_numeric, 'CAST',
     "CAST to a type of numeric affinity leaves a number alone, and reads text as an integer where it can.",
     [observed("SQLite")], "SELECT CAST('1e2' AS DECIMAL(10,2))").
operations:operation(cast_numeric, [Value], Number) =>
    (   string(Value)
    ->  leading_number(Value, Read),
        (float(Read), abs(Read) < 2.0 ** 51 -> whole_if_exact(Read, Number) ; Number = Read)
    ;   Number = Value
    ).
