/** <module> Text that names its character set: N'...' and CONVERT(s USING set)
*/
:- module(character_sets, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/conversions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').

choice(national_literal, "What type has N'text'?",
       [standard(2011, "5.3 <literal>", "SR 8"), standard(1992, "5.3 <literal>", "SR 8")], "SELECT N'a ' = 'a'", [
    option(literal, standard, "as 'text'", "N'text' is a string literal like any other."),
    option(varying, missing, "VARCHAR", "N'text' is a VARCHAR, which its context does not read as another type."),
    option(padded, missing, "CHAR", "N'text' is a CHAR, which its context does not read as another type.")
]).

operations:signature(special('N\'text\'', Text), [], national(Text)) :-
    (available('N\'text\'') -> true ; doubt(acceptance, "Here N may be a column, and the string its alias.")).
operations:signature(keywords('CONVERT'), [value, value], needing('CONVERT USING', transcode)).

rule(national_literal, 'N\'text\'', "N'text' is a string in the national character set, which here is Unicode too.",
     [standard(2011, "5.3 <literal>", "SR 8"), standard(1992, "5.3 <literal>", "SR 8")], "SELECT N'Köln'").
operations:typing(national(Text), [], E) =>
    chosen(national_literal, Option),
    memberchk(Option-Type, [literal-literal, varying-text, padded-char(any)]),
    E = e(const(Text), Type, none).
rule(convert_using, 'CONVERT USING', "CONVERT(x USING utf8mb4) is x as text, and likewise with utf8 and utf8mb3.",
     [observed("MariaDB")], "SELECT CONVERT(12 USING utf8mb4)").
operations:typing(transcode, [X, e(const(Written), _, _)], E) =>
    string_lower(Written, Set),
    (kind_of(X, bytes) -> converted(cast, X, text, Text) ; any_as_text(X, Text)),
    transcoded(Set, Text, E).

transcoded("utf8mb4", Text, E) => E = e(strict(within_codes(0x10ffff), [Text]), text, none).
transcoded(Set, Text, E), memberchk(Set, ["utf8", "utf8mb3"]) =>
    E = e(strict(within_codes(0xffff), [Text]), text, none).
transcoded(Set, _, _) => unsupported("The character set ~w is not modelled.", [Set]).

operations:operation(within_codes(Greatest), [Text], _), string_codes(Text, Codes), member(Code, Codes),
        Code > Greatest =>
    unsupported("A character that its character set lacks is not modelled.", []).
operations:operation(within_codes(_), [Text], Same) => Same = Text.
