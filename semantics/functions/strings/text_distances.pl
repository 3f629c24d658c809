/** <module> How far apart two strings are, byte by byte
*/
:- module(text_distances, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/operations').

operations:signature('LEVENSHTEIN', [text, text], strict(levenshtein, bigint)).
rule(editdist3, 'EDITDIST3', "EDITDIST3 is another name for LEVENSHTEIN.", [observed("DuckDB")],
     "SELECT EDITDIST3('duck', 'db')").
operations:signature('EDITDIST3', [text, text], strict(levenshtein, bigint)).
operations:signature('HAMMING', [text, text], strict(hamming, bigint)).
operations:signature('JARO_SIMILARITY', [text, text], strict(jaro, double)).
operations:signature('JARO_WINKLER_SIMILARITY', [text, text], strict(jaro_winkler, double)).
operations:signature(Name, [text, text, value], cut_off) :-
    member(Name, ['JARO_SIMILARITY', 'JARO_WINKLER_SIMILARITY']).

operations:typing(cut_off, _, _) => unsupported("A similarity with a cut-off is not modelled.", []).

rule(levenshtein, 'LEVENSHTEIN',
     "LEVENSHTEIN(s, t) is the least number of bytes to insert, delete or replace to turn s into t.",
     [observed("DuckDB")], "SELECT LEVENSHTEIN('kitten', 'sitting')").
operations:operation(levenshtein, Texts, Distance) =>
    maplist(bytes, Texts, [From, To]),
    length(To, Length),
    numlist(0, Length, First),
    foldl(next_distances(To), From, First, Last),
    last(Last, Distance).
rule(hamming, 'HAMMING', "HAMMING(s, t) is the number of bytes in which two strings of the same length differ.",
     [observed("DuckDB")], "SELECT HAMMING('duck', 'luck')").
operations:operation(hamming, Texts, Distance) =>
    maplist(bytes, Texts, [As, Bs]),
    (   As \== [], same_length(As, Bs)
    ->  differences(As, Bs, Distance)
    ;   sql_error(domain, "HAMMING needs two strings of the same length that are not empty.", [])
    ).
rule(jaro, 'JARO_SIMILARITY',
     "JARO_SIMILARITY(s, t) runs from 0 to 1, by how many bytes s and t share at nearby places, and in the same order.",
     [observed("DuckDB")], "SELECT JARO_SIMILARITY('duck', 'duckdb')").
operations:operation(jaro, Texts, Similarity) =>
    maplist(bytes, Texts, [As, Bs]),
    jaro(As, Bs, Exact),
    as_computed(Exact, Similarity).
rule(jaro_winkler, 'JARO_WINKLER_SIMILARITY',
     "JARO_WINKLER_SIMILARITY raises a JARO_SIMILARITY above 0.7 for each of up to four equal bytes at the start.",
     [observed("DuckDB")], "SELECT JARO_WINKLER_SIMILARITY('duck', 'duckdb')").
operations:operation(jaro_winkler, Texts, Similarity) =>
    maplist(bytes, Texts, [As, Bs]),
    jaro(As, Bs, Jaro),
    once(( member(Shared, [4, 3, 2, 1, 0]), length(Start, Shared), append(Start, _, As), append(Start, _, Bs) )),
    Raised is Jaro + Shared * (1 - Jaro) rdiv 10,
    (   Jaro =:= 7r10
    ->  pick("A similarity of just 0.7 may be computed as a little more.", [Jaro, Raised], Exact)
    ;   ( Jaro > 7r10 -> Exact = Raised ; Exact = Jaro )
    ),
    as_computed(Exact, Similarity).

bytes(Text, Bytes) :- string_bytes(Text, Bytes, utf8).

as_computed(Exact, Value) :- Float is float(Exact), ( integer(Exact) -> Value = Float ; approximate(Float, Value) ).

% A row has the distance from the bytes read so far to each beginning of To.
next_distances(To, Byte, [Diagonal|Above], [First|Row]) :-
    First is Diagonal + 1,
    foldl(next_distance(Byte), To, Above, Row, Diagonal-First, _).

next_distance(Byte, Other, Above, Distance, Diagonal-Left, Above-Distance) :-
    ( Byte == Other -> Distance = Diagonal ; Distance is 1 + min(Diagonal, min(Above, Left)) ).

differences(As, Bs, Count) :- foldl(add_difference, As, Bs, 0, Count).

add_difference(A, B, Before, Count) :- ( A == B -> Count = Before ; Count is Before + 1 ).

jaro(As, Bs, Similarity) :-
    maplist(length, [As, Bs], [LengthA, LengthB]),
    Reach is max(0, max(LengthA, LengthB) // 2 - 1),
    findall(Place-Byte, nth1(Place, As, Byte), Free),
    partners(Bs, 1, Reach, Free, Partners),
    length(Partners, Shared),
    keysort(Partners, Sorted),
    maplist(pairs_values, [Partners, Sorted], [OrderB, OrderA]),
    differences(OrderA, OrderB, Misplaced),
    (   Shared == 0
    ->  Similarity = 0
    ;   Similarity is (Shared rdiv LengthA + Shared rdiv LengthB + (Shared - Misplaced // 2) rdiv Shared) rdiv 3
    ).

% Each byte takes the first equal one within Reach that is still free.
partners([], _, _, _, Partners) => Partners = [].
partners([Byte|Bytes], Place, Reach, Free, Partners) =>
    (   select(Other-Byte, Free, Left), abs(Other - Place) =< Reach
    ->  Partners = [Other-Byte|Rest]
    ;   Left = Free, Partners = Rest
    ),
    Next is Place + 1,
    partners(Bytes, Next, Reach, Left, Rest).
