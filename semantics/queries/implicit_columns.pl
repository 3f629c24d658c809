/** <module> Columns that an engine has although no definition names them
*/
:- module(implicit_columns, [with_row_ids/1, row_ids_wanted/0, row_id_name/1, doubt_unknown_column/3, check_qualifier/2,
                             is_function/1, system_column/1]).
:- use_module('../kernel/kernel').
:- use_module('../database/objects', [existing_object/3, objects_with_key/2]).
:- use_module('../database/schemas', [known_schema/2]).
:- use_module('../database/state', [entry/2]).
:- use_module('../expressions/conditional_typing', [conditional_function/1]).
:- use_module('../types/operations', [signature/3]).
:- use_module('../types/types', [aggregate_name/1]).
:- use_module(identifiers).
:- use_module(window_calls, [window_function/1]).

:- meta_predicate with_row_ids(0).

%!  with_row_ids(:Goal) is det.
%   Ids would tell equal rows apart and so add to the freedoms. Tables get them only once a statement has asked for one.
with_row_ids(Goal) :-
    catch(( b_setval(row_ids, unasked), Goal ), row_ids_wanted, ( b_setval(row_ids, wanted), Goal )).

%!  row_ids_wanted is semidet.
row_ids_wanted :- nb_current(row_ids, wanted).

%!  row_id_name(+Key:atom) is semidet.
row_id_name(Key) :-
    memberchk(Key, [rowid, oid, '_rowid_']),
    ( nb_current(row_ids, unasked), available('ROWID') -> throw(row_ids_wanted) ; true ).

%!  doubt_unknown_column(+Table, +Name, +Scope:list) is det.
%   Table is `string` for a name that is read as a string instead.
doubt_unknown_column(Table, Name, Scope), name_key(Name, Key), may_exist(Table, Key, Scope, Reason) =>
    ( Table == string -> doubt(answer, Reason) ; doubt(acceptance, Reason) ).
doubt_unknown_column(_, _, _) => true.

may_exist(_, Key, _, "The columns that an engine adds to every table are not modelled.") :-
    ( memberchk(Key, [rowid, oid, '_rowid_', '_rowid']) ; system_column(Key) ).
may_exist(none, Key, [_|Outer], "A subquery that reads an alias of the select list around it is not modelled.") :-
    member(frame(_, select, Items, _), Outer),
    member(item(_, Alias), Items),
    name_key(Alias, Key).
may_exist(none, user, _, "USER is not modelled.").
may_exist(name(Table, _, _), _, _, "The names that an engine makes up for tables are not modelled.") :-
    ( sub_atom(Table, 0, _, _, unnamed_subquery) ; Table == valueslist ).
may_exist(_, Key, Scope, "The names that an engine makes up for columns are not modelled.") :-
    (   field_in(Scope, field([], _, _, _, _, _))
    ;   Scope = [frame(_, Clause, _, _)|_], Clause \== select, looks_made_up(Key)
    ).
may_exist(none, Key, Scope, "A table or a sequence as a value is not modelled.") :-
    ( field_in(Scope, field(_, _, Key-_, _, _, _)) ; objects_with_key(Key, [_|_]) ).
may_exist(Table, Key, Scope, "The fields of a value, and functions written like columns, are not modelled.") :-
    Table = name(_, _, _),
    (   name_key(Table, Outer), field_in(Scope, field(Outer, _, _, _, _, _))
    ;   is_function(Key) ; entry(routine(Key), _)
    ;   known_schema(Table, _), objects_with_key(Key, [_|_])
    ).

%!  system_column(+Key:atom) is semidet.
system_column(Key) :- memberchk(Key, [ctid, xmin, xmax, cmin, cmax, tableoid]).

field_in(Scope, Field) :- member(frame(Fields, _, _, _), Scope), member(Field, Fields).

looks_made_up(Key) :- ( is_function(Key) ; sub_atom(Key, _, 1, _, Character), \+ char_type(Character, csym) ).

%!  is_function(+Key:atom) is semidet.
is_function(Key) :-
    upcase_atom(Key, Name),
    (   signature(Name, _, _) ; signature(keywords(Name), _, _) ; aggregate_name(Name) ; window_function(Name)
    ;   conditional_function(Name) ; Name == 'VALUES'
    ),
    !.

%!  check_qualifier(+Schema, +Table) is det.
%   In s.t.c the schema adds nothing, as long as it holds the only table of that name.
check_qualifier(Schema, Table), name_key(Table, Key), known_schema(Schema, _), \+ objects_with_key(Key, [_]) =>
    at(none),
    unsupported("A column's schema is modelled only where one schema has a table of that name.", []).
check_qualifier(Schema, Table) =>
    existing_object(in(Schema, Table), _, _),
    doubt(refusal, "Whether a column can name the schema of a table that has an alias is not modelled.").
