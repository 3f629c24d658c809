/** <module> Which family of types converts to which, when, and how

A pair that has no row does not convert. A bare NULL converts to anything, and a dynamically typed value as the number
or the string that it is. `unknown` is not modelled.

CAST
    yes       is standard
    truth     depends on boolean_values
    digits    depends on date_casts
Storing in a column
    yes       is standard
    related   is an extension that all engines have
    literal   likewise, for a string literal; other strings are as under `other`
    other     depends on store_conversion
Beside a value of the second family, in a comparison or as branches, one of the first is
    alike     converted to a type that holds both
    widened   converted, as an extension that all engines have
    literal   read if it is a string literal; other strings are as under `text`
    text      read or not, by string_literal_type and mixed_comparison
    truth     converted or not, by boolean_values
    digits    converted or not, by date_arithmetic and mixed_comparison
    kept      left alone: the row in the other direction decides
*/
:- module(conversion_table, [converts/6, decline_conversion/2, written_as_string/1]).

:- use_module('../kernel/kernel').
:- use_module(kinds, [family_of/2, type_text/2]).

%!  converts(?From, ?To, ?Cast, ?Store, ?Beside, ?How) is nondet.
%        from       to          CAST     storing   beside    how
converts(number,    number,     yes,     yes,      alike,    fit_number).
converts(number,    text,       yes,     other,    kept,     write).
converts(number,    boolean,    truth,   other,    kept,     nonzero).
converts(number,    date,       digits,  other,    digits,   digits_as_date).
converts(number,    time,       digits,  other,    digits,   digits_as_time).
converts(number,    timestamp,  digits,  other,    digits,   digits_as_time).
converts(number,    enum,       unknown, unknown,  unknown,  decline).
converts(number,    bytes,      unknown, unknown,  unknown,  decline).

converts(text,      number,     yes,     other,    text,     read_number).
converts(text,      text,       yes,     yes,      alike,    write).
converts(text,      boolean,    yes,     other,    text,     read_truth).
converts(text,      date,       yes,     literal,  literal,  read_date).
converts(text,      time,       yes,     literal,  literal,  read_time).
converts(text,      timestamp,  yes,     literal,  literal,  read_timestamp).
converts(text,      interval,   yes,     literal,  literal,  read_interval).
converts(text,      enum,       yes,     literal,  literal,  read_enum).
converts(text,      bytes,      yes,     literal,  literal,  read_bytes).
converts(text,      array,      yes,     literal,  literal,  read_array).

converts(boolean,   number,     truth,   other,    truth,    one_or_zero).
converts(boolean,   text,       yes,     other,    kept,     write).
converts(boolean,   boolean,    yes,     yes,      alike,    keep).
converts(boolean,   date,       digits,  other,    digits,   refuse).

converts(date,      number,     digits,  other,    kept,     date_as_digits).
converts(date,      text,       yes,     other,    kept,     write).
converts(date,      date,       yes,     yes,      alike,    keep).
converts(date,      time,       digits,  other,    kept,     as_midnight).
converts(date,      timestamp,  yes,     related,  widened,  midnight).

converts(time,      number,     digits,  other,    kept,     time_as_digits).
converts(time,      text,       yes,     other,    kept,     write).
converts(time,      date,       digits,  other,    kept,     on_today).
converts(time,      time,       yes,     yes,      alike,    fit_time).
converts(time,      timestamp,  unknown, unknown,  unknown,  refuse).
converts(time,      interval,   unknown, unknown,  unknown,  refuse).

converts(timestamp, number,     digits,  other,    kept,     timestamp_as_digits).
converts(timestamp, text,       yes,     other,    kept,     write).
converts(timestamp, date,       yes,     related,  kept,     its_date).
converts(timestamp, time,       yes,     related,  kept,     its_time).
converts(timestamp, timestamp,  yes,     yes,      alike,    fit_timestamp).

converts(interval,  number,     unknown, other,    kept,     refuse).
converts(interval,  text,       yes,     other,    kept,     write).
converts(interval,  time,       unknown, unknown,  kept,     refuse).
converts(interval,  interval,   yes,     yes,      alike,    fit_interval).

converts(enum,      number,     unknown, unknown,  kept,     decline).
converts(enum,      text,       yes,     other,    kept,     write).
converts(enum,      enum,       yes,     yes,      alike,    fit_enum).

converts(bytes,     number,     unknown, unknown,  kept,     decline).
converts(bytes,     text,       yes,     other,    kept,     write_bytes).
converts(bytes,     bytes,      yes,     yes,      alike,    fit_bytes).

converts(array,     text,       yes,     other,    kept,     write).
converts(array,     array,      yes,     yes,      alike,    fit_array).

%!  decline_conversion(+From, +To) is erroneous.
decline_conversion(From, To) :-
    maplist(type_text, [From, To], Names),
    unsupported("Converting ~w to ~w is not modelled.", Names).

%!  written_as_string(+Type) is semidet.
%   Engines take a bare string literal for a value of this type.
written_as_string(Type) :- family_of(Type, Family), converts(text, Family, _, _, literal, _).
