/** <module> Between text and octets: HEX, UNHEX, ENCODE and DECODE
*/
:- module(encodings, []).

:- use_module('../../kernel/kernel').
:- use_module('../../datatypes/binary_strings').
:- use_module('../../types/coercions').
:- use_module('../../types/kinds').
:- use_module('../../types/octets').
:- use_module('../../types/operations').
:- use_module('../../types/printing').
:- use_module('../calls', [folded_text/2]).

choice(hex_of_number, "What is HEX of a number, and of NULL?",
       [observed("MariaDB"), observed("DuckDB"), observed("SQLite")], "SELECT HEX(255), HEX(NULL)", [
    option(value, missing, "its value",
           "HEX writes an integer in base 16, so HEX(255) is 'FF', and HEX(NULL) is NULL."),
    option(text, missing, "its text",
           "HEX takes a number for its text, so HEX(255) is '323535', and HEX(NULL) is the empty string.")
]).

choice(to_hex_form, "How does TO_HEX write an integer?", [observed("PostgreSQL"), observed("DuckDB")],
       "SELECT TO_HEX(-1)", [
    option(small_letters, missing, "small, as wide as its type",
           "TO_HEX writes the 32 or 64 bits of an integer with small letters."),
    option(as_hex, missing, "as HEX does", "TO_HEX is another name for HEX, which writes 64 bits with capitals.")
]).

choice(malformed_hex, "What does UNHEX do with text that is not pairs of digits?",
       [observed("MariaDB"), observed("DuckDB"), observed("SQLite")], "SELECT HEX(UNHEX('141')), HEX(UNHEX('zz'))", [
    option(padded_or_null, missing, "padded, or NULL",
           "UNHEX puts a zero before an odd number of digits, and gives NULL for any other character."),
    option(padded_or_error, missing, "padded, or an error",
           "UNHEX puts a zero before an odd number of digits, and any other character is an error."),
    option(null, missing, "NULL", "UNHEX gives NULL unless its text is pairs of hexadecimal digits.",
           "SELECT HEX(UNHEX('141'))")
]).

operations:signature('HEX', [value], hex).
operations:signature('TO_HEX', [value], to_hex).
operations:signature('UNHEX', [text], unhex).
operations:signature('UNHEX', [value, value], unhex).
rule(from_hex, 'FROM_HEX', "FROM_HEX is another name for UNHEX.", [observed("DuckDB")], "SELECT FROM_HEX('41')").
operations:signature('FROM_HEX', [text], unhex).
operations:signature('ENCODE', [value], needing('ENCODE(s)', encode)).
operations:signature('DECODE', [value], needing('ENCODE(s)', decode)).
operations:signature('ENCODE', [value, value], in_format(encode)).
operations:signature('DECODE', [value, value], in_format(decode)).

operations:takes_bytes(Operation) :- memberchk(Operation, [hex, from_utf8, encode_hex]).

operations:typing(hex, [X], E), kind_of(X, Kind) =>
    (memberchk(Kind, [bytes, any]) -> Argument = X ; hex_argument(Kind, X, Argument)),
    (folded_text([X], Null) -> E = Null ; E = e(total(hex, [Argument]), text, none)).
operations:typing(to_hex, Arguments, E), chosen(to_hex_form, as_hex) => typing(hex, Arguments, E).
operations:typing(to_hex, [X], E), type_of(X, Type), memberchk(Type-Bits, [integer-32, bigint-64]) =>
    E = e(strict(to_hex(Bits), [X]), text, none).
operations:typing(to_hex, [X], _) => wrong_type(X, "an INTEGER or a BIGINT").
rule(unhex, 'UNHEX', "UNHEX(s) is the binary string that the hexadecimal digits of s spell.",
     [observed("SQLite"), observed("DuckDB"), observed("MariaDB")], "SELECT HEX(UNHEX('4a'))").
operations:typing(unhex, [Digits], E) => binary_result(strict(unhex, [Digits]), E).
operations:typing(unhex, _, _) => unsupported("UNHEX with characters to skip is not modelled.", []).
rule(encode_utf8, 'ENCODE(s)', "ENCODE(s) is the UTF-8 of s, and DECODE(b) is the text whose UTF-8 is b.",
     [observed("DuckDB")], "SELECT DECODE(ENCODE('é'))").
operations:typing(encode, [X], E) => as_text(X, Text), binary_result(strict(to_utf8, [Text]), E).
operations:typing(decode, [X], E) => as_binary(X, Binary), E = e(strict(from_utf8, [Binary]), text, none).
operations:typing(in_format(_), _, _), \+ available('ENCODE(b, format)') =>
    doubt(acceptance, "MariaDB's ENCODE and DECODE are a cipher, which is not modelled."),
    requires('ENCODE(b, format)').
