# Files, folders, buffers and redirection, all within a temporary folder.
attempt(f) = try repr(f()) catch e; string(nameof(typeof(e))) end
mktempdir() do folder
    path = joinpath(folder, "data.txt")
    println(write(path, "one\r\ntwo\nthree"), " ", filesize(path), " ", readlines(path), " ", countlines(path))
    open(path, "r+") do io
        print(readline(io), " ", position(io), " ")
        write(io, "TWO")
        seekstart(io)
        mark(io)
        print(repr(read(io, String)), " ", eof(io), " ", reset(io), " ")
        truncate(io, 3)
    end
    open(io -> write(io, 1.5, Int32[1, -2]), path, "a")
    open(io -> println(String(read(io, 3)), " ", read(io, Float64), " ", read!(io, zeros(Int32, 2)), " ", attempt(() -> write(io, "x"))), path)
    mkpath(joinpath(folder, "a", "b"))
    cp(path, joinpath(folder, "a", "copy"))
    mv(path, joinpath(folder, "a", "b", "moved"))
    for (root, folders, files) in walkdir(folder)
        println(relpath(root, folder), " ", folders, " ", files)
    end
    println(isfile(path), " ", isdir(folder, "a"), " ", attempt(() -> open(path)), " ", attempt(() -> mkdir(folder)), " ", cd(readdir, folder))
    open(io -> redirect_stdout(() -> println("captured"), io), path, "w")
    println(readchomp(path))
end

pipe = PipeBuffer()
print(pipe, "ab\ncd")
println(readline(pipe), " ", bytesavailable(pipe), " ", write(pipe, "e"), " ", String(take!(pipe)), " ", attempt(() -> seek(pipe, 1)))
bytes = zeros(UInt8, 2)
io = IOBuffer(bytes, read = true, write = true, maxsize = 3)
println(write(io, "wxyz"), " ", position(seek(io, 1)), " ", peek(io), " ", write(io, "Q"), " ", read(seekstart(io), String))
io = IOBuffer("  # note\n  é!")
println(read(skipchars(isspace, io, linecomment = '#'), Char), " ", readuntil(io, 0x21, keep = true), " ", attempt(() -> read(io, Char)))
withenv(() -> println(ENV["JL2JS_TEST"], " ", get(ENV, "JL2JS_UNSET", "none")), "JL2JS_TEST" => 1, "JL2JS_UNSET" => nothing)
println(haskey(ENV, "JL2JS_TEST"), " ", repr(sprint(io -> printstyled(io, "a\nb", color = :red, bold = true), context = :color => true)))
