/** <module> One type for several expressions: the branches of CASE, the sides of UNION, and the like
*/
:- module(common_types, [unify_types/4, common_float/4, literal_fits/2]).

:- use_module('../kernel/kernel').
:- use_module('../datatypes/enums', [labels_as_text/2]).
:- use_module(affinity).
:- use_module(coercions).
:- use_module(collated_types, [carrying/4, is_collated/1, plain/2, under_collations/4]).
:- use_module(conversion_table).
:- use_module(conversions).
:- use_module(decimals).
:- use_module(fixed_lengths).
:- use_module(kinds).
:- use_module(operations).

choice(mixed_types, "Can the branches of CASE, or the sides of UNION, mix numbers and text?",
       [standard(2011, "9.5 Result of data type combinations", "SR 3a-i"),
        standard(1992, "9.3 Set operation result data types", "SR 2, SR 3a")], "SELECT 1 UNION ALL SELECT UPPER('a')", [
    option(text_in_set_operations, missing, "text in UNION only",
           "A number with text becomes text in a set operation such as UNION, and is a type error elsewhere."),
    option(same_kind, standard, "an error",
           "A number with text, among the branches of CASE or the sides of UNION, is a type error."),
    option(text, missing, "all become text",
           "Values of different kinds, among the branches of CASE or the sides of UNION, all become text."),
    option(kept, missing, "each kept",
           "Numbers and text can be mixed among the branches of CASE or the sides of UNION, and each stays as it is.")
]).

choice(branch_types, "Do the branches of CASE, or the sides of UNION, get one common type?",
       [standard(2011, "9.5 Result of data type combinations", "SR 3c, SR 3d"),
        standard(2011, "6.12 <case expression>", "SR 5, GR 2"),
        standard(1992, "9.3 Set operation result data types", "SR 3c, SR 3d")], "SELECT COALESCE(7, EXP(0)) / 2", [
    option(common, standard, "one common type",
           "Numbers of different types, among the branches of CASE or the sides of UNION, are converted to one type."),
    option(kept, violates, "each keeps its type",
           "Each branch of CASE and each side of UNION keeps its own type, so an integer stays one beside a float.")
]).

choice(untyped_null, "What type has a bare NULL that nothing gives one?",
       [standard(2011, "6.3 <value expression primary>", "Format"),
        standard(2011, "6.5 <contextually typed value specification>", "SR 2"),
        standard(1992, "7.1 <row value constructor>", "SR 1")], "SELECT NULL UNION SELECT NULL UNION SELECT 1", [
    option(any_type, missing, "any type", "A bare NULL goes with any type."),
    option(folded, missing, "any type, passed on",
           "A bare NULL goes with any type, and so does a concatenation or decimal operation that has it as an \c
            operand.",
           "SELECT COALESCE('a' || NULL, 1)"),
    option(float, missing, "float in arithmetic",
           "A bare NULL goes with any type, but is a floating-point number in arithmetic, and text as a column.",
           "SELECT COALESCE(NULL + 1, 1) / 3"),
    option(text, missing, "text",
           "A bare NULL that nothing gives a type becomes text, and arithmetic on bare NULLs alone is ambiguous.")
]).

choice(real_arithmetic, "When is arithmetic done in single precision?",
       [standard(2011, "6.27 <numeric value expression>", "SR 2"),
        standard(1992, "6.12 <numeric value expression>", "SR 2")],
       "CREATE TABLE t (a FLOAT4); INSERT INTO t VALUES (0.1); SELECT a + 1 FROM t", [
    option(both_real, unclear, "both operands REAL",
           "Arithmetic is done in single precision only where both operands are REAL."),
    option(one_real, unclear, "one operand REAL",
           "Arithmetic is done in single precision where one operand is REAL and the other is not DOUBLE PRECISION."),
    option(never, unclear, "never", "A REAL is widened to double precision before any arithmetic.")
]).

%!  unify_types(+Context, +Es, -Unified, -Type) is det.
%   Context is `case`, `case_abbreviation`, `set`, `values` or `using` where the standard combines the types of results.
unify_types(Context, Es, Unified, Type), labels_as_text(Es, Texts) => unify_types(Context, Texts, Unified, Type).
unify_types(set, [First|Others], Unified, Type), is_collated([First]), is_collated(Others),
        chosen(collation_conflict, leftmost) =>
    maplist(plain, Others, Plain),
    unify_types(set, [First|Plain], Unified, Type).
