/** <module> Dates of the Gregorian calendar, held as days since 1970-01-01
*/
:- module(calendar, [civil_date/4, valid_date/4, date_civil/4, may_be_date/1, date_text/2, date_digits/2, fit_date/2]).

:- use_module('../kernel/kernel').

% Counting years from March puts the leap day last. 400 years are 146,097 days, and 0000-03-01 is day -719,468.

%!  civil_date(+Year, +Month, +Day, -Date) is det.
civil_date(Year, Month, Day, date(Days)) :-
    Years is Year + (Month - 3) div 12,
    Months is (Month - 3) mod 12,
    Days is 365 * Years + Years div 4 - Years div 100 + Years div 400 + (153 * Months + 2) // 5 + Day - 1 - 719468.

%!  valid_date(+Year, +Month, +Day, -Date) is semidet.
valid_date(Year, Month, Day, Date) :- civil_date(Year, Month, Day, Date), date_civil(Date, Year, Month, Day).

%!  date_civil(+Date, -Year, -Month, -Day) is det.
date_civil(date(Days), Year, Month, Day) :-
    Era is (Days + 719468) div 146097,
    InEra is (Days + 719468) mod 146097,
    Years is (InEra - InEra // 1460 + InEra // 36524 - InEra // 146096) // 365,
    InYear is InEra - (365 * Years + Years // 4 - Years // 100),
    Months is (5 * InYear + 2) // 153,
    Day is InYear - (153 * Months + 2) // 5 + 1,
    Month is (Months + 2) mod 12 + 1,
    Year is 400 * Era + Years + Months // 10.

%!  may_be_date(+Text) is semidet.
%   Some engine may read it as a date or a time.
may_be_date(Text), string_lower(Text, Lower), split_string(Lower, " ", " ", Words), member(Word, Words),
        memberchk(Word, ["epoch", "infinity", "-infinity", "+infinity", "inf", "-inf", "now", "today", "tomorrow",
                         "yesterday", "allballs"]) =>
    true.
may_be_date(Text) =>
    string_codes(Text, Codes),
    include(between(0'0, 0'9), Codes, [_, _, _|_]).

%!  date_text(+Date, -Text:string) is det.
date_text(Date, Text) :-
    date_civil(Date, Year, Month, Day),
    format(string(Text), "~`0t~d~4|-~`0t~d~7|-~`0t~d~10|", [Year, Month, Day]).

%!  date_digits(+Date, -N:integer) is det.
%   The number YYYYMMDD.
date_digits(Date, N) :-
    date_civil(Date, Year, Month, Day),
    N is Year * 10000 + Month * 100 + Day.

%!  fit_date(+Days:integer, -Date) is det.
fit_date(Days, Date), between(-719162, 2932896, Days) => Date = date(Days).
fit_date(_, _) => unsupported("Dates outside the years 1 to 9999 are not modelled.", []).
