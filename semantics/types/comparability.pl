/** <module> Which values can be compared, and what is converted first
*/
:- module(comparability, [comparison/6, as_compared/3, keeps_its_time/1, check_date_text/2, doubt_date_text/2]).

:- use_module('../kernel/kernel').
:- use_module('../datatypes/enums', [labels_as_text/2]).
:- use_module(affinity).
:- use_module(coercions).
:- use_module(collated_types, [is_collated/1, under_collations/4]).
:- use_module(collations).
:- use_module(common_types).
:- use_module(conversion_table).
:- use_module(conversions).
:- use_module(kinds).
:- use_module(numerals).
:- use_module(operations).
:- use_module(clock_text, [text_moment/2]).
:- use_module(deferred_branches, [read_as/3]).

choice(mixed_comparison, "How does text compare with a number?",
       [standard(2011, "8.2 <comparison predicate>", "SR 3"), standard(1992, "8.2 <comparison predicate>", "SR 3"),
        manual("MySQL", "Type Conversion in Expression Evaluation")], "SELECT LOWER('1') = 1", [
    option(cast_for_equality, missing, "cast for = and <>",
           "Text is cast to the type of the number that it is compared with, but for < and > only a string literal \c
            is."),
    option(rejected, standard, "an error", "Comparing text with a number is a type error."),
    option(as_numbers, missing, "as its leading number",
           "Text that is compared with a number counts as the number with which it begins."),
    option(as_floats, missing, "both as floats",
           "Text and a number are compared as floating-point numbers, the text as the one with which it begins."),
    option(numbers_first, missing, "numbers come first",
           "Text never equals a number: every number comes before every string.")
]).

choice(integer_float_comparison, "How does a large integer compare with a floating-point number?",
       [standard(2011, "8.2 <comparison predicate>", "GR 2"), standard(1992, "8.2 <comparison predicate>", "GR 2")],
       "SELECT 9007199254740993 = POWER(2, 53)", [
    option(exact, standard, "by value", "An integer and a floating-point number are compared by their exact values."),
    option(converted, violates, "rounded first",
           "An integer is rounded to floating point before it is compared with a floating-point number.")
]).

choice(decimal_float_comparison, "How does a decimal of many digits compare with a floating-point number?",
       [standard(2011, "8.2 <comparison predicate>", "GR 2"), standard(1992, "8.2 <comparison predicate>", "GR 2")],
       "SELECT 1.00000000000000000001 = EXP(0)", [
    option(exact, standard, "by value",
           "All digits of a decimal count when it is compared with a floating-point number."),
    option(converted, violates, "rounded first",
           "A decimal is rounded to floating point before it is compared with a floating-point number.")
]).

choice(real_comparison, "How does an exact number compare with a REAL?",
       [standard(2011, "8.2 <comparison predicate>", "GR 2"), standard(1992, "8.2 <comparison predicate>", "GR 2")],
       "CREATE TABLE t (a FLOAT4); INSERT INTO t VALUES (16777216); SELECT a = 16777217 FROM t", [
    option(by_value, standard, "by value",
           "An exact number is not rounded to single precision when it is compared with a REAL."),
    option(rounded, violates, "rounded first",
           "An exact number is rounded to single precision before it is compared with a REAL.")
]).

choice(time_beside_date, "What becomes of the time in a string that is compared with a date?",
       [observed("PostgreSQL"), observed("MariaDB")], "SELECT DATE '2024-02-29' < '2024-02-29 10:00:00'", [
    option(dropped, missing, "dropped", "A string that is compared with a date is read as a date, without its time."),
    option(kept, missing, "it counts", "A string with a time makes its comparison with a date one of timestamps.")
]).

choice(date_beside_other_text, "What if a date is compared with a constant string that is no date?",
       [observed("MySQL"), observed("MariaDB")],
       "SELECT DATE '2024-02-29' = 'soon'", [
    option(as_converted, missing, "as in a CAST",
           "A string that is no date fails in a comparison with a date only if a CAST of it would."),
    option(error, missing, "always an error",
           "Comparing a date with a constant string that is no date is an error, even where CAST gives NULL for it.")
]).

choice(time_beside_text, "How does a time of day compare with a string?", [observed("MySQL"), observed("MariaDB")],
       "SELECT TIME '10:00:00' > '9:00:00'", [
    option(as_times, missing, "as times", "A string that is compared with a time of day is read as one."),
    option(as_text, missing, "mostly as text",
           "A time of day compares with a string as text, unless it is a column or a CAST and the string a constant.")
]).

%!  check_date_text(+L, +R) is det.
rule(date_beside_other_text, '=', "Comparing a date with a constant string that is no date can be an error.",
     [observed("MySQL")], "SELECT DATE '2024-02-29' = 'soon'").
check_date_text(L, R), text_beside_date(L, R, Other), chosen(date_beside_other_text, error),
        without_refusal(constant_value(Other, Text)), string(Text), \+ text_moment(Text, moment(date(_), _, _)) =>
    sql_error(cast, "'~w' is not a date.", [Text]).
check_date_text(L, R) => doubt_date_text(L, R).

%!  doubt_date_text(+L, +R) is det.
doubt_date_text(L, R), text_beside_date(L, R, Other),
        \+ ( Other = e(const(Text), _, _), string(Text), text_moment(Text, moment(date(_), _, _)) ),
        chosen(date_beside_other_text, error) =>
    doubt(refusal, "Depending on its plan, MySQL refuses text that is no date beside one, even from a query.").
doubt_date_text(_, _) => true.

text_beside_date(L, R, Text) :-
    select(Point, [L, R], [Text]),
    kind_of(Point, Kind),
    memberchk(Kind, [date, timestamp]),
    kind_of(Text, Own),
    textual_kind(Own).

%!  comparison(+Context, +L, +R, -L2, -R2, -Mode) is det.
comparison(Context, L, R, L2, R2, Mode) :-
    labels_as_text([L, R], [A, B]),
    !,
    comparison(Context, A, B, L2, R2, Mode).
comparison(Context, L, R, L2, R2, Mode) :-
    is_collated([L, R]),
    !,
    under_collations([L, R], [A, B], _, comparison(Context, A, B, L2, R2, Mode)).
comparison(Context, L, R, L2, R2, Mode) :-
    L = e(_, TypeL, _),
    R = e(_, TypeR, _),
    family_of(TypeL, FamilyL),
    family_of(TypeR, FamilyR),
    (   beside(FamilyL, FamilyR, Way)
    ->  compared(Way, Context, L, R, L2, R2, Mode)
    ;   beside(FamilyR, FamilyL, Way)
    ->  compared(Way, Context, R, L, R2, L2, Mode)
    ),
    !.
comparison(Context, L, R, _, _, _) :-
    maplist(type_of, [L, R], [From, To]),
    maplist(written_as_string, [From, To]),
    chosen(mixed_comparison, Option),
    admits_text(Option, text, Context),
    decline_conversion(From, To).
comparison(_, L, R, _, _, _) :- incomparable(L, R).

%   Fails where the other operand decides.
beside(any, _, Way) => Way = (dynamic).
beside(null, Other, Way) => Other \== any, Way = null.
beside(Family, Family, Way) => Way = alike(Family).
beside(Family, Other, Way) => converts(Family, Other, _, _, Way, _), Way \== kept.

%!  as_compared(+L, +R, -Compared) is det.
%   L in the type in which it is compared with R, for an engine that picks one of many = operators by their types.
%   No operator takes an integer with a decimal, so the one for two decimals serves.
as_compared(L, R, Compared), is_collated([L, R]) => Compared = L.
as_compared(L, R, Compared), kind_of(L, integer), kind_of(R, decimal) => converted(L, numeric, Compared).
%   Each floating-point type has operators of its own.
as_compared(L, _, Compared), kind_of(L, float) => Compared = L.
%   A bare NULL is taken to have the type of the other operand.
as_compared(L, R, Compared), kind_of(L, null), \+ kind_of(R, null) => type_of(R, Type), retyped(L, Type, Compared).
as_compared(L, R, Compared), yields_to_char(L, R) => converted(L, char(any), Compared).
as_compared(L, R, Compared) => comparison(equality, L, R, Compared, _, _).

% VARCHAR and literals have no operator of their own, so that of CHAR serves. TEXT has one, which is preferred.
yields_to_char(e(_, Type, _), e(_, char(_), _)) :- Type \== text.

incomparable(e(_, A, _), e(_, B, _)) :-
    maplist(type_text, [A, B], Names),
    sql_error(type, "A value of type ~w cannot be compared with one of type ~w.", Names).

%   Way is from the table of conversions, and is about the first operand. Fails where the dialect does not allow it.
compared(dynamic, _, A, B, A2, B2, Mode) =>
    (kind_of(B, any) -> Dynamic = B ; converted(B, any(none), Dynamic)),
    by_affinity(A, Dynamic, A2, B2, Mode).
compared(null, _, A, B, A2, B2, Mode) => A2 = A, B2 = B, Mode = plain.
compared(alike(number), _, A, B, A2, B2, Mode) =>
    kind_of(A, KindA),
    kind_of(B, KindB),
    (yields_to(KindA, KindB) -> numbers(KindB, B, A, B2, A2, Mode) ; numbers(KindA, A, B, A2, B2, Mode)).
compared(alike(text), _, A, B, A2, B2, Mode) => texts(A, B, A2, B2, Mode).
compared(Way, _, A, B, A2, B2, Mode), (Way = alike(_) ; Way == widened) =>
    unify_types(comparison, [A, B], [A2, B2], Type),
    collation(Type, Mode).
compared(unknown, _, e(_, From, _), e(_, To, _), _, _, _) => decline_conversion(From, To).
rule(time_compared_as_text, '=', "A time of day that is compared with a string can be compared as its text.",
     [observed("MySQL")],
     "SELECT TIME '10:00:00' > '9:00:00'").
compared(literal, _, A, B, A2, B2, Mode), kind_of(B, time), chosen(time_beside_text, as_text),
        doubt(answer, "Whether MySQL compares a time with a string as times or as text depends on their forms."),
        \+ ( reads_constants(B), without_refusal(constant_value(A, _)) ) =>
    converted(B, text, Text),
    texts(A, Text, A2, B2, Mode).
compared(literal, Context, A, B, A2, B2, Mode), type_of(B, date), keeps_its_time(A) =>
    literal_as(A, timestamp(6), Read),
    comparison(Context, Read, B, A2, B2, Mode).
compared(Way, _, A, B, A2, B2, Mode), type_of(A, literal), (Way == literal ; Way == text, untyped_literal(A)) =>
    type_of(B, Type),
    literal_as(A, Type, Read),
    comparison(order, Read, B, A2, B2, Mode).
rule(text_with_other_type, '=', "Text can be compared with a value of another type.",
     [observed("SQLite"), observed("DuckDB"), observed("MariaDB"),
      extension("text compared with a value of another type", "CAST(x AS INTEGER)")], "SELECT LOWER('1') = 1").
compared(Way, Context, A, B, A2, B2, Mode), memberchk(Way, [literal, text]), kind_of(A, Kind),
        chosen(mixed_comparison, Option), admits_text(Option, Kind, Context) =>
    kind_of(B, Other),
    text_with_other(Option, Other, A, B, A2, B2, Mode).
rule(truth_value_with_number, '=', "A truth value that is compared with a number counts as 1 or 0.",
     [observed("DuckDB"), extension("a truth value where a number is expected", "CASE WHEN c THEN 1 ELSE 0 END")],
     "SELECT TRUE = 1").
compared(truth, Context, A, B, A2, B2, Mode), chosen(boolean_values, comparable),
        (kind_of(B, integer) ; Context == equality) =>
    cast_to_other(A, B, A2, B2, Mode).
rule(date_with_number, '=', "A number that is compared with a date is converted to a date, if it can be.",
     [observed("MariaDB"), observed("DuckDB"), extension("a number where a date is expected", "DATE '2020-01-31'")],
     "SELECT DATE '2024-02-29' = 20240229").
compared(digits, Context, A, B, A2, B2, Mode), kind_of(A, Kind), compares_with_date(Kind, Context) =>
    cast_to_other(A, B, A2, B2, Mode).
compared(_, _, _, _, _, _, _) => fail.

%!  keeps_its_time(+E) is semidet.
keeps_its_time(e(const(Text), literal, _)) :-
    string(Text), sub_string(Text, _, _, _, ":"), chosen(time_beside_date, kept).

reads_constants(e(column(_, _), _, _)).
reads_constants(e(strict(convert(cast, _, _), _), _, _)).

yields_to(integer, decimal).
yields_to(integer, float).
yields_to(decimal, float).

%   Kind is that of A, to which B's yields.
numbers(integer, A, B, A2, B2, Mode) => A2 = A, B2 = B, Mode = plain.
rule(compare_within_38_digits, '=',
     "Where a DECIMAL has at most 38 digits, both numbers must fit one that has the larger of their scales.",
     [observed("DuckDB")], "SELECT 10000000000000000000000 > 0.5").
numbers(decimal, A, B, A2, B2, Mode), maplist(type_of, [A, B], Types), maplist(digits, Types, Wholes, Scales),
        max_list(Wholes, Whole), max_list(Scales, Scale), Scale > 0, Whole + Scale > 38,
        chosen(decimal_results, up_to_38_digits) =>
    both_as(decimal(38, Scale), A, B, A2, B2),
    Mode = exact.
rule(compare_exact, '=', "Exact numbers compare by value, whatever their scales.",
     [standard(2011, "8.2 <comparison predicate>", "GR 2"), standard(1992, "8.2 <comparison predicate>", "GR 2"),
      paper(12)], "SELECT 1.50 = 1.5").
numbers(decimal, A, B, A2, B2, Mode) => maplist(as_weighed, [A, B], [A2, B2]), Mode = exact.
numbers(float, A, B, A2, B2, Mode) => with_float(A, B, A2, B2, Mode).

as_weighed(E, Weighed), type_of(E, quotient(_)), \+ chosen(spare_digits, until_compared) => Weighed = E.
as_weighed(E, Weighed) => perhaps_shown(E, Weighed).

compares_with_date(Kind, _), numeric_kind(Kind), chosen(date_arithmetic, digits) => true.
compares_with_date(_, Context) => Context == equality, chosen(mixed_comparison, cast_for_equality).

admits_text(cast_for_equality, Kind, Context) => once((Context == equality ; Kind == literal)).
admits_text(Option, _, _) => Option \== rejected.

rule(compare_as_shown, '=', "A floating-point number that shows a fixed number of decimals is compared to that many.",
     [observed("MariaDB")], "SELECT PI() = 3.141593").
with_float(A, B, A2, B2, Mode), A = e(_, TypeA, _), TypeA = fixed(_), type_of(B, TypeB),
        common_float(operand, TypeA, TypeB, fixed(Places)) =>
    both_as(fixed(Places), A, B, A2, B2),
    Mode = near(Places).
rule(compare_as_real, '=', "An exact number is rounded to single precision before it is compared with a REAL.",
     [observed("DuckDB")], "CREATE TABLE t (a FLOAT4); INSERT INTO t VALUES (0.1); SELECT a = 0.1 FROM t").
with_float(A, B, A2, B2, Mode), type_of(A, real), \+ kind_of(B, float), chosen(real_comparison, rounded) =>
    both_as(real, A, B, A2, B2),
    Mode = float.
rule(compare_rounded, '=',
     "An exact number loses the digits that double precision lacks before it is compared with a floating-point \c
      number.",
     [observed("PostgreSQL"), observed("DuckDB"), observed("MariaDB")], "SELECT 9007199254740993 = POWER(2, 53)").
with_float(A, B, A2, B2, Mode), beyond_double(B), rounded_for_comparison(B) =>
    both_as(double, A, B, A2, B2),
    Mode = float.
rule(compare_approximate, '=', "A floating-point number compares with any other number by value.",
     [standard(2011, "8.2 <comparison predicate>", "GR 2"), standard(1992, "8.2 <comparison predicate>", "GR 2"),
      paper(12)], "SELECT EXP(0) = 1").
with_float(A, B, A2, B2, Mode) =>
    (   beyond_double(B)
    ->  converted(A, double, A2), B2 = B, Mode = algebraic
    ;   both_as(double, A, B, A2, B2), Mode = float
    ).

% Double precision tells apart all numbers of up to 15 digits.
beyond_double(e(_, Type, _)) :-
    \+ kind(Type, float),
    \+ ( digits(Type, Whole, Scale), Whole + Scale =< 15 ).

rounded_for_comparison(E), kind_of(E, integer) => chosen(integer_float_comparison, converted).
rounded_for_comparison(_) => chosen(decimal_float_comparison, converted).

both_as(Type, A, B, A2, B2) :- converted(A, Type, A2), converted(B, Type, B2).

cast_to_other(A, B, A2, B, Mode) :-
    type_of(B, Type),
    converted(A, Type, A2),
    collation(Type, Mode).

texts(A, B, A2, B2, Mode), A = e(_, TypeA, _), B = e(_, TypeB, _), memberchk(char(_), [TypeA, TypeB]),
        \+ (memberchk(text, [TypeA, TypeB]), chosen(char_padding, padded_until_used)) =>
    A2 = A,
    B2 = B,
    text_mode(padded, Mode).
rule(compare_text, '=',
     "Strings compare by a collation, which decides the order of characters and whether trailing spaces count.",
     [standard(2011, "8.2 <comparison predicate>", "GR 3c"), standard(1992, "8.2 <comparison predicate>", "GR 3b")],
     "SELECT 'ab' < 'abc'").
texts(A, B, A2, B2, Mode) => both_as(text, A, B, A2, B2), text_mode(varying, Mode).

rule(compare_by_cast, '=', "Text that is compared with a value of another type is cast to that type.",
     [observed("DuckDB")], "SELECT LOWER('01') = 1").
text_with_other(cast_for_equality, _, Text, Other, Text2, Other2, Mode) =>
    cast_to_other(Text, Other, Text2, Other2, Mode).
text_with_other(numbers_first, _, Text, Other, Text2, Other2, Mode) =>
    converted(Text, any(none), Text2),
    converted(Other, any(none), Other2),
    Mode = (dynamic).
text_with_other(_, Kind, Text, Other, Text2, Other2, Mode), \+ numeric_kind(Kind) =>
    cast_to_other(Text, Other, Text2, Other2, Mode).
text_with_other(as_numbers, Kind, Text, Other, Text2, Other2, Mode), exact_kind(Kind) =>
    implicit(leading_decimal, Text, numeric, Text2),
    as_weighed(Other, Other2),
    Mode = exact.
text_with_other(_, _, Text, Other, Text2, Other2, Mode) =>
    read_as(number, Text, Read),
    implicit(leading_float, Read, double, Text2),
    converted(Other, double, Other2),
    Mode = float.

rule(compare_as_numbers, '=', "Text compared with an exact number counts as the exact number with which it begins.",
     [observed("MariaDB"), paper(51)], "SELECT '1gbnn' = 1").
operations:operation(leading_decimal, [Text], Decimal) =>
    leading_numeral(Text, Numeral),
    numeral_decimal(Numeral, Decimal).

by_affinity(A, B, A2, B2, Mode) :-
    A = e(_, any(AffinityA), _),
    B = e(_, any(AffinityB), _),
    preferring(AffinityB, AffinityA, A, A2),
    preferring(AffinityA, AffinityB, B, B2),
    (   (AffinityA = unsure(_) ; AffinityB = unsure(_))
    ->  Mode = unsure
    ;   memberchk(text, [AffinityA, AffinityB])
    ->  collation(any(text), Mode)
    ;   with_letters(dynamic, Mode)
    ).

% E has the affinity Own, and is compared with an operand that has the affinity Other.
preferring(Other, Own, E, Preferred), numeric_affinity(Other), \+ numeric_affinity(Own),
        \+ (E = e(const(N), _, _), number(N)) =>
    implicit(affinity(numeric), E, any(none), Preferred).
preferring(text, none, E, Preferred), \+ (E = e(const(Text), _, _), string(Text)) =>
    implicit(affinity(text), E, any(none), Preferred).
preferring(_, _, E, Preferred) => Preferred = E.
