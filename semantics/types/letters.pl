/** <module> Capitals, small letters and accents
*/
:- module(letters, [base_letter/2, dictionary_weights/2, ascii_small/2, ascii_capital/2, capital/2, small/2,
                    unaccented/2]).

:- use_module('../kernel/kernel').

%!  ascii_small(+Code, -Small) is det.
ascii_small(Code, Small) :- (Code >= 0'A, Code =< 0'Z -> Small is Code + 32 ; Small = Code).

%!  ascii_capital(+Code, -Capital) is det.
ascii_capital(Code, Capital) :- (Code >= 0'a, Code =< 0'z -> Capital is Code - 32 ; Capital = Code).

%!  capital(+Code, -Capital) is det.
capital(Code, Capital) :- char_code(Character, Code), string_upper(Character, Text), string_code(1, Text, Capital).

%!  small(+Code, -Small) is det.
small(Code, Small) :- char_code(Character, Code), string_lower(Character, Text), string_code(1, Text, Small).

%!  base_letter(+Code, -Base) is det.
%   The capital without its accents. Characters beyond the basic plane, such as emoji, are all alike.
base_letter(Code, Base), Code < 128 => ascii_capital(Code, Base).
base_letter(Code, Base), Code > 0xffff => Base = 0xfffd.
base_letter(Code, Base), accented(Code, Letter) => Base = Letter.
base_letter(Code, Base) => capital(Code, Capital), (accented(Capital, Letter) -> Base = Letter ; Base = Capital).

%!  unaccented(+Code, -Plain) is det.
unaccented(Code, Plain), Code >= 128, Code \== 0'ß, capital(Code, Capital), accented(Capital, Base) =>
    (Capital == Code -> Plain = Base ; small(Base, Plain)).
unaccented(Code, Plain) => Plain = Code.

%!  dictionary_weights(+Code, -Weights:list) is det.
%   The order of the Unicode Collation Algorithm for ASCII; other characters follow, by their base letters.
dictionary_weights(0'ß, Weights) => dictionary_weights(0's, [S]), Weights = [S, S].
dictionary_weights(Code, Weights), between(0x1f300, 0x1faff, Code) =>    % emoji come among the symbols, before $
    dictionary_weights(0'~, [Tilde]),
    Weight is Tilde + Code / 0x20000,
    Weights = [Weight].
dictionary_weights(Code, Weights), (Code =< 32 ; Code > 0xffff) => Weights = [Code].
dictionary_weights(Code, Weights), nth0(Place, ` _-,;:!?.'"()[]{}@*/\\&#%\`^+<=>|~$`, Code) =>
    Weight is 32 + Place,
    Weights = [Weight].
dictionary_weights(Code, Weights) => base_letter(Code, Base), Weight is min(Base + 32, 0xffff), Weights = [Weight].

term_expansion(families(Families), Facts) :-
    findall(accented(Code, Base), (member(Family, Families), string_codes(Family, [Base|Codes]), member(Code, Codes)),
            Facts).

% Each letter, then its accented forms, as MariaDB's utf8mb4_general_ci weighs them.
families([
    "AÀÁÂÃÄÅĀĂĄǍǞǠǺȀȂȦḀẠẢẤẦẨẪẬẮẰẲẴẶ", "BḂḄḆ", "CÇĆĈĊČḈ", "DĎḊḌḎḐḒ", "EÈÉÊËĒĔĖĘĚȄȆȨḔḖḘḚḜẸẺẼẾỀỂỄỆ", "FḞ",
    "GĜĞĠĢǦǴḠ", "HĤȞḢḤḦḨḪẖ", "IÌÍÎÏĨĪĬĮİǏȈȊḬḮỈỊ", "JĴǰ", "KĶǨḰḲḴ", "LĹĻĽḶḸḺḼ", "MḾṀṂ", "NÑŃŅŇǸṄṆṈṊ",
    "OÒÓÔÕÖŌŎŐƠǑǪǬȌȎȪȬȮȰṌṎṐṒỌỎỐỒỔỖỘỚỜỞỠỢ", "PṔṖ", "RŔŖŘȐȒṘṚṜṞ", "SßŚŜŞŠȘṠṢṤṦṨ", "TŢŤȚṪṬṮṰẗ",
    "UÙÚÛÜŨŪŬŮŰŲƯǓǕǗǙǛȔȖṲṴṶṸṺỤỦỨỪỬỮỰ", "VṼṾ", "WŴẀẂẄẆẈẘ", "XẊẌ", "YÝŶŸȲẎẙỲỴỶỸ", "ZŹŻŽẐẒẔ", "ÆǢǼ", "ØǾ", "ƷǮ",
    "ΑΆ", "ΕΈ", "ΗΉ", "ΙΊΐΪ", "ΟΌ", "ΥΎΫΰ", "ΩΏ", "ϒϓϔ", "ІЇ", "АӐӒ", "ГЃ", "ЕЀЁӖ", "ЖӁӜ", "ЗӞ", "ИЍӢӤ", "КЌ",
    "ОӦ", "УЎӮӰӲ", "ЧӴ", "ЫӸ", "ЭӬ", "ѴѶ", "ӘӚ", "ӨӪ"
]).
