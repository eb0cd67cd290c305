# Which symbols are names and which are operators, and how tightly those bind.

const ASSIGNMENT_LEVEL = 1
const COMPARISON_LEVEL = 7
const PLUS_LEVEL = 11
const TIMES_LEVEL = 12
const POWER_LEVEL = 15
const DECLARATION_LEVEL = 16

const ARROW_CHARACTERS =
    "←→↔↚↛↜↝↞↠↢↣↤↦↩↪↫↬↮↶↷↺↻↼↽⇀⇁⇄⇆⇇⇉⇋⇌⇍⇎⇏⇐⇒⇔⇚⇛⇜⇝⇠⇢⇴⇶⇷⇸⇹⇺⇻⇼⇽⇾⇿⟵⟶⟷⟹⟺⟻⟼⟽⟾⟿⤀⤁⤂⤃⤄⤅⤆⤇⤌⤍⤎⤏⤐⤑⤔⤕⤖⤗⤘⤝⤞⤟⤠⥄⥅" *
    "⥆⥇⥈⥊⥋⥎⥐⥒⥓⥖⥗⥚⥛⥞⥟⥢⥤⥦⥧⥨⥩⥪⥫⥬⥭⥰⧴⬰⬱⬲⬳⬴⬵⬶⬷⬸⬹⬺⬻⬼⬽⬾⬿⭀⭁⭂⭃⭄⭇⭈⭉⭊⭋⭌￩￫⥷⥺🢲"
const COMPARISON_CHARACTERS =
    "<>∈∉∊∋∌∍∝∥∦∷∺∻∽∾≁≂≃≄≅≆≇≈≉≊≋≌≍≎≐≑≒≓≖≗≘≙≚≛≜≝≞≟≠≡≢≣≤≥≦≧≨≩≪≫≬≭≮≯≰≱≲≳≴≵≶≷≸≹≺≻≼≽≾≿⊀⊁⊂⊃⊄⊅⊆⊇⊈⊉⊊⊋⊏⊐" *
    "⊑⊒⊜⊢⊣⊩⊬⊮⊰⊱⊲⊳⊴⊵⊶⊷⋍⋐⋑⋕⋖⋗⋘⋙⋚⋛⋜⋝⋞⋟⋠⋡⋢⋣⋤⋥⋦⋧⋨⋩⋪⋫⋬⋭⋲⋳⋴⋵⋶⋷⋸⋹⋺⋻⋼⋽⋾⋿⟂⟈⟉⟒⦷⧀⧁⧡⧣⧤⧥⩦⩧⩪⩫⩬⩭⩮⩯⩰⩱⩲⩳⩵⩶⩷⩸⩹⩺⩻⩼⩽" *
    "⩾⩿⪀⪁⪂⪃⪄⪅⪆⪇⪈⪉⪊⪋⪌⪍⪎⪏⪐⪑⪒⪓⪔⪕⪖⪗⪘⪙⪚⪛⪜⪝⪞⪟⪠⪡⪢⪣⪤⪥⪦⪧⪨⪩⪪⪫⪬⪭⪮⪯⪰⪱⪲⪳⪴⪵⪶⪷⪸⪹⪺⪻⪼⪽⪾⪿⫀⫁⫂⫃⫄⫅⫆⫇⫈⫉⫊⫋⫌⫍⫎⫏⫐⫑⫒⫓⫔⫕⫖⫗" *
    "⫘⫙⫷⫸⫹⫺⫪⫫"
const PLUS_CHARACTERS = "+-|\$±∓∔∨∪∸≏⊎⊔⊕⊖⊞⊟⊻⊽⋎⋓⧺⧻⨈⨢⨣⨤⨥⨦⨧⨨⨩⨪⨫⨬⨭⨮⨹⨺⩁⩂⩅⩊⩌⩏⩐⩒⩔⩖⩗⩛⩝⩡⩢⩣¦⟇−"
const TIMES_CHARACTERS = "*/%&\\×÷⅋∗∘∙∤∧∩≀⊍⊓⊗⊘⊙⊚⊛⊠⊡⊼⋄⋅⋆⋇⋉⋊⋋⋌⋏⋒▷⟑⟕⟖⟗⦸⦼⦾⦿⧶⧷⨇⨝⨟⨰⨱⨲⨳⨴⨵⨶⨷⨸⨻⨼⨽⩀⩃⩄⩋⩍⩎⩑⩓⩕⩘⩚⩜⩞⩟⩠⫛⌿·\u0387"
const POWER_CHARACTERS = "^↑↓⇵⟰⟱⤈⤉⤊⤋⤒⤓⥉⥌⥍⥏⥑⥔⥕⥘⥙⥜⥝⥠⥡⥣⥥⥮⥯￪￬"
const SUFFIX_CHARACTERS =
    "²³¹ʰʲʳʷʸˡˢˣᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂᵃᵇᵈᵉᵍᵏᵐᵒᵖᵗᵘᵛᵝᵞᵟᵠᵡᵢᵣᵤᵥᵦᵧᵨᵩᵪᶜᶠᶥᶦᶫᶰᶸᶻᶿ′″‴‵‶‷⁗⁰ⁱ⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ₀₁₂₃₄" *
    "₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜⱼⱽꜛꜜꜝ"

