/** <module> Reading an interval from text
*/
:- module(interval_spellings, [text_interval/3, qualified_interval/4]).

:- use_module('../kernel/kernel').
:- use_module(clock_text, [fraction//2]).
:- use_module(date_spellings, [blanks//0, digit_run//1, word//1]).
:- use_module(far_values, [far_value/1, infinite/3]).
:- use_module(interval_units).
:- use_module(numerals, [sign//1]).

choice(interval_spellings, "Can an interval be written without its units, as '1 02:30', or as 'P1DT2H'?",
       [observed("PostgreSQL"), observed("DuckDB")], "SELECT INTERVAL 'P1DT2H'", [
    option(with_units, missing, "no",
           "The text of an interval gives each amount with its unit, and may end with a time such as 02:30."),
    option(many, missing, "yes",
           "The text of an interval may also leave out its units, as in '1-6' or '1 02:30', or follow ISO 8601.")
]).

%!  text_interval(+Text, +Fields:pair, -Interval) is semidet.
%   Fields is First-Last, and gives a bare number its unit. Fails for text that the dialect does not read.
text_interval(Text, Fields, Interval), string_length(Text, Length), Length < 200, string_codes(Text, Codes),
        phrase(( blanks, spelled(Fields, Sign, Parts, Spelling) ), Codes), pairs_keys_values(Parts, Units, Amounts),
        is_set(Units), \+ clock_beside_its_fields(Units), maplist(part_interval, Amounts, Intervals) =>
    reads(Spelling),
    interval_sum(Sign, Intervals, Interval),
    (chosen(interval_spellings, many) -> true ; doubt_rounding(Amounts, Interval)),
    (   unusual(Codes, Units, What)
    ->  format(string(Reason), "Not every engine reads ~w in an interval.", [What]), doubt(refusal, Reason)
    ;   true
    ).
text_interval(Text, _, Interval), string_lower(Text, Word), infinite(Word, interval, Infinite) =>
    reads(other),
    doubt(refusal, "Older versions of PostgreSQL have no infinite intervals."),
    Interval = Infinite.
text_interval(Text, _, _), (sub_atom(Text, _, 1, _, Digit), atom_number(Digit, _) ; sub_atom_icasechk(Text, _, inf)) =>
    unsupported("How '~w' reads as an interval is not modelled.", [Text]).
text_interval(_, _, _) => fail.

reads(with_units) => true.
rule(other_interval_spellings, 'INTERVAL',
     "Some dialects read '1-6' as years and months, '1 02:30' as days and a time, and ISO 8601's 'P1DT2H'.",
     [observed("PostgreSQL"), extension("an interval in a local form", "INTERVAL '1 02' DAY TO HOUR")],
     "SELECT INTERVAL '1 02:30'").
reads(other), chosen(interval_spellings, many) => true.
reads(other) => doubt(answer, "Some engines read only a part of an interval that is written in this way."), fail.

doubt_rounding(Amounts, Interval), (far_value(Interval) ; member(Amount, Amounts), \+ is_plain(Amount)) =>
    doubt(answer, "Engines differ in how they round the amounts of an interval, and in how large they may be.").
doubt_rounding(_, _) => true.

is_plain(clock-_) => true.
is_plain(Field-Amount) => abs(Amount) < 1 << 31, amount_interval(Field, Amount, _).

unusual(_, Units, "quarters") :- memberchk(month-3, Units).
unusual(Codes, _, "a plus sign") :- memberchk(0'+, Codes).
unusual(Codes, _, "a point without a digit before it") :- nextto(Code, 0'., [0'\s|Codes]), \+ code_type(Code, digit).
unusual(Codes, _, "a digit straight after a unit") :-
    nextto(Letter, Digit, Codes), code_type(Letter, lower), code_type(Digit, digit).
unusual(Codes, Units, "a fraction of a second beside a smaller unit") :-
    memberchk(second-1, Units), memberchk(microsecond-_, Units), memberchk(0'., Codes).

clock_beside_its_fields(Units) :-
    memberchk(clock, Units),
    member(Field-_, Units),
    memberchk(Field, [hour, minute, second, microsecond]).

part_interval(clock-Micros, Interval) => Interval = interval(0, 0, Micros).
part_interval(Field-Amount, Interval) => nearest_interval(Field, Amount, Interval).

%   A part is Unit-(Field-Amount), and no two may have the same Unit.
spelled(_, 1, Parts, other) -->
    "P", designated([0'Y-year, 0'M-month, 0'W-week, 0'D-day], OfDate), of_time(OfTime),
    { append(OfDate, OfTime, Parts), Parts \== [] }.
spelled(Fields, Sign, Parts, Spelling) -->
    ( "@", blanks ; [] ), parts(Fields, Parts, Own),
    (   word("ago"), blanks, { Sign = -1, (last(Parts, clock-_) -> Spelling = other ; Spelling = Own) }
    ;   { Sign = 1, Spelling = Own }
    ).

of_time([Part|Parts]) --> "T", designated([0'H-hour, 0'M-minute, 0'S-second], [Part|Parts]).
of_time([]) --> [].

designated(Letters, [Part|Parts]) -->
    \+ "+", amount(Amount), [Letter], { append(_, [Letter-Word|Later], Letters), counted(Word, Amount, Part) },
    designated(Later, Parts).
designated(_, []) --> [].

parts(Fields, [Part|Parts], Spelling) -->
    part(Fields, Part, Own), blanks,
    (   { Parts = [], Spelling = Own }
    ;   ( ",", blanks, { Joint = other } ; { Part = clock-_ -> Joint = other ; Joint = Own } ),
        parts(Fields, Parts, Later),
        { Joint == with_units -> Spelling = Later ; Spelling = other }
    ).

part(Fields, clock-(clock-Micros), Spelling) -->
    sign(Sign), clock(Fields, Size, Spelling), ends_word, { Micros is Sign * Size }.
part(_, Part, with_units) --> amount(Amount), blanks, unit(Unit), { counted(Unit, Amount, Part) }.
part(_, Part, other) -->
    sign(Sign), whole(Years), "-", below(12, Months), ends_word,
    { Amount is Sign * (12 * Years + Months), counted(month, Amount, Part) }.
part(_, Part, other) --> amount(Days), " ", blanks, \+ \+ ( sign(_), whole(_), ":" ), { counted(day, Days, Part) }.
part(_-Last, Part, other) --> amount(Amount), blanks, \+ [_], { counted(Last, Amount, Part) }.

unit(Unit) --> word(Word), { atom_string(Unit, Word) }.

ends_word --> \+ ( [Code], { \+ memberchk(Code, ` ,`) } ).

counted(Word, Count, (Field-Size)-(Field-Amount)) :- unit_size(Word, Field, Size), Amount is Count * Size.

clock(Fields, Micros, other) -->
    below(60, Minutes), ":", below(60, Seconds), fraction(Fraction, Digits), { Digits > 0 ; Fields == minute-second },
    ends_word, !,
    { Micros is (Minutes * 60 + Seconds) * 1_000_000 + Fraction }.
clock(_, Micros, with_units) -->
    whole(Hours), ":", below(60, Minutes),
    ( ":", below(60, Seconds), fraction(Fraction, _) ; { Seconds = 0, Fraction = 0 } ),
    { Micros is ((Hours * 60 + Minutes) * 60 + Seconds) * 1_000_000 + Fraction }.

amount(Amount) -->
    sign(Sign), digit_run(Whole), ( ".", digit_run([First|Rest]) -> { Places = [First|Rest] } ; { Places = [] } ),
    { append(Whole, Places, Digits), Digits \== [], number_codes(N, Digits), length(Places, Scale) },
    { Amount is Sign * N rdiv 10 ^ Scale }.

whole(N) --> digit_run([First|Rest]), { number_codes(N, [First|Rest]) }.

below(Limit, N) --> whole(N), { N < Limit }.

%!  qualified_interval(+First:atom, +Last:atom, +Text, -Interval) is semidet.
%   From the standard's text, with a number for each of the fields First to Last, such as '1-6' or '2 03:30'.
qualified_interval(First, Last, Text, Interval) :-
    string_length(Text, Length),
    Length < 50,
    string_codes(Text, Codes),
    once(phrase(( sign(Sign), below(1_000_000_000, Leading), later_fields(First, Last, Parts) ), Codes)),
    amount_interval(First, Leading, Part),
    interval_sum(Sign, [Part|Parts], Interval).

later_fields(second, second, [interval(0, 0, Micros)]) --> fraction(Micros, _).
later_fields(Last, Last, []) --> [].
later_fields(Field, Last, [Part|Parts]) -->
    { Field \== Last, next_field(Field, Mark, Next, Limit) }, [Mark], below(Limit, N),
    { amount_interval(Next, N, Part) },
    later_fields(Next, Last, Parts).
