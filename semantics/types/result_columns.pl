/** <module> The types of result columns, counts and ranks, and values that come from outside
*/
:- module(result_columns, [output_column/2, displayed_column/2, stored_type/2, column_reference_type/3, result_type/2,
                           fraction_value/4, count_argument/2, doubt_uses/1, number_of/2, adopted_value/4]).

:- use_module('../kernel/kernel').
:- use_module('../datatypes/binary_strings', [doubt_binary_uses/0, reported_bytes/3]).
:- use_module('../datatypes/enums', [doubt_enum_uses/1]).
:- use_module(coercions).
:- use_module(conversions).
:- use_module(decimals).
:- use_module(floats).
:- use_module(holding, [held_as/3]).
:- use_module(kinds).
:- use_module(numerals).
:- use_module(operations).
:- use_module(printing).
:- use_module(reading).

choice(count_conversion, "Must the number of rows to fetch or skip be an integer?",
       [standard(2011, "7.13 <query expression>", "SR 29, SR 30"), since(2008), manual("PostgreSQL", "SELECT")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2), (3); SELECT a FROM t ORDER BY a LIMIT 1.6", [
    option(whole_values, missing, "any whole value",
           "The number of rows to fetch or skip may be any value that is a whole number, such as 2.0 or '2'.",
           "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2), (3); SELECT a FROM t ORDER BY a LIMIT 2.0"),
    option(integers, standard, "only an integer",
           "The number of rows to fetch or skip must be of an exact type without decimal places.",
           "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2), (3); SELECT a FROM t ORDER BY a LIMIT 2; \c
            SELECT a FROM t ORDER BY a LIMIT 2.0"),
    option(numbers, missing, "any number", "The number of rows to fetch or skip may be any number, which is rounded."),
    option(any_kind, missing, "any value",
           "The number of rows to fetch or skip may be any number, string or truth value, which is converted to an \c
            integer.")
]).

choice(null_columns, "Where a bare NULL is a float in arithmetic, what is a column of it, or MAX(NULL)?",
       [observed("MySQL"), observed("MariaDB")], "SELECT COALESCE(MAX(NULL), 4) / 3", [
    option(text, missing, "text", "A column of a bare NULL is text, and so are its MAX and MIN."),
    option(untyped, missing, "still without a type", "A column of a bare NULL, and its MAX and MIN, go with any type.")
]).

%!  output_column(+E, -Column) is det.
%   Where every VARCHAR has a length, a literal gives its column its own.
output_column(E, Column), E = e(const(Text), literal, _), string(Text), chosen(text_length, required) =>
    string_length(Text, Length),
    retyped(E, varchar(Length), Column).
output_column(E, Column), E = e(_, literal, _) => retyped(E, text, Column).
output_column(E, Column), E = e(_, null, _), chosen(untyped_null, text) => retyped(E, text, Column).
output_column(E, Column), E = e(_, quotient(_), _) => perhaps_shown(E, Column).
output_column(E, Column) => Column = E.

%!  displayed_column(+E, -Column) is det.
%   A column of the outermost query, for an engine that sends fewer digits than it holds.
displayed_column(E, Column), E = e(_, Type, _), kind(Type, float), chosen(float_text, bare_exponent) =>
    implicit(displayed(Type), E, Type, Column).
displayed_column(E, Column), E = e(_, Type, _), kind(Type, float) => implicit(displayed_zero, E, Type, Column).
displayed_column(E, Column), E = e(_, quotient(_), _) => as_shown(E, Column).
displayed_column(E, Column) => Column = E.

operations:operation(displayed(Type), [Float], Shown) =>
    (finite(Float) -> value_text(Type, Float, Text), leading_float(Text, Shown) ; Shown = Float).
operations:operation(displayed_zero, [Float], Shown) =>
    (Float == -0.0, chosen(negative_zero, hidden) -> Shown = 0.0 ; Shown = Float).

%!  stored_type(+Type, -ColumnType) is det.
%   The type of the column that CREATE TABLE AS makes for a result column.
stored_type(collated(Own, _), Type), chosen(collation_conflict, leftmost) => stored_type(Own, Type).
stored_type(collated(_, _), _) => unsupported("A collation that a new table takes from a query is not modelled.", []).
stored_type(any(Affinity), Type), memberchk(Affinity, [integer, real, numeric, text]) => Type = any(Affinity).
stored_type(Own, Type), chosen(column_typing, affinity), kind(Own, Kind),
        \+ memberchk(Kind, [decimal, boolean, date]) =>
    Type = any(blob).
stored_type(quotient(Scale), Type) => Type = decimal(65, Scale).
stored_type(null, Type) => Type = integer.
stored_type(literal, Type) => Type = text.
stored_type(Own, Type) => Type = Own.

%!  column_reference_type(+Origin, +Type, -ReferenceType) is det.
%   A COLLATE clause counts as explicit only within its own query.
column_reference_type(_, collated(Own, _-Collation), Type) => Type = collated(Own, column-Collation).
column_reference_type(_, literal, Type) => Type = text.
column_reference_type(derived, null, Type), chosen(untyped_null, float), chosen(null_columns, text) => Type = text.
column_reference_type(common_table, null, Type), chosen(untyped_null, folded) => Type = integer.
column_reference_type(scalar_subquery, enum(_, _), _), chosen(enum_values, text_unless_sorted) =>
    unsupported("An ENUM as the value of a subquery is not modelled.", []).
column_reference_type(common_table, Own, Type) => column_reference_type(derived, Own, Type).
column_reference_type(_, Own, Type) => doubt_uses(Own), Type = Own.

%!  doubt_uses(+Type) is det.
%   Engines take some types in more places than are modelled.
doubt_uses(Type), kind(Type, bytes) => doubt_binary_uses.
doubt_uses(Type), kind(Type, enum) => doubt_enum_uses(Type).
doubt_uses(_) => true.

%!  result_type(+Kind, -Type) is det.
result_type(count, Type) => Type = bigint.
result_type(fraction, Type) => (chosen(float_places, fixed) -> Type = fixed(10) ; Type = double).

%!  fraction_value(+Type, +Numerator, +Denominator, -Value) is det.
fraction_value(_, Numerator, Denominator, Value) :- Value is float(Numerator) / Denominator.

%!  count_argument(+E, -Count) is det.
count_argument(E, Count) :-
    chosen(count_conversion, Option),
    kind_of(E, Kind),
    count_argument(Option, Kind, E, Count).

count_argument(_, Kind, E, Count), memberchk(Kind, [integer, null]) => Count = E.
count_argument(_, decimal, E, Count), type_of(E, decimal(_, 0)) => converted(E, bigint, Count).
count_argument(_, any, E, Count) => whole_count(E, Count).
rule(count_converted, 'CAST', "A number of rows that is not of an integer type is converted to an integer.",
     [observed("PostgreSQL"), observed("DuckDB"), observed("SQLite"),
      extension("a number of rows that is not an integer", none)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2), (3); SELECT a FROM t ORDER BY a LIMIT 2.0").
count_argument(Option, Kind, E, Count), converted_count(Option, Kind, E, Converted) => Count = Converted.
count_argument(_, _, E, _) => wrong_type(E, "an integer").

converted_count(_, _, E, Count), untyped_literal(E) => literal_as(E, bigint, Count).
converted_count(whole_values, _, E, Count) => whole_count(E, Count).
converted_count(numbers, Kind, E, Count) => numeric_kind(Kind), converted(E, bigint, Count).
converted_count(any_kind, Kind, E, Count) =>
    (numeric_kind(Kind) -> true ; memberchk(Kind, [boolean, text])),
    converted(E, bigint, Count).
converted_count(integers, _, _, _) => fail.

whole_count(E, Count) :-
    converted(E, any(none), Dynamic),
    implicit(affinity(integer), Dynamic, any(none), Preferred),
    implicit(whole_count, Preferred, bigint, Count).

operations:operation(whole_count, [Value], Count) =>
    (integer(Value) -> Count = Value ; sql_error(type, "A count must be an integer.", [])).

%!  number_of(+Value, -Number) is semidet.
number_of(dec(Unscaled, Scale), Number) => exact_value(dec(Unscaled, Scale), Number).
number_of(Value, Number) => number(Value), Number = Value.

%!  adopted_value(+Type, +Kind, +Text, -Value) is semidet.
adopted_value(array(Element), array, Cells, array(Values)) :- !, maplist(adopted_element(Element), Cells, Values).
adopted_value(Type, _, Text, Value) :- kind(Type, enum), !, held_as(Type, Text, Value).
adopted_value(Type, Kind, Text, Value) :-
    (kind(Type, bytes) ; Kind == bytes),
    !,
    reported_bytes(Kind, Text, Bytes),
    held_as(Type, Bytes, Value).
adopted_value(Type, Kind, Text, Value) :-
    cell_value(Kind, Text, From, Cell),
    without_refusal(convert(implicit, From, Type, Cell, Value)).

adopted_element(_, null, null).
adopted_element(Type, Kind-Text, Value) :- adopted_value(Type, Kind, Text, Value).

cell_value(text, Text, From, Value) => From = text, Value = Text.
cell_value(boolean, Text, From, Value) => From = boolean, atom_string(Value, Text).
cell_value(Kind, Text, From, Value), memberchk(Kind, [date, time, timestamp, interval]) => From = text, Value = Text.
cell_value(integer, Text, From, Value) => From = hugeint, leading_integer(Text, Value).
cell_value(decimal, Text, From, Value) => From = numeric, whole_numeral(Text, Numeral), numeral_decimal(Numeral, Value).
cell_value(float, Text, From, Value), whole_numeral(Text, Numeral) => From = double, numeral_float(Numeral, Value).
cell_value(float, Text, From, Value) =>
    From = double,
    memberchk(Text-Special, ["Infinity"-inf, "-Infinity"-(-inf), "NaN"-nan]),
    Value is Special.
cell_value(Kind, _, _, _), memberchk(Kind, [array, bytes, other]) => fail.
