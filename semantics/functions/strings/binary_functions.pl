/** <module> Measuring, joining and cutting binary strings
*/
:- module(binary_functions, []).

:- use_module('../../kernel/kernel').
:- use_module('../../datatypes/binary_strings').
:- use_module('../../types/coercions').
:- use_module('../../types/conversions').
:- use_module('../../types/kinds').
:- use_module('../../types/operations').
:- use_module('../../types/printing').

operations:overload('LENGTH', bytes, [value], needing('LENGTH(blob)', measure(count_octets))).
operations:overload('OCTET_LENGTH', bytes, [value], regardless(measure(count_octets))).
operations:overload(infix('||'), bytes, [value, value], join_octets).
operations:overload(Name, bytes, [value, position|Length], needing('SUBSTRING(blob)', cut_octets)) :-
    memberchk(Name, ['SUBSTR', 'SUBSTRING', keywords('SUBSTRING')]),
    member(Length, [[], [position]]).
%   Each engine has more functions and operators for binary strings, or converts them for those that it has.
operations:overload(Name, bytes, [rest(value)], not_for_bytes) :-
    \+ \+ signature(Name, _, _),
    \+ memberchk(Name, ['HEX', 'TO_HEX', 'ENCODE', 'DECODE', 'TYPEOF', keywords('CONVERT')]).

%   A dynamically typed value may turn out to be a blob.
operations:overload('LENGTH', any, [value], measure_dynamic(length)).
operations:overload('OCTET_LENGTH', any, [value], measure_dynamic(octet_length)).
operations:overload(Name, any, [value, position|Length], cut_dynamic) :-
    memberchk(Name, ['SUBSTR', 'SUBSTRING']),
    member(Length, [[], [position]]).

operations:signature('ZEROBLOB', [position], zeroblob).

operations:takes_bytes(Operation) :-
    memberchk(Operation, [count_octets, join_octets, cut_octets, cut_blob, blob_or_text(_, _)]).

operations:typing(not_for_bytes, _, _) =>
    unsupported("This function or operator is not modelled for binary strings.", []).
operations:typing(join_octets, Operands, E), folds_to_null(Operands, Null) => E = Null.
operations:typing(join_octets, Operands, E), maplist(binary_operand, Operands, Binary) =>
    binary_result(strict(join_octets, Binary), E).
operations:typing(join_octets, _, _) => unsupported("Joining a binary string and another value is not modelled.", []).
rule(binary_substring, 'SUBSTRING(blob)', "SUBSTRING of a binary string counts octets as it would characters.",
     [standard(2011, "6.30 <string value function>", "GR 14"), since(1999)],
     "CREATE TABLE t (a VARBINARY(9)); SELECT SUBSTRING(a FROM 2 FOR 1) FROM t").
operations:typing(cut_octets, [Whole|Numbers], E), kind_of(Whole, bytes) =>
    binary_result(strict(cut_octets, [Whole|Numbers]), E).
operations:typing(cut_octets, Arguments, E) => typing(not_for_bytes, Arguments, E).
operations:typing(measure_dynamic(Operation), [X], E) =>
    as_text(X, Text),
    (   type_of(X, any(text))
    ->  typing(measure(Operation), [Text], E)
    ;   typing(measure(blob_or_text(count_octets, Operation)), [X], E)
    ).
operations:typing(cut_dynamic, [X|Numbers], E) =>
    as_text(X, Text),
    (   type_of(X, any(Affinity)), memberchk(Affinity, [blob, none])
    ->  E = e(strict(blob_or_text(cut_blob, substring), [X|Numbers]), any(none), none)
    ;   E = e(strict(substring, [Text|Numbers]), text, none)
    ).
rule(zeroblob, 'ZEROBLOB', "ZEROBLOB(n) is a binary string of n zeros.", [observed("SQLite")], "SELECT ZEROBLOB(2)").
operations:typing(zeroblob, Count, E) => binary_result(total(zeroblob, Count), E).

binary_operand(E, Binary), kind_of(E, Kind), memberchk(Kind, [bytes, null]) => Binary = E.
%   A literal that is cast only when it is used makes this a joining of text.
binary_operand(E, Binary) =>
    kind_of(E, literal),
    \+ chosen(string_literal_type, cast_when_used),
    literal_as(E, varbinary(any), Binary).

rule(binary_length, 'LENGTH(blob)', "The length of a binary string is the number of its octets.",
     [standard(2011, "6.28 <numeric value function>", "GR 6"), since(1999), observed("PostgreSQL")],
     "CREATE TABLE t (a BYTEA); INSERT INTO t VALUES ('ab'); SELECT LENGTH(a) FROM t").
operations:operation(count_octets, [bytes(Octets)], N) => string_length(Octets, N).
rule(binary_concatenation, '||', "Between binary strings, || gives the octets of the first and then of the second.",
     [standard(2011, "6.29 <string value expression>", "GR 3"), since(1999)], "SELECT X'41' || X'42'").
operations:operation(join_octets, [bytes(A), bytes(B)], Bytes) =>
    operation(concatenate, [A, B], Octets),
    Bytes = bytes(Octets).
operations:operation(cut_octets, [bytes(Whole)|Numbers], Bytes) =>
    operation(substring, [Whole|Numbers], Octets),
    Bytes = bytes(Octets).
%   SQLite takes an empty blob for a missing one here.
operations:operation(cut_blob, [bytes("")|_], Value) => Value = null.
operations:operation(cut_blob, Arguments, Value) => operation(cut_octets, Arguments, Value).
operations:operation(blob_or_text(ForBlob, _), Arguments, Value), Arguments = [bytes(_)|_] =>
    operation(ForBlob, Arguments, Value).
operations:operation(blob_or_text(_, ForText), [First|Others], Value) =>
    convert(implicit, any(none), text, First, Text),
    operation(ForText, [Text|Others], Value).
operations:operation(zeroblob, [Count], Bytes) =>
    (Count == null -> Octets = "" ; repeated("\0\", Count, Octets)),
    Bytes = bytes(Octets).
