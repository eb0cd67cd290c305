# `@test` and its kin.

const SHOWN_CALLS = (:isequal, :isapprox, :occursin, :startswith, :endswith, :isempty, :contains)

is_comparison(name) = name isa Symbol && Base.operator_precedence(name) == Base.operator_precedence(:(==)) && first(string(name)) != '.'
is_keyword(argument) = Meta.isexpr(argument, :kw) || Meta.isexpr(argument, :parameters)

shown(value) = sprint(show, value; context = :limit => true)

# Gives code for the test's value, and code for the text that says how that came about.
function take_apart(test)
    if Meta.isexpr(test, :call, 3) && is_comparison(test.args[1]) && !any(a -> is_keyword(a) || Meta.isexpr(a, :...), test.args)
        test = Expr(:comparison, test.args[2], test.args[1], test.args[3])
    end
    chained = Meta.isexpr(test, :comparison) && all(is_comparison, test.args[2:2:end])
    called = Meta.isexpr(test, :call) && test.args[1] in (SHOWN_CALLS..., :≈) && !any(a -> Meta.isexpr(a, :...), test.args)
    chained || called || return (esc(test), "")
    steps, text, rebuilt = Any[], Any[], Expr(test.head)
    for (i, part) in enumerate(test.args)
        if chained ? iseven(i) : i == 1 || is_keyword(part)
            push!(rebuilt.args, part)
            is_keyword(part) || push!(text, chained ? " $part " : "$part(")
            continue
        end
        name = gensym()
        called && !isempty(steps) && push!(text, ", ")
        push!(steps, Expr(:local, :($name = $part)))
        push!(rebuilt.args, name)
        push!(text, :(shown($(esc(name)))))
    end
    called && push!(text, ")")
    (esc(Expr(:block, steps..., rebuilt)), :(string($(text...))))
end

# `@test a ≈ b atol = 1` means `@test ≈(a, b, atol = 1)`.
function with_keywords(test, keywords)
    isempty(keywords) && return test
    Meta.isexpr(test, :call, 2) && test.args[1] === :! && return Expr(:call, :!, with_keywords(test.args[2], keywords))
    Meta.isexpr(test, :call) || error("invalid test macro call: keywords need a function call")
    Expr(:call, test.args..., keywords...)
end

@noinline not_boolean(code::String, source::LineNumberNode, value) = errored(:test_nonbool, code, shown(value), source)

function checking(test, source::LineNumberNode)
    code, place = string(test), QuoteNode(source)
    value, evaluated = take_apart(test)
    quote
        report(try
            outcome = $value
            outcome === true ? passed() : outcome === false ? failed(:test, $code, $evaluated, "false", $place) :
            not_boolean($code, $place, outcome)
        catch exception
            threw($code, $place, exception)
        end)
    end
end

function expecting_failure(test, source::LineNumberNode)
    code = string(test)
    quote
        report(try
            $(esc(test)) === true ? errored(:test_unbroken, $code, "true", $(QuoteNode(source))) : Broken(:test, $code)
        catch
            Broken(:test, $code)
        end)
    end
end

skipping(test) = :(report(Broken(:skipped, $(string(test)))))

function split_options(options)
    keywords, conditions = Any[], Any[nothing, nothing]
    for option in options
        Meta.isexpr(option, :(=)) || error("invalid test macro call: $option is no keyword")
        name, value = option.args
        name === :broken ? (conditions[1] = value) : name === :skip ? (conditions[2] = value) : push!(keywords, Expr(:kw, name, value))
    end
    (keywords, conditions[1], conditions[2])
end

macro test(written, options...)
    keywords, broken, skip = split_options(options)
    broken !== nothing && skip !== nothing && error("invalid test macro call: cannot set both skip and broken keywords")
    test = with_keywords(written, keywords)
    code = checking(test, __source__)
    broken === nothing || return :($(esc(broken)) ? $(expecting_failure(test, __source__)) : $code)
    skip === nothing ? code : :($(esc(skip)) ? $(skipping(test)) : $code)
end

macro test_broken(test, options...)
    expecting_failure(with_keywords(test, split_options(options)[1]), __source__)
end

macro test_skip(test, options...)
    skipping(with_keywords(test, split_options(options)[1]))
end

const TextPattern = Union{AbstractString,Regex,Tuple,AbstractArray,Function}

text_matches(pattern::Union{AbstractString,Regex}, text::String) = occursin(pattern, text)
text_matches(patterns::Union{Tuple,AbstractArray}, text::String) = all(pattern -> text_matches(pattern, text), patterns)
text_matches(accepts::Function, text::String) = accepts(text)::Bool

# A missing field was an `ErrorException` before Julia 1.12, and tests that expect one still pass.
is_expected(expected::Type, exception) = exception isa expected || expected === ErrorException && exception isa FieldError
is_expected(expected::TextPattern, exception) = text_matches(expected, sprint(showerror, exception))

function is_expected(expected, exception)
    typeof(exception) === typeof(expected) || return false
    all(i -> isdefined(expected, i) == isdefined(exception, i) && (!isdefined(expected, i) || isequal(getfield(expected, i), getfield(exception, i))), 1:nfields(expected))
end

function judge_thrown(expected, @nospecialize(exception), code::String, source::LineNumberNode)
    if expected isa TextPattern
        message = repr(error_text(exception))
        return is_expected(expected, exception) ? Pass(:test_throws_message, code, expected, message, source) :
               failed(:test_throws_message, code, shown(expected), message, source)
    end
    return is_expected(expected, exception) ? Pass(:test_throws, code, expected, exception, source) :
           failed(:test_throws_wrong, code, shown(expected), string(typeof(exception), "\n", "    ", indented(error_text(exception))), source)
end

macro test_throws(expected, test)
    code, place = string(test), QuoteNode(__source__)
    quote
        let expected = $(esc(expected))
            report(try
                $(esc(test))
                failed(:test_throws_nothing, $code, shown(expected), "nothing", $place)
            catch exception
                judge_thrown(expected, exception, $code, $place)
            end)
        end
    end
end

function check_inferred(allowed::Type, f, args...; keywords...)
    result = f(args...; keywords...)
    inferred = isempty(keywords) ? Core.return_type(f, Tuple{map(Core.Typeof, args)...}) :
        Core.return_type(Core.kwcall, Tuple{typeof(values(keywords)),Core.Typeof(f),map(Core.Typeof, args)...})
    actual = Core.Typeof(result)
    actual <: allowed || inferred <: Union{actual,allowed} || error("return type $actual does not match inferred return type $inferred")
    result
end

macro inferred(arguments...)
    call = arguments[end]
    Meta.isexpr(call, :ref) && (call = Expr(:call, :getindex, call.args...))
    Meta.isexpr(call, :call) || error("@inferred requires a call expression")
    keywords = filter(part -> Meta.isexpr(part, :parameters), call.args)
    positional = filter(part -> !Meta.isexpr(part, :parameters), call.args)
    esc(Expr(:call, check_inferred, keywords..., length(arguments) > 1 ? arguments[1] : Union{}, positional...))
end
