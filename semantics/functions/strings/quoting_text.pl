/** <module> Writing a value as SQL would: QUOTE and its relatives
*/
:- module(quoting_text, [quoted_literal/2, quoted_name/2, in_quotes/3]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/floats').
:- use_module('../../types/kinds').
:- use_module('../../types/octets', [octets_hex/2]).
:- use_module('../../types/operations').
:- use_module('../../types/printing').
:- use_module(joining_text).

choice(quote_function, "How does QUOTE write its argument?", [observed("SQLite"), observed("MariaDB")],
       "SELECT QUOTE('it''s'), QUOTE(1)", [
    option(literal, missing, "as a literal", "QUOTE doubles the quotes within a string, and leaves a number bare."),
    option(backslashes, missing, "with backslashes",
           "QUOTE puts a backslash before the quotes within a string, and quotes a number too.")
]).

operations:signature('QUOTE', [value], quote).
operations:signature('QUOTE_LITERAL', [value], quoting(strict, quote_literal)).
operations:signature('QUOTE_NULLABLE', [value], quoting(total, quote_nullable)).
operations:signature('QUOTE_IDENT', [text], strict(quote_ident, text)).

operations:typing(quote, [X], E), chosen(quote_function, backslashes) => typing(quoting(total, quote_escaping), [X], E).
operations:typing(quote, [X], E), kind_of(X, Kind), ( numeric_kind(Kind) ; Kind == any ) =>
    type_of(X, Type),
    E = e(total(quote(Type), [X]), text, none).
operations:typing(quote, [X], E) => typing(quoting(total, quote(text)), [X], E).
operations:typing(quoting(Form, Operation), [X], E) =>
    any_as_text(X, Text),
    Node =.. [Form, Operation, [Text]],
    E = e(Node, text, none).

operations:takes_bytes(quote(_)).

operations:operation(quote(_), [bytes(Octets)], Text) => octets_hex(Octets, Hex), format(string(Text), "X'~w'", [Hex]).
operations:operation(quote(_), [Float], _), float(Float), \+ finite(Float) =>
    unsupported("QUOTE of an infinite number is not modelled.", []).
rule(quote, 'QUOTE', "QUOTE(x) is the literal that stands for x, and the word NULL if x is NULL.", [observed("SQLite")],
     "SELECT QUOTE('it''s')").
operations:operation(quote(Type), [Value], Text) =>
    ( Value == null -> Text = "NULL" ; string(Value) -> in_quotes("'", Value, Text) ; value_text(Type, Value, Text) ).
rule(quote_escaping, 'QUOTE', "QUOTE(s) puts s in quotes, with a backslash before each quote or backslash in it.",
     [observed("MariaDB")], "SELECT QUOTE('it''s')").
operations:operation(quote_escaping, [Value], Text) =>
    (   Value == null
    ->  Text = "NULL"
    ;   foldl(replaced, ["\\"-"\\\\", "'"-"\\'", "\x1a\"-"\\Z"], Value, Escaped), joined(["'", Escaped, "'"], "", Text)
    ).
rule(quote_literal, 'QUOTE_LITERAL', "QUOTE_LITERAL(x) writes x as a string literal.", [observed("PostgreSQL")],
     "SELECT QUOTE_LITERAL('it''s')").
operations:operation(quote_literal, [Value], Text) => quoted_literal(Value, Text).
rule(quote_nullable, 'QUOTE_NULLABLE', "QUOTE_NULLABLE(x) is QUOTE_LITERAL(x), or the word NULL if x is NULL.",
     [observed("PostgreSQL")], "SELECT QUOTE_NULLABLE(NULL)").
operations:operation(quote_nullable, [Value], Text) => quoted_literal(Value, Text).
rule(quote_ident, 'QUOTE_IDENT', "QUOTE_IDENT(s) writes s as a name, in double quotes where it needs them.",
     [observed("PostgreSQL")], "SELECT QUOTE_IDENT('First name')").
operations:operation(quote_ident, [Name], Text) => quoted_name(Name, Text).

%!  quoted_literal(+Value, -Text:string) is det.
%   Value is a string or null.
quoted_literal(null, Text) => Text = "NULL".
quoted_literal(Value, Text) =>
    replaced("\\"-"\\\\", Value, Escaped),
    in_quotes("'", Escaped, Quoted),
    ( Escaped == Value -> Text = Quoted ; string_concat("E", Quoted, Text) ).

%!  quoted_name(+Name:string, -Text:string) is det.
quoted_name(Name, Text), string_codes(Name, [First|Rest]), name_start(First), maplist(name_part, Rest) =>
    doubt(answer, "A name gets quotes if it is a keyword, and which words those are is not modelled."),
    Text = Name.
quoted_name(Name, Text) => in_quotes("\"", Name, Text).

name_start(Code) :- ( Code == 0'_ -> true ; between(0'a, 0'z, Code) ).

name_part(Code) :- ( name_start(Code) -> true ; between(0'0, 0'9, Code) ).

%!  in_quotes(+Quote:string, +Plain:string, -Text:string) is det.
in_quotes(Quote, Plain, Text) :-
    string_concat(Quote, Quote, Twice),
    replaced(Quote-Twice, Plain, Doubled),
    joined([Quote, Doubled, Quote], "", Text).

replaced(Old-New, Whole, Text) :- pieces(Whole, Old, Pieces), joined(Pieces, New, Text).
