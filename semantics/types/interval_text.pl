/** <module> Writing an interval as text
*/
:- module(interval_text, [counts_text/3, fields_text/4]).

:- use_module('../kernel/kernel').
:- use_module(clock_text).
:- use_module(interval_units, [next_field/4]).

%!  counts_text(+Style, +Interval, -Text:string) is det.
%   Style is `mons` or `months`.
counts_text(Style, interval(Months, Days, Micros), Text) :-
    Years is truncate(Months rdiv 12),
    Rest is Months - 12 * Years,
    (Style == mons -> Month = mon ; Month = month),
    exclude(subsumes_term(0-_), [Years-year, Rest-Month, Days-day], Counts),
    (Micros =:= 0, Counts \== [] -> Parts = Counts ; append(Counts, [Micros-clock], Parts)),
    foldl(part_text(Style), Parts, Texts, 0, _),
    atomic_list_concat(Texts, ' ', Joined),
    atom_string(Joined, Text).

part_text(Style, N-Unit, Text, Before, N) :-
    (Style == mons, Before < 0, N > 0 -> Plus = (+) ; Plus = ''),
    (   Unit == clock
    ->  clock_text(N, needed, Shown)
    ;   ((N =:= 1 ; N =:= -1, Style == months) -> Plural = '' ; Plural = s),
        atomics_to_string([N, ' ', Unit, Plural], Shown)
    ),
    string_concat(Plus, Shown, Text).

%!  fields_text(+First:atom, +Last:atom, +Interval, -Text:string) is det.
%   The standard's literal.
fields_text(First, Last, interval(Months, Days, Micros), Text) :-
    micros_in(day, Day),
    Total is Months + Days * Day + Micros,
    (Total < 0 -> Sign = (-) ; Sign = ''),
    Size is abs(Total),
    field_numbers(First, Last, Size, Numbers),
    (First == Last -> Fields = [First] ; Fields = [First, to, Last]),
    atomic_list_concat(Fields, ' ', Small),
    upcase_atom(Small, Qualifier),
    append([["INTERVAL '", Sign], Numbers, ["' ", Qualifier]], Pieces),
    atomics_to_string(Pieces, Text).

field_numbers(second, _, Size, Numbers) => format(string(Text), "~6d", [Size]), Numbers = [Text].
field_numbers(Field, Last, Size, Numbers) =>
    (memberchk(Field-Each, [year-12, month-1]) -> true ; micros_in(Field, Each)),
    N is Size // Each,
    Rest is Size mod Each,
    (   Field == Last
    ->  Numbers = [N]
    ;   next_field(Field, Code, Next, _),
        char_code(Mark, Code),
        Numbers = [N, Mark|Later],
        field_numbers(Next, Last, Rest, Later)
    ).
