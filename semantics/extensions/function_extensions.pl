/** <module> Functions that the standard lacks, among those that are modelled
*/
:- module(function_extensions, []).
:- use_module('../kernel/kernel').
:- use_module('../functions/aggregates/set_functions', [aggregate_name/1]).
:- use_module(extensions, [has_subquery/1, is_literal/1]).

extensions:extension(call(Name, _, _, _, _, _), What, Standard) :- function(Name, Standard), atom_string(Name, What).
extensions:extension(call(Name, Arguments, call, _, _, _), What, Standard) :- form(Name, Arguments, What, Standard).
extensions:extension(call(Name, _, _, Quantifier, _, _), What, none) :-
    Quantifier \== none,
    memberchk(Name, ['VAR_POP', 'VAR_SAMP', 'STDDEV_POP', 'STDDEV_SAMP']),
    format(string(What), "~w in ~w", [Quantifier, Name]).
extensions:extension(call(Name, Arguments, _, _, Filter, _), "a subquery in an aggregate", none) :-
    aggregate_name(Name),
    has_subquery([Filter|Arguments]).

%   The standard has nothing of this name, or something else.
function('IFNULL', "COALESCE").
function('NVL', "COALESCE").
function('NVL2', "CASE WHEN x IS NOT NULL THEN a ELSE b END").
function('ISNULL', "x IS NULL").
function('IIF', "CASE WHEN c THEN a ELSE b END").
function('IF', "CASE WHEN c THEN a ELSE b END").
function('CONCAT', "a || b").
function('LENGTH', "CHAR_LENGTH or OCTET_LENGTH").
function('LEN', "CHAR_LENGTH").
function('BIT_LENGTH', "8 * OCTET_LENGTH(s)").
function('UCASE', "UPPER").
function('LCASE', "LOWER").
function('SUBSTR', "SUBSTRING(s FROM i FOR n)").
function('MID', "SUBSTRING(s FROM i FOR n)").
function('LEFT', "SUBSTRING(s FROM 1 FOR n)").
function('RIGHT', "SUBSTRING(s FROM CHAR_LENGTH(s) - n + 1)").
function('INSERT', "OVERLAY(s PLACING t FROM i FOR n)").
function('INSTR', "POSITION(t IN s)").
function('STRPOS', "POSITION(t IN s)").
function('LOCATE', "POSITION(t IN s)").
function('CONTAINS', "POSITION(t IN s) > 0").
function('STRLEN', "OCTET_LENGTH").
function('REGEXP_LIKE', "s LIKE_REGEX p").
function('REGEXP_MATCHES', "s LIKE_REGEX p").
function('REGEXP_FULL_MATCH', "s LIKE_REGEX p, with ^ and $").
function('REGEXP_REPLACE', "TRANSLATE_REGEX(p IN s WITH r)").
function('REGEXP_EXTRACT', "SUBSTRING_REGEX(p IN s)").
function('REGEXP_SUBSTR', "SUBSTRING_REGEX(p IN s)").
function('REGEXP_INSTR', "POSITION_REGEX(p IN s)").
function('REGEXP_COUNT', "OCCURRENCES_REGEX(p IN s)").
function('ADD', "a + b").
function('SUBTRACT', "a - b").
function('MULTIPLY', "a * b").
function('POW', "POWER").
function('LOG2', "LOG(2, x)").
function('PI', "ACOS(-1)").
function('COT', "1 / TAN(x)").
function('YEAR', "EXTRACT(YEAR FROM d)").
function('MONTH', "EXTRACT(MONTH FROM d)").
function('DAY', "EXTRACT(DAY FROM d)").
function('DATE', "CAST(x AS DATE)").
function('NEXTVAL', "NEXT VALUE FOR s").
function('SETVAL', "ALTER SEQUENCE s RESTART WITH n").
function('TOTAL', "COALESCE(SUM(x), 0)").
function('BOOL_AND', "EVERY").
function('BOOL_OR', "SOME").
function('VARIANCE', "VAR_SAMP or VAR_POP").
function('STDDEV', "STDDEV_SAMP or STDDEV_POP").
function('GROUP_CONCAT', "LISTAGG(x, ',') WITHIN GROUP (ORDER BY k)").
function('STRING_AGG', "LISTAGG(x, ',') WITHIN GROUP (ORDER BY k)").
function(Name, none) :-
    memberchk(Name, ['ASCII', 'ATAN2', 'BIN', 'BIT_AND', 'BIT_OR', 'BIT_XOR', 'CHAR', 'CHR', 'CONCAT_WS', 'CURRVAL',
                     'DEGREES', 'DIV', 'ELT', 'FIELD', 'FIND_IN_SET', 'FORMAT', 'INITCAP', 'LIKELIHOOD', 'LIKELY',
                     'OCT', 'RADIANS', 'REPEAT', 'REPLACE', 'REVERSE', 'ROUND', 'SIGN', 'SPACE', 'SPLIT_PART',
                     'STARTS_WITH', 'STRCMP', 'SUBSTRING_INDEX', 'TO_CHAR', 'TRANSLATE', 'TRUNC', 'TRUNCATE', 'TYPEOF',
                     'UNICODE', 'UNLIKELY', 'XOR']).
function(Name, none) :-
    memberchk(Name, ['ACOSH', 'ASINH', 'ATANH', 'BIT_COUNT', 'CBRT', 'DIVIDE', 'EDITDIST3', 'ENDS_WITH', 'EVEN',
                     'FACTORIAL', 'GAMMA', 'GCD', 'HAMMING', 'ISFINITE', 'ISINF', 'ISNAN', 'JARO_SIMILARITY',
                     'JARO_WINKLER_SIMILARITY', 'LCM', 'LEVENSHTEIN', 'LGAMMA', 'MD5', 'PREFIX', 'PRINTF', 'QUOTE',
                     'QUOTE_IDENT', 'QUOTE_LITERAL', 'QUOTE_NULLABLE', 'ROUNDBANKERS', 'ROUND_EVEN', 'SHA1', 'SHA256',
                     'SIGNBIT', 'SUFFIX', 'TO_NUMBER']).

%   The standard has the function, but not with these arguments.
form('SUBSTRING', _, "SUBSTRING(s, i, n)", "SUBSTRING(s FROM i FOR n)").
form('OVERLAY', _, "OVERLAY(s, t, i, n)", "OVERLAY(s PLACING t FROM i FOR n)").
form('TRIM', [_, _], "TRIM(s, t)", "BTRIM(s, t)").
form('LOG', [_], "LOG(x)", "LOG10(x) or LN(x)").
form('ATAN', [_, _], "ATAN(y, x)", none).
form('COUNT', [], "COUNT()", "COUNT(*)").
form('COUNT', [_, _|_], "COUNT of several values", none).
form('NTILE', [Count], "NTILE of an expression", none) :- \+ is_literal(Count).
form('NTH_VALUE', [_, Place], "NTH_VALUE at a computed place", none) :- \+ is_literal(Place).
form('LAG', [_, Offset|_], "LAG by an expression", none) :- Offset \= x(literal(number, _), _).
form('LEAD', [_, Offset|_], "LEAD by an expression", none) :- Offset \= x(literal(number, _), _).
