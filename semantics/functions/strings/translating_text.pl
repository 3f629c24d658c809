/** <module> Further string functions that some dialects have, and joining the strings of a group
*/
:- module(translating_text, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/kinds').
:- use_module('../../types/letters').
:- use_module('../../types/operations').
:- use_module('../../types/truth_values').
:- use_module(joining_text).

% The standard's TRANSLATE(s USING name) is another function, which converts between character sets.
operations:signature('TRANSLATE', [text, text, text], strict(translate, text)).
operations:signature('INITCAP', [text], strict(initcap, text)).
operations:signature('SPLIT_PART', [text, text, position], split_part).
operations:signature('STARTS_WITH', [text, text], predicate(starts_with)).
rule(prefix, 'PREFIX', "PREFIX is another name for STARTS_WITH.", [observed("DuckDB")], "SELECT PREFIX('hello', 'he')").
operations:signature('PREFIX', [text, text], predicate(starts_with)).
rule(starts_with_operator, '^@', "s ^@ t is STARTS_WITH(s, t).", [observed("PostgreSQL"), observed("DuckDB")],
     "SELECT 'hello' ^@ 'he'").
operations:signature(infix('^@'), [text, text], predicate(starts_with)).
operations:signature('ENDS_WITH', [text, text], predicate(ends_with)).
rule(suffix, 'SUFFIX', "SUFFIX is another name for ENDS_WITH.", [observed("DuckDB")], "SELECT SUFFIX('hello', 'lo')").
operations:signature('SUFFIX', [text, text], predicate(ends_with)).
operations:signature('CONTAINS', [value, value], contains).

% It is text even where another function of a bare NULL would be a bare NULL.
operations:typing(split_part, Arguments, E) => E = e(strict(split_part, Arguments), text, none).
operations:typing(contains, Arguments, E), maplist(kind_of, Arguments, Kinds), ( Kinds = [null|Texts] ; Kinds = Texts ),
        maplist(textual_kind, Texts) =>
    maplist(as_text, Arguments, Converted),
    truth_value(e(strict(contains, Converted), boolean, none), E).
operations:typing(contains, _, _) => unsupported("CONTAINS is modelled only for text.", []).

rule(translate, 'TRANSLATE',
     "TRANSLATE(s, from, to) replaces each character of from by the one at its place in to, or by nothing.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT TRANSLATE('abc', 'ab', 'x')").
operations:operation(translate, Texts, Text) =>
    maplist(string_codes, Texts, [Codes, From, To]),
    convlist(translated(From, To), Codes, Translated),
    string_codes(Text, Translated).
rule(initcap, 'INITCAP', "INITCAP(s) gives each word a capital first letter, and makes the others small.",
     [observed("PostgreSQL")], "SELECT INITCAP('hello WORLD')").
operations:operation(initcap, [Words], Text) =>
    string_codes(Words, Codes),
    foldl(word_letter, Codes, Mapped, 32, _),
    string_codes(Text, Mapped).
rule(split_part, 'SPLIT_PART',
     "SPLIT_PART(s, d, n) is the nth piece of s when cut at each d; a negative n counts from the end.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT SPLIT_PART('a,b,c', ',', 2)").
operations:operation(split_part, [Whole, Separator, N], Text) =>
    (   (N =:= 0 ; Separator == "")
    ->  unsupported("SPLIT_PART with an empty separator, or of piece 0, is not modelled.", [])
    ;   pieces(Whole, Separator, Pieces),
        length(Pieces, Count),
        (N > 0 -> Place = N ; Place is Count + 1 + N),
        (between(1, Count, Place) -> nth1(Place, Pieces, Text) ; Text = "")
    ).
rule(starts_with, 'STARTS_WITH', "STARTS_WITH(s, t) is true if s begins with t.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT STARTS_WITH('hello', 'he')").
operations:operation(starts_with, [Whole, Start], Truth) =>
    (sub_string(Whole, 0, _, _, Start) -> Truth = true ; Truth = false).
rule(ends_with, 'ENDS_WITH', "ENDS_WITH(s, t) is true if s ends with t.", [observed("DuckDB")],
     "SELECT ENDS_WITH('hello', 'lo')").
operations:operation(ends_with, [Whole, End], Truth) =>
    (sub_string(Whole, _, _, 0, End) -> Truth = true ; Truth = false).
rule(contains, 'CONTAINS', "CONTAINS(s, t) is true if t occurs in s.", [observed("DuckDB")],
     "SELECT CONTAINS('hello', 'ell')").
operations:operation(contains, [Whole, Part], Truth) =>
    (sub_string(Whole, _, _, _, Part) -> Truth = true ; Truth = false).

translated(From, To, Code, New) :- (nth0(Place, From, Code) -> nth0(Place, To, New) ; New = Code).

word_letter(Code, Mapped, Previous, Code) :-
    (code_type(Previous, alnum) -> small(Code, Mapped) ; capital(Code, Mapped)).
