/** <module> Whether a type holds a long column unchanged, without asking about each value

Integers and strings are held as they are if their extremes are. Any other value is asked about once. Where rows
were loaded together, the extremes may be known: Position-integers(Least, Most) or Position-strings(Shortest, Longest)
says that a column has nothing else but NULL, and no string that ends in a space.
*/
:- module(held_columns, [held_column/3]).
:- use_module('../kernel/kernel').
:- use_module(library(assoc)).
:- use_module('../types/holding', [held_as/3]).
:- use_module('../types/kinds', [kind/2]).

%!  held_column(+Type, +Position:integer, +Chunk:pair) is semidet.
%   Chunk is Rows-Extremes. Replaces the value at Position in each row by what held_as/3 gives for it.
held_column(Type, Position, Rows-_), length(Rows, Count), Count < 20 => maplist(held_cell(Type, Position), Rows).
held_column(Type, Position, Chunk), Type \= unmodelled(_), kind(Type, Kind), extremes(Kind, Chunk, Position, Extremes),
        forall(member(Value, Extremes), ( held_as(Type, Value, Held), Held == Value )) =>
    true.
held_column(decimal(Precision, Scale), Position, Rows-_), Scale =< 15 =>
    Unit is 10 ^ Scale,
    Bound is 10 ^ min(Precision, 15),
    held_decimals(Rows, Position, decimal(Precision, Scale), Unit, Bound).
held_column(Type, Position, Rows-_) => empty_assoc(Known), held_cells(Rows, Position, Type, Known).

held_cell(Type, Position, Row) :- arg(Position, Row, Value), held_as(Type, Value, Held), setarg(Position, Row, Held).

held_cells([], _, _, _).
held_cells([Row|Rows], Position, Type, Known) :-
    arg(Position, Row, Value),
    ( get_assoc(Value, Known, Held) -> More = Known ; held_as(Type, Value, Held), put_assoc(Value, Known, Held, More) ),
    setarg(Position, Row, Held),
    held_cells(Rows, Position, Type, More).

%   A decimal of up to 15 digits whose nearest float is the value is also the shortest way to write that float.
held_decimals([], _, _, _, _).
held_decimals([Row|Rows], Position, Type, Unit, Bound) :-
    arg(Position, Row, Value),
    (   number(Value), abs(Value * Unit) < Bound - 1, Digits is round(Value * Unit), float(Digits) / Unit =:= Value
    ->  arg(2, Type, Scale), setarg(Position, Row, dec(Digits, Scale))
    ;   held_cell(Type, Position, Row)
    ),
    held_decimals(Rows, Position, Type, Unit, Bound).

extremes(integer, _-Known, Position, Extremes), memberchk(Position-integers(Least, Most), Known) =>
    Extremes = [Least, Most].
extremes(text, _-Known, Position, Extremes), memberchk(Position-strings(Shortest, Longest), Known) =>
    Extremes = [Shortest, Longest, "~"].
extremes(integer, Rows-_, Position, Extremes) => integer_range(Rows, Position, 0, 0, Extremes).
extremes(text, Rows-_, Position, Extremes) => telling_strings(Rows, Position, -1, 0x7fffffff, Extremes).
extremes(_, _, _, _) => fail.

integer_range([], _, Least, Most, [Least, Most]).
integer_range([Row|Rows], Position, Least, Most, Range) :-
    arg(Position, Row, Value),
    (   integer(Value)
    ->  (   Value > Most -> integer_range(Rows, Position, Least, Value, Range)
        ;   Value < Least -> integer_range(Rows, Position, Value, Most, Range)
        ;   integer_range(Rows, Position, Least, Most, Range)
        )
    ;   Value == null, integer_range(Rows, Position, Least, Most, Range)
    ).

%   Each that is longer or shorter than all before it, or ends in a space. "~" shows whether any string will do.
telling_strings([], _, _, _, ["~"]).
telling_strings([Row|Rows], Position, Longest, Shortest, Telling) :-
    arg(Position, Row, Value),
    (   string(Value)
    ->  string_length(Value, Length),
        (   Length =< Longest, Length >= Shortest, \+ string_code(Length, Value, 0x20)
        ->  telling_strings(Rows, Position, Longest, Shortest, Telling)
        ;   Longer is max(Longest, Length),
            Shorter is min(Shortest, Length),
            Telling = [Value|Rest],
            telling_strings(Rows, Position, Longer, Shorter, Rest)
        )
    ;   Value == null, telling_strings(Rows, Position, Longest, Shortest, Telling)
    ).
