# Makes new strings from old: repeated, padded, cut short, mapped, or with parts replaced.

export replace, repeat, lpad, rpad, ltruncate, rtruncate, ctruncate

first(s::AbstractString, n::Integer) = s[1:min(lastindex(s), nextind(s, 0, n))]
last(s::AbstractString, n::Integer) = s[max(1, prevind(s, ncodeunits(s) + 1, n)):lastindex(s)]

function repeat(text::StringOrChar, count::Integer)
    count < 0 && throw_negative_repeat(text isa AbstractChar ? "character" : "string", Int(count))
    unit = text_of(text)
    # JavaScript's strings end at about half a gigabyte.
    count > 0 && string_length(unit) > div(536870888, count) && throw(OutOfMemoryError())
    return host_pure(:repeatText, String, unit, unit === "" ? 0 : Int(count))
end
^(text::StringOrChar, count::Integer) = repeat(text, count)

@noinline throw_negative_repeat(what::String, count::Int) = throw_argument("can't repeat a $what $count times")

function padding(text::String, width::Integer, pad::StringOrChar)
    lacking, unit = Int(width) - textwidth(text), textwidth(pad)
    lacking <= 0 && return ""
    unit == 0 && throw_argument(quoted(pad isa Char ? pad : text_of(pad)) * " has zero textwidth")
    whole = repeat(pad, div(lacking, unit))
    return pad isa AbstractChar ? whole : whole * first(text_of(pad), rem(lacking, unit))
end

lpad(x, width::Integer, pad::StringOrChar = ' ') = (text = text_of(string(x)); padding(text, width, pad) * text)
rpad(x, width::Integer, pad::StringOrChar = ' ') = (text = text_of(string(x)); text * padding(text, width, pad))

# Keeps characters from the head, the tail or both in turn, as long as they fit beside the `marker`.
function truncated(text::String, width::Integer, marker::StringOrChar, head::Bool, tail::Bool, prefer_head::Bool)
    width < 0 && throw_argument(string("maxwidth ", width, " should be non-negative"))
    textwidth(text) <= width && return text
    left, right = cut_between(text, width - textwidth(marker), head, tail, prefer_head)
    return string_slice(text, 1, left - 1) * marker * text_from(text, right + 1)
end

# The first and the last byte of what must go, for the rest to fit in `room`.
function cut_between(text::String, room::Integer, head::Bool, tail::Bool, prefer_head::Bool)
    left, right, head_lead = 1, ncodeunits(text), 0
    while head || tail
        from_head = head && (!tail || head_lead < 0 || head_lead == 0 && prefer_head)
        at = from_head ? left : thisind(text, right)
        needed = textwidth(text[at])
        if needed > room
            from_head ? (head = false) : (tail = false)
        else
            room -= needed
            head_lead += from_head ? needed : -needed
            from_head ? (left = nextind(text, at)) : (right = at - 1)
        end
    end
    return (left, right)
end

rtruncate(s::AbstractString, width::Integer, marker::StringOrChar = '…') =
    truncated(text_of(s), width, marker, true, false, true)
ltruncate(s::AbstractString, width::Integer, marker::StringOrChar = '…') =
    truncated(text_of(s), width, marker, false, true, false)
ctruncate(s::AbstractString, width::Integer, marker::StringOrChar = '…'; prefer_left::Bool = true) =
    truncated(text_of(s), width, marker, true, true, prefer_left)

function map(f, s::AbstractString)
    result = ""
    for c in s
        mapped = f(c)
        mapped isa AbstractChar || throw_argument(
            "map(f, s::AbstractString) requires f to return AbstractChar; " *
            "try map(f, collect(s)) or a comprehension instead",
        )
        result *= mapped
    end
    return result
end

function filter(f, s::AbstractString)
    result = ""
    for c in s
        f(c) && (result *= c)
    end
    return result
end

function reverse(s::AbstractString)
    result = ""
    for c in s
        result = c * result
    end
    return result
end

# One of `replace`'s pairs, with its next match.
mutable struct Rule{P,R}
    const pattern::P
    const replacement::R
    from::Int
    to::Int
end

rule_of(pattern, replacement) = Rule{typeof(pattern),typeof(replacement)}(pattern, replacement, -1, 0)

function seek_rule!(rule::Rule, text::String, from::Int)
    found = next_match(rule.pattern, text, from)
    rule.from, rule.to = first(found), last(found)
    return nothing
end

function replacement_text(rule::Rule, text::String)
    rule.replacement isa Function || return text_of(rule.replacement)
    whole = rule.pattern isa Union{AbstractString,AbstractPattern}
    return text_of(rule.replacement(whole ? byte_span(text, rule.from, rule.to) : text[rule.from]))
end

# Where the first match of any rule at or after `from` begins, or 0.
function earliest_match!(rules::Tuple, text::String, from::Int)
    return tuple_fold(0, rules) do earliest, rule
        rule.from != 0 && rule.from < from && seek_rule!(rule, text, from)
        rule.from != 0 && (earliest == 0 || rule.from < earliest) ? rule.from : earliest
    end
end

# The text for the first rule that matches at `at`, and the index after its match.
function apply_rule(text::String, at::Int, rule::Rule, others::Rule...)
    nfields(others) === 0 || rule.from == at || return apply_rule(text, at, others...)
    return (replacement_text(rule, text), rule.to + 1)
end

function replaced(text::String, rules::Tuple, count::Integer)
    count < 0 && throw_domain(count, "`count` must be non-negative.")
    nfields(rules) === 0 && return text
    result, done = "", 0
    start = from = 1
    while done < count && from <= ncodeunits(text) + 1
        at = earliest_match!(rules, text, from)
        at == 0 && break
        replacement, after = apply_rule(text, at, rules...)
        # An empty match just after another match is no match of its own.
        if after > start || start == 1
            result = result * string_slice(text, start, at - 1) * replacement
            start = after
            done += 1
        end
        from = after > at ? after : at > ncodeunits(text) ? at + 1 : after_character(text, at)
    end
    return result * text_from(text, start)
end

replace(s::AbstractString, pairs::Pair...; count::Integer = typemax(Int32)) =
    replaced(text_of(s), tuple_map(pair -> rule_of(pair.first, pair.second), pairs), count)
replace(io::IO, s::AbstractString, pairs::Pair...; count::Integer = typemax(Int32)) =
    (put_text(io, replace(s, pairs...; count = count)); io)
