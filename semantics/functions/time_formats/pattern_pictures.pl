/** <module> Pictures of dates, such as 'FMDay, DDth Month YYYY'

pattern_parts.pl has the items.
*/
:- module(pattern_pictures, [picture_items/2]).

:- use_module('../../kernel/kernel').

%!  picture_items(+Picture:string, -Items:list) is det.
picture_items(Picture, Items) :- string_codes(Picture, Codes), once(phrase(items(Items), Codes)).

items(Items) --> "\"", quoted(Items).
items([Item|Items]) --> ( "FM" ; "fm" ), keyword(Padded), { unpadded(Padded, Bare) }, ending(Bare, Item), items(Items).
items([Item|Items]) --> keyword(Bare), ending(Bare, Item), items(Items).
items(_) --> ( "FM" ; "fm" ; "TM" ; "tm" ), { decline("TM, or FM before no pattern,") }.
items([Mark|Items]) --> mark(Mark), items(Items).
items([]) --> [].

quoted(Items) --> "\"", items(Items).
quoted([Mark|Items]) --> mark(Mark), quoted(Items).
quoted([]) --> [].

mark(mark(Code)) --> [Code], { Code == 0'\\ -> decline("A backslash") ; true }.

ending(Bare, Item) -->
    ( "TH", { Case = upper } ; "th", { Case = lower } ),
    { Bare = number(_, _, _) -> Item = ordinal(Bare, Case) ; decline("TH after anything but a whole number") }.
ending(_, _) --> "SP", { decline("SP") }.
ending(Item, Item) --> [].

unpadded(number(Part, Width, _), Item) => Item = number(Part, Width, nothing).
unpadded(name(Part, padded, Case), Item) => Item = name(Part, full, Case).
unpadded(Other, Item) => Item = Other.

%   The longest keyword wins. It is all in capitals or all in small letters, unless it is a capitalised name.
keyword(Item, Codes, Rest) :-
    member(Length, [5, 4, 3, 2, 1]),
    length(Prefix, Length),
    append(Prefix, Rest, Codes),
    atom_codes(Word, Prefix),
    upcase_atom(Word, Upper),
    meaning(Upper, Case, Item),
    written_in(Case, Word, Upper),
    !,
    (Item == declined -> decline(Upper) ; true).

written_in(upper, Word, Word).
written_in(lower, Word, Upper) :- downcase_atom(Upper, Word).
written_in(capital, Word, _) :- memberchk(Word, ['Month', 'Mon', 'Day', 'Dy']).

meaning('YYYY', _, number(year, 4, zeros)).
meaning('YYY', _, number(last_digits(3, year), 3, zeros)).
meaning('YY', _, number(last_digits(2, year), 2, zeros)).
meaning('Y', _, number(last_digits(1, year), 1, zeros)).
meaning('IYYY', _, number(iso_year, 4, zeros)).
meaning('IYY', _, number(last_digits(3, iso_year), 3, zeros)).
meaning('IY', _, number(last_digits(2, iso_year), 2, zeros)).
meaning('I', _, number(last_digits(1, iso_year), 1, zeros)).
meaning('CC', _, number(century, 2, zeros)).
meaning('Q', _, number(quarter, 1, zeros)).
meaning('MM', _, number(month, 2, zeros)).
meaning('MONTH', Case, name(month, padded, Case)).
meaning('MON', Case, name(month, short, Case)).
meaning('WW', _, number(week_of_year, 2, zeros)).
meaning('IW', _, number(iso_week, 2, zeros)).
meaning('W', _, number(week_of_month, 1, zeros)).
meaning('J', _, number(julian_day, 1, zeros)).
meaning('DDD', _, number(day_of_year, 3, zeros)).
meaning('DD', _, number(day, 2, zeros)).
meaning('D', _, number(weekday, 1, zeros)).
meaning('ID', _, number(iso_weekday, 1, zeros)).
meaning('DAY', Case, name(weekday, padded, Case)).
meaning('DY', Case, name(weekday, short, Case)).
meaning('HH24', _, number(hour, 2, zeros)).
meaning('HH12', _, number(dial_hour, 2, zeros)).
meaning('HH', _, number(dial_hour, 2, zeros)).
meaning('AM', Case, name(meridiem(plain), full, Case)).
meaning('PM', Case, name(meridiem(plain), full, Case)).
meaning('A.M.', Case, name(meridiem(dotted), full, Case)).
meaning('P.M.', Case, name(meridiem(dotted), full, Case)).
meaning('MI', _, number(minute, 2, zeros)).
meaning('SS', _, number(second, 2, zeros)).
meaning('SSSS', _, number(second_of_day, 1, zeros)).
meaning('SSSSS', _, number(second_of_day, 1, zeros)).
meaning('MS', _, fraction(3)).
meaning('US', _, fraction(6)).
meaning('TZ', Case, name(zone, full, Case)).
meaning('OF', _, name(offset, full, upper)).
meaning(Word, _, fraction(Digits)) :- nth1(Digits, ['FF1', 'FF2', 'FF3', 'FF4', 'FF5', 'FF6'], Word).
meaning(Word, _, declined) :- memberchk(Word, ['AD', 'BC', 'A.D.', 'B.C.', 'FX', 'IDDD', 'RM', 'TZH', 'TZM', 'Y,YYY']).

decline(What) :- unsupported("~w in the picture of a date is not modelled.", [What]).
