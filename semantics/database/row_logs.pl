/** <module> Stored rows, which never change

A log only grows, by chunks of rows. slice(Log, Count) is its first Count rows, so the states before and after an
INSERT share one log. What is computed from a log (an index, a maximum, a conversion) is kept, and extended as it grows.
*/
:- module(row_logs,
          [empty_slice/1, slice_rows/2, slice_pairs/2, appended/3, appended/4, note_extremes/3, slice_holders/5,
           slice_maximum/3, slice_digest/2, converted_slice/4, keep_only_logs/1]).
:- use_module('../kernel/kernel').

:- meta_predicate slice_holders(+, +, 2, +, -), converted_slice(+, +, 2, -).

%   The first argument of chunk/6, key/6 and maximum/3 is a hash, by which they are looked up.
:- dynamic log_length/2, chunk/6, progress/3, key/6, searches/2, maximum/3, digest/3, extremes/4, conversion/3,
           stuck/4.

%!  empty_slice(?Slice) is semidet.
empty_slice(slice(0, 0)).

%!  slice_rows(+Slice, -Rows:list) is det.
slice_rows(slice(Log, Count), Rows) :-
    findall(Part, ( chunk(_, Log, _, To, _, Part), To =< Count ), Parts),
    joined(Parts, Rows).

%!  slice_pairs(+Slice, -Pairs:list(pair)) is det.
%   Id-Row for each row.
slice_pairs(Slice, Pairs) :- slice_ids(Slice, Ids), slice_rows(Slice, Rows), pairs_keys_values(Pairs, Ids, Rows).

slice_ids(slice(Log, Count), Ids) :-
    findall(Part, ( chunk(_, Log, _, To, Part, _), To =< Count ), Parts),
    joined(Parts, Ids).

joined([Only], List) => List = Only.
joined(Parts, List) => append(Parts, List).

%!  appended(+Slice, +Pairs:list(pair), -Longer) is det.
appended(Slice, Pairs, Longer) :- pairs_keys_values(Pairs, Ids, Rows), appended(Slice, Ids, Rows, Longer).

%!  appended(+Slice, +Ids:list(integer), +Rows:list, -Longer) is det.
appended(Slice, [], _, Longer) => Longer = Slice.
appended(slice(Log, Count), Ids, Rows, Longer), log_length(Log, Count), \+ conversion(_, _, Log) =>
    add_chunk(Log, Count, Ids, Rows, Length),
    Longer = slice(Log, Length).
appended(Slice, Ids, Rows, Longer) =>
    slice_pairs(Slice, Earlier),
    pairs_keys_values(Pairs, Ids, Rows),
    append(Earlier, Pairs, All),
    new_log(Log),
    appended(slice(Log, 0), All, Longer).

%!  note_extremes(+Slice, +Added:integer, +Extremes:list) is det.
%   For the last Added rows, which were appended together. held_columns.pl says what Extremes has.
note_extremes(slice(Log, To), Added, Extremes) :- From is To - Added, assertz(extremes(Log, From, To, Extremes)).

new_log(Log) :- flag(last_log, Last, Last + 1), Log is Last + 1, assertz(log_length(Log, 0)).

add_chunk(Log, From, Ids, Rows, To) :-
    length(Rows, Added),
    To is From + Added,
    term_hash(Log-From, Hash),
    assertz(chunk(Hash, Log, From, To, Ids, Rows)),
    retractall(log_length(Log, _)),
    assertz(log_length(Log, To)),
    flag(allocated, Before, Before + Added + 10).

%   Calls Goal on each chunk of the slice that Task has yet to see. It stops at a chunk for which Goal fails.
caught_up(slice(Log, Count), Task, Goal) :-
    ( progress(Log, Task, From) -> true ; From = 0 ),
    (   From >= Count
    ->  true
    ;   term_hash(Log-From, Hash),
        once(chunk(Hash, Log, From, To, Ids, Rows)),
        call(Goal, From, To, Ids, Rows),
        retractall(progress(Log, Task, _)),
        assertz(progress(Log, Task, To)),
        caught_up(slice(Log, Count), Task, Goal)
    ).

%!  slice_holders(+Slice, +Index:atom, :KeyOf, +Key, -Pairs:list(pair)) is det.
%   The rows for which KeyOf gives Key. Index names KeyOf.
slice_holders(slice(_, 0), _, _, _, Pairs) => Pairs = [].
slice_holders(slice(Log, Count), Index, KeyOf, Key, Pairs), Count >= 200, \+ progress(Log, Index, _),
        sought_cell(KeyOf, Key, Position, Value), may_search(Log) =>
    findall(Pair, ( chunk(_, Log, _, To, Ids, Rows), To =< Count, with_cell(Position, Value, Ids, Rows, Pair) ), Pairs).
