/** <module> How literals are written
*/
:- module(literal_syntax, []).
:- use_module('../kernel/kernel').

choice(interval_spelling, "How is an INTERVAL written, and where can it stand?",
       [standard(2011, "5.3 <literal>", "Format"),
        standard(1992, "5.3 <literal>", "Format")], "SELECT DATE '2024-02-27' + INTERVAL 3 DAY", [
    option(any, missing, "any amount and unit",
           "INTERVAL takes a string or a number, and any unit, such as WEEK or DAYS."),
    option(strings, missing, "only a string",
           "INTERVAL takes only a string, and after it only the standard's six fields."),
    option(operand, violates, "only added to a date",
           "INTERVAL needs a unit in the singular, and is no value of its own: it can only be added or subtracted.",
           "SELECT INTERVAL '3' DAY")
]).

choice(number_spellings, "What are 0x1F and 1_000?",
       [secondary(2023, "T661 Non-decimal integer literals", "PostgreSQL's list of features"),
        secondary(2023, "T662 Underscores in numeric literals", "PostgreSQL's list of features"), since(2023)],
       "SELECT 0x1F + 1_000", [
    option(any_radix, standard, "numbers",
           "An integer may be written in hexadecimal, octal or binary, and digits may be grouped with underscores."),
    option(hexadecimal, violates, "numbers, but not 0b1",
           "An integer may be written in hexadecimal, and digits may be grouped with underscores."),
    option(decimal, violates, "only 1_000 is a number",
           "Digits may be grouped with underscores, but every number is decimal.", "SELECT 1_000"),
    option(binary_strings, violates, "0x1F is X'1F'",
           "0x41 is the binary string X'41', and digits cannot be grouped with underscores.", "SELECT 0x41")
]).
