# Everything is compiled ahead of time, so this only asks that an export take these types from JavaScript too.

export precompile

@inline precompile(f, types::Tuple) = precompile(Tuple{Core.Typeof(f),types...})
@inline precompile(signature::Type) = (Core.request_signature(signature); true)