slice_holders(Slice, Index, KeyOf, Key, Pairs) =>
    Slice = slice(Log, Count),
    caught_up(Slice, Index, index_chunk(Log, Index, KeyOf)),
    term_hash(Log-Key, Hash),
    findall(Pair, ( key(Hash, Log, Index, Key, To, Pair), To =< Count ), Found),
    sort(Found, Pairs).

%   Most keys are one column whose values are compared as they are.
sought_cell(writers:key_of([e(column(0, [Position]), _, _)-plain], none), [known(Value)], Position, Value).

%   Indexing a long table costs as much as many searches through it, and often a few are all that is needed.
may_search(Log) :-
    ( retract(searches(Log, Before)) -> true ; Before = 0 ),
    Searches is Before + 1,
    assertz(searches(Log, Searches)),
    Searches =< 8.

with_cell(Position, Value, Ids, Rows, Id-Row) :-
    Rows = [First|_],
    functor(First, Name, Width),
    functor(Row, Name, Width),
    arg(Position, Row, Value),
    \+ \+ memberchk(Row, Rows),
    nth1(Number, Rows, Row),
    nth1(Number, Ids, Id).

index_chunk(Log, Index, KeyOf, _, To, Ids, Rows) :- maplist(index_row(Log, Index, KeyOf, To), Ids, Rows).

index_row(Log, Index, KeyOf, To, Id, Row) :-
    ( call(KeyOf, Row, Key) -> term_hash(Log-Key, Hash), assertz(key(Hash, Log, Index, Key, To, Id-Row)) ; true ).

%!  slice_maximum(+Slice, +Position:integer, -Maximum) is det.
%   The highest integer in a column, or `none`.
slice_maximum(slice(_, 0), _, Maximum) => Maximum = none.
slice_maximum(Slice, Position, Maximum) =>
    Slice = slice(Log, Count),
    caught_up(Slice, Position, chunk_maximum(Log, Position)),
    term_hash(Log-Count, Hash),
    once(maximum(Hash, Log, Count-Position-Maximum)).

chunk_maximum(Log, Position, From, To, _, Rows) :-
    slice_maximum(slice(Log, From), Position, Earlier),
    maplist(arg(Position), Rows, Values),
    include(integer, [Earlier|Values], Integers),
    ( max_list(Integers, Maximum) -> true ; Maximum = none ),
    term_hash(Log-To, Hash),
    assertz(maximum(Hash, Log, To-Position-Maximum)).

%!  slice_digest(+Slice, -Digest:atom) is det.
%   The same for the same ids and rows, whichever log holds them.
slice_digest(slice(Log, Count), Digest), digest(Log, Count, Known) => Digest = Known.
slice_digest(Slice, Digest) =>
    slice_ids(Slice, Ids),
    slice_rows(Slice, Rows),
    variant_sha1(Ids-Rows, Digest),
    Slice = slice(Log, Count),
    assertz(digest(Log, Count, Digest)).

%!  converted_slice(+Slice, +Name, :Convert, -Result) is det.
%   Convert gets Rows-Extremes. It changes that copy of some rows in place, or gives stuck(Why), which is then the
%   result. Name names Convert.
converted_slice(Slice, _, _, Result), Slice = slice(_, 0) => Result = Slice.
converted_slice(slice(Log, Count), Name, _, Result), stuck(Log, Name, To, Why), To =< Count => Result = stuck(Why).
converted_slice(Slice, Name, Convert, Result) =>
    Slice = slice(Log, Count),
    ( conversion(Log, Name, Copy) -> true ; new_log(Copy), assertz(conversion(Log, Name, Copy)) ),
    (   caught_up(Slice, Name, convert_chunk(Log-Name, Copy, Convert))
    ->  Result = slice(Copy, Count)
    ;   converted_slice(Slice, Name, Convert, Result)
    ).

convert_chunk(Log-Name, Copy, Convert, From, To, Ids, Rows) :-
    ( extremes(Log, From, To, Extremes) -> true ; Extremes = [] ),
    call(Convert, Rows-Extremes, End),
    (   End = stuck(Why)
    ->  assertz(stuck(Log, Name, To, Why)),
        fail
    ;   log_length(Copy, From)
    ->  add_chunk(Copy, From, Ids, Rows, _)
    ;   true
    ).

%!  keep_only_logs(+Logs:list(integer)) is det.
keep_only_logs(Logs) :-
    findall(Copy, ( member(Log, Logs), conversion(Log, _, Copy) ), Copies),
    append(Logs, Copies, Needed),
    findall(Log, log_length(Log, _), Known),
    maplist(sort, [Known, Needed], [All, Live]),
    ord_subtract(All, Live, Dead),
    maplist(drop_log, Dead).

drop_log(Log) :-
    maplist(retractall, [log_length(Log, _), chunk(_, Log, _, _, _, _), progress(Log, _, _), key(_, Log, _, _, _, _),
                         maximum(_, Log, _), digest(Log, _, _), extremes(Log, _, _, _), conversion(Log, _, _),
                         searches(Log, _), stuck(Log, _, _, _)]).
