# Clusters of characters, and normal forms.
module Unicode

export graphemes, isequal_normalized

isassigned(c) = Base.Unicode.isassigned(c)
graphemes(s::AbstractString) = Base.Unicode.graphemes(s)

function graphemes(s::AbstractString, wanted::AbstractUnitRange{<:Integer})
    first(wanted) > 0 || throw(ArgumentError("starting index $(first(wanted)) is not ≥ 1"))
    isempty(wanted) && return SubString(s, 1, 0)
    from = after = 1
    for (number, cluster) in enumerate(graphemes(s))
        number == first(wanted) && (from = after)
        after += ncodeunits(cluster)
        number == last(wanted) && return Base.byte_span(s, from, after - 1)
    end
    throw(BoundsError(s, wanted))
end

# The look-alikes that Julia's parser reads as one character.
function julia_chartransform(code::Integer)
    mapped = code == 0x025b ? 0x03b5 : code == 0x00b5 ? 0x03bc : code == 0x00b7 || code == 0x0387 ? 0x22c5 :
        code == 0x2212 ? 0x002d : code == 0x210f ? 0x0127 : code
    return oftype(code, mapped)
end

julia_chartransform(c::AbstractChar) = oftype(c, julia_chartransform(codepoint(c)))

function normalize(s::AbstractString, form::Symbol)
    form in (:NFC, :NFD, :NFKC, :NFKD) || throw(ArgumentError(":$form is not one of :NFC, :NFD, :NFKC, :NFKD"))
    isvalid(s) || error("Invalid UTF-8 string")
    return Core.host_pure(:normalizeText, String, String(s), String(form))
end

# The characters that `lump` takes for a plain one, beside all spaces, dashes and connectors.
const LOOK_ALIKES = (
    "‘’ʼˈ" => '\'', "−" => '-', "⁄∕" => '/', "∗" => '*', "∶" => ':', "‹\u2329\u3008" => '<', "›\u232a\u3009" => '>',
    "∖" => '\\', "˄ˆ‸⌃" => '^', "ˍ" => '_', "ˋ" => '`', "∣" => '|', "∼" => '~',
)

function lumped(c::Char)
    category = Base.Unicode.category_abbrev(c)
    plain = category == "Zs" ? ' ' : category == "Pd" ? '-' : category == "Pc" ? '_' : c
    return Core.tuple_fold((found, group) -> c in group.first ? group.second : found, plain, LOOK_ALIKES)
end

without(text::String, property::String) = Core.host_pure(:withoutProperty, String, text, property)

function normalize(
    s::AbstractString;
    compose::Bool = true, decompose::Bool = false, compat::Bool = false, stable::Bool = false, casefold::Bool = false,
    stripmark::Bool = false, stripignore::Bool = false, stripcc::Bool = false, rejectna::Bool = false, lump::Bool = false,
    newline2lf::Bool = false, newline2ls::Bool = false, newline2ps::Bool = false, chartransform = identity,
)
    newline2lf + newline2ls + newline2ps > 1 && throw(ArgumentError("only one newline conversion may be specified"))
    forms = compose || decompose
    forms || !(compat || stripmark) || throw(ArgumentError("compat=true or stripmark=true require compose=true or decompose=true"))
    text = chartransform === identity ? String(s) : map(c -> Char(chartransform(codepoint(c))), s)
    rejectna && !all(isassigned, text) && error("Unassigned Unicode code point found in UTF-8 string.")
    forms && (text = normalize(text, compat ? :NFKD : :NFD))
    lump && (text = map(lumped, text))
    casefold && (text = Core.host_pure(:foldCase, String, text))
    stripmark && (text = without(text, "M"))
    stripignore && (text = without(text, "Default_Ignorable_Code_Point"))
    if newline2lf || newline2ls || newline2ps || stripcc
        newline = newline2lf ? '\n' : newline2ls ? '\u2028' : newline2ps ? '\u2029' : ' '
        text = map(replace(text, "\r\n" => "\n")) do c
            c in "\n\r\u85" || stripcc && c in "\v\f" ? newline : stripcc && c == '\t' ? ' ' : c
        end
        stripcc && (text = filter(c -> c == newline || !iscntrl(c), text))
    end
    return forms ? normalize(text, decompose ? :NFD : :NFC) : text
end

function isequal_normalized(a::AbstractString, b::AbstractString; casefold::Bool = false, stripmark::Bool = false, chartransform = identity)
    plain(s) = normalize(s; decompose = true, casefold = casefold, stripmark = stripmark, chartransform = chartransform)
    return plain(a) == plain(b)
end

end