unify_types(Context, Es, Unified, Type), is_collated(Es) =>
    under_collations(Es, Plain, Prevailing, unify_types(Context, Plain, Converted, Common)),
    (memberchk(Context, [set, using, recursion]) -> Use = same ; Use = computed),
    (   Use == same, \+ maplist(subsumes_term(e(_, collated(_, _), _)), Es), chosen(collation_conflict, derived)
    ->  doubt(answer, "Engines differ where only one side of a set operation has a collation.")
    ;   true
    ),
    carrying(Use, Prevailing, Common, Type),
    maplist(retyped_as(Type), Converted, Unified).
unify_types(Context, Es, Unified, Type), memberchk(Context, [case, case_abbreviation, set, values, using]),
        padded_type(Es, Padded) =>
    Type = Padded,
    maplist(branch(Context, Type), Es, Unified).
unify_types(Context, Es, Unified, Type) =>
    (Context == case, append(Branches, [Otherwise], Es) -> InOrder = [Otherwise|Branches] ; InOrder = Es),
    common_type(Context, InOrder, Type),
    maplist(branch(Context, Type), Es, Unified).

retyped_as(Type, E, Retyped) :- retyped(E, Type, Retyped).

branch(_, Type, E, Unified), type_of(E, literal), written_as_string(Type) => literal_as(E, Type, Unified).
branch(_, Type, E, Unified), kind(Type, Kind), Kind \== text, Kind \== any, untyped_literal(E) =>
    literal_as(E, Type, Unified).
branch(set, any(unsure(real)), E, Unified), \+ type_of(E, any(real)) =>
    converted(E, any(none), Dynamic),
    implicit(real_if_nested, Dynamic, any(unsure(real)), Unified).
branch(set, text, e(_, real, _), _), chosen(float_text, bare_exponent) =>
    unsupported("How many digits of a FLOAT a text column of a set operation gets is not modelled.", []).
branch(_, Type, E, Unified) => converted(E, Type, Unified).

rule(kinds_kept, 'CASE', "Numbers and text can be mixed in one column or expression, and each stays as it is.",
     [observed("SQLite"), extension("values of different kinds in one column or expression", "CAST(x AS VARCHAR(20))")],
     "SELECT 1 UNION ALL SELECT UPPER('a')").
common_type(Context, Es, Type), different_kinds(Es), chosen(mixed_types, kept) => dynamic_type(Context, Es, Type).
common_type(recursion, Es, Type), \+ different_kinds(Es), chosen(branch_types, kept) => Type = any(none).
common_type(Context, Es, Type), memberchk(e(_, any(_), _), Es), \+ different_kinds(Es) =>
    dynamic_type(Context, Es, Type).
common_type(Context, [e(_, First, _)|Es], Type), maplist(has_type(First), Es) => own_type(Context, First, Type).
rule(types_kept, 'CASE', "Values of different types in one column or expression each keep their own.",
     [observed("SQLite")], "SELECT COALESCE(7, 2.0) / 2").
common_type(_, Es, Type), \+ different_kinds(Es), chosen(branch_types, kept) => Type = any(none).
common_type(Context, [First|Others], Type) =>
    foldl(merged(Context), Others, First, e(_, Common, _)),
    own_type(Context, Common, Own),
    ((memberchk(e(_, literal, _), [First|Others]) ; Own = decimal(_, _)) -> open_ended(Own, Type) ; Type = Own).

dynamic_type(Context, Es, Type), memberchk(e(_, any(_), _), Es) =>
    common_affinity(Context, Es, Affinity),
    Type = any(Affinity).
dynamic_type(_, _, Type) => Type = any(none).

different_kinds(Es) :- convlist(family, Es, Families), sort(Families, [_, _|_]).

% Fails where the type does not tell. Dates and truth values have numeric affinity, just as decimals do.
family(e(_, any(Affinity), _), Family) => memberchk(Affinity-Family, [text-text, integer-number, real-number]).
family(e(_, null, _), _) => fail.
family(e(_, Type, _), Family) => family_of(Type, Family).

