/** <module> The one entry point, which src/reference calls with terms that it has built
*/
:- module(requests, [request/2]).
:- use_module('../kernel/kernel').
:- use_module('../kernel/catalog').
:- use_module('../kernel/choices', [store_options/2, use_options/2]).
:- use_module('../kernel/freedom', [freedom_used/3, start_freedom/2]).
:- use_module('../kernel/marks').
:- use_module('../speedups/speedups', [start_estimate/1]).
:- use_module('../statements/adoption', [adopt/3, changed_tables/3, spoil/2]).
:- use_module('../statements/statements', [execute/1]).
:- use_module('../statements/store', [drop_database/1, listed_object/3, stale/3, use_database/1]).
:- use_module('../trace/inspection', [query_derivations/4, query_steps/3]).
:- use_module(answers, [answer/3, described_outputs/2]).

step_budget(25_000_000).

%!  request(+Request, -Response) is det.
%   Response is fault(Text) where our own code has failed.
request(Request, Response) :-
    (   catch(respond(Request, Found), Fault,
              ( format(string(Text), "~W", [Fault, [max_depth(8), quoted(true)]]), Found = fault(Text) ))
    ->  Response = Found
    ;   Response = fault("a goal failed")
    ).

respond(start, Response) =>
    maplist(set_prolog_flag, [float_overflow, float_zero_div, float_undefined, stack_limit],
            [infinity, infinity, nan, 400_000_000]),
    index_catalog,
    prepare_marks,
    findall(rule(Slot, Id, Keyword, Sentence, Sources, Example, File, Clause),
            rule_entry(Slot, Id, Keyword, Sentence, Sources, Example, File, Clause), Rules),
    findall(choice(Slot, Id, Question, Sources, Example, Options),
            choice_entry(Slot, Id, Question, Sources, Example, Options), Choices),
    findall(Slot-Keyword, keyword_slot(Keyword, Slot), Keywords),
    findall(profile(Id, Title, Status, Departures),
            ( profile_entry(Id, Title, _, Status), profile_departures(Id, Departures) ), Profiles),
    Response = catalog(Rules, Choices, Keywords, Profiles).
respond(options(Key, Pairs), Response) => store_options(Key, Pairs), Response = done.
respond(close(Database), Response) => drop_database(Database), Response = done.
respond(in(Database, Key, Overrides, variation(Picks, Nudge, Speedups), Task), Response) =>
    use_database(Database),
    use_options(Key, Overrides),
    clear_marks,
    start_freedom(Picks, Nudge),
    start_estimate(Speedups),
    at(none),
    step_budget(Budget),
    catch(call_with_inference_limit(performed(Task, Result), Budget, Status), Ball, stopped(Ball, Task, Result)),
    !,
    (   Status == inference_limit_exceeded
    ->  exhausted(Task, "This needs more than the reference's limit of ~D steps.", [Budget], Outcome)
    ;   Outcome = Result
    ),
    marked_slots(Slots),
    freedom_used(Points, Approximate, Open),
    Response = response(Outcome, Slots, Points, Approximate, Open).

stopped(Ball, _, Result), ( Ball = sql_error(_, _, _) ; Ball = unsupported(_, _) ) => Result = Ball.
stopped(error(resource_error(_), _), Task, Result) =>
    exhausted(Task, "This needs more than the reference's limit of memory.", [], Result).
stopped(Fault, _, _) => throw(Fault).

exhausted(Task, Format, Arguments, unsupported(Message, none)) :-
    format(string(Message), Format, Arguments),
    ( Task = change(Statement) -> performed(spoil(Statement), _) ; true ).

performed(query(Mode, Query), Answer) => answer(Mode, Query, Answer).
performed(change(Statement), Result) => execute(Statement), Result = done.
performed(spoil(Statement), Result) => changed_tables(Statement, What, Names), performed(spoil(What, Names), Result).
performed(spoil(What, Names), Result) => spoil(What, Names), Result = done.
performed(stale, Result) => findall(Name, stale(_, Name, _), Result).
performed(adopt(Name, Columns, Cells), Result) => adopt(Name, Columns, Cells), Result = done.
performed(schema, Result) => findall(object(Text, Kind, Columns), described_object(Text, Kind, Columns), Result).
performed(steps(Query, Descents), Result) => query_steps(Query, Descents, Result).
performed(why(Query, Descents, Address), Result) => query_derivations(Query, Descents, Address, Result).

described_object(Text, Kind, Columns) :-
    listed_object(_, name(Text, _, _), Object),
    functor(Object, Kind, _),
    object_columns(Object, Columns).

object_columns(table(_, Defined, _), Columns) =>
    findall(output(Name, Type, none), member(column(_, Name, Type, _), Defined), Outputs),
    described_outputs(Outputs, Columns).
object_columns(view(none, Query), Columns) =>
    catch(answer(check, Query, rows(Columns, _)), Ball, ( stopped(Ball, schema, _), Columns = [] )).
object_columns(view(Names, _), Columns) => findall(column(Text, ''), member(name(Text, _, _), Names), Columns).
