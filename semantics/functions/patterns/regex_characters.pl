/** <module> The characters and the places that the parts of a regular expression match

A class is `any`, `dot`, among(Members), outside(Members), but(Class, Excluded) or any_case(Class). A member is
Low-High, named(Name) or all_but(Name).
*/
:- module(regex_characters, [in_class/2, at_place/3, checked_edge/1, other_cases/2]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/letters').

choice(regex_line_breaks, "How does a regular expression treat a line break?",
       [observed("DuckDB"), observed("PostgreSQL"), observed("MariaDB")],
       "SELECT REGEXP_REPLACE('a\nb', 'a.b', 'x') = 'x', REGEXP_REPLACE('a\n', 'a$', 'x') = 'a\n'", [
    option(stops_dot, missing, "no match for a dot", "In a regular expression, a dot does not match a line break."),
    option(ordinary, missing, "as any character",
           "In a regular expression, a line break is a character like any other."),
    option(stops_dot_and_ends, missing, "a last one ends the text",
           "In a regular expression, a dot does not match a line break, and $ also matches before a final one.")
]).

choice(regex_letters, "Is é a letter in a regular expression?", [observed("DuckDB"), observed("PostgreSQL")],
       "SELECT REGEXP_REPLACE('é', '[[:alpha:]]', 'x')", [
    option(unicode, missing, "yes", "The classes \\w and [[:alpha:]] hold the letters of every alphabet."),
    option(ascii, missing, "only A to Z", "The classes \\w and [[:alpha:]] hold no letters but A to Z.")
]).

choice(regex_word_edge, "How does a regular expression write the edge of a word?",
       [observed("DuckDB"), observed("PostgreSQL")], "SELECT REGEXP_REPLACE('ab b', '\\bb', 'x')", [
    option(b, missing, "\\b", "In a regular expression, \\b matches at the edge of a word.",
           "SELECT REGEXP_REPLACE('ab b', CONCAT(SUBSTR('\\\\', 1, 1), 'bb'), 'x')"),
    option(y, missing, "\\y",
           "In a regular expression, \\y matches at the edge of a word, and \\b stands for a backspace.")
]).

%!  in_class(+Class, +Code) is semidet.
in_class(among(Members), Code) => has_member(Members, Code).
in_class(outside(Members), Code) => \+ has_member(Members, Code).
in_class(any, _) => true.
in_class(dot, Code) => ( Code == 0'\n -> chosen(regex_line_breaks, ordinary) ; true ).
in_class(but(Class, Excluded), Code) => in_class(Class, Code), \+ in_class(Excluded, Code).
in_class(any_case(outside(Members)), Code) => \+ in_class(any_case(among(Members)), Code).
in_class(any_case(Class), Code) => other_cases(Code, Cases), once(( member(Case, Cases), in_class(Class, Case) )).

has_member([], _) => fail.
has_member([Member|Members], Code) => ( holds(Member, Code) -> true ; has_member(Members, Code) ).

holds(Low-High, Code) => Code >= Low, Code =< High.
holds(named(Name), Code) => named(Name, Code).
holds(all_but(Name), Code) => \+ named(Name, Code).

%!  other_cases(+Code, -Cases:list) is det.
other_cases(Code, Cases), Code < 128 =>
    ascii_small(Code, Small),
    ascii_capital(Code, Capital),
    Cases = [Small, Capital].
other_cases(0'ß, Cases) => Cases = `ß`.
other_cases(Code, Cases), small(Code, Small), capital(Code, Capital), small(Capital, Small), capital(Small, Capital),
        Small > 127, Capital > 127, Small \== 0'ß =>
    Cases = [Small, Capital].
other_cases(Code, _) => unsupported("Matching ~c without regard to case is not modelled.", [Code]).

named(space, Code), memberchk(Code, [11, 28, 29, 30, 31]) => unknown_character(Code).
named(Name, Code), Code < 128 => ascii_class(Name, Members), has_member(Members, Code).
named(Name, Code), letter(Code) =>
    memberchk(Name, [alpha, alnum, word, upper, lower]),
    chosen(regex_letters, unicode),
    ( Name == upper -> \+ small(Code, Code) ; Name == lower -> lower_case(Code) ; true ).
named(Name, Code), Name \== punct, symbol(Code) => fail.
named(_, Code) => chosen(regex_letters, unicode), unknown_character(Code).

lower_case(Code) :- ( Code == 0'ß -> true ; \+ capital(Code, Code) ).

unknown_character(Code) :- unsupported("The classes of the character with the code ~d are not modelled.", [Code]).

ascii_class(digit, [0'0-0'9]).
ascii_class(upper, [0'A-0'Z]).
ascii_class(lower, [0'a-0'z]).
ascii_class(alpha, [0'a-0'z, 0'A-0'Z]).
ascii_class(alnum, [0'a-0'z, 0'A-0'Z, 0'0-0'9]).
ascii_class(word, [0'a-0'z, 0'A-0'Z, 0'0-0'9, 0'_-0'_]).
ascii_class(xdigit, [0'a-0'f, 0'A-0'F, 0'0-0'9]).
ascii_class(space, [9-13, 32-32]).
ascii_class(blank, [9-9, 32-32]).
ascii_class(punct, [33-47, 58-64, 91-96, 123-126]).

% Latin, Greek, Cyrillic, kana and Chinese characters.
letter(Code) :-
    has_member([0xc0-0xd6, 0xd8-0xf6, 0xf8-0x137, 0x139-0x148, 0x14a-0x17e, 0x391-0x3a1, 0x3a3-0x3c9, 0x400-0x45f,
                0x3041-0x3096, 0x30a1-0x30fa, 0x4e00-0x9fa5], Code).

% Quotation marks, dashes, signs of currencies, and emoji.
symbol(Code) :-
    has_member([0xa1-0xa9, 0xab-0xab, 0xae-0xb1, 0xbb-0xbb, 0xbf-0xbf, 0x2010-0x2027, 0x20a0-0x20bf, 0x1f300-0x1f64f],
               Code).

%!  at_place(+Place, +Text:compound, +Position:integer) is semidet.
%   Text has a character's code for each argument, and Position counts the characters before the place.
at_place(start, _, Position) => Position == 0.
at_place(very_end, Text, Position) => compound_name_arity(Text, _, Position).
at_place(end, Text, Position) =>
    compound_name_arity(Text, _, Length),
    (   Position == Length
    ->  true
    ;   Position =:= Length - 1, arg(Length, Text, 0'\n), chosen(regex_line_breaks, stops_dot_and_ends)
    ).
at_place(word_edge(Letter), Text, _), memberchk(Letter-Code, [b-0'\b, 'B'-0'\\]), chosen(regex_word_edge, y) =>
    arg(_, Text, Code),
    unsupported("In this dialect \\~w stands for a character, which is not modelled.", [Letter]).
at_place(word_edge(Letter), Text, Position) =>
    Next is Position + 1,
    side(Text, Position, Before),
    side(Text, Next, After),
    once(edge(Letter, Before, After)).

side(Text, Index, Side) :- ( arg(Index, Text, Code), named(word, Code) -> Side = word ; Side = other ).

edge(m, other, word).
edge('M', word, other).
edge(Letter, Before, After) :- memberchk(Letter, [b, y]), Before \== After.
edge(Letter, Same, Same) :- memberchk(Letter, ['B', 'Y']).

%!  checked_edge(+Letter:atom) is det.
%   A backslash and Letter stand for a place in some dialect.
checked_edge(Letter), memberchk(Letter, [y, 'Y', m, 'M']), chosen(regex_word_edge, b) =>
    sql_error(domain, "A regular expression of this dialect has no \\~w.", [Letter]).
checked_edge(_) => true.