has_type(Type, e(_, Type, _)).

own_type(_, null, Type) => (chosen(untyped_null, text) -> Type = text ; Type = null).
own_type(_, literal, Type) => Type = text.
own_type(Context, quotient(Scale), Type), memberchk(Context, [set, values, recursion]) => Type = decimal(65, Scale).
own_type(_, Own, Type) => Type = Own.

open_ended(decimal(_, _), Type), chosen(decimal_results, varying_scale) => Type = numeric.
open_ended(char(_), Type) => Type = char(any).
open_ended(Own, Type), kind(Own, text), Own \== text => Type = varchar(any).
open_ended(Own, Type) => Type = Own.

% Types are merged from left to right. The result stands for an expression that is no literal.
merged(Context, Next, SoFar, e(merged, Type, none)) :-
    (   yields(Context, Next, SoFar)
    ->  type_of(SoFar, Merged)
    ;   yields(Context, SoFar, Next)
    ->  type_of(Next, Merged)
    ;   maplist(type_of, [SoFar, Next], [A, B]), common(Context, B, A, Merged)
    ),
    (Merged == literal, chosen(string_literal_type, cast_when_used) -> Type = text ; Type = Merged).

% E leaves the choice of type to Other.
yields(_, e(_, null, _), _) => true.
yields(_, _, e(_, null, _)) => fail.
yields(set, _, _), chosen(mixed_types, text_in_set_operations) => fail.
yields(_, E, _), untyped_literal(E) => true.
yields(_, E, Other) => Other = e(Node, Type, _), Node \= const(_), literal_fits(E, Type).

%!  literal_fits(+E, +Type) is semidet.
%   E is an integer literal that takes the narrower integer type of its neighbour.
literal_fits(e(const(N), Own, _), Type) :-
    integer(N),
    Own \== Type,
    kind(Type, integer),
    wider_integer(Own, Type, Own),
    fits_integer(Type, N),
    chosen(integer_width, operands_not_literals).

common_affinity(Context, Es, Affinity), memberchk(Context, [set, using]) =>
    maplist(type_of, Es, Types),
    maplist(affinity_of, Types, Affinities),
    (   sort(Affinities, [Only])
    ->  Affinity = Only
    ;   exclude(==(none), Affinities, [First|_]),
        (First = unsure(_) -> Affinity = First ; Affinity = unsure(First))
    ).
common_affinity(_, _, Affinity) => Affinity = none.

common(_, Same, Same, Type) => Type = Same.
common(Context, Next, SoFar, Type) =>
    family_of(SoFar, FamilyA),
    family_of(Next, FamilyB),
    (   FamilyA == FamilyB
    ->  datatype:common(FamilyA, SoFar, Next, Type)
    ;   converts(FamilyA, FamilyB, _, _, Way, _), Way \== kept
    ->  mixed(Way, Context, SoFar, Next, Type)
    ;   converts(FamilyB, FamilyA, _, _, Way, _)
    ->  mixed(Way, Context, Next, SoFar, Type)
    ;   mixed(none, Context, SoFar, Next, Type)
    ).

rule(common_number, 'CASE',
     "Exact numbers of different types get an exact type with the largest of their scales, and one floating-point \c
      number among them makes all floating-point.",
     [standard(2011, "9.5 Result of data type combinations", "SR 3c, SR 3d"),
      standard(1992, "9.3 Set operation result data types", "SR 3c, SR 3d")], "SELECT COALESCE(1, 2.50)").
datatype:common(number, A, B, Type) => common_number(A, B, Type).
datatype:common(any, _, _, Type) => Type = any(none).

%   Way is from the table of conversions, and is about the type A.
rule(date_beside_timestamp, 'TIMESTAMP', "A date that meets a timestamp is converted to one.",
     [observed("PostgreSQL"), observed("DuckDB"), observed("MariaDB"),
      extension("a date beside a timestamp", "CAST(d AS TIMESTAMP)")],
     "SELECT DATE '2024-02-29' < TIMESTAMP '2024-02-29 10:00:00'").
