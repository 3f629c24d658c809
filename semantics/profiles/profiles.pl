/** <module> The profiles, in the order in which they are shown

Each has a file of departures from its parent.
*/
:- module(profiles, []).
:- use_module('../kernel/kernel').

profile(standard, "SQL standard", none, definition).
profile(paper, "The paper", standard, definition).
profile(sqlite, "SQLite", standard, verified).
profile(duckdb, "DuckDB", standard, verified).
profile(postgres, "PostgreSQL", standard, verified).
profile(mariadb, "MariaDB", standard, verified).
profile(mysql, "MySQL", mariadb, verified).
profile(tidb, "TiDB", mysql, recorded).
profile(oceanbase, "OceanBase", mysql, recorded).
