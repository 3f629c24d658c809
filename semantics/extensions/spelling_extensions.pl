/** <module> Spellings that the standard lacks, and that leave no trace in the tree

The parser in src/sql notes each as written(Spelling), and a reserved word that it took for a name as named(Word).
*/
:- module(spelling_extensions, []).
:- use_module('../kernel/kernel').
:- use_module(extensions, []).

extensions:extension(written(Spelling), What, Standard) :- spelling(Spelling, Standard), atom_string(Spelling, What).
%   The parser takes UNKNOWN for a name also where it turns out to be the literal.
extensions:extension(named(Word), What, Standard) :-
    Word \== 'UNKNOWN',
    format(string(What), "the reserved word ~w as a name", [Word]),
    format(string(Standard), "\"~w\"", [Word]).

spelling('a name in backticks', "\"name\"").
spelling('a name in square brackets', "\"name\"").
spelling('a name in single quotes', "\"name\"").
spelling('a name with $ or a leading _', "\"name\"").
spelling('a string in double quotes', "'text'").
spelling('E\'text\'', "U&'text'").
spelling('$$text$$', "'text'").
spelling('two strings side by side', "'a' || 'b'").
spelling('# comment', "-- comment").
spelling('a trailing comma', none).
spelling('a field of EXTRACT in quotes', "EXTRACT(YEAR FROM d)").

spelling('x.f()', "f(x)").
spelling('FILTER without WHERE', "FILTER (WHERE c)").
spelling('ORDER BY with USING', "ASC or DESC").

spelling('!=', "<>").
spelling('==', "=").
spelling('&&', "AND").
spelling('!', "NOT").
spelling('ISNULL', "IS NULL").
spelling('NOTNULL', "IS NOT NULL").
spelling('x NOT NULL', "x IS NOT NULL").
spelling('a test as an operand without brackets', "(a = b) = c").

spelling('a query that begins with FROM', "SELECT * FROM t").
spelling('MATERIALIZED', none).
spelling('VALUES in FROM without brackets', "FROM (VALUES ...) AS t").
spelling('an alias before a colon', "x AS name").
spelling('a kind of lock other than FOR UPDATE', none).
spelling('STRAIGHT_JOIN', "JOIN").
spelling('FROM DUAL', "VALUES (x)").
spelling('brackets in FROM without a JOIN', none).
spelling('OFFSET without ROWS, or after FETCH', "OFFSET m ROWS FETCH FIRST n ROWS ONLY").

spelling('INSERT without INTO', "INSERT INTO").
spelling('VALUE', "VALUES").
spelling('VALUES ()', "DEFAULT VALUES").
spelling('INSERT with SET', "INSERT INTO t (a) VALUES (1)").
spelling('SET t.a', "SET a").

spelling('BEGIN', "START TRANSACTION").
spelling('END', "COMMIT").
spelling('ABORT', "ROLLBACK").
spelling('COMMIT TRANSACTION', "COMMIT").
spelling('ROLLBACK TRANSACTION', "ROLLBACK").
spelling('RELEASE name', "RELEASE SAVEPOINT name").
spelling('ROLLBACK TO name', "ROLLBACK TO SAVEPOINT name").
spelling('TRUNCATE name', "TRUNCATE TABLE name").
spelling('CASCADE or RESTRICT in TRUNCATE', none).
spelling('NOT MATCHED BY TARGET', "NOT MATCHED").

spelling('TEMP', "LOCAL TEMPORARY").
spelling('TEMPORARY alone', "LOCAL TEMPORARY").
spelling('UNLOGGED', none).
spelling('clauses about storage and indexes', none).
spelling('NULL as a constraint', none).
spelling('DEFAULT after a constraint', "DEFAULT x NOT NULL").
spelling('AS (expression)', "GENERATED ALWAYS AS (expression)").
spelling('ASC or DESC in a key', none).
spelling('START', "START WITH").
spelling('INCREMENT', "INCREMENT BY").
spelling('CACHE', none).
spelling('ALTER TABLE ONLY', none).
spelling('ALTER COLUMN c TYPE', "ALTER COLUMN c SET DATA TYPE").
spelling('DROP FOREIGN KEY', "DROP CONSTRAINT").
spelling('DROP without RESTRICT or CASCADE', "DROP ... RESTRICT").
