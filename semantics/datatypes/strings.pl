/** <module> Character strings
*/
:- module(strings, []).

:- use_module('../kernel/kernel').
:- use_module('../types/collations').
:- use_module('../types/kinds').
:- use_module('../types/printing').

choice(text_length, "What does the length in VARCHAR(n) and CHAR(n) do?",
       [standard(2011, "6.13 <cast specification>", "GR 10c, GR 11c"),
        standard(2011, "9.2 Store assignment", "GR 3b-ii, GR 3b-v"),
        standard(1992, "6.10 <cast specification>", "GR 5c, GR 6c"),
        standard(1992, "9.2 Store assignment", "GR 3b, GR 3e"),
        secondary(2023, "T081 Optional string types maximum length", "PostgreSQL's list of features")],
       "SELECT CAST('abcdef' AS VARCHAR(3))", [
    option(enforced, standard, "a limit",
           "The n of VARCHAR(n) or CHAR(n) is a limit: CAST cuts a longer string, and storing one is an error unless \c
            only spaces are lost. Since SQL:2023, VARCHAR may go without a length."),
    option(required, violates, "a limit, required",
           "VARCHAR must state a length, as it had to before SQL:2023, and that length limits its strings.",
           "CREATE TABLE t (a VARCHAR)"),
    option(ignored, violates, "nothing",
           "The n of VARCHAR(n) or CHAR(n) is ignored: no string is cut, padded or refused.")
]).

choice(char_padding, "Is a CHAR(n) padded with spaces?",
       [standard(2011, "6.1 <data type>", "SR 14a-i"), standard(2011, "9.2 Store assignment", "GR 3b-iii"),
        standard(1992, "6.1 <data type>", "SR 9a"), standard(1992, "9.2 Store assignment", "GR 3c")],
       "CREATE TABLE t (a CHAR(4)); INSERT INTO t VALUES ('ab '); SELECT a, CHAR_LENGTH(a) FROM t", [
    option(padded, standard, "padded",
           "A CHAR(n) is padded with spaces to n characters, and the spaces are part of its value."),
    option(padded_until_used, violates, "padded until used",
           "A CHAR(n) is padded with spaces to n characters, but most functions drop the padding first."),
    option(stripped, violates, "spaces dropped", "A CHAR(n) is not padded, and loses any trailing spaces.")
]).

datatype:kind(literal, literal).             % a string literal, which its context may read as another type
datatype:kind(char(_), text).                % padded with spaces; the length may be `any`
datatype:kind(unpadded(_), text).            % a CHAR that drops its trailing spaces
datatype:kind(varchar(_), text).
datatype:kind(text, text).
datatype:kind(name, text).                   % a string that is cut to 63 bytes

datatype:family(literal, text).
datatype:family(text, text).

datatype:title(char(Length), Text) :- sized("CHAR", Length, Text).
datatype:title(unpadded(Length), Text) :- sized("CHAR", Length, Text).
datatype:title(varchar(Length), Text) :- sized("VARCHAR", Length, Text).
datatype:title(literal, "TEXT").

sized(Name, any, Text) => Text = Name.
sized(Name, Length, Text) => format(string(Text), "~w(~d)", [Name, Length]).

datatype:named(Name, Parameters, Type) :- named_type(Name, Parameters, Type).

named_type('CHAR', _, Type), chosen(text_length, ignored) => Type = text.
rule(char_type, 'CHAR', "CHAR(n) holds strings of exactly n characters, and CHAR alone is CHAR(1).",
     [standard(2011, "6.1 <data type>", "SR 5, SR 14a-i"), standard(1992, "6.1 <data type>", "SR 4, SR 9a")],
     "CREATE TABLE t (a CHAR(3)); INSERT INTO t VALUES ('abc'); SELECT a FROM t").
named_type('CHAR', Parameters, Type) => char(Parameters, Type).
named_type('VARCHAR', [], _), chosen(text_length, required) =>
    sql_error(syntax, "In this dialect VARCHAR needs a length.", []).
rule(varchar_without_length, 'VARCHAR', "VARCHAR may go without a length. Here it then holds strings of any length.",
     [secondary(2023, "T081 Optional string types maximum length", "PostgreSQL's list of features"), since(2023)],
     "CREATE TABLE t (a VARCHAR); INSERT INTO t VALUES ('ab'); SELECT a FROM t").
named_type('VARCHAR', [], Type) => Type = varchar(any).
named_type('VARCHAR', _, Type), chosen(text_length, ignored) => Type = varchar(any).
rule(varchar_type, 'VARCHAR', "VARCHAR(n) holds strings of up to n characters.",
     [standard(2011, "6.1 <data type>", "SR 14a-ii"), standard(1992, "6.1 <data type>", "SR 9b")],
     "CREATE TABLE t (a VARCHAR(3)); INSERT INTO t VALUES ('ab'); SELECT a FROM t").
named_type('VARCHAR', [Length], Type), Length > 0 => Type = varchar(Length).
rule(text_type, 'TEXT', "TEXT holds strings of any length.", [observed("PostgreSQL")],
     "CREATE TABLE t (a TEXT); INSERT INTO t VALUES ('ab'); SELECT a FROM t").
named_type('TEXT', [], Type) => Type = text.
rule(name_type, 'NAME', "NAME holds strings of up to 63 bytes, as the names of tables are.", [observed("PostgreSQL")],
     "CREATE TABLE t (a NAME); INSERT INTO t VALUES ('ab'); SELECT a FROM t").
named_type('NAME', [], Type) => Type = name.
named_type(_, _, _) => fail.

char([], Type) => char([1], Type).
char(Parameters, Type) =>
    Parameters = [Length],
    between(1, 255, Length),
    (chosen(char_padding, stripped) -> Type = unpadded(Length) ; Type = char(Length)).

rule(string_literal, 'VARCHAR', "A string literal is the text between its quotes.",
     [standard(2011, "5.3 <literal>", "GR 1"), standard(1992, "5.3 <literal>", "GR 1"), paper(74)], "SELECT 'abc'").
datatype:literal(string, Text, Value, Type) => Value = Text, Type = literal.

datatype:written(text, _, _, String, Text) => Text = String.

datatype:order(literal, _, Mode) => text_mode(varying, Mode).
datatype:order(text, Type, Mode) => (Type = char(_) -> text_mode(padded, Mode) ; text_mode(varying, Mode)).

datatype:common(text, char(_), B, Type), (B = char(_) -> true ; chosen(char_padding, padded_until_used)) =>
    Type = char(any).
datatype:common(text, A, _, Type) => (A = varchar(_) -> Type = varchar(any) ; Type = text).

datatype:held(literal, _, _, _) => fail.
datatype:held(text, Type, Value, Held) =>
    shown_as_string(Value, Held),
    string_length(Held, Length),
    has_room(Type, Length, Held).

has_room(char(Size), Length, _), integer(Size) => Length =:= Size.
has_room(unpadded(Size), Length, Text) => Length =< Size, \+ sub_string(Text, _, 1, 0, " ").
has_room(varchar(Size), Length, _), integer(Size) => Length =< Size.
has_room(_, _, _) => true.
