/** <module> The two ways in which a statement ends without a result

Any other exception is a fault in the semantics.
*/
:- module(errors,
          [at/1, sql_error/3, unsupported/2, max_string_length/1, max_recursion_rounds/1, max_rows/1,
           within_row_limit/1, without_refusal/1]).

:- meta_predicate without_refusal(0).

%!  at(+Span) is det.
%   Errors raised from now on lie at Span.
at(Span) :- b_setval(span, Span).

%!  sql_error(+Kind:atom, +Format:string, +Arguments:list) is erroneous.
sql_error(Kind, Format, Arguments) :-
    format(string(Message), Format, Arguments),
    b_getval(span, Span),
    throw(sql_error(Kind, Message, Span)).

%!  unsupported(+Format:string, +Arguments:list) is erroneous.
unsupported(Format, Arguments) :-
    format(string(Message), Format, Arguments),
    b_getval(span, Span),
    throw(unsupported(Message, Span)).

%!  without_refusal(:Goal) is semidet.
%   Fails where Goal ends in either way.
without_refusal(Goal) :- catch(catch(Goal, sql_error(_, _, _), fail), unsupported(_, _), fail).

%!  max_string_length(-Characters:integer) is det.
max_string_length(1_000_000).

%!  max_recursion_rounds(?Rounds:integer) is semidet.
max_recursion_rounds(20_000).

%!  max_rows(-Rows:integer) is det.
max_rows(250_000).

%!  within_row_limit(+Count) is det.
%   Count is an arithmetic expression: the number of rows that a step is about to hold.
within_row_limit(Count) :-
    max_rows(Limit),
    (   Count =< Limit
    ->  true
    ;   at(none),
        unsupported("A step of this query passes the reference's limit of ~D rows.", [Limit])
    ).
