/** <module> Fitting a value to a string type
*/
:- module(to_strings, []).

:- use_module('../kernel/kernel').
:- use_module(floats).
:- use_module(printing).

choice(cast_too_long, "What does CAST do with a number or date that is too long for the string type?",
       [standard(2011, "6.13 <cast specification>", "GR 10a-iii-4, GR 11a-iii-3, GR 11d-iii, GR 11e-iii"),
        standard(1992, "6.10 <cast specification>", "GR 5a-iv, GR 6a-iii, GR 6e-iii")],
       "SELECT CAST(12345 AS VARCHAR(3))", [
    option(error, standard, "an error",
           "CAST of a number, date or truth value to a string type that is too short for it is an error."),
    option(cut, violates, "cut short",
           "CAST cuts a number, date or truth value to the length of the string type, so 12345 can become '123'."),
    option(kept, violates, "kept whole",
           "CAST writes out all of a number, date or truth value, however short the string type is.")
]).

datatype:conversion(write, Manner, From, To, Value, Text) => to_text(Manner, From, To, Value, Text).

to_text(Manner, char(_), To, Padded, Text), To \= char(_), chosen(char_padding, padded_until_used) =>
    without_trailing_spaces(Padded, Stripped),
    fit_text(Manner, To, Stripped, Text).
%   The dialect that shows six digits of a REAL stores all of them.
to_text(store, real, To, Real, Text), chosen(float_text, bare_exponent) =>
    single(Real, Float),
    to_text(store, double, To, Float, Text).
to_text(store, From, To, Float, _), float(Float), To \== text, chosen(float_text, bare_exponent),
        value_text(From, Float, Whole), too_long(To, Whole) =>
    unsupported("Shortening a floating-point number to fit a text column is not modelled.", []).
to_text(cast, From, To, Value, Text), \+ string(Value) =>
    cast_text(From, Value, Whole),
    chosen(cast_too_long, Option),
    fit_written(Option, To, Value, Whole, Text).
to_text(Manner, From, To, Value, Text) => value_text(From, Value, Whole), fit_text(Manner, To, Whole, Text).

rule(cast_does_not_fit, 'CAST',
     "CAST does not cut a number, date or truth value: it is an error if the string type is too short.",
     [standard(2011, "6.13 <cast specification>", "GR 10a-iii-4, GR 11a-iii-3, GR 11b-iii-3, GR 11d-iii, GR 11e-iii"),
      standard(1992, "6.10 <cast specification>", "GR 5a-iv, GR 6a-iii, GR 6b-iii-3, GR 6e-iii")],
     "SELECT CAST(12345 AS VARCHAR(3))").
fit_written(error, To, Value, Whole, _), too_long(To, Whole) =>
    (memberchk(Value, [true, false]) -> Kind = cast ; Kind = range),
    arg(1, To, Length),
    sql_error(Kind, "~w is longer than ~d characters.", [Whole, Length]).
fit_written(kept, To, _, Whole, Text), too_long(To, Whole) => Text = Whole.
rule(cast_cuts_written, 'CAST',
     "Some dialects cut a number, date or truth value to the length of the type, as they would a string.",
     [observed("PostgreSQL"), observed("MariaDB")], "SELECT CAST(12345 AS VARCHAR(3))").
fit_written(cut, To, _, Whole, Text), too_long(To, Whole) =>
    arg(1, To, Length),
    sub_string(Whole, 0, Length, _, Text).
fit_written(_, To, _, Whole, Text) => fit_text(cast, To, Whole, Text).

too_long(Type, Text) :- compound(Type), arg(1, Type, Length), integer(Length), string_length(Text, Own), Own > Length.

fit_text(_, name, Whole, Text) =>
    string_bytes(Whole, Bytes, utf8),
    (length(Bytes, Size), Size < 64 -> Text = Whole ; unsupported("Cutting a string to a NAME is not modelled.", [])).
fit_text(_, To, Whole, Text), (To == text ; arg(1, To, any)) => Text = Whole.
fit_text(Manner, varchar(Length), Whole, Text) => at_most(Manner, Length, Whole, Text).
rule(char_padded, 'CHAR', "A string that is cast to or stored in a longer CHAR(n) is padded with spaces.",
     [standard(2011, "6.13 <cast specification>", "GR 10c-iii"), standard(2011, "9.2 Store assignment", "GR 3b-iii"),
      standard(1992, "6.10 <cast specification>", "GR 5c-iii"), standard(1992, "9.2 Store assignment", "GR 3c")],
     "CREATE TABLE t (a CHAR(4)); INSERT INTO t VALUES ('ab'); SELECT a FROM t").
fit_text(Manner, char(Length), Whole, Text) =>
    at_most(Manner, Length, Whole, Cut),
    string_length(Cut, Own),
    Missing is Length - Own,
    repeated(" ", Missing, Padding),
    string_concat(Cut, Padding, Text).
rule(char_stripped, 'CHAR', "A CHAR(n) drops the trailing spaces of what it stores.", [observed("MariaDB")],
     "CREATE TABLE t (a CHAR(4)); INSERT INTO t VALUES ('ab '); SELECT a FROM t").
fit_text(Manner, unpadded(Length), Whole, Text) =>
    at_most(Manner, Length, Whole, Cut),
    without_trailing_spaces(Cut, Text).

at_most(_, Length, Whole, Text), string_length(Whole, Own), Own =< Length => Text = Whole.
rule(cast_cuts_text, 'CAST', "CAST cuts a longer string to the length of the type.",
     [standard(2011, "6.13 <cast specification>", "GR 10c-ii, GR 11c-ii"),
      standard(1992, "6.10 <cast specification>", "GR 5c-ii, GR 6c-ii")],
     "SELECT CAST('abcdef' AS VARCHAR(3))").
at_most(cast, Length, Whole, Text) => sub_string(Whole, 0, Length, _, Text).
rule(store_long_text, 'VARCHAR', "Storing a string that is too long is an error, unless only spaces are lost.",
     [standard(2011, "9.2 Store assignment", "GR 3b-ii, GR 3b-v"),
      standard(1992, "9.2 Store assignment", "GR 3b, GR 3e")],
     "CREATE TABLE t (a VARCHAR(3)); INSERT INTO t VALUES ('abc  '); SELECT a FROM t").
at_most(_, Length, Whole, Text) =>
    (   sub_string(Whole, Length, _, 0, Excess),
        split_string(Excess, "", " ", [""])
    ->  sub_string(Whole, 0, Length, _, Text)
    ;   sql_error(range, "The string is longer than ~d characters.", [Length])
    ).
