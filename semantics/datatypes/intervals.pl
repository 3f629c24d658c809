/** <module> Intervals, held as interval(Months, Days, Micros)

The type interval(First, Last) has the standard's range of fields. interval(any) counts the three parts apart.
*/
:- module(intervals, [interval_type/3, fit_interval/3, interval_micros/2, has_months/1, has_clock/1]).

:- use_module('../kernel/kernel').
:- use_module('../types/clock_text').
:- use_module('../types/conversions').
:- use_module('../types/far_values').
:- use_module('../types/interval_spellings').
:- use_module('../types/interval_text').
:- use_module('../types/operations').

choice(interval_fields, "Does an interval have only the fields of its type?",
       [standard(2011, "6.33 <interval value expression>", "SR 2, GR 5, GR 6"), since(1992)],
       "SELECT DATE '2024-01-01' + INTERVAL '1' YEAR * 0.5 = DATE '2024-07-01'", [
    option(declared, standard, "yes",
           "An interval has the fields that its type names: 24 hours carry into a day, and no year splits up.",
           "SELECT TIMESTAMP '2024-01-01 00:00:00' + INTERVAL '24' HOUR"),
    option(three_counts, violates, "months, days and time",
           "Every interval counts months, days and time apart, and a fraction of one spills into the next.")
]).

choice(interval_text, "How is an interval written as text?",
       [standard(2011, "6.13 <cast specification>", "GR 11d"), since(1992)],
       "SELECT CAST(INTERVAL '2' MONTH AS VARCHAR(30))", [
    option(literal, standard, "as its literal", "As text, an interval is its literal, such as INTERVAL '2' MONTH."),
    option(mons, violates, "2 mons", "As text, an interval is a list of counts, such as 1 year 2 mons."),
    option(months, violates, "2 months", "As text, an interval is a list of counts, such as 1 year 2 months.")
]).

datatype:kind(interval(_), interval).
datatype:kind(interval(_, _), interval).

datatype:family(interval, interval).

datatype:value_kind(interval(_, _, _), interval).

datatype:title(interval(_), "INTERVAL").
datatype:title(interval(_, _), "INTERVAL").

rule(interval_type, 'INTERVAL type', "An interval is a length of time: of years and months, or of days and less.",
     [standard(2011, "6.1 <data type>", "GR 7, GR 8"),
      standard(1992, "6.1 <data type>", "GR 7")],
     "CREATE TABLE t (a INTERVAL DAY); INSERT INTO t VALUES (INTERVAL '2' DAY); SELECT a FROM t").
datatype:named(Name, [], Type) :-
    atomic_list_concat(['INTERVAL'|Words], ' ', Name),
    requires('INTERVAL type'),
    maplist(downcase_atom, Words, Qualifier),
    qualified_type(Qualifier, Type).

qualified_type([], interval(any)).
qualified_type([Field], interval(Field, Field)) :- rank(Field, _).
qualified_type([First, to, Last], interval(First, Last)) :- next_to(First, Last).

next_to(First, Last) :- rank(First, Low), rank(Last, High), Low < High, (High =< 2 ; Low > 2), !.

rank(year, 1).
rank(month, 2).
rank(day, 3).
rank(hour, 4).
rank(minute, 5).
rank(second, 6).
rank(microsecond, 7).

%!  interval_type(+First:atom, +Last:atom, -Type) is semidet.
interval_type(First, Last, Type) :-
    (First == Last -> true ; next_to(First, Last)),
    (chosen(interval_fields, declared) -> Type = interval(First, Last) ; Type = interval(any)).

%!  has_months(+Type) is semidet.
has_months(interval(any)).
has_months(interval(First, _)) :- memberchk(First, [year, month]).

%!  has_clock(+Type) is semidet.
has_clock(interval(any)).
has_clock(interval(_, Last)) :- rank(Last, Rank), Rank > 3.

%!  interval_micros(+Interval, -Micros:integer) is det.
%   A month counts as 30 days.
interval_micros(interval(Months, Days, Time), Micros) :-
    micros_in(day, Day), Micros is (30 * Months + Days) * Day + Time.

%!  fit_interval(+Type, +Counts, -Interval) is det.
%   Drops what is less than the type's last field.
fit_interval(_, Counts, _), far_value(Counts) => unsupported("An interval of this size is not modelled.", []).
fit_interval(interval(any), Counts, Interval) => Interval = Counts.
fit_interval(interval(_, year), interval(Months, _, _), Interval) =>
    Whole is Months - Months rem 12,
    Interval = interval(Whole, 0, 0).
