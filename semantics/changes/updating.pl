/** <module> UPDATE

An update is Id-(Old-New).
*/
:- module(updating, [typed_update/5, updated_rows/3, updated_row/5, assignment_reading/4]).
:- use_module('../kernel/kernel').
:- use_module('../database/contents', [is_deleted/2]).
:- use_module('../database/tables', [table_contents/2]).
:- use_module('../queries/scope', [plain_frame/3]).
:- use_module(column_values).
:- use_module(conflicts, [check_resolution/2, resolved/6]).
:- use_module(numbering, [check_numbers/2]).
:- use_module('../queries/identifiers', [name_key/2]).
:- use_module(searches, [searched_relation/6]).
:- use_module(targets).
:- use_module(writers).

choice(update_assignments, "What does a later assignment of an UPDATE read?",
       [standard(2011, "14.14 <update statement: searched>", "GR 10"),
        standard(1992, "13.10 <update statement: searched>", "GR 6")],
       "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 2); UPDATE t SET a = b, b = a; \c
        SELECT * FROM t", [
    option(old_row, standard, "the old row", "Every assignment of an UPDATE reads the row as it was."),
    option(left_to_right, violates, "the new values",
           "An assignment of an UPDATE reads the values that the assignments before it have set."),
    option(new_in_upserts, missing, "the old row, but not in upserts",
           "Only in ON DUPLICATE KEY UPDATE does an assignment read the values that those before it have set.")
]).

choice(key_checks, "When does an UPDATE check that keys are unique?",
       [standard(2011, "4.18.2 Checking of constraints"), standard(1992, "4.10.1 Checking of constraints")],
       "CREATE TABLE t (a INTEGER PRIMARY KEY); INSERT INTO t VALUES (1), (2); UPDATE t SET a = a + 1", [
    option(statement_end, standard, "at the end",
           "Keys must be unique when an UPDATE ends, and need not be on the way."),
    option(each_row, violates, "after each row",
           "Keys must be unique after each row, so no row can take a key that another still has.")
]).

%!  typed_update(+Update, +Target, +Scope:list, -Plan, -Write) is det.
%   A row of the plan has the new value of each column, and then the stored row.
typed_update(update(Assignments, From, Where, Resolution), Target, Scope, Plan, Write) :-
    check_resolution(update, Resolution),
    updated_relation(From, Where, Target, Scope, relation(Found, Fields, _), Path),
    plain_frame(Fields, values, Frame),
    ( From = joined(_) -> check_joined_assignments(Assignments, Target) ; true ),
    typed_assignments([Frame|Scope], Target, Assignments, Typed),
    Target = target(Writer, _, _, _),
    Writer = writer(table(_, Columns, _, _), _, _, _),
    ( Resolution == none -> true ; doubt_unknown_keys(Writer) ),
    length([_|Columns], Slot),
    assignments_span(Assignments, Span),
    (   From \= joined(_), assignment_reading(update, Typed, Target, left_to_right(_))
    ->  ( From == none -> true ; unsupported("Assignments that see each other are not modelled beside FROM.", []) ),
        Typed = [First|Later],
        assigning(Columns, Span, Path, Path, [First], Found, Begun),
        foldl(assigning_next(Columns, Span, Slot), Later, Begun, Plan)
    ;   assigning(Columns, Span, Path, Path, Typed, Found, Plan)
    ),
    ( Where = leading(_, [_|_], _) -> Order = sorted ; Order = stored ),
    Write = updating:update_found(Writer, Resolution, Slot, Order).

updated_relation(From, Where, Target, Scope, Relation, Path), ( From == none ; From = joined(_) ) =>
    searched_relation(Target, From, Where, Scope, Relation, Path).

