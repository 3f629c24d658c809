/** <module> UPPER and LOWER
*/
:- module(letter_case, []).

:- use_module('../../kernel/kernel').
:- use_module('../../types/coercions').
:- use_module('../../types/letters').
:- use_module('../../types/operations').
:- use_module('../calls').

choice(case_mapping, "How do UPPER and LOWER change letters other than A to Z?",
       [standard(2011, "6.30 <string value function>", "GR 7d"),
        standard(2011, "4.2.3.2 Operators that operate on character strings and return character strings"), since(1999),
        corrects_paper(63)], "SELECT UPPER(CAST('éß' AS VARCHAR(5)))", [
    option(full, standard, "ß becomes SS",
           "UPPER and LOWER change every letter that has a counterpart, even one of several letters: ß becomes SS."),
    option(unicode, violates, "ß becomes ẞ",
           "UPPER and LOWER change each letter into one letter only: ß becomes ẞ, not SS."),
    option(without_sharp_s, violates, "ß stays",
           "UPPER and LOWER change each letter into one letter only, and leave ß as it is."),
    option(ascii, violates, "only A to Z", "UPPER and LOWER change only the letters A to Z.")
]).

operations:signature('UPPER', [value], fold(upper)).
operations:signature('LOWER', [value], fold(lower)).
rule(ucase, 'UCASE', "UCASE is another name for UPPER.", [observed("MariaDB")], "SELECT UCASE('a')").
operations:signature('UCASE', [value], fold(upper)).
rule(lcase, 'LCASE', "LCASE is another name for LOWER.", [observed("MariaDB")], "SELECT LCASE('A')").
operations:signature('LCASE', [value], fold(lower)).

operations:typing(fold(Case), [X], E) =>
    as_text(X, Text),
    declared_length(X, Room),
    Operation =.. [Case, Room],
    (folded_text([Text], Null) -> E = Null ; E = e(strict(Operation, [Text]), text, none)).

declared_length(e(const(Text), literal, _), Length), string(Text) => string_length(Text, Length).
declared_length(e(_, char(Declared), _), Length) => Length = Declared.
declared_length(e(_, varchar(Declared), _), Length) => Length = Declared.
declared_length(_, Length) => Length = any.

rule(upper, 'UPPER',
     "UPPER(s) turns each small letter that has a capital form into that form, and leaves digits and signs alone.",
     [standard(2011, "6.30 <string value function>", "GR 7d-i"), since(1999), corrects_paper(64)],
     "SELECT UPPER('a1')").
operations:operation(upper(Room), [Text], Upper) => folded(upper, Room, Text, Upper).
rule(lower, 'LOWER',
     "LOWER(s) turns each capital that has a small form into that form, and leaves digits and signs alone.",
     [standard(2011, "6.30 <string value function>", "GR 7d-ii"), since(1999), corrects_paper(63)],
     "SELECT LOWER('A1')").
operations:operation(lower(Room), [Text], Lower) => folded(lower, Room, Text, Lower).

folded(Case, Room, Text, Folded) :-
    string_codes(Text, Codes),
    foldl(Case, Codes, Mapped, []),
    string_codes(Whole, Mapped),
    within_room(Room, Whole, Folded).

upper(Code, Codes, Rest), (Code < 128 ; chosen(case_mapping, ascii)) => ascii_capital(Code, New), Codes = [New|Rest].
rule(upper_several, 'UPPER', "The capital form of a letter can be several letters: that of ß is SS.",
     [standard(2011, "6.30 <string value function>", "GR 7d-i"),
      standard(2011, "4.2.3.2 Operators that operate on character strings and return character strings"), since(1999)],
     "SELECT UPPER(CAST('ß' AS VARCHAR(2)))").
upper(Code, Codes, Rest), capitals(Code, Several), chosen(case_mapping, full) => append(Several, Rest, Codes).
upper(0'ß, Codes, Rest), chosen(case_mapping, without_sharp_s) => Codes = [0'ß|Rest].
upper(Code, Codes, Rest) => capital(Code, New), Codes = [New|Rest].

