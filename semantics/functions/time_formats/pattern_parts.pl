/** <module> The parts of a date or a time that a pattern can show

What is shown is point(Date, Time, Offset), whose Offset may be `none`, or span(Months, Days, Time). Every notation for
patterns comes down to a list of these items:

    mark(Code)                   a character that stands for itself
    number(Part, Width, Pad)     padded on the left with `zeros`, `spaces` or `nothing`
    ordinal(Number, Case)        a number, and then st, nd, rd or th
    name(Part, Length, Case)     `full`, `short` or `padded`; `upper`, `lower` or `capital`
    fraction(Digits)             of a second
*/
:- module(pattern_parts, [items_text/3, part/3, shown_point/2, is_clock_item/1]).

:- use_module('../../kernel/kernel').
:- use_module('../../datatypes/timestamps', [local_parts/3]).
:- use_module('../../types/calendar').
:- use_module('../../types/clock_text').
:- use_module('../../types/date_spellings').

%!  shown_point(+Value, -Point) is det.
%   Value is a date or a timestamp.
shown_point(Value, point(Date, Time, Offset)) :-
    local_parts(Value, Date, Time),
    (Value = zoned(_, Kept) -> Offset = Kept ; Offset = none).

%!  part(+Part, +Shown, -N:integer) is det.
part(last_digits(Count, Part), Shown, N) => part(Part, Shown, Whole), N is Whole rem 10 ^ Count.
part(Part, Shown, N), clock_part(Part, Seconds, Formula) =>
    time_of(Shown, Time),
    Seconds is Time // 1_000_000,
    N is Formula.
part(epoch, point(date(Days), Time, _), N) => N is Days * 86400 + Time // 1_000_000.
part(Part, point(Date, _, _), N) => calendar_part(Part, Date, N).
part(year, span(Months, _, _), N) => N is Months // 12.
part(month, span(Months, _, _), N) => N is Months rem 12.
part(day, span(_, Days, _), N) => N = Days.
part(_, span(_, _, _), _) => unsupported("This pattern is not modelled for a time or an interval.", []).

time_of(point(_, Time, _), Time).
time_of(span(_, _, Time), Time).