rule(update_from, 'UPDATE FROM',
     "UPDATE ... FROM changes each row that some row of the other tables matches; of several matches, any one counts.",
     [observed("PostgreSQL"), observed("SQLite")],
     "CREATE TABLE t (a INTEGER); CREATE TABLE u (a INTEGER, b INTEGER); INSERT INTO t VALUES (1), (2); \c
      INSERT INTO u VALUES (1, 7); UPDATE t SET a = u.b FROM u WHERE t.a = u.a; SELECT a FROM t").
updated_relation(From, Where, Target, Scope, Relation, Path) =>
    requires('UPDATE FROM'),
    searched_relation(Target, From, Where, Scope, Relation, Path).

check_joined_assignments(Assignments, Target), member(Name-_, Assignments),
        \+ without_refusal(target_column(Target, Name, _, _)) =>
    unsupported("An UPDATE of a later table of its join is not modelled.", []).
check_joined_assignments(Assignments, _), select(Name-_, Assignments, Others), name_key(Name, Key),
        sub_term(column(_, Read), Others), name_key(Read, Key) =>
    leave_open("The assignments of an UPDATE with a join may be made in any order.").
check_joined_assignments(_, _) => true.

%!  assignment_reading(+Form:atom, +Assignments:list, +Target, -Reading) is det.
assignment_reading(Form, [_, _|_], Target, Reading), chosen(update_assignments, Option),
        memberchk(Option-Form, [left_to_right-_, new_in_upserts-'ON DUPLICATE KEY UPDATE']) =>
    ( is_direct(Target) -> true ; unsupported("Assignments that see each other are not modelled for a view.", []) ),
    Reading = left_to_right(1).
assignment_reading(_, _, _, Reading) => Reading = old_row.

assignments_span(Assignments, Span), Assignments = [name(_, _, From-_)-_|_], last(Assignments, _-x(_, _-To)) =>
    Span = From-To.
assignments_span(_, Span) => Span = none.

assigning_next(Columns, Span, Slot, Assignment, Input, Plan) :-
    assigning(Columns, Span, [], [Slot], [Assignment], Input, Plan).

%   In a row of Input, Current leads to the values so far and Stored to the stored row.
assigning(Columns, Span, Current, Stored, Assignments, Input,
          plan(select(Expressions), [Input], step('SET', Span, Outputs))) :-
    foldl(new_value(Current, Assignments), Columns, Values, Outputs, 1, _),
    append(Values, [e(column(0, Stored), integer, none)], Expressions).

new_value(Path, Assignments, column(_, Name, Type, _), Value, output(Name, Type, none), Position, Next) :-
    (   memberchk(Position-Value, Assignments)
    ->  true
    ;   append(Path, [Position], Place), Value = e(column(0, Place), Type, none)
    ),
    Next is Position + 1.

rule(update, 'UPDATE', "UPDATE changes the rows for which WHERE is TRUE.",
     [standard(2011, "14.14 <update statement: searched>", "GR 5b, GR 11, GR 13"),
      standard(1992, "13.10 <update statement: searched>", "GR 2b, GR 8")],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); UPDATE t SET a = a + 10 WHERE a > 1; SELECT a FROM t").
update_found(Writer, Resolution, Slot, Order, Evaluate, Events) =>
    call(Evaluate, Rows),
    maplist(row_update(Slot), Rows, Matches),
    ( Order == stored -> keysort(Matches, Sorted) ; Sorted = Matches ),
    group_pairs_by_key(Sorted, Groups),
    maplist(one_match, Groups, Updates),
    (   memberchk(Resolution, [none, 'OR ABORT'])
    ->  updated_rows(Writer, Updates, Events)
    ;   in_turn(Writer, Resolution, Updates, Events)
    ).

row_update(Slot, Row, Id-(Old-New)) :-
    stored_pair([Slot], Row, Id-Old),
    Row =.. Parts,
    once(append(Values, [_], Parts)),
    New =.. Values.

one_match(Id-Matches, Id-Match) :-
    pick("Of several rows that match, any one may supply the new values.", Matches, Match).

%!  updated_rows(+Writer, +Updates:list, -Events:list) is det.
updated_rows(Writer, Given, Events) :-
    maplist(completed(Writer), Given, Updates),
    (   maplist(has_free_keys(Writer), Updates)
    ->  true
    ;   chosen(key_checks, each_row)
    ->  \+ \+ check_in_some_order(Writer, Updates)
    ;   true
    ),
    maplist(written(Writer), Updates, Events),
    ( maplist(has_free_keys(Writer), Updates) -> true ; refuse_duplicate ).

completed(Writer, Id-(Old-Given), Id-(Old-New)) :-
    arg(1, Writer, Table),
    check_numbers(Table, [Given]),
    generated_row(Writer, Given, New),
    check_row(Writer, New).

has_free_keys(Writer, Id-(_-New)) :- conflicts(Writer, Id, New, []).

written(Writer, Id-(Old-New), altered(Old, New)) :- put_row(Writer, Id, New).

%   The first pick is what happens in the order of Updates.
check_in_some_order(Writer, Updates) :-
    (   \+ \+ ( maplist(written(Writer), Updates, _), maplist(has_free_keys(Writer), Updates) )
    ->  ( \+ \+ maplist(written_if_free(Writer), Updates) -> Ends = [succeeds, fails] ; Ends = [fails, succeeds] ),
        pick("Whether a row can take a key that another gives up depends on the order of the rows.", Ends, End),
        ( End == fails -> refuse_duplicate ; true )
    ;   refuse_duplicate
    ).

written_if_free(Writer, Update) :- has_free_keys(Writer, Update), written(Writer, Update, _).

in_turn(Writer, Resolution, Updates, Events) :-
    each_in_turn(Updates, Writer, Resolution, Events),
    (   Updates = [_, _|_], \+ ( same_length(Updates, Events), maplist(is_alteration, Events) )
    ->  leave_open("Which rows an UPDATE skips or replaces depends on the order in which it takes them.")
    ;   true
    ).

is_alteration(altered(_, _)).

each_in_turn([], _, _, []).
each_in_turn([Update|Updates], Writer, Resolution, Events) :-
    writer_table(Writer, Table),
    table_contents(Table, Contents),
    ( Update = Id-_, is_deleted(Contents, Id) -> Own = [] ; updated_row(Writer, Resolution, Update, Own, []) ),
    append(Own, Rest, Events),
    ( memberchk(stopped(_), Own) -> Rest = [] ; each_in_turn(Updates, Writer, Resolution, Rest) ).

%!  updated_row(+Writer, +Resolution, +Update, -Events:list, +Rest:list) is det.
updated_row(Writer, Resolution, Id-(Old-Given), Events, Rest) :-
    arg(1, Writer, Table),
    check_numbers(Table, [Given]),
    resolved(Writer, Resolution, Id-Given, Result, Events, More),
    ( Result = write(New) -> put_row(Writer, Id, New), More = [altered(Old, New)|Rest] ; More = Rest ).
