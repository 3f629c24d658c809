/** <module> TO_CHAR of a number, and TO_NUMBER

A picture has a 9 or a 0 for each digit, a comma or G between thousands, and a point or D before the fraction. S, MI or
PR place the sign, TH adds an ordinal's ending, and FM drops the padding. Other signs, and text in quotes, stay.
*/
:- module(number_pictures, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/decimals').
:- use_module('../../types/floats').
:- use_module('../../types/kinds', [kind_of/2, numeric_kind/1, type_of/2]).
:- use_module('../../types/operations').

operations:signature('TO_CHAR', [value, text], to_char).
operations:signature('TO_NUMBER', [text, text], strict(to_number, numeric)).

operations:typing(to_char, [Number, Picture], E), kind_of(Number, Kind), numeric_kind(Kind) =>
    type_of(Number, Type),
    E = e(strict(to_char(Type), [Number, Picture]), text, none).
operations:typing(to_char, _, _) => unsupported("TO_CHAR is modelled only for numbers, dates and times.", []).

rule(to_char_number, 'TO_CHAR',
     "TO_CHAR(x, '990.99') rounds x to the picture and pads it, unless the picture has FM.",
     [observed("PostgreSQL")], "SELECT TO_CHAR(1234.567, 'FM9,990.99')").
operations:operation(to_char(Type), [Number, Text], Written) =>
    (   picture(Text, Padding, Picture), pictured(Picture, Type, Number, Padding, Pieces)
    ->  ( Padding == trimmed -> exclude(==(blank), Pieces, Kept) ; maplist(spaced, Pieces, Kept) ),
        atomics_to_string(Kept, Written)
    ;   unsupported("The picture '~w' of TO_CHAR is not modelled for this number.", [Text])
    ).
rule(to_number, 'TO_NUMBER', "TO_NUMBER(s, '9,999.99') reads a character of s for each place in the picture.",
     [observed("PostgreSQL")], "SELECT TO_NUMBER('1,234.50', '9,999.99')").
operations:operation(to_number, [Text, Given], Number) =>
    string_chars(Text, Chars),
    (   picture(Given, padded, Picture), once(phrase(read_number(Picture, Read), Chars, _))
    ->  Number = Read
    ;   unsupported("Reading '~w' by the picture '~w' is not modelled.", [Text, Given])
    ).

spaced(Piece, Shown) :- ( Piece == blank -> Shown = ' ' ; Shown = Piece ).

%   A picture is picture(Before, Sign, Whole, Fraction, After). Whole has '9', '0', ',' and text(Char).
picture(Text, Padding, Picture) :-
    string_chars(Text, Chars),
    once(phrase(tokens(All), Chars)),
    ( selectchk('FM', All, Tokens) -> Padding = trimmed ; Tokens = All, Padding = padded ),
    once(phrase(layout(Picture), Tokens)).

tokens([]) --> [].
tokens(Tokens) --> ['"'], quoted(Tokens, Rest), tokens(Rest).
tokens([Token|Tokens]) --> ( token(Token) -> tokens(Tokens) ).

quoted(Rest, Rest) --> ['"'].
quoted([text(Char)|Tokens], Rest) --> [Char], { \+ memberchk(Char, ['"', \]) }, quoted(Tokens, Rest).

token(Token) --> [A, B], { atom_concat(A, B, Word), pair_token(Word, Token) }.
token(Token) --> [Char], { upcase_atom(Char, Capital), single_token(Capital, Token) }.
token(text(Char)) --> [Char], { Char \== '"', Char \== (\), upcase_atom(Char, Char), downcase_atom(Char, Char) }.

pair_token(Word, ending(Word)) :- memberchk(Word, ['TH', th]).
pair_token(Word, Token) :- memberchk(Word-Token, ['FM'-'FM', fm-'FM', 'MI'-'MI', mi-'MI', 'PR'-'PR', pr-'PR']).

single_token(Char, Char) :- memberchk(Char, ['9', '0', ',', '.', 'S', 'L']).
single_token('G', ',').
single_token('D', '.').

layout(picture(Before, Sign, [First|Whole], Fraction, After)) -->
    decorations(Before),
    ( ['S'] -> { Sign = leading } ; [] ),
    digit(First),
    whole(Whole),
    ( ['.'] -> digit(Digit), digits(Rest), { Fraction = [Digit|Rest] } ; { Fraction = [] } ),
    (   { Sign == leading }
    ->  []
    ;   ( [Sign], { memberchk(Sign, ['S', 'MI', 'PR']) } -> [] ; { Sign = plain } )
    ),
    ( [ending(Word)] -> { Fraction == [], Sign == plain, After = [ending(Word)|Last] } ; { After = Last } ),
    decorations(Last).

decorations([Token|Tokens]) --> [Token], { Token = text(_) ; Token == 'L' }, decorations(Tokens).
decorations([]) --> [].

digit(Digit) --> [Digit], { memberchk(Digit, ['9', '0']) }.

digits([Digit|Digits]) --> digit(Digit), digits(Digits).
digits([]) --> [].

whole([Digit|Rest]) --> digit(Digit), whole(Rest).
whole([Mark, Next|Rest]) --> [Mark], { Mark = (',') ; Mark = text(_) }, whole([Next|Rest]).
whole([]) --> [].

pictured(picture(Before, Sign, WholePlaces, FractionPlaces, After), Type, Number, Padding, Pieces) :-
    length(FractionPlaces, Scale),
    rounded_digits(Type, Number, Scale, Negative, Magnitude),
    Unit is 10 ^ Scale,
    divmod(Magnitude, Unit, Whole, Part),
    reverse(WholePlaces, FromRight),
    fraction_chars(Padding, FractionPlaces, Part, Right),
    ( memberchk(Right, [[], ['.']]) -> FromRight = [_|Higher], Places = ['0'|Higher] ; Places = FromRight ),
    (   whole_chars(Places, Whole, [], Blanks, Left)
    ->  append(Left, Right, Digits)
    ;   \+ memberchk(ending(_), After), Blanks = [],
        ( Scale == 0 -> All = WholePlaces ; append(WholePlaces, ['.'|FractionPlaces], All) ),
        maplist(overflowed, All, Digits)
    ),
    signs(Sign, Minus, Plus),
    ( Negative == true -> \+ memberchk(ending(_), After), Opening-Closing = Minus ; Opening-Closing = Plus ),
    maplist(maplist(decoration(Whole)), [Before, After], [Start, End]),
    append([Start, Blanks, Opening, Digits, Closing, End], Pieces).

%   A float is rounded from its exact value, and shows no more digits than its type is sure to hold.
rounded_digits(Type, Float, Scale, Negative, Magnitude), float(Float) =>
    finite(Float),
    ( Type == real -> single(Float, Held), Most = 6 ; Held = Float, Most = 15 ),
    Scaled is abs(rational(Held)) * 10 ^ Scale,
    Away is round(Scaled),
    ( Away - Scaled =:= 1r2 -> Magnitude is Away - Away mod 2 ; Magnitude = Away ),
    max(1, round(abs(Held))) * 10 ^ Scale < 10 ^ Most,
    ( copysign(1, Float) < 0 -> Negative = true ; Negative = false ).
rounded_digits(_, Exact, Scale, Negative, Magnitude) =>
    rescaled(nearest, Exact, Scale, dec(Unscaled, _)),
    Magnitude is abs(Unscaled),
    ( Unscaled < 0 -> Negative = true ; Negative = false ).

%   What stands before and after the digits, for a negative number and for any other.
signs(plain, [-]-[], [blank]-[]).
signs(leading, [-]-[], [+]-[]).
signs('S', []-[-], []-[+]).
signs('MI', []-[-], []-[blank]).
signs('PR', [<]-[>], [blank]-[blank]).

%   From the right, the places that show digits and then those that stay blank. Fails where the number does not fit.
whole_chars(Places, 0, Written, Blanks, Chars), \+ memberchk('0', Places) =>
    reverse(Places, Unused),
    maplist(unused, Unused, Blanks),
    Chars = Written.
whole_chars([Mark|Places], Whole, Written, Blanks, Chars), ( Mark = text(Char) ; Mark == (','), Char = Mark ) =>
    whole_chars(Places, Whole, [Char|Written], Blanks, Chars).
whole_chars(Places, Whole, Written, Blanks, Chars) =>
    Places = [_|Further],
    divmod(Whole, 10, Higher, Last),
    whole_chars(Further, Higher, [Last|Written], Blanks, Chars).

unused(Place, Piece) :- ( Place = text(Char) -> Piece = Char ; Piece = blank ).

fraction_chars(_, [], _, Chars) => Chars = [].
fraction_chars(Padding, Places, Part, Chars) =>
    length(Places, Scale),
    format(chars(All), "~`0t~d~*|", [Part, Scale]),
    pairs_keys_values(Pairs, Places, All),
    once(( append(Kept, Dropped, Pairs), ( Padding == trimmed -> maplist(==('9'-'0'), Dropped) ; Dropped == [] ) )),
    pairs_values(Kept, Digits),
    Chars = ['.'|Digits].

overflowed(Place, Char) :- ( memberchk(Place, ['9', '0']) -> Char = '#' ; Place = text(Char) -> true ; Char = Place ).

decoration(_, text(Char), Piece) => Piece = Char.
decoration(_, 'L', Piece) => doubt(answer, "The sign of the currency depends on the server's locale."), Piece = ' '.
decoration(Whole, ending(Word), Piece) =>
    Last is Whole mod 10,
    ( Whole // 10 mod 10 =\= 1, nth1(Last, [st, nd, rd], Small) -> true ; Small = th ),
    ( Word == th -> Piece = Small ; upcase_atom(Small, Piece) ).

%   Fails unless the text is a numeral that keeps to the picture, perhaps with fewer digits or without its commas.
read_number(picture(Before, Sign, WholePlaces, FractionPlaces, []), dec(Unscaled, Scale)) -->
    currency(Before),
    ( [-] -> { memberchk(Sign, [plain, leading]), Factor = -1 } ; [] ),
    read_whole(WholePlaces, Whole),
    ( { FractionPlaces \== [] }, ['.'] -> read_fraction(FractionPlaces, Fraction) ; { Fraction = [] }, at_end(Sign) ),
    ( { Sign == 'S' }, [-] -> { Factor = -1 } ; { Sign == 'S' } -> at_end(plain) ; \+ [-] ),
    { memberchk(Sign, [plain, leading, 'S']), ignore(Factor = 1), append(Whole, Fraction, [First|Digits]),
      number_chars(Size, [First|Digits]), Unscaled is Factor * Size, length(Fraction, Scale) }.

currency([]) --> [].
currency([text($)]) --> [$].
currency(['L']) --> ( [$] -> [] ; [] ).

read_whole([], []) --> [].
read_whole([','|Places], Digits) --> ( [','] -> [] ; [] ), read_whole(Places, Digits).
read_whole([Place|Places], Digits) -->
    { memberchk(Place, ['9', '0']) },
    (   numeral_digit(Digit)
    ->  { Digits = [Digit|Rest] }, read_whole(Places, Rest)
    ;   ( [','] -> read_whole(Places, Digits) ; { Digits = [] } )
    ).

read_fraction(Places, Digits) -->
    (   { Places = [_|Further] }, numeral_digit(Digit)
    ->  read_fraction(Further, Rest), { Digits = [Digit|Rest] }
    ;   { Digits = [] }, ( { Places == [] } -> [] ; at_end('S') )
    ).

numeral_digit(Digit) --> [Digit], { Digit @>= '0', Digit @=< '9' }.

at_end(Sign) --> ( { Sign == 'S' }, \+ \+ ( [-], \+ [_] ) -> [] ; \+ [_] ).
