/** <module> The name of a select item that has no alias
*/
:- module(column_names, [with_default_names/2]).
:- use_module('../kernel/kernel').

choice(default_column_names, "Has a computed column without AS a name that a query can use?",
       [standard(2011, "7.12 <query specification>", "SR 19d"), standard(1992, "7.9 <query specification>", "SR 9c")],
       "SELECT count FROM (SELECT COUNT(*)) t", [
    option(unnamed, unclear, "no usable name", "A computed column without AS has no name that a query can rely on."),
    option(after_function, unclear, "its function's name",
           "Without AS, a call is named after its function, and a CAST or a subquery after its column.")
]).

%!  with_default_names(+Select, -Named) is det.
with_default_names(select(Quantifier, Items, From, Where, GroupBy, Having, Windows, Span),
                   select(Quantifier, Named, From, Where, GroupBy, Having, Windows, Span)) :-
    maplist(named_item, Items, Named).

rule(default_column_name, 'AS', "Without AS, a call is named after its function, and a CAST after its column.",
     [observed("PostgreSQL")], "SELECT count FROM (SELECT COUNT(*)) t").
named_item(item(x(Node, Span), none), Named), Node \= column(_, _), default_name(Node, name(Text, Quoting, _)),
        chosen(default_column_names, after_function) =>
    Named = item(x(Node, Span), name(Text, Quoting, Span)).
named_item(Item, Named) => Named = Item.

default_name(column(_, Own), Name) => Name = Own.
default_name(call(Function, _, _, _, _, _), Name) => downcase_atom(Function, Text), Name = name(Text, plain, none).
default_name(extract(_, _), Name) => Name = name(extract, plain, none).
default_name(array_query(_), Name) => Name = name(array, plain, none).
default_name(cast(_, x(Node, _), _), Name) => default_name(Node, Name).
default_name(case(_, _, x(Node, _)), Name) => default_name(Node, Name).
default_name(subquery(query(_, select(_, [item(x(Node, _), Alias)], _, _, _, _, _, _), _, _, _)), Name) =>
    ( Alias == none -> default_name(Node, Name) ; Name = Alias ).
default_name(_, _) => fail.
