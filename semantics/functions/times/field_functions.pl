/** <module> Functions that give one field of a date or a time, or its name
*/
:- module(field_functions, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/calendar').
:- use_module('../../types/date_spellings', [month_name/2, weekday_name/2]).
:- use_module('../../types/operations').
:- use_module('../../types/week_numbers').
:- use_module('../calls', [folded_text/2]).
:- use_module(extracting_fields).
:- use_module(time_arguments).

choice(weekday_numbers, "How do DAYOFWEEK and WEEKDAY number the days?", [observed("DuckDB"), observed("MariaDB")],
       "SELECT DAYOFWEEK(DATE '2024-03-03'), WEEKDAY(DATE '2024-03-03')", [
    option(sunday_zero, missing, "Sunday is 0", "DAYOFWEEK and WEEKDAY both count from Sunday, which is 0."),
    option(each_its_own, missing, "Sunday is 1 and 6",
           "DAYOFWEEK counts from Sunday, which is 1, and WEEKDAY from Monday, which is 0.")
]).

choice(year_type, "What type does YEAR(d) have?", [observed("MySQL"), observed("MariaDB")],
       "SELECT YEAR(DATE '1999-07-15') - 2000", [
    option(signed, missing, "an integer", "YEAR(d) is an ordinary integer."),
    option(unsigned, missing, "unsigned", "YEAR(d) is an unsigned integer, so a difference below zero is an error.")
]).

rule(year_function, 'YEAR', "YEAR(d) is EXTRACT(YEAR FROM d).", [observed("MariaDB"), observed("DuckDB")],
     "SELECT YEAR(DATE '2024-02-29')").
operations:signature('YEAR', [value], year).
rule(quarter_function, 'QUARTER', "QUARTER(d) is EXTRACT(QUARTER FROM d).", [observed("MariaDB"), observed("DuckDB")],
     "SELECT QUARTER(DATE '2024-02-29')").
operations:signature('QUARTER', [value], field(quarter)).
rule(month_function, 'MONTH', "MONTH(d) is EXTRACT(MONTH FROM d).", [observed("MariaDB"), observed("DuckDB")],
     "SELECT MONTH(DATE '2024-02-29')").
operations:signature('MONTH', [value], field(month)).
rule(week_function, 'WEEK', "WEEK(d) is EXTRACT(WEEK FROM d).", [observed("MariaDB"), observed("DuckDB")],
     "SELECT WEEK(DATE '2024-02-29')").
operations:signature('WEEK', [value], field(week)).
rule(day_function, 'DAY', "DAY(d) is EXTRACT(DAY FROM d).", [observed("MariaDB"), observed("DuckDB")],
     "SELECT DAY(DATE '2024-02-29')").
operations:signature('DAY', [value], field(day)).
rule(hour_function, 'HOUR', "HOUR(t) is the HOUR of t.", [observed("MariaDB"), observed("DuckDB")],
     "SELECT HOUR(TIME '10:11:12.5')").
operations:signature('HOUR', [value], field(hour)).
rule(minute_function, 'MINUTE', "MINUTE(t) is the MINUTE of t.", [observed("MariaDB"), observed("DuckDB")],
     "SELECT MINUTE(TIME '10:11:12.5')").
operations:signature('MINUTE', [value], field(minute)).
rule(microsecond_function, 'MICROSECOND', "MICROSECOND(t) is the MICROSECOND of t.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT MICROSECOND(TIME '10:11:12.5')").
operations:signature('MICROSECOND', [value], field(microsecond)).
rule(second_function, 'SECOND', "SECOND(t) is the SECOND of t, without its fraction.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT SECOND(TIME '10:11:12.5')").
operations:signature('SECOND', [value], field(second)).
rule(millisecond_function, 'MILLISECOND', "MILLISECOND(t) is the SECOND of t, in whole milliseconds.",
     [observed("DuckDB")], "SELECT MILLISECOND(TIME '10:11:12.5')").
operations:signature('MILLISECOND', [value], field(millisecond)).
rule(dayofmonth_function, 'DAYOFMONTH', "DAYOFMONTH(d) is EXTRACT(DAY FROM d).",
     [observed("MariaDB"), observed("DuckDB")], "SELECT DAYOFMONTH(DATE '2024-02-29')").
operations:signature('DAYOFMONTH', [value], field(day)).
rule(dayofyear_function, 'DAYOFYEAR', "DAYOFYEAR(d) is the day of the year, from 1 to 366.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT DAYOFYEAR(DATE '2024-02-29')").
operations:signature('DAYOFYEAR', [value], field(doy)).
rule(dayofweek_function, 'DAYOFWEEK', "DAYOFWEEK(d) is the day of the week, counted from Sunday.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT DAYOFWEEK(DATE '2024-02-29')").
operations:signature('DAYOFWEEK', [value], weekday(plus(dow, 1))).
rule(weekday_function, 'WEEKDAY', "WEEKDAY(d) is the day of the week, from 0 to 6.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT WEEKDAY(DATE '2024-02-29')").
operations:signature('WEEKDAY', [value], weekday(plus(isodow, -1))).
rule(weekofyear_function, 'WEEKOFYEAR', "WEEKOFYEAR(d) is the week of d as ISO 8601 numbers it.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT WEEKOFYEAR(DATE '2024-02-29')").
operations:signature('WEEKOFYEAR', [value], field(in_mode(week, 3))).
rule(yearweek_function, 'YEARWEEK', "YEARWEEK(d) is the digits of the week's year and of its number.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT YEARWEEK(DATE '2021-01-02')").
operations:signature('YEARWEEK', [value], field(yearweek)).
rule(week_in_mode, 'WEEK(d, mode)',
     "The mode of WEEK and YEARWEEK says on which day a week begins, and which week is the year's first.",
     [observed("MariaDB")], "SELECT WEEK(DATE '2021-01-02', 3)").
operations:signature('WEEK', [value, value], needing('WEEK(d, mode)', in_mode(week))).
operations:signature('YEARWEEK', [value, value], needing('WEEK(d, mode)', in_mode(yearweek))).
rule(isodow_function, 'ISODOW', "ISODOW(d) is EXTRACT(ISODOW FROM d).", [observed("DuckDB")],
     "SELECT ISODOW(DATE '2024-02-29')").
operations:signature('ISODOW', [value], field(isodow)).
rule(isoyear_function, 'ISOYEAR', "ISOYEAR(d) is EXTRACT(ISOYEAR FROM d).", [observed("DuckDB")],
     "SELECT ISOYEAR(DATE '2024-02-29')").
operations:signature('ISOYEAR', [value], field(isoyear)).
rule(epoch_function, 'EPOCH', "EPOCH(d) is EXTRACT(EPOCH FROM d).", [observed("DuckDB")],
     "SELECT EPOCH(DATE '2024-02-29')").
operations:signature('EPOCH', [value], field(epoch)).
rule(decade_function, 'DECADE', "DECADE(d) is EXTRACT(DECADE FROM d).", [observed("DuckDB")],
     "SELECT DECADE(DATE '2024-02-29')").
operations:signature('DECADE', [value], field(decade)).
rule(century_function, 'CENTURY', "CENTURY(d) is EXTRACT(CENTURY FROM d).", [observed("DuckDB")],
     "SELECT CENTURY(DATE '2024-02-29')").
operations:signature('CENTURY', [value], field(century)).
rule(millennium_function, 'MILLENNIUM', "MILLENNIUM(d) is EXTRACT(MILLENNIUM FROM d).", [observed("DuckDB")],
     "SELECT MILLENNIUM(DATE '2024-02-29')").
operations:signature('MILLENNIUM', [value], field(millennium)).
operations:signature('DAYNAME', [value], of_date(day_name, text)).
operations:signature('MONTHNAME', [value], of_date(month_name, text)).
operations:signature('LAST_DAY', [value], of_date(last_day, date)).

operations:typing(field(Field), [X], E) => whole_field(Field, X, E).
operations:typing(year, [X], E) =>
    whole_field(year, X, e(Node, Signed, Span)),
    ( chosen(year_type, unsigned) -> E = e(Node, unsigned(bigint), Span) ; E = e(Node, Signed, Span) ).
operations:typing(weekday(Own), [X], E) =>
    (chosen(weekday_numbers, sunday_zero) -> Field = dow ; Field = Own),
    whole_field(Field, X, E).
operations:typing(in_mode(Field), [X, e(const(Mode), _, _)], E), integer(Mode), between(0, 7, Mode) =>
    whole_field(in_mode(Field, Mode), X, E).
operations:typing(in_mode(_), _, _) => unsupported("The mode of a week is modelled only as a literal from 0 to 7.", []).
operations:typing(of_date(Operation, Type), [X], E) =>
    time_argument(date, X, Date),
    (Type == text, folded_text([X], Null) -> E = Null ; E = e(strict(Operation, [Date]), Type, none)).

rule(day_name, 'DAYNAME', "DAYNAME(d) is the English name of the day of the week.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT DAYNAME(DATE '2024-02-29')").
operations:operation(day_name, [Date], Name) =>
    iso_weekday(Date, N),
    SinceSunday is N mod 7,
    once(weekday_name(SinceSunday, Name)).
rule(month_name, 'MONTHNAME', "MONTHNAME(d) is the English name of the month.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT MONTHNAME(DATE '2024-02-29')").
operations:operation(month_name, [Date], Name) =>
    date_civil(Date, _, N, _),
    once(month_name(N, Name)).
rule(last_day, 'LAST_DAY', "LAST_DAY(d) is the last day of the month in which d lies.",
     [observed("MariaDB"), observed("DuckDB")], "SELECT LAST_DAY(DATE '2024-02-10')").
operations:operation(last_day, [Date], Last) =>
    date_civil(Date, Year, Month, _),
    Next is Month + 1,
    civil_date(Year, Next, 0, Last).
