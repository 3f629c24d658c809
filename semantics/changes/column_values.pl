/** <module> The value that a statement gives a column

A column's filling is `none`, default(Syntax), computed(Bound), sequence(Id, Use), `autoincrement` or `auto_increment`.
Until a row is written, it has `next` where a number is to be generated.
*/
:- module(column_values, [stored_expression/5, converted_for/3, default_expression/3, check_assignable/3,
                          typed_assignments/4, assigned_row/5]).
:- use_module('../kernel/kernel').
:- use_module('../database/tables', [column_with_id/4, primary_key/2, row_id_alias/2]).
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../expressions/typing', [null_expression/1, typed/3]).
:- use_module('../queries/identifiers').
:- use_module('../queries/scope', [plain_frame/3]).
:- use_module('../types/types', [assignment/3]).
:- use_module(targets, [target_column/4]).
:- use_module(own_columns, [with_defaults/3]).

choice(default_as_value, "Can DEFAULT stand for a value in INSERT and UPDATE?",
       [standard(2011, "14.11 <insert statement>", "Format"), standard(2011, "14.15 <set clause list>", "Format"),
        standard(1992, "7.1 <row value constructor>", "SR 1"),
        standard(1992, "13.9 <update statement: positioned>", "Format")],
       "CREATE TABLE t (a INTEGER DEFAULT 5); INSERT INTO t VALUES (DEFAULT); SELECT a FROM t", [
    option(allowed, standard, "the default", "DEFAULT can stand for a value in INSERT and UPDATE."),
    option(rejected, violates, "an error",
           "DEFAULT cannot stand for a value: a column gets its default only by being left out.")
]).

choice(generated_values, "Does a generated column have a place among the values of an INSERT?",
       [standard(2011, "14.11 <insert statement>", "SR 7, SR 10"), since(2003)],
       "CREATE TABLE t (a INTEGER, b INTEGER GENERATED ALWAYS AS (a * 2)); INSERT INTO t VALUES (4, DEFAULT)", [
    option(default_only, standard, "yes, for DEFAULT",
           "A generated column has its place among the values of an INSERT, and takes only DEFAULT."),
    option(skipped, violates, "no",
           "A generated column has no place among the values of an INSERT, so even DEFAULT is refused for it.")
]).

%!  stored_expression(+Scope:list, +Table, +Column, +Syntax, -Expression) is det.
%   Syntax is `omitted` where the statement leaves the column out.
stored_expression(_, _, _, x(default, Span), _), chosen(default_as_value, rejected) =>
    at(Span),
    sql_error(syntax, "In this dialect DEFAULT cannot stand for a value.", []).
stored_expression(_, Table, Column, Syntax, Expression), ( Syntax == omitted ; Syntax = x(default, _) ) =>
    default_expression(Table, Column, Expression).
stored_expression(_, _, column(_, _, unmodelled(_), _), x(Node, _), Expression) => opaque_value(Node, Expression).
stored_expression(Scope, Table, Column, Written, Expression) =>
    with_defaults(Table, Written, Syntax),
    typed(Scope, Syntax, Typed),
    Syntax = x(_, Span),
    at(Span),
    converted_for(Column, Typed, Expression).

%!  converted_for(+Column, +Expression, -Converted) is det.
converted_for(column(_, _, unmodelled(_), _), _, Converted) => opaque_value(computed, Converted).
converted_for(column(_, _, Type, _), Expression, Converted) => assignment(Expression, Type, Converted).

opaque_value(literal(null, _), Expression) => null_expression(Expression).
opaque_value(Node, Expression) =>
    doubt(refusal, "The table has a column whose type is not modelled."),
    ( Node = literal(_, Text), string(Text) -> true ; Text = "?" ),
    Expression = e(const(opaque(Text)), text, none).

%!  default_expression(+Table, +Column, -Expression) is det.
default_expression(Table, Column, Expression), is_numbered(Table, Column) => Expression = e(const(next), bigint, none).

