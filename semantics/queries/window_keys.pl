/** <module> What the names in a window's PARTITION BY and ORDER BY mean
*/
:- module(window_keys, [window_key_value/3]).
:- use_module('../kernel/kernel').
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../expressions/typing', [typed/3]).
:- use_module('../types/types', [output_column/2]).
:- use_module(identifiers).
:- use_module(scope, [aliased/3, in_several_tables/2, visible_fields/3]).

choice(window_key_names, "What does a name in a window's PARTITION BY or ORDER BY mean first?",
       [standard(2011, "7.11 <window clause>", "SR 4"), since(2003)],
       "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT -a AS a, RANK() OVER (ORDER BY a) FROM t", [
    option(column_first, standard, "a column of FROM",
           "A name in a window's PARTITION BY or ORDER BY means a column of FROM, even if an alias has that name."),
    option(column_only, violates, "never an alias",
           "A name that is a whole key of a window means a column of FROM, even in the query's own ORDER BY.",
           "CREATE TABLE t (a INTEGER); SELECT a AS x FROM t ORDER BY RANK() OVER (ORDER BY x)"),
    option(alias_first, violates, "an alias",
           "A name in a window's PARTITION BY or ORDER BY means an alias in the select list before a column of FROM.")
]).

%!  window_key_value(+Scope:list, +Syntax, -Expression) is det.
window_key_value([frame(Fields, Clause, Items, Level)|Outer], Syntax, Expression) :-
    ( Items = [pending(Later)|Earlier] -> append(Earlier, Later, All) ; All = Items ),
    (   reading(Syntax, Fields, Clause, All, as(Meant, Place, Aliases))
    ->  typed([frame(Fields, Place, Aliases, Level)|Outer], Meant, Typed)
    ;   typed([frame(Fields, Clause, Items, Level)|Outer], Syntax, Typed)
    ),
    output_column(Typed, Expression).

%   Reading is as(Syntax, Clause, Items): what the key stands for, and the clause and aliases that it is read with.
%   Fails where the key is read like any expression in its place.
reading(x(column(none, Name), _), Fields, Clause, Items, Reading),
        alias_named(Items, Name, Syntax), chosen(window_key_names, alias_first) =>
    visible_fields(Fields, Name, Namesakes),
    check_alias(Clause, Namesakes),
    Reading = as(Syntax, Clause, []).
reading(x(column(none, Name), _), Fields, Clause, Items, Reading),
        in_several_tables(Fields, Name), chosen(ambiguous_group_names, select_list) =>
    selected_namesake(Items, Name, Column),
    Reading = as(Column, Clause, []).
reading(Syntax, _, window(order), Items, Reading),
        Syntax = x(column(none, Name), _), alias_named(Items, Name, _), chosen(window_key_names, column_only) =>
    Reading = as(Syntax, window(order), []).
reading(Syntax, _, window(select), Items, Reading), Syntax \= x(column(_, _), _),
        sub_term(column(none, Name), Syntax), alias_named(Items, Name, _), \+ chosen(window_key_names, column_first) =>
    Reading = as(Syntax, window(order), Items).
reading(_, _, _, _, _) => fail.

alias_named(Items, Name, Syntax) :- name_key(Name, Key), aliased(Items, Key-Name, Syntax).

%   Where GROUP BY looks in the select list for a name that two tables have, so does a window.
selected_namesake(Items, Name, _), alias_named(Items, Name, Syntax), \+ column_named(Name, Syntax) =>
    name_error(name, "In this dialect a window cannot use ~w, which is both an alias and a column of two tables.",
               Name).
selected_namesake(Items, Name, Column), member(item(Syntax, Alias), Items), column_named(Name, Syntax),
        ( Alias == none ; alias_named([item(Syntax, Alias)], Name, _) ) =>
    Column = Syntax.
selected_namesake(_, _, _), chosen(window_key_names, alias_first) =>
    doubt(refusal, "MariaDB finds a merged column ambiguous in a window if other keys name both of its sides."),
    fail.
selected_namesake(_, _, _) => fail.

column_named(Name, x(column(_, Own), _)) :- name_key(Name, Key), name_key(Own, Key).

rule(alias_in_window, 'OVER',
     "A window in the select list can be partitioned or ordered by an alias that no column of FROM has.",
     [observed("MariaDB"), extension("an alias in a window", none)],
     "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1), (2); SELECT -a AS x, RANK() OVER (ORDER BY x) FROM t").
check_alias(window(select), []) => true.
check_alias(_, _) => true.
