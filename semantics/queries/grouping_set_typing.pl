/** <module> The static pass over the clauses that follow grouping sets, and over GROUPING

Those clauses are first typed as if the query were grouped by all of its keys at once. Then each GROUPING, and each key
that is an expression, is made to read what grouping_sets.pl leaves in the row of a group.
*/
:- module(grouping_set_typing, [with_grouping_sets/6, check_no_grouping/1]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/nodes', [alike/2, has_node/2, map_embedded/3, reads/2, replace_operands/4]).
:- use_module('../types/operations', []).
:- use_module(dependencies, [fixed_by_primary_key/3, unfixed_columns/4]).
:- use_module(group_typing, [check_bare/2, ungrouped_columns/4]).
:- use_module(grouped_reads, [is_exempt/2]).

choice(grouping_of_one_set, "Can a query with a plain GROUP BY use GROUPING?",
       [standard(2011, "6.9 <set function specification>", "Format"), since(1999), observed("MySQL")],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); SELECT GROUPING(a) FROM t GROUP BY a", [
    option(zero, standard, "it is 0", "With one set of keys, GROUPING is always 0."),
    option(rejected, violates, "an error", "GROUPING needs a ROLLUP.")
]).

operations:signature('GROUPING', [value, rest(value)], grouping).
operations:signature('GROUPING_ID', [value, rest(value)], grouping_id).

rule(grouping_id, 'GROUPING_ID', "GROUPING_ID is another name for GROUPING.", [observed("DuckDB")],
     "CREATE TABLE t (a INTEGER); SELECT a, GROUPING_ID(a) FROM t GROUP BY ROLLUP (a)").
operations:typing(grouping_id, Keys, E) => operations:typing(grouping, Keys, E).
operations:typing(grouping, Keys, _), member(Key, Keys), reads(Key, Columns), member(column(Depth, _), Columns),
        Depth > 0 =>
    unsupported("GROUPING of an outer query's column is not modelled.", []).
operations:typing(grouping, Keys, E) => E = e(total(unresolved_grouping, Keys), integer, none).

operations:operation(unresolved_grouping, _, _) => misplaced.

%!  check_no_grouping(+Expressions:list) is det.
check_no_grouping(Expressions) :- ( has_node(total(unresolved_grouping, _), Expressions) -> misplaced ; true ).

misplaced :- sql_error(grouping, "GROUPING can be used only after GROUP BY, and outside aggregates.", []).

%!  with_grouping_sets(+Grouping, +Keys:list, +Expressions:list, +Fields:list, +Plain, -Plan) is det.
%   Expressions are those of the clauses after GROUP BY.
with_grouping_sets(sets(Form, Sets), Keys, Expressions, Fields, Plain, Plan) =>
    regrouped(Plain, sets(Form, Sets, Keys, Expressions, Fields), _, Plan).
with_grouping_sets(_, [], Expressions, _, Plain, Plan) => check_no_grouping(Expressions), Plan = Plain.
with_grouping_sets(_, Keys, Expressions, Fields, Plain, Plan), has_node(total(unresolved_grouping, _), Expressions) =>
    (   chosen(grouping_of_one_set, rejected)
    ->  sql_error(grouping, "In this dialect GROUPING needs a ROLLUP.", [])
    ;   true
    ),
    findall(Position, nth1(Position, Keys, _), Set),
    with_grouping_sets(sets(standard, [Set]), Keys, Expressions, Fields, Plain, Plan).
with_grouping_sets(_, _, _, _, Plain, Plan) => Plan = Plain.

%   Reading is reading(Keys, Uses, Place), where Place leads to the group's set(Values, Absent).
regrouped(plan(group(Collated, Calls, representative(Slot, Blank, _, _)), [Input], Step),
          sets(Form, Sets, Keys, Expressions, Fields), Reading, Plan) =>
    foldl(key_use(Sets), Keys, Uses, 1, _),
    length([_|Calls], Position),
    Reading = reading(Keys, Uses, [Slot, 2, Position]),
    foldl(ungrouped_columns(Keys), Expressions, Bare, []),
    exclude(is_exempt(Expressions), Bare, Checked),
    check_fixed(Checked, Keys, Uses, Fields, Input),
    doubt_nested_keys(Form, Keys, Uses, Expressions),
    map_embedded(reading_keys(Reading), Step, Shown),
    pairs_keys_values(Used, Collated, Uses),
    Plan = plan(grouping_sets(Form, Sets, Used, Calls, representative(Slot, Blank, Bare, none)), [Input], Shown).
