/** <module> The rows of a costly plan, kept for whoever evaluates the same plan next

A statement is evaluated for each engine's profile, for the baseline on each engine's tables, and for each flip. Those
tables mostly hold the same rows, and the options mostly differ in choices that a join or a filter never consults. So
rows are kept under a digest of the plan and of the rows that it reads, with the options that were consulted. They are
not kept if they may rest on anything else: a freedom, a doubt, or another part of the database.
*/
:- module(remembering, [remembering/3, start_work/0, work_done/1]).
:- use_module('../kernel/kernel').
:- use_module(library(terms), [term_size/2]).
:- use_module('../database/contents', [stored_count/2]).
:- use_module('../database/row_logs', [slice_digest/2]).
:- use_module('../kernel/choices', [agrees_with/1, option_at/2]).
:- use_module('../kernel/doubts', [doubts_raised/1]).
:- use_module('../kernel/freedom', [freedom_used/3]).
:- use_module('../kernel/marks', [marking/2]).
:- use_module('../queries/relations', [rows/3]).
:- use_module('../database/state', [watching_database/2]).

:- dynamic kept/4.

fewest_rows(500).
most_cells(4_000_000).

%!  start_work is det.
start_work :- statistics(inferences, Start), Offset is -Start, nb_setval(work_offset, Offset).

%!  work_done(-Inferences:integer) is det.
%   Since start_work/0. Those that kept rows have saved count, so that no verdict depends on what was evaluated before.
work_done(Inferences) :- statistics(inferences, Own), nb_getval(work_offset, Offset), Inferences is Own + Offset.

%!  remembering(+Plain, +Fast, -Plan) is det.
%   Fast gives the rows of Plain.
remembering(Plain, Fast, Plan), arg(1, Plain, Operator), is_costly(Operator), reads_long_table(Plain) =>
    Plan = plan(delegate(remembering:remembered_rows(Plain, Fast)), [], none).
remembering(_, Fast, Plan) => Plan = Fast.

is_costly(filter(where, _)).
is_costly(join(_, _)).
is_costly(group(_, _, _)).

reads_long_table(plan(scan(Source), _, _)) =>
    ( Source = numbered(Contents) -> true ; Contents = Source ),
    stored_count(Contents, Count),
    fewest_rows(Fewest),
    Count >= Fewest.
reads_long_table(plan(_, Inputs, _)) => member(Input, Inputs), reads_long_table(Input), !.

remembered_rows(Plain, Fast, [], Rows) =>
    essence(Plain, Essence),
    variant_sha1(Essence, Digest),
    ( recalled(Digest, Known) -> Rows = Known ; evaluated(Digest, Fast, Rows) ).
remembered_rows(_, Fast, Environment, Rows) => rows(Fast, Environment, Rows).

%   Without what only a trace shows, and without the numbers under which rows are stored.
essence(plan(Operator, Inputs, _), Essence) => essence(Operator-Inputs, Essence).
essence(contents(Slice, _, Edits, _), Essence) => slice_digest(Slice, Digest), Essence = contents(Digest, Edits).
essence(given(Rows), Essence) => Essence = given(Rows).
essence(Term, Essence), compound(Term) =>
    compound_name_arguments(Term, Name, Arguments),
    maplist(essence, Arguments, Essences),
    compound_name_arguments(Essence, Name, Essences).
essence(Term, Essence) => Essence = Term.

%   Basis has a pair for each mark, so agreeing with it sets them all. A disagreement must set none.
recalled(Digest, Rows) :-
    kept(Digest, Basis, Work, Record),
    marking(agrees_with(Basis), _),
    agrees_with(Basis),
    nb_getval(work_offset, Before),
    Offset is Before + Work,
    nb_setval(work_offset, Offset),
    instance(Record, Rows).

evaluated(Digest, Plan, Rows) :-
    work_done(Start),
    marking(watching_database(attempted(Plan, Result), Read), Slots),
    findall(Slot-Option, ( member(Slot, Slots), option_at(Slot, Option) ), Basis),
    ( Result = raised(Ball) -> throw(Ball) ; Result = rows(Rows) ),
    (   Read == false, freedom_used([], false, none), doubts_raised(doubts(none, none, none))
    ->  work_done(End), Work is End - Start, keep(Digest, Basis, Work, Rows)
    ;   true
    ).

%   An error must not take the marks with it.
attempted(Plan, Result) :- catch(( rows(Plan, [], Rows), Result = rows(Rows) ), Ball, Result = raised(Ball)).

%   All is forgotten when the room is used up. Even few rows take some of it.
keep(Digest, Basis, Work, Rows) :-
    most_cells(Most),
    term_size(Rows, Cells),
    flag(kept_cells, Before, Before + Cells + 10_000),
    (   Before + Cells > Most
    ->  forall(retract(kept(_, _, _, Old)), erase(Old)), flag(kept_cells, _, 0)
    ;   recorda(rows, Rows, Record), assertz(kept(Digest, Basis, Work, Record))
    ).
