/** <module> COLLATE after an expression
*/
:- module(collate_clause, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/collation_names').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').

operations:signature(special('COLLATE', Name), [value], collate(Name)).

rule(collate, 'COLLATE', "s COLLATE c is the string s, to be compared by the collation c.",
     [standard(2011, "6.29 <string value expression>", "SR 4a"), since(1992)], "SELECT 'a' COLLATE NOCASE = 'A'").
operations:typing(collate(Name), [X], E) =>
    (named_collation(Name, Collation) -> true ; unsupported("This collation is not modelled.", [])),
    collatable(X, String),
    type_of(String, Type),
    E = e(strict(same, [String]), collated(Type, explicit-Collation), none).

collatable(X, String), kind_of(X, Kind), memberchk(Kind, [text, any]) => String = X.
collatable(X, String), kind_of(X, Kind), memberchk(Kind, [literal, null]) =>
    (Kind == null, chosen(untyped_null, folded) -> wrong_type(X, "text") ; retyped(X, text, String)).
collatable(e(const(Truth), _, _), _), memberchk(Truth, [0, 1, false, true]), chosen(collation_conflict, leftmost) =>
    unsupported("COLLATE after TRUE or FALSE, which IS may look through, is not modelled.", []).
collatable(X, String), chosen(collation_conflict, leftmost) => String = X.
collatable(X, String) => as_text(X, String).
