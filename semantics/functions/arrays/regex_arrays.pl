/** <module> Regular expressions that give arrays or rows
*/
:- module(regex_arrays, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/operations').
:- use_module('../../queries/table_functions', []).
:- use_module('../patterns/regex_search', [regex_matches/4]).
:- use_module('../patterns/regular_expressions', [regex_call/6]).

operations:signature(Name, [text, text|Flags], Meaning) :-
    member(Name-Meaning, ['REGEXP_MATCH'-regex_array(regexp_match), 'REGEXP_SPLIT_TO_ARRAY'-regex_array(regexp_split),
                          'REGEXP_SPLIT_TO_TABLE'-set_returning('REGEXP_SPLIT_TO_TABLE')]),
    member(Flags, [[], [text]]).

operations:typing(regex_array(Name), Arguments, E) => regex_call(Name, Arguments, 3, `cis`, array(text), E).

table_functions:table_signature(Name, [[text], [text]|Flags], Meaning) :-
    member(Name-Meaning, ['REGEXP_MATCHES'-regexp_matches, 'REGEXP_SPLIT_TO_TABLE'-regexp_split_to_table]),
    member(Flags, [[], [[text]]]).

table_functions:table_typing(regexp_matches, Arguments, Call, Types) =>
    (chosen(regexp_matches_result, rows) -> true ; unsupported("REGEXP_MATCHES in FROM is not modelled here.", [])),
    regex_call(all_matches, Arguments, 3, `cgis`, array(text), e(strict(Operation, Operands), Type, _)),
    Call = call(Operation, Operands),
    Types = [Type].
rule(regexp_split_to_table, 'REGEXP_SPLIT_TO_TABLE', "REGEXP_SPLIT_TO_TABLE gives the pieces as rows.",
     [observed("PostgreSQL"), observed("DuckDB")],
     "SELECT REGEXP_SPLIT_TO_TABLE('a1b', '[0-9]')").
table_functions:table_typing(regexp_split_to_table, Arguments, Call, Types) =>
    doubt(refusal, "Not every engine allows this function in FROM."),
    regex_call(regexp_split, Arguments, 3, `cis`, array(text), Array),
    Call = call(unnest, [Array]),
    Types = [text].

table_functions:table_operation(all_matches(_), Values, Rows), memberchk(null, Values) => Rows = [].
rule(regexp_match_rows, 'REGEXP_MATCHES',
     "REGEXP_MATCHES gives a row with the groups of the first match, or with g of each.",
     [observed("PostgreSQL")], "SELECT REGEXP_MATCHES('a1b2', '[0-9]', 'g')").
table_functions:table_operation(all_matches(Flags), [Text, Pattern], Rows) =>
    regex_matches(Text, Pattern, Flags, Matches),
    findall(row(Array), ( member(Match, Matches), groups_array(Match, Array) ), Rows).

rule(regexp_match, 'REGEXP_MATCH',
     "REGEXP_MATCH gives an array of the first match's groups, or of the match if there are none, or else NULL.",
     [observed("PostgreSQL")],
     "SELECT REGEXP_MATCH('a12', '([0-9])([0-9])')").
operations:operation(regexp_match(Flags), [Text, Pattern], Array) =>
    regex_matches(Text, Pattern, Flags, Matches),
    (Matches = [First] -> groups_array(First, Array) ; Array = null).
rule(regexp_split, 'REGEXP_SPLIT_TO_ARRAY', "REGEXP_SPLIT_TO_ARRAY gives the pieces of a string between the matches.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT REGEXP_SPLIT_TO_ARRAY('a1b', '[0-9]')").
operations:operation(regexp_split(Flags), [Text, Pattern], Array) =>
    string_concat(Flags, "g", All),
    regex_matches(Text, Pattern, All, Matches),
    pieces_between(Matches, Text, 0, Pieces),
    Array = array(Pieces).

groups_array(match(_, Whole, Groups), array(Elements)) :- (Groups == [] -> Elements = [Whole] ; Elements = Groups).

pieces_between([], Text, Start, Pieces) => sub_string(Text, Start, _, 0, Last), Pieces = [Last].
pieces_between([match(_, "", _)|_], _, _, _) => unsupported("Splitting at a match of nothing is not modelled.", []).
pieces_between([match(From-To, _, _)|Matches], Text, Start, Pieces) =>
    Length is From - Start,
    sub_string(Text, Start, Length, _, Piece),
    Pieces = [Piece|Later],
    pieces_between(Matches, Text, To, Later).
