/** <module> The groups of ROLLUP, CUBE and GROUPING SETS

A key is (Expression-Mode)-Use. Use is `always` if every set has the key, and otherwise column(Path) or
computed(Expression). After the values of its aggregates a group gets set(Values, Absent), with two entries for each
key: its value if it is computed, and 1 or 0 for whether the group's set lacks it.
*/
:- module(grouping_sets, [grouping_set_rows/4]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../types/operations', []).
:- use_module(grouping, [grouped_rows/6]).
:- use_module(relations, [extended/4]).

choice(empty_rollup, "Does WITH ROLLUP give a grand total of no rows?", [observed("MySQL"), observed("MariaDB")],
       "CREATE TABLE t (a INTEGER); SELECT a, COUNT(*) FROM t GROUP BY a WITH ROLLUP", [
    option(no_row, missing, "no", "WITH ROLLUP gives no row for an empty table."),
    option(total, missing, "yes", "WITH ROLLUP gives a grand total even for an empty table.")
]).

%!  grouping_set_rows(+Operator, +Rows:list, +Environment:list, -Groups:list) is det.
rule(empty_with_rollup, 'WITH ROLLUP', "Unlike ROLLUP, WITH ROLLUP gives no grand total of no rows.",
     [observed("MariaDB")], "CREATE TABLE t (a INTEGER); SELECT a, COUNT(*) FROM t GROUP BY a WITH ROLLUP").
grouping_set_rows(grouping_sets(with_rollup, _, _, _, _), [], _, Groups), chosen(empty_rollup, no_row) => Groups = [].

rule(grouping_sets, 'GROUP BY', "With several sets of keys, the rows are grouped by each set, and all groups are kept.",
     [standard(2011, "7.9 <group by clause>", "SR 17m, SR 17n"), since(1999)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, SUM(b) FROM t GROUP BY ROLLUP (a)").
grouping_set_rows(grouping_sets(_, Sets, Keys, Calls, Representative), Rows, Environment, Groups) =>
    maplist(set_groups(Keys, Calls, Representative, Rows, Environment), Sets, Lists),
    append(Lists, Groups).

set_groups(Keys, Calls, representative(Slot, Blank, Bare, Extreme), Rows, Environment, Set, Groups) :-
    pairs_keys_values(Keys, Collated, Uses),
    maplist(key_at(Collated), Set, Own),
    pairs_keys(Own, Expressions),
    append(Expressions, Bare, Shown),
    grouped_rows(Own, Calls, representative(Slot, Blank, Shown, Extreme), Rows, Environment, Plain),
    findall(Bit, ( nth1(Position, Keys, _), ( memberchk(Position, Set) -> Bit = 0 ; Bit = 1 ) ), Bits),
    maplist(group_of_set(Slot, Uses, Bits, Environment), Plain, Groups).

key_at(Keys, Position, Key) :- nth1(Position, Keys, Key).

group_of_set(Slot, Uses, Bits, Environment, Plain, Group) :-
    foldl(shown_key([Plain|Environment]), Bits, Uses, Computed, Plain, Padded),
    Values =.. [row|Computed],
    Absent =.. [row|Bits],
    arg(Slot, Plain, group(Members, Aggregates)),
    functor(Aggregates, _, Count),
    Last is Count + 1,
    extended(Last, Aggregates, set(Values, Absent), Longer),
    extended(Slot, Padded, group(Members, Longer), Group).

shown_key(Environment, 0, computed(Key), Value, Row0, Row) => value(Key, Environment, Value), Row = Row0.
shown_key(_, 0, _, Value, Row0, Row) => Value = null, Row = Row0.

rule(absent_key, 'GROUP BY', "A key that is not in a group's set is NULL in that group, except inside an aggregate.",
     [standard(2011, "7.9 <group by clause>", "SR 17m-iii"), since(1999)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, SUM(a) FROM t GROUP BY ROLLUP (a)").
shown_key(_, 1, Use, Value, Row0, Row) =>
    Value = null,
    ( Use = column(Path) -> null_at(Path, Row0, Row) ; Row = Row0 ).

null_at([], _, null).
null_at([Position|Path], Row, Changed) :-
    Row =.. [Name|Parts],
    nth1(Position, Parts, Part, Others),
    null_at(Path, Part, New),
    nth1(Position, NewParts, New, Others),
    Changed =.. [Name|NewParts].

rule(grouping, 'GROUPING',
     "GROUPING(a) is 1 in a group whose set of keys lacks a, and else 0; several keys give the bits of one number.",
     [standard(2011, "6.9 <set function specification>", "SR 10"),
      standard(2011, "7.9 <group by clause>", "SR 11, SR 17m-iii"), since(1999)],
     "CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 10), (1, 20); \c
      SELECT a, b, GROUPING(a, b) FROM t GROUP BY ROLLUP (a, b)").
operations:operation(grouping, Bits, Number) => foldl(with_bit, Bits, 0, Number).

with_bit(Bit, Higher, Number) :- Number is 2 * Higher + Bit.
