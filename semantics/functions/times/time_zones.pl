/** <module> AT TIME ZONE, for UTC and fixed offsets
*/
:- module(time_zones, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module('../../datatypes/timestamps').

choice(at_time_zone, "What does AT TIME ZONE give?",
       [standard(2011, "6.31 <datetime value expression>", "SR 4, GR 5b"), since(1992)],
       "SELECT CAST(TIMESTAMP '2024-02-29 10:00:00' AT TIME ZONE INTERVAL '2' HOUR AS VARCHAR(16))", [
    option(same_instant, standard, "the same instant",
           "AT TIME ZONE gives the same instant, to be shown with another offset."),
    option(gains_or_loses, violates, "adds or drops the zone",
           "AT TIME ZONE reads a timestamp as a local time there, and gives an instant's local time without a zone.")
]).

operations:signature(infix('AT TIME ZONE'), [value, value], at_time_zone).

operations:typing(at_time_zone, [Moment, Zone], E), Moment = e(_, From, _), family_of(From, timestamp) =>
    zone_offset(Zone, Offset),
    chosen(at_time_zone, Option),
    arg(1, From, Precision),
    (Option == gains_or_loses, is_zoned(From) -> Type = timestamp(Precision) ; Type = zoned(Precision)),
    E = e(strict(at_time_zone(Option), [Moment, Offset]), Type, none).
operations:typing(at_time_zone, _, _) => unsupported("AT TIME ZONE is modelled only for timestamps.", []).

zone_offset(E, Offset), kind_of(E, interval) => Offset = E.
rule(zone_by_name, 'TIMESTAMP WITH TIME ZONE', "A time zone can be given by its name. Only UTC is modelled.",
     [observed("PostgreSQL"),
      extension("a time zone by its name", "AT TIME ZONE INTERVAL '+00:00' HOUR TO MINUTE")],
     "SELECT TIMESTAMP '2024-02-29 10:00:00' AT TIME ZONE 'UTC'").
zone_offset(e(const(Name), literal, Span), Offset), string(Name), string_upper(Name, Upper),
        memberchk(Upper, ["UTC", "GMT", "ETC/UTC"]) =>
    Offset = e(const(interval(0, 0, 0)), interval(any), Span).
zone_offset(_, _) => unsupported("Named time zones other than UTC are not modelled.", []).

operations:operation(at_time_zone(Option), [Moment, Offset], Value) =>
    (   Offset = interval(0, 0, Micros), Micros mod 60_000_000 =:= 0, Minutes is Micros // 60_000_000,
        abs(Minutes) =< 840
    ->  in_zone(Option, Moment, Minutes, Value)
    ;   unsupported("An offset is modelled only as whole minutes, up to 14 hours.", [])
    ).

rule(same_instant_elsewhere, 'AT TIME ZONE',
     "AT TIME ZONE keeps the instant, and changes the offset that it is shown in.",
     [standard(2011, "6.31 <datetime value expression>", "GR 5b"), since(1992)],
     "SELECT TIMESTAMP '2024-02-29 10:00:00' AT TIME ZONE INTERVAL '02:00' HOUR TO MINUTE").
in_zone(same_instant, Moment, Minutes, Value) => arg(1, Moment, Micros), Value = zoned(Micros, Minutes).
rule(local_time_there, 'AT TIME ZONE', "AT TIME ZONE turns an instant into the local time in that zone.",
     [observed("PostgreSQL")],
     "SELECT TIMESTAMP WITH TIME ZONE '2024-02-29 10:00:00+00' AT TIME ZONE INTERVAL '2' HOUR").
in_zone(gains_or_loses, zoned(Micros, _), Minutes, Value) =>
    local_parts(zoned(Micros, Minutes), Date, Time),
    timestamp_at(Date, Time, Value).
rule(instant_of_local_time, 'AT TIME ZONE',
     "AT TIME ZONE reads a timestamp without a zone as a local time in that zone.",
     [observed("PostgreSQL")], "SELECT TIMESTAMP '2024-02-29 10:00:00' AT TIME ZONE INTERVAL '2' HOUR").
in_zone(gains_or_loses, Local, Minutes, Value) =>
    in_zone_of(zoned(0, Minutes), Local, zoned(Micros, _)),
    Value = zoned(Micros, 0).