is_operator_suffix(c::Char) = c > '\x7f' && (c in SUFFIX_CHARACTERS || '\u0300' <= c <= '\u036f' || '\u20d0' <= c <= '\u20f0')

# Whether `word` is one of `words`, each of which has a space on both sides.
is_listed(word::String, words::String) = !(' ' in word) && occursin(" " * word * " ", words)

# The operator without its leading dot and its suffixes.
function bare_operator(name::Symbol)
    text = String(name)
    start = ncodeunits(text) > 1 && text[1] == '.' && text[2] != '.' ? 2 : 1
    stop = lastindex(text)
    while stop > start && is_operator_suffix(text[stop])
        stop = prevind(text, stop)
    end
    text[start:stop]
end

function operator_precedence(name::Symbol)
    text = bare_operator(name)
    if length(text) == 1
        c = text[1]
        c in "=~≔≕⩴" && return ASSIGNMENT_LEVEL
        c == '?' && return 3
        c in ARROW_CHARACTERS && return 4
        c in COMPARISON_CHARACTERS && return COMPARISON_LEVEL
        c in ":…⁝⋮⋯⋰⋱" && return 10
        c in PLUS_CHARACTERS && return PLUS_LEVEL
        c in TIMES_CHARACTERS && return TIMES_LEVEL
        c in POWER_CHARACTERS && return POWER_LEVEL
        return c == '.' ? 17 : 0
    end
    is_listed(text, " += -= *= /= //= \\= ^= %= <<= >>= >>>= |= &= := \$= ÷= ⊻= ") && return ASSIGNMENT_LEVEL
    text == "=>" && return 2
    is_listed(text, " --> <-- <--> ") && return 4
    text == "||" && return 5
    text == "&&" && return 6
    is_listed(text, " <= >= == === != !== <: >: in isa ") && return COMPARISON_LEVEL
    text == "<|" && return 8
    text == "|>" && return 9
    text == ".." && return 10
    text == "++" && return PLUS_LEVEL
    text == "//" && return 13
    is_listed(text, " << >> >>> ") && return 14
    text == "::" ? DECLARATION_LEVEL : 0
end

function operator_associativity(name::Symbol)
    level = operator_precedence(name)
    level in (1, 2, 3, 4, 5, 6, 8, POWER_LEVEL) && return :right
    level == 0 && return isunaryoperator(name) ? :right : :none
    level == COMPARISON_LEVEL || name in (:(:), :+, :++, :*) ? :none : :left
end

isunaryoperator(name::Symbol) = is_listed(String(name), " + - ! ~ ¬ √ ∛ ∜ ⋆ ± ∓ <: >: .+ .- .! .~ .¬ .√ .∛ .∜ ")
ispostfixoperator(name::Union{Symbol,AbstractString}) = bare_operator(Symbol(name)) == "'"

function isoperator(name::Symbol)
    (name === :in || name === :isa) && return false
    operator_precedence(name) > 0 || isunaryoperator(name) || ispostfixoperator(name) || is_listed(String(name), " -> ... ")
end
isoperator(name::AbstractString) = isoperator(Symbol(name))

# Punctuation such as `=` and `&&`, which names no function.
function is_syntactic_operator(name::Symbol)
    text = bare_operator(name)
    is_listed(text, " && || -> ? . ... :: \$ ' ") || operator_precedence(name) == ASSIGNMENT_LEVEL && endswith(text, "=")
end

isbinaryoperator(name::Symbol) = isoperator(name) && operator_precedence(name) > 0 && !is_syntactic_operator(name)

function is_id_start_char(c::AbstractChar)
    c <= '\x7f' && return 'a' <= c <= 'z' || 'A' <= c <= 'Z' || c == '_'
    return isvalid(c) && host_pure(:isIdentifier, Bool, string(c))
end

is_id_char(c::AbstractChar) =
    c <= '\x7f' ? is_id_start_char(c) || '0' <= c <= '9' || c == '!' : isvalid(c) && host_pure(:isIdentifier, Bool, string('a', c))

function isidentifier(text::AbstractString)
    (isempty(text) || text == "true" || text == "false") && return false
    is_id_start_char(first(text)) && all(is_id_char, text)
end
isidentifier(name::Symbol) = isidentifier(String(name))

function is_reserved_word(name::Symbol)
    is_listed(
        String(name),
        " baremodule begin break catch const continue do else elseif end export finally for function global if import let" *
        " local macro module quote return struct try using while ",
    )
end
