/** <module> Typing an operator or a call from its signature

signature(Name, Parameters, Meaning) says what each argument is converted to, with rest(Parameter) for any number of
further ones. Meaning is strict(Operation, Type), total(Operation, Type), predicate(Operation),
needing(Keyword, Meaning), or a key of typing/3. A function's Name is an atom, and an operator's is Form(Symbol).
That of a form with its own syntax, such as INTERVAL, is special(Keyword, Detail), and that of a call with named
arguments is named(Name, Names).
*/
:- module(calls, [scalar/4, folded_text/2]).

:- use_module('../kernel/kernel').
:- use_module('../types/coercions').
:- use_module('../types/collated_types', [carrying/4, in_force/3, is_collated/1, under_collations/4]).
:- use_module('../types/kinds').
:- use_module('../types/operations').
:- use_module('../types/truth_values').

%!  scalar(+Form, +Name, +Arguments, -E) is det.
scalar(Form, Name, Arguments, E), is_collated(Arguments) =>
    under_collations(Arguments, Plain, Derivation-Collation, scalar(Form, Name, Plain, Call)),
    (   Name == 'COLLATE'
    ->  E = Call
    ;   (Form-Name == prefix-'+' -> Use = same ; Use = computed),
        in_force(Collation, Call, e(Node, Own, Span)),
        carrying(Use, Derivation-Collation, Own, Type),
        E = e(Node, Type, Span)
    ).
scalar(Form, Name, Arguments, E) =>
    signature_key(Form, Name, Key),
    (   candidate(Key, Arguments, Parameters, Meaning),
        spread(Parameters, Arguments, Each)
    ->  (Meaning = regardless(_) -> true ; available(Form, Name)),
        maplist(typed_argument, Each, Arguments, Converted),
        maplist(literal_argument, Each, Arguments, Converted),
        meaning(Meaning, Converted, E)
    ;   signature(Key, _, _)
    ->  available(Form, Name),
        length(Arguments, Count),
        sql_error(type, "~w does not take ~d argument(s).", [Name, Count])
    ;   not_modelled(Form, Name)
    ).

candidate(Key, Arguments, Parameters, Meaning) :-
    overload(Key, Kind, Parameters, Meaning),
    member(Argument, Arguments),
    kind_of(Argument, Kind).
candidate(Key, _, Parameters, Meaning) :- signature(Key, Parameters, Meaning).

signature_key(call, Name, Key) => Key = Name.
signature_key(special(Detail), Keyword, Key) => Key = special(Keyword, Detail).
signature_key(named(Names), Name, Key) => Key = named(Name, Names).
signature_key(Form, Name, Key) => Key =.. [Form, Name].

not_modelled(extract, Field) => unsupported("EXTRACT of ~w is not modelled.", [Field]).
not_modelled(special(type(Name, _)-_), _) => unsupported("Literals of the type ~w are not modelled.", [Name]).
not_modelled(named(_), Name) => unsupported("Named arguments of ~w are not modelled.", [Name]).
not_modelled(Form, Name), memberchk(Form, [call, keywords]) => unsupported("The function ~w is not modelled.", [Name]).
not_modelled(_, Name) => unsupported("~w is not modelled.", [Name]).

available(trim, _) => requires('TRIM FROM').
available(infix, '~') => requires('s ~ p').
available(extract, _) => requires('EXTRACT').
available(call, Name), function_keyword(Name, Keyword) => requires(Keyword).
available(_, Name) => requires(Name).

% Functions whose names are also keywords of something else.
function_keyword('XOR', 'XOR(a, b)').
function_keyword('DIV', 'DIV(a, b)').
function_keyword('LEFT', 'LEFT(s, n)').
function_keyword('RIGHT', 'RIGHT(s, n)').
function_keyword('INSERT', 'INSERT(s, i, n, t)').
function_keyword('DATE', 'DATE(x)').
function_keyword('TIME', 'TIME(x)').
function_keyword('CHAR', 'CHAR(n, ...)').

spread([], [], []).
spread([Parameter|Parameters], Arguments, Each) :-
    (   Parameter = rest(Repeated)
    ->  same_length(Arguments, Each),
        maplist(=(Repeated), Each)
    ;   Arguments = [_|Others],
        Each = [Parameter|Rest],
        spread(Parameters, Others, Rest)
    ).

% Literals come last, so that a wrong type is reported before a literal that cannot be read.
typed_argument(Parameter, E, Converted) :- (E = e(_, literal, _) -> true ; argument(Parameter, E, Converted)).

literal_argument(Parameter, E, Converted) :- (E = e(_, literal, _) -> argument(Parameter, E, Converted) ; true).

argument(value, E, Same) => Same = E.
argument(text, E, Text) => as_text(E, Text).
argument(float, E, Float) => as_float(E, Float).
argument(position, E, Integer) => as_integer(position, E, Integer).
argument(count, E, Integer) => as_integer(count, E, Integer).

meaning(Meaning, Arguments, E), text_unless_null(Meaning), folded_text(Arguments, Null) => E = Null.
meaning(strict(Operation, Type), Arguments, E) => E = e(strict(Operation, Arguments), Type, none).
meaning(total(Operation, Type), Arguments, E) => E = e(total(Operation, Arguments), Type, none).
meaning(predicate(Operation), Arguments, E) => truth_value(e(strict(Operation, Arguments), boolean, none), E).
meaning(needing(Keyword, Meaning), Arguments, E) => requires(Keyword), meaning(Meaning, Arguments, E).
%   A dialect may have the function for these arguments alone.
meaning(regardless(Meaning), Arguments, E) => meaning(Meaning, Arguments, E).
meaning(Key, Arguments, E) => typing(Key, Arguments, E).

text_unless_null(strict(_, text)).
text_unless_null(total(replace, text)).

%!  folded_text(+Arguments, -Null) is semidet.
%   Where a text function of a bare NULL is replaced by NULL before the query runs, that NULL is typed like a string
%   literal.
folded_text(Arguments, Null) :-
    folds_to_null(Arguments, Bare),
    retyped(Bare, literal, Null).
