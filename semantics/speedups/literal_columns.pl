/** <module> Storing a long column of literals without typing each

A column comes as its distinct cells, in groups. A group is Kind-Cells, where Kind is integers(Least, Most),
decimals(Scale, Least, Most), strings(Shortest, Longest), `nulls`, or `written` for syntax trees. The rules store the
extremes of a group. Where they treat those in one simple form, as by leaving them unchanged, the cells between get that
form too. Any other cell goes through the rules.
*/
:- module(literal_columns, [stored_group/7, stored_cell/3, outcome/2]).
:- use_module('../kernel/kernel').
:- use_module('../changes/column_values', [check_assignable/3, stored_expression/5]).
:- use_module('../expressions/evaluation', [value/3]).
:- use_module('../queries/scope', [plain_frame/3]).
:- use_module('../types/kinds', [kind/2]).

:- meta_predicate outcome(0, -).

%!  stored_group(+Into, +Place, +Group:pair, -Values:list, -Shown, -Faults:list(pair), ?Rest) is det.
%   Into is into(Table, Column, Overriding). Values has a variable for each cell, which the rows with that cell share,
%   so binding it fills them all. Shown is Values, or `given` where they are the cells as they came.
%   Place is place(Rows, Source, Position): the cells are at Source in Rows, and go to Position in the table.
%   Faults has Number-fault(Position, Error) for each row whose cell is refused, which is then left as NULL.
stored_group(Into, Place, Kind-Cells, Values, Shown, Faults, Rest) :-
    group_form(Into, Kind, Form),
    (   Form == same
    ->  Values = Cells, Shown = given, Faults = Rest
    ;   Form == by_the_rules
    ->  maplist(stored_cell(Into), Cells, Results),
        refused_rows(Place, Values, Results, Faults, Rest),
        maplist(stored_or_null, Results, Values),
        Shown = Values
    ;   maplist(in_form(Form), Cells, Values), Shown = Values, Faults = Rest
    ).

refused_rows(_, _, Results, Faults, Rest), \+ ( member(Result, Results), Result \= stored(_) ) => Faults = Rest.
refused_rows(place(Rows, Source, Position), Values, Results, Faults, Rest) =>
    findall(Number-fault(Position, Error),
            ( Values = Results, nth1(Number, Rows, Row), arg(Source, Row, Error), is_refusal(Error) ),
            Faults, Rest).

stored_or_null(stored(Stored), Value) => Value = Stored.
stored_or_null(_, Value) => Value = null.

%!  stored_cell(+Into, +Cell, -Result) is det.
%   By the rules. Cell may be `omitted`. Result is stored(Value), sql_error/3 or unsupported/2.
stored_cell(into(Table, Column, Overriding), Cell, Result) :-
    cell_syntax(Cell, Syntax),
    plain_frame([], values, Frame),
    (   Syntax = refused(Error)
    ->  Result = Error
    ;   outcome(( check_assignable(Overriding, Column, Syntax),
                  stored_expression([Frame], Table, Column, Syntax, Expression),
                  value(Expression, [], Value)
                ), Error),
        ( Error == none -> Result = stored(Value) ; Result = Error )
    ).

%!  outcome(:Goal, -Error) is det.
%   Error is sql_error/3, unsupported/2 or `none`.
outcome(Goal, Error) :- catch(( once(Goal), Error = none ), Ball, refusal(Ball, Error)).

refusal(Ball, Result), is_refusal(Ball) => Result = Ball.
refusal(Fault, _) => throw(Fault).

is_refusal(sql_error(_, _, _)) => true.
is_refusal(unsupported(_, _)) => true.
is_refusal(_) => fail.

cell_syntax(null, Syntax) => Syntax = x(literal(null, null), none).
cell_syntax(Text, Syntax), string(Text) => Syntax = x(literal(string, Text), none).
cell_syntax(Written, Syntax), ( Written = omitted ; Written = x(_, _) ; Written = refused(_) ) => Syntax = Written.
cell_syntax(Number, Syntax) =>
    ( Number = dec(Digits, Scale) -> true ; Digits-Scale = Number-0 ),
    Size is abs(Digits),
    format(string(Text), "~*d", [Scale, Size]),
    Unsigned = x(literal(number, Text), none),
    ( Digits < 0 -> Syntax = x(unary('-', Unsigned), none) ; Syntax = Unsigned ).

group_form(Into, Kind, Form) :-
    witnesses(Kind, Name, Cells),
    maplist(stored_cell(Into), Cells, Results),
    Into = into(_, column(_, _, Type, _), _),
    (   possible_form(Name, Type, Results, Form), maplist(stored_in_form(Form), Cells, Results)
    ->  true
    ;   Form = by_the_rules
    ).

%   "1" shows whether text is read as a number, "~" whether only some strings are taken, and a whole number whether it
%   loses its point.
witnesses(nulls, Name, Cells) => Name-Cells = nulls-[null].
witnesses(written, Name, Cells) => Name-Cells = written-[].
witnesses(strings(Shortest, Longest), Name, Cells) => Name-Cells = strings-[Shortest, Longest, "1", "~"].
witnesses(integers(Least, Most), Name, Cells) => Name-Cells = integers-[Least, Most].
witnesses(decimals(Scale, Least, Most), Name, Cells) =>
    Whole is Most - Most rem 10 ^ Scale,
    Odd is Whole + 1,
    Name-Cells = Scale-[dec(Least, Scale), dec(Most, Scale), dec(Whole, Scale), dec(Odd, Scale)].

possible_form(Name, _, _, same) :- memberchk(Name, [nulls, strings]).
possible_form(Name, Type, [First|_], Form) :-
    ( Name == integers -> Scale = 0 ; integer(Name), Scale = Name ),
    kind(Type, Kind),
    memberchk(Kind, [integer, decimal, float, any]),
    Type \== real,
    Unit is 10 ^ Scale,
    (   member(Form, [same, float(Unit), whole_or_float(Unit)])
    ;   First = stored(dec(_, To)), To >= Scale, Factor is 10 ^ (To - Scale), Form = scaled(Factor, To)
    ).

stored_in_form(Form, Cell, stored(Value)) :- in_form(Form, Cell, Own), Own == Value.

%   Both operands of each division are exact as floats, so it gives the nearest float.
in_form(same, Cell, Value) => Value = Cell.
in_form(float(Unit), dec(Digits, _), Value) => Value is float(Digits) / Unit.
in_form(float(_), Integer, Value) => Value is float(Integer).
in_form(whole_or_float(Unit), dec(Digits, _), Value) =>
    ( Digits mod Unit =:= 0 -> Value is Digits // Unit ; Value is float(Digits) / Unit ).
in_form(scaled(Factor, Scale), Number, Value) =>
    ( Number = dec(Digits, _) -> true ; Digits = Number ),
    More is Digits * Factor,
    Value = dec(More, Scale).
in_form(_, _, _) => fail.
