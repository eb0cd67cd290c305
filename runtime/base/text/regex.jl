# Regular expressions in PCRE's syntax. `runtime/library/regex` translates and matches them.

export Regex, RegexMatch, SubstitutionString, match, eachmatch, @r_str, @s_str

const UNICODE_OPTIONS = PCRE.UTF | PCRE.UCP | PCRE.MATCH_INVALID_UTF
const DEFAULT_COMPILER_OPTS = UNICODE_OPTIONS | PCRE.ALT_BSUX
const DEFAULT_MATCH_OPTS = PCRE.NO_UTF_CHECK

# The options that a pattern can also set for a part of itself, with their letters.
const LETTERED_OPTIONS = ('i' => PCRE.CASELESS, 'm' => PCRE.MULTILINE, 's' => PCRE.DOTALL, 'x' => PCRE.EXTENDED)
const LETTERED_MASK = PCRE.CASELESS | PCRE.MULTILINE | PCRE.DOTALL | PCRE.EXTENDED
const SPEED_OPTIONS = PCRE.NO_AUTO_POSSESS | PCRE.NO_DOTSTAR_ANCHOR | PCRE.NO_START_OPTIMIZE | PCRE.NO_UTF_CHECK
const KNOWN_OPTIONS = DEFAULT_COMPILER_OPTS | LETTERED_MASK | SPEED_OPTIONS | PCRE.UNGREEDY | PCRE.NO_AUTO_CAPTURE

option_letters(options::UInt32) =
    tuple_fold((letters, option) -> options & option.second == 0 ? letters : letters * option.first, "", LETTERED_OPTIONS)

mutable struct Regex <: AbstractPattern
    const pattern::String
    const compile_options::UInt32
    const match_options::UInt32
    # What the matcher needs, as text, so that a literal is translated when its program is compiled.
    const plan::String

    global function translated_regex(pattern::String, options::UInt32, match_options::UInt32, source::String, letters::String)
        plan = host_pure(:translateRegex, String, source, option_letters(options) * letters)
        startswith(plan, "!") && error(text_from(plan, 2))
        return new(pattern, options, match_options, plan)
    end
end

function Regex(pattern::AbstractString, flags::AbstractString = "")
    options, is_ascii = DEFAULT_COMPILER_OPTS, 'a' in flags
    for flag in flags
        flag in "imsxa" || throw_argument("unknown regex flag: " * flag)
        options = tuple_fold((bits, option) -> option.first == flag ? bits | option.second : bits, options, LETTERED_OPTIONS)
    end
    text = text_of(pattern)
    is_ascii && return translated_regex(text, options & ~UNICODE_OPTIONS, 0x00000000, text, "a")
    return translated_regex(text, options, DEFAULT_MATCH_OPTS, text, "")
end

function Regex(pattern::AbstractString, compile_options::Integer, match_options::Integer)
    options, matching = UInt32(compile_options), UInt32(match_options)
    options & ~PCRE.COMPILE_MASK == 0 || throw_argument(string("invalid regex compile options: ", options))
    matching & ~PCRE.EXECUTE_MASK == 0 || throw_argument(string("invalid regex match options: ", matching))
    has(option) = options & option != 0
    if has(~(KNOWN_OPTIONS | PCRE.LITERAL | PCRE.ANCHORED | PCRE.ENDANCHORED)) || matching & ~SPEED_OPTIONS != 0
        Core.throw_unsupported("these options of a regular expression")
    end
    source = has(PCRE.LITERAL) ? product_part(text_of(pattern), options) : text_of(pattern)
    if has(PCRE.ANCHORED | PCRE.ENDANCHORED)
        opening, closing = has(PCRE.ANCHORED) ? "\\G(?:" : "(?:", has(PCRE.ENDANCHORED) ? ")\\z" : ")"
        source = opening * source * (has(PCRE.EXTENDED) ? "\n" : "") * closing
    end
    classes = !has(PCRE.UTF) ? "a" : has(PCRE.UCP) ? "" : "DSWP"
    letters = classes * (has(PCRE.UNGREEDY) ? "U" : "") * (has(PCRE.NO_AUTO_CAPTURE) ? "n" : "")
    return translated_regex(text_of(pattern), options, matching, source, letters)
