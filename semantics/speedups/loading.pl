/** <module> Many rows of constants, stored at once

The rows of a run of INSERTs are converted a column at a time, and checked a constraint at a time. No error is raised:
each row at fault is named, and the rows are stored only if there is none. A test holds this to the rules of INSERT.
*/
:- module(loading, [load/4]).
:- use_module('../kernel/kernel').
:- use_module('../changes/conflicts', [check_resolution/2]).
:- use_module('../changes/inserting', [listed_positions/4]).
:- use_module('../changes/links', [referrers/2]).
:- use_module('../changes/numbering').
:- use_module('../changes/targets', [is_direct/1, typed_target/2]).
:- use_module('../database/contents', [next_row_id/2, with_rows/4]).
:- use_module('../database/differences', [displayed/3, table_header/2]).
:- use_module('../database/state', [entry/2]).
:- use_module('../database/tables', [set_contents/2, table_contents/2]).
:- use_module('../kernel/freedom', [freedom_used/3, start_freedom/2]).
:- use_module('../queries/implicit_columns', [with_row_ids/1]).
:- use_module('../statements/beyond', [check_calls/1]).
:- use_module('../statements/sequences', [has_counted/0, keep_counters/1]).
:- use_module('../statements/settings', [doubt_settings/1]).
:- use_module('../statements/transactions', [enter_statement/1]).
:- use_module(bulk_constraints).
:- use_module(literal_columns).

%!  load(+How:pair, +Insert, +Literals, -Result) is det.
%   How is Store-Nudge: whether to store the rows, and how to move values that are free, as in freedom.pl.
%   Insert is the statement, whose own rows do not count. Literals is literals(Rows-Variables, Groups): for each column
%   the groups of literal_columns.pl, and beside each group the variables that stand for its cells in Rows.
%   Result is `refused` whatever the rows, `declined`, or loaded(Header, FirstId, RefersToItself, Columns, Faults).
%   A column is column(Source, Certainty, Values): Source is its place among the given ones, or 0, and Values is
%   by_literal(Shown) with an item for each group, or by_row(List).
load(How, Insert, Literals, Result) :-
    b_setval(mode, usual),
    b_setval(declined, none),
    (   without_refusal(with_row_ids(( loaded(How, Insert, Literals, Found) -> true ; Found = declined )))
    ->  Result = Found
    ;   Result = refused
    ).

loaded(Store-Nudge, Insert, Literals, loaded(Header, FirstId, Circular, Shown, Faults)) :-
    Literals = literals(Given-_, Groups),
    Insert = change(none, Named, insert(Listed, _, Overriding, Resolution, []), none),
    enter_statement(Insert),
    findall(Trees, ( member(Own, Groups), memberchk(written-Trees, Own) ), Written),
    without_refusal(check_calls(Written)),
    typed_target(Named, Target),
    is_direct(Target),
    Target = target(Writer, _, _, _),
    Writer = writer(Table, [], _, _),
    Table = table(Id, Columns, _, _),
    \+ entry(hooks(Id), _),
    check_resolution(insert, Resolution),
    listed_positions(Listed, Groups, Target, Positions),
    same_length(Positions, Groups),
    foldl(source_of(Positions), Columns, Sources, 1, _),
    foldl(filled(Table-Overriding-Nudge, Literals), Columns, Sources, Fills, 1-Faults, _-NumberFaults),
    \+ has_counted,
    placed_rows(Fills, Given, Placed),
    without_refusal(numbered_rows(Table, Fills, Placed, Rows, Numbered, NumberFaults, ConstraintFaults)),
    findall(Position-Kind, ( nth1(Position, Fills, Fill), \+ memberchk(Position, Numbered), has_only(Fill, Kind) ),
            Extremes),
    constraint_faults(Writer, Rows-Extremes, ConstraintFaults),
    table_contents(Id, Old),
    next_row_id(Old, FirstId),
    (   Store-Faults == true-[]
    ->  without_refusal(with_rows(Rows, Extremes, Old, New)), set_contents(Id, New), keep_counters(true)
    ;   true
    ),
    ( referrers(Id, Referrers), memberchk(Id-_, Referrers) -> Circular = true ; Circular = false ),
    table_header(Table, Header),
    displayed(Table, Rows, Displayed),
    ( same_term(Displayed, Rows) -> Changed = Numbered ; length(Fills, Width), numlist(1, Width, Changed) ),
    foldl(shown_column(Changed, Displayed), Fills, Shown, 1, _),
    doubt_settings((Insert-Written)-(Header-Displayed)).

