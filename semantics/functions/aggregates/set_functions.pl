/** <module> The tables to which every aggregate adds its clauses

An aggregate has a signature, a typing for the static pass, and a value. It is given one element for each row of its
group: the argument's value, or row(A, B, ...) if it has several. queries/aggregation.pl prepares those.
*/
:- module(set_functions, [aggregate_name/1, aggregate/5, aggregate_signature/3, aggregate_typing/5, aggregate_value/3,
                          aggregate_trait/2, in_some_order/3]).

:- use_module('../../kernel/kernel').
:- use_module('../../types/collated_types', [carrying/4, is_collated/1, under_collations/4]).
:- use_module('../../types/kinds', [kind_of/2]).

%!  aggregate_signature(?Key, ?Parameters:list, ?Meaning) is nondet.
%   Key is a name; separated(Name, Separator); row(Name), whose arguments are the fields of a row value; or
%   within_group(Name, Order), whose sort keys follow the arguments.
%   A parameter is `value`, only(Kind), or rest(value) for any number more. A signature with only(Kind) is tried first.
:- multifile aggregate_signature/3.

%!  aggregate_typing(+Meaning, +Arguments:list, -Converted:list, -Function, -Type) is det.
%   Converted are the expressions to evaluate for each row.
:- multifile aggregate_typing/5.

%!  aggregate_value(+Function, +Values:list, -Value) is det.
:- multifile aggregate_value/3.

%!  aggregate_trait(+Function, ?Trait) is nondet.
%   keeps_nulls(N)   A NULL in its Nth argument does not drop the row.
%   takes_nothing    It has a value of its own, and not just NULL, where no row is left.
%   ordered          Its Values are runs: lists of those that tie in its ORDER BY, or a single list if it has none.
:- multifile aggregate_trait/2.

%!  aggregate_name(?Name:atom) is nondet.
aggregate_name(Name) :- aggregate_signature(Name, _, _), atom(Name).

%!  aggregate(+Key, +Arguments:list, -Converted:list, -Function, -Type) is det.
aggregate(Key, Arguments, Converted, Function, Type), is_collated(Arguments) =>
    under_collations(Arguments, Plain, Prevailing, aggregate(Key, Plain, Inputs, Function, Own)),
    maplist(collated_input(Prevailing), Inputs, Converted),
    carrying(computed, Prevailing, Own, Type).
aggregate(Key, Arguments, Converted, Function, Type) =>
    ( compound(Key) -> arg(1, Key, Name) ; Name = Key ),
    requires(Name),
    (   aggregate_signature(Key, Parameters, Meaning), memberchk(only(_), Parameters), fit(Parameters, Arguments)
    ->  true
    ;   aggregate_signature(Key, Parameters, Meaning), fit(Parameters, Arguments)
    ->  true
    ;   no_signature(Key, Arguments)
    ),
    aggregate_typing(Meaning, Arguments, Converted, Function, Type).

collated_input(Prevailing, e(Node, Own, Span), e(Node, Type, Span)) :- carrying(same, Prevailing, Own, Type).

fit([], []).
fit([rest(value)], _).
fit([value|Parameters], [_|Arguments]) :- fit(Parameters, Arguments).
fit([only(Kind)|Parameters], [Argument|Arguments]) :- kind_of(Argument, Kind), fit(Parameters, Arguments).

no_signature(separated(Name, _), _) => sql_error(syntax, "~w cannot have a SEPARATOR.", [Name]).
no_signature(within_group(Name, _), _), aggregate_signature(within_group(Name, _), _, _) =>
    sql_error(type, "~w does not take so many arguments or sort keys, or so few.", [Name]).
no_signature(within_group(Name, _), _), aggregate_name(Name) =>
    sql_error(syntax, "~w cannot have WITHIN GROUP.", [Name]).
no_signature(within_group(Name, _), _) => unsupported("~w is not modelled as an aggregate.", [Name]).
no_signature(Name, [_, _|_]), memberchk(Name, ['MIN', 'MAX']) =>
    unsupported("~w of several arguments is not modelled.", [Name]).
no_signature(Name, Arguments) =>
    length(Arguments, Count),
    sql_error(type, "~w does not take ~d argument(s).", [Name, Count]).

%!  in_some_order(+Reason:string, +Runs:list(list), -Values:list) is det.
%   The runs one after another, each in any order.
in_some_order(Reason, Runs, Values) :- maplist(arranged(Reason), Runs, Arranged), append(Arranged, Values).

arranged(_, Run, Arranged), sort(Run, [_]) => Arranged = Run.
arranged(Reason, Run, Arranged), Run = [_, _, _, _, _|_] => leave_open(Reason), Arranged = Run.
arranged(Reason, Run, Arranged) => findall(Each, permutation(Run, Each), Orders), pick(Reason, Orders, Arranged).
