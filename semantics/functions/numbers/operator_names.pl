/** <module> Other spellings of the arithmetic operators and of IS NULL
*/
:- module(operator_names, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/operations').
:- use_module('../../types/truth_values').

rule(double_star, '**', "a ** b is POWER(a, b).", [observed("DuckDB")], "SELECT 2 ** 3").
operations:signature(infix('**'), [value, value], power).
rule(add_function, 'ADD(a, b)', "ADD(a, b) is a + b, and ADD(a) is +a.", [observed("DuckDB")], "SELECT ADD(1, 2)").
operations:signature('ADD', Parameters, needing('ADD(a, b)', Meaning)) :- sign_signature(+, Parameters, Meaning).
rule(subtract_function, 'SUBTRACT', "SUBTRACT(a, b) is a - b, and SUBTRACT(a) is -a.", [observed("DuckDB")],
     "SELECT SUBTRACT(1, 2)").
operations:signature('SUBTRACT', Parameters, Meaning) :- sign_signature(-, Parameters, Meaning).
rule(multiply_function, 'MULTIPLY', "MULTIPLY(a, b) is a * b.", [observed("DuckDB")], "SELECT MULTIPLY(2, 3)").
operations:signature('MULTIPLY', Parameters, Meaning) :- signature(infix(*), Parameters, Meaning).
rule(divide_function, 'DIVIDE', "DIVIDE(a, b) is a // b.", [observed("DuckDB")], "SELECT DIVIDE(7, 2)").
operations:signature('DIVIDE', Parameters, Meaning) :- signature(infix(//), Parameters, Meaning).
operations:signature('ISNULL', [value], isnull).

sign_signature(Sign, Parameters, Meaning) :-
    member(Form, [infix(Sign), prefix(Sign)]),
    signature(Form, Parameters, Meaning).

operations:typing(isnull, [X], E) => requires('ISNULL(x)'), truth_value(e(total(isnull, [X]), boolean, none), E).

rule(isnull_function, 'ISNULL(x)', "ISNULL(x) is x IS NULL.", [observed("MariaDB")], "SELECT ISNULL(1)").
operations:operation(isnull, [Value], Truth) => ( Value == null -> Truth = true ; Truth = false ).