end

macro r_str(pattern, flags = "") Regex(pattern, flags) end

compile(r::Regex) = r

function show(io::IO, r::Regex)
    rest = (r.compile_options & ~LETTERED_MASK, r.match_options)
    is_ascii = rest === (PCRE.ALT_BSUX, 0x00000000)
    is_ascii || rest === (DEFAULT_COMPILER_OPTS, DEFAULT_MATCH_OPTS) ||
        return show_call(io, "Regex", (r.pattern, r.compile_options, r.match_options))
    put_text(io, "r\"" * escape_raw_string(r.pattern) * "\"" * option_letters(r.compile_options) * (is_ascii ? "a" : ""))
end

==(a::Regex, b::Regex) = a.pattern == b.pattern && a.compile_options == b.compile_options && a.match_options == b.match_options
hash(r::Regex, seed::UInt) = hash(r.pattern, hash(r.compile_options, seed))

# The modes of a search, as in `match.ts`. They add up.
const WITH_GROUPS = 1
const AT_START = 2
const AT_END = 4
const NOT_EMPTY = 8

# After a search that succeeds, `group_span` tells of its match. Group 0 is the whole, and an unset one starts at 0.
search_regex(r::Regex, text::String, from::Int, mode::Int) = host_call(:searchRegex, Bool, r.plan, text, from, mode)
group_span(group::Int) = host_call(:regexBound, Int, 2 * group)+1:host_call(:regexBound, Int, 2 * group + 1)
group_count(r::Regex) = host_pure(:regexGroupCount, Int, r.plan)
group_name(r::Regex, group::Int) = host_pure(:regexGroupName, String, r.plan, group)

regex_subject(s::Union{String,SubString{String}}) = text_of(s)
regex_subject(::AbstractString) =
    throw_argument("regex matching is only available for the String and AnnotatedString types; use String(s) to convert")

next_match(r::Regex, s::AbstractString, from::Int) = search_regex(r, regex_subject(s), from, 0) ? group_span(0) : no_match()
findnext(r::Regex, s::AbstractString, start::Integer) = find_forwards(r, s, start)
startswith(s::AbstractString, r::Regex) = search_regex(r, text_of(s), 1, AT_START)
endswith(s::AbstractString, r::Regex) = search_regex(r, text_of(s), 1, AT_END)
occursin(r::Regex, s::AbstractString; offset::Integer = 0) = search_regex(r, text_of(s), checked_start(s, offset + 1), 0)
chopprefix(s::AbstractString, r::Regex) = byte_span(s, startswith(s, r) ? last(group_span(0)) + 1 : 1, ncodeunits(s))
chopsuffix(s::AbstractString, r::Regex) = byte_span(s, 1, endswith(s, r) ? first(group_span(0)) - 1 : ncodeunits(s))

checked_start(s::AbstractString, from::Integer) =
    1 <= from <= ncodeunits(s) + 1 ? Int(from) : error("PCRE.exec error: bad offset value")

# Its text is always a `String`, so its fields have known types whatever is known of `S`.
struct RegexMatch{S<:AbstractString} <: AbstractMatch
    match::SubString{String}
    # A group that took no part has `nothing`, at offset 0.
    captures::Vector{Union{Nothing,SubString{String}}}
    offset::Int
    offsets::Vector{Int}
    regex::Regex
end

function last_match(r::Regex, s::AbstractString)
    count = group_count(r)
    captures = array_new(Vector{Union{Nothing,SubString{String}}}, count)
    offsets = array_new(Vector{Int}, count)
    for group in 1:count
        span = group_span(group)
        array_set!(captures, group, first(span) == 0 ? nothing : byte_span(s, first(span), last(span)))
        array_set!(offsets, group, first(span))
    end
    whole = group_span(0)
    return RegexMatch{String}(byte_span(s, first(whole), last(whole)), captures, first(whole), offsets, r)
end

function match(r::Regex, s::AbstractString, start::Integer = 1)
    return search_regex(r, regex_subject(s), checked_start(s, start), WITH_GROUPS) ? last_match(r, s) : nothing
