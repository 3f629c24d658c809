/** <module> Tests with a regular expression: the operator ~ and its relatives
*/
:- module(regular_expressions, [padded_subject/2, regex_call/6, regex_test/5]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions', [as_text/2]).
:- use_module('../../types/kinds', [type_of/2]).
:- use_module('../../types/operations').
:- use_module('../../types/truth_values', [truth_value/2]).
:- use_module(regex_search).
:- use_module('../../types/hidden_binaries', [doubt_binary/2]).

choice(tilde_match, "How much of a string must the pattern of ~ match?", [observed("PostgreSQL"), observed("DuckDB")],
       "SELECT 'abc' ~ 'b'", [
    option(anywhere, missing, "any part", "The pattern of ~ may match any part of the string."),
    option(whole, missing, "the whole string", "The pattern of ~ must match the whole string.")
]).

choice(regexp_matches_result, "What does REGEXP_MATCHES give?", [observed("DuckDB"), observed("PostgreSQL")],
       "SELECT REGEXP_MATCHES('abc', 'b')", [
    option(truth, missing, "a truth value", "REGEXP_MATCHES tells whether the pattern matches."),
    option(rows, missing, "a row for each match", "REGEXP_MATCHES gives a row with an array for each match.")
]).

choice(regex_flags, "Which flag lets a dot match a line break?", [observed("PostgreSQL"), observed("MySQL")],
       "SELECT REGEXP_LIKE('a', '.', 's')", [
    option(s, missing, "s", "Under the flag s, a dot in a regular expression matches a line break too."),
    option(n, missing, "n", "Under the flag n, a dot matches a line break too, and there are no flags s, p and g.")
]).

operations:signature(infix('~'), [value, text], regular(matching, "")).
operations:signature(infix('!~'), [value, text], regular(not_matching, "")).
operations:signature(infix('~*'), [value, text], regular(matching_any_case, "i")).
operations:signature(infix('!~*'), [value, text], regular(not_matching_any_case, "i")).
operations:signature(like('REGEXP'), [text, text], regular(regexp, "")).
rule(rlike, 'RLIKE', "RLIKE is another name for REGEXP.", [observed("MariaDB")], "SELECT 'abc' RLIKE 'b'").
operations:signature(like('RLIKE'), [text, text], regular(regexp, "")).
operations:signature(Name, [text, text|Flags], Meaning) :-
    member(Name-Meaning, ['REGEXP_LIKE'-flagged_test(regexp_like), 'REGEXP_MATCHES'-regexp_matches,
                          'REGEXP_FULL_MATCH'-flagged_test(regexp_full_match)]),
    member(Flags, [[], [text]]).

operations:typing(regular(Operation, Flags), [Subject, Pattern], E) =>
    padded_subject(Subject, Text),
    doubt_binary(refusal, [Subject, Pattern]),
    checked_regex(Pattern, Flags),
    truth_value(e(strict(Operation, [Text, Pattern]), boolean, none), E).
operations:typing(regexp_matches, [_, _, e(const("g"), _, _)], _), chosen(regexp_matches_result, truth) =>
    sql_error(domain, "The flag g means nothing in a test for a match.", []).
operations:typing(regexp_matches, Arguments, E), chosen(regexp_matches_result, truth) =>
    typing(flagged_test(regexp_matches), Arguments, E).
operations:typing(regexp_matches, Arguments, E) => typing(set_returning('REGEXP_MATCHES'), Arguments, E).
operations:typing(flagged_test(Name), Arguments, E) =>
    regex_call(Name, Arguments, 3, `cimnps`, boolean, Test),
    truth_value(Test, E).

%!  padded_subject(+E, -Text) is det.
%   As in LIKE, a CHAR keeps its padding.
padded_subject(E, Text) :- ( type_of(E, char(_)) -> Text = E ; as_text(E, Text) ).

%!  regex_call(+Name, +Arguments:list, +Place:integer, +Allowed:codes, +Type, -E) is det.
%   The pattern is the second argument. The flags, if any, are the one at Place, and become part of the operation.
regex_call(Name, Arguments, Place, Allowed, Type, e(strict(Operation, Others), Type, none)) :-
    (   nth1(Place, Arguments, Given, Others)
    ->  (   constant_value(Given, Written), string(Written), string_codes(Written, Codes), subtract(Codes, Allowed, [])
        ->  meant_flags(Codes, Meant), string_codes(Flags, Meant)
        ;   unsupported("Flags are modelled here only as a constant of the letters ~s.", [Allowed])
        )
    ;   Flags = "", Others = Arguments
    ),
    Arguments = [_, Pattern|_],
    doubt_binary(refusal, Arguments),
    checked_regex(Pattern, Flags),
    Operation =.. [Name, Flags].

meant_flags(Codes, Meant), \+ subtract(Codes, `cim`, []), chosen(regex_flags, n) =>
    (   subtract(Codes, `cimn`, [])
    ->  subtract(Codes, `n`, Others), Meant = [0's|Others]
    ;   doubt(acceptance, "Some engines check the flags only when they have a string to search."),
        sql_error(domain, "This dialect does not have the flags ~s.", [Codes])
    ).
meant_flags(Codes, Meant) => Meant = Codes.

rule(regular_match, 's ~ p', "s ~ p is true if the regular expression p matches s.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT 'abc' ~ '^a.[b-d]+$'").
operations:operation(matching, [Text, Pattern], Truth) => tilde(Text, Pattern, "", Truth).
rule(regular_mismatch, '!~', "s !~ p is NOT (s ~ p).", [observed("PostgreSQL"), observed("DuckDB")],
     "SELECT 'a' !~ 'b'").
operations:operation(not_matching, [Text, Pattern], Truth) => tilde(Text, Pattern, "", Match), opposite(Match, Truth).
rule(regular_match_any_case, '~*', "s ~* p is s ~ p without regard to case.", [observed("PostgreSQL")],
     "SELECT 'A' ~* 'a'").
operations:operation(matching_any_case, [Text, Pattern], Truth) => tilde(Text, Pattern, "i", Truth).
rule(regular_mismatch_any_case, '!~*', "s !~* p is NOT (s ~* p).", [observed("PostgreSQL")], "SELECT 'A' !~* 'a'").
operations:operation(not_matching_any_case, [Text, Pattern], Truth) =>
    tilde(Text, Pattern, "i", Match),
    opposite(Match, Truth).
rule(regexp, 'REGEXP',
     "s REGEXP p is true if the regular expression p matches a part of s; case counts only where it does for =.",
     [observed("MariaDB")], "SELECT 'abc' REGEXP '^A'").
operations:operation(regexp, [Text, Pattern], Truth) => regex_test(anywhere, Text, Pattern, "", Truth).
rule(regexp_like, 'REGEXP_LIKE', "REGEXP_LIKE(s, p, flags) is true if the regular expression p matches a part of s.",
     [observed("PostgreSQL")], "SELECT REGEXP_LIKE('abc', 'B', 'i')").
operations:operation(regexp_like(Flags), [Text, Pattern], Truth) => regex_test(anywhere, Text, Pattern, Flags, Truth).
rule(regexp_matches, 'REGEXP_MATCHES',
     "REGEXP_MATCHES(s, p, flags) is true if the regular expression p matches a part of s.", [observed("DuckDB")],
     "SELECT REGEXP_MATCHES('abc', 'b')").
operations:operation(regexp_matches(Flags), [Text, Pattern], Truth) =>
    regex_test(anywhere, Text, Pattern, Flags, Truth).
rule(regexp_full_match, 'REGEXP_FULL_MATCH',
     "REGEXP_FULL_MATCH(s, p, flags) is true if the regular expression p matches all of s.", [observed("DuckDB")],
     "SELECT REGEXP_FULL_MATCH('abc', 'a.*')").
operations:operation(regexp_full_match(Flags), [Text, Pattern], Truth) =>
    regex_test(whole, Text, Pattern, Flags, Truth).

tilde(Text, Pattern, Flags, Truth) :- chosen(tilde_match, Extent), regex_test(Extent, Text, Pattern, Flags, Truth).

%!  regex_test(+Extent, +Text:string, +Pattern:string, +Flags:string, -Truth) is det.
regex_test(Extent, Text, Pattern, Flags, Truth) :-
    ( regex_occurs(Extent, Text, Pattern, Flags) -> Truth = true ; Truth = false ).

opposite(true, false).
opposite(false, true).
