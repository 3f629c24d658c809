/** <module> Lengths, character codes, and numbers written in special ways
*/
:- module(characters, [code_bytes/2]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/conversions').
:- use_module('../../types/decimals').
:- use_module('../../types/kinds').
:- use_module('../../types/numerals').
:- use_module('../../types/operations').
:- use_module('../../types/printing').
:- use_module('../numbers/bit_operators').
:- use_module(fields, [in_thousands/2]).
:- use_module('../numbers/rounding').

choice(text_unit, "Do LENGTH, ASCII and CHAR work on characters or on bytes?", [observed("MariaDB"), paper(40)],
       "SELECT LENGTH('é')", [
    option(characters, missing, "characters", "LENGTH, ASCII and CHAR work on characters."),
    option(bytes, missing, "bytes", "LENGTH, ASCII and CHAR work on the bytes of UTF-8.")
]).

choice(length_type, "What type has a length or a position?",
       [standard(2011, "6.28 <numeric value function>", "SR 1, SR 8"),
        standard(1992, "6.6 <numeric value function>", "SR 2, SR 5")], "SELECT CHAR_LENGTH('ab') * 2147483647", [
    option(integer, unclear, "INTEGER", "The length of a string, or a position in it, is an INTEGER."),
    option(bigint, unclear, "BIGINT", "The length of a string, or a position in it, is a BIGINT.")
]).

choice(code_of_empty_text, "What is UNICODE of the empty string?", [observed("DuckDB"), observed("SQLite")],
       "SELECT UNICODE('')", [
    option(minus_one, missing, "-1", "UNICODE of the empty string is -1."),
    option(null, missing, "NULL", "UNICODE of the empty string is NULL.")
]).

choice(format_function, "What does FORMAT do?", [observed("PostgreSQL"), observed("MariaDB")],
       "SELECT FORMAT('1234.567', 2)", [
    option(template, missing, "fills in %s", "FORMAT fills in the placeholders %s, %I and %L of a template.",
           "SELECT FORMAT('%s and %L', 1, 'a')"),
    option(printf, missing, "as PRINTF", "FORMAT is another name for PRINTF.", "SELECT FORMAT('%03d', 7)"),
    option(braces, missing, "fills in {}", "FORMAT fills in the placeholders {} of a template.",
           "SELECT FORMAT('{} and {}', 1, 'a')"),
    option(number, missing, "writes a number",
           "FORMAT(x, n) writes a number with n places, and commas between the thousands.")
]).

operations:signature('CHAR_LENGTH', [text], measure(char_length)).
rule(character_length, 'CHARACTER_LENGTH', "CHARACTER_LENGTH is the long name of CHAR_LENGTH.",
     [standard(2011, "6.28 <numeric value function>", "Format"),
      standard(1992, "6.6 <numeric value function>", "Format"), paper(40)], "SELECT CHARACTER_LENGTH('abc')").
operations:signature('CHARACTER_LENGTH', [text], measure(char_length)).
operations:signature('LENGTH', [text], measure(length)).
rule(len, 'LEN', "LEN is short for LENGTH.", [observed("DuckDB")], "SELECT LEN('abc')").
operations:signature('LEN', [text], measure(length)).
operations:signature('OCTET_LENGTH', [value], octet_length).
rule(strlen, 'STRLEN', "STRLEN(s) is the number of bytes in s.", [observed("DuckDB")], "SELECT STRLEN('é')").
operations:signature('STRLEN', [text], measure(octet_length)).
operations:signature('BIT_LENGTH', [text], measure(bit_length)).
operations:signature('ASCII', [text], strict(ascii, integer)).
operations:signature('UNICODE', [text], strict(unicode, integer)).
operations:signature('CHR', [count], strict(chr, text)).
operations:signature('CHAR', [rest(position)], total(char, text)).
operations:signature('BIN', [value], radix(bin)).
operations:signature('OCT', [value], radix(oct)).
operations:signature('FORMAT', [value, rest(value)], format).

operations:typing(measure(Operation), Arguments, E) =>
    chosen(length_type, Type),
    E = e(strict(Operation, Arguments), Type, none).
operations:typing(octet_length, [X], E) =>
    (type_of(X, char(_)) -> Text = X ; as_text(X, Text)),
    typing(measure(octet_length), [Text], E).
operations:typing(radix(Operation), [X], E), \+ kind_of(X, integer), chosen(integer_argument, rounded) =>
    any_as_text(X, Text),
    E = e(strict(Operation, [Text]), text, none).
operations:typing(radix(_), [X], _), (kind_of(X, Kind), (textual_kind(Kind) ; Kind == float) ; type_of(X, hugeint)) =>
    unsupported("BIN and OCT are modelled only for integers of up to 64 bits.", []).
operations:typing(radix(Operation), [X], E) => as_integer(bits, X, N), E = e(strict(Operation, [N]), text, none).
operations:typing(format, Arguments, E), chosen(format_function, Notation), Notation \== number =>
    typing(filling(Notation), Arguments, E).
operations:typing(format, [X, N], E) =>
    as_number(X, Own),
    (kind_of(Own, Kind), exact_kind(Kind) -> Number = Own ; converted(Own, double, Number)),
    as_integer(count, N, Places),
    E = e(strict(format, [Number, Places]), text, none).
operations:typing(format, [_, _, _], _) => unsupported("FORMAT with a locale is not modelled.", []).
operations:typing(format, _, _) => sql_error(type, "FORMAT takes a number and a count of places.", []).

rule(char_length, 'CHAR_LENGTH', "CHAR_LENGTH(s) is the number of characters in s.",
     [standard(2011, "6.28 <numeric value function>", "SR 5b, GR 5"),
      standard(1992, "6.6 <numeric value function>", "GR 4a-i"), paper(40)], "SELECT CHAR_LENGTH('é')").
operations:operation(char_length, [Text], N) => string_length(Text, N).
rule(length, 'LENGTH', "LENGTH(s) is the number of characters in s, or in some dialects of bytes.",
     [observed("SQLite"), observed("MariaDB"), paper(40)], "SELECT LENGTH('abc')").
operations:operation(length, [Text], N) =>
    string_length(Text, Characters),
    byte_length(Text, Bytes),
    (Bytes > Characters, chosen(text_unit, bytes) -> N = Bytes ; N = Characters).
rule(octet_length, 'OCTET_LENGTH',
     "OCTET_LENGTH(s) is the number of bytes that s takes; the standard leaves the default encoding open, and here \c
      it is UTF-8.",
     [standard(2011, "6.28 <numeric value function>", "GR 6"), standard(1992, "6.6 <numeric value function>", "GR 5a")],
     "SELECT OCTET_LENGTH('é')").
operations:operation(octet_length, [Text], N) => byte_length(Text, N).
rule(bit_length, 'BIT_LENGTH', "BIT_LENGTH(s) is the number of bits that s takes, eight for each byte.",
     [formerly(1992, "6.6 <numeric value function>", "GR 6a"), observed("PostgreSQL")], "SELECT BIT_LENGTH('é')").
operations:operation(bit_length, [Text], N) => byte_length(Text, Bytes), N is 8 * Bytes.
rule(ascii, 'ASCII', "ASCII(s) is the code of the first character of s, or 0 if s is empty.", [observed("PostgreSQL")],
     "SELECT ASCII('A')").
operations:operation(ascii, [Text], N) =>
    (   string_code(1, Text, Code)
    ->  (Code > 127, chosen(text_unit, bytes) -> code_bytes(Code, [N|_]) ; N = Code)
    ;   N = 0
    ).
rule(unicode, 'UNICODE', "UNICODE(s) is the code point of the first character of s.", [observed("SQLite")],
     "SELECT UNICODE('é')").
operations:operation(unicode, [Text], N) =>
    (string_code(1, Text, Code) -> N = Code ; chosen(code_of_empty_text, null) -> N = null ; N = -1).
rule(chr, 'CHR', "CHR(n) is the character whose code point is n.", [observed("PostgreSQL")], "SELECT CHR(65)").
operations:operation(chr, [Code], Text) =>
    (   (Code < 0 ; Code > 0x10ffff), chosen(text_unit, characters)
    ->  sql_error(domain, "~d is not the code of a character.", [Code])
    ;   characters([Code], Text)
    ).
rule(char_function, 'CHAR(n, ...)', "CHAR(n, ...) is the string of the characters with these codes.",
     [observed("SQLite")], "SELECT CHAR(72, 105)").
operations:operation(char, Codes, Text) =>
    (   chosen(text_unit, bytes)
    ->  leave_open("Here CHAR gives a binary string, which compares by bytes and has no case."),
        exclude(==(null), Codes, Present)
    ;   Present = Codes
    ),
    characters(Present, Text).
rule(bin, 'BIN', "BIN(n) writes the 64 bits of n in base 2, without leading zeros.", [observed("MariaDB")],
     "SELECT BIN(5)").
operations:operation(bin, [N], Text) => in_radix(2, N, Text).
rule(oct, 'OCT', "OCT(n) writes the 64 bits of n in base 8, without leading zeros.", [observed("MariaDB")],
     "SELECT OCT(8)").
operations:operation(oct, [N], Text) => in_radix(8, N, Text).
rule(format_number, 'FORMAT', "FORMAT(x, n) writes x rounded to n places, with commas between the thousands.",
     [observed("MariaDB")], "SELECT FORMAT(1234.567, 2)").
operations:operation(format, [Number, Wanted], Text) =>
    (abs(Wanted) > 30 -> doubt(answer, "How many places FORMAT gives beyond 30 depends on the engine.") ; true),
    Places is max(0, min(Wanted, 38)),
    rounded(nearest, numeric, Number, Places, Rounded),
    (float(Rounded) -> value_text(fixed(Places), Rounded, Plain) ; decimal_text(Rounded, Plain)),
    in_thousands(Plain, Text).

byte_length(Text, N) :-
    string_bytes(Text, Bytes, utf8),
    length(Bytes, N).

%!  code_bytes(+Code, -Bytes:list) is det.
code_bytes(Code, Bytes) :-
    string_codes(Text, [Code]),
    string_bytes(Text, Bytes, utf8).

characters(Codes, Text), maplist(plain_character, Codes) => string_codes(Text, Codes).
characters(_, _) => unsupported("The character 0, and codes that are not characters, are not modelled.", []).

plain_character(Code) :-
    integer(Code),
    Code > 0,
    (Code < 128 -> true ; chosen(text_unit, characters), Code =< 0x10ffff, \+ between(0xd800, 0xdfff, Code)).

in_radix(_, "", Text) => Text = null.
in_radix(Radix, Digits, Text), string(Digits) => leading_integer(Digits, N), in_radix(Radix, N, Text).
in_radix(Radix, N, Text) => operand_bits(unsigned(bigint), N, Bits), format(string(Text), "~*r", [Radix, Bits]).
