:- module(syntax_profiles, []).
:- use_module('../kernel/kernel').

departures(paper, [double_quotes = name_or_string, predicate_precedence = left_to_right]).

departures(sqlite, [
    double_quotes = name_or_string, backtick_names = accepted, square_bracket_names = accepted,
    adjacent_strings = separate, string_as_name = anywhere, unicode_spaces = letters, block_comments = flat,
    double_equals = accepted, null_test_shorthand = one_or_two_words,
    concatenation_precedence = above_multiplication, predicate_precedence = ordering_first,
    set_operator_precedence = left_to_right, comma_join_precedence = left_to_right, bracketed_tables = any,
    reserved_words = statements, limit_spelling = one_clause, union_distinct = rejected, default_schema = main,
    transaction_spelling = begin_transaction
]).

departures(duckdb, [
    square_bracket_names = list,
    extended_strings = accepted, string_as_name = after_as, operator_tokens = longest_run, double_equals = accepted,
    null_test_shorthand = one_or_two_words, complement_precedence = below_addition,
    reserved_words = clauses_and_pivots, keyword_after_as = accepted, trailing_comma = accepted, default_schema = main
]).

departures(postgres, [
    extended_strings = accepted, unicode_spaces = letters, operator_tokens = longest_run,
    null_test_shorthand = one_word, complement_precedence = below_addition,
    reserved_words = clauses, keyword_after_as = accepted, default_schema = public
]).

departures(mariadb, [
    double_quotes = string, backtick_names = accepted, backslash_in_string = escape, adjacent_strings = joined,
    string_as_name = as_alias, unicode_spaces = letters, dash_comments = before_space, hash_comments = accepted,
    block_comments = flat_with_code, double_pipe = or, operator_synonyms = accepted,
    bit_operator_precedence = graded, predicate_precedence = left_to_right, bracketed_tables = any,
    full_keyword = alias, reserved_words = types, space_after_function = significant, limit_spelling = one_clause,
    star_position = first, default_schema = database,
    dual_table = built_in, storage_clauses = accepted, transaction_spelling = start_transaction
]).

departures(mysql, [reserved_words = types_and_windows]).