mixed(widened, _, _, Wider, Type) => Type = Wider.
mixed(unknown, _, A, B, _) => decline_conversion(A, B).
mixed(none, Context, A, B, Type), memberchk(any(_), [A, B]), becomes_text(Context, A, text) => Type = any(none).
rule(common_with_truth_value, 'CASE', "A truth value among numbers, in one column or expression, becomes a number.",
     [observed("DuckDB"), extension("a truth value where a number is expected", "CASE WHEN c THEN 1 ELSE 0 END")],
     "SELECT COALESCE(TRUE, 2)").
mixed(truth, Context, _, Number, Type), kind(Number, Kind), takes_truth(Context, Kind) => Type = Number.
mixed(_, _, A, B, _), maplist(kind, [A, B], Kinds), msort(Kinds, [date, time]), chosen(mixed_types, text) =>
    decline_conversion(A, B).
rule(common_text, 'CASE', "Values of different kinds in one column or expression all become text.",
     [observed("MariaDB"), observed("DuckDB"),
      extension("values of different kinds in one column or expression", "CAST(x AS VARCHAR(20))")],
     "SELECT 1 UNION ALL SELECT UPPER('a')").
mixed(_, Context, A, B, Type), becomes_text(Context, A, B) => Type = text.
mixed(literal, _, literal, B, Type) => Type = B.
rule(common_date, 'UNION',
     "A number or a truth value beside a date in a set operation is cast to a date, which fails unless it is NULL.",
     [observed("DuckDB"), extension("values of different kinds in one column or expression", "CAST(x AS VARCHAR(20))")],
     "SELECT DATE '2024-02-29' UNION ALL SELECT CAST(NULL AS INTEGER)").
mixed(digits, set, _, B, Type), chosen(mixed_types, text_in_set_operations) => Type = B.
mixed(_, _, A, B, _) =>
    maplist(type_text, [A, B], Names),
    sql_error(type, "Values of the types ~w and ~w have no common type.", Names).

becomes_text(Context, A, B) :-
    chosen(mixed_types, Option),
    (   Option == text
    ->  true
    ;   Option-Context == text_in_set_operations-set,
        once((family_of(A, text) ; family_of(B, text)))
    ).

takes_truth(Context, Kind) :-
    (memberchk(Context, [set, in]) -> numeric_kind(Kind) ; Kind == integer),
    chosen(boolean_values, comparable).

%!  common_number(+A, +B, -Type) is det.
common_number(A, B, Type), (kind(A, float) ; kind(B, float)) => common_float(branch, A, B, Type).
common_number(A, B, Type), kind(A, integer), kind(B, integer), wider_integer(A, B, Wider),
        forall(member(Each, [A, B]), (integer_range(Each, Least, _), fits_integer(Wider, Least))) =>
    Type = Wider.
common_number(A, B, Type), digits(A, WholeA, ScaleA), digits(B, WholeB, ScaleB) =>
    Whole is max(WholeA, WholeB),
    Places is max(ScaleA, ScaleB),
    (   Whole + Places > 38, kind(A, decimal), kind(B, decimal), chosen(decimal_results, up_to_38_digits)
    ->  Scale is 38 - Whole
    ;   Scale = Places
    ),
    Precision is Whole + Scale,
    include(subsumes_term(quotient(_)), [A, B], Quotients),
    decimal_type(Precision, Scale, Quotients, Type).
common_number(_, _, Type) => Type = numeric.

%!  common_float(+Use, +A, +B, -Type) is det.
%   At least one of A and B is approximate. Use is `branch` or `operand`.
common_float(Use, A, B, Type), (A == real -> Other = B ; B == real, Other = A),
        \+ memberchk(Other, [double, fixed(_)]) =>
    chosen(real_arithmetic, Option),
    (stays_real(Option, Use, Other) -> Type = real ; Type = double).
common_float(_, A, B, Type), shown_places(A, PlacesA), shown_places(B, PlacesB) =>
    Places is max(PlacesA, PlacesB),
    Type = fixed(Places).
common_float(_, _, _, Type) => Type = double.

stays_real(never, Use, Other) => Use == branch, memberchk(Other, [real, tinyint, smallint, mediumint]).
stays_real(both_real, operand, Other) => Other == real.
stays_real(_, _, _) => true.

shown_places(fixed(Shown), Places) => Places = Shown.
shown_places(Type, Places) => digits(Type, _, Places).
