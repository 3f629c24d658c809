/** <module> The static pass over a window's frame
*/
:- module(frame_typing, [typed_frame/5]).
:- use_module('../kernel/kernel').
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../expressions/nodes', [reads/2]).
:- use_module('../expressions/typing', [typed/3]).
:- use_module('../types/types', [number_of/2, scalar/4]).
:- use_module('../types/kinds', [kind_of/2]).

%!  typed_frame(+Written, +Keys:list, +Span, +Scope:list, -Frame) is det.
%   Frame is as frames.pl describes it. Keys are those of the window's ORDER BY.
typed_frame(none, _, _, _, Frame) => Frame = frame('RANGE', unbounded, current, 'NO OTHERS').
typed_frame(frame(Unit, Start, End, Exclusion), Keys, Span, Scope, Frame) =>
    requires(Unit),
    ( Exclusion == 'NO OTHERS' -> true ; requires('EXCLUDE') ),
    maplist(bound_rank, [Start, End], [From, To]),
    ( From =< To, From < 5, To > 1 -> true ; sql_error(syntax, "A window frame cannot start after it ends.", []) ),
    ( Unit == 'GROUPS', Keys == [] -> unsupported("GROUPS without ORDER BY is not modelled.", []) ; true ),
    maplist(typed_bound(Unit, Keys, Span, Scope), [Start, End], [First, Last]),
    Frame = frame(Unit, First, Last, Exclusion).

bound_rank('UNBOUNDED PRECEDING', 1).
bound_rank(preceding(_), 2).
bound_rank('CURRENT ROW', 3).
bound_rank(following(_), 4).
bound_rank('UNBOUNDED FOLLOWING', 5).

typed_bound(_, _, _, _, 'CURRENT ROW', Bound) => Bound = current.
typed_bound(_, _, _, _, Unbounded, Bound), atom(Unbounded) => Bound = unbounded.
typed_bound(Unit, Keys, Span, Scope, Written, Bound) =>
    Written =.. [Direction, Syntax],
    typed(Scope, Syntax, Offset),
    at(Span),
    check_plain_number(Syntax, Offset),
    frame_distance(Unit, Offset, Distance),
    ( Direction == preceding -> Sign = -1 ; Sign = 1 ),
    ( number(Distance) -> Amount is Sign * Distance ; Amount = span(Sign, Distance) ),
    edge_arithmetic(Unit, Keys, Offset, Computed),
    Bound = offset(Amount, Computed).

check_plain_number(Syntax, e(_, Type, _)), Syntax \= x(literal(number, _), _), Type \= interval(_, _),
        chosen(window_counts, digits) =>
    sql_error(syntax, "In this dialect the offset of a window frame must be written as a plain number.", []).
check_plain_number(_, _) => true.

frame_distance(Unit, Offset, Distance),
        reads(Offset, []), value(Offset, [row(null)], Value), number_of(Value, Number),
        ( Unit == 'RANGE' ; integer(Value) ) =>
    (   Number >= 0
    ->  Distance = Number
    ;   sql_error(domain, "The offset of a window frame cannot be negative.", [])
    ).
frame_distance('RANGE', Offset, Distance), reads(Offset, []), value(Offset, [row(null)], Value),
        Value = interval(Months, Days, Micros), min(Months, min(Days, Micros)) >= 0 =>
    requires('RANGE INTERVAL'),
    Distance = Value.
frame_distance(_, _, _) =>
    unsupported("The offset of a window frame is modelled only as a constant number or interval.", []).

%   An engine may compute these, and so raise their errors.
edge_arithmetic('RANGE', [e(Node, Type, _)], _, _), ( Node = const(_) ; Type == null ) =>
    unsupported("RANGE with an offset over a constant key is not modelled.", []).
edge_arithmetic('RANGE', [Key], _, _), kind_of(Key, text) =>
    sql_error(type, "RANGE with an offset needs a key to which the offset can be added.", []).
edge_arithmetic('RANGE', [Key], Offset, Computed) =>
    catch(( scalar(infix, '+', [Key, Offset], Sum), scalar(infix, '-', [Key, Offset], Difference) ), sql_error(_, _, _),
          sql_error(type, "RANGE with an offset needs a key to which the offset can be added.", [])),
    Computed = [Sum, Difference].
edge_arithmetic('RANGE', _, _, _) => sql_error(grouping, "RANGE with an offset needs exactly one ORDER BY key.", []).
edge_arithmetic(_, _, _, Computed) => Computed = [].
