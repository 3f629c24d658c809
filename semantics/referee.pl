/** <module> The whole semantics

Loads every module in the folders below, so that a new file needs no entry in a list.
*/
:- module(referee, []).

:- use_module(kernel/kernel, []).

term_expansion(every_module, Directives) :-
    prolog_load_context(directory, Root),
    findall(File, module_file(Root, File), Found),
    sort(Found, Files),
    findall((:- use_module(File, [])), (member(File, Files), \+ build_only(File)), Directives).

module_file(Root, File) :-
    member(Depth, ['/*/*.pl', '/*/*/*.pl']),
    atom_concat(Root, Depth, Pattern),
    expand_file_name(Pattern, Files),
    member(File, Files).

build_only(File) :- file_base_name(File, 'checks.pl').

every_module.
