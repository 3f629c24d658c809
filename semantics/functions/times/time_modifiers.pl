/** <module> The modifiers of a time value, such as '+1 month' and 'start of year'

They pass on at(Millis, Surplus), where Surplus counts the days by which the last step of months ran past a month's end.
*/
:- module(time_modifiers, [modified/3, asks_for_fraction/1, clock_millis//1, first_millisecond/1, millis_point/2]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/calendar').
:- use_module('../../types/clock_text', [digits_of//2]).
:- use_module('../../types/date_spellings', [blanks//0, digit_run//1, word//1]).
:- use_module('../../types/numerals').
:- use_module('../time_formats/pattern_parts', [part/3]).

%!  first_millisecond(-Millis:integer) is det.
%   The start of the Julian days.
first_millisecond(-210_866_760_000_000).

in_range(Millis) :- first_millisecond(First), between(First, 253_402_300_799_999, Millis).

%!  millis_point(+Millis:integer, -Point) is det.
millis_point(Millis, point(date(Days), Time, none)) :-
    Days is Millis div 86_400_000,
    Time is Millis mod 86_400_000 * 1000.

%!  asks_for_fraction(+Modifier:string) is semidet.
asks_for_fraction(Modifier) :- memberchk(Modifier, ["subsec", "subsecond"]).

%!  modified(+Start:integer, +Modifiers:list(string), -Millis:integer) is semidet.
%   The modifiers are in small letters. Fails if one is unknown, or if the result is out of range.
modified(Start, Modifiers, Millis) :-
    foldl(apply_modifier, Modifiers, at(Start, 0), at(Millis, _)),
    in_range(Millis).

apply_modifier(Text, at(Millis, Surplus), After) :-
    string_codes(Text, Codes),
    once(phrase(modifier(Modifier), Codes)),
    (in_range(Millis) -> true ; unsupported("A modifier of a time value that is out of range is not modelled.", [])),
    step(Modifier, Millis, Surplus, After).

modifier(start_of(Unit)) --> "start of ", word(Unit), { memberchk(Unit, ["day", "month", "year"]) }.
modifier(weekday(Days)) --> "weekday ", amount(Amount), { between(0, 6, Days), Days =:= Amount }.
modifier(named(Word)) -->
    word(Word),
    { memberchk(Word, ["floor", "ceiling", "localtime", "utc"]) ; asks_for_fraction(Word) }.
modifier(by_clock(Millis)) --> sign(Sign), clock_millis(Length), { Millis is Sign * Length }.
modifier(_) -->
    sign(_), ( digit_run([_, _, _, _|_]), "-" ; clock_millis(_) ), rest(_),
    { unsupported("A modifier of the form +YYYY-MM-DD, or with text after HH:MM, is not modelled.", []) }.
modifier(by(Amount, Unit)) -->
    \+ ".", up_to_blank(Numeral), blanks, word(Word),
    { phrase(amount(Amount), Numeral), unit_millis(Unit, _), ( Word == Unit ; string_concat(Unit, "s", Word) ) }.

rest(Codes, Codes, []).

up_to_blank(Codes) -->
    ( [Code], { \+ blanks([Code], []) } -> { Codes = [Code|Rest] }, up_to_blank(Rest) ; { Codes = [] } ).

amount(Amount) -->
    rest(Codes),
    { string_codes(Text, Codes), whole_numeral(Text, Numeral), numeral_float(Numeral, Amount) }.

%!  clock_millis(-Millis:integer)// is semidet.
%   HH:MM, HH:MM:SS, or that with a fraction.
clock_millis(Millis) -->
    digits_of(2, Hour), ":", digits_of(2, Minute),
    ( ":" -> digits_of(2, Second), fraction_millis(Fraction) ; { Second = 0, Fraction = 0 } ),
    { Hour == 24 -> unsupported("The hour 24 is not modelled.", []) ; Hour < 24, Minute < 60, Second < 60 },
    { Millis is ((Hour * 60 + Minute) * 60 + Second) * 1000 + Fraction }.

%   Rounding never carries into the next second.
fraction_millis(Millis) -->
    (   ".", digit_run(Digits), { Digits \== [] }
    ->  { number_codes(N, Digits), length(Digits, Count), Exact is min(999, N * 1000 rdiv 10 ^ Count),
          Up is round(Exact), Down is ceiling(Exact - 1 rdiv 2),
          pick("Half a millisecond may be rounded either way.", [Up, Down], Millis) }
    ;   { Millis = 0 }
    ).

%   The lengths of a month and a year count only for a fraction of one.
unit_millis("second", 1000).
unit_millis("minute", 60_000).
unit_millis("hour", 3_600_000).
unit_millis("day", 86_400_000).
unit_millis("month", 2_592_000_000).
unit_millis("year", 31_536_000_000).

step(by(Amount, Unit), _, _, _), unit_millis(Unit, Length), abs(Amount) > 4.7e14 / Length => fail.
rule(modifier_of_months, 'DATE(x, modifier)',
     "The modifier '+1 month' keeps the day, and runs on into the next month if the one reached is too short.",
     [observed("SQLite")], "SELECT DATE('2024-01-31', '+1 month')").
step(by(Amount, Unit), Millis, _, After), memberchk(Unit-Months, ["month"-1, "year"-12]) =>
    millis_point(Millis, point(Date, Time, _)),
    date_civil(Date, Year, Month, Day),
    Reached is Month + truncate(Amount) * Months,
    civil_date(Year, Reached, Day, date(Days)),
    date_civil(date(Days), _, _, Shown),
    (Shown == Day -> Surplus = 0 ; Surplus = Shown),
    length_of(float_fractional_part(Amount), Unit, Length),
    Later is Days * 86_400_000 + Time // 1000 + Length,
    After = at(Later, Surplus).
rule(modifier_of_days, 'DATE(x, modifier)',
     "A modifier such as '+3 days' or '-90 minutes' moves a time value by that much.", [observed("SQLite")],
     "SELECT DATE('2024-02-28', '+2 days')").
step(by(Amount, Unit), Millis, _, After) =>
    length_of(Amount, Unit, Length),
    Later is Millis + Length,
    After = at(Later, 0).
step(by_clock(Length), Millis, Surplus, After) => Later is Millis + Length, After = at(Later, Surplus).
rule(modifier_start_of, 'DATE(x, modifier)',
     "The modifiers 'start of day', 'start of month' and 'start of year' go back to that midnight.",
     [observed("SQLite")], "SELECT DATE('2024-02-10', 'start of month', '+1 month', '-1 day')").
step(start_of(Unit), Millis, Surplus, After) =>
    millis_point(Millis, point(Date, _, _)),
    date_civil(Date, Year, Month, Day),
    memberchk(Unit-FirstMonth-FirstDay, ["day"-Month-Day, "month"-Month-1, "year"-1-1]),
    civil_date(Year, FirstMonth, FirstDay, date(Days)),
    Start is Days * 86_400_000,
    After = at(Start, Surplus).
rule(modifier_weekday, 'DATE(x, modifier)',
     "The modifier 'weekday N' goes forward to that day of the week, unless it is there already. Sunday is 0.",
     [observed("SQLite")], "SELECT DATE('2024-02-29', 'weekday 0')").
step(weekday(Wanted), Millis, Surplus, After) =>
    millis_point(Millis, Point),
    part(since_sunday, Point, Weekday),
    Later is Millis + (Wanted - Weekday) mod 7 * 86_400_000,
    After = at(Later, Surplus).
rule(modifier_floor, 'DATE(x, modifier)',
     "The modifier 'floor' takes back the days by which a step of months ran past the end of a month.",
     [observed("SQLite")], "SELECT DATE('2024-01-31', '+1 month', 'floor')").
step(named("floor"), Millis, Surplus, After) => Earlier is Millis - Surplus * 86_400_000, After = at(Earlier, Surplus).
step(named("ceiling"), Millis, _, After) => After = at(Millis, 0).
rule(modifier_of_zone, 'DATE(x, modifier)',
     "The modifiers 'localtime' and 'utc' move a time value by the offset of the engine's machine, which may be any.",
     [observed("SQLite")], "SELECT DATE('2024-02-29 12:00', 'localtime') > '2024'").
step(named(Word), Millis, Surplus, After), memberchk(Word, ["localtime", "utc"]) =>
    any_within("The answer depends on the time zone of the engine's machine.", -14, 0, 14, Hours),
    Later is Millis + Hours * 3_600_000,
    After = at(Later, Surplus).
step(named(Word), Millis, Surplus, After), asks_for_fraction(Word) => After = at(Millis, Surplus).

length_of(Amount, Unit, Millis) :- unit_millis(Unit, Length), Millis is round(Amount * 1000.0 * (Length // 1000)).
