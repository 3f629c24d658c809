/** <module> Finding the fields of a date in text, by the items of a pattern

The notations differ in what they forgive. `typed` forgives only white space at the ends. `date_format` and `picture`
skip white space, and stop where either the text or the pattern ends; a `picture` also takes any separator for another.
*/
:- module(pattern_fields, [text_fields/4]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/date_spellings').

%!  text_fields(+Notation, +Items:list, +Text:string, -Fields:list(pair)) is semidet.
%   Fields has Part-N. Fails if Text does not fit the pattern.
text_fields(Notation, Items, Text, Fields) :-
    (maplist(readable, Items) -> true ; unsupported("Reading a date by weeks, zones or counts is not modelled.", [])),
    string_codes(Text, Codes),
    blanks(Codes, Start),
    fields(Notation, Items, Start, Fields).

readable(mark(_)).
readable(fraction(_)).
readable(ordinal(number(day, _, _), _)).
readable(name(Part, _, _)) :- memberchk(Part, [month, weekday, meridiem(plain)]).
readable(number(Part, _, _)) :-
    memberchk(Part, [year, last_digits(2, year), month, day, hour, dial_hour, minute, second]).

fields(Notation, [], Codes, Fields) => (blanks(Codes, []) -> true ; ignores_rest(Notation)), Fields = [].
fields(Notation, _, [], Fields), Notation \== typed => Fields = [].
fields(Notation, [mark(Code)|Items], Codes, Fields) =>
    mark(Notation, Code, Items, Later, Codes, Rest),
    fields(Notation, Later, Rest, Fields).
fields(Notation, Items, Codes, Fields), Notation \== typed, blanks(Codes, Rest), Rest \== Codes =>
    (Rest == [], Notation == picture -> decline ; fields(Notation, Items, Rest, Fields)).
fields(Notation, [Item|Items], Codes, Fields) =>
    once(field(Item, Notation, Items, Field, Codes, Rest)),
    Fields = [Field|Others],
    fields(Notation, Items, Rest, Others).

ignores_rest(picture).
ignores_rest(date_format) :- doubt(refusal, "Text that is left over after a date is an error if the date is stored.").

mark(typed, Code, Items, Later) -->
    { is_blank(Code) }, !, [Found], { is_blank(Found) }, blanks, { after_blank_marks(Items, Later) }.
mark(typed, Code, Items, Items) --> [Code].
mark(date_format, Code, Items, Items) --> blanks, ( { is_blank(Code) } -> [] ; at_end -> [] ; [Code] ).
mark(picture, Code, Items, Items) -->
    (   { is_separator(Code) }
    ->  blanks, ( [Found], { is_separator(Found) } -> [] ; [] )
    ;   [Code]
    ->  []
    ;   { decline }
    ).

at_end([], []).

is_blank(Code) :- blanks([Code], []).

is_separator(Code) :- Code < 127, \+ code_type(Code, alnum).

after_blank_marks([mark(Code)|Items], Later), is_blank(Code) => after_blank_marks(Items, Later).
after_blank_marks(Items, Later) => Later = Items.

field(number(Part, Width, _), Notation, Items, Field) -->
    digits(Notation, Width, Items, Digits),
    { number_codes(N, Digits), length(Digits, Count), number_field(Part, Notation, Count, N, Field) }.
field(ordinal(Number, _), Notation, _, Field) -->
    field(Number, Notation, [], Field),
    ( [A, B], { \+ is_separator(A), \+ is_separator(B) } -> [] ; { decline } ).
field(fraction(Width), Notation, Items, micros-Micros) -->
    digits(Notation, Width, Items, Digits),
    { number_codes(N, Digits), length(Digits, Count), (Count =< Width -> Micros is N * 10 ^ (6 - Count) ; decline) }.
field(name(Part, Length, _), Notation, _, Part-N) -->
    { findall(Name-Number, spelled(Part, Length, Number, Name), Names) },
    named(Notation, Part, Names, N).

%   A picture limits the digits of a number only if another number follows at once.
digits(picture, Width, Items, Digits) -->
    { Items = [Next|_], Next \= name(_, _, _), \+ ( Next = mark(Code), \+ between(0'0, 0'9, Code) ) },
    !,
    ( at_most(Width, Digits), { length(Digits, Width) } -> [] ; no_number(picture) ).
digits(picture, _, _, Digits) --> !, ( digit_run(Digits), { Digits \== [] } -> [] ; no_number(picture) ).
digits(Notation, Width, _, Digits) --> ( at_most(Width, Digits), { Digits \== [] } -> [] ; no_number(Notation) ).

at_most(Width, Digits) -->
    (   { Width > 0 }, [Code], { between(0'0, 0'9, Code) }
    ->  { Digits = [Code|Rest], Fewer is Width - 1 }, at_most(Fewer, Rest)
    ;   { Digits = [] }
    ).

%   The forgiving notations may take a sign as the start of a number.
no_number(Notation) --> { Notation \== typed }, digit_run(_), ( "+" ; "-" ), { decline }.

number_field(last_digits(2, year), typed, _, N, Field) => year_near(1969, N, Year), Field = year-Year.
number_field(last_digits(2, year), _, Count, N, Field), Count =< 2 => year_near(1970, N, Year), Field = year-Year.
number_field(last_digits(2, year), _, Count, N, Field) => (Count == 4 -> Field = year-N ; decline).
number_field(year, date_format, Count, N, Field), Count =< 2 => year_near(1970, N, Year), Field = year-Year.
number_field(Part, _, _, N, Field) => Field = Part-N.

spelled(meridiem(plain), _, Hours, Name) :- member(Name-Hours, ["am"-0, "pm"-12]).
spelled(Part, Length, N, Name) :-
    ( Part == month, month_name(N, Capitalised) ; Part == weekday, weekday_name(N, Capitalised) ),
    string_lower(Capitalised, Full),
    (Length == short -> sub_string(Full, 0, 3, _, Name) ; Name = Full).

%   In the notation date_format a name is a whole word, which may be cut short.
named(date_format, Part, Names, N) -->
    { Part \= meridiem(_) },
    !,
    word(Word),
    { findall(Number, ( member(Name-Number, Names), string_concat(Word, _, Name) ), [N]) }.
named(_, _, Names, N, Codes, Rest) :-
    member(Name-N, Names),
    string_length(Name, Length),
    length(Prefix, Length),
    append(Prefix, Rest, Codes),
    word(Name, Prefix, []).

decline :- unsupported("How this text is fitted to its pattern is not modelled.", []).
