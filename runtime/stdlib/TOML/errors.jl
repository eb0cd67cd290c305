# What can be wrong with a document, and how that is shown.

module Internals

const PROBLEMS = (
    :ErrRedefineTableArray => "tried to redefine an existing table as an array",
    :ErrExpectedNewLineKeyValue => "expected newline after key value pair",
    :ErrAddKeyToInlineTable => "tried to add a new key to an inline table",
    :ErrAddArrayToStaticArray => "tried to append to a statically defined array",
    :ErrArrayTreatedAsDictionary => "tried to add a key to an array",
    :ErrExpectedEndOfTable => "expected end of table ']'",
    :ErrExpectedEndArrayOfTable => "expected array of table to end with ']]'",
    :ErrExpectedEqualAfterKey => "expected equal sign after key",
    :ErrDuplicatedKey => "key already defined",
    :ErrKeyAlreadyHasValue => "key already has a value",
    :ErrInvalidBareKeyCharacter => "invalid bare key character",
    :ErrEmptyBareKey => "bare key cannot be empty",
    :ErrUnexpectedEofExpectedValue => "unexpected end of file, expected a value",
    :ErrUnexpectedStartOfValue => "unexpected start of value",
    :ErrGenericValueError => "failed to parse value",
    :ErrExpectedCommaBetweenItemsArray => "expected comma between items in array",
    :ErrExpectedCommaBetweenItemsInlineTable => "expected comma between items in inline table",
    :ErrTrailingCommaInlineTable => "trailing comma not allowed in inline table",
    :ErrInlineTableRedefine => "inline table overwrote key from other table",
    :ErrUnderscoreNotSurroundedByDigits => "underscore is not surrounded by digits",
    :ErrLeadingZeroNotAllowedInteger => "leading zero in integer not allowed",
    :ErrOverflowError => "overflowed when parsing integer",
    :ErrLeadingDot => "floats require a leading zero",
    :ErrNoTrailingDigitAfterDot => "expected digit after dot",
    :ErrTrailingUnderscoreNumber => "trailing underscore in number",
    :ErrSignInNonBase10Number => "number not in base 10 is not allowed to have a sign",
    :ErrParsingDateTime => "parsing date/time value failed",
    :ErrOffsetDateNotSupported => "offset date-time is not supported",
    :ErrNewLineInString => "newline character in single quoted string",
    :ErrUnexpectedEndString => "string literal ended unexpectedly",
    :ErrInvalidEscapeCharacter => "invalid escape character",
    :ErrInvalidUnicodeScalar => "invalid unicode scalar",
)

struct ErrorType
    name::Symbol
    message::String
end

Base.show(io::IO, type::ErrorType) = print(io, type.name)

for (name, message) in PROBLEMS
    @eval const $name = $(ErrorType(name, message))
    @eval export $name
end

struct ParserError <: Exception
    type::ErrorType
    data::Union{Char,Nothing}
    str::String
    filepath::Union{String,Nothing}
    line::Int
    column::Int
    # The index in `str` of the last character that was read.
    pos::Int
end

function Base.showerror(io::IO, e::ParserError)
    println(io, "TOML Parser error:")
    print(io, something(e.filepath, "none"), ":", e.line, ":", e.column, " error: ", e.type.message)
    e.data === nothing || print(io, ": '", escape_string(string(e.data)), "'")
    line = rstrip(split(e.str, '\n')[e.line], '\r')
    column = e.type === ErrUnexpectedEofExpectedValue ? e.column + 1 : max(e.column, 1)
    before = textwidth(first(line, column - 1))
    print(io, "\n  ", line, "\n  ", " "^before, "^", " "^max(textwidth(line) - before, 0))
end

end

using .Internals
using .Internals: ErrorType, ParserError