lower(Code, Codes, Rest), (Code < 128 ; chosen(case_mapping, ascii)) => ascii_small(Code, New), Codes = [New|Rest].
% The only capital whose small form is several characters: it keeps its dot as an accent.
lower(0'İ, Codes, Rest), chosen(case_mapping, full) => append(`i\u0307`, Rest, Codes).
lower(Code, Codes, Rest) => small(Code, New), Codes = [New|Rest].

rule(case_change_cut, 'UPPER',
     "The result of UPPER or LOWER has the type of its argument, and is cut if it outgrows that type's length.",
     [standard(2011, "6.30 <string value function>", "SR 9, GR 7g-ii"), since(2003)],
     "SELECT UPPER(CAST('maß' AS VARCHAR(3)))").
within_room(Room, Whole, Text), integer(Room), string_length(Whole, Length), Length > Room,
        chosen(case_mapping, full) =>
    sub_string(Whole, 0, Room, _, Text).
within_room(_, Whole, Text) => Text = Whole.

term_expansion(capital_sequences(Entries), Facts) :-
    findall(capitals(Code, Several), (member(Entry, Entries), string_codes(Entry, [Code|Several])), Facts).

% Each letter whose capital form in Unicode 14 is several characters, then that form, normalized.
capital_sequences([
    "ßSS", "ŉʼN", "ǰJ\u030c", "ΐΪ\u0301", "ΰΫ\u0301", "ևԵՒ", "ẖH\u0331", "ẗT\u0308", "ẘW\u030a", "ẙY\u030a", "ẚAʾ",
    "ὐΥ\u0313", "ὒΥ\u0313\u0300", "ὔΥ\u0313\u0301", "ὖΥ\u0313\u0342", "ᾀἈΙ", "ᾁἉΙ", "ᾂἊΙ", "ᾃἋΙ", "ᾄἌΙ", "ᾅἍΙ", "ᾆἎΙ",
    "ᾇἏΙ", "ᾈἈΙ", "ᾉἉΙ", "ᾊἊΙ", "ᾋἋΙ", "ᾌἌΙ", "ᾍἍΙ", "ᾎἎΙ", "ᾏἏΙ", "ᾐἨΙ", "ᾑἩΙ", "ᾒἪΙ", "ᾓἫΙ", "ᾔἬΙ", "ᾕἭΙ", "ᾖἮΙ",
    "ᾗἯΙ", "ᾘἨΙ", "ᾙἩΙ", "ᾚἪΙ", "ᾛἫΙ", "ᾜἬΙ", "ᾝἭΙ", "ᾞἮΙ", "ᾟἯΙ", "ᾠὨΙ", "ᾡὩΙ", "ᾢὪΙ", "ᾣὫΙ", "ᾤὬΙ", "ᾥὭΙ", "ᾦὮΙ",
    "ᾧὯΙ", "ᾨὨΙ", "ᾩὩΙ", "ᾪὪΙ", "ᾫὫΙ", "ᾬὬΙ", "ᾭὭΙ", "ᾮὮΙ", "ᾯὯΙ", "ᾲᾺΙ", "ᾳΑΙ", "ᾴΆΙ", "ᾶΑ\u0342", "ᾷΑ\u0342Ι", "ᾼΑΙ",
    "ῂῊΙ", "ῃΗΙ", "ῄΉΙ", "ῆΗ\u0342", "ῇΗ\u0342Ι", "ῌΗΙ", "ῒΪ\u0300", "\u1fd3Ϊ\u0301", "ῖΙ\u0342", "ῗΪ\u0342",
    "ῢΫ\u0300", "\u1fe3Ϋ\u0301", "ῤΡ\u0313", "ῦΥ\u0342", "ῧΫ\u0342", "ῲῺΙ", "ῳΩΙ", "ῴΏΙ", "ῶΩ\u0342", "ῷΩ\u0342Ι",
    "ῼΩΙ", "ﬀFF", "ﬁFI", "ﬂFL", "ﬃFFI", "ﬄFFL", "ﬅST", "ﬆST", "ﬓՄՆ", "ﬔՄԵ", "ﬕՄԻ", "ﬖՎՆ", "ﬗՄԽ"
]).
