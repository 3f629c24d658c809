/** <module> Work on arrays that the standard lacks
*/
:- module(array_extensions, []).
:- use_module('../kernel/kernel').
:- use_module(extensions, []).

extensions:extension(special('[a, b]', _, _), "[a, b]", "ARRAY[a, b]").
extensions:extension(special('a[i:j]', _, _), "a[i:j]", none).
extensions:extension(special('ANY (array)', _, _), "ANY or ALL over an array",
                     "ANY (SELECT x FROM UNNEST(a) AS u (x))").
extensions:extension(binary(Operator, _, _), What, none) :-
    memberchk(Operator, ['@>', '<@']),
    format(string(What), "a ~w b", [Operator]).
extensions:extension(written('type[]'), "type[]", "type ARRAY").
extensions:extension(call(Name, _, _, _, _, _), What, Standard) :- function(Name, Standard), atom_string(Name, What).

function('ARRAY_CAT', "a || b").
function('ARRAY_APPEND', "a || ARRAY[x]").
function('ARRAY_PREPEND', "ARRAY[x] || a").
function('ARRAY_LENGTH', "CARDINALITY").
function('LIST_VALUE', "ARRAY[a, b]").
function('ARRAY_UPPER', "CARDINALITY").
function('LIST_CONCAT', "a || b").
function('LIST_APPEND', "a || ARRAY[x]").
function('LIST_PREPEND', "ARRAY[x] || a").
function(Name, "a[i]") :- memberchk(Name, ['ARRAY_EXTRACT', 'LIST_ELEMENT', 'LIST_EXTRACT']).
function('LIST', "ARRAY_AGG").
function(Name, none) :-
    memberchk(Name, ['ARRAY_CONTAINS', 'ARRAY_POSITION', 'ARRAY_REMOVE', 'ARRAY_SLICE', 'ARRAY_TO_STRING',
                     'LIST_CONTAINS', 'LIST_POSITION', 'LIST_SLICE', 'LIST_SORT', 'REGEXP_MATCH',
                     'REGEXP_SPLIT_TO_ARRAY', 'REGEXP_SPLIT_TO_TABLE', 'STRING_SPLIT', 'STRING_TO_ARRAY']).
