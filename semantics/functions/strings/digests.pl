/** <module> Digests of text
*/
:- module(digests, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/operations').
:- use_module(library(md5), [md5_hash/3]).
:- use_module(library(sha), [hash_atom/2, sha_hash/3]).

operations:signature('MD5', [text], strict(md5, text)).
operations:signature('SHA1', [text], strict(sha1, text)).
operations:signature('SHA256', [text], needing('SHA256 as text', strict(sha256, text))).

rule(md5, 'MD5', "MD5(s) is the MD5 digest of the UTF-8 bytes of s, in hexadecimal digits.",
     [observed("PostgreSQL"), observed("DuckDB"), observed("MariaDB")], "SELECT MD5('abc')").
operations:operation(md5, [Text], Digest) => md5_hash(Text, Digits, [encoding(utf8)]), atom_string(Digits, Digest).
rule(sha1, 'SHA1', "SHA1(s) is the SHA-1 digest of the UTF-8 bytes of s, in hexadecimal digits.",
     [observed("DuckDB"), observed("MariaDB")], "SELECT SHA1('abc')").
operations:operation(sha1, [Text], Digest) => digest(sha1, Text, Digest).
rule(sha256, 'SHA256 as text', "SHA256(s) is the SHA-256 digest of the UTF-8 bytes of s, in hexadecimal digits.",
     [observed("DuckDB")], "SELECT SHA256('abc')").
operations:operation(sha256, [Text], Digest) => digest(sha256, Text, Digest).

digest(Algorithm, Text, Digest) :-
    sha_hash(Text, Bytes, [algorithm(Algorithm), encoding(utf8)]),
    hash_atom(Bytes, Digits),
    atom_string(Digits, Digest).
