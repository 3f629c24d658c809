/** <module> The types, and the kinds into which they fall
*/
:- module(kinds, [kind/2, kind_of/2, type_of/2, retyped/3, numeric_kind/1, exact_kind/1, textual_kind/1,
                  integer_range/3, fits_integer/2, wider_integer/3, digits/3, type_text/2]).

:- use_module('../kernel/kernel').

%!  kind(+Type, -Kind) is det.
kind(null, null).                   % a bare NULL
kind(literal, literal).             % a string literal, which its context may read as another type
kind(boolean, boolean).
kind(tinyint, integer).
kind(smallint, integer).
kind(mediumint, integer).
kind(integer, integer).
kind(bigint, integer).
kind(hugeint, integer).
kind(unsigned(_), integer).
kind(decimal(_, _), decimal).       % precision and scale
kind(numeric, decimal).             % each value has a scale of its own
kind(quotient(_), decimal).         % holds more digits than the scale that it shows
kind(real, float).                  % held as the shortest decimal that names the single-precision number
kind(double, float).
kind(fixed(_), float).              % a double that shows a fixed number of decimals
kind(char(_), text).                % padded with spaces; the length may be `any`
kind(unpadded(_), text).            % a CHAR that drops its trailing spaces
kind(varchar(_), text).
kind(text, text).
kind(date, date).
kind(any(_), any).                  % an integer, a float or a string, under an affinity

%!  kind_of(+E, -Kind) is det.
kind_of(e(_, Type, _), Kind) :- kind(Type, Kind).

%!  type_of(+E, -Type) is det.
type_of(e(_, Type, _), Type).

%!  retyped(+E, +Type, -Retyped) is det.
%   For a Type that holds E's values as they are.
retyped(e(Node, _, Span), Type, e(Node, Type, Span)).

%!  numeric_kind(+Kind) is semidet.
numeric_kind(integer).
numeric_kind(decimal).
numeric_kind(float).

%!  exact_kind(+Kind) is semidet.
exact_kind(integer).
exact_kind(decimal).

%!  textual_kind(+Kind) is semidet.
textual_kind(text).
textual_kind(literal).

%!  integer_range(+Type, -Least, -Greatest) is semidet.
integer_range(tinyint, -0x80, 0x7f).
integer_range(smallint, -0x8000, 0x7fff).
integer_range(mediumint, -0x800000, 0x7fffff).
integer_range(integer, -0x80000000, 0x7fffffff).
integer_range(bigint, -0x8000000000000000, 0x7fffffffffffffff).
integer_range(hugeint, -0x80000000000000000000000000000000, 0x7fffffffffffffffffffffffffffffff).
integer_range(unsigned(Signed), 0, Greatest) :-
    integer_range(Signed, Least, _),
    Greatest is -2 * Least - 1.
integer_range(any(_), -0x8000000000000000, 0x7fffffffffffffff).

%!  fits_integer(+Type, +N:integer) is semidet.
fits_integer(Type, N) :-
    integer_range(Type, Least, Greatest),
    N >= Least,
    N =< Greatest.

%!  wider_integer(+A, +B, -Wider) is det.
wider_integer(A, B, Wider) :-
    integer_range(A, _, GreatestA),
    integer_range(B, _, GreatestB),
    (   GreatestA >= GreatestB
    ->  Wider = A
    ;   Wider = B
    ).

%!  digits(+Type, -Whole:integer, -Scale:integer) is semidet.
%   How many digits an exact type has before and after the point.
digits(decimal(Precision, Places), Whole, Scale) => Whole is Precision - Places, Scale = Places.
digits(quotient(Places), Whole, Scale) => Whole is 65 - Places, Scale = Places.
digits(Type, Whole, Scale), memberchk(Type, [hugeint, unsigned(hugeint)]) => Whole = 38, Scale = 0.
digits(Type, Whole, Scale) =>
    integer_range(Type, _, Greatest),
    atom_length(Greatest, Whole),
    Scale = 0.

%!  type_text(+Type, -Text:string) is det.
type_text(unmodelled(Name), Text) => atom_string(Name, Text).
type_text(unsigned(hugeint), Text) => Text = "UHUGEINT".
type_text(unsigned(Signed), Text) => type_text(Signed, Name), string_concat(Name, " UNSIGNED", Text).
type_text(decimal(Precision, Scale), Text) => format(string(Text), "DECIMAL(~d,~d)", [Precision, Scale]).
type_text(quotient(Scale), Text) => type_text(decimal(65, Scale), Text).
type_text(double, Text) => Text = "DOUBLE PRECISION".
type_text(fixed(_), Text) => type_text(double, Text).
type_text(char(any), Text) => Text = "CHAR".
type_text(char(Length), Text) => format(string(Text), "CHAR(~d)", [Length]).
type_text(unpadded(Length), Text) => type_text(char(Length), Text).
type_text(varchar(any), Text) => Text = "VARCHAR".
type_text(varchar(Length), Text) => format(string(Text), "VARCHAR(~d)", [Length]).
type_text(literal, Text) => Text = "TEXT".
type_text(any(Affinity), Text), memberchk(Affinity, [integer, real, numeric, text]) => string_upper(Affinity, Text).
type_text(any(_), Text) => Text = "ANY".
type_text(Type, Text), atom(Type) => string_upper(Type, Text).
