/** <module> The static pass over an expression

Turns syntax, x(Node, Span), into a typed expression (nodes.pl): names are resolved, and conversions inserted.
*/
:- module(typing, [typed/3, typed_condition/3, null_expression/1]).
:- use_module('../kernel/kernel').
:- use_module('../queries/aggregate_calls', [aggregate_call/4]).
:- use_module('../queries/aggregate_orders', [check_without_window/1]).
:- use_module('../queries/scope', [column_reference/5]).
:- use_module('../queries/window_calls', [window_call/4, window_function/1]).
:- use_module('../types/types',
              [aggregate_name/1, condition/2, explicit_cast/4, literal/3, negative_literal/3, scalar/4, truth_value/2]).
:- use_module(conditional_typing, [conditional_function/1, typed_case/6, typed_conditional/5]).
:- use_module(nodes, [located/3]).
:- use_module(predicate_typing, [is_predicate/1, typed_predicate/4]).
:- use_module(subquery_typing, [array_subquery/4, scalar_subquery/4]).

%!  typed(+Scope:list, +Syntax, -Expression) is det.
typed(Scope, x(Node, Span), Expression) :-
    typed_node(Node, Span, Scope, Unplaced),
    located(Unplaced, Span, Expression).

%!  typed_condition(+Scope:list, +Syntax, -Truth) is det.
typed_condition(Scope, x(Node, Span), Truth), is_predicate(Node) => typed_predicate(Node, Span, Scope, Truth).
typed_condition(Scope, Syntax, Truth) =>
    typed(Scope, Syntax, Expression),
    Syntax = x(_, Span),
    at(Span),
    condition(Expression, Truth).

%!  null_expression(-Null) is det.
null_expression(Null) :- literal(null, null, Null).

typed_node(column(Table, Name), Span, Scope, Expression) => column_reference(Scope, Table, Name, Span, Expression).
typed_node(literal(Kind, Text), Span, _, Expression) => at(Span), literal(Kind, Text, Expression).
typed_node(Node, Span, Scope, Expression), is_predicate(Node) =>
    typed_predicate(Node, Span, Scope, Truth),
    truth_value(Truth, Expression).
typed_node(unary('-', x(literal(number, Text), _)), Span, _, Expression) =>
    at(Span),
    literal(number, Text, Positive),
    negative_literal(Text, Positive, Expression).
typed_node(unary(Operator, Operand), Span, Scope, Expression) =>
    applied(prefix, Operator, [Operand], Span, Scope, Expression).
typed_node(binary(Operator, A, B), Span, Scope, Expression) =>
    applied(infix, Operator, [A, B], Span, Scope, Expression).
typed_node(like(Operator, Args), Span, Scope, Expression) => applied(like, Operator, Args, Span, Scope, Expression).
typed_node(trim(Side, Args), Span, Scope, Expression) => applied(trim, Side, Args, Span, Scope, Expression).
typed_node(extract(Field, Operand), Span, Scope, Expression) =>
    applied(extract, Field, [Operand], Span, Scope, Expression).
typed_node(special(Keyword, Detail, Args), Span, Scope, Expression) =>
    applied(special(Detail), Keyword, Args, Span, Scope, Expression).
typed_node(cast(Form, Operand, TypeName), Span, Scope, Expression) =>
    typed(Scope, Operand, Typed),
    at(Span),
    explicit_cast(Form, Typed, TypeName, Expression).
typed_node(case(Operand, Branches, Otherwise), Span, Scope, Expression) =>
    typed_case(Operand, Branches, Otherwise, Span, Scope, Expression).
typed_node(subquery(Query), Span, Scope, Expression) => scalar_subquery(Query, Span, Scope, Expression).
typed_node(array_query(Query), Span, Scope, Expression) => array_subquery(Query, Span, Scope, Expression).
typed_node(Call, Span, Scope, Expression), Call = call(_, _, _, _, _, _) => typed_call(Call, Span, Scope, Expression).
typed_node(given(Given), _, _, Expression) =>
    (   Given = e(const(next), _, _)
    ->  unsupported("Reading a number that is yet to be generated is not modelled.", [])
    ;   Expression = Given
    ).
typed_node(row(_), Span, _, _) =>
    at(Span),
    unsupported("A row value is modelled only in comparisons, IN and IS NULL.", []).
typed_node(default, Span, _, _) =>
    at(Span),
    sql_error(syntax, "DEFAULT can stand only for a whole value to be stored.", []).

%   call(Name, Args, Form, Quantifier, Filter, Over)
typed_call(call('ANY_VALUE', Args, Form, Quantifier, Filter, Over), Span, Scope, Expression),
        available('ANY_VALUE'), chosen(any_value_kind, function) =>
    (   Form-Quantifier-Filter-Over == call-none-none-none
    ->  applied(call, 'ANY_VALUE', Args, Span, Scope, Expression)
    ;   at(Span), sql_error(syntax, "In this dialect ANY_VALUE is no aggregate.", [])
    ).
typed_call(Call, Span, Scope, Expression), arg(6, Call, Over), Over \== none =>
    window_call(Call, Span, Scope, Expression).
typed_call(Call, Span, Scope, Expression), is_aggregate(Call) =>
    at(Span),
    check_without_window(Call),
    aggregate_call(Call, Span, Scope, Expression).
typed_call(call(Name, _, _, _, _, _), Span, _, _), window_function(Name) =>
    at(Span),
    sql_error(grouping, "~w is a window function and needs OVER.", [Name]).
typed_call(call(Name, Args, clauses([named(Names)]), none, none, _), Span, Scope, Expression) =>
    applied(named(Names), Name, Args, Span, Scope, Expression).
typed_call(call(Name, _, clauses(_), _, _, _), Span, _, _) =>
    at(Span),
    unsupported("These clauses of ~w are not modelled.", [Name]).
typed_call(call(Name, Args, call, none, none, _), Span, Scope, Expression), conditional_function(Name) =>
    typed_conditional(Name, Args, Span, Scope, Expression).
typed_call(call(Name, Args, Form, none, none, _), Span, Scope, Expression), Form \== star =>
    applied(Form, Name, Args, Span, Scope, Expression).
typed_call(call(Name, _, _, _, _, _), Span, _, _) =>
    at(Span),
    unsupported("~w is not modelled as an aggregate.", [Name]).

is_aggregate(call(Name, [_, _|_], _, _, _, _)), memberchk(Name, ['MIN', 'MAX']) => fail.
is_aggregate(call(Name, _, clauses([within_group(_)]), _, _, _)), window_function(Name) => true.
is_aggregate(call(Name, _, _, _, _, _)) => once(aggregate_name(Name)).

applied(Form, Name, Args, Span, Scope, Expression) :-
    maplist(typed(Scope), Args, Typed),
    at(Span),
    scalar(Form, Name, Typed, Expression).
