# The bits of PCRE's options, and the numbers of its errors.
module PCRE

for (name, bit) in (
    :ALT_BSUX => 1, :CASELESS => 3, :DOLLAR_ENDONLY => 4, :DOTALL => 5, :DUPNAMES => 6, :EXTENDED => 7, :FIRSTLINE => 8,
    :MULTILINE => 10, :NO_AUTO_CAPTURE => 13, :NO_AUTO_POSSESS => 14, :NO_DOTSTAR_ANCHOR => 15, :NO_START_OPTIMIZE => 16,
    :UCP => 17, :UNGREEDY => 18, :UTF => 19, :LITERAL => 25, :MATCH_INVALID_UTF => 26, :ENDANCHORED => 29, :NO_UTF_CHECK => 30,
    :ANCHORED => 31, :NOTBOL => 0, :NOTEOL => 1, :NOTEMPTY => 2, :NOTEMPTY_ATSTART => 3, :PARTIAL_SOFT => 4, :PARTIAL_HARD => 5,
)
    Core.eval(PCRE, Expr(:const, Expr(:(=), name, 0x00000001 << bit)))
end

const COMPILE_MASK = 0xe7ffffba
const EXECUTE_MASK = 0x4001003f
const ERROR_NOMATCH = -1
const ERROR_PARTIAL = -2
const ERROR_MATCHLIMIT = -47
const ERROR_NOMEMORY = -48

err_message(code::Integer) =
    code == ERROR_NOMATCH ? "no match" : code == ERROR_PARTIAL ? "partial match" : -23 <= code <= -3 ? "UTF-8 error" :
    code == ERROR_MATCHLIMIT ? "match limit exceeded" : code == ERROR_NOMEMORY ? "no more memory" : "unknown error"

end