rule(hex_format, 'ENCODE(b, format)', "The second argument of ENCODE and DECODE names a format, such as 'hex'.",
     [observed("PostgreSQL")], "SELECT ENCODE(DECODE('4A', 'hex'), 'hex')").
operations:typing(in_format(Direction), [X, e(const(Format), _, _)], E), string(Format), string_lower(Format, "hex") =>
    in_hex(Direction, X, E).
operations:typing(in_format(_), _, _) => unsupported("ENCODE and DECODE are modelled only with the format 'hex'.", []).

hex_argument(Kind, X, Text), (textual_kind(Kind) ; Kind == null ; chosen(hex_of_number, text)) => as_text(X, Text).
hex_argument(integer, X, Argument), \+ type_of(X, hugeint), \+ type_of(X, unsigned(hugeint)) => Argument = X.
hex_argument(_, _, _) => unsupported("HEX is modelled only for strings, and for integers of up to 64 bits.", []).

in_hex(encode, X, E) => as_binary(X, Binary), E = e(strict(encode_hex, [Binary]), text, none).
in_hex(decode, X, E) => as_text(X, Text), binary_result(strict(decode_hex, [Text]), E).

as_binary(E, Binary), kind_of(E, Kind), memberchk(Kind, [bytes, null]) => Binary = E.
as_binary(E, Binary), kind_of(E, literal) => literal_as(E, varbinary(any), Binary).
as_binary(E, _) => wrong_type(E, "a binary string").

operations:operation(hex, [null], Digits) => (chosen(hex_of_number, text) -> Digits = "" ; Digits = null).
operations:operation(hex, [bytes(Octets)], Digits) => octets_hex(Octets, Digits).
rule(hex_of_integer, 'HEX', "HEX(n) writes the 64 bits of n in base 16, without leading zeros.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT HEX(255)").
operations:operation(hex, [N], Digits), integer(N), chosen(hex_of_number, value) =>
    Bits is N mod (1 << 64),
    format(string(Digits), "~16R", [Bits]).
rule(hex, 'HEX', "HEX(s) has two hexadecimal digits for each octet of a binary string, or of the UTF-8 of text.",
     [observed("SQLite"), observed("MariaDB"), observed("DuckDB")], "SELECT HEX('é')").
operations:operation(hex, [Value], Digits) =>
    value_text(any(none), Value, Text),
    utf8_octets(Text, Octets),
    octets_hex(Octets, Digits).
rule(to_hex, 'TO_HEX', "TO_HEX(n) writes the bits of n in base 16, without leading zeros.", [observed("PostgreSQL")],
     "SELECT TO_HEX(255)").
operations:operation(to_hex(Width), [N], Digits) => Bits is N mod (1 << Width), format(string(Digits), "~16r", [Bits]).
operations:operation(unhex, [Digits], Bytes), hex_octets(Digits, Octets) => Bytes = bytes(Octets).
operations:operation(unhex, [Digits], Bytes) => chosen(malformed_hex, Option), malformed(Option, Digits, Bytes).
operations:operation(to_utf8, [Text], Bytes) => utf8_octets(Text, Octets), Bytes = bytes(Octets).
operations:operation(from_utf8, [bytes(Octets)], Text) =>
    (utf8_text(Octets, Text) -> true ; sql_error(cast, "The binary string is not valid UTF-8.", [])).
rule(encode_hex, 'ENCODE', "ENCODE(b, 'hex') has two hexadecimal digits for each octet of b, in small letters.",
     [observed("PostgreSQL")], "SELECT ENCODE('J', 'hex')").
operations:operation(encode_hex, [bytes(Octets)], Digits) => octets_hex(Octets, Upper), string_lower(Upper, Digits).
rule(decode_hex, 'DECODE', "DECODE(s, 'hex') is the binary string that the hexadecimal digits of s spell.",
     [observed("PostgreSQL")], "SELECT DECODE('4a', 'hex')").
operations:operation(decode_hex, [Digits], Bytes) => read_hex(Digits, Octets), Bytes = bytes(Octets).

malformed(Option, Digits, Bytes), Option \== null, string_concat("0", Digits, Even), hex_octets(Even, Octets) =>
    Bytes = bytes(Octets).
malformed(padded_or_error, Digits, _) => sql_error(domain, "'~w' is not hexadecimal digits.", [Digits]).
malformed(_, _, Bytes) => Bytes = null.