source_of(Positions, _, Source, Position, Next) :-
    ( nth1(Source, Positions, Position) -> true ; Source = 0 ),
    Next is Position + 1.

%   Fill is fill(Source, Certainty, Groups, Shown). A column that is left out has its default as its one value.
filled(Table-Overriding-Nudge, Literals, Column, Source, Fill, Position-Faults, Next-Rest) :-
    Fill = fill(Source, Certainty, Own, Shown),
    Next is Position + 1,
    Into = into(Table, Column, Overriding),
    start_freedom([], Nudge),
    (   Source =:= 0
    ->  stored_cell(Into, omitted, stored(Default)), Own = [], Shown = [[Default]], Faults = Rest
    ;   Literals = literals(Rows-Variables, Groups),
        maplist(nth1(Source), [Groups, Variables], [Own, Values]),
        foldl(stored_group(Into, place(Rows, Source, Position)), Own, Values, Shown, Faults, Rest)
    ),
    ( freedom_used([], false, none) -> Certainty = certain ; Certainty = free ).

%   Beside NULL, the column has one kind of literal, and all are stored as they came.
has_only(fill(_, _, Groups, Shown), Kind) :-
    maplist(==(given), Shown),
    pairs_keys(Groups, Kinds),
    exclude(==(nulls), Kinds, [Kind]).

%   With each cell in its column's place.
placed_rows(Fills, Given, Rows), maplist(arg(1), Fills, Sources), length(Sources, Width), numlist(1, Width, Sources) =>
    Rows = Given.
placed_rows(Fills, Given, Rows) =>
    Given = [First|_],
    functor(First, row, Width),
    functor(Cells, row, Width),
    maplist(cell_from(Cells), Fills, Placed),
    Row =.. [row|Placed],
    findall(Row, member(Cells, Given), Rows).

cell_from(_, fill(0, _, _, [[Default]]), Cell) => Cell = Default.
cell_from(Cells, fill(Source, _, _, _), Cell) => arg(Source, Cells, Cell).

%   Either every row asks for its numbers or none does. A statement with both kinds may use up further numbers.
%   Numbered has the positions that may have changed.
numbered_rows(Table, Fills, Given, Rows, Numbered, Faults, Rest) :-
    start_numbering(Table, Numberings),
    Given = [First|_],
    ( needs_numbers(Numberings, First) -> Course = numbered ; Course = given ),
    functor(First, row, Width),
    functor(Highest, row, Width),
    (   maplist(has_own_numbers(Fills, Highest), Numberings)
    ->  note_stored(Numberings, Highest), Rows = Given, Numbered = [], Faults = Rest
    ;   foldl(number_row(Numberings, Course), Given, Rows, 1-Faults, _-Rest), maplist(arg(1), Numberings, Numbered)
    ),
    finish_numbering(Numberings, Course).

has_own_numbers(Fills, Highest, numbering(Position, _, _, _)) :-
    nth1(Position, Fills, fill(_, _, [integers(Least, Most)-_], [given])),
    Least > 0,
    arg(Position, Highest, Most).

number_row(Numberings, Course, Given, Row, Number-Faults, Next-Rest) :-
    Next is Number + 1,
    ( needs_numbers(Numberings, Given) -> Own = numbered ; Own = given ),
    catch(numbered_row(Numberings, Given, New), sql_error(_, _, _), New = refused),
    ( Own == Course, New \== refused -> Faults = Rest ; Faults = [Number-fault(numbering, entangled)|Rest] ),
    ( New == refused -> duplicate_term(Given, Row), maplist(without_number(Row), Numberings) ; Row = New ),
    note_stored(Numberings, Row).

without_number(Row, numbering(Position, _, _, _)) :- setarg(Position, Row, null).

shown_column(Changed, Rows, fill(Source, Certainty, _, Shown), column(Source, Certainty, Values), Position, Next) :-
    Next is Position + 1,
    (   memberchk(Position, Changed)
    ->  maplist(arg(Position), Rows, Cells), Values = by_row(Cells)
    ;   Values = by_literal(Shown)
    ).
