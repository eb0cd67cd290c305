# Base64, delimited text, and the published check values of SHA, HMAC, CRC-32C and UUIDs.
using Base64, DelimitedFiles, SHA, CRC32c, UUIDs
println([base64encode("foobar"[1:n]) for n in 0:6])
println(all(n -> base64decode(base64encode(UInt8.(255:-1:n))) == 255:-1:n, 0:5), " ", String(base64decode("Zm9v\nYg==")))
println(base64decode("Zm9"), base64decode("Zg="), " ", try base64decode("Zm9vY") catch e e.msg end, " ", stringmime("text/plain", 1.5))

println(readdlm(IOBuffer("1 2\t 3\n\n4 5 6\n")), " ", readdlm(IOBuffer("1;2\r\n3;4"), ';', Int))
println(readdlm(IOBuffer("a,\"b,\"\"c\"\"\",2.5\n7,,true\nx"), ','))
println(readdlm(IOBuffer("skipped\nx y\n# note\n1 2 # more\n"); header = true, skipstart = 1, comments = true))
println(try readdlm(IOBuffer("1 x"), Int) catch e e.msg end)
writedlm(stdout, [1 "a,b"; 2.5 "c"], ',')
writedlm(stdout, zip(1:2, [:p, :q]))
writedlm("table.txt", [1.5, 2])
println(readdlm("table.txt"))

for hash in (sha1, sha224, sha256, sha384, sha512, sha3_256)
    println(bytes2hex(hash("abc"))[1:24], " ", bytes2hex(hash("a"^200))[1:24])
end
println(bytes2hex(hmac_sha256(Vector{UInt8}("Jefe"), "what do ya want for nothing?"))[1:24], " ", repr(crc32c("123456789")))
println(uuid5(UUIDs.namespace_dns, "python.org"), " ", map(uuid_version, (uuid1(), uuid4(), uuid7())), " ", uuid4() == uuid4())
println(bytes2hex(sha2_512_224("abc")), " ", bytes2hex(shake128([0x01, 0x02], UInt(200))[end-7:end]), " ", bytes2hex(shake256([0x01], UInt(4))))
