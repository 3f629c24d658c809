/** <module> SIMILAR TO
*/
:- module(similar_patterns, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/operations').
:- use_module('../../types/truth_values', [truth_value/2]).
:- use_module(regex_machine).
:- use_module(regex_programs, [remembered/3]).
:- use_module(regex_search, [checked_regex/2]).
:- use_module(regex_syntax, [repeat_count//3]).
:- use_module(regular_expressions).

choice(similar_patterns, "In which notation is the pattern of SIMILAR TO?",
       [standard(2011, "8.6 <similar predicate>", "SR 5, SR 6, GR 2, GR 7"), since(1999)],
       "SELECT 'abc' SIMILAR TO 'a%'", [
    option(strict, standard, "the standard's",
           "SIMILAR TO has % and _ as LIKE does, and a special character such as - is an error unless it is escaped."),
    option(rewritten, violates, "the standard's, loosely",
           "SIMILAR TO has % and _ as LIKE does, but takes a bare - or ^, and escapes with a backslash, as in \\d.",
           "SELECT 'a-1' SIMILAR TO '_-\\d'"),
    option(regular, violates, "a regular expression",
           "The pattern of SIMILAR TO is an ordinary regular expression, in which % and _ stand for themselves.")
]).

operations:signature(like('SIMILAR TO'), [value, text, rest(text)], similar).

operations:typing(similar, [Subject, Pattern|Escape], E) =>
    padded_subject(Subject, Text),
    chosen(similar_patterns, Notation),
    checked_pattern(Notation, Pattern, Escape),
    truth_value(e(strict(similar(Notation), [Text, Pattern|Escape]), boolean, none), E).

checked_pattern(regular, Pattern, []) => checked_regex(Pattern, "").
checked_pattern(regular, _, _) => unsupported("SIMILAR TO with ESCAPE is not modelled in this dialect.", []).
checked_pattern(_, _, _) => true.

rule(similar_to, 'SIMILAR TO',
     "s SIMILAR TO p is true if p matches all of s, with % and _ as in LIKE, | between alternatives, *, +, ? and \c
      {m,n} for repeats, and [...] for a set; the collation is left open, and here every character counts.",
     [standard(2011, "8.6 <similar predicate>", "SR 4, GR 7, GR 8"), since(1999)], "SELECT 'abc' SIMILAR TO '(a|b)%'").
operations:operation(similar(strict), [Text, Pattern|Given], Truth) =>
    escape(Given, none, Escape),
    standard_program(Pattern, Escape, Program),
    ( occurs_in(Program, Text) -> Truth = true ; Truth = false ).
rule(similar_rewritten, 'SIMILAR TO',
     "s SIMILAR TO p is true if p matches all of s as a regular expression, with % for any run of characters, _ for \c
      any one, and a dot for itself.", [observed("PostgreSQL")], "SELECT 'a-1' SIMILAR TO '_-[0-9]%'").
operations:operation(similar(rewritten), [Text, Pattern|Given], Truth) =>
    ( Given == [""] -> Escape = none ; escape(Given, 0'\\, Escape) ),
    (   remembered(rewritten(Pattern, Escape), as_regex(Pattern, Escape), Regex)
    ->  regex_test(whole, Text, Regex, "cs", Truth)
    ;   unsupported("The pattern '~w' of SIMILAR TO is not modelled.", [Pattern])
    ).
rule(similar_regular, 'SIMILAR TO', "s SIMILAR TO p is true if the regular expression p matches all of s.",
     [observed("DuckDB")], "SELECT 'abc' SIMILAR TO 'a.*'").
operations:operation(similar(regular), [Text, Pattern], Truth) => regex_test(whole, Text, Pattern, "", Truth).

escape([], Default, Escape) => Escape = Default.
escape([Given], _, Escape), string_codes(Given, [Code]) =>
    (   ( special(Code) ; Code == 0': )
    ->  unsupported("~c as the ESCAPE of SIMILAR TO is not modelled.", [Code])
    ;   Escape = Code
    ).
escape([Given], _, _) => sql_error(domain, "ESCAPE needs one character, not '~w'.", [Given]).

special(Code) :- memberchk(Code, `[]()|^-+*_%?{`).

standard_program(Pattern, Escape, Program), remembered(similar(Pattern, Escape), compiled(Pattern, Escape), Known) =>
    Program = Known.
rule(similar_malformed, 'SIMILAR TO',
     "A pattern of SIMILAR TO is an error if it is malformed, as with a - or ^ outside a set and not escaped.",
     [standard(2011, "8.6 <similar predicate>", "SR 5, GR 2"), since(1999)], "SELECT 'a-b' SIMILAR TO 'a-b'").
standard_program(Pattern, _, _) => sql_error(domain, "'~w' is not a pattern of SIMILAR TO.", [Pattern]).

compiled(Pattern, Escape, Program) :-
    string_codes(Pattern, Codes),
    ( Codes == [] -> Tree = nothing ; once(phrase(alternatives(Escape, Tree), Codes)) ),
    program(then(at(start), then(Tree, at(very_end))), Program).

alternatives(Escape, Tree) -->
    factors(Escape, Left),
    ( "|" -> alternatives(Escape, Right), { Tree = either(Left, Right) } ; { Tree = Left } ).

factors(Escape, Tree) -->
    ( primary(Escape, Primary) -> [] ),
    (   repeat_count(Least, Most, Eagerness)
    ->  { First = repeated(Primary, Least, Most, Eagerness) }
    ;   { First = Primary }
    ),
    ( factors(Escape, Rest) -> { Tree = then(First, Rest) } ; { Tree = First } ).

primary(Escape, one(among([Code-Code]))) --> character(Escape, Code).
primary(_, repeated(one(any), 0, inf, greedy)) --> "%".
primary(_, one(any)) --> "_".
primary(Escape, Tree) --> "(", alternatives(Escape, Tree), ")".
primary(Escape, one(outside(Members))) --> "[^", members(Escape, Members), "]".
primary(Escape, one(Class)) -->
    "[",
    members(Escape, Members),
    ( "^" -> members(Escape, Others), { Class = but(among(Members), among(Others)) } ; { Class = among(Members) } ),
    "]".

members(Escape, Members) -->
    enumeration(Escape, First),
    ( members(Escape, Rest) -> { append(First, Rest, Members) } ; { Members = First } ).

enumeration(Escape, [Low-High]) --> character(Escape, Low), ( "-" -> character(Escape, High) ; { High = Low } ).
enumeration(_, Members) --> "[:", { named_set(Name, Members), atom_codes(Name, Codes) }, in_any_case(Codes), ":]".

in_any_case([]) --> [].
in_any_case([Small|Codes]) --> [Code], { Code =:= Small ; Code =:= Small - 32 }, in_any_case(Codes).

named_set(alpha, [0'a-0'z, 0'A-0'Z]).
named_set(upper, [0'A-0'Z]).
named_set(lower, [0'a-0'z]).
named_set(digit, [0'0-0'9]).
named_set(alnum, [0'a-0'z, 0'A-0'Z, 0'0-0'9]).
named_set(space, [32-32]).
named_set(whitespace, [named(space)]).

character(Escape, Code) --> [Escape, Code], { Code == Escape -> true ; special(Code) }.
character(Escape, Code) --> [Code], { Code \== Escape, \+ special(Code) }.

as_regex(Pattern, Escape, Regex) :-
    string_codes(Pattern, Codes),
    \+ sub_string(Pattern, _, _, _, "(?"),
    phrase(rewritten(Codes, Escape, 0), Written),
    string_codes(Regex, Written).

% Depth counts the open square brackets, within which % and _ are ordinary.
rewritten([], _, 0) --> [].
rewritten([Code|Codes], Escape, Depth) -->
    (   { Code == Escape }
    ->  { Codes = [Next|Rest], Next \== 0'" }, "\\", [Next], rewritten(Rest, Escape, Depth)
    ;   { Code == 0'[ }
    ->  { Codes \= [0']|_], Codes \= [0'^, 0']|_], ( Depth == 0 -> true ; Codes = [0':|_] ), Deeper is Depth + 1 },
        "[", rewritten(Codes, Escape, Deeper)
    ;   { Code == 0'] }
    ->  { Outer is max(0, Depth - 1) }, "]", rewritten(Codes, Escape, Outer)
    ;   spelling(Depth, Code), rewritten(Codes, Escape, Depth)
    ).

spelling(Depth, Code) -->
    (   { Code == 0'\\ ; Depth == 0, memberchk(Code, `.^$`) }
    ->  "\\", [Code]
    ;   { Depth-Code == 0-0'% }
    ->  ".*"
    ;   { Depth-Code == 0-0'_ }
    ->  "."
    ;   [Code]
    ).
