/** <module> Building strings: concatenation, repetition, padding and replacement
*/
:- module(joining_text, [written/2, joined/3, pieces/3]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/affinity').
:- use_module('../../types/coercions').
:- use_module('../../types/graphemes').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module('../../types/printing').
:- use_module('../calls').

choice(concatenation_operands, "Must both operands of || be text?",
       [standard(2011, "6.29 <string value expression>", "SR 1"),
        standard(1992, "6.13 <string value expression>", "SR 1"), paper(61)], "SELECT 'a' || 2", [
    option(one_text, missing, "one must be text",
           "One operand of || must be text, and the other is written out as text."),
    option(both_text, standard, "both must be text", "Each operand of || must be text."),
    option(any_values, missing, "any values", "The operands of || may be any values, and are written out as text.",
           "SELECT (1 || 2) IS NULL")
]).

choice(concat_null, "What does CONCAT do with NULL?", [observed("PostgreSQL"), observed("MariaDB")],
       "SELECT CONCAT('a', NULL, 'b')", [
    option(skipped, missing, "NULLs skipped", "CONCAT skips the arguments that are NULL."),
    option(null, missing, "NULL", "CONCAT gives NULL if any argument is NULL.")
]).

choice(concat_arguments, "How do CONCAT and CONCAT_WS write their arguments?", [observed("PostgreSQL")],
       "SELECT CONCAT(1 < 2, '!')", [
    option(as_cast, missing, "in the usual form",
           "CONCAT and CONCAT_WS write their arguments in the usual form of their types, such as 1.5 or true."),
    option(as_displayed, missing, "as results show them",
           "CONCAT and CONCAT_WS write their arguments as a result shows them: a truth value is t or f, and a CHAR \c
            keeps its padding.")
]).

choice(impossible_padding, "What do LPAD and RPAD give for empty padding or a negative length?",
       [secondary(2023, "T055 String padding functions", "PostgreSQL's list of features"), since(2023),
        observed("PostgreSQL"), observed("DuckDB"), observed("MariaDB")], "SELECT LPAD('a', 3, '')", [
    option(unpadded, unclear, "left unpadded",
           "LPAD and RPAD leave a string short if the padding is empty, and give '' for a negative length; what the \c
            standard says of it is unverified."),
    option(error, unclear, "an error",
           "LPAD and RPAD raise an error if padding is needed but empty, and give '' for a negative length; what the \c
            standard says of it is unverified."),
    option(null, unclear, "NULL",
           "LPAD and RPAD give NULL if padding is needed but empty, and for a negative length; what the standard \c
            says of it is unverified."),
    option(empty, unclear, "an empty string",
           "LPAD and RPAD give '' if padding is needed but empty, and NULL for a negative length; what the standard \c
            says of it is unverified."),
    option(unpadded_or_null, unclear, "unpadded, or NULL",
           "LPAD and RPAD leave a string short if the padding is empty, and give NULL for a negative length; what \c
            the standard says of it is unverified.")
]).

choice(replace_nothing, "What is REPLACE(s, '', NULL)?", [observed("SQLite")], "SELECT REPLACE('a', '', NULL)", [
    option(null, missing, "NULL", "REPLACE(s, '', NULL) is NULL, as for any NULL argument."),
    option(unchanged, missing, "s unchanged", "REPLACE(s, '', NULL) is s, because there is nothing to replace.")
]).

choice(reversed_units, "Does REVERSE keep an accent with its letter?", [observed("PostgreSQL"), observed("DuckDB")],
       "SELECT REVERSE('xe\u0301')", [
    option(code_points, missing, "accent comes apart",
           "REVERSE reverses the code points one by one, which can part an accent from its letter."),
    option(graphemes, missing, "accent stays",
           "REVERSE keeps whole what a reader sees as one character, such as a flag or a letter with its accent.")
]).

operations:signature(infix('||'), [value, value], concatenation).
operations:signature('CONCAT', [value, rest(value)], concat).
operations:signature('CONCAT_WS', [text, value, rest(value)], concat_ws).
operations:signature('REPEAT', [text, position], repeat).
operations:signature('SPACE', [position], strict(space, text)).
operations:signature('REVERSE', [text], strict(reverse, text)).
operations:signature('REPLACE', [text, text, text], total(replace, text)).
operations:signature('LPAD', [text, count, text], strict(lpad, text)).
operations:signature('RPAD', [text, count, text], strict(rpad, text)).
operations:signature('LPAD', [text, count], needing('LPAD(s, n)', strict(lpad, text))).
operations:signature('RPAD', [text, count], needing('RPAD(s, n)', strict(rpad, text))).

operations:typing(concatenation, Operands, E), folds_to_null(Operands, Null) => E = Null.
operations:typing(concatenation, Operands, E) =>
    exclude(is_text, Operands, Others),
    (   (   Others == []
        ;   chosen(concatenation_operands, any_values)
        ;   Others = [_],
            chosen(concatenation_operands, one_text)
        )
    ->  maplist(concatenated, Operands, Texts)
    ;   maplist(as_text, Operands, Texts)
    ),
    E = e(strict(concatenate, Texts), text, none).
operations:typing(repeat, [e(_, null, _), _], _), chosen(untyped_null, folded) =>
    unsupported("REPEAT of a bare NULL gives a BLOB in this dialect, which is not modelled.", []).
operations:typing(repeat, Arguments, E), folded_text(Arguments, Null) => E = Null.
operations:typing(repeat, Arguments, E) => E = e(strict(repeat, Arguments), text, none).
operations:typing(concat, Arguments, E) => maplist(written, Arguments, Texts), E = e(total(concat, Texts), text, none).
operations:typing(concat_ws, [Separator|Arguments], E) =>
    maplist(written, Arguments, Texts),
    E = e(total(concat_ws, [Separator|Texts]), text, none).

is_text(e(_, any(Affinity), _)) => Affinity == text.
is_text(E) => kind_of(E, Kind), memberchk(Kind, [text, literal, null]).

rule(concatenated_as_text, '||', "An operand of || that is a number, a date or a truth value is written out as text.",
     [observed("SQLite"), observed("DuckDB"), observed("PostgreSQL"),
      extension("|| on a value that is not text", "CAST(x AS VARCHAR(20))")], "SELECT 'a' || 2").
concatenated(E, Text), has_other_type(E) => any_as_text(E, Text).
concatenated(E, Text) => any_as_text(E, Text).

% A dynamically typed expression without an affinity may well be text.
has_other_type(e(_, any(Affinity), _)) => numeric_affinity(Affinity).
has_other_type(E) => \+ is_text(E).

%!  written(+E, -Text) is det.
%   An argument as CONCAT writes it.
written(E, Text), E = e(_, char(_), _), chosen(concat_arguments, as_displayed) => Text = E.
written(E, Text), E = e(_, boolean, _), chosen(concat_arguments, as_displayed) => implicit(truth_letter, E, text, Text).
written(E, Text) => any_as_text(E, Text).

rule(concat_truth_letter, 'CONCAT', "CONCAT writes a truth value as t or f.", [observed("PostgreSQL")],
     "SELECT CONCAT(1 < 2, '!')").
operations:operation(truth_letter, [Truth], Letter) => sub_string(Truth, 0, 1, _, Letter).

rule(concatenate, '||', "a || b is a followed by b, and NULL if either is NULL.",
     [standard(2011, "6.29 <string value expression>", "GR 2b"),
      standard(1992, "6.13 <string value expression>", "GR 2"), paper(60), paper(61)], "SELECT 'a' || 'b'").
operations:operation(concatenate, Texts, Text) => joined(Texts, "", Text).
rule(concat_with_null, 'CONCAT', "CONCAT is NULL if any argument is NULL.", [observed("MariaDB")],
     "SELECT CONCAT('a', NULL)").
operations:operation(concat, Texts, Text), memberchk(null, Texts), chosen(concat_null, null) => Text = null.
rule(concat, 'CONCAT', "CONCAT joins its arguments that are not NULL, as text.", [observed("PostgreSQL")],
     "SELECT CONCAT('a', 1, 'b')").
operations:operation(concat, Texts, Text) => exclude(==(null), Texts, Present), joined(Present, "", Text).
operations:operation(concat_ws, [null|_], Text) => Text = null.
rule(concat_ws, 'CONCAT_WS', "CONCAT_WS joins its other arguments that are not NULL, with the first between them.",
     [observed("PostgreSQL")], "SELECT CONCAT_WS(',', 'a', NULL, 'b')").
operations:operation(concat_ws, [Separator|Texts], Text) =>
    exclude(==(null), Texts, Present),
    joined(Present, Separator, Text).
rule(repeat, 'REPEAT', "REPEAT(s, n) is n copies of s.", [observed("PostgreSQL")], "SELECT REPEAT('ab', 3)").
operations:operation(repeat, [Part, Times], Text) => repeated(Part, Times, Text).
rule(space, 'SPACE', "SPACE(n) is n spaces.", [observed("MariaDB")], "SELECT SPACE(3)").
operations:operation(space, [Times], Text) => repeated(" ", Times, Text).
rule(reverse_graphemes, 'REVERSE', "REVERSE keeps together the code points that a reader sees as one character.",
     [observed("DuckDB")], "SELECT REVERSE('xe\u0301')").
operations:operation(reverse, [Forwards], Text), string_codes(Forwards, Codes), graphemes(Codes, Graphemes),
        memberchk([_, _|_], Graphemes), chosen(reversed_units, graphemes) =>
    reverse(Graphemes, Reversed),
    append(Reversed, Backwards),
    string_codes(Text, Backwards).
rule(reverse, 'REVERSE', "REVERSE(s) has the characters of s in the opposite order.", [observed("PostgreSQL")],
     "SELECT REVERSE('abc')").
operations:operation(reverse, [Forwards], Text) =>
    string_codes(Forwards, Codes),
    reverse(Codes, Backwards),
    string_codes(Text, Backwards).
rule(replace_empty, 'REPLACE', "REPLACE(s, '', new) is s: an empty string is never replaced.",
     [observed("SQLite"), observed("PostgreSQL")], "SELECT REPLACE('a', '', 'b')").
operations:operation(replace, [Whole, "", New], Text), (New \== null ; chosen(replace_nothing, unchanged)) =>
    Text = Whole.
operations:operation(replace, Arguments, Text), memberchk(null, Arguments) => Text = null.
rule(replace, 'REPLACE', "REPLACE(s, old, new) puts new for each old in s, from left to right.",
     [observed("PostgreSQL")], "SELECT REPLACE('banana', 'an', 'o')").
operations:operation(replace, [Whole, Old, New], Text) => pieces(Whole, Old, Pieces), joined(Pieces, New, Text).
rule(lpad, 'LPAD', "LPAD(s, n, p) brings s to n characters, by cutting its end or by putting copies of p before it.",
     [secondary(2023, "T055 String padding functions", "PostgreSQL's list of features"), since(2023),
      observed("PostgreSQL")], "SELECT LPAD('a', 4, 'xy')").
operations:operation(lpad, [Core, Length, Filler], Text) => padded(left, Core, Length, Filler, Text).
rule(rpad, 'RPAD', "RPAD(s, n, p) brings s to n characters, by cutting its end or by putting copies of p after it.",
     [secondary(2023, "T055 String padding functions", "PostgreSQL's list of features"), since(2023),
      observed("PostgreSQL")], "SELECT RPAD('a', 4, 'xy')").
operations:operation(rpad, [Core, Length, Filler], Text) => padded(right, Core, Length, Filler, Text).
rule(lpad_spaces, 'LPAD(s, n)', "LPAD(s, n) pads with spaces.",
     [secondary(2023, "T055 String padding functions", "PostgreSQL's list of features"), since(2023),
      observed("PostgreSQL")], "SELECT LPAD('a', 3)").
operations:operation(lpad, [Core, Length], Text) => padded(left, Core, Length, " ", Text).
rule(rpad_spaces, 'RPAD(s, n)', "RPAD(s, n) pads with spaces.",
     [secondary(2023, "T055 String padding functions", "PostgreSQL's list of features"), since(2023),
      observed("PostgreSQL")], "SELECT RPAD('a', 3)").
operations:operation(rpad, [Core, Length], Text) => padded(right, Core, Length, " ", Text).

padded(_, _, Length, _, Text), Length < 0 =>
    chosen(impossible_padding, Option),
    (memberchk(Option, [unpadded, error]) -> Text = "" ; Text = null).
padded(_, Core, Length, _, Text), string_length(Core, Own), Own >= Length => sub_string(Core, 0, Length, _, Text).
padded(_, Core, _, "", Text) =>
    chosen(impossible_padding, Option),
    (   Option == error
    ->  sql_error(domain, "There is nothing to pad with.", [])
    ;   Option == null
    ->  Text = null
    ;   Option == empty
    ->  Text = ""
    ;   Text = Core
    ).
padded(Side, Core, Length, Filler, Text) =>
    string_length(Core, Own),
    string_length(Filler, Each),
    Missing is Length - Own,
    Times is Missing // Each + 1,
    repeated(Filler, Times, Plenty),
    sub_string(Plenty, 0, Missing, _, Padding),
    (Side == left -> string_concat(Padding, Core, Text) ; string_concat(Core, Padding, Text)).

%!  joined(+Texts:list, +Separator, -Text:string) is det.
joined(Texts, Separator, Text) :-
    string_length(Separator, Gap),
    foldl(add_length(Gap), Texts, 0, Length),
    within_length(Length),
    (Texts = [First|Others] -> foldl(separated(Separator), Others, Rest, []), Parts = [First|Rest] ; Parts = []),
    atomics_to_string(Parts, Text).

add_length(Gap, Text, Before, After) :- string_length(Text, Length), After is Before + Length + Gap.

separated(Separator, Text, [Separator, Text|Rest], Rest).

%!  pieces(+Text, +Separator, -Pieces:list(string)) is det.
pieces(Text, Separator, Pieces) :-
    atomic_list_concat(Atoms, Separator, Text),
    maplist(atom_string, Atoms, Pieces).
