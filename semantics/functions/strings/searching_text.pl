/** <module> Finding one string in another, or in a list
*/
:- module(searching_text, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/collations').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module(characters).
:- use_module(joining_text).
:- use_module('../../types/comparability', [doubt_date_text/2]).

choice(locate_at_end, "Does LOCATE find an empty string after the last character?",
       [observed("MySQL"), observed("MariaDB")],
       "SELECT LOCATE('', 'xy', 3)", [
    option(not_found, missing, "no", "LOCATE gives 0 if it is told to start after the last character."),
    option(found, missing, "yes", "LOCATE finds an empty string just after the last character.")
]).

operations:signature(keywords('POSITION'), [text, text], measure(position)).
operations:signature('POSITION', [text, text], position_call).
operations:signature('INSTR', [text, text], measure(instr)).
rule(strpos, 'STRPOS', "STRPOS is another name for INSTR.", [observed("PostgreSQL")], "SELECT STRPOS('hello', 'l')").
operations:signature('STRPOS', [text, text], measure(instr)).
operations:signature('LOCATE', [text, text], measure(locate)).
operations:signature('LOCATE', [text, text, position], measure(locate)).
operations:signature('STRCMP', [value, value], strcmp).
operations:signature('FIND_IN_SET', [text, text], strict(find_in_set, integer)).
operations:signature('FIELD', [value, value, rest(value)], field).
operations:signature('ELT', [position, text, rest(text)], total(elt, text)).

operations:typing(position_call, _, _) => sql_error(syntax, "POSITION is written POSITION(a IN b).", []).
operations:typing(strcmp, [A, B], E) =>
    doubt_date_text(A, B),
    maplist(as_text, [A, B], Texts),
    strcmp_mode([A, B], Mode),
    E = e(strict(strcmp(Mode), Texts), integer, none).
operations:typing(field, Arguments, E) =>
    maplist(kind_of, Arguments, Kinds),
    (   subtract(Kinds, [text, literal, null, date, time, timestamp], [])
    ->  maplist(any_as_text, Arguments, Common), text_mode(varying, Mode)
    ;   subtract(Kinds, [integer, decimal], [])
    ->  Common = Arguments, Mode = exact
    ;   maplist(as_float, Arguments, Common), Mode = float
    ),
    E = e(total(field(Mode), Common), integer, none).

rule(position, 'POSITION', "POSITION(t IN s) is where t first occurs in s, counting from 1, or 0 if it does not.",
     [standard(2011, "6.28 <numeric value function>", "GR 2"), standard(1992, "6.6 <numeric value function>", "GR 1")],
     "SELECT POSITION('l' IN 'hello')").
operations:operation(position, [Part, Whole], N) => found(Part, Whole, 0, N).
rule(instr, 'INSTR', "INSTR(s, t) is where t first occurs in s, counting from 1, or 0 if it does not.",
     [observed("SQLite")], "SELECT INSTR('hello', 'l')").
operations:operation(instr, [Whole, Part], N) => found(Part, Whole, 0, N).
rule(locate, 'LOCATE',
     "LOCATE(t, s, i) is where t first occurs in s from position i on, or 0; without i, from the start.",
     [observed("MariaDB")], "SELECT LOCATE('l', 'hello', 4)").
operations:operation(locate, [Part, Whole|From], N) =>
    string_length(Whole, Length),
    (   From == []
    ->  found(Part, Whole, 0, N)
    ;   From = [Start], Start >= 1, (Start =< Length ; Part == "", Start =:= Length + 1, chosen(locate_at_end, found))
    ->  Skipped is Start - 1, found(Part, Whole, Skipped, N)
    ;   N = 0
    ).
rule(strcmp, 'STRCMP', "STRCMP(a, b) is -1, 0 or 1 as a sorts before, with or after b.", [observed("MariaDB")],
     "SELECT STRCMP('a', 'b')").
operations:operation(strcmp(Mode), [A, B], N) =>
    compare_values(Mode, A, B, Order),
    memberchk(Order-N, [(<)-(-1), (=)-0, (>)-1]).
rule(find_in_set, 'FIND_IN_SET',
     "FIND_IN_SET(s, list) is the place of s in a list with commas between its items, or 0.", [observed("MariaDB")],
     "SELECT FIND_IN_SET('b', 'a,b,c')").
operations:operation(find_in_set, [Item, List], N) =>
    chosen(text_collation, Letters),
    (List == "" -> Items = [] ; pieces(List, ",", Items)),
    place(text(Letters, significant), Item, Items, N).
rule(field, 'FIELD', "FIELD(x, a, b, ...) is the place of the first of a, b, ... that equals x, or 0.",
     [observed("MariaDB")], "SELECT FIELD('b', 'a', 'b')").
operations:operation(field(Mode), [Wanted|Candidates], N) => place(Mode, Wanted, Candidates, N).
rule(elt, 'ELT', "ELT(n, a, b, ...) is the nth of a, b, ..., or NULL if there is none.", [observed("MariaDB")],
     "SELECT ELT(2, 'a', 'b')").
operations:operation(elt, [N|Texts], Text) =>
    length(Texts, Count),
    (integer(N), between(1, Count, N) -> nth1(N, Texts, Text) ; Text = null).

place(Mode, Wanted, Candidates, N), Wanted \== null, nth1(Place, Candidates, Candidate), Candidate \== null,
        compare_values(Mode, Wanted, Candidate, Order), Order == (=) =>
    N = Place.
place(_, _, _, N) => N = 0.

found(Part, Whole, Skipped, N) :-
    chosen(text_collation, Letters),
    maplist(searchable(Letters), [Part, Whole], [Wanted, Text]),
    (sub_string(Text, Before, _, _, Wanted), Before >= Skipped -> N is Before + 1 ; N = 0).

% Letters match without regard to case or accents only where they take the same number of bytes.
searchable(code_points, Text, Same) => Same = Text.
searchable(_, Text, Folded) =>
    string_codes(Text, Codes),
    letter_weights(ignore_case, Text, Weights),
    maplist(sized_weight, Codes, Weights, Sized),
    string_codes(Folded, Sized).

sized_weight(Code, Weight, Sized) :-
    code_bytes(Code, Bytes),
    length(Bytes, Size),
    Sized is Weight + 0x10000 * (Size - 1).

%   Beside a number, MySQL takes no collation from a string.
strcmp_mode(Operands, Mode), member(Operand, Operands), kind_of(Operand, Kind),
        memberchk(Kind, [integer, decimal, float]),
        chosen(mixed_comparison, as_floats) =>
    Mode = plain.
strcmp_mode(_, Mode) => text_mode(varying, Mode).