regrouped(plan(Operator, [Input], Step), Sets, Reading, Plan) =>
    regrouped(Input, Sets, Reading, Grouped),
    map_embedded(reading_keys(Reading), Operator-Step, Later-Shown),
    Plan = plan(Later, [Grouped], Shown).

key_use(Sets, Key, Use, Position, Next) :-
    Next is Position + 1,
    (   maplist(memberchk(Position), Sets) -> Use = always
    ;   Key = e(column(0, Path), _, _) -> Use = column(Path)
    ;   reads(Key, []) -> unsupported("A constant that only some grouping sets have is not modelled.", [])
    ;   Use = computed(Key)
    ).

%   Only the keys that every set has can fix another column.
check_fixed([], _, _, _, _) => true.
check_fixed(_, _, _, Fields, _), memberchk(field(_, _, none, _, _, _), Fields),
        member(field(_, _, _, _, _, hidden(Origin)), Fields), Origin \== row_id =>
    unsupported("Beside grouping sets, a column that is fixed through USING is not modelled.", []).
check_fixed(Bare, Keys, Uses, Fields, Input) =>
    foldl(common_key, Keys, Uses, Common, []),
    exclude(fixed_by_primary_key(Common, Fields), Bare, Undetermined),
    unfixed_columns(Common, Input, Undetermined, Unfixed),
    check_bare(Unfixed, Fields).

common_key(Key, always, Keys, Rest) => Keys = [Key|Rest].
common_key(_, _, Keys, Rest) => Keys = Rest.

%   MariaDB puts the NULLs of a total only into columns and into whole items of the select list.
doubt_nested_keys(with_rollup, Keys, Uses, Expressions),
        member(Whole, Expressions), \+ ( member(Key, Keys), alike(Key, Whole) ),
        (   has_node(subquery(_, _, _, [_|_]), [Whole])
        ;   member(computed(Key), Uses), ungrouped_columns([], Whole, All, []),
            \+ ungrouped_columns([Key], Whole, All, [])
        ) =>
    doubt(answer, "Under WITH ROLLUP, a computed key within an expression, or a key in a subquery, is not modelled.").
doubt_nested_keys(_, _, _, _) => true.

reading_keys(reading(Keys, Uses, Place), Expression, Read),
        nth1(Position, Uses, computed(_)), nth1(Position, Keys, Key), alike(Key, Expression) =>
    Expression = e(_, Type, Span),
    append(Place, [1, Position], Path),
    Read = e(column(0, Path), Type, Span).
reading_keys(Reading, e(total(unresolved_grouping, Arguments), Type, Span), Read) =>
    maplist(absence(Reading), Arguments, Bits),
    Read = e(total(grouping, Bits), Type, Span).
reading_keys(Reading, e(window(Path, Call), Type, Span), Read) =>
    map_embedded(reading_keys(Reading), Call, Changed),
    Read = e(window(Path, Changed), Type, Span).
reading_keys(Reading, e(subquery(_, _, _, Outside), _, Span), _), \+ maplist(reading_keys(Reading), Outside, Outside) =>
    at(Span),
    unsupported("A subquery that reads GROUPING or a computed key of a grouping set is not modelled.", []).
reading_keys(Reading, e(Node, Type, Span), Read), replace_operands(Node, Operands, Changed, New) =>
    maplist(reading_keys(Reading), Operands, New),
    Read = e(Changed, Type, Span).
reading_keys(_, Expression, Read) => Read = Expression.

absence(reading(Keys, _, Place), Argument, Bit), nth1(Position, Keys, Key), alike(Key, Argument) =>
    append(Place, [2, Position], Path),
    Bit = e(column(0, Path), integer, none).
absence(_, e(_, _, Span), _) => at(Span), sql_error(grouping, "An argument of GROUPING must be a key of GROUP BY.", []).