end

# The group of that name, or 0. Of several, the first for which `is_set` holds.
function group_named(is_set, r::Regex, name::String)
    found = 0
    for group in 1:group_count(r)
        name !== "" && group_name(r, group) === name || continue
        is_set(group) && return group
        found = group
    end
    return found
end

group_named(m::RegexMatch, name) = group_named(group -> m.offsets[group] != 0, m.regex, text_of(name))

function getindex(m::RegexMatch, name::Union{AbstractString,Symbol})
    group = group_named(m, name)
    return group == 0 ? error("no capture group named ", name, " found in regex") : m.captures[group]
end

getindex(m::RegexMatch, group::Integer) = m.captures[group]
haskey(m::RegexMatch, group::Integer) = 1 <= group <= length(m)
haskey(m::RegexMatch, name::Union{AbstractString,Symbol}) = group_named(m, name) != 0
iterate(m::RegexMatch, group::Int = 1) = iterate(m.captures, group)
length(m::RegexMatch) = length(m.captures)
eltype(::Type{<:RegexMatch}) = Union{Nothing,SubString{String}}

group_key(r::Regex, group::Int) = (name = group_name(r, group); name === "" ? group : name)

# Calls `f` with the type that the groups' keys have in common, as a constant.
@inline function with_key_type(f, r::Regex)
    named = count(group -> group_name(r, group) !== "", 1:group_count(r))
    return named == 0 ? f(Int) : named == group_count(r) ? f(String) : f(Any)
end

keys(m::RegexMatch) = with_key_type(K -> K[group_key(m.regex, group)::K for group in 1:length(m)], m.regex)
pairs(m::RegexMatch) = with_key_type(K -> captures_by_key(K, m), m.regex)
Dict(m::RegexMatch) = pairs(m)

function captures_by_key(::Type{K}, m::RegexMatch) where {K}
    captures = Dict{K,eltype(m)}()
    for group in 1:length(m)
        captures[group_key(m.regex, group)::K] = m[group]
    end
    return captures
end

function NamedTuple(m::RegexMatch)
    names = Symbol[Symbol(group_key(m.regex, group)) for group in 1:length(m)]
    return NamedTuple{(names...,)}((m.captures...,))
end

function show(io::IO, m::RegexMatch)
    put_text(io, "RegexMatch(" * quoted(text_of(m.match)))
    for group in 1:length(m)
        name = group_name(m.regex, group)
        put_text(io, ", " * (name === "" ? text_of(group) : name) * "=")
        show(io, m.captures[group])
    end
    put_text(io, ")")
end

struct RegexMatchIterator{S<:AbstractString}
    regex::Regex
    string::S
    overlap::Bool
end

function eachmatch(r::Regex, s::AbstractString; overlap::Bool = false)
    return RegexMatchIterator(r, s isa SubString{String} ? s : text_of(s), overlap)
end

IteratorSize(::Type{<:RegexMatchIterator}) = SizeUnknown()
eltype(::Type{<:RegexMatchIterator}) = RegexMatch
iterate(matches::RegexMatchIterator) = iterate(matches, (text_of(matches.string), 1, false))

# Where a match was empty, a longer one may still start at the same place.
function iterate(matches::RegexMatchIterator, (text, from, after_empty)::Tuple{String,Int,Bool})
    r = matches.regex
    if !(after_empty && search_regex(r, text, from, WITH_GROUPS + AT_START + NOT_EMPTY))
        after_empty && from > ncodeunits(text) && return nothing
        search_regex(r, text, after_empty ? after_character(text, from) : from, WITH_GROUPS) || return nothing
    end
    m = last_match(r, matches.string)
    size = ncodeunits(m.match)
    return (m, (text, matches.overlap && size > 0 ? after_character(text, m.offset) : m.offset + size, size == 0))
end

struct SubstitutionString{T<:AbstractString} <: AbstractString
    string::T
end

macro s_str(text) SubstitutionString(text) end

