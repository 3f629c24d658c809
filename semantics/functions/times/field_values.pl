/** <module> The value of each field of a date, a time, a timestamp or an interval
*/
:- module(field_values, [field_group/2, field_value/3, number_as/3]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/calendar').
:- use_module('../../types/clock_text').
:- use_module('../../types/week_numbers').
:- use_module('../../datatypes/intervals', [interval_micros/2]).
:- use_module('../../datatypes/timestamps', [local_parts/3]).
:- use_module(time_arguments, [unit_length/2]).

choice(week_field, "How are the weeks of a year numbered?", [observed("PostgreSQL"), observed("MariaDB")],
       "SELECT EXTRACT(WEEK FROM DATE '2021-01-02')", [
    option(iso, missing, "ISO, from Monday",
           "A week begins on Monday, and week 1 is the one with the year's first Thursday."),
    option(from_sunday, missing, "from the first Sunday",
           "Week 1 begins on the year's first Sunday, and the days before it are week 0.")
]).

choice(microsecond_field, "Does the field MICROSECOND include the seconds?",
       [observed("PostgreSQL"), observed("MariaDB")], "SELECT EXTRACT(MICROSECOND FROM TIME '10:11:12.5')", [
    option(with_seconds, missing, "yes", "The field MICROSECOND counts from the start of the minute."),
    option(fraction, missing, "only the fraction", "The field MICROSECOND is only the fraction of the second.")
]).

%!  field_group(+Field, -Group:atom) is det.
%   Group is `calendar`, `clock`, `zone` or `whole`.
field_group(Field, Group), memberchk(Field, [hour, minute, second, millisecond, microsecond]) => Group = clock.
field_group(Field, Group), memberchk(Field, [timezone, timezone_hour, timezone_minute]) => Group = zone.
field_group(epoch, Group) => Group = whole.
field_group(joined([day|_]), Group) => Group = whole.
field_group(joined([First|_]), Group) => field_group(First, Group).
field_group(_, Group) => Group = calendar.

%!  number_as(+Form, +N:rational, -Value) is det.
%   Form is `whole`, `float` or places(Scale).
number_as(whole, N, Value) => Value is truncate(N).
number_as(float, N, Value) => Value is float(N).
number_as(places(Scale), N, Value) => Unscaled is truncate(N * 10 ^ Scale), Value = dec(Unscaled, Scale).

%!  field_value(+Field, +Value, -N:rational) is det.
rule(joined_fields, 'EXTRACT(YEAR_MONTH)', "YEAR_MONTH and its like are the digits of several fields, as one number.",
     [observed("MariaDB")], "SELECT EXTRACT(YEAR_MONTH FROM DATE '2024-02-29')").
field_value(joined(Fields), Value, N) => foldl(two_more_digits(Value), Fields, 0, N).
field_value(epoch, Value, N) => epoch_micros(Value, Micros), N is Micros rdiv 1_000_000.
field_value(Field, Value, N), field_group(Field, zone) => zone_field(Field, Value, N).
field_value(Field, Interval, N), Interval = interval(_, _, _) => interval_field(Field, Interval, N).
field_value(Field, time(Micros), N) => clock_field(Field, Micros, N).
field_value(Field, Value, N) =>
    local_parts(Value, Date, Micros),
    (field_group(Field, clock) -> clock_field(Field, Micros, N) ; date_field(Field, Date, N)).

two_more_digits(Value, Field, Before, N) :- field_value(Field, Value, Own), N is 100 * Before + truncate(Own).

rule(extract, 'EXTRACT', "EXTRACT gives the YEAR, MONTH or DAY of a date as a whole number.",
     [standard(2011, "6.28 <numeric value function>", "SR 7a, GR 4a"),
      standard(1992, "6.6 <numeric value function>", "SR 4a, GR 3a-i")],
     "SELECT EXTRACT(MONTH FROM DATE '2024-02-29')").
date_field(Field, Date, N), memberchk(Field, [year, month, day]) =>
    date_civil(Date, Year, Month, Day),
    memberchk(Field-N, [year-Year, month-Month, day-Day]).
rule(extract_quarter, 'EXTRACT', "EXTRACT(QUARTER FROM d) is the quarter of the year in which d lies, from 1 to 4.",
     [observed("PostgreSQL"), observed("DuckDB"), observed("MariaDB")],
     "SELECT EXTRACT(QUARTER FROM DATE '2024-02-29')").
date_field(quarter, Date, N) => date_civil(Date, _, Month, _), N is (Month + 2) // 3.
rule(day_of_week, 'EXTRACT', "DOW counts the days of the week from Sunday, which is 0.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(DOW FROM DATE '2024-03-03')").
date_field(dow, Date, N) => iso_weekday(Date, Weekday), N is Weekday mod 7.
rule(iso_day_of_week, 'EXTRACT', "ISODOW counts the days of the week from Monday, which is 1.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(ISODOW FROM DATE '2024-03-03')").
date_field(isodow, Date, N) => iso_weekday(Date, N).
date_field(plus(Field, Added), Date, N) => date_field(Field, Date, Own), N is Own + Added.
rule(day_of_year, 'EXTRACT', "DOY counts the days of the year from the 1st of January, which is 1.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(DOY FROM DATE '2024-03-01')").
date_field(doy, Date, N) => day_of_year(Date, N).
date_field(Field, Date, N), memberchk(Field, [week, yearweek]) =>
    (chosen(week_field, iso) -> Mode = 3 ; Mode = 0),
    date_field(in_mode(Field, Mode), Date, N).
rule(week_of_year, 'EXTRACT', "The weeks of a year are counted whole, so its first days may lie before week 1.",
     [observed("PostgreSQL"), observed("DuckDB"), observed("MariaDB")], "SELECT EXTRACT(WEEK FROM DATE '2021-01-02')").
date_field(in_mode(week, Mode), Date, N) =>
    week_mode(Mode, Scheme, Least),
    (Least == 0 -> week_in_own_year(Scheme, Date, N) ; week_and_year(Scheme, Date, N, _)).
date_field(in_mode(yearweek, Mode), Date, N) =>
    week_mode(Mode, Scheme, _),
    week_and_year(Scheme, Date, Week, Year),
    N is 100 * Year + Week.
rule(iso_year, 'EXTRACT', "ISOYEAR is the year of the Thursday in the date's week.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(ISOYEAR FROM DATE '2021-01-02')").
date_field(isoyear, Date, N) => week_and_year(weeks(1, 4), Date, _, N).
rule(decade_of_date, 'EXTRACT', "DECADE is the year without its last digit.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(DECADE FROM DATE '2024-02-29')").
date_field(decade, Date, N) => date_civil(Date, Year, _, _), N is Year // 10.
rule(century_of_date, 'EXTRACT', "Centuries and millennia are counted from the year 1, so 2000 lies in century 20.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(CENTURY FROM DATE '2000-12-31')").
date_field(Field, Date, N), unit_length(Field, months(Months)) =>
    date_civil(Date, Year, _, _),
    N is 12 * (Year - 1) // Months + 1.

%   The modes of WEEK(d, mode), with the least number that each gives.
week_mode(0, weeks(7, 1), 0).
week_mode(1, weeks(1, 4), 0).
week_mode(2, weeks(7, 1), 1).
week_mode(3, weeks(1, 4), 1).
week_mode(4, weeks(7, 4), 0).
week_mode(5, weeks(1, 1), 0).
week_mode(6, weeks(7, 4), 1).
week_mode(7, weeks(1, 1), 1).

rule(extract_clock, 'EXTRACT', "EXTRACT gives the HOUR, MINUTE or SECOND of a time.",
     [standard(2011, "6.28 <numeric value function>", "GR 4a"),
      standard(1992, "6.6 <numeric value function>", "GR 3a-i")], "SELECT EXTRACT(MINUTE FROM TIME '10:11:12')").
clock_field(Field, Micros, N), memberchk(Field-Formula, [hour-(Micros // 3_600_000_000),
                                                         minute-(Micros // 60_000_000 rem 60),
                                                         second-(Micros rem 60_000_000 rdiv 1_000_000)]) =>
    N is Formula.
clock_field(microsecond, Micros, N), chosen(microsecond_field, fraction) => N is Micros rem 1_000_000.
rule(small_units, 'EXTRACT', "MILLISECOND and MICROSECOND are the field SECOND, in those smaller units.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(MILLISECOND FROM TIME '10:11:12.5')").
clock_field(Field, Micros, N) => unit_length(Field, micros(Each)), N is Micros rem 60_000_000 rdiv Each.

rule(extract_leading_field, 'EXTRACT', "The first field of an interval has no limit, and has the interval's sign.",
     [standard(2011, "6.28 <numeric value function>", "GR 4a"),
      standard(1992, "6.6 <numeric value function>", "GR 3a-i")], "SELECT EXTRACT(MINUTE FROM INTERVAL '90' MINUTE)").
interval_field(leading(Field), Interval, N) =>
    (   unit_length(Field, months(Each))
    ->  arg(1, Interval, Length)
    ;   unit_length(Field, micros(Each)), interval_micros(Interval, Length)
    ),
    (Field == second -> N is Length rdiv Each ; N is Length // Each).
interval_field(quarter, interval(Months, _, _), _), Months < 0 =>
    unsupported("The QUARTER of a negative interval is not modelled.", []).
interval_field(quarter, interval(Months, _, _), N) => N is Months mod 12 // 3 + 1.
rule(extract_interval, 'EXTRACT',
     "A field of an interval is one part of it, and not its whole length: 1 day 2 hours has the HOUR 2.",
     [standard(2011, "6.28 <numeric value function>", "GR 4a"),
      standard(1992, "6.6 <numeric value function>", "GR 3a-i")],
     "SELECT EXTRACT(HOUR FROM INTERVAL '1 02' DAY TO HOUR)").
interval_field(Field, Interval, N) => interval_part(Field, Interval, N).

interval_part(month, interval(Months, _, _), N) => N is Months rem 12.
interval_part(day, interval(_, Days, _), N) => N = Days.
interval_part(Field, interval(Months, _, _), N), unit_length(Field, months(Each)) => N is Months // Each.
interval_part(Field, interval(_, _, Micros), N) => clock_field(Field, Micros, N).

rule(extract_zone, 'EXTRACT', "TIMEZONE_HOUR and TIMEZONE_MINUTE are the fields of a timestamp's offset from UTC.",
     [standard(2011, "6.28 <numeric value function>", "GR 4b"),
      standard(1992, "6.6 <numeric value function>", "GR 3a-ii")],
     "SELECT EXTRACT(TIMEZONE_HOUR FROM TIMESTAMP WITH TIME ZONE '2024-02-29 10:00:00+05:30')").
zone_field(Field, zoned(_, Offset), N) =>
    memberchk(Field-Formula, [timezone-(Offset * 60), timezone_hour-(Offset // 60), timezone_minute-(Offset rem 60)]),
    N is Formula.
zone_field(_, _, N) => N = 0.

rule(epoch_of_interval, 'EXTRACT',
     "The EPOCH of an interval is its length in seconds, with 365.25 days to a year and 30 to a month.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(EPOCH FROM INTERVAL '2' HOUR)").
epoch_micros(Interval, Micros), Interval = interval(Months, _, _) =>
    interval_micros(Interval, Length),
    micros_in(day, Day),
    Micros is Length + Months // 12 * Day * 21 // 4.
rule(epoch_of_time, 'EXTRACT', "EPOCH is the seconds since 1970 began in UTC, or for a time of day since midnight.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT EXTRACT(EPOCH FROM TIMESTAMP '1970-01-02 00:00:00')").
epoch_micros(Value, Micros) =>
    arg(1, Value, Count),
    (Value = date(_) -> micros_in(day, Day), Micros is Count * Day ; Micros = Count).
