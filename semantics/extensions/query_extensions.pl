/** <module> Clauses of a query that the standard lacks
*/
:- module(query_extensions, []).
:- use_module('../kernel/kernel').
:- use_module('../functions/aggregates/set_functions', [aggregate_name/1]).
:- use_module('../queries/identifiers', [name_key/2]).
:- use_module(extensions, [has_subquery/1, is_literal/1, node/2]).

extensions:extension(select(_, _, none, _, _, _, _, _), "SELECT without FROM", "VALUES (x)").
extensions:extension(select(_, Items, _, _, _, _, _, _), "* beside other columns", "t.*") :-
    Items = [_, _|_],
    memberchk(star(none, _), Items).
extensions:extension(select(_, _, _, _, GroupBy, _, _, _), What, Standard) :- grouping(GroupBy, What, Standard).
extensions:extension(distinct_on(_), "DISTINCT ON", "ROW_NUMBER() OVER (PARTITION BY ...) in a subquery").
extensions:extension(qualify(_, _), "QUALIFY", "WHERE in a query around this one").
extensions:extension(each_column(_), "ORDER BY ALL", "ORDER BY a, b").
extensions:extension(adjusted(_, _), "EXCLUDE, REPLACE or RENAME after *", "SELECT a, b").
extensions:extension(paired('BY NAME', _), "UNION BY NAME", "UNION CORRESPONDING, for the columns of both sides").
extensions:extension(join('SEMI', _, _, _, _), "SEMI JOIN", "WHERE EXISTS (...)").
extensions:extension(join(asof(_), _, _, _, _), "ASOF JOIN", "LATERAL (... FETCH FIRST 1 ROW ONLY)").
extensions:extension(limit(percent, _, _, _), "LIMIT n PERCENT", "FETCH FIRST n PERCENT ROWS ONLY").
extensions:extension(hinted(_, Form), What, none) :- atom_string(Form, What).
extensions:extension(named_join(_, _), "an alias for a join in brackets", "(SELECT * FROM a JOIN b ON ...) AS t").
extensions:extension(join('ANTI', _, _, _, _), "ANTI JOIN", "WHERE NOT EXISTS (...)").
extensions:extension(applied(Name, _, _), What, "WITH RECURSIVE") :-
    memberchk(Name-What, ['GENERATE_SERIES'-"GENERATE_SERIES", 'RANGE'-"RANGE as a table"]).
extensions:extension(applied(Name, _, true), "WITH ORDINALITY after a function", "ROW_NUMBER() OVER (...)") :-
    Name \== 'UNNEST'.
extensions:extension(call('GROUPING_ID', _, _, _, _, _), "GROUPING_ID", "GROUPING").
extensions:extension(call('GROUPING', Keys, _, _, _, _), "GROUPING of an expression", none) :-
    member(Key, Keys),
    Key \= x(column(_, _), _).
extensions:extension(query(_, _, Keys, _, _), What, Standard) :-
    member(sort_key(Key, _, _), Keys),
    sort_key(Key, What, Standard).
extensions:extension(with(true, Tables), "WITH RECURSIVE without a list of columns", "WITH RECURSIVE c (n) AS ...") :-
    memberchk(common(_, none, _), Tables).
extensions:extension(alias(_, Columns), "one name for two columns of an alias", none) :-
    is_list(Columns),
    maplist(name_key, Columns, Keys),
    \+ is_set(Keys).
extensions:extension(values(Rows, _), "a window function in VALUES", none) :-
    \+ has_subquery(Rows),
    node(Rows, call(_, _, _, _, _, window(_, _, _, _))).
extensions:extension(limit(limit, Count, Offset, _), What, Standard) :-
    limit_words(Count, Offset, Written, Wanted),
    maplist(sentence, [Written, Wanted], [What, Standard]).
extensions:extension(limit(Form, Count, Offset, _), "an expression in OFFSET or FETCH", none) :-
    memberchk(Form, [fetch, with_ties]),
    member(Bound, [Count, Offset]),
    Bound \== none,
    \+ is_literal(Bound).
extensions:extension(derived(_, none, _, _), "a subquery in FROM without a name", "(SELECT ...) AS t").
extensions:extension(join(Type, _, _, none, _), "JOIN without a condition", "CROSS JOIN, or ON TRUE") :-
    \+ memberchk(Type, ['CROSS', 'COMMA']).
extensions:extension(join('CROSS', _, _, Condition, _), "CROSS JOIN with a condition", "JOIN") :- Condition \== none.
extensions:extension(window(_, Partition, _, _), "PARTITION BY an expression", none) :-
    member(Key, Partition),
    Key \= x(column(_, _), _).
extensions:extension(frame(_, Start, End, _), "an expression before PRECEDING or FOLLOWING", none) :-
    member(Bound, [Start, End]),
    compound(Bound),
    \+ arg(1, Bound, x(literal(_, _), _)).

is_position(x(literal(number, Digits), _)) :- \+ ( member(Mark, [".", "e", "E"]), sub_string(Digits, _, _, _, Mark) ).

sort_key(Key, What, Standard), is_position(Key) =>
    What = "ORDER BY a position", Standard = "ORDER BY the column's name".
sort_key(Key, What, Standard), has_subquery(Key) =>
    What = "a subquery in ORDER BY", Standard = "SELECT (...) AS k ... ORDER BY k".
sort_key(Key, What, Standard), node(Key, call(Name, _, _, _, _, none)), aggregate_name(Name) =>
    What = "an aggregate in ORDER BY", Standard = "SELECT COUNT(*) AS n ... ORDER BY n".
sort_key(Key, What, Standard) =>
    \+ node(Key, column(_, _)),
    What = "ORDER BY a constant", Standard = none.

grouping(all, "GROUP BY ALL", "GROUP BY a, b").
grouping(modified('WITH ROLLUP', _), "WITH ROLLUP", "GROUP BY ROLLUP (a, b)").
grouping(modified(_, Elements), What, Standard) :- grouping(Elements, What, Standard).
grouping([First|Others], What, Standard) :- member(x(Key, _), [First|Others]), grouping_key(Key, What, Standard).

grouping_key(column(_, _), _, _) => fail.
grouping_key(sets(_, Elements), What, Standard) => grouping(Elements, What, Standard).
grouping_key(Key, What, Standard), is_position(x(Key, none)) =>
    What = "GROUP BY a position", Standard = "GROUP BY the column's name".
grouping_key(_, What, Standard) => What = "GROUP BY an expression", Standard = "GROUP BY a column of a subquery".

limit_words(none, none, Written, Standard) => Written = ['LIMIT ALL'], Standard = [].
limit_words(none, Offset, Written, Standard) =>
    shown(Offset, m, M),
    Written = ['OFFSET', M], Standard = ['OFFSET', M, 'ROWS'].
limit_words(Count, none, Written, Standard) =>
    shown(Count, n, N),
    Written = ['LIMIT', N], Standard = ['FETCH FIRST', N, 'ROWS ONLY'].
limit_words(Count, Offset, Written, Standard) =>
    limit_words(Count, none, Limit, Fetch),
    limit_words(none, Offset, Skip, SkipRows),
    append(Limit, Skip, Written),
    append(SkipRows, Fetch, Standard).

shown(x(literal(number, Digits), _), _, Shown) => Shown = Digits.
shown(_, Letter, Shown) => Shown = Letter.

sentence([], Text) => Text = none.
sentence(Words, Text) => atomic_list_concat(Words, ' ', Atom), atom_string(Atom, Text).
