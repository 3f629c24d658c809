/** <module> The paper's implicit conversions
*/
:- module(paper_profile, []).
:- use_module('../kernel/kernel').

%   Syntax
departures(paper, [double_quotes = name_or_string, predicate_precedence = left_to_right]).

%   Types, operators and functions
departures(paper, [
    boolean_values = integers, caret = exclusive_or, concatenation_operands = any_values, float_text = bare_exponent,
    integer_argument = rounded, mixed_comparison = as_floats, mixed_types = kept, negative_zero = hidden,
    number_as_text = converted, store_conversion = any_kind, text_as_number = leading_float, text_to_boolean = all,
    text_to_number = prefix, value_as_condition = cast
]).
