/** <module> Enumerated types: enum(Name, Labels), whose values are label(Position, Text)

Name is `none` where the labels are written in place, as in ENUM('a', 'b').
*/
:- module(enums, [enum_type/3, labels_as_text/2, check_related_enums/2, doubt_enum_uses/1, check_enum_store/2]).

:- use_module('../kernel/kernel').
:- use_module('../database/state', [entry/2]).
:- use_module('../types/collations').
:- use_module('../types/conversions').
:- use_module('../types/kinds').
:- use_module('../types/numerals', [whole_numeral/2]).

choice(enum_values, "Where does the value of an ENUM count as text?",
       [observed("DuckDB"), observed("MariaDB"), observed("PostgreSQL")],
       "CREATE TABLE t (a ENUM('s', 'm')); INSERT INTO t VALUES ('s'), ('m'); SELECT MAX(a), MAX(UPPER(a)) FROM t", [
    option(text_beside_others, missing, "beside other types",
           "The value of an ENUM counts as text, unless it meets only values of the same ENUM."),
    option(text_unless_sorted, missing, "except when sorted",
           "The value of an ENUM counts as text everywhere but in sorting, even in < and MAX."),
    option(own_type, missing, "nowhere",
           "The value of an ENUM is not text, and a string literal that meets one must be one of its labels.",
           "CREATE TYPE size AS ENUM ('s', 'm'); SELECT CAST('s' AS size) < 'm'")
]).

datatype:kind(enum(_, _), enum).

datatype:family(enum, enum).

datatype:value_kind(label(_, _), enum).

datatype:title(enum(Name, _), Text) :- (Name == none -> Text = "ENUM" ; atom_string(Name, Text)).

rule(enum_in_place, 'ENUM', "ENUM('a', 'b') is a type whose only values are those labels.",
     [observed("MariaDB"), observed("DuckDB")], "CREATE TABLE t (a ENUM('s', 'm')); SELECT a FROM t").
datatype:named('ENUM', Labels, Type) :- Labels = [First|_], string(First), enum_type(none, Labels, Type).

%!  enum_type(+Name:atom, +Labels:list(string), -Type) is det.
enum_type(_, Labels, _), \+ is_set(Labels) => sql_error(name, "An ENUM cannot have a label twice.", []).
enum_type(_, Labels, _), member(Label, Labels), sub_string(Label, _, 1, 0, " ") =>
    unsupported("A label that ends in a space is not modelled.", []).
enum_type(Name, Labels, Type) =>
    doubt(refusal, "How long labels may be, and how much alike, is not modelled."),
    Type = enum(Name, Labels).

rule(enum_order, 'ENUM', "The values of an ENUM sort in the order in which its labels are listed.",
     [observed("MariaDB"), observed("DuckDB"), observed("PostgreSQL")],
     "CREATE TABLE t (a ENUM('s', 'm')); INSERT INTO t VALUES ('m'), ('s'); SELECT a FROM t ORDER BY a").
datatype:order(enum, _, Mode) => Mode = plain.

datatype:written(enum, _, _, label(_, Label), Text) => Text = Label.

datatype:common(enum, A, B, Type) => check_related_enums(A, B), Type = A.

datatype:held(enum, enum(_, Labels), Value, Held) =>
    (Value = label(_, Text) -> true ; Text = Value),
    labelled(plain, Labels, Text, Held).

datatype:conversion(fit_enum, Manner, _, To, label(_, Text), Value) => convert(Manner, text, To, Text, Value).
rule(text_to_enum, 'ENUM', "Text that is one of the labels of an ENUM becomes that value.",
     [observed("MariaDB"), observed("DuckDB"), observed("PostgreSQL")],
     "CREATE TABLE t (a ENUM('s', 'm')); INSERT INTO t VALUES ('m'); SELECT a FROM t").
datatype:conversion(read_enum, _, _, enum(_, Labels), Text, Value), labelled(plain, Labels, Text, Found) =>
    Value = Found.
datatype:conversion(read_enum, _, _, enum(_, Labels), Text, Value), chosen(enum_values, text_unless_sorted),
        chosen(text_collation, Letters), labelled(text(Letters, ignored), Labels, Text, Found) =>
    Value = Found.
datatype:conversion(read_enum, _, _, _, Text, _), whole_numeral(Text, _), chosen(enum_values, text_unless_sorted) =>
    unsupported("A label's position in place of the label is not modelled.", []).
rule(not_a_label, 'ENUM', "Converting any other text to an ENUM is an error.",
     [observed("MariaDB"), observed("DuckDB"), observed("PostgreSQL")],
     "CREATE TABLE t (a ENUM('s', 'm')); INSERT INTO t VALUES ('xl')").
datatype:conversion(read_enum, _, _, _, Text, _) => sql_error(cast, "'~w' is not a label of this ENUM.", [Text]).

labelled(Mode, Labels, Text, label(Position, Label)) :-
    nth1(Position, Labels, Label),
    compare_values(Mode, Label, Text, Order),
    Order == (=),
    !.

%!  labels_as_text(+Es:list, -Texts:list) is semidet.
%   Es meet in one comparison, column or function, and the values of an ENUM among them count as text there.
rule(label_as_text, 'ENUM', "In some dialects the value of an ENUM that meets text is its label, and compares as text.",
     [observed("MariaDB"), observed("DuckDB")],
     "CREATE TABLE t (a ENUM('s', 'm')); INSERT INTO t VALUES ('s'); SELECT a < 'm', a = 'xl' FROM t").
labels_as_text(Es, Texts) :-
    memberchk(e(_, enum(_, Labels), _), Es),
    forall(member(E, Es), (kind_of(E, Kind), memberchk(Kind, [enum, text, literal, null]))),
    chosen(enum_values, Option),
    counts_as_text(Option, Labels, Es),
    maplist(label_text, Es, Texts).

counts_as_text(text_unless_sorted, _, _) => true.
counts_as_text(text_beside_others, Labels, Es) =>
    \+ forall(member(e(_, Type, _), Es), memberchk(Type, [null, enum(_, Labels)])).
counts_as_text(own_type, _, _) => fail.

label_text(E, Text) :- (kind_of(E, enum) -> converted(E, text, Text) ; Text = E).

%!  check_related_enums(+From, +To) is det.
check_related_enums(From, To), From = enum(_, _), To = enum(_, _), From \== To, chosen(enum_values, own_type) =>
    maplist(type_text, [From, To], Names),
    sql_error(type, "The ENUM types ~w and ~w do not mix.", Names).
check_related_enums(_, _) => true.

%!  doubt_enum_uses(+Type) is det.
doubt_enum_uses(Type) :-
    check_unaltered(Type),
    doubt(acceptance, "Where an engine takes the value of an ENUM for a number or a date is not modelled.").

%!  check_enum_store(+E, +Type) is det.
check_enum_store(E, Type) :-
    check_unaltered(Type),
    (   kind_of(E, null)
    ->  doubt(acceptance, "MariaDB gives a NOT NULL column that is left out its first label, which is not modelled.")
    ;   true
    ).

%   A statement about a type that is not modelled is noted as one about a routine of that name.
check_unaltered(enum(Name, _)), Name \== none, downcase_atom(Name, Key), entry(routine(Key), _) =>
    unsupported("A statement that is not modelled may have changed the type ~w.", [Name]).
check_unaltered(_) => true.

operations:operation(nonzero, [label(_, _)], _) => unsupported("An ENUM as a condition is not modelled.", []).
