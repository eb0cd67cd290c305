# Questions about types and methods, as asked at the prompt.
module InteractiveUtils

export subtypes, supertypes, @which

subtypes(::Type{T}) where {T} = isabstracttype(T) ? Any[Core.reflect(:subtypes, T)...] : Any[]

supertypes(::Type{T}) where {T} = T === Any ? (Any,) : (T, supertypes(supertype(T))...)

macro which(call)
    call isa Symbol && return :(which($__module__, $(QuoteNode(call))))
    Meta.isexpr(call, :call) || error("@which takes a function call or a name")
    types = [:(Core.Typeof($(esc(argument)))) for argument in call.args[2:end]]
    :(which($(esc(call.args[1])), Tuple{$(types...)}))
end

end
