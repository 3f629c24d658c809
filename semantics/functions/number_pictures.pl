/** <module> TO_CHAR of a number

A picture has a 9 or a 0 for each digit, a comma or G between thousands, and a point or D before the fraction.
*/
:- module(number_pictures, []).

:- use_module('../kernel/kernel').
:- use_module('../types/decimals').
:- use_module('../types/kinds', [exact_kind/1, kind_of/2]).
:- use_module('../types/operations').

operations:signature('TO_CHAR', [value, text], to_char).

operations:typing(to_char, [Number, Picture], E), kind_of(Number, Kind), exact_kind(Kind) =>
    E = e(strict(to_char, [Number, Picture]), text, none).
operations:typing(to_char, _, _) => unsupported("TO_CHAR is modelled only for exact numbers.", []).

rule(to_char_number, 'TO_CHAR',
     "TO_CHAR(x, '990.99') rounds x to the picture and pads it, unless the picture begins with FM.",
     [observed("PostgreSQL")], "SELECT TO_CHAR(1234.567, 'FM9,990.99')").
operations:operation(to_char, [Number, Text], Written), string_chars(Text, Chars), phrase(picture(Picture), Chars) =>
    pictured(Picture, Number, Result),
    string_chars(Written, Result).
operations:operation(to_char, [_, Text], _) => unsupported("The picture '~w' of TO_CHAR is not modelled.", [Text]).

picture(picture(Padding, [First|Whole], Fraction)) -->
    ( ['F', 'M'] -> { Padding = trimmed } ; { Padding = padded } ),
    digit(First),
    whole(Whole),
    (   [Point], { memberchk(Point, ['.', 'D']) }
    ->  digit(Digit), digits(Rest), { Fraction = [Digit|Rest] }
    ;   { Fraction = [] }
    ).

digit(Digit) --> [Digit], { memberchk(Digit, ['9', '0']) }.

digits([Digit|Digits]) --> digit(Digit), digits(Digits).
digits([]) --> [].

whole([',', Digit|Rest]) --> [Mark], { memberchk(Mark, [',', 'G']) }, digit(Digit), whole(Rest).
whole([Digit|Rest]) --> digit(Digit), whole(Rest).
whole([]) --> [].

pictured(picture(Padding, WholePlaces, FractionPlaces), Number, Chars) :-
    length(FractionPlaces, Scale),
    rescaled(nearest, Number, Scale, dec(Unscaled, _)),
    Magnitude is abs(Unscaled),
    Unit is 10 ^ Scale,
    divmod(Magnitude, Unit, Whole, Part),
    (   reverse(WholePlaces, FromRight), whole_chars(FromRight, Whole, [], Left)
    ->  fraction_chars(Padding, FractionPlaces, Part, Right),
        ( Left == [], memberchk(Right, [[], ['.']]) -> Digits = ['0'|Right] ; append(Left, Right, Digits) )
    ;   with_point(FractionPlaces, Rest), append(WholePlaces, Rest, Places), maplist(overflowed, Places, Digits)
    ),
    ( Unscaled < 0 -> Signed = ['-'|Digits] ; Signed = Digits ),
    with_point(FractionPlaces, After),
    append([sign|WholePlaces], After, Width),
    (   Padding == padded
    ->  same_length(Width, Chars), once(append(Spaces, Signed, Chars)), maplist(=(' '), Spaces)
    ;   Chars = Signed
    ).

%   Fails where the number has more digits than the picture.
whole_chars(Places, 0, Written, Chars), \+ memberchk('0', Places) => Chars = Written.
whole_chars([','|Places], Whole, Written, Chars) => whole_chars(Places, Whole, [','|Written], Chars).
whole_chars(Places, Whole, Written, Chars) =>
    Places = [_|Further],
    divmod(Whole, 10, Higher, Last),
    format(atom(Digit), "~d", [Last]),
    whole_chars(Further, Higher, [Digit|Written], Chars).

fraction_chars(_, [], _, Chars) => Chars = [].
fraction_chars(Padding, Places, Part, Chars) =>
    length(Places, Scale),
    format(chars(All), "~`0t~d~*|", [Part, Scale]),
    pairs_keys_values(Pairs, Places, All),
    once(( append(Kept, Dropped, Pairs), ( Padding == trimmed -> maplist(==('9'-'0'), Dropped) ; Dropped == [] ) )),
    pairs_values(Kept, Digits),
    Chars = ['.'|Digits].

with_point([], Chars) => Chars = [].
with_point(Places, Chars) => Chars = ['.'|Places].

overflowed(Place, Char) :- ( memberchk(Place, ['9', '0']) -> Char = '#' ; Char = Place ).
