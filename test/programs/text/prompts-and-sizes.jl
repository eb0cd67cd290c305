# Base's helpers for scripts.
answers = IOBuffer("Ada\n\n")
for _ in 1:3
    println(repr(Base.prompt(answers, stdout, "Name"; default = "nobody")))
end
println(map(Base.format_bytes, (1, 1000, 2048, 5_000_000)), " ", Base.format_bytes(1500; binary = false))
println(basename(Base.source_path()), " ", Base.source_dir() == @__DIR__)
