/** <module> PRINTF, and FORMAT with placeholders

A template is read into parts: a character's code, or Index-Field, where Index is an argument's number or `next`.
*/
:- module(templates, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/conversions').
:- use_module('../../types/floats').
:- use_module('../../types/kinds', [kind_of/2, numeric_kind/1, type_of/2]).
:- use_module('../../types/operations').
:- use_module('../../types/printing').
:- use_module('../../types/reading').
:- use_module('../calls', [folded_text/2]).
:- use_module(fields).
:- use_module(joining_text).
:- use_module(quoting_text).

choice(printf_arguments, "What does PRINTF do with an argument that does not suit its placeholder?",
       [observed("SQLite"), observed("DuckDB")], "SELECT PRINTF('%d', 1.7)", [
    option(converted, missing, "converts it",
           "PRINTF converts each argument to suit its placeholder, and takes NULL as 0 or ''."),
    option(refused, missing, "an error",
           "An argument of PRINTF that does not suit its placeholder is an error, and a NULL makes the result NULL.")
]).

operations:signature('PRINTF', [value, rest(value)], filling(printf)).
operations:signature('PRINTF', [], nothing_to_fill).

operations:typing(nothing_to_fill, _, _) => unsupported("PRINTF without a template is not modelled.", []).
operations:typing(filling(template), [Given|Others], E) =>
    as_text(Given, Template),
    maplist(written, Others, Texts),
    E = e(total(template, [Template|Texts]), text, none).
operations:typing(filling(Notation), [Given|Others], E) =>
    as_text(Given, Template),
    maplist(plain_argument, Others, Values),
    (   Notation == printf, chosen(printf_arguments, converted)
    ->  E = e(total(printf(converted), [Template|Values]), text, none)
    ;   folded_text([Template|Values], Null)
    ->  E = Null
    ;   ( Notation == printf -> Operation = printf(refused) ; Operation = braces ),
        E = e(strict(Operation, [Template|Values]), text, none)
    ).

% An integer, a float, a truth value or text.
plain_argument(E, Value), kind_of(E, Kind), memberchk(Kind, [integer, boolean, any, null]) => Value = E.
plain_argument(E, Value), kind_of(E, Kind), numeric_kind(Kind) => converted(E, double, Value).
plain_argument(E, Value) => any_as_text(E, Value).

operations:operation(Operation, [null|_], Text), memberchk(Operation, [template, printf(_)]) => Text = null.
rule(printf, 'PRINTF',
     "PRINTF(t, a, ...) writes its arguments into the placeholders of t: %s for text, %d for an integer, and %.2f for \c
      a number with two places.", [observed("SQLite"), observed("DuckDB")], "SELECT PRINTF('%s: %5.2f', 'a', 1.5)").
operations:operation(printf(Manner), [Template|Values], Text) => filled(printf(Manner), Template, Values, Text).
rule(format_template, 'FORMAT',
     "FORMAT(t, a, ...) writes its arguments into the placeholders of t: %s as it is, %L as a literal, %I as a name.",
     [observed("PostgreSQL")], "SELECT FORMAT('%s and %L', 1, 'a')").
operations:operation(template, [Template|Values], Text) => filled(template, Template, Values, Text).
rule(format_braces, 'FORMAT',
     "FORMAT(t, a, ...) writes its arguments into the placeholders of t: {} for the next, {0} for the first, and \c
      {:.2f} for a number with two places.", [observed("DuckDB")], "SELECT FORMAT('{}: {:.2f}', 'a', 1.5)").
operations:operation(braces, [Template|Values], Text) => filled(braces, Template, Values, Text).

filled(Notation, Template, Values, Text) :-
    string_codes(Template, Codes),
    (   once(phrase(parts(Notation, Parts), Codes)),
        \+ ( Notation \== template, memberchk(next-_, Parts), member(Index-_, Parts), integer(Index) ),
        foldl(part_text(Notation, Values), Parts, Texts, 1, _)
    ->  joined(Texts, "", Text)
    ;   unsupported("Filling in the template '~w' with these values is not modelled.", [Template])
    ).

parts(Notation, Parts) -->
    ( part(Notation, First) -> parts(Notation, Rest), { Parts = [First|Rest] } ; { Parts = [] } ).

part(braces, Part) --> ( "{{" -> { Part = 0'{ } ; "}}" -> { Part = 0'} } ; "{" -> braces(Part), "}" ; \+ "}", [Part] ).
part(Notation, Part) -->
    { Notation \== braces },
    ( "%%" -> { Part = 0'% } ; "%" -> percent(Notation, Part) ; [Part] ).

percent(Notation, Index-field(Flags, Width, Precision, Letter)) -->
    ( digits(Index), "$" -> { Index > 0, Notation \== printf(converted) } ; { Index = next } ),
    percent_flags(Flags),
    width(Width),
    precision(Precision),
    ( { Notation = printf(_) }, ( "ll" ; "l" ), \+ \+ "d" -> [] ; [] ),
    letter(Letter).

percent_flags([align(left, " ")|Flags]) --> "-", percent_flags(Flags).
percent_flags([Flag|Flags]) --> [Flag], { memberchk(Flag, `+ 0,`) }, percent_flags(Flags).
percent_flags([]) --> [].

braces(Index-field(Flags, Width, Precision, Letter)) -->
    ( digits(FromZero) -> { Index is FromZero + 1 } ; { Index = next } ),
    (   ":"
    ->  alignment(Align), flag(`+ ,`, Mark), flag(`0`, Zero), width(Width), precision(Precision),
        ( letter(Letter) -> [] ; { Letter = none } ),
        { append([Align, Mark, Zero], Flags) }
    ;   { Flags-Width-Precision-Letter = []-0-none-none }
    ).

alignment(Flags) -->
    (   [Code], { Code < 128, \+ memberchk(Code, `{}`) }, side(Side)
    ->  { string_codes(Fill, [Code]), Flags = [align(Side, Fill)] }
    ;   ( side(Side) -> { Flags = [align(Side, " ")] } ; { Flags = [] } )
    ).

side(left) --> "<".
side(right) --> ">".
side(centre) --> "^".

flag(Codes, Flags) --> ( [Code], { memberchk(Code, Codes) } -> { Flags = [Code] } ; { Flags = [] } ).

width(Width) --> ( digits(Width) -> [] ; { Width = 0 } ).

precision(Precision) --> ( "." -> digits(Precision) ; { Precision = none } ).

letter(Letter) --> [Code], { Code < 128, code_type(Code, alpha), char_code(Letter, Code) }.

part_text(Notation, Values, Index-Field, Text, Current, Next) =>
    ( Index == next -> Place = Current ; Place = Index ),
    Next is Place + 1,
    (   nth1(Place, Values, Value)
    ->  true
    ;   Notation == printf(converted)
    ->  Value = null
    ;   sql_error(domain, "The template has more placeholders than there are arguments.", [])
    ),
    placed(Notation, Field, Value, Text).
part_text(_, _, Code, Text, Current, Next) => string_codes(Text, [Code]), Next = Current.

placed(template, field(Flags, Width, none, Letter), Value, Text), memberchk(Letter, [s, 'L', 'I']) =>
    subtract(Flags, [align(left, " ")], []),
    quoted_as(Letter, Value, Written),
    field_text(field(Flags, Width, none, s), Written, Text).
placed(template, _, _, _) => sql_error(domain, "The placeholders of FORMAT are %s, %I and %L.", []).
placed(printf(Manner), field(Flags, Width, Precision, i), Value, Text) =>
    placed(printf(Manner), field(Flags, Width, Precision, d), Value, Text).
placed(printf(_), field(_, _, _, b), _, _) => fail.
placed(printf(converted), field([], 0, none, 'Q'), Value, Text) =>
    ( Value == null -> Text = "NULL" ; suited(text, Value, Plain), in_quotes("'", Plain, Text) ).
placed(printf(converted), Field, Value, Text) =>
    Field = field(_, _, _, Letter),
    wanted(Letter, Kind),
    suited(Kind, Value, Suited),
    field_text(Field, Suited, Text).
placed(Notation, Field, Truth, Text), memberchk(Truth-Digit, [true-1, false-0]) =>
    Field = field([], _, none, Letter),
    (   Letter == d
    ->  Value = Digit
    ;   memberchk(Notation-Letter, [printf(_)-s, braces-none]), atom_string(Truth, Value)
    ),
    placed(Notation, Field, Value, Text).
placed(braces, field(Flags, Width, Precision, Letter), Value, Text), string(Value), \+ memberchk(align(_, _), Flags) =>
    placed(braces, field([align(left, " ")|Flags], Width, Precision, Letter), Value, Text).
placed(_, field(Flags, _, _, Letter), Value, _), integer(Value), memberchk(0',, Flags),
        \+ memberchk(Letter, [d, none]) =>
    fail.
placed(braces, field(_, _, Precision, _), Value, _), integer(Value), Precision \== none =>
    sql_error(domain, "In a placeholder, an integer takes no precision.", []).
placed(braces, field(Flags, Width, Precision, none), Value, Text) =>
    ( string(Value) -> Letter = s ; integer(Value) -> Letter = d ; Letter = shortest ),
    placed(braces, field(Flags, Width, Precision, Letter), Value, Text).
placed(braces, field(Flags, _, _, Letter), Value, _),
        ( Letter == g ; string(Value), member(Flag, Flags), integer(Flag) ) =>
    fail.
placed(_, Field, Value, Text) =>
    Field = field(_, _, _, Letter),
    wanted(Letter, Kind),
    (   of_kind(Kind, Value)
    ->  field_text(Field, Value, Text)
    ;   sql_error(domain, "The placeholder's letter ~w does not suit the type of its argument.", [Letter])
    ).

wanted(s, Kind) => Kind = text.
wanted(Letter, Kind), memberchk(Letter, [d, x, 'X', o, b]) => Kind = integer.
wanted(Letter, Kind) => memberchk(Letter, [f, e, 'E', g, shortest]), Kind = float.

of_kind(text, Value) :- string(Value).
of_kind(integer, Value) :- integer(Value).
of_kind(float, Value) :- float(Value).

suited(Kind, Value, Suited), of_kind(Kind, Value) => Suited = Value.
suited(Kind, null, Suited) => suited(Kind, "", Suited).
suited(Kind, Truth, Suited), memberchk(Truth-Digit, [true-1, false-0]) => suited(Kind, Digit, Suited).
suited(text, Number, Text) => value_text(any(none), Number, Text).
suited(float, Text, Float), string(Text) => leading_float(Text, Float).
suited(float, N, Float) => exact_float(N, Float).
suited(integer, Value, N) => operation(truncated, [Value], N).

quoted_as(s, Value, Text) => ( Value == null -> Text = "" ; Text = Value ).
quoted_as('L', Value, Text) => quoted_literal(Value, Text).
quoted_as('I', null, _) => sql_error(domain, "NULL cannot be written as a name.", []).
quoted_as('I', Value, Text) => quoted_name(Value, Text).