rule(default, 'DEFAULT', "An ordinary column that gets no value gets its default, or NULL if it has none.",
     [standard(2011, "11.5 <default clause>", "GR 3b, GR 3e"), standard(2011, "14.11 <insert statement>", "GR 7a"),
      standard(1992, "11.5 <default clause>", "GR 2")],
     "CREATE TABLE t (a INTEGER, b INTEGER DEFAULT 5); INSERT INTO t (a) VALUES (1); SELECT * FROM t").
default_expression(Table, Column, Expression), Column = column(_, _, _, about(_, _, default(Default))) =>
    plain_frame([], definition, Frame),
    stored_expression([Frame], Table, Column, Default, Expression).
default_expression(Table, Column, Expression) => doubt_missing_default(Table, Column), null_expression(Expression).

doubt_missing_default(table(_, _, _, Traits), _), memberchk(inherits_defaults, Traits) =>
    doubt(answer, "The defaults that a table takes over from its query are not modelled.").
doubt_missing_default(Table, column(_, _, _, about(Id, _, none))), arg(3, Table, Constraints),
        ( memberchk(constraint(_, not_null(Id)), Constraints) ; primary_key(Table, Key), memberchk(Id, Key) ) =>
    doubt(refusal, "An engine may refuse to leave out a NOT NULL column, even where no row is written.").
doubt_missing_default(_, _) => true.

is_numbered(_, column(_, _, _, about(_, _, Filling))),
        memberchk(Filling, [sequence(_, _), autoincrement, auto_increment]) =>
    true.
is_numbered(Table, Column), Column = column(_, _, _, about(Id, type('INTEGER', []), _)) =>
    arg(2, Table, Columns),
    column_with_id(Columns, Id, Position, _),
    row_id_alias(Table, Position).
is_numbered(_, _) => fail.

%!  check_assignable(+Overriding:boolean, +Column, +Source) is det.
%   Source is syntax, `omitted`, or a column of a query.
check_assignable(_, _, omitted) => true.
check_assignable(_, column(_, Name, _, about(_, _, computed(_))), Source),
        ( Source \= x(default, _) ; chosen(generated_values, skipped) ) =>
    ( Source = x(literal(null, _), _) -> doubt(acceptance, "NULL for a generated column is not modelled.") ; true ),
    name_error(name, "The generated column ~w cannot be given a value.", Name).
check_assignable(false, column(_, Name, _, about(_, _, sequence(_, always))), Source), Source \= x(default, _) =>
    name_error(name, "The column ~w is GENERATED ALWAYS, so it takes only DEFAULT.", Name).
check_assignable(_, _, _) => true.

%!  typed_assignments(+Scope:list, +Target, +Assignments:list(pair), -Typed:list(pair)) is det.
%   Typed has Position-Expression.
typed_assignments(Scope, Target, Assignments, Typed) :-
    maplist(typed_assignment(Scope, Target), Assignments, Typed),
    (   sort(1, @<, Typed, Distinct), same_length(Distinct, Typed)
    ->  true
    ;   unsupported("Assigning to a column twice is not modelled.", [])
    ).

typed_assignment(Scope, Target, Name-Syntax, Position-Expression) :-
    target_column(Target, Name, Position, Column),
    check_assignable(false, Column, Syntax),
    arg(1, Target, writer(Table, _, _, _)),
    stored_expression(Scope, Table, Column, Syntax, Expression),
    ( Expression = e(const(next), _, _) -> unsupported("Numbering a row again is not modelled.", []) ; true ).

%!  assigned_row(+Assignments:list(pair), +Reading, +Environment:list, +Old, -New) is det.
%   Reading is `old_row`, or left_to_right(Slot) where the assignments read the new row at that slot of the first row.
assigned_row(Assignments, Reading, [Row|Outer], Old, New) :-
    duplicate_term(Old, New),
    ( Reading = left_to_right(Slot) -> duplicate_term(Row, Read), setarg(Slot, Read, New) ; Read = Row ),
    maplist(assigned([Read|Outer], New), Assignments).

assigned(Environment, Row, Position-Expression) :- value(Expression, Environment, Value), setarg(Position, Row, Value).
