/** <module> WITH RECURSIVE

A recursion's Stop is `none`, limit(Count) for a LIMIT of its own, or wanted(Count, Condition) where the query that
reads it needs only Count rows that meet Condition.
*/
:- module(recursion, [recursive_rows/7]).
:- use_module('../kernel/kernel').
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module('../expressions/evaluation', [value/3]).
:- use_module(bags, [distinct_rows/3, row_key/3]).
:- use_module(relations, [rows/3]).

choice(recursion_depth, "How many rounds can a recursive query run?",
       [standard(2011, "7.13 <query expression>", "GR 2c-ix"), since(1999)],
       "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 1100) SELECT COUNT(*) FROM c", [
    option(unlimited, standard, "no limit", "A recursive query runs until a round adds no rows."),
    option(stops_at_1000, violates, "stops at 1,000", "A recursive query stops after 1,000 rounds, without an error."),
    option(fails_at_1000, violates, "an error after 1,000",
           "A recursive query that needs more than 1,000 rounds is an error.")
]).

%!  recursive_rows(+All:boolean, +Modes:list, +Stop, +First:list, +Step, +Environment:list, -Rows:list) is det.
%   Step reads the rows of the last round at the head of its environment.
rule(recursive_union_all, 'RECURSIVE',
     "The recursive part of a query runs on the rows of the last round, until a round adds none.",
     [standard(2011, "7.13 <query expression>", "GR 2c-vii, GR 2c-ix"), since(1999)],
     "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 3) SELECT n FROM c").
recursive_rows(true, _, Stop, First, Step, Environment, Rows) => rounds(First, all, Stop, 0-0, Step, Environment, Rows).

rule(recursive_union, 'RECURSIVE',
     "Under UNION, a round adds only the rows that no earlier round had, so a cycle ends.",
     [standard(2011, "7.13 <query expression>", "GR 2c-iv-2, GR 2c-ix-3-A"), since(1999)],
     "WITH RECURSIVE c(n) AS (SELECT 1 UNION SELECT 3 - n FROM c) SELECT n FROM c").
recursive_rows(false, Modes, Stop, First, Step, Environment, Rows) =>
    empty_assoc(Seen),
    rounds(First, unseen(Modes, Seen), Stop, 0-0, Step, Environment, Rows).

rounds(Produced, Keep0, Stop0, Round-Size0, Step, Environment, Rows) :-
    fresh(Keep0, Produced, New, Keep),
    length(New, Added),
    Size is Size0 + Added,
    within_row_limit(Size),
    append(New, Later, Rows),
    still_needed(Stop0, New, Environment, Stop),
    (   ( New == [] ; has_enough(Stop) ; last_round(Round) )
    ->  Later = []
    ;   rows(Step, [New|Environment], Next),
        Following is Round + 1,
        rounds(Next, Keep, Stop, Following-Size, Step, Environment, Later)
    ).

still_needed(none, _, _, Stop) => Stop = none.
still_needed(limit(Count), New, _, Stop) => length(New, Added), Fewer is Count - Added, Stop = limit(Fewer).
still_needed(wanted(Count, Condition), New, Environment, Stop) =>
    include(meets(Condition, Environment), New, Useful),
    length(Useful, Added),
    Fewer is Count - Added,
    Stop = wanted(Fewer, Condition).

meets(Condition, Environment, Row) :- value(Condition, [Row|Environment], Truth), Truth == true.

rule(recursion_limit, 'RECURSIVE', "A LIMIT in a recursive query ends the recursion once it has that many rows.",
     [observed("SQLite"), extension("LIMIT in a recursive query", none)],
     "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c LIMIT 3) SELECT n FROM c").
has_enough(limit(Count)), Count =< 0 => true.

rule(recursion_under_limit, 'RECURSIVE',
     "A query that takes a few rows of a recursion in no order needs only the first rounds, even if there is no last.",
     [observed("SQLite"), observed("DuckDB"), observed("PostgreSQL")],
     "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n FROM c LIMIT 3").
has_enough(wanted(Count, _)), Count =< 0, \+ chosen(recursion_depth, fails_at_1000) =>
    leave_open("LIMIT may also take rows of later rounds of the recursion.").
has_enough(_) => fail.

last_round(1000), chosen(recursion_depth, fails_at_1000) =>
    sql_error(limit, "The recursion needs more than 1,000 rounds.", []).
last_round(1000) => chosen(recursion_depth, stops_at_1000).
last_round(Round), max_recursion_rounds(Round) =>
    at(none),
    unsupported("The recursion passed the reference's limit of ~D rounds.", [Round]).
last_round(_) => fail.

fresh(all, Produced, New, Keep) => New = Produced, Keep = all.
fresh(unseen(Modes, Seen0), Produced, New, Keep) =>
    distinct_rows(Modes, Produced, Distinct),
    foldl(unseen_row(Modes), Distinct, New-Seen0, []-Seen),
    Keep = unseen(Modes, Seen).

unseen_row(Modes, Row, New-Seen0, Rest-Seen) :-
    row_key(Modes, Row, Key),
    (   get_assoc(Key, Seen0, _)
    ->  New-Seen = Rest-Seen0
    ;   New = [Row|Rest],
        put_assoc(Key, Seen0, seen, Seen)
    ).
