/** <module> GLOB
*/
:- module(glob_patterns, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/operations').
:- use_module('../../types/truth_values', [truth_value/2]).
:- use_module(regex_machine).
:- use_module(regex_programs, [remembered/3]).

choice(glob_patterns, "How does GLOB write a set of the characters that must not occur?",
       [observed("SQLite"), observed("DuckDB")], "SELECT 'a' GLOB '[^b]', 'a' GLOB '[!b]'", [
    option(caret, missing, "[^a]", "In GLOB, [^a] is any character but a, and nothing escapes a wildcard."),
    option(exclamation, missing, "[!a]", "In GLOB, [!a] is any character but a, and a backslash escapes a wildcard.")
]).

operations:signature(like('GLOB'), [text, text], glob).

operations:typing(glob, Texts, E) =>
    chosen(glob_patterns, Notation),
    ( Notation == exclamation -> doubt(refusal, "This dialect has GLOB, but not NOT GLOB.") ; true ),
    truth_value(e(strict(glob(Notation), Texts), boolean, none), E).

operations:operation(glob(exclamation), [Text, Pattern], _), split_string(Pattern, "?[", "", [_, _|_]),
        string_concat(Text, Pattern, Both), string_codes(Both, Codes), max_list(Codes, Highest), Highest > 127 =>
    unsupported("In this dialect ? and [...] in GLOB match single bytes, which is not modelled beyond ASCII.", []).
rule(glob, 'GLOB',
     "s GLOB p is true if p matches all of s, with * for any run of characters, ? for any one, and [...] for a set; \c
      case counts.", [observed("SQLite"), observed("DuckDB")], "SELECT 'hello' GLOB 'h?[k-m]*'").
operations:operation(glob(Notation), [Text, Pattern], Truth) =>
    (   remembered(glob(Notation, Pattern), compiled(Notation, Pattern), Program)
    ->  ( occurs_in(Program, Text) -> Truth = true ; Truth = false )
    ;   unsupported("The pattern '~w' of GLOB is not modelled.", [Pattern])
    ).

compiled(Notation, Pattern, Program) :-
    string_codes(Pattern, Codes),
    once(phrase(parts(Notation, Tree), Codes)),
    program(then(at(start), Tree), Program).

parts(Notation, Tree) -->
    ( part(Notation, First) -> parts(Notation, Rest), { Tree = then(First, Rest) } ; { Tree = at(very_end) } ).

part(_, repeated(one(any), 0, inf, greedy)) --> "*".
part(_, one(any)) --> "?".
part(Notation, one(Class)) -->
    "[",
    ( negation(Notation) -> { Class = outside([First|Rest]) } ; { Class = among([First|Rest]) } ),
    ( [Code], { memberchk(Code, `]-`) } -> { First = Code-Code } ; range(First) ),
    ranges(Notation, Rest).
part(exclamation, one(among([Code-Code]))) --> "\\", [Code].
part(Notation, one(among([Code-Code]))) --> [Code], { Code \== 0'[, Notation-Code \== exclamation-0'\\ }.

negation(caret) --> "^".
negation(exclamation) --> "!".

ranges(_, []) --> "]".
ranges(caret, [0'- - 0'-]) --> "-]".
ranges(Notation, [First|Rest]) --> range(First), ranges(Notation, Rest).

range(Low-High) --> member_code(Low), ( "-", member_code(High) -> { Low =< High } ; { High = Low } ).

member_code(Code) --> [Code], { \+ memberchk(Code, `\\]-`) }.