text_of(s::SubstitutionString) = text_of(s.string)
ncodeunits(s::SubstitutionString) = ncodeunits(s.string)
codeunit(s::SubstitutionString) = codeunit(s.string)
codeunit(s::SubstitutionString, i::Integer) = codeunit(s.string, i)
isvalid(s::SubstitutionString, i::Integer) = isvalid(s.string, i)
iterate(s::SubstitutionString, i::Int) = iterate(s.string, i)
show(io::IO, s::SubstitutionString) = put_text(io, "s\"" * escape_raw_string(s.string) * "\"")

# A template is filled in as soon as its rule matches, before another search overwrites the groups.
mutable struct Substitution
    const template::String
    filled::String
end

rule_of(pattern, template::SubstitutionString) =
    rule_of(pattern, Substitution(unescape_string(template, "\\g0123456789"), ""))

function seek_rule!(rule::Rule{P,Substitution}, text::String, from::Int) where {P}
    pattern = rule.pattern
    if pattern isa Regex
        found = search_regex(pattern, text, from, WITH_GROUPS) ? group_span(0) : no_match()
    else
        found = next_match(pattern, text, from)
    end
    rule.from, rule.to = first(found), last(found)
    rule.from == 0 || (rule.replacement.filled = filled_template(rule, text))
    return nothing
end

replacement_text(rule::Rule{P,Substitution}, ::String) where {P} = rule.replacement.filled

function filled_template(rule::Rule, text::String)
    template, result, start = rule.replacement.template, "", 1
    while (at = find_text(template, "\\", start)) != 0
        result *= string_slice(template, start, at - 1)
        marker = string_slice(template, at + 1, at + 2)
        if startswith(marker, "\\")
            result *= "\\"
            start = at + 2
        elseif marker === "g<"
            start = find_text(template, ">", at) + 1
            start == 1 && throw_bad_template(template)
            result *= group_text(rule, text, string_slice(template, at + 3, start - 2))
        else
            start = at + 1
            while start <= ncodeunits(template) && isdigit(character_at(template, start))
                start += 1
            end
            result *= group_text(rule, text, string_slice(template, at + 1, start - 1))
        end
    end
    return result * text_from(template, start)
end

@noinline throw_bad_template(template::String) = error("Bad replacement string: " * template)

# `key` is a group's name or its number.
function group_text(rule::Rule, text::String, key::String)
    key === "" && throw_bad_template(rule.replacement.template)
    group = host_pure(:groupNumber, Int, key)
    group == 0 && return string_slice(text, rule.from, rule.to)
    r = rule.pattern
    r isa Regex || throw_bad_template(rule.replacement.template)
    group < 0 && (group = group_named(candidate -> first(group_span(candidate)) != 0, r, key))
    1 <= group <= group_count(r) || error("Bad replacement string: Group " * key * " not found in regex " * repr(r))
    span = group_span(group)
    return first(span) == 0 ? "" : string_slice(text, first(span), last(span))
end

# A part of a product, in which it keeps those of its options that are not `shared`.
product_part(r::Regex, shared::UInt32) = "(?" * option_letters(r.compile_options & ~shared) * ":" * r.pattern * ")"
product_part(text::StringOrChar, shared::UInt32) = "\\Q" * replace(text_of(text), "\\E" => "\\\\E\\QE") * "\\E"

function regex_product(parts::Tuple)
    regexes = filter(part -> part isa Regex, parts)
    others(r::Regex) = (r.compile_options & ~LETTERED_MASK, r.match_options)
    all(r -> others(r) === others(regexes[1]), regexes) || throw_argument("cannot multiply regexes: incompatible options")
    shared = tuple_fold((options, r) -> options & r.compile_options, typemax(UInt32), regexes)
    return Regex(tuple_fold((pattern, part) -> pattern * product_part(part, shared), "", parts), shared, regexes[1].match_options)
end

*(r::Regex) = r
*(a::Regex, b::Union{Regex,StringOrChar}, rest::Union{Regex,StringOrChar}...) = regex_product((a, b, rest...))
*(a::StringOrChar, b::Regex, rest::Union{Regex,StringOrChar}...) = regex_product((a, b, rest...))
^(r::Regex, count::Integer) = Regex(string("(?:", r.pattern, "){", count, "}"), r.compile_options, r.match_options)