clock_part(hour, Seconds, Seconds // 3600).
clock_part(dial_hour, Seconds, (Seconds // 3600 + 11) mod 12 + 1).
clock_part(half_day, Seconds, Seconds // 43200 mod 2).
clock_part(minute, Seconds, Seconds // 60 mod 60).
clock_part(second, Seconds, Seconds mod 60).
clock_part(second_of_day, Seconds, Seconds).

calendar_part(year, Date, N) => date_civil(Date, N, _, _).
calendar_part(month, Date, N) => date_civil(Date, _, N, _).
calendar_part(day, Date, N) => date_civil(Date, _, _, N).
calendar_part(day_of_year, date(Days), N) =>
    date_civil(date(Days), Year, _, _),
    civil_date(Year, 1, 0, date(Eve)),
    N is Days - Eve.
calendar_part(since_sunday, date(Days), N) => N is (Days + 4) mod 7.
calendar_part(julian_day, date(Days), N) => N is Days + 2440588.
calendar_part(iso_year, Date, N) => thursday_of_week(Date, Thursday), calendar_part(year, Thursday, N).
calendar_part(iso_week, Date, N) => thursday_of_week(Date, Thursday), calendar_part(week_of_year, Thursday, N).
calendar_part(Part, Date, N), derived_part(Part, Sources, Formula) =>
    maplist(source_part(Date), Sources),
    N is Formula.

source_part(Date, Part = N) :- calendar_part(Part, Date, N).

derived_part(century, [year = Year], (Year + 99) // 100).
derived_part(quarter, [month = Month], (Month + 2) // 3).
derived_part(weekday, [since_sunday = Days], Days + 1).
derived_part(iso_weekday, [since_sunday = Days], (Days + 6) mod 7 + 1).
derived_part(week_of_month, [day = Day], (Day + 6) // 7).
derived_part(week_of_year, [day_of_year = Day], (Day + 6) // 7).
derived_part(sundays_so_far, [day_of_year = Day, weekday = Weekday], (Day + 7 - Weekday) // 7).
derived_part(mondays_so_far, [day_of_year = Day, iso_weekday = Weekday], (Day + 7 - Weekday) // 7).
derived_part(week_of_four_days, [day_of_year = Day, iso_weekday = Weekday], (Day + 10 - Weekday) // 7).

%   An ISO week runs from Monday to Sunday, and belongs to the year of its Thursday.
thursday_of_week(date(Days), date(Thursday)) :- Thursday is Days - (Days + 3) mod 7 + 3.

%!  is_clock_item(+Item) is semidet.
is_clock_item(number(Part, _, _)) :- clock_part(Part, _, _).
is_clock_item(name(meridiem(_), _, _)).
is_clock_item(fraction(_)).

%!  items_text(+Items:list, +Shown, -Text:string) is det.
items_text(Items, Shown, Text) :-
    maplist(item_text(Shown), Items, Pieces),
    atomics_to_string(Pieces, Text).

item_text(_, mark(Code), Text) => char_code(Text, Code).
item_text(Shown, number(Part, Width, Pad), Text) => part(Part, Shown, N), padded(Pad, Width, N, Text).
item_text(Shown, ordinal(Number, Case), Text) =>
    item_text(Shown, Number, Digits),
    Number = number(Part, _, _),
    part(Part, Shown, N),
    Last is N mod 10,
    (N mod 100 // 10 =\= 1, nth1(Last, ["st", "nd", "rd"], Ending) -> true ; Ending = "th"),
    in_case(Case, Ending, Cased),
    string_concat(Digits, Cased, Text).
item_text(Shown, name(Part, Length, Case), Text) =>
    part_name(Part, Shown, Name),
    of_length(Length, Name, Fitted),
    in_case(Case, Fitted, Text).
item_text(Shown, fraction(Digits), Text) =>
    time_of(Shown, Time),
    N is Time mod 1_000_000 // 10 ^ (6 - Digits),
    padded(zeros, Digits, N, Text).

padded(nothing, _, N, Text) => Text = N.
padded(spaces, Width, N, Text) => format(string(Text), "~t~d~*|", [N, Width]).
padded(zeros, Width, N, Text), N < 0 => Size is -N, format(string(Text), "-~`0t~d~*|", [Size, Width]).
padded(zeros, Width, N, Text) => format(string(Text), "~`0t~d~*|", [N, Width]).

part_name(meridiem(Dots), Shown, Name) =>
    part(half_day, Shown, Half),
    memberchk(Dots-Half-Name, [plain-0-"AM", plain-1-"PM", dotted-0-"A.M.", dotted-1-"P.M."]).
part_name(_, span(_, _, _), _) => sql_error(cast, "A time or an interval has no place in the calendar.", []).
part_name(month, Point, Name) => part(month, Point, Month), month_name(Month, Name).
part_name(weekday, Point, Name) => part(since_sunday, Point, Days), weekday_name(Days, Name).
part_name(zone, point(_, _, none), Name) => Name = "".
part_name(zone, point(_, _, 0), Name) => Name = "UTC".
part_name(offset, point(_, _, Offset), Name), memberchk(Offset, [none, 0]) => Name = "+00".
part_name(Part, point(_, _, Offset), Name), memberchk(Part, [zone, offset]) => offset_text(Offset, Name).

of_length(full, Name, Text) => Text = Name.
of_length(short, Name, Text) => sub_string(Name, 0, 3, _, Text).
of_length(padded, Name, Text) => format(string(Text), "~w~t~9|", [Name]).

in_case(capital, Name, Text) => Text = Name.
in_case(upper, Name, Text) => string_upper(Name, Text).
in_case(lower, Name, Text) => string_lower(Name, Text).
