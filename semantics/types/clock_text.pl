/** <module> Dates with a time of day, and times alone, as text

Time is counted in microseconds, and an offset from UTC in minutes.
*/
:- module(clock_text, [text_moment/2, text_date/2, clock_text/3, offset_text/2, micros_in/2, fraction//2,
                       digits_of//2]).

:- use_module('../kernel/kernel').
:- use_module(calendar).
:- use_module(date_spellings).
:- use_module(far_values, [allows_far_dates/0, infinite/3]).
:- use_module(numerals, [without_blanks/2]).

%!  micros_in(?Field, ?Micros:integer) is nondet.
micros_in(day, 86_400_000_000).
micros_in(hour, 3_600_000_000).
micros_in(minute, 60_000_000).
micros_in(second, 1_000_000).
micros_in(microsecond, 1).

%!  text_moment(+Text, -Moment) is semidet.
%   Moment is moment(Date, Clock, Offset), each `none` if it is not written. Clock is clock(Micros, FractionDigits), and
%   may pass 24 hours. Fails for text that the dialect does not read. Each engine has further forms, which are declined.
text_moment(Text, Moment) :-
    without_blanks(Text, Bare),
    (   string_length(Bare, Length), Length < 50, string_codes(Bare, Codes),
        phrase(moment(Day, Time, Offset, Spellings), Codes)
    ->  reads_spelling(Spellings),
        (   Time \== none, memberchk(month_name, Spellings)
        ->  doubt(refusal, "Text with the name of a month may be refused where only a time is wanted.")
        ;   true
        ),
        valid_day(Day, Date),
        valid_time(Time, Text, Clock),
        Moment = moment(Date, Clock, Offset)
    ;   string_length(Bare, Length), Length < 50, far_text(Bare, Far, Spellings)
    ->  reads_spelling(Spellings),
        allows_far_dates,
        Moment = Far
    ;   may_be_date(Bare)
    ->  unsupported("A date or a time written as '~w' is not modelled.", [Text])
    ).

far_text(Text, moment(Date, none, none), []) :- string_lower(Text, Word), infinite(Word, date, Date).
far_text(Text, moment(Date, Clock, Offset), Spellings) :-
    string_codes(Text, Codes),
    phrase(far_moment(Day, Time, Offset, Spellings), Codes),
    memberchk(Offset, [none, 0]),
    valid_day(Day, Date),
    valid_time(Time, Text, Clock).

%!  text_date(+Text, -Date) is semidet.
text_date(Text, Date) :-
    text_moment(Text, moment(Date, Clock, _)),
    Date \== none,
    (Clock == none -> true ; unsupported("The time in '~w' is not modelled here.", [Text])).

valid_day(none, none).
valid_day(day(Year, Month, Day), Date) :- valid_date(Year, Month, Day, Date).

valid_time(none, _, Clock) => Clock = none.
valid_time(time(_, _, 60, _, _), Text, _) => unsupported("The leap second in '~w' is not modelled.", [Text]).
valid_time(time(Hour, Minute, Second, Fraction, Digits), _, Clock) =>
    Minute < 60,
    Second < 60,
    Micros is ((Hour * 60 + Minute) * 60 + Second) * 1_000_000 + Fraction,
    Clock = clock(Micros, Digits).

%   The last argument lists the ways in which the text departs from the standard's form.
moment(Day, Time, Offset, Spellings) -->
    day(Day, OfDay),
    (   { Time = none, Offset = none, Spellings = OfDay }
    ;   ( " " ; "T", { OfDay == [] } ), time(Time, OfTime), ( { OfTime == [] } -> [] ; \+ "-" ), zone(Offset, OfZone),
        { append([OfDay, OfTime, OfZone], Spellings) }
    ).
moment(none, Time, none, Spellings) --> time(Time, Spellings).
moment(none, none, none, [incomplete]) --> digits_of(4, _), ( [] ; "-", short(_) ).

%   Within the range of both PostgreSQL and DuckDB. The year 1 BC counts as 0.
far_moment(day(Year, Month, Day), Time, Offset, Spellings) -->
    digit_run([A, B, C, D|More]), "-", short(Month), "-", short(Day), { number_codes(N, [A, B, C, D|More]) },
    (   any_time(Time, Offset), { between(10000, 294246, N), Year = N, Spellings = [] }
    ;   ( " (BC)", any_time(Time, Offset), { Spellings = [] } ; any_time(Time, Offset), " BC", { Spellings = [era] } ),
        { between(2, 4713, N), Year is 1 - N }
    ).

any_time(Time, Offset) --> " ", time(Time), offset(Offset) ; { Time = none, Offset = none }.

day(day(Year, Month, Day), Spellings) -->
    (   digits_of(4, Year), [Mark], { memberchk(Mark, `-/`) }, short(Month), [Mark], short(Day), { Spellings = [] }
    ;   other_day(day(Year, Month, Day), Spelling), { Spellings = [Spelling] }
    ),
    { Year * Month * Day > 0 }.

time(Time, []) --> time(Time).
time(time(Hour, Minute, Second, Fraction, Digits), [meridiem]) -->
    time(time(OnDial, Minute, Second, Fraction, Digits)), blanks, meridiem(Half),
    { OnDial =< 12, Hour is OnDial mod 12 + Half }.

zone(Offset, []) --> offset(Offset).
zone(Offset, [zone_name]) --> " ", zone_name(Offset).

time(time(Hour, Minute, Second, Fraction, Digits)) -->
    short(Hour), ":", short(Minute),
    (   ":", short(Second), fraction(Fraction, Digits)
    ;   { Second = 0, Fraction = 0, Digits = 0 }
    ).

offset(none) --> [].
offset(0) --> "Z" ; " UTC".
offset(Minutes) -->
    ( " ", { doubt(refusal, "Some engines allow no space before a time zone's offset.") } ; [] ),
    ( "+", { Sign = 1 } ; "-", { Sign = -1 } ),
    ( digits_of(2, Hour) ; digits_of(1, Hour), { doubt(refusal, "Some engines need two digits in an offset.") } ),
    ( ( ":" ; [] ), digits_of(2, Minute) ; { Minute = 0 } ),
    { Minute < 60, Minutes is Sign * (Hour * 60 + Minute), abs(Minutes) =< 14 * 60 }.

short(N) --> digits_of(2, N) ; digits_of(1, N).

%!  fraction(-Micros:integer, -Digits:integer)// is nondet.
fraction(Micros, Digits) --> ".", { between(1, 6, Digits) }, digits_of(Digits, N), { Micros is N * 10 ^ (6 - Digits) }.
fraction(0, 0) --> [].

%!  digits_of(+Count:integer, -N:integer)// is semidet.
digits_of(Count, N) --> digits_after(Count, 0, N).

digits_after(0, N, N) --> !.
digits_after(Count, SoFar, N) -->
    [Code],
    { Code >= 0'0, Code =< 0'9, Next is SoFar * 10 + Code - 0'0, Fewer is Count - 1 },
    digits_after(Fewer, Next, N).

%!  clock_text(+Micros:integer, +Places, -Text:string) is det.
%   HH:MM:SS, with so many digits after the point, or with the `needed` ones.
clock_text(Micros, Places, Text), Micros < 0 =>
    Size is -Micros,
    clock_text(Size, Places, Unsigned),
    string_concat("-", Unsigned, Text).
clock_text(Micros, Places, Text) =>
    Seconds is Micros // 1_000_000,
    maplist(two_digits, [Seconds // 3600, Seconds // 60 mod 60, Seconds mod 60], [Hour, Minute, Second]),
    Fraction is Micros mod 1_000_000,
    fraction_text(Places, Fraction, Decimals),
    atomics_to_string([Hour, :, Minute, :, Second, Decimals], Text).

two_digits(Expression, Text) :- N is Expression, (N < 10 -> atom_concat(0, N, Text) ; Text = N).

fraction_text(needed, Fraction, Text) =>
    once(( between(0, 6, Places), Fraction mod 10 ^ (6 - Places) =:= 0 )),
    fraction_text(Places, Fraction, Text).
fraction_text(0, _, Text) => Text = "".
fraction_text(Places, Fraction, Text) =>
    Padded is 1_000_000 + Fraction,
    sub_atom(Padded, 1, Places, _, Digits),
    string_concat(".", Digits, Text).

%!  offset_text(+Minutes:integer, -Text:string) is det.
offset_text(Minutes, Text) :-
    (Minutes < 0 -> Sign = (-) ; Sign = (+)),
    maplist(two_digits, [abs(Minutes) // 60, abs(Minutes) mod 60], [Hour, Minute]),
    atomics_to_string([Sign, Hour, :, Minute], Text).
