/** <module> Operators and other forms of expression that the standard lacks
*/
:- module(operator_extensions, []).
:- use_module('../kernel/kernel').
:- use_module(extensions, []).

extensions:extension(literal(null, _), "NULL without a type", "CAST(NULL AS type)").
extensions:extension(case(_, Branches, Else), "NULL without a type", "CAST(NULL AS type)") :-
    pairs_values(Branches, Results),
    forall(member(Result, [Else|Results]), memberchk(Result, [none, x(literal(null, _), _)])).
extensions:extension(literal(date, Text), "a date in another form than YYYY-MM-DD", "DATE '2020-01-31'") :-
    \+ ( split_string(Text, "-", "", Fields), maplist(string_length, Fields, [4, 2, 2]) ).
extensions:extension(cast(postfix, _, _), "x::type", "CAST(x AS type)").
extensions:extension(unary('~', _), "~a", none).
extensions:extension(binary(Operator, _, _), What, Standard) :-
    operator(Operator, Standard),
    format(string(What), "a ~w b", [Operator]).
extensions:extension(like('ILIKE', _), "ILIKE", "LOWER(s) LIKE LOWER(p)").
extensions:extension(like(Operator, _), What, Standard) :- match(Operator, Standard), atom_string(Operator, What).
extensions:extension(unary('@', _), "@ a", "ABS(a)").
extensions:extension(unary('|/', _), "|/ a", "SQRT(a)").
extensions:extension(unary('||/', _), "||/ a", none).
extensions:extension(in_list(_, []), "IN ()", "FALSE").
extensions:extension(extract(Field, _), What, none) :-
    \+ memberchk(Field, ['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND', 'TIMEZONE_HOUR', 'TIMEZONE_MINUTE']),
    format(string(What), "EXTRACT(~w FROM d)", [Field]).

match('REGEXP', "s LIKE_REGEX p").
match('RLIKE', "s LIKE_REGEX p").
match('GLOB', "s SIMILAR TO p, with % and _").

operator('%', "MOD(a, b)").
operator('IS', "a IS NOT DISTINCT FROM b").
operator('IS NOT', "a IS DISTINCT FROM b").
operator('<=>', "a IS NOT DISTINCT FROM b").
operator('XOR', "(a) <> (b)").
operator('~', "a LIKE_REGEX b").
operator('!~', "a NOT LIKE_REGEX b").
operator('~*', "a LIKE_REGEX b FLAG 'i'").
operator('!~*', "a NOT LIKE_REGEX b FLAG 'i'").
operator('^@', "POSITION(b IN a) = 1").
operator('**', "POWER(a, b)").
operator(Operator, none) :- memberchk(Operator, ['//', 'DIV', '&', '|', '#', '^', '<<', '>>']).
