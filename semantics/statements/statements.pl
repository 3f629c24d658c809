/** <module> Statements that change the database
*/
:- module(statements, [execute/1]).
:- use_module('../kernel/kernel').
:- use_module(adoption, [after_change/0, changed_tables/3, spoil/2]).
:- use_module(changes, [delete_rows/3, insert_rows/3, update_rows/4]).
:- use_module(definitions, [create_index/6, create_table/4, create_table_as/3, create_view/4, drop_object/3]).

%!  execute(+Statement) is det.
%   A statement checks everything before it changes anything, so one that fails leaves no trace.
execute(Statement) :-
    catch(run(Statement), unsupported(Message, Span), (spoiled_by(Statement), throw(unsupported(Message, Span)))),
    after_change.

spoiled_by(Statement) :- changed_tables(Statement, What, Names), spoil(What, Names).

run(create_table(Name, IfNotExists, Columns, Constraints)) => create_table(Name, IfNotExists, Columns, Constraints).
run(create_table_as(Name, IfNotExists, Query)) => create_table_as(Name, IfNotExists, Query).
run(create_view(Name, IfExists, Names, Query)) => create_view(Name, IfExists, Names, Query).
run(create_index(Name, IfNotExists, Unique, Table, Keys, Where)) =>
    create_index(Name, IfNotExists, Unique, Table, Keys, Where).
run(drop(Kind, Names, IfExists)) => drop_object(Kind, Names, IfExists).
run(insert(Table, Columns, Source)) => insert_rows(Table, Columns, Source).
run(update(Table, Alias, Assignments, Where)) => update_rows(Table, Alias, Assignments, Where).
run(delete(Table, Alias, Where)) => delete_rows(Table, Alias, Where).
run(transaction('ROLLBACK')) => unsupported("ROLLBACK is not modelled.", []).

rule(transaction, 'COMMIT', "For a single user, BEGIN and COMMIT change nothing.", [standard("<commit statement>")],
     "BEGIN; COMMIT").
run(transaction(_)) => leave_open("Transactions are not modelled.").
