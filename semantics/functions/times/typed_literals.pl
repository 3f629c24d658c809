/** <module> Literals that begin with the name of their type, and INTERVAL with its amount
*/
:- module(typed_literals, [interval_of/3]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/casts').
:- use_module('../../types/clock_text', [micros_in/2]).
:- use_module('../../types/coercions').
:- use_module('../../types/conversions').
:- use_module('../../types/decimals').
:- use_module('../../types/interval_spellings').
:- use_module('../../types/interval_units').
:- use_module('../../types/kinds').
:- use_module('../../types/literals').
:- use_module('../../types/operations').
:- use_module('../../datatypes/intervals').

operations:signature(special('typed literal', TypeName-Text), [], typed_literal(TypeName, Text)).
operations:signature(special('INTERVAL', Unit-To), [value], interval(Unit, To)).

operations:typing(typed_literal(type(Name, []), Text), [], E), memberchk(Name, ['TIME', 'TIMESTAMP']) =>
    (available(Name) -> true ; doubt_alias),
    (   sub_string(Text, _, _, _, ":"), \+ sub_string(Text, _, _, _, "T")
    ->  true
    ;   doubt(refusal, "Some engines take only the standard's form in a TIMESTAMP literal.")
    ),
    literal(Name, Text, E).
rule(typed_literal, 'type \'text\'', "The name of any type before a string casts the string to that type.",
     [observed("PostgreSQL"), observed("DuckDB")], "SELECT INTEGER '12' + 1").
operations:typing(typed_literal(TypeName, Text), [], E) =>
    (available('type \'text\'') -> true ; doubt_alias),
    requires('type \'text\''),
    literal(string, Text, String),
    explicit_cast(cast, String, TypeName, E).

operations:typing(interval(none, none), [Text], E) =>
    requires('INTERVAL type'),
    Text = e(const(Written), _, _),
    convert(cast, text, interval(any), Written, Interval),
    E = e(const(Interval), interval(any), none).
operations:typing(interval(Unit, none), [Amount], E), \+ sub_atom(Unit, _, _, _, '_') => interval_of(Unit, Amount, E).
rule(interval_with_joined_units, 'DAY_HOUR', "DAY_HOUR and its like are other ways to write DAY TO HOUR.",
     [observed("MariaDB")], "SELECT DATE '2024-01-31' + INTERVAL '1 2' DAY_HOUR").
operations:typing(interval(Unit, none), [Amount], E) =>
    requires('DAY_HOUR'),
    atomic_list_concat([First, Last], '_', Unit),
    several_fields(First, Last, Amount, E).
rule(interval_of_several_fields, 'DAY TO HOUR',
     "An interval's literal has a number for each of its fields, as in INTERVAL '1-6' YEAR TO MONTH.",
     [standard(2011, "5.3 <literal>", "SR 30, GR 8"),
      standard(1992, "5.3 <literal>", "SR 20, GR 7")],
     "SELECT DATE '2024-01-15' + INTERVAL '1-6' YEAR TO MONTH").
operations:typing(interval(First, Last), [Amount], E) =>
    requires('DAY TO HOUR'),
    (loosely_read(First, Last, Amount, Loose) -> E = Loose ; several_fields(First, Last, Amount, E)).

doubt_alias :- doubt(acceptance, "This dialect may read the name of a type as a column, and the string as its alias.").

rule(interval_cut_to_fields, 'DAY TO HOUR',
     "Some dialects read any text of an interval before DAY TO HOUR, and drop what is less than an hour.",
     [observed("PostgreSQL")], "SELECT INTERVAL '1 2:03' DAY TO HOUR").
loosely_read(FirstWord, LastWord, e(const(Text), literal, _), E), string(Text),
        maplist(downcase_atom, [FirstWord, LastWord], [First, Last]), First \== Last, interval_type(First, Last, _),
        \+ qualified_interval(First, Last, Text, _) =>
    (   chosen(interval_spellings, many), text_interval(Text, First-Last, Counts)
    ->  fit_interval(interval(any), Counts, Read), cut_below(Last, Read, Interval)
    ;   sql_error(cast, "'~w' does not have the fields ~w TO ~w.", [Text, FirstWord, LastWord])
    ),
    E = e(const(Interval), interval(any), none).
loosely_read(_, _, _, _) => fail.

cut_below(month, interval(Months, _, _), Cut) => Cut = interval(Months, 0, 0).
cut_below(second, Interval, Cut) => Cut = Interval.
cut_below(Last, interval(Months, Days, Micros), Cut) =>
    micros_in(Last, Step),
    Kept is Micros - Micros rem Step,
    Cut = interval(Months, Days, Kept).

several_fields(FirstWord, LastWord, Amount, E), maplist(downcase_atom, [FirstWord, LastWord], [First, Last]),
        First \== Last, interval_type(First, Last, Type), Amount = e(const(Text), literal, _), string(Text),
        qualified_interval(First, Last, Text, Interval) =>
    (   First == day, sub_string(Text, 0, 1, _, "-")
    ->  doubt(answer, "PostgreSQL applies the sign before an interval's days to the days alone.")
    ;   true
    ),
    E = e(const(Interval), Type, none).
several_fields(First, Last, _, _) => unsupported("This form of INTERVAL ... ~w TO ~w is not modelled.", [First, Last]).

%!  interval_of(+Unit:atom, +Amount, -Interval) is det.
interval_of(Unit, Amount, e(strict(interval_of(Field, Size), [Number]), Type, none)) :-
    downcase_atom(Unit, Word),
    (unit_size(Word, Field, Size) -> true ; unsupported("The unit of time ~w is not modelled.", [Unit])),
    amount(Amount, Number),
    (Field == second, has_fraction(Amount, Number) -> Last = microsecond ; Last = Field),
    interval_type(Field, Last, Type).

amount(e(const(Text), literal, Span), Number), string(Text), qualified_interval(second, second, Text, Read) =>
    arg(3, Read, Micros),
    (Micros mod 1_000_000 =:= 0 -> N is Micros // 1_000_000, Type = bigint ; N = dec(Micros, 6), Type = numeric),
    Number = e(const(N), Type, Span).
amount(E, Number), kind_of(E, Kind), (exact_kind(Kind) ; Kind == null) => Number = E.
amount(E, _) =>
    E = e(_, Type, _),
    type_text(Type, Name),
    unsupported("This amount of an INTERVAL, of type ~w, is not modelled.", [Name]).

has_fraction(_, Number), kind_of(Number, decimal) => true.
%   A dialect that reads any string where it needs a time gives seconds in quotes all six places.
has_fraction(Written, _) => kind_of(Written, literal), chosen(text_plus_interval, read).

rule(interval_literal, 'INTERVAL', "INTERVAL '3' DAY is three days, and likewise for the other fields.",
     [standard(2011, "5.3 <literal>", "SR 30, GR 8"),
      standard(1992, "5.3 <literal>", "SR 20, GR 7")],
     "SELECT DATE '2024-02-27' + INTERVAL '3' DAY").
operations:operation(interval_of(Field, Size), [Number], Interval) =>
    decimal_parts(Number, Unscaled, Scale),
    Amount is Size * Unscaled rdiv 10 ^ Scale,
    (   (integer(Amount) ; Field == second), amount_interval(Field, Amount, Counts)
    ->  fit_interval(interval(any), Counts, Interval)
    ;   unsupported("An INTERVAL of a fraction of a unit is modelled only for seconds.", [])
    ).
