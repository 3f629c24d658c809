/** <module> Dates and timestamps outside the years 1 to 9999, intervals of centuries in hours, and infinite ones

They can be stored, compared and converted. An operation that does more with them says so in takes_far_values/2.
*/
:- module(far_values, [far_value/1, has_far_value/1, infinite/3, far_converted/3, allows_far_dates/0]).

:- use_module('../kernel/kernel').
:- use_module(clock_text, [micros_in/2]).

choice(date_range, "Are there dates outside the years 1 to 9999?",
       [standard(2011, "6.1 <data type>", "GR 6"), standard(1992, "6.1 <data type>", "GR 4")],
       "SELECT CAST('infinity' AS DATE)", [
    option(four_digits, standard, "no", "Dates and timestamps lie in the years 1 to 9999."),
    option(unbounded, violates, "yes, and infinity",
           "Dates and timestamps may lie before the year 1 or after 9999, and may be 'infinity' or '-infinity'.")
]).

%!  allows_far_dates is semidet.
rule(far_dates, 'DATE', "'infinity' is later than every date, and '-infinity' earlier, also than those of a year BC.",
     [observed("PostgreSQL"), observed("DuckDB"), extension("a date outside the years 1 to 9999", "DATE '9999-12-31'")],
     "SELECT CAST('infinity' AS DATE) > DATE '9999-12-31'").
allows_far_dates, chosen(date_range, unbounded) => true.
allows_far_dates => doubt(answer, "Some engines read only a part of a date that is written in this way."), fail.

%!  far_value(+Value) is semidet.
%   The year 1 BC is not far: TO_DATE gives it for text without a year.
far_value(date(Days)) :- \+ between(-719528, 2932896, Days).
far_value(timestamp(Micros)) :- \+ between(-62_167_219_200_000_000, 253_402_300_799_999_999, Micros).
far_value(zoned(Micros, _)) :- far_value(timestamp(Micros)).
far_value(interval(Months, Days, Micros)) :- (max(abs(Months), abs(Days)) >= 1 << 31 -> true ; abs(Micros) >= 1 << 53).

%!  has_far_value(+Values:list) is semidet.
has_far_value([Value|Values]) :- (compound(Value), far_value(Value) -> true ; has_far_value(Values)).

%!  infinite(?Word:string, ?Form:atom, ?Value) is nondet.
%   The ends of the engines' own ranges stand for infinity, so it needs no rule to sort.
infinite("infinity", date, date(0x7fffffff)).
infinite("-infinity", date, date(-0x7fffffff)).
infinite("infinity", timestamp, timestamp(0x7fffffffffffffff)).
infinite("-infinity", timestamp, timestamp(-0x7fffffffffffffff)).
infinite("infinity", zoned, zoned(0x7fffffffffffffff, 0)).
infinite("-infinity", zoned, zoned(-0x7fffffffffffffff, 0)).
infinite("infinity", interval, interval(0x7fffffff, 0x7fffffff, 0x7fffffffffffffff)).
infinite("-infinity", interval, interval(-0x80000000, -0x80000000, -0x8000000000000000)).

%!  far_converted(+Value, +To, -Converted) is det.
far_converted(Value, To, Converted), infinite(Word, Own, Value), functor(To, Form, _),
        (Own == interval -> Form == interval ; Form \== interval), infinite(Word, Form, Infinite) =>
    Converted = Infinite.
far_converted(Value, To, Converted), infinite(Word, _, Value), memberchk(To, [text, varchar(any)]) => Converted = Word.
far_converted(Value, To, Converted), Value = interval(_, _, _), To == interval(any) => Converted = Value.
far_converted(Value, To, Converted), far_micros(Value, Micros), far_moment(To, Micros, Moment) => Converted = Moment.
far_converted(_, _, _) => unsupported("This conversion of an infinite or a very distant time is not modelled.", []).

far_micros(date(Days), Micros) :- micros_in(day, Day), Micros is Days * Day.
far_micros(timestamp(Micros), Micros).
far_micros(zoned(Micros, 0), Micros).

far_moment(date, Micros, date(Days)) :- micros_in(day, Day), Days is Micros div Day.
far_moment(timestamp(Precision), Micros, timestamp(Micros)) :- Micros mod 10 ^ (6 - Precision) =:= 0.
far_moment(zoned(Precision), Micros, zoned(Micros, 0)) :- far_moment(timestamp(Precision), Micros, _).
