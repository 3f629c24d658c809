/** <module> Patterns in which a letter after % stands for a part of a date

There are three notations: `typed` and `textual` for the two kinds of STRFTIME, and `date_format`. pattern_parts.pl has
the items.
*/
:- module(pattern_letters, [letter_items/3]).

:- use_module('../../kernel/kernel').

%!  letter_items(+Notation, +Pattern:string, -Items:list) is semidet.
%   Fails if the notation lacks one of the letters.
letter_items(Notation, Pattern, Items) :- string_chars(Pattern, Chars), items(Notation, Chars, Items).

items(_, [], Items) => Items = [].
items(typed, ['%', '-', Letter|Chars], Items) =>
    sub_atom(dmyHIMSj, _, 1, _, Letter),
    meaning(typed, Letter, number(Part, Width, _)),
    Items = [number(Part, Width, nothing)|Rest],
    items(typed, Chars, Rest).
items(Notation, ['%', Letter|Chars], Items), meaning(Notation, Letter, Meaning) =>
    meant_items(Notation, Letter, Meaning, First),
    append(First, Rest, Items),
    items(Notation, Chars, Rest).
items(date_format, ['%', Char|Chars], Items) => marked(date_format, Char, Chars, Items).
items(Notation, ['%'|_], _), Notation \== date_format => fail.
items(Notation, [Char|Chars], Items) => marked(Notation, Char, Chars, Items).

marked(Notation, Char, Chars, [mark(Code)|Rest]) :- char_code(Char, Code), items(Notation, Chars, Rest).

meant_items(_, Letter, declined, _) => unsupported("The pattern %~w is not modelled.", [Letter]).
meant_items(Notation, _, short_for(Pattern), Items) => letter_items(Notation, Pattern, Items).
meant_items(_, _, second_with_fraction, Items) => Items = [number(second, 2, zeros), mark(0'.), fraction(3)].
meant_items(_, _, Item, Items) => Items = [Item].

meaning(Notation, Letter, Meaning) :-
    Letter \== (-),
    memberchk(Notation-Letter, [typed-Typed, textual-Textual, date_format-DateFormat]),
    once(letters(Meaning, Typed, Textual, DateFormat)).

%       meaning                                         typed   textual date_format
letters(number(year, 4, zeros),                         'Y',    'Y',    'Y').
letters(number(month, 2, zeros),                        m,      m,      m).
letters(number(day, 2, zeros),                          d,      d,      d).
letters(number(hour, 2, zeros),                         'H',    'H',    'H').
letters(number(minute, 2, zeros),                       'M',    'M',    i).
letters(number(second, 2, zeros),                       'S',    'S',    'S').
letters(number(second, 2, zeros),                       -,      -,      s).
letters(number(last_digits(2, year), 2, zeros),         y,      -,      y).
letters(number(month, 2, nothing),                      -,      -,      c).
letters(name(month, full, capital),                     'B',    -,      'M').
letters(name(month, short, capital),                    b,      -,      b).
letters(name(month, short, capital),                    h,      -,      -).
letters(number(day, 2, nothing),                        -,      -,      e).
letters(number(day, 2, spaces),                         -,      e,      -).
letters(ordinal(number(day, 2, nothing), lower),        -,      -,      'D').
letters(number(day_of_year, 3, zeros),                  j,      j,      j).
letters(name(weekday, full, capital),                   'A',    -,      'W').
letters(name(weekday, short, capital),                  a,      -,      a).
letters(number(since_sunday, 1, nothing),               w,      w,      w).
letters(number(iso_weekday, 1, nothing),                u,      u,      -).
letters(number(sundays_so_far, 2, zeros),               'U',    'U',    'U').
letters(number(mondays_so_far, 2, zeros),               'W',    'W',    -).
letters(number(week_of_four_days, 2, zeros),            -,      -,      u).
letters(number(iso_week, 2, zeros),                     'V',    'V',    v).
letters(number(iso_year, 4, zeros),                     'G',    'G',    x).
letters(number(last_digits(2, iso_year), 2, zeros),     -,      g,      -).
letters(number(hour, 2, nothing),                       -,      -,      k).
letters(number(hour, 2, spaces),                        -,      k,      -).
letters(number(dial_hour, 2, zeros),                    'I',    'I',    'I').
letters(number(dial_hour, 2, zeros),                    -,      -,      h).
letters(number(dial_hour, 2, nothing),                  -,      -,      l).
letters(number(dial_hour, 2, spaces),                   -,      l,      -).
letters(name(meridiem(plain), full, upper),             p,      p,      p).
letters(name(meridiem(plain), full, lower),             -,      'P',    -).
letters(fraction(6),                                    f,      -,      f).
letters(fraction(3),                                    g,      -,      -).
letters(second_with_fraction,                           -,      f,      -).
letters(number(epoch, 1, nothing),                      -,      s,      -).
letters(name(offset, full, upper),                      z,      -,      -).
letters(name(zone, full, upper),                        'Z',    -,      -).
letters(short_for("%Y-%m-%d"),                          x,      'F',    -).
letters(short_for("%Y-%m-%d %H:%M:%S"),                 c,      -,      -).
letters(short_for("%H:%M"),                             -,      'R',    -).
letters(short_for("%H:%M:%S"),                          'T',    'T',    -).
letters(short_for("%H:%M:%S"),                          'X',    -,      -).
letters(short_for("%H:%i:%S"),                          -,      -,      'T').
letters(short_for("%I:%i:%S %p"),                       -,      -,      r).
letters(mark(0'%),                                      '%',    '%',    '%').
letters(declined,                                       n,      'J',    'V').
letters(declined,                                       -,      -,      'X').