fit_interval(interval(_, month), interval(Months, _, _), Interval) => Interval = interval(Months, 0, 0).
fit_interval(interval(First, Last), Counts, Interval) =>
    interval_micros(Counts, Total),
    (Last == second -> Step = 1 ; micros_in(Last, Step)),
    Kept is Total - Total rem Step,
    micros_in(day, Day),
    (First == day -> Time is Kept rem Day ; Time = Kept),
    Days is (Kept - Time) // Day,
    Interval = interval(0, Days, Time).

rule(interval_to_text, 'INTERVAL', "As text, an interval is its literal, or a list of its counts.",
     [standard(2011, "6.13 <cast specification>", "GR 11d"), since(1992)],
     "SELECT CAST(INTERVAL '2' DAY AS VARCHAR(30))").
datatype:written(interval, Use, Type, Interval, Text) =>
    chosen(interval_text, Style),
    (   far_value(Interval)
    ->  far_converted(Interval, text, Text)
    ;   Style-Use == literal-cast, Type = interval(First, Last), Last \== microsecond
    ->  fields_text(First, Last, Interval, Text)
    ;   Style == mons
    ->  counts_text(mons, Interval, Text)
    ;   counts_text(months, Interval, Text)
    ).

datatype:order(interval, _, Mode) => Mode = length.

rule(compare_intervals, 'INTERVAL', "Intervals compare by their length.",
     [standard(2011, "8.2 <comparison predicate>", "GR 7"), since(1992)],
     "SELECT INTERVAL '1' DAY = INTERVAL '24' HOUR").
datatype:order_key(length, Interval, Key) =>
    Interval =.. [_|Counts],
    (   min_list(Counts, Least), Least < 0, max_list(Counts, Greatest), Greatest > 0
    ->  doubt(answer, "Engines differ in how they compare an interval whose parts have different signs.")
    ;   true
    ),
    interval_micros(Interval, Key).

datatype:common(interval, interval(A, B), interval(C, D), Type),
        (has_months(interval(A, B)) -> has_months(interval(C, D)) ; \+ has_months(interval(C, D))) =>
    map_list_to_pairs(rank, [A, B, C, D], Ranked),
    min_member(_-First, Ranked),
    max_member(_-Last, Ranked),
    Type = interval(First, Last).
rule(months_beside_days, 'INTERVAL', "Months can meet days in one interval, and are then compared as 30 days each.",
     [observed("PostgreSQL"), observed("DuckDB"), extension("months and days in one interval", none)],
     "SELECT INTERVAL '1' MONTH = INTERVAL '30' DAY").
datatype:common(interval, interval(_, _), interval(_, _), Type) => Type = interval(any).
datatype:common(interval, _, _, Type) => Type = interval(any).

datatype:held(interval, _, Value, Held) => Value = interval(_, _, _), Held = Value.

datatype:conversion(fit_interval, _, _, interval(any), Interval, Same) => Same = Interval.
datatype:conversion(fit_interval, _, _, To, Interval, Fitted), fit_interval(To, Interval, Kept),
        interval_micros(Interval, Length), interval_micros(Kept, Length),
        (has_months(To) ; arg(1, Interval, 0)) =>
    (chosen(interval_fields, declared) -> Fitted = Kept ; Fitted = Interval).
datatype:conversion(fit_interval, _, _, _, _, _) =>
    unsupported("Fitting an interval to a type that lacks some of its fields is not modelled.", []).
datatype:conversion(read_interval, _, _, interval(First, Last), Text, Interval), chosen(interval_fields, declared),
        qualified_interval(First, Last, Text, Read) =>
    Interval = Read.
rule(text_to_interval, 'INTERVAL', "Text that lists amounts with their units, such as '1 day 2 hours', is an interval.",
     [observed("PostgreSQL"), observed("DuckDB"),
      extension("an interval with its units in the string", "INTERVAL '1 02' DAY TO HOUR")],
     "SELECT INTERVAL '1 day 2 hours'").
datatype:conversion(read_interval, Manner, From, To, Text, Interval),
        (To = interval(First, Last) -> true ; First-Last = day-second), text_interval(Text, First-Last, Counts) =>
    check_range(Counts),
    convert(Manner, From, To, Counts, Interval).
datatype:conversion(read_interval, _, _, _, Text, _) => sql_error(cast, "'~w' is not an interval.", [Text]).

check_range(interval(Months, Days, Micros)), maplist(between(-0x80000000, 0x7fffffff), [Months, Days]),
        between(-0x8000000000000000, 0x7fffffffffffffff, Micros) =>
    true.
check_range(_) => sql_error(range, "This interval is out of range.", []).

operations:operation(nonzero, [interval(_, _, _)], _) => unsupported("An interval as a condition is not modelled.", []).
